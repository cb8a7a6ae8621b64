"""The chapter's figures."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.dates import YearLocator
from scipy import stats

import monpol
from monpol import plots
from monpol.plots import finish
from .datasets import EVENTS, LEVELS, TITLES, in_growth_rates
from .estimates import RECENT, Effects, Posterior

_COLORS = [plots.COLORS[name] for name in ("blue", "red", "green", "purple")]
_STYLES = [
    {"color": color, "linewidth": 1.3, "linestyle": dashes}
    for color, dashes in zip(_COLORS, ("-", "--", ":", "-."), strict=True)
]


def patterns(table: pd.DataFrame) -> list[Axes]:
    """It has a row a rule and a column a regime."""
    (ax,) = plots.panels(height=2.3)
    for k, regime in enumerate(table):
        bars = ax.bar(
            np.arange(len(table)) + 0.38 * (k - 0.5),
            table[regime],
            0.36,
            color=_COLORS[k],
            hatch="//" * k,
            edgecolor="white",
            label=f"regime {regime}",
        )
        ax.bar_label(bars, fmt="%.2f", size=8)
    ax.set_xticks(range(len(table)), table.index)
    finish(ax, "", "probability").set_ylim(0, 1.12)
    return plots.legend([ax])


def history(by_month: pd.Series) -> list[Axes]:
    """A fixed one."""
    (ax,) = plots.panels(height=1.5)
    dates = by_month.index.to_timestamp()
    ax.fill_between(dates, by_month - 1, step="post", color=_COLORS[0], linewidth=0.4)
    ax.plot(pd.to_datetime(list(EVENTS)), [1.08] * len(EVENTS), "|", color="black")
    finish(plots.recessions(ax), "", "regime").set_ylim(0, 1.15)
    ax.set_yticks([0, 1], ["1", "2"])
    return [ax]


def regimes(
    paths: Mapping[str, pd.Series], events: bool = False, height: float = 1.7
) -> list[Axes]:
    """The second regime's probability."""
    axes = plots.panels(len(paths), columns=1, height=height)
    for ax, (title, path) in zip(axes, paths.items(), strict=True):
        dates = path.index.to_timestamp()
        ax.fill_between(dates, path, color=_COLORS[0], alpha=0.6, linewidth=0.5)
        finish(plots.recessions(ax), title, "probability").set_ylim(0, 1.15)
        ax.set_yticks([0, 0.5, 1])
        if events:
            months = pd.to_datetime(list(EVENTS))
            ax.plot(months, [1.08] * len(months), "|", color="black")
    return axes


def omega(named: Posterior, shape: float, scale: float) -> list[Axes]:
    (ax,), edges = plots.panels(height=2.3), np.linspace(-2, 2, 81)
    for regime, style in zip((1, 2), _STYLES, strict=False):
        values = named.draws.omega.sel(shock="R", regime=regime).to_numpy().ravel()
        heights = np.histogram(values, edges)[0] / len(values) / np.diff(edges)
        ax.stairs(heights, edges, label=f"regime {regime}", **style)
    variances = stats.gamma.ppf(np.arange(0.5, 500) / 500, shape, scale=scale)
    prior = stats.norm.pdf(edges[:, None], scale=np.sqrt(variances)).mean(1)
    ax.plot(edges, prior, color="black", linewidth=0.8, label="prior")
    finish(ax, "", "density").set_xlabel("ω of the policy shock")
    return plots.legend([ax])


def responses(by_regime: xr.DataArray, names: list[str]) -> list[Axes]:
    labels = {name: (TITLES[name], "percent" if name in LEVELS else "points") for name in names}
    lines = {
        f"regime {m}": monpol.bands(by_regime.sel(regime=m), 0.95, highest_density=True)
        for m in (1, 2)
    }
    return plots.responses(lines, labels, period="month", styles=_STYLES)


def recent(effects: Effects) -> list[Axes]:
    axes = plots.panels(2, columns=1, height=1.9)
    for ax, name, unit in zip(axes, ("y", "pi"), ("percent", "points"), strict=True):
        band = monpol.bands(effects.recent.sel(variable=name), highest_density=True)
        finish(plots.recessions(plots.band(band, ax, **_STYLES[0])), TITLES[name], unit)
    return axes


def counterfactual(effects: Effects, table: pd.DataFrame, shadow: pd.Series | None) -> list[Axes]:
    actual = in_growth_rates(table)[RECENT]
    path, style = effects.counterfactual(table), _STYLES[1] | {"linewidth": 0.9}
    axes = plots.panels(table.shape[1], height=1.8)
    for ax, name in zip(axes, table, strict=True):
        plots.series(actual[name], ax, label="data", color="black", linewidth=0.8)
        plots.series(path[name], ax, label="without regime 2", **style)
        if name == "R" and shadow is not None:
            line = shadow.reindex(actual.index)
            plots.series(line, ax, color=plots.COLORS["grey"], alpha=0.5)
        title = TITLES[name] + ", growth" * (name in LEVELS)
        ax.xaxis.set_major_locator(YearLocator(4))
        finish(plots.recessions(ax), title, "percent a year")
    return plots.legend(axes)


def masses(cells: pd.DataFrame) -> list[Axes]:
    (ax,) = plots.panels(height=0.6 + 0.26 * len(cells))
    rows = np.arange(len(cells))
    ax.hlines(rows, cells.lower, cells.upper, color=_COLORS[0])
    ax.plot(cells.estimate, rows, "o", color=_COLORS[0])
    ax.set_yticks(rows, cells.index)
    ax.set(xlabel="log mass", ylim=(len(cells) - 0.5, -0.5), xmargin=0.03)
    return [ax]


def survivors(values: pd.DataFrame, holds: pd.DataFrame) -> list[Axes]:
    """A table of numbers, shaded where they agree with the paper's."""
    (ax,) = plots.panels(height=1.1 + 0.27 * len(values))
    ax.imshow(holds.to_numpy(float), cmap="Blues", vmin=0, vmax=3, aspect="auto")
    for (row, column), value in np.ndenumerate(values.to_numpy()):
        text = f"{round(value, 2) + 0.0:.{1 if abs(value) >= 10 else 2}f}".replace("-", "−")
        ax.text(column, row, text, ha="center", va="center", size=8)
    ax.set_yticks(range(len(values)), values.index)
    ax.set_xticks(range(values.shape[1]), values.columns, size=8)
    ax.tick_params(top=False, bottom=False, left=False, labeltop=True, labelbottom=False)
    ax.grid(visible=False)
    return [ax]


def by_year(cells: pd.DataFrame) -> list[Axes]:
    """A row for each run: how much of each year is outside the first regime."""
    years = cells.filter(regex=r"^year_\d+$").sort_index(axis=1)
    first, last = (int(years.columns[k][5:]) for k in (0, -1))
    (ax,) = plots.panels(height=0.5 + 0.23 * len(cells))
    box = first, last + 1, len(cells) - 0.5, -0.5
    shades = ax.imshow(years, cmap="Blues", vmin=0, vmax=1, aspect="auto", extent=box)
    ax.set_yticks(range(len(cells)), cells.index)
    ax.grid(visible=False)
    ax.figure.colorbar(shades, label="probability", aspect=30).ax.tick_params(labelsize=8.5)
    return [ax]
