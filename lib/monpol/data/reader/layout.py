"""Finding a table among a file's titles and notes: its dates, its header and its columns."""

import re
from dataclasses import dataclass

import numpy as np

from monpol.data.checks import warn
from monpol.data.reader.cells import Cell, Grid, plain, refuse_too_many_cells
from monpol.data.reader.dates import looks_like_a_date, month_number, readings
from monpol.data.reader.numbers import Column, is_gap, is_number

_LOOKED_AT = 300  # rows that hold something, to find the dates in
_DATE_NAME = re.compile(r"(sas|obs\w*[ _])?dat(e|es|um)|(time[ _]?)?(period)?|year|month|quarter")
# Such labels head a row about the series, and not the row of their names.
_ABOUT = re.compile(
    r".*:$|.*\b(\w*units?|updated?|multiplier|currency|source|notes?|comments?|release|frequency|"
    r"scale|decimals|einheit|dimension|stand)\b"
)
_FAILED = re.compile(r"#[A-Z/0]+[!?]|[+-]?inf(inity)?", re.IGNORECASE)  # as a formula does
HOW_TO_DATE = (
    "Write dates such as 1990-01-31, 1990M01 or 1990Q1. If a spreadsheet shows them as numbers "
    "such as 32874, format them as dates. If it has none, give the first, as in "
    'first_date="1990Q1".'
)
_PART_NAMES = {
    "month": ("month", "mon", "mo", "monat", "mois"),
    "quarter": ("quarter", "qtr", "quartal"),
    "day": ("day",),
}


@dataclass(frozen=True)
class Table:
    dates: dict[int, str]  # by row number
    columns: list[tuple[str, Column]]  # with their names, which may be empty or repeated

    def at(self, dates: dict[int, str]) -> "Table":
        """Only these of its rows."""
        return Table(
            dates, [(name, {row: own[row] for row in dates}) for name, own in self.columns]
        )


def dated_rows(grid: Grid, date_column: str | None) -> int:
    """Its first rows count once for a date, and once more for a number. No table gives 0."""
    rows, place = _leading_rows(grid), date_place(grid, date_column)
    if place is None:
        return 0
    dated = [row for row in rows if readings(_text(row, place))]
    return len(dated) + sum(_has_a_value(row, place) for row in dated)


def surely_dated(grid: Grid, date_column: str | None) -> bool:
    """Bare numbers such as 1818 are surely years only under such a name, or if they run on."""
    if (place := date_place(grid, date_column)) is None:
        return False
    texts = [_text(row, place) for row in _leading_rows(grid)]
    dates = [text for text in texts if readings(text)]
    if date_column or any(map(_names_the_dates, texts[:20])) or not all(map(is_number, dates)):
        return bool(dates)
    steps = np.abs(np.diff([float(text) for text in dates]))
    return len(steps) > 0 and bool(np.median(steps) <= 1)


def find_table(grid: Grid, date_column: str | None) -> Table:
    """In a grid that has `dated_rows`."""
    place = date_place(grid, date_column)
    assert place is not None
    rows = {number: row for number, row in enumerate(grid.rows, 1) if any(map(plain, row))}
    dated = {number: text for number, row in rows.items() if readings(text := _text(row, place))}
    filled = [number for number in dated if _has_a_value(rows[number], place)] or [*dated]
    used = {i for number in filled for i, cell in enumerate(rows[number]) if cell != ""} - {place}
    top = _header(rows, filled[0], place, used)
    header, body = rows[top], {}
    for number in (number for number in rows if number > top):
        if number in dated:
            body[number] = rows[number]
        else:
            inside = next(iter(body), number) < number < filled[-1]
            _refuse_unless_a_note(number, rows[number], header, place, used, inside)
            if number > filled[-1]:  # Below a note, a date alone is part of the note.
                for later in [one for one in dated if one > number]:
                    rows[later] = []
                    del dated[later]
    if grid.separator:
        header = _fitted_to_the_rows(header, body, place)

    parts = _date_parts(header, list(body.values()), place)
    if date_column is None and any(_text(header, i).lower() == "date" for i in range(place)):
        raise ValueError(f"The column of dates cannot be read. {HOW_TO_DATE}")
    dates = {
        number: dated[number] if "date" in parts else _joined(number, row, parts)
        for number, row in body.items()
    }
    places = used | {i for i, name in enumerate(header) if plain(name)}
    refuse_too_many_cells(len(places) * len(body))
    columns = {
        i: {number: row[i] if i < len(row) else "" for number, row in body.items()}
        for i in sorted(places - {*parts.values()})
    }
    # Without a name, what precedes the dates numbers the rows, and what has no number is a remark.
    return Table(
        dates,
        [
            (_name(header, i), column)
            for i, column in columns.items()
            if _name(header, i) or (i > place and any(map(is_number, column.values())))
        ],
    )


def _text(row: list[Cell], place: int) -> str:
    return plain(row[place]) if 0 <= place < len(row) else ""


def _has_a_value(row: list[Cell], place: int) -> bool:
    return any(map(is_number, row[place + 1 :])) or any(map(is_number, row[:place]))


def _name(header: list[Cell], place: int) -> str:
    cell = header[place] if place < len(header) else ""
    return plain(cell) if isinstance(cell, float) else " ".join(cell.split())


def _leading_rows(grid: Grid) -> list[list[Cell]]:
    return [row for row in grid.rows[: 10 * _LOOKED_AT] if len(row) > 1][:_LOOKED_AT]


def date_place(grid: Grid, name: str | None) -> int | None:
    """The column of that name, or else the first whose dates vary and are not mere numbers."""
    if name not in grid.date_places:
        grid.date_places[name] = _date_place(_leading_rows(grid), name)
    return grid.date_places[name]


