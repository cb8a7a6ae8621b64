"""Workbooks and Stata files as grids, through openpyxl, xlrd and pandas."""

import io
import warnings
import zipfile
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache, partial
from typing import Any

import pandas as pd

from monpol.data.checks import listed, warn
from monpol.data.reader.cells import (
    Cell,
    Grid,
    as_cell,
    refuse_too_many_bytes,
    refuse_too_many_cells,
)


def xlsx_grids(content: bytes, sheet: str | None) -> list[Grid]:
    import openpyxl

    with _parsing("It is a workbook that was cut short", "Save it again."):
        unpacked = sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(content)).infolist())
    refuse_too_many_bytes(unpacked, "It unpacks to", factor=4)
    problem = "It is no .xlsx workbook that can be read", "If it is an archive, unpack it."
    with _parsing(*problem):
        opened = partial(openpyxl.load_workbook, read_only=True)
        values = opened(io.BytesIO(content), data_only=True)
        formulas = cache(lambda: opened(io.BytesIO(content)))
        visible = {tab.title: tab.sheet_state == "visible" for tab in values.worksheets}
    wanted = _wanted(visible, sheet)
    with _parsing(*problem):
        return [Grid(_xlsx_rows(values[name], formulas), name) for name in wanted]


def xls_grids(content: bytes, sheet: str | None) -> list[Grid]:
    import xlrd

    problem = "It is no .xls workbook that can be read", "If it has a password, save it without."
    with _parsing(*problem):
        book = xlrd.open_workbook(file_contents=content, logfile=io.StringIO(), ragged_rows=True)
    wanted = _wanted({tab.name: not tab.visibility for tab in book.sheets()}, sheet)
    with _parsing(*problem):
        return [Grid(_xls_rows(book, name), name) for name in wanted]


def stata_grid(content: bytes) -> Grid:
    """A value's label gives way to its number."""
    with _parsing("It is no Stata file that can be read", "Save it again, or as CSV."):
        table = pd.read_stata(io.BytesIO(content), convert_categoricals=False)
    refuse_too_many_cells(table.size)
    rows = table.astype(object).where(table.notna(), None).to_numpy().tolist()
    return Grid([[as_cell(value) for value in row] for row in [list(table), *rows]])


@contextmanager
def _parsing(problem: str, way_out: str) -> Iterator[None]:
    """These libraries pass on whatever their parsers raise, and warn of styles and charts."""
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except Exception as error:
        raise ValueError(f"{problem} ({str(error)[:200]}). {way_out}") from None


def _wanted(visible: Mapping[str, bool], sheet: str | None) -> list[str]:
    if sheet is None:
        if hidden := [repr(name) for name in visible if not visible[name]]:
            warn(f"Hidden sheets were passed over: {listed(hidden)}. To read one, pass `sheet`.")
        return [name for name in visible if visible[name]]
    if sheet not in visible:
        names = ", ".join(map(repr, visible))
        raise ValueError(f"It has no sheet {sheet!r}. Its sheets are: {names}.")
    return [sheet]


def _xlsx_rows(values: Any, formulas: Callable[[], Any]) -> list[list[Cell]]:
    """The workbook's `formulas` take a second reading, which only a cell without a value needs."""
    from openpyxl.cell.read_only import EMPTY_CELL

    rows: list[list[Cell]] = []
    blank, count = set(), 0
    values.reset_dimensions()  # Some programs state them wrongly.
    for row in values.iter_rows():
        # A sheet has at most a million rows, so none counts for fewer than nine cells.
        refuse_too_many_cells(count := count + max(len(row), 9))
        blank |= {
            (len(rows), i)
            for i, cell in enumerate(row)
            if cell.value is None and cell.data_type == "n" and cell is not EMPTY_CELL
        }
        rows.append([as_cell(cell.value) for cell in row])
    if blank:
        written = formulas()[values.title]
        written.reset_dimensions()
        for number, row in enumerate(written.iter_rows()):
            for i, cell in enumerate(row):
                if cell.data_type == "f" and (number, i) in blank:
                    rows[number][i] = f"{cell.value} (a formula that no spreadsheet has computed)"
    return rows


def _xls_rows(book: Any, name: str) -> list[list[Cell]]:
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            return xlrd.xldate_as_datetime(cell.value, book.datemode)
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return xlrd.error_text_from_code[cell.value]
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value

    tab = book.sheet_by_name(name)
    refuse_too_many_cells(sum(map(tab.row_len, range(tab.nrows))))
    return [[as_cell(value(cell)) for cell in row] for row in tab.get_rows()]
