"""The figure of a historical decomposition."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes

from monpol.models.var_posterior import BASELINE, EXOGENOUS, OTHER_SHOCKS, OUTLIERS
from monpol.plots.lines import few_dates, series
from monpol.plots.style import COLORS, Labels, axes_for, finish, house_style, legend, panels

_GREYS = {OTHER_SHOCKS: "#BBBBBB", EXOGENOUS: "#777777", OUTLIERS: "#444444"}


def historical_decomposition(
    parts: xr.DataArray, axes: Sequence[Axes] | None = None, *, labels: Labels | None = None
) -> list[Axes]:
    """A panel for each variable of a posterior's `historical_decomposition()`.

    The areas are the contributions, and the line is their sum: the data less the baseline.
    `labels` has titles and units, by variable.

    Medians would not add up, and a few explosive draws can make a mean. So the areas are means over
    the half of the draws that are nearest to the medians.

    >>> import monpol
    >>> us = monpol.us_series().loc["1990":"2019"]
    >>> model = monpol.ProxySVAR(us[["GS1", "UNRATE"]], us.JK_POLICY, lags=2)
    >>> posterior = model.sample(200, burn=200, seed=1)
    >>> parts = posterior.historical_decomposition("UNRATE", start="2007-01")
    >>> axes = monpol.plots.historical_decomposition(parts)
    """
    if not isinstance(parts, xr.DataArray) or not {"date", "shock"} <= set(parts.dims):
        raise ValueError("Give what a posterior's `historical_decomposition` returns.")
    parts = parts if "variable" in parts.dims else parts.expand_dims("variable")
    names = list(parts.get_index("variable"))
    panel = panels(len(names)) if axes is None else axes_for("variables", len(names), axes)
    with house_style():
        for ax, name in zip(panel, names, strict=False):
            table = central_mean(parts.sel(variable=name)).drop(columns=BASELINE, errors="ignore")
            series(table.sum(axis=1), ax, color="black", linewidth=1, label="their sum")
            _stack(table, ax)
            finish(ax, *(labels or {}).get(name, (name, "less the baseline")))
            few_dates(ax, table.index)
    return legend(panel) if axes is None else panel


def central_mean(parts: xr.DataArray) -> pd.DataFrame:
    """One variable's, by date and shock."""
    values = parts.transpose(..., "date", "shock").to_numpy()
    values = values.reshape(-1, *values.shape[-2:])
    distances = np.abs(values - np.median(values, axis=0)).mean(axis=(1, 2))
    mean = values[distances <= np.median(distances)].mean(axis=0)
    return pd.DataFrame(mean, parts.get_index("date"), parts.get_index("shock"))


def _stack(table: pd.DataFrame, ax: Axes) -> None:
    """Positive parts above zero, and negative ones below."""
    above, below = np.zeros((2, len(table)))
    for (shock, part), color in zip(table.items(), cycle(COLORS.values())):
        name = str(shock)
        style: dict[str, Any] = {"color": _GREYS.get(name, color), "linewidth": 0, "alpha": 0.85}
        up, down = above + part.clip(lower=0), below + part.clip(upper=0)
        label = name.strip("()") if name in _GREYS else f"{name} shock"
        ax.fill_between(table.index, above, up, label=label, **style)
        ax.fill_between(table.index, below, down, **style)
        above, below = up, down
