"""Marking a folder of submissions. nbgrader runs and scores each, in a process of its own."""

import ast
import json
import os
import subprocess
import sys
import sysconfig
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import nbformat
import pandas as pd
import psutil
from nbformat import NotebookNode
from nbformat.v4 import new_code_cell, new_notebook
from nbgrader.api import Gradebook

from monpol._files import check_writable, fingerprint
from monpol.compendium.results import as_csv
from monpol.data.checks import one_of
from monpol_book.executing.runner import ONE_THREAD
from monpol_book.handouts.assignments import has_a_solution
from monpol_book.keeping import Made, keep, written_by_commands
from monpol_book.processes import python_running
from monpol_book.project import Notebook, Project

_KERNEL = {"name": "marking", "display_name": "Python 3", "language": "python"}
_SETTINGS = {"Execute": {"timeout": None}, "ClearSolutions": {"enforce_metadata": False}}


class _Unmarked(Exception):
    """Why a submission has no marks."""


def mark(project: Project, name: str, folder: Path, output: Path, seconds: int) -> Path:
    """Write a row for each file in `folder`, or in its subfolders, and say where."""
    sets = {one.path.stem: one for one in project.assignments() if _points(one)}
    problems = sets[one_of("problem set", name.removesuffix(".ipynb"), sets)]
    if output.suffix != ".csv":  # Which also keeps it off a submission.
        raise ValueError(f"The marks go into a file that ends in .csv, not into {output}.")
    files = [
        path
        for path in sorted(folder.rglob("*"))
        if path.is_file()
        and path.resolve() != output.resolve()
        and path not in written_by_commands(path.parent)
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]
    if not any(path.suffix.lower() == ".ipynb" for path in files):
        raise FileNotFoundError(f"There is no .ipynb file in {folder}.")
    check_writable(output.parent)

    rows, points = [], _points(problems)
    with TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        course = _Course(Path(scratch), problems, seconds)
        for number, path in enumerate(files):
            student, marks = "", dict.fromkeys(points, 0.0)
            try:
                sources = _code(path)
                student = _student(sources)
                marks, note = course.marks(f"s{number}", student, sources)
            except _Unmarked as why:
                note = str(why)
            file, total = path.relative_to(folder).as_posix(), sum(marks.values())
            totals = {"total": total, "out_of": sum(points.values())}
            rows.append({"file": file, "student": student, **marks, **totals, "note": note})
            print(f"{file}: {total:g} of {totals['out_of']:g}. {note}".strip(), flush=True)
    table = pd.DataFrame(rows)
    ids = table.student.str.strip().str.lower()
    shared = ids.duplicated(keep=False) & (ids != "")
    table.loc[shared, "note"] = ("Another file has this id. " + table.note[shared]).str.strip()
    keys = [f"{problems.name} {fingerprint([path])}" for path in files]
    return keep(output.parent, [Made(output.stem, ".csv", as_csv(table), keys)])[0]


