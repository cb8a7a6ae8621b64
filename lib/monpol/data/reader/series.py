"""Reading a table of time series."""

import os
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from numbers import Real
from pathlib import Path
from typing import NoReturn

import numpy as np
import pandas as pd

from monpol.data.checks import listed, one_of, warn
from monpol.data.reader.cells import Cell, Grid
from monpol.data.reader.choosing import dated_grid, undated_grid
from monpol.data.reader.dates import FREQUENCIES, frequency_of, of_frequency, read_dates, readings
from monpol.data.reader.formats import read_grids
from monpol.data.reader.layout import Table, find_table, surely_dated
from monpol.data.reader.long_tables import series_by_row, value_columns, widened
from monpol.data.reader.numbers import Column, is_number, only_words, read_numbers
from monpol.data.reader.rearranging import ADDED_DATES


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
    need no option. Where one can be read in two ways, the error or the warning names the option
    that settles it.

    - `columns`: read only these, in this order.
    - `sheet`: the workbook's sheet, if several hold a table.
    - `date_column`: the name of the column of dates, if several have dates.
    - `day_first`: whether `1/2/1990` is in February.
    - `decimal`: `"."` or `","`.
    - `missing`: further numbers or words that stand for a gap, such as `123456789`. An empty list
      says that no number does.
    - `add_missing_dates`: give a month, quarter or year that has no row an empty one.
    - `encoding`: that of a text file, such as `"cp1250"`.
    - `first_date`: for a file without dates, that of its first row, such as `"1960Q1"`.
    - `frequency`: `"daily"`, `"monthly"`, `"quarterly"` or `"yearly"`, if the file stacks several.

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
    first, aside = None if first_date is None else _first_period(first_date, frequency), ""
    try:
        grids = read_grids(path, sheet, encoding)
        grid = dated_grid(grids, date_column) if first is None else undated_grid(grids, first)
        aside = " Its dates run across, so rows and columns change places in this." * grid.across
        date_column = date_column if first is None else ADDED_DATES
        table = find_table(grid, date_column)
        if not surely_dated(grid, date_column):
            aside = ' If it has no dates, give the first, as in first_date="1990Q1".'
        if frequency is not None:
            table = table.at(of_frequency(table.dates, frequency))
        dates = read_dates(table.dates, day_first)
        if frequency is not None and frequency_of(dates) != FREQUENCIES[frequency]:
            raise ValueError(f"It has no {frequency} dates. `frequency` converts nothing.")
        numbers = partial(read_numbers, separator=grid.separator, decimal=decimal, missing=codes)
        if dates.has_duplicates:
            frame = _from_a_long_table(table, dates, columns, numbers)
        else:
            frame = pd.DataFrame(numbers(_named_columns(table, columns, grid)), dates)
        return _complete(frame.sort_index(), add_missing_dates).rename_axis("date")
    except ValueError as error:
        raise ValueError(f"{path} cannot be read. {error}{aside}") from None


def _first_period(given: object, frequency: str | None) -> pd.Period:
    wanted = FREQUENCIES.get(frequency or "")
    periods = {
        pd.Period(stamp.first_day, wanted or stamp.frequency)
        for stamp in readings(str(given).strip()).values()
        if stamp.frequency in (wanted or stamp.frequency, "D")
    }
    if len(periods) != 1 or (period := periods.pop()).freqstr == "D":
        raise ValueError(
            'first_date must be a month, a quarter or a year, such as "1990-01", "1990Q1" or '
            f'"1990", and agree with any `frequency`. It is {given!r}.'
        )
    return period


def _from_a_long_table(
    table: Table,
    dates: pd.Index,
    wanted: str | Sequence[str] | None,
    numbers: Callable[[Mapping[str, Column]], dict[str, np.ndarray]],
) -> pd.DataFrame:
    found, values = series_by_row(table, dates), value_columns(table)
    if found is None or not values or len(set(values)) < len(values):
        _refuse_repeats(dates, list(table.dates))
    series, keys = found
    wide = widened(
        numbers({name: own for name, own in table.columns if name in values}), dates, series
    )
    if wanted is not None:
        names = [wanted] if isinstance(wanted, str) else wanted
        return wide[[one_of("column", name, list(wide)) for name in dict.fromkeys(names)]]
    if others := [repr(name) for name, _ in table.columns if name not in keys + values]:
        warn(f"The table is long, with a series for each {keys[0]}. Left out: {listed(others, 9)}.")
    return wide


def _as_cells(missing: object) -> list[Cell] | None:
    if missing is None:
        return None
    codes = missing if np.iterable(missing) and not isinstance(missing, str) else [missing]
    return [float(code) if isinstance(code, Real) else str(code).strip() for code in codes]


def _named_columns(
    table: Table, wanted: str | Sequence[str] | None, grid: Grid
) -> dict[str, Column]:
    names = [name for name, _ in table.columns]
    if not names:
        raise ValueError("It has dates, and no column beside them.")
    if grid.guessed_encoding and (foreign := [name for name in names if not name.isascii()]):
        warn(
            f"The file does not say how it is encoded. As {grid.guessed_encoding}, a column's name "
            f"is {foreign[0]!r}. If that is wrong, pass `encoding`."
        )
    chosen = [wanted] if isinstance(wanted, str) else list(names if wanted is None else wanted)
    remarks = [name for name, column in table.columns if only_words(column)]
    if wanted is None and 0 < len(remarks) < len(names):
        chosen = [name for name in names if name not in remarks]
        message = f"Columns of text or dates were left out: {listed(map(repr, remarks))}."
        warn(message)
    for name in chosen:
        if not name:
            row = next(
                row for row, cell in table.columns[names.index("")][1].items() if is_number(cell)
            )
            raise ValueError(
                f"Row {row} has a number in a column without a name. Name it, or delete it."
            )
        if names.count(one_of("column", name, names)) > 1:
            raise ValueError(f"Two columns are named {name!r}. Give each a name of its own.")
    return {name: table.columns[names.index(name)][1] for name in chosen}


def _refuse_repeats(dates: pd.Index, rows: list[int]) -> NoReturn:
    date = dates[dates.duplicated()][0]
    first, second, *_ = np.compress(dates == date, rows)
    raise ValueError(
        f"The date {str(date).removesuffix(' 00:00:00')} is repeated, in rows {first} and "
        f"{second}. Keep one row for each date, or name another `date_column`."
    )


def _complete(frame: pd.DataFrame, add: bool) -> pd.DataFrame:
    if not isinstance(frame.index, pd.PeriodIndex):
        return frame
    every = pd.period_range(frame.index[0], frame.index[-1])
    if len(every) > len(frame) and not add:
        raise ValueError(
            f"It has no row for {listed(every.difference(frame.index))}. Add what is missing, or "
            "pass add_missing_dates=True to get gaps there."
        )
    return frame.reindex(every)
