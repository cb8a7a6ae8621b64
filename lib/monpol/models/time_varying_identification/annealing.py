"""The ratio of two modes' masses, by annealed importance sampling (Neal 2001).

The posterior is tilted by `exp(Σ_t φ_t(s_t))`. The tilt first grows, and pins the regimes to the
first history. Then its dates go over to the second history, a few at a time. Then it fades. A chain
that follows this ends in the second mode, and the changes in `φ` along its way add up to a log
weight. The weight's expectation is the ratio of the masses, so its logarithm is too low on average.
The way back gives a bound from above, and the slower the walk, the nearer the two.
"""

from collections.abc import Iterator

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, Integers
from monpol.models.chains import side_by_side
from .kernels import gibbs
from .kernels.state import Problem, State

_PIN = 25.0  # a date's log odds, in favour of the history that holds it
_FRONT = 8  # So many dates are on their way from one history to the other at once.
_ENDS = 0.15  # of the iterations, for the tilt to grow, and as many for it to fade


def log_weights(
    problem: Problem,
    histories: tuple[Integers, Integers],
    starts: list[tuple[Generator, State]],
    iterations: int,
) -> list[float]:
    """One for each start. They take turns: from the first history's mode, and back to it."""
    totals = [0.0] * len(starts)

    def walk(run: int) -> Iterator[int]:
        rng, state = starts[run]
        stages, dates = np.linspace(0, 1, iterations + 1), np.arange(len(state.path))
        tilts = _tilts(*histories, len(state.initial), stages[::-1] if run % 2 else stages)
        before = next(tilts)
        for tilt in tilts:
            totals[run] += (tilt - before)[dates, state.path].sum()
            gibbs.gibbs_iteration(rng, problem._replace(tilt=tilt), state)
            before = tilt
            yield 1

    tasks = [walk(run) for run in range(len(starts))]
    side_by_side(tasks, lambda: next(tasks[0]), "Annealing", iterations * len(starts))
    return totals


def _tilts(first: Integers, second: Integers, regimes: int, stages: Floats) -> Iterator[Floats]:
    """`φ`, (T, M), at stages from 0 to 1.

    The dates change in order of their distance from those that both histories give to a rare
    regime, so that such a regime shrinks to its core, and is never empty.
    """
    dates, usual = np.arange(len(first)), np.bincount(np.r_[first, second]).argmax()
    core, changing = dates[(first == second) & (first != usual)], dates[first != second]
    distance = np.abs(changing[:, None] - core).min(axis=1, initial=len(dates))
    turn = np.zeros(len(dates))
    signed = np.where(second[changing] == usual, len(dates) + 1 - distance, distance - len(dates))
    turn[changing[np.argsort(signed, kind="stable")]] = np.arange(len(changing))
    old, new = np.eye(regimes)[first] - 1, np.eye(regimes)[second] - 1
    for stage in stages:
        strength = _PIN * min(1, stage / _ENDS, (1 - stage) / _ENDS) ** 3
        front = (stage - _ENDS) / (1 - 2 * _ENDS) * (len(changing) + _FRONT)
        share = np.clip((front - turn) / _FRONT, 0, 1)[:, None]
        yield strength * (old + share * (new - old))
