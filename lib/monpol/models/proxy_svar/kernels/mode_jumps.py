"""A Metropolis step between the modes of a proxy SVAR whose relevance drifts."""

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, kernel
from monpol.kernels.linalg import assign, dot
from .gibbs import Problem, State
from .relevance import centred, evidence, log_density_of_drift, log_density_of_kappa
from .var_block import draw_all_equations


@kernel
def jump_between_modes(rng: Generator, problem: Problem, state: State) -> None:
    """The relevance is integrated out, so `update_walk` must follow it.

    It shifts the policy equation and the two variances, and keeps the drift's ratio to `κ`.
    """
    jump = problem.jumps[int(rng.random() * len(problem.jumps))]
    policy = state.policy.copy()
    for i in range(len(policy)):
        policy[i] += jump[i]
    shock = np.dot(policy, problem.var.columns)
    gain = log_posterior(problem, state, policy, shock, jump[-2], jump[-1])
    if np.log(rng.random()) < gain - log_posterior(
        problem, state, state.policy, state.shock, 0.0, 0.0
    ):
        assign(state.policy, policy)
        assign(state.equations, draw_all_equations(rng, problem.var, policy))
        assign(state.shock, shock)
        state.noise_variance[0] *= np.exp(jump[-2])
        state.drift_variance[0] *= np.exp(jump[-1])
        state.kappa[0] *= np.exp(jump[-1])


@kernel
def log_posterior(
    problem: Problem, state: State, policy: Floats, shock: Floats, of_noise: float, of_drift: float
) -> float:
    """With so much added to the logs of the state's two variances, but for a constant."""
    var, prior, instrument = problem.var, problem.prior, centred(problem.instrument, state.mean[0])
    noise, weights = state.noise_variance[0] * np.exp(of_noise), policy[-var.variables :]
    total = 0.5 * (
        (var.degrees - var.variables) * np.log(dot(weights, weights)) - dot(policy, policy)
    )
    total -= (prior.noise_shape + 0.5 * dot(instrument.observed, instrument.observed)) * np.log(
        noise
    )
    total -= (prior.noise_scale + 0.5 * dot(instrument.values, instrument.values)) / noise
    drift, kappa = state.drift_variance[0] * np.exp(of_drift), state.kappa[0] * np.exp(of_drift)
    (precision, score), degrees = evidence(instrument, shock, noise), prior.drift_degrees
    total += log_density_of_drift(np.log(drift), (precision, score, prior.variance, degrees, kappa))
    hyperprior = drift, degrees, prior.drift_scale, prior.drift_power
    return total + log_density_of_kappa(np.log(kappa), hyperprior)
