"""The steps and the impact matrices of many simulated futures."""

from numpy.random import Generator

from monpol.kernels.jit import Floats
from monpol.kernels.lanes import LANES, as_lanes, if_above, in_place, row_products


@in_place
def walk(
    rng: Generator,
    roots: Floats,
    shocks: Floats,
    in_lanes: Floats,
    steps: Floats,
    before: Floats,
    after: Floats,
) -> None:
    """A step of the random walks of `D` draws' `N` particles, from `before` to `after`, (D, N, m).

    `roots`, (D, blocks, K, lanes), has the rows of the steps' covariance's root in its lanes.
    Particles step in antithetic pairs, which leaves each one's distribution as it is. `shocks`,
    (pairs, K), is for working in, and so are `in_lanes`, (pairs, blocks, lanes), and `steps`, which
    is a view of it with two axes.
    """
    draws, particles, size = before.shape
    for draw in range(draws):
        for pair in range(len(shocks)):
            for k in range(shocks.shape[1]):
                shocks[pair, k] = rng.standard_normal()
        row_products(shocks, as_lanes(roots)[draw], shocks.shape[1], as_lanes(in_lanes))
        for particle in range(particles):
            pair, sign = particle // 2, 1.0 - 2.0 * (particle % 2)
            for k in range(size):
                after[draw, particle, k] = before[draw, particle, k] + sign * steps[pair, k]


@in_place
def invert_structure(
    values: Floats, fixed: Floats, basis: Floats, split: int, work: Floats, result: Floats
) -> None:
    """The inverse of `C⁻¹ A`, (N, n, n), by Gauss-Jordan elimination with row pivoting.

    `fixed` has those parts of `A` and `C⁻¹`. Of the parameters' `values`, (N, K), and their
    `basis`, (K, n, n), the first `split` are `A`'s. `work` is (4, n, 2 n, lanes).
    """
    count, size, _ = result.shape
    lanes = as_lanes(work)
    both = lanes[2]
    for first in range(0, count, LANES):
        for i in range(size):
            for j in range(size):
                lanes[0, j, i], lanes[1, i, j] = fixed[0, i, j], fixed[1, i, j]
                both[i, size + j] = 1.0 * (i == j)
        for k in range(len(basis)):
            for lane in range(LANES):
                work[3, 0, 0, lane] = values[first + lane if first + lane < count else first, k]
            for i in range(size):
                for j in range(size):
                    if basis[k, i, j]:
                        part, row, column = (0, j, i) if k < split else (1, i, j)
                        lanes[part, row, column] += basis[k, i, j] * lanes[3, 0, 0]
        row_products(lanes[1], lanes[0], size, both)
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
                    result[first + lane, i, j] = work[2, i, size + j, lane]
