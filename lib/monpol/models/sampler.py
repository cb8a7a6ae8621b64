"""A Gibbs sampler as a list of steps, and the iterating and keeping that all models share."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Integers, Kernel
from monpol.kernels.steps import Step, compiled_loop

Arrays = dict[str, np.ndarray]

_INTEGER = np.int16  # Kept integers are regimes and indicators.


@dataclass(frozen=True)
class Sampler:
    """`problem` holds the data and the prior. A state is a named tuple of arrays.

    If all `steps` are kernels, they run in one compiled loop. A draw is the state's fields that are
    `kept`, by default all. Unless it is `whole`, it takes its first step alone, in the same loop.
    """

    problem: Any
    steps: Sequence[Step]
    kept: Sequence[str] = ()
    whole: bool = True

    def room(self, state: Any, *shape: int) -> Arrays:
        """Zeros of this `shape`, followed by that of each field that is kept."""
        arrays = {name: getattr(state, name) for name in self.kept or state._fields}
        return {
            name: np.zeros((*shape, *one.shape), float if one.dtype == float else _INTEGER)
            for name, one in arrays.items()
        }

    def iterate(self, rng: Generator, state: Any, count: int = 1) -> None:
        """Without keeping anything."""
        self.run(rng, state, np.full(count, -1), self.room(state, 0))

    def run(
        self,
        rng: Generator,
        state: Any,
        rows: Integers,
        kept: Arrays,
        after: Callable[[Any], None] | None = None,
    ) -> None:
        """An iteration for each of `rows`, which is `kept` in that row unless it is negative.

        `after` sees the state after each.
        """
        if after is None and all(isinstance(step, Kernel) for step in self.steps):
            pairs = (_pairs(state, kept, kind) for kind in (float, _INTEGER))
            compiled_loop(tuple(self.steps))(rng, self.problem, state, *pairs, rows, self.whole)
            return
        for row in rows:
            for step in self.steps if self.whole else self.steps[:1]:
                step(rng, self.problem, state)
            if after:
                after(state)
            for name, draws in kept.items() if row >= 0 else ():
                draws[row] = getattr(state, name)


def _pairs(state: Any, kept: Arrays, kind: type) -> tuple[tuple[np.ndarray, np.ndarray], ...]:
    """numba cannot loop over an empty tuple, so without any there is one pair of no length."""
    pairs = [
        (now := getattr(state, name).reshape(-1, copy=False), draws.reshape(len(draws), len(now)))
        for name, draws in kept.items()
        if draws.dtype == kind
    ]
    return tuple(pairs or [(np.zeros(0), np.zeros((0, 0)))])
