"""The impact matrices of many particles."""

from monpol.kernels.jit import Floats, kernel
from monpol.kernels.lanes import LANES, as_lanes, if_above


@kernel
def invert_each(matrices: Floats, work: Floats) -> None:
    """In place, for `matrices`, (N, n, n), by Gauss-Jordan elimination with row pivoting.

    `work` is (n, 2 n, lanes).
    """
    count, size, _ = matrices.shape
    both = as_lanes(work)
    for first in range(0, count, LANES):
        for lane in range(LANES):
            own = min(first + lane, count - 1)
            for i in range(size):
                for j in range(size):
                    work[i, j, lane] = matrices[own, i, j]
        for i in range(size):
            for j in range(size):
                both[i, size + j] = 1.0 * (i == j)
        for j in range(size):
            for i in range(j + 1, size):
                theirs, ours = both[i, j] * both[i, j], both[j, j] * both[j, j]
                for k in range(j, 2 * size):
                    upper, lower = both[j, k], both[i, k]
                    both[j, k] = if_above(theirs, ours, lower, upper)
                    both[i, k] = if_above(theirs, ours, upper, lower)
            scale = 1.0 / both[j, j]
            for k in range(j, 2 * size):
                both[j, k] *= scale
            for i in range(size):
                if i != j:
                    factor = both[i, j]
                    for k in range(j, 2 * size):
                        both[i, k] -= factor * both[j, k]
        for lane in range(min(LANES, count - first)):
            for i in range(size):
                for j in range(size):
                    matrices[first + lane, i, j] = work[i, size + j, lane]
