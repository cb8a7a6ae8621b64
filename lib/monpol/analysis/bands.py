"""Medians and equal-tailed bands."""

import pandas as pd
import xarray as xr


def bands(draws: xr.DataArray, probability: float = 0.68) -> pd.DataFrame:
    """Columns `lower`, `median` and `upper`, indexed by the dimensions besides chain and draw."""
    if not isinstance(draws, xr.DataArray) or not {"chain", "draw"} <= set(draws.dims):
        raise ValueError(
            "A band needs one array of draws, with the dimensions chain and draw, such as "
            f"posterior.irf(). This {type(draws).__name__} is not one."
        )
    quantiles = draws.quantile(band_quantiles(probability), ("chain", "draw"), skipna=False)
    named = quantiles.reset_coords(drop=True).assign_coords(quantile=["lower", "median", "upper"])
    if named.ndim == 1:
        return named.to_series().rename(draws.name).rename_axis(None).to_frame().T
    return named.to_dataset("quantile").to_dataframe(named.dims[1:]).rename(columns=str)


def band_quantiles(probability: float) -> list[float]:
    if not 0 < probability < 1:
        raise ValueError(f"probability must lie between 0 and 1, such as 0.68, not {probability}.")
    return [0.5 - probability / 2, 0.5, 0.5 + probability / 2]
