"""Dates as people write them."""

import datetime
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import pandas as pd

from monpol.data.checks import as_periods, listed, on_one_day_of_the_month, warn
from monpol.data.reader.names import ROMAN, month_number

YEARS = range(1680, 2260)  # pandas' own
VALID_YEARS = f"Years run from {YEARS[0]} to {YEARS[-1]}."
_LATEST = datetime.date.today().year + 12  # Projections reach a decade ahead.
CLOCK = re.compile(r"\d{1,2}:\d{2}(?::\d{2})? ?(?:[ap]m)?", re.IGNORECASE)
_PARTS = {
    "Y": r"(?P<year>\d{4})",
    "y": r"(?P<year>\d{4}|\d{2})",
    "M": r"(?P<month>\d{2})",
    "m": r"(?P<month>\d{1,2})",
    "b": r"(?P<month>[^\W\d_]{3,12})\.?(?: de(?= ))?",
    "q": r"(?P<quarter>0?[1-4])",
    "roman": r"(?P<quarter>i{1,3}|iv)",
    "_": r"[-/.\\_]",
    "th": r"(?:st|nd|rd|th)?",
    "D": r"(?P<day>\d{2})",
    "d": r"(?P<day>\d{1,2})",
    "time": r"(?:[ t]\d{1,2}:\d{2}[\d:.]* ?(?:[ap]m|z|utc|[+-]\d{2}:?\d{2})?)?",
}
# Each form, and the reading that it belongs to if the same text has another.
_FORMS = [
    (re.compile(form.format(**_PARTS)), reading)
    for form, reading in [
        ("{Y}{_}{m}{_}{d}{time}", ""),
        ("{Y}[年년] ?{m}[月월] ?{d}[日일]", ""),
        ("{Y}[年년] ?{m}[月월]", ""),
        ("{Y}{M}{D}", ""),
        (r"{Y}(?:[-/\\_]|[-:._/ ]?m){m}", ""),
        ("{Y}{M}", ""),
        ("m?{m}{_}{Y}", ""),
        ("{Y}[-:._/ ]?[qt]{q}", ""),
        ("{Y}[-:./ ]q?{roman}", ""),
        ("[qt]{q}[-/.:_ ]?{Y}", ""),
        ("{q}q[-/ ]?{Y}", ""),
        ("{Y}y?", ""),
        (r"{Y}-?w(?P<week>\d{{1,2}})", ""),
        ("{Y}[:.]{m}", "months"),
        ("{Y}[:.]{q}", "quarters"),
        ("{d}{_}{m}{_}{y}{time}", "day first"),
        (r"{m}[-/\\_]{d}[-/\\_]{y}{time}", "month first"),
        ("{b},?[-/_ ]?{y}", ""),
        ("{Y}[-/:_ ]?{b}", ""),
        ("{d}{th}[-/. ]*(?:de )?{b},?[-/ ]?{y}{time}", ""),
        ("{b} {d}{th},? {Y}", ""),
    ]
]
# Publishers mark a period as provisional, revised, an estimate, a forecast or a break.
_FLAG = re.compile(r"(?<=\w)(?: ?(?:\*+|†|[(\[](?:[prefb]|\d)[)\]])| [prefb]|(?<=\d)[pref])$")
_ANY_FORM = re.compile("|".join(re.sub(r"\?P<\w+>", "?:", form.pattern) for form, _ in _FORMS))
FREQUENCIES = {"daily": "D", "monthly": "M", "quarterly": "Q", "yearly": "Y", "annual": "Y"}


class Stamp(NamedTuple):
    first_day: datetime.date
    frequency: str  # D, M, Q or Y
    short_year: bool


@lru_cache(maxsize=2**16)
def readings(text: str) -> dict[str, Stamp]:
    """What it could mean. There is none if it is no date, and the key "" means no doubt."""
    if len(text) > 50 or not _ANY_FORM.fullmatch(lower := _unflagged(text)):
        return {}
    found = {}
    for form, reading in _FORMS:
        if match := form.fullmatch(lower):
            with suppress(ValueError):
                found[reading] = _stamp(match.groupdict(), foreign=not lower.isalnum())
            if "" in found:
                break
    return found


def looks_like_a_date(text: str) -> bool:
    """Also if it is an impossible one."""
    return bool(_ANY_FORM.fullmatch(text.lower()))


def read_dates(texts: Mapping[int, str], day_first: bool | None) -> pd.Index:
    """`texts` are by row number. Monthly, quarterly and yearly dates become periods."""
    possible = ["months", "quarters", "day first", "month first"]
    if day_first is not None:
        possible.remove("month first" if day_first else "day first")
    doubtful = ""
    for row, text in texts.items():
        if "" not in (own := readings(text)):
            possible, doubtful = [one for one in possible if one in own], doubtful or text
            if not possible:
                raise ValueError(
                    f"The date {text!r} in row {row} does not fit the order of day and month, or "
                    "the form, of the others. Correct it, or check `day_first`."
                )
    indexes = {name: _index(texts, name) for name in (possible if doubtful else [""])}
    index = _most_regular(indexes, doubtful)
    if flagged := [text for text in texts.values() if _unflagged(text) != text.lower()]:
        warn(f"Dates with a mark were read like the others: {listed(map(repr, flagged))}.")
    return index


