"""Marking a folder of submissions: a table for the teacher, and a page for each student."""

import os
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pandas as pd

from monpol._files import check_writable, fingerprint
from monpol.compendium.results import as_csv
from monpol.data.checks import one_of
from monpol_book.course import feedback, submissions
from monpol_book.course.answer_key import AnswerKey
from monpol_book.course.grading import grade, person
from monpol_book.course.submissions import LONGEST_ID, as_text
from monpol_book.keeping import Made, keep, written_by_commands
from monpol_book.project import Notebook, Project


def mark(project: Project, name: str, folder: Path, output: Path) -> tuple[Path, Path]:
    """Mark each file in `folder` or below it. Say where the table is, and where the pages are."""
    sets = {one.path.stem: one for one in project.assignments() if _has_questions(one)}
    problems = sets[one_of("problem set", name.removesuffix(".ipynb"), sets)]
    if output.suffix != ".csv":  # Which also keeps it off a submission.
        raise ValueError(f"The marks go into a file that ends in .csv, not into {output}.")
    pages = output.with_name(f"{output.stem}_feedback")
    files = _handed_in(folder, output)
    if not any(path.suffix.lower() == ".ipynb" for path in files):
        raise FileNotFoundError(f"There is no .ipynb file in {folder}.")
    key = AnswerKey(problems)
    check_writable(pages)

    version, out_of = fingerprint([problems.path]), sum(one.points for one in key.questions)
    graded, inputs = [], []
    for path in files:
        submission = submissions.read(path)
        file = as_text(path.relative_to(folder).as_posix(), longest=4096)
        result = grade(submission, key)
        graded.append((file, submission.student[: LONGEST_ID + 1], result))
        inputs.append(f"{version} {file} {submission.digest}")
        print(f"{file}: {sum(result.marks.values()):g} of {out_of:g}. {result.note}".strip())

    rows, ids = [], Counter(person(student) for _, student, _ in graded)
    for (file, student, result), source in zip(graded, inputs, strict=True):
        text = feedback.page(key, file, student, result)
        keep(pages, [Made(feedback.stem(file, student), ".txt", text, [source])])
        if student and ids[person(student)] > 1:
            result = replace(result, remark=f"Another file has this id. {result.remark}".strip())
        totals = {"total": sum(result.marks.values()), "out_of": out_of, "note": result.note}
        rows.append({"file": file, "student": as_text(student), **result.marks, **totals})
    table = Made(output.stem, ".csv", as_csv(pd.DataFrame(rows)), inputs)
    return keep(output.parent, [table])[0], pages


def _has_questions(assignment: Notebook) -> bool:
    return any("question" in cell.metadata for cell in assignment.read().cells)


def _handed_in(folder: Path, output: Path) -> list[Path]:
    """All but hidden files, and the tables and pages of an earlier marking."""
    files: list[Path] = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [one for one in folders if one[0] != "."]
        ours = {one for one in written_by_commands(Path(parent)) if one.suffix != ".ipynb"}
        paths = {Path(parent, one) for one in names if one[0] != "."} - ours
        # Unlike Path.is_file, it raises nothing for a path that is too long or forbidden.
        files += filter(os.path.isfile, paths)
    return sorted(path for path in files if path.resolve() != output.resolve())
