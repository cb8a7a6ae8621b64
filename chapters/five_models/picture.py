"""Draws the picture of the README and the welcome page, from the record. `make picture` runs it."""

from pathlib import Path

import five_figures
import five_record
import pandas as pd

import monpol
from monpol.plots.style import house_style

ROOT = Path(__file__).parents[2]


def read(name: str) -> pd.DataFrame:
    chapter, table = name.split("/")
    return pd.read_csv(ROOT / "chapters" / chapter / "results" / f"{table}.csv")


paths = five_record.timelines(read)
figure = five_figures.overview(monpol.us_series().FEDFUNDS, paths)[0].figure
with house_style():
    target = ROOT / "book/static/five_models.png"
    figure.savefig(target, dpi=170, metadata={"Software": None})
