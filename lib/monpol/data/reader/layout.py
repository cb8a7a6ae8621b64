"""Finding a table among a file's titles and notes: its dates, its header and its columns."""

import re
from dataclasses import dataclass

import numpy as np

from monpol.data.reader.cells import Cell, Grid, plain, refuse_too_many_cells
from monpol.data.reader.dates import VALID_YEARS, looks_like_a_date, readings
from monpol.data.reader.numbers import Column, is_gap, is_number

ADDED_DATES = "(first_date)"  # heads the dates that a file without any is given
_LOOKED_AT = 300  # rows that hold something, to find the dates in
_DATE_NAME = re.compile(r"(sas|obs\w*[ _])?dat(e|es|um)|(time[ _]?)?(period)?|year|month|quarter")
# Such labels head a row about the series, and not the row of their names.
_ABOUT = re.compile(
    r".*:$|.*\b(\w*units?|updated?|multiplier|currency|source|notes?|comments?|release|frequency|"
    r"scale|decimals|einheit|dimension|stand)\b"
)
_FAILED = re.compile(r"#[A-Z/0]+[!?]|[+-]?inf(inity)?", re.IGNORECASE)  # as a formula does
_UNIT = re.compile(
    r"[(\[].*[)\]]|%.*|.{0,12}[$€£¥].*|"
    r"(in )?(per ?cent|index|[bm]illions?|thousands?)( of .*| .*=.*)?",
    re.IGNORECASE,
)
_SPAN = re.compile(r".*\d{4}.*(-|\bto\b).*\d{4}.*")  # heads an average
HOW_TO_DATE = (
    f"Write dates such as 1990-01-31, 1990M01 or 1990Q1. {VALID_YEARS} If a spreadsheet shows them "
    "as numbers such as 32874, format them as dates. If 12970 is January 29, 1970, name its column "
    'as `date_column`. If it has no dates, give the first, as in first_date="1990Q1".'
)


@dataclass(frozen=True)
class Table:
    dates: dict[int, str]  # by row number
    columns: list[tuple[str, Column]]  # with their names, which may be empty or repeated
    after_dates: int = 0  # the place of the column that follows the dates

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
    dated = [row for row in rows if readings(text_at(row, place))]
    return len(dated) + sum(_has_a_value(row, place) for row in dated)


def surely_dated(grid: Grid, date_column: str | None) -> bool:
    """Bare numbers such as 1818 are surely years only under such a name, or if they run on."""
    if (place := date_place(grid, date_column)) is None:
        return False
    texts = [text_at(row, place) for row in _leading_rows(grid)]
    dates = [text for text in texts if readings(text)]
    if date_column or any(map(_names_the_dates, texts[:20])) or not all(map(is_number, dates)):
        return bool(dates)
    steps = np.abs(np.diff([float(text) for text in dates]))
    return len(steps) > 0 and bool(np.median(steps) <= 1)


def find_table(grid: Grid, date_column: str | None, short_rows: bool) -> Table:
    """In a grid that has `dated_rows`. With `short_rows`, the fields that a row lacks are gaps."""
    place = date_place(grid, date_column)
    assert place is not None
    rows = {number: row for number, row in enumerate(grid.rows, 1) if any(map(plain, row))}
    dated = {number: text for number, row in rows.items() if readings(text := text_at(row, place))}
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
            if number > filled[-1] and _has_a_value(rows[number], place):
                break  # Summaries follow, such as means.
            if number > filled[-1]:  # Below a note, a date alone is part of the note.
                for later in [one for one in dated if one > number]:
                    rows[later] = []
                    del dated[later]
    if grid.separator:
        header = _fitted_to_the_rows(header, body, place, date_column == "")
        if not short_rows:
            _refuse_short_rows(body, header)
    if date_column is None and any(text_at(header, i).lower() == "date" for i in range(place)):
        raise ValueError(f"The column of dates cannot be read. {HOW_TO_DATE}")
    places = used | {i for i, name in enumerate(header) if plain(name)}
    refuse_too_many_cells(len(places) * len(body))
    columns = {
        i: {number: row[i] if i < len(row) else "" for number, row in body.items()}
        for i in sorted(places - {place})
    }
    # Without a name, what precedes the dates numbers the rows, and what has no number is a remark,
    # unless it follows repeated dates, as a year's quarters do.
    kept = [
        i
        for i, column in columns.items()
        if _name(header, i)
        or (i > place and any(map(is_number, column.values())))
        or (i == place + 1 and len(set(dated.values())) < len(dated))
    ]
    dates = {number: dated[number] for number in body}
    return Table(
        dates, [(_name(header, i), columns[i]) for i in kept], sum(i < place for i in kept)
    )


