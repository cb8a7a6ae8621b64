"""A step of the volatilities of many simulated futures."""

from numpy.random import Generator

from monpol.kernels.jit import Floats
from monpol.kernels.lanes import in_place


@in_place
def autoregress(
    rng: Generator, persistence: Floats, sd: Floats, before: Floats, after: Floats
) -> None:
    """From `before` to `after`, (D, N, n), with a `persistence` and a steps' `sd`, (D, 1, n)."""
    for draw in range(len(before)):
        for particle in range(before.shape[1]):
            for i in range(before.shape[2]):
                after[draw, particle, i] = (
                    sd[draw, 0, i] * rng.standard_normal()
                    + persistence[draw, 0, i] * before[draw, particle, i]
                )
