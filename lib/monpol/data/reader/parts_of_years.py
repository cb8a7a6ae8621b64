"""Years whose months or quarters stand apart: in a column beside them, or across the header.

A word says that something is a month or a quarter: its own name, or its column's. A bare number
could as well be a region's, and counts only if `frequency` says so.
"""

import re
from dataclasses import replace

import pandas as pd

from monpol.data.checks import listed, warn
from monpol.data.reader.cells import Grid, plain
from monpol.data.reader.dates import readings
from monpol.data.reader.layout import Table, text_at
from monpol.data.reader.names import ROMAN, frequency_named, month_number, quarter_number
from monpol.data.reader.numbers import is_number

_IN_A_YEAR = {"M": 12, "Q": 4}
_YEAR = re.compile(r"[12]\d{3}")
_FORMATTED_YEAR = re.compile(r"([12])[,. ']?(\d{3})(?:[.,]0+)?")
_WHOLE_YEAR = re.compile(r"m13|q05|a01|s03|annual.*|year|total|mean|average", re.IGNORECASE)
_HALF_YEAR = re.compile(r"S0[12]")  # Like the codes above, it is the BLS's.


def with_plain_years(grid: Grid) -> Grid:
    """Under the heading `year`, a format for numbers may have made 2020.0 or 2,020 of a year."""
    heads = ((i, text_at(row, i)) for row in grid.rows[:20] for i in range(min(len(row), 5)))
    if (place := next((i for i, text in heads if text.lower() == "year"), None)) is None:
        return grid
    matches = [_FORMATTED_YEAR.fullmatch(text_at(row, place)) for row in grid.rows]
    numbers = sum(is_number(text_at(row, place)) for row in grid.rows)
    if not 0 < numbers == sum(map(bool, matches)):  # Decimal years are another matter.
        return grid
    if all(year[0].isdecimal() for year in matches if year):
        return grid
    rows = [
        [*row[:place], year[1] + year[2], *row[place + 1 :]] if year else row
        for row, year in zip(grid.rows, matches, strict=True)
    ]
    return replace(grid, rows=rows)


def with_years_filled(grid: Grid) -> Grid:
    """A year that is written only at its first month or quarter is repeated below."""
    for place in range(3):
        top = [text_at(row, place) for row in grid.rows[:60] if text_at(row, place + 1)]
        if not 0 < sum(bool(_YEAR.fullmatch(text)) for text in top) < top.count(""):
            continue
        rows, year = [], ""
        for row in grid.rows:
            year, part = text_at(row, place) or year, text_at(row, place + 1)
            fits = _YEAR.fullmatch(year) and (_number(part, "Q") or _number(part, "M"))
            rows.append([*row[:place], year, *row[place + 1 :]] if fits else row)
        return replace(grid, rows=rows)
    return grid


def with_parts_joined(table: Table, frequency: str) -> Table:
    """Its years, with the month or the quarter of another column, and perhaps a day."""
    years = table.dates
    if not all(map(_YEAR.fullmatch, years.values())):
        return table
    repeated = len(set(years.values())) < len(years)
    found: dict[str, int] = {}
    for i, (name, column) in enumerate(table.columns):
        kind = "D" if name.lower() == "day" else frequency_named(name, foreign=False)
        if len(name) == 1 or not kind:  # In a yearly table, m may be money.
            texts = set(map(plain, column.values())) if repeated else set()
            kind = _kind(name, texts, frequency, beside=i == table.after_dates)
        found.setdefault(kind, i)
    if not (kind := "M" if "M" in found else "Q" if "Q" in found else ""):
        return table
    dates, parts = {}, table.columns[found[kind]][1]
    days = table.columns[found["D"]][1] if "D" in found and kind == "M" else {}
    numbers = {cell: _number(plain(cell), kind) for cell in set(parts.values())}
    if any(_HALF_YEAR.fullmatch(plain(cell)) for cell in numbers):
        warn("The rows of half-years were left out.")
    for row, year in years.items():
        if numbers[parts[row]] or not _is_a_summary(plain(parts[row])):
            day = f"-{plain(days[row])}" if days else ""
            dates[row] = f"{year}{'-' if kind == 'M' else 'Q'}{numbers[parts[row]]}{day}"
            if not readings(dates[row]):
                raise ValueError(f"Row {row} has no possible date in {year}, {parts[row]}{day}.")
    used = {i for part, i in found.items() if part}
    rest = [one for i, one in enumerate(table.columns) if i not in used]
    return Table(years, rest).at(dates) if dates else table


def stacked(frame: pd.DataFrame, frequency: str) -> pd.DataFrame:
    """One series, if the rows are years and the columns most of their months or quarters."""
    if getattr(frame.index, "freqstr", "") != "Y-DEC" or frequency == "Y":
        return frame
    for kind, count in _IN_A_YEAR.items():
        if 4 * len(frame.columns) < 3 * count:
            continue
        names = [name for name in frame if _number(name, kind, bare=frequency == kind)]
        parts = frame[names].set_axis([_number(name, kind) for name in names], axis=1)
        if 4 * len(names) >= 3 * count and parts.columns.is_unique:
            if others := [repr(name) for name in frame if name not in names]:
                warn(f"The columns are parts of each year. Left out: {listed(others)}.")
            dates = [year.asfreq(kind, "start") + i for year in frame.index for i in range(count)]
            values = parts.reindex(columns=range(1, count + 1)).to_numpy().ravel()
            series = pd.Series(values, pd.PeriodIndex(dates)).sort_index()
            return series[series.first_valid_index() : series.last_valid_index()].to_frame("value")
    return frame


def _kind(name: str, texts: set[str], frequency: str, beside: bool) -> str:
    """M or Q, if a column of these texts holds months or quarters."""
    if not 1 < len(texts) < 40 or frequency == "Y":
        return ""
    texts = {text for text in texts if not _is_a_summary(text)}
    for kind in "QM":
        # Words settle it if they fill a year: M1, M2 and M3 alone are kinds of money.
        named = {_number(text, kind, bare=False) for text in texts}
        if len(named - {0}) == _IN_A_YEAR[kind]:
            return kind
    # One misspelt part must be refused in its row, and not turn the others into series.
    unread = {kind: [text for text in texts if not _number(text, kind)] for kind in "QM"}
    fitting = [
        kind
        for kind, own in unread.items()
        if 4 * len(own) <= len(texts) and not any(map(is_number, own))
    ]
    if not (texts and fitting) or (len(name) == 1 and not beside):
        return ""
    if name.lower().startswith(("period", "périod", "períod")):
        return frequency if frequency in fitting else fitting[0]
    told = frequency_named(name, foreign=True) or frequency * beside
    return told if told in fitting else ""


def _is_a_summary(text: str) -> bool:
    return bool(_WHOLE_YEAR.fullmatch(text) or _HALF_YEAR.fullmatch(text))


def _number(text: str, kind: str, bare: bool = True) -> int:
    """That of the month or the quarter, or else 0."""
    if is_number(text):
        whole = re.fullmatch(r"(\d\d?)([.,]0*)?", text)
        return int(whole[1]) if bare and whole and int(whole[1]) <= _IN_A_YEAR[kind] else 0
    if kind == "M":
        return month_number(text)
    return quarter_number(text) or ROMAN.get(text.lower(), 0) * bare
