"""A hidden Markov chain of regimes.

`log_density[t, j]` is that of date `t`'s data in regime `j`, `transition[i, j]` is the
probability of moving from `i` to `j`, and `initial` is the distribution of the first date's regime.
They are (T, M), (M, M) and (M,). Probabilities by date are (T, M), and a `path` is (T,).
"""

from typing import Any

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import categorical, dirichlet, uniforms
from monpol.kernels.elementary import exp
from monpol.kernels.jit import Floats, Integers, expanded, kernel
from monpol.kernels.linalg import assign

_TWO: Any = np.int64(2)  # numba would compile a kernel a second time for a literal argument.


@kernel
def hamilton_filter(
    log_density: Floats, transition: Floats, initial: Floats
) -> tuple[Floats, float]:
    """Hamilton's filter: each date's probabilities given the data so far; the log likelihood."""
    # Two regimes are the rule, and loops of a known length are several times as fast.
    if len(initial) == 2:
        return _filter(log_density, transition, initial, _TWO)
    return _filter(log_density, transition, initial, len(initial))


@expanded
def _filter(
    log_density: Floats, transition: Floats, initial: Floats, regimes: int
) -> tuple[Floats, float]:
    dates = len(log_density)
    filtered, peaks = np.empty((dates, regimes)), np.empty(dates)
    given, densities = log_density.ravel(), filtered.ravel()
    for t in range(dates):
        peak = -np.inf
        for j in range(regimes):
            peak = max(peak, given[t * regimes + j])
        for j in range(regimes):
            densities[t * regimes + j], peaks[t] = given[t * regimes + j] - peak, peak
    for k in range(len(densities)):
        densities[k] = exp(densities[k])

    # `predicted` sums to `scale`, so that no date waits for the last one's division.
    predicted, joint, scale, log_likelihood = np.empty(regimes), np.empty(regimes), 1.0, 0.0
    for j in range(regimes):
        predicted[j] = initial[j]
    for t in range(dates):
        total = 0.0
        for j in range(regimes):
            joint[j] = predicted[j] * filtered[t, j]
            total += joint[j]
        if total > 1e-30:
            log_likelihood, scale = log_likelihood + peaks[t], total
        else:
            log_likelihood, scale = log_likelihood + _rescale(log_density[t], predicted, joint), 1.0
        for j in range(regimes):
            arriving = 0.0
            for i in range(regimes):
                arriving += joint[i] * transition[i, j]
            predicted[j], filtered[t, j] = arriving, joint[j] / scale
    return filtered, log_likelihood + np.log(scale)


@kernel
def _rescale(log_density: Floats, predicted: Floats, joint: Floats) -> float:
    """Fill in a `joint` that sums to one, and return the logarithm of what it would have summed to.

    It goes by logarithms, since the regime that fits best may be one that cannot be reached.
    """
    peak, total = -np.inf, 0.0
    for j in range(len(joint)):
        joint[j] = log_density[j] + np.log(predicted[j]) if predicted[j] > 0.0 else -np.inf
        peak = max(peak, joint[j])
    for j in range(len(joint)):
        joint[j] = np.exp(joint[j] - peak)
        total += joint[j]
    if not total > 0.0:
        raise FloatingPointError("the regime filter met a date that no regime can explain")
    for j in range(len(joint)):
        joint[j] /= total
    return peak + np.log(total)


@kernel
def backward_sample(rng: Generator, filtered: Floats, transition: Floats) -> Integers:
    """A path of regimes from its posterior, backwards from the last date's probabilities."""
    if len(transition) == 2:
        return _draw(rng, filtered, transition, _TWO)
    return _draw(rng, filtered, transition, len(transition))


@expanded
def _draw(rng: Generator, filtered: Floats, transition: Floats, regimes: int) -> Integers:
    path, levels = np.empty(len(filtered), np.int64), uniforms(rng, len(filtered))
    later = path[-1] = categorical(rng, filtered[-1])
    for t in range(len(path) - 2, -1, -1):
        total = 0.0
        for i in range(regimes):
            total += filtered[t, i] * transition[i, later]
        left, now = levels[t] * total, 0
        for i in range(regimes - 1):
            left -= filtered[t, i] * transition[i, later]
            now += left >= 0.0
        later = path[t] = now
    return path


@kernel
def count_moves(path: Integers, concentration: Floats) -> Floats:
    """The Dirichlet parameters of the transition matrix's rows: the prior's, plus the moves."""
    counts = concentration.copy()
    for t in range(1, len(path)):
        counts[path[t - 1], path[t]] += 1.0
    return counts


@kernel
def draw_transition(rng: Generator, path: Integers, concentration: Floats) -> Floats:
    """The transition matrix given a path. Each row is Dirichlet, with a row of `concentration`.

    The first date's regime must not depend on that matrix.
    """
    transition = count_moves(path, concentration)
    for row in transition:
        assign(row, dirichlet(rng, row))
    return transition


@kernel
def kim_smoother(filtered: Floats, transition: Floats) -> tuple[Floats, Floats]:
    """Kim's smoother: each date's probabilities given all the data; the expected moves."""
    dates, regimes = filtered.shape
    smoothed, moves = np.zeros((dates, regimes)), np.zeros((regimes, regimes))
    assign(smoothed[-1], filtered[-1])
    for t in range(dates - 2, -1, -1):
        for j in range(regimes):
            if smoothed[t + 1, j] > 0.0:
                predicted = 0.0
                for i in range(regimes):
                    predicted += filtered[t, i] * transition[i, j]
                for i in range(regimes):
                    joint = smoothed[t + 1, j] * (filtered[t, i] * transition[i, j] / predicted)
                    smoothed[t, i] += joint
                    moves[i, j] += joint
    return smoothed, moves
