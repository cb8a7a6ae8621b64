"""Fan charts."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes

from monpol.analysis.bands import bands
from monpol.data.checks import as_periods, one_of
from monpol.models.posterior import date_labels
from monpol.models.regressors import dates_in_a_year
from monpol.plots.lines import few_dates, series
from monpol.plots.style import COLORS, DASHES, Labels, axes_for, finish, house_style


def fan(
    forecast: xr.DataArray | Mapping[str, xr.DataArray],
    history: pd.DataFrame | None = None,
    axes: Sequence[Axes] | None = None,
    *,
    probabilities: Sequence[float] | None = None,
    growth: str | Sequence[str] = (),
    labels: Labels | None = None,
) -> list[Axes]:
    """A fan chart for each variable of a posterior's `forecast()` or `scenario_effect()`.

    It shows the median, and a credible interval for each of the `probabilities`, by default 0.3,
    0.6 and 0.9. To compare several forecasts, give a mapping from their labels to them; each then
    has by default its 68 percent interval. `history` is the part of the data to draw beside them.

    The variables in `growth` must be 100 times a logarithm. They are shown as their change over a
    year, which takes a year of `history`. `labels` has titles and units, by variable.

    >>> import numpy as np
    >>> import monpol
    >>> us = monpol.us_series().loc["1990":"2019"]
    >>> data = us[["GS1"]].assign(prices=100 * np.log(us.PCEPI))
    >>> posterior = monpol.ProxySVAR(data, us.JK_POLICY, lags=2).sample(200, burn=200, seed=1)
    >>> axes = monpol.plots.fan(posterior.forecast(24), data[-60:], growth="prices")
    >>> axes[1].get_ylabel()
    'percent, over a year'
    """
    given = forecast if isinstance(forecast, Mapping) else {"": forecast}
    lines = {label: _checked(one) for label, one in given.items()}
    if not lines:
        raise ValueError("Give at least one forecast.")
    names = list(
        dict.fromkeys(name for one in lines.values() for name in one.get_index("variable"))
    )
    growing = [one_of("variable in `growth`:", str(name), names) for name in np.ravel(growth)]
    if probabilities is None:
        probabilities = (0.3, 0.6, 0.9) if len(lines) == 1 else (0.68,)
    past = pd.DataFrame() if history is None else history.rename(columns=str)
    drawn = [_panel(name, lines, past.get(name), name in growing) for name in names]
    panel = axes_for("variables", len(names), axes)
    with house_style():
        for ax, name, (data, paths) in zip(panel, names, drawn, strict=False):
            if data is not None:
                series(data, ax, color="black", linewidth=1.1)
            for label, color, dashes in zip(lines, cycle(COLORS.values()), cycle(DASHES)):
                if label in paths:
                    _draw(
                        paths[label], ax, probabilities, label=label, color=color, linestyle=dashes
                    )
            unit = "percent, over a year" if name in growing else None
            finish(ax, *(labels or {}).get(name, (name, unit)))
            few_dates(ax, next(iter(paths.values())).get_index("date"))
        if any(lines):
            panel[0].legend()
    return panel


def _checked(forecast: Any) -> xr.DataArray:
    if not isinstance(forecast, xr.DataArray) or not {"date", "variable"} <= set(forecast.coords):
        raise ValueError(
            "Give the paths that a posterior's `forecast` returns, or a dict of them by label."
        )
    return forecast if "variable" in forecast.dims else forecast.expand_dims("variable")


def _panel(
    name: str, lines: Mapping[str, xr.DataArray], data: pd.Series | None, growing: bool
) -> tuple[pd.Series | None, dict[str, xr.DataArray]]:
    """One variable's data, and its paths by label."""
    paths = {
        label: one.sel(variable=name, drop=True)
        for label, one in lines.items()
        if name in one.get_index("variable")
    }
    if not growing:
        return data, paths
    if data is None or len(data) < 2:
        raise ValueError(f"The growth of {name!r} needs at least a year of it in `history`.")
    year = int(dates_in_a_year(data.index))
    return data.diff(year), {label: _growth(one, data, year) for label, one in paths.items()}


def _growth(paths: xr.DataArray, data: pd.Series, year: int) -> xr.DataArray:
    dates, (known, _) = paths.get_index("date"), date_labels(data.index)
    before = data[known < dates[0]].iloc[-year:]
    joined = as_periods(known[known < dates[0]][-year:].append(dates))
    broken = isinstance(joined, pd.PeriodIndex) and (np.diff(joined.asi8) > 1).any()
    if len(before) < year or broken:
        raise ValueError(
            f"The growth of {data.name!r} needs the year before the forecast in `history`."
        )
    paths = paths.transpose(..., "date")
    earlier = np.concat([np.broadcast_to(before, (*paths.shape[:-1], year)), paths], axis=-1)
    return paths - earlier[..., :-year]


def _draw(paths: xr.DataArray, ax: Axes, probabilities: Sequence[float], **line: Any) -> None:
    series(bands(paths)["median"], ax, **line)
    for probability in probabilities:
        band = bands(paths, probability)
        edges = band.index, band["lower"], band["upper"]
        ax.fill_between(*edges, color=line["color"], alpha=0.17, linewidth=0)
