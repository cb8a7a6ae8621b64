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
    show(ax, "The instrument.", alt="Its path through time.")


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


def responses(draws: xr.DataArray) -> None:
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


def forecast(posterior: Posterior, sample: Sample, horizon: int) -> None:
    """Exogenous regressors are not known beyond the sample, so it then starts inside."""
    inside = horizon if sample.exogenous.shape[1] else 0
    origin = sample.data.index[-1 - inside]
    show(
        monpol.plots.fan(
            posterior.forecast(horizon, origin=origin), sample.data.iloc[-4 * horizon :]
        ),
        f"Forecasts from {origin}: the median, and bands of 30, 60 and 90 percent.",
        alt="A panel for each variable, whose path ends in a widening fan.",
    )
