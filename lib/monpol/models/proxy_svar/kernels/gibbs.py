"""The proxy SVAR's Gibbs sampler, for the posterior of Amir-Ahmadi, Matthes and Wang (2022).

The errata page says where the steps differ from theirs, and why. `T` is the instrument's span.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import assign
from monpol.kernels.random_walk import draw_walk, kalman_smoother
from monpol.kernels.regimes import draw_transition
from monpol.kernels.steps import Step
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


class Problem(NamedTuple):
    var: WhitenedVAR
    instrument: Instrument
    prior: RelevancePrior
    jumps: Floats = np.zeros((0, 0))  # between modes, as `find_jumps` gives them


class State(NamedTuple):
    """A chain's position. A scalar is (1,), so that a step can change it."""

    policy: Floats  # (k + n,): the whitened policy equation
    equations: Floats  # (n, k + n)
    shock: Floats  # (T,): that of the policy equation
    relevance: Floats  # (T,)
    noise_variance: Floats
    drift_variance: Floats
    kappa: Floats
    levels: Floats  # (1,) for constant relevance, (2,) for switching
    path: Integers  # (T,)
    transition: Floats  # (2, 2)
    mean: Floats  # of the instrument


def steps(relevance: str, has_mean: bool) -> list[Step]:
    """The VAR given the instrument's equation, and then that equation given the shock."""
    of_relevance: dict[str, list[Step]] = {
        "constant": [update_levels],
        "random_walk": [update_walk],
        "switching": [update_regimes, update_levels],
    }
    return [update_var, *[update_mean] * has_mean, update_noise, *of_relevance[relevance]]


@kernel
def update_var(rng: Generator, problem: Problem, state: State) -> None:
    """The paper's steps 1 and 2: the VAR and its rotation."""
    var, instrument = problem.var, centred(problem.instrument, state.mean[0])
    loading, signal = standardise(instrument, state.relevance, state.noise_variance[0])
    assign(state.policy, draw_policy_equation(rng, var, loading, signal, state.policy))
    assign(state.equations, draw_all_equations(rng, var, state.policy))
    assign(state.shock, np.dot(state.policy, var.columns))


@kernel
def update_mean(rng: Generator, problem: Problem, state: State) -> None:
    """The paper's equation has none."""
    given = state.shock, state.relevance, state.noise_variance[0], problem.prior.variance
    state.mean[0] = draw_mean(rng, problem.instrument, *given)


@kernel
def update_noise(rng: Generator, problem: Problem, state: State) -> None:
    """Step 3."""
    given = centred(problem.instrument, state.mean[0]), state.shock, state.relevance
    state.noise_variance[0] = draw_noise_variance(rng, *given, problem.prior)


@kernel
def update_walk(rng: Generator, problem: Problem, state: State) -> None:
    """Steps 4 to 6: the relevance's path, the variance of its innovations, and that one's scale."""
    (precision, score), prior, kappa = _evidence(problem, state), problem.prior, state.kappa[0]
    drift = draw_drift_variance(rng, precision, score, state.drift_variance[0], kappa, prior)
    assign(state.relevance, draw_walk(rng, precision, score, prior.variance, drift))
    state.drift_variance[0], state.kappa[0] = drift, draw_kappa(rng, drift, kappa, prior)


@kernel
def update_regimes(rng: Generator, problem: Problem, state: State) -> None:
    precision, score = _evidence(problem, state)
    assign(state.path, draw_path(rng, precision, score, state.levels, state.transition))
    assign(state.transition, draw_transition(rng, state.path, problem.prior.concentration))


@kernel
def update_levels(rng: Generator, problem: Problem, state: State) -> None:
    """The relevance in each regime. A constant one has a single regime."""
    given = state.path, len(state.levels), problem.prior.variance
    precision, score = _evidence(problem, state)
    assign(state.levels, draw_levels(rng, precision, score, *given))
    for t in range(len(state.relevance)):
        state.relevance[t] = state.levels[state.path[t]]


@kernel
def _evidence(problem: Problem, state: State) -> tuple[Floats, Floats]:
    instrument = centred(problem.instrument, state.mean[0])
    return evidence(instrument, state.shock, state.noise_variance[0])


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
