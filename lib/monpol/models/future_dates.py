"""The dates that a forecast is for."""

from typing import Any

import pandas as pd

from monpol.data.checks import as_periods


def dates_after(dates: pd.Index, origin: Any, count: int) -> pd.Index:
    """The sample's own, as far as they reach. Irregular ones then go on at their usual step."""
    if isinstance(dates, pd.PeriodIndex):
        step = dates.freq
    else:
        step = (dates[1:] - dates[:-1]).sort_values()[len(dates) // 2]
    if isinstance(dates, pd.DatetimeIndex):
        step = pd.DatetimeIndex(dates, freq="infer").freq or _calendar_step(dates, step)
    if not pd.api.types.is_integer_dtype(dates) and _too_late(origin, step, count):
        raise ValueError(f"A horizon of {count} runs past the year 2261. Shorten it.")
    beyond = pd.Index([dates[-1] + ahead * step for ahead in range(1, count + 1)])
    return dates[dates > origin].append(beyond)[:count]


def _calendar_step(dates: pd.DatetimeIndex, usual: pd.Timedelta) -> Any:
    """For dates that holidays move."""
    if isinstance(as_periods(dates), pd.PeriodIndex):
        return pd.DateOffset(months=round(usual.days / 30.4))
    return pd.offsets.BDay() if usual.days == 1 and dates.day_of_week.max() < 5 else usual


def _too_late(origin: Any, step: Any, count: int) -> bool:
    """For pandas' timestamps."""
    try:
        return (origin + count * step).year > 2261
    except (OverflowError, ValueError):
        return True
