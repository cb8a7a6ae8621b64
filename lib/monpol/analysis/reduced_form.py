"""A VAR's reduced form, in the one shape that all four VARs take.

Shocks, responses, decompositions, counterfactuals, forecasts and scenarios are written over it.
"""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from monpol.kernels.jit import Floats, Integers
from monpol.kernels.var import by_regime, propagate


class ReducedForm(NamedTuple):
    """Some draws' dynamics at some dates, past or future.

        y_t = rows[k_t] x_t + impact[k_t] sd_t ε_t

    `x_t` is a one, the lags, and the exogenous regressors, and `ε_t` is standard normal. Where
    everything drifts, each date is a regime. Matrices that do not switch may have a single one.
    """

    rows: Floats  # by draw, regime, variable and regressor
    impact: Floats  # by draw, regime, variable and shock
    regimes: Integers  # `k`, by draw and date, from 0
    sd: Floats | float = 1.0  # by draw, date and shock

    def shocks(self, y: Floats, regressors: Floats) -> Floats:
        """The `ε` that give these data, by draw, date and shock."""
        errors = y - self._times(self.rows, regressors)
        return self._times(np.linalg.inv(self.impact), errors) / self.sd

    def effects(self, shocks: Floats, lags: int) -> Floats:
        """What these shocks add to the data."""
        return self._propagated(self.errors(shocks)[:, None], lags)[:, 0]

    def data(self, shocks: Floats, terms: Floats, initial: Floats) -> Floats:
        """The dates after the `initial` rows, which may be by draw, given the exogenous `terms`."""
        intercept, _, on_terms = split_rows(self.rows, lags := initial.shape[-2])
        rows = np.concat([intercept[..., None], on_terms], axis=-1)
        known = self._times(rows, np.column_stack([np.ones(len(terms)), terms]))
        before = np.broadcast_to(initial, (len(rows), *initial.shape[-2:]))
        paths = np.concat([before, known + self.errors(shocks)], axis=1)
        return self._propagated(paths[:, None], lags)[:, 0, lags:]

    def responses(self, lags: int, shocks: Any) -> Floats:
        """To these `shocks` at the first date: by draw, date, variable and those."""
        impacts = self.impact_by_date()[..., shocks]
        paths = np.zeros(np.moveaxis(impacts, -1, 1).shape)
        paths[:, :, 0] = impacts[:, 0].mT
        return np.moveaxis(self._propagated(paths, lags), 1, -1)

    def errors(self, shocks: Floats) -> Floats:
        return self._times(self.impact, self.sd * shocks)

    def impact_by_date(self) -> Floats:
        """That of one standard deviation."""
        return by_draw(self.impact, self.regimes) * np.atleast_2d(self.sd)[..., None, :]

    def rotated(self, rotations: Floats) -> "ReducedForm":
        """With shocks `Q' ε`, for an orthogonal `Q` by draw. They fit the data just as well."""
        if not isinstance(self.sd, np.ndarray):
            return self._replace(impact=self.impact @ rotations[:, None])
        rows = by_draw(self.rows, self.regimes) if self.rows.shape[1] > 1 else self.rows
        dates = np.tile(np.arange(self.regimes.shape[1]), (len(rows), 1))
        return ReducedForm(rows, self.impact_by_date() @ rotations[:, None], dates)

    def since(self, first: int) -> "ReducedForm":
        sd = self.sd[:, first:] if isinstance(self.sd, np.ndarray) else self.sd
        return self._replace(regimes=self.regimes[:, first:], sd=sd)

    def _times(self, matrices: np.ndarray, vectors: Floats) -> Floats:
        vectors = np.broadcast_to(vectors, (*self.regimes.shape, vectors.shape[-1]))
        return by_regime(own(matrices), self.regimes_of(matrices), own(vectors))

    def _propagated(self, paths: Floats, lags: int) -> Floats:
        propagate(own(self.rows), lags, self.regimes_of(self.rows), paths := own(paths))
        return paths

    def regimes_of(self, matrices: Floats) -> Integers:
        return own(self.regimes * (matrices.shape[1] > 1), np.int64)


def responses_by_regime(rows: Floats, impact: Floats, lags: int, horizon: int) -> Floats:
    """With the regime held fixed: by draw, regime, horizon, variable and shock."""
    draws, regimes, size, count = impact.shape
    paths = np.zeros((draws, regimes, count, horizon + 1, size))
    paths[..., 0, :] = impact.mT
    apart = own(rows.reshape(-1, 1, *rows.shape[2:]))
    constant = np.zeros((len(apart), horizon + 1), np.int64)
    propagate(apart, lags, constant, paths.reshape(len(apart), -1, horizon + 1, size))
    return np.moveaxis(paths, 2, -1)


def by_draw(by_regime: np.ndarray, regimes: Integers) -> np.ndarray:
    """By draw and date, from an array by draw and regime."""
    draws, count, *rest = by_regime.shape
    flat = by_regime.reshape(draws * count, *rest)  # `take` is several times as fast as an index.
    return flat.take(regimes + count * np.arange(draws)[:, None], axis=0)


def split_rows(rows: Floats, lags: int) -> tuple[Floats, Floats, Floats]:
    """Views of the intercept, the lag matrices and the exogenous regressors' coefficients."""
    *batch, size, _ = rows.shape
    on_lags = rows[..., 1 : 1 + size * lags].reshape(*batch, size, lags, size)
    return rows[..., 0], on_lags.swapaxes(-3, -2), rows[..., 1 + size * lags :]


def joined_rows(draws: Mapping[Any, Any]) -> Floats:
    """The inverse of `split_rows`, from arrays that are named as a posterior's draws are."""
    intercept = np.asarray(draws["intercept"])
    on_lags = np.asarray(draws["coefficients"]).swapaxes(-3, -2).reshape(*intercept.shape, -1)
    on_terms = [np.asarray(draws["exogenous"])] if "exogenous" in draws else []
    return np.concat([intercept[..., None], on_lags, *on_terms], axis=-1)


def own(array: np.ndarray, kind: type = float) -> np.ndarray:
    """As the kernels were compiled for."""
    array = np.ascontiguousarray(array, kind)
    return array if array.flags.writeable else array.copy()
