"""Data from the TVI-SVAR's own parameters."""

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats
from tests.models.recursion import run_forward


def simulate(
    rng: Generator,
    intercept: Floats,
    coefficients: Floats,
    structure: Floats,
    log_variance: Floats,
    initial: Floats,
) -> Floats:
    """The `initial` rows, and then a row for each date of `structure` and `log_variance`."""
    shocks = np.exp(log_variance / 2) * rng.standard_normal(log_variance.shape)
    errors = np.linalg.solve(structure, shocks[..., None])[..., 0]
    return run_forward(coefficients, intercept + errors, initial)
