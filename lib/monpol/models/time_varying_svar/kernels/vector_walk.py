"""A vector random walk that is observed with Gaussian noise.

    observed_t = design_t x_t + noise_t e_t,    x_{t+1} = x_t + root z_t

`e_t` and `z_t` are standard normal. A date costs the square of the state's length, not its cube.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import inverse_wishart_root, normals
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import assign, cholesky, solve_lower, solve_transposed, times


class VectorPrior(NamedTuple):
    """The first `x` is normal, and the covariance of its steps is inverse Wishart."""

    first_mean: Floats
    first_root: Floats  # its covariance is `first_root @ first_root.T`
    step_scale: Floats
    step_degrees: float


class Observations(NamedTuple):
    """The arrays have a row a date."""

    observed: Floats  # (T, rows)
    design: Floats  # (T, rows, width): row `i` multiplies `x` from element `i * stride` on
    noise: Floats  # (T, rows, rows)
    stride: int = 0


@kernel
def simulation_smoother(
    rng: Generator, data: Observations, mean: Floats, first_root: Floats, root: Floats, end: Floats
) -> Floats:
    """A path, (T, m), from the posterior, by Durbin and Koopman's (2002) method

    The first `x` is normal around `mean`. Unless `end` is empty, it is the known `x` of the date
    after the last.
    """
    dates, size = len(data.observed), len(mean)
    shocks = normals(rng, (dates + 1) * size).reshape(dates + 1, size)
    path = _walk(mean, first_root, root, shocks)
    first, step = np.dot(first_root, first_root.T), np.dot(root, root.T)
    left = _unexplained(rng, data, path)
    gains, factors, surprises, predicted, variance = _filter(left, data, first.copy(), step)
    scores = np.zeros((dates + 1, size))
    if len(end):
        for i in range(size):
            predicted[i] = end[i] - path[dates, i] - predicted[i]
        lower = cholesky(variance)
        assign(scores[dates], solve_transposed(lower, solve_lower(lower, predicted)))
    _smooth(data, gains, factors, surprises, scores)

    # The posterior mean's own steps are the scores, times the covariances.
    correction = _walk(np.zeros(size), first, step, scores)
    for t in range(dates):
        for i in range(size):
            path[t, i] += correction[t, i]
    return path[:dates]


def log_likelihood(data: Observations, prior: VectorPrior, root: Floats) -> float:
    """That of the steps' `root`, (m, m), with the path integrated out, but for a constant."""
    _, factors, surprises = _filtered(data, prior, root)
    return float(-np.log(np.linalg.diagonal(factors)).sum() - np.vdot(surprises, surprises) / 2)


def smoothed_mean(data: Observations, prior: VectorPrior, root: Floats) -> Floats:
    """The path's posterior mean, (T, m)."""
    scores = np.zeros((len(data.observed) + 1, len(root)))
    _smooth(data, *_filtered(data, prior, root), scores)
    first = prior.first_root @ prior.first_root.T
    return _walk(prior.first_mean, first, root @ root.T, scores)[:-1]


def _filtered(
    data: Observations, prior: VectorPrior, root: Floats
) -> tuple[Floats, Floats, Floats]:
    _, rows, width = data.design.shape
    means = prior.first_mean[np.arange(rows)[:, None] * data.stride + np.arange(width)]
    left, first = (
        data.observed - np.vecdot(data.design, means),
        prior.first_root @ prior.first_root.T,
    )
    return _filter(left, data, first, root @ root.T)[:3]


def draw_step_root(rng: Generator, path: Floats, prior: VectorPrior, drift: float) -> Floats:
    """A root, (m, m), of the steps' inverse Wishart covariance, given the `path`, (T, m).

    `drift` multiplies the prior's scale.
    """
    steps = np.diff(path, axis=0)
    scale = drift * prior.step_scale + steps.T @ steps
    return inverse_wishart_root(rng, scale, prior.step_degrees + len(steps))


@kernel
def draw_block(
    rng: Generator,
    data: Observations,
    prior: VectorPrior,
    path: Floats,
    root: Floats,
    first: int,
    last: int,
) -> Floats:
    """The dates from `first` up to `last`, from their posterior given the rest of `path`."""
    observed, design, noise, stride = data
    block = Observations(observed[first:last], design[first:last], noise[first:last], stride)
    end = path[last] if last < len(path) else np.empty(0)
    mean, first_root = (path[first - 1], root) if first else (prior.first_mean, prior.first_root)
    return simulation_smoother(rng, block, mean, first_root, root, end)


