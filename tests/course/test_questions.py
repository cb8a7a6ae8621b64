"""A teacher's own problem set."""

import json

import pytest

from monpol_book.course import marking, weekly
from monpol_book.handouts.assignments import for_students
from monpol_book.project import Notebook, Project
from tests.course.handing_in import run_all, with_id

OURS = """\
# %% tags=["parameters"]
student = ""

# %%
from monpol.compendium import AnswerSheet

answer_sheet = AnswerSheet("ours", student)

# %%
# BEGIN SOLUTION
length = len(student)
# END SOLUTION

# %% question="length" points=2 tolerance=0.1
answer_sheet.store("length", length, shape=())
# BEGIN HIDDEN TESTS
def expected():
    return len(student)
# END HIDDEN TESTS
"""
BODY = "    return len(student)"
FUNCTION = f"def expected():\n{BODY}"


def book(folder, text):
    (folder / "book").mkdir()
    (folder / "book/ours.py").write_text(text)
    (folder / "book/course.yml").write_text("- {title: One, problems: book/ours}")
    (folder / "_toc.yml").write_text("root: book/ours")
    (folder / "in").mkdir()
    (folder / "in/one.ipynb").write_text("{}")
    return Project(folder)


def test_an_answer_counts_within_the_tolerance_and_an_id_can_fail_alone(tmp_path):
    project = book(tmp_path, OURS.replace(BODY, f"    assert student != 'cat', 'secret'\n{BODY}"))
    for student, answer in {"ada": 3.09, "bob": 2.89, "cat": 3}.items():
        notebook = with_id(for_students(Notebook(tmp_path / "book/ours.py")), student)
        notebook.cells[2].source = f"length = {answer}"
        (tmp_path / f"in/{student}.ipynb").write_text(json.dumps(run_all(notebook)))
    table, _ = marking.mark(project, "ours", tmp_path / "in", tmp_path / "marks.csv")
    assert table.read_text().splitlines()[:4] == [
        "file,student,length,total,out_of,note",
        "ada.ipynb,ada,2,2,2,",
        "bob.ipynb,bob,0,0,2,length: outside the tolerance.",
        "cat.ipynb,cat,0,0,2,Not marked: the teacher's solutions fail for this id.",
    ]


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        (FUNCTION, 'print("wrong")', "must hold one function"),
        (FUNCTION, "length == 3\nFalse", "must hold one function"),
        (FUNCTION, "assert length == 3", "must hold one function"),
        (f"# BEGIN HIDDEN TESTS\n{FUNCTION}\n# END HIDDEN TESTS", "", "must hold one function"),
        (BODY, '    print("wrong")', "returned None"),
        (BODY, "    return False", "returned False"),
        (BODY, "    return length", "raised NameError"),
        (BODY, "    return [1, 2]", r"returned the shape \(2,\)"),
        (BODY, "    return float('nan')", "a NaN"),
        ("tolerance=0.1", "tolerance=100", "zeros"),
        (" tolerance=0.1", "", "needs a tolerance"),
        ("tolerance=0.1", "tolerance=[1, 2]", "does not fit"),
        ("points=2", 'points="two"', "positive number"),
        ('store("length"', 'store("width"', "must be just"),
        ("shape=())", 'shape=())\nprint("wrong")', "must be just"),
        ("length", "total", "a column of the marks"),
        ('Sheet("ours"', 'Sheet("problems_1"', "needs the line"),
    ],
)
def test_a_malformed_question_is_refused_before_any_marking(tmp_path, old, new, cause):
    project = book(tmp_path, OURS.replace(old, new))
    with pytest.raises(ValueError, match=cause):
        marking.mark(project, "ours", tmp_path / "in", tmp_path / "marks.csv")
    assert not list(tmp_path.glob("marks*"))


def test_nor_is_it_handed_out(tmp_path):
    project = book(tmp_path, OURS.replace(FUNCTION, "assert length == 3"))
    with pytest.raises(ValueError, match=r"'length' of book/ours cannot be marked"):
        weekly.write_weeks(project, tmp_path / "course", solutions=False)
