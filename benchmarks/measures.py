"""What is measured. Each function takes a model's name, and gives a row of a table."""

import io
import json
import multiprocessing
import os
import statistics
import subprocess
import sys
import tarfile
import tempfile
import threading
import time
import timeit
import tracemalloc
import warnings
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import papers
import peers
import psutil
import simulated

import monpol
from monpol.kernels.volatility import WalkPrior, draw_volatility

Row = dict[str, Any]
# `timeit` would stop the garbage collector, for which a user does wait.
_FIRST_DRAWS = """
import sys, time, measures, simulated
model = simulated.model(sys.argv[1], *simulated.SIZES[sys.argv[1]])
start = time.perf_counter()
measures._sample(model, 10)
print(time.perf_counter() - start)
"""
_HERE = Path(__file__).parent
RELEASE = "fcf525c"  # 0.1.0
VOLATILITY = "the volatility step"

warnings.simplefilter("ignore", monpol.ConvergenceWarning)


def processes(count: int) -> ProcessPoolExecutor:
    """Fresh ones, whose memory and compiled code are their own."""
    return ProcessPoolExecutor(count, multiprocessing.get_context("spawn"))


def speed(name: str) -> Row:
    """A whole call of `sample`, between two timings of its peer."""
    if name == VOLATILITY:
        return _volatility_step()
    case = papers.CASES[name]()
    _sample(case.model, 10)  # Compile, or load what was compiled.
    before = case.peer()
    with _watching_memory() as sizes:
        began = time.perf_counter()
        posterior = case.model.sample(**case.schedule, chains=1, seed=1)
        seconds = time.perf_counter() - began
    peer = min(before, case.peer(), key=lambda timing: timing.seconds)
    draws = case.schedule["burn"] + case.schedule["draws"] * case.schedule["thin"]
    effective = case.slowest(posterior) / seconds
    return _beside(peer, draws, seconds) | {
        "effective draws a second": effective,
        "effective ratio": effective * peer.seconds / peer.effective_share,
        "peak MB": (max(sizes) - sizes[0]) / 1e6,
        "dataset": case.dataset,
    }


def chains(name: str) -> Row:
    """Two chains' time over one's. Two processes share nothing, so theirs is the machine's best."""
    model = papers.CASES[name]().model
    iterations = round(2 / _seconds_an_iteration(model))
    alone = partial(_seconds, model, iterations)
    threads, apart = [], []
    with processes(2) as pool:
        list(pool.map(_seconds, [model] * 2, [iterations] * 2))
        for _ in range(3):
            one = alone()
            threads.append(alone(chains=2) / one)
            apart.append(max(pool.map(_seconds, [model] * 2, [iterations] * 2)) / one)
    return {"two chains": statistics.median(threads), "two processes": statistics.median(apart)}


def growth(name: str) -> Row:
    dates, variables = simulated.SIZES[name]
    short, long = (simulated.model(name, count, variables) for count in (dates, 10 * dates))
    row = {
        "time, tenfold dates": _seconds_an_iteration(long) / _seconds_an_iteration(short),
        "memory, tenfold dates": _peak_bytes(long) / _peak_bytes(short),
    }
    for count in (3, 6, 12):
        row[f"ms, {count} variables"] = 1e3 * _seconds_an_iteration(
            simulated.model(name, dates, count)
        )
    return row


