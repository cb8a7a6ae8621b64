"""The path of the lag coefficients. Rejecting an explosive draw is a Metropolis step.

`whitening`, (T, n, n), is `Σ_t⁻¹ C_t⁻¹ A_t`, which turns the forecast errors into the shocks.
"""

from itertools import pairwise

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import multivariate_normal
from monpol.kernels.jit import Floats
from monpol.kernels.linalg import cholesky, solve_lower
from .equations import move_equations
from .interweaving import bridges, draw_factor, log_half_cauchy
from .stability import all_stable
from .state import Form, Problem, State, fitted, times
from .vector_walk import Observations, draw_block, draw_step_root, log_likelihood, random_blocks

_NO_FORM = Form(np.empty((0, 0)), np.empty((0, 0, 0)), np.empty(0, bool), np.empty(0))


def draw_lags(rng: Generator, problem: Problem, whitening: Floats, state: State) -> float:
    """By the simulation smoother. Returns the share of the dates that moved.

    An estimated drift moves first, with `Q` in proportion and the path integrated out. If the path
    is then explosive, all three stay as they were.
    """
    data, prior = as_observations(problem, whitening), problem.coefficient_prior
    path, root, factor = state.coefficients, state.coefficient_root, 1.0
    if hyperprior := problem.hyperpriors[0]:
        factor = np.exp(rng.normal(0, 1.5 * rng.random()))
        before, after = (
            log_likelihood(data, prior, one * root)
            + log_half_cauchy(one * np.sqrt(state.drift[0]), hyperprior)
            for one in (1.0, factor)
        )
        factor = factor if np.log(rng.random()) < after - before else 1.0
    new = draw_block(rng, data, prior, path, factor * root, 0, len(path))
    return _keep_with_drift(problem, state, new, factor)


def draw_lags_in_blocks(rng: Generator, problem: Problem, whitening: Floats, state: State) -> float:
    """For an estimated drift, which can be so large that hardly any whole path is stable."""
    data, path, moved = as_observations(problem, whitening), state.coefficients, 0
    for first, last in pairwise(
        random_blocks(rng, len(path), np.sqrt(len(path)), float(len(path)))
    ):
        prior, root = problem.coefficient_prior, state.coefficient_root
        new = draw_block(rng, data, prior, path, root, first, last)
        moved += (last - first) * _keep_if_stable(problem, path[first:last], new)
    return moved / len(path)


def draw_by_equation(rng: Generator, problem: Problem, whitening: Floats, state: State) -> float:
    """Under the horseshoe prior, with the sizes of the steps. Returns the share of moves kept."""
    (dates, size), rotation, path = problem.y.shape, problem.rotation, state.coefficients
    directions = (whitening @ rotation.inverse).transpose(2, 0, 1).copy()
    shocks = times(whitening, problem.y - fitted(problem, path))
    rows = path.reshape(dates, size, -1)
    rotated, sds = (rotation.rows @ rows).swapaxes(0, 1).copy(), state.rotated_sds
    given = (
        problem.regressors,
        problem.to_lags,
        rotation,
        problem.hyperpriors[0],
        directions,
        shocks,
    )
    moved = move_equations(rng, *given, rows @ problem.to_lags, rotated, sds, state.equation_drift)
    np.matmul(rotation.inverse, rotated.swapaxes(0, 1), out=rows)
    return moved


def shift_lags(rng: Generator, problem: Problem, whitening: Floats, state: State) -> float:
    """Add one vector to the coefficients of all dates, from its normal full conditional.

    Where they drift little, this does nearly as much as the smoother, at a fraction of its cost.
    """
    (dates, size), regressors, path = problem.y.shape, problem.regressors, state.coefficients
    weights, count = whitening.mT @ whitening, regressors.shape[1]
    squares = (regressors[:, None] * regressors[..., None]).reshape(dates, -1)
    sums = (weights.reshape(dates, -1).T @ squares).reshape(size, size, count, count)
    precision = problem.first_precision + sums.swapaxes(1, 2).reshape(size * count, -1)
    score = (times(weights, problem.y - fitted(problem, path)).T @ regressors).ravel()
    score -= problem.first_precision @ (path[0] - problem.coefficient_prior.first_mean)
    try:
        lower = cholesky(precision)
    except FloatingPointError:
        lower = np.zeros_like(precision)
    # A shock's variance has collapsed, and left the precision too few digits.
    if (lower.diagonal() ** 2 < 1e-10 * precision.diagonal()).any():
        return draw_lags(rng, problem, whitening, state)
    shift = multivariate_normal(rng, lower, solve_lower(lower, score))
    return _keep_if_stable(problem, path, path + shift)


def rescale_lags(rng: Generator, problem: Problem, whitening: Floats, state: State) -> None:
    """Interweaving for an estimated drift: with the path and the covariance of its steps."""
    path, root, chosen = (
        state.coefficients,
        state.coefficient_root,
        np.ones(len(state.coefficient_root)),
    )
    wiggles, _ = split = bridges(rng, path, chosen)
    shocks = times(whitening, problem.y - fitted(problem, path))
    effect = -times(whitening, fitted(problem, wiggles))
    prior = problem.coefficient_prior, state.drift[0], problem.hyperpriors[0]
    factor = draw_factor(rng, _NO_FORM, *prior, chosen, path, root, split, effect, shocks)
    _keep_with_drift(problem, state, path + (factor - 1) * wiggles, factor)


def renew_covariance(rng: Generator, problem: Problem, whitening: Floats, state: State) -> None:
    """Propose `Q` from its prior, and keep the path's mean and its standardised steps.

    Given the path, `Q` can hardly move. Where the data say little of the drift, this frees it.
    """
    path, prior = state.coefficients, problem.coefficient_prior

    def misfit(path: Floats) -> float:
        shocks, first = (
            times(whitening, problem.y - fitted(problem, path)),
            path[0] - prior.first_mean,
        )
        return float((shocks**2).sum() + first @ problem.first_precision @ first) / 2

    proposed, mean = draw_step_root(rng, path[:1], prior, state.drift[0]), path.mean(axis=0)
    # Only a root that is a function of `Q` defines the standardised steps.
    old, root = (cholesky(one @ one.T) for one in (state.coefficient_root, proposed))
    new = mean + (path - mean) @ np.linalg.solve(old.T, root.T)
    if np.log(rng.random()) < misfit(path) - misfit(new) and _keep_if_stable(problem, path, new):
        state.coefficient_root[:] = root


def as_observations(problem: Problem, whitening: Floats) -> Observations:
    design = np.repeat(problem.regressors[:, None], problem.y.shape[1], axis=1)
    roots = np.linalg.inv(whitening).astype(float, copy=False)
    return Observations(problem.y, design, roots, stride=design.shape[2])


def _keep_with_drift(problem: Problem, state: State, new: Floats, factor: float) -> bool:
    if stable := _keep_if_stable(problem, state.coefficients, new):
        state.coefficient_root[:] *= factor
        state.drift[0] *= factor**2
    return stable


def _keep_if_stable(problem: Problem, path: Floats, new: Floats) -> bool:
    if problem.to_lags.size:
        on_lags = new.reshape(-1, len(problem.to_lags)) @ problem.to_lags
        if not all_stable(on_lags.reshape(len(new), problem.y.shape[1], -1)):
            return False
    path[:] = new
    return True
