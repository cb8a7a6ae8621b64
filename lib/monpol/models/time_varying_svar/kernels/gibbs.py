"""The TVP-SVAR's Gibbs sampler: that of Pérez Forero (2018), with steps that make it mix.

An iteration takes about a millisecond, so only its loops are compiled.
"""

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, kernel
from monpol.kernels.steps import Step
from monpol.kernels.volatility import WalkPrior, draw_volatility
from .interweaving import draw_drift, rescale_volatilities
from .lags import (
    draw_by_equation,
    draw_lags,
    draw_lags_in_blocks,
    renew_covariance,
    rescale_lags,
    shift_lags,
)
from .ridge import move_along_ridges
from .state import NOT_TRIED, Problem, State, fitted, matrices, of_matrix, times, whitenings
from .step_sizes import move_with_sds, move_with_steps
from .structure import as_regression, draw_structure
from .vector_walk import draw_step_root

_SHIFT_RATE = 0.3  # With its check of stability, a shift costs half of all the other steps.


def steps(problem: Problem) -> list[Step]:
    chosen: list[Step] = [draw_paths]
    if len(problem.ridges):
        chosen.append(follow_ridges)
    if problem.hyperpriors.any():
        chosen.append(draw_drifts)
    return chosen


def draw_paths(rng: Generator, problem: Problem, state: State) -> None:
    """Each path given the others, with the covariance of its innovations."""
    scaling, unmixing, whitening = whitenings(problem, state)
    update_lags(rng, problem, whitening, state)
    errors = problem.y - fitted(problem, state.coefficients)

    # A, and then C⁻¹. Each leaves residuals that are a stage nearer to the shocks.
    mixed = update_matrix(rng, problem, 1, unmixing, errors, state)
    shocks = update_matrix(rng, problem, 2, scaling, mixed, state)
    draw_volatilities(rng, problem, shocks, state)


def follow_ridges(rng: Generator, problem: Problem, state: State) -> None:
    move_along_ridges(rng, problem, problem.y - fitted(problem, state.coefficients), state)


def update_lags(rng: Generator, problem: Problem, whitening: Floats, state: State) -> None:
    if problem.horseshoe[0]:
        state.accepted[0] = draw_by_equation(rng, problem, whitening, state)
        return
    if rng.random() >= problem.path_rate:
        shifts = rng.random() < _SHIFT_RATE
        state.accepted[0] = shift_lags(rng, problem, whitening, state) if shifts else NOT_TRIED
        return
    if problem.hyperpriors[0] and problem.to_lags.size and rng.random() < 0.3:
        state.accepted[0] = draw_lags_in_blocks(rng, problem, whitening, state)
        rescale_lags(rng, problem, whitening, state)
    else:
        state.accepted[0] = draw_lags(rng, problem, whitening, state)
    prior = problem.coefficient_prior
    state.coefficient_root[:] = draw_step_root(rng, state.coefficients, prior, state.drift[0])
    for _ in range(1 if problem.path_rate > 0.5 else 3):
        renew_covariance(rng, problem, whitening, state)


def update_matrix(
    rng: Generator, problem: Problem, which: int, whitening: Floats, inputs: Floats, state: State
) -> Floats:
    """Returns `matrix @ inputs`, (T, n), which `whitening` turns into the standardised shocks."""
    form, prior, path, root = of_matrix(problem, state, which)
    state.accepted[which] = 1.0
    if len(root):
        data, drift = as_regression(form, whitening, inputs), state.drift[which]
        state.accepted[which] = draw_structure(rng, form, prior, data, path, root)
        move = move_with_sds if problem.horseshoe[which] else move_with_steps
        if not problem.horseshoe[which]:
            root[:] = draw_step_root(rng, path, prior, drift)
        hyperprior = problem.hyperpriors[which]
        state.drift[which] = move(rng, form, prior, drift, hyperprior, data, path, root)
    return times(matrices(form, path), inputs)


def draw_volatilities(rng: Generator, problem: Problem, shocks: Floats, state: State) -> None:
    """Each log variance's path and the variance of its steps, given the `shocks`, (T, n).

    The prior's factor for the offset has the form of the likelihood, so it adds to their squares.
    """
    sizes, walks = (
        np.sqrt(shocks**2 + problem.offsets).T.copy(),
        problem.walks * [1, 1, 1, state.drift[3]],
    )
    hyperprior = problem.hyperpriors[3]
    square = state.drift[3] / hyperprior**2 if hyperprior else 0.0
    paths, steps = state.log_variance, state.step_variance
    state.drift[3] *= _draw_volatilities(rng, sizes, paths, steps, walks, square)


@kernel
def _draw_volatilities(
    rng: Generator, sizes: Floats, paths: Floats, steps: Floats, walks: Floats, square: float
) -> float:
    """An estimated drift, which is `square` times its prior's scale, moves with all the paths.

    Returns its factor.
    """
    for i, own in enumerate(walks):
        walk = WalkPrior(own[0], own[1], own[2], own[3])
        for _ in range(3):  # It is the cheapest step, and the slowest to mix.
            steps[i] = draw_volatility(rng, sizes[i], paths[i], steps[i], walk)
        prior = 2.0 * walk.step_shape, walk.step_scale / steps[i], 0.0
        steps[i] *= rescale_volatilities(rng, sizes[i : i + 1], paths[i : i + 1], prior) ** 2
    factor = rescale_volatilities(rng, sizes, paths, (-1.0, 0.0, square)) ** 2 if square else 1.0
    for i in range(len(steps)):
        steps[i] *= factor
    return factor


def draw_drifts(rng: Generator, problem: Problem, state: State) -> None:
    """Each estimated scale of a prior, given the variances of the steps."""
    priors = problem.coefficient_prior, problem.contemporaneous_prior, problem.unmixing_prior
    roots = state.coefficient_root, state.contemporaneous_root, state.unmixing_root
    for i in np.flatnonzero(problem.hyperpriors * np.append(~problem.horseshoe, True)):
        if i < len(priors):
            power = priors[i].step_degrees * len(roots[i]) / 2
            rate = np.linalg.solve(roots[i] @ roots[i].T, priors[i].step_scale).trace() / 2
        else:
            _, _, shapes, scales = problem.walks.T
            power, rate = shapes.sum(), (scales / state.step_variance).sum()
        state.drift[i] = draw_drift(rng, state.drift[i], power, rate, problem.hyperpriors[i])
