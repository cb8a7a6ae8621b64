"""Numbers as people write them, and what stands for a gap."""

import re
from collections.abc import Mapping, Sequence
from itertools import compress

import numpy as np

from monpol.data.reader.cells import Cell, plain
from monpol.data.reader.dates import CLOCK, readings

_GAPS = {"", ".", "..", "...", "-", "--", ":", "na", "n/a", "n.a.", "#na", "#n/a", "<na>", "nan"}
_GAPS |= {"nd", "nc", "null", "none", "#nv", "---", "....."}
_CODES = re.compile(r"-?(123456789|9{3,}(\.9+)?)|-99(\.9+)?")
_SIZE = (
    r"(?:(?:[1-9]\d{{0,2}}(?:[{groups} '’]\d{{3}})+|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)"
    r"(?:[eE][+-]?\d+)?"
)
_NUMBER = rf"(?:[+-]?{_SIZE}|\({_SIZE}\))(?u:\s)*%?"  # Brackets are an accountant's minus.
_WITH = {
    mark: re.compile(_NUMBER.format(mark=mark, groups=groups), re.ASCII)
    for mark, groups in (".,", ",.")
}
_BARE = re.compile("[+-]?" + _SIZE.format(mark=".", groups=","), re.ASCII)
_WITH_EITHER = re.compile("|".join(form.pattern for form in _WITH.values()), re.ASCII)
_FOR_PYTHON = {
    ".": str.maketrans("(", "-", ", '’)%"),
    ",": str.maketrans("(,", "-.", ". '’)%"),
}
_ONES = str.maketrans("23456789", "11111111")

Column = Mapping[int, Cell]  # by row number


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(_WITH_EITHER.fullmatch(plain(cell)))


def is_gap(cell: Cell) -> bool:
    return plain(cell).lower() in _GAPS


def only_words(column: Column) -> bool:
    """Remarks, names, dates or times, and not numbers that fail to be read."""
    return not all(map(is_gap, column.values())) and all(
        text.lower() in _GAPS
        or re.match(r"[^\W\d]", text)
        or CLOCK.match(text)
        or (readings(text) and not is_number(text))
        for text in map(plain, column.values())
    )


def read_numbers(
    columns: Mapping[str, Column],
    separator: str,
    decimal: str | None,
    missing: Sequence[Cell] | None,
) -> dict[str, np.ndarray]:
    """With NaN in the gaps. Unless `missing` is empty, what looks like a gap's code is refused."""
    words = _GAPS | {plain(code).lower() for code in missing or ()}
    codes = [float(code) for code in missing or () if _BARE.fullmatch(plain(code))]
    meanings = {name: _of_column(name, column, words) for name, column in columns.items()}
    shown = {name: _marks_shown(own) for name, own in meanings.items()}
    everywhere, values = set().union(*shown.values()), {}
    for name, own in meanings.items():
        if decimal is None and len(shown[name] or everywhere) != 1:
            everywhere = everywhere or _by_custom(columns, meanings, separator)
        marks = {decimal} if decimal else shown[name] or everywhere
        numbers = _chosen(name, columns[name], own, marks)
        values[name] = np.where(np.isin(numbers, codes), np.nan, numbers)
        if missing is None or len(missing):
            _refuse_codes(name, values[name], list(columns[name]))
    return values


def _of_column(name: str, column: Column, gaps: set[str]) -> np.ndarray:
    """By decimal mark and row, the value under that mark, or NaN."""
    cells = np.fromiter(column.values(), object)
    texts = ["" if isinstance(cell, float) else plain(cell) for cell in column.values()]
    written = ~np.fromiter(map(gaps.__contains__, map(str.lower, texts)), bool)
    meanings = np.full((len(_WITH), len(cells)), np.nan)
    own = [i for i in np.flatnonzero(~written) if isinstance(cells[i], float)]
    meanings[:, own] = cells[own]
    # Of its digits, only a leading zero decides what is a number. So a column has few shapes.
    joined = "\0".join(texts)
    shapes = joined.translate(_ONES).replace("10", "11").split("\0")
    distinct = set(shapes)
    for mark, values in zip(_WITH, meanings, strict=True):
        if fitting := set(filter(_WITH[mark].fullmatch, distinct)):
            fits = written & np.fromiter(map(fitting.__contains__, shapes), bool)
            numbers = compress(joined.translate(_FOR_PYTHON[mark]).split("\0"), fits.tolist())
            values[fits] = np.fromiter(map(float, map(str.rstrip, numbers)), float)
    if (unread := written & (np.isnan(meanings).all(0) | np.isinf(meanings).any(0))).any():
        row, cell = list(column)[unread.argmax()], cells[unread.argmax()]
        raise ValueError(
            f"Column {name!r} holds {cell[:80]!r} in row {row}, which is not a finite number. "
            f"Correct it; or if it marks a gap, pass missing={cell[:80]!r}; or leave the "
            "column out of `columns`."
        )
    return meanings


def _marks_shown(meanings: np.ndarray) -> set[str]:
    """The decimal marks of those numbers that can be read in only one way."""
    fits = ~np.isnan(meanings)
    return set(compress(_WITH, (fits & ~fits[::-1]).any(axis=1)))


def _by_custom(
    columns: Mapping[str, Column], meanings: Mapping[str, np.ndarray], separator: str
) -> set[str]:
    """For a file in which every mark is followed by just three digits. Both marks mean doubt."""
    differ = {name: (one < other) | (one > other) for name, (one, other) in meanings.items()}
    doubtful = [
        str(cell) for name in differ for cell in compress(columns[name].values(), differ[name])
    ]
    marks = {mark for mark in _WITH if any(mark in text for text in doubtful)}
    # Beside 999, a 1.000 may well be a thousand.
    mixed = any(
        own.any() and any(re.fullmatch(r"-?\d{3}", str(cell)) for cell in columns[name].values())
        for name, own in differ.items()
    )
    return set(_WITH) if "," in marks or separator == ";" or mixed else {"."}


def _chosen(name: str, column: Column, meanings: np.ndarray, marks: set[str]) -> np.ndarray:
    fitting, ways = meanings[[mark in marks for mark in _WITH]], np.isfinite(meanings).sum(axis=0)
    if not (unsettled := (ways > 0) & (fitting[0] != fitting[-1])).any():
        return fitting[0]
    row = list(column)[unsettled.argmax()]
    if ways[unsettled.argmax()] == 1:
        raise ValueError(
            f"Column {name!r} holds {column[row]!r} in row {row}, but other numbers, or `decimal`, "
            "have the other decimal mark. Use one mark throughout."
        )
    raise ValueError(
        f"Column {name!r} holds {column[row]!r} in row {row}, whose mark could be a decimal one or "
        'separate thousands. Pass decimal="." or decimal=",".'
    )


def _refuse_codes(name: str, values: np.ndarray, rows: list[int]) -> None:
    """A row of nines is a code if it is unlike the column's other numbers."""
    # Any other number is neither the largest in size nor the only negative one.
    for code in np.fmin.reduce(values).item(), np.fmax.reduce(values).item():
        if _CODES.fullmatch(text := plain(code)):
            others = values[np.isfinite(values) & (values != code)]
            if abs(code) > 3 * np.abs(others).max(initial=0) or code < 0 <= others.min(initial=0):
                raise ValueError(
                    f"Column {name!r} holds {text} in row {rows[np.argmax(values == code)]}, which "
                    f"looks like a code for a gap. If it is one, pass missing={text}. If it is a "
                    "true value, pass missing=[]."
                )
