"""Fan charts."""

from collections.abc import Sequence

import pandas as pd
import xarray as xr
from matplotlib.axes import Axes

from monpol.analysis.bands import bands
from monpol.plots.lines import few_dates, series
from monpol.plots.style import COLORS, axes_for, house_style


def fan(
    forecast: xr.DataArray,
    history: pd.DataFrame | None = None,
    axes: Sequence[Axes] | None = None,
    *,
    probabilities: Sequence[float] = (0.3, 0.6, 0.9),
) -> list[Axes]:
    """A fan chart for each variable of a posterior's `forecast()`.

    It shows the median, and a credible interval for each of the `probabilities`. `history` is the
    part of the data to draw beside it.

    >>> import monpol
    >>> us = monpol.us_series().loc["1990":"2019"]
    >>> model = monpol.ProxySVAR(us[["GS1", "UNRATE"]], us.JK_POLICY, lags=2)
    >>> posterior = model.sample(200, burn=200, seed=1)
    >>> axes = monpol.plots.fan(posterior.forecast(24), us[["GS1", "UNRATE"]][-60:])
    """
    if not isinstance(forecast, xr.DataArray) or not {"date", "variable"} <= set(forecast.coords):
        raise ValueError("Give the paths that a posterior's `forecast` returns.")
    forecast = forecast if "variable" in forecast.dims else forecast.expand_dims("variable")
    names = list(forecast.get_index("variable"))
    panel = axes_for("variables", len(names), axes)
    past = pd.DataFrame() if history is None else history.rename(columns=str)
    with house_style():
        for ax, name in zip(panel, names, strict=False):
            if name in past:
                series(past[name], ax, color="black", linewidth=1.1)
            paths = forecast.sel(variable=name, drop=True)
            series(bands(paths)["median"], ax, color=COLORS["blue"])
            for probability in probabilities:
                band = bands(paths, probability)
                edges = band.index, band["lower"], band["upper"]
                ax.fill_between(*edges, color=COLORS["blue"], alpha=0.17, linewidth=0)
            ax.set_title(name, parse_math=False)
            if isinstance(paths.get_index("date"), pd.DatetimeIndex):
                few_dates(ax)
    return panel
