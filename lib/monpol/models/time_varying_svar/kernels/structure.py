"""The path of a structural matrix whose parameters follow a random walk.

Given the rest of the model, the standardised shocks are linear in that matrix's parameters:

    ε_t = design_t θ_t - observed_t

So the likelihood of `θ_t` is Gaussian, times the matrix's determinant. The prior may fix signs.
"""

from typing import Any

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import multivariate_normal, slice_step
from monpol.kernels.jit import Floats, kernel
from monpol.kernels.linalg import assign, cholesky, dot, eliminate, invert
from .state import Form, add_multiple, matrices, times
from .vector_walk import Observations, VectorPrior, draw_block, random_blocks


def as_regression(form: Form, whitening: Floats, inputs: Floats) -> Observations:
    """For the shocks `whitening[t] @ matrix[t] @ inputs[t]`, from (T, n, n) and (T, n).

    It leaves out the first shocks, as far as no parameter reaches them. It has a last row of zeros
    if the determinant needs a stand-in.
    """
    (dates, size), count = inputs.shape, len(form.basis)
    reached = np.dot(whitening.any(axis=0), form.basis.any(axis=(0, 2)))
    first = int(np.argmax(np.append(reached, True)))
    rows, whitening = size - first + int(form.in_determinant.any()), whitening[:, first:]
    observed, design = np.zeros((dates, rows)), np.zeros((dates, rows, count))
    observed[:, : size - first] = -np.einsum("tij,tj->ti", whitening, inputs @ form.fixed.T)
    effects = inputs @ form.basis.T.reshape(size, size * count)
    design[:, : size - first] = whitening @ effects.reshape(dates, size, count)
    return Observations(observed, design, np.eye(rows)[None].repeat(dates, axis=0))


def draw_structure(
    rng: Generator, form: Form, prior: VectorPrior, data: Observations, path: Floats, root: Floats
) -> float:
    """Move `path`, (T, m), whose steps have this `root`. Returns the share of dates that moved.

    With a constant determinant and no signs, the draw is exact. Otherwise it goes block by block.
    """
    if form.restricted():
        return _draw_in_blocks(rng, form, prior, data, path, root)
    rng.random(2)  # As the blocks take, so that a seed gives the draws on record.
    path[:] = draw_block(rng, data, prior, path, root, 0, len(path))
    return 1.0


@kernel
def _draw_in_blocks(
    rng: Generator, form: Form, prior: VectorPrior, data: Observations, path: Floats, root: Floats
) -> float:
    dates, moved = len(path), 0
    ends = random_blocks(rng, dates, np.sqrt(dates), 2.0 * dates)
    for i in range(len(ends) - 1):
        accepted = move_block(rng, form, prior, data, path, root, ends[i], ends[i + 1])
        moved += accepted * (ends[i + 1] - ends[i])
    return moved / dates


@kernel
def move_block(
    rng: Generator,
    form: Form,
    prior: VectorPrior,
    data: Observations,
    path: Floats,
    root: Floats,
    first: int,
    last: int,
) -> bool:
    """A Metropolis step for the dates from `first` up to `last`, given their two neighbours.

    The proposal is the Gaussian part of the posterior, with a stand-in for the determinant. Near
    a point `θ°`, `log |det|` is about `-(1 - δ)² / 2` plus a constant, where `δ = g'(θ - θ°)` and
    `g` is its gradient. That is one more observation. `θ°` comes from the neighbours alone, so the
    proposal does not depend on what it would replace.
    """
    varies, gradient, target = form.in_determinant.any(), np.zeros(len(root)), 1.0
    if varies:
        before = path[first - 1] if first else path[last] if last < len(path) else prior.first_mean
        centre = before.copy()
        for k in range(len(centre) if last < len(path) else 0):
            centre[k] = 0.5 * (before[k] + path[last, k])
        inverse, _ = invert(matrices(form, centre.reshape(1, -1))[0])
        for k in range(len(gradient)):
            gradient[k] = dot(form.basis[k].ravel(), inverse.T.copy().ravel())
        target += dot(gradient, centre)
        for t in range(first, last):
            data.observed[t, -1] = target
            assign(data.design[t, -1], gradient)
    new, now = draw_block(rng, data, prior, path, root, first, last), path[first:last]
    if not has_its_signs(form, new):
        return False
    if varies:
        gain = log_determinant(form, new) - log_determinant(form, now)
        for t in range(len(new)):
            gain += 0.5 * (
                (target - dot(gradient, new[t])) ** 2 - (target - dot(gradient, now[t])) ** 2
            )
        if not np.log(rng.random()) < gain:
            return False
    assign(now, new)
    return True


