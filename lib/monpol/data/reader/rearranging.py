"""Other layouts, each turned into the usual one: a header, and then a written date in each row."""

from dataclasses import replace
from itertools import pairwise, zip_longest

import pandas as pd

from monpol.data.reader import decimal_years
from monpol.data.reader.cells import Cell, Grid, plain, refuse_too_many_cells
from monpol.data.reader.dates import YEARS, readings
from monpol.data.reader.layout import ADDED_DATES, date_place, surely_dated, text_at
from monpol.data.reader.names import month_number, quarter_number
from monpol.data.reader.numbers import is_gap, is_number
from monpol.data.reader.parts_of_years import with_plain_years, with_years_filled

_LOOKED_AT = 30  # columns for decimal years, and rows for dates that run across


def rearranged(grid: Grid, date_column: str | None) -> Grid:
    """The same grid if it is the usual one, or if no other layout fits it."""
    grid = _with_written_dates(with_years_filled(with_plain_years(grid)), date_column)
    grid = _with_packed_dates_written(grid, date_column) if date_column else grid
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
    if (first + (end - top)).year not in YEARS:
        return replace(grid, rows=[], fault=f"From {first}, its rows would run past {YEARS[-1]}.")
    labels = [*[""] * (top - 1), ADDED_DATES, *map(str, pd.period_range(first, periods=end - top))]
    numbered: list[Cell] = [str(i) for i in range(1, max(map(len, grid.rows[:end])) + 1)]
    rows: list[list[Cell]] = [
        [label, *row] if label else []
        for label, row in zip(labels, [numbered] * (not top) + grid.rows, strict=False)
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
            doubt = decimal_years.doubt(list(texts.values()), dates)
            return replace(
                _rewritten(grid, place, dict(zip(texts, dates, strict=True))), doubt=doubt
            )
    return grid


def _with_packed_dates_written(grid: Grid, date_column: str) -> Grid:
    """12970 is January 29, 1970, if the dates then rise, and no other reading fits."""
    if (place := date_place(grid, date_column)) is None:
        return grid
    cells = pd.Series([text_at(row, place) for row in grid.rows], dtype=object)
    texts = cells[cells.str.fullmatch(r"\d{5,6}")]
    days, year_first = (
        pd.to_datetime(texts.str.zfill(6), format=form, errors="coerce")
        for form in ("%m%d%y", "%y%m%d")
    )
    days = days.mask(days > pd.Timestamp.now(), days - pd.DateOffset(years=100))
    serial = all(len(text) == 5 for text in texts) and texts.is_monotonic_increasing
    if serial or year_first.is_monotonic_increasing or not days.is_monotonic_increasing:
        return grid
    return _rewritten(grid, place, {i: f"{d.day} {d.month_name()} {d:%y}" for i, d in days.items()})


def _rewritten(grid: Grid, place: int, dates: dict[int, str]) -> Grid:
    rows = list(grid.rows)
    for i, date in dates.items():
        rows[i] = [*rows[i][:place], date, *rows[i][place + 1 :]]
    return replace(grid, rows=rows)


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
    if not any(map(decimal_years.is_decimal_year, labels)):
        return []
    named = [_written(part) for part in parts]
    if sum(map(bool, named)) < 2:
        return []
    joined = []
    for label, part in zip_longest(labels, named, fillvalue=""):
        year = label or year
        joined.append(f"{year}{part}" if part else label)
    return joined


def _written(part: str) -> str:
    """As it follows a year in a date."""
    month, quarter = month_number(part), quarter_number(part)
    return f"M{month}" if month else f"Q{quarter}" if quarter else ""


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
