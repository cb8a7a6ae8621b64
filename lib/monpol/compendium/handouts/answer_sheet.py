"""A student's answers, stored in the outputs of their notebook."""

from typing import Any

import numpy as np
from IPython.display import display

MEDIA_TYPE = "application/vnd.monpol.answer+json"


class AnswerSheet:
    """Stores the answers to a problem set in the notebook, where ``monpol mark`` reads them.

    Examples
    --------
    >>> from monpol.compendium import AnswerSheet
    >>> answer_sheet = AnswerSheet("problems_1", "s2041977")
    >>> answer_sheet.student
    's2041977'
    """

    def __init__(self, problem_set: str, student: str) -> None:
        if not isinstance(student, str) or not student.strip():
            raise ValueError("Put your id between the quotes in the first code cell.")
        self.problem_set, self.student = problem_set, student

    def store(self, question: str, answer: Any, *, shape: tuple[int, ...]) -> None:
        """Make the answer, as it is now, an output of the cell, and say whether it has the shape.

        A missing or malformed answer raises no error, so that the later questions still run.

        Examples
        --------
        >>> from monpol.compendium import AnswerSheet
        >>> AnswerSheet("problems_1", "s2041977").store("forecast", [1.2, 0.7], shape=(2,))
        """
        record: dict[str, Any] = {
            "set": self.problem_set,
            "student": self.student,
            "question": question,
            "answered": answer is not None,
        }
        if answer is None:
            words = f"`{question}` is not answered yet."
        elif (array := real_numbers(answer)) is None:
            words = f"✗ `{question}` must be real numbers, with the shape {shape}."
        elif array.shape != shape:
            record["shape"] = list(array.shape)
            words = f"✗ `{question}` has the shape {array.shape}, and must have {shape}."
        else:
            # JSON has no NaN.
            values = [float(one) if np.isfinite(one) else None for one in array.flat]
            record |= {"shape": list(shape), "values": values}
            words = f"`{question}` is stored for {self.student}. Its value is checked in marking."
            if None in values:
                words = f"✗ `{question}` holds a NaN or an infinity."
        display({MEDIA_TYPE: record, "text/plain": words}, raw=True)


def real_numbers(value: Any) -> np.ndarray | None:
    """None for anything else, such as text, True and False, or rows of unequal lengths."""
    try:
        array = np.asarray(value)
        if array.dtype == object:  # as from a table with mixed columns
            array = np.asarray(array.tolist())
    except (TypeError, ValueError):
        return None
    array = np.real_if_close(array) if array.dtype.kind == "c" else array  # as from `eig`
    return array.astype(float) if array.dtype.kind in "iuf" else None
