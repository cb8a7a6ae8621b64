"""The figure of a posterior predictive check."""

from collections.abc import Sequence

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from monpol.plots.lettering import wrapped
from monpol.plots.style import COLORS, axes_for, house_style, panels


def predictive_check(check: xr.Dataset, axes: Sequence[Axes] | None = None) -> list[Axes]:
    """A row of panels for each variable of a posterior's `predictive_check()`.

    Each has a statistic's histogram over the central 98 percent of the replications, and a line at
    its value in the data.

    >>> import monpol
    >>> us = monpol.us_series().loc["1990":"2019"]
    >>> model = monpol.ProxySVAR(us[["GS1", "UNRATE"]], us.JK_POLICY, lags=2)
    >>> posterior = model.sample(200, burn=200, seed=1)
    >>> axes = monpol.plots.predictive_check(posterior.predictive_check())
    """
    if not isinstance(check, xr.Dataset) or not {"replicated", "observed"} <= set(check):
        raise ValueError("Give what a posterior's `predictive_check` returns.")
    check = check if "variable" in check.dims else check.expand_dims("variable")
    pairs = [(v, s) for v in check.get_index("variable") for s in check.get_index("statistic")]
    own = panels(len(pairs), check.sizes["statistic"], 1.35) if axes is None else axes
    panel = axes_for("statistics", len(pairs), own)
    with house_style():
        for ax, (variable, statistic) in zip(panel, pairs, strict=False):
            one = check.sel(variable=variable, statistic=statistic)
            values, observed = one.replicated.to_numpy().ravel(), one.observed.item()
            low, high = np.quantile(values, [0.01, 0.99])
            ax.hist(
                values,
                30,
                range=(low, high),
                histtype="stepfilled",
                color=COLORS["blue"],
                alpha=0.5,
            )
            ax.axvline(observed, color=COLORS["red"])
            ax.set_title(f"{statistic}, p = {one.p_value.item():.2f}", size=9)
            ax.set(yticks=[], xmargin=0.05)
            ax.xaxis.set_major_locator(MaxNLocator(3))
            if statistic == pairs[0][1]:
                ax.set_ylabel(wrapped(variable, ax, 9, upright=True), parse_math=False)
    return panel
