"""A notebook with its parameters, and whether an earlier execution of it still holds."""

import hashlib
import json
import os
import sys
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

from monpol._files import PACKAGE, files_under, fingerprint, library_sources, sha256
from monpol.compendium.provenance import data_now
from monpol.compendium.results import Results
from monpol.compendium.settings import DATASETS
from monpol.compendium.stored import recorded_rows
from monpol.data.bundled import BUNDLED, series_files
from monpol.data.checks import listed
from monpol.data.downloads import Download, fetch_all, registry
from monpol_book.keeping import kept, written_by_commands
from monpol_book.project import INPUT_FILES, Notebook


@dataclass(frozen=True)
class Job:
    notebook: Notebook
    parameters: dict[str, Any]
    output: Path  # the executed notebook
    own_files: frozenset[Path] = frozenset()  # those that describe its sweep
    # If it is pinned, the `hashes` that it must be run with.
    pin: dict[str, str] = field(default_factory=dict, compare=False)
    figures_as_pdf: bool = False  # besides their pictures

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
    def kind(self) -> tuple[object, ...]:
        """Jobs of one kind have the same `inputs`."""
        return self.notebook, self.dataset, *self.files.items()

    @property
    def files(self) -> dict[str, Path]:
        """The user's own data, by parameter."""
        return {name: Path(text) for name in INPUT_FILES if (text := self.parameters.get(name))}

    @property
    def failed_output(self) -> Path:
        return self.output.with_suffix(".failed.ipynb")

    def downloads(self) -> list[Download]:
        if self.dataset not in ("auto", "paper"):
            return []
        # A chapter that was copied under another name still spells out its files' names.
        source = "".join(path.read_text(encoding="utf-8") for path in self.notebook.sources())
        chapter = self.notebook.path.parent.name
        return [
            file
            for file in registry().values()
            if chapter in file.chapter.split(", ") or file.name in source
        ]

    def chapter_files(self) -> list[Path]:
        """All that the notebook could read in its folder, less the commands' own files.

        Stored results are among those. `Run` reports which it reads, and `is_done` checks them.
        """
        folder = self.notebook.path.parent
        stored = ["scorecard.csv", "provenance.csv"]
        stored += [row["file"] for row in recorded_rows(folder, "provenance")]
        own = [*(folder / "results" / name for name in stored), *folder.glob("sweeps/*.yml")]
        left_out = self.own_files | {one.resolve() for one in [*own, folder / "differences.yml"]}
        paths = [path for path in files_under(folder, "_build") if path.suffix != ".ipynb"]
        written = set().union(*map(written_by_commands, {path.parent for path in paths}))
        return [path for path in paths if path not in written and path.resolve() not in left_out]

    def hashes(self) -> dict[str, str]:
        """Those of the code and the data that the result could depend on, by name."""
        folder = self.notebook.path.parent
        return {
            **installation(),
            **{path.relative_to(folder).as_posix(): sha256(path) for path in self.chapter_files()},
            **{f"your {name}": sha256(path) for name, path in self.files.items()},
            "your dataset": fingerprint(series_files(self.vintage)) if self.vintage else "",
            **{f"the download {one.name}": one.sha256 for one in self.downloads() if one.find()},
        }

    def inputs(self) -> str:
        return _digest([self.pin or self.hashes()])

    def refuse_edits(self) -> None:
        """To anything that it is pinned to. A new file is none, since no code asked for it."""
        now = self.hashes() if self.pin else {}
        if edited := [name for name, was in self.pin.items() if now.get(name) != was]:
            raise RuntimeError(
                f"{listed(edited)} changed while {self.notebook.name} ran, so its results would "
                "mix two versions. Run the command again."
            )

    def key(self, inputs: str = "") -> str:
        """With the parameters too. Give the `inputs` if they are known already."""
        changes = {name: value for name, value in self.changes.items() if name != "save"}
        return _digest([inputs or self.inputs(), self.notebook.path.name, changes])

    def saved(self) -> Path | None:
        """Where its posterior went, if it has."""
        wanted = self.parameters.get("save")
        return kept(Path(wanted), self.key()) if wanted else None

    def row(self) -> dict[str, Any]:
        """Its parameters, what it reported, and what made that."""
        results, saved = self.results(), {"save": str(path)} if (path := self.saved()) else {}
        return self.parameters | saved | results.values | results.origin()

    def executed(self) -> dict[str, Any]:
        return json.loads(self.output.read_text(encoding="utf-8"))

    def results(self) -> Results:
        return Results.of(self.executed())

    def seconds(self) -> float:
        return float(self.executed()["metadata"]["monpol_seconds"])

    def is_done(self, inputs: str) -> bool:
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
        is_saved = not self.parameters.get("save") or self.saved() is not None
        return unchanged and is_saved and key == self.key(inputs)


def job_for(notebook: Notebook, given: Mapping[str, str], folder: Path) -> Job:
    """A job with those of the `given` parameters that the notebook has."""
    own = {name: text for name, text in given.items() if name in notebook.defaults}
    return Job(notebook, notebook.parameters(own), folder / f"{notebook.path.stem}.ipynb")


def pinned(jobs: Sequence[Job]) -> list[Job]:
    """To their inputs as they are now, so that their results cannot be of mixed versions."""
    fetch_downloads(jobs)
    pins = {kind: job.hashes() for kind, job in _one_of_each(jobs).items()}
    return [replace(job, pin=pins[job.kind]) for job in jobs]


def unfinished(jobs: Sequence[Job]) -> list[Job]:
    """Those that have to be executed, now that the downloads have been tried."""
    fetch_downloads(jobs)
    inputs = {kind: job.inputs() for kind, job in _one_of_each(jobs).items()}
    return [job for job in jobs if not job.is_done(inputs[job.kind])]


def fetch_downloads(jobs: Sequence[Job]) -> None:
    """Try once for all jobs, so that none of them waits for a network that is not there."""
    wanted = [
        file for job in _one_of_each(jobs).values() if not job.pin for file in job.downloads()
    ]
    failures = fetch_all(dict.fromkeys(wanted))
    if not os.environ.get("MONPOL_OFFLINE"):
        for failure in failures:
            print(failure, file=sys.stderr)


def _one_of_each(jobs: Sequence[Job]) -> dict[tuple[object, ...], Job]:
    return {job.kind: job for job in jobs}


def _digest(parts: list[Any]) -> str:
    return hashlib.sha256(json.dumps(parts, sort_keys=True).encode()).hexdigest()


def installation() -> dict[str, str]:
    """What every job depends on. The tool is no part of it, since no notebook imports that."""
    return {
        "monpol's code": fingerprint(library_sources(PACKAGE)),
        "the bundled series": fingerprint(series_files(BUNDLED)),
        **_versions(),
    }


@cache
def _versions() -> dict[str, str]:
    return {name: version(name) for name in ("matplotlib", "numba", "numpy", "pandas", "scipy")}
