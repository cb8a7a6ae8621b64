"""Posterior medians and credible intervals."""

from collections.abc import Sequence

import numpy as np
import pandas as pd
import xarray as xr


def bands(
    draws: xr.DataArray, probability: float = 0.68, *, highest_density: bool = False
) -> pd.DataFrame:
    """Posterior medians and pointwise credible intervals of the given `probability`.

    The table has the columns `lower`, `median` and `upper`, and is indexed by the dimensions
    besides chain and draw. The intervals have equal tails, or with `highest_density` are the
    highest posterior density intervals, the shortest that hold that probability.

    >>> import numpy as np
    >>> import xarray as xr
    >>> import monpol
    >>> draws = xr.DataArray([np.linspace(0, 1, 101)], dims=["chain", "draw"], name="p")
    >>> monpol.bands(draws, 0.9)
       lower  median  upper
    p   0.05     0.5   0.95
    """
    if not isinstance(draws, xr.DataArray) or not {"chain", "draw"} <= set(draws.dims):
        raise ValueError(
            "Credible intervals need one array of draws, with the dimensions chain and draw, as in "
            f"posterior.irf(). This {type(draws).__name__} is not one."
        )
    pooled = draws.reset_coords(drop=True).transpose(..., "chain", "draw")
    found = quantiles(
        pooled.to_numpy().reshape(*pooled.shape[:-2], -1), band_quantiles(probability)
    )
    if highest_density:
        import arviz_stats  # It is slow to import.

        ends = arviz_stats.hdi(draws, prob=probability, dim=["chain", "draw"], method="nearest")
        found[[0, 2]] = ends.transpose("ci_bound", *pooled.dims[:-2])
    one = pooled.isel(chain=0, draw=0, drop=True)
    named = one.expand_dims(quantile=["lower", "median", "upper"]).copy(data=found)
    if named.ndim == 1:
        return named.to_series().rename(draws.name).rename_axis(None).to_frame().T
    return named.to_dataset("quantile").to_dataframe(named.dims[1:]).rename(columns=str)


def band_quantiles(probability: float) -> list[float]:
    if not 0 < probability < 1:
        raise ValueError(f"probability must lie between 0 and 1, such as 0.68, not {probability}.")
    return [0.5 - probability / 2, 0.5, 0.5 + probability / 2]


def quantiles(values: np.ndarray, probabilities: Sequence[float]) -> np.ndarray:
    """`np.quantile` along the last axis. Its partitioning takes five times as long as a sort."""
    ordered = np.array(values, float, order="C")
    ordered.sort()
    found = []
    for place in np.multiply(probabilities, values.shape[-1] - 1):
        found.append(np.quantile(ordered[..., int(place) : int(place) + 2], place % 1, axis=-1))
    return np.where(np.isnan(ordered[..., -1]), np.nan, found)
