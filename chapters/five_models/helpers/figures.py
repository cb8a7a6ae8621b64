"""The chapter's figures."""

from collections.abc import Mapping
from itertools import product

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.dates import DateFormatter, YearLocator
from matplotlib.ticker import MultipleLocator

import monpol
from monpol import plots
from monpol.plots import chairs, finish
from .record import star, title

_SPAN = pd.Timestamp("1960"), pd.Timestamp("2026-08")
_BLUE = {"color": plots.COLORS["blue"], "linewidth": 1.1}
_RED = {"color": plots.COLORS["red"], "linewidth": 1.1, "linestyle": "--"}
# For each chapter: its panel's title and unit, and each line's column and label.
_PANELS = {
    "proxy_var": ("Proxy VAR: the instrument's reliability", "share", {"reliability": ""}),
    "switching_var": (
        "Switching VAR: its second regimes",
        "probability",
        {"new_rule": "new rule", "volatile": "large shocks"},
    ),
    "taylor_rule": (
        "Taylor rule: a strong response to unemployment",
        "probability",
        {"strong": ""},
    ),
    "policy_stance": (
        "TVP-SVAR: the stance, specification B, less its mean",
        "higher is looser",
        {"stance_median": ""},
    ),
    "time_varying_identification": (
        "TVI-SVAR: its second regime, in two modes",
        "probability",
        {"pandemic": "the mode with most mass", "since_2000": "another mode"},
    ),
}
_STRIPS = {
    "proxy_var": ("reliability", "the instrument is reliable"),
    "switching_var": ("new_rule", "policy and money demand have changed"),
    "taylor_rule": ("strong", "the rule responds strongly to unemployment"),
    "policy_stance": ("stance_median", "the stance is loose (specification B)"),
    "time_varying_identification": ("pandemic", "the structure has changed"),
}


def overview(rate: pd.Series, paths: Mapping[str, pd.DataFrame]) -> list[Axes]:
    """The funds rate, over a shaded strip for each model."""
    top, strips = axes = plots.panels(2, columns=1, height=1.55)
    _funds_rate(top, rate)
    top.set_xticklabels([])
    for row, (chapter, (column, _)) in enumerate(_STRIPS.items()):
        values = paths[chapter][column].dropna()
        # The stance has no natural scale, so its months are ranked.
        shades = values.rank(pct=True) if "stance" in column else values
        strips.pcolormesh(
            values.index,
            [row - 0.38, row + 0.38],
            [shades.iloc[:-1]],
            cmap="Blues",
            vmin=-0.12,
            vmax=1,
        )
    labels = [text + star(name) for name, (_, text) in _STRIPS.items()]
    strips.set_yticks(range(len(labels)), labels, size=8)
    strips.set(xlim=_SPAN, ylim=(len(labels) - 0.5, -0.5))
    strips.set_title("Darker where a model finds that", loc="left", size=10)
    strips.grid(visible=False)
    return axes


def timeline(rate: pd.Series, paths: Mapping[str, pd.DataFrame]) -> list[Axes]:
    top, *others = axes = plots.panels(6, columns=1, height=1.4)
    _funds_rate(top, rate)
    for ax, (chapter, (name, unit, lines)) in zip(others, _PANELS.items(), strict=True):
        table = paths[chapter]
        for (column, label), style in zip(lines.items(), (_BLUE, _RED), strict=False):
            plots.series(table[column], ax, label=label, **style)
        if "stance_lower" in table:
            ends = table.index, table.stance_lower, table.stance_upper
            ax.fill_between(*ends, color=_BLUE["color"], alpha=0.2, linewidth=0)
            finish(ax, "", unit)
        else:
            ax.set(ylim=(-0.04, 1.04), ylabel=unit)
        if len(lines) > 1:
            ax.legend(loc=(0.62, 1), ncols=2, frameon=False, fontsize=8.5)
        ax.set_title(name + star(chapter), loc="left", size=10)
        ax.set_xlim(_SPAN)
        chairs(plots.recessions(ax), named=False)
    return axes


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
    units = {"rate": "points", "output": "percent", "prices": "percent"}
    panels = [(chapter, response) for chapter in tables for response in units]
    for ax, (chapter, response) in zip(axes, panels, strict=True):
        own = tables[chapter].xs(response, level="response")
        cases = own.index.unique("when")
        for when, style in zip(cases, (_BLUE, _RED), strict=False):
            plots.band(own.xs(when), ax, label=when, **style)
        if len(cases) > 1 and response == "rate":
            ax.legend(frameon=False, fontsize=8.5)
        ax.xaxis.set_major_locator(MultipleLocator(12))
        finish(ax, f"{title(chapter)}: {response}", units[response])
    for ax in axes[-3:]:
        ax.set_xlabel("months after the shock")
    return axes


def by_year(panels: Mapping[str, tuple[str, pd.DataFrame]]) -> list[Axes]:
    """Each panel has a unit, and a median and a band for each year."""
    axes = plots.panels(len(panels), columns=len(panels), height=2.4)
    for ax, (name, (unit, table)) in zip(axes, panels.items(), strict=True):
        ax.vlines(table.index, table["lower"], table["upper"], **_BLUE)
        ax.plot(table["median"], "o", color=_BLUE["color"])
        ax.axhline(0, color="black", linewidth=0.6)
        ax.xaxis.set_major_locator(MultipleLocator(2))
        ax.margins(x=0.08)
        finish(ax, name, unit)
    return axes


def outlooks(rates: Mapping[str, Mapping[str, xr.DataArray]], history: pd.DataFrame) -> list[Axes]:
    """A row a model. Each scenario has its median, and the hold its credible interval too."""
    axes = plots.panels(2 * len(rates), height=1.7)
    titles = {"prices": "inflation", "output": "growth of production"}
    styles = {"cuts": ("green", "--"), "hold": ("blue", "-"), "rises": ("red", ":")}
    for k, (ax, (model, name)) in enumerate(zip(axes, product(rates, titles), strict=True)):
        plots.series(history[name], ax, color="black", linewidth=1)
        for scenario, draws in rates[model].items():
            table, (color, dashes) = monpol.bands(draws.sel(variable=name)), styles[scenario]
            line = {"color": plots.COLORS[color], "linestyle": dashes, "label": scenario}
            if scenario == "hold":
                plots.band(table, ax, **line)
            else:
                plots.series(table["median"], ax, **line)
        if k >= len(titles):
            ax.sharey(axes[k % len(titles)])
        ax.xaxis.set_major_locator(YearLocator())
        ax.xaxis.set_major_formatter(DateFormatter("%Y"))
        finish(ax, f"{model}: {titles[name]}", "percent")
    for ax in axes[: len(titles)]:
        ax.autoscale(axis="y")
    return plots.legend(axes)


def _funds_rate(ax: Axes, rate: pd.Series) -> None:
    plots.series(rate, ax, color="black", linewidth=1)
    ax.set(xlim=_SPAN, ylabel="funds rate, percent")
    chairs(plots.recessions(ax))
