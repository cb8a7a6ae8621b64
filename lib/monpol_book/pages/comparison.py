"""Did the change matter? A run's claims and numbers beside those of the stored results."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import pandas as pd

from monpol.compendium.claims import Row, read_claims
from monpol.compendium.settings import NEUTRAL
from monpol_book.executing.jobs import Job
from monpol_book.executing.sweep_file import SweepFile
from monpol_book.pages.rendering import anchor
from monpol_book.scoring.scorecard import scored_on_record


@dataclass(frozen=True)
class Compared:
    book: Row
    run: Row
    anchor: str  # of the figure or table that tests the claim

    @property
    def is_tested(self) -> bool:
        return self.run["verdict"] != "not run"

    @property
    def is_changed(self) -> bool:
        return self.is_tested and self.book["verdict"] not in ("not run", self.run["verdict"])


def compared_claims(jobs: Sequence[Job]) -> list[Compared]:
    """Those of the notebooks that ran, which are of one chapter."""
    chapter = jobs[0].notebook.path.parent
    results = {job.notebook.path.stem: job.results() for job in jobs}
    return [
        Compared(
            book,
            claim.score(results[claim.notebook]),
            claim.exhibit and anchor(claim.notebook, claim.exhibit),
        )
        for claim, book in zip(read_claims(chapter), scored_on_record(chapter), strict=True)
        if claim.notebook in results
    ]


def compared_values(job: Job) -> list[tuple[str, Any, Any]]:
    """Each result's name, the book's value and the run's, if a stored sweep has the defaults."""
    chapter, values = job.notebook.path.parent, job.results().values
    model = {name: one for name, one in job.notebook.defaults.items() if name not in NEUTRAL}
    for file in sorted(chapter.glob("sweeps/*.yml")):
        stored = chapter / "results" / f"sweep_{file.stem}.csv"
        if not stored.is_file() or SweepFile.read(file).notebook != job.notebook.name:
            continue
        texts = {name: str for name, default in model.items() if isinstance(default, str)}
        for row in pd.read_csv(stored, converters=texts).to_dict("records"):
            if all(row.get(name, default) == default for name, default in model.items()):
                known = [name for name in values if pd.notna(row.get(name))]
                return [(name, row[name], values[name]) for name in known]
    return []
