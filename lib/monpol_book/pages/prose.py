"""Which of a notebook's words still hold after a run.

The book's text was written for the book's parameters, and no program can tell whether it is true
of others. So a run with others keeps only what is known to hold: the headings, the cells that the
author tagged `any-run`, and what a caption says of the drawing itself.
"""

import re
from collections.abc import Iterator

import nbformat
from markupsafe import Markup
from nbformat import NotebookNode

from monpol_book.executing.jobs import Job
from monpol_book.handouts.plain import Names, cited_in, in_plain_markdown, without_links
from monpol_book.project import prose

ANY_RUN = "any-run"
OFF_THE_PAGE = "remove-cell"

_PUBLISHED = {("profile", "paper"), ("dataset", "paper")}
_HEADING = re.compile(r"^(#+) .*", re.M)
_FENCED = re.compile(r"^```.*?^```$", re.M | re.S)
_EXERCISES = re.compile(r"^## Exercises?$", re.M)
_CAPTION = re.compile(r'(<p class="monpol-caption.*?</strong> )(.*)(</p>)', re.S)
_SENTENCE_END = re.compile(r"(?<=\.) (?=[A-Z])")
_KEY = re.compile(
    r"\b(credible intervals?|shading|shaded|marks?|ticks|panels?|rows?|line|lines|scale|unit"
    r"|paper&#39;s (Figures?|appendix))\b"
)


def text_holds(job: Job) -> bool:
    """A report's is written for any data, and a page of stored results ignores its profile."""
    as_published = all(change in _PUBLISHED for change in job.changes.items())
    return as_published or job.notebook.is_report or job.notebook.only_shows_the_record


def for_reading(job: Job, names: Names) -> NotebookNode:
    """The executed notebook in plain Markdown, with all its code and only the words that hold.

    Its metadata name the works that those words cite.
    """
    notebook = nbformat.read(job.output, as_version=4)
    if job.notebook.is_report:
        notebook.cells = [one for one in notebook.cells if "not-in-report" not in tags(one)]
    elif not text_holds(job):
        notebook.cells = _without_empty_sections(list(_holding(notebook.cells)))
    notebook.metadata["monpol_cited"] = cited_in(prose(notebook))
    notebook = in_plain_markdown(notebook, job.notebook.name, names, True, job.results().quoted)
    for cell in notebook.cells:
        if cell.cell_type == "markdown":
            cell.source = without_links(cell.source)
    return notebook


def tags(cell: NotebookNode) -> list[str]:
    return cell.metadata.get("tags", [])


def what_is_drawn(caption: str) -> str:
    """Its first sentence, and those that are a key to the lines and the shading."""
    first, *others = _SENTENCE_END.split(caption)
    return " ".join([first, *filter(_KEY.search, others)])


def _holding(cells: list[NotebookNode]) -> Iterator[NotebookNode]:
    solving = False  # Without their questions, the solutions' figures would puzzle a reader.
    for cell in cells:
        if cell.cell_type == "code":
            _describe_figures(cell.outputs)
            if solving:
                cell.metadata["tags"] = [*tags(cell), OFF_THE_PAGE]
            yield cell
        elif ANY_RUN in tags(cell):
            yield cell
        else:
            solving = solving or bool(_EXERCISES.search(cell.source))
            for heading in _HEADING.finditer(_FENCED.sub("", cell.source)):
                yield nbformat.v4.new_markdown_cell(heading[0], metadata={"bare": len(heading[1])})


def _describe_figures(outputs: list[NotebookNode]) -> None:
    """An alt text tells how the lines run, so the caption takes its place."""
    picture = {}
    for output in outputs:
        if "image/png" in (data := output.get("data", {})):
            picture = output.metadata.setdefault("image/png", {})
            picture["alt"] = ""
        elif caption := _CAPTION.fullmatch(data.get("text/html", "")):
            text = what_is_drawn(caption[2])
            data["text/html"] = f"{caption[1]}{text}{caption[3]}"
            picture["alt"] = Markup(text).unescape()


def _without_empty_sections(cells: list[NotebookNode]) -> list[NotebookNode]:
    kept: list[NotebookNode] = []
    ahead = 0  # the level of the next heading, or 7 if something to read comes before that
    for cell in reversed(cells):
        if level := cell.metadata.pop("bare", 0):
            if level > 1 and ahead <= level:
                continue
            ahead = level
        elif cell.cell_type == "markdown":
            heading = _HEADING.match(cell.source)
            ahead = len(heading[1]) if heading else 7
        elif OFF_THE_PAGE not in tags(cell) and any(map(is_visible, cell.outputs)):
            ahead = 7
        kept.append(cell)
    return kept[::-1]


def is_visible(output: NotebookNode) -> bool:
    """Reported results are outputs too, and have no text."""
    data = output.get("data", {})
    return any([output.get("text"), *map(data.get, ("text/plain", "text/html", "image/png"))])
