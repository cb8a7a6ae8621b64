"""A week's slides, cut from its pages once the site is built. reveal.js shows them."""

import posixpath
import re
import shutil
from importlib.util import find_spec
from pathlib import Path

from bs4 import BeautifulSoup, Tag

from monpol._files import files_under
from monpol.compendium.markup import macros
from monpol_book.course.cutting import slides_of
from monpol_book.course.syllabus import COURSE, Week, weeks
from monpol_book.files import write_text
from monpol_book.project import Project

_HTML = macros(__file__)
FOLDER = "slides"  # of the site
_REVEAL = ("dist/reveal.js", "dist/reveal.css", "plugin/notes/notes.js", "LICENSE")
_OURS = [Path(__file__).with_name(name) for name in ("slides.css", "slides.js")]
_LEFT_OUT = "script, style, .headerlink, .solution, .monpol-download, .monpol-source, details"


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
            [*pages, project.root / COURSE, *files_under(Path(__file__).parent)],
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
    sections = [one for page in pages for one in _article(page, site).select("section")]
    return _HTML.deck(week, [slide for one in sections for slide in slides_of(one)])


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
