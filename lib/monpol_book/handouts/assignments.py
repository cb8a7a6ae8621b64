"""Labs and problem sets: notebooks whose solutions are marked as nbgrader marks them."""

import re

from nbformat import NotebookNode

from monpol_book.project import Notebook

_MARKED = r"^([ \t]*)(?:# *)?BEGIN {0}[ \t]*$.*?^[ \t]*(?:# *)?END {0}[ \t]*$"
_SOLUTION, _HIDDEN = (
    re.compile(_MARKED.format(words), re.M | re.S) for words in ("SOLUTION", "HIDDEN TESTS")
)
_MARKER = re.compile(r"^[ \t]*(?:# *)?(?:BEGIN|END) (?:SOLUTION|HIDDEN TESTS)[ \t]*$\n?", re.M)
_BLANKS = {
    "code": r"\1raise NotImplementedError  # Write your code in place of this line.",
    "markdown": "*Write your answer here.*",
}


def for_students(assignment: Notebook) -> NotebookNode:
    notebook = assignment.read()
    for cell in notebook.cells:
        blank = _BLANKS.get(cell.cell_type, "")
        cell.source = _HIDDEN.sub("", _SOLUTION.sub(blank, cell.source)).strip()
        if _MARKER.search(cell.source):
            raise ValueError(f"In {assignment.name}, a BEGIN and its END are not in the same cell.")
    notebook.cells = [cell for cell in notebook.cells if cell.source]
    return notebook


def solved(assignment: Notebook) -> NotebookNode:
    notebook = assignment.read()
    for cell in notebook.cells:
        cell.source = _MARKER.sub("", cell.source).strip()
    return notebook


def has_a_solution(cell: NotebookNode) -> bool:
    return bool(_SOLUTION.search(cell.source))
