"""One chain's posterior kernel as a function of an unbounded vector, to weigh the chain's mode."""

import math
from collections.abc import Iterator

import numpy as np
import xarray as xr

from monpol.analysis.directions import principal
from monpol.analysis.reduced_form import joined_rows
from monpol.kernels.jit import Floats, Integers
from monpol.kernels.linalg import weighted_squares
from monpol.models.chains import side_by_side
from monpol.models.regressors import is_complete, rows_of
from monpol.models.var_data import VARData
from .kernels.grid_filter import grid_for, summed_log_likelihood
from .prior import TimeVaryingIdentificationPrior
from .units import Units

_WIDE, _NARROW = 100.0, 2.2  # in median absolute deviations, for the lags and for the rest


class Coordinates:
    """Those of the chain's draws that are of its most frequent kind. They are `share` of all.

    Draws of a kind have the same patterns, and in the first regime their rows load most on the same
    variables. The kernel is zero elsewhere, and where a row or a set of `ω`s has the sign that no
    draw has. The mass of those mirror images, and of the regimes' other numberings, is counted in
    its place.
    """

    def __init__(
        self,
        draws: xr.Dataset,
        data: VARData,
        units: Units,
        prior: TimeVaryingIdentificationPrior,
        combinations: int,
        fixed_history: bool,
    ) -> None:
        self._rows = rows_of(units.values, data.lags, units.terms)
        self._unknowns, _, numbers = data.unknowns(np.diag(1 / units.of_a_row))
        self._seen, size = is_complete(self._rows), len(units.scales)
        regressors, y = np.split(self._rows[self._seen], [-size], axis=1)
        draws = draws.assign(contemporaneous=draws.contemporaneous * units.scales)
        rows = units.rows_for_prior(joined_rows(draws))
        self._y, self._regressors, self._prior, self._offsets = y, regressors, prior, units.offsets
        self._means, self._variances = prior._of_coefficients(draws.sizes["lag"], *rows.shape[1:])
        self._spread = np.abs(y - regressors @ rows.mean(axis=0).T).mean(axis=0)
        leaders = self._leaders_of(draws.contemporaneous.to_numpy())[:, None]
        _, kinds = np.unique(np.hstack([draws.pattern, leaders]), axis=0, return_inverse=True)
        usual = kinds == np.bincount(kinds).argmax()
        draws, rows, self.share = draws.isel(draw=usual), rows[usual], usual.mean()

        structure, omega = draws.contemporaneous.to_numpy(), draws.omega.to_numpy()
        self._free, self._leaders = structure[0] != 0, self._leaders_of(structure[:1])
        regimes, size = omega.shape[1:]
        self._constant = size * (regimes + 1) * math.log(2) + math.lgamma(regimes + 1)
        self._constant -= regimes * math.log(combinations) + units.log_volume

        sides = np.sign(omega[:, :1])
        omega, latent = omega * sides, draws.latent_volatility.to_numpy() * sides
        self._grid = grid_for(latent.reshape(-1, size))

        # At each date, the line that best predicts a regime's log variance from its `ω`.
        self._centre, gaps = omega.mean(axis=0), omega - omega.mean(axis=0)
        latent = latent[:, self._seen]
        self._level = np.einsum("dmn,dtn->mnt", omega, latent) / len(omega)
        self._slope = np.einsum("dmn,dtn->mnt", omega * gaps / (gaps**2).sum(axis=0), latent)
        self._inside = (draws.regime == draws.regime_path).mean("draw").to_numpy()
        self._allowed = np.ascontiguousarray(self._inside.T > 0) | (not fixed_history)
        self._inside = self._inside[:, self._seen]

        roots = self._roots(rows, omega, draws.row_shrinkage.to_numpy())
        whitened = (structure[..., None, :] @ roots)[..., 0, :]
        self._directions = principal(np.moveaxis(whitened, 0, -2))
        whitened *= np.sign(np.vecdot(whitened, self._directions))[..., None]
        transition = draws.transition.to_numpy()
        parts = [
            rows,
            whitened[:, self._free],
            omega,
            np.arctanh(draws.persistence.to_numpy()),
            np.log(draws.omega_variance.to_numpy()),
            np.log(transition[..., 1:] / transition[..., :1]),
            *(np.log(shrinkage_levels(draws, group)) for group in ("row", "lag")),
            (draws.gaps.to_numpy() - data.guess)[:, numbers >= 0]
            if "gaps" in draws
            else rows[:, 0, :0],
        ]
        self._shapes = [part.shape[1:] for part in parts]
        values = np.hstack([part.reshape(len(part), -1) for part in parts])

        # A regime of a few dates leaves heavy tails. The inverse hyperbolic sine draws them in.
        self._median = np.median(values, axis=0)
        self._width = np.median(np.abs(values - self._median), axis=0)
        self._width[: rows[0].size] *= _WIDE
        self._width[rows[0].size :] *= _NARROW
        with np.errstate(divide="ignore", invalid="ignore"):  # Too few draws are refused later.
            self.draws = np.arcsinh((values - self._median) / self._width)

    def log_kernel(self, points: Floats) -> Floats:
        from scipy import special, stats

        plain = self._median + self._width * np.sinh(points)
        ends = np.cumsum([math.prod(shape) for shape in self._shapes])[:-1]
        rows, free, omega, angles, log_variance, log_odds, log_rows, log_lags, gaps = (
            part.reshape(len(points), *shape)
            for part, shape in zip(np.split(plain, ends, axis=1), self._shapes, strict=True)
        )
        prior, (regimes, size), normal = self._prior, omega.shape[1:], stats.norm.logpdf
        whitened = np.zeros((len(points), *self._free.shape))
        whitened[:, self._free] = free
        roots = self._roots(rows, omega, np.exp(log_rows[:, :size]))
        structure = np.linalg.solve(roots.mT, whitened[..., None])[..., 0].astype(float)
        log_moves = special.log_softmax(np.pad(log_odds, ((0, 0), (0, 0), (1, 0))), axis=2)
        weights = prior._of_transitions(regimes)
        row_sds, lag_sds = (np.exp(one[:, :size, None] / 2) for one in (log_rows, log_lags))
        terms = [
            np.log(self._width * np.cosh(points)),
            normal(rows, self._means, lag_sds * np.sqrt(self._variances)),
            normal(structure, 0, row_sds[:, None]) * self._free - np.log(np.linalg.diagonal(roots)),
            normal(omega, 0, np.exp(log_variance[:, None] / 2)),
            np.log(0.5 / np.cosh(angles) ** 2),
            stats.loggamma.logpdf(log_variance, prior.omega_shape, math.log(prior.omega_scale)),
            weights * log_moves - special.gammaln(weights) + math.lgamma(sum(weights[0])) / regimes,
            _log_hierarchy(log_rows, *prior.row_hierarchy),
            _log_hierarchy(log_lags, *prior.lag_hierarchy),
        ]
        values = self._constant + sum(term.reshape(len(points), -1).sum(axis=1) for term in terms)
        inside = (np.vecdot(whitened, self._directions) > 0).all(axis=(1, 2))
        inside &= ((omega[:, 0] > 0) & (self._leaders_of(structure) == self._leaders)).all(axis=1)

        def add_likelihood(d: int) -> Iterator[int]:
            data = self._rows.copy()
            data[self._unknowns.dates] += self._unknowns.added(gaps[d])
            errors = data[:, -size:] - data[:, :-size] @ rows[d].T
            given = structure[d], omega[d].copy(), np.tanh(angles[d]), np.exp(log_moves[d])
            values[d] += summed_log_likelihood(
                errors, *given, self._grid, self._allowed, self._offsets
            )
            yield 1

        if tasks := [add_likelihood(d) for d in np.flatnonzero(inside).tolist()]:
            side_by_side(tasks, lambda: next(tasks[0]), "Weighing", len(tasks))
        return np.where(inside, values, -np.inf)

    def _leaders_of(self, structure: Floats) -> Integers:
        return np.abs(structure[:, 0] * self._spread).argmax(axis=-1)

    def _roots(self, rows: Floats, omega: Floats, shrinkage: Floats) -> Floats:
        """Cholesky factors of roughly each row's precision, by point, regime and equation.

        A regime of a few dates confines its rows to a thin, curved sheet. These flatten it.
        """
        precisions = np.empty((*omega.shape, *self._free.shape[1:]))
        for own, coefficients, gaps in zip(precisions, rows, omega - self._centre, strict=True):
            errors = self._y.T - coefficients @ self._regressors.T
            weights = self._inside[:, None] * np.exp(-self._level - self._slope * gaps[..., None])
            for one in np.ndindex(gaps.shape):
                own[one] = weighted_squares(np.ascontiguousarray(errors), weights[one])
        identity = np.eye(omega.shape[2])
        precisions += identity / shrinkage[:, None, :, None, None]
        both = self._free[..., None] & self._free[..., None, :]
        return np.linalg.cholesky(np.where(both, precisions, identity))


def shrinkage_levels(draws: xr.Dataset, group: str) -> Floats:
    """Those of the `"row"`s or the `"lag"`s, in one array as the sampler holds them."""
    own, scales, common = (
        draws[f"{group}_{name}"] for name in ("shrinkage", "scale", "common_scale")
    )
    return np.concat([own, scales, common.to_numpy()[..., None]], axis=-1)


def _log_hierarchy(
    logs: Floats, degrees: float, shape: float, top_scale: float, top_degrees: float
) -> Floats:
    """The log density of the logarithms of `shrinkage_levels`."""
    from scipy.stats import loggamma

    (variances, scales), top = np.split(logs[:, :-1], 2, axis=1), logs[:, -1:]
    return np.hstack(
        [
            loggamma.logpdf(scales - variances - math.log(2), degrees / 2),
            loggamma.logpdf(scales - top, shape),
            loggamma.logpdf(math.log(top_scale / 2) - top, top_degrees / 2),
        ]
    )
