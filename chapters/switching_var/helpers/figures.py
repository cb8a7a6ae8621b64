"""The chapter's figures."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.dates import DateFormatter, YearLocator

from monpol import plots
from monpol.plots import finish
from .datasets import LABELS, LOG

_BLUE = {"color": plots.COLORS["blue"]}
_RED = {"color": plots.COLORS["red"], "linestyle": "--"}
_BLACK = {"color": "black", "linestyle": ":"}


def in_percent(values: xr.DataArray, dim: str) -> xr.DataArray:
    """The logarithms are times 400, so a change of four is one percent."""
    units = [4 if LABELS[name][1] == LOG else 1 for name in values[dim].values]
    return values / xr.DataArray(units, dims=dim)


def rates(table: pd.DataFrame) -> list[Axes]:
    """The short and the long rates, each beside a private one."""
    axes = plots.panels(2, columns=1, height=2.1)
    for ax, names in zip(axes, (["FFR", "RCP"], ["R10", "RBaa"]), strict=True):
        for name, style in zip(names, (_BLUE, _RED), strict=True):
            plots.series(table[name], ax, label=LABELS[name][0], linewidth=1.2, **style)
        finish(plots.recessions(ax), "", "percent").legend(frameon=False, fontsize=9)
    return axes


def probability(lines: Mapping[str, pd.Series]) -> list[Axes]:
    (ax,) = plots.panels(height=2.2)
    for (label, line), style in zip(lines.items(), (_BLUE, _RED), strict=True):
        plots.series(line, ax, label=label, linewidth=1.2, **style)
    ax.set(ylim=(-0.03, 1.03), ylabel="probability")
    return plots.legend([plots.recessions(ax)])


def responses(lines: Mapping[str, xr.DataArray]) -> list[Axes]:
    """Each entry has draws of all the responses to one shock."""
    labels = {
        k: (title, "percent" if unit == LOG else "points") for k, (title, unit) in LABELS.items()
    }
    percent = {label: in_percent(draws, "response") for label, draws in lines.items()}
    axes = plots.responses(percent, labels, period="quarter")
    return plots.legend(axes)


def shares(tables: Mapping[str, pd.DataFrame]) -> list[Axes]:
    """Side by side, tables of each shock's share in each variable."""
    axes = plots.panels(len(tables), height=3.9)
    for ax, (title, table) in zip(axes, tables.items(), strict=True):
        ax.imshow(table, cmap="Blues", vmin=0, vmax=1, aspect="auto")
        for (i, j), share in np.ndenumerate(table):
            color = "white" if share > 0.55 else "black"
            text = f"{100 * share:.0f}"
            ax.text(j, i, text, ha="center", va="center", color=color, size=8)
        names = [LABELS[name][0] * (ax is axes[0]) for name in table.index]
        ax.set_yticks(range(len(table)), names)
        ax.set_xticks(range(len(table)), table.columns, rotation=50, ha="right")
        ax.grid(False)
        finish(ax, title)
    return axes


def counterfactual(paths: Mapping[str, xr.DataArray], actual: pd.DataFrame) -> list[Axes]:
    """From 1998 on. Logarithms are in percent of their actual level at the end of 2007."""
    names = ["FFR", "RGDP", "P", "UR"]
    axes = plots.panels(len(names), height=2.2)
    for ax, name in zip(axes, names, strict=True):
        title, unit = LABELS[name]
        base, scale = (actual.loc["2007Q4", name], 4) if unit == LOG else (0, 1)
        for (label, draws), style in zip(paths.items(), (_BLUE, _RED), strict=True):
            path = draws.sel(variable=name, date=slice("1998", None))
            plots.band((path - base) / scale, ax, label=label, **style)
        seen = (actual.loc["1998":, name] - base) / scale
        plots.recessions(plots.series(seen, ax, label="actual", **_BLACK))
        ax.axhline(0, color="black", linewidth=0.6)
        ax.set_ylabel("percent above 2007Q4" if unit == LOG else unit)
        finish(ax, title)
        _years(ax, 5)
    return plots.legend(axes)


def traces(draws: xr.DataArray, label: str) -> list[Axes]:
    (ax,) = plots.panels(height=2.3)
    for chain in draws.chain.values:
        line = draws.sel(chain=chain).to_pandas()
        plots.series(line, ax, linewidth=0.6, label=f"chain {chain}")
    ax.set(xlabel="iteration", ylabel=label)
    return plots.legend([ax])


def ranking(cells: pd.DataFrame, value: str, rows: str, markers: str, label: str) -> list[Axes]:
    """A point for each cell. The next three arguments name its columns."""
    (ax,) = plots.panels(height=3.6)
    names = pd.Index(cells[rows].unique())
    groups = cells.groupby(markers, sort=False)
    for i, ((name, own), marker) in enumerate(zip(groups, "os^vD", strict=True)):
        height = names.get_indexer(own[rows]) + 0.15 * (i - 2)
        ax.plot(own[value], height, marker, markersize=4.5, label=name)
    ax.set_yticks(range(len(names)), names)
    ax.set(xlabel=label, ylim=(len(names) - 0.5, -0.5))
    ax.margins(x=0.04)
    return plots.legend([ax])


def _years(ax: Axes, step: int) -> None:
    ax.xaxis.set_major_locator(YearLocator(step))
    ax.xaxis.set_major_formatter(DateFormatter("%Y"))
