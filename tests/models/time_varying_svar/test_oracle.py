"""The TVP-SVAR's parts, each against an independent calculation."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import signal, stats
from scipy.linalg import block_diag
from statsmodels.tsa.api import VAR
from statsmodels.tsa.vector_ar.svar_model import SVAR

import monpol
from chapters.policy_stance.helpers import datasets, specification
from monpol.data.bundled import BUNDLED
from monpol.models.time_varying_svar.kernels import interweaving, lags, one_parameter
from monpol.models.time_varying_svar.kernels.ridge import move_along_ridges
from monpol.models.time_varying_svar.kernels.structure import as_regression, draw_structure
from monpol.models.time_varying_svar.kernels.vector_walk import (
    VectorPrior,
    log_likelihood,
    smoothed_mean,
)
from monpol.models.time_varying_svar.linear_form import identified_structure
from monpol.models.time_varying_svar.problem import maximum_likelihood
from tests.joint_distribution import FALSE_ALARM
from tests.support import small_economy

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")

DATA, _ = small_economy()
MIXED = monpol.LinearForm(
    [[1, 0, 0], ["-g", 1, "g"], [0, 0, 1]], [[1, 0, 0], [0, 1, 0], ["-d", "-b", 1]]
)


@pytest.fixture(scope="module")
def posterior():
    prior = monpol.TimeVaryingPrior.paper(coefficient_drift=1)
    return monpol.TimeVaryingSVAR(DATA, 2, MIXED, 40, prior=prior).sample(5, 20, 1, seed=1)


@pytest.mark.parametrize("sign", [0, -1])
def test_the_metropolis_step_against_quadrature(sign):
    """`det [[1, θ], [1, 1]]` is `1 - θ`. With one parameter, a grid gives each date's density."""
    rng, dates, step = np.random.default_rng(1), 5, 0.3
    form = identified_structure(monpol.LinearForm([[1, "x"], [1, 1]]), pd.Index(["a", "b"]))
    form, inputs = form.contemporaneous.form({"x": sign}), 0.7 * rng.standard_normal((dates, 2))
    grid = np.linspace(-7, 7, 1401)
    likelihood = (
        (sign * (grid - 1e-9) >= 0)
        * np.abs(1 - grid)
        * stats.norm.pdf(inputs[:, :1] + grid * inputs[:, 1:])
    )
    moves = stats.norm.pdf(grid, grid[:, None], step)
    forward, backward = [stats.norm.pdf(grid) * likelihood[0]], [np.ones_like(grid)]
    for t in range(1, dates):
        forward.append(moves @ forward[-1] * likelihood[t])
        backward.append(moves @ (backward[-1] * likelihood[-t]))
    cdfs = np.cumsum(np.array(forward) * backward[::-1], axis=1)

    prior, root = VectorPrior(np.zeros(1), np.eye(1), np.eye(1), 2.0), step * np.eye(1)
    data = as_regression(form, np.tile(np.eye(2), (dates, 1, 1)), inputs)
    path, draws = np.full((dates, 1), -0.1), []
    for iteration in range(60_000):
        draw_structure(rng, form, prior, data, path, root)
        if iteration % 50 == 49:
            draws.append(path[:, 0].copy())
    ranks = [
        np.interp(x, grid + 0.005, f / f[-1])
        for x, f in zip(np.transpose(draws), cdfs, strict=True)
    ]
    assert min(stats.kstest(one, "uniform").pvalue for one in ranks) * dates > FALSE_ALARM


