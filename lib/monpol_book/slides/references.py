"""What a slide takes from the book's pages and its stored results, so that none can go stale."""

import re
import shlex
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from bs4 import BeautifulSoup, Tag
from markupsafe import Markup

from monpol.compendium.markup import macros
from monpol.compendium.reporting import as_quoted
from monpol.compendium.results import Results
from monpol.compendium.stored import on_record
from monpol.data.checks import one_of
from monpol_book.course.syllabus import exercise_labels
from monpol_book.executing.jobs import Job
from monpol_book.pages.rendering import from_markdown
from monpol_book.project import Project, prose
from monpol_book.quotes import filled_in_from
from monpol_book.slides.pictures import picked, picture

_HTML = macros(__file__)
_EQUATION = re.compile(r"^\$\$\n(.*?)^\$\$ *(?:\(([\w:-]+)\))? *$", re.M | re.S)
_RECORDED = re.compile(r"\{\{ record (\w+/\w+) (\w+) (\S+) \}\}")
_EXERCISE = re.compile(r"\{\{ exercise (\S+) \}\}")
_LEFT_OVER = re.compile(r"\{\{ (?!equation |figure |table ).* \}\}")
_OPTIONS = {"figure": ("panels", "choice"), "table": ("rows", "columns")}


class Pages:
    def __init__(self, project: Project, jobs: Sequence[Job]) -> None:
        self._jobs = {job.notebook.name: job for job in jobs}
        self._notebooks = {name: job.executed() for name, job in self._jobs.items()}
        self._quoted = {name: Results.of(one).quoted for name, one in self._notebooks.items()}
        self._exercises = {
            label: number
            for own in exercise_labels(project).values()
            for number, label in own.items()
        }
        self._equations: dict[str, str] = {}
        for job in jobs:
            found = _EQUATION.findall(prose(job.notebook.read()) + "\n")
            self._equations |= {label: tex for tex, label in found if label}

    def with_numbers(self, text: str) -> str:
        """Those that a page quotes, those on record, and the exercises'."""

        def recorded(match: re.Match[str]) -> str:
            notebook = self._jobs[one_of("page", match[1], self._jobs)].notebook.path
            values = (on_record(notebook.parent, notebook.stem) or Results()).values
            return as_quoted(match[2], format(values[one_of("result", match[2], values)], match[3]))

        text = _RECORDED.sub(recorded, filled_in_from(text, self._quoted, "the slides"))
        text = _EXERCISE.sub(
            lambda match: (
                f"Exercise {self._exercises[one_of('exercise', match[1], self._exercises)]}"
            ),
            text,
        )
        if unknown := _LEFT_OVER.search(text):
            raise ValueError(f"{unknown[0]} is no reference that a slide knows.")
        return text

    def exhibit(self, kind: str, arguments: str) -> Markup:
        if kind == "equation":
            tex = self._equations[one_of("equation", arguments, self._equations)]
            return from_markdown(f"$$\n{tex}$$")
        if len(parts := shlex.split(arguments)) < 2:
            raise ValueError(f"A {kind} is named by its page, and by some of its words in quotes.")
        page, words, *rest = parts
        pairs = (one.partition("=") for one in rest)
        options = {one_of("option", name, _OPTIONS[kind]): value for name, _, value in pairs}
        cells = self._notebooks[one_of("page", page, self._notebooks)]["cells"]
        outputs = [one for cell in cells for one in cell.get("outputs", [])]
        if kind == "figure":
            output = _the_one(list(_figures(outputs)), words, f"captions on {page}")
            return _HTML.figure(picture(output, **options), output["metadata"]["image/png"]["alt"])
        return _part_of(_the_one(list(_tables(outputs)), words, f"tables on {page}"), **options)


def _html(output: Any) -> BeautifulSoup:
    return BeautifulSoup("".join(output.get("data", {}).get("text/html", "")), "html.parser")


def _figures(outputs: list[Any]) -> Iterator[tuple[str, Any]]:
    for output, following in pairwise(outputs):
        if "image/png" in output.get("data", {}):
            yield _html(following).get_text(" "), output


def _tables(outputs: list[Any]) -> Iterator[tuple[str, Tag]]:
    return ((table.get_text(" "), table) for one in outputs for table in _html(one)("table"))


def _the_one(candidates: list[tuple[str, Any]], words: str, where: str) -> Any:
    found = [one for text, one in candidates if words in " ".join(text.split())]
    if len(found) != 1:
        raise ValueError(f"{len(found)} {where} have the words {words!r}, and one must.")
    return found[0]


def _part_of(table: Tag, rows: str = "", columns: str = "") -> Markup:
    """Columns count from the first after the rows' names."""
    body = table.select("tbody tr")
    wanted = picked(body, rows, "row")
    for row in body:
        if not any(row is one for one in wanted):
            row.extract()
    if columns:
        width = len(wanted[0]("td"))
        kept = picked(range(width), columns, "column")
        for row in table("tr"):
            if row.select("[colspan]"):
                raise ValueError("The table has merged headings. Leave out `columns`.")
            for place, cell in enumerate(row(["td", "th"])[-width:]):
                if place not in kept:
                    cell.extract()
    return Markup(str(table))
