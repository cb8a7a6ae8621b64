"""Putting a chapter's results on record, under its `results` folder."""

from pathlib import Path

import pandas as pd

from monpol.compendium.chapters import job_for
from monpol.compendium.claims import read_claims
from monpol.compendium.execution import NotebookFailed, execute
from monpol.compendium.project import Project
from monpol.compendium.results import PROVENANCE, as_csv, write_text
from monpol.compendium.scorecard import note_latest, record_table
from monpol.compendium.sweeps import Sweep
from monpol.data.checks import one_of

_PAPER = {"profile": "paper", "dataset": "paper"}


def record(project: Project, name: str) -> Path:
    """Run the scored notebooks and the sweeps in full. Nothing is written unless all succeed."""
    chapter = project.chapters()[one_of("chapter", name, project.chapters())]
    work = project.build / "record" / name
    scored = {claim.notebook for claim in read_claims(chapter)}
    jobs = [
        job_for(one, _PAPER, work) for one in project.notebooks(name) if one.path.stem in scored
    ]
    sweeps = [_at_full_size(path, project) for path in sorted(chapter.glob("sweeps/*.yml"))]

    execute(jobs, reuse=True)
    results = {job.notebook.path.stem: job.results() for job in jobs}
    files, origins = {"scorecard.csv": as_csv(record_table(chapter, results))}, []
    for one in results.values():
        for table, text in one.tables.items():
            files[f"{table}.csv"] = text
            origins.append({"file": f"{table}.csv", **one.origin()})
    for sweep in sweeps:
        cells, failures = sweep.run(work)
        if failures:
            raise NotebookFailed("\n".join(failures))
        file = f"sweep_{sweep.name}.csv"
        files[file] = as_csv(cells.drop(columns="notebook"))
        used = {key: " or ".join(cells[key].dropna().astype(str).unique()) for key in PROVENANCE}
        origins.append({"file": file, **used, "seed": "by cell"})
    files["provenance.csv"] = as_csv(pd.DataFrame(origins, columns=["file", *PROVENANCE]))

    for file, text in files.items():
        write_text(text, chapter / "results" / file)
    for job in jobs:
        note_latest(project, job)
    return chapter / "results"


def _at_full_size(path: Path, project: Project) -> Sweep:
    known = Sweep.read(path, project, {}).notebook.defaults
    return Sweep.read(path, project, {name: text for name, text in _PAPER.items() if name in known})
