"""The direction along which draws lie, when each may have either sign."""

import numpy as np

from monpol.kernels.jit import Floats


def principal(vectors: Floats) -> Floats:
    """The first principal axis, about zero, of the rows of each matrix."""
    return np.linalg.eigh(vectors.mT @ vectors)[1][..., -1]