def analysis(name: str) -> Row:
    """Seconds, with every shock and the default horizon."""
    model = papers.CASES[name]().model
    draws = 500 if name == "TimeVaryingSVAR" else 5000
    few, posterior = (model.sample(count // 2, burn=100, thin=1, seed=1) for count in (20, draws))
    row = {"draws": draws}
    for method in ("summary", "irf", "girf"):
        if hasattr(few, method) and (name, method) != ("SwitchingRegression", "irf"):
            getattr(few, method)()
            row[f"{method}()"] = timeit.timeit(getattr(posterior, method), number=1)
    return row


def waits(job: str) -> pd.DataFrame:
    """One of the jobs of `waits.py`, in the last release and then here."""
    print(f"Measuring waits: {job}", file=sys.stderr)
    before, now = (
        json.loads(_python(root, _HERE / "waits.py", job).splitlines()[-1])
        for root in (_release(), _HERE.parent)
    )
    table = pd.DataFrame({"0.1.0": before, "now": now})
    return table.assign(gain=table["0.1.0"] / table.now)


def compiling(name: str) -> Row:
    """Seconds to a process's first draws: with an empty cache, and then with what it holds.

    The last release is timed beside it, with an empty cache too. Each is a median of three.
    """
    with tempfile.TemporaryDirectory() as folder:

        def first_draws(root: Path, cache: str) -> float:
            return float(_python(root, "-c", _FIRST_DRAWS, name, MONPOL_CACHE=f"{folder}/{cache}"))

        runs = [
            {
                "the first time": first_draws(_HERE.parent, f"ours {run}"),
                "afterwards": first_draws(_HERE.parent, f"ours {run}"),
                "the first time, in 0.1.0": first_draws(_release(), f"theirs {run}"),
            }
            for run in range(3)
        ]
        return dict(pd.DataFrame(runs).median())


def _release() -> Path:
    """A copy of the last release. It is kept, so that what it compiled is found again."""
    if not (folder := _HERE.parent / "_build" / RELEASE).is_dir():
        archive = subprocess.check_output(["git", "archive", RELEASE], cwd=_HERE.parent)
        with tarfile.open(fileobj=io.BytesIO(archive)) as files:
            files.extractall(folder, filter="data")
    return folder


def _python(root: Path, *arguments: str | Path, **variables: str) -> str:
    """What it prints, with the library and the benchmarks of the version at `root`."""
    environment = os.environ | variables | {"PYTHONPATH": str(root / "lib")}
    call = [sys.executable, *arguments]
    return subprocess.check_output(call, cwd=root / "benchmarks", env=environment, text=True)


def _volatility_step() -> Row:
    rng, dates, steps = np.random.default_rng(1), 756, 100_000
    path = np.cumsum(0.15 * rng.standard_normal(dates))
    shocks = np.exp(path / 2) * rng.standard_normal(dates)
    step = partial(draw_volatility, rng, shocks, path, 0.02, WalkPrior(0.0, 4.0, 2.0, 0.05))
    step()
    peer = partial(peers.r_package, "stochvol", pd.DataFrame({"shock": shocks}))
    before, seconds = peer(), timeit.timeit(step, number=steps)
    return _beside(min(before, peer(), key=lambda timing: timing.seconds), steps, seconds)


@contextmanager
def _watching_memory() -> Iterator[list[int]]:
    """The process's resident bytes, fifty times a second."""
    process, done = psutil.Process(), threading.Event()
    sizes = [process.memory_info().rss]

    def watch() -> None:
        while not done.wait(0.02):
            sizes.append(process.memory_info().rss)

    threading.Thread(target=watch, daemon=True).start()
    yield sizes
    done.set()


def _beside(peer: peers.Timing, draws: int, seconds: float) -> Row:
    return {
        "draws": draws,
        "seconds": seconds,
        "draws a second": draws / seconds,
        "peer": peer.name,
        "peer's draws a second": 1 / peer.seconds,
        "ratio": draws / seconds * peer.seconds,
    }


def _sample(model: Any, iterations: int, chains: int = 1, draws: int = 10) -> None:
    searching = monpol.MarkovSwitchingSVAR | monpol.TimeVaryingIdentificationSVAR
    brief = {"search": 1} if isinstance(model, searching) else {}
    model.sample(draws, burn=iterations, thin=1, chains=chains, seed=1, **brief)


def _seconds(model: Any, iterations: int, chains: int = 1) -> float:
    return timeit.timeit(lambda: _sample(model, iterations, chains), number=1)


def _seconds_an_iteration(model: Any) -> float:
    """Without the cost of setting up, and the best of three."""

    def best(iterations: int) -> float:
        return min(_seconds(model, iterations) for _ in range(3))

    setting_up, iterations = best(0), 8
    while _seconds(model, iterations) < 2 * setting_up + 0.7:
        iterations *= 3
    return (best(iterations) - setting_up) / iterations


def _peak_bytes(model: Any) -> int:
    tracemalloc.start()
    _sample(model, 0, draws=40)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak
