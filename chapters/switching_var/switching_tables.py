"""The sweeps' tables. They rank two models only where the gap is beyond doubt."""

import numpy as np
import pandas as pd
from switching_models import IDENTIFICATIONS, MODELS

_TITLES = {name: title for name, (title, _, _) in MODELS.items()}
_CHANGES = {
    "lags": "{} lags",
    "tightness": "tightness {:g}",
    "duration": "duration {:g}",
}


def labelled(cells: pd.DataFrame) -> pd.DataFrame:
    return cells.assign(
        identification=cells.identification.map(IDENTIFICATIONS),
        model=cells.model.map(_TITLES),
        value=cells.bridge,
    )


def ranked(cells: pd.DataFrame) -> pd.DataFrame:
    """A row a model, the best first, with its possible ranks.

    A model's range runs from its lowest seed to its highest, and three errors further each way.
    Models whose ranges overlap share their ranks.
    """
    margin = 3 * cells.bridge_error
    paper = cells.harmonic.where(cells.model == "constant", cells.truncated)
    table = (
        cells.assign(
            low=cells.value - margin, high=cells.value + margin, paper=paper
        )
        .groupby(["model", "identification"])
        .agg(
            value=("value", "median"),
            error=("bridge_error", "max"),
            spread=("value", np.ptp),
            paper=("paper", "median"),
            low=("low", "min"),
            high=("high", "max"),
            ess_bulk=("ess_bulk", "min"),
            r_hat=("r_hat", "max"),
        )
        .sort_values("value", ascending=False)
    )
    above = table.low.to_numpy() > table.high.to_numpy()[:, None]
    return table.assign(
        best_rank=1 + above.sum(axis=1),
        worst_rank=len(table) - above.sum(axis=0),
    )


def for_reading(table: pd.DataFrame) -> pd.DataFrame:
    ranks = [
        str(best) if best == worst else f"{best}–{worst}"
        for best, worst in zip(table.best_rank, table.worst_rank, strict=True)
    ]
    columns = {
        "log ML": table.value.map("{:.1f}".format),
        "error": table.error.map("{:.2f}".format),
        "spread": table.spread.map("{:.2f}".format),
        "paper's method": table.paper.map("{:.1f}".format, "ignore").fillna(""),
        "ESS": table.ess_bulk,
        "R-hat": table.r_hat.map("{:.2f}".format),
    }
    readable = pd.DataFrame(columns).reset_index()
    # The figure above the table has the names in full.
    readable["identification"] = readable.identification.str.replace(
        ":.*|recursive, ", "", regex=True
    )
    return readable.set_axis(pd.Index(ranks)).rename_axis("rank", axis=1)


def by_choice(choices: pd.DataFrame, benchmark: pd.DataFrame) -> pd.DataFrame:
    """A row a change: how far each model is behind that row's best. A star marks doubt."""
    cells = pd.concat([benchmark, choices], ignore_index=True)

    def label(cell: pd.Series) -> str:
        changed = [name for name in _CHANGES if cell[name] != cells[name][0]]
        text = ", ".join(_CHANGES[name].format(cell[name]) for name in changed)
        return text.replace("1 lags", "1 lag") or "the paper's"

    rows = cells.apply(label, axis=1)
    best = cells.value.groupby(rows).transform("max")
    doubt = (cells.r_hat > 1.05) | (cells.ess_bulk < 100)
    text = (cells.value - best).map("{:.0f}".format) + np.where(doubt, "*", "")
    table = text.set_axis([rows, cells.model]).unstack(sort=False)
    table["best log ML"] = best.groupby(rows).first().map("{:.0f}".format)
    return table.rename_axis(None).rename_axis(None, axis=1)
