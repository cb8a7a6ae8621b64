"""A student's run of a problem set, in this process, with the outputs that Jupyter would save."""

import matplotlib.pyplot as plt
import pytest
from nbformat.v4 import new_output

from monpol.compendium.handouts import answer_sheet
from monpol_book.project import Notebook
from tests.support import ROOT


def problem_set(number):
    return Notebook(ROOT / f"book/problems/problems_{number}.py")


def with_id(notebook, student):
    for cell in notebook.cells:
        cell.source = cell.source.replace('student = ""', f"student = {student!r}")
    return notebook


def run_all(notebook):
    """As in Jupyter, it stops at the first error."""
    names, outputs = {}, []

    def display(data, raw):
        outputs.append(new_output("display_data", data))

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(plt, "show", lambda: plt.close("all"))
        patch.setattr(answer_sheet, "display", display)
        for cell in (one for one in notebook.cells if one.cell_type == "code"):
            outputs.clear()
            try:
                exec(cell.source, names)
            except Exception as error:
                name = type(error).__name__
                cell.outputs = [new_output("error", ename=name, evalue=str(error), traceback=[])]
                break
            cell.outputs = list(outputs)
    return notebook
