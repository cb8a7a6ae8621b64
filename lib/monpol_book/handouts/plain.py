"""The notebooks as plain `.ipynb` files."""

import re
from collections.abc import Iterator, Mapping
from itertools import count

from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_markdown_cell
from pybtex.database import parse_file

from monpol_book.handouts import assignments
from monpol_book.project import Notebook, Project, prose
from monpol_book.quotes import filled_in

_SOLUTION = re.compile(r"^```\{solution-(start|end)\}.*?^```$", re.M | re.S)
_EXERCISE = re.compile(r"^```\{exercise\}[^\n]*\n(?::\w+:[^\n]*\n)*(.*?)^```$", re.M | re.S)
_CITATION = re.compile(r"\{cite:([tp])\}`([^`]+)`")
_LABELLED = re.compile(r"\$\$ *\(([\w:-]+)\) *$", re.M)  # the end of an equation
_EQUATION = re.compile(r"\{eq\}`([^`]+)`")
_LINK = r"\[([^\]]+)\]\([^):]+\.(?:{})(#[^)]*)?\)"
Names = Mapping[str, tuple[str, str]]  # the authors and the year of each work that is cited


def plain(
    page: Notebook,
    names: Names,
    solutions: bool,
    quoted: Mapping[str, str] | None = None,
    first_exercise: int = 1,
) -> NotebookNode:
    """Without the book's own markup, which Jupyter would show as it is."""
    notebook = page.read()
    if page.is_assignment:
        notebook = assignments.solved(page) if solutions else assignments.for_students(page)
    return in_plain_markdown(notebook, page.name, names, solutions, quoted, first_exercise)


def in_plain_markdown(
    notebook: NotebookNode,
    name: str,
    names: Names,
    solutions: bool,
    quoted: Mapping[str, str] | None = None,
    first_exercise: int = 1,
) -> NotebookNode:
    """The same for a notebook that has been read, or executed. It is changed in place."""
    numbers = count(first_exercise)
    # Those of the solutions count too, so that the numbers are the site's.
    equations = {label: k for k, label in enumerate(_LABELLED.findall(prose(notebook)), 1)}
    notebook.cells = list(_cells(notebook.cells, solutions, name))

    def cited(match: re.Match[str]) -> str:
        works = [names.get(key.strip(), (key, "no date")) for key in match[2].split(",")]
        if match[1] == "t":
            return ", ".join(f"{authors} ({year})" for authors, year in works)
        return f"({'; '.join(f'{authors}, {year}' for authors, year in works)})"

    for number, cell in enumerate(notebook.cells):
        cell.id = f"cell-{number}"  # Not random, so that the same source gives the same file.
        if cell.cell_type == "markdown":
            text = _EXERCISE.sub(lambda m: f"### Exercise {next(numbers)}\n{m[1]}", cell.source)
            text = _LABELLED.sub(lambda m: rf"\tag{{{equations[m[1]]}}}$$", text)
            text = _EQUATION.sub(lambda m: f"({equations.get(m[1], m[1])})", text)
            text = filled_in(text, quoted or {}, name)
            cell.source = without_links(_CITATION.sub(cited, text), "md").strip()
            if not solutions and "{solution" in cell.source:
                raise ValueError(
                    f"In {name}, put each solution between solution-start and solution-end."
                )
    notebook.metadata.pop("jupytext", None)
    return notebook


def cited_in(text: str) -> list[str]:
    return sorted({key.strip() for _, keys in _CITATION.findall(text) for key in keys.split(",")})


def without_links(text: str, suffixes: str = "md|ipynb") -> str:
    """Those to the book's other pages become their words."""
    return re.sub(_LINK.format(suffixes), r"\1", text)


def citations(project: Project) -> Names:
    works = {}
    for path in project.root.glob("book/*.bib"):
        for key, entry in parse_file(path).entries.items():
            *others, last = [
                " ".join(map(str, one.rich_prelast_names + one.rich_last_names))
                for one in entry.persons.get("author", [])
            ] or [key]
            authors = f"{', '.join(others)} and {last}" if others else last
            works[key] = authors, entry.fields.get("year", "no date")
    return works


def _cells(cells: list[NotebookNode], solutions: bool, name: str) -> Iterator[NotebookNode]:
    """A solution may begin and end in the middle of a cell of text."""
    inside = False
    for cell in cells:
        if cell.cell_type != "markdown":
            if solutions or not inside:
                yield cell
            continue
        for place, part in enumerate(_SOLUTION.split(cell.source)):
            if place % 2 == 0:
                if part.strip() and (solutions or not inside):
                    yield new_markdown_cell(part)
                continue
            if inside == (part == "start"):
                raise ValueError(f"In {name}, solution-start and solution-end do not alternate.")
            inside = part == "start"
            if inside:
                yield new_markdown_cell("**Solution**") if solutions else new_code_cell()
    if inside:
        raise ValueError(f"In {name}, the last solution-start has no solution-end.")
