"""The right answers for an id. Only the teacher's code runs here, and the id is a value in it."""

import io
import warnings
from contextlib import redirect_stdout
from typing import Any

import matplotlib.pyplot as plt
import numpy as np

from monpol.compendium.handouts.answer_sheet import real_numbers
from monpol_book.course.questions import Question, malformed, questions
from monpol_book.handouts.assignments import has_a_solution, require_solutions
from monpol_book.project import Notebook

_TRIAL_IDS = ("first trial", "second trial")


class AnswerKey:
    def __init__(self, problems: Notebook) -> None:
        """It tries every question, so that a fault of the set is never charged to a student."""
        require_solutions(problems)
        self.name, self.questions, self._problems = (
            problems.path.stem,
            questions(problems),
            problems,
        )
        self._given = [
            cell.source
            for cell in problems.read().cells
            if cell.cell_type == "code"
            and not has_a_solution(cell)
            and "question" not in cell.metadata
            and "parameters" not in cell.metadata.get("tags", [])
        ]
        trials = [self.answers(student) for student in _TRIAL_IDS]
        for one in self.questions:
            if all((abs(trial[one.name]) <= one.tolerance).all() for trial in trials):
                raise malformed(problems, one.name, "an answer of zeros is within its tolerance")

    def answers(self, student: str) -> dict[str, np.ndarray]:
        names: dict[str, Any] = {"student": student}
        plt.switch_backend("agg")  # The given cells draw, and must open no window.
        with warnings.catch_warnings(action="ignore"), redirect_stdout(io.StringIO()):
            try:
                for source in self._given:
                    exec(source, names)
            except Exception as error:
                fault = f"A given cell of {self._problems.name} raised {error!r}."
                raise ValueError(fault) from None
            finally:
                plt.close("all")
            return {one.name: self._expected(one, dict(names)) for one in self.questions}

    def _expected(self, question: Question, names: dict[str, Any]) -> np.ndarray:
        try:
            exec(question.hidden, names)
            returned = names["expected"]()
        except Exception as error:
            fault = f"raised {error!r}"
        else:
            right = real_numbers(returned)
            if right is None:
                fault = f"must return real numbers, and returned {returned!r:.40}"
            elif right.shape != question.shape:
                fault = f"returned the shape {right.shape}, and not {question.shape}"
            elif not np.isfinite(right).all():
                fault = "returned a NaN or an infinity"
            else:
                return right
        raise malformed(self._problems, question.name, f"`expected()` {fault}")
