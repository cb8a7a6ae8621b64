"""The verdicts: those of the latest run, and those on record."""

import json
from pathlib import Path

import pandas as pd

from monpol.compendium.claims import Row, read_claims
from monpol.compendium.jobs import Job
from monpol.compendium.project import Project
from monpol.compendium.results import Results, write_text
from monpol.compendium.settings import NEUTRAL


def scorecard(project: Project) -> list[Row]:
    """Each claim's verdict from the latest run of its notebook, or else from the record."""
    rows = []
    for name, chapter in project.chapters().items():
        for claim in read_claims(chapter):
            results = _latest(project, name, claim.notebook) or on_record(chapter, claim.notebook)
            rows.append({"chapter": name, **claim.score(results)})
    return rows


def note_latest(project: Project, job: Job) -> bool:
    """Make this the latest run of its notebook. False if it has claims, and cannot count."""
    chapter, notebook = job.notebook.path.parent, job.notebook.path.stem
    if all(claim.notebook != notebook for claim in read_claims(chapter)):
        return True
    if job.changes.keys() - NEUTRAL:
        return False
    results = job.results()
    noted = {"provenance": results.provenance, "values": results.values}
    write_text(json.dumps(noted), _latest_path(project, chapter.name, notebook))
    return True


def record_table(chapter: Path, results: dict[str, Results]) -> pd.DataFrame:
    """A row for each check of each claim: its value, the claim's verdict, and what made them."""
    return pd.DataFrame(
        [
            {
                "id": claim.id,
                "notebook": claim.notebook,
                "quantity": check.quantity,
                "rule": check.rule,
                "paper": check.paper,
                "ours": results[claim.notebook].values.get(check.quantity),
                "verdict": claim.score(results[claim.notebook])["verdict"],
                **results[claim.notebook].origin(),
            }
            for claim in read_claims(chapter)
            for check in claim.checks
        ],
        dtype=object,
    )


def on_record(chapter: Path, notebook: str) -> Results | None:
    """The values that a notebook put on record. Verdicts are always computed afresh from them."""
    path = chapter / "results" / "scorecard.csv"
    if not path.is_file():
        return None
    table = pd.read_csv(path, dtype=str, keep_default_na=False)
    rows = table[table.notebook == notebook]
    if rows.empty:
        return None
    values = {
        row.quantity: row.ours if row.rule == "date" else json.loads(row.ours)
        for row in rows.itertuples()
        if row.ours
    }
    return Results(provenance=rows.iloc[0].to_dict(), values=values)


def _latest(project: Project, chapter: str, notebook: str) -> Results | None:
    path = _latest_path(project, chapter, notebook)
    return Results(**json.loads(path.read_text(encoding="utf-8"))) if path.is_file() else None


def _latest_path(project: Project, chapter: str, notebook: str) -> Path:
    return project.build / "latest" / chapter / f"{notebook}.json"
