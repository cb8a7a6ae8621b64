"""Draws that numba's `Generator` lacks."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, inlined, kernel
from monpol.kernels.linalg import assign, cholesky, dot, solve_transposed


@kernel
def normals(rng: Generator, size: int) -> Floats:
    """`rng.standard_normal(size)`, at a fraction of its time to compile."""
    values = np.empty(size)
    for i in range(size):
        values[i] = rng.standard_normal()
    return values


@kernel
def uniforms(rng: Generator, size: int) -> Floats:
    """A loop runs faster without a call in it, so it takes these in place of `rng.random()`."""
    values = np.empty(size)
    for i in range(size):
        values[i] = rng.random()
    return values


@kernel
def multivariate_normal(rng: Generator, lower: Floats, whitened: Floats) -> Floats:
    """A normal draw, (k,), from its precision's Cholesky factor, (k, k), and `lower.T @ mean`."""
    values = normals(rng, len(whitened))
    for i in range(len(values)):
        values[i] += whitened[i]
    return solve_transposed(lower, values)


@kernel
def inverse_gamma(rng: Generator, shape: float, scale: float) -> float:
    """A draw with density proportional to `x**(-shape - 1) * exp(-scale / x)`."""
    return scale / rng.standard_gamma(shape)


@kernel
def inverse_wishart_root(rng: Generator, scale: Floats, degrees: float) -> Floats:
    """A matrix `R`, (n, n), for which `R @ R.T` is inverse Wishart: Bartlett's decomposition."""
    size = len(scale)
    bartlett = np.zeros((size, size))
    for i in range(size):
        assign(bartlett[i, :i], normals(rng, i))
        bartlett[i, i] = np.sqrt(2.0 * rng.standard_gamma(0.5 * (degrees - i)))
    # Forward substitution, for all of the root's rows at once.
    columns = cholesky(scale).T.copy()
    for i in range(size):
        own = columns[i]
        for j in range(i):
            earlier, weight = columns[j], bartlett[i, j]
            for k in range(size):
                own[k] -= weight * earlier[k]
        inverse = 1.0 / bartlett[i, i]
        for k in range(size):
            own[k] *= inverse
    return columns.T.copy()


@kernel
def dirichlet(rng: Generator, concentration: Floats) -> Floats:
    """Probabilities, (M,), from the Dirichlet distribution with this `concentration`, (M,)."""
    values = np.empty(len(concentration))
    total = 0.0
    for i in range(len(values)):
        values[i] = rng.standard_gamma(concentration[i])
        total += values[i]
    for i in range(len(values)):
        values[i] /= total
    return values


@kernel
def categorical(rng: Generator, weights: Floats) -> int:
    """An index, with probability proportional to its entry of `weights`, (M,)."""
    total = 0.0
    for weight in weights:
        total += weight
    left = rng.random() * total
    for i in range(len(weights) - 1):
        left -= weights[i]
        if left < 0.0:
            return i
    return len(weights) - 1


@kernel
def orthogonal_direction(rng: Generator, basis: Floats) -> Floats:
    """A unit vector, (n,), uniform among those orthogonal to the orthonormal rows of `basis`."""
    vector = normals(rng, basis.shape[1])
    for row in range(len(basis)):
        overlap = dot(basis[row], vector)
        for i in range(len(vector)):
            vector[i] -= overlap * basis[row, i]
    length = np.sqrt(dot(vector, vector))
    for i in range(len(vector)):
        vector[i] /= length
    return vector


@kernel
def log_gig(log_x: float, given: tuple[float, float, float]) -> float:
    """The log density of the logarithm of a generalised inverse Gaussian, for `slice_step`."""
    power, linear, inverse = given
    x = np.exp(log_x)
    return power * log_x - linear * x - inverse / x


@inlined
def slice_step(
    rng: Generator,
    log_density: Callable[[float, Any], float],
    given: Any,
    start: float,
    width: float,
    widths: int,
) -> float:
    """A move from `start` that keeps `log_density(x, given)`: Neal's (2003) slice sampler.

    The bracket steps out to at most `widths` times `width`, and then shrinks. Neither number
    changes the distribution, only the speed.
    """
    level = log_density(start, given) + np.log(1.0 - rng.random())
    if not np.isfinite(level):
        raise FloatingPointError("a slice step met a density that is zero or not finite")
    left = start - width * rng.random()
    right = left + width
    steps_left = int(widths * rng.random())
    steps_right = widths - 1 - steps_left
    while steps_left > 0 and log_density(left, given) > level:
        left -= width
        steps_left -= 1
    while steps_right > 0 and log_density(right, given) > level:
        right += width
        steps_right -= 1
    # Two hundred contractions leave nothing of the bracket but `start`.
    for _ in range(200):
        candidate = left + (right - left) * rng.random()
        if log_density(candidate, given) >= level:
            return candidate
        if candidate < start:
            left = candidate
        else:
            right = candidate
    return start
