"""The syllabus, and the handouts by week."""

import re
import shutil

import nbformat
import pytest

from monpol_book.course import syllabus
from monpol_book.project import Project
from tests.support import ROOT, command, run_alone


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("handouts") / "my course"
    ran = command("handouts", folder, "--by-week", cwd=ROOT)
    assert ran.returncode == 0, ran.stderr
    return folder


def text_of(path):
    cells = nbformat.read(path, 4).cells
    return "\n".join(cell.source for cell in cells if cell.id != "unpack")


def test_every_lab_and_problem_set_has_its_week():
    weeks, project = syllabus.weeks(Project(ROOT)), Project(ROOT)
    set_in = [path for week in weeks for path in (week.lab, week.problems) if path]
    assert sorted(set_in) == sorted(one.path for one in project.assignments())
    assert all(week.lectures and (week.lab or week.project) for week in weeks)


def test_the_readme_lists_every_file_and_they_are_all_notebooks(course):
    listed = re.findall(r"\]\((.+?)\)", (course / "README.md").read_text(encoding="utf-8"))
    files = {one.relative_to(course).as_posix() for one in course.rglob("*.*")}
    assert set(listed) == files - {"README.md"}
    assert {one for one in files if not one.endswith(".ipynb")} == {"README.md", "project.md"}


def test_they_have_no_solution_no_markup_and_none_of_the_scorecard(course):
    unwanted = r"SOLUTION|HIDDEN|\*\*Solution|```\{|\{[a-z:]+\}`|run\.(report|score|keep)"
    for path in course.rglob("*.ipynb"):
        assert not re.search(unwanted, text_of(path)), path
        links = re.findall(r"\]\(([^):]+\.(?:md|ipynb))", text_of(path))
        assert all((path.parent / link).is_file() for link in links), path
    assert "(../week_01/lecture_gibbs.ipynb)" in text_of(course / "week_01/lab_1_gibbs.ipynb")
    assert "cholesky(P), rng" not in text_of(course / "week_01/lab_1_gibbs.ipynb")


def test_the_exercises_are_numbered_through_the_book(course):
    paths = sorted(course.glob("week_0[1-9]/lecture*.ipynb"))
    numbers = [int(k) for one in paths for k in re.findall(r"### Exercise (\d+)", text_of(one))]
    assert numbers[0] == 1 and numbers == sorted(set(numbers))


def test_each_lecture_has_a_derivation():
    for path in [*ROOT.glob("book/primers/*.py"), *ROOT.glob("chapters/*/main.py")]:
        assert "pencil and paper" in path.read_text(encoding="utf-8"), path


def test_a_lab_runs_alone_up_to_its_first_check(course, tmp_path):
    ran = run_alone(course / "week_01/lab_1_gibbs.ipynb", tmp_path)
    assert "✗ draw_normal is not written yet" in ran.stderr


def test_the_teachers_copy_has_the_solutions(tmp_path):
    (book := tmp_path / "book").mkdir()
    shutil.copytree(ROOT / "book", book / "book")
    (book / "chapters").mkdir()
    (book / "_toc.yml").write_text("root: book/labs/lab_1_gibbs")
    (book / syllabus.COURSE).write_text("- {title: One, lab: book/labs/lab_1_gibbs}")
    assert command("handouts", "mine", "--by-week", "--solutions", cwd=book).returncode == 0
    assert "cholesky(P), rng" in text_of(book / "mine/week_01/lab_1_gibbs.ipynb")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("title: One", "a list"),
        ("- {goal: learn}", "entry 1, title"),
        ("- {title: One, labs: x}", "'labs'"),
        ("- {title: One, lectures: [book/primers/gibs]}", "'book/primers/gibs'"),
        ("- {title: One, lab: [a, b]}", "entry 1, lab.*at most 1"),
        ("- [", "not valid YAML"),
    ],
)
def test_a_mistake_in_the_weeks_is_named(tmp_path, text, cause):
    (tmp_path / "book").mkdir()
    (tmp_path / "_toc.yml").write_text("root: book/welcome")
    (tmp_path / syllabus.COURSE).write_text(text)
    with pytest.raises(ValueError, match=cause):
        syllabus.weeks(Project(tmp_path))
