"""The results of the full-length run, which are stored in each chapter's `results` folder."""

import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import pandas as pd
from IPython.display import HTML, display

from monpol._files import fingerprint
from monpol.compendium.claims import Row, diagnostics_of, read_claims
from monpol.compendium.display import admonition
from monpol.compendium.markup import macros
from monpol.compendium.provenance import changed_data, data_now
from monpol.compendium.reporting import Reporter
from monpol.compendium.results import Results
from monpol.data.checks import one_of

_HTML = macros(__file__)


def recorded_rows(chapter: Path, table: str = "scorecard") -> list[dict[str, str]]:
    """As text. An older record lacks some of the columns that are written now."""
    path = chapter / "results" / f"{table}.csv"
    if not path.is_file():
        return []
    return pd.read_csv(path, dtype=str, keep_default_na=False).to_dict("records")


def on_record(chapter: Path, notebook: str) -> Results | None:
    """The values that a notebook put on record. Verdicts are always computed afresh from them."""
    rows = [row for row in recorded_rows(chapter) if row["notebook"] == notebook]
    values = {}
    for row in rows:
        for suffix in ("", "_emulated"):
            if ours := row.get(f"ours{suffix}"):
                value = ours if row["rule"] == "date" else json.loads(ours)
                values[row["quantity"] + suffix] = value
        for name, key in diagnostics_of(row.get("chains", "")).items():
            if row.get(name):
                values[key] = float(row[name])
    return Results(provenance=rows[0], values=values) if rows else None


class StoredResults:
    """As a running notebook reads them. It reports each file, and says so on the page."""

    def __init__(self, reporter: Reporter, chapter: Path) -> None:
        self._reporter, self._chapter = reporter, chapter
        self._announced: set[str] = set()

    def table(self, name: str) -> tuple[pd.DataFrame, dict[str, str]]:
        """With what made it."""
        folder, table = _place(name)
        path, origins = folder / "results" / f"{table}.csv", folder / "results" / "provenance.csv"
        self._depend_on(path, origins)
        listing = {
            row.pop("file"): row for row in recorded_rows(self._chapter / folder, "provenance")
        }
        self._name_source(name, listing[path.name])
        return pd.read_csv(self._chapter / path), listing[path.name]

    def values(self, name: str) -> dict[str, Any]:
        folder, notebook = _place(name)
        self._depend_on(folder / "results" / "scorecard.csv")
        folder = self._chapter / folder
        one_of("scored notebook", notebook, {row["notebook"]: 0 for row in recorded_rows(folder)})
        results = on_record(folder, notebook) or Results()
        self._name_source(name, results.provenance)
        return results.values

    def verdicts(self) -> list[Row]:
        self._depend_on(Path("results", "scorecard.csv"))
        claims = read_claims(self._chapter)
        record = {name: on_record(self._chapter, name) for name in {one.notebook for one in claims}}
        return [claim.score(record[claim.notebook]) for claim in claims]

    def _depend_on(self, table: Path, *others: Path) -> None:
        """The page is executed again when one of these files changes."""
        if not (self._chapter / table).is_file():
            raise FileNotFoundError(
                f"{table} is not among the stored results. `monpol record` writes it."
            )
        read = {file.as_posix(): fingerprint([self._chapter / file]) for file in (table, *others)}
        self._reporter.publish(record_read=read, data_seen=data_now())

    def _name_source(self, name: str, origin: Mapping[str, Any]) -> None:
        if "/" not in name:  # A page that draws on other chapters says so in its own words.
            self._announce(_HTML.source())
        if changed := changed_data(origin):
            text = f"Since {name} was stored, {' and '.join(changed)} changed."
            self._announce(admonition("The stored results are out of date", text, "warning"))

    def _announce(self, html: str) -> None:
        if html not in self._announced:
            self._announced.add(html)
            display(HTML(html))


def _place(name: str) -> tuple[Path, str]:
    """The folder of `[CHAPTER/]NAME`, from the notebook's own, and the rest of the name."""
    chapter, _, rest = name.rpartition("/")
    return Path("..", chapter) if chapter else Path(), rest
