"""The equations of the Markov-switching SVAR and their shocks' precisions, given the regimes."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import normals, slice_step
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import (
    assign,
    cholesky_of_corner,
    dot,
    invert,
    solve_lower,
    solve_transposed,
    times,
)
from monpol.kernels.structural_rows import move_shared_row, update_inverse
from .likelihood import Parameters, Problem, contemporaneous


class Moments(NamedTuple):
    """All that the equations need to know of the data and the path of regimes."""

    products: Floats  # (K, V, w, w): the data's cross-product in each regime
    coefficient_counts: Floats  # (K,): of dates
    variance_counts: Floats  # (V,)


@kernel
def gather(problem: Problem, path: Integers, parameters: Parameters) -> Moments:
    """The commonest regime's cross-product is what the others leave of the whole."""
    coefficients, variances = len(parameters.rows), len(parameters.precision)
    dates, width = problem.data.shape
    products = np.zeros((coefficients, variances, width, width))
    moments = Moments(products, np.zeros(coefficients), np.zeros(variances))
    counts, commonest = np.zeros(coefficients * variances, np.int64), 0
    for t in range(dates):
        counts[path[t + 1]] += problem.explained[t]
    for regime, count in enumerate(counts):
        commonest = regime if count > counts[commonest] else commonest
        moments.coefficient_counts[regime // variances] += count
        moments.variance_counts[regime % variances] += count

    rest = products[divmod(commonest, variances)]
    assign(rest, problem.products)
    for regime, count in enumerate(counts):
        if count and regime != commonest:
            chosen, filled = np.empty((count, width)), 0
            for t in range(dates):
                if path[t + 1] == regime and problem.explained[t]:
                    for i in range(width):
                        chosen[filled, i] = problem.data[t, i]
                    filled += 1
            own = np.dot(chosen.T, chosen, products[divmod(regime, variances)])
            for i in range(rest.size):
                rest.flat[i] -= own.flat[i]
    return moments


@kernel
def row_factor(
    problem: Problem, moments: Moments, precision: Floats, j: int, first: int, blend: float
) -> Floats:
    """The Cholesky factor of equation `j`'s precision, in the regimes that share row `first`.

    `blend` is the weight of the prior that numbers the variance regimes backwards.
    """
    total, scale = np.empty(problem.row_prior.shape), 1.0 + blend * (precision[-1, j] - 1.0)
    for a in range(total.size):
        total.flat[a] = scale * problem.row_prior.flat[a]
    for k in range(first, first + len(moments.products) // problem.copies[j]):
        for v in range(len(precision)):
            weight, product = precision[v, j], moments.products[k, v]
            for a in range(total.size):
                total.flat[a] += weight * product.flat[a]
    free, size = problem.free[j], problem.sizes[j]
    for a in range(len(total) - len(problem.sizes), size):  # The lags are all free.
        for b in range(a + 1):
            total[a, b] = total[free[a], free[b]]
    return cholesky_of_corner(total, size)


@kernel
def log_width(problem: Problem, moments: Moments, precision: Floats) -> float:
    """The entropy of each row and each `ξ²` given the rest, summed, up to a constant."""
    regimes, total = len(moments.products), 0.0
    for j in range(len(problem.sizes)):
        span = regimes // problem.copies[j]
        for first in range(0, regimes, span):
            lower = row_factor(problem, moments, precision, j, first, 0.0)
            for a in range(len(lower)):
                total -= np.log(lower[a, a])
        for v in range(1, len(precision)):
            shape = problem.precision_shape + 0.5 * moments.variance_counts[v]
            total += np.log(precision[v, j]) - 0.5 * np.log(shape)
    return total


@kernel
def draw_equations(
    rng: Generator,
    problem: Problem,
    moments: Moments,
    parameters: Parameters,
    blend: float,
    backwards: bool,
) -> None:
    """Each row in turn: its contemporaneous part with the lags integrated out, then the lags."""
    rows = parameters.rows
    regimes, size, width = rows.shape
    regressors = width - size
    inverses = np.empty((regimes, size, size))
    for k in range(regimes):
        assign(inverses[k], invert(contemporaneous(rows[k]))[0])
    for turn in range(size):
        j = size - 1 - turn if backwards else turn
        free = problem.free[j, : problem.sizes[j]]
        count, span = len(free) - regressors, regimes // problem.copies[j]
        for first in range(0, regimes, span):
            lower = row_factor(problem, moments, parameters.precision, j, first, blend)
            corner, current = np.empty((count, count)), np.zeros(count)
            cofactors = np.empty((span, count))
            for a in range(count):
                position = free[regressors + a]
                for b in range(count):
                    corner[a, b] = lower[regressors + a, regressors + b]
                    current[b] += corner[a, b] * rows[first, j, position]
                for k in range(span):
                    cofactors[k, a] = inverses[first + k, position - regressors, j]
            for k in range(span):
                assign(cofactors[k], solve_lower(corner, cofactors[k]))

            whitened = normals(rng, len(free))
            counts = moments.coefficient_counts[first : first + span]
            assign(whitened[regressors:], move_shared_row(rng, cofactors, counts, current))
            row = solve_transposed(lower, whitened)
            for k in range(first, first + span):
                for a in range(len(free)):
                    rows[k, j, free[a]] = row[a]
                update_inverse(inverses[k], j, rows[k, j, regressors:])


@kernel
def draw_precisions(
    rng: Generator, problem: Problem, moments: Moments, parameters: Parameters
) -> None:
    """Each shock's inverse variance in each regime but the first, from its gamma conditional."""
    for v in range(1, len(parameters.precision)):
        shape = problem.precision_shape + 0.5 * moments.variance_counts[v]
        for j in range(len(problem.sizes)):
            rate = problem.precision_rate + 0.5 * squared_residuals(moments, parameters.rows, v, j)
            parameters.precision[v, j] = rng.standard_gamma(shape) / rate


@kernel
def squared_residuals(moments: Moments, rows: Floats, v: int, j: int) -> float:
    """Their sum for equation `j`, over the dates of variance regime `v`."""
    total = 0.0
    for k in range(len(rows)):
        total += dot(rows[k, j], times(moments.products[k, v], rows[k, j]))
    return total


@kernel
def rotate_pair(
    rng: Generator, problem: Problem, moments: Moments, parameters: Parameters, i: int, j: int
) -> None:
    """Turn the elements that are free in both of two equations into each other, by a slice step.

    Where little but the zeros tells two equations apart, a row cannot move far while the other
    stands still. Their precisions are integrated out here, and must be drawn next.
    """
    rows = parameters.rows
    regimes, size, width = rows.shape
    owners = np.zeros(width)
    for equation in (i, j):
        for a in range(problem.sizes[equation]):
            owners[problem.free[equation, a]] += 1.0
    # The two rows' shared parts, then their own. The turned rows are combinations of these four.
    parts = np.zeros((regimes, 4, width))
    squares = np.zeros((len(parameters.precision), 4, 4))
    minors = np.zeros((regimes, 2, 4))
    for k in range(regimes):
        for a in range(width):
            offset = 0 if owners[a] == 2.0 else 2
            parts[k, offset, a], parts[k, offset + 1, a] = rows[k, i, a], rows[k, j, a]
        inverse, _ = invert(contemporaneous(rows[k]))
        for b in range(4):
            for a in range(size):
                minors[k, 0, b] += parts[k, b, width - size + a] * inverse[a, i]
                minors[k, 1, b] += parts[k, b, width - size + a] * inverse[a, j]
        for v in range(len(squares)):
            _add_squares(squares[v], parts[k], moments.products[k, v])
        if k < problem.copies[i]:  # The prior has the same weight, 1, as the first regime.
            _add_squares(squares[0], parts[k], problem.row_prior)

    given = (squares, minors, moments, problem.precision_shape, problem.precision_rate)
    angle = slice_step(rng, _log_density_of_turn, given, 0.0, 2.0 * np.pi, 1)
    cos, sin = np.cos(angle), np.sin(angle)
    for k in range(regimes):
        for a in range(width):
            rows[k, i, a] = cos * parts[k, 0, a] + sin * parts[k, 1, a] + parts[k, 2, a]
            rows[k, j, a] = cos * parts[k, 1, a] - sin * parts[k, 0, a] + parts[k, 3, a]


@kernel
def _add_squares(total: Floats, parts: Floats, matrix: Floats) -> None:
    for a in range(len(parts)):
        product = np.zeros(len(matrix))
        for i in range(len(matrix)):
            weight = parts[a, i]
            if weight != 0.0:  # A row's own part is nearly all zeros.
                for j in range(len(matrix)):
                    product[j] += weight * matrix[i, j]
        for b in range(len(parts)):
            total[a, b] += dot(product, parts[b])


@kernel
def _log_density_of_turn(
    angle: float, given: tuple[Floats, Floats, Moments, float, float]
) -> float:
    squares, minors, moments, shape, rate = given
    cos, sin = np.cos(angle), np.sin(angle)
    one, other = (cos, sin, 1.0, 0.0), (-sin, cos, 0.0, 1.0)
    total = 0.0
    for k in range(len(minors)):
        if moments.coefficient_counts[k] > 0.0:
            determinant = 0.0
            for a in range(4):
                for b in range(4):
                    determinant += (one[a] * other[b] - other[a] * one[b]) * (
                        minors[k, 0, a] * minors[k, 1, b]
                    )
            total += moments.coefficient_counts[k] * np.log(abs(determinant))
    for v in range(len(squares)):
        for weights in (one, other):
            half = 0.0
            for a in range(4):
                for b in range(4):
                    half += 0.5 * weights[a] * squares[v, a, b] * weights[b]
            if v == 0:
                total -= half
            else:
                total -= (shape + 0.5 * moments.variance_counts[v]) * np.log(rate + half)
    return total