def test_the_collapsed_likelihood_against_the_dense_gaussian():
    """With the walk and the slopes integrated out, the dates' own estimates are jointly normal."""
    rng, dates, first_variance, degrees = np.random.default_rng(1), 7, 0.8, 5.0
    precision, columns, scales = (
        rng.uniform(1, 3, dates),
        rng.normal(size=(dates, 3)),
        rng.uniform(1, 2, 3),
    )
    walk = np.minimum.outer(np.arange(dates), np.arange(dates))

    def dense(step):
        covariance = first_variance + step * (walk + columns[:, :2] / scales[:2] @ columns[:, :2].T)
        normal = stats.multivariate_normal(cov=covariance + np.diag(1 / precision))
        return (
            normal.logpdf(columns[:, 2])
            + stats.invgamma.logpdf(step, degrees / 2, scale=scales[2] / 2)
            + np.log(step)
        )

    ours = [
        one_parameter._collapsed((precision, columns, scales, degrees, first_variance), step)[0]
        for step in (0.1, 2.0)
    ]
    assert_allclose(np.diff(ours), dense(2.0) - dense(0.1))


def test_the_lags_likelihood_and_their_shift_against_the_dense_gaussian():
    rng, prior = np.random.default_rng(1), monpol.TimeVaryingPrior.paper(stable=False)
    model = monpol.TimeVaryingSVAR(DATA.iloc[:25, :2], 1, training=20, prior=prior)
    problem, whitening = model._problem, rng.normal(size=(4, 2, 2))
    prior, data = problem.coefficient_prior, lags.as_observations(problem, whitening)
    design = np.array([np.kron(np.eye(2), row) for row in problem.regressors])
    first, noise = prior.first_root @ prior.first_root.T, np.linalg.inv(whitening.mT @ whitening)
    left = (problem.y - design @ prior.first_mean).ravel()
    for root in rng.normal(size=(2, 6, 6)):
        states = np.kron(np.ones((4, 4)), first) + np.kron(
            np.minimum.outer(*[np.arange(4)] * 2), root @ root.T
        )
        covariance = block_diag(*design) @ states @ block_diag(*design).T + block_diag(*noise)
        dense = stats.multivariate_normal(cov=covariance).logpdf(left) + 4 * np.log(2 * np.pi)
        assert_allclose(log_likelihood(data, prior, root), dense)
        gap = states @ block_diag(*design).T @ np.linalg.solve(covariance, left)
        assert_allclose(smoothed_mean(data, prior, root), prior.first_mean + gap.reshape(4, 6))

    # From a constant path, a shift is the draw of a constant VAR's coefficients.
    state, draws, rows = model._first_state(rng), [], np.vstack(whitening @ design)
    precision = np.linalg.inv(first) + rows.T @ rows
    mean = prior.first_mean + np.linalg.solve(precision, rows.T @ block_diag(*whitening) @ left)
    for _ in range(3000):
        lags.shift_lags(rng, problem, whitening, state)
        draws.append((state.coefficients[-1] - mean) @ np.linalg.cholesky(precision))
    assert stats.kstest(np.ravel(draws), "norm").pvalue > FALSE_ALARM


def follows(draws, grid, log_density):
    cdf = np.cumsum(np.exp(log_density - np.max(log_density)))
    ranks = np.interp(draws, grid + (grid[1] - grid[0]) / 2, cdf / cdf[-1])
    return stats.kstest(ranks, "uniform").pvalue > FALSE_ALARM


def test_an_estimated_scale_against_quadrature():
    rng, drift, draws, grid = np.random.default_rng(1), 1.0, [], np.linspace(-12, 6, 2000)
    for _ in range(10_000):
        draws.append(np.log(drift := interweaving.draw_drift(rng, drift, 1.5, 0.2, 0.3)))
    prior = stats.halfcauchy.logpdf(np.exp(grid / 2), scale=0.3) + grid / 2
    assert follows(draws[::5], grid, prior + 1.5 * grid - 0.2 * np.exp(grid))


