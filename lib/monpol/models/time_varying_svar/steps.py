"""The covariances of the random walks' steps, of which a posterior keeps only the diagonals."""

import numpy as np
import xarray as xr
from numpy.random import Generator

from monpol.analysis.reduced_form import joined_rows
from monpol.kernels.jit import Floats
from .kernels.horseshoe import draw_centred
from .kernels.state import Problem
from .kernels.vector_walk import VectorPrior, draw_step_root
from .linear_form import Structure
from .prior import DRIFTS

_ROUNDS = 4  # of a Gibbs sampler that forgets its start at the rate 1 / T


def step_roots(
    rng: Generator, draws: xr.Dataset, structure: Structure, problem: Problem, to_data: Floats
) -> tuple[Floats, Floats]:
    """By draw, roots for the data's coefficients and for the structure, drawn given the paths."""
    rows, sds = joined_rows(draws) @ np.linalg.inv(to_data), draws.structure_step_sd.to_numpy()
    count, dates, size, width = rows.shape
    drifts = [draws[name].to_numpy() if name in draws else np.ones(count) for name in DRIFTS]
    if problem.horseshoe[0]:
        rotation = problem.rotation
        paths = (rotation.rows @ rows).reshape(count, dates, -1)
        scales = rotation.unit * np.sqrt(drifts[0]).repeat(width, axis=1)
        on_rows = np.kron(rotation.inverse, to_data.T) * _sds(rng, paths, scales)[:, None]
    else:
        roots = _roots(rng, rows.reshape(count, dates, -1), problem.coefficient_prior, drifts[0])
        on_rows = (to_data.T @ roots.reshape(count, size, width, -1)).reshape(roots.shape)

    on_structure, first = sds[:, None] * np.eye(sds.shape[1]), 0
    priors = problem.contemporaneous_prior, problem.unmixing_prior
    for i, paths in enumerate(structure.split(draws.structure.to_numpy())):
        own = slice(first, first := first + paths.shape[-1])
        if paths.size and not problem.horseshoe[i + 1]:
            on_structure[:, own, own] = _roots(rng, paths, priors[i], drifts[i + 1])
    return on_rows, on_structure


def _roots(rng: Generator, paths: Floats, prior: VectorPrior, drifts: Floats) -> Floats:
    pairs = zip(paths, drifts, strict=True)
    return np.array([draw_step_root(rng, path.copy(), prior, drift) for path, drift in pairs])


def _sds(rng: Generator, paths: Floats, scales: Floats) -> Floats:
    sds = np.sqrt((np.diff(paths, axis=1) ** 2).mean(axis=1))
    for draw in np.arange(len(paths)).repeat(_ROUNDS):
        draw_centred(rng, paths[draw], scales[draw], sds[draw])
    return sds
