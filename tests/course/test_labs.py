"""What holds for every lab. Each has a file of its own for the mistakes that its checks catch."""

import pytest

from book.labs.helpers import gibbs
from book.labs.helpers.checking import NotYet
from monpol_book.handouts.assignments import for_students
from monpol_book.project import Notebook
from tests.course.labs import LABS, code_of, run
from tests.support import ROOT

pytestmark = pytest.mark.filterwarnings("ignore:FigureCanvasAgg is non-interactive")


@pytest.mark.parametrize("iterations", [40, pytest.param(None, marks=pytest.mark.slow)])
@pytest.mark.parametrize("lab", LABS)
def test_the_solution_passes_its_checks_and_runs_on_real_data(lab, iterations, capsys):
    parameters, *others = code_of(lab)
    run([parameters, f"iterations = {iterations or 'iterations'}", *others])
    checks = sum(source.count("check.") for source in others if source.startswith("check."))
    assert capsys.readouterr().out.count("✓") == checks >= 4


@pytest.mark.parametrize("lab", LABS)
def test_a_student_starts_with_no_task_solved(lab):
    cells = for_students(Notebook(ROOT / f"book/labs/{lab}.py")).cells
    sources = [cell.source for cell in cells if cell.cell_type == "code"]
    checks = [source for source in sources if source.startswith("check.")]
    names = run(one for one in sources[: sources.index(checks[-1])] if one not in checks)
    for check in checks:
        with pytest.raises(NotYet, match="is not written yet"):
            exec(check, names)


def test_an_error_in_a_students_function_is_shown_without_the_checks_lines():
    with pytest.raises(ZeroDivisionError) as error:
        gibbs.draw_normal(lambda rng, P, g: 1 / 0)
    assert {entry.name for entry in error.traceback[1:]} == {"run", "<lambda>"}


def test_a_solution_that_would_leak_is_refused(tmp_path):
    (path := tmp_path / "lab.py").write_text("# %%\n# BEGIN SOLUTION\n42\n# %%\n# END SOLUTION\n")
    with pytest.raises(ValueError, match="not in the same cell"):
        for_students(Notebook(path))
