"""Independent random walks, with a horseshoe prior for the sizes of their steps.

Walk `j` has steps of the standard deviation `s_j`, which is half-Cauchy with the scale `k u_j`.
`k`, the root of `drift`, is half-Cauchy too. The `u_j` are the `units`.
"""

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import inverse_gamma, multivariate_normal
from monpol.kernels.jit import Floats, kernel
from monpol.kernels.linalg import cholesky, dot, solve_lower
from .interweaving import log_half_cauchy

_ROUNDS = 3  # They take no pass over the dates.


@kernel
def draw_mixing_scale(rng: Generator, sd: float, scale: float) -> float:
    """Given it, `sd**2` is inverse gamma, with the shape 1/2 and this scale (Wand et al. 2011)."""
    return rng.standard_gamma(1.0) / (sd**-2 + scale**-2)


@kernel
def draw_centred(rng: Generator, path: Floats, scales: Floats, sds: Floats) -> None:
    """The `sds`, (m,), given the `path`, (T, m), and their half-Cauchy `scales`, (m,)."""
    for j in range(len(sds)):
        squares = 0.0
        for t in range(1, len(path)):
            squares += (path[t, j] - path[t - 1, j]) ** 2
        scale = draw_mixing_scale(rng, sds[j], scales[j]) + 0.5 * squares
        sds[j] = np.sqrt(inverse_gamma(rng, 0.5 * len(path), scale))


@kernel
def draw_non_centred(
    rng: Generator,
    data: tuple[Floats, Floats],
    prior: tuple[Floats, Floats, Floats, float],
    held: np.ndarray,
    path: Floats,
    sds: Floats,
    drift: float,
) -> float:
    """Move the `sds` and return the new `drift`, given the path's mean and standardised steps.

    The `sds` are then a regression's coefficients (Frühwirth-Schnatter and Wagner 2010). `data` has
    the effect, (T, rows, m), of `path`, (T, m), on the shocks, and those, (T, rows). `prior` has
    the first date's mean and precision, the units, and the scale of `k`. What is `held` stays.
    """
    (design, shocks), (mean, precision, units, hyperprior) = data, prior
    dates, rows, count = design.shape
    centre, sizes, wiggles = np.zeros(count), np.empty(count), np.empty(path.shape)
    for t in range(dates):
        for j in range(count):
            centre[j] += path[t, j] / dates
    for j in range(count):
        sizes[j] = sds[j] / units[j]
    effects = np.empty((dates * rows, count))
    for t in range(dates):
        for j in range(count):
            wiggles[t, j] = 0.0 if held[j] else (path[t, j] - centre[j]) / sizes[j]
        for i in range(rows):
            for j in range(count):
                effects[t * rows + i, j] = design[t, i, j] * wiggles[t, j]
    squares, score = np.dot(effects.T, effects), np.dot(shocks.ravel(), effects)
    for j in range(count):
        score[j] = -score[j]
        for k in range(count):
            score[j] -= wiggles[0, j] * precision[j, k] * (path[0, k] - mean[k])
            squares[j, k] += wiggles[0, j] * precision[j, k] * wiggles[0, k]
        score[j] += dot(squares[j], sizes)

    new, scale = sizes.copy(), np.sqrt(drift)
    for _ in range(_ROUNDS):
        scale = _draw_sizes(rng, squares, score, hyperprior, held, new, scale)
    for j in range(count):
        sds[j], new[j] = abs(new[j]) * units[j], new[j] - sizes[j]
    for t in range(dates):
        for j in range(count):
            path[t, j] += new[j] * wiggles[t, j]
    return scale**2


@kernel
def _draw_sizes(
    rng: Generator,
    squares: Floats,
    score: Floats,
    hyperprior: float,
    held: np.ndarray,
    sizes: Floats,
    scale: float,
) -> float:
    """Move the signed `sizes`, whose likelihood is Gaussian, and return the new `k`, their `scale`.

    A Cauchy is a normal whose variance is inverse gamma. Given those variances, `k` takes a
    Metropolis step with the `sizes` integrated out, and then they are drawn.
    """
    local = np.empty(len(sizes))
    for j in range(len(sizes)):
        local[j] = np.sqrt(inverse_gamma(rng, 1.0, 0.5 + 0.5 * (sizes[j] / scale) ** 2))
    best, proposed = -np.inf, scale * np.exp(rng.standard_normal())
    for one, handicap in ((scale, np.log(rng.random())), (proposed, 0.0)):
        precision, pull = np.empty(squares.shape), np.empty(len(sizes))
        for j in range(len(sizes)):
            pull[j] = one * local[j] * score[j]
            for k in range(j + 1):
                precision[j, k] = one**2 * local[j] * local[k] * squares[j, k] + (j == k)
        lower = cholesky(precision)
        whitened = solve_lower(lower, pull)
        height = handicap + log_half_cauchy(one, hyperprior) + 0.5 * dot(whitened, whitened)
        for j in range(len(sizes)):
            if held[j]:
                height -= np.log(one) + 0.5 * (sizes[j] / (one * local[j])) ** 2
            height -= np.log(lower[j, j])
        if height > best:
            best, scale, standard = height, one, multivariate_normal(rng, lower, whitened)
    for j in range(len(sizes)):
        sizes[j] = sizes[j] if held[j] else scale * local[j] * standard[j]
    return scale
