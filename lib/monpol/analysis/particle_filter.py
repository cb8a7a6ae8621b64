"""A draw's future regimes, volatilities and coefficients, given conditions on its future data.

Each particle is one such future. A Kalman filter integrates its driving shocks out, and gives it
the density of each date's conditions as its weight. The other shocks are held at given values.
"""

import numpy as np
from numpy.random import Generator

from monpol.analysis.futures import Future, State, simulated
from monpol.analysis.kalman_filters import Known, kalman_filters
from monpol.analysis.kernels.resampling import resample
from monpol.kernels.jit import Floats, Integers
from monpol.kernels.lanes import LANES


def filtered_states(
    rng: Generator,
    future: Future,
    particles: int,
    conditions: Floats,
    driving: np.ndarray,
    initial: Floats,
    terms: Floats,
    shocks: Floats,
) -> list[State]:
    """For each date of the `conditions`, the state of one particle a draw.

    The number of `particles` is rounded up to fill the lanes.
    """
    if particles == 1:
        return simulated(rng, future, future.origin(), len(conditions))
    draws, particles = len(shocks), LANES * -(-particles // LANES)
    state, history = tuple(part.repeat(particles, axis=1) for part in future.origin()), []
    known = Known(conditions, driving, initial, terms)
    kalman = kalman_filters(known, shocks, future.reduced_form(state))
    for t in range(len(conditions)):
        state = future.step(rng, state)
        parents = _resampled(rng, kalman.log_densities(t, future.reduced_form(state)))
        history.append((state, parents))
        if t + 1 < len(conditions):
            kalman.inherit(parents)
            state = _taken(state, parents.reshape(draws, particles))
    lineage, states = particles * np.arange(draws) + rng.integers(particles, size=draws), []
    for state, parents in reversed(history):
        lineage = parents[lineage]
        states.append(_taken(state, lineage[:, None]))
    return states[::-1]


def _resampled(rng: Generator, log_weights: Floats) -> Integers:
    """The particles' parents. A draw whose particles all fail keeps them."""
    possible, parents = np.fmax(log_weights, -1e300), np.empty(log_weights.size, np.int64)
    possible -= possible.max(axis=1, keepdims=True)
    work = np.empty((2, possible.shape[1] + 1), np.int64)
    resample(np.exp(possible, out=possible), rng.random(len(possible)), work, parents)
    return parents


def _taken(state: State, particles: Integers) -> State:
    """These are numbered through all the draws."""
    flat = (part.reshape(part.shape[0] * part.shape[1], *part.shape[2:]) for part in state)
    return tuple(part.take(particles, axis=0) for part in flat)
