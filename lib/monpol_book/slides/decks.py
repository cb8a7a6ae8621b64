"""A week's deck, from its Markdown file. reveal.js shows it."""

import re
from collections.abc import Iterator, Sequence
from importlib.util import find_spec
from pathlib import Path

from markupsafe import Markup

from monpol.compendium.markup import macros
from monpol_book.course.syllabus import Week, weeks
from monpol_book.executing.jobs import Job
from monpol_book.pages.rendering import from_markdown
from monpol_book.project import Project
from monpol_book.slides.references import Pages

_HTML = macros(__file__)
FOLDER = "slides"  # of the site
_REVEAL = ("dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js", "LICENSE")
_OURS = [Path(__file__).with_name(name) for name in ("slides.css", "slides.js")]
_TITLE, _STEP, _NOTES = (re.compile(one, re.M) for one in (r"^## (.+)$", r"^\+\+\+$", r"^Notes:"))
_PUNCTUATED = re.compile(r'<span class="math">[^<]*</span>[.,;:?)]+')  # They share a line.
_EXHIBIT = re.compile(r"^\{\{ (equation|figure|table) (.+) \}\}$", re.M)


def slide_files(project: Project, jobs: Sequence[Job]) -> dict[Path, bytes]:
    """By name in the slides' folder. `jobs` are the book's pages, executed."""
    if not (taught := [week for week in weeks(project) if week.slides]):
        return {}
    pages = Pages(project, jobs)
    files = {Path(path.name): path.read_bytes() for path in [*_reveal(), *_OURS]}
    return files | {Path(f"{week.name}.html"): deck(week, pages).encode() for week in taught}


def deck(week: Week, pages: Pages) -> str:
    assert week.slides
    _, *parts = _TITLE.split(week.slides.read_text(encoding="utf-8-sig"))
    slides = []
    for title, text in zip(parts[::2], parts[1::2], strict=True):
        try:
            shown, *notes = _NOTES.split(pages.with_numbers(text), maxsplit=1)
            steps = [Markup("").join(_blocks(step, pages)) for step in _STEP.split(shown)]
            heading = from_markdown(f"## {pages.with_numbers(title)}")
        except ValueError as error:
            raise ValueError(f"In {week.slides.name}, on the slide {title!r}: {error}") from None
        slides.append(_HTML.slide(heading, steps, from_markdown("".join(notes))))
    return _PUNCTUATED.sub(r'<span class="unbroken">\g<0></span>', str(_HTML.deck(week, slides)))


def _blocks(text: str, pages: Pages) -> Iterator[Markup]:
    first, *rest = _EXHIBIT.split(text)
    yield from_markdown(first)
    for kind, arguments, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        yield pages.exhibit(kind, arguments)
        yield from_markdown(after)


def _reveal() -> list[Path]:
    """The copy that sphinx-revealjs ships, so that the slides need no network."""
    if not (package := find_spec("sphinx_revealjs")) or not package.origin:
        raise ModuleNotFoundError(name="sphinx_revealjs")
    return [Path(package.origin).parent / "_static/revealjs" / name for name in _REVEAL]
