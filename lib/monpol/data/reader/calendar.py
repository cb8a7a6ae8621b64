"""A table's dates as a whole: where they begin, and which have no row."""

from collections.abc import Mapping

import pandas as pd

from monpol.data.checks import check_one_frequency, listed, warn
from monpol.data.reader.dates import (
    FREQUENCIES,
    VALID_YEARS,
    could_be_quarters,
    frequency_of,
    has_short_years,
    readings,
)


def first_period(given: object, frequency: str | None) -> pd.Period:
    wanted = FREQUENCIES.get(frequency or "")
    periods = {
        pd.Period(stamp.first_day, wanted or stamp.frequency)
        for stamp in readings(str(given).strip()).values()
        if stamp.frequency in (wanted or stamp.frequency, "D")
    }
    if len(periods) != 1 or (period := periods.pop()).freqstr == "D":
        raise ValueError(
            'first_date must be a month, a quarter or a year, such as "1990-01", "1990Q1" or '
            f'"1990", and agree with any `frequency`. It is {given!r}. {VALID_YEARS}'
        )
    return period


def settled(
    dates: pd.Index, texts: Mapping[int, str], doubt: str, first: pd.Period | None, frequency: str
) -> pd.Index:
    """The dates as the options say, where the file leaves them in doubt."""
    if frequency == "Q" and could_be_quarters(dates):
        return pd.PeriodIndex.from_fields(
            year=list(dates.year), quarter=list(dates.month), freq="Q"
        )
    earliest, latest = dates.year.min(), dates.year.max()
    short = has_short_years(texts.values())
    if first is None:
        if short and earliest >= 2000 and latest > pd.Timestamp.now().year:
            doubt = (
                f"The years have two digits, and could begin in {earliest - 100} or {earliest}. "
                f'Pass first_date="{earliest - 100}" or first_date="{earliest}".'
            )
        if doubt:
            raise ValueError(doubt)
        if short:
            warn(
                f"The years have two digits, and were read as {earliest} to {latest}. For another "
                "century, pass `first_date`."
            )
        return dates
    if short and (years := first.year - earliest) % 100 == 0:
        if isinstance(dates, pd.DatetimeIndex):
            return dates + pd.DateOffset(years=int(years))
        return dates + years * {"M": 12, "Q": 4, "Y": 1}[frequency_of(dates)]
    if doubt and first in (dates.min(), dates.min() - 1):
        return dates - int(first != dates.min())
    raise ValueError(doubt or "It has dates of its own. Leave out `first_date`.")


def completed(frame: pd.DataFrame, add: bool) -> pd.DataFrame:
    """A missing row may as well be a mistyped date, so it becomes a gap only on request."""
    if not isinstance(dates := frame.index, pd.PeriodIndex):
        return frame
    every = pd.period_range(dates[0], dates[-1])
    if len(every) == len(dates) or add:
        return frame.reindex(every)
    check_one_frequency(dates, "the file")
    if could_be_quarters(dates):
        way_out = 'If 01 to 04 are quarters, pass frequency="quarterly".'
    elif 2 * len(dates) < len(every):
        way_out = (
            "That is most of its dates, so look for a mistyped one. Only an instrument may have so "
            "many gaps: for that, pass add_missing_dates=True."
        )
    else:
        way_out = "Add what is missing, or pass add_missing_dates=True for gaps, which a VAR draws."
    raise ValueError(f"It has no row for {listed(every.difference(dates))}. {way_out}")
