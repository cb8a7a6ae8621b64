"""The Gibbs sampler of the bounded trend, for `T` dates."""

import math
from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import inverse_gamma
from monpol.kernels.jit import Floats, kernel
from monpol.kernels.linalg import assign
from monpol.kernels.steps import Step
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


def steps() -> list[Step]:
    """Each path is drawn with the variance of its innovations."""
    return [draw_trend, draw_persistence, draw_log_variance]


@kernel
def draw_trend(rng: Generator, problem: Problem, state: State) -> None:
    """Each date's equation ties two of its values together."""
    inflation, dates = problem.inflation, len(problem.inflation)
    precision, link, score = np.zeros(dates), np.zeros(dates), np.zeros(dates)
    for t in range(1, dates):
        weight, rho = np.exp(-state.log_variance[t - 1]), state.persistence[t - 1]
        seen = inflation[t] - rho * inflation[t - 1]
        precision[t] += weight
        precision[t - 1] += weight * rho**2
        link[t] = -weight * rho
        score[t] += weight * seen
        score[t - 1] -= weight * rho * seen
    move_path(rng, state.trend, precision, link, score, state.steps[0], problem.trend)
    state.steps[0] = move_step(rng, state.trend, state.steps[0], problem.trend)


@kernel
def draw_persistence(rng: Generator, problem: Problem, state: State) -> None:
    """A regression of the gap on its last value."""
    inflation, trend, dates = problem.inflation, state.trend, len(state.persistence)
    precision, link, score = np.empty(dates), np.zeros(dates), np.empty(dates)
    for t in range(dates):
        weighted = np.exp(-state.log_variance[t]) * (inflation[t] - trend[t])
        precision[t] = weighted * (inflation[t] - trend[t])
        score[t] = weighted * (inflation[t + 1] - trend[t + 1])
    move_path(rng, state.persistence, precision, link, score, state.steps[1], problem.persistence)
    state.steps[1] = move_step(rng, state.persistence, state.steps[1], problem.persistence)


@kernel
def draw_log_variance(rng: Generator, problem: Problem, state: State) -> None:
    (trend, persistence, log_variance, variances), inflation = state, problem.inflation
    errors = np.empty(len(persistence))
    for t in range(len(errors)):
        errors[t] = inflation[t + 1] - trend[t + 1]
        errors[t] -= persistence[t] * (inflation[t] - trend[t])
    variances[2] = draw_volatility(rng, errors, log_variance, variances[2], problem.volatility)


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
