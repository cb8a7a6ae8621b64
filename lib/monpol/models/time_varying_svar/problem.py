"""From the data, the structure and the prior to what the sampler needs: the training sample."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from monpol.data.checks import one_of
from monpol.kernels.jit import Floats, Integers
from monpol.kernels.volatility import WalkPrior
from monpol.models.prior import by_variable
from monpol.models.regressors import is_complete, lagged, residuals, zeroed
from .kernels.state import Form, Problem, Rotation
from .kernels.vector_walk import VectorPrior
from .linear_form import Structure
from .prior import DRIFTS, ESTIMATE, TimeVaryingPrior

_STARTS = 100  # of the search for the training sample's maximum likelihood, as in footnote 14
_UNTRAINED_SD = 100.0  # forecast errors, for a regressor of which the training sample says nothing
_OUT_OF_REACH = 6.0  # prior standard deviations, between an estimate and the sign that it must have


def make_problem(
    data: pd.DataFrame,
    lags: int,
    training: int,
    structure: Structure,
    prior: TimeVaryingPrior,
    terms: Floats | None = None,
) -> tuple[Problem, Floats]:
    """What the sampler needs, and the matrix that turns its coefficients into the data's.

    It works with regressors that are orthonormal: in the training sample, or under the horseshoe
    prior at all dates. The model is the same, and well conditioned even for data in levels.
    """
    values = data.to_numpy()
    regressors, y = lagged(values, lags, terms), values[lags:]
    whole = is_complete(regressors, y)
    taught = y[:training][whole[:training]]
    trained, widths = _training_regressors(regressors[whole], len(taught))
    basis, triangle = np.linalg.qr(trained)
    basis, to_data = basis[: len(taught)], np.ascontiguousarray(np.linalg.inv(triangle).T)
    estimates = taught.T @ basis
    left = taught - basis @ estimates.T
    covariance = left.T @ left / (len(taught) - (widths == 1).sum())
    parameters, variances = maximum_likelihood(structure, covariance)
    given = [getattr(prior, name) for name in DRIFTS]
    horseshoe = np.array([one == ESTIMATE and not prior.correlated for one in given[:3]])
    first_root, whitening = np.diag(widths), np.eye(y.shape[1])
    if horseshoe[0]:
        own, whitening = _orthonormal(regressors[whole]), _whitening(structure, values, lags, terms)
        change = np.linalg.solve(own.T, to_data.T)
        estimates, first_root, to_data = estimates @ change.T, change @ first_root, own
    scales = by_variable("scales", prior.scales, data.columns)
    units = structure.units(scales)
    _check_signs(prior.signs, structure.names, parameters, units)

    drifts = [1.0 if one == ESTIMATE else one for one in given]
    hyperpriors = np.array([*DRIFTS.values()]) * [one == ESTIMATE for one in given]
    hyperpriors[1:3] *= [len(one) > 0 for one in structure.split(units)]
    count = estimates.size
    coefficient_prior = VectorPrior(
        estimates.ravel(),
        np.kron(np.linalg.cholesky(covariance), first_root).astype(float),
        drifts[0] * np.kron(covariance, np.eye(len(widths))).astype(float),
        max(float(training), count + 2.0),
    )
    first, second = (
        VectorPrior(mean.copy(), np.diag(unit), drift * np.diag(unit**2), len(mean) + 1.0)
        for mean, unit, drift in zip(
            structure.split(parameters), structure.split(units), drifts[1:3], strict=True
        )
    )
    forms = structure.contemporaneous.form(prior.signs), structure.unmixing.form(prior.signs)
    # The smoother is dear in a large model, and can be rare where the lags drift by little.
    drifting = len(y[training:]) * drifts[0] / (coefficient_prior.step_degrees - count - 1)
    within = np.linalg.inv(first_root).T @ np.linalg.inv(first_root)
    problem = Problem(
        zeroed(y, whole)[training:].copy(),
        zeroed(regressors, whole)[training:] @ to_data.T,
        to_data[:, 1 : 1 + lags * y.shape[1] * bool(prior.stable)].copy(),
        *forms,
        _ridges(*forms),
        coefficient_prior,
        np.kron(np.linalg.inv(covariance), within).astype(float),
        first,
        second,
        # A log variance is twice the paper's log σ.
        np.array([WalkPrior(mean, 4.0, 0.5, 4 * drifts[3]) for mean in np.log(variances)]),
        (by_variable("offset", prior.offset, data.columns) * scales**2)[structure.own],
        hyperpriors,
        1.0 if hyperpriors[0] else max(3 * drifting, (20 / count) ** 2, 0.05),
        horseshoe,
        _rotation(whitening, len(y) - training, estimates, covariance, first_root),
    )
    return problem, to_data


def _rotation(
    whitening: Floats, dates: int, estimates: Floats, covariance: Floats, root: Floats
) -> Rotation:
    """The `estimates` have the covariance `covariance ⊗ root root'`."""
    between = np.linalg.inv(whitening @ covariance @ whitening.T)
    roots = root / np.sqrt(between.diagonal())[:, None, None]
    inverses, slopes = np.linalg.inv(roots), -between / between.diagonal()[:, None]
    first = whitening @ estimates, slopes, roots @ roots.mT, roots, inverses.mT @ inverses
    return Rotation(whitening, np.linalg.inv(whitening).astype(float), 1 / dates, *first)


def _orthonormal(regressors: Floats) -> Floats:
    """The matrix that makes them orthonormal over all dates, and changes them least (Löwdin 1950).

    So their units, levels and order do not matter.
    """
    means, sds = regressors[:, 1:].mean(axis=0), regressors[:, 1:].std(axis=0)
    _, sizes, turn = np.linalg.svd((regressors[:, 1:] - means) / sds, full_matrices=False)
    matrix = np.eye(regressors.shape[1])
    matrix[1:, 1:] = np.sqrt(len(regressors)) * (turn.T / sizes) @ turn / sds
    matrix[1:, 0] = -matrix[1:, 1:] @ means
    return matrix


def _whitening(structure: Structure, values: Floats, lags: int, terms: Floats | None) -> Floats:
    """`Σ⁻¹ C⁻¹ A`, in a VAR whose parameters are constant over all dates."""
    errors = residuals(values, lags, terms)
    parameters, variances = maximum_likelihood(structure, errors.T @ errors / len(errors))
    return structure.at(parameters) / np.sqrt(variances)[:, None]


def _training_regressors(regressors: Floats, training: int) -> tuple[Floats, Floats]:
    """With a row more for each exogenous regressor that is constant in the training sample.

    That row gives its coefficient the mean zero, and the intercept's drift. The second array has
    the factor by which each coefficient's first prior is then widened.
    """
    gaps = np.abs(regressors - regressors[0])
    untrained = ~gaps[:training].any(axis=0) & gaps.any(axis=0)
    rows = np.diag(np.sqrt(training) * gaps.max(axis=0))[untrained]
    widths = np.where(untrained, _UNTRAINED_SD * np.sqrt(training), 1.0)
    return np.vstack([regressors[:training], rows]), widths


def _check_signs(
    signs: Mapping[str, int], names: list[str], estimates: Floats, units: Floats
) -> None:
    for name, sign in signs.items():
        k = names.index(one_of("free parameter in `signs`:", name, names))
        if (distance := -sign * estimates[k] / units[k]) > _OUT_OF_REACH:
            raise ValueError(
                f"No chain can start with {name!r} {'positive' if sign > 0 else 'negative'}: the "
                f"training sample puts it at {estimates[k]:.3g}, which is {distance:.0f} of the "
                "prior's standard deviations away. Check the sign."
            )


def _ridges(first: Form, second: Form) -> Integers:
    """Each equation, with a parameter only in its row of `A` and one in its column of `C⁻¹`."""
    rows, columns = abs(first.basis).sum(axis=2) > 0, abs(second.basis).sum(axis=1) > 0
    for places, form in ((rows, first), (columns, second)):
        places[form.in_determinant | (places.sum(axis=1) > 1)] = False
    return np.argwhere(rows.T[:, :, None] & columns.T[:, None]).copy()


def maximum_likelihood(structure: Structure, covariance: Floats) -> tuple[Floats, Floats]:
    """The parameters and the shocks' variances that best fit a covariance of the residuals."""
    from scipy.optimize import minimize

    units, size = structure.units(np.sqrt(covariance.diagonal())), len(covariance)

    def variances(matrix: Floats) -> Floats:
        return (matrix @ covariance * matrix).sum(axis=1)

    def misfit(standard: Floats) -> tuple[float, Floats]:
        """With the variances at their best, it is zero for a perfect fit."""
        matrix = structure.at(standard * units)
        implied = matrix @ covariance @ matrix.T
        value = np.log(variances(matrix)).sum() - np.linalg.slogdet(implied).logabsdet
        slope = matrix @ covariance / variances(matrix)[:, None] - np.linalg.inv(matrix).T
        return value / 2, np.tensordot(structure.derivatives(standard * units), slope) * units

    rng, best, least = np.random.default_rng(0), np.zeros(len(units)), np.inf
    for _ in range(_STARTS if len(units) else 0):
        start = 0.5 * rng.standard_normal(len(units))
        fit = minimize(misfit, start, jac=True, method="BFGS", options={"gtol": 1e-9})
        if fit.fun < least - 1e-9:
            best, least = fit.x, fit.fun
        if least < 1e-12 * size:
            break
    return best * units, variances(structure.at(best * units))
