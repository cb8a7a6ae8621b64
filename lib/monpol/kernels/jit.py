"""The decorator that every kernel is compiled with."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import numba
import numpy as np
from numpy.typing import NDArray

from monpol._files import cache_folder, fingerprint

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., Any])

# numba does not notice a change in a callee that lives in another file,
# so each version of the kernels' source gets a folder of its own.
_CACHE = cache_folder() / "compiled" / fingerprint(Path(__file__).parent.glob("*.py"))

# Sums may be reordered, so that they vectorise. NaN and infinity keep their meaning.
_OPTIONS = {"nogil": True, "error_model": "numpy", "fastmath": {"reassoc", "contract"}}


def kernel(function: Function) -> Function:
    """Compile `function` when it is first called, and keep the result on disk."""
    theirs, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(_CACHE)
    try:
        return numba.njit(cache=True, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = theirs


def inlined(function: Function) -> Function:
    """For a kernel that takes another as an argument: only inlined can its callers be cached."""
    return numba.njit(inline="always", **_OPTIONS)(function)
