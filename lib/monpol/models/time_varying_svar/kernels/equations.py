"""The lag coefficients under the horseshoe prior, one structural equation at a time.

The elements of `W B_t` are independent random walks. Given its other rows, one row is a regression
with a single observation a date. So a date costs `n k²`, where the smoother for all costs `n³ k²`.
"""

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, kernel
from monpol.kernels.linalg import assign, dot
from .horseshoe import draw_centred, draw_non_centred
from .regression import draw_sds_and_path
from .stability import all_stable
from .state import Rotation


@kernel
def move_equations(
    rng: Generator,
    regressors: Floats,
    to_lags: Floats,
    rotation: Rotation,
    hyperprior: float,
    directions: Floats,
    shocks: Floats,
    on_lags: Floats,
    paths: Floats,
    sds: Floats,
    drifts: Floats,
) -> float:
    """Move each of the `paths`, (n, T, k), with its `sds` and drift. Returns the share that moved.

    What a path fits is taken off the standardised `shocks`, (T, n), in its `directions`, (n, T, n).
    A move is rejected if it makes `on_lags`, (T, n, n p), explosive. That may be empty.
    """
    (size, dates, count), moved = paths.shape, 0
    design, weights = np.empty((dates, count)), np.empty(dates)
    observed, new_lags = np.empty(dates), np.empty(on_lags.shape)
    for i in range(size):
        for t in range(dates):
            weights[t] = np.sqrt(dot(directions[i, t], directions[i, t]))
            for j in range(count):
                design[t, j] = weights[t] * regressors[t, j]
            left = dot(directions[i, t], shocks[t]) / weights[t]
            observed[t] = dot(design[t], paths[i, t]) + left
        mean = rotation.first_mean[i].copy()
        for e in range(size):
            for j in range(count * (e != i)):
                mean[j] += rotation.slopes[i, e] * (paths[e, 0, j] - rotation.first_mean[e, j])

        change, own, drift = paths[i].copy(), sds[i].copy(), drifts[i]
        drift = _propose(rng, design, observed, mean, rotation, i, hyperprior, change, own, drift)
        for t in range(dates):
            for j in range(count):
                change[t, j] -= paths[i, t, j]
        if on_lags.size:
            of_lags = np.dot(change, to_lags)
            for t in range(dates):
                for e in range(size):
                    for j in range(on_lags.shape[2]):
                        share = rotation.inverse[e, i]
                        new_lags[t, e, j] = on_lags[t, e, j] + share * of_lags[t, j]
            if not all_stable(new_lags):
                continue
            on_lags, new_lags = new_lags, on_lags
        assign(sds[i], own)
        drifts[i], moved = drift, moved + 1
        for t in range(dates):
            fitted = dot(regressors[t], change[t])
            for j in range(count):
                paths[i, t, j] += change[t, j]
            for e in range(size):
                shocks[t, e] -= fitted * directions[i, t, e]
    return moved / size


@kernel
def _propose(
    rng: Generator,
    design: Floats,
    observed: Floats,
    mean: Floats,
    rotation: Rotation,
    i: int,
    hyperprior: float,
    path: Floats,
    sds: Floats,
    drift: float,
) -> float:
    """Three reversible moves of equation `i`, forwards or backwards, so that the whole is too."""
    (dates, count), unit, backwards = path.shape, rotation.unit, rng.random() < 0.5
    for move in range(3):
        if move == 1:
            draw_centred(rng, path, np.full(count, unit * np.sqrt(drift)), sds)
        elif (move == 0) != backwards:
            first = rotation.covariances[i], rotation.roots[i]
            drift = draw_sds_and_path(
                rng, design, observed, mean, first, unit, hyperprior, path, sds, drift
            )
        else:
            misfits = np.empty((dates, 1))
            for t in range(dates):
                misfits[t, 0] = dot(design[t], path[t]) - observed[t]
            data, held = (design.reshape(dates, 1, count), misfits), np.zeros(count, np.bool_)
            prior = mean, rotation.precisions[i], np.full(count, unit), hyperprior
            drift = draw_non_centred(rng, data, prior, held, path, sds, drift)
    return drift
