"""The questions of a problem set, as its author wrote them. A malformed one is refused."""

import ast
import math
from dataclasses import dataclass

import numpy as np
from nbformat import NotebookNode

from monpol.compendium.handouts.answer_sheet import real_numbers
from monpol.compendium.notebooks import parse
from monpol_book.course.submissions import SHEET
from monpol_book.handouts.assignments import shown_and_hidden
from monpol_book.project import Notebook

_COLUMNS = ("file", "student", "total", "out_of", "note")


@dataclass(frozen=True)
class Question:
    name: str
    points: float
    shape: tuple[int, ...]
    tolerance: np.ndarray  # for each element
    hidden: str  # the code that defines `expected`; a wheel has none


def questions(problems: Notebook) -> list[Question]:
    cells = problems.read().cells
    found: dict[str, Question] = {}
    for cell in cells:
        if "question" in cell.metadata:
            try:
                question = _question(cell, problems)
                if question.name in (*found, *_COLUMNS):
                    raise ValueError("another question, or a column of the marks, has its name")
            except ValueError as fault:
                raise malformed(problems, cell.metadata.question, str(fault)) from None
            found[question.name] = question
    code = "\n".join(cell.source for cell in cells if cell.cell_type == "code")
    if found and SHEET.findall(code) != [problems.path.stem]:
        raise ValueError(
            f'{problems.name} needs the line `answer_sheet = AnswerSheet("{problems.path.stem}", '
            "student)`, once, above its first question."
        )
    return list(found.values())


def malformed(problems: Notebook, question: str, fault: str) -> ValueError:
    return ValueError(
        f"The question {question!r} of {problems.name} cannot be marked: {fault}. See “Labs and "
        "problem sets” in book/guide/extending.md."
    )


def _question(cell: NotebookNode, problems: Notebook) -> Question:
    name, points = cell.metadata.question, cell.metadata.get("points", 1)
    if not isinstance(name, str) or not name.isidentifier():
        raise ValueError("its name must be that of the variable that holds the answer")
    if type(points) not in (int, float) or not 0 < points < math.inf:
        raise ValueError("its points must be a positive number")
    shown, hidden = shown_and_hidden(cell)
    shape = _shape(name, parse(shown, problems.path))
    match parse(hidden or "", problems.path).body:
        case [] | [ast.FunctionDef("expected")] if hidden is not None:
            return Question(name, float(points), shape, _tolerance(cell, shape), hidden)
    raise ValueError(
        "its hidden tests must hold one function, `expected()`, that returns the right answer"
    )


def _shape(name: str, shown: ast.Module) -> tuple[int, ...]:
    call = f"answer_sheet.store({name!r}, {name}, shape="
    match shown.body:
        case [ast.Expr(ast.Call(keywords=[ast.keyword("shape", ast.Tuple(sizes))]))]:
            shape = [one.value if isinstance(one, ast.Constant) else None for one in sizes]
            lengths = tuple(one for one in shape if type(one) is int and one > 0)
            if ast.unparse(shown) == f"{call}{lengths})":
                return lengths
    raise ValueError(f"what students see of its cell must be just `{call}(…))`")


def _tolerance(cell: NotebookNode, shape: tuple[int, ...]) -> np.ndarray:
    tolerance = real_numbers(cell.metadata.get("tolerance"))
    if tolerance is None or not (np.isfinite(tolerance) & (tolerance >= 0)).all():
        raise ValueError("its cell's first line needs a tolerance, as in `tolerance=1e-6`")
    try:
        return np.broadcast_to(tolerance, shape)
    except ValueError:
        raise ValueError(f"its tolerance does not fit the shape {shape}") from None
