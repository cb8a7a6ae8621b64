"""Refusing a result that would not fit in memory, before any time is spent on it."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

import numpy as np
import psutil

# Labelling the draws, or summing them up, makes about two passing copies.
_COPIES = 3
_OWN_GROUPS, _GROUPS = Path("/proc/self/cgroup"), Path("/sys/fs/cgroup")


def refuse_too_many_draws(
    one: Mapping[str, np.ndarray], draws: int, thin: int, chains: int
) -> None:
    """`one` holds the arrays of one draw."""
    each, free = _COPIES * chains * sum(array.nbytes for array in one.values()), free_bytes()
    if draws * each <= free:
        return
    problem = f"{chains} chains of {draws:,} draws need {_gigabytes(draws * each, free)}."
    if free < each:
        raise ValueError(f"{problem} Use fewer chains, variables, lags or dates.")
    factor = math.ceil(draws / (free // each))
    raise ValueError(
        f"{problem} For chains of the same length that fit, pass thin={thin * factor} and "
        f"draws={draws // factor}."
    )


def refuse_too_many_numbers(count: int, way_out: str) -> None:
    if (needed := 8 * count) > (free := free_bytes()):
        raise ValueError(f"The result needs {_gigabytes(needed, free)}. {way_out}")


def free_bytes() -> int:
    """A container, a job under SLURM or `ulimit -v` may allow less than the machine has."""
    process = psutil.Process()
    used, free = process.memory_info(), [psutil.virtual_memory().available]
    for path in _limit_files():
        with suppress(OSError, ValueError):
            free.append(int(path.read_text(encoding="ascii")) - used.rss)
    if hasattr(psutil, "RLIMIT_AS") and (limit := process.rlimit(psutil.RLIMIT_AS)[0]) > 0:
        free.append(limit - used.vms)
    return int(max(min(free), 0))


def _limit_files() -> Iterator[Path]:
    """Those of this process's control group, and of each above it, in both versions."""
    lines = ["0::/", "1:memory:/"]
    with suppress(OSError):
        lines += _OWN_GROUPS.read_text(encoding="utf-8").splitlines()
    for _, controllers, name in (line.split(":", 2) for line in lines):
        group = Path(name.lstrip("/"))
        for folder in (group, *group.parents):
            if not controllers:
                yield _GROUPS / folder / "memory.max"
            elif "memory" in controllers.split(","):
                yield _GROUPS / "memory" / folder / "memory.limit_in_bytes"


def _gigabytes(needed: int, free: int) -> str:
    return f"{min(needed, 10**30) / 1e9:,.1f} GB of memory, and {free / 1e9:,.1f} GB are free"
