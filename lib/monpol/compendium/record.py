"""Putting a chapter's results on record, under its `results` folder."""

from pathlib import Path
from typing import Any

import pandas as pd

from monpol.compendium.chapters import job_for
from monpol.compendium.claims import read_claims
from monpol.compendium.execution import NotebookFailed, execute
from monpol.compendium.project import Project
from monpol.compendium.results import PROVENANCE, as_csv, write_csv, write_text
from monpol.compendium.scorecard import note_latest, record_table
from monpol.compendium.sweeps import Sweep
from monpol.data.checks import one_of

_PAPER = {"profile": "paper", "dataset": "paper"}


def record(project: Project, name: str, keep_sweeps: bool = False) -> Path:
    """Run the sweeps in full, and then the scored notebooks, which may read their tables."""
    chapter = project.chapters()[one_of("chapter", name, project.chapters())]
    work, folder = project.build / "record" / name, chapter / "results"
    scored = {claim.notebook for claim in read_claims(chapter)}
    jobs = [
        job_for(one, _PAPER, work) for one in project.notebooks(name) if one.path.stem in scored
    ]
    files = [] if keep_sweeps else sorted(chapter.glob("sweeps/*.yml"))
    for sweep in [_at_full_size(path, project) for path in files]:
        cells, failures = sweep.run(work)
        if failures:
            raise NotebookFailed("\n".join(failures))
        used = {key: " or ".join(cells[key].dropna().astype(str).unique()) for key in PROVENANCE}
        table = as_csv(cells.drop(columns="notebook"))
        _put(table, folder / f"sweep_{sweep.name}.csv", {**used, "seed": "by cell"})

    execute(jobs, reuse=True)
    results = {job.notebook.path.stem: job.results() for job in jobs}
    for one in results.values():
        for table, text in one.tables.items():
            _put(text, folder / f"{table}.csv", one.origin())
    write_csv(record_table(chapter, results), folder / "scorecard.csv")
    for job in jobs:
        note_latest(project, job)
    return folder


def _put(table: str, path: Path, origin: dict[str, Any]) -> None:
    """Write a table, and its row of the folder's provenance."""
    listing = path.with_name("provenance.csv")
    rows = pd.read_csv(listing, dtype=str).to_dict("records") if listing.is_file() else []
    by_file = {row["file"]: row for row in [*rows, {"file": path.name, **origin}]}
    write_text(table, path)
    write_csv(pd.DataFrame([by_file[file] for file in sorted(by_file)], dtype=object), listing)


def _at_full_size(path: Path, project: Project) -> Sweep:
    known = Sweep.read(path, project, {}).notebook.defaults
    return Sweep.read(path, project, {name: text for name, text in _PAPER.items() if name in known})
