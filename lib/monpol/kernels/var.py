"""The recursion of a vector autoregression, for `D` draws whose matrices have `M` regimes."""

import numpy as np

from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import dot


@kernel
def propagate(rows: Floats, lags: int, regimes: Integers, paths: Floats) -> None:
    """Add to each of the last `T` dates of `paths`, (D, S, dates, n), what earlier dates imply.

    `rows`, (D, M, n, k), have the coefficients on the `lags` after the intercept, and `regimes` is
    (D, T). With an impulse in the first date this gives its responses. With initial values and then
    intercepts plus forecast errors, it simulates the VAR.
    """
    draws, count, dates, size = paths.shape
    first, width = dates - regimes.shape[1], lags * size
    # With the oldest lag first, a row's product with the past is that of two unbroken stretches.
    oldest_first = np.empty((rows.shape[1], size, width))
    for draw in range(draws):
        for m in range(len(oldest_first)):
            for i in range(size):
                for lag in range(lags):
                    for j in range(size):
                        oldest_first[m, i, width - (lag + 1) * size + j] = rows[
                            draw, m, i, 1 + lag * size + j
                        ]
        for s in range(count):
            path, start = paths[draw, s].ravel(), 0
            while start < len(path) and path[start] == 0.0:  # Nothing has happened yet.
                start += 1
            for t in range(max(first, start // size + 1), dates):
                now, own = t * size, oldest_first[regimes[draw, t - first]]
                past = path[max(now - width, start) : now]
                for i in range(size):
                    path[now + i] += dot(past, own[i, width - len(past) :])


@kernel
def by_regime(matrices: Floats, regimes: Integers, vectors: Floats) -> Floats:
    """Each of `vectors`, (D, T, k), times one of `matrices`, (D, M, n, k), by `regimes`, (D, T)."""
    result = np.empty((len(vectors), vectors.shape[1], matrices.shape[2]))
    for draw in range(len(vectors)):
        for t in range(vectors.shape[1]):
            for i in range(matrices.shape[2]):
                result[draw, t, i] = dot(matrices[draw, regimes[draw, t], i], vectors[draw, t])
    return result
