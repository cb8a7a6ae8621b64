"""The covariances of the random walks' steps, of which a posterior keeps only the diagonals."""

from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import xarray as xr
from numpy.random import Generator

from monpol.analysis.reduced_form import joined_rows
from monpol.kernels.jit import Floats
from .kernels.horseshoe import draw_centred
from .kernels.state import Problem, Rotation
from .kernels.vector_walk import VectorPrior, draw_step_root
from .linear_form import Structure
from .prior import DRIFTS

_ROUNDS = 4  # of a Gibbs sampler that forgets all but about 1 / T of its start in each


def step_roots(
    rng: Generator, draws: xr.Dataset, structure: Structure, problem: Problem, to_data: Floats
) -> tuple[Floats, Floats]:
    """By draw, roots for the data's coefficients and for the structure, drawn given the paths."""
    values, count = draws.structure.to_numpy(), draws.sizes["draw"]
    drifts: list[Any] = [
        draws[name].to_numpy() if name in draws else np.ones(count) for name in DRIFTS
    ]
    paths = _coefficient_paths(draws, to_data)
    if problem.horseshoe[0]:
        sds = [
            _rotated_sds(rng, problem.rotation, *one) for one in zip(paths, drifts[0], strict=True)
        ]
        on_rows = np.kron(problem.rotation.inverse, to_data.T) * np.array(sds)[:, None]
    else:
        roots = _roots(rng, paths, problem.coefficient_prior, drifts[0])
        on_rows = (to_data.T @ roots.reshape(count, -1, len(to_data), roots.shape[-1])).reshape(
            roots.shape
        )

    on_structure, first = draws.structure_step_sd.to_numpy()[:, None] * np.eye(values.shape[-1]), 0
    priors = problem.contemporaneous_prior, problem.unmixing_prior
    for i, part in enumerate(structure.split(values)):
        own = slice(first, first := first + part.shape[-1])
        if part.size and not problem.horseshoe[i + 1]:
            on_structure[:, own, own] = _roots(rng, part, priors[i], drifts[i + 1])
    return on_rows, on_structure


def _coefficient_paths(draws: xr.Dataset, to_data: Floats) -> Iterator[Floats]:
    """In the sampler's units, by date and coefficient. One draw's at a time stays in the cache."""
    names = [name for name in ("intercept", "coefficients", "exogenous") if name in draws]
    from_data = np.linalg.inv(to_data)
    for parts in zip(*(draws[name].to_numpy() for name in names), strict=True):
        rows = joined_rows(dict(zip(names, parts, strict=True)))
        yield (rows.reshape(-1, len(from_data)) @ from_data).reshape(len(rows), -1)


def _rotated_sds(rng: Generator, rotation: Rotation, path: Floats, drifts: Floats) -> Floats:
    rotated = (rotation.rows @ path.reshape(len(path), len(drifts), -1)).reshape(path.shape)
    sds = np.sqrt((np.diff(rotated, axis=0) ** 2).mean(axis=0))
    scales = rotation.unit * np.sqrt(drifts).repeat(len(sds) // len(drifts))
    for _ in range(_ROUNDS):
        draw_centred(rng, rotated, scales, sds)
    return sds


def _roots(rng: Generator, paths: Iterable[Floats], prior: VectorPrior, drifts: Floats) -> Floats:
    pairs = zip(paths, drifts, strict=True)
    return np.array([draw_step_root(rng, path, prior, drift) for path, drift in pairs])
