"""The history of the regimes, and its transition probabilities."""

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import dirichlet
from monpol.kernels.elementary import exp
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import assign, invert
from monpol.kernels.regimes import backward_sample, draw_transition, hamilton_filter
from .state import Problem, State, shock_offsets

_TRIES = 3  # at a whole history in which every regime has its least number of dates
_LONGEST_BLOCK = 24


@kernel
def draw_chain(rng: Generator, problem: Problem, state: State, errors: Floats) -> None:
    """The transitions, and then the regimes by forward filtering and backward sampling."""
    draw_probabilities(rng, problem, state)
    densities = log_densities(problem, state, errors)
    if problem.fixed_history:
        state.log_likelihood[0] = 0.0
        for t in range(len(densities)):
            state.log_likelihood[0] += densities[t, state.path[t]]
        return
    forbid_the_floor(problem.floor, state, densities)
    for t, m in np.ndindex(problem.allowed.shape):
        if not problem.allowed[t, m]:
            densities[t, m] = -np.inf
    filtered, state.log_likelihood[0] = hamilton_filter(densities, state.transition, state.initial)
    for _ in range(_TRIES):
        path = backward_sample(rng, filtered, state.transition)
        if fewest_dates(path, len(state.initial)) >= problem.least_dates:
            assign(state.path, path)
            return
    draw_in_blocks(rng, problem.least_dates, state, densities)


@kernel
def draw_probabilities(rng: Generator, problem: Problem, state: State) -> None:
    """Those of the transitions, and of the first date's regime."""
    assign(state.transition, draw_transition(rng, state.path, problem.concentration))
    counts = np.ones(len(state.initial))
    counts[state.path[0]] += 1.0
    assign(state.initial, dirichlet(rng, counts))


@kernel
def draw_in_blocks(rng: Generator, least_dates: int, state: State, densities: Floats) -> None:
    """Redraw a few dates at a time, given the rest, unless that leaves a regime too few.

    Where the data want a regime smaller than it may be, no whole history would ever be accepted.
    The chance of coming here does not depend on the present history, so the step stays exact.
    """
    path, transition, dates = state.path, state.transition, len(state.path)
    length = 1 + int(rng.random() * min(dates, _LONGEST_BLOCK))
    for edge in range(-int(rng.random() * length), dates, length):
        first, last = max(edge, 0), min(edge + length, dates)
        block, old = densities[first:last].copy(), path[first:last].copy()
        for m in range(len(transition) if last < dates else 0):
            block[-1, m] += np.log(transition[m, path[last]])
        arriving = transition[path[first - 1]] if first else state.initial
        filtered, _ = hamilton_filter(block, transition, arriving)
        assign(path[first:last], backward_sample(rng, filtered, transition))
        if fewest_dates(path, len(transition)) < least_dates:
            assign(path[first:last], old)


@kernel
def fewest_dates(path: Integers, regimes: int) -> int:
    """Those of the rarest regime."""
    fewest = len(path)
    for m in range(regimes):
        count = 0
        for t in range(len(path)):
            count += path[t] == m
        fewest = min(fewest, count)
    return fewest


@kernel
def log_densities(problem: Problem, state: State, errors: Floats) -> Floats:
    """Those of the forecast `errors`, (n, T), by date and regime, (T, M)."""
    size, dates = errors.shape
    densities, latent = np.empty((dates, len(state.structure))), state.latent
    added = shock_offsets(problem.offsets, state.structure)
    for m in range(len(state.structure)):
        matrix = state.structure[m]
        shocks = np.dot(matrix, errors)
        total = np.full(dates, invert(matrix)[1] - 0.5 * size * np.log(2.0 * np.pi))
        for n in range(size):
            omega, offset = state.omega[n, m], added[m, n]
            for t in range(dates):
                log_variance = omega * latent[n, t]
                total[t] -= 0.5 * (log_variance + (shocks[n, t] ** 2 + offset) * exp(-log_variance))
        for t in range(dates):
            densities[t, m] = total[t]
    return densities


@kernel
def forbid_the_floor(floor: float, state: State, densities: Floats) -> None:
    """No date may take a regime that would put one of its log variances below the floor."""
    for n, m in np.ndindex(state.omega.shape):
        for t in range(len(densities)):
            if state.omega[n, m] * state.latent[n, t] < floor:
                densities[t, m] = -np.inf
