"""A draw's future regimes, volatilities and coefficients, given conditions on its future data.

Each particle is one such future. A Kalman filter integrates its driving shocks out, and gives it
the density of each date's conditions as its weight. The other shocks are held at given values.
"""

import numpy as np
from numpy.random import Generator

from monpol.analysis.futures import Future, State, simulated
from monpol.kernels.jit import Floats, Integers

_NO_ROOM = 1e-14  # of the variance of a forecast error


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
    """For each date of the `conditions`, the state of one particle a draw."""
    state = tuple(part.repeat(particles, axis=1) for part in future.origin())
    if particles == 1:
        return simulated(rng, future, state, len(conditions))
    draws, size = np.arange(len(shocks))[:, None], conditions.shape[1]
    past = np.tile(initial[::-1].ravel(), (len(shocks), particles, 1))  # the latest lag first
    remembered, width = _remembered(conditions, driving, initial), initial.size
    covariance, history = np.zeros((len(shocks), particles, 0, 0)), []
    for t, wanted in enumerate(conditions):
        state = future.step(rng, state)
        form = future.reduced_form(state)
        rows, impact = form.rows_by_date(), form.impact_by_date()
        on_lags, known = rows[..., 1 : 1 + width], rows[..., 0] + rows[..., 1 + width :] @ terms[t]
        y = known + np.matvec(on_lags, past) + np.matvec(impact, shocks[:, None, t] * ~driving)
        mean, uncertain = np.concat([y, past], axis=-1), on_lags[..., : covariance.shape[-1]]
        covariance = _predicted(covariance, uncertain, impact[..., driving], max(remembered, size))
        errors, log_weights = (impact**2).sum(axis=-1), np.zeros(past.shape[:2])
        for i in np.flatnonzero(~np.isnan(wanted)).tolist():
            log_weights += _update(mean, covariance, i, wanted[i], _NO_ROOM * errors[..., i])
        chosen = _resampled(rng, log_weights)
        history.append((state, chosen))
        state = tuple(part[draws, chosen] for part in state)
        past = mean[draws, chosen, :width]
        covariance = covariance[..., :remembered, :remembered][draws, chosen]
    lineage, states = rng.integers(particles, size=draws.shape), []
    for state, chosen in reversed(history):
        lineage = chosen[draws, lineage]
        states.append(tuple(part[draws, lineage] for part in state))
    return states[::-1]


def numbers_of_a_particle(conditions: Floats, driving: np.ndarray, initial: Floats) -> int:
    """Its covariance matrix and its equations."""
    return _remembered(conditions, driving, initial) ** 2 + initial.size * len(driving)


def _remembered(conditions: Floats, driving: np.ndarray, initial: Floats) -> int:
    """How many lagged values stay uncertain. None does if each date's conditions fix its shocks."""
    fixed = ((~np.isnan(conditions)).sum(axis=1) >= driving.sum()).all()
    return 0 if fixed else initial[: len(conditions) - 1].size


def _predicted(covariance: Floats, on_lags: Floats, impact: Floats, most: int) -> Floats:
    """That of this date's `y` and the latest lags, `most` values in all, from that of the lags."""
    size, across = impact.shape[-2], on_lags @ covariance
    kept = min(covariance.shape[-1], most - size)
    joint = np.empty((*covariance.shape[:2], size + kept, size + kept))
    joint[..., :size, :size] = across @ on_lags.mT + impact @ impact.mT
    joint[..., :size, size:], joint[..., size:, :size] = across[..., :kept], across[..., :kept].mT
    joint[..., size:, size:] = covariance[..., :kept, :kept]
    return joint


def _update(mean: Floats, covariance: Floats, i: int, value: float, least: Floats) -> Floats:
    """Condition both on variable `i`'s having this `value`, and return its log density."""
    column, gap = covariance[..., i].copy(), value - mean[..., i]
    reached = column[..., i] > least
    variance = np.where(reached, column[..., i], np.inf)
    gain = column / variance[..., None]
    mean[..., : gain.shape[-1]] += gain * gap[..., None]
    covariance -= gain[..., :, None] * column[..., None, :]
    return -(np.log(variance) + gap**2 / variance) / 2


def _resampled(rng: Generator, log_weights: Floats) -> Integers:
    """Systematically, within each draw. One whose particles all fail keeps them."""
    draws, particles = log_weights.shape
    possible = np.nan_to_num(log_weights, nan=-1e300, neginf=-1e300)
    shares = np.exp(possible - possible.max(axis=1, keepdims=True)).cumsum(axis=1)
    copies = np.floor(particles * (shares / shares[:, -1:]) + rng.random((draws, 1))).astype(
        np.int64
    )
    copies = np.diff(np.minimum(copies, particles), axis=1, prepend=0)
    return np.tile(np.arange(particles), draws).repeat(copies.ravel()).reshape(draws, particles)
