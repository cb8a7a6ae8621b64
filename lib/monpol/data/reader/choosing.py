"""Which of a file's grids to read: a workbook's sheet, or a text's separator."""

import pandas as pd

from monpol.data.checks import listed
from monpol.data.reader.cells import Grid, plain
from monpol.data.reader.dates import readings
from monpol.data.reader.layout import ADDED_DATES, HOW_TO_DATE, date_place, dated_rows, surely_dated
from monpol.data.reader.numbers import is_number
from monpol.data.reader.rearranging import holds_numbers, rearranged, with_dates_from

_A_TABLE = 4  # A sheet of notes may hold a date or two, and score up to this.


def dated_grid(grids: list[Grid], date_column: str | None) -> Grid:
    changed = [rearranged(grid, date_column) for grid in grids]
    if not grids or not grids[0].sheet:  # Text that is a usual table is never read as another.
        usual = [grid for grid in changed if not grid.across]
        sure = [grid for grid in usual if grid.separator != " " and surely_dated(grid, date_column)]
        return _best(usual if sure else changed, date_column)
    tables = [grid for grid in changed if dated_rows(grid, date_column) > _A_TABLE]
    # A column's name picks its sheet. Otherwise one whose dates were not found may be meant.
    rivals = [
        grid for grid in changed if grid in tables or (not date_column and holds_numbers(grid))
    ]
    if len(rivals) > 1:
        _refuse_several(rivals)
    return _best(tables or changed, date_column)


def has_dates(grids: list[Grid]) -> bool:
    """Written ones, and not numbers that could be years. Among several sheets, nothing tells."""
    alone = len(grids) == 1 or not any(grid.sheet for grid in grids)
    return alone and any(_has_written_dates(rearranged(grid, None)) for grid in grids)


def undated_grid(grids: list[Grid], first: pd.Period) -> Grid:
    """With the dates added, in the column `ADDED_DATES`."""
    changed = [with_dates_from(first, grid) for grid in grids]
    if len(sheets := [grid for grid in changed if grid.sheet and (grid.rows or grid.fault)]) > 1:
        _refuse_several(sheets)
    if not any(grid.rows for grid in changed):
        faults = [grid.fault for grid in changed if grid.fault]
        raise ValueError(faults[0] if faults else "It has no rows of numbers.")
    return _best(changed, ADDED_DATES)


def _best(grids: list[Grid], date_column: str | None) -> Grid:
    def rank(grid: Grid) -> float:
        """A date may hold spaces, so they separate the fields only if nothing else does."""
        score = dated_rows(grid, date_column)
        return min(score, 0.5) if grid.separator == " " else score

    if not grids or not rank(grid := max(grids, key=rank)):
        named = f" by the name {date_column!r}" if date_column else ""
        raise ValueError(
            f"No column of dates was found{named}. It needs a header, and then a row for each "
            f"date. {HOW_TO_DATE}"
        )
    if grid.fault:
        raise ValueError(grid.fault)
    return grid


def _has_written_dates(grid: Grid) -> bool:
    if (place := date_place(grid, None)) is None:
        return False
    texts = [plain(row[place]) for row in grid.rows if place < len(row)]
    return sum(bool(readings(text)) and not is_number(text) for text in texts) > 1


def _refuse_several(sheets: list[Grid]) -> None:
    names = listed((repr(grid.sheet) for grid in sheets), 20)
    raise ValueError(f"Several sheets hold a table: {names}. Name one as `sheet`.")
