"""Numbers as people write them, and what stands for a gap."""

import math
import re
from collections.abc import Collection, Mapping, Sequence

import numpy as np

from monpol.data.checks import warn
from monpol.data.reader.cells import Cell, plain
from monpol.data.reader.dates import readings

_GAPS = {"", ".", "..", "...", "-", "--", ":", "na", "n/a", "n.a.", "#na", "#n/a", "<na>", "nan"}
_GAPS |= {"nd", "nc", "null", "none", "#nv", "---", "....."}
_CODES = re.compile(r"-?(123456789|9{3,}(\.9+)?)|-99(\.9+)?")
_NUMBER = (
    r"[+-]?(?:(?:[1-9]\d{{0,2}}(?:[{groups} '’]\d{{3}})+|\d+)(?:[{mark}]\d*)?|[{mark}]\d+)"
    r"(?:[eE][+-]?\d+)?"
)
_WITH = {
    mark: re.compile(_NUMBER.format(mark=mark, groups=groups), re.ASCII)
    for mark, groups in (".,", ",.")
}
_FOR_PYTHON = {".": str.maketrans("", "", ", '’"), ",": str.maketrans(",", ".", ". '’")}

Column = Mapping[int, Cell]  # by row number


def is_number(cell: Cell) -> bool:
    return isinstance(cell, float) or bool(_meanings(cell))


def is_gap(cell: Cell) -> bool:
    return plain(cell).lower() in _GAPS


def only_words(column: Column) -> bool:
    """Remarks, names or dates, and not numbers that fail to be read."""
    texts = [text for cell in column.values() if (text := plain(cell)).lower() not in _GAPS]
    return bool(texts) and all(
        re.match(r"[^\W\d]", text) or (readings(text) and not is_number(text)) for text in texts
    )


def read_numbers(
    columns: Mapping[str, Column],
    separator: str,
    decimal: str | None,
    missing: Sequence[Cell] | None,
) -> dict[str, np.ndarray]:
    """With NaN in the gaps. Unless `missing` is empty, what looks like a gap's code is refused."""
    words = _GAPS | {plain(code).lower() for code in missing or ()}
    codes = [float(code) for code in missing or () if _WITH["."].fullmatch(plain(code))]
    meanings = {name: _of_column(name, column, words) for name, column in columns.items()}
    shown = {name: _marks_shown(own.values()) for name, own in meanings.items()}
    everywhere, values = set().union(*shown.values()), {}
    for name, own in meanings.items():
        if decimal is None and len(shown[name] or everywhere) != 1:
            everywhere = everywhere or _by_custom(columns, meanings, separator)
        marks = {decimal} if decimal else shown[name] or everywhere
        numbers = np.array([_chosen(name, row, columns[name], own[row], marks) for row in own])
        values[name] = np.where(np.isin(numbers, codes), np.nan, numbers)
        if missing is None or len(missing):
            _refuse_codes(name, values[name], list(own))
    return values


def _meanings(text: str) -> dict[str, float]:
    """Its value under each decimal mark that it could have."""
    text = plain(text).removesuffix("%").rstrip()
    if text.startswith("(") and text.endswith(")"):  # An accountant's minus.
        text = f"-{text[1:-1]}"
    return {
        mark: float(text.translate(_FOR_PYTHON[mark]))
        for mark, form in _WITH.items()
        if form.fullmatch(text)
    }


def _of_column(name: str, column: Column, gaps: set[str]) -> dict[int, dict[str, float]]:
    found = {}
    for row, cell in column.items():
        if isinstance(cell, float):
            found[row] = dict.fromkeys(_WITH, cell)
        elif plain(cell).lower() in gaps:
            found[row] = {}
        elif (own := _meanings(cell)) and all(map(math.isfinite, own.values())):
            found[row] = own
        else:
            raise ValueError(
                f"Column {name!r} holds {cell[:80]!r} in row {row}, which is not a finite number. "
                f"Correct it; or if it marks a gap, pass missing={cell[:80]!r}; or leave the "
                "column out of `columns`."
            )
    return found


def _marks_shown(meanings: Collection[dict[str, float]]) -> set[str]:
    """The decimal marks of those numbers that can be read in only one way."""
    return {mark for one in meanings if len(one) == 1 for mark in one}


def _by_custom(
    columns: Mapping[str, Column],
    meanings: Mapping[str, dict[int, dict[str, float]]],
    separator: str,
) -> set[str]:
    """For a file in which every mark is followed by just three digits."""
    doubtful = [
        str(columns[name][row])
        for name, own in meanings.items()
        for row, one in own.items()
        if len(set(one.values())) > 1
    ]
    marks = {mark for mark in _WITH if any(mark in text for text in doubtful)}
    # Beside 999, a 1.000 may well be a thousand.
    mixed = any(
        any(len(set(one.values())) > 1 for one in own.values())
        and any(re.fullmatch(r"-?\d{3}", str(cell)) for cell in columns[name].values())
        for name, own in meanings.items()
    )
    if (separator == ";" and len(marks) == 1) or (mixed and marks == {"."}):
        warn(
            f"In numbers such as {doubtful[0]}, the mark was read as a decimal one. If it "
            "separates thousands, pass the other as `decimal`."
        )
        return marks
    return set(_WITH) if "," in marks else {"."}


def _chosen(
    name: str, row: int, column: Column, meanings: dict[str, float], marks: set[str]
) -> float:
    fitting = {meanings.get(mark) for mark in marks}
    if not meanings:
        return np.nan
    if len(fitting) == 1 and (value := fitting.pop()) is not None:
        return value
    if len(meanings) == 1:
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
    for code in np.unique(values[np.abs(values) >= 99]).tolist():
        if _CODES.fullmatch(text := plain(code)):
            others = values[np.isfinite(values) & (values != code)]
            if abs(code) > 3 * np.abs(others).max(initial=0) or code < 0 <= others.min(initial=0):
                raise ValueError(
                    f"Column {name!r} holds {text} in row {rows[np.argmax(values == code)]}, which "
                    f"looks like a code for a gap. If it is one, pass missing={text}. If it is a "
                    "true value, pass missing=[]."
                )
