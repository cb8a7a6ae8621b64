"""An emulation of the program that Camehl and Woźniak published. It draws from no posterior.

That is the R package `bsvarTVPs` at its commit 771028a. It departs from the paper's model in nine
ways, and each has a switch here. With none of them, this is a plain Gibbs sampler of that model.
"""

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.data.checks import one_of
from monpol.kernels.distributions import categorical
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import assign, cholesky, dot, solve_lower, solve_transposed, times
from monpol.kernels.regimes import backward_sample, count_moves, hamilton_filter
from .emulated_volatility import draw_emulated_volatility
from .kernels.gibbs import draw_coefficients
from .kernels.history import draw_probabilities, log_densities
from .kernels.rows import (
    candidates_of,
    draw_pattern_and_row,
    draw_row_shrinkage,
    free_elements,
    gather_evidence,
    pattern_weights,
)
from .kernels.state import Problem, State, forecast_errors, inverse_variances, shock_sizes

_LEAST_STAYS, _TRIES = 10, 48


class Departures(NamedTuple):
    """Which are switched on. The docstring of the model's `emulate` says what each is."""

    jacobian: bool
    backward_pass: bool
    regime_size: bool
    old_variances: bool
    mixture: bool
    omega_prior: bool
    interweaving: bool
    patterns: bool
    row_direction: bool


def checked_departures(mended: Any) -> Departures:
    names = [mended] if isinstance(mended, str) or not isinstance(mended, Iterable) else mended
    off = {one_of("departure", name, Departures._fields) for name in names}
    return Departures(*(name not in off for name in Departures._fields))


@kernel
def emulated_iteration(
    rng: Generator, problem: Problem, state: State, on: Departures, hold_rules: bool = False
) -> None:
    """In the package's order. `hold_rules` keeps the rows of the equations that have a choice."""
    errors, weights = forecast_errors(problem, state.coefficients), inverse_variances(state)
    if not problem.fixed_history:
        _draw_regimes(rng, problem, state, errors, on)
    draw_probabilities(rng, problem, state)
    draw_row_shrinkage(rng, problem, state)
    if not on.old_variances:
        weights = inverse_variances(state)
    _draw_rows(rng, problem, state, errors, weights, on, hold_rules)
    draw_coefficients(rng, problem, state, weights)
    shocks = shock_sizes(problem, state, forecast_errors(problem, state.coefficients))
    for n in range(len(shocks)):
        draw_emulated_volatility(
            rng, problem, state, shocks[n], n, on.mixture, on.omega_prior, on.interweaving
        )


@kernel
def _draw_regimes(
    rng: Generator, problem: Problem, state: State, errors: Floats, on: Departures
) -> None:
    transition, densities = state.transition, log_densities(problem, state, errors)
    filtered, state.log_likelihood[0] = hamilton_filter(densities, transition, state.initial)
    if on.jacobian:
        filtered, _ = hamilton_filter(exponents(state, errors), transition, state.initial)
    for _ in range(_TRIES):
        if on.backward_pass:
            path = given_the_old_successors(rng, filtered, transition, state.path)
        else:
            path = backward_sample(rng, filtered, transition)
        stays = np.diag(count_moves(path, np.zeros(transition.shape)))
        if not on.regime_size or stays.min() >= _LEAST_STAYS:
            assign(state.path, path)
            return


@kernel
def exponents(state: State, errors: Floats) -> Floats:
    """Log densities, (T, M), without the Jacobian, and with the present history's variances."""
    weights, found = inverse_variances(state), np.zeros((errors.shape[1], len(state.structure)))
    for m in range(len(state.structure)):
        shocks = np.dot(state.structure[m], errors)
        for n in range(len(shocks)):
            for t in range(len(found)):
                found[t, m] -= 0.5 * shocks[n, t] ** 2 * weights[n, t]
    return found


@kernel
def given_the_old_successors(
    rng: Generator, filtered: Floats, transition: Floats, old: Integers
) -> Integers:
    """Each date's regime given the next date's in the `old` path, and not in the new one."""
    path, weights = np.empty(len(old), np.int64), np.empty(len(transition))
    for t in range(len(path)):
        for m in range(len(weights)):
            weights[m] = filtered[t, m] * (transition[m, old[t + 1]] if t + 1 < len(old) else 1.0)
        path[t] = categorical(rng, weights)
    return path


@kernel
def _draw_rows(
    rng: Generator,
    problem: Problem,
    state: State,
    errors: Floats,
    weights: Floats,
    on: Departures,
    hold_rules: bool,
) -> None:
    """One row is drawn for each candidate, and then one of those is chosen."""
    evidence = gather_evidence(problem, state, errors, weights)
    for m, n in np.ndindex(state.pattern.shape):
        if hold_rules and problem.counts[n] > 1:
            continue
        candidates, cofactors = candidates_of(problem, n), orthogonal_to_rest(state.structure[m], n)
        precision, count = evidence.precisions[m, n], float(evidence.counts[m])
        variance, power = float(state.row_shrinkage[n]), count + on.patterns * len(cofactors)
        chances = pattern_weights(candidates, precision, variance, count, cofactors)[0]
        rows, heights = np.zeros(candidates.shape), np.full(len(candidates), -np.inf)
        for k, row in enumerate(rows):
            direction = cofactors
            if on.row_direction:
                direction = mirrored(cofactors, precision, free_elements(candidates[k]))
            draw_pattern_and_row(
                rng, candidates[k : k + 1], precision, variance, power, direction, row
            )
            # `precision` has the prior's part too, and only the data's counts twice.
            height = 0.5 * dot(row, row) / variance - dot(row, times(precision, row))
            height += count * np.log(abs(dot(row, cofactors)))
            if np.isfinite(height):  # At a start with exact zeros, a candidate can be singular.
                heights[k] = height
        if on.patterns:
            chances = np.exp(heights - heights.max())
        state.pattern[m, n] = categorical(rng, chances)
        assign(state.structure[m, n], rows[state.pattern[m, n]])


@kernel
def orthogonal_to_rest(matrix: Floats, n: int) -> Floats:
    """Row `n`'s cofactors as a unit vector, with the sign that LAPACK's QR gives it."""
    others = matrix.copy()
    for i in range(n, len(matrix) - 1):
        assign(others[i], matrix[i + 1])
    return np.linalg.qr(others.T)[0][:, -1].copy()


@kernel
def mirrored(cofactors: Floats, precision: Floats, free: Integers) -> Floats:
    """Cofactors that centre the row's first free coefficient below zero, wherever it belongs.

    The package builds an orthonormal basis by columns and uses it by rows. The basis is a
    reflection, and so symmetric, unless that coefficient is positive. Then it changes sign.
    """
    among, first = np.empty((len(free), len(free))), np.zeros(len(free))
    for i, j in np.ndindex(among.shape):
        among[i, j] = precision[free[i], free[j]]
    lower, first[0] = cholesky(among), 1.0
    covariances, centre = solve_transposed(lower, solve_lower(lower, first)), 0.0
    for i in range(len(free)):
        centre += covariances[i] * cofactors[free[i]]
    found = cofactors.copy()
    found[free[0]] -= 2.0 * max(centre, 0.0) / covariances[0]
    return found
