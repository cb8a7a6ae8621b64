"""The syllabus, as a table for the teachers' page."""

from html import escape
from pathlib import Path
from urllib.parse import quote

from monpol_book.course import slides, syllabus
from monpol_book.project import Project


def syllabus_table(project: Project) -> str:
    """Its links are from a page in the folder `book`."""

    def link(page: Path | None) -> str:
        if not page:
            return ""
        address = quote(f"../{page.relative_to(project.root).with_suffix('.html').as_posix()}")
        return f'<a href="{address}">{escape(syllabus.title(page))}</a>'

    numbers, rows = syllabus.exercises(project), []
    for week in syllabus.weeks(project):
        deck = f'<a href="../{slides.FOLDER}/{week.name}.html">Slides</a>'
        cells = [
            [f"<strong>{week.number}. {escape(week.title)}</strong>", deck],
            [link(page) for page in week.pages],
            [link(week.lab), week.project and escape(f"Project: {week.project}")],
            [syllabus.exercises_of(week, numbers), link(week.problems)],
        ]
        paragraphs = ("".join(f"<p>{one}</p>" for one in cell if one) for cell in cells)
        rows.append(f"<tr>{''.join(f'<td>{one}</td>' for one in paragraphs)}</tr>\n")
    head = "".join(f"<th>{name}</th>" for name in ("Week", "Reading", "Lab", "Problems"))
    return (
        f'<table class="table monpol-syllabus"><thead><tr>{head}</tr></thead>'
        f"<tbody>{''.join(rows)}</tbody></table>"
    )
