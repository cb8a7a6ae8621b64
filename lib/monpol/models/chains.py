"""Running Markov chains side by side."""

import os
import sys
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator
from threadpoolctl import threadpool_limits
from tqdm import tqdm

from monpol.data.checks import whole_number
from monpol.kernels.jit import Integers

Arrays = dict[str, np.ndarray]
# Does one sweep for each row that it is given, and stores it there unless the row is negative.
Advance = Callable[[Integers], None]

# Compiled code cannot be interrupted, so it returns about this often, in seconds.
_STRETCH = 0.1


@dataclass(frozen=True)
class Schedule:
    draws: int
    burn: int
    thin: int
    chains: int
    seed: int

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

    @property
    def sweeps(self) -> int:
        return self.burn + self.draws * self.thin

    def rows(self, first: int, count: int) -> Integers:
        """The row in which each of the next `count` sweeps is kept, or -1."""
        done = np.arange(first, min(first + count, self.sweeps)) + 1 - self.burn
        return np.where((done > 0) & (done % self.thin == 0), done // self.thin - 1, -1)


def run_chains(
    start: Callable[[Generator, Arrays], Advance],
    template: Mapping[str, np.ndarray],
    schedule: Schedule,
) -> Arrays:
    """Arrays of chain, draw, and then the shape and type of each of `template`'s.

    `start` takes a chain's own generator and its own part of those arrays.
    """
    kept = {
        name: np.zeros((schedule.chains, schedule.draws, *one.shape), one.dtype)
        for name, one in template.items()
    }
    done = [0] * schedule.chains
    stop = threading.Event()

    def run(chain: int, advance: Advance) -> None:
        count = 1
        while done[chain] < schedule.sweeps and not stop.is_set():
            rows = schedule.rows(done[chain], count)
            began = time.perf_counter()
            try:
                advance(rows)
            except (FloatingPointError, np.linalg.LinAlgError) as error:
                raise FloatingPointError(
                    f"Chain {chain} failed in sweeps {done[chain] + 1} to "
                    f"{done[chain] + len(rows)}: {error}. Check that the prior suits the "
                    "data's units."
                ) from error
            done[chain] += len(rows)
            if time.perf_counter() - began < _STRETCH / 2:
                count *= 2

    streams = np.random.default_rng(schedule.seed).spawn(schedule.chains)
    with (
        _progress_bar(schedule.chains * schedule.sweeps) as bar,
        threadpool_limits(1, user_api="blas"),
        ThreadPoolExecutor(min(schedule.chains, available_cores())) as pool,
    ):
        advances = [
            start(rng, {name: array[chain] for name, array in kept.items()})
            for chain, rng in enumerate(streams)
        ]
        advances[0](schedule.rows(0, 0))  # Compile here, where Ctrl-C is heard.
        bar.reset()
        bar.set_description("Sampling")
        try:
            pending = {pool.submit(run, *chain) for chain in enumerate(advances)}
            while pending:
                finished, pending = wait(pending, _STRETCH, FIRST_EXCEPTION)
                for future in finished:
                    future.result()
                bar.update(sum(done) - bar.n)
        finally:
            stop.set()
    _refuse_non_finite(kept)
    return kept


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def _refuse_non_finite(kept: Arrays) -> None:
    for name, array in kept.items():
        if array.size and not np.isfinite([array.min(), array.max()]).all():
            chain, draw = np.argwhere(~np.isfinite(array))[0][:2]
            raise FloatingPointError(
                f"{name} is not finite in draw {draw} of chain {chain}. "
                "Check that the prior suits the data's units."
            )


def _progress_bar(sweeps: int) -> tqdm:
    label = "Preparing (the first run compiles)"
    return tqdm(desc=label, total=sweeps, unit=" sweeps", leave=False, disable=not _watched())


def _watched() -> bool:
    """At a terminal, or in a notebook whose user could answer a prompt: not under papermill."""
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    if request := getattr(shell, "parent_header", None):
        return bool(request.get("content", {}).get("allow_stdin"))
    return sys.stderr is not None and sys.stderr.isatty()
