"""A chapter's main figures, with a run's results drawn over the stored ones."""

import io
from collections.abc import Iterator, Mapping
from pathlib import Path

import pandas as pd
from markupsafe import Markup

from monpol.compendium.charts import path_chart
from monpol.compendium.yaml_files import Entry, Text, read_checked
from monpol.data.checks import one_of
from monpol_book.pages.rendering import figure

BOOK, RUN = "the book", "this run"
_BAND = ("lower", "median", "upper")


class Headline(Entry, frozen=True):
    """An entry of a chapter's `headline.yml`."""

    table: Text  # as a notebook keeps it
    caption: Text
    x: Text
    panels: dict[Text, tuple[Text, Text]]  # the title and the units of each
    by: Text = ""  # the column that names a row's panel. Without it, each panel has its columns.
    centre: Text = "median"
    menu: Text = ""  # a column whose values the reader chooses among
    start: Text = ""  # the first choice
    label: Text = ""  # of the menu, if not its column's name

    def points(self, table: pd.DataFrame) -> pd.DataFrame:
        """As `path_chart` takes them. A panel that the table lacks is left out."""
        for column in filter(None, (self.x, self.by, self.menu)):
            one_of(f"column of {self.table}", column, table.columns)
        parts = []
        for key, (title, _) in self.panels.items():
            if self.by:
                own = table[table[self.by] == key].rename(columns={self.centre: "median"})
            else:
                own = table.rename(columns={key: "median"} | {f"{key}_{k}": k for k in _BAND})
            if "median" in own:
                parts.append(own.filter([self.x, self.menu, *_BAND]).assign(panel=title))
        points = pd.concat(parts).dropna(subset="median")
        return points.assign(date=pd.to_datetime(points.date)) if self.x == "date" else points


def read_headlines(chapter: Path) -> list[Headline]:
    path = chapter / "headline.yml"
    return read_checked(path, list[Headline]) if path.is_file() else []


def headline_figures(chapter: Path, tables: Mapping[str, str]) -> Iterator[Markup]:
    """Those whose table is both on record and among a run's `tables`."""
    for one in read_headlines(chapter):
        stored = chapter / "results" / f"{one.table}.csv"
        if one.table not in tables or not stored.is_file():
            continue
        ours = one.points(pd.read_csv(io.StringIO(tables[one.table])))
        book = one.points(pd.read_csv(stored))
        both = pd.concat(
            [book[book.panel.isin(ours.panel)], ours], keys=[BOOK, RUN], names=["line"]
        )
        label = one.label or one.menu
        chart = path_chart(
            both.reset_index("line").rename(columns={one.menu: label}),
            one.x,
            choose=label or None,
            start=one.start or None,
            units=dict(one.panels.values()),
            columns=1 if one.x == "date" and len(one.panels) < 4 else 2,
        )
        yield figure(chart, one.caption)
