"""The parts of pages that are made from results and data, as fragments of HTML."""

from collections.abc import Mapping
from html import escape

import pandas as pd

from monpol.compendium.claims import Row, as_text, for_reading, read_claims, tally
from monpol.compendium.display import html_table
from monpol.compendium.project import Project
from monpol.compendium.results import Results
from monpol.compendium.scorecard import on_record
from monpol.data.bundled import BUNDLED
from monpol.data.downloads import registry


def fragments(project: Project, built: Mapping[str, Results]) -> dict[str, str]:
    """By file name. `built` holds this build's results under each `CHAPTER/NOTEBOOK`."""
    made = {"bundled.html": _bundled_series(), "downloads.html": _downloads()}
    all_on_record = []
    for name, chapter in project.chapters().items():
        if claims := read_claims(chapter):
            recorded = [claim.score(on_record(chapter, claim.notebook)) for claim in claims]
            now = [claim.score(built.get(f"{name}/{claim.notebook}")) for claim in claims]
            made[f"scorecard_{name}.html"] = _scorecard(recorded, now)
            all_on_record += recorded
    made["headline.html"] = f"<p><strong>On record:</strong> {tally(all_on_record)}.</p>"
    return made


def _scorecard(recorded: list[Row], now: list[Row]) -> str:
    table = for_reading(recorded).rename(columns={"Ours": "On record"})
    table["This build"] = [f"{as_text(row['ours'])} {row['verdict']}".strip() for row in now]
    summaries = ""
    for title, rows in (("On record", recorded), ("This build", now)):
        made = [row for row in rows if row["profile"]]
        profiles = " and ".join(dict.fromkeys(row["profile"] for row in made))
        datasets = " and ".join(dict.fromkeys(row["dataset"] for row in made))
        how = escape(f" ({profiles} profile; {datasets} data)") if made else ""
        summaries += f"<li><strong>{title}</strong>{how}: {tally(rows)}.</li>"
    return f"<ul>{summaries}</ul>{html_table(table)}"


def _bundled_series() -> str:
    series = pd.read_csv(BUNDLED / "series.csv")
    columns = {
        "Series": series["series"],
        "What it is": series["description"] + " (" + series["units"] + ")",
        "Publisher": series["publisher"],
        "Sample": series["first"] + " to " + series["last"],
        "Our copy": series["taken_from"],
    }
    return html_table(pd.DataFrame(columns))


def _downloads() -> str:
    items = [
        f'<li><a href="{escape(file.url)}"><code>{escape(file.name)}</code></a>, for '
        f"<code>{escape(file.chapter)}</code>. {escape(file.credit)}</li>"
        for file in registry().values()
    ]
    return f"<ul>{''.join(items)}</ul>"
