"""Impulse responses."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
import xarray as xr

from monpol._memory import refuse_too_many_numbers
from monpol.data.checks import one_of, real_number, whole_number
from monpol.kernels.var import propagate_switching, respond


def checked_horizon(horizon: int, numbers: int) -> int:
    """If so many `numbers` for each period, and a passing copy of them, fit in memory."""
    periods = whole_number("horizon", horizon, least=0) + 1
    refuse_too_many_numbers(2 * numbers * periods, "Shorten the horizon, or keep fewer draws.")
    return periods - 1


def impulse_responses(
    lag_matrices: xr.DataArray, impact: xr.DataArray, horizon: int
) -> xr.DataArray:
    """Responses from the period of impact through `horizon` periods later.

    `lag_matrices` has the dimensions lag, equation and variable, and `impact` has response and
    shock. Any others, such as chain, draw and regime, come first in the result.
    """
    sizes = {**lag_matrices.sizes, **impact.sizes, "lag": 1, "equation": 1, "variable": 1}
    horizon = checked_horizon(horizon, math.prod(sizes.values()))
    if not impact.sizes["shock"]:
        raise ValueError("No shock is named. Give one or several, or None for all.")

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
    return _finished(responses)


def responses_along_path(lag_matrices: xr.DataArray, impact: xr.DataArray) -> xr.DataArray:
    """As `impulse_responses`, but `lag_matrices` has a dimension horizon too, from 0 on."""

    def on_arrays(lags: np.ndarray, impacts: np.ndarray) -> np.ndarray:
        *batch, horizons, count, size, _ = lags.shape
        matrices, by_shock = _flat(lags, tuple(batch), 4), []
        in_turn = np.tile(np.arange(horizons), (len(matrices), 1))
        for column in np.moveaxis(_flat(impacts, tuple(batch), 2), -1, 0):
            paths = np.zeros((len(matrices), count + horizons, size))
            paths[:, count] = column
            propagate_switching(matrices, in_turn, paths)
            by_shock.append(paths[:, count:].reshape(*batch, horizons, size))
        return np.stack(by_shock, axis=-1)

    responses = xr.apply_ufunc(
        on_arrays,
        lag_matrices,
        impact,
        input_core_dims=[["horizon", "lag", "equation", "variable"], ["response", "shock"]],
        output_core_dims=[["horizon", "response", "shock"]],
    )
    return _finished(responses)


def generalised_responses(
    lag_matrices: xr.DataArray, impact: xr.DataArray, transition: xr.DataArray, horizon: int
) -> xr.DataArray:
    """Expected responses by the regime at impact, when the regimes go on switching.

    All three have the dimension regime, and `transition` has next as well. The response in regime
    `j` times the indicator of `j` has an expectation that follows a VAR of its own, in which lag
    `l` of regime `i` enters regime `j` with the probability of getting there in `l` steps. The sum
    over `j` is the sum over all paths, exactly, at a cost that is linear in the horizon.
    """
    matrices = lag_matrices.transpose(..., "regime", "lag", "equation", "variable").to_numpy()
    moves = transition.transpose(..., "regime", "next").to_numpy()
    *batch, regimes, lags, size, _ = matrices.shape
    steps = np.stack([np.linalg.matrix_power(moves, lag + 1) for lag in range(lags)], axis=-3)
    stacked = np.einsum("...lij,...jlab->...ljaib", steps, matrices)
    outer = [dim for dim in transition.dims if dim not in ("regime", "next")]
    wide = xr.DataArray(
        stacked.reshape(*batch, lags, regimes * size, regimes * size),
        dims=[*outer, "lag", "equation", "variable"],
    )
    by_regime = []
    for i in range(regimes):
        alone = impact.isel(regime=i, drop=True).drop_vars("response")
        placed = alone.pad(response=(i * size, (regimes - 1 - i) * size), constant_values=0.0)
        parts = impulse_responses(wide, placed, horizon)
        split = parts.coarsen(response=size).construct(response=("now", "within"))
        by_regime.append(split.sum("now").rename(within="response"))
    responses = xr.concat(by_regime, impact.regime).assign_coords(response=impact.response)
    return responses.transpose(..., "regime", "horizon", "response", "shock").rename("girf")


def rescaled(
    responses: xr.DataArray,
    impact: Mapping[str, float] | None,
    cumulative: str | Sequence[str] | None,
    sizes: np.ndarray,
) -> xr.DataArray:
    """To shocks that move one variable by a given amount, and with some variables summed up.

    The variables' typical `sizes` tell a move that is only rounding from a small one.
    """
    variables = list(responses.get_index("response"))
    if impact is not None:
        if not isinstance(impact, Mapping) or len(impact) != 1:
            raise ValueError('Give impact as one variable and its move, such as {"R": -0.25}.')
        ((name, size),) = impact.items()
        name, first = one_of("variable", str(name), variables), responses.isel(horizon=0, drop=True)
        moves = first.sel(response=name, drop=True)
        relative = abs(first) / xr.DataArray(sizes, dims="response")
        if (still := relative.sel(response=name) <= 1e-12 * relative.max("response")).any():
            which = still.any([dim for dim in still.dims if dim != "shock"]).idxmax().item()
            raise ValueError(
                f"In some draws the zeros keep {name!r} from moving when shock {which!r} "
                "strikes. Name the `shock`, or scale by another variable."
            )
        responses *= real_number("impact", size) / moves
    for name in dict.fromkeys([] if cumulative is None else np.ravel(cumulative)):
        own = {"response": [one_of("variable", str(name), variables)]}
        responses.loc[own] = responses.loc[own].cumsum("horizon").to_numpy()
    return responses


def _finished(responses: xr.DataArray) -> xr.DataArray:
    horizons = np.arange(responses.sizes["horizon"])
    if not np.isfinite(responses).all():
        raise FloatingPointError(f"Explosive draws overflow by horizon {horizons[-1]}: shorten it.")
    return responses.assign_coords(horizon=horizons).rename("irf")


def _flat(array: np.ndarray, batch: tuple[int, ...], core: int) -> np.ndarray:
    shape = array.shape[-core:]
    flat = np.broadcast_to(array, batch + shape).reshape(-1, *shape)
    return np.require(flat, float, ["C", "W"])
