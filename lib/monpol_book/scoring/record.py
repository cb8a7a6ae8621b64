"""Putting results on record, under each chapter's `results` folder."""

import subprocess
import time
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import pandas as pd

from monpol._files import PACKAGE, check_writable
from monpol.compendium.results import PROVENANCE, as_csv
from monpol.compendium.stored import recorded_rows
from monpol.data.checks import one_of
from monpol_book.executing.execution import NotebookFailed, Workers, execute
from monpol_book.executing.jobs import job_for
from monpol_book.executing.sweeps import Sweep
from monpol_book.files import write_csv, write_text
from monpol_book.project import Project
from monpol_book.scoring.scorecard import note_latest, record_table

_PAPER = {"profile": "paper", "dataset": "paper"}


def record(project: Project, names: Sequence[str], keep_sweeps: bool, workers: Workers) -> None:
    """A chapter at a time, by default all with claims or sweeps. One that fails stops no other."""
    folders = project.chapters()
    pages = [(page, page.path.parent) for page in project.pages()]
    scored = [
        folder for page, folder in pages if page.is_scored or any(folder.glob("sweeps/*.yml"))
    ]
    chapters = [folders[one_of("chapter", name, folders)] for name in names] or scored
    plan = {
        chapter: [] if keep_sweeps else _sweeps_at_full_size(project, chapter)
        for chapter in chapters
    }
    for chapter in plan:
        check_writable(chapter / "results" if (chapter / "results").exists() else chapter)
    check_writable(project.build)
    failures, began = [], time.monotonic()
    for chapter, sweeps in plan.items():
        started = time.monotonic()
        try:
            _record_chapter(project, chapter, sweeps, workers)
            print(f"The record is in {chapter / 'results'}. It took {_since(started)}.", flush=True)
        except (NotebookFailed, ValueError, OSError) as failure:
            failures.append(str(failure))
            print(f"The record of {chapter.name} is not complete.", flush=True)
    if len(plan) > 1:
        print(f"All chapters took {_since(began)}.")
    if failures:
        raise NotebookFailed("\n".join(failures))


def _record_chapter(project: Project, chapter: Path, sweeps: list[Sweep], workers: Workers) -> None:
    """The sweeps, and then the scored notebooks, which may read their tables."""
    work, commit, failures = project.build / "record" / chapter.name, _commit(chapter), []
    for sweep in sweeps:
        cells, failed = sweep.run(jobs := sweep.jobs(work), workers)
        failures += failed
        if not failed:
            used = {
                key: " or ".join(cells[key].dropna().astype(str).unique()) for key in PROVENANCE
            }
            seconds = round(sum(job.seconds() for job in jobs))
            origin = {**used, "seed": "by cell", "seconds": seconds, "commit": commit}
            _put(as_csv(cells.drop(columns="notebook")), chapter, f"sweep_{sweep.name}", origin)
    if failures:
        raise NotebookFailed("\n".join(failures))

    notebooks = [one for one in project.notebooks(chapter.name) if one.is_scored]
    jobs = [job_for(notebook, _PAPER, work) for notebook in notebooks]
    execute(jobs, reuse=True, workers=workers)
    for job in jobs:
        results = job.results()
        for name, table in results.tables.items():
            _put(table, chapter, name, {**results.origin(), "commit": commit})
        note_latest(project, job)
    if jobs:
        write_csv(
            record_table(chapter, jobs).assign(commit=commit), chapter / "results/scorecard.csv"
        )


def _put(table: str, chapter: Path, name: str, origin: dict[str, Any]) -> None:
    """Write a table, and its row of the folder's provenance."""
    path = chapter / "results" / f"{name}.csv"
    rows = [*recorded_rows(chapter, "provenance"), {"file": path.name, **origin}]
    listing = pd.DataFrame(rows, columns=["file", *PROVENANCE, "seconds", "commit"], dtype=object)
    write_text(table, path)
    listing = listing.drop_duplicates("file", keep="last").sort_values("file")
    write_csv(listing, path.with_name("provenance.csv"))


def _sweeps_at_full_size(project: Project, chapter: Path) -> list[Sweep]:
    sweeps = []
    for path in sorted(chapter.glob("sweeps/*.yml")):
        known = Sweep.read(path, project, {}).notebook.defaults
        sweeps.append(Sweep.read(path, project, {k: v for k, v in _PAPER.items() if k in known}))
    return sweeps


def _commit(chapter: Path) -> str:
    """The git commit that holds both the chapter and the library as they are now, if one does."""

    def git(*arguments: str) -> str:
        return subprocess.check_output(
            ["git", *arguments], cwd=chapter, text=True, stderr=subprocess.DEVNULL
        ).strip()

    try:
        git("ls-files", "--error-unmatch", ".", str(PACKAGE))
        changed = git("status", "--porcelain", ".", ":!results", str(PACKAGE))
        return "" if changed else git("rev-parse", "HEAD")[:12]
    except (OSError, subprocess.CalledProcessError):
        return ""


def _since(moment: float) -> str:
    return f"{(time.monotonic() - moment) / 60:.1f} minutes"
