"""The proxy SVAR's Gibbs sampler, for the posterior of Amir-Ahmadi, Matthes and Wang (2022).

The errata page says where the steps differ from theirs, and why. `T` is the instrument's span.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, Integers, inlined, kernel
from monpol.kernels.linalg import assign, invert, times
from monpol.kernels.random_walk import draw_walk, kalman_smoother
from monpol.kernels.regimes import draw_transition
from .relevance import (
    Instrument,
    RelevancePrior,
    centred,
    draw_drift_variance,
    draw_kappa,
    draw_levels,
    draw_mean,
    draw_noise_variance,
    draw_path,
    evidence,
    level_moments,
)
from .var_block import WhitenedVAR, draw_all_equations, draw_policy_equation

CONSTANT, RANDOM_WALK, SWITCHING = range(3)


class Problem(NamedTuple):
    var: WhitenedVAR
    instrument: Instrument
    prior: RelevancePrior
    law: int  # of motion of β
    has_mean: bool  # whether the instrument's equation has an intercept


class State(NamedTuple):
    """A chain's position. A scalar is (1,), so that an iteration can change it."""

    policy: Floats  # (k + n,): the whitened policy equation
    equations: Floats  # (n, k + n)
    relevance: Floats  # (T,)
    noise_variance: Floats
    drift_variance: Floats
    kappa: Floats
    levels: Floats  # (1,) for constant relevance, (2,) for switching
    path: Integers  # (T,)
    transition: Floats  # (2, 2)
    mean: Floats  # of the instrument


class Kept(NamedTuple):
    """A chain's draws, a row each. What the law of motion lacks has no columns."""

    intercept: Floats
    lag_matrices: Floats
    exogenous: Floats
    covariance: Floats
    impact: Floats
    noise_variance: Floats
    relevance: Floats
    drift_variance: Floats
    kappa: Floats
    levels: Floats
    path: Integers
    transition: Floats
    mean: Floats


@inlined
def gibbs_iteration(rng: Generator, problem: Problem, state: State) -> None:
    """Draw the VAR given the instrument's equation, and then that equation given the shock."""
    var, raw, prior, law, has_mean = problem
    instrument = centred(raw, state.mean[0])

    # Steps 1 and 2: the VAR and its rotation.
    loading, signal = standardise(instrument, state.relevance, state.noise_variance[0])
    assign(state.policy, draw_policy_equation(rng, var, loading, signal, state.policy))
    assign(state.equations, draw_all_equations(rng, var, state.policy))
    shock = np.dot(state.policy, var.columns)

    if has_mean:  # The paper's equation has none.
        noise = state.noise_variance[0]
        state.mean[0] = draw_mean(rng, raw, shock, state.relevance, noise, prior.variance)
        instrument = centred(raw, state.mean[0])

    # Step 3: the instrument's noise.
    state.noise_variance[0] = draw_noise_variance(rng, instrument, shock, state.relevance, prior)

    # Steps 4 to 6: its relevance.
    precision, score = evidence(instrument, shock, state.noise_variance[0])
    if law == RANDOM_WALK:
        drift, kappa = state.drift_variance[0], state.kappa[0]
        drift = draw_drift_variance(rng, precision, score, drift, kappa, prior)
        assign(state.relevance, draw_walk(rng, precision, score, prior.variance, drift))
        state.drift_variance[0], state.kappa[0] = drift, draw_kappa(rng, drift, kappa, prior)
        return
    if law == SWITCHING:
        assign(state.path, draw_path(rng, precision, score, state.levels, state.transition))
        assign(state.transition, draw_transition(rng, state.path, prior.concentration))
    regimes = len(state.levels)
    assign(state.levels, draw_levels(rng, precision, score, state.path, regimes, prior.variance))
    for t in range(len(shock)):
        state.relevance[t] = state.levels[state.path[t]]


@kernel
def standardise(
    instrument: Instrument, relevance: Floats, noise_variance: float
) -> tuple[Floats, Floats]:
    """`β_t` and `m_t`, each (T,), in units of the noise; zero in a gap."""
    loading, signal = np.empty(len(relevance)), np.empty(len(relevance))
    noise_sd = np.sqrt(noise_variance)
    for t in range(len(relevance)):
        loading[t] = instrument.observed[t] * relevance[t] / noise_sd
        signal[t] = instrument.values[t] / noise_sd
    return loading, signal


@kernel
def keep(state: State, kept: Kept, row: int) -> None:
    """Store the state's reduced form, signed so that the shock raises the first variable."""
    size, width = state.equations.shape
    regressors = width - size
    impacts, _ = invert(state.equations[:, regressors:].copy())
    sign = 1.0 if impacts[0, 0] >= 0.0 else -1.0
    for i in range(size):
        coefficients = np.zeros(regressors)
        for shock in range(size):
            for j in range(regressors):
                coefficients[j] -= impacts[i, shock] * state.equations[shock, j]
        kept.intercept[row, i] = coefficients[0]
        for lag in range(kept.lag_matrices.shape[1]):
            assign(kept.lag_matrices[row, lag, i], coefficients[1 + lag * size :])
        assign(kept.exogenous[row, i], coefficients[1 + kept.lag_matrices.shape[1] * size :])
        assign(kept.covariance[row, i], times(impacts, impacts[i]))
        kept.impact[row, i] = sign * impacts[i, 0]
    for t in range(kept.relevance.shape[1]):
        kept.relevance[row, t] = sign * state.relevance[t]
    for j in range(kept.levels.shape[1]):
        kept.levels[row, j] = sign * state.levels[j]
    assign(kept.noise_variance[row], state.noise_variance)
    assign(kept.drift_variance[row], state.drift_variance)
    assign(kept.kappa[row], state.kappa)
    assign(kept.path[row], state.path)
    assign(kept.transition[row], state.transition)
    assign(kept.mean[row], state.mean)


@kernel
def advance(rng: Generator, problem: Problem, state: State, kept: Kept, rows: Integers) -> None:
    """One iteration for each of `rows`, kept in that row unless it is negative."""
    for row in rows:
        gibbs_iteration(rng, problem, state)
        if row >= 0:
            keep(state, kept, row)


@kernel
def density_at_zero(
    instrument: Instrument,
    shocks: Floats,
    instrument_mean: Floats,
    noise_variance: Floats,
    prior_variance: float,
    drift_variance: Floats,
    paths: Integers,
) -> Floats:
    """The density of each `β_t` at 0, (T,), given the other parameters, summed over their draws.

    `shocks` and `paths` are (D, T), and the others (D,). `drift_variance` is empty unless `β` is
    a random walk, and then `paths` is not read.
    """
    total = np.zeros(shocks.shape[1])
    for draw in range(len(shocks)):
        own = centred(instrument, instrument_mean[draw])
        precision, score = evidence(own, shocks[draw], noise_variance[draw])
        if len(drift_variance):
            means, variances = kalman_smoother(
                precision, score, prior_variance, drift_variance[draw]
            )
        else:
            means, variances = level_moments(precision, score, paths[draw], 2, prior_variance)
        for t in range(len(total)):
            i = t if len(drift_variance) else paths[draw, t]
            total[t] += np.exp(-0.5 * means[i] ** 2 / variances[i]) / np.sqrt(variances[i])
    return total / np.sqrt(2.0 * np.pi)
