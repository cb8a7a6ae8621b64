"""Lines, credible intervals and shading on one pair of axes."""

from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter, MonthLocator, num2date

from monpol.analysis.bands import bands
from monpol.data import bundled
from monpol.data.checks import period_of
from monpol.plots.style import Labels, finish, house_style, panels


def series(values: pd.Series, ax: Axes | None = None, **line: Any) -> Axes:
    """A line against the index. Other arguments, such as `color` and `label`, go to the line.

    >>> import monpol
    >>> rate = monpol.us_series().FEDFUNDS["1980":"2010"]
    >>> ax = monpol.plots.series(rate, color=monpol.plots.COLORS["red"])
    """
    ax = ax or panels()[0]
    index = values.index
    with house_style():
        ax.plot(
            index.to_timestamp() if isinstance(index, pd.PeriodIndex) else index, values, **line
        )
    return ax


def band(
    draws: xr.DataArray | pd.DataFrame,
    ax: Axes | None = None,
    *,
    probability: float = 0.68,
    **line: Any,
) -> Axes:
    """The posterior median as a line, inside a shaded equal-tailed credible interval.

    Give draws with one dimension besides chain and draw, such as dates or horizons, or a table from
    `monpol.bands`.

    >>> import monpol
    >>> us = monpol.us_series().loc["1990":"2019"]
    >>> model = monpol.ProxySVAR(us[["GS1", "UNRATE"]], us.JK_POLICY, lags=2)
    >>> posterior = model.sample(200, burn=200, seed=1)
    >>> ax = monpol.plots.band(posterior.reliability(), probability=0.9)
    """
    if isinstance(draws, xr.DataArray):
        draws = draws.squeeze([d for d in ("response", "shock") if draws.sizes.get(d) == 1])
    table = draws if isinstance(draws, pd.DataFrame) else bands(draws, probability)
    if table.index.nlevels > 1:
        others = ", ".join(table.index.names)
        raise ValueError(f"`band` draws along one dimension, and there are several: {others}.")
    ax = series(table["median"], ax, **line)
    median = ax.lines[-1]
    shade: dict[str, Any] = {"color": median.get_color(), "alpha": 0.2, "linewidth": 0}
    ax.fill_between(median.get_xdata(), table["lower"], table["upper"], **shade)
    return ax


def data(
    table: pd.DataFrame,
    labels: Labels | None = None,
    *,
    columns: int = 2,
    height: float = 1.8,
    us: bool = True,
) -> list[Axes]:
    """A panel for each column. `labels` has their titles and units, and `us` shades recessions.

    >>> import monpol
    >>> table = monpol.us_series()[["UNRATE", "FEDFUNDS"]]
    >>> axes = monpol.plots.data(table, {"UNRATE": ("Unemployment", "percent")})
    """
    axes = panels(table.shape[1], columns, height)
    for ax, (name, column) in zip(axes, table.items(), strict=True):
        finish(series(column, ax, linewidth=1.1), *(labels or {}).get(name, (name,)))
        if us:
            recessions(ax)
        few_dates(ax, table.index)
    return axes


def few_dates(ax: Axes, dates: pd.Index) -> None:
    """So that they fit a narrow panel. A span of few years gets the `dates`' months or quarters."""
    if not isinstance(dates, pd.PeriodIndex | pd.DatetimeIndex):
        return
    ax.xaxis.set_major_locator(ticks := AutoDateLocator(minticks=3, maxticks=6))
    ax.xaxis.set_major_formatter(ConciseDateFormatter(ticks, show_offset=False))
    period, months = period_of(dates), np.ptp(ax.get_xlim()) / 30.4
    if period in ("month", "quarter") and months < 42:
        step = next(one for one in (1, 3, 6, 12)[period == "quarter" :] if months < 4.5 * one)
        ax.xaxis.set_major_locator(MonthLocator(range(1, 13, step)))
        text = "%b %Y" if period == "month" else "%YQ%q"
        ax.xaxis.set_major_formatter(
            lambda day, _: pd.Period(f"{num2date(day):%Y-%m}", period[0].upper()).strftime(text)
        )


def recessions(ax: Axes) -> Axes:
    """Shade the NBER's US recessions on axes that already show dates.

    >>> import monpol
    >>> rate = monpol.us_series().FEDFUNDS["1980":"2010"]
    >>> ax = monpol.plots.recessions(monpol.plots.series(rate))
    """
    if not ax.xaxis.have_units():
        raise ValueError("These axes show no dates. Draw a series that is indexed by date first.")
    left, right = ax.get_xlim()
    for spell in bundled.recessions():
        start, end = map(ax.convert_xunits, spell)  # pandas counts periods, and matplotlib days.
        if start < right and end > left:
            ax.axvspan(start, end, color="#000000", alpha=0.07, linewidth=0, zorder=0)
    ax.set_xlim(left, right)
    return ax


def chairs(ax: Axes, named: bool = True) -> Axes:
    """A line where each chair of the Fed took office, and their names above the axes.

    >>> import monpol
    >>> rate = monpol.us_series().FEDFUNDS["1980":"2010"]
    >>> ax = monpol.plots.chairs(monpol.plots.series(rate))
    >>> [name.get_text() for name in ax.texts]
    ['Volcker', 'Greenspan', 'Bernanke']
    """
    left, right = ax.get_xlim()
    starts = [ax.convert_xunits(pd.Timestamp(day)) for day in bundled.TOOK_OFFICE.values()]
    for name, start, end in zip(bundled.TOOK_OFFICE, starts, [*starts[1:], right], strict=True):
        if left < start < right:
            ax.axvline(start, color="#888888", linewidth=0.6, linestyle="--")
        first, last = max(start, left), min(end, right)
        if named and last - first > (right - left) / 100:
            raised = name == "Miller"  # His name is longer than his term.
            place = (first + last) / 2, 1
            ax.annotate(
                name,
                place,
                (0, 3 + 9 * raised),
                ax.get_xaxis_transform(),
                "offset points",
                ha="center",
                size=8,
            )
    return ax