def text_at(row: list[Cell], place: int) -> str:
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
    if name:
        return next((row.index(name) for row in leading if name in row), None)
    rows = [row for row in leading if any(map(is_number, row[:50]))] or leading[1:]
    ranks: dict[int, tuple[bool, bool, bool]] = {}
    for place in range(min(max(map(len, rows), default=0), _LOOKED_AT)):
        labelled = any(_names_the_dates(text_at(row, place)) for row in leading[:20])
        if ranks and max(ranks.values()) >= (True, labelled, True):  # It cannot rank higher.
            continue
        dates = [text for row in rows if readings(text := text_at(row, place))]
        if dates and 3 * len(dates) >= len(rows):
            written = not is_number(dates[0])
            if labelled or written or place < 2:
                varying = labelled or len(set(dates)) > 1
                ranks[place] = varying, labelled and written, labelled or written or place == 0
    return max(ranks, key=ranks.__getitem__, default=None)


def _names_the_dates(label: str) -> bool:
    return label == ADDED_DATES or bool(label and _DATE_NAME.fullmatch(label.lower()))


def _header(rows: dict[int, list[Cell]], below: int, place: int, used: set[int]) -> int:
    """The last row of names above the data, unless an earlier one also names the dates."""

    def names_most(row: list[Cell], labelled: bool) -> bool:
        names = [text_at(row, i) for i in used or set(range(len(row))) - {place}]
        names = [one for one in names if one and (labelled or not is_number(one))]
        names = [one for one in names if is_number(one) or not readings(one)]
        return 2 * len(names) >= max(len(used), 1) and not readings(text_at(row, place))

    def describes(number: int) -> bool:
        """A row of units or the like, and not of names."""
        units = sum(bool(_UNIT.fullmatch(text_at(rows[number], i))) for i in used)
        return 2 * units > len(used) or bool(_ABOUT.match(text_at(rows[number], place).lower()))

    def rank(number: int) -> tuple[bool, bool]:
        names = [name for i in used if (name := text_at(rows[number], i))]
        return describes(number), len(set(names)) < len(names)

    above = [number for number in reversed(rows) if number < below]
    labelled = [
        number
        for number in above[:4]
        if _names_the_dates(text_at(rows[number], place)) and names_most(rows[number], True)
    ]
    if labelled and not describes(labelled[0]):
        return labelled[0]
    if fitting := labelled + [number for number in above if names_most(rows[number], False)]:
        return min(fitting, key=rank)
    raise ValueError(
        f"It has no header. Add a row of names above row {below}, one for each column."
    )


def _refuse_unless_a_note(
    number: int, row: list[Cell], header: list[Cell], place: int, used: set[int], inside: bool
) -> None:
    """Outside the data, words such as Total and FRED-MD's Transform may head a row of numbers."""
    label, numbers = text_at(row, place), sum(is_number(row[i]) for i in used if i < len(row))
    if numbers and (is_gap(label) or _FAILED.fullmatch(label)):
        raise ValueError(f"Row {number} has numbers and no date. Give it one, or delete it.")
    words = label.split()
    mistyped = re.search(r"\d", label) and len(words) < 3 and not label.startswith("#")
    mistyped = mistyped or any(readings(" ".join(words[:count])) for count in (1, 2, 3))
    mistyped = mistyped and not _SPAN.fullmatch(label)
    if (numbers and (inside or mistyped)) or (looks_like_a_date(label) and not is_number(label)):
        raise ValueError(
            f"Row {number} has {label!r} where its date should be. Correct it, or delete the row. "
            f"{VALID_YEARS}"
        )
    names = [(text_at(row, i), text_at(header, i)) for i in used]
    if (
        inside
        and label == text_at(header, place)
        and any(new not in ("", old) for new, old in names)
    ):
        raise ValueError(f"Row {number} is a second header. Keep one table in a file or a sheet.")


def _fitted_to_the_rows(
    header: list[Cell], body: dict[int, list[Cell]], place: int, unnamed_dates: bool
) -> list[Cell]:
    """In text, a field too many moves all those after it."""
    one_short = place == 0 and {len(row) for row in body.values()} == {len(header) + 1}
    if one_short and unnamed_dates:
        return ["", *header]
    as_r = ' If only the dates have no name, as R writes them, pass date_column="".'
    for number, row in body.items():
        if len(row) > len(header) and any(map(is_number, row[len(header) :])):
            raise ValueError(
                f"Row {number} has more fields than the header. Name every column, and check that "
                f"no number holds the separator.{as_r * one_short}"
            )
    return header


def _refuse_short_rows(body: dict[int, list[Cell]], header: list[Cell]) -> None:
    """Nothing tells which field a row lacks, unless others have only remarks at their end."""
    lengths = {len(row) for row in body.values()} - {1} or {1}
    shortest, named = min(lengths), max(i + 1 for i, name in enumerate(header) if name != "")
    ends = [i + 1 for row in body.values() for i in range(shortest, len(row)) if is_number(row[i])]
    width = named if max(lengths) < named else max(ends, default=0)
    for number, row in body.items():
        if 1 < len(row) < width:
            raise ValueError(
                f"Row {number} has fewer fields than the header. Write NA in its gaps; or if they "
                'are always its last columns, pass missing="".'
            )
