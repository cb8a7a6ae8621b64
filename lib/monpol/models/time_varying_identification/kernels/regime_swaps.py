"""Equations pass their shocks round in one regime only.

A shock that moves must take its new equation's zeros, and join that equation's volatility in the
other regimes. Those are the two halves of one Metropolis step. They come in a random order, so that
the way back is as likely as the way there.
"""

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import assign, dot
from monpol.kernels.random_walk import draw_filtered
from monpol.kernels.volatility import draw_components, log_correction, logs_of_squares
from .cycles import (
    accept,
    copied,
    cycle_chances,
    draw_cycle,
    log_chance_of_undoing,
    pass_round,
    take_the_zeros,
)
from .laplace import Series, laplace, log_density, log_proposal, propose
from .rows import gather_evidence
from .state import Problem, State, forecast_errors, inverse_variances, shock_sizes
from .volatility import by_regime, filter_latent, stays_above

_RATE = 0.5  # A try can cost as much as the rest of an iteration.


@kernel
def swap_in_one_regime(rng: Generator, problem: Problem, state: State) -> None:
    """Now and then, pick a regime, and a cycle among those whose rows would fit, and try it."""
    if rng.random() > _RATE:
        return
    m = int(rng.random() * len(state.structure))
    errors = forecast_errors(problem, state.coefficients)
    evidence = gather_evidence(problem, state, errors, inverse_variances(state))
    cycle, log_chance = draw_cycle(rng, cycle_chances(problem, state, evidence, m, m))
    if not len(cycle):
        return
    trial, level, joined = copied(state), np.log(rng.random()) + log_chance, rng.random() < 0.5
    for joining in (joined, not joined):
        if joining:
            level -= _join_volatilities(rng, problem, trial, errors, m, cycle)
            evidence = gather_evidence(problem, trial, errors, inverse_variances(trial))
        else:
            level -= take_the_zeros(rng, problem, trial, evidence, m, cycle, joined)
        if level == np.inf:
            return
    pass_round(trial.structure[m], cycle)
    if level < log_chance_of_undoing(cycle_chances(problem, trial, evidence, m, m), cycle):
        accept(state, trial)


@kernel
def _join_volatilities(
    rng: Generator,
    problem: Problem,
    state: State,
    errors: Floats,
    m: int,
    cycle: Integers,
) -> float:
    """Fit each equation's volatility to its new shock in regime `m`. Returns the log ratio.

    Each shock keeps its mixture components. Given those, `h` is integrated out, and `ω`, `ρ` and
    the scales of the rows come from a Laplace approximation.
    """
    regimes, path, count = len(state.structure), state.path, len(cycle)
    shocks, dates = shock_sizes(problem, state, errors), len(path)
    # By equation: the log squares, the log variances, and the components' precisions and scores.
    old, components = np.empty((count, 4, dates)), np.empty((count, dates), np.int64)
    rows, points = np.empty((count, 2, regimes)), np.zeros((count, 2 * regimes + 1))
    signs = np.empty((count, regimes))
    for j, n in enumerate(cycle):
        assign(old[j, 0], logs_of_squares(shocks[n]))
        assign(old[j, 1], by_regime(state.omega[n], path, state.latent[n]))
        drawn = draw_components(rng, old[j, 0], old[j, 1])
        assign(components[j], drawn[0])
        assign(old[j, 2], drawn[1])
        assign(old[j, 3], drawn[2])
        points[j, -1] = np.arctanh(state.persistence[n])
        for k in range(regimes):
            row = state.structure[k, n]
            rows[j, 0, k], rows[j, 1, k] = _nonzeros(row), dot(row, row)
            points[j, k], signs[j, k] = np.log(abs(state.omega[n, k])), np.sign(state.omega[n, k])

    gain, moved = 0.0, np.empty(points.shape)
    for j, n in enumerate(cycle):
        new, own = old[j].copy(), components[j].copy()
        for t in range(dates):
            if path[t] == m:
                own[t] = components[j - 1, t]
                for k in range(4):
                    new[k, t] = old[j - 1, k, t]
        new_rows, new_signs, start = rows[j].copy(), signs[j].copy(), points[j].copy()
        new_rows[0, m], new_rows[1, m] = rows[j - 1, 0, m], rows[j - 1, 1, m]
        new_signs[m], start[m] = 1.0 if rng.random() < 0.5 else -1.0, points[j - 1, m]
        series = Series(
            path,
            new[2],
            new[3],
            new_signs,
            new_rows,
            state.omega_variance[n],
            state.row_shrinkage[n],
        )
        centre, lower = laplace(series, start)
        point = propose(rng, centre, lower)
        assign(moved[j], point)
        gain += log_density(series, point) - log_proposal(point, centre, lower)
        if not np.isfinite(gain):
            return -np.inf

        state.persistence[n], shifts = np.tanh(point[-1]), point[regimes:-1]
        for k in range(regimes):
            state.omega[n, k] = new_signs[k] * np.exp(point[k])
            for i in range(len(errors)):
                state.structure[k, cycle[j - (k == m)], i] *= np.exp(0.5 * shifts[k])
        for t in range(dates):
            new[3, t] += new[2, t] * shifts[path[t]]
        omega, persistence = state.omega[n], state.persistence[n]
        means, spreads, _ = filter_latent(omega, persistence, path, new[2], new[3])
        assign(state.latent[n], draw_filtered(rng, means, spreads, 1.0, persistence))
        after = by_regime(omega, path, state.latent[n])
        for t in range(dates):
            after[t] -= shifts[path[t]]
        gain += log_correction(new[0], own, new[1], after)
        if not stays_above(problem.floor, omega, path, state.latent[n], 0.0):
            return -np.inf

    for j, n in enumerate(cycle):  # The way back.
        start, later = moved[j].copy(), moved[(j + 1) % count]
        start[m], start[regimes + m] = later[m], later[regimes + m]
        series = Series(
            path,
            old[j, 2],
            old[j, 3],
            signs[j],
            rows[j],
            state.omega_variance[n],
            state.row_shrinkage[n],
        )
        centre, lower = laplace(series, start)
        gain -= log_density(series, points[j]) - log_proposal(points[j], centre, lower)
    return gain if np.isfinite(gain) else -np.inf


@kernel
def _nonzeros(row: Floats) -> int:
    count = 0
    for value in row:
        count += value != 0.0
    return count
