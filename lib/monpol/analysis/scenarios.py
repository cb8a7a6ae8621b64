"""Conditional forecasts.

Given its future regimes, volatilities and coefficients, a draw's future data are linear in its
shocks, so the conditions are `R ε = r`. A particle filter first chooses that future in the light of
the conditions. Then the shocks are drawn exactly, from their normal distribution given `R ε = r`
(Waggoner and Zha 1999). Those that are not to drive the scenario keep the values first drawn
(Antolín-Díaz, Petrella and Rubio-Ramírez 2021).
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.random import Generator

from monpol._memory import refuse_too_many_numbers
from monpol.analysis.futures import Future, ahead, in_sequence, simulated
from monpol.analysis.kalman_filters import Known
from monpol.analysis.kernels.restrictions import respond, shortest_solution
from monpol.analysis.particle_filter import filtered_states
from monpol.analysis.reduced_form import ReducedForm, own
from monpol.data.checks import listed, warn
from monpol.kernels import lanes
from monpol.kernels.jit import Floats

_OUT_OF_REACH = 1e-9  # of the forecast error's standard deviation
_HUGE = 1e100  # a shock whose square a float still holds
_FAR_FETCHED, _UNLIKELY, _EXPLOSIVE = 2.0, 0.001, 1000.0
_EFFORT, _FEWEST, _MOST = 3000, 32, 1000  # microseconds a draw, and its particles
_NUMBERS_AT_ONCE = 5_000_000


class Intervention(NamedTuple):
    """The least shocks that meet the conditions, by draw."""

    modesty: Floats  # by draw, date and variable
    squared_length: Floats
    explosive: np.ndarray  # whether those of the draw's own path grew without bound


class Restrictions(NamedTuple):
    """`R ε = r`, by draw, for a change in the driving shocks."""

    matrix: Floats  # with a last row of zeros, and columns of zeros that fill the lanes
    gaps: Floats
    error_sd: Floats  # that of each condition's variable, one date ahead
    usual: Floats  # by draw, date and variable, the standard deviation of those shocks' effect


@dataclass(frozen=True)
class Scenario:
    conditions: pd.DataFrame  # at every date of the forecast, for every variable; NaN is free
    driving: np.ndarray  # for each shock, whether it brings the conditions about
    shocks: Sequence[str]  # the names of those that do, if the user chose them
    initial: Floats  # the data's last rows, perhaps by draw
    terms: Floats

    def __post_init__(self) -> None:
        refuse_too_many_numbers(4 * self._restrictions_size, "Set conditions for fewer dates.")

    def draws_at_once(self, future: Future) -> int:
        origin = future.origin()
        history = self.last_date * (1 + sum(part[0, 0].size for part in origin))
        # The filters count twice: each date goes through them all, so they had better fit a cache.
        particle = history + 2 * self._known.numbers_of_a_filter(future.reduced_form(origin))
        particles = lanes.LANES * lanes.blocks(self._particles(future)) if future.cost else 0
        each = max(particles * particle, 4 * self._restrictions_size)
        return max(1, _NUMBERS_AT_ONCE // each)

    def draw(self, rng: Generator, future: Future, shocks: Floats) -> tuple[Floats, Intervention]:
        """Paths that meet the conditions, from `shocks` that are standard normal."""
        states = filtered_states(rng, future, self._particles(future), *self._known, shocks)
        changes = self.changes(future.reduced_form(in_sequence(states)), shocks)
        states += simulated(rng, future, states[-1], len(self.terms) - self.last_date)
        form = future.reduced_form(in_sequence(states))
        found, wanted = (
            form.data(shocks + changes, self.terms, self.initial),
            self.conditions.to_numpy(),
        )
        judgement = self.intervention(ahead(rng, future, self.last_date), changes)
        return np.where(np.isnan(wanted), found, wanted), judgement

    def changes(self, form: ReducedForm, shocks: Floats) -> Floats:
        """The least change in `shocks` that meets the conditions. `form` ends with those."""
        found, room = self._shortest(self._restrictions(form, shocks[:, : self.last_date]))
        self._refuse_if_out_of_reach(room)
        changes = np.zeros(shocks.shape)
        changes[:, : self.last_date, self.driving] = found.reshape(len(shocks), self.last_date, -1)
        return changes

    def intervention(self, form: ReducedForm, changes: Floats) -> Intervention:
        """In a future that does not know of the conditions. A draw's own path had `changes`."""
        return Intervention(*self._modesty(form), abs(changes).max(axis=(1, 2)) > _EXPLOSIVE)

    def judged(self, parts: Sequence[Intervention]) -> dict[str, object]:
        """What a forecast keeps of the draws' interventions. It warns if they are far-fetched."""
        from scipy.special import chdtrc

        modesty, lengths, explosive = (np.concat(one) for one in zip(*parts, strict=True))
        dates, variables = self.conditions.index[: self.last_date], self.conditions.columns
        table = pd.DataFrame(np.median(modesty, axis=0), dates, variables)
        furthest = {name: float(one[one.abs().idxmax()]) for name, one in table.items()}
        count, length, name = self._given.sum(), np.median(lengths), table.abs().max().idxmax()
        size, probability = float(np.sqrt(length / count)), float(chdtrc(count, length))
        if abs(furthest[name]) > _FAR_FETCHED or probability < _UNLIKELY:
            warn(
                f"The scenario is far-fetched: to have {self._name}, it needs shocks of a typical "
                f"size of {_rough(size)}. They move {name!r} in {table[name].abs().idxmax()} by "
                f"{_rough(furthest[name])} times as much as such shocks usually do, and beyond "
                f"{_FAR_FETCHED:g} people would suspect that the rule itself had changed. Then the "
                "model's dynamics need not hold. Try a milder or shorter path."
            )
        if explosive.any():
            warn(
                f"In {explosive.sum()} of {len(explosive)} draws the shocks that it takes to have "
                f"{self._name} grow without bound, as they do if each moves the variable far more "
                "later than at once. Use quantiles and not means, shorten the path, or name more "
                "`shocks`."
            )
        return {"modesty": furthest, "shock_size": size, "probability": probability}

    def _modesty(self, form: ReducedForm) -> tuple[Floats, Floats]:
        """Leeper and Zha's (2003) statistic, and the least shocks' sum of squares."""
        shocks = np.zeros((len(form.rows), *self._values.shape))
        restrictions = self._restrictions(form, shocks)
        changes, room = self._shortest(restrictions)
        # A regime in which they are out of reach was not chosen for the paths, but may be met here.
        singular = np.asarray((room < _OUT_OF_REACH).any(axis=1))
        if singular.any():
            scales = restrictions.error_sd[singular]
            matrices = restrictions.matrix[singular, :-1, : changes.shape[1]] / scales[..., None]
            gaps = restrictions.gaps[singular] / scales
            changes[singular] = np.vecdot(np.linalg.pinv(matrices), gaps[:, None])
        changes = np.nan_to_num(changes, nan=_HUGE).clip(-_HUGE, _HUGE)
        shocks[..., self.driving] = changes.reshape(len(shocks), self.last_date, -1)
        effects, usual = form.effects(shocks, self._lags), restrictions.usual
        # Shocks that explode cancel in the variables that they hold, and leave those no digit.
        effects[:, self._given] = np.where(
            singular[:, None], effects[:, self._given], restrictions.gaps
        )
        return effects / np.where(usual > 0, usual, 1), (changes**2).sum(axis=1)

    def _restrictions(self, form: ReducedForm, shocks: Floats) -> Restrictions:
        """Those that the conditions put on a change in these `shocks`."""
        given, impacts = self._given, form.impact_by_date()
        gaps = self._values - form.data(shocks, self.terms[: self.last_date], self.initial)
        places = own(np.where(given, given.cumsum().reshape(given.shape) - 1, -1), np.int64)
        blocks = lanes.blocks(self.last_date * self.driving.sum())
        matrix, variances = lanes.zeros(len(gaps), given.sum() + 1, blocks), np.zeros(gaps.shape)
        dynamics = own(form.rows), self._lags, form.regimes_of(form.rows)
        work = lanes.zeros(2, *given.shape)
        respond(*dynamics, own(impacts[..., self.driving]), places, work, matrix, variances)
        error_sd = np.linalg.norm(impacts[:, given], axis=-1)
        matrix = matrix.reshape(*matrix.shape[:2], -1)
        return Restrictions(matrix, gaps[:, given], error_sd, np.sqrt(variances))

    def _shortest(self, restrictions: Restrictions) -> tuple[Floats, Floats]:
        """The least change that meets them, and the room that the earlier conditions leave each."""
        system, room = restrictions.matrix.copy(), np.empty(restrictions.gaps.shape)
        ends = (1 + np.nonzero(self._given)[0]) * self.driving.sum()
        shortest_solution(system, ends, restrictions.gaps.copy(), room)
        room[:, np.arange(len(ends)) >= ends] = 0  # There are more conditions than shocks by then.
        return system[:, -1, : ends[-1]].copy(), room / restrictions.error_sd

    def _refuse_if_out_of_reach(self, room: Floats) -> None:
        """A condition is so if the earlier ones leave its variable no room to move."""
        if (stuck := (room < _OUT_OF_REACH).any(axis=0)).any():
            date, variable = np.argwhere(self._given)[stuck.argmax()]
            raise ValueError(
                f"The shocks of {listed(map(repr, self.shocks)) or 'the model'} cannot bring about "
                f"{self.conditions.columns[variable]!r} in {self.conditions.index[date]}: in some "
                "draws the zero restrictions keep that variable from responding by then, or the "
                "other conditions already determine the shocks. Drop that condition, or name more "
                "`shocks`."
            )

    def _particles(self, future: Future) -> int:
        """As many as a fixed effort buys, so that the same seed always gives the same paths."""
        if not future.cost:
            return 1
        cost = self.last_date * (future.cost + self._particle_size / 300)
        return int(np.clip(_EFFORT / cost, _FEWEST, _MOST))

    @cached_property
    def last_date(self) -> int:
        """That of a condition, counted from 1."""
        return int(np.flatnonzero(~np.isnan(self.conditions.to_numpy()).all(axis=1))[-1]) + 1

    @cached_property
    def _values(self) -> Floats:
        return self.conditions.to_numpy()[: self.last_date]

    @property
    def _name(self) -> str:
        """Where each path ends."""
        paths = {name: one.dropna() for name, one in self.conditions.items() if one.count()}
        return " and ".join(
            f"{name!r} at {one.iloc[-1]:.5g} in {one.index[-1]}" for name, one in paths.items()
        )

    @property
    def _known(self) -> Known:
        return Known(self._values, self.driving, self.initial, self.terms)

    @property
    def _given(self) -> np.ndarray:
        return ~np.isnan(self._values)

    @property
    def _particle_size(self) -> int:
        """The numbers in its equations, and in its covariance matrix before the last date."""
        size = len(self.driving)
        kept = min(self._known.uncertain_lags, size * min(self._lags, self.last_date - 1))
        return kept**2 + self._lags * size**2

    @property
    def _lags(self) -> int:
        return int(self.initial.shape[-2])

    @property
    def _restrictions_size(self) -> int:
        return int(self._given.sum() * self.last_date * self.driving.sum())


def _rough(size: float) -> str:
    return f"{abs(size):.1f}" if abs(size) < _EXPLOSIVE else f"over {_EXPLOSIVE:,.0f}"
