"""The switching regression's Gibbs sampler: that of Check (2021), with a mode-jumping step."""

from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import inverse_gamma
from monpol.kernels.elementary import exp
from monpol.kernels.jit import Floats, kernel
from monpol.kernels.linalg import assign, dot
from monpol.kernels.regimes import backward_sample, draw_transition, hamilton_filter
from monpol.kernels.steps import Step, skip_a_move
from monpol.kernels.volatility import WalkPrior, draw_volatility
from .embedded_hmm import draw_embedded, embed, filter_embedded, is_on
from .mode_jumps import ProposalCentres, log_proposal, propose
from .ssvs import Mixture, cross_products, draw_coefficients, draw_indicators, log_prior

# What each part of the mixture becomes when the two regimes change names.
MIRRORED = np.array([0, 1, 2, 4, 3])
# A tuple has a known length, so no filter for more regimes is compiled.
_EVEN_ODDS: Any = (0.5, 0.5)


class Problem(NamedTuple):
    y: Floats  # (T,)
    regressors: Floats  # (k, T)
    mixture: Mixture
    staying: Floats  # (2, 2): the Dirichlet prior of the transition matrix's rows
    walk: WalkPrior
    variance_shape: float  # of a constant variance's inverse gamma prior
    variance_scale: float
    offset: float  # the prior has the factor `exp(-offset / 2σ²)` at each date
    centres: ProposalCentres


class State(NamedTuple):
    """A chain's position."""

    parts: np.ndarray  # (k,): the SSVS indicators
    coefficients: Floats  # (k, 2): by regressor and regime
    log_variance: Floats  # (T,), or (1,) if it is constant
    step_variance: Floats  # (1,), or empty if the variance is constant
    transition: Floats  # (2, 2)
    path: np.ndarray  # (T,)
    log_likelihood: Floats  # (1,): given the variances, with the regimes integrated out


def steps(stochastic: bool) -> list[Step]:
    """The paper's, in the order 1, 2, 5, 4 and 3."""
    if stochastic:
        return [try_a_jump, draw_equation, draw_transitions, draw_regimes, draw_log_variance]
    return [skip_a_move, draw_equation, draw_transitions, draw_regimes, draw_variance]


@kernel
def draw_equation(rng: Generator, problem: Problem, state: State) -> None:
    """The SSVS indicators and the coefficients, together."""
    weights, mixture = inverse_variances(state.log_variance, len(problem.y)), problem.mixture
    precision, score = cross_products(problem.y, problem.regressors, weights, state.path)
    draw_indicators(rng, precision, score, mixture, state.parts)
    assign(state.coefficients, draw_coefficients(rng, precision, score, mixture, state.parts))


@kernel
def draw_transitions(rng: Generator, problem: Problem, state: State) -> None:
    assign(state.transition, draw_transition(rng, state.path, problem.staying))
    swap_labels(rng, problem.mixture, state)


@kernel
def draw_regimes(rng: Generator, problem: Problem, state: State) -> None:
    errors = residuals(problem, state.coefficients)
    weights = inverse_variances(state.log_variance, len(problem.y))
    state.log_likelihood[0] = draw_path(rng, errors, weights, state)


@kernel
def draw_log_variance(rng: Generator, problem: Problem, state: State) -> None:
    """A stochastic volatility, with the variance of its innovations."""
    errors, step = _own_errors(problem, state), state.step_variance
    step[0] = draw_volatility(rng, errors, state.log_variance, step[0], problem.walk)


@kernel
def draw_variance(rng: Generator, problem: Problem, state: State) -> None:
    """A constant one, which is inverse gamma."""
    errors = _own_errors(problem, state)
    shape = problem.variance_shape + 0.5 * len(errors)
    scale = problem.variance_scale + 0.5 * dot(errors, errors)
    state.log_variance[0] = np.log(inverse_gamma(rng, shape, scale))


@kernel
def try_a_jump(rng: Generator, problem: Problem, state: State) -> None:
    if rng.random() < problem.centres.rate:
        jump_between_modes(rng, problem, state)


