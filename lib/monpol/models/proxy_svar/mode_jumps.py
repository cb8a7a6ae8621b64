"""Finding the modes of a proxy SVAR whose relevance drifts, so that a chain can jump between them.

A few large values of the instrument can be fitted by one shock whose relevance swings, or by
another whose relevance peaks at their dates. Given its relevance, each shock is all but certain.
"""

from collections.abc import Callable
from dataclasses import replace
from itertools import combinations

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats
from monpol.models.sampler import Sampler
from .kernels.gibbs import State
from .kernels.mode_jumps import jump_between_modes

_PILOTS, _BURN, _DRAWS = 16, 50, 50
_APART = 6.0  # standard deviations within a pilot, in one of the weights on the variables


def find_jumps(
    rng: Generator, sampler: Sampler, first_state: Callable[[Generator], State]
) -> Floats:
    """The differences between the modes that short pilot chains end in. With one, there is none.

    A row has the policy equation, and the logs of the variances of the noise and of the drift.
    """
    var = sampler.problem.var
    weights = slice(-2 - var.variables, -2)
    modes: list[list[Floats]] = []
    for _ in range(_PILOTS):
        state = first_state(rng)
        kept = sampler.room(state, _DRAWS)
        sampler.run(rng, state, np.arange(-_BURN, _DRAWS), kept)
        variances = kept["noise_variance"], kept["drift_variance"]
        points = np.hstack([kept["equations"][:, 0] @ var.root, *np.log(variances)])
        centre, spread = points.mean(axis=0), points[:, weights].std(axis=0)
        for mode in modes:
            same = centre if centre[weights] @ mode[0][weights] > 0 else _mirrored(centre)
            if (np.abs(same - mode[0])[weights] < _APART * spread).all():
                mode.append(same)
                break
        else:
            modes.append([centre])

    jumps = []
    for one, other in combinations([np.mean(mode, axis=0) for mode in modes], 2):
        jump = (other if one[weights] @ other[weights] > 0 else _mirrored(other)) - one
        jumps += [jump, _mirrored(jump)]
    # The step is symmetric only if each jump's reverse is among them.
    return np.reshape(jumps + [-jump for jump in jumps], (-1, len(centre)))


def with_jumps(sampler: Sampler, jumps: Floats) -> Sampler:
    """They come just before the last step, which draws the relevance."""
    if not len(jumps):
        return sampler
    steps = [*sampler.steps[:-1], jump_between_modes, sampler.steps[-1]]
    return replace(sampler, problem=sampler.problem._replace(jumps=jumps), steps=steps)


def _mirrored(point: Floats) -> Floats:
    """The shock's sign is not identified."""
    return np.r_[-point[:-2], point[-2:]]
