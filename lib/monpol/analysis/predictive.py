"""Posterior predictive checks: the same statistics of the data and of the model's replications."""

import numpy as np
import xarray as xr

from monpol.kernels.jit import Floats

STATISTICS = ["volatility", "persistence", "tails", "clustering"]


def statistics(series: Floats, seen: np.ndarray) -> Floats:
    """By variable and statistic, from an array by date and variable, at the `seen` dates."""
    series = np.ascontiguousarray(series.mT)  # Sums along the last axis are much faster.
    changes = _centred(np.diff(series).compress(seen[1:] & seen[:-1], axis=-1))
    series = series.compress(seen, axis=-1)
    squares = changes**2
    variance = squares.mean(axis=-1)
    kurtosis = np.vecdot(squares, squares) / squares.shape[-1] / variance**2
    found = np.sqrt(variance), _autocorrelation(series), kurtosis, _autocorrelation(abs(changes))
    return np.stack(found, axis=-1)


def compared(replicated: xr.DataArray, of_the_data: Floats) -> xr.Dataset:
    """`replicated` holds the `statistics` by chain and draw."""
    observed = replicated.isel(chain=0, draw=0, drop=True).copy(data=of_the_data)
    p_value = (replicated >= observed).mean(["chain", "draw"])
    return xr.Dataset({"replicated": replicated, "observed": observed, "p_value": p_value})


def _autocorrelation(series: Floats) -> Floats:
    centred = _centred(series)
    return np.vecdot(centred[..., 1:], centred[..., :-1]) / np.vecdot(centred, centred)


def _centred(series: Floats) -> Floats:
    return series - series.mean(axis=-1, keepdims=True)
