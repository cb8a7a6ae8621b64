"""The reports' figures, with their captions."""

from collections.abc import Mapping, Sequence
from typing import TypeVar

import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.ticker import MaxNLocator

from monpol import plots
from monpol.compendium import show
from monpol.plots import finish
from .inputs import Sample
from .units import Units, named

Labelled = TypeVar("Labelled", xr.DataArray, xr.Dataset)

_DRAWS = ["chain", "draw"]
_MOST_YEARS_MARKED = 8
_INTERVALS = "Lines are posterior medians, and shaded areas are 68 percent credible intervals."
_RECESSIONS = " Grey bars mark US recessions."


def data(sample: Sample) -> None:
    table = sample.data.apply(lambda column: sample.units[column.name].as_levels(column))
    labels = {name: (sample.units[name].title, sample.units[name].level) for name in table}
    show(
        plots.data(table, labels, columns=_across(len(labels)), height=2, us=sample.example),
        f"The model's variables.{_note_on_logs(sample)}{_note_on_recessions(sample)}",
        alt="A panel for each series, with its path through time.",
    )


def instrument(series: pd.Series, example: bool) -> None:
    """As bars, since it has gaps. `example` says that it is one of the book's own."""
    given = series.dropna()
    ax = plots.series(0 * given, plots.panels(height=1.7)[0], color="black", linewidth=0.6)
    ax.vlines(ax.lines[0].get_xdata(), 0, given, color=plots.COLORS["blue"], linewidth=1)
    title = named(f"The instrument ({series.name})", "The instrument").title
    finish(ax, title, "percentage points" if example else "")
    show(
        plots.recessions(ax) if example else ax,
        "The instrument, at each date at which it has a value." + (_RECESSIONS if example else ""),
        alt="A thin bar for each of the instrument's values, through time.",
    )


def responses(draws: xr.DataArray, sample: Sample, units: Mapping[str, Units], size: str) -> None:
    shock, lines = draws.shock.item(), _by_regime_or_date(draws, sample)
    labels = {name: (own.title, own.change) for name, own in units.items()}
    axes = plots.responses(lines, labels, _panels(len(labels)), period=draws.attrs["period"])
    for ax in axes:
        if len(ax.get_xticks()) > _MOST_YEARS_MARKED:
            ax.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    show(
        plots.legend(axes) if len(lines) > 1 else axes,
        f"Impulse responses to the {shock} shock, of {size}. {_INTERVALS}",
        alt="A panel for each variable, with its response by horizon.",
    )


def regimes(probabilities: pd.DataFrame, what: str, sample: Sample) -> None:
    """Of two regimes only the second is drawn, since the first is its mirror image."""
    shown = probabilities.iloc[:, 1:] if probabilities.shape[1] == 2 else probabilities
    axes = plots.panels(shown.shape[1], 1, 1.7)
    for ax, (regime, column) in zip(axes, shown.items(), strict=True):
        line = plots.series(column, ax, linewidth=1.1).lines[-1]
        ax.fill_between(line.get_xdata(), column, color=line.get_color(), alpha=0.2, linewidth=0)
        ax.set_ylim(0, 1.03)
        _shaded(finish(ax, f"Regime {regime} of the {what}", "probability"), sample)
    show(
        axes,
        f"Smoothed probabilities, given the whole sample, of the regimes of the {what}."
        + _note_on_recessions(sample),
        alt="A shaded area between zero and one, through time, for each regime that is shown.",
    )


def reliability(draws: xr.DataArray, sample: Sample) -> None:
    ax = plots.band(draws, plots.panels(height=2)[0], linewidth=1.1)
    ax.set_ylim(0, 1)
    show(
        _shaded(finish(ax, "Reliability", "share of variance"), sample),
        "The share of the instrument's variance that is due to the shock: its posterior median "
        f"and 68 percent credible interval.{_note_on_recessions(sample)}",
        alt="A line in a shaded interval, between zero and one, through time.",
    )


def volatility(draws: xr.DataArray, sample: Sample, noun: str = "shock") -> None:
    axes, draws = _panels(draws.sizes["shock"]), _drawable(draws, sample)
    for ax, name in zip(axes, draws.get_index("shock"), strict=True):
        plots.band(draws.sel(shock=name), ax, linewidth=1.1).set_ylim(bottom=0)
        if len(axes) > 1:
            ax.xaxis.set_major_locator(ticks := AutoDateLocator(minticks=3, maxticks=6))
            ax.xaxis.set_major_formatter(ConciseDateFormatter(ticks, show_offset=False))
        _shaded(finish(ax, f"The {name} {noun}", "standard deviation"), sample)
    which = f"each {noun}" if len(axes) > 1 else f"the {noun}"
    show(
        axes,
        f"Stochastic volatility: the standard deviation of {which} at each date. {_INTERVALS}"
        + _note_on_recessions(sample),
        alt="A panel for each shock, with a line in a shaded interval through time.",
    )


