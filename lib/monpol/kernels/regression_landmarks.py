"""Where a switching regression's chain may leap to: a mixture of normals, one for each landmark."""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import multivariate_normal
from monpol.kernels.jit import Floats, Integers, kernel


class Landmarks(NamedTuple):
    rate: float  # the share of sweeps that try a leap
    parts: Integers  # by landmark and regressor
    factors: Floats  # by landmark, the lower Cholesky factor of the coefficients' precision
    whitened: Floats  # by landmark, that factor's transpose times their mean
    log_variance: Floats  # a typical path


NO_LANDMARKS = Landmarks(
    0.0, np.empty((0, 0), np.int64), np.empty((0, 0, 0)), np.empty((0, 0)), np.empty(0)
)


@kernel
def propose(rng: Generator, landmarks: Landmarks) -> tuple[Integers, Floats]:
    """A landmark's parts, and coefficients from its normal."""
    j = int(rng.random() * len(landmarks.parts))
    return landmarks.parts[j], multivariate_normal(rng, landmarks.factors[j], landmarks.whitened[j])


@kernel
def log_proposal(landmarks: Landmarks, parts: Integers, coefficients: Floats) -> float:
    """The log density of `propose`, but for a constant."""
    total = -np.inf
    for j, factor in enumerate(landmarks.factors):
        differences = 0
        for k, part in enumerate(parts):
            differences += landmarks.parts[j, k] != part
        if differences == 0:
            log_density = 0.0
            for i in range(len(coefficients)):
                distance = -landmarks.whitened[j, i]
                for m in range(i, len(coefficients)):
                    distance += factor[m, i] * coefficients[m]
                log_density += np.log(factor[i, i]) - 0.5 * distance**2
            total = np.logaddexp(total, log_density)
    return total
