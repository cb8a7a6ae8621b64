"""One submission against the answer key: its marks, and the reason for each that it lost."""

from dataclasses import dataclass

import numpy as np

from monpol_book.course.answer_key import AnswerKey
from monpol_book.course.questions import Question
from monpol_book.course.submissions import LONGEST_ID, Stored, Submission, as_text


@dataclass(frozen=True)
class Grade:
    marks: dict[str, float]
    reasons: dict[str, str]  # by question; none tells what the right answer is
    remark: str  # on the whole file

    @property
    def note(self) -> str:
        lost = [f"{name}: {reason}." for name, reason in self.reasons.items()]
        return " ".join([self.remark, *lost]).strip()


def grade(submission: Submission, key: AnswerKey) -> Grade:
    nothing = {one.name: 0.0 for one in key.questions}
    if refusal := _refusal(submission, key.name):
        return Grade(nothing, {}, refusal)
    try:
        right = key.answers(submission.student)
    except ValueError:  # Its message is the teacher's, and may show an answer.
        return Grade(nothing, {}, "Not marked: the teacher's solutions fail for this id.")
    reasons = {
        one.name: reason
        for one in key.questions
        if (reason := _reason(one, submission, key.name, right[one.name]))
    }
    marks = {one.name: one.points * (one.name not in reasons) for one in key.questions}
    return Grade(marks, reasons, submission.error if reasons else "")


def person(student: str) -> str:
    """Case, and spaces at the ends, do not matter in an id."""
    return student.strip().lower()


def _refusal(submission: Submission, name: str) -> str:
    sets = [one.problem_set for one in submission.answers] or [submission.problem_set or name]
    if submission.fault:
        return submission.fault
    if submission.is_old:
        return (
            "It was handed out by an earlier release, and stores no answers. Copy the id and "
            "the code into a new handout, and run that."
        )
    if name not in sets:
        return f"It is another problem set: {as_text(sets[0])}, and not {name}."
    if not submission.student:
        return 'It has no line student = "…" with an id, so it has no data.'
    if len(submission.student) > LONGEST_ID:
        return f"Its id has more than {LONGEST_ID} characters."
    if not submission.answers:
        advice = "Run all cells, and save the notebook with its outputs."
        return f"It was not run: it stores no answer. {advice} {submission.error}".strip()
    return ""


def _reason(question: Question, submission: Submission, name: str, right: np.ndarray) -> str:
    """The last answer counts, so that trying several gains nothing."""
    for one in reversed(submission.answers):
        if (one.problem_set, one.question) == (name, question.name):
            if person(one.student) != person(submission.student):
                return f"stored for another id, {as_text(one.student)}"
            return _fault(question, one, right)
    return "not run, since the cell below the answer stored nothing"


def _fault(question: Question, stored: Stored, right: np.ndarray) -> str:
    if not stored.answered:
        return "unanswered"
    if stored.shape is not None and stored.shape != question.shape:
        return f"wrong shape, {stored.shape} and not {question.shape}"
    if stored.shape is None or stored.values is None or len(stored.values) != right.size:
        return f"wrong shape, not real numbers with the shape {question.shape}"
    answer = np.reshape(stored.values, right.shape)
    if not np.isfinite(answer).all():
        return "outside the tolerance, with a NaN or an infinity"
    if wrong := np.count_nonzero(abs(answer - right) > question.tolerance):
        return "outside the tolerance" + f" in {wrong} of {right.size} numbers" * (right.size > 1)
    return ""
