"""A VAR's forecasts from one origin, with and without conditions."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.random import Generator

from monpol.analysis.futures import Future, ahead, in_sequence, simulated
from monpol.analysis.scenarios import Intervention, Scenario
from monpol.kernels.jit import Floats
from monpol.models.future_dates import checked_conditions
from monpol.models.patterns import equations_named
from monpol.models.posterior import DRAWS_AT_ONCE, Names, Posterior, date_labels


@dataclass(frozen=True)
class Outlook:
    posterior: Posterior
    rng: Generator
    future: Callable[[xr.Dataset], Future]  # of some of a chain's draws
    dates: pd.Index
    variables: list[str]
    shocks: list[str]  # those that the model identifies
    initial: Callable[[xr.Dataset], Floats]  # the data's last rows, with those draws' gaps
    terms: Floats  # the exogenous regressors, at the dates ahead

    def scenario(self, conditions: Any, shocks: Names) -> Scenario | None:
        """None, if nothing is fixed."""
        if conditions is None:
            if shocks is not None:
                raise ValueError("`shocks` is for a conditional forecast. Give `conditions` too.")
            return None
        names, driving = pd.Index(self.shocks), np.full(len(self.variables), shocks is None)
        chosen = [] if shocks is None else equations_named(shocks, names)
        driving[names.get_indexer(chosen)] = True
        if not driving.any():
            raise ValueError("No shock is named. Give one or several, or None for all.")
        table = checked_conditions(conditions, self.dates, self.variables)
        if table.isna().all(axis=None):
            return None
        return Scenario(table, driving, chosen, self.initial(self._one_draw), self.terms)

    def forecast(self, scenario: Scenario | None) -> xr.DataArray:
        interventions: list[Intervention] = []

        def paths(future: Future, shocks: Floats, initial: Floats) -> Floats:
            if scenario is None:
                form = ahead(self.rng, future, len(self.dates))
                return form.data(shocks, self.terms, initial)
            found, intervention = replace(scenario, initial=initial).draw(self.rng, future, shocks)
            interventions.append(intervention)
            return found

        found = self._by_draw("forecast", paths, [scenario] if scenario else [])
        return found if scenario is None else found.assign_attrs(scenario.judged(interventions))

    def effect(self, scenario: Scenario, other: Scenario | None) -> xr.DataArray:
        both = [scenario, other] if other else [scenario]
        interventions: list[list[Intervention]] = [[] for _ in both]

        def difference(future: Future, shocks: Floats, initial: Floats) -> Floats:
            states = simulated(self.rng, future, future.origin(), len(self.dates))
            changes = np.zeros((2, *shocks.shape))
            ours = [replace(one, initial=initial) for one in both]
            for one, change, own in zip(ours, changes, interventions, strict=False):
                form = future.reduced_form(in_sequence(states[: one.last_date]))
                change[:] = one.changes(form, shocks)
                own.append(one.intervention(form, change))
            form = future.reduced_form(in_sequence(states))
            return form.effects(changes[0] - changes[1], initial.shape[-2])

        found = self._by_draw("effect", difference, both)
        judgements = [one.judged(own) for one, own in zip(both, interventions, strict=True)]
        return found.assign_attrs(judgements[0])

    @property
    def _one_draw(self) -> xr.Dataset:
        return self.posterior.draws.isel(chain=0, draw=[0])

    def _by_draw(
        self, name: str, paths: Callable[..., Floats], scenarios: list[Scenario]
    ) -> xr.DataArray:
        """`paths` takes some draws' future, their standard normal shocks, and their `initial`."""

        def simulate(draws: xr.Dataset) -> Floats:
            future, shape = self.future(draws), (len(self.dates), len(self.variables))
            shocks = self.rng.standard_normal((draws.sizes["draw"], *shape))
            return paths(future, shocks, self.initial(draws))

        at_once = DRAWS_AT_ONCE
        for one in scenarios:
            at_once = min(at_once, one.draws_at_once(self.future(self._one_draw)))
        coords = {"date": date_labels(self.dates)[0], "variable": self.variables}
        return self.posterior._by_draw(name, simulate, at_once, **coords)
