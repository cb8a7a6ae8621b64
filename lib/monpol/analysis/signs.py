"""Sign restrictions on one shock's responses, and on the rule whose error it is.

If `P` is an impact matrix and `q` a unit vector, `P q` is the impact of another shock that fits the
data as well, and `q' P⁻¹` has the weights of its equation. So all the signs are linear in `q`.
"""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.random import Generator

from monpol.analysis.futures import Future, State
from monpol.analysis.reduced_form import ReducedForm, own, responses_by_regime
from monpol.data.checks import one_of, whole_number
from monpol.kernels.jit import Floats


@dataclass(frozen=True)
class Signs:
    """By the variables' names."""

    responses: dict[str, int]
    horizons: list[int]
    weights: dict[str, int]  # in the shock's equation

    @classmethod
    def checked(cls, responses: Any, horizons: Any, rule: Any, variables: list[str]) -> Self:
        weights: dict[str, int] = {}
        if rule is not None:
            if not isinstance(rule, Mapping) or len(rule) != 1:
                raise ValueError('Give the rule of one variable, such as {"rate": {"prices": 1}}.')
            ((name, reactions),) = rule.items()
            weights = {k: -sign for k, sign in _signs("the rule", reactions, variables).items()}
            if (name := one_of("variable", str(name), variables)) in weights:
                raise ValueError(f"{name!r} cannot react to itself within the period. Drop it.")
            weights[name] = 1
        given = {} if responses is None else _signs("responses", responses, variables)
        wanted = [whole_number("A horizon", one, least=0) for one in np.ravel(horizons).tolist()]
        if not (given or weights) or not wanted:
            raise ValueError("Give the signs of `responses` at some `horizons`, or of a `rule`.")
        return cls(given, wanted, weights)

    def matrix(self, rows: Floats, impact: Floats, lags: int, variables: list[str]) -> Floats:
        """By draw, the `G` of `G q > 0`. It has each restriction in each regime."""
        responses = responses_by_regime(rows, impact, lags, max(self.horizons))[:, :, self.horizons]
        weights = np.linalg.inv(impact).mT
        parts = [
            sign * values[..., variables.index(name), :].reshape(len(rows), -1, len(variables))
            for values, signs in ((weights, self.weights), (responses, self.responses))
            for name, sign in signs.items()
        ]
        return own(np.concat(parts, axis=1))


def completed(directions: Floats) -> Floats:
    """Orthogonal matrices whose first columns are these unit vectors."""
    rotations = np.linalg.qr(directions[..., None], mode="complete").Q
    rotations[..., 0] = directions
    return rotations.astype(float, copy=False)


@dataclass(frozen=True)
class RotatedFuture:
    future: Future
    rotations: Floats  # by draw

    @property
    def cost(self) -> float:
        return self.future.cost

    def origin(self) -> State:
        return self.future.origin()

    def step(self, rng: Generator, state: State) -> State:
        return self.future.step(rng, state)

    def reduced_form(self, state: State) -> ReducedForm:
        return self.future.reduced_form(state).rotated(self.rotations)


def _signs(what: str, given: Any, variables: list[str]) -> dict[str, int]:
    if not isinstance(given, Mapping):
        raise ValueError(f'Give the signs of {what} by variable, such as {{"prices": 1}}.')
    for name, sign in given.items():
        if isinstance(sign, bool) or np.ndim(sign) or sign not in (1, -1):
            raise ValueError(f"In {what}, the sign of {name!r} must be 1 or -1, not {sign!r}.")
    return {one_of("variable", str(name), variables): int(sign) for name, sign in given.items()}
