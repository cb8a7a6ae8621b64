"""The figures and tables that the reports share."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr
from IPython.display import display
from matplotlib.axes import Axes
from matplotlib.dates import AutoDateLocator, ConciseDateFormatter
from matplotlib.ticker import MaxNLocator

import monpol
from monpol import Posterior, plots
from monpol.compendium import Run, convergence_table, show, worst
from monpol.plots import finish
from .inputs import Sample
from .questions import Scenario

_DRAWS = ["chain", "draw"]
_MOST_YEARS_MARKED = 8
_INTERVALS = "Lines are posterior medians, and shaded areas are 68 percent credible intervals."
_RECESSIONS = " Grey bars mark US recessions."
# For the names of draws that do not explain themselves.
_MEANINGS = {
    "anchor": "variance regime that is normalised",
    "drift_sd": "size of the relevance's innovations",
    "kappa": "prior scale of the relevance's drift",
    "omega": "volatility of the log variances",
    "part": "SSVS indicators",
    "staying": "transition probabilities",
    "coefficient_staying": "transition probabilities",
    "variance_staying": "transition probabilities",
    "step_variance": "log variance's innovations",
    "structure": "contemporaneous coefficients",
}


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
    finish(ax, f"The instrument ({series.name})", "percentage points" if example else "")
    show(
        plots.recessions(ax) if example else ax,
        "The instrument, at each date at which it has a value." + (_RECESSIONS if example else ""),
        alt="A thin bar for each of the instrument's values, through time.",
    )


def convergence(run: Run, posterior: Posterior) -> pd.DataFrame:
    table = monpol.diagnostics(posterior.draws)
    run.report(**worst(table))
    names = {name: f"{name} ({meaning})" for name, meaning in _MEANINGS.items()}
    return convergence_table(table).rename(names)


def stable_paths(posterior: monpol.TimeVaryingPosterior) -> pd.DataFrame | None:
    """Nothing, if none was rejected."""
    if (shares := 100 * posterior.acceptance_rates().coefficients).min() == 100:
        return None
    return shares.round().astype(int).to_frame("stable paths, percent")


def drifts(run: Run, posterior: Posterior, prior: monpol.TimeVaryingPrior) -> pd.DataFrame:
    """Each scale's median and 90 percent credible interval, or the value that it was given."""
    rows = {}
    for name in ("coefficient_drift", "contemporaneous_drift", "volatility_drift"):
        if name in posterior.draws:
            draws = posterior.draws[name]
            run.report(**{f"{name}_median": draws.median().item()})
            ends = draws.quantile([0.05, 0.5, 0.95], ["chain", "draw"]).to_numpy().reshape(3, -1)
            labels = [f"{name}: {one}" for one in draws.shock.values] if draws.ndim > 2 else [name]
            for label, own in zip(labels, ends.T, strict=True):
                rows[label] = [
                    np.format_float_positional(one, 2, fractional=False, trim="-") for one in own
                ]
        elif (given := getattr(prior, name)) != "estimate":
            rows[name] = ["", f"{given:g}, as given", ""]
    return pd.DataFrame(rows, ["5%", "median", "95%"]).T


def at_the_means(posterior: Posterior, X: pd.DataFrame) -> xr.DataArray:
    """A regression's coefficients, with the fitted value at the means of `X` as its intercept."""
    draws = posterior.draws.coefficients.copy()
    draws[:, :, 0] += X.mean().to_numpy() @ draws[:, :, 1:].to_numpy()
    return draws


def responses(run: Run, draws: xr.DataArray, sample: Sample) -> None:
    run.keep("responses", monpol.bands(draws))
    shock, lines = draws.shock.item(), _by_regime_or_date(draws, sample)
    labels = {name: (sample.units[name].title, sample.units[name].change) for name in sample.data}
    axes = plots.responses(lines, labels, _panels(len(labels)), period=draws.attrs["period"])
    for ax in axes:
        if len(ax.get_xticks()) > _MOST_YEARS_MARKED:
            ax.xaxis.set_major_locator(MaxNLocator(5, integer=True))
    show(
        plots.legend(axes) if len(lines) > 1 else axes,
        f"Impulse responses to the {shock} shock. {_INTERVALS}",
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
    axes = _panels(draws.sizes["shock"])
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
    table = pd.concat(tables) if len(tables) > 1 else tables[""]
    return table.round().astype(int).add_suffix(" shock").rename_axis(columns=None)


def history(draws: xr.DataArray, sample: Sample) -> None:
    """Of one variable."""
    labels = {name: (units.title, units.change) for name, units in sample.units.items()}
    show(
        plots.historical_decomposition(draws, labels=labels),
        "Historical decomposition: each shock's contribution to the variable. The line is their "
        "sum, which is the data less the path without shocks. These are means over the half of the "
        "draws that are nearest to the medians, since a few extreme draws would swamp the rest.",
        alt="Coloured areas above and below zero, one for each shock.",
    )


def forecast(
    run: Run, posterior: Posterior, sample: Sample, horizon: int, asked: Scenario | None, shock: str
) -> None:
    """Exogenous regressors are not known beyond the sample, so it then starts inside."""
    horizon = max(horizon, len(asked.paths) if asked else 0)
    origin = sample.data.index[-1 - (horizon if sample.exogenous.shape[1] else 0)]
    plain = posterior.forecast(horizon, origin=origin)
    _fan(run, "forecast", plain, sample, f"Forecasts from {origin}")
    if asked is None:
        return run.keep("scenario", pd.DataFrame())
    conditions, shocks = asked.conditions(plain.get_index("date")), asked.driven_by(shock)
    paths = posterior.forecast(horizon, origin=origin, conditions=conditions, shocks=shocks)
    by = f"the shocks of {', '.join(shocks)}" if shocks else "all shocks"
    _fan(run, "scenario", paths, sample, f"The scenario, brought about by {by}")
    modesty = pd.Series(paths.attrs["modesty"]).round(1)
    display(modesty.to_frame("Leeper and Zha's statistic (modest if between −2 and 2)"))


def regression_forecast(
    run: Run, posterior: Posterior, sample: Sample, X: pd.DataFrame, asked: Scenario | None
) -> None:
    """Without future regressors there is no forecast."""
    if asked is None:
        return run.keep("forecast", pd.DataFrame())
    if not asked.dated and not isinstance(X.index, pd.PeriodIndex):
        raise ValueError("The dates are irregular, so give the future ones in a scenario_file.")
    ahead = None if asked.dated else pd.period_range(X.index[-1] + 1, periods=len(asked.paths))
    future = asked.conditions(ahead)
    paths = posterior.forecast(future)
    _fan(run, "forecast", paths, sample, "The forecast, given the scenario's regressors")


def predictive_check(posterior: Posterior) -> None:
    show(
        plots.predictive_check(posterior.predictive_check()),
        "Posterior predictive check. Each histogram shows a statistic in samples simulated from "
        "the estimated model, and the red line is its value in the data. The share of simulated "
        "values at or above that line is p.",
        alt="For each variable, four histograms, each with a vertical line.",
    )


def _fan(run: Run, name: str, paths: xr.DataArray, sample: Sample, what: str) -> None:
    run.keep(name, monpol.bands(paths))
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
