"""What a notebook reports, and how that is stored.

Results travel inside the executed notebook, as outputs of a type of their own. So one file holds
a whole run, however it was started.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import pandas as pd

MIME_TYPE = "application/vnd.monpol.v1+json"
CHART_TYPE = "application/vnd.vegalite.v5+json"  # the latest that JupyterLab draws
PDF_TYPE = "application/pdf"  # in a figure's metadata, where Jupyter does not show it
WANT_PDF = "MONPOL_FIGURES_AS_PDF"  # If this variable is set, each figure has such a copy.
NOTE = "note"  # the category of a posterior's note, among the warnings
PROVENANCE = ["profile", "dataset", "seed", "draws", "data", "code", "libraries"]


@dataclass
class Results:
    provenance: dict[str, Any] = field(default_factory=dict)
    values: dict[str, Any] = field(default_factory=dict)
    quoted: dict[str, str] = field(default_factory=dict)  # for the text of its page
    tables: dict[str, str] = field(default_factory=dict)  # as CSV
    record_read: dict[str, str] = field(default_factory=dict)  # path from the chapter: fingerprint
    data_seen: dict[str, str] = field(default_factory=dict)  # what that record was compared with
    warnings: dict[str, str] = field(default_factory=dict)  # each text, and its category

    def add(self, parts: Mapping[str, Any]) -> None:
        for name, entries in parts.items():
            getattr(self, name).update(entries)

    def origin(self) -> dict[str, Any]:
        """The provenance, in the order of a table's columns."""
        return {name: self.provenance.get(name) for name in PROVENANCE}

    @classmethod
    def of(cls, executed: Mapping[str, Any]) -> "Results":
        results = cls()
        for cell in executed["cells"]:
            for output in cell.get("outputs", []):
                results.add(output.get("data", {}).get(MIME_TYPE, {}))
        return results


def as_csv(table: pd.DataFrame) -> str:
    """Six significant digits, and no text that a spreadsheet would take for a formula."""
    cells = table.astype(object).map(_cell).rename(columns=_cell)
    return cells.to_csv(index=False, lineterminator="\n")


def _cell(value: object) -> object:
    if isinstance(value, float):
        return "" if pd.isna(value) else f"{value:.6g}"
    if isinstance(value, pd.Timestamp):
        return value.date().isoformat()
    if isinstance(value, str) and value.lstrip(" ").startswith(("=", "+", "-", "@", "\t", "\r")):
        return "'" + value
    return value
