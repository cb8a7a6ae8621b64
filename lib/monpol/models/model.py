"""What every model does around its sampler: start chains, and continue them."""

import warnings
from abc import ABC, abstractmethod
from dataclasses import asdict, replace
from typing import Any, Generic, Self, TypeVar

import numpy as np
import xarray as xr
from numpy.random import Generator

from monpol._memory import refuse_too_many_draws
from monpol.data.checks import whole_number
from monpol.models.chains import Advance, Arrays, Chains, Schedule
from monpol.models.posterior import Posterior

Own = TypeVar("Own", bound=Posterior)


class Model(ABC, Generic[Own]):
    """The guide's page "Adding a model" explains these hooks."""

    _notes: tuple[str, ...] = ()  # what a default did to the data

    def __init_subclass__(cls) -> None:
        Posterior._samplers.setdefault(cls.__name__, cls)

    @abstractmethod
    def _random_state(self, rng: Generator) -> Arrays:
        """A chain's first state, by the names of the sampler's `State`."""

    @abstractmethod
    def _begin(self, rng: Generator, state: Arrays, kept: Arrays) -> Advance:
        """What iterates one chain, and stores its draws."""

    @abstractmethod
    def _label(self, kept: Arrays, schedule: Schedule) -> Own:
        """The posterior, from arrays by chain and draw."""

    @classmethod
    @abstractmethod
    def _of(cls, posterior: Own) -> Self:
        """The model that made it."""

    def _template(self) -> Arrays:
        """The shapes and types of one kept draw."""
        return self._random_state(np.random.default_rng(0))

    def _draw(self, chains: Chains) -> Own:
        return self._label(chains.run(self._begin, self._template()), chains.schedule)

    def _joined(self, draws: xr.Dataset, earlier: Own, later: Own, schedule: Schedule) -> Own:
        """The posterior of two runs, whose `draws` have been put end to end."""
        settings = later._settings | {"schedule": asdict(schedule)}
        return type(later)(draws, later._observed, settings)

    def _schedule(self, *arguments: Any) -> Schedule:
        """From the arguments of `sample`."""
        schedule = Schedule.checked(*arguments)
        refuse_too_many_draws(self._template(), schedule.draws, schedule.thin, schedule.chains)
        return schedule

    def _posterior(self, chains: Chains) -> Own:
        posterior = self._draw(chains)
        posterior._ends = chains.ends()
        posterior._settings["notes"] = list(self._notes)
        return posterior._announce()

    @classmethod
    def _extended(cls, earlier: Own, draws: int) -> Own:
        if earlier._ends is None:
            raise ValueError("This posterior lacks its chains' final states. Call `sample` again.")
        with warnings.catch_warnings(action="ignore"):  # They were given the first time.
            model = cls._of(earlier)
        numbers, had = earlier.draws.get_index("chain"), earlier.draws.sizes["draw"]
        first = Schedule(**earlier._settings["schedule"])
        total = had + whole_number("draws", draws, least=1)
        try:
            whole = model._schedule(total, first.burn, first.thin, len(numbers), first.seed)
        except ValueError as error:
            raise ValueError(f"{error} That takes a new call of `sample`.") from None
        ends = earlier._ends.sel(chain=numbers)
        chains = Chains.resumed(replace(whole, draws=total - had, burn=0), ends)
        for state in chains.states:  # An older file lacks the fields that were added since.
            state |= model._random_state(np.random.default_rng(0)) | state

        later = model._draw(chains)
        parts = [earlier.draws, later.draws.assign_coords(chain=numbers)]
        both = xr.concat(parts, "draw", "all", "minimal", "override", join="exact")
        joined = model._joined(both.assign_coords(draw=range(total)), earlier, later, whole)
        joined.draws = joined.draws.assign_coords(chain=numbers)
        joined._settings["notes"] = earlier._settings.get("notes", [])
        joined._ends = chains.ends().assign_coords(chain=numbers)
        return joined