def test_rescaling_a_volatility_against_quadrature():
    """It keeps the standardised path, given which the steps' variance has one dimension."""
    rng, grid = np.random.default_rng(1), np.linspace(-8, 6, 2000)
    sizes, standard = rng.uniform(0.2, 3, 6), np.r_[0, rng.normal(size=5).cumsum()]
    path, step, draws = standard.copy(), 1.0, []
    for _ in range(10_000):
        prior = 2 * 2.0, 0.5 / step, 0.0  # The inverse gamma's, with the shape 2 and the scale 0.5.
        step *= interweaving.rescale_volatilities(rng, sizes[None], path[None], prior) ** 2
        draws.append(np.log(step))
    fit = stats.norm.logpdf(sizes, scale=np.exp(np.outer(np.exp(grid / 2), standard) / 2)).sum(
        axis=1
    )
    assert follows(draws[::5], grid, fit + stats.invgamma.logpdf(np.exp(grid), 2, scale=0.5) + grid)


def test_the_ridge_against_quadrature():
    """With two dates it changes only the second, along one curve."""
    rng, prior = np.random.default_rng(1), monpol.TimeVaryingPrior.paper(offset=0.05)
    model = monpol.TimeVaryingSVAR(DATA[:43], 1, MIXED, 40, prior=prior)
    problem, state = model._problem, model._first_state(rng)
    assert problem.ridges.tolist() == [[1, 0, 1]]
    state.contemporaneous[:], state.unmixing[:], state.log_variance[:], state.step_variance[:] = (
        1,
        0.5,
        0,
        2,
    )
    state.contemporaneous_root[:], state.unmixing_root[:] = 1.5, [[1, 0], [0.6, 0.8]]
    u, draws, grid = rng.normal(size=(2, 3)), [], np.linspace(-5, 5, 2000)
    for _ in range(20_000):
        move_along_ridges(rng, problem, u, state)
        draws.append(np.log(state.contemporaneous[1, 0]))
    g, b, sd = np.exp(grid), 0.5 * np.exp(-grid), np.exp(grid)
    second = u[1, 1] + g * (u[1, 2] - u[1, 0])
    fit = (
        stats.norm.logpdf(second, scale=sd)
        - 0.025 / sd**2
        - (u[1, 2] - 0.5 * u[1, 0] - b * second) ** 2 / 2
    )
    steps = -((g - 1) ** 2 / 1.5**2 + (b - 0.5) ** 2 / 0.8**2 + (2 * grid) ** 2 / 2) / 2
    assert follows(draws[::50], grid, fit + steps)


def test_the_prior_is_table_1_on_statsmodels_estimates():
    model = monpol.TimeVaryingSVAR(DATA, 2, training=40, prior=monpol.TimeVaryingPrior.paper())
    problem, fitted = model._problem, VAR(DATA.to_numpy()[:42]).fit(2)
    of_lags, to_data = problem.coefficient_prior, np.kron(np.eye(3), model._to_data.T)
    order = np.arange(21).reshape(7, 3).T.ravel()
    covariance = fitted.cov_params()[order][:, order]
    assert_allclose(to_data @ of_lags.first_mean, fitted.params.T.ravel())
    assert_allclose(to_data @ of_lags.first_root @ of_lags.first_root.T @ to_data.T, covariance)
    assert_allclose(to_data @ of_lags.step_scale @ to_data.T, 0.5e-4 * covariance)
    assert_allclose(problem.first_precision @ of_lags.step_scale / 0.5e-4, np.eye(21), atol=1e-12)

    lower, structure = np.linalg.cholesky(fitted.sigma_u), problem.contemporaneous_prior
    expected = np.linalg.inv(lower / lower.diagonal())[np.tril_indices(3, -1)]
    assert_allclose(structure.first_mean, expected, atol=1e-6)
    assert_allclose(structure[1:3], [np.eye(3), 0.1 * np.eye(3)])
    assert (of_lags.step_degrees, structure.step_degrees) == (40, 4)
    assert_allclose(
        problem.walks, [(2 * np.log(sd), 4, 0.5, 4e-4) for sd in lower.diagonal()], atol=1e-6
    )


