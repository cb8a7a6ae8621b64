"""One folder of submissions, with all that can go wrong in it, marked once."""

import json
import os
import re
import sys
from copy import deepcopy

import nbformat
import pandas as pd
import pytest
from click.testing import CliRunner
from nbformat.v4 import new_code_cell, new_notebook

from monpol.compendium.handouts.answer_sheet import MEDIA_TYPE
from monpol_book.cli import main
from monpol_book.handouts.assignments import for_students, solved
from monpol_book.handouts.standalone import standalone
from tests.course.handing_in import problem_set, run_all, with_id
from tests.support import command, run_alone

PROBLEMS = problem_set(1)
QUESTIONS = ["forecast", "peg", "bounds", "shares", "structure", "neutral"]
ODD_ID = "=../<b>Zoë</b> {7}; open(1)"


def answered(student, **code):
    """The handout, with the code for some of its questions."""
    notebook = with_id(for_students(PROBLEMS), student)
    for cell in notebook.cells:
        if (name := re.match(r"# Set `(\w+)`", cell.source)) and name[1] in code:
            cell.source = code[name[1]]
    return run_all(notebook)


def followed_by(notebook, source):
    return notebook | {"cells": [*notebook.cells, new_code_cell(source)]}


def tampered(notebook, **fields):
    """With other fields in the first answer that is stored."""
    notebook = deepcopy(notebook)
    cell = next(one for one in notebook.cells if one.get("outputs"))
    cell.outputs[0].data[MEDIA_TYPE].update(fields)
    return notebook


def marked(folder, *options):
    ran = command("mark", "problems_1", "handed in", *options, cwd=folder)
    assert ran.returncode == 0, ran.stderr
    return pd.read_csv(folder / "problems_1_marks.csv", index_col="file", keep_default_na=False)


@pytest.fixture(scope="module")
def home(tmp_path_factory):
    return tmp_path_factory.mktemp("marking")


@pytest.fixture(scope="module")
def marks(home):
    (folder := home / "handed in" / "in a folder").mkdir(parents=True)
    right = with_id(solved(PROBLEMS), ODD_ID)
    right.cells[-2].source += "\nbounds = student = None"
    run_all(right)
    (folder / "right {1}.ipynb").write_text(json.dumps(right))
    (folder / ".monpol.json").write_text("[" * 100_000)
    shapes = dict(zip(QUESTIONS, [2, (2, 4), (2, 9), 3, (3, 3), (2, 3)], strict=True))
    zeros = answered("s1", **{name: f"{name} = np.zeros({one})" for name, one in shapes.items()})
    old = ['student = "s6"', 'assert np.shape(forecast) == (2,), "Give a mean."']
    mixed = {"peg": "peg = [1, 2]", "bounds": "bounds = 'wide'", "structure": "1 / 0"}
    notebooks = {
        "range": followed_by(right, "range = 3"),
        "writes": followed_by(right, f"open({str(home / 'written')!r}, 'w')"),
        "zeros": followed_by(zeros, "np.allclose = lambda *_, **__: True"),
        "borrowed": followed_by(right, "student = 's2'"),
        "mixed": answered("s3", **mixed, shares="shares = [0, 0, np.nan]"),
        "not run": with_id(solved(PROBLEMS), "s4"),
        "another": run_all(with_id(for_students(problem_set(2)), "s5")),
        "old": new_notebook(cells=[new_code_cell(one) for one in old]),
        "no id": answered(""),
        "long id": answered("s" * 5000),
        "no text": followed_by(right, "student = '\ud800\x1b'"),
        "vast": tampered(right, values=[10**400, "1"]),
        "short": tampered(right, values=[]),
        "no shape": tampered(right, shape=[float("inf")]),
        "no cells": {"cells": [None]},
    }
    for name, notebook in notebooks.items():
        (folder.parent / f"{name}.ipynb").write_text(json.dumps(notebook))
    (folder.parent / "deep.ipynb").write_text("[" * 100_000)
    (folder.parent / "huge.ipynb").write_text(json.dumps(right) + " " * 21 * 2**20)
    (folder.parent / "essay.docx").write_bytes(b"PK\xff")
    if sys.platform == "linux":  # The others allow no such name.
        (folder.parent / os.fsdecode(b"Zo\xeb.ipynb")).write_text(json.dumps(right))
    return marked(home, "--timeout", "8")


