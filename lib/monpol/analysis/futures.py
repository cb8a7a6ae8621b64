"""How a model's regimes, volatilities and coefficients go on after the forecast's origin.

Arrays are by draw and then by particle, which is one simulated future of that draw.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Protocol

import numpy as np
from numpy.random import Generator

from monpol.analysis.kernels.autoregression import autoregress
from monpol.analysis.reduced_form import ReducedForm, by_draw, own
from monpol.kernels.jit import Floats, Integers

State = tuple[np.ndarray, ...]


class Future(Protocol):
    @property
    def cost(self) -> float:
        """Roughly the microseconds that a particle's step takes, or 0 if nothing is random."""

    def origin(self) -> State:
        """With one particle a draw."""

    def step(self, rng: Generator, state: State) -> State: ...

    def reduced_form(self, state: State) -> ReducedForm:
        """Its dates are the state's particles, or the dates of a state that is `in_sequence`."""


@dataclass(frozen=True)
class SwitchingFuture:
    """A Markov chain of regimes `s`, and for each shock a latent volatility `h`.

        h_t = persistence h_{t-1} + v_t
        y_t = rows[s_t] x_t + impact[s_t] exp(loading[s_t] h_t) ε_t

    A constant VAR has one regime, and no loading.
    """

    rows: Floats  # by draw, regime, variable and regressor
    impact: Floats  # by draw, regime, variable and shock
    transition: Floats  # by draw, regime and next regime
    regime: Integers  # at the origin, by draw, from 0
    loading: Floats | None = None  # by draw, regime and shock
    persistence: Floats | float = 1.0  # by draw, 1 and shock
    latent: Floats | float = 0.0  # at the origin, by draw, 1 and shock

    @property
    def cost(self) -> float:
        switches = ((self.transition > 0) & (self.transition < 1)).any()
        return float(switches or self.loading is not None)

    def origin(self) -> State:
        regime = self.regime[:, None].astype(np.int64)
        return (
            (regime,) if self.loading is None else (regime, self.latent + 0 * self.loading[:, :1])
        )

    def step(self, rng: Generator, state: State) -> State:
        thresholds, uniforms = by_draw(self._thresholds, state[0]), rng.random(state[0].shape)
        regime = np.zeros(uniforms.shape, np.int64)
        for k in range(thresholds.shape[-1]):
            regime += uniforms >= thresholds[..., k]
        if self.loading is None:
            return (regime,)
        return regime, stepped(rng, state[1], self.persistence, 1.0)

    def reduced_form(self, state: State) -> ReducedForm:
        if self.loading is None:
            return ReducedForm(self.rows, self.impact, state[0])
        regime, latent = state
        log_sd = by_draw(self.loading, regime)
        log_sd *= latent
        return ReducedForm(self.rows, self.impact, regime, np.exp(log_sd, out=log_sd))

    @cached_property
    def _thresholds(self) -> Floats:
        return self.transition[..., :-1].cumsum(axis=-1)


def stepped(
    rng: Generator, values: Floats, persistence: Floats | float, sd: Floats | float
) -> Floats:
    """After a step of each one's own autoregression."""
    shape, after = (len(values), 1, values.shape[-1]), np.empty(values.shape)
    autoregress(
        rng, np.full(shape, persistence, float), np.full(shape, sd, float), own(values), after
    )
    return after


def staying_in(regime: int, transition: Floats) -> Floats:
    """Transition matrices of this shape that lead to one regime for certain."""
    return np.broadcast_to(np.eye(transition.shape[-1])[regime], transition.shape)


def simulated(rng: Generator, future: Future, state: State, dates: int) -> list[State]:
    """The states of so many `dates` after `state`."""
    return [state := future.step(rng, state) for _ in range(dates)]


def in_sequence(states: Sequence[State]) -> State:
    """States of one particle each, as one state by draw and date."""
    return tuple(np.concat(parts, axis=1) for parts in zip(*states, strict=True))


def ahead(rng: Generator, future: Future, dates: int) -> ReducedForm:
    """One simulated future for each draw."""
    return future.reduced_form(in_sequence(simulated(rng, future, future.origin(), dates)))
