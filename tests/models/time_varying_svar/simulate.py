"""Data from the TVP-SVAR's own parameters."""

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats
from tests.models.recursion import run_forward


def simulate(
    rng: Generator, intercept: Floats, coefficients: Floats, impact: Floats, initial: Floats
) -> Floats:
    """The `initial` rows, and then a row for each date of the paths. `impact` is `A⁻¹ C Σ`."""
    innovations = intercept + np.matvec(impact, rng.standard_normal(intercept.shape))
    return run_forward(coefficients, innovations, initial)
