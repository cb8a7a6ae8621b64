"""The scorecard page's parts: a picture of all verdicts, each chapter's, and why some differ."""

import re
from collections.abc import Mapping
from pathlib import Path

import pandas as pd
import yaml

from monpol.compendium import claims
from monpol.compendium.claims import KINDS, Claim, Row, as_text
from monpol.compendium.display import admonition, html_table
from monpol.compendium.markup import macros
from monpol.compendium.provenance import changed_data
from monpol.compendium.results import Results
from monpol.compendium.stored import on_record, recorded_rows
from monpol.compendium.verdicts import footnotes, squares
from monpol_book.project import Project
from monpol_book.scoring.causes import CAUSES, Explanation, explanations
from monpol_book.scoring.scorecard import by_kind, origins, scored_on_record

_HTML = macros(__file__)


def scorecard_parts(project: Project, built: Mapping[str, Results]) -> dict[str, str]:
    """By file name. `built` holds this build's results under each `CHAPTER/NOTEBOOK`."""
    made, by_chapter, outdated = {}, {}, []
    for name, chapter in project.chapters().items():
        if own := claims.read_claims(chapter):
            by_chapter[name] = recorded = scored_on_record(chapter)
            now = [claim.score(built.get(f"{name}/{claim.notebook}")) for claim in own]
            changes = changes_since(chapter)
            warning = _warning(changes, f"Run “monpol record {name}” to make them again.")
            made[f"claims_{name}.html"] = warning + _table(name, own, recorded, now)
            made[f"differences_{name}.md"] = _differences(chapter, own, recorded)
            outdated += [f"the data or the claims of {name}"] * bool(changes)
    titles = {name: title for name, title in project.titles().items() if name in by_chapter}
    warning = _warning(outdated, "The scorecard says which.")
    return made | {
        "verdicts.html": _picture(titles, by_chapter) + warning,
        "count.html": _count(by_chapter) + warning,
        "causes.html": _counts(titles, by_chapter),
    }


def changes_since(chapter: Path) -> list[str]:
    """The data and the claims that are no longer those of the chapter's record."""
    rows = recorded_rows(chapter)
    files = [name for row in origins(chapter) for name in changed_data(row)]
    now = {claim.id: claim for claim in claims.read_claims(chapter)} if rows else {}
    reworded = [
        key
        for key in dict.fromkeys([*(row["id"] for row in rows), *now])
        if key not in now
        or not _is_as_recorded(now[key], [row for row in rows if row["id"] == key])
    ]
    return [*dict.fromkeys(files), *(f"the claim {key}" for key in reworded)]


def _is_as_recorded(claim: Claim, rows: list[dict[str, str]]) -> bool:
    if rows and "wording" in rows[0]:
        return rows[0]["wording"] == claim.wording
    # An older record has only the checks.
    then = [(row["quantity"], row["rule"], yaml.safe_load(row["paper"])) for row in rows]
    return then == [
        (one.quantity, one.rule, yaml.safe_load(str(one.paper))) for one in claim.checks
    ]


def _warning(changes: list[str], advice: str) -> str:
    text = f"These have changed since the full-length run: {', '.join(changes)}. {advice}"
    return admonition("The stored results are out of date", text, "warning") if changes else ""


def _count(by_chapter: Mapping[str, list[Row]]) -> str:
    everything = [row for rows in by_chapter.values() for row in rows]
    unscored = sum(row["verdict"] == "not run" for row in everything)
    return str(_HTML.count(by_kind(everything), unscored))


def _picture(titles: Mapping[str, str], by_chapter: Mapping[str, list[Row]]) -> str:
    groups = [(title, squares(name, by_chapter[name])) for name, title in titles.items()]
    return _count(by_chapter) + str(_HTML.picture(groups))


def _counts(titles: Mapping[str, str], by_chapter: Mapping[str, list[Row]]) -> str:
    """The claims on data apart from those about simulations, paper by paper."""
    everything = [row for rows in by_chapter.values() for row in rows]
    groups = [(title, by_chapter[name]) for name, title in titles.items()]
    table = pd.DataFrame(
        {
            "Chapter": title,
            **{f"Reproduced {KINDS[kind]}": claims.reproduced(rows, kind) for kind in KINDS},
            "Causes of those that differ": _causes(rows),
        }
        for title, rows in [*groups, ("All", everything)]
    )
    return html_table(table)


def _causes(rows: list[Row]) -> str:
    counts = {cause: sum(row["cause"] == cause for row in rows) for cause in CAUSES}
    return ", ".join(f"{count} {cause}" for cause, count in counts.items() if count)


def _table(chapter: str, own: list[Claim], recorded: list[Row], now: list[Row]) -> str:
    rows = [_row(chapter, *one) for one in zip(own, recorded, now, strict=True)]
    return str(_HTML.table(rows, footnotes(recorded)))


def _row(chapter: str, claim: Claim, row: Row, now: Row) -> str:
    agrees = now["verdict"] in (row["verdict"], "not run")
    this_build = "" if agrees else f"{as_text(now['ours'])}, {now['verdict']}"
    ours = row["reason"] or as_text(row["ours"])
    return _HTML.row(chapter, claim, row, claims.verdict(row), ours, this_build)


def _differences(chapter: Path, own: list[Claim], recorded: list[Row]) -> str:
    known, paragraphs = explanations(chapter), []
    for claim, row in zip(own, recorded, strict=True):
        if row["verdict"] != "differs":
            continue
        ours = row["ours"] if isinstance(row["ours"], list) else [row["ours"]]
        size = "; ".join(
            f"{as_text(value)}, where the rule asks for {check}"
            for check, value in zip(claim.checks, ours, strict=True)
            if not check.holds(value)
        )
        doubt = "The chains did not converge. " * (row["converged"] is False)
        why = known.get(claim.id, Explanation())
        text = f"{why.text.strip()} {_cause(chapter, claim, row, why)}"
        # Its links are written from the chapter's folder.
        text = re.sub(r"\]\((?!\w+:|#)", f"](../chapters/{chapter.name}/", text)
        paragraphs.append(_HTML.difference(chapter.name, claim, size, doubt + text.strip()))
    return "\n".join(paragraphs)


def _cause(chapter: Path, claim: Claim, row: Row, why: Explanation) -> str:
    label = f"*Cause: {row['cause']}.*"
    if not why.experiment:
        return label
    link = f"[The experiment]({why.experiment.page}.ipynb)"
    if values := why.evidence(chapter, claim, on_record(chapter, claim.notebook)):
        return f"{label} {link} gives {as_text(values)}."
    return f"{label} {link} does not reach the paper's value in the stored results."
