"""Why a claim differs: a chapter's `differences.yml`, checked against its record."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import pandas as pd
import yaml

from monpol._files import read_yaml
from monpol.analysis.convergence import in_doubt
from monpol.compendium.claims import Check, Claim
from monpol.compendium.results import Results
from monpol.data.checks import one_of

CAUSES = ("shown", "suspected", "unknown")


@dataclass(frozen=True)
class Experiment:
    """One change from the scored model: a row of a recorded table, or else the emulation."""

    page: str  # the notebook that shows it
    table: str = ""
    row: Mapping[str, Any] = field(default_factory=dict)  # values that pick one row of the table

    def values(self, chapter: Path, claim: Claim, recorded: Results | None) -> list[Any]:
        """One for each of the claim's checks. None stands for what the record lacks."""
        if not self.table:
            return [recorded and recorded.values.get(check.emulated) for check in claim.checks]
        found = self._converged_row(chapter / "results" / f"{self.table}.csv")
        return [found.get(check.quantity) for check in claim.checks]

    def _converged_row(self, path: Path) -> dict[str, Any]:
        rows = pd.read_csv(path).to_dict("records") if path.is_file() else []
        rows = [row for row in rows if self.row.items() <= row.items()]
        if len(rows) != 1:
            return {}
        row = {name: value for name, value in rows[0].items() if pd.notna(value)}
        checked = "ess_bulk" in row and "r_hat" in row
        return {} if checked and in_doubt(row["ess_bulk"], row["r_hat"]) else row


@dataclass(frozen=True)
class Explanation:
    text: str = ""  # Markdown, with links from the chapter's folder
    cause: str = "suspected"
    experiment: Experiment | None = None

    def __post_init__(self) -> None:
        if (one_of("cause", self.cause, CAUSES) == "shown") != (self.experiment is not None):
            raise ValueError("A cause that is shown needs an experiment, and no other has one.")

    def evidence(self, chapter: Path, claim: Claim, recorded: Results | None) -> list[Any]:
        """The experiment's values if they meet all the claim's rules, or else none."""
        values = self.experiment.values(chapter, claim, recorded) if self.experiment else [None]
        return values if None not in values and all(map(Check.holds, claim.checks, values)) else []

    def standing(self, chapter: Path, claim: Claim, recorded: Results | None) -> str:
        """A cause counts as shown only while its experiment reaches the paper's value."""
        failed = self.experiment and not self.evidence(chapter, claim, recorded)
        return "suspected" if failed else self.cause


def explanations(chapter: Path) -> dict[str, Explanation]:
    """By claim. A bare paragraph names a cause that is suspected."""
    path = chapter / "differences.yml"
    try:
        entries = dict(read_yaml(path)) if path.is_file() else {}
        return {key: _explanation(entry) for key, entry in entries.items()}
    except (yaml.YAMLError, TypeError, ValueError) as error:
        raise ValueError(
            f"{path} must give each claim's id a paragraph, or a cause and a text: {error}"
        ) from None


def _explanation(entry: Any) -> Explanation:
    if isinstance(entry, str):
        return Explanation(entry)
    fields = dict(entry)
    if "experiment" in fields:
        fields["experiment"] = Experiment(**fields["experiment"])
        if not isinstance(fields["experiment"].row, Mapping):
            raise ValueError("An experiment's row gives columns their values, as in {lags: 6}.")
    return Explanation(**fields)
