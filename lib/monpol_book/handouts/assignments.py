"""Labs and problem sets: notebooks whose solutions lie between markers."""

import re
from itertools import zip_longest

from nbformat import NotebookNode

from monpol_book.project import Notebook

_MARKED = r"^([ \t]*)(?:# *)?BEGIN {0}[ \t]*$.*?^[ \t]*(?:# *)?END {0}[ \t]*$"
_SOLUTION, _HIDDEN = (
    re.compile(_MARKED.format(words), re.M | re.S) for words in ("SOLUTION", "HIDDEN TESTS")
)
_MARKER = re.compile(r"^[ \t]*(?:# *)?(?:BEGIN|END) (?:SOLUTION|HIDDEN TESTS)[ \t]*$\n?", re.M)
_PROMPT = "# Write your code in place of this line."
_BLANKS = {
    "code": rf"\1raise NotImplementedError  {_PROMPT}",
    "markdown": "*Write your answer here.*",
}


def for_students(assignment: Notebook) -> NotebookNode:
    notebook = assignment.read()
    for cell, below in zip_longest(notebook.cells, notebook.cells[1:]):
        blank = _BLANKS.get(cell.cell_type, "")
        if cell.cell_type == "code" and below and "question" in below.metadata:
            # An error would keep the later answers from being stored.
            blank = rf"\g<1>{below.metadata.question} = None  {_PROMPT}"
        cell.source = _HIDDEN.sub("", _SOLUTION.sub(blank, cell.source)).strip()
        if _MARKER.search(cell.source):
            raise ValueError(f"In {assignment.name}, a BEGIN and its END are not in the same cell.")
    notebook.cells = [cell for cell in notebook.cells if cell.source]
    return notebook


def solved(assignment: Notebook) -> NotebookNode:
    require_solutions(assignment)
    notebook = assignment.read()
    for cell in notebook.cells:
        cell.source = _MARKER.sub("", cell.source).strip()
    return notebook


def has_a_solution(cell: NotebookNode) -> bool:
    return bool(_SOLUTION.search(cell.source))


def shown_and_hidden(cell: NotebookNode) -> tuple[str, str | None]:
    """The code that students see, and that of the hidden tests, if the cell has their markers."""
    blocks = [_MARKER.sub("", one[0]).strip() for one in _HIDDEN.finditer(cell.source)]
    return _HIDDEN.sub("", cell.source), "\n".join(blocks) if blocks else None


def require_solutions(assignment: Notebook) -> None:
    """In a wheel, a problem set has its markers with nothing between them."""
    if any(shown_and_hidden(cell)[1] == "" for cell in assignment.read().cells):
        raise FileNotFoundError(
            f"This copy of {assignment.path.stem} has no answer key, since the installed package "
            "holds none. Run the command in your clone of the repository."
        )
