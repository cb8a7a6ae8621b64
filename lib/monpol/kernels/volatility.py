"""Stochastic volatility: a residual is normal, with the variance `exp(h_t)`.

`r = log(residual**2) - h` has the distribution of a log χ². Given one component of a normal mixture
for each `r`, the likelihood of `h` is Gaussian (Kim, Shephard and Chib 1998). That only proposes a
path here. A Metropolis step then accepts it, nearly always, so the posterior is the exact one.
Every array that a function takes is (T,).
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import uniforms
from monpol.kernels.elementary import exp, log
from monpol.kernels.jit import Floats, Integers, expanded, kernel
from monpol.kernels.linalg import assign
from monpol.kernels.random_walk import draw_filtered, kalman_filter

# The weights, means and variances of Omori, Chib, Shephard and Nakajima (2007), likeliest first.
MIXTURE = np.array(
    [
        [0.22715, -0.85173, 0.62699],
        [0.20674, 0.02266, 0.40611],
        [0.18842, -1.97278, 0.98583],
        [0.13057, 0.73504, 0.26768],
        [0.12047, -3.46788, 1.57469],
        [0.05591, -5.55246, 2.54498],
        [0.04775, 1.34744, 0.17788],
        [0.01575, -8.68384, 4.16591],
        [0.00609, 1.92677, 0.11265],
        [0.00115, -14.65000, 7.33342],
    ]
)
_WEIGHTS, _MEANS, _VARIANCES = MIXTURE.T
# A component's log density is `slope * r - precision * r**2 / 2`. The last one serves residuals
# that are all but zero, whose log likelihood is linear.
_PRECISIONS, _SLOPES = np.r_[1 / _VARIANCES, 0.0], np.r_[_MEANS / _VARIANCES, 0.5]
_LOWEST, _SPACING, _POINTS = -24.0, 1 / 32, 28 * 32


def _tabulate() -> Floats:
    """The components' probabilities given `r`. The Metropolis step makes up for the grid."""
    r = (_LOWEST + _SPACING * np.arange(_POINTS))[:, None]
    chances = _WEIGHTS / np.sqrt(_VARIANCES) * np.exp(-0.5 * (r - _MEANS) ** 2 / _VARIANCES)
    linear = 1 / (1 + np.exp(np.minimum(2 * (r + 20), 50)))
    return np.hstack([(1 - linear) * chances / chances.sum(axis=1, keepdims=True), linear])


_CHANCES = _tabulate()
_CUMULATIVE = _CHANCES.cumsum(axis=1)


class WalkPrior(NamedTuple):
    """The first `h` is normal, and the variance of its steps is inverse gamma."""

    first_mean: float
    first_variance: float
    step_shape: float
    step_scale: float


@kernel
def draw_volatility(
    rng: Generator, residuals: Floats, log_variance: Floats, step: float, prior: WalkPrior
) -> float:
    """Move a random walk `log_variance`, and return the new variance of its steps.

    That variance moves with the path integrated out, since given the path it hardly could.
    """
    log_squares = logs_of_squares(residuals)
    components, precision, score = draw_components(rng, log_squares, log_variance)
    for t in range(len(score)):
        score[t] -= precision[t] * prior.first_mean

    new_step = step * np.exp(0.6 * rng.standard_normal())
    old, new = _filter(step, precision, score, prior), _filter(new_step, precision, score, prior)
    if np.log(rng.random()) > new[2] - old[2]:
        new, new_step = old, step
    path = draw_filtered(rng, new[0], new[1], new_step)
    for t in range(len(path)):
        path[t] += prior.first_mean

    if np.log(rng.random()) < log_correction(log_squares, components, log_variance, path):
        assign(log_variance, path)
        return new_step
    return step


@kernel
def logs_of_squares(residuals: Floats) -> Floats:
    log_squares = np.empty(len(residuals))
    for t in range(len(residuals)):
        log_squares[t] = log(max(residuals[t] ** 2, 1e-300))
    return log_squares


@kernel
def draw_components(
    rng: Generator, log_squares: Floats, log_variance: Floats
) -> tuple[Integers, Floats, Floats]:
    """Each date's mixture component, and the `precision` and `score` of `h` that they imply."""
    dates = len(log_squares)
    components, precision, score = np.empty(dates, np.int64), np.empty(dates), np.empty(dates)
    levels = uniforms(rng, dates)
    for t in range(dates):
        row, share = _locate(log_squares[t] - log_variance[t])
        level, z = levels[t], 0
        for i in range(len(_SLOPES) - 1):
            below, above = _CUMULATIVE[row, i], _CUMULATIVE[row + 1, i]
            z += level >= below + share * (above - below)
        components[t], precision[t] = z, _PRECISIONS[z]
        score[t] = _PRECISIONS[z] * log_squares[t] - _SLOPES[z]
    return components, precision, score


@kernel
def log_correction(log_squares: Floats, components: Integers, old: Floats, new: Floats) -> float:
    """The log Metropolis ratio of a path that was drawn as if the components were the model."""
    total, product = 0.0, 1.0
    for t in range(len(components)):
        total -= 0.5 * (exp(log_squares[t] - new[t]) - exp(log_squares[t] - old[t]))
    for t in range(len(components)):
        z, before, after = components[t], log_squares[t] - old[t], log_squares[t] - new[t]
        total += (0.5 - _SLOPES[z] + 0.5 * _PRECISIONS[z] * (after + before)) * (after - before)
        product *= _chance(z, after) / _chance(z, before)
        if not 1e-100 < product < 1e100:  # One logarithm serves many dates.
            total, product = total + np.log(product), 1.0
    return total + np.log(product)


@expanded
def _locate(r: float) -> tuple[int, float]:
    """The table's row below `r`, and how far it is to the next."""
    position = (r - _LOWEST) / _SPACING
    position = min(position, _POINTS - 1.001) if position > 0.0 else 0.0
    return int(position), position - int(position)


@expanded
def _chance(z: int, r: float) -> float:
    row, share = _locate(r)
    return (1.0 - share) * _CHANCES[row, z] + share * _CHANCES[row + 1, z]


@kernel
def _filter(
    step: float, precision: Floats, score: Floats, prior: WalkPrior
) -> tuple[Floats, Floats, float]:
    """`kalman_filter`, but with the posterior of the step's logarithm in the likelihood's place."""
    means, variances, height = kalman_filter(precision, score, prior.first_variance - step, step)
    return means, variances, height - prior.step_shape * np.log(step) - prior.step_scale / step