def _date_place(leading: list[list[Cell]], name: str | None) -> int | None:
    if name is not None:
        return next((row.index(name) for row in leading if name in row), None)
    rows = [row for row in leading if any(map(is_number, row[:50]))] or leading[1:]
    ranks: dict[int, tuple[bool, bool, bool]] = {}
    for place in range(min(max(map(len, rows), default=0), _LOOKED_AT)):
        labelled = any(_names_the_dates(_text(row, place)) for row in leading[:20])
        if ranks and max(ranks.values()) >= (True, labelled, True):  # It cannot rank higher.
            continue
        dates = [text for row in rows if readings(text := _text(row, place))]
        if dates and 3 * len(dates) >= len(rows):
            written = not is_number(dates[0])
            if labelled or written or place < 2:
                varying = labelled or len(set(dates)) > 1
                ranks[place] = varying, labelled and written, labelled or written or place == 0
    return max(ranks, key=ranks.__getitem__, default=None)


def _names_the_dates(label: str) -> bool:
    return bool(label and _DATE_NAME.fullmatch(label.lower()))


def _header(rows: dict[int, list[Cell]], below: int, place: int, used: set[int]) -> int:
    """The last row of names above the data, unless an earlier one also names the dates."""

    def names_most(row: list[Cell], labelled: bool) -> bool:
        names = [_text(row, i) for i in used or set(range(len(row))) - {place}]
        names = [one for one in names if one and (labelled or not is_number(one))]
        names = [one for one in names if is_number(one) or not readings(one)]
        return 2 * len(names) >= max(len(used), 1) and not readings(_text(row, place))

    above = [number for number in reversed(rows) if number < below]
    for number in above[:4]:
        if _names_the_dates(_text(rows[number], place)) and names_most(rows[number], True):
            return number
    if fitting := [number for number in above if names_most(rows[number], False)]:
        return min(
            fitting, key=lambda number: bool(_ABOUT.match(_text(rows[number], place).lower()))
        )
    raise ValueError(
        f"It has no header. Add a row of names above row {below}, one for each column."
    )


def _refuse_unless_a_note(
    number: int, row: list[Cell], header: list[Cell], place: int, used: set[int], inside: bool
) -> None:
    """Outside the data, words such as Total and FRED-MD's Transform may head a row of numbers."""
    label, numbers = _text(row, place), sum(is_number(row[i]) for i in used if i < len(row))
    if numbers and (is_gap(label) or _FAILED.fullmatch(label)):
        raise ValueError(f"Row {number} has numbers and no date. Give it one, or delete it.")
    words = label.split()
    mistyped = re.search(r"\d", label) and len(words) < 3 and not label.startswith("#")
    mistyped = mistyped or any(readings(" ".join(words[:count])) for count in (1, 2, 3))
    if (numbers and (inside or mistyped)) or (looks_like_a_date(label) and not is_number(label)):
        raise ValueError(
            f"Row {number} has {label!r} where its date should be. Correct it, or delete the row."
        )
    names = [(_text(row, i), _text(header, i)) for i in used]
    if inside and label == _text(header, place) and any(new not in ("", old) for new, old in names):
        raise ValueError(f"Row {number} is a second header. Keep one table in a file or a sheet.")


def _fitted_to_the_rows(header: list[Cell], body: dict[int, list[Cell]], place: int) -> list[Cell]:
    """In text, a field too many or too few moves all those after it."""
    named = max(i + 1 for i, name in enumerate(header) if name != "")
    lengths = {len(row) for row in body.values()}
    one_short = lengths == {len(header) + 1} and all(row[-1] != "" for row in body.values())
    if one_short and place == 0 and not _names_the_dates(_text(header, 0)):  # As R writes it.
        message = f"The header lacks a field, so {header[0]!r} was taken to follow the dates."
        warn(message)
        return ["", *header]
    for number, row in body.items():
        if len(row) > len(header) and any(map(is_number, row[len(header) :])):
            raise ValueError(
                f"Row {number} has more fields than the header. Name every column, and check that "
                "no number holds the separator."
            )
    if short := [number for number, row in body.items() if len(row) < named]:
        warn(
            f"Row {short[0]} has fewer fields than the header, so its last columns were read as "
            "gaps. If a field is missing before them, or the file was cut short, mend it."
        )
    return header


def _date_parts(header: list[Cell], rows: list[list[Cell]], place: int) -> dict[str, int]:
    """Where the date is, or its year and its month or quarter, and perhaps its day."""
    if not all(len(_text(row, place)) == 4 for row in rows):
        return {"date": place}
    years = [_text(row, place) for row in rows]
    found = {
        part: i
        for part, names in _PART_NAMES.items()
        for i in range(len(header))
        if i != place and _text(header, i).lower() in names
    }
    if not found.keys() - {"day"} and 3 * len(set(years)) <= len(years):
        texts = {_text(row, place + 1) for row in rows}
        if all(re.fullmatch("[Qq]?0?[1-4]", text) for text in texts):
            found["quarter"] = place + 1
        elif all(map(_month, texts)):
            found["month"] = place + 1
    return {"year": place, **found} if found.keys() - {"day"} else {"date": place}


def _month(text: str) -> int:
    return month_number(text) or month_number(text.removeprefix("M"))


def _joined(number: int, row: list[Cell], parts: dict[str, int]) -> str:
    texts = {part: _text(row, place).removesuffix(".0") for part, place in parts.items()}
    if "month" in texts:
        date = "-".join(
            filter(None, [texts["year"], str(_month(texts["month"])), texts.get("day")])
        )
    else:
        date = f"{texts['year']}Q{texts['quarter'].lstrip('Qq')}"
    if not readings(date):
        raise ValueError(f"Row {number} has no possible date in {', '.join(texts.values())}.")
    return date
