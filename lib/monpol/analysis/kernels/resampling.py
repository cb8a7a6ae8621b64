"""Resampling the `N` particles of each of `D` draws. They are numbered through all the draws."""

from monpol.kernels.jit import Floats, Integers
from monpol.kernels.lanes import LANES, in_place


@in_place
def resample(weights: Floats, uniforms: Floats, work: Integers, parents: Integers) -> None:
    """Systematically, by `weights`, (D, N). `work` is (2, N + 1).

    A particle that survives keeps its place, so that few have to be copied.
    """
    draws, particles = weights.shape
    for draw in range(draws):
        total = 0.0
        for k in range(particles):
            total += weights[draw, k]
        first, reached, scale = draw * particles, uniforms[draw], particles / total
        before = copies = vacancies = 0
        for k in range(particles):
            reached += weights[draw, k] * scale
            so_far = int(reached) if reached < particles and k < particles - 1 else particles
            # Writing these whether or not they count saves branches that cannot be predicted.
            parents[first + k] = work[0, vacancies] = work[1, copies] = first + k
            for copy in range(1, so_far - before - 1):
                work[1, copies + copy] = first + k
            dies = so_far == before
            vacancies, copies, before = (
                vacancies + dies,
                copies + so_far - before - 1 + dies,
                so_far,
            )
        for k in range(vacancies):
            parents[work[0, k]] = work[1, k]


@in_place
def inherit(parents: Integers, blocks: Floats, count: int) -> None:
    """Each particle of `blocks`, (D N / lanes, numbers, lanes), gets its parent's first `count`."""
    for child in range(len(parents)):
        parent = parents[child]
        if parent != child:
            block, lane = child // LANES, child % LANES
            source, its_lane = parent // LANES, parent % LANES
            for k in range(count):
                blocks[block, k, lane] = blocks[source, k, its_lane]
