"""Posterior summaries and convergence diagnostics."""

from collections.abc import Callable
from itertools import product
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr

from monpol.analysis.bands import band_quantiles, quantiles
from monpol.analysis.mixing import ess_and_r_hat, ess_of_the_mean
from monpol.data.checks import warn

LARGEST_R_HAT = 1.05
SMALLEST_ESS = 100
_DATES_WATCHED = 5
_ENOUGH_DRAWS = 5000
_NUMBERS_AT_ONCE = 200_000


class ConvergenceWarning(UserWarning):
    """The chains may not have converged: R-hat is too high, or the effective sample too small."""


def in_doubt(ess_bulk: Any, r_hat: Any) -> Any:
    """Whether results with these diagnostics, numbers or columns of them, are to be marked."""
    return (r_hat > LARGEST_R_HAT) | (ess_bulk < SMALLEST_ESS)


def worst(table: pd.DataFrame) -> dict[str, float]:
    """The smallest `ess_bulk` and the largest `r_hat` of a table, as `Run.report` takes them.

    Chains that are stuck at different values have an infinite R-hat, which counts as 1,000.

    >>> import pandas as pd
    >>> from monpol.compendium import worst
    >>> cells = pd.DataFrame({"lags": [12, 6], "ess_bulk": [900, 40], "r_hat": 1.0})
    >>> print(worst(cells)["ess_bulk"])
    40
    """
    return {"ess_bulk": table.ess_bulk.min(), "r_hat": min(table.r_hat.max(), 1000.0)}


def at_a_few_dates(draws: xr.Dataset) -> xr.Dataset:
    """Every path through time at evenly spaced dates, the first and the last among them."""
    if "date" not in draws.sizes:
        return draws
    positions = np.linspace(0, draws.sizes["date"] - 1, _DATES_WATCHED).round().astype(int)
    return draws.isel(date=np.unique(positions))


def summarise(draws: xr.Dataset, probability: float) -> pd.DataFrame:
    """A row for each scalar: mean, sd, an equal-tailed interval, and its diagnostics."""
    probabilities = band_quantiles(probability)

    def columns(values: np.ndarray) -> dict[str, np.ndarray]:
        lower, _, upper = quantiles(pooled := values.reshape(len(values), -1), probabilities)
        moments = {"mean": pooled.mean(axis=1), "sd": pooled.std(axis=1)}
        return {**moments, "lower": lower, "upper": upper, **_diagnose(values)}

    return _by_scalar(draws, columns)


def diagnose(draws: xr.Dataset) -> pd.DataFrame:
    """The bulk and tail effective sample sizes and the rank R-hat of Vehtari et al. (2021)."""
    return _by_scalar(draws, _diagnose)


def diagnostics(draws: xr.Dataset) -> pd.DataFrame:
    r"""For each variable of `draws`, the smallest bulk effective sample size and largest R-hat.

    The columns are `ess_bulk` and `r_hat`, as defined by {cite:t}`vehtari2021`. Give a posterior's
    draws, or your own quantities by chain and draw. A time-varying parameter is checked at five
    dates, and a quantity that is the same in all draws is left out.

    With $N$ draws in each half of a chain, R-hat compares the variance $B / N$ of the halves' means
    with the variance $W$ within them. It is computed from the draws' ranks.

    $$\hat R = \sqrt{\frac{N - 1}{N} + \frac{B}{N W}}$$

    >>> import monpol
    >>> us = monpol.us_series().loc["1990":"2019"]
    >>> model = monpol.ProxySVAR(us[["GS1", "UNRATE"]], us.JK_POLICY, lags=2)
    >>> posterior = model.sample(200, burn=200, seed=1)
    >>> table = monpol.diagnostics(posterior.draws)
    >>> print(table.loc["coefficients", "r_hat"] < 1.05)
    True
    """
    if not isinstance(draws, xr.Dataset) or not {"chain", "draw"} <= set(draws.dims):
        raise ValueError("Give a Dataset by chain and draw, such as posterior.draws.")
    table = diagnose(at_a_few_dates(draws)).dropna()
    names = table.index.str.replace(r"(?s)\[.*", "", regex=True)
    return table.groupby(names).agg({"ess_bulk": "min", "r_hat": "max"})


