"""The Gibbs sampler of the bounded trend, for `T` dates."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import inverse_gamma
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import assign
from monpol.kernels.volatility import WalkPrior, draw_volatility


class BoundedWalk(NamedTuple):
    """It lies in (0, `ceiling`). Its first value is a truncated normal."""

    ceiling: float
    first_variance: float
    step_shape: float
    step_scale: float
    first_mean: float = 0.0


class Problem(NamedTuple):
    inflation: Floats  # (T,)
    trend: BoundedWalk
    persistence: BoundedWalk
    volatility: WalkPrior


class State(NamedTuple):
    trend: Floats  # (T,)
    persistence: Floats  # (T - 1,)
    log_variance: Floats  # (T - 1,)
    steps: Floats  # (3,): the variances of those three walks' steps


@kernel
def gibbs_iteration(rng: Generator, problem: Problem, state: State) -> None:
    """Draw the trend, the persistence and the volatility, each with its steps' variance."""
    (trend, persistence, log_variance, steps), inflation = state, problem.inflation
    dates = len(inflation)

    # The trend. Each date's equation ties two of its values together.
    precision, link, score = np.zeros(dates), np.zeros(dates), np.zeros(dates)
    for t in range(1, dates):
        weight, rho = np.exp(-log_variance[t - 1]), persistence[t - 1]
        seen = inflation[t] - rho * inflation[t - 1]
        precision[t] += weight
        precision[t - 1] += weight * rho**2
        link[t] = -weight * rho
        score[t] += weight * seen
        score[t - 1] -= weight * rho * seen
    move_path(rng, trend, precision, link, score, steps[0], problem.trend)
    steps[0] = move_step(rng, trend, steps[0], problem.trend)

    # The persistence is a regression of the gap on its last value.
    for t in range(dates - 1):
        weighted = np.exp(-log_variance[t]) * (inflation[t] - trend[t])
        precision[t], link[t] = weighted * (inflation[t] - trend[t]), 0.0
        score[t] = weighted * (inflation[t + 1] - trend[t + 1])
    move_path(rng, persistence, precision, link, score, steps[1], problem.persistence)
    steps[1] = move_step(rng, persistence, steps[1], problem.persistence)

    errors = np.empty(dates - 1)
    for t in range(dates - 1):
        errors[t] = inflation[t + 1] - trend[t + 1]
        errors[t] -= persistence[t] * (inflation[t] - trend[t])
    steps[2] = draw_volatility(rng, errors, log_variance, steps[2], problem.volatility)


@kernel
def move_path(
    rng: Generator,
    path: Floats,
    precision: Floats,
    link: Floats,
    score: Floats,
    step: float,
    walk: BoundedWalk,
) -> None:
    """Metropolis steps on blocks of `path`, (T,), each proposed as if there were no bounds

    The likelihood is Gaussian, and `link[t]` is its precision's entry for dates `t` and `t - 1`.
    """
    dates, end = len(path), 0
    pivots, below, new = np.empty(dates), np.empty(dates), np.empty(dates)
    while end < dates:
        first, end = end, min(end + int(128.0 ** rng.random()), dates)
        # The block's precision is tridiagonal, and its Cholesky factor has two diagonals.
        for t in range(first, end):
            own = precision[t] + (1 / step if t else 1 / walk.first_variance)
            own += (t < dates - 1) / step
            shifted, tie = score[t], link[t] - 1 / step
            if t == 0:
                shifted += walk.first_mean / walk.first_variance
            if t == end - 1 and end < dates:
                shifted -= (link[end] - 1 / step) * path[end]
            if t > first:
                below[t] = tie / pivots[t - 1]
                own -= below[t] ** 2
                shifted -= below[t] * new[t - 1]
            elif t:
                shifted -= tie * path[t - 1]
            pivots[t] = np.sqrt(own)
            new[t] = shifted / pivots[t]
        inside = True
        for t in range(end - 1, first - 1, -1):
            later = below[t + 1] * new[t + 1] if t < end - 1 else 0.0
            new[t] = (new[t] + rng.standard_normal() - later) / pivots[t]
            inside &= 0.0 < new[t] < walk.ceiling
        last = min(end, dates - 1)  # No step leaves from the last date.
        if inside and np.log(rng.random()) < (
            log_room(path[first:last], step, walk.ceiling)
            - log_room(new[first:last], step, walk.ceiling)
        ):
            assign(path[first:end], new[first:end])


@kernel
def move_step(rng: Generator, path: Floats, step: float, walk: BoundedWalk) -> float:
    """The steps' variance: an inverse gamma proposal, with the bounds in the Metropolis ratio."""
    squares = 0.0
    for t in range(1, len(path)):
        squares += (path[t] - path[t - 1]) ** 2
    shape = walk.step_shape + 0.5 * (len(path) - 1)
    new = inverse_gamma(rng, shape, walk.step_scale + 0.5 * squares)
    before = log_room(path[:-1], step, walk.ceiling)
    after = log_room(path[:-1], new, walk.ceiling)
    return new if np.log(rng.random()) < before - after else step


@kernel
def log_room(values: Floats, step: float, ceiling: float) -> float:
    """The log probability that an untruncated step from each value would stay within bounds."""
    total, scale = 0.0, 1 / np.sqrt(2 * step)
    for value in values:
        down, up = value * scale, (ceiling - value) * scale
        if min(down, up) < 6.0:  # Beyond that it is 1, to the last digit.
            total += np.log(0.5 * (math.erf(down) + math.erf(up)))
    return total


@kernel
def advance(rng: Generator, problem: Problem, state: State, kept: State, rows: Integers) -> None:
    """One iteration for each of `rows`, kept in that row unless it is negative."""
    for row in rows:
        gibbs_iteration(rng, problem, state)
        if row >= 0:
            assign(kept.trend[row], state.trend)
            assign(kept.persistence[row], state.persistence)
            assign(kept.log_variance[row], state.log_variance)
            assign(kept.steps[row], state.steps)
