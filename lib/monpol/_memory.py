"""Refusing a result that would not fit in memory, before any time is spent on it."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np
import psutil

# Labelling the draws, or summing them up, makes about two passing copies.
_COPIES = 3
_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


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


def zeros(shape: Sequence[int], way_out: str) -> np.ndarray:
    if (needed := 8 * math.prod(shape)) > (free := free_bytes()):
        raise ValueError(f"The result needs {_gigabytes(needed, free)}. {way_out}")
    return np.zeros(shape)


def free_bytes() -> int:
    free = psutil.virtual_memory().available
    for path in _CONTAINER_LIMITS:  # A container may have less than the machine.
        with suppress(OSError, ValueError):
            free = min(free, int(Path(path).read_text()) - psutil.Process().memory_info().rss)
    return int(max(free, 0))


def _gigabytes(needed: int, free: int) -> str:
    return f"{needed / 1e9:,.1f} GB of memory, and {free / 1e9:,.1f} GB are free"
