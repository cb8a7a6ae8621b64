"""The syllabus, as a table for the teachers' page."""

from pathlib import Path

from monpol.compendium.markup import macros
from monpol_book.course import syllabus
from monpol_book.project import Project
from monpol_book.slides import decks

_HTML = macros(__file__)


def syllabus_table(project: Project) -> str:
    """Its links are from a page in the folder `book`."""

    def address(page: Path) -> str:
        return page.relative_to(project.root).with_suffix(".html").as_posix()

    def exercises(week: syllabus.Week) -> dict[int, tuple[str, str]]:
        """Those of its pages, and of the side pages of a chapter whose findings it reads."""
        chapters = {page.parent for page in week.read}
        return {
            number: (address(page), label)
            for page, own in labels.items()
            if page in week.pages or (page.parent in chapters and page not in taught)
            for number, label in own.items()
        }

    labels, weeks = syllabus.exercise_labels(project), syllabus.weeks(project)
    taught = {page for week in weeks for page in week.pages}
    return _HTML.table(
        {week: exercises(week) for week in weeks},
        decks.FOLDER,
        lambda page: _HTML.link(address(page), syllabus.title(page)),
    )
