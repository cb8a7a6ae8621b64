"""Other layouts, each turned into the usual one: a header, and then a written date in each row."""

from dataclasses import replace
from itertools import pairwise, zip_longest

import pandas as pd

from monpol.data.reader import decimal_years
from monpol.data.reader.cells import Cell, Grid, plain, refuse_too_many_cells
from monpol.data.reader.dates import month_number, readings
from monpol.data.reader.layout import date_place, surely_dated
from monpol.data.reader.numbers import is_gap, is_number

ADDED_DATES = "(first_date)"
_LOOKED_AT = 30  # columns for decimal years, and rows for dates that run across


def rearranged(grid: Grid, date_column: str | None) -> Grid:
    """The same grid if it is the usual one, or if no other layout fits it."""
    grid = _with_written_dates(grid, date_column)
    return grid if date_column or surely_dated(grid, None) else _transposed(grid) or grid


def with_dates_from(first: pd.Period, grid: Grid) -> Grid:
    """With a first column of dates, for the rows from the header to the last that has a number."""
    numeric = [_is_numeric(row) for row in grid.rows]
    top = next((i for i, pair in enumerate(pairwise(numeric)) if all(pair)), None)
    if top is None:
        return replace(grid, rows=[])
    while top and (numeric[top - 1] or all(map(is_gap, grid.rows[top - 1]))):
        top -= 1
    end = len(numeric) - numeric[::-1].index(True)
    if not top:
        return replace(grid, rows=[], fault="It has no header. Add a name for each column.")
    if (first + (end - top)).year > 2259:
        return replace(grid, rows=[], fault=f"From {first}, its rows would run past 2259.")
    labels = [*[""] * (top - 1), ADDED_DATES, *map(str, pd.period_range(first, periods=end - top))]
    rows: list[list[Cell]] = [
        [label, *row] if label else [] for label, row in zip(labels, grid.rows, strict=False)
    ]
    empty = next((i + 1 for i in range(top, end) if not any(map(plain, grid.rows[i]))), 0)
    fault = f"Row {empty} is empty, and may or may not be a date. Delete it, or write NA in it."
    return replace(grid, rows=rows, fault=grid.fault or fault * bool(empty))


def holds_numbers(grid: Grid) -> bool:
    """Enough to be a table, and more than a sheet of notes has."""
    counts = [sum(map(is_number, row[:300])) for row in grid.rows[:3000]]
    return sum(count > 0 for count in counts) >= 2 and sum(counts) >= 12 and max(counts) > 1


def _is_numeric(row: list[Cell]) -> bool:
    numbers = sum(map(is_number, row))
    return numbers > 0 and 2 * numbers >= sum(not is_gap(cell) for cell in row)


def _with_written_dates(grid: Grid, date_column: str | None) -> Grid:
    """A column of decimal years is written out, unless another column has the dates."""
    known = date_place(grid, date_column)
    sure = known is not None and surely_dated(grid, date_column)
    for place in [known] if known is not None and (sure or date_column) else range(_LOOKED_AT):
        texts = {
            i: text
            for i, row in enumerate(grid.rows)
            if place < len(row) and decimal_years.is_decimal_year(text := plain(row[place]))
        }
        if dates := decimal_years.as_dates(list(texts.values())):
            rows = list(grid.rows)
            for i, date in zip(texts, dates, strict=True):
                rows[i] = [*rows[i][:place], date, *rows[i][place + 1 :]]
            doubt = decimal_years.doubt(list(texts.values()), dates)
            return replace(grid, rows=rows, doubt=doubt)
    return grid


def _transposed(grid: Grid) -> Grid | None:
    """If a row near the top holds the dates. The first column that names each series is kept."""
    for top, row in enumerate(grid.rows[:_LOOKED_AT]):
        joined = _with_months(row, grid.rows[top + 1 : top + 2])
        labels: list[Cell] = [*(joined or map(plain, row))]
        places = [i for i, label in enumerate(labels) if _is_a_date(str(label))]
        if len(places) < 2 or not places[0] or not _run_on([str(labels[i]) for i in places]):
            continue
        below = grid.rows[top + 1 + bool(joined) :]
        if body := [own for own in below if any(map(plain, own[places[0] :]))]:
            refuse_too_many_cells(len(body) * max(map(len, [labels, *body])))
            columns = [list(own) for own in zip_longest(labels, *body, fillvalue="")]
            names = max(columns[: places[0]], key=_distinct_words)
            rows = [*[[]] * (places[0] - 1), ["date", *names[1:]], *columns[places[0] :]]
            return _with_written_dates(replace(grid, rows=rows, across=True), "date")
    return None


def _with_months(row: list[Cell], below: list[list[Cell]]) -> list[str]:
    """The BEA puts each year above its first month or quarter. Any other row gives nothing."""
    labels, year = [plain(cell) for cell in row], ""
    parts = [plain(cell) for cell in below[0]] if below else []
    named = [part.upper() in ("Q1", "Q2", "Q3", "Q4") or _is_a_month(part) for part in parts]
    if sum(named) < 2:
        return []
    joined = []
    for label, part, is_part in zip_longest(labels, parts, named, fillvalue=""):
        year = label or year
        joined.append(f"{year} {part}" if is_part else label)
    return joined


def _is_a_month(text: str) -> bool:
    return text.isalpha() and bool(month_number(text))


def _is_a_date(text: str) -> bool:
    return bool(readings(text)) or decimal_years.is_decimal_year(text)


def _run_on(dates: list[str]) -> bool:
    """A row of numbers near 2000 is no row of years."""
    if not all(map(decimal_years.is_decimal_year, dates)):
        return len(set(dates)) > 1
    years = [float(date.replace(",", ".")) for date in dates]
    return all(0 < abs(after - before) <= 1 for before, after in pairwise(years))


def _distinct_words(column: list[Cell]) -> int:
    return len({cell for cell in column[1:] if cell != "" and not is_number(cell)})
