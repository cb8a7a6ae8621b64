"""Tables with a row for each series and date, as statistical services and panels have them."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from monpol.data.reader.cells import plain
from monpol.data.reader.layout import Table
from monpol.data.reader.numbers import Column, is_gap, is_number

_VALUES = ("obs_value", "value", "obsvalue", "valeur", "wert")


def series_by_row(
    table: Table, dates: pd.Index, numbered: bool
) -> tuple[pd.Index, list[str]] | None:
    """If columns of words tell the rows of each date apart: each row's series, and those columns.

    Notes beside a few repeated dates tell rows apart too, but they make no panel. If the series may
    be `numbered`, whole numbers beside the dates count as words.
    """
    keys: dict[str, list[str]] = {}
    distinct = dates.nunique()
    words = {name: own for name, own in table.columns if _is_a_key(own)}
    for name, own in table.columns[max(table.after_dates - 1, 0) : table.after_dates + 1]:
        texts = [plain(cell) for cell in own.values()] if numbered else []
        if 0 < 2 * len(set(texts)) <= len(texts) and all(map(str.isdecimal, texts)):
            words[name] = {row: f"{name} {text}" for row, text in zip(own, texts, strict=True)}
    for name in sorted(words, key=lambda name: len(set(words[name].values()))):
        tidy = {cell: " ".join(plain(cell).split()) for cell in set(words[name].values())}
        more = keys | {name: [tidy[cell] for cell in words[name].values()]}
        if (count := len(set(zip(dates.asi8.tolist(), *more.values(), strict=True)))) > distinct:
            keys, distinct = more, count
    if distinct < len(dates) or not keys:
        return None
    series = pd.Index([" ".join(parts) for parts in zip(*keys.values(), strict=True)])
    rows, width = dates.nunique(), series.nunique()
    if 3 * rows > 2 * len(dates) or rows * width > 10 * len(dates) or 2 * width > len(dates):
        return None
    return series, list(keys)


def value_columns(table: Table, keys: list[str]) -> list[str]:
    """That of the observations, if it has a usual name, or else all that hold numbers."""
    numeric = [name for name, own in table.columns if name and any(map(is_number, own.values()))]
    numeric = [name for name in numeric if name not in keys]
    return [name for name in numeric if name.lower() in _VALUES] or numeric


def widened(values: Mapping[str, np.ndarray], dates: pd.Index, series: pd.Index) -> pd.DataFrame:
    """A column for each series. With several columns of values, as in `DE gdp`."""
    long = pd.DataFrame(values, pd.MultiIndex.from_arrays([dates, series]))
    wide = long.unstack().reindex(columns=series.unique(), level=1)
    names = [f"{key} {name}" if len(values) > 1 else key for name, key in wide.columns]
    return wide.set_axis(names, axis=1)


def _is_a_key(column: Column) -> bool:
    cells = set(column.values())
    return "" not in cells and not all(is_number(cell) or is_gap(cell) for cell in cells)
