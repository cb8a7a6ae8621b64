"""How a model's regimes, volatilities and coefficients go on after the forecast's origin.

Arrays are by draw and then by particle, which is one simulated future of that draw.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np
from numpy.random import Generator

from monpol.kernels.jit import Floats, Integers

State = tuple[np.ndarray, ...]


class Equations(NamedTuple):
    """`y = rows x + impact ε` at one date. `x` is a one, the lags, and the exogenous regressors."""

    rows: Floats  # by draw, particle, variable and regressor
    impact: Floats  # by draw, particle, variable and shock

    def on_lags(self, count: int) -> Floats:
        """The coefficients of the first `count` lagged values."""
        return self.rows[..., 1 : 1 + count]

    def following(self, past: Floats, terms: Floats, shocks: Floats) -> Floats:
        """`y`. The `past` is the lags side by side, the latest first."""
        known = self.rows[..., 0] + self.rows[..., 1 + past.shape[-1] :] @ terms
        moved = np.matvec(self.on_lags(past.shape[-1]), past) + np.matvec(self.impact, shocks)
        return known + moved


class Future(Protocol):
    @property
    def cost(self) -> float:
        """Roughly the microseconds that a particle's step takes, or 0 if nothing is random."""

    def origin(self) -> State:
        """With one particle a draw."""

    def step(self, rng: Generator, state: State) -> State: ...

    def equations(self, state: State) -> Equations: ...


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
        return self.regime[:, None].astype(np.int64), self.latent + 0 * self.impact[:, :1, 0]

    def step(self, rng: Generator, state: State) -> State:
        regime, latent = state
        thresholds = self._of(regime, self.transition.cumsum(axis=-1)[..., :-1])
        regime = (rng.random((*regime.shape, 1)) >= thresholds).sum(axis=-1)
        if self.loading is not None:
            latent = self.persistence * latent + rng.standard_normal(latent.shape)
        return regime, latent

    def equations(self, state: State) -> Equations:
        regime, latent = state
        impact = self._of(regime, self.impact)
        if self.loading is not None:
            impact = impact * np.exp(self._of(regime, self.loading) * latent)[..., None, :]
        constant = self.rows.shape[1] == 1
        return Equations(self.rows if constant else self._of(regime, self.rows), impact)

    @staticmethod
    def _of(regime: Integers, by_regime: Floats) -> Floats:
        return by_regime[np.arange(len(regime))[:, None], regime]


def staying_in(regime: int, transition: Floats) -> Floats:
    """Transition matrices of this shape that lead to one regime for certain."""
    return np.broadcast_to(np.eye(transition.shape[-1])[regime], transition.shape)


def simulated(rng: Generator, future: Future, state: State, dates: int) -> Iterator[Equations]:
    """The equations of so many `dates` after `state`."""
    for _ in range(dates):
        state = future.step(rng, state)
        yield future.equations(state)


def paths(course: Iterable[Equations], initial: Floats, terms: Floats, shocks: Floats) -> Floats:
    """By draw, date and variable, as the `shocks` are, after the `initial` rows of the data."""
    past, result = lags_of(initial, len(shocks), 1), np.empty(shocks.shape)
    for t, equations in enumerate(course):
        y = equations.following(past, terms[t], shocks[:, None, t])
        past, result[:, t] = shifted(past, y), y[:, 0]
    return result


def lags_of(rows: Floats, draws: int, particles: int) -> Floats:
    return np.tile(rows[::-1].ravel(), (draws, particles, 1))


def shifted(past: Floats, y: Floats) -> Floats:
    """The lags of the next date."""
    return np.concat([y, past], axis=-1)[..., : past.shape[-1]]
