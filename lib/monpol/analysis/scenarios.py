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
from monpol.analysis.particle_filter import filtered_states, numbers_of_a_particle
from monpol.analysis.reduced_form import ReducedForm
from monpol.data.checks import listed, warn
from monpol.kernels.jit import Floats

_OUT_OF_REACH = 1e-9  # of the forecast error's standard deviation
_FAR_FETCHED, _UNLIKELY, _EXPLOSIVE = 3.0, 0.001, 1000.0
_EFFORT, _FEWEST, _MOST = 3000, 32, 1000  # microseconds a draw, and its particles
_NUMBERS_AT_ONCE = 1_000_000


class Intervention(NamedTuple):
    """The least shocks that meet the conditions, by draw."""

    modesty: Floats  # by draw, date and variable
    squared_length: Floats
    explosive: np.ndarray  # whether those of the draw's own path grew without bound


@dataclass(frozen=True)
class Scenario:
    conditions: pd.DataFrame  # at every date of the forecast, for every variable; NaN is free
    driving: np.ndarray  # for each shock, whether it brings the conditions about
    shocks: Sequence[str]  # the names of those that do, if the user chose them
    initial: Floats
    terms: Floats

    def __post_init__(self) -> None:
        refuse_too_many_numbers(4 * self._responses_size, "Set conditions for fewer dates.")

    def draws_at_once(self, future: Future) -> int:
        particles = self._particles(future)
        each = max(particles * self._particle_size, self._responses_size)
        return max(1, _NUMBERS_AT_ONCE // each)

    def draw(self, rng: Generator, future: Future, shocks: Floats) -> tuple[Floats, Intervention]:
        """Paths that meet the conditions, from `shocks` that are standard normal."""
        known = self._values, self.driving, self.initial, self.terms
        states = filtered_states(rng, future, self._particles(future), *known, shocks)
        form = future.reduced_form(in_sequence(states))
        restrictions, gaps, _ = self._restrictions(form, shocks[:, : self._dates])
        self._refuse_if_out_of_reach(restrictions)
        changes = _shortest_solution(restrictions, gaps).reshape(len(shocks), self._dates, -1)
        shocks = shocks.copy()
        shocks[:, : self._dates, self.driving] += changes
        states += simulated(rng, future, states[-1], len(self.terms) - self._dates)
        found = future.reduced_form(in_sequence(states)).data(shocks, self.terms, self.initial)
        wanted = self.conditions.to_numpy()
        explosive = abs(changes).max(axis=(1, 2)) > _EXPLOSIVE
        judgement = Intervention(*self._modesty(rng, future), explosive)
        return np.where(np.isnan(wanted), found, wanted), judgement

    def judged(self, parts: Sequence[Intervention]) -> dict[str, object]:
        """What a forecast keeps of the draws' interventions. It warns if they are far-fetched."""
        from scipy.stats import chi2

        modesty, lengths, explosive = (np.concat(one) for one in zip(*parts, strict=True))
        dates, variables = self.conditions.index[: self._dates], self.conditions.columns
        table = pd.DataFrame(np.median(modesty, axis=0), dates, variables)
        furthest = {name: float(own[own.abs().idxmax()]) for name, own in table.items()}
        count, length, name = self._given.sum(), np.median(lengths), table.abs().max().idxmax()
        size, probability = float(np.sqrt(length / count)), float(chi2.sf(length, count))
        if abs(furthest[name]) > _FAR_FETCHED or probability < _UNLIKELY:
            warn(
                f"The scenario is far-fetched: its shocks have a typical size of {size:.1f}, and "
                f"move {name!r} in {table[name].abs().idxmax()} by {abs(furthest[name]):.1f} times "
                "as much as such shocks usually do. People would suspect that the rule itself had "
                "changed, and the model's dynamics need not hold. Try a milder or shorter path."
            )
        if explosive.any():
            warn(
                f"In {explosive.sum()} of {len(explosive)} draws the shocks that the scenario "
                "needs grow without bound, as they do if each moves the variable far more later "
                "than at once. Use quantiles and not means, shorten the path, or name more "
                "`shocks`."
            )
        return {"modesty": furthest, "shock_size": size, "probability": probability}

    def _modesty(self, rng: Generator, future: Future) -> tuple[Floats, Floats]:
        """Leeper and Zha's (2003) statistic, in a future that does not know of the conditions."""
        form, calm = ahead(rng, future, self._dates), np.zeros(self._values.shape)
        restrictions, gaps, responses = self._restrictions(form, calm)
        # A regime in which they are out of reach was not chosen for the paths, but may be met here.
        changes = np.matvec(np.linalg.pinv(restrictions), gaps)
        effects, usual = np.matvec(responses, changes[:, None]), np.linalg.norm(responses, axis=-1)
        return effects / np.where(usual > 0, usual, 1), (changes**2).sum(axis=1)

    def _restrictions(self, form: ReducedForm, shocks: Floats) -> tuple[Floats, Floats, Floats]:
        """`R` and `r` for a change in the driving `shocks`, scaled alike; and all the responses."""
        responses, given = form.responses(len(self.initial), self.driving, self._dates), self._given
        gaps = self._values - form.data(shocks, self.terms[: self._dates], self.initial)
        sd = np.linalg.norm(form.impact_by_date(), axis=-1)
        return (responses / sd[..., None])[:, given], (gaps / sd)[:, given], responses

    def _refuse_if_out_of_reach(self, restrictions: Floats) -> None:
        """A condition is so if the earlier ones leave its variable no room to move."""
        room, triangle = np.zeros(restrictions.shape[:2]), np.linalg.qr(restrictions.mT).R
        room[:, : triangle.shape[1]] = abs(triangle.diagonal(axis1=1, axis2=2))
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
        cost = self._dates * (future.cost + self._particle_size / 300)
        return int(np.clip(_EFFORT / cost, _FEWEST, _MOST))

    @cached_property
    def _dates(self) -> int:
        """Through the last condition."""
        return int(np.flatnonzero(~np.isnan(self.conditions.to_numpy()).all(axis=1))[-1]) + 1

    @cached_property
    def _values(self) -> Floats:
        return self.conditions.to_numpy()[: self._dates]

    @property
    def _given(self) -> np.ndarray:
        return ~np.isnan(self._values)

    @property
    def _particle_size(self) -> int:
        return numbers_of_a_particle(self._values, self.driving, self.initial)

    @property
    def _responses_size(self) -> int:
        return int(self._values.size * self._dates * self.driving.sum())


def _shortest_solution(matrices: Floats, vectors: Floats) -> Floats:
    """By forward substitution, so that a late explosion leaves the early dates exact."""
    basis, triangle = np.linalg.qr(matrices.mT)
    weights = np.zeros(vectors.shape)
    for k in range(vectors.shape[1]):
        weights[:, k] = (vectors[:, k] - np.vecdot(triangle[..., k], weights)) / triangle[:, k, k]
    return np.matvec(basis, weights)