@kernel
def has_its_signs(form: Form, path: Floats) -> bool:
    wrong = 0
    for k, sign in enumerate(form.signs):
        for t in range(len(path) if sign else 0):
            wrong += sign * path[t, k] <= 0.0
    return wrong == 0


@kernel
def shift_structure(
    rng: Generator, form: Form, prior: VectorPrior, design: Floats, shocks: Floats, path: Floats
) -> None:
    """Slice steps that add one vector to all dates of `path`, (T, m). The `shocks`, (T, n), follow.

    Where the parameters drift little, a block's neighbours hold it in place. The directions are
    random, with the covariance that the Gaussian part of the posterior gives such a vector.
    """
    rows, count = design.reshape(-1, path.shape[1]), path.shape[1]
    precision, direction = np.dot(rows.T, rows), np.empty(path.shape)
    for k in range(count):
        precision[k, k] += prior.first_root[k, k] ** -2
    for _ in range(2):
        shift = multivariate_normal(rng, cholesky(precision), np.zeros(count))
        for t in range(len(path)):
            assign(direction[t], shift)
        effect = times(design, direction)
        square, product, limits, varies = along(form, path, direction, effect, shocks)
        for k in range(count):
            weight = shift[k] / prior.first_root[k, k] ** 2
            square, product = (
                square + weight * shift[k],
                product + weight * (path[0, k] - prior.first_mean[k]),
            )
        line = (square, product, limits, varies), form, path, direction
        distance = slice_step(rng, log_likelihood_along, line, 0.0, 3.0 / np.sqrt(square), 4)
        add_multiple(path, distance, direction)
        add_multiple(shocks, distance, effect)


@kernel
def along(form: Form, path: Floats, direction: Floats, effect: Floats, shocks: Floats) -> Any:
    """What the likelihood needs on the line through `path` in a `direction`, both (T, m).

    That has this `effect` on the `shocks`, both (T, n). The limits are where a sign would turn.
    """
    varies, lowest, highest = False, -np.inf, np.inf
    for k, sign in enumerate(form.signs):
        for t in range(len(path)):
            if direction[t, k]:
                varies, limit = varies or form.in_determinant[k], -path[t, k] / direction[t, k]
                lowest = max(lowest, limit) if sign and limit < 0.0 else lowest
                highest = min(highest, limit) if sign and limit > 0.0 else highest
    flat = effect.ravel()
    return dot(flat, flat), dot(flat, shocks.ravel()), (lowest, highest), varies


@kernel
def log_likelihood_along(distance: float, line: Any) -> float:
    (square, product, limits, varies), form, path, direction = line
    if not limits[0] < distance < limits[1]:
        return -np.inf
    total = -distance * (product + 0.5 * distance * square)
    if varies:
        moved = path.copy()
        add_multiple(moved, distance, direction)
        total += log_determinant(form, moved)
    return total


@kernel
def log_determinant(form: Form, path: Floats) -> float:
    """The sum of `log |det|` over the dates of `path`, (T, m)."""
    total, nothing = 0.0, np.empty((len(form.fixed), 0))
    for matrix in matrices(form, path):
        total += eliminate(matrix, nothing)
    return total