def has_short_years(texts: Iterable[str]) -> bool:
    return any(stamp.short_year for text in texts for stamp in readings(text).values())


def with_times(days: pd.DatetimeIndex, texts: Iterable[str]) -> pd.DatetimeIndex:
    """At the time of day that each text gives, if any."""
    clocks = [match[0] if (match := CLOCK.search(text)) else "" for text in texts]
    return pd.to_datetime(days.strftime("%Y-%m-%d ") + clocks, format="mixed")


def could_be_quarters(dates: pd.Index) -> bool:
    """202001 to 202004, and then 202101."""
    running = 1 < dates.year.nunique() == np.ptp(dates.year) + 1
    return bool(frequency_of(dates) == "M" and dates.month.max() <= 4 and running)


def of_frequency(texts: Mapping[int, str], frequency: str) -> dict[int, str]:
    """Where several are stacked, the dates of that one."""
    kinds = {row: {one.frequency for one in readings(text).values()} for row, text in texts.items()}
    own = {row: texts[row] for row in texts if FREQUENCIES[frequency] in kinds[row]}
    return own or dict(texts)


def frequency_of(dates: pd.Index) -> str:
    return dates.freqstr[0] if isinstance(dates, pd.PeriodIndex) else "D"


def _unflagged(text: str) -> str:
    """In lower case. No flag ends in a digit, as most dates do."""
    return text.lower() if text[-1:].isdigit() else _FLAG.sub("", text.lower())


def _stamp(parts: dict[str, str], foreign: bool) -> Stamp:
    """A `foreign` month needs a space or a dash, since gen10 and out12 are names of series."""
    year, month, quarter = int(parts["year"]), parts.get("month"), parts.get("quarter")
    if short := len(parts["year"]) == 2:
        year = _LATEST - (_LATEST - year) % 100
    if year not in YEARS:
        raise ValueError(year)
    if "week" in parts:
        return Stamp(datetime.date.fromisocalendar(year, int(parts["week"]), 1), "D", False)
    if month:
        number = int(month) if month.isdecimal() else month_number(month, foreign)
    else:
        number = 3 * (ROMAN.get(quarter or "i") or int(parts["quarter"])) - 2
    frequency = "D" if "day" in parts else "M" if month else "Q" if quarter else "Y"
    return Stamp(datetime.date(year, number, int(parts.get("day", 1))), frequency, short)


def _index(texts: Mapping[int, str], reading: str) -> pd.Index:
    stamps = [readings(text).get("") or readings(text)[reading] for text in texts.values()]
    frequency = stamps[0].frequency
    for (row, text), stamp in zip(texts.items(), stamps, strict=True):
        if stamp.frequency != frequency:
            raise ValueError(
                f"The date {text!r} in row {row} is of another frequency than the first, "
                f"{next(iter(texts.values()))!r}. If the file stacks several, choose one, as in "
                'frequency="monthly".'
            )
    firsts = [stamp.first_day for stamp in stamps]
    if all(stamp.short_year for stamp in stamps):  # From one row to the next, no century passes.
        years = np.unwrap([day.year for day in firsts], discont=90, period=100)
        years -= 100 * np.ceil((years.max() - _LATEST) / 100).astype(int)
        firsts = [day.replace(year=int(year)) for day, year in zip(firsts, years, strict=True)]
    days = pd.DatetimeIndex(pd.to_datetime([day.isoformat() for day in firsts]))
    if frequency in "QY":
        return days.to_period(frequency)
    periods = as_periods(days.unique().sort_values())
    if isinstance(periods, pd.PeriodIndex) and on_one_day_of_the_month(days):
        return days.to_period(periods.freq)
    return days.to_period("M") if frequency == "M" else days


def _most_regular(indexes: dict[str, pd.Index], example: str) -> pd.Index:
    """Among the readings of the same dates."""
    scores = {name: _regularity(index) for name, index in indexes.items()}
    best = [indexes[name] for name in scores if scores[name] == max(scores.values())]
    if all(index.equals(best[0]) for index in best):
        return best[0]
    if "months" in indexes:
        raise ValueError(
            f"The date {example!r} could be a month or a quarter. Write 1990M01 or 1990Q1."
        )
    raise ValueError(
        f"In the date {example!r}, day and month could be swapped, and the other dates do not "
        "tell. Pass day_first=True or day_first=False."
    )


def _regularity(index: pd.Index) -> int:
    """2 for even steps or business days; 1 for periods with a few missing; else 0."""
    dates = index.unique().sort_values()
    if isinstance(dates, pd.PeriodIndex):
        filled = len(dates) / (np.ptp(dates.asi8) + 1)
        return 2 if filled == 1 else int(filled > 0.7)
    steps = np.diff(dates.to_numpy()) / np.timedelta64(1, "D")
    return 2 * bool(len(set(steps)) == 1 or steps.max(initial=0) <= 4)
