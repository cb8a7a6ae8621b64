"""The TVI-SVAR's Gibbs sampler, for the posterior of Camehl and Woźniak (2023)."""

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import multivariate_normal
from monpol.kernels.jit import Floats, kernel
from monpol.kernels.linalg import cholesky, dot, solve_lower, times, weighted_squares
from monpol.kernels.steps import Step
from .history import draw_chain
from .regime_swaps import swap_in_one_regime
from .rows import draw_row_shrinkage, draw_structure, gather_evidence
from .shrinkage import draw_shrinkage
from .spells import move_spells
from .state import (
    Problem,
    State,
    forecast_errors,
    history_is_free,
    inverse_variances,
    shock_sizes,
    structural_shocks,
)
from .swaps import swap_equations
from .volatility import draw_equations_volatility

SETTLING = 200  # iterations
# A history that is estimated mixes far more slowly than the lags. So then only some iterations
# draw the lags, which pays for those that move the spells.
_LAG_RATE, _SPELL_RATE = 1 / 3, 1 / 2


def steps(regimes: int) -> list[Step]:
    swap: list[Step] = [swap_in_one_regime] if regimes > 1 else []
    return [draw_equations, *swap, draw_volatilities_and_regimes]


def settling_steps(rows_too: bool) -> list[Step]:
    """They fit the rest to a start's regimes, which would else be gone after an iteration."""
    return [settle_rows, settle_the_rest] if rows_too else [settle_the_rest]


@kernel
def draw_equations(rng: Generator, problem: Problem, state: State) -> None:
    """The lags, and the rows with their zeros. The equations may then pass their shocks round."""
    weights = inverse_variances(state)
    if not history_is_free(problem) or rng.random() < _LAG_RATE:
        draw_coefficients(rng, problem, state, weights)
    evidence = gather_evidence(
        problem, state, forecast_errors(problem, state.coefficients), weights
    )
    draw_structure(rng, problem, state, evidence)
    swap_equations(rng, problem, state, evidence)
    draw_row_shrinkage(rng, problem, state)


@kernel
def draw_volatilities_and_regimes(rng: Generator, problem: Problem, state: State) -> None:
    errors = forecast_errors(problem, state.coefficients)
    draw_volatilities(rng, problem, state, errors)
    if history_is_free(problem) and rng.random() < _SPELL_RATE:
        move_spells(rng, problem, state, errors)
    draw_chain(rng, problem, state, errors)


@kernel
def settle_rows(rng: Generator, problem: Problem, state: State) -> None:
    errors, weights = forecast_errors(problem, state.coefficients), inverse_variances(state)
    draw_structure(rng, problem, state, gather_evidence(problem, state, errors, weights))


@kernel
def settle_the_rest(rng: Generator, problem: Problem, state: State) -> None:
    draw_row_shrinkage(rng, problem, state)
    draw_volatilities(rng, problem, state, forecast_errors(problem, state.coefficients))
    draw_coefficients(rng, problem, state, inverse_variances(state))


@kernel
def draw_volatilities(rng: Generator, problem: Problem, state: State, errors: Floats) -> None:
    """Each shock's, given the forecast `errors`, (n, T)."""
    for n, shocks in enumerate(shock_sizes(problem, state, errors)):
        draw_equations_volatility(rng, problem, state, shocks, n)


@kernel
def draw_coefficients(rng: Generator, problem: Problem, state: State, weights: Floats) -> None:
    """Each equation's lag coefficients from their normal conditional, and then their shrinkage.

    `weights`, (n, T), are the inverse variances. Row `n` of `A` reaches the shocks through column
    `n` of `B`.
    """
    regressors, structure, path = problem.regressors, state.structure, state.path
    shocks = structural_shocks(state, forecast_errors(problem, state.coefficients))
    (size, dates), count = shocks.shape, len(regressors)
    squares, column = np.empty(size), np.empty((size, dates))
    for n in range(size):
        row, tightness = state.coefficients[n], 1.0 / state.lag_shrinkage[n]
        weight, pull = np.zeros(dates), np.zeros(dates)
        for i in range(size):
            by_regime = structure[:, i, n].copy()
            for t in range(dates):
                column[i, t] = by_regime[path[t]]
            for t in range(dates):
                weight[t] += weights[i, t] * column[i, t] ** 2
                pull[t] += weights[i, t] * column[i, t] * shocks[i, t]
        precision, score = weighted_squares(regressors, weight), times(regressors, pull)
        for k in range(count):
            score[k] -= tightness * dot(problem.lag_precision[k], row)
            for j in range(count):
                precision[k, j] += tightness * problem.lag_precision[k, j]
        lower = cholesky(precision)
        change = multivariate_normal(rng, lower, solve_lower(lower, score))
        fitted = np.dot(change, regressors)
        for i in range(size):
            for t in range(dates):
                shocks[i, t] -= column[i, t] * fitted[t]
        for k in range(count):
            row[k] += change[k]
        squares[n] = dot(row, times(problem.lag_precision, row))
    counts = np.full(size, float(count))
    draw_shrinkage(rng, problem.lag_hierarchy, squares, counts, state.lag_shrinkage)
