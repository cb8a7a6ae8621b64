"""The ratio of two modes' masses, by bridge sampling along a sequence of posteriors.

Each stone of the sequence is the posterior given that the regimes lie in some set of histories. The
first leaves them free, in the first mode. The next ones pin more and more dates to that mode's
likeliest history. Then a few dates at a time go over to the second mode's likeliest history, and
then the pins come out. Neighbouring stones overlap, so the ratio of their masses is easy to
estimate (Bennett 1976; Meng and Wong 1996), and the product of those ratios is the answer.

The likelihoods come from the grid filter. Given `h`, which adapts to each date's regime, even
neighbours would hardly overlap.
"""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from numpy.random import Generator

from monpol.analysis.marginal_likelihood import bridge_between
from monpol.kernels.jit import Floats, Integers
from monpol.models.chains import side_by_side
from .kernels.grid_filter import grid_for, summed_log_likelihood
from .kernels.state import Problem, State, forecast_errors
from .problem import sampler_for

_PINS = 12  # stones between a free mode and its likeliest history
_STRIDE = 25  # One date changes for so many that the rarest regime has.
_THIN, _BURN = 8, 5  # iterations for a draw, and draws to drop at each stone
_LOOK = 10  # A mode's likeliest history comes from so many times a stone's draws.


def log_odds(
    problem: Problem, runs: list[tuple[Generator, State, State]], draws: int
) -> list[tuple[float, float, float]]:
    """For each run's two states, the second's mode against the first's.

    With it comes each mode's mean number of dates outside its first regime.
    """
    found = [(0.0, 0.0, 0.0)] * len(runs)

    def walk(run: int) -> Iterator[int]:
        rng, *ends = runs[run]
        regimes, chances = np.arange(len(ends[0].initial)), []
        for state in ends:
            chances.append(np.zeros((len(state.path), len(regimes))))
            for _ in _visits(rng, problem, state, _LOOK * draws):
                chances[-1] += (state.path[:, None] == regimes) / (_LOOK * draws)
                yield 0
        # Every other run goes the opposite way, so that a chain that lags shows in their spread.
        sign, state = (-1, ends[1]) if run % 2 else (1, ends[0])
        stones = _stones(*chances)[::sign]
        heights = np.empty((len(stones), draws, 3))  # at the stone before, this one, and the next
        for k, allowed in enumerate(stones):
            if (allowed.sum(axis=1) == 1).all():
                state.path[:] = allowed.argmax(axis=1)
            near = stones[max(k - 1, 0)], allowed, stones[min(k + 1, len(stones) - 1)]
            for d in _visits(rng, problem._replace(allowed=allowed), state, draws):
                errors = forecast_errors(problem, state.coefficients)
                heights[k, d] = [log_likelihood(problem, state, errors, one) for one in near]
                yield 0
        steps = np.diff(heights)
        total = sum(bridge_between(one[:, 1], other[:, 0]) for one, other in pairwise(steps))
        found[run] = sign * total, chances[0][:, 1:].sum(), chances[1][:, 1:].sum()
        yield 1

    tasks = [walk(run) for run in range(len(runs))]
    side_by_side(tasks, lambda: next(tasks[0]), "Weighing", len(runs))
    return found


def log_likelihood(problem: Problem, state: State, errors: Floats, allowed: np.ndarray) -> float:
    """Of the `errors`, (n, T), with `h` and the `allowed` histories summed out."""
    given = state.structure, state.omega.T.copy(), state.persistence, state.transition
    grid = grid_for(state.latent.T)
    return summed_log_likelihood(errors.T.copy(), *given, grid, allowed, problem.offsets)


def _visits(rng: Generator, problem: Problem, state: State, draws: int) -> Iterator[int]:
    for draw in range(-_BURN, draws):
        sampler_for(problem).iterate(rng, state, _THIN)
        if draw >= 0:
            yield draw


def _stones(first: Floats, second: Floats) -> list[np.ndarray]:
    """The regimes that each allows, (T, M), from each mode's probabilities of them."""
    one_hot = np.eye(first.shape[1], dtype=bool)
    between = [one_hot[path] for path in _histories(first.argmax(axis=1), second.argmax(axis=1))]
    return [*_pins(first), *between, *reversed(_pins(second))]


def _pins(chances: Floats) -> list[np.ndarray]:
    """Each pins as much doubt as the last, the surest dates first. The first pins none."""
    likeliest = np.eye(chances.shape[1], dtype=bool)[chances.argmax(axis=1)]
    doubts = 1e-3 - np.log(chances.max(axis=1))
    order, shares = np.argsort(doubts, kind="stable"), np.empty(len(doubts))
    shares[order] = doubts[order].cumsum() / doubts.sum()
    return [likeliest | (shares > k / _PINS)[:, None] for k in range(_PINS)]


def _histories(first: Integers, second: Integers) -> Iterator[Integers]:
    """From one to the other. A rare regime gains its new dates before it loses its old ones."""
    dates, usual = np.arange(len(first)), np.bincount(np.r_[first, second]).argmax()
    core, changing = dates[(first == second) & (first != usual)], dates[first != second]
    # A spell grows outward from the dates that it keeps, and shrinks toward them.
    distance = np.abs(changing[:, None] - core).min(axis=1, initial=len(dates))
    turn = np.where(second[changing] == usual, -distance, distance - 2 * len(dates))
    path, left = first.copy(), changing[np.argsort(turn, kind="stable")]
    yield path.copy()
    while len(left):
        now, left = np.split(left, [max(1, np.unique_counts(path).counts.min() // _STRIDE)])
        path[now] = second[now]
        yield path.copy()