def test_an_overidentified_estimate_is_statsmodels():
    a = np.array([[1, 0, 0], ["E", 1, 0], [0, "E", 1]])
    b = np.array([["E", 0, 0], [0, "E", 0], [0, 0, "E"]])
    fitted = SVAR(DATA.to_numpy(), svar_type="AB", A=a, B=b).fit(
        maxlags=2, solver="nm", maxiter=5000, maxfun=5000
    )
    structure = identified_structure(a != "0", DATA.columns)
    parameters, variances = maximum_likelihood(structure, fitted.sigma_u)
    assert_allclose(structure.at(parameters), fitted.A, atol=1e-3)
    assert_allclose(np.sqrt(variances), np.abs(fitted.B.diagonal()), atol=1e-3)


@pytest.mark.parametrize("along_path", [False, True])
def test_responses_against_products_of_companion_matrices(posterior, along_path):
    """The second date's responses run past the sample's end."""
    one, last = posterior.draws.isel(chain=1, draw=3), posterior.draws.sizes["date"] - 1
    ours = posterior.irf(6, dates=["1995-03", "1999-10"], along_path=along_path)
    assert ours.dims == ("chain", "draw", "date", "horizon", "response", "shock")
    for date in ours.date.to_numpy():
        t = one.get_index("date").get_loc(date)
        g, d, b = one.structure[t].to_numpy()
        a, c = [[1, 0, 0], [-g, 1, g], [0, 0, 1]], np.array([[1, 0, 0], [0, 1, 0], [d, b, 1]])
        state = np.vstack([np.linalg.solve(a, c * one.shock_sd[t].to_numpy()), np.zeros((3, 3))])
        for h in range(7):
            assert_allclose(ours.sel(date=date)[1, 3, h], state[:3], atol=1e-12)
            lags = one.coefficients[min(t + h + 1, last) if along_path else t].to_numpy()
            state = np.vstack([np.hstack(lags), np.eye(3, 6)]) @ state


def test_the_weights_are_the_papers_in_the_scaling_of_its_matrix(posterior):
    g, d, b = posterior.draws.structure.transpose("parameter", ...).to_numpy()
    weights = posterior.shock_weights("output").squeeze("shock").transpose("variable", ...)
    assert_allclose(weights, [-d + g * b, -b, 1 - g * b])


def test_inefficiency_factors_of_an_autoregression(posterior):
    noise = np.random.default_rng(1).standard_normal((2, 50_000))
    series = {"slow": signal.lfilter([1], [1, -0.8], noise), "white": noise, "frozen": 0 * noise}
    draws = type(posterior.draws)({k: (["chain", "draw"], v) for k, v in series.items()})
    factors = type(posterior)(draws, None, {}).inefficiency_factors()
    assert_allclose(factors, [1.8 / 0.2, 1, np.inf], rtol=0.1)


@pytest.mark.parametrize(
    ("identification", "parameters", "in_determinant"),
    [
        ("inelastic_demand", 15, []),
        ("strongin", 14, []),
        ("no_accommodation", 14, ["alpha_d", "g"]),
    ],
)
def test_the_papers_forms(identification, parameters, in_determinant):
    data = datasets.united_states(BUNDLED / "us_monthly.csv")
    form, prior = specification.form(identification), monpol.TimeVaryingPrior.paper()
    model = monpol.TimeVaryingSVAR(data, 2, form, 120, prior=prior)
    names = model._structure.contemporaneous.names
    assert list(np.compress(model._problem.contemporaneous.in_determinant, names)) == in_determinant
    assert len(model._structure.names) == parameters
    assert model._problem.regressors.shape == (524, 13)
    assert str(data.index[-524]) == "1973-02"


def test_the_shadow_rate_stands_in_at_the_lower_bound_only(third_party):
    plain = datasets.united_states(BUNDLED / "us_monthly.csv")
    spliced = datasets.united_states(BUNDLED / "us_monthly.csv", third_party(datasets.SHADOW))
    changed = plain.index[(plain != spliced).any(axis=1)]
    assert changed.equals(pd.period_range("2008-12", "2015-11", freq="M"))
    assert round(spliced.FFR.min(), 2) == -2.99
