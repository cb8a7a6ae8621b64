"""The robustness sweep's table, beside the paper's."""

import pandas as pd

from monpol.compendium import change_names, stars
from .datasets import NATURAL_RATES, TARGETS

_CHANGES = {
    "natural_rate": "natural rate: {}",
    "target": "target: {}",
    "zero_scale": "c₀ = {:g}",
    "free_scale": "c₁ = {:g}",
    "weights": "appendix B.1's weights",
    "step_shape": "Q ~ IG({:g}, {row.step_scale:g})",
    "volatility": "constant variance",
    "offset": "offset {:g}",
    "last": "sample to {}",
    "first_horizon": "horizons 1 to 3",
}
_COLUMNS = {
    "gap_same": "gap same",
    "inflation_same": "inflation same",
    "change_same": "change same",
    "burns": "Burns",
    "volcker": "Volcker",
    "volatility_peak": "peak sd",
    "weight_of_measured_pace": "2004–06, %",
}
# The claims that the first table leaves out: each one's title, and the paper's value.
_FURTHER = {
    "inflation_zero_strong": ("inflation zero, strong", 0.13),
    "gap_zero_weak": ("gap zero, weak", 0.672),
    "change_weak": ("change, weak", -0.185),
    "change_strong": ("change, strong", -0.195),
    "lasting_gap_strong": ("lasting gap, strong", -4.2),
    "lasting_gap_weak": ("lasting gap, weak", -0.9),
    "lasting_inflation_strong": ("lasting inflation, strong", 2.25),
    "lasting_inflation_weak": ("lasting inflation, weak", 2.25),
}
# Tables C.2 and C.3, weak and then strong. `_` marks a value that is illegible in our copy.
_PRINTED = {
    "the paper's": "6.622 .949 .245 -.070 -.185 6.622 .949 .218 _ -.195",
    "natural rate: CBO": "6.606 .938 _ -.082 -.081 6.606 .938 .178 _ -.271",
    "natural rate: state space, at the peak": ("6.622 .956 _ -.091 -.183 6.622 .956 .123 _ -.195"),
    "target: AR(1) trend": "6.606 .988 _ -.013 -.108 6.606 .987 -.064 _ -.310",
}
_MEANS = [
    f"{name}_{regime}"
    for regime in ("weak", "strong")
    for name in ("intercept", "smoothing", "inflation", "gap", "change")
]


def labelled(cells: pd.DataFrame) -> pd.DataFrame:
    spelt = cells.replace({"natural_rate": NATURAL_RATES, "target": TARGETS})
    return cells.set_axis(change_names(spelt, _CHANGES) + stars(cells))


def for_reading(cells: pd.DataFrame) -> pd.DataFrame:
    table = cells[list(_COLUMNS)].rename(columns=_COLUMNS).round(2).round({"2004–06, %": 0})
    return table.assign(ESS=cells.ess_bulk.astype(int), **{"R-hat": cells.r_hat.round(2)})


def further(cells: pd.DataFrame) -> pd.DataFrame:
    printed = pd.DataFrame(_FURTHER, ["title", "as printed"])
    table = pd.concat([printed[1:].astype(float), cells[list(_FURTHER)]])
    return table.rename(columns=printed.loc["title"]).round(2)


def to_2015(cells: pd.DataFrame) -> pd.DataFrame:
    names = {f"{name}_same_to_2015": f"{name} same" for name in ("gap", "inflation", "change")}
    offsets = cells.offset.map("offset {:g}".format) + stars(cells)
    return cells[list(names)].rename(columns=names).set_axis(list(offsets)).round(2)


def beside_the_paper(cells: pd.DataFrame) -> pd.DataFrame:
    """Posterior means, with the paper's in brackets."""
    words = {name: row.split() for name, row in _PRINTED.items()}
    printed = pd.DataFrame(words, _MEANS).apply(pd.to_numeric, errors="coerce")
    ours = cells.rename(lambda name: name.removesuffix(" *"))
    ours = ours.loc[printed.columns, _MEANS].T
    text = ours.map("{:.3f}".format) + printed.map(" ({:.3f})".format, "ignore").fillna(" (?)")
    rows = pd.MultiIndex.from_tuples(tuple(name.split("_")[::-1]) for name in _MEANS)
    return text.set_axis(rows).set_axis(
        ["baseline", "CBO", "state space, peak", "AR(1) trend"], axis=1
    )
