"""The VAR's block of the proxy SVAR, given the instrument's equation.

With `z_t` the regressors and then the variables, the structural shocks are `e_t = E z_t`. The
instrument sees only the first row of `E`, the policy equation. So the chain moves that row alone,
and the other rows are drawn afresh from their exact conditional.

All is done in coordinates that whiten the posterior without the instrument. With `root @ root.T`
the cross-product of the data and the prior's dummy rows, a row becomes `root.T @ row`. There its
elements on the regressors are standard normal, and the square block `A` on the variables has the
density `|det A|**(degrees - n) * exp(-|A|**2 / 2)`: the Wishart, times a uniform rotation.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import normals, orthogonal_direction, slice_step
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


class WhitenedVAR(NamedTuple):
    root: Floats  # (k + n, k + n), lower triangular
    columns: Floats  # (k + n, T): root⁻¹ z_t at the instrument's dates
    degrees: float  # the posterior's degrees of freedom
    variables: int


@kernel
def with_other_rows(var: WhitenedVAR, places: Integers, old: Floats, new: Floats) -> WhitenedVAR:
    """With the `new` rows for the `old`, (count, k + n). `places` are theirs among the columns."""
    size, dates = var.columns.shape
    both, signs = np.empty((size, 2 * len(old))), np.empty(2 * len(old))
    columns = var.columns.copy()
    for d in range(len(old)):
        before, after = solve_lower(var.root, old[d]), solve_lower(var.root, new[d])
        signs[2 * d], signs[2 * d + 1] = -1.0, 1.0
        for i in range(size):
            both[i, 2 * d], both[i, 2 * d + 1] = before[i], after[i]
            if 0 <= places[d] < dates:
                columns[i, places[d]] = after[i]
    products = weighted_squares(both, signs)
    for i in range(size):
        products[i, i] += 1.0
    lower = cholesky(products)
    columns = np.dot(invert(lower)[0], columns)
    return WhitenedVAR(np.dot(var.root, lower), columns, var.degrees, var.variables)


@kernel
def draw_policy_equation(
    rng: Generator, var: WhitenedVAR, loading: Floats, signal: Floats, current: Floats
) -> Floats:
    """The whitened policy equation, (k + n,), given `signal[t] = loading[t] * e_t + N(0, 1)`."""
    size = len(current)
    regressors = size - var.variables
    squares, pull = np.empty(len(signal)), np.empty(len(signal))
    for t in range(len(signal)):
        squares[t], pull[t] = loading[t] ** 2, loading[t] * signal[t]
    precision, score = weighted_squares(var.columns, squares), times(var.columns, pull)
    for i in range(size):
        precision[i, i] += 1.0
    lower = cholesky(precision)
    target = solve_lower(lower, score)

    # The factor's last block describes the variables' weights, the regressors integrated out.
    factor = np.empty((var.variables, var.variables))
    for i in range(var.variables):
        for j in range(var.variables):
            factor[i, j] = lower[regressors + j, regressors + i]
    weights = draw_weights(rng, factor, target[regressors:], var.degrees, current[regressors:])

    # Given those weights, the regressors' are Gaussian.
    for i in range(regressors):
        target[i] += rng.standard_normal()
    assign(target[regressors:], times(factor, weights))
    return solve_transposed(lower, target)


@kernel
def _log_density_of_angle(angle: float, given: tuple[float, float, float, float, float]) -> float:
    along, mixed, across, pull_along, pull_across = given
    cos, sin = np.cos(angle), np.sin(angle)
    square = along * cos**2 + 2.0 * mixed * cos * sin + across * sin**2
    return pull_along * cos + pull_across * sin - 0.5 * square


@kernel
def _log_density_of_log_length(log_length: float, given: tuple[float, float, float]) -> float:
    degrees, square, pull = given
    length = np.exp(log_length)
    return degrees * log_length + pull * length - 0.5 * square * length**2


@kernel
def draw_weights(
    rng: Generator, factor: Floats, target: Floats, degrees: float, current: Floats
) -> Floats:
    """Move `a`, (n,), of density `|a|**(degrees - n) * exp(-|factor @ a - target|**2 / 2)`

    Slice steps turn its direction, the paper's rotation, along random great circles, and then
    change its length.
    """
    size = len(current)
    length = np.sqrt(dot(current, current))
    basis = np.empty((1, size))
    direction = basis[0]
    for i in range(size):
        direction[i] = current[i] / length
    for _ in range(2 * (size - 1)):
        tangent = orthogonal_direction(rng, basis)
        along, across = times(factor, direction), times(factor, tangent)
        circle = (
            length**2 * dot(along, along),
            length**2 * dot(along, across),
            length**2 * dot(across, across),
            length * dot(along, target),
            length * dot(across, target),
        )
        angle = slice_step(rng, _log_density_of_angle, circle, 0.0, 2.0 * np.pi, 1)
        for i in range(size):
            direction[i] = np.cos(angle) * direction[i] + np.sin(angle) * tangent[i]
    along = times(factor, direction)
    ray = (degrees, dot(along, along), dot(along, target))
    width = 2.0 / np.sqrt(degrees)
    length = np.exp(slice_step(rng, _log_density_of_log_length, ray, np.log(length), width, 50))
    for i in range(size):
        direction[i] *= length
    return direction


@kernel
def draw_all_equations(rng: Generator, var: WhitenedVAR, policy: Floats) -> Floats:
    """All equations `E`, (n, k + n), in the data's units, given the whitened first one

    In a basis that starts along the policy equation's weights, the other rows' first column is
    standard normal, and what is left is Bartlett's factor of a Wishart matrix.
    """
    size, regressors = var.variables, len(policy) - var.variables
    basis = np.empty((size, size))
    length = np.sqrt(dot(policy[regressors:], policy[regressors:]))
    for i in range(size):
        basis[0, i] = policy[regressors + i] / length
    for j in range(1, size):
        assign(basis[j], orthogonal_direction(rng, basis[:j]))

    equations = np.empty((size, len(policy)))
    assign(equations[0], solve_transposed(var.root, policy))
    for row in range(1, size):
        whitened = np.zeros(len(policy))
        assign(whitened[:regressors], normals(rng, regressors))
        for j in range(size):
            if j == row:
                weight = np.sqrt(2.0 * rng.standard_gamma(0.5 * (var.degrees - row)))
            elif j == 0 or j > row:
                weight = rng.standard_normal()
            else:
                continue
            for i in range(size):
                whitened[regressors + i] += weight * basis[j, i]
        assign(equations[row], solve_transposed(var.root, whitened))
    return equations
