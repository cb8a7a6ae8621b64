"""Missing values as unknowns that a Gibbs sampler draws (Tanner and Wong 1987).

Given its parameters, regimes and volatilities, a VAR's standardised shocks are linear in its data.
So the unknowns are jointly normal, with a banded precision matrix (Chan, Poon and Zhu 2023).

A *row* has one date's regressors and then its variables. That of a date which is set aside is all
zeros. A model that cannot skip a date gets a stand-in for that date's forecast error: an unknown
which nothing else involves, so that integrating it out takes the date out of the likelihood.
"""

from collections import namedtuple
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache
from typing import Any

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, Integers
from monpol.models.sampler import Arrays, Sampler


class Unknowns:
    """Where each unknown stands in the rows. Its value is what it adds there."""

    def __init__(self, places: Integers, basis: Floats) -> None:
        """`places` is by row and column, the number of an unknown or -1, and rises with the date.

        `rows @ basis` are the rows in a model's own coordinates.
        """
        self.count = int(places.max(initial=-1)) + 1
        self.dates = np.flatnonzero((places >= 0).any(axis=1))
        places = places[self.dates]
        most = (places >= 0).sum(axis=1).max(initial=0)
        columns = np.argsort(places < 0, axis=1, kind="stable")[:, :most]
        numbers = np.take_along_axis(places, columns, axis=1)
        self._directions = basis[columns] * (numbers >= 0)[..., None]
        self._numbers = numbers.clip(min=0)
        below = numbers[:, :, None] - numbers[:, None]
        self._lower = (below >= 0) & (numbers[:, None] >= 0)
        self._in_band = (below * self.count + numbers[:, None])[self._lower]
        self._width = below[self._lower].max(initial=0) + 1

    def added(self, values: Floats) -> Floats:
        """What these values add to the rows of `dates`."""
        return (values[self._numbers][:, None] @ self._directions)[:, 0]

    def draw(self, rng: Generator, equations: Floats, rows: Floats) -> Floats:
        """At each of `dates`, the `equations` times the row, with its unknowns, are N(0, I)."""
        from scipy.linalg import solveh_banded

        slopes, shocks = self._directions @ equations.mT, equations @ rows[..., None]
        products = (slopes @ slopes.mT)[self._lower]
        band = np.bincount(self._in_band, products, self._width * self.count)
        # Least squares on new shocks has just the distribution that is wanted.
        pulls = slopes @ (rng.standard_normal(shocks.shape) - shocks)
        score = np.bincount(self._numbers.ravel(), pulls.ravel(), self.count)
        if self.count == 1:
            return score / band
        return solveh_banded(band.reshape(self._width, -1), score, lower=True, check_finite=False)


@dataclass(frozen=True)
class SamplerWithGaps(Sampler):
    """It draws the unknowns after `every` so many iterations, which stay compiled as they are.

    Its states come from `with_unknowns`.
    """

    every: int = field(kw_only=True)
    completed: Callable[[Any, Floats], Any] = field(kw_only=True)  # a problem, with these unknowns
    # These two take such a problem and the model's own state, which may have to adapt to it.
    draw: Callable[[Generator, Any, Any], Floats] = field(kw_only=True)
    adapt: Callable[[Any, Any], None] = field(kw_only=True)

    def run(
        self,
        rng: Generator,
        state: Any,
        rows: Integers,
        kept: Arrays,
        after: Callable[[Any], None] | None = None,
    ) -> None:
        own = state.kind._make(state[:-2])
        others = {name: draws for name, draws in kept.items() if name in own._fields}
        problem = self.completed(self.problem, state.unknowns)
        while len(rows):
            now, rows = np.split(rows, [self.every - state.since_drawn[0]])
            Sampler(problem, self.steps, whole=self.whole).run(rng, own, now, others, after)
            kept["unknowns"][now[now >= 0]] = state.unknowns
            state.since_drawn[0] = (state.since_drawn[0] + len(now)) % self.every
            if not state.since_drawn[0]:
                state.unknowns[:] = self.draw(rng, problem, own)
                self.adapt(problem := self.completed(self.problem, state.unknowns), own)


def with_unknowns(state: Any, values: Floats) -> Any:
    return _extended(state.__class__)(*state, values.copy(), np.zeros(1, np.int64))


@cache
def _extended(kind: Any) -> Any:
    fields = [*kind._fields, "unknowns", "since_drawn"]
    return type("State", (namedtuple("State", fields),), {"kind": kind})
