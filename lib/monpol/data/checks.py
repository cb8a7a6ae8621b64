"""Checks of a model's input. Each failure names the cause and the way out."""

import inspect
import math
import numbers
import warnings
from collections.abc import Collection, Iterable
from difflib import get_close_matches
from itertools import groupby, pairwise

import numpy as np
import pandas as pd

_A_RUN = 4  # equal steps between dates, which show a frequency


def whole_number(name: str, value: object, least: int) -> int:
    """`value`, or else a `ValueError` that names the parameter and its `least` value.

    >>> from monpol.compendium import whole_number
    >>> whole_number("lags", 12, least=1)
    12
    """
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or int(value) < least:
        raise ValueError(f"{name} must be a whole number, {least} or more, not {value!r}.")
    return int(value)


def real_number(name: str, value: object, above: float = -math.inf) -> float:
    if not isinstance(value, numbers.Real) or not above < float(value) < math.inf:
        bound = f" above {above:g}" if above > -math.inf else ""
        raise ValueError(f"{name} must be a finite number{bound}, not {value!r}.")
    return float(value)


def one_of(what: str, value: object, choices: Collection[str]) -> str:
    """`value`, or else a `ValueError` that lists the `choices` and guesses which was meant.

    >>> from monpol.compendium import one_of
    >>> one_of("volatility", "constant", ["constant", "stochastic"])
    'constant'
    """
    if not isinstance(value, str) or value not in choices:
        close = get_close_matches(str(value), list(choices), n=1)
        guess = f" Did you mean {close[0]!r}?" if close else ""
        known = ", ".join(choices) or "none"
        raise ValueError(f"Unknown {what} {value!r}.{guess} The choices are: {known}.")
    return value


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    """At the line of the user's own program, however deep in the library it arises."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("monpol."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def listed(items: Iterable[object], most: int = 3) -> str:
    """The first few items, and how many more there are."""
    names = [str(item) for item in items]
    rest = f" and {len(names) - most} more" if len(names) > most else ""
    return ", ".join(names[:most]) + rest


def as_periods(index: pd.Index) -> pd.Index:
    """Monthly, quarterly or yearly timestamps as periods; any other index as it is."""
    if not isinstance(index, pd.DatetimeIndex) or len(index) < 2:
        return index
    index = index.tz_localize(None)
    months = np.abs(np.diff(index.year * 12 + index.month))
    days = np.median(np.abs(np.diff(index.to_numpy())) / np.timedelta64(1, "D"))
    for frequency, step in (("Y", 12), ("Q", 3), ("M", 1)):
        if months.all() and not (months % step).any() and abs(days / step - 30) < 3:
            return index.to_period(frequency)
    return index


def on_one_day_of_the_month(days: pd.DatetimeIndex) -> bool:
    """Then they stand for periods. Meetings can be a month apart too, but not on the same day."""
    return bool(np.ptp(days.day) <= 3 or np.ptp(days.days_in_month - days.day) <= 3)


def check_one_frequency(dates: pd.Index, what: str) -> None:
    """Rising dates do not go on in steps of one number of months, and then of another."""
    timestamps = isinstance(dates, pd.DatetimeIndex)
    if not (on_one_day_of_the_month(dates) if timestamps else isinstance(dates, pd.PeriodIndex)):
        return
    steps = np.diff(dates.year * 12 + dates.month)
    runs = [list(run) for _, run in groupby(range(len(steps)), steps.__getitem__)]
    starts = [run[0] for run in runs if len(run) >= _A_RUN and steps[run[0]] in (1, 3, 12)]
    for before, after in pairwise(starts):
        if steps[before] != steps[after]:
            old, new = (
                {1: "monthly", 3: "quarterly", 12: "yearly"}[steps[i]] for i in (before, after)
            )
            raise ValueError(
                f"The dates of {what} are {old} at first, and {new} from "
                f"{dates[after + 1].strftime('%Y-%m')}. Keep one part, or average both to the "
                "lower frequency."
            )


def period_of(index: pd.Index) -> str:
    """What one step of these dates is called."""
    letter = getattr(as_periods(index), "freqstr", None) or " "
    return {"M": "month", "Q": "quarter", "Y": "year"}.get(letter[0], "period")


def check_dates(index: pd.Index, what: str) -> None:
    """The index holds dates or whole numbers, each once."""
    dated = isinstance(index, pd.PeriodIndex | pd.DatetimeIndex)
    if not dated and not pd.api.types.is_integer_dtype(index):
        raise ValueError(
            f"The index of {what} must hold dates or whole numbers, not {index.dtype}. "
            "Read the file with monpol.read_series, or convert it with pandas.to_datetime."
        )
    if index.hasnans:
        row = np.flatnonzero(index.isna())[0] + 1
        raise ValueError(f"Row {row} of {what} has no date. Give it one, or drop it.")
    if index.has_duplicates:
        repeated = listed(index[index.duplicated()].unique())
        raise ValueError(f"A date is repeated in {what}: {repeated}. Keep one row for each date.")


def check_numbers(column: pd.Series, what: str) -> pd.Series:
    """The column as floats, with NaN in its gaps."""
    if column.dtype.kind in "mMc":
        raise ValueError(f"{what} holds {column.dtype}, not real numbers. Leave it out.")
    values = pd.to_numeric(column, errors="coerce").astype(float)
    text = column[values.isna() & column.notna()]
    if len(text):
        raise ValueError(
            f"{what} holds text, {text.iloc[0]!r} at {text.index[0]}. Replace it with a number."
        )
    if np.isinf(values).any():
        dates = listed(values.index[np.isinf(values)])
        raise ValueError(f"{what} is infinite at {dates}. Was it the logarithm of zero?")
    return values


def check_table(data: pd.DataFrame, what: str = "the data", gaps: bool = False) -> pd.DataFrame:
    """A copy of `data` as floats, at consecutive dates. Unless `gaps` are allowed, it has none."""
    if not isinstance(data, pd.DataFrame):
        raise ValueError(
            f"Give {what} as a pandas DataFrame, variables in columns, not {type(data).__name__}."
        )
    if data.empty:
        raise ValueError(f"There are no rows or no columns in {what}. Check the selection.")
    names = pd.Index([str(name) for name in data.columns])
    if names.has_duplicates:
        repeated = names[names.duplicated()][0]
        raise ValueError(f"Column {repeated!r} is duplicated in {what}. Drop or rename one.")
    check_dates(data.index, what)
    _check_consecutive(as_periods(data.index), what)
    table = pd.DataFrame(
        {name: check_numbers(data.iloc[:, i], f"Column {name!r}") for i, name in enumerate(names)}
    )
    for name, column in table.items():
        if column.hasnans and not gaps:
            raise ValueError(
                f"Column {name!r} has a gap: no value at {listed(table.index[column.isna()])}. "
                "Shorten the sample, or fill the gap yourself."
            )
    return table


def check_independent(table: pd.DataFrame) -> None:
    """No column is constant, or a combination of those before it and a constant."""
    for name, column in table.items():
        if np.ptp(column) <= 1e-14 * column.abs().max():
            raise ValueError(f"Column {name!r} is constant. Drop it: the model has an intercept.")
    scaled = table.to_numpy() / table.abs().max().to_numpy()
    centred = scaled - scaled.mean(axis=0)
    triangle = np.linalg.qr(centred / np.linalg.norm(centred, axis=0)).R
    for j in np.flatnonzero(np.abs(triangle.diagonal()) < 1e-8):
        weights = np.linalg.solve(triangle[:j, :j], triangle[:j, j])
        others = [repr(name) for name in table.columns[:j][np.abs(weights) > 1e-6]]
        relation = "duplicates" if len(others) == 1 else "is collinear with"
        raise ValueError(
            f"Column {table.columns[j]!r} {relation} {' and '.join(others)}, "
            "up to scale and a constant. Drop one of them."
        )


def _check_consecutive(dates: pd.Index, what: str) -> None:
    if not dates.is_monotonic_increasing:
        raise ValueError(f"The dates of {what} are not in rising order. Call sort_index() first.")
    check_one_frequency(dates, what)
    if isinstance(dates, pd.DatetimeIndex) or len(dates) < 2:
        return  # Meetings and trading days are irregular by nature.
    periodic = isinstance(dates, pd.PeriodIndex)
    steps = np.diff(dates.asi8 if periodic else dates.to_numpy())
    for i in np.flatnonzero(steps > (dates.freq.n if periodic else steps.min())):
        raise ValueError(
            f"The dates of {what} have a gap: {dates[i] + 1} is missing, between {dates[i]} and "
            f"{dates[i + 1]}. Shorten the sample, or add the missing rows, empty if need be."
        )
