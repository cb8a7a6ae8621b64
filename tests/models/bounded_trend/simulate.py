"""Data from the bounded trend's own parameters."""

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats
from monpol.models.bounded_trend.kernels.gibbs import State


def simulate(rng: Generator, state: State, first: float) -> Floats:
    """Inflation at each date of the trend, beginning with `first`."""
    inflation = [first]
    for t, shock in enumerate(rng.normal(0, np.exp(state.log_variance / 2))):
        gap = state.persistence[t] * (inflation[t] - state.trend[t]) + shock
        inflation.append(state.trend[t + 1] + gap)
    return np.array(inflation)
