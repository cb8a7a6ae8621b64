"""Data from the Markov-switching SVAR's own parameters."""

from collections.abc import Mapping

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, Integers
from monpol.kernels.var import propagate_switching


def simulate(rng: Generator, parameters: Mapping[str, np.ndarray], initial: Floats) -> Floats:
    """The data, `initial` rows first. `parameters` are one draw, named as a posterior's are."""
    precision = parameters["precision"][parameters["variance_path"] - 1]
    residuals = rng.standard_normal(precision.shape) / np.sqrt(precision)
    system = (parameters[name][None] for name in ("contemporaneous", "coefficients", "intercept"))
    contemporaneous, coefficients, intercept = system
    regimes = parameters["coefficient_path"][None] - 1
    return solve(contemporaneous, coefficients, intercept, regimes, residuals[None], initial)[0]


def solve(
    contemporaneous: Floats,
    coefficients: Floats,
    intercept: Floats,
    regimes: Integers,
    residuals: Floats,
    initial: Floats,
) -> Floats:
    """For each draw, the data that leave these structural residuals along this path of regimes."""
    inverse = np.linalg.inv(contemporaneous)
    innovations = np.zeros(residuals.shape)
    for k in range(inverse.shape[1]):
        in_regime = (residuals + intercept[:, k, None]) @ inverse[:, k].mT
        innovations += (regimes == k)[..., None] * in_regime
    paths = np.concat([np.broadcast_to(initial, (len(inverse), *initial.shape)), innovations], 1)
    propagate_switching(inverse[:, :, None] @ coefficients, regimes.astype(np.int64), paths)
    return paths
