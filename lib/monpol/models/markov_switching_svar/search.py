"""Where a chain of the Markov-switching SVAR should start.

The equations fit the dates that their regime has, and those dates then fit the regime. So different
histories of the regimes are separate modes, and no iteration crosses from one to another. We search
among histories: short pilot chains estimate their posterior mass, and the best are varied and
spliced.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from operator import attrgetter

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Integers
from monpol.models.chains import side_by_side
from .kernels.gibbs import State, mean_log_width
from .kernels.likelihood import Parameters, log_priors
from .system import System

_HELD, _PILOT, _RUN_OFF = 12, 36, 450  # iterations
_POPULATION, _FINALISTS = 12, 4


@dataclass(frozen=True)
class Start:
    parameters: Parameters
    path: Integers  # of the joint regime, from the date before the sample
    log_mass: float = 0.0

    @classmethod
    def fitted_to(cls, rng: Generator, system: System, history: Integers) -> "Start":
        """`history` has the coefficient regime and the variance regime as rows, counted from 0."""
        path = history[0] * system.spec.variance_regimes + history[1]
        start = cls(system.neutral(), np.r_[path[0], path])
        replace(system.sampler, whole=False).iterate(rng, start.state(), _HELD)
        return start

    def state(self) -> State:
        return State(*self.parameters, self.path, np.zeros(1))

    def weighed(self, rng: Generator, system: System, iterations: int) -> "Start":
        """After a pilot chain, with roughly the log mass of its mode, up to a constant.

        A mode's log mass is its mean log height plus its entropy. The first third of the iterations
        is left out.
        """
        rows, state = np.arange(iterations) - iterations // 3, self.state()
        kept = system.sampler.room(state, rows[-1] + 1)
        system.sampler.run(rng, state, rows, kept)
        batch = Parameters(*(kept[name] for name in Parameters._fields))
        height = np.mean(kept["log_likelihood"][:, 0] + log_priors(system.problem, batch))
        width = mean_log_width(system.problem, batch, kept["path"].astype(np.int64))
        return Start(self.parameters, self.path, float(height + width))

    @property
    def volatile_first(self) -> bool:
        return bool(np.log(self.parameters.precision[-1]).sum() > 0)

    def history(self) -> Integers:
        """Early and calm regimes come first, so that two histories can be spliced."""
        coefficients, variances = len(self.parameters.rows), len(self.parameters.precision)
        k, v = np.divmod(self.path[1:], variances)
        late_first = np.linspace(-1, 1, len(k)) @ k < 0
        return np.array(
            [
                coefficients - 1 - k if late_first else k,
                variances - 1 - v if self.volatile_first else v,
            ]
        )


def find_starts(system: System, streams: list[Generator], trials: int) -> list[list[Start]]:
    """For each stream, an independent search's few best starts, by falling posterior mass."""
    found: list[list[Start]] = [[] for _ in streams]

    def compile_first() -> None:
        rng = np.random.default_rng(0)
        _trial(rng, system, random_history(rng, system))

    trials = trials if max(_counts(system)) > 1 else 1
    tasks = [_evolve(rng, system, trials, best) for rng, best in zip(streams, found, strict=True)]
    side_by_side(tasks, compile_first, "Searching for the main mode", trials * len(streams))
    return found


def _evolve(rng: Generator, system: System, trials: int, best: list[Start]) -> Iterator[int]:
    """A quarter of the trials are random. The rest descend from the best so far."""
    population: list[tuple[Start, Integers]] = []
    for count in range(trials):
        if 4 * count < trials:
            history = random_history(rng, system)
        else:
            (parent, one), (_, other) = (
                population[i] for i in rng.integers(len(population), size=2)
            )
            history = _offspring(rng, system, one, other)
            # A child usually numbers the variance regimes as its parent does.
            if parent.volatile_first != (rng.random() < 0.1):
                history[1] = system.spec.variance_regimes - 1 - history[1]
        start = _trial(rng, system, history)
        population.append((start, start.history()))
        if len(population) > _POPULATION:
            del population[_least_needed(population)]
        yield 1
    population.sort(key=lambda member: -member[0].log_mass)
    for start, _ in population[:_FINALISTS]:
        best.append(start.weighed(rng, system, min(_RUN_OFF, _PILOT * trials)))
        yield 0
    best.sort(key=attrgetter("log_mass"), reverse=True)


def _trial(rng: Generator, system: System, history: Integers) -> Start:
    return Start.fitted_to(rng, system, history).weighed(rng, system, _PILOT)


def _least_needed(population: list[tuple[Start, Integers]]) -> int:
    """The worse of the newcomer and its near twin, if it has one; or else the worst of all.

    Twins would soon fill the population with one mode.
    """
    masses = np.array([start.log_mass for start, _ in population])
    histories = np.array([history for _, history in population])
    apart = (histories[:-1] != histories[-1]).any(axis=1).mean(axis=1)
    twin = int(apart.argmin())
    if apart[twin] < 0.08:
        return twin if masses[twin] < masses[-1] else -1
    return int(masses.argmin())


def random_history(rng: Generator, system: System) -> Integers:
    dates = len(system.problem.data)
    history = np.empty((2, dates), np.int64)
    for row, regimes in zip(history, _counts(system), strict=True):
        breaks = np.sort(rng.integers(dates, size=rng.integers(1, 9)))
        spells = np.cumsum(rng.integers(1, max(regimes, 2), len(breaks) + 1)) % regimes
        row[:] = rng.permutation(regimes)[spells[np.searchsorted(breaks, np.arange(dates))]]
    return history


def _offspring(rng: Generator, system: System, one: Integers, other: Integers) -> Integers:
    child, counts, dates = one.copy(), _counts(system), one.shape[1]
    chain = rng.choice(np.flatnonzero(counts > 1))
    length = int(dates ** rng.uniform(0.2, 1.0))
    first = rng.integers(1 - length, dates)
    spell = slice(max(first, 0), first + length)
    match rng.integers(5):
        case 0:
            child[:, spell] = other[:, spell]
        case 1 if counts.min() > 1:
            child[chain] = rng.choice([other, random_history(rng, system)])[chain]
        case 2 if counts[chain] > 2:  # Which regime lies between which matters.
            child[chain] = rng.permutation(counts[chain])[child[chain]]
        case 3:
            child[:, spell] = rng.integers(counts)[:, None]
        case _:
            child[chain, spell] = rng.integers(counts[chain])
    return child


def _counts(system: System) -> Integers:
    return np.array([system.spec.coefficient_regimes, system.spec.variance_regimes])
