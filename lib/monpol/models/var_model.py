"""What the four VARs do around their samplers, where the data have gaps or outliers."""

from abc import abstractmethod
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Any, ClassVar, TypeVar

import numpy as np
import pandas as pd
from numpy.random import Generator

from monpol.data.checks import listed, whole_number
from monpol.kernels.jit import Floats, Integers
from monpol.models.chains import Chains
from monpol.models.gaps import SamplerWithGaps, with_unknowns
from monpol.models.model import Model
from monpol.models.sampler import Sampler
from monpol.models.var_data import VARData
from monpol.models.var_posterior import VARPosterior

Own = TypeVar("Own", bound=VARPosterior)

_FEW_REGIMES, _MOST_REGIMES, _DATES_A_REGIME = 20, 100, 5  # A path is stored in bytes.
_FEW = 0.02  # The larger the share of the data that is unknown, the more often it must be drawn.


class VARModel(Model[Own]):
    """A subclass calls `_take` first, and `_find_unknowns` once it has its coordinates."""

    _BETWEEN_DRAWS_OF_GAPS: ClassVar = 10  # iterations, so that they take most of the time

    def _take(self, data: pd.DataFrame, lags: int, exogenous: Any, outliers: bool) -> None:
        self._lags = whole_number("lags", lags, least=1)
        self._var = VARData.checked(data, self._lags, exogenous, outliers)
        self._data, self._terms, self._notes = self._var.table, self._var.terms, self._var.notes

    def _find_unknowns(self, basis: Floats, first: int = 0, stand_ins: bool = False) -> None:
        """`basis` takes a row of the data to the model's coordinates. See `monpol.models.gaps`."""
        self._unknowns, self._start, self._of_gaps = self._var.unknowns(basis, first, stand_ins)

    @abstractmethod
    def _rows(self) -> Floats:
        """The data in those coordinates, with the first guess in their gaps."""

    @abstractmethod
    def _equations(self, problem: Any, state: Any, dates: Integers) -> Floats:
        """By date, the matrix that turns its row into independent standard normals."""

    @abstractmethod
    def _with_rows(self, problem: Any, dates: Integers, rows: Floats) -> Any:
        """The problem, with these rows at these dates."""

    def _adapt(self, problem: Any, state: Any) -> None:
        """Change a state whose coordinates depend on the data, now that those have changed."""

    def _completed(self, problem: Any, unknowns: Floats) -> Any:
        rows = self._rows_of_unknowns + self._unknowns.added(unknowns)
        return self._with_rows(problem, self._unknowns.dates, rows)

    def _draw_unknowns(self, rng: Generator, problem: Any, state: Any) -> Floats:
        equations = self._equations(problem, state, self._unknowns.dates)
        return self._unknowns.draw(rng, equations, self._rows_of_unknowns)

    @cached_property
    def _rows_of_unknowns(self) -> Floats:
        return self._rows()[self._unknowns.dates]

    def _refuse_gaps(self, what: str) -> None:
        if self._var.gaps.any():
            raise ValueError(
                f"{what} needs every value, and lacks {listed(self._var.gap_names())}. Shorten the "
                "sample, or use `sample`, which draws them."
            )

    def _with_gaps(self, sampler: Sampler) -> Sampler:
        if not (count := self._unknowns.count):
            return sampler
        most = self._BETWEEN_DRAWS_OF_GAPS
        return SamplerWithGaps(
            sampler.problem,
            sampler.steps,
            [*sampler.kept, "unknowns"] if sampler.kept else (),
            every=int(np.clip(most * _FEW * self._data.size / count, 1, most)),
            draw=self._draw_unknowns,
            completed=self._completed,
            adapt=self._adapt,
        )

    def _any_state(self) -> Any:
        return self._joined(super()._any_state())

    def _joined(self, state: Any) -> Any:
        lacking = self._unknowns.count and "unknowns" not in state._fields
        return with_unknowns(state, self._start) if lacking else state

    def _draw(self, chains: Chains) -> Own:
        return self._run(chains, self._sampler)

    def _run(
        self,
        chains: Chains,
        sampler: Sampler,
        after: Sequence[Callable[[Any], None]] = (),
        **options: Any,
    ) -> Own:
        """The posterior, with its `gaps`. The `options` are for `_label`."""
        chains.states[:] = map(self._joined, chains.states)
        kept, schedule = chains.run(self._with_gaps(sampler), after), chains.schedule
        unknowns = kept.pop("unknowns", np.zeros((schedule.chains, schedule.draws, 0)))
        kept.pop("since_drawn", None)
        posterior = self._label(kept, schedule, **options)
        if self._var.gaps.any():
            added = np.pad(unknowns, ((0, 0), (0, 0), (0, 1)))[..., self._of_gaps]
            posterior.draws["gaps"] = ["chain", "draw", "gap"], self._var.guess + added
            posterior.draws["gap"] = self._var.gap_names()
        return posterior


def refuse_too_many_regimes(what: str, count: int, dates: int) -> None:
    """A few may outnumber what the data can fill. Many would only stall the search."""
    if count > (most := int(np.clip(dates // _DATES_A_REGIME, _FEW_REGIMES, _MOST_REGIMES))):
        raise ValueError(
            f"{what} is {count}, and can be at most {most} with {dates} dates. More than "
            f"{_FEW_REGIMES} regimes need {_DATES_A_REGIME} dates each, and the limit is "
            f"{_MOST_REGIMES}."
        )
