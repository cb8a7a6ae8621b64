"""The rows of the structural matrices, and their patterns of zeros."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import categorical, slice_step
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import (
    assign,
    cholesky,
    dot,
    invert,
    solve_lower,
    solve_transposed,
    times,
    weighted_squares,
)
from monpol.kernels.structural_rows import draw_row
from .shrinkage import draw_shrinkage
from .state import Problem, State


class Evidence(NamedTuple):
    """What the data and the shrinkage say of the rows, by regime."""

    precisions: Floats  # (M, n, n, n): the precision of each equation's row
    counts: Floats  # (M,): of dates


@kernel
def gather_evidence(problem: Problem, state: State, errors: Floats, weights: Floats) -> Evidence:
    """From the forecast `errors` and the shocks' inverse variances, both (n, T)."""
    (size, dates), regimes, path = errors.shape, len(state.structure), state.path
    precisions, counts = np.empty((regimes, size, size, size)), np.zeros(regimes)
    inside = np.empty(dates)
    for m, n in np.ndindex(regimes, size):
        total = 0.0
        for t in range(dates):
            inside[t] = (path[t] == m) * weights[n, t]
            total += inside[t]
        assign(precisions[m, n], weighted_squares(errors, inside))
        for i in range(size):
            precisions[m, n, i, i] += 1.0 / state.row_shrinkage[n] + total * problem.offsets[i]
    for t in range(dates):
        counts[path[t]] += 1.0
    return Evidence(precisions, counts)


@kernel
def draw_structure(rng: Generator, problem: Problem, state: State, evidence: Evidence) -> None:
    """Each row with its pattern, and then a turn of each pair that has the same zeros."""
    for m in range(len(state.structure)):
        matrix, pattern, precisions = state.structure[m], state.pattern[m], evidence.precisions[m]
        for n in range(len(matrix)):
            given = precisions[n], state.row_shrinkage[n], evidence.counts[m]
            cofactors = invert(matrix)[0][:, n].copy()
            pattern[n] = draw_pattern_and_row(
                rng, candidates_of(problem, n), *given, cofactors, matrix[n]
            )
        for n in range(len(matrix)):
            for i in range(n):
                if same(problem.candidates[n, pattern[n]], problem.candidates[i, pattern[i]]):
                    rotate(rng, matrix[n], matrix[i], precisions[n], precisions[i])


@kernel
def draw_row_shrinkage(rng: Generator, problem: Problem, state: State) -> None:
    """The prior variance of each equation's rows, with its hierarchy."""
    regimes, size = state.pattern.shape
    squares, elements = np.zeros(size), np.zeros(size)
    for m, n in np.ndindex(regimes, size):
        squares[n] += dot(state.structure[m, n], state.structure[m, n])
        elements[n] += len(free_elements(problem.candidates[n, state.pattern[m, n]]))
    draw_shrinkage(rng, problem.row_hierarchy, squares, elements, state.row_shrinkage)


@kernel
def draw_pattern_and_row(
    rng: Generator,
    candidates: np.ndarray,
    precision: Floats,
    variance: float,
    count: float,
    cofactors: Floats,
    row: Floats,
) -> int:
    """Fill in `row`, (n,), and return which of the `candidates`, (count, n), gave its zeros.

    That is drawn first, with the row integrated out. `precision` is (n, n), and `cofactors` (n,).
    """
    chosen = 0
    if len(candidates) > 1:
        chosen = categorical(
            rng, pattern_weights(candidates, precision, variance, count, cofactors)[0]
        )
    free = free_elements(candidates[chosen])
    lower, whitened = _on_pattern(free, precision, cofactors)
    values = solve_transposed(lower, draw_row(rng, whitened, count))
    assign(row, np.zeros(len(row)))
    for i in range(len(free)):
        row[free[i]] = values[i]
    return chosen


@kernel
def pattern_weights(
    candidates: np.ndarray, precision: Floats, variance: float, count: float, cofactors: Floats
) -> tuple[Floats, float]:
    """Each candidate's posterior weight, with the row integrated out; the log of their sum.

    It is `γ**(-r / 2) |S|**(-1 / 2) (w' S⁻¹ w)**(count / 2)` on the `r` free elements, over the
    largest. A candidate whose cofactors `w` are only rounding makes the matrix singular, and has
    the weight zero.
    """
    weights, best, total, rounding = np.zeros(len(candidates)), -np.inf, 0.0, 0.0
    for j in range(len(cofactors)):
        rounding += 1e-16 * cofactors[j] ** 2 / precision[j, j]
    for k in range(len(candidates)):
        lower, whitened = _on_pattern(free_elements(candidates[k]), precision, cofactors)
        reach = dot(whitened, whitened)
        weights[k] = 0.5 * count * np.log(reach) if reach > rounding else -np.inf
        for i in range(len(lower)):
            weights[k] -= np.log(lower[i, i] * np.sqrt(variance))
        best = max(best, weights[k])
    for k in range(len(weights)):
        weights[k] = np.exp(weights[k] - best) if best > -np.inf else 1.0
        total += weights[k]
    return weights, best + np.log(total)


@kernel
def candidates_of(problem: Problem, equation: int) -> np.ndarray:
    return problem.candidates[equation, : problem.counts[equation]]


@kernel
def rotate(rng: Generator, first: Floats, second: Floats, own: Floats, other: Floats) -> None:
    """Turn two rows into each other, whose precisions are `own` and `other`.

    That keeps the determinant. Where the variances tell the rows apart only weakly, they could
    hardly get there one at a time.
    """
    gap_first, gap_second = times(own, first), times(own, second)
    for i in range(len(first)):
        gap_first[i] -= dot(other[i], first)
        gap_second[i] -= dot(other[i], second)
    given = 0.5 * (dot(first, gap_first) - dot(second, gap_second)), dot(first, gap_second)
    angle = slice_step(rng, _log_density_of_angle, given, 0.0, np.pi, 1)
    cosine, sine = np.cos(angle), np.sin(angle)
    for i in range(len(first)):
        first[i], second[i] = (
            cosine * first[i] + sine * second[i],
            cosine * second[i] - sine * first[i],
        )


@kernel
def free_elements(mask: np.ndarray) -> Integers:
    free, count = np.empty(len(mask), np.int64), 0
    for i in range(len(mask)):
        free[count] = i
        count += mask[i]
    return free[:count]


@kernel
def same(first: np.ndarray, second: np.ndarray) -> bool:
    differences = 0
    for i in range(len(first)):
        differences += first[i] != second[i]
    return differences == 0


@kernel
def _on_pattern(free: Integers, precision: Floats, cofactors: Floats) -> tuple[Floats, Floats]:
    """The free elements' Cholesky factor, and their cofactors in its coordinates."""
    among, own = np.empty((len(free), len(free))), np.empty(len(free))
    for i in range(len(free)):
        own[i] = cofactors[free[i]]
        for j in range(len(free)):
            among[i, j] = precision[free[i], free[j]]
    lower = cholesky(among)
    return lower, solve_lower(lower, own)


@kernel
def _log_density_of_angle(angle: float, given: tuple[float, float]) -> float:
    return -0.5 * (given[0] * np.cos(2.0 * angle) + given[1] * np.sin(2.0 * angle))
