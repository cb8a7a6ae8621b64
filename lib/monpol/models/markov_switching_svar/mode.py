"""The posterior mode of the Markov-switching SVAR, block by block.

Each round smooths the regimes, and then maximises the expected log posterior in the equations, in
their precisions and in the transitions. No round can lower the posterior (Meng and Rubin 1993).
"""

import numpy as np

from monpol.kernels.jit import Floats
from monpol.kernels.regimes import kim_smoother
from .kernels.equations import Moments, row_factor
from .kernels.likelihood import Parameters, Problem, joint_transition, log_prior, run_filter

_MOST_ROUNDS, _TOLERANCE = 2000, 1e-6
_EDGE = 1e-10  # A regime that empties has its mode on the boundary.


def climb(problem: Problem, start: Parameters) -> tuple[Parameters, float]:
    """The mode above `start`, and the log of likelihood times prior there."""
    parameters = Parameters(*(array.copy() for array in start))
    shape = len(parameters.rows), len(parameters.precision)
    height = -np.inf
    for _ in range(_MOST_ROUNDS):
        filtered, log_likelihood = run_filter(problem, parameters)
        before, height = height, log_likelihood + log_prior(problem, parameters)
        if height - before < _TOLERANCE:
            return parameters, height
        smoothed, moves = kim_smoother(filtered, joint_transition(parameters))
        weights = (smoothed[1:].T * problem.explained).reshape(*shape, -1)
        moves = moves.reshape(*shape, *shape)
        products = (problem.data.T * weights[:, :, None]) @ problem.data
        moments = Moments(products, weights.sum(axis=(1, 2)), weights.sum(axis=(0, 2)))
        _fit_equations(problem, moments, parameters)
        _fit_precisions(problem, moments, parameters)
        _fit_staying(parameters.coefficient_staying, moves.sum(axis=(1, 3)), problem.staying_odds)
        _fit_staying(parameters.variance_staying, moves.sum(axis=(0, 2)), problem.staying_odds)
    raise FloatingPointError(
        f"The search for the mode had not settled after {_MOST_ROUNDS} rounds."
    )


def _fit_equations(problem: Problem, moments: Moments, parameters: Parameters) -> None:
    """All rows at once, with their lags concentrated out, in units of their standard errors."""
    from scipy.optimize import minimize

    rows = parameters.rows
    regimes, size, width = rows.shape
    lags, blocks, current = width - size, [], []
    for j in range(size):
        free, span = problem.free[j, : problem.sizes[j]], regimes // problem.copies[j]
        for first in range(0, regimes, span):
            lower = row_factor(problem, moments, parameters.precision, j, first, 0.0)
            block = np.zeros((*rows.shape, len(free) - lags))
            block[first : first + span, j][:, free] = np.linalg.inv(lower.T)[:, lags:]
            blocks.append(block)
            current.append((lower.T @ rows[first, j, free])[lags:])
    to_rows = np.concat(blocks, axis=-1)
    to_matrices = to_rows[:, :, lags:].reshape(regimes * size * size, -1)
    counts = moments.coefficient_counts

    def loss(x: Floats) -> tuple[float, Floats]:
        matrices = (to_matrices @ x).reshape(regimes, size, size)
        slope = counts[:, None, None] * np.linalg.inv(matrices).mT
        return x @ x / 2 - counts @ np.linalg.slogdet(matrices)[1], x - slope.ravel() @ to_matrices

    options = {"ftol": 1e-13, "gtol": 1e-5}
    rows[:] = to_rows @ minimize(loss, np.concat(current), (), "L-BFGS-B", True, options=options).x


def _fit_precisions(problem: Problem, moments: Moments, parameters: Parameters) -> None:
    squares = np.einsum("kja,kvab,kjb->vj", parameters.rows, moments.products, parameters.rows)
    shapes = problem.precision_shape - 1 + moments.variance_counts[:, None] / 2
    parameters.precision[1:] = np.maximum(shapes / (problem.precision_rate + squares / 2), _EDGE)[
        1:
    ]


def _fit_staying(staying: Floats, moves: Floats, odds: float) -> None:
    if len(staying) > 1:
        stays = np.maximum(odds * (len(staying) - 1) - 1 + moves.diagonal(), _EDGE)
        leaves = moves.sum(axis=1) - moves.diagonal()
        staying[:] = np.clip(stays / (stays + leaves), _EDGE, 1 - _EDGE)
