"""A file as rows of cells, before anything is known of what they hold."""

import csv
import datetime
import io
import math
import re
import unicodedata
from dataclasses import dataclass, field
from typing import Any

LARGEST_MB = 50  # The largest file that we know of, a century of daily prices, has 2.
_MOST_CELLS = 10_000_000
SAVE_IT = "Save it as CSV or as .xlsx."
_KEEP_LESS = "Save the columns that you need in a file of their own, or read it with pandas."
_END = "\uffff"  # no character, so it can mark the end of the text

Cell = str | float  # A float is a workbook's own number, whose decimal mark is in no doubt.


@dataclass(frozen=True)
class Grid:
    rows: list[list[Cell]]
    sheet: str = ""  # of a workbook
    separator: str = ""  # of a text file
    guessed_encoding: str = ""
    fault: str = ""  # an error, should this grid be the one that is read
    doubt: str = ""  # about its dates, which `first_date` settles
    across: bool = False  # Its rows are the file's columns.
    date_places: dict[str | None, int | None] = field(default_factory=dict, init=False)  # a cache


def text_grids(content: bytes, encoding: str | None) -> list[Grid]:
    """The text, split in each way that it might be."""
    text, guessed = _decode(content, encoding)
    if "\0" in text:
        raise ValueError(
            f"It is no text, workbook or Stata file. {SAVE_IT} If it is UTF-16 text without a "
            'byte-order mark, pass encoding="utf-16-le" or "utf-16-be".'
        )
    named = re.match(r'"?sep=(.)"?\s', text)  # Excel's own way to say it
    separators = named[1] if named else [mark for mark in "\t;,| " if mark in text]
    return [_split(text, mark, guessed) for mark in separators or ","]


def as_cell(value: object) -> Cell:
    """From what a library has read."""
    match value:
        case None:
            return ""
        case datetime.date() as date:
            return str(date)[:19].removesuffix(" 00:00:00")
        case int() | float() as number if not isinstance(number, bool):
            return float(number) if math.isfinite(number) else str(number)
        case other:
            return str(other).strip().replace("\0", "\ufffd")  # As in text, no cell holds one.


def refuse_too_many_cells(count: int) -> None:
    if count > _MOST_CELLS:
        raise ValueError(f"Its table has over {_MOST_CELLS:,} cells. {_KEEP_LESS}")


def plain(cell: Cell) -> str:
    """With ordinary digits, spaces and minus signs."""
    if isinstance(cell, float):
        return repr(cell).removesuffix(".0")
    if cell.isascii():
        return cell
    return re.sub("[−–—]", "-", unicodedata.normalize("NFKC", cell)).strip("\u200b\ufeff ")


def refuse_too_many_bytes(size: int, what: str, factor: int = 1) -> None:
    if size > (limit := factor * LARGEST_MB) * 1e6:
        raise ValueError(f"{what} {size / 1e6:,.0f} MB, and the limit is {limit}. {_KEEP_LESS}")


def _decode(content: bytes, encoding: str | None) -> tuple[str, str]:
    """The text, and its encoding if that was a guess."""
    if not content:  # Beautiful Soup would log that it could not decode it.
        return "", ""
    if not encoding:
        from bs4 import UnicodeDammit

        found = UnicodeDammit(content, user_encodings=["utf-8", "cp1252"])
        name = found.original_encoding or ""
        return found.unicode_markup or "", "" if name.startswith("utf") else name
    try:
        return content.decode(encoding).removeprefix("\ufeff"), ""
    except LookupError:
        raise ValueError(f"Unknown encoding {encoding!r}. Try one such as 'cp1250'.") from None
    except UnicodeError:
        raise ValueError(f"It is not whole {encoding} text. Check `encoding`.") from None


def _split(text: str, separator: str, guessed_encoding: str) -> Grid:
    if separator == " ":
        fields = [line.removeprefix("#").split() for line in text.splitlines()]
        return Grid([[*row] for row in fields], "", separator, guessed_encoding)
    lines = io.StringIO(f"{text}\n{_END}", newline=None)
    try:
        fields = list(csv.reader(lines, delimiter=separator, skipinitialspace=True))
    except csv.Error as error:
        raise ValueError(f"It cannot be split into fields ({error}). Is a quote open?") from None
    closed = fields[-1] == [_END]
    rows: list[Any] = fields[: -closed or None]
    for row in rows:
        row[:] = map(str.strip, row)
    fault = f"A quote in row {len(rows)} is never closed. Close it, or delete it."
    return Grid(rows, "", separator, guessed_encoding, fault * (not closed))
