"""Impulse responses."""

from collections.abc import Mapping, Sequence

import numpy as np
import xarray as xr

from monpol._memory import refuse_too_many_numbers
from monpol.analysis.reduced_form import responses_by_regime, split_rows
from monpol.data.checks import one_of, real_number, whole_number
from monpol.kernels.jit import Floats


def checked_horizon(horizon: int, numbers: int) -> int:
    """If so many `numbers` for each period, and a passing copy of them, fit in memory."""
    periods = whole_number("horizon", horizon, least=0) + 1
    refuse_too_many_numbers(2 * numbers * periods, "Shorten the horizon, or keep fewer draws.")
    return periods - 1


def generalised_responses(
    rows: Floats, impact: Floats, transition: Floats, lags: int, horizon: int
) -> Floats:
    """As `responses_by_regime`, but the regimes go on switching, and the responses are expected.

    The response in regime `j` times the indicator of `j` has an expectation that follows a VAR of
    its own, in which lag `l` of regime `i` enters regime `j` with the probability of getting there
    in `l` steps. The sum over `j` is the sum over all paths, exactly, at a cost that is linear in
    the horizon.
    """
    draws, regimes, size, count = impact.shape
    moves = np.stack([np.linalg.matrix_power(transition, lag + 1) for lag in range(lags)], axis=1)
    on_lags = np.einsum("dlij,djlab->djalib", moves, split_rows(rows, lags)[1])
    wide = np.pad(on_lags.reshape(draws, 1, regimes * size, -1), [(0, 0)] * 3 + [(1, 0)])
    placed = np.einsum("ij,dias->dijas", np.eye(regimes), impact).reshape(draws, regimes, -1, count)
    parts = responses_by_regime(wide, placed, lags, horizon)
    return parts.reshape(draws, regimes, horizon + 1, regimes, size, count).sum(axis=3)


def variance_shares(responses: Floats, horizons: Sequence[int]) -> Floats:
    """From the `responses` to all shocks, whose last axes are horizon, variable and shock."""
    shares = []
    for horizon in horizons:
        early = responses[..., : horizon + 1, :, :]
        # Scaled first, since the square of an explosive response can overflow.
        variances = ((early / np.abs(early).max(axis=(-3, -1), keepdims=True)) ** 2).sum(axis=-3)
        shares.append(variances / variances.sum(axis=-1, keepdims=True))
    return np.stack(shares, axis=-3)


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
