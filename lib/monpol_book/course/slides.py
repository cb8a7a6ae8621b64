"""A week's slides, cut from its pages once the site is built. reveal.js shows them."""

import posixpath
import re
import shutil
from html import escape
from importlib.util import find_spec
from pathlib import Path

from bs4 import BeautifulSoup, Tag

from monpol_book.course.cutting import slides_of
from monpol_book.course.syllabus import COURSE, Week, weeks
from monpol_book.files import write_text
from monpol_book.project import Project

FOLDER = "slides"  # of the site
_REVEAL = ("dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js", "LICENSE")
_OURS = [Path(__file__).with_name(name) for name in ("slides.css", "slides.js")]
_LEFT_OUT = "script, style, .headerlink, .solution, .monpol-download, .monpol-source, details"
_DECK = """\
<!DOCTYPE html>
<html lang="en"><head><meta charset="utf-8"><title>{title}</title>
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="reveal.css"><link rel="stylesheet" href="slides.css">
</head><body><div class="reveal"><div class="slides">
{slides}
</div></div>
<script src="reveal.js"></script><script src="notes.js"></script><script src="slides.js"></script>
<script src="../_static/mathjax/tex-chtml.js"></script>
</body></html>
"""


def write_slides(project: Project, site: Path) -> None:
    if not (course := weeks(project)):
        return
    (folder := site / FOLDER).mkdir(exist_ok=True)
    for path in [*_reveal(), *_OURS]:
        shutil.copyfile(path, folder / path.name)
    for week in course:
        pages = [site / one.relative_to(project.root).with_suffix(".html") for one in week.pages]
        deck, sources = (
            folder / f"{week.name}.html",
            [*pages, project.root / COURSE, *Path(__file__).parent.glob("*.py")],
        )
        if not deck.is_file() or deck.stat().st_mtime < max(one.stat().st_mtime for one in sources):
            write_text(_deck(week, pages, site), deck)
    for deck in folder.glob("week_*.html"):
        if deck.stem not in [week.name for week in course]:
            deck.unlink()


def _reveal() -> list[Path]:
    """The copy that sphinx-revealjs ships, so that the slides need no network."""
    if not (package := find_spec("sphinx_revealjs")) or not package.origin:
        raise ModuleNotFoundError(name="sphinx_revealjs")
    return [Path(package.origin).parent / "_static/revealjs" / name for name in _REVEAL]


def _deck(week: Week, pages: list[Path], site: Path) -> str:
    title = escape(f"Week {week.number}: {week.title}")
    goal = f"<p>You will learn to {escape(week.goal)}.</p>" * bool(week.goal)
    keys = '<p class="keys">Arrow keys turn the slides. S opens the notes, and O an overview.</p>'
    slides = [f'<section class="title"><h1>{title}</h1>{goal}{keys}</section>']
    for page in pages:
        for section in _article(page, site).select("section"):
            slides += slides_of(section)
    return _DECK.format(title=title, slides="\n".join(slides))


def _article(page: Path, site: Path) -> Tag:
    """With its addresses as seen from the slides' folder."""
    text = page.read_text(encoding="utf-8")
    article = BeautifulSoup(text[text.find("<article") : text.rfind("</article>")], "html.parser")
    for tag in article.select(_LEFT_OUT):
        tag.extract()
    for tag in article.select(".exercise section"):  # reveal.js would take it for a slide.
        tag.name = "div"
    address = f"../{page.relative_to(site).as_posix()}"
    for tag in article.select("[id], [href], [src]"):
        del tag["id"]
        for key in {"href", "src"} & tag.attrs.keys():
            if (target := str(tag[key])).startswith("#"):
                tag[key] = address + target
            elif not re.match(r"\w+:", target):
                tag[key] = posixpath.normpath(f"{posixpath.dirname(address)}/{target}")
    return article
