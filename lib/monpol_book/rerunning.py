"""Rerunning a chapter with other parameters."""

import tempfile
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import nbformat
import pandas as pd

from monpol._files import check_writable
from monpol.compendium.results import as_csv
from monpol.data.checks import one_of
from monpol_book.executing.doubts import print_warnings
from monpol_book.executing.execution import NotebookFailed, execute
from monpol_book.executing.jobs import Job, job_for, pinned
from monpol_book.handouts.plain import Names, citations
from monpol_book.keeping import Made, keep
from monpol_book.pages.prose import for_reading
from monpol_book.pages.rendering import figures, without_pdfs
from monpol_book.pages.report import report_page
from monpol_book.pages.rerun import rerun_page
from monpol_book.project import Notebook, Project
from monpol_book.scoring.scorecard import note_latest


def run_chapter(
    project: Project, target: str, given: Mapping[str, str], output: Path | None
) -> list[Path]:
    """Execute `CHAPTER[/NOTEBOOK]`, and return the files that came of it."""
    notebooks = project.notebooks(target)
    known = dict.fromkeys(name for notebook in notebooks for name in notebook.defaults)
    for name in given:
        one_of("parameter", name, known)
    chapter, names = notebooks[0].path.parent.name, citations(project)
    folder = output or project.build / "runs" / chapter
    stem = Path(target).stem  # the chapter's name, or the notebook's
    with tempfile.TemporaryDirectory() as scratch:
        jobs = [
            replace(job_for(notebook, given, Path(scratch)), figures_as_pdf=notebook.is_report)
            for notebook in _affected(notebooks, given)
        ]
        check_writable(folder)
        jobs = pinned(jobs)
        try:
            execute(jobs, reuse=False)
            page = list(_page(project, stem, jobs, names))
        except NotebookFailed as failure:
            paths = _hand_over(project, jobs, folder, names)
            (failed, *_) = (path for path in paths if path.name.endswith(".failed.ipynb"))
            raise NotebookFailed(f"{str(failure).rpartition(' See ')[0]} See {failed}") from None
        except BaseException:  # Neither Ctrl-C nor a fault in the page may cost the notebooks.
            _hand_over(project, jobs, folder, names)
            raise
        return _hand_over(project, jobs, folder, names, page)


def _affected(notebooks: list[Notebook], given: Mapping[str, str]) -> list[Notebook]:
    """Those that have a given parameter. All have a profile, so that tells none apart."""
    live = [one for one in notebooks if not one.only_shows_the_record] or notebooks
    return [one for one in live if (given.keys() - {"profile"}) & one.defaults.keys()] or live


def _page(project: Project, stem: str, jobs: Sequence[Job], names: Names) -> Iterator[Made]:
    """One for all but the reports, each of which is a page by itself."""
    if jobs := [job for job in jobs if not job.notebook.is_report]:
        text = rerun_page(project, jobs, [for_reading(job, names) for job in jobs])
        yield Made(stem, ".html", text, [job.key() for job in jobs])


def _hand_over(
    project: Project, jobs: Sequence[Job], folder: Path, names: Names, page: Sequence[Made] = ()
) -> list[Path]:
    """All at once, so that the files of two runs never stand under one number."""
    done = [job for job in jobs if job.output.is_file()]
    failed = [
        Made(job.output.stem, ".failed.ipynb", job.failed_output.read_bytes(), [job.key()])
        for job in jobs
        if job.failed_output.is_file()
    ]
    files = [*failed, *(one for job in done for one in _files(job, names)), *page]
    paths = keep(folder, files) if files else []
    for job in done:
        print_warnings(job.notebook, [job.results()])
        if not note_latest(project, job):
            print(f"{job.notebook.name} departs from the paper, so the scorecard does not count it")
    for job in jobs:
        if saved := job.saved():
            print(f"The posterior is at {saved}")
    return paths


def _files(job: Job, names: Names) -> Iterator[Made]:
    results, stem, keys = job.results(), job.output.stem, [job.key()]
    if results.values:
        yield Made(stem, ".csv", as_csv(pd.DataFrame([job.notebook.defaults | job.row()])), keys)
    try:
        notebook = for_reading(job, names)
    except ValueError:  # A mistake in its markup is no reason to lose its results.
        yield Made(stem, ".ipynb", job.output.read_bytes(), keys)
        return
    yield Made(stem, ".ipynb", nbformat.writes(without_pdfs(notebook)), keys)
    if job.notebook.is_report:
        # An empty one says that this run has no such table.
        tables = {name: text for name, text in results.tables.items() if len(text.splitlines()) > 1}
        yield Made(stem, ".html", report_page(job, notebook, tables), keys)
        yield from (Made(stem, f"_{name}.csv", text, keys) for name, text in tables.items())
        yield from (Made(stem, ending, pdf, keys) for ending, pdf in figures(notebook).items())
