"""A notebook with its parameters, and whether an earlier execution of it still holds."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from monpol._files import PACKAGE, fingerprint, library_sources, sha256
from monpol.compendium.claims import is_scored
from monpol.compendium.project import Notebook
from monpol.compendium.provenance import data_now
from monpol.compendium.results import Results
from monpol.compendium.settings import DATASETS
from monpol.data.bundled import BUNDLED, series_files
from monpol.data.downloads import Download, registry, try_to_fetch


@dataclass(frozen=True)
class Job:
    notebook: Notebook
    parameters: dict[str, Any]
    output: Path  # the executed notebook

    @property
    def changes(self) -> dict[str, Any]:
        """The parameters that differ from the notebook's defaults."""
        defaults = self.notebook.defaults
        return {name: value for name, value in self.parameters.items() if value != defaults[name]}

    @property
    def dataset(self) -> str | None:
        return self.parameters.get("dataset", self.notebook.defaults.get("dataset"))

    @property
    def vintage(self) -> Path | None:
        """The user's own folder of series, if that is the dataset."""
        return None if self.dataset is None or self.dataset in DATASETS else Path(self.dataset)

    @property
    def failed_output(self) -> Path:
        return self.output.with_suffix(".failed.ipynb")

    def downloads(self) -> list[Download]:
        if self.dataset not in ("auto", "paper"):
            return []
        chapter = self.notebook.path.parent.name
        return [file for file in registry().values() if chapter in file.chapter.split(", ")]

    def key(self) -> str:
        """A hash of all that the result depends on: code, claims, parameters and data."""
        claims = [self.notebook.path.with_name("claims.yml")] * is_scored(self.notebook.path)
        parts = [
            _versions(),
            fingerprint([*self.notebook.sources(), *claims, *library_sources(PACKAGE)]),
            self.changes,
            [file.sha256 for file in self.downloads() if file.find()],
        ]
        if file := self.parameters.get("file"):
            parts.append(sha256(Path(file)))
        if self.dataset is not None:
            folders = [BUNDLED, self.vintage] if self.vintage else [BUNDLED]
            parts.append([fingerprint(series_files(folder)) for folder in folders])
        return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()

    def executed(self) -> dict[str, Any]:
        return json.loads(self.output.read_text(encoding="utf-8"))

    def results(self) -> Results:
        return Results.of(self.executed())

    def seconds(self) -> float:
        return float(self.executed()["metadata"]["monpol_seconds"])

    def is_done(self) -> bool:
        """Whether `output` is what executing the notebook now would give."""
        try:
            executed = self.executed()
            chapter, results = self.notebook.path.parent, Results.of(executed)
            unchanged = all(
                fingerprint([chapter / name]) == was for name, was in results.record_read.items()
            ) and (not results.data_seen or results.data_seen == data_now())
            key = executed["metadata"]["monpol_key"]
        except (OSError, ValueError, KeyError, TypeError, AttributeError):
            return False
        return unchanged and key == self.key()


def fetch_downloads(jobs: Iterable[Job]) -> None:
    """Try once for all jobs, so that none of them waits for a network that is not there."""
    kinds = {(job.notebook, job.dataset): job for job in jobs}
    try_to_fetch(dict.fromkeys(file for job in kinds.values() for file in job.downloads()))


@cache
def installation() -> dict[str, str]:
    """What must be the same on two machines for a job to give the same result."""
    return {
        "monpol's code": fingerprint(library_sources(PACKAGE)),
        "the bundled series": fingerprint(series_files(BUNDLED)),
        **_versions(),
    }


@cache
def _versions() -> dict[str, str]:
    return {name: version(name) for name in ("matplotlib", "numba", "numpy", "pandas", "scipy")}