def shares(draws: xr.DataArray, sample: Sample) -> pd.DataFrame:
    """Posterior means in percent, with a column for each shock."""
    means = 100 * draws.mean(_DRAWS).squeeze("horizon")
    tables = {
        name: one.transpose("response", "shock").to_pandas().rename_axis("variable")
        for name, one in _by_regime_or_date(means, sample).items()
    }
    kind = "date" if "date" in draws.dims else "regime"
    table = pd.concat(tables, names=[kind]) if len(tables) > 1 else tables[""]
    return table.add_suffix(" shock").rename_axis(columns=None)


def history(draws: xr.DataArray, sample: Sample) -> None:
    """Of one variable."""
    labels = {own.alias or name: (own.title, own.change) for name, own in sample.units.items()}
    show(
        plots.historical_decomposition(_drawable(draws, sample), labels=labels),
        "Historical decomposition: each shock's contribution to the variable. The line is their "
        "sum, which is the data less the path without shocks. These are means over the half of the "
        "draws that are nearest to the medians, since a few extreme draws would swamp the rest.",
        alt="Coloured areas above and below zero, one for each shock.",
    )


def effect(paths: xr.DataArray, sample: Sample) -> None:
    labels = {name: (own.title, own.change) for name, own in sample.units.items()}
    show(
        plots.fan(paths, axes=_panels(paths.sizes["variable"]), labels=labels),
        "The scenario's effect: its path less the forecast without it, with all else equal. The "
        "line is the median, and the shaded areas are 30, 60 and 90 percent credible intervals.",
        alt="A panel for each variable, with a fan that begins near zero.",
    )


def predictive_check(check: xr.Dataset, sample: Sample) -> None:
    show(
        plots.predictive_check(_drawable(check, sample)),
        "Posterior predictive check. Each histogram shows a statistic in samples simulated from "
        "the estimated model, and the red line is its value in the data. The share of simulated "
        "values at or above that line is p.",
        alt="For each variable, four histograms, each with a vertical line.",
    )


def fan(paths: xr.DataArray, sample: Sample, what: str) -> None:
    units = {one: sample.units[one] for one in paths.get_index("variable")}
    levels = [own.as_levels(paths.sel(variable=[one])) for one, own in units.items()]
    recent = sample.data.iloc[-4 * paths.sizes["date"] :]
    past = pd.DataFrame({one: own.as_levels(recent[one]) for one, own in units.items()})
    axes = plots.fan(xr.concat(levels, "variable"), past, _panels(len(units)))
    for ax, own in zip(axes, units.values(), strict=True):
        finish(ax, own.title, own.level)
    show(
        axes,
        f"{what}. The black line is the data, the blue line the median forecast, and the shaded "
        f"areas are 30, 60 and 90 percent credible intervals.{_note_on_logs(sample)}",
        alt="A panel for each variable, whose path ends in a widening fan.",
    )


def _drawable(draws: Labelled, sample: Sample) -> Labelled:
    aliases = {name: own.alias for name, own in sample.units.items() if own.alias}
    dims = {"variable", "shock"} & set(draws.dims)
    return draws.assign_coords({k: [aliases.get(n, n) for n in draws.get_index(k)] for k in dims})


def _by_regime_or_date(draws: xr.DataArray, sample: Sample) -> dict[str, xr.DataArray]:
    """By a name for each, which is blank if there is only one."""
    dim = "date" if "date" in draws.dims else "regime"
    if draws.sizes.get(dim, 1) == 1:
        return {"": draws.squeeze(dim) if dim in draws.dims else draws}
    names = _date_names(draws, sample) if dim == "date" else _regime_names(draws)
    return {name: draws.isel({dim: k}) for k, name in enumerate(names)}


def _date_names(draws: xr.DataArray, sample: Sample) -> Sequence[str]:
    dates, own = draws.get_index("date"), sample.data.index
    return (dates.to_period(own.freq) if isinstance(own, pd.PeriodIndex) else dates).astype(str)


def _regime_names(draws: xr.DataArray) -> list[str]:
    """The Markov-switching SVAR's are pairs, of which only the parts that vary are named."""
    chains = [
        [f"{kind} regime {k}" for k in draws[f"{kind}_regime"].values]
        for kind in ("coefficient", "variance")
        if f"{kind}_regime" in draws.coords and draws[f"{kind}_regime"].max() > 1
    ]
    pairs = [", ".join(parts) for parts in zip(*chains, strict=True)]
    return pairs or [f"regime {k}" for k in draws.get_index("regime")]


def _across(count: int) -> int:
    return 2 if count in (2, 4) else 3


def _panels(count: int) -> list[Axes]:
    return plots.panels(count, _across(count), 2.1)


def _shaded(ax: Axes, sample: Sample) -> Axes:
    return plots.recessions(ax) if sample.example else ax


def _note_on_recessions(sample: Sample) -> str:
    return _RECESSIONS if sample.example else ""


def _note_on_logs(sample: Sample) -> str:
    if not any(sample.units[name].in_logs for name in sample.data):
        return ""
    return " Series that enter the model in logarithms are drawn as levels."
