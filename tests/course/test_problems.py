"""The problem sets' solutions and tests, run in this process as the marking runs them."""

import ast
import copy
import re
import warnings
from functools import cache

import matplotlib.pyplot as plt
import pytest

from monpol_book.project import Notebook
from tests.support import ROOT

IDS = ("ada", "s2041977")

pytestmark = pytest.mark.parametrize("number", [1, 2, 3, 4])


@cache
def code_cells(number):
    cells = Notebook(ROOT / f"book/problems/problems_{number}.py").read().cells
    return [cell for cell in cells if cell.cell_type == "code"]


def questions(number):
    """Pairs of an answer cell and its test cell."""
    cells = code_cells(number)
    return [(cells[k - 1], cell) for k, cell in enumerate(cells) if "question" in cell.metadata]


def start(number, student):
    """The names that the given cells define."""
    cells, names = code_cells(number), {"student": student}
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plt, "show", lambda: plt.close("all"))
        for cell in cells[1 : cells.index(questions(number)[0][0])]:
            exec(cell.source, names)
    return names


given = cache(start)


@cache
def answers(number, student):
    """Each is computed without the other questions' cells, so none can depend on another."""
    found = {}
    for solution, test in questions(number):
        names = given(number, student) | {"data": copy.deepcopy(given(number, student)["data"])}
        exec(solution.source, names)
        found[test.metadata["question"]] = names[test.metadata["question"]]
    return found


def mark(number, test, student, answer):
    """Runs a test cell with no name of the student's but the answer."""
    names = {name: given(number, student)[name] for name in ("np", "simulate", "student")}
    names[test.metadata["question"]] = answer
    before = set(names)
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        exec(test.source, names)
    assert set(names) - before == {"__builtins__", "_test"}


def test_the_points_add_to_ten(number):
    assert len(questions(number)) in (5, 6)
    points = [test.metadata["points"] for _, test in questions(number)]
    assert sum(points) == 10
    prose = (ROOT / f"book/problems/problems_{number}.py").read_text(encoding="utf-8")
    stated = re.findall(r"^# ## Question .*\((\d) points?\)$", prose, re.MULTILINE)
    assert [int(one) for one in stated] == points


def test_the_cells_have_the_form_that_the_marking_needs(number):
    first = code_cells(number)[0]
    assert first.metadata["tags"] == ["parameters"]
    assert first.source == 'student = ""  # your id, as your teacher knows it'
    for solution, test in questions(number):
        name = test.metadata["question"]
        assert solution.source.startswith(f"# Set `{name}`.\n# BEGIN SOLUTION\n")
        assert solution.source.endswith("\n# END SOLUTION")
        visible, hidden = test.source.split("# BEGIN HIDDEN TESTS\n")
        assert [type(one) for one in ast.parse(visible).body] == [ast.Assert]
        assert hidden.endswith("\n_test()\n# END HIDDEN TESTS")


@pytest.mark.parametrize("student", IDS)
def test_the_solutions_pass_in_silence(number, student, capsys):
    for _, test in questions(number):
        mark(number, test, student, answers(number, student)[test.metadata["question"]])
    assert capsys.readouterr() == ("", "")


def test_another_students_answers_fail(number):
    for _, test in questions(number):
        with pytest.raises(AssertionError) as failure:
            mark(number, test, IDS[1], answers(number, IDS[0])[test.metadata["question"]])
        assert failure.traceback[-1].name == "_test"


def test_a_blank_id_is_refused(number):
    for blank in ("", "  "):
        with pytest.raises(ValueError, match="Put your id"):
            start(number, blank)


def test_case_and_spaces_in_an_id_do_not_matter(number):
    simulate = given(number, IDS[0])["simulate"]
    assert repr(simulate(" Ada ")) == repr(simulate("ada"))
