"""Running Markov chains side by side."""

import json
import os
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import suppress
from copy import deepcopy
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np
import xarray as xr
from numpy.random import Generator
from threadpoolctl import threadpool_limits
from tqdm import tqdm

from monpol.data.checks import warn, whole_number
from monpol.kernels.jit import Integers
from monpol.models.sampler import Arrays, Sampler

# Compiled code cannot be interrupted, so it returns about this often, in seconds.
_STRETCH = 0.1
INTERRUPTED = (
    "Sampling was interrupted. The posterior has the draws so far, and `extend` adds more."
)
ADVICE = "If you gave a prior, check that it suits the data's units, or try the default."


@dataclass(frozen=True)
class Schedule:
    draws: int
    burn: int
    thin: int
    chains: int
    seed: int
    open_ended: bool = False  # whether `thin` may be doubled until the chains converge

    @classmethod
    def checked(cls, draws: int, burn: int, thin: int, chains: int, seed: int | None) -> "Schedule":
        """Without a seed it picks one, so that the run can be repeated all the same."""
        if seed is None:
            seed = int(np.random.default_rng().integers(2**63))
        return cls(
            whole_number("draws", draws, least=1),
            whole_number("burn", burn, least=0),
            whole_number("thin", thin, least=1),
            whole_number("chains", chains, least=1),
            whole_number("seed", seed, least=0),
        )

    def record(self) -> dict[str, int]:
        """As a posterior holds it."""
        return {name: value for name, value in vars(self).items() if name != "open_ended"}

    @property
    def iterations(self) -> int:
        return self.burn + self.draws * self.thin

    def streams(self) -> list[Generator]:
        """One for each chain."""
        return np.random.default_rng(self.seed).spawn(self.chains)

    def rows(self, first: int, count: int) -> Integers:
        """The row in which each of the next `count` iterations is kept, or -1."""
        done = np.arange(first, min(first + count, self.iterations)) + 1 - self.burn
        return np.where((done > 0) & (done % self.thin == 0), done // self.thin - 1, -1)


@dataclass
class Chains:
    """Each one's generator and state, which running it changes. Ctrl-C shortens the schedule."""

    schedule: Schedule
    streams: list[Generator]
    states: list[Any]
    needs_all: bool = False  # whether Ctrl-C may leave out chains that have hardly begun

    @classmethod
    def started(cls, schedule: Schedule, first: Callable[[Generator], Any]) -> "Chains":
        streams = schedule.streams()
        return cls(schedule, streams, [first(rng) for rng in streams])

    @classmethod
    def resumed(cls, schedule: Schedule, ends: xr.Dataset, fresh: Any) -> "Chains":
        """The `fresh` state supplies the fields that an older file lacks."""
        streams, states = [np.random.default_rng() for _ in range(schedule.chains)], []
        for chain, rng in enumerate(streams):
            saved = {str(name): array.to_numpy()[chain] for name, array in ends.items()}
            rng.bit_generator.state = json.loads(saved.pop("stream"))
            states.append(deepcopy(fresh._replace(**saved)))
        return cls(schedule, streams, states, needs_all=True)

    def ends(self) -> xr.Dataset:
        """Where the chains stand, as a file can hold it."""
        arrays = {
            name: (
                ["chain", *(f"{name}_{axis}" for axis in range(one.ndim))],
                np.stack([getattr(state, name) for state in self.states]),
            )
            for name, one in self.states[0]._asdict().items()
        }
        streams = np.array([json.dumps(rng.bit_generator.state) for rng in self.streams], object)
        return xr.Dataset(arrays | {"stream": (["chain"], streams)}, {"chain": range(len(streams))})

    def run(
        self, sampler: Sampler, after: Sequence[Callable[[Any], None]] = (), *, pilots: bool = False
    ) -> Arrays:
        """The kept fields, by chain and draw. Each chain may have an `after` for its iterations.

        After Ctrl-C they are the draws so far, unless the chains are only `pilots`.
        """
        schedule, tasks, done = self.schedule, [], [0] * self.schedule.chains
        kept = sampler.room(self.states[0], schedule.chains, schedule.draws)
        for chain, (rng, state) in enumerate(zip(self.streams, self.states, strict=True)):
            own = {name: array[chain] for name, array in kept.items()}
            run = partial(sampler.run, rng, state, kept=own, after=after[chain] if after else None)
            tasks.append(_stretches(chain, run, schedule, done))

        def compile_first() -> None:
            with suppress(FloatingPointError, np.linalg.LinAlgError):  # A chain will report it.
                sampler.iterate(np.random.default_rng(0), deepcopy(self.states[0]))

        try:
            side_by_side(tasks, compile_first, "Sampling", schedule.chains * schedule.iterations)
        except KeyboardInterrupt:
            if pilots or not self._cut_short(done):
                raise
            some = np.s_[: self.schedule.chains, : self.schedule.draws]
            kept = {name: array[some].copy() for name, array in kept.items()}
        _refuse_non_finite(kept)
        return kept

    def _cut_short(self, iterations: list[int]) -> bool:
        """To the most draws that the first chains all have, if they have any."""
        planned = self.schedule
        lengths = np.minimum.accumulate((np.array(iterations) - planned.burn) // planned.thin)
        totals = lengths * np.arange(1, planned.chains + 1)
        chains = planned.chains if self.needs_all else int(totals.argmax()) + 1
        if (draws := int(lengths[chains - 1])) < 1:
            return False
        self.schedule = replace(planned, draws=draws, chains=chains, open_ended=False)
        self.streams, self.states = self.streams[:chains], self.states[:chains]
        made, wanted = f"{chains} × {draws:,}", f"{planned.chains} × {planned.draws:,}"
        warn(f"{INTERRUPTED} It had made {made} of {wanted} draws.")
        return True


def side_by_side(
    tasks: Sequence[Iterator[int]], compile_first: Callable[[], object], label: str, total: int
) -> None:
    """Exhaust each task in a thread. A task often yields how much of `total` it has just done."""
    done = [0] * len(tasks)
    stop = threading.Event()

    def run(index: int) -> None:
        while not stop.is_set() and (count := next(tasks[index], None)) is not None:
            done[index] += count

    compile_first()  # Here, where Ctrl-C is heard.
    with (
        tqdm(desc=label, total=total, unit=" steps", leave=False, disable=not _watched()) as bar,
        threadpool_limits(1, user_api="blas"),
        ThreadPoolExecutor(min(len(tasks), available_cores())) as pool,
    ):
        try:
            pending = {pool.submit(run, index) for index in range(len(tasks))}
            while pending:
                finished, pending = wait(pending, _STRETCH, FIRST_EXCEPTION)
                for future in finished:
                    future.result()
                bar.update(sum(done) - bar.n)
        finally:
            stop.set()


def _stretches(
    chain: int, run: Callable[[Integers], None], schedule: Schedule, done: list[int]
) -> Iterator[int]:
    """It counts the chain's iterations in `done`."""
    count = 1
    while (first := done[chain]) < schedule.iterations:
        rows = schedule.rows(first, count)
        began = time.perf_counter()
        try:
            run(rows)
        except (FloatingPointError, np.linalg.LinAlgError) as error:
            raise FloatingPointError(
                f"Chain {chain} failed in iterations {first + 1} to {first + len(rows)}: {error}. "
                + ADVICE
            ) from error
        done[chain] += len(rows)
        if time.perf_counter() - began < _STRETCH / 2:
            count *= 2
        yield len(rows)


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _refuse_non_finite(kept: Arrays) -> None:
    for name, array in kept.items():
        if array.size and not np.isfinite([array.min(), array.max()]).all():
            chain, draw = np.argwhere(~np.isfinite(array))[0][:2]
            raise FloatingPointError(
                f"{name} is not finite in draw {draw} of chain {chain}. {ADVICE}"
            )


def _watched() -> bool:
    """At a terminal, or in a notebook whose user could answer a prompt: not under papermill."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if request := getattr(shell, "parent_header", None):
        return bool(request.get("content", {}).get("allow_stdin"))
    return sys.stderr is not None and sys.stderr.isatty()
