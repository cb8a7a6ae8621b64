"""Verdicts on a page: a table of a run's, and a square for each of the stored ones."""

from pathlib import Path

import pandas as pd
from IPython.core.getipython import get_ipython
from IPython.display import HTML, display

from monpol.analysis.convergence import LARGEST_R_HAT, SMALLEST_ESS
from monpol.compendium.claims import KINDS, Row, as_text, read_claims, reproduced, verdict
from monpol.compendium.display import banner, html_table
from monpol.compendium.markup import macros
from monpol.compendium.notebooks import parameters_of
from monpol.compendium.results import Results
from monpol.compendium.settings import NEUTRAL

_HTML = macros(__file__)


def show_scores(notebook: Path, results: Results) -> None:
    if changed := _departures(notebook):
        text = f"This run has {changed}. The scorecard does not count the verdicts below."
        banner("This is not the paper's model", text, "warning")
    claims = [claim for claim in read_claims(notebook.parent) if claim.notebook == notebook.stem]
    rows = [claim.score(results) for claim in claims]
    links = {"Claim": [claim.anchor and f"#{claim.anchor}" for claim in claims]}
    display(HTML(html_table(_for_reading(rows), links) + footnotes(rows)))


def show_squares(chapter: str, rows: list[Row]) -> None:
    display(HTML(squares(chapter, rows, "../../book/scorecard.html")))


def squares(chapter: str, rows: list[Row], scorecard: str = "") -> str:
    """As HTML, a line for each kind of claim. `scorecard` is the address of that page."""
    lines = []
    for kind, words in KINDS.items():
        if own := [row for row in rows if row["kind"] == kind]:
            count = f"{reproduced(rows, kind)} claims {words}"
            lines.append(_HTML.squares(chapter, own, scorecard, count))
    return "".join(lines)


def footnotes(rows: list[Row]) -> str:
    """As HTML, on the stars and daggers that the rows have."""
    return str(_HTML.footnotes(rows, LARGEST_R_HAT, SMALLEST_ESS))


def _for_reading(rows: list[Row]) -> pd.DataFrame:
    """Scored claims as a table of text."""
    table = pd.DataFrame(
        {
            "Claim": f"{row['claim']} ({row['where']})" + " †" * row["added_later"],
            "Measured as": row["measure"],
            "Rule": row["rule"],
            "Ours": row["reason"] or as_text(row["ours"]),
            "Verdict": verdict(row),
        }
        for row in rows
    )
    emulated = [row["emulated"] or "" for row in rows]
    return table.assign(Emulated=emulated) if any(emulated) else table


def _departures(notebook: Path) -> str:
    """The running notebook's parameters that change its model, as text."""
    shell = get_ipython()
    now = shell.user_ns if shell and notebook.is_file() else {}
    defaults = parameters_of(notebook) if now else {}
    changed = [name for name in defaults if now.get(name, defaults[name]) != defaults[name]]
    return ", ".join(f"{name} = {now[name]!r}" for name in changed if name not in NEUTRAL)
