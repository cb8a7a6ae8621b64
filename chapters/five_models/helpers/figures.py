"""The chapter's still figures."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.ticker import MultipleLocator

from monpol import plots
from monpol.plots import finish
from .record import MODELS

_BLUE = {"color": plots.COLORS["blue"], "linewidth": 1.1}
_RED = {"color": plots.COLORS["red"], "linewidth": 1.1, "linestyle": "--"}


def correlations(table: pd.DataFrame) -> Axes:
    (ax,) = plots.panels(height=2.9)
    lower = table.iloc[1:, :-1].where(np.tri(len(table) - 1, dtype=bool))
    ax.imshow(lower, cmap="RdBu", vmin=-1.4, vmax=1.4, aspect="auto")
    for (i, j), value in np.ndenumerate(lower):
        if j <= i:
            ax.text(j, i, f"{value:.2f}", ha="center", va="center")
    ax.set_xticks(range(len(lower)), lower.columns)
    ax.set_yticks(range(len(lower)), lower.index)
    ax.grid(visible=False)
    return ax


def responses(tables: Mapping[str, pd.DataFrame]) -> list[Axes]:
    """A row a VAR."""
    axes = plots.panels(3 * len(tables), columns=3, height=1.8)
    units = {"rate": "percentage points", "output": "percent", "prices": "percent"}
    panels = [(chapter, response) for chapter in tables for response in units]
    for ax, (chapter, response) in zip(axes, panels, strict=True):
        own = tables[chapter].xs(response, level="response")
        cases = own.index.unique("when")
        for when, style in zip(cases, (_BLUE, _RED), strict=False):
            plots.band(own.xs(when), ax, label=when, **style)
        if len(cases) > 1 and response == "output":
            ax.legend(loc="lower left", frameon=False, fontsize=8.5)
        ax.xaxis.set_major_locator(MultipleLocator(12))
        finish(ax, f"{MODELS[chapter]}: {response}", units[response])
    for column in range(3):
        lows, highs = zip(*(ax.get_ylim() for ax in axes[column::3]), strict=True)
        for ax in axes[column::3]:
            ax.set_ylim(min(lows), max(highs))
            ax.axhline(0, color="black", linewidth=0.6)
    for ax in axes[-3:]:
        ax.set_xlabel("months after the shock")
    return axes
