"""A proposal for one equation's volatility parameters, from a Laplace approximation.

A point, (2 M + 1,), holds each regime's `log |ω|`; each regime's shift `c`, where its row is
multiplied by `exp(c / 2)`; and `artanh ρ`. The mixture components are given, and `h` is integrated
out. The approximation only proposes, so its errors cost speed and no exactness.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import normals
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import dot, solve_lower, solve_transposed

_NEWTON_STEPS, _DIFFERENCE, _DEGREES = 3, 0.02, 10.0
_STRETCH = 64  # So many dates' determinants are multiplied before a logarithm is taken.


class Series(NamedTuple):
    path: Integers  # (T,)
    precision: Floats  # (T,): of the log variance, from the components
    score: Floats  # (T,)
    signs: Floats  # (M,): of `ω`
    rows: Floats  # (2, M): how many free elements each has, and their sum of squares
    omega_variance: float
    row_variance: float


@kernel
def laplace(series: Series, start: Floats) -> tuple[Floats, Floats]:
    """The centre after a few of Newton's steps, and the Cholesky factor of the curvature."""
    size, centre = len(start), start.copy()
    pairs = size * (size + 1) // 2
    steps = np.zeros((size, (1 + size + pairs + 7) // 8 * 8))  # Whole vector registers.
    column = 1 + size
    for i in range(size):
        steps[i, 1 + i] = _DIFFERENCE
        for j in range(i + 1):
            steps[i, column] = steps[j, column] = _DIFFERENCE if i != j else -_DIFFERENCE
            column += 1

    lower, slope = np.zeros((size, size)), np.empty(size)
    for _ in range(_NEWTON_STEPS):
        points = steps.copy()
        for i, p in np.ndindex(points.shape):
            points[i, p] += centre[i]
        heights, column = log_densities(series, points), 1 + size
        for i in range(size):
            for j in range(i + 1):
                gap = heights[1 + i] + heights[1 + j] - heights[0] - heights[column]
                if i == j:
                    gap = 2.0 * heights[0] - heights[1 + i] - heights[column]
                    slope[i] = (heights[1 + i] - heights[column]) / (2.0 * _DIFFERENCE)
                rest = gap / _DIFFERENCE**2 - dot(lower[i, :j], lower[j, :j])
                # Where the density is flat or convex, a pivot is kept positive.
                lower[i, j] = rest / lower[j, j] if i != j else np.sqrt(max(abs(rest), 1.0))
                column += 1
        step, longest = solve_transposed(lower, solve_lower(lower, slope)), 1.0
        for i in range(size):
            longest = max(longest, abs(step[i]))
        for i in range(size):
            centre[i] += step[i] / longest
    return centre, lower


@kernel
def propose(rng: Generator, centre: Floats, lower: Floats) -> Floats:
    """From Student's t."""
    point = solve_transposed(lower, normals(rng, len(centre)))
    scale = np.sqrt(0.5 * _DEGREES / rng.standard_gamma(0.5 * _DEGREES))
    for i in range(len(point)):
        point[i] = centre[i] + scale * point[i]
    return point


@kernel
def log_proposal(point: Floats, centre: Floats, lower: Floats) -> float:
    """But for a constant."""
    squares, total = 0.0, 0.0
    for j in range(len(point)):
        whitened = 0.0
        for i in range(j, len(point)):
            whitened += lower[i, j] * (point[i] - centre[i])
        squares, total = squares + whitened**2, total + np.log(lower[j, j])
    return total - 0.5 * (_DEGREES + len(point)) * np.log1p(squares / _DEGREES)


@kernel
def log_density(series: Series, point: Floats) -> float:
    return log_densities(series, point.copy().reshape((len(point), 1)))[0]


@kernel
def log_densities(series: Series, points: Floats) -> Floats:
    """The log posterior kernel at each column of `points`.

    The Kalman filters run abreast, which takes little longer than one of them alone.
    """
    regimes, count = len(series.signs), points.shape[1]
    omega, rho, total = np.empty((regimes, count)), np.empty(count), np.empty(count)
    for p in range(count):
        rho[p] = np.tanh(points[-1, p])
        total[p] = np.log1p(-(rho[p] ** 2))
        for m in range(regimes):
            omega[m, p], shift = series.signs[m] * np.exp(points[m, p]), points[regimes + m, p]
            total[p] += points[m, p] - 0.5 * omega[m, p] ** 2 / series.omega_variance
            scale = shift - np.log(series.row_variance)
            total[p] += 0.5 * (series.rows[0, m] * scale - series.rows[1, m] * np.exp(scale))

    mean, variance, determinant = np.zeros(count), np.ones(count), np.ones(count)
    for t, m in enumerate(series.path):
        precision, score = series.precision[t], series.score[t]
        for p in range(count):
            expected = omega[m, p] * mean[p] - points[regimes + m, p]
            surprise = score - precision * expected
            factor = 1.0 + precision * omega[m, p] ** 2 * variance[p]
            filtered, pull = variance[p] / factor, omega[m, p] * surprise
            total[p] += 0.5 * (expected * (score + surprise) + filtered * pull**2)
            mean[p], variance[p] = rho[p] * (mean[p] + filtered * pull), rho[p] ** 2 * filtered + 1
            determinant[p] *= factor
        if t % _STRETCH == 0 or t == len(series.path) - 1:
            for p in range(count):
                total[p], determinant[p] = total[p] - 0.5 * np.log(determinant[p]), 1.0
    return total
