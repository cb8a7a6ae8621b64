"""The robustness sweep's table, beside the paper's."""

import pandas as pd
from taylor_data import NATURAL_RATES, TARGETS

_CHANGES = {
    "natural_rate": lambda cell: (
        f"natural rate: {NATURAL_RATES[cell.natural_rate]}"
    ),
    "target": lambda cell: f"target: {TARGETS[cell.target]}",
    "zero_scale": lambda cell: f"c₀ = {cell.zero_scale:g}",
    "free_scale": lambda cell: f"c₁ = {cell.free_scale:g}",
    "weights": lambda cell: "appendix B.1's weights",
    "step_shape": lambda cell: (
        f"Q ~ IG({cell.step_shape:g}, {cell.step_scale:g})"
    ),
    "volatility": lambda cell: "constant variance",
}
_COLUMNS = {
    "gap_same": "gap same",
    "inflation_same": "inflation same",
    "change_same": "change same",
    "burns": "Burns",
    "volcker": "Volcker",
    "volatility_peak": "peak sd",
}
# Tables C.2 and C.3, weak and then strong. `_` marks a value that is illegible in our copy.
_ = None
_PRINTED = {
    "the paper's choices": [
        6.622,
        0.949,
        0.245,
        -0.070,
        -0.185,
        6.622,
        0.949,
        0.218,
        _,
        -0.195,
    ],
    "natural rate: CBO": [
        6.606,
        0.938,
        _,
        -0.082,
        -0.081,
        6.606,
        0.938,
        0.178,
        _,
        -0.271,
    ],
    "natural rate: state space, at the peak": [
        6.622,
        0.956,
        _,
        -0.091,
        -0.183,
        6.622,
        0.956,
        0.123,
        _,
        -0.195,
    ],
    "target: AR(1) trend": [
        6.606,
        0.988,
        _,
        -0.013,
        -0.108,
        6.606,
        0.987,
        -0.064,
        _,
        -0.310,
    ],
}
_MEANS = [
    f"{name}_{regime}"
    for regime in ("weak", "strong")
    for name in ("intercept", "smoothing", "inflation", "gap", "change")
]


def labelled(cells: pd.DataFrame) -> pd.DataFrame:
    """Each cell is named by how it differs from the first."""

    def label(cell: pd.Series) -> str:
        changed = [
            say(cell)
            for name, say in _CHANGES.items()
            if cell[name] != cells[name][0]
        ]
        return ", ".join(changed) or "the paper's choices"

    return cells.set_axis(cells.apply(label, axis=1))


def for_reading(cells: pd.DataFrame) -> pd.DataFrame:
    table = cells[list(_COLUMNS)].rename(columns=_COLUMNS).round(2)
    return table.assign(
        ESS=cells.ess_bulk.astype(int), **{"R-hat": cells.r_hat.round(2)}
    )


def beside_the_paper(cells: pd.DataFrame) -> pd.DataFrame:
    """Posterior means, with the paper's in brackets."""
    printed = pd.DataFrame(_PRINTED, _MEANS, dtype=float)
    ours = cells.loc[printed.columns, _MEANS].T
    text = ours.map("{:.3f}".format) + printed.map(
        " ({:.3f})".format, "ignore"
    ).fillna(" (?)")
    rows = pd.MultiIndex.from_tuples(
        tuple(name.split("_")[::-1]) for name in _MEANS
    )
    return text.set_axis(rows).set_axis(
        ["baseline", "CBO", "state space, peak", "AR(1) trend"], axis=1
    )
