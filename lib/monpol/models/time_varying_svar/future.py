"""How the TVP-SVAR's random walks go on after the forecast's origin."""

from dataclasses import dataclass
from functools import cached_property
from typing import Self

import numpy as np
import xarray as xr
from numpy.random import Generator

from monpol.analysis.futures import State, stepped
from monpol.analysis.reduced_form import ReducedForm, joined_rows, own
from monpol.kernels import lanes
from monpol.kernels.jit import Floats
from monpol.kernels.lanes import LANES
from .kernels.particles import invert_structure, walk
from .kernels.stability import mark_contracting, mark_stable
from .kernels.state import Problem
from .linear_form import Structure
from .steps import step_roots

_DOUBLINGS = 10  # Any number gives a sound proof, and with too few it seldom succeeds.


@dataclass(frozen=True)
class DriftingFuture:
    """A step that the prior forbids, to explosive lags or across a sign, is not taken."""

    start: State  # the rows, the structural parameters and the log standard deviations
    rows_root: Floats  # by draw, the roots of the steps' covariances, `in_lanes`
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
        on_rows, on_structure = step_roots(rng, draws, structure, problem, to_data)
        then = draws.isel(date=slice(origin, origin + 1))
        return cls(
            (joined_rows(then), then.structure.to_numpy(), np.log(then.shock_sd.to_numpy())),
            in_lanes(on_rows),
            in_lanes(on_structure),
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
        moved = _moved(rng, rows, self.rows_root)
        if self.restricted_lags:
            explosive = ~self._stable(moved)
            moved[explosive] = rows[explosive]
        others = _moved(rng, values, self.structure_root)
        for k in self.signs.nonzero()[0]:
            crossed = self.signs[k] * others[..., k] < 0
            others[crossed] = values[crossed]
        return moved, others, stepped(rng, log_sd, 1.0, self.volatility_step_sd)

    def reduced_form(self, state: State) -> ReducedForm:
        rows, values, log_sd = state
        each, size = np.arange(rows.shape[1])[None].repeat(len(rows), 0), rows.shape[2]
        impact, work = np.empty((each.size, size, size)), lanes.zeros(4, size, 2 * size)
        invert_structure(
            own(values.reshape(each.size, values.shape[-1])), *self._form, work, impact
        )
        return ReducedForm(rows, impact.reshape(*each.shape, size, size), each, np.exp(log_sd))

    def _stable(self, rows: Floats) -> np.ndarray:
        """By draw and particle. A filter's are mostly so near the origin that a proof is quick."""
        (draws, particles), order = rows.shape[:2], self.restricted_lags
        proved, work = np.zeros((draws, particles)), lanes.zeros(4, order, order)
        if particles % LANES == 0:
            mark_contracting(rows, self._metrics, work, proved.reshape(draws, -1, LANES))
        stable = proved > 0
        doubtful = rows[~stable]
        mark_stable(doubtful, 1, work, found := np.empty(len(doubtful), bool))
        stable[~stable] = found
        return stable

    @cached_property
    def _metrics(self) -> Floats:
        """The `W` of Lyapunov's equation `W = F W F' + Q` at the origin, by doubling."""
        rows, order = self.start[0][:, 0], self.restricted_lags
        power = np.tile(np.eye(order, k=-rows.shape[1]), (len(rows), 1, 1))
        power[:, : rows.shape[1]] = rows[..., 1 : 1 + order]
        # This `Q` is in the variables' units.
        variances = (self.reduced_form(self.start).impact_by_date()[:, 0] ** 2).sum(axis=-1)
        metrics = np.eye(order) * np.tile(variances, order // rows.shape[1])[:, None]
        for _ in range(_DOUBLINGS):
            metrics, power = metrics + power @ metrics @ power.mT, power @ power
        return (metrics + metrics.mT) / 2

    @cached_property
    def _form(self) -> tuple[Floats, Floats, int]:
        a, c = self.structure.contemporaneous, self.structure.unmixing
        return own(np.array([a.fixed, c.fixed])), own(np.concat([a.basis, c.basis])), len(a.names)


def in_lanes(roots: Floats) -> Floats:
    """By draw, block of rows, column and row of that block."""
    draws, size, shocks = roots.shape
    blocks = lanes.zeros(draws, lanes.blocks(size), shocks)
    for k, first in enumerate(range(0, size, LANES)):
        blocks[:, k, :, : size - first] = roots[:, first : first + LANES].mT
    return blocks


def _moved(rng: Generator, values: Floats, roots: Floats) -> Floats:
    """After a step of their random walk."""
    (draws, particles), (_, blocks, shocks, _) = values.shape[:2], roots.shape
    before = own(values.reshape(draws, particles, values[0, 0].size))
    steps, after = lanes.zeros(pairs := (particles + 1) // 2, blocks), np.empty(before.shape)
    work = np.empty((pairs, shocks)), steps, steps.reshape(pairs, -1)
    walk(rng, roots, *work, before, after)
    return after.reshape(values.shape)
