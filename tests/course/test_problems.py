"""Each problem set's solutions against its answer key, which computes them in another way."""

import json
import re
from functools import cache

import numpy as np
import pytest

from monpol_book.course import submissions
from monpol_book.course.answer_key import AnswerKey
from monpol_book.course.grading import grade
from monpol_book.handouts.assignments import for_students, has_a_solution, solved
from tests.course.handing_in import problem_set, run_all, with_id

pytestmark = pytest.mark.parametrize("number", [1, 2, 3, 4])


@cache
def key(number):
    return AnswerKey(problem_set(number))


def graded(number, notebook, folder):
    (path := folder / "mine.ipynb").write_text(json.dumps(notebook))
    return grade(submissions.read(path), key(number))


def test_the_points_add_to_ten_as_the_text_says(number):
    points = [one.points for one in key(number).questions]
    prose = problem_set(number).path.read_text(encoding="utf-8")
    stated = re.findall(r"^# ## Question .*\((\d) points?\)$", prose, re.MULTILINE)
    assert [int(one) for one in stated] == points and sum(points) == 10


def test_the_tolerances_are_those_that_the_text_gives(number):
    cells = problem_set(number).read().cells
    texts = [cell.source for cell in cells if "## Question" in cell.source]
    for question, text in zip(key(number).questions, texts, strict=True):
        said = text[text.rindex("tolerance is") :] if "tolerance is" in text else text
        for one in np.unique(question.tolerance):
            assert f"{one:g}" in said or f"10^{{{np.log10(one):g}}}" in said, question.name


def test_the_solutions_earn_full_marks_in_order(number, tmp_path):
    result = graded(number, run_all(with_id(solved(problem_set(number)), "ada")), tmp_path)
    assert (sum(result.marks.values()), result.note) == (10, "")


def test_each_solution_stands_alone(number, tmp_path):
    cells = problem_set(number).read().cells
    places = [k for k, cell in enumerate(cells) if has_a_solution(cell)]
    for place, question in zip(places, key(number).questions, strict=True):
        notebook = with_id(for_students(problem_set(number)), "s2041977")
        notebook.cells[place] = cells[place]
        result = graded(number, run_all(notebook), tmp_path)
        assert result.marks[question.name] == question.points
        assert list(result.reasons.values()) == ["unanswered"] * (len(places) - 1)


def test_another_students_answers_fail(number):
    ours, theirs = key(number).answers("ada"), key(number).answers("s2041977")
    for one in key(number).questions:
        assert (abs(ours[one.name] - theirs[one.name]) > one.tolerance).any(), one.name


def test_a_blank_id_is_refused(number):
    for blank in ("", "  "):
        with pytest.raises(ValueError, match="Put your id"):
            key(number).answers(blank)


def test_case_and_spaces_in_an_id_do_not_matter(number):
    np.testing.assert_equal(key(number).answers(" Ada "), key(number).answers("ada"))
