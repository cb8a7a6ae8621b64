"""Rerunning a chapter with other parameters."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path

import pandas as pd

from monpol._files import check_writable
from monpol.compendium.results import as_csv
from monpol.data.checks import one_of
from monpol_book.executing.execution import NotebookFailed, execute
from monpol_book.executing.jobs import Job, job_for, pinned
from monpol_book.executing.report import print_warnings, report_page
from monpol_book.keeping import Made, keep
from monpol_book.project import Project
from monpol_book.scoring.scorecard import note_latest


def run_chapter(
    project: Project, target: str, given: Mapping[str, str], output: Path | None
) -> list[Path]:
    """Execute `CHAPTER[/NOTEBOOK]`, and return the files that came of it."""
    notebooks = project.notebooks(target)
    known = dict.fromkeys(name for notebook in notebooks for name in notebook.defaults)
    for name in given:
        one_of("parameter", name, known)
    folder = output or project.build / "runs" / notebooks[0].path.parent.name
    with tempfile.TemporaryDirectory() as scratch:
        jobs = [job_for(notebook, given, Path(scratch)) for notebook in notebooks]
        check_writable(folder)
        jobs = pinned(jobs)
        try:
            execute(jobs, reuse=False)
        except NotebookFailed as failure:
            paths = _hand_over(project, jobs, folder)
            (failed, *_) = (path for path in paths if path.name.endswith(".failed.ipynb"))
            raise NotebookFailed(f"{str(failure).rpartition(' See ')[0]} See {failed}") from None
        except (KeyboardInterrupt, RuntimeError):
            _hand_over(project, jobs, folder)
            raise
        return _hand_over(project, jobs, folder)


def _hand_over(project: Project, jobs: Sequence[Job], folder: Path) -> list[Path]:
    """All at once, so that the files of two runs never stand under one number."""
    done = [job for job in jobs if job.output.is_file()]
    failed = [
        Made(job.output.stem, ".failed.ipynb", job.failed_output.read_bytes(), [job.key()])
        for job in jobs
        if job.failed_output.is_file()
    ]
    files = [*failed, *(one for job in done for one in _files(job))]
    paths = keep(folder, files) if files else []
    for job in done:
        print_warnings(job.notebook, [job.results()])
        if not note_latest(project, job):
            print(f"{job.notebook.name} departs from the paper, so the scorecard does not count it")
    for job in jobs:
        if saved := job.saved():
            print(f"The posterior is at {saved}")
    return paths


def _files(job: Job) -> Iterator[Made]:
    results, stem, keys = job.results(), job.output.stem, [job.key()]
    yield Made(stem, ".ipynb", job.output.read_bytes(), keys)
    if results.values:
        yield Made(stem, ".csv", as_csv(pd.DataFrame([job.notebook.defaults | job.row()])), keys)
    if "file" in job.notebook.defaults:
        yield Made(stem, ".html", report_page(job), keys)
        for name, text in results.tables.items():
            if len(text.splitlines()) > 1:  # An empty one says that this run has no such table.
                yield Made(stem, f"_{name}.csv", text, keys)
