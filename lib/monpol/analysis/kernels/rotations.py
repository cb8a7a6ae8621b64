"""A shock's direction, uniform among those that meet sign restrictions."""

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, kernel


@kernel
def find_directions(rng: Generator, restrictions: Floats, tries: int) -> Floats:
    """For each draw a unit `q` with `restrictions @ q > 0`, by rejection; zeros if none is found.

    `restrictions` is (D, rows, n). A try serves for `q` and for `-q`, of which only one can do.
    """
    draws, rows, size = restrictions.shape
    found, q = np.zeros((draws, size)), np.empty(size)
    for draw in range(draws):
        for _ in range(tries):
            length = 0.0
            for j in range(size):
                q[j] = rng.standard_normal()
                length += q[j] ** 2
            side, met = 0.0, 0
            for row in range(rows):
                value = 0.0
                for j in range(size):
                    value += restrictions[draw, row, j] * q[j]
                side = side if row else np.sign(value)
                if not side * value > 0.0:
                    break
                met += 1
            if met == rows:
                for j in range(size):
                    found[draw, j] = side * q[j] / np.sqrt(length)
                break
    return found
