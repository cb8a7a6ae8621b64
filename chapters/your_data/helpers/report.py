"""The figures and tables that the reports share."""

from itertools import cycle

import numpy as np
import pandas as pd
import xarray as xr

import monpol
from monpol import Posterior, plots
from monpol.compendium import Run, convergence_table, show, worst
from monpol.plots import finish
from .inputs import Sample
from .questions import Scenario

_DRAWS = ["chain", "draw"]


def data(table: pd.DataFrame) -> None:
    show(
        plots.data(table, us=False),
        "The data, as the model sees them.",
        alt="A panel for each series, with its path through time.",
    )


def instrument(series: pd.Series) -> None:
    ax = plots.series(series.dropna(), plots.panels(height=1.7)[0], linewidth=0.8)
    finish(ax, series.name)
    show(ax, "The instrument.", alt="A line of the instrument's values through time.")


def convergence(run: Run, posterior: Posterior) -> pd.DataFrame:
    table = monpol.diagnostics(posterior.draws)
    run.report(**worst(table))
    return convergence_table(table)


def drifts(run: Run, posterior: Posterior, prior: monpol.TimeVaryingPrior) -> pd.DataFrame:
    """Each scale's median and 90 percent credible interval, or the value that it was given."""
    rows = {}
    for name in ("coefficient_drift", "contemporaneous_drift", "volatility_drift"):
        if name in posterior.draws:
            ends = posterior.draws[name].quantile([0.05, 0.5, 0.95]).to_numpy()
            rows[name] = [f"{one:.2g}" for one in ends]
            run.report(**{f"{name}_median": ends[1]})
        elif (given := getattr(prior, name)) != "estimate":
            rows[name] = ["", f"{given:g}, as given", ""]
    return pd.DataFrame(rows, ["5%", "median", "95%"]).T


def responses(run: Run, draws: xr.DataArray) -> None:
    run.keep("responses", monpol.bands(draws))
    show(
        plots.irf(draws),
        f"Responses to the {draws.shock.item()} shock, in the data's units: "
        "medians and 68 percent bands.",
        alt="A panel for each variable, with its response by horizon.",
    )


def regimes(probabilities: pd.DataFrame, what: str) -> None:
    ax = plots.panels(height=1.9)[0]
    for regime, column in probabilities.items():
        plots.series(column, ax, label=f"regime {regime}")
    ax.set_ylim(-0.03, 1.03)
    show(
        plots.legend([ax]),
        f"The probability of each regime of the {what}, given all the data.",
        alt="A line for each regime, between zero and one, through time.",
    )


def by_shock(draws: xr.DataArray, what: str) -> None:
    axes = plots.panels(draws.sizes["shock"], height=1.9)
    for ax, name in zip(axes, draws.get_index("shock"), strict=True):
        finish(plots.band(draws.sel(shock=name), ax, linewidth=1), name)
    show(
        axes,
        f"{what}: medians and 68 percent bands.",
        alt="A panel for each shock, with a line in a band through time.",
    )


def shares(draws: xr.DataArray) -> pd.DataFrame:
    """Posterior means in percent, with a column a shock."""
    means = 100 * draws.reset_coords(drop=True).mean(_DRAWS).squeeze("horizon")
    return means.to_series().unstack("shock", sort=False).round().astype(int)


def history(draws: xr.DataArray) -> None:
    """Of one variable. Means add up, but a few explosive draws would swamp them."""
    name, draws = draws["variable"].item(), draws.squeeze("variable")
    sizes = abs(draws.isel(shock=slice(-1))).max(["date", "shock"])
    usual = draws.where(sizes <= sizes.quantile(0.9))
    parts = usual.mean(_DRAWS).to_pandas().iloc[:, :-1]
    ax = plots.series(parts.sum(axis=1), color="black", linewidth=1)
    above, below = np.zeros((2, len(parts)))
    colors = cycle(plots.COLORS.values())
    for (shock, part), color in zip(parts.items(), colors, strict=False):
        style = {"color": color, "linewidth": 0, "alpha": 0.85}
        up, down = above + part.clip(lower=0), below + part.clip(upper=0)
        ax.fill_between(parts.index, above, up, label=shock, **style)
        ax.fill_between(parts.index, below, down, **style)
        above, below = up, down
    show(
        plots.legend([ax]),
        f"What each shock has added to {name}, in its units: posterior means, "
        "without the wildest tenth of the draws. The line is their sum, "
        "the data less the path without shocks.",
        alt="Coloured areas above and below zero, one for each shock.",
    )


def forecast(
    run: Run, posterior: Posterior, sample: Sample, horizon: int, asked: Scenario | None, shock: str
) -> None:
    """Exogenous regressors are not known beyond the sample, so it then starts inside."""
    horizon = max(horizon, len(asked.paths) if asked else 0)
    origin = sample.data.index[-1 - (horizon if sample.exogenous.shape[1] else 0)]
    history = sample.data.iloc[-4 * horizon :]
    plain = posterior.forecast(horizon, origin=origin)
    _fan(run, "forecast", plain, history, f"Forecasts from {origin}")
    if asked is None:
        return run.keep("scenario", pd.DataFrame())
    conditions, shocks = asked.conditions(plain.get_index("date")), asked.driven_by(shock)
    paths = posterior.forecast(horizon, origin=origin, conditions=conditions, shocks=shocks)
    by = f"the shocks of {', '.join(shocks)}" if shocks else "all shocks"
    _fan(run, "scenario", paths, history, f"The scenario, brought about by {by}")
    largest = max(map(abs, paths.attrs["modesty"].values()))
    print(f"Leeper and Zha's statistic reaches {largest:.1f}. Up to 2, a scenario is modest.")


def regression_forecast(
    run: Run, posterior: Posterior, y: pd.Series, X: pd.DataFrame, asked: Scenario | None
) -> None:
    """`X` is not yet centred. Without future regressors there is no forecast."""
    if asked is None:
        return run.keep("forecast", pd.DataFrame())
    if not asked.dated and not isinstance(y.index, pd.PeriodIndex):
        raise ValueError("The dates are irregular, so give the future ones in a scenario_file.")
    ahead = None if asked.dated else pd.period_range(y.index[-1] + 1, periods=len(asked.paths))
    future = asked.conditions(ahead)
    paths = posterior.forecast(future - X[future.columns].mean())
    _fan(run, "forecast", paths, y.to_frame().iloc[-4 * len(future) :], "Given those regressors")


def predictive_check(posterior: Posterior) -> None:
    show(
        plots.predictive_check(posterior.predictive_check()),
        "Four statistics of data that the fitted model simulates, and as a line those of the real "
        "data. Where p is near 0 or 1, the model misses that feature.",
        alt="For each variable, four histograms, each with a vertical line.",
    )


def _fan(run: Run, name: str, paths: xr.DataArray, history: pd.DataFrame, what: str) -> None:
    run.keep(name, monpol.bands(paths))
    show(
        plots.fan(paths, history),
        f"{what}: the median, and bands of 30, 60 and 90 percent.",
        alt="A panel for each variable, whose path ends in a widening fan.",
    )