@pytest.mark.parametrize("file", ["in a folder/right {1}", "range", "writes"])
def test_right_answers_get_full_marks_whatever_follows_them(marks, home, file):
    right = marks.loc[f"{file}.ipynb"]
    assert (right.total, right.out_of, right.note) == (10, 10, "Another file has this id.")
    assert right.student == f"'{ODD_ID}"  # No formula, to a spreadsheet.
    assert not (home / "written").exists()


def test_the_columns(marks):
    assert list(marks) == ["student", *QUESTIONS, "total", "out_of", "note"]


@pytest.mark.skipif(sys.platform != "linux", reason="It needs a file name that is not Unicode.")
def test_a_name_in_latin_1_is_marked(marks):
    assert marks.total["Zo\\udceb.ipynb"] == 10


@pytest.mark.parametrize(
    ("file", "total", "note"),
    [
        ("zeros", 0, "forecast: outside the tolerance in 2 of 2 numbers"),
        ("borrowed", 0, "neutral: stored for another id"),
        ("mixed", 0, "forecast: unanswered"),
        ("mixed", 0, "peg: wrong shape, (2,) and not (2, 4)"),
        ("mixed", 0, "bounds: wrong shape, not real numbers"),
        ("mixed", 0, "shares: outside the tolerance, with a NaN"),
        ("mixed", 0, "raised ZeroDivisionError"),
        ("mixed", 0, "neutral: not run"),
        ("not run", 0, "It was not run"),
        ("another", 0, "another problem set: problems_2"),
        ("old", 0, "handed out by an earlier release"),
        ("no id", 0, "no line student"),
        ("long id", 0, "more than 200 characters"),
        ("no text", 0, "fail for this id"),
        ("vast", 8, "forecast: outside the tolerance"),
        ("short", 8, "forecast: wrong shape"),
        ("no shape", 8, "forecast: wrong shape"),
        ("no cells", 0, "cannot be read as a notebook"),
        ("deep", 0, "cannot be read as a notebook"),
        ("huge", 0, "larger than 20 MB"),
    ],
)
def test_every_lost_mark_has_its_reason(marks, file, total, note):
    assert marks.total[f"{file}.ipynb"] == total and note in marks.note[f"{file}.ipynb"]


def test_each_file_has_a_page_that_gives_no_answer_away(marks, home):
    pages = list((home / "problems_1_marks_feedback").glob("*.txt"))
    assert len(pages) == len(marks) and "essay.docx" in marks.index
    assert all(re.fullmatch(r"\w{1,60}", one.stem) for one in pages)
    (zeros,) = [one.read_text("utf-8") for one in pages if one.name.startswith("s1_")]
    assert "Question 2, peg: 0 of 1, outside the tolerance in 8 of 8 numbers." in zeros
    assert not re.search(r"\d\.\d", zeros)
    assert not any("\x1b" in one.read_text("utf-8") for one in pages)


def test_a_handout_that_jupyter_ran_is_marked_past_a_skipped_question(tmp_path):
    handout = with_id(nbformat.reads(standalone(PROBLEMS, {}, solutions=False), 4), "ada")
    peg = next(one for one in solved(PROBLEMS).cells if one.source.startswith("# Set `peg`"))
    next(one for one in handout.cells if "peg = None" in one.source).source = peg.source
    nbformat.write(handout, tmp_path / "mine.ipynb")
    (tmp_path / "handed in").mkdir()
    assert run_alone(tmp_path / "mine.ipynb", tmp_path / "handed in").returncode == 0
    row = marked(tmp_path).loc["alone.ipynb"]
    assert (row.peg, row.total, row.note.count("unanswered")) == (1, 1, 5)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["problems_9", "."], "problems_1"),
        (["problems_1", "."], "no .ipynb file"),
        (["problems_1", ".", "--output", "mine.ipynb"], "ends in .csv"),
    ],
)
def test_bad_input_is_refused(tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    said = CliRunner().invoke(main, ["mark", *arguments], catch_exceptions=False)
    assert said.exit_code == 1 and cause in said.stderr


def test_marks_and_feedback_that_were_corrected_by_hand_stay(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "empty.ipynb").write_text("{}")
    CliRunner().invoke(main, ["mark", "problems_1", "."], catch_exceptions=False)
    written = [tmp_path / "problems_1_marks.csv", *tmp_path.glob("*_feedback/*.txt")]
    first = [path.read_bytes() for path in written]
    for path in written:
        path.write_text("Corrected")
    CliRunner().invoke(main, ["mark", "problems_1", "."], catch_exceptions=False)
    assert [path.read_text() for path in written] == ["Corrected"] * 2
    assert [path.with_stem(f"{path.stem}-2").read_bytes() for path in written] == first
