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
from monpol.kernels.lanes import LANES, blocks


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
    draws, particles = len(shocks), LANES * blocks(particles)
    state = tuple(part.repeat(particles, axis=1) for part in future.origin())
    known = Known(conditions, driving, initial, terms)
    kalman = kalman_filters(known, shocks, future.reduced_form(state))
    # A few large arrays cost the system far less to provide than many small ones.
    history = [np.empty((len(conditions), *part.shape), part.dtype) for part in state]
    parents = np.empty((len(conditions), draws, particles), np.int64)
    for t in range(len(conditions)):
        state = future.step(rng, state)
        _resample(rng, kalman.log_densities(t, future.reduced_form(state)), parents[t].ravel())
        kalman.inherit(parents[t].ravel())
        for part, kept in zip(state, history, strict=True):
            flat = part.reshape(draws * particles, *part.shape[2:])
            flat.take(parents[t], axis=0, out=kept[t], mode="clip")
        state = tuple(kept[t] for kept in history)
    own, states = np.arange(draws)[:, None], []
    lineage = rng.integers(particles, size=own.shape)
    for t in reversed(range(len(conditions))):
        states.append(tuple(kept[t, own, lineage] for kept in history))
        lineage = parents[t, own, lineage] % particles
    return states[::-1]


def _resample(rng: Generator, log_weights: Floats, parents: Integers) -> None:
    """A draw whose particles all fail keeps them."""
    possible = np.fmax(log_weights, -1e300)
    possible -= possible.max(axis=1, keepdims=True)
    work = np.empty((2, possible.shape[1] + 1), np.int64)
    resample(np.exp(possible, out=possible), rng.random(len(possible)), work, parents)
