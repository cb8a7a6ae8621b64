"""Cutting a section of a built page into slides.

They have all its equations, lists, tables and figures. Of a paragraph they have the leading
sentences, and the rest if there is room. The whole paragraphs are the speaker's notes.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from html import escape

from bs4 import BeautifulSoup, Tag

from monpol.compendium.markup import macros

_HTML = macros(__file__)
_LINES, _LETTERS = 16, 84  # what a slide holds, and a line of it
_FIGURE = 9  # lines. It stands above the text, or else to its right.


@dataclass(frozen=True)
class _Item:
    html: str
    lines: float
    kind: str = "wide"  # or "prose", which may stand beside a "figure"
    whole: "_Item | None" = None  # with all its sentences
    notes: str = ""
    leads_on: bool = False  # to the next, from which it must not be parted


def slides_of(section: Tag) -> Iterator[str]:
    """Those of its own text. Its subsections have theirs."""
    heading, *blocks = (
        one for one in section.find_all(recursive=False) if one.name not in ("section", "span")
    )
    slides: list[list[_Item]] = []
    unit: list[_Item] = []
    for before, block, after in zip([None, *blocks], blocks, [*blocks[1:], None], strict=False):
        for item in [_paragraph(block, before, after)] if block.name == "p" else _others(block):
            unit.append(item)
            if not item.leads_on:
                # A single line is better squeezed in than left alone.
                if slides and (_fit(slides[-1] + unit) or sum(one.lines for one in unit) < 2):
                    slides[-1] += unit
                else:
                    slides.append(unit)
                unit = []
    for items in slides:
        notes = "".join(item.notes for item in items)
        for place, item in enumerate(items):
            if item.whole and _fit(longer := [*items[:place], item.whole, *items[place + 1 :]]):
                items = longer
        figure = "".join(item.html for item in items if item.kind == "figure")
        text = "".join(item.html for item in items if item.kind != "figure")
        yield _HTML.slide(heading.decode_contents(), figure, text, notes)


def _fit(items: list[_Item]) -> bool:
    kinds = {item.kind for item in items}
    return sum(item.lines for item in items) <= _LINES and not {"figure", "wide"} <= kinds


def _paragraph(block: Tag, before: Tag | None, after: Tag | None) -> _Item:
    """Beside a formula it stays a paragraph, and elsewhere its sentences become points."""
    leads_on = after is not None and (_is(after, "math") or after.name in ("ul", "ol"))
    running = leads_on or (before is not None and _is(before, "math"))
    number = after.select_one(".monpol-caption strong") if after else None
    describes_the_next = number is not None and number.text.rstrip(".") in block.text

    def shown(sentences: list[str], whole: _Item | None = None) -> _Item:
        html = _HTML.paragraph(sentences) if running else _HTML.points(sentences)
        lines = _lines(BeautifulSoup(html, "html.parser"))
        return _Item(html, lines, "prose", whole, str(block), leads_on or describes_the_next)

    sentences = _sentences(block)
    # The first, those that introduce a term or a symbol, and one that leads on.
    leading = [
        one
        for place, one in enumerate(sentences, 1)
        if place in (1, len(sentences) * leads_on)
        or re.search(r'<em>(?!et al)|<strong>|"math ', one)
    ]
    return shown(leading, whole=shown(sentences))


def _sentences(paragraph: Tag) -> list[str]:
    sentences = [""]
    for part in paragraph.children:
        if isinstance(part, Tag):
            sentences[-1] += str(part)
            continue
        first, *others = re.split(r"(?<=[.?])\s+(?=[A-Z“]|$)", escape(str(part), quote=False))
        sentences[-1] += first
        sentences += others
    return [one for one in sentences if one.strip()]


def _others(block: Tag) -> Iterator[_Item]:
    if _is(block, "math"):
        yield _Item(str(block), 2 + 1.2 * block.text.count("\\\\"))
    elif _is(block, "cell"):
        code = block.select_one(".cell_input pre")
        if code and code.text.startswith("def "):
            yield _Item(_HTML.code(code.text), 0.7 * code.text.count("\n") + 1)
        if caption := block.select_one(".monpol-caption"):
            yield _Item(_HTML.figure(str(block.select_one("img")), str(caption)), _FIGURE, "figure")
        for shown in block.select("table, .admonition, .monpol-squares"):
            yield _Item(str(shown), _lines(shown))
    elif block.text.strip():
        yield _Item(str(block), _lines(block))


def _lines(block: Tag) -> float:
    """Roughly. The browser shrinks a slide that turns out too full."""
    rows = [row.text for row in block.select("tr, li")] or [block.text]
    letters = [len(re.sub(r"\\[a-zA-Z]+|[\\{}_^]", "", " ".join(row.split()))) for row in rows]
    return sum(math.ceil(one / _LETTERS) for one in letters) + 0.5


def _is(block: Tag, kind: str) -> bool:
    return kind in block.get_attribute_list("class")
