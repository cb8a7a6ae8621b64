"""Reading a file that a student handed in. It is data, of which nothing is run or trusted."""

import hashlib
import json
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from monpol.compendium.handouts.answer_sheet import MEDIA_TYPE

MEGABYTES, LONGEST_ID = 20, 200
SHEET = re.compile(r"""^answer_sheet = AnswerSheet\(["']([^"'\n]{1,200})["'], student\)""", re.M)
_ID = re.compile(r"""^student *(?:: *str *)?= *(?:"([^"\\\n]*)"|'([^'\\\n]*)') *(?:#|\r?$)""", re.M)


@dataclass(frozen=True)
class Stored:
    """One answer. It has a shape if it was numbers, and values if that shape was right."""

    problem_set: str
    student: str
    question: str
    answered: bool
    shape: tuple[int, ...] | None
    values: list[float] | None


@dataclass(frozen=True)
class Submission:
    digest: str = ""
    fault: str = ""  # why it cannot be read
    student: str = ""
    problem_set: str = ""  # that its code names
    is_old: bool = False  # handed out before answers were stored
    answers: list[Stored] = field(default_factory=list)
    error: str = ""  # the first that its outputs show


def read(path: Path) -> Submission:
    digest = ""
    try:
        with path.open("rb") as stream:
            content = stream.read(MEGABYTES * 2**20 + 1)
        digest = hashlib.sha256(content).hexdigest()
        if len(content) > MEGABYTES * 2**20:
            return Submission(digest, f"It is larger than {MEGABYTES} MB, and was not read.")
        # As floats, so that no whole number is too large for numpy.
        return _submission(digest, json.loads(content, parse_int=float)["cells"])
    except (OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        return Submission(digest, f"It cannot be read as a notebook ({type(error).__name__}).")


def as_text(text: str, longest: int = LONGEST_ID) -> str:
    """A student's words on one line, with escapes for what a terminal or UTF-8 would not take."""
    shown = "".join(one if one.isprintable() else ascii(one)[1:-1] for one in text[:longest])
    return shown + "…" * (len(text) > longest)


def _submission(digest: str, cells: Any) -> Submission:
    cells = [cell for cell in cells if cell["cell_type"] == "code"]
    code = "\n".join("".join(cell["source"]) for cell in cells)
    answers, error = [], ""
    for place, cell in enumerate(cells, 1):
        for output in cell.get("outputs", []):
            match output:
                case {"data": dict(data)} if stored := _stored(data.get(MEDIA_TYPE)):
                    answers.append(stored)
                case {"output_type": "error", "ename": str(name)} if not error:
                    error = f"Code cell {place} raised {as_text(name, 60)}."
    # The last id that the code gives itself, or else that of the last answer.
    ids = [one.student for one in answers] + ["".join(one) for one in _ID.findall(code)]
    student = next((one for one in reversed(ids) if one.strip()), "")
    sets = SHEET.findall(code)
    is_old = not sets and not answers and "\nassert np.shape(" in code
    return Submission(digest, "", student, sets[-1] if sets else "", is_old, answers, error)


def _stored(record: Any) -> Stored | None:
    match record:
        case {"set": str(problem_set), "student": str(student), "question": str(question)}:
            sizes, values = record.get("shape"), record.get("values")
            shape = tuple(map(int, sizes)) if _is_a_shape(sizes) else None
            if isinstance(values, list):
                values = [one if type(one) is float else float("nan") for one in values]
            else:
                values = None
            answered = record.get("answered") is True
            return Stored(problem_set, student, question, answered, shape, values)
    return None


def _is_a_shape(sizes: Any) -> bool:
    return (
        isinstance(sizes, list)
        and len(sizes) <= 64
        and all(type(one) is float and 0 <= one < 1e12 for one in sizes)
    )
