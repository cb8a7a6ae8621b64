"""Reading a table of time series."""

import os
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from numbers import Real
from pathlib import Path

import numpy as np
import pandas as pd

from monpol.data.checks import listed, one_of, warn
from monpol.data.reader.calendar import completed, first_period, settled
from monpol.data.reader.cells import Cell, Grid
from monpol.data.reader.choosing import dated_grid, has_dates, undated_grid
from monpol.data.reader.dates import FREQUENCIES, frequency_of, of_frequency, read_dates, with_times
from monpol.data.reader.formats import read_grids
from monpol.data.reader.layout import ADDED_DATES, Table, find_table, surely_dated
from monpol.data.reader.long_tables import series_by_row, value_columns, widened
from monpol.data.reader.numbers import Column, is_number, only_words, read_numbers
from monpol.data.reader.parts_of_years import stacked, with_parts_joined

_Numbers = Callable[[Mapping[str, Column]], dict[str, np.ndarray]]


class _UnknownColumnError(ValueError):
    """The file is sound, and the request is not."""


def read_series(
    path: str | os.PathLike[str],
    *,
    columns: str | Sequence[str] | None = None,
    sheet: str | None = None,
    date_column: str | None = None,
    day_first: bool | None = None,
    decimal: str | None = None,
    missing: float | str | Sequence[float | str] | None = None,
    add_missing_dates: bool = False,
    encoding: str | None = None,
    first_date: str | None = None,
    frequency: str | None = None,
) -> pd.DataFrame:
    r"""Read time series from a text file, an Excel workbook or a Stata file of up to 50 MB.

    The result has float columns, with NaN in the gaps, and dates in ascending order: a
    `PeriodIndex` if they are monthly, quarterly or yearly, and else a `DatetimeIndex`. Most files
    need no option. Where one can be read in two ways, the error names the option that settles it.
    Announcements may share a day, and then keep their times.

    - `columns`: read only these, in this order.
    - `sheet`: the workbook's sheet, if several hold a table.
    - `date_column`: the name of the column of dates, if several have dates, or if they are
      written as `12970` for January 29, 1970. It is `""` if the header has no field for them.
    - `day_first`: whether `1/2/1990` is in February.
    - `decimal`: `"."` or `","`.
    - `missing`: further numbers or words that stand for a gap, such as `123456789`. An empty list
      says that no number does, and `""` that the fields missing from a short row are its last.
    - `add_missing_dates`: give a month, quarter or year that has no row an empty one. A VAR
      draws such gaps.
    - `encoding`: that of a text file, such as `"cp1250"`.
    - `first_date`: for a file without dates, that of its first row, such as `"1960Q1"`. It also
      settles the century of two-digit years, and what a decimal year stands for.
    - `frequency`: `"daily"`, `"monthly"`, `"quarterly"` or `"yearly"`, if the file stacks several,
      or if numbers such as 1 to 4 could be quarters, months or series.

    >>> from pathlib import Path
    >>> import monpol
    >>> _ = Path("macro.csv").write_text("date;rate\n1990Q1;8,25\n1990Q2;8,24")
    >>> monpol.read_series("macro.csv").rate.to_dict()
    {Period('1990Q1', 'Q-DEC'): 8.25, Period('1990Q2', 'Q-DEC'): 8.24}
    """
    path, codes = Path(path).expanduser(), _as_cells(missing)
    if decimal not in (None, ".", ","):
        raise ValueError(f'decimal must be "." or ",", not {decimal!r}.')
    if day_first not in (None, True, False):
        raise ValueError(f"day_first must be True or False, not {day_first!r}.")
    if frequency is not None:
        one_of("frequency", frequency, FREQUENCIES)
    if first_date is not None and date_column is not None:
        raise ValueError("Give first_date or date_column, not both.")
    first, aside = None if first_date is None else first_period(first_date, frequency), ""
    wanted = [columns] if isinstance(columns, str) else None if columns is None else list(columns)
    code = FREQUENCIES.get(frequency or "", "")
    try:
        grids = read_grids(path, sheet, encoding)
        if first is None or has_dates(grids):
            grid = dated_grid(grids, date_column)
        else:
            grid, date_column, first = undated_grid(grids, first), ADDED_DATES, None
        aside = " Its dates run across, so rows and columns change places in this." * grid.across
        table = with_parts_joined(find_table(grid, date_column, "" in (codes or ())), code)
        if not surely_dated(grid, date_column):
            aside = ' If it has no dates, give the first, as in first_date="1990Q1".'
        if frequency is not None:
            table = table.at(of_frequency(table.dates, frequency))
        dates = settled(read_dates(table.dates, day_first), table.dates, grid.doubt, first, code)
        numbers = partial(read_numbers, separator=grid.separator, decimal=decimal, missing=codes)
        if dates.has_duplicates and (found := series_by_row(table, dates, numbered=code == "Y")):
            frame = _from_a_long_table(table, dates, *found, wanted, numbers)
        else:
            dates = _of_announcements(table, dates) if dates.has_duplicates else dates
            frame = pd.DataFrame(numbers(_named_columns(table, wanted, grid)), dates)
        frame = stacked(frame, code) if wanted is None else frame
        if code and frequency_of(frame.index) != code:
            raise ValueError(f"It has no {frequency} dates. `frequency` converts nothing.")
        return completed(frame.sort_index(kind="stable"), add_missing_dates).rename_axis("date")
    except _UnknownColumnError as error:
        raise ValueError(f"{path}: {error}") from None
    except ValueError as error:
        raise ValueError(f"{path} cannot be read. {error}{aside}") from None


