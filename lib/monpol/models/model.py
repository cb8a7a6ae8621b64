"""What every model does around its sampler: start chains, and continue them."""

import logging
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from typing import Any, ClassVar, Generic, Self, TypeVar

import numpy as np
import xarray as xr
from numpy.random import Generator

from monpol._memory import refuse_too_many_draws
from monpol.analysis import convergence
from monpol.data.checks import warn, whole_number
from monpol.models.chains import INTERRUPTED, Chains, Schedule
from monpol.models.posterior import Posterior
from monpol.models.sampler import Arrays, Sampler

Own = TypeVar("Own", bound=Posterior)

_DOUBLINGS = 5


class Model(ABC, Generic[Own]):
    """The guide's page "Adding a model" explains what a subclass supplies."""

    _sampler: Sampler
    _DRAWS: ClassVar = 5000  # and `thin`, where a call of `sample` leaves them out
    _THIN: ClassVar = 1
    _notes: tuple[str, ...] = ()  # what a default did to the data
    # The inverse of `_label`, where that normalises signs or labels by looking at all the draws.
    _unlabel: Callable[[xr.Dataset], Arrays] | None = None

    def __init_subclass__(cls) -> None:
        Posterior._samplers.setdefault(cls.__name__, cls)

    @abstractmethod
    def _first_state(self, rng: Generator) -> Any:
        """Dispersed, so that R-hat means something."""

    @abstractmethod
    def _label(self, kept: Arrays, schedule: Schedule) -> Own:
        """The posterior, from the kept fields by chain and draw."""

    @classmethod
    @abstractmethod
    def _of(cls, posterior: Own) -> Self:
        """The model that made it."""

    def _draw(self, chains: Chains) -> Own:
        return self._label(chains.run(self._sampler), chains.schedule)

    def _schedule(
        self, draws: int | None, burn: int, thin: int | None, chains: int, seed: int | None
    ) -> Schedule:
        """From the arguments of `sample`."""
        open_ended = draws is None and thin is None
        draws, thin = self._DRAWS if draws is None else draws, self._THIN if thin is None else thin
        schedule = Schedule.checked(draws, burn, thin, chains, seed)
        one = self._sampler.room(self._any_state())
        refuse_too_many_draws(one, schedule.draws, schedule.thin, schedule.chains)
        return replace(schedule, open_ended=open_ended)

    def _sample(self, *arguments: Any) -> Own:
        """From those arguments, for a model that does not search for its starts."""
        return self._posterior(Chains.started(self._schedule(*arguments), self._first_state))

    def _posterior(self, chains: Chains) -> Own:
        planned, posterior = chains.schedule, self._draw(chains)
        posterior._ends = chains.ends()
        posterior._settings["notes"] = list(self._notes)
        for note in posterior.notes:
            logging.getLogger("monpol.notes").warning(note)
        interrupted = chains.schedule != planned
        try:
            for doublings in range(_DOUBLINGS * chains.schedule.open_ended, 0, -1):
                shortfall = convergence.shortfall(posterior._monitored())
                if shortfall == 1:
                    return posterior
                if shortfall > 2 ** (doublings + 1):  # Such chains are in different modes.
                    break
                posterior = self._twice_as_long(posterior)
        except KeyboardInterrupt:
            interrupted = True
            warn(INTERRUPTED)
        posterior._settings["notes"] += [INTERRUPTED] * interrupted
        posterior._warn_unless_converged()
        return posterior

    def _twice_as_long(self, posterior: Own) -> Own:
        """With as many draws, and twice the `thin`."""
        half = posterior._every_other()
        with warnings.catch_warnings(action="ignore"):  # They were given the first time.
            longer = self._extended(half, half.draws.sizes["draw"])
        if longer.draws.sizes["draw"] < 2 * half.draws.sizes["draw"]:
            raise KeyboardInterrupt
        return longer

    def _any_state(self) -> Any:
        return self._first_state(np.random.default_rng(0))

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
        more, ends = replace(whole, draws=total - had, burn=0), earlier._ends.sel(chain=numbers)
        chains = Chains.resumed(more, ends, model._any_state())

        later = model._draw(chains)
        whole = replace(whole, draws=had + chains.schedule.draws)  # Ctrl-C may have cut it short.
        parts = [earlier.draws, later.draws.assign_coords(chain=numbers)]
        both = xr.concat(parts, "draw", "all", "minimal", "override", join="exact")
        if model._unlabel:  # The two runs may differ in their signs and labels.
            labelled = model._label(model._unlabel(both), whole).draws
            both = both.assign({name: one.variable for name, one in labelled.items()})
        both = both.assign_coords(chain=numbers, draw=range(whole.draws))
        settings = earlier._settings_with(later) | {"schedule": whole.record()}
        ends = chains.ends().assign_coords(chain=numbers)
        return type(later)(both, later._observed, settings, ends)