class _Course:
    """nbgrader's folders. Our tests follow a student's cells, which can so be in any order."""

    def __init__(self, folder: Path, problems: Notebook, seconds: int) -> None:
        self._folder, self._seconds, self._questions = folder, seconds, [*_points(problems)]
        cells = [
            cell
            for cell in problems.read().cells
            if cell.cell_type == "code"
            and not has_a_solution(cell)
            and "parameters" not in cell.metadata.get("tags", [])
        ]
        # The given cells run again, since a student may have changed them.
        self._ours = [_for_nbgrader(cell) for cell in cells]
        command = [sys.executable, "-m", "ipykernel_launcher", "-f", "{connection_file}"]
        self._write("kernels/marking/kernel.json", _KERNEL | {"argv": command})
        self._write("nbgrader_config.json", _SETTINGS)
        self._write_notebook("source", self._ours)
        if failure := self._nbgrader("generate_assignment", "set", seconds=None):
            raise RuntimeError(f"nbgrader could not read {problems.name}:\n{failure}")

    def marks(self, key: str, student: str, sources: list[str]) -> tuple[dict[str, float], str]:
        """With a note on the first error in the student's own cells."""
        theirs = [new_code_cell(source) for source in [*sources, f"student = {student!r}"]]
        self._write_notebook(f"submitted/{key}", theirs + self._ours)
        if self._nbgrader("autograde", "set", "--student", key, seconds=self._seconds):
            raise _Unmarked("It crashed: its kernel stopped before the end.")
        with Gradebook(f"sqlite:///{self._folder / 'gradebook.db'}") as book:
            marks = {one: book.find_grade(one, "set", "set", key).score for one in self._questions}
        executed = nbformat.read(self._folder / f"autograded/{key}/set/set.ipynb", 4)
        errors = [
            f"Code cell {place} raised {one.ename}. {one.evalue.partition(chr(10))[0][:200]}"
            for place, cell in enumerate(executed.cells[: len(sources)], 1)
            for one in cell.outputs
            if one.output_type == "error"
        ]
        return marks, errors[0].strip() if errors else ""

    def _nbgrader(self, *arguments: str, seconds: int | None) -> str:
        """What it printed, if it failed."""
        own = dict.fromkeys(("JUPYTER_PATH", "JUPYTER_CONFIG_DIR"), str(self._folder))
        # It calls alembic by name, and our environment need not be active.
        own["PATH"] = os.pathsep.join([sysconfig.get_path("scripts"), *os.get_exec_path()])
        with (log := self._folder / "log").open("wb") as stream:
            process = psutil.Popen(
                [*python_running("import nbgrader.__main__"), *arguments],
                cwd=self._folder,
                env=ONE_THREAD | dict(os.environ) | own,
                stdin=subprocess.DEVNULL,
                stdout=stream,
                stderr=stream,
            )
        try:
            failed = process.wait(seconds)
        except psutil.TimeoutExpired:
            raise _Unmarked(f"It did not end within {seconds} seconds.") from None
        finally:
            _end(process)
        return log.read_text("utf-8", "replace") or "It stopped." if failed else ""

    def _write_notebook(self, place: str, cells: list[NotebookNode]) -> None:
        notebook = new_notebook(cells=cells, metadata={"kernelspec": _KERNEL})
        self._write(f"{place}/set/set.ipynb", notebook)

    def _write(self, name: str, content: dict[str, Any]) -> None:
        (path := self._folder / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_text(json.dumps(content), encoding="utf-8")


def _points(problems: Notebook) -> dict[str, float]:
    cells = [cell.metadata for cell in problems.read().cells if "question" in cell.metadata]
    return {cell["question"]: float(cell.get("points", 1)) for cell in cells}


def _for_nbgrader(cell: NotebookNode) -> NotebookNode:
    if "question" not in cell.metadata:
        return new_code_cell(cell.source)
    test = {"grade_id": cell.metadata.question, "points": cell.metadata.get("points", 1)}
    kind = {"grade": True, "solution": False, "locked": True, "schema_version": 3}
    return new_code_cell(cell.source, metadata={"nbgrader": test | kind})


def _code(path: Path) -> list[str]:
    try:
        cells = json.loads(path.read_text(encoding="utf-8-sig"))["cells"]
        return ["".join(cell["source"]) for cell in cells if cell["cell_type"] == "code"]
    except (OSError, ValueError, KeyError, TypeError) as error:
        raise _Unmarked(f"It cannot be read as a notebook ({type(error).__name__}).") from None


def _student(sources: list[str]) -> str:
    """The last id that the notebook gives itself."""
    student = ""
    for line in "\n".join(sources).splitlines():
        with suppress(SyntaxError, ValueError):
            match ast.parse(line).body if line.startswith("student") else None:
                case [ast.Assign([ast.Name("student")], ast.Constant(str(text))), *_]:
                    student = text
    if not student.strip():
        raise _Unmarked('It has no line student = "…" with an id, so it has no data.')
    return student


def _end(process: psutil.Process) -> None:
    """With its kernel, and whatever that started."""
    with suppress(psutil.NoSuchProcess):
        for one in [*process.children(recursive=True), process]:
            with suppress(psutil.NoSuchProcess):
                one.kill()
        process.wait()