@kernel
def jump_between_modes(rng: Generator, problem: Problem, state: State) -> None:
    """A Metropolis step to coefficients near a centre, with regimes and volatility too.

    The three can fit each other in several ways, and the paper's steps hardly pass between those.
    """
    centres, mixture = problem.centres, problem.mixture
    now = state.coefficients.reshape(-1)
    parts, new = propose(rng, centres)
    gain = log_prior(mixture, parts, new) - log_proposal(centres, parts, new)
    gain -= log_prior(mixture, state.parts, now) - log_proposal(centres, state.parts, now)
    hmm = embed(state.log_variance, centres.log_variance, state.step_variance[0], problem.walk)
    if not (np.isfinite(gain) and is_on(hmm, state.log_variance)):
        return
    errors = with_offset(residuals(problem, state.coefficients), problem.offset)
    _, before = filter_embedded(hmm, errors, state.transition)
    errors = with_offset(residuals(problem, new.reshape(-1, 2)), problem.offset)
    filtered, after = filter_embedded(hmm, errors, state.transition)
    if np.log(rng.random()) < gain + after - before < np.inf:
        assign(state.parts, parts)
        assign(now, new)
        draw_embedded(rng, hmm, filtered, state.transition, state.path, state.log_variance)


@kernel
def log_height(log_variance: Floats, dates: int) -> float:
    """The log likelihood of errors that are all zero."""
    total = 0.0
    for value in log_variance:
        total += value
    return -0.5 * dates * (total / len(log_variance) + np.log(2.0 * np.pi))


@kernel
def inverse_variances(log_variance: Floats, dates: int) -> Floats:
    """By date, (T,), from one log variance or from one a date."""
    values = np.empty(dates)
    for t in range(len(log_variance)):
        values[t] = exp(-log_variance[t])
    for t in range(len(log_variance), dates):
        values[t] = values[0]
    return values


@kernel
def residuals(problem: Problem, coefficients: Floats) -> Floats:
    """Each regime's, (2, T), from the `coefficients`, (k, 2)."""
    errors = np.empty((2, len(problem.y)))
    for s in range(2):
        assign(errors[s], problem.y)
        for k in range(len(coefficients)):
            for t in range(len(problem.y)):
                errors[s, t] -= coefficients[k, s] * problem.regressors[k, t]
    return errors


@kernel
def with_offset(errors: Floats, offset: float) -> Floats:
    """The prior's factor for the offset has the likelihood's form, so it adds to their squares."""
    for i in range(errors.size if offset else 0):
        errors.flat[i] = np.sqrt(errors.flat[i] ** 2 + offset)
    return errors


@kernel
def swap_labels(rng: Generator, mixture: Mixture, state: State) -> None:
    """Label switching. Only unequal prior weights can refuse it. The path must be drawn next."""
    odds = 1.0
    for k, part in enumerate(state.parts):
        odds *= mixture.weights[k, MIRRORED[part]] / mixture.weights[k, part]
    if rng.random() * (1.0 + odds) < odds:
        parts, pairs, moves = state.parts, state.coefficients, state.transition
        for k in range(len(parts)):
            parts[k], pairs[k, 0], pairs[k, 1] = MIRRORED[parts[k]], pairs[k, 1], pairs[k, 0]
        for j in range(2):
            moves[0, j], moves[1, 1 - j] = moves[1, 1 - j], moves[0, j]


@kernel
def draw_path(rng: Generator, errors: Floats, weights: Floats, state: State) -> float:
    """The regimes, by forward filtering and backward sampling. Returns the log likelihood.

    `errors` is (2, T), and `weights`, the inverse variances, (T,). Both are equally likely at
    first.
    """
    dates = len(weights)
    log_density = np.empty((dates, 2))
    for t in range(dates):
        for s in range(2):
            log_density[t, s] = -0.5 * weights[t] * errors[s, t] ** 2
    filtered, log_likelihood = hamilton_filter(log_density, state.transition, _EVEN_ODDS)
    assign(state.path, backward_sample(rng, filtered, state.transition))
    return log_likelihood + log_height(state.log_variance, dates)


@kernel
def _own_errors(problem: Problem, state: State) -> Floats:
    """Each date's in its own regime, (T,), with the offset."""
    errors, own = residuals(problem, state.coefficients), np.empty(len(problem.y))
    for t in range(len(own)):
        own[t] = errors[state.path[t], t]
    return with_offset(own, problem.offset)
