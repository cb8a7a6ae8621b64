"""Dates that are written as numbers: 1990.25 for the second quarter, or 1990.1 for October."""

import re
from collections.abc import Sequence

import numpy as np
import pandas as pd

_NUMBER = re.compile(r"(1[6-9]|2[0-2])\d\d([.,]\d+)?", re.ASCII)
_YEAR_POINT_MONTH = re.compile(r"(\d{4})[.,](0[1-9]|1[012]?)")
_ROUNDING = 0.0075  # of a year. It allows for two decimals that were cut off.


def is_decimal_year(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text))


def as_dates(texts: Sequence[str]) -> list[str]:
    """For decimal years that mostly move by one month or one quarter. Otherwise, none."""
    years = np.array([float(text.replace(",", ".")) for text in texts])
    if len(years) < 3:
        return []
    for in_a_year, form in ((4, "{}Q{}"), (12, "{}-{:02}")):
        for shift in (0, 0.5):  # A number may stand for its period's middle.
            periods = np.round(years * in_a_year - shift)
            exact = np.abs(years - (periods + shift) / in_a_year).max() < _ROUNDING
            if exact and np.median(np.abs(np.diff(periods))) == 1:
                year, part = np.divmod(periods.astype(int), in_a_year)
                return [form.format(*pair) for pair in zip(year, part + 1, strict=True)]
    return _from_year_point_month(texts)


def as_period(text: str, frequency: str) -> pd.Period | None:
    """The month or the quarter that begins at this decimal year, if one does."""
    in_a_year, year = {"M": 12, "Q": 4}.get(frequency, 1), float(text.replace(",", "."))
    whole, part = divmod(round(year * in_a_year), in_a_year)
    exact = abs(year - whole - part / in_a_year) < _ROUNDING
    return pd.Period(str(whole), frequency) + part if exact else None


def doubt(texts: Sequence[str], dates: Sequence[str]) -> str:
    """From 1990.25 to 2000 is ten whole years, if each number stands for its quarter's end."""
    pairs = sorted(zip(dates, texts, strict=True))
    (first, text), (_, final) = pairs[0], pairs[-1]
    year = float(final.replace(",", "."))
    if not first.endswith(("Q2", "-02")) or abs(year - round(year)) > _ROUNDING:
        return ""
    earlier = first[:-1] + "1"
    return (
        f"The date {text} could be the start of {first} or the end of {earlier}. Pass "
        f'first_date="{first}" or first_date="{earlier}".'
    )


def _from_year_point_month(texts: Sequence[str]) -> list[str]:
    """A spreadsheet drops the zero of 1990.10, and keeps that of 1990.01."""
    parts = [match.groups() for text in texts if (match := _YEAR_POINT_MONTH.fullmatch(text))]
    months = {month for _, month in parts}
    if len(parts) < len(texts) or "1" not in months or not any(m[0] == "0" for m in months):
        return []
    return [f"{year}-{month:0<2}" for year, month in parts]