@kernel
def random_blocks(rng: Generator, dates: int, least: float, most: float) -> Integers:
    """The first date of each, and then `dates`. Their length is log-uniform within the bounds.

    Short blocks are nearly always accepted and long ones go further, so no length suits all data.
    """
    length = max(int(least * (most / least) ** rng.random()), 1)
    early = int(length * rng.random())
    ends = np.empty((dates + early - 1) // length + 2, np.int64)
    for i in range(len(ends)):
        ends[i] = min(max(i * length - early, 0), dates)
    return ends


@kernel
def _walk(mean: Floats, first_root: Floats, root: Floats, shocks: Floats) -> Floats:
    path, first = np.dot(shocks, root.T), times(first_root, shocks[0])
    for i in range(len(mean)):
        path[0, i] = mean[i] + first[i]
    for t in range(1, len(path)):
        for i in range(len(mean)):
            path[t, i] += path[t - 1, i]
    return path


@kernel
def _unexplained(rng: Generator, data: Observations, path: Floats) -> Floats:
    """The observations, less new ones that are simulated from `path`."""
    observed, design, noise, stride = data
    left = np.empty(observed.shape)
    dates, rows, width = design.shape
    errors = normals(rng, dates * rows).reshape(dates, rows)
    for t in range(dates):
        for i in range(rows):
            total = observed[t, i]
            for k in range(width):
                total -= design[t, i, k] * path[t, i * stride + k]
            for j in range(rows):
                total -= noise[t, i, j] * errors[t, j]
            left[t, i] = total
    return left


@kernel
def _filter(
    observed: Floats, data: Observations, variance: Floats, step: Floats
) -> tuple[Floats, Floats, Floats, Floats, Floats]:
    """Kalman's, from a mean of zero. It ends with the mean and variance of the date after the last.

    `factors` are the forecast errors' Cholesky factors. Their inverses have been applied to the
    errors, which gives `surprises`, and to the errors' covariances with `x`, which gives `gains`.
    """
    _, design, noise, stride = data
    (dates, rows, width), size = design.shape, len(step)
    gains, factors = np.zeros((dates, (rows + 5) // 6 * 6, size)), np.zeros((dates, rows, rows))
    surprises, mean = np.empty((dates, rows)), np.zeros(size)
    for t in range(dates):
        for i in range(rows):
            surprise, first = observed[t, i], i * stride
            for k in range(0, width, 2):  # Two at once, with a weight of zero for one too many.
                second = min(k + 1, width - 1)
                a, b = design[t, i, k], design[t, i, second] * (second - k)
                if a != 0.0 or b != 0.0:
                    surprise -= a * mean[first + k] + b * mean[first + second]
                    for m in range(size):
                        gains[t, i, m] += (
                            a * variance[first + k, m] + b * variance[first + second, m]
                        )
            surprises[t, i] = surprise
            for j in range(i + 1):
                total = 0.0
                for k in range(width):
                    total += design[t, i, k] * gains[t, j, np.uint64(first + k)]
                for k in range(rows):
                    total += noise[t, i, k] * noise[t, j, k]
                factors[t, i, j] = total
        for i in range(rows):
            for j in range(i):
                for k in range(j):
                    factors[t, i, j] -= factors[t, i, k] * factors[t, j, k]
                overlap = factors[t, i, j] = factors[t, i, j] / factors[t, j, j]
                factors[t, i, i] -= overlap**2
                surprises[t, i] -= overlap * surprises[t, j]
                for k in range(size):
                    gains[t, i, k] -= overlap * gains[t, j, k]
            if not 0.0 < factors[t, i, i] < np.inf:
                raise FloatingPointError("the Kalman filter met a forecast error of no variance")
            factors[t, i, i] = np.sqrt(factors[t, i, i])
            inverse = 1.0 / factors[t, i, i]
            surprise = surprises[t, i] = surprises[t, i] * inverse
            for k in range(size):
                gains[t, i, k] *= inverse
                mean[k] += gains[t, i, k] * surprise
        _update_variance(variance, step, gains[t])
    return gains, factors, surprises, mean, variance


@kernel
def _update_variance(variance: Floats, step: Floats, gains: Floats) -> None:
    """Add `step - gains.T @ gains`. Most of the time goes here, so it takes six rows at once."""
    for i in range(0, len(gains), 6):
        a, b, c = gains[i], gains[i + 1], gains[i + 2]
        d, e, f = gains[i + 3], gains[i + 4], gains[i + 5]
        once = 1.0 if i == 0 else 0.0
        for k in range(len(step)):
            ak, bk, ck, dk, ek, fk = a[k], b[k], c[k], d[k], e[k], f[k]
            for m in range(len(step)):
                learnt = ak * a[m] + bk * b[m] + ck * c[m] + dk * d[m] + ek * e[m] + fk * f[m]
                variance[k, m] += once * step[k, m] - learnt


@kernel
def _smooth(
    data: Observations, gains: Floats, factors: Floats, surprises: Floats, scores: Floats
) -> None:
    """Fill in `scores`, Durbin and Koopman's `r`, backwards from its last row."""
    (dates, rows, width), size = data.design.shape, scores.shape[1]
    weights = np.empty(rows)
    for t in range(dates - 1, -1, -1):
        for k in range(size):
            scores[t, k] = scores[t + 1, k]
        for i in range(rows - 1, -1, -1):
            total = surprises[t, i]
            for k in range(size):
                total -= gains[t, i, k] * scores[t + 1, k]
            for j in range(i + 1, rows):
                total -= factors[t, j, i] * weights[j]
            weight = weights[i] = total / factors[t, i, i]
            for k in range(width):
                scores[t, np.uint64(i * data.stride + k)] += weight * data.design[t, i, k]
