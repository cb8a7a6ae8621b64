"""The dates that a forecast is for, and what a user supposes of them."""

from typing import Any

import numpy as np
import pandas as pd

from monpol.data.checks import as_periods, one_of
from monpol.data.reader.spans import positions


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


def checked_conditions(given: Any, dates: pd.Index, variables: list[str]) -> pd.DataFrame:
    """A table with all these `dates` and `variables`, which is NaN where nothing is given."""
    table = given.to_frame() if isinstance(given, pd.Series) else given
    if not isinstance(table, pd.DataFrame):
        raise ValueError(
            "Give conditions as a pandas DataFrame, by future date and variable, not "
            f"{type(given).__name__}."
        )
    columns = [variables.index(one_of("variable", str(name), variables)) for name in table.columns]
    values = np.full((len(dates), len(variables)), np.nan)
    for date, row in table.iterrows():
        for j, value in zip(columns, row, strict=True):
            if pd.isna(value):
                continue
            what = f"The condition on {variables[j]!r} in {date}"
            if not np.isfinite(number := pd.to_numeric(value, errors="coerce")):
                raise ValueError(f"{what} is {value!r}, and must be a number.")
            if len(found := positions(date, dates)) != 1:
                fault = "covers several dates of" if len(found) else "is outside"
                raise ValueError(
                    f"{what} {fault} the forecast, which runs from {dates[0]} to {dates[-1]}. "
                    "Give one of its dates, or change `horizon`."
                )
            if not np.isnan(values[found[0], j]):
                raise ValueError(f"{what} is the second for {dates[found[0]]}. Keep one.")
            values[found[0], j] = number
    return pd.DataFrame(values, dates, variables)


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
