"""Equations pass their shocks round in all regimes at once, to go between the posterior's modes."""

from typing import Any

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Integers, kernel
from .cycles import (
    accept,
    copied,
    cycle_chances,
    draw_cycle,
    log_chance_of_undoing,
    pass_round,
    take_the_zeros,
)
from .rows import Evidence, same
from .state import Problem, State

# numba would compile a kernel a second time for a literal argument.
_FIRST: Any = np.int64(0)
_APART: Any = np.False_


@kernel
def swap_equations(rng: Generator, problem: Problem, state: State, evidence: Evidence) -> None:
    """A Metropolis step. A shock keeps its volatility and its shrinkage."""
    last = len(state.structure) - 1
    cycle, log_chance = draw_cycle(rng, cycle_chances(problem, state, evidence, _FIRST, last))
    if not len(cycle):
        return
    trial, level = copied(state), np.log(rng.random()) + log_chance
    for m in range(last + 1):
        level -= take_the_zeros(rng, problem, trial, evidence, m, cycle, _APART)
    if level < 0.0:  # The way back has a chance of at most one.
        moved = Evidence(evidence.precisions.copy(), evidence.counts)
        for m in range(last + 1):
            pass_round(moved.precisions[m], cycle)
        _pass_shocks(trial, cycle)
        if level < log_chance_of_undoing(cycle_chances(problem, trial, moved, _FIRST, last), cycle):
            accept(state, trial)


@kernel
def can_swap(problem: Problem, pattern: np.ndarray, n: int, i: int) -> bool:
    """Whether equations `n` and `i` allow each other's zeros in every row of `pattern`, (M, n)."""
    for chosen in pattern:
        if min(_place(problem, i, n, chosen[n]), _place(problem, n, i, chosen[i])) < 0:
            return False
    return True


@kernel
def exchange(problem: Problem, state: State, n: int, i: int) -> None:
    """Equations `n` and `i`, which `can_swap`, trade their rows and volatilities."""
    pair = np.empty(2, np.int64)
    pair[0], pair[1] = n, i
    for chosen in state.pattern:
        chosen[n], chosen[i] = _place(problem, n, i, chosen[i]), _place(problem, i, n, chosen[n])
    _pass_shocks(state, pair)


@kernel
def _pass_shocks(state: State, cycle: Integers) -> None:
    for m in range(len(state.structure)):
        pass_round(state.structure[m], cycle)
    pass_round(state.latent, cycle)
    pass_round(state.omega, cycle)
    shrinkage = state.row_shrinkage
    for values in (
        state.persistence,
        state.omega_variance,
        shrinkage,
        shrinkage[len(state.omega) :],
    ):
        pass_round(values, cycle)


@kernel
def _place(problem: Problem, equation: int, other: int, candidate: int) -> int:
    """Which of this equation's candidates is that one of the other's, or -1."""
    for k in range(problem.counts[equation]):
        if same(problem.candidates[equation, k], problem.candidates[other, candidate]):
            return k
    return -1
