"""Impulse responses."""

import numpy as np
import xarray as xr

from monpol.data.checks import whole_number
from monpol.kernels.var import respond


def impulse_responses(
    lag_matrices: xr.DataArray, impact: xr.DataArray, horizon: int
) -> xr.DataArray:
    """Responses from the period of impact through `horizon` periods later.

    `lag_matrices` has the dimensions lag, equation and variable, and `impact` has response and
    shock. Any others, such as chain, draw and regime, come first in the result.
    """
    horizon = whole_number("horizon", horizon, least=0)

    def on_arrays(lags: np.ndarray, impacts: np.ndarray) -> np.ndarray:
        batch = np.broadcast_shapes(lags.shape[:-3], impacts.shape[:-2])
        responses = respond(_flat(lags, batch, 3), _flat(impacts, batch, 2), horizon)
        return np.moveaxis(responses, 1, -1).reshape(*batch, horizon + 1, *impacts.shape[-2:])

    responses = xr.apply_ufunc(
        on_arrays,
        lag_matrices,
        impact,
        input_core_dims=[["lag", "equation", "variable"], ["response", "shock"]],
        output_core_dims=[["horizon", "response", "shock"]],
    )
    if not np.isfinite(responses).all():
        raise FloatingPointError(f"Explosive draws overflow by horizon {horizon}: shorten it.")
    return responses.assign_coords(horizon=np.arange(horizon + 1)).rename("irf")


def _flat(array: np.ndarray, batch: tuple[int, ...], core: int) -> np.ndarray:
    shape = array.shape[-core:]
    flat = np.broadcast_to(array, batch + shape).reshape(-1, *shape)
    return np.require(flat, float, ["C", "W"])
