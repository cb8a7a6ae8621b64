"""A student's page of feedback. It is plain text, so nothing that they wrote can be markup."""

import hashlib
import re

from monpol_book.course.answer_key import AnswerKey
from monpol_book.course.grading import Grade, person
from monpol_book.course.submissions import as_text


def page(key: AnswerKey, file: str, student: str, grade: Grade) -> str:
    lines = [
        f"Feedback on {key.name}",
        "",
        f"Id: {as_text(student) or 'none'}",
        f"File: {file}",
        f"Marks: {sum(grade.marks.values()):g} of {sum(one.points for one in key.questions):g}",
        "",
        *([grade.remark, ""] if grade.remark else []),
    ]
    for number, one in enumerate(key.questions, 1):
        marks = grade.marks[one.name]
        why = "right" if marks else grade.reasons.get(one.name, "see above")
        lines.append(f"Question {number}, {one.name}: {marks:g} of {one.points:g}, {why}.")
    return "\n".join(lines) + "\n"


def stem(file: str, student: str) -> str:
    """The id, as far as any file system takes it, and a tag that tells namesakes apart."""
    name = re.sub(r"\W+", "_", person(student)[:40]).strip("_") or "no_id"
    return f"{name}_{hashlib.sha256(file.encode()).hexdigest()[:8]}"
