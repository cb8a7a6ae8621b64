"""The reproducibility page's parts: what makes each exhibit, in what time, and from which files."""

from collections.abc import Sequence
from pathlib import Path

import pandas as pd

from monpol.compendium.claims import read_claims
from monpol.compendium.display import html_table
from monpol.compendium.markup import macros
from monpol.compendium.provenance import data_then
from monpol.compendium.stored import recorded_rows
from monpol_book.executing.jobs import Job
from monpol_book.project import Project
from monpol_book.scoring.scorecard import origins

_HTML = macros(__file__)


def reproducibility_parts(project: Project, built: Sequence[Job]) -> dict[str, str]:
    """By file name."""
    chapters = [project.chapters()[name] for name in project.titles()]
    stored = [one for one in chapters if origins(one)]
    return {
        "exhibits.html": _exhibits(chapters),
        "run_times.html": _run_times(project, built),
        "sweep_times.html": _sweep_times(stored),
        "provenance.html": "".join(map(_provenance, stored)),
    }


def _provenance(chapter: Path) -> str:
    """The code that made each of a chapter's stored tables, and the data that they read."""
    made: dict[str, dict[str, None]] = {}
    for row in origins(chapter):
        made.setdefault(_maker(row), {})[row.get("file", "scorecard.csv")] = None
    code = [(", ".join(tables), name) for name, tables in made.items()]
    data = dict.fromkeys(pair for row in origins(chapter) for pair in data_then(row))
    tables = (
        pd.DataFrame(code, columns=["Stored table", "Made by"]),
        pd.DataFrame(list(data), columns=["Data file", "Start of its SHA-256 hash"]),
    )
    return _HTML.provenance(chapter.name, "".join(html_table(one) for one in tables if len(one)))


def _exhibits(chapters: list[Path]) -> str:
    """For each notebook, the places in its paper, linked to the first exhibit that tests each."""
    places: dict[str, dict[str, str]] = {}
    for chapter in chapters:
        for claim in read_claims(chapter):
            name = f"{chapter.name}/{claim.notebook}"
            places.setdefault(name, {}).setdefault(claim.where, claim.anchor)
    return _HTML.exhibits(places)


def _run_times(project: Project, built: Sequence[Job]) -> str:
    rows, links = [], []
    for job in built:
        path, profile = job.notebook.path, job.parameters.get("profile", "")
        full = {row["notebook"]: row.get("seconds") for row in recorded_rows(path.parent)}
        rows.append(
            {
                "Notebook": job.notebook.name,
                "This build": f"{job.seconds():.0f} s" + f" ({profile})" * bool(profile),
                "Full-length run": f"{seconds} s" if (seconds := full.get(path.stem)) else "",
            }
        )
        links.append(f"../{path.relative_to(project.root).with_suffix('.html').as_posix()}")
    return html_table(pd.DataFrame(rows), {"Notebook": links})


def _sweep_times(chapters: list[Path]) -> str:
    rows = [
        (f"{chapter.name}/{Path(row['file']).stem.removeprefix('sweep_')}", f"{row['seconds']} s")
        for chapter in chapters
        for row in recorded_rows(chapter, "provenance")
        if row.get("seconds")
    ]
    return html_table(pd.DataFrame(rows, columns=["Sweep", "All its cells together"]))


def _maker(origin: dict[str, str]) -> str:
    commit = f" (commit {origin['commit']})" if origin.get("commit") else ""
    libraries = origin.get("libraries")
    return f"monpol {origin['code']}{commit}" + f" with {libraries}" * bool(libraries)