def inefficiency_factors(draws: xr.Dataset) -> pd.Series:
    """Draws for each effective one: `1 + 2 Σ ρ_k`, by Geyer's estimator, over all the chains."""
    if draws.sizes["draw"] < 4:
        raise ValueError("Inefficiency factors need at least four draws a chain.")

    def columns(values: np.ndarray) -> dict[str, np.ndarray]:
        factors = values[0].size / ess_of_the_mean(values)
        return {"inefficiency": np.where(np.ptp(values, axis=(1, 2)) == 0, np.inf, factors)}

    return _by_scalar(draws, columns).inefficiency


def warn_unless_converged(draws: xr.Dataset, advice: str = "") -> None:
    # If a few of the draws leave no complaint, the rest need not be ranked.
    watched, step = at_a_few_dates(draws), draws.sizes["draw"] // _ENOUGH_DRAWS
    if step > 1 and not complaint(watched.isel(draw=slice(None, None, step))):
        return
    if message := complaint(watched):
        warn(f"{message} {advice}".strip(), ConvergenceWarning)


def shortfall(draws: xr.Dataset) -> float:
    """About how many times as long the chains must be to leave no complaint: 1 if there is none."""
    table = diagnose(at_a_few_dates(draws)).dropna()
    if table.empty:
        return np.inf
    least = table[["ess_bulk", "ess_tail"]].min(axis=None)
    return float(max(SMALLEST_ESS / least, 2 if table.r_hat.max() > LARGEST_R_HAT else 1))


def complaint(draws: xr.Dataset) -> str | None:
    """What is wrong with the chains and what to try, if anything is."""
    if _too_few(draws.sizes["chain"], draws.sizes["draw"]):
        return "So few draws cannot be checked. Ask for more `draws`."
    table = diagnose(draws).dropna()
    if table.empty:
        return "The chains never moved, so their draws are not a sample from the posterior."
    faults = []
    if table.r_hat.max() > LARGEST_R_HAT:
        faults.append(
            f"The chains disagree: R-hat is {table.r_hat.max():.2f} for {table.r_hat.idxmax()}. "
            "Try a longer `burn` and a larger `thin`; if that does not help, the posterior may "
            "have several modes, so look at each chain separately."
        )
    sizes = table[["ess_bulk", "ess_tail"]].stack()
    if sizes.min() < SMALLEST_ESS:
        name, kind = sizes.idxmin()
        part = "the tails of " if kind == "ess_tail" else ""
        faults.append(
            f"The effective sample size is only {sizes.min():.0f} for {part}{name}. "
            "Try more `draws`, or a larger `thin`, which takes no more memory."
        )
    return " ".join(faults) or None


def _diagnose(values: np.ndarray) -> dict[str, np.ndarray]:
    table = {name: np.full(len(values), np.nan) for name in ("ess_bulk", "ess_tail", "r_hat")}
    moving = np.ptp(values, axis=(1, 2)) > 0  # A fixed element has nothing to diagnose.
    if _too_few(*values.shape[1:]) or not moving.any():
        return table
    chains = values[moving]
    if chains.shape[1] == 1:  # One chain is compared with itself, half against half.
        chains = chains[:, 0, : chains.shape[2] // 2 * 2].reshape(len(chains), 2, -1)
    for column, found in zip(table.values(), ess_and_r_hat(chains).T, strict=True):
        column[moving] = found
    return table


def _by_scalar(
    draws: xr.Dataset, columns: Callable[[np.ndarray], dict[str, np.ndarray]]
) -> pd.DataFrame:
    """Rows such as `impact[gs1]`. `columns` takes a few scalars, by scalar, chain and draw."""
    labels, parts = [], []
    for name, array in draws.data_vars.items():
        array = array.transpose("chain", "draw", ...)
        keys = product(*(array.get_index(dim).astype(str).tolist() for dim in array.dims[2:]))
        labels += [f"{name}[{', '.join(key)}]" if key else str(name) for key in keys]
        values = np.moveaxis(array.to_numpy().reshape(*array.shape[:2], -1), 2, 0)
        at_once = 1 + _NUMBERS_AT_ONCE // (array.shape[0] * array.shape[1])
        for first in range(0, len(values), at_once):
            parts.append(columns(np.ascontiguousarray(values[first : first + at_once], float)))
    table = {name: np.concat([part[name] for part in parts]) for name in parts[0]}
    return pd.DataFrame(table, labels)


def _too_few(chains: int, draws: int) -> bool:
    return draws < (4 if chains > 1 else 8)
