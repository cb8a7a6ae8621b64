"""The sweeps' tables. They rank two models only where the gap is beyond doubt."""

import numpy as np
import pandas as pd

from monpol.compendium import change_names, stars
from .specification import IDENTIFICATIONS, MODELS

_TITLES = {name: title for name, (title, _, _) in MODELS.items()}
_CHANGES = {"lags": "lags: {}", "tightness": "tightness {:g}", "duration": "duration {:g}"}
_MODES = ["the base", "the funds rate"]
_SIZES = {
    "policy_FFR": "policy: rate",
    "policy_MB": "policy: base",
    "money_FFR": "money demand: rate",
    "money_MB": "money demand: base",
}


def labelled(cells: pd.DataFrame) -> pd.DataFrame:
    return cells.assign(
        identification=cells.identification.map(IDENTIFICATIONS),
        model=cells.model.map(_TITLES),
        value=cells.bridge,
    )


def mode_of(chains: pd.DataFrame) -> pd.Series:
    """What the old rule sets in each chain of `sweeps/modes.yml`."""
    kept = [chains.rate_rule < 0.01, chains.rate_rule > 0.99]
    return pd.Series(np.select(kept, _MODES, "each for a time"), name="the old rule sets")


def modes_for_reading(chains: pd.DataFrame) -> pd.DataFrame:
    """A row a mode: the means over its chains, and their worst diagnostics."""
    groups = chains.groupby(mode_of(chains))
    table = groups[list(_SIZES)].mean().rename(columns=_SIZES).round(2)
    return table.assign(
        chains=groups.size(),
        **{"log mass": groups.bridge.median().round(1), "R-hat": groups.r_hat.max().round(2)},
    )


def with_both_modes(cells: pd.DataFrame, chains: pd.DataFrame) -> pd.DataFrame:
    """For the model of `chains`, each cell becomes the mass of a chain from each mode."""
    one, other = (chains[mode_of(chains) == mode].reset_index(drop=True) for mode in _MODES)
    one, other = one.align(other, "inner")
    if one.empty:
        return cells
    pairs = one.assign(
        **{name: np.logaddexp(one[name], other[name]) for name in ("bridge", "truncated")},
        **{name: np.maximum(one[name], other[name]) for name in ("bridge_error", "r_hat")},
        ess_bulk=np.minimum(one.ess_bulk, other.ess_bulk),
    )
    replaced = (cells.identification == one.identification[0]) & (cells.model == one.model[0])
    return pd.concat([cells[~replaced], pairs[cells.columns]], ignore_index=True)


def ranked(cells: pd.DataFrame) -> pd.DataFrame:
    """A row a model, the best first, with its possible ranks.

    A model's range runs from its lowest seed to its highest, and three errors further each way.
    Models whose ranges overlap share their ranks.
    """
    margin = 3 * cells.bridge_error
    paper = cells.harmonic.where(cells.model == "constant", cells.truncated)
    table = (
        cells.assign(low=cells.value - margin, high=cells.value + margin, paper=paper)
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
    return table.assign(best_rank=1 + above.sum(axis=1), worst_rank=len(table) - above.sum(axis=0))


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
        "R-hat": table.r_hat.map("{:.2f}".format) + stars(table),
    }
    readable = pd.DataFrame(columns).reset_index()
    # The figure above the table has the names in full.
    readable["identification"] = readable.identification.str.replace(
        ":.*|recursive, ", "", regex=True
    )
    return readable.set_axis(pd.Index(ranks)).rename_axis("rank", axis=1)


def by_choice(choices: pd.DataFrame, benchmark: pd.DataFrame) -> pd.DataFrame:
    """Each cell with its `change`, and how far it is `behind` the best model under that change."""
    cells = pd.concat([benchmark, choices], ignore_index=True)
    change = change_names(cells, _CHANGES)
    best = cells.value.groupby(change).transform("max")
    return cells.assign(change=change, best=best, behind=cells.value - best)


def distances(cells: pd.DataFrame) -> pd.DataFrame:
    text = cells.behind.map("{:.0f}".format) + stars(cells)
    table = text.set_axis([cells.change, cells.model]).unstack(sort=False)
    best = cells.groupby("change").best.first()
    table["best log ML"] = best.map("{:.0f}".format)
    return table.rename_axis(None).rename_axis(None, axis=1)
