"""How the TVP-SVAR's random walks go on after the forecast's origin."""

from dataclasses import dataclass
from typing import Self

import numpy as np
import xarray as xr
from numpy.random import Generator

from monpol.analysis.futures import State
from monpol.analysis.reduced_form import ReducedForm, joined_rows
from monpol.kernels.jit import Floats
from .kernels.stability import each_stable
from .kernels.state import Problem
from .linear_form import Structure
from .steps import step_roots


@dataclass(frozen=True)
class DriftingFuture:
    """A step that the prior forbids, to explosive lags or across a sign, is not taken."""

    start: State  # the rows, the structural parameters and the log standard deviations
    rows_root: Floats  # by draw, the roots of the steps' covariances
    structure_root: Floats
    volatility_step_sd: Floats
    structure: Structure
    signs: Floats
    restricted_lags: int  # how many lagged values must have stable coefficients: all or none

    @classmethod
    def after(
        cls,
        rng: Generator,
        draws: xr.Dataset,
        origin: int,
        structure: Structure,
        problem: Problem,
        to_data: Floats,
    ) -> Self:
        rows, values = joined_rows(draws), draws.structure.to_numpy()
        return cls(
            tuple(one[:, [origin]] for one in (rows, values, np.log(draws.shock_sd.to_numpy()))),
            *step_roots(rng, draws, structure, problem, to_data),
            draws.volatility_step_sd.to_numpy()[:, None],
            structure,
            np.r_[problem.contemporaneous.signs, problem.unmixing.signs],
            problem.to_lags.shape[1],
        )

    @property
    def cost(self) -> float:
        return 3 + self.restricted_lags**3 / 300

    def origin(self) -> State:
        return self.start

    def step(self, rng: Generator, state: State) -> State:
        rows, values, log_sd = state
        moved = rows + _steps(rng, self.rows_root, rows.shape)
        if self.restricted_lags:
            on_lags = moved[..., 1 : 1 + self.restricted_lags]
            stable = each_stable(on_lags.reshape(-1, *on_lags.shape[2:]).copy())
            moved = np.where(stable.reshape(*rows.shape[:2], 1, 1), moved, rows)
        others = values + _steps(rng, self.structure_root, values.shape)
        others = np.where((self.signs * others < 0).any(axis=-1, keepdims=True), values, others)
        return moved, others, log_sd + self.volatility_step_sd * rng.standard_normal(log_sd.shape)

    def reduced_form(self, state: State) -> ReducedForm:
        rows, values, log_sd = state
        each = np.tile(np.arange(rows.shape[1]), (len(rows), 1))
        inverse = np.linalg.inv(self.structure.at(values)).astype(float, copy=False)
        return ReducedForm(rows, inverse, each, np.exp(log_sd))


def _steps(rng: Generator, roots: Floats, shape: tuple[int, ...]) -> Floats:
    return (rng.standard_normal((*shape[:2], roots.shape[-1])) @ roots.mT).reshape(shape)
