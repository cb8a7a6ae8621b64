"""A hidden Markov chain of regimes.

`log_density[t, j]` is that of date `t`'s data in regime `j`, `transition[i, j]` is the
probability of moving from `i` to `j`, and `initial` is the distribution of the first date's regime.
"""

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import categorical, dirichlet
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import assign


@kernel
def filter_regimes(
    log_density: Floats, transition: Floats, initial: Floats
) -> tuple[Floats, float]:
    """Hamilton's filter: each date's probabilities given the data so far; the log likelihood."""
    dates, regimes = log_density.shape
    filtered = np.empty((dates, regimes))
    predicted = initial.copy()
    log_likelihood, product = 0.0, 1.0
    for t in range(dates):
        # Scale by the best regime that can be reached, or every weight might underflow.
        peak = -np.inf
        for j in range(regimes):
            if predicted[j] > 0.0 and log_density[t, j] > peak:
                peak = log_density[t, j]
        total = 0.0
        for j in range(regimes):
            filtered[t, j] = predicted[j]
            if predicted[j] > 0.0 and log_density[t, j] - peak != 0.0:
                filtered[t, j] *= np.exp(log_density[t, j] - peak)
            total += filtered[t, j]
        if not total > 0.0:
            raise FloatingPointError("the regime filter met a date that no regime can explain")
        log_likelihood += peak
        if product * total < 1e-200:  # One logarithm serves many dates.
            log_likelihood, product = log_likelihood + np.log(product), 1.0
        product *= total
        for j in range(regimes):
            filtered[t, j] /= total
        for j in range(regimes):
            predicted[j] = 0.0
            for i in range(regimes):
                predicted[j] += filtered[t, i] * transition[i, j]
    return filtered, log_likelihood + np.log(product)


@kernel
def draw_regimes(rng: Generator, filtered: Floats, transition: Floats) -> Integers:
    """A path of regimes from its posterior, backwards from the last date."""
    dates, regimes = filtered.shape
    path = np.empty(dates, np.int64)
    weights = np.empty(regimes)
    for t in range(dates - 1, -1, -1):
        for i in range(regimes):
            weights[i] = filtered[t, i] * (transition[i, path[t + 1]] if t < dates - 1 else 1.0)
        path[t] = categorical(rng, weights)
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
    """Each row has a Dirichlet prior, and the first date's regime does not depend on them."""
    transition = count_moves(path, concentration)
    for row in transition:
        assign(row, dirichlet(rng, row))
    return transition


@kernel
def smooth_regimes(filtered: Floats, transition: Floats) -> tuple[Floats, Floats]:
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


@kernel
def adjacent_transition(staying: Floats) -> Floats:
    """A chain that leaves a regime only for a neighbour, and for either one alike."""
    regimes = len(staying)
    transition = np.zeros((regimes, regimes))
    for i in range(regimes):
        transition[i, i] = staying[i]
        neighbours = (i > 0) + (i < regimes - 1)
        for j in (i - 1, i + 1):
            if 0 <= j < regimes:
                transition[i, j] = (1.0 - staying[i]) / neighbours
    return transition
