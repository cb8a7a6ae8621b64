"""Where a chain of the TVI-SVAR begins."""

from typing import Any

import numpy as np
import pandas as pd
from numpy.random import Generator

from monpol.data.checks import listed
from monpol.kernels.jit import Floats, Integers
from .kernels.state import Problem, State


def random_state(rng: Generator, problem: Problem, history: Integers | None = None) -> State:
    """Least squares for the lags. The rows are random, and so is how often the regime changes."""
    (size, dates), regimes = problem.y.shape, len(problem.concentration)
    coefficients = problem.y @ problem.regressors.T
    spread = (problem.y - coefficients @ problem.regressors).std(axis=1)
    pattern = rng.integers(problem.counts, size=(regimes, size))
    free = problem.candidates[np.arange(size), pattern]
    structure = free * rng.standard_normal(free.shape) / spread
    moves = rng.integers(regimes, size=dates) * (rng.random(dates) < 10 ** rng.uniform(-2, -0.7))
    path = moves.cumsum() % regimes
    if history is not None:
        path = history.copy()
    elif np.bincount(path, minlength=regimes).min() < problem.least_dates:
        path = np.roll(np.arange(dates) * regimes // dates, rng.integers(dates))
    return State(
        coefficients,
        structure,
        pattern,
        latent=rng.normal(0, 0.1, (size, dates)),
        omega=rng.uniform(0.1, 0.4, (size, regimes)),
        persistence=np.asarray(rng.uniform(0.7, 0.98, size)),
        omega_variance=np.full(size, 0.1),
        transition=np.full((regimes, regimes), 1 / regimes),
        initial=np.full(regimes, 1 / regimes),
        path=path,
        row_shrinkage=np.full(2 * size + 1, (spread**-2).max()),
        lag_shrinkage=np.ones(2 * size + 1),
        log_likelihood=np.zeros(1),
    )


def checked_structure(
    structure: Any, problem: Problem, equations: list[str], variables: pd.Index
) -> tuple[Floats, Integers]:
    """By regime the matrix, and for each row the candidate with the most zeros that allows it."""
    size, regimes = len(problem.y), len(problem.concentration)
    if isinstance(structure, list | tuple):
        structure = [_by_label(one, equations, variables) for one in structure]
    structure = _by_label(structure, equations, variables)
    try:
        matrices = np.broadcast_to(np.array(structure, float), (regimes, size, size))
    except (TypeError, ValueError):
        raise ValueError(
            f"structure must be a matrix of {size} rows and columns, or {regimes} of them."
        ) from None
    if not np.isfinite(matrices).all() or not np.linalg.slogdet(matrices).sign.all():
        raise ValueError("Each matrix of structure must be finite and invertible.")
    allowed = (problem.candidates | (matrices[:, :, None] == 0)).all(axis=3)
    for name, possible in zip(equations, allowed.any(axis=2).all(axis=0), strict=True):
        if not possible:
            raise ValueError(f"No candidate of equation {name!r} allows its row of structure.")
    return matrices, np.where(allowed, problem.candidates.sum(axis=2), size + 1).argmin(axis=2)


def _by_label(matrix: Any, equations: list[str], variables: pd.Index) -> Any:
    """A DataFrame's named rows and columns, in the model's order."""
    if not isinstance(matrix, pd.DataFrame):
        return matrix
    for axis, names in enumerate((equations, list(variables))):
        if not isinstance(labels := matrix.axes[axis], pd.RangeIndex):
            if sorted(map(str, labels)) != sorted(names):
                raise ValueError(
                    f"structure has the labels {listed(labels, 12)}, where the model has "
                    f"{listed(pd.Index(names), 12)}."
                )
            matrix = matrix.rename(str, axis=axis).reindex(names, axis=axis)
    return matrix
