"""A VAR's reduced form and its shocks, in the one shape that all four VARs can take."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np

from monpol.kernels.jit import Floats, Integers
from monpol.kernels.var import by_regime, propagate_switching


class ReducedForm(NamedTuple):
    """Some draws' dynamics at some dates. Where everything drifts, each date is a regime.

    y_t = rows[k_t] x_t + u_t,    weights[k_t] u_t = sd_t ε_t

    The `u_t` are the forecast errors, and the `sd_t ε_t` the structural residuals.
    """

    rows: Floats  # by draw, regime, variable and regressor
    weights: Floats  # by draw, regime, shock and variable
    regimes: Integers  # `k`, by draw and date, from 0
    sd: Floats  # by draw, date and shock

    def residuals(self, y: Floats, regressors: Floats) -> Floats:
        return self._times(self.weights, y - self._times(self.rows, regressors))

    def errors(self, residuals: Floats) -> Floats:
        return self._times(np.linalg.inv(self.weights), residuals)

    def effects(self, errors: Floats, lags: int) -> Floats:
        """What these forecast errors add to the data."""
        return self._propagated(errors, np.zeros((lags, errors.shape[-1])))

    def data(self, residuals: Floats, terms: Floats, initial: Floats) -> Floats:
        """The dates after the `initial` rows, given the exogenous regressors `terms`."""
        intercept, _, on_terms = split_rows(self.rows, len(initial))
        rows = np.concat([intercept[..., None], on_terms], axis=-1)
        known = self._times(rows, np.column_stack([np.ones(len(terms)), terms]))
        return self._propagated(self.errors(residuals) + known, initial)

    def _times(self, matrices: np.ndarray, vectors: Floats) -> Floats:
        vectors = np.broadcast_to(vectors, (*self.regimes.shape, vectors.shape[-1]))
        return by_regime(_own(matrices), _own(self.regimes, np.int64), _own(vectors))

    def _propagated(self, innovations: Floats, initial: Floats) -> Floats:
        before = np.broadcast_to(initial, (len(innovations), *initial.shape))
        paths = _own(np.concat([before, innovations], axis=1))
        matrices = split_rows(self.rows, len(initial))[1]
        propagate_switching(_own(matrices), _own(self.regimes, np.int64), paths)
        return paths[:, len(initial) :]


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


def _own(array: np.ndarray, kind: type = float) -> np.ndarray:
    """As the kernels were compiled for."""
    return np.require(array, kind, ["C", "W"])