def _from_a_long_table(
    table: Table,
    dates: pd.Index,
    series: pd.Index,
    keys: list[str],
    wanted: list[str] | None,
    numbers: _Numbers,
) -> pd.DataFrame:
    values = value_columns(table, keys)
    if not values or len(set(values)) < len(values):
        raise ValueError("Its dates are repeated, and no column of values has a name of its own.")
    wide = widened(
        numbers({name: own for name, own in table.columns if name in values}), dates, series
    )
    if wanted is not None:
        return wide[[_known(name, list(wide)) for name in dict.fromkeys(wanted)]]
    if len(alike := wide.columns[wide.columns.str.casefold().str.strip(".*").duplicated(False)]):
        raise ValueError(
            f"Some series have names that are nearly alike: {listed(alike)}. Spell each series in "
            "one way, or if they do differ, name those that you want in `columns`."
        )
    if others := [repr(name) for name, _ in table.columns if name not in keys + values]:
        warn(f"The table is long, with a series for each {keys[0]}. Left out: {listed(others, 9)}.")
    return wide


def _of_announcements(table: Table, dates: pd.Index) -> pd.Index:
    """A day may have several rows, if they have times of their own, or are few and differ."""
    if isinstance(dates, pd.DatetimeIndex):
        dates = with_times(dates, table.dates.values())
        rows = set(zip(dates, *(own.values() for _, own in table.columns), strict=True))
        steps = dates.unique().sort_values().diff().dropna()
        irregular = steps.nunique() > 1 and steps.median() > pd.Timedelta(days=4)
        few = len(rows) == len(dates) and 3 * dates.nunique() > 2 * len(dates)
        if dates.is_unique or (irregular and few):
            return dates
    date = dates[dates.duplicated()][0]
    first, second, *_ = np.compress(dates == date, list(table.dates))
    beside_years = (
        ' If numbers beside the years are quarters or months, pass frequency="quarterly" or '
        '"monthly". If they stand for series, such as regions, pass frequency="yearly".'
    )
    raise ValueError(
        f"The date {str(date).removesuffix(' 00:00:00')} is repeated, in rows {first} and "
        f"{second}. Keep one row for each date, or name another `date_column`."
        + beside_years
        * (frequency_of(dates) == "Y")
    )


def _known(name: str, names: list[str]) -> str:
    try:
        return one_of("column", name, names)
    except ValueError as error:
        raise _UnknownColumnError(error) from None


def _as_cells(missing: object) -> list[Cell] | None:
    if missing is None:
        return None
    codes = missing if np.iterable(missing) and not isinstance(missing, str) else [missing]
    return [float(code) if isinstance(code, Real) else str(code).strip() for code in codes]


def _named_columns(table: Table, wanted: list[str] | None, grid: Grid) -> dict[str, Column]:
    names = [name for name, _ in table.columns]
    if not names:
        raise ValueError("It has dates, and no column beside them.")
    if grid.guessed_encoding and (foreign := [name for name in names if not name.isascii()]):
        warn(
            f"The file does not say how it is encoded. As {grid.guessed_encoding}, a column's name "
            f"is {foreign[0]!r}. If that is wrong, pass `encoding`."
        )
    chosen = names if wanted is None else wanted
    remarks = [name for name, column in table.columns if only_words(column)]
    if wanted is None and 0 < len(remarks) < len(names):
        chosen = [name for name in names if name not in remarks]
        warn(f"Columns of text, dates or times were left out: {listed(map(repr, remarks))}.")
    for name in chosen:
        if not name:
            column = table.columns[names.index("")][1]
            row = max(column, key=lambda row: is_number(column[row]))
            raise ValueError(
                f"Row {row} has a number in a column without a name. Name it, or delete it."
            )
        if names.count(_known(name, names)) > 1:
            raise ValueError(f"Two columns are named {name!r}. Give each a name of its own.")
    return {name: table.columns[names.index(name)][1] for name in chosen}
