"""Stochastic search variable selection (SSVS) in a two-regime regression, given the regimes.

Element `2 * j + s` of a vector, (2 k,), belongs to regressor `j` in regime `s`. Each regressor's
pair has a normal prior, which is one of five parts of a mixture. Its SSVS indicator says which, and
`parts`, (k,), holds these. The likelihood's `precision` is (2 k, 2 k), and its `score` (2 k,).
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import categorical, multivariate_normal
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import cholesky, dot, solve_lower


class Mixture(NamedTuple):
    weights: Floats  # (k, 5)
    means: Floats  # (k, 5, 2)
    precisions: Floats  # (5, 2, 2)


@kernel
def cross_products(
    y: Floats, regressors: Floats, inverse_variance: Floats, path: Integers
) -> tuple[Floats, Floats]:
    """The likelihood's precision and score. `regressors` is (k, T), and the others (T,)."""
    size, dates = regressors.shape
    precision, score = np.zeros((2 * size, 2 * size)), np.empty(2 * size)
    weighted = np.empty(dates)
    for s in range(2):
        for k in range(size):
            for t in range(dates):
                weighted[t] = (path[t] == s) * inverse_variance[t] * regressors[k, t]
            score[2 * k + s] = dot(weighted, y)
            for j in range(k + 1):
                product = dot(weighted, regressors[j])
                precision[2 * k + s, 2 * j + s] = precision[2 * j + s, 2 * k + s] = product
    return precision, score


@kernel
def draw_indicators(
    rng: Generator, precision: Floats, score: Floats, mixture: Mixture, parts: Integers
) -> None:
    """Each regressor's indicator given the others, with all coefficients integrated out."""
    size = len(score)
    chances = np.empty(len(mixture.precisions))
    for k in range(len(parts)):
        # With this pair last, the factor's corner is what the rest of the model says of it.
        lower, whitened = _posterior(precision, score, mixture, parts, k)
        l11, l21, l22 = lower[size - 2, size - 2], lower[size - 1, size - 2], lower[-1, -1]
        now, mean = mixture.precisions[parts[k]], mixture.means[k, parts[k]]
        a, b, d = l11**2 - now[0, 0], l11 * l21 - now[0, 1], l21**2 + l22**2 - now[1, 1]
        u = l11 * whitened[-2] - dot(now[0], mean)
        v = l21 * whitened[-2] + l22 * whitened[-1] - dot(now[1], mean)
        peak = -np.inf
        for part in range(len(chances)):
            prior, mean = mixture.precisions[part], mixture.means[k, part]
            chances[part] = np.log(mixture.weights[k, part]) + _log_evidence(
                (a, b, d), (u, v), prior, mean
            )
            peak = max(peak, chances[part])
        for part in range(len(chances)):
            chances[part] = np.exp(chances[part] - peak)
        parts[k] = categorical(rng, chances)


@kernel
def draw_coefficients(
    rng: Generator, precision: Floats, score: Floats, mixture: Mixture, parts: Integers
) -> Floats:
    """All coefficients, (2 k,), from their normal full conditional."""
    lower, whitened = _posterior(precision, score, mixture, parts, len(parts) - 1)
    return multivariate_normal(rng, lower, whitened)


@kernel
def conditional(
    y: Floats,
    regressors: Floats,
    inverse_variance: Floats,
    path: Integers,
    mixture: Mixture,
    parts: Integers,
) -> tuple[Floats, Floats]:
    """The normal that `draw_coefficients` draws from: its precision's factor, and whitened mean."""
    precision, score = cross_products(y, regressors, inverse_variance, path)
    return _posterior(precision, score, mixture, parts, len(parts) - 1)


@kernel
def log_prior(mixture: Mixture, parts: Integers, coefficients: Floats) -> float:
    """That of the indicators and the coefficients, but for a constant."""
    total = 0.0
    for k, part in enumerate(parts):
        prior, mean = mixture.precisions[part], mixture.means[k, part]
        a, b, d = prior[0, 0], prior[0, 1], prior[1, 1]
        u, v = coefficients[2 * k] - mean[0], coefficients[2 * k + 1] - mean[1]
        total += np.log(mixture.weights[k, part]) + 0.5 * np.log(a * d - b * b)
        total -= 0.5 * (a * u * u + 2.0 * b * u * v + d * v * v)
    return total


@kernel
def _posterior(
    precision: Floats, score: Floats, mixture: Mixture, parts: Integers, last: int
) -> tuple[Floats, Floats]:
    """The precision's Cholesky factor and the whitened score, rolled to end with one regressor."""
    size = len(score)
    order = np.empty(size, np.int64)
    for i in range(size):
        order[i] = (i + 2 * last + 2) % size
    total, shifted = np.empty((size, size)), np.empty(size)
    for i in range(size):
        for j in range(i + 1):
            total[i, j] = precision[order[i], order[j]]
        k, s = divmod(order[i], 2)
        prior = mixture.precisions[parts[k], s]
        for other in range(s + 1):
            total[i, i - s + other] += prior[other]
        pull = mixture.means[k, parts[k], 0] * prior[0] + mixture.means[k, parts[k], 1] * prior[1]
        shifted[i] = score[order[i]] + pull
    lower = cholesky(total)
    return lower, solve_lower(lower, shifted)


@kernel
def _log_evidence(
    precision: tuple[float, float, float], score: tuple[float, float], prior: Floats, mean: Floats
) -> float:
    """The log of a pair's Gaussian likelihood, averaged over one normal prior."""
    (a, b, d), (u, v) = precision, score
    first, second = a * mean[0] + b * mean[1], b * mean[0] + d * mean[1]
    at_the_mean = mean[0] * (u - 0.5 * first) + mean[1] * (v - 0.5 * second)
    u, v = u - first, v - second
    a, b, d = a + prior[0, 0], b + prior[0, 1], d + prior[1, 1]
    determinant = a * d - b * b
    shrinkage = (prior[0, 0] * prior[1, 1] - prior[0, 1] ** 2) / determinant
    gain = (d * u * u - 2.0 * b * u * v + a * v * v) / determinant
    return at_the_mean + 0.5 * (gain + np.log(shrinkage))
