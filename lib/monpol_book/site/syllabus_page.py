"""The syllabus, as a table for the teachers' page."""

from pathlib import Path

from monpol.compendium.markup import macros
from monpol_book.course import slides, syllabus
from monpol_book.project import Project

_HTML = macros(__file__)


def syllabus_table(project: Project) -> str:
    """Its links are from a page in the folder `book`."""

    def link(page: Path) -> str:
        address = page.relative_to(project.root).with_suffix(".html").as_posix()
        return _HTML.link(address, syllabus.title(page))

    numbers = syllabus.exercises(project)
    weeks = {week: syllabus.exercises_of(week, numbers) for week in syllabus.weeks(project)}
    return _HTML.table(weeks, slides.FOLDER, link)
