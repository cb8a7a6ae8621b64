"""A Kalman filter for each particle, which integrates its driving shocks out.

The state is the VAR's lags. If all particles share their lag coefficients, it can instead be the
variables that still have conditions to meet. The two give the same densities, at different costs.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from monpol.analysis.kernels.kalman import Date, Workspace, filter_conditions, filter_lags
from monpol.analysis.kernels.resampling import inherit
from monpol.analysis.reduced_form import ReducedForm, own, responses_by_regime
from monpol.kernels import lanes
from monpol.kernels.jit import Floats, Integers
from monpol.kernels.lanes import LANES

_MOST_CONDITIONS = 2  # for each lagged value that is uncertain


class Known(NamedTuple):
    """What is the same in all particles."""

    conditions: Floats  # by date and variable; NaN is free
    driving: np.ndarray
    initial: Floats  # perhaps by draw
    terms: Floats

    @property
    def lags(self) -> int:
        return int(self.initial.shape[-2])

    @property
    def uncertain_lags(self) -> int:
        """How many values stay so. None does if each date's conditions fix its shocks."""
        fixed = ((~np.isnan(self.conditions)).sum(axis=1) >= self.driving.sum()).all()
        return 0 if fixed else self.conditions[: self.lags].size

    def is_quicker_by_conditions(self, form: ReducedForm) -> bool:
        """Their number falls with each date, so they may start out as more than the lags."""
        return form.rows.shape[1] == 1 and self._count < _MOST_CONDITIONS * self.uncertain_lags

    def numbers_of_a_filter(self, form: ReducedForm) -> int:
        if self.is_quicker_by_conditions(form):
            return self._count + _triangle(self._count)
        return self.lags * len(self.driving) + _triangle(self.uncertain_lags)

    @property
    def _count(self) -> int:
        return int((~np.isnan(self.conditions)).sum())


class KalmanFilters:
    _uncertain = 0  # how many places of the state have a covariance that later dates need

    def __init__(
        self, known: Known, shocks: Floats, particles: int, means: Floats, kept: int
    ) -> None:
        """`means` is by draw and place in the state, of which so many are `kept` uncertain."""
        self._known, self._held = known, shocks * ~known.driving
        shape, size = (len(shocks), particles // LANES), len(known.driving)
        self._means = lanes.zeros(*shape, means.shape[-1])
        self._means += means[:, None, :, None]
        self._covariances = lanes.zeros(*shape, _triangle(kept))
        most = max(means.shape[-1], size) + 1 + known.terms.shape[1]
        shapes = (
            (size, size),
            (3, most),
            (size, most),
            (kept, size),
            (kept, kept),
            (_triangle(size),),
        )
        self._work = Workspace(*(lanes.zeros(*one) for one in shapes))

    def log_densities(self, t: int, form: ReducedForm) -> Floats:
        """Move on to date `t`, and weigh its conditions: by draw and particle, up to a constant."""
        raise NotImplementedError

    def inherit(self, parents: Integers) -> None:
        blocks = len(parents) // LANES
        inherit(parents, self._means.reshape(blocks, -1, LANES), self._means.shape[2])
        if count := _triangle(self._uncertain):
            inherit(parents, self._covariances.reshape(blocks, -1, LANES), count)

    def _filtered(
        self, t: int, form: ReducedForm, step: Callable[..., None], *more: object
    ) -> Floats:
        values = self._known.conditions[t]
        (given,), (driving,) = np.isfinite(values).nonzero(), self._known.driving.nonzero()
        sd = own(form.sd) if isinstance(form.sd, np.ndarray) else np.empty((0, 0, 0))
        regimes, held = own(form.regimes, np.int64), own(self._held[:, t])
        date = Date(own(form.impact), regimes, sd, held, driving, given, values[given])
        found = np.empty((*self._means.shape[:2], len(given), 2, LANES))
        step(date, self._work, self._means, self._covariances, found, *more)
        errors, variances = found.transpose(3, 2, 0, 1, 4).copy()
        return -0.5 * (np.log(variances) + errors**2 / variances).sum(axis=0).reshape(regimes.shape)


class ByLags(KalmanFilters):
    def __init__(self, known: Known, shocks: Floats, form: ReducedForm) -> None:
        self._kept = known.uncertain_lags
        means = known.initial.reshape(-1, known.lags * len(known.driving))
        super().__init__(known, shocks, form.regimes.shape[1], means, self._kept)

    def log_densities(self, t: int, form: ReducedForm) -> Floats:
        lags, size = self._known.lags, len(self._known.driving)
        width = lags * size
        on_lags = (t - 1 - np.arange(lags))[:, None] % lags * size + np.arange(size)
        places = np.concat([[width], on_lags.ravel(), np.arange(width + 1, form.rows.shape[-1])])
        known = np.concat([[1.0], self._known.terms[t]])
        before, self._uncertain = self._uncertain, min(self._uncertain + size, self._kept)
        return self._filtered(
            t, form, filter_lags, own(form.rows), places, known, t % lags * size, before
        )


class ByConditions(KalmanFilters):
    def __init__(self, known: Known, shocks: Floats, form: ReducedForm) -> None:
        (draws, particles), (dates, size) = form.regimes.shape, known.conditions.shape
        self._dates, self._variables = np.argwhere(~np.isnan(known.conditions))[::-1].T
        unit = np.broadcast_to(np.eye(size), (draws, 1, size, size))
        self._responses = responses_by_regime(form.rows, unit, known.lags, dates - 1)[:, 0]
        calm = ReducedForm(form.rows, unit, np.zeros((draws, dates), np.int64))
        means = calm.data(np.zeros(size), known.terms[:dates], known.initial)
        means = means[:, self._dates, self._variables]
        super().__init__(known, shocks, particles, means, len(self._dates))

    def log_densities(self, t: int, form: ReducedForm) -> Floats:
        left, self._uncertain = self._dates >= t, int((self._dates > t).sum())
        effects = self._responses[:, self._dates[left] - t, self._variables[left]]
        return self._filtered(t, form, filter_conditions, own(effects))


def kalman_filters(known: Known, shocks: Floats, form: ReducedForm) -> KalmanFilters:
    """For particles whose reduced form at the origin is this."""
    return (ByConditions if known.is_quicker_by_conditions(form) else ByLags)(known, shocks, form)


def _triangle(size: int) -> int:
    return size * (size + 1) // 2
