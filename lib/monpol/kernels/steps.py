"""The loop of a Gibbs sampler, compiled from the steps that a model has chosen."""

import hashlib
from collections.abc import Callable
from functools import cache, reduce
from typing import Any, cast

from numba import types
from numba.extending import intrinsic
from numpy.random import Generator

from monpol.kernels.jit import Integers, Kernel, kernel

# Given a generator, the data with the prior, and a chain's state, it changes that state in place.
Step = Callable[[Generator, Any, Any], None]


@cache
def compiled_loop(steps: tuple[Kernel, ...]) -> Kernel:
    """An iteration for each of `rows`, which is kept in that row unless it is negative.

    `floats` and `integers` are pairs: a flat view of one of the state's arrays, and its draws.
    Unless it is `whole`, an iteration is the first step alone.
    """
    first, rest = steps[0], reduce(_in_turn, steps[1:] or [cast(Kernel, _nothing)])

    def loop(
        rng: Generator,
        problem: Any,
        state: Any,
        floats: Any,
        integers: Any,
        rows: Integers,
        whole: bool,
    ) -> None:
        given, now = _borrowed(problem), _borrowed(state)
        for row in rows:
            first(rng, given, now)
            if whole:
                rest(rng, given, now)
            if row >= 0:
                _keep(floats, row)
                _keep(integers, row)

    return _composed(loop, steps)


@kernel
def skip_a_move(rng: Generator, problem: Any, state: Any) -> None:
    """In place of a move that is tried at random, so that a seed gives the draws on record."""
    rng.random()


@intrinsic  # type: ignore[untyped-decorator]
def _borrowed(_: Any, given: Any) -> Any:
    """A tuple whose arrays count no references, which is safe while Python holds them.

    Else each call and each view of a row would cost two atomic operations for every array in it.
    """

    def without_owners(context: Any, builder: Any, kind: Any, value: Any) -> Any:
        if isinstance(kind, types.Array):
            array = context.make_array(kind)(context, builder, value)
            array.meminfo = array.meminfo.type(None)
            return array._getvalue()
        for i, own in enumerate(kind if isinstance(kind, types.BaseTuple) else ()):
            part = without_owners(context, builder, own, builder.extract_value(value, i))
            value = builder.insert_value(value, part, i)
        return value

    return given(given), lambda context, builder, _, values: without_owners(
        context, builder, given, values[0]
    )


@kernel
def _nothing(rng: Generator, problem: Any, state: Any) -> None:
    pass


@kernel
def _keep(pairs: Any, row: int) -> None:
    for now, draws in pairs:
        for i in range(len(now)):
            draws[row, i] = now[i]


def _in_turn(first: Kernel, second: Kernel) -> Kernel:
    def both(rng: Generator, problem: Any, state: Any) -> None:
        first(rng, problem, state)
        second(rng, problem, state)

    return _composed(both, (first, second))


def _composed(function: Any, parts: tuple[Kernel, ...]) -> Kernel:
    """numba tells compiled functions apart by name, in memory and on disk, so each gets its own."""
    names = " ".join(f"{part.py_func.__module__}.{part.py_func.__qualname__}" for part in parts)
    function.__qualname__ = f"{function.__name__}_{hashlib.sha256(names.encode()).hexdigest()[:12]}"
    return Kernel(function, home=max((part.home for part in parts), key=lambda one: len(one.parts)))
