"""The switching regression as a VAR in `y` alone, which is how it is simulated."""

from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import xarray as xr

from monpol.analysis.futures import SwitchingFuture, staying_in
from monpol.analysis.reduced_form import ReducedForm
from monpol.data.checks import as_periods, check_table, one_of
from monpol.kernels.jit import Floats
from monpol.models.future_dates import dates_after
from monpol.models.posterior import date_labels


class Lag(NamedTuple):
    """A regressor that is `y` so many `dates` earlier, plus a `shift`, as centring gives it."""

    dates: int
    shift: float


Lags = dict[str, Lag]


def own_lags(y: pd.Series, X: pd.DataFrame) -> Lags:
    values, rounding = y.to_numpy(), 1e-9 * y.std()
    return {
        str(name): Lag(dates, gaps.mean())
        for name, column in X.items()
        for dates in range(len(y) // 2, 0, -1)
        if np.ptp(gaps := column.to_numpy()[dates:] - values[:-dates]) <= rounding
    }


def longest(lags: Lags) -> int:
    return max((lag.dates for lag in lags.values()), default=0)


def regressors_ahead(given: Any, known: pd.DataFrame, lags: Lags) -> tuple[pd.DataFrame, Lags]:
    """As floats, and the lags that they leave out. `known` are those of the sample."""
    X = given.to_frame() if isinstance(given, pd.Series) else given
    if not isinstance(X, pd.DataFrame) or X.shape[1] or not len(X):  # It may be dates alone.
        X = check_table(X, "X")
    names = [one_of("regressor", name, list(known)) for name in X]
    if missing := [name for name in known if name not in [*names, *lags]]:
        raise ValueError(f"X has no column {missing[0]!r}, which the model has.")
    if not _follow(X.index, known.index):
        raise ValueError(
            f"X runs from {X.index[0]} to {X.index[-1]}, and must go on where the sample ends, "
            f"after {known.index[-1]}."
        )
    return X, {name: lag for name, lag in lags.items() if name not in names}


def var_rows(draws: xr.Dataset, lags: Lags, others: list[str]) -> Floats:
    """By draw, regime, variable and regressor."""
    by_name = draws.coefficients.transpose("draw", "regime", ...)
    most = longest(lags)
    rows = np.zeros((*by_name.shape[:2], 1 + most + len(others)))
    rows[..., 0], rows[..., 1 + most :] = by_name[..., 0], by_name.sel(coefficient=others)
    for name, lag in lags.items():
        rows[..., lag.dates] = by_name.sel(coefficient=name)
        rows[..., 0] += lag.shift * rows[..., lag.dates]
    return rows[:, :, None]


def future_of(draws: xr.Dataset, rows: Floats, regime: int | None) -> SwitchingFuture:
    to_first, last = draws.staying.to_numpy() * [1, -1] + [0, 1], draws.isel(date=-1)
    transition = np.stack([to_first, 1 - to_first], axis=-1)
    step_sd = np.sqrt(last.get("step_variance", 0 * last.error_sd).to_numpy())
    return SwitchingFuture(
        rows,
        last.error_sd.to_numpy().repeat(2).reshape(-1, 2, 1, 1),
        transition if regime is None else staying_in(regime - 1, transition),
        last.regime_path.to_numpy() - 1,
        step_sd.repeat(2).reshape(-1, 2, 1) / 2,
    )


def fitted_form(draws: xr.Dataset, rows: Floats) -> ReducedForm:
    """At each date of the sample, in each draw's own regime and volatility."""
    sd = draws.error_sd.broadcast_like(draws.regime_path).to_numpy()[..., None]
    return ReducedForm(rows, np.ones((len(rows), 1, 1, 1)), draws.regime_path.to_numpy() - 1, sd)


def _follow(later: pd.Index, sample: pd.Index) -> bool:
    """Without a gap, if the sample's dates are periods."""
    regular = as_periods(sample)
    if not isinstance(regular, pd.PeriodIndex):
        ours, theirs = date_labels(sample)[0], date_labels(later)[0]
        return ours.dtype == theirs.dtype and bool(theirs[0] > ours[-1])
    if isinstance(later, pd.DatetimeIndex):
        later = later.tz_localize(None).to_period(regular.freq)
    return dates_after(regular, regular[-1], len(later)).equals(later)
