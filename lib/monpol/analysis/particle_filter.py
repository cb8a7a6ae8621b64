"""A draw's future regimes, volatilities and coefficients, given conditions on its future data.

Each particle is one such future. A Kalman filter integrates its driving shocks out, and gives it
the density of each date's conditions as its weight. The other shocks are held at given values.
"""

import numpy as np
from numpy.random import Generator

from monpol.analysis.futures import Future, State, simulated
from monpol.analysis.kernels.kalman import Date, Workspace, inherit, predict_and_update, resample
from monpol.analysis.reduced_form import ReducedForm, own
from monpol.kernels import lanes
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
    kalman = KalmanFilters(-(-particles // LANES), conditions, driving, initial, terms, shocks)
    draws, particles = len(shocks), kalman.particles
    state, history = tuple(part.repeat(particles, axis=1) for part in future.origin()), []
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


class KalmanFilters:
    """One for each particle of each draw."""

    def __init__(
        self,
        blocks: int,
        conditions: Floats,
        driving: np.ndarray,
        initial: Floats,
        terms: Floats,
        shocks: Floats,
    ) -> None:
        self.particles, self._conditions, self._driving = blocks * LANES, conditions, driving
        self._known, self._held = np.c_[np.ones(len(terms)), terms], shocks * ~driving
        self._lags, size = initial.shape
        width = initial.size + self._known.shape[1]
        kept = remembered(conditions, driving, initial)
        self._means = lanes.zeros(len(shocks), blocks, initial.size)
        self._means += initial.reshape(-1, 1)
        self._covariances = lanes.zeros(len(shocks), blocks, kept, kept)
        wide, square = (size, width), (size, size)
        shapes = (1,), wide, square, (size, 1), wide, square, (3, width)
        self._work = Workspace(*(lanes.zeros(*shape) for shape in shapes))
        self._work.sd[:] = 1

    def log_densities(self, t: int, form: ReducedForm) -> Floats:
        """Move on to date `t`, and weigh its conditions: by draw and particle, up to a constant."""
        draws, blocks, width, _ = self._means.shape
        size, given = len(self._driving), np.flatnonzero(~np.isnan(self._conditions[t]))
        on_lags = (t - 1 - np.arange(self._lags))[:, None] % self._lags * size + np.arange(size)
        places = np.concat([[width], on_lags.ravel(), np.arange(width + 1, form.rows.shape[-1])])
        sd = form.sd[..., None] if isinstance(form.sd, np.ndarray) else np.empty((0, 0, 0, 0))
        date = Date(
            own(form.rows),
            own(form.impact),
            own(form.regimes, np.int64),
            own(sd),
            places,
            own(self._known[t]),
            own(self._held[:, t]),
            np.flatnonzero(self._driving),
            given,
            self._conditions[t, given],
            t % self._lags * size,
            min(t * size, self._covariances.shape[2]),
        )
        found = np.empty((2, len(given), draws, blocks, LANES))
        predict_and_update(date, self._work, self._means, self._covariances, found)
        errors, variances = found.reshape(2, len(given), draws, self.particles)
        return -0.5 * (np.log(variances) + errors**2 / variances).sum(axis=0)

    def inherit(self, parents: Integers) -> None:
        for moments in self._means, self._covariances:
            if moments.size:
                inherit(parents, moments.reshape(len(parents) // LANES, -1, LANES))


def remembered(conditions: Floats, driving: np.ndarray, initial: Floats) -> int:
    """How many values stay uncertain. None does if each date's conditions fix its shocks."""
    fixed = ((~np.isnan(conditions)).sum(axis=1) >= driving.sum()).all()
    return 0 if fixed else initial[: len(conditions)].size


def _resampled(rng: Generator, log_weights: Floats) -> Integers:
    """The particles' parents. A draw whose particles all fail keeps them."""
    possible, parents = np.fmax(log_weights, -1e300), np.empty(log_weights.size, np.int64)
    possible -= possible.max(axis=1, keepdims=True)
    resample(np.exp(possible, out=possible), rng.random(len(possible)), parents)
    return parents


def _taken(state: State, particles: Integers) -> State:
    """These are numbered through all the draws."""
    flat = (part.reshape(part.shape[0] * part.shape[1], *part.shape[2:]) for part in state)
    return tuple(part.take(particles, axis=0) for part in flat)
