"""The covariances of the random walks' steps, of which a posterior keeps only the diagonals."""

from collections.abc import Iterable, Iterator

import numpy as np
import xarray as xr
from numpy.random import Generator

from monpol.analysis.reduced_form import joined_rows
from monpol.kernels.jit import Floats
from .kernels.state import Problem
from .kernels.vector_walk import VectorPrior, draw_step_root
from .linear_form import Structure
from .prior import DRIFTS


def step_roots(
    rng: Generator, draws: xr.Dataset, structure: Structure, problem: Problem, to_data: Floats
) -> tuple[Floats, Floats]:
    """By draw, roots for the data's coefficients and for the structure, drawn given the paths."""
    values, count = draws.structure.to_numpy(), draws.sizes["draw"]
    drifts = [draws[name].to_numpy() if name in draws else np.ones(count) for name in DRIFTS]
    roots = _roots(rng, _coefficient_paths(draws, to_data), problem.coefficient_prior, drifts[0])
    on_rows = to_data.T @ roots.reshape(count, -1, len(to_data), roots.shape[-1])

    on_structure, first = np.zeros((count, *values.shape[-1:] * 2)), 0
    priors = problem.contemporaneous_prior, problem.unmixing_prior
    for i, paths in enumerate(structure.split(values)):
        own = slice(first, first := first + paths.shape[-1])
        if paths.size:
            on_structure[:, own, own] = _roots(rng, paths, priors[i], drifts[i + 1])
    return on_rows.reshape(roots.shape), on_structure


def _coefficient_paths(draws: xr.Dataset, to_data: Floats) -> Iterator[Floats]:
    """In the sampler's units, by date and coefficient. One draw's at a time stays in the cache."""
    names = [name for name in ("intercept", "coefficients", "exogenous") if name in draws]
    from_data = np.linalg.inv(to_data)
    for parts in zip(*(draws[name].to_numpy() for name in names), strict=True):
        rows = joined_rows(dict(zip(names, parts, strict=True)))
        yield (rows.reshape(-1, len(from_data)) @ from_data).reshape(len(rows), -1)


def _roots(rng: Generator, paths: Iterable[Floats], prior: VectorPrior, drifts: Floats) -> Floats:
    pairs = zip(paths, drifts, strict=True)
    return np.array([draw_step_root(rng, path, prior, drift) for path, drift in pairs])
