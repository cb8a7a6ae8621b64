"""What the two moves share in which equations pass their shocks round.

Changing variances tell the shocks apart, but say little of which equation each belongs to. So the
posterior has a mode for each assignment. In a `cycle` of two or three equations, each one's shock
goes to the next, and the last one's to the first. It must take that equation's zeros.
"""

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import categorical
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import assign, invert
from .rows import Evidence, candidates_of, draw_pattern_and_row, pattern_weights
from .state import Problem, State


@kernel
def cycle_chances(
    problem: Problem, state: State, evidence: Evidence, first: int, last: int
) -> Floats:
    """Of proposing each cycle, (n, n, n). `[a, b, b]` is a pair, and `[0, 0, 0]` is to stay.

    They go with the square root of how much better the rows would fit (Zanella 2020), in the
    regimes from `first` to `last`.
    """
    size = len(problem.y)
    fits, chances, total = np.zeros((size, size)), np.zeros((size, size, size)), 1.0
    for m in range(first, last + 1):
        inverse = invert(state.structure[m])[0]
        for n in range(size):
            cofactors = inverse[:, n].copy()
            given = evidence.precisions[m, n], state.row_shrinkage[n], evidence.counts[m], cofactors
            for to in range(size):
                fits[n, to] += pattern_weights(candidates_of(problem, to), *given)[1]
    for a, b, c in np.ndindex(size, size, size):
        gain = fits[a, b] + fits[b, c] + fits[c, a] - fits[a, a] - fits[b, b] - fits[c, c]
        if a < min(b, c) and np.isfinite(gain):
            chances[a, b, c] = weight = np.exp(0.5 * min(float(gain), 100.0))
            total += weight
    chances[0, 0, 0] = 1.0
    for k in range(chances.size):
        chances.flat[k] /= total
    return chances


@kernel
def draw_cycle(rng: Generator, chances: Floats) -> tuple[Integers, float]:
    """One that is empty means to stay. With it comes the log of its chance."""
    size, code = len(chances), categorical(rng, chances.ravel())
    cycle = np.empty(3, np.int64)
    cycle[0], cycle[1], cycle[2] = code // size**2, code // size % size, code % size
    return cycle[: (2 + (cycle[1] != cycle[2])) * (code > 0)], np.log(chances.flat[code])


@kernel
def log_chance_of_undoing(chances: Floats, cycle: Integers) -> float:
    return np.log(chances[cycle[0], cycle[-1], cycle[1]])


@kernel
def take_the_zeros(
    rng: Generator,
    problem: Problem,
    state: State,
    evidence: Evidence,
    m: int,
    cycle: Integers,
    joined: bool,
) -> float:
    """Draw each shock's row in regime `m`, where it stands, under its new equation's candidates.

    They go one at a time in a random order, as on the way back. So the log Metropolis ratio, which
    is returned, needs only each row's integral under either set of candidates. A shock that has
    `joined` its new equation has that one's volatility and shrinkage already.
    """
    matrix, count, gain = state.structure[m], len(cycle), 0.0
    first, step = int(rng.random() * count), 1 if rng.random() < 0.5 else -1
    for k in range(count):
        j = (first + k * step) % count
        n, to = cycle[j], cycle[(j + 1) % count]
        own, cofactors = to if joined else n, invert(matrix)[0][:, n].copy()
        given = evidence.precisions[m, own], state.row_shrinkage[own], evidence.counts[m], cofactors
        gain += pattern_weights(candidates_of(problem, to), *given)[1]
        gain -= pattern_weights(candidates_of(problem, n), *given)[1]
        if not np.isfinite(gain):
            return -np.inf
        state.pattern[m, to] = draw_pattern_and_row(
            rng, candidates_of(problem, to), *given, matrix[n]
        )
    return gain


@kernel
def pass_round(values: Floats, cycle: Integers) -> None:
    """Along the first axis."""
    rows = values.reshape((len(values), -1))
    for n in cycle[1:]:
        for k in range(rows.shape[1]):
            rows[cycle[0], k], rows[n, k] = rows[n, k], rows[cycle[0], k]


@kernel
def copied(state: State) -> State:
    """What a move may change is copied, and the rest is shared."""
    return State(
        state.coefficients,
        state.structure.copy(),
        state.pattern.copy(),
        state.latent.copy(),
        state.omega.copy(),
        state.persistence.copy(),
        state.omega_variance.copy(),
        state.transition,
        state.initial,
        state.path,
        state.row_shrinkage.copy(),
        state.lag_shrinkage,
        state.log_likelihood,
    )


@kernel
def accept(state: State, trial: State) -> None:
    assign(state.structure, trial.structure)
    assign(state.pattern, trial.pattern)
    assign(state.latent, trial.latent)
    assign(state.omega, trial.omega)
    assign(state.persistence, trial.persistence)
    assign(state.omega_variance, trial.omega_variance)
    assign(state.row_shrinkage, trial.row_shrinkage)
