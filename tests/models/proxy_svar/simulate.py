"""Data from the proxy SVAR's own parameters, which the sampler's tests need."""

from collections.abc import Mapping

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats
from tests.models.recursion import run_forward


def simulate(
    rng: Generator, parameters: Mapping[str, Floats], initial: Floats
) -> tuple[Floats, Floats]:
    """The data, `initial` rows first, and the instrument at each later date.

    `parameters` are named as a posterior's draws are. `relevance` has a value for every date.
    """
    root = np.linalg.cholesky(parameters["covariance"])
    relevance = parameters["relevance"]
    standard = rng.standard_normal((len(relevance), len(root)))
    errors = parameters["intercept"] + standard @ root.T
    values = run_forward(parameters["coefficients"], errors, initial)
    shock = standard @ np.linalg.solve(root, parameters["impact"])
    noise = parameters["noise_sd"] * rng.standard_normal(len(shock))
    return values, parameters.get("instrument_mean", 0.0) + relevance * shock + noise
