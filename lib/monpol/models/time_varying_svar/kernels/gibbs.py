"""The TVP-SVAR's Gibbs sampler: that of Pérez Forero (2018), with steps that make it mix.

An iteration takes milliseconds, so only its loops are compiled.
"""

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, kernel
from monpol.kernels.steps import Step
from monpol.kernels.volatility import WalkPrior, draw_volatility
from .interweaving import bridges, draw_drift, draw_factor, rescale_volatility
from .lags import draw_lags, draw_lags_in_blocks, renew_covariance, rescale_lags, shift_lags
from .one_parameter import draw_parameter
from .ridge import move_along_ridges
from .state import NOT_TRIED, Form, Problem, State, fitted, matrices, of_matrix, times, whitenings
from .structure import as_regression, draw_structure, shift_structure
from .vector_walk import Observations, VectorPrior, draw_step_root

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
        root[:] = draw_step_root(rng, path, prior, drift)
        hyperprior = problem.hyperpriors[which]
        state.drift[which] = move_with_steps(rng, form, prior, drift, hyperprior, data, path, root)
    return times(matrices(form, path), inputs)


def move_with_steps(
    rng: Generator,
    form: Form,
    prior: VectorPrior,
    drift: float,
    hyperprior: float,
    data: Observations,
    path: Floats,
    root: Floats,
) -> float:
    """Move `path`, (T, m), together with the `root` of its steps. Returns the new `drift`."""
    design, restricted = data.design, form.restricted()
    if restricted and form.in_determinant.any():
        design[:, -1], data.observed[:, -1] = 0.0, 0.0  # The stand-in has served.
    shocks = times(design, path) - data.observed
    if restricted:
        shift_structure(rng, form, prior, design, shocks, path)
    draw_parameters(rng, form, prior, drift, design, shocks, path, root)

    # Interweaving for each parameter that those steps move little or not at all, and then for all.
    groups = [(np.eye(len(root))[k], 0.0) for k in restricted]
    for chosen, own in groups + [(np.ones(len(root)), hyperprior)] * bool(hyperprior):
        wiggles, _ = split = bridges(rng, path, chosen)
        effect = times(design, wiggles)
        factor = draw_factor(
            rng, form, prior, drift, own, chosen, path, root, split, effect, shocks
        )
        path += (factor - 1) * wiggles
        shocks += (factor - 1) * effect
        root *= factor ** chosen[:, None]
        drift *= factor**2 if own else 1.0
    return drift


@kernel
def draw_parameters(
    rng: Generator,
    form: Form,
    prior: VectorPrior,
    drift: float,
    design: Floats,
    shocks: Floats,
    path: Floats,
    root: Floats,
) -> None:
    for k in range(len(root)):
        if not form.in_determinant[k] and (form.signs[k] or rng.random() < 0.5):
            draw_parameter(rng, k, form.signs[k], prior, drift, design, shocks, path, root)


def draw_volatilities(rng: Generator, problem: Problem, shocks: Floats, state: State) -> None:
    """Each log variance's path and the variance of its steps, given the `shocks`, (T, n).

    The prior's factor for the offset has the form of the likelihood, so it adds to their squares.
    """
    sizes, walks = (
        np.sqrt(shocks**2 + problem.offsets).T.copy(),
        problem.walks * [1, 1, 1, state.drift[3]],
    )
    _draw_volatilities(rng, sizes, state.log_variance, state.step_variance, walks)


@kernel
def _draw_volatilities(
    rng: Generator, sizes: Floats, paths: Floats, steps: Floats, walks: Floats
) -> None:
    for i, own in enumerate(walks):
        walk = WalkPrior(own[0], own[1], own[2], own[3])
        for _ in range(3):  # It is the cheapest step, and the slowest to mix.
            steps[i] = draw_volatility(rng, sizes[i], paths[i], steps[i], walk)
        steps[i] = rescale_volatility(rng, sizes[i], paths[i], steps[i], walk)


def draw_drifts(rng: Generator, problem: Problem, state: State) -> None:
    """Each estimated scale of a prior, given the variances of the steps."""
    priors = problem.coefficient_prior, problem.contemporaneous_prior, problem.unmixing_prior
    roots = state.coefficient_root, state.contemporaneous_root, state.unmixing_root
    for i in np.flatnonzero(problem.hyperpriors):
        if i < len(priors):
            power = priors[i].step_degrees * len(roots[i]) / 2
            rate = np.linalg.solve(roots[i] @ roots[i].T, priors[i].step_scale).trace() / 2
        else:
            _, _, shapes, scales = problem.walks.T
            power, rate = shapes.sum(), (scales / state.step_variance).sum()
        state.drift[i] = draw_drift(rng, state.drift[i], power, rate, problem.hyperpriors[i])
