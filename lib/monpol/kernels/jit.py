"""The decorator that every kernel is compiled with."""

import gc
import logging
import pickle
import threading
import time
from collections.abc import Callable
from functools import cache, cached_property, update_wrapper
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core import event
from numba.core.caching import FunctionCache
from numpy.typing import NDArray

from monpol._files import PACKAGE, cache_folder, check_writable, fingerprint
from monpol.kernels.callees import KernelCompiler

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Function = TypeVar("Function", bound=Callable[..., Any])

_CACHE, _SHARED = cache_folder() / "compiled", Path(__file__).parent
_SETTING_THE_FOLDER = threading.Lock()

# Sums may be reordered, so that they vectorise. NaN and infinity keep their meaning.
_OPTIONS = {
    "nogil": True,
    "error_model": "numpy",
    "fastmath": {"reassoc", "contract"},
    "no_cfunc_wrapper": True,
}


def _can_write(folder: Path) -> bool:
    try:
        check_writable(folder)
    except OSError:
        return False
    return True


_KEPT = _can_write(_CACHE)
ANNOUNCEMENT = "monpol is compiling, which takes 5 to 20 seconds a model. " + (
    "It does so only once."
    if _KEPT
    else f"It cannot keep the result in {cache_folder()}: set MONPOL_CACHE to a folder of yours."
)


class Kernel:
    """A function that is compiled when Python first calls it, and is then kept on disk.

    Other kernels call a version of their own, which has no machine code until they have.
    """

    def __init__(self, function: Any, home: Path | None = None, **options: Any) -> None:
        """`home` is the folder of the kernels that it may call, besides the shared ones."""
        self.py_func, self._options = function, _OPTIONS | options
        self.home = home or Path(function.__code__.co_filename).parent
        update_wrapper(self, function)

    def __call__(self, *arguments: Any, **options: Any) -> Any:
        return self._for_python(*arguments, **options)

    def __reduce__(self) -> str:
        """By name, as a function is pickled, so that a model can go to another process."""
        return str(self.py_func.__qualname__)

    @cached_property
    def _for_python(self) -> Any:
        dispatcher = numba.njit(pipeline_class=KernelCompiler, **self._options)(self.py_func)
        if _KEPT:
            dispatcher._cache = _Cache(self.py_func, _cache_for(self.home))
        return dispatcher

    @cached_property
    def _for_kernels(self) -> Any:
        return numba.njit(no_cpython_wrapper=True, **self._options)(self.py_func)

    @property
    def _numba_type_(self) -> Any:
        return numba.typeof(self._for_kernels)

    @property
    def targetoptions(self) -> dict[str, Any]:
        """Where numba looks to see whether to inline it."""
        return self._options


def kernel(function: Function) -> Function:
    return cast(Function, Kernel(function))


def inlined(function: Function) -> Function:
    """For a kernel that takes another as an argument. Else its callers could not be kept."""
    return cast(Function, Kernel(function, inline="always"))


def expanded(function: Function) -> Function:
    """LLVM copies it into each caller, so that it vectorises there, and sees its constants."""
    return cast(Function, Kernel(function, forceinline=True))


def nothing_is_compiled() -> bool:
    return not any(_CACHE.glob(f"{_key(_SHARED)}*/*/*.nbc"))


def _cache_for(home: Path) -> Path:
    """numba does not notice a change in a callee that lives in another file.

    So each version of the shared kernels has a folder, and with it each version of a model's own.
    """
    of_a_model = home != _SHARED and home.is_relative_to(PACKAGE)
    return _CACHE / (f"{_key(_SHARED)}-{_key(home)}" if of_a_model else _key(_SHARED))


@cache
def _key(kernels: Path) -> str:
    return fingerprint(kernels.rglob("*.py"))


class _Cache(FunctionCache):  # type: ignore[misc]
    def __init__(self, function: Callable[..., Any], folder: Path) -> None:
        with _SETTING_THE_FOLDER:
            theirs, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
            try:
                super().__init__(function)
            finally:
                numba.config.CACHE_DIR = theirs

    def _index_key(self, signature: Any, codegen: Any) -> Any:
        """Without the function's closure, which no pickle holds. Its name and folder suffice."""
        return signature, codegen.magic_tuple()

    def load_overload(self, signature: Any, context: Any) -> Any:
        try:
            return super().load_overload(signature, context)
        except (pickle.UnpicklingError, EOFError):  # A file was cut short, so compile again.
            self.flush()
            return None


class _Compiling(event.Listener):  # type: ignore[misc]
    """Speaks once for each spell of compiling. Loading a kernel from the disk is no such event.

    It also pauses the garbage collector, which would take an eighth of the time and find little.
    """

    _depth, _ended, _collecting = 0, -np.inf, False

    def on_start(self, compiling: Any) -> None:
        ours = str(compiling.data["dispatcher"].py_func.__module__).startswith("monpol.")
        if ours and not self._depth:
            if time.monotonic() > self._ended + 10:
                logging.getLogger("monpol").warning(ANNOUNCEMENT)
            self._collecting = gc.isenabled()
            gc.disable()
        self._depth += 1

    def on_end(self, compiling: Any) -> None:
        self._depth, self._ended = self._depth - 1, time.monotonic()
        if self._collecting and not self._depth:
            self._collecting = False
            gc.freeze()  # The two calls make all objects old, without a search through them.
            gc.unfreeze()
            gc.enable()


event.register("numba:compile", _Compiling())
