"""Rerunning a chapter with other parameters."""

from collections.abc import Mapping
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path

import pandas as pd

from monpol.data.checks import one_of
from monpol_book.executing.claiming import claimed
from monpol_book.executing.execution import execute
from monpol_book.executing.jobs import Job, job_for
from monpol_book.executing.report import print_warnings, write_report
from monpol_book.files import write_csv, write_text
from monpol_book.project import Project
from monpol_book.scoring.scorecard import note_latest


def run_chapter(
    project: Project, target: str, given: Mapping[str, str], output: Path | None
) -> Path:
    """Execute `CHAPTER[/NOTEBOOK]`, and return the folder that holds what came of it."""
    notebooks = project.notebooks(target)
    known = dict.fromkeys(name for notebook in notebooks for name in notebook.defaults)
    for name in given:
        one_of("parameter", name, known)
    folder = output or project.build / "runs" / notebooks[0].path.parent.name
    jobs = [job_for(notebook, given, folder) for notebook in notebooks]
    with ExitStack() as claims:
        jobs = [replace(job, output=claims.enter_context(claimed(job.output))) for job in jobs]
        execute(jobs, reuse=False)
        for job in jobs:
            _hand_over(project, job)
    return folder


def _hand_over(project: Project, job: Job) -> None:
    results, table = job.results(), job.output.with_suffix(".csv")
    print_warnings(job.notebook, [results])
    if "file" in job.notebook.defaults:
        print(f"The report is at {write_report(job)}")
        _write_tables(job, results.tables)
    if not note_latest(project, job):
        print(f"{job.notebook.name} departs from the paper, so the scorecard does not count it")
    if results.values:
        row = {**job.notebook.defaults, **job.parameters, **results.values, **results.origin()}
        write_csv(pd.DataFrame([row]), table)
    else:
        table.unlink(missing_ok=True)  # It belongs to an earlier run.


def _write_tables(job: Job, tables: Mapping[str, str]) -> None:
    """A report's. An empty one says that this run has no such table."""
    for name, text in tables.items():
        path = job.output.with_name(f"{job.output.stem}_{name}.csv")
        if len(text.splitlines()) > 1:
            write_text(text, path)
            print(f"Its table of {name} is at {path}")
        else:
            path.unlink(missing_ok=True)  # It belongs to an earlier run.
