"""Running a lab's cells in this process, as they are or with a mistake."""

import sys

import matplotlib.pyplot as plt
import pytest

from book.labs import helpers
from book.labs.helpers.checking import NotYet
from monpol_book.project import Notebook
from tests.support import ROOT

LABS = sorted(path.stem for path in ROOT.glob("book/labs/lab_*.py"))


def code_of(lab):
    cells = Notebook(ROOT / "book/labs" / f"{lab}.py").read().cells
    return [cell.source for cell in cells if cell.cell_type == "code"]


def run(sources):
    """The names that the cells define."""
    names = {}
    with pytest.MonkeyPatch.context() as patch:
        patch.setitem(sys.modules, "helpers", helpers)
        for source in sources:
            exec(source, names)
    plt.close("all")
    return names


def verdict_on(lab, right, wrong):
    """What the next check says, once `wrong` is written in place of `right` in a solution."""
    sources = code_of(lab)
    (place,) = [k for k, one in enumerate(sources) if right in one]
    assert sources[place].count(right) == 1
    before = [one for one in sources[:place] if not one.startswith("check.")]
    with pytest.raises(NotYet) as verdict:
        run([*before, sources[place].replace(right, wrong), sources[place + 1]])
    return str(verdict.value)
