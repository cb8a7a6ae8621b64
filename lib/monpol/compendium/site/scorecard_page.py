"""The scorecard page's parts: each chapter's verdicts, what made them, and why some differ."""

import re
from collections.abc import Mapping
from dataclasses import replace
from html import escape
from pathlib import Path

import pandas as pd
import yaml

from monpol.compendium import claims
from monpol.compendium.claims import KINDS, Check, Claim, Row, as_text
from monpol.compendium.display import admonition, html_table
from monpol.compendium.project import Project
from monpol.compendium.provenance import changed_data, data_then, maker
from monpol.compendium.results import Results
from monpol.compendium.scoring.causes import CAUSES, Explanation, explanations
from monpol.compendium.scoring.scorecard import on_record, recorded_rows, scored_on_record


def scorecard_parts(project: Project, built: Mapping[str, Results]) -> dict[str, str]:
    """By file name. `built` holds this build's results under each `CHAPTER/NOTEBOOK`."""
    made, by_chapter, outdated = {}, {}, []
    for name, chapter in project.chapters().items():
        if own := claims.read_claims(chapter):
            by_chapter[name] = recorded = scored_on_record(chapter)
            now = [claim.score(built.get(f"{name}/{claim.notebook}")) for claim in own]
            changes = changes_since(chapter)
            made[f"scorecard_{name}.html"] = (
                _warning(changes, f"Run “monpol record {name}” to make it again.")
                + _summaries(recorded, now)
                + _table(name, own, recorded, now)
                + _origin(chapter)
            )
            made[f"differences_{name}.md"] = _differences(chapter, own, recorded)
            outdated += [f"the data or the claims of {name}"] * bool(changes)
    headline = _headline(project, by_chapter)
    return made | {"headline.html": headline + _warning(outdated, "The scorecard says which.")}


def changes_since(chapter: Path) -> list[str]:
    """The data and the claims that are no longer those of the chapter's record."""
    rows = recorded_rows(chapter)
    files = [name for row in _origins(chapter) for name in changed_data(row)]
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
    then = [Check(row["quantity"], row["rule"], yaml.safe_load(row["paper"])) for row in rows]
    return then == [replace(one, paper=yaml.safe_load(str(one.paper))) for one in claim.checks]


def _origins(chapter: Path) -> list[dict[str, str]]:
    return recorded_rows(chapter) + recorded_rows(chapter, "provenance")


def _warning(changes: list[str], advice: str) -> str:
    text = f"These have changed since it was made: {', '.join(changes)}. {advice}"
    return admonition("The record is out of date", text, "warning") if changes else ""


def _headline(project: Project, by_chapter: Mapping[str, list[Row]]) -> str:
    """The claims on data apart from those about simulations, paper by paper."""
    titles: dict[str, str] = {}
    for page in project.pages():
        if (name := page.path.parent.name) in by_chapter and name not in titles:
            titles[name] = page.title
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
    unscored = sum(row["verdict"] == "not run" for row in everything)
    text = f"We reproduce <strong>{claims.by_kind(everything) or 'no claims'}</strong>."
    text += f" Of the others, {unscored} could not be run." * bool(unscored)
    return f"<p>{text}</p>{html_table(table)}"


def _causes(rows: list[Row]) -> str:
    counts = {cause: sum(row["cause"] == cause for row in rows) for cause in CAUSES}
    return ", ".join(f"{count} {cause}" for cause, count in counts.items() if count)


def _summaries(recorded: list[Row], now: list[Row]) -> str:
    items = ""
    for title, rows in (("On record", recorded), ("This build", now)):
        made = [row for row in rows if row["profile"]]
        profiles = " and ".join(dict.fromkeys(row["profile"] for row in made))
        datasets = " and ".join(dict.fromkeys(row["dataset"] for row in made))
        how = escape(f" ({profiles} profile; {datasets} data)") if made else ""
        items += f"<li><strong>{title}</strong>{how}: {claims.tally(rows)}.</li>"
    return f"<ul>{items}</ul>"


def _table(chapter: str, own: list[Claim], recorded: list[Row], now: list[Row]) -> str:
    table = claims.for_reading(recorded).rename(columns={"Ours": "On record"})
    table["This build"] = [
        f"{as_text(row['ours'])}: {claims.verdict(row)}".removeprefix(": ") for row in now
    ]
    links = {
        "Claim": [f"../chapters/{chapter}/{one.notebook}.html#{one.anchor}" for one in own],
        "Verdict": [
            f"#{_anchor(chapter, row)}" * (row["verdict"] == "differs") for row in recorded
        ],
    }
    return html_table(table, links) + claims.footnotes(recorded + now)


def _origin(chapter: Path) -> str:
    origins = _origins(chapter)
    makers = " and ".join(dict.fromkeys(map(maker, origins)))
    files = {f"{name} ({hashed})": None for row in origins for name, hashed in data_then(row)}
    data = f", from these files, with the start of their SHA-256 hashes: {', '.join(files)}"
    text = escape(f"The record was made by {makers}{data * bool(files)}.")
    return f'<p class="monpol-caption">{text}</p>' if origins else ""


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
        doubt = " The chains did not converge." * (row["converged"] is False)
        why = known.get(claim.id, Explanation())
        text = f"{why.text.strip()} {_cause(chapter, claim, row, why)}"
        # Its links are written from the chapter's folder.
        text = re.sub(r"\]\((?!\w+:|#)", f"](../chapters/{chapter.name}/", text)
        title = f'<strong id="{_anchor(chapter.name, row)}">{escape(claim.claim)}.</strong>'
        paragraphs.append(f"{title} We have {size}.{doubt} {text.strip()}\n")
    return "\n".join(paragraphs)


def _cause(chapter: Path, claim: Claim, row: Row, why: Explanation) -> str:
    label = f"*Cause: {row['cause']}.*"
    if not why.experiment:
        return label
    link = f"[The experiment]({why.experiment.page}.ipynb)"
    if values := why.evidence(chapter, claim, on_record(chapter, claim.notebook)):
        return f"{label} {link} gives {as_text(values)}."
    return f"{label} {link} does not reach the paper's value in this record."


def _anchor(chapter: str, row: Row) -> str:
    return escape(f"differs-{chapter}-{row['id']}")
