"""One folder of submissions, with all that can go wrong in it, marked once."""

import nbformat
import pandas as pd
import pytest
from click.testing import CliRunner
from nbformat.v4 import new_code_cell

from monpol_book.cli import main
from monpol_book.handouts import assignments
from monpol_book.project import Notebook
from tests.support import ROOT, command

PROBLEMS = Notebook(ROOT / "book/problems/problems_1.py")


def hand_in(path, student, *last, notebook=None):
    notebook = notebook or assignments.solved(PROBLEMS)
    notebook.cells = [cell for cell in notebook.cells if "question" not in cell.metadata]
    for cell in notebook.cells:
        cell.source = cell.source.replace('student = ""', f"student = {student!r}")
    notebook.cells += [new_code_cell(source) for source in last]
    path.parent.mkdir(exist_ok=True)
    nbformat.write(notebook, path)


def marked(folder, *options):
    ran = command("mark", "problems_1", "handed in", *options, cwd=folder)
    assert ran.returncode == 0, ran.stderr
    return pd.read_csv(folder / "problems_1_marks.csv", index_col="file", keep_default_na=False)


@pytest.fixture(scope="module")
def marks(tmp_path_factory):
    (folder := tmp_path_factory.mktemp("marking") / "handed in").mkdir()
    hand_in(folder / "a crash.ipynb", "s1", "import os; os._exit(1)")
    hand_in(folder / "in a folder" / "right {1}.ipynb", "=Zoë 7")
    hand_in(folder / "blank.ipynb", "s2", notebook=assignments.for_students(PROBLEMS))
    hand_in(folder / "borrowed.ipynb", "s3", "student = 's2'")
    hand_in(folder / "no id.ipynb", "")
    (folder / "essay.docx").write_bytes(b"PK\xff")
    return marked(folder.parent)


def test_right_answers_get_full_marks_whatever_went_before(marks):
    right = marks.loc["in a folder/right {1}.ipynb"]
    assert (right.total, right.out_of, right.note) == (10, 10, "")
    assert right.student == "'=Zoë 7"  # No formula, to a spreadsheet.


@pytest.mark.parametrize(
    ("file", "note"),
    [
        ("a crash.ipynb", "It crashed"),
        ("blank.ipynb", "raised NotImplementedError"),
        ("borrowed.ipynb", "Another file has this id"),
        ("no id.ipynb", "no line student"),
        ("essay.docx", "cannot be read as a notebook"),
    ],
)
def test_the_others_get_none_and_a_reason(marks, file, note):
    assert marks.total[file] == 0 and note in marks.note[file]


def test_a_submission_that_never_ends_is_stopped(tmp_path):
    endless = "import signal\nsignal.signal(signal.SIGINT, signal.SIG_IGN)\nwhile True: pass"
    hand_in(tmp_path / "handed in" / "endless.ipynb", "s1", endless)
    (tmp_path / "handed in" / "later.txt").write_text("")
    marks = marked(tmp_path, "--timeout", "8")
    assert marks.total.tolist() == [0, 0] and "did not end" in marks.note["endless.ipynb"]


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


def test_marks_that_were_corrected_by_hand_stay(tmp_path):
    hand_in(tmp_path / "handed in" / "no id.ipynb", "")
    marked(tmp_path)
    corrected = (table := tmp_path / "problems_1_marks.csv").read_text().replace(",0,", ",1,", 1)
    table.write_text(corrected)
    marked(tmp_path)
    assert table.read_text() == corrected != (tmp_path / "problems_1_marks-2.csv").read_text()
