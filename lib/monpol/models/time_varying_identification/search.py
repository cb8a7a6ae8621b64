"""Where a chain of the TVI-SVAR should start.

Two kinds of lesser mode can hold a chain for good. One has the wrong history of the regimes. In the
other, an equation has one shock in one regime and another in the next, and its zeros suit that. So
short pilot chains weigh many starts, most of them variations on the best so far.
"""

from collections.abc import Iterator
from contextlib import suppress
from copy import deepcopy

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Integers
from monpol.models.chains import side_by_side
from .kernels.rows import gather_evidence
from .kernels.state import Problem, State, forecast_errors, inverse_variances
from .problem import sampler_for
from .start import random_state
from .stepping_stones import log_likelihood

_HELD, _FREE = 20, 40  # a pilot's iterations with its first history, and then without
_WEIGHINGS, _BETWEEN = 4, 5


def find_starts(
    problem: Problem, history: Integers | None, streams: list[Generator], trials: int
) -> list[State]:
    """For each stream, the best start of an independent search."""
    found = [random_state(rng, problem, history) for rng in streams]

    def search(chain: int) -> Iterator[int]:
        rng, record = streams[chain], -np.inf
        for trial in range(trials):
            with suppress(FloatingPointError, np.linalg.LinAlgError):  # Such a start is no good.
                if 3 * trial < trials:
                    state = _fresh(rng, problem, history)
                else:
                    state = _varied(rng, problem, found[chain])
                if (log_mass := _pilot(rng, problem, state)) > record:
                    found[chain], record = state, log_mass
            yield 1

    def compile_first() -> None:
        with suppress(FloatingPointError, np.linalg.LinAlgError):
            rng, state = np.random.default_rng(0), deepcopy(found[0])
            _iterate(rng, problem, state, 1)
            _log_mass(problem, state, state.coefficients)

    if trials:
        tasks = [search(chain) for chain in range(len(streams))]
        side_by_side(tasks, compile_first, "Searching for a start", trials * len(streams))
    return found


def _fresh(rng: Generator, problem: Problem, history: Integers | None) -> State:
    """Every regime begins with rows that fit the whole sample, so each shock keeps its equation."""
    state = random_state(rng, problem, history)
    _iterate(rng, problem, state._replace(path=np.zeros_like(state.path)), _HELD, held=True)
    for m in range(1, len(state.initial)):
        _copy_regime(state, 0, m)
    return state


def _varied(rng: Generator, problem: Problem, parent: State) -> State:
    state, (size, regimes) = deepcopy(parent), parent.omega.shape
    m, other = np.resize(rng.permutation(regimes), 2).tolist()
    match rng.integers(3 if problem.fixed_history else 4):
        case 0:
            _copy_regime(state, other, m)
        case 1:
            _scatter(rng, problem, state, m, np.arange(size))
        case 2:
            _scatter(rng, problem, state, m, rng.permutation(size)[: rng.integers(2, 4)])
        case _:  # The rarest regime gives up its dates, and takes a part of another's.
            counts = np.bincount(state.path, minlength=regimes)
            rarest, path = int(counts.argmin()), state.path.copy()
            path[path == rarest] = m = m if m != rarest else other
            drawn = random_state(rng, problem).path
            path[(path == m) & (drawn == rarest)] = rarest
            if np.bincount(path, minlength=regimes).min() >= problem.least_dates:
                state.path[:] = path
                _copy_regime(state, m, rarest)
    return state


def _copy_regime(state: State, source: int, target: int) -> None:
    for array in (state.structure, state.pattern, state.omega.T):
        array[target] = array[source]


def _scatter(rng: Generator, problem: Problem, state: State, m: int, equations: Integers) -> None:
    """Give these equations random rows in regime `m`."""
    drawn = random_state(rng, problem)
    state.structure[m, equations] = drawn.structure[m, equations]
    state.pattern[m, equations] = drawn.pattern[m, equations]


def _pilot(rng: Generator, problem: Problem, state: State) -> float:
    """Run a short chain, and return roughly the log mass of the mode that it reaches."""
    _iterate(rng, problem, state, _HELD, held=True)
    _iterate(rng, problem, state, _FREE)
    visited = []
    for _ in range(_WEIGHINGS):
        _iterate(rng, problem, state, _BETWEEN)
        visited.append(deepcopy(state))
    # The lags are most of the parameters, and their draws would be most of the noise.
    coefficients = np.mean([one.coefficients for one in visited], axis=0)
    return float(np.mean([_log_mass(problem, one, coefficients) for one in visited]))


def _iterate(
    rng: Generator, problem: Problem, state: State, count: int, held: bool = False
) -> None:
    problem = problem._replace(fixed_history=problem.fixed_history or held)
    sampler_for(problem).iterate(rng, state, count)


def _log_mass(problem: Problem, state: State, coefficients: np.ndarray) -> float:
    """The likelihood with `h` and the regimes summed out, times the rows' Occam factors."""
    errors, regimes = forecast_errors(problem, coefficients), np.arange(len(state.initial))
    allowed = (state.path[:, None] == regimes) | (not problem.fixed_history)
    total = log_likelihood(problem, state, errors, allowed)
    precisions = gather_evidence(problem, state, errors, inverse_variances(state)).precisions
    precisions *= state.row_shrinkage[: len(errors), None, None]
    free = state.structure != 0
    among = np.where(free[..., None] & free[..., None, :], precisions, np.eye(len(errors)))
    return float(total - np.linalg.slogdet(among).logabsdet.sum() / 2)
