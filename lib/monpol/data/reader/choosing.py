"""Which of a file's grids to read: a workbook's sheet, or a text's separator."""

import pandas as pd

from monpol.data.checks import listed, warn
from monpol.data.reader.cells import Grid, plain
from monpol.data.reader.dates import readings
from monpol.data.reader.layout import HOW_TO_DATE, date_place, dated_rows, surely_dated
from monpol.data.reader.numbers import is_number
from monpol.data.reader.rearranging import ADDED_DATES, holds_numbers, rearranged, with_dates_from

_A_TABLE = 4  # A sheet of notes may hold a date or two, and score up to this.


def dated_grid(grids: list[Grid], date_column: str | None) -> Grid:
    changed = [rearranged(grid, date_column) for grid in grids]
    if not grids or not grids[0].sheet:  # Text that is a usual table is never read as another.
        usual = [grid for grid in changed if not grid.across]
        sure = [grid for grid in usual if grid.separator != " " and surely_dated(grid, date_column)]
        return _best(usual if sure else changed, date_column)
    tables = [i for i, grid in enumerate(changed) if dated_rows(grid, date_column) > _A_TABLE]
    # A first table in the usual layout is the main one, if those after it are in other layouts.
    if tables[1:] and [i for i in tables if changed[i] is grids[i]] != tables[:1]:
        _refuse_several([grids[i] for i in tables])
    chosen = _best([changed[i] for i in tables[:1]] or changed, date_column)
    others = [grid for i, grid in enumerate(grids) if i in tables or holds_numbers(grid)]
    if names := [repr(grid.sheet) for grid in others if grid.sheet != chosen.sheet]:
        warn(
            f"The sheet {chosen.sheet!r} was read, though others hold numbers too: "
            f"{listed(names, 20)}. Name the one that you mean as `sheet`."
        )
    return chosen


def undated_grid(grids: list[Grid], first: pd.Period) -> Grid:
    """With the dates added, in the column `ADDED_DATES`."""
    alone = len(grids) == 1 or not any(grid.sheet for grid in grids)
    if alone and any(_has_written_dates(rearranged(grid, None)) for grid in grids):
        raise ValueError("It has dates of its own. Leave out `first_date`.")
    changed = [with_dates_from(first, grid) for grid in grids]
    if len(sheets := [grid for grid in changed if grid.sheet and (grid.rows or grid.fault)]) > 1:
        _refuse_several(sheets)
    if not any(grid.rows for grid in changed):
        faults = [grid.fault for grid in changed if grid.fault]
        raise ValueError(faults[0] if faults else "It has no header with rows of numbers below.")
    return _best(changed, ADDED_DATES)


def _best(grids: list[Grid], date_column: str | None) -> Grid:
    def rank(grid: Grid) -> float:
        """A date may hold spaces, so they separate the fields only if nothing else does."""
        score = dated_rows(grid, date_column)
        return min(score, 0.5) if grid.separator == " " else score

    if not grids or not rank(grid := max(grids, key=rank)):
        named = "" if date_column is None else f" by the name {date_column!r}"
        raise ValueError(
            f"No column of dates was found{named}. It needs a header, and then a row for each "
            f"date. {HOW_TO_DATE}"
        )
    if grid.fault:
        raise ValueError(grid.fault)
    if grid.doubt:
        warn(grid.doubt)
    return grid


def _has_written_dates(grid: Grid) -> bool:
    if (place := date_place(grid, None)) is None:
        return False
    texts = [plain(row[place]) for row in grid.rows if place < len(row)]
    return sum(bool(readings(text)) and not is_number(text) for text in texts) > 1


def _refuse_several(sheets: list[Grid]) -> None:
    names = listed((repr(grid.sheet) for grid in sheets), 20)
    raise ValueError(f"Several sheets hold a table: {names}. Name one as `sheet`.")
