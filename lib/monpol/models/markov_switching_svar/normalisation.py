"""Sign normalisation, and the relabelling of regimes that undoes label switching.

A row can change its sign, and a chain can be numbered backwards, without changing the likelihood.
Each such change turns some vector into its negative. A fixed rule, such as a positive diagonal,
would cut the posterior in two wherever that is near zero. So, in the spirit of Waggoner and Zha
(2003), a draw takes the side of the draws' principal direction, and only that obeys the fixed rule.
"""

from collections.abc import Sequence

import numpy as np

from monpol.analysis.directions import principal
from monpol.kernels.jit import Floats
from .kernels.likelihood import Parameters
from .system import System

VARIANCES = 1  # The first chain, 0, is that of the coefficients.
_ENOUGH_PATHS = 2000


def normalise(system: System, draws: Parameters, paths: Sequence[np.ndarray]) -> np.ndarray:
    """Change the draws and each chain's paths. Return where the first variance regime has gone."""
    anchor = np.ones(len(draws.rows), np.int64)
    for chain, path in enumerate(paths):
        regimes = draws[2 + chain].shape[1]
        if regimes == 1:
            continue
        contrast = _contrast(path, regimes)
        side = np.sign(np.einsum("dt,t->d", contrast, path_direction(path, regimes)))
        if chain == VARIANCES:
            backwards = np.log(draws.precision[:, -1]).sum(axis=1)
        else:
            backwards = np.einsum("dt,t->d", contrast, np.linspace(-1, 1, path.shape[1]))
        flip = side * (side @ backwards) > 0
        dates = np.where(flip, *(np.sum(path == end, axis=1) for end in (regimes, 1)))
        if np.median(dates) < system.spec.least_dates[chain]:  # An empty regime comes last.
            flip = ~flip
        renumber(draws, chain, flip)
        path[flip] = regimes + 1 - path[flip]
        if chain == VARIANCES:
            anchor[flip] = regimes
    normalise_signs(draws.rows, row_directions(system, draws.rows))
    return anchor


def renumber(draws: Parameters, chain: int, flip: np.ndarray) -> None:
    """Number one chain's regimes backwards, in the draws where `flip` is set."""
    rows, precision, staying = draws.rows, draws.precision, draws[2 + chain]
    staying[flip] = staying[flip, ::-1]
    if chain == VARIANCES:
        rows[flip] *= np.sqrt(precision[flip, -1])[:, None, :, None]
        precision[flip] = precision[flip, ::-1] / precision[flip, -1:]
    else:
        rows[flip] = rows[flip, ::-1]


def normalise_signs(rows: Floats, directions: Floats) -> None:
    rows *= np.sign(np.einsum("dkja,kja->dkj", rows, directions))[..., None]


def path_direction(paths: np.ndarray, regimes: int) -> Floats:
    """By date, for the first regime's indicator less the last's. It is zero with one regime."""
    contrast = _contrast(paths[:: 1 + len(paths) // _ENOUGH_PATHS], regimes).astype(float)
    if regimes == 1 or not contrast.any():
        return np.zeros(paths.shape[1])
    if len(contrast) < contrast.shape[1]:  # The dates' own cross-product would grow quadratically.
        direction = principal(contrast.T) @ contrast
        direction /= np.linalg.norm(direction)
    else:
        direction = principal(contrast)
    return -direction if contrast.sum(axis=0) @ direction < 0 else direction


def row_directions(system: System, rows: Floats) -> Floats:
    """By regime and equation. Rows are compared by the correlation of their shocks."""
    root = np.linalg.qr(system.problem.data[:, system.regressors :]).R
    loadings = rows[..., system.regressors :] @ root.T
    loadings /= np.linalg.norm(loadings, axis=-1, keepdims=True)
    axis = principal(np.moveaxis(loadings, 0, -2))
    own = (axis @ np.linalg.inv(root).T)[:, range(system.size), system.own]
    direction = np.where(own[..., None] < 0, -1, 1) * axis @ root
    return np.concat([np.zeros((*own.shape, system.regressors)), direction], axis=-1)


def _contrast(paths: np.ndarray, regimes: int) -> np.ndarray:
    return (paths == 1).astype(np.int8) - (paths == regimes)
