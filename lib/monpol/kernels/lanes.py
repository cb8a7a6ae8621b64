"""Many small problems at once, one in each lane of the processor's vector registers.

A loop over a small matrix is too short to vectorise. A kernel that is written for one such matrix,
but whose numbers are `Lanes`, solves `LANES` problems in little more than the time of one. They
add, subtract, multiply and divide, and a float stands for the same number in every lane.
"""

import math
import operator
from typing import Any, cast

import numpy as np
from llvmlite import ir
from numba import types
from numba.core.typeconv import Conversion
from numba.extending import (
    intrinsic,
    lower_builtin,
    lower_cast,
    models,
    register_model,
    type_callable,
)

from monpol.kernels.jit import Floats, Function, Kernel

LANES = 8  # More would not fit the registers of a processor without AVX-512.
Lanes = Any  # an array of them, which only a kernel can hold
_VECTOR = ir.VectorType(ir.DoubleType(), LANES)


def in_place(function: Function) -> Function:
    """A kernel that allocates nothing. It counts no references, and so compiles and runs faster."""
    return cast(Function, Kernel(function, _nrt=False))


def blocks(count: int) -> int:
    """How many blocks of lanes so many problems take."""
    return -(-count // LANES)


def zeros(*shape: int) -> Floats:
    """With a last axis of lanes. It starts on a cache line, which doubles the speed of reading."""
    size = math.prod(shape) * LANES
    memory = np.zeros(size + 8)
    return np.ndarray((*shape, LANES), float, memory, -memory.ctypes.data % 64)


class _Type(types.Type):  # type: ignore[misc]
    def can_convert_from(self, context: Any, other: Any) -> Any:
        return Conversion.safe if other == types.float64 else None

    def unify(self, context: Any, other: Any) -> Any:
        return self if other == types.float64 else None


_LANES = _Type("Lanes")
register_model(_Type)(lambda manager, kind: models.PrimitiveModel(manager, kind, _VECTOR))


@lower_cast(types.float64, _Type)  # type: ignore[untyped-decorator]
def _in_every_lane(context: Any, builder: Any, source: Any, target: Any, value: Any) -> Any:
    first = builder.insert_element(_VECTOR(ir.Undefined), value, ir.IntType(32)(0))
    return builder.shuffle_vector(first, first, ir.VectorType(ir.IntType(32), LANES)(None))


def _define(name: str, instruction: str) -> None:
    def typer(left: Any, right: Any) -> Any:
        return _LANES(_LANES, _LANES) if _LANES in (left, right) else None

    def code(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return getattr(builder, instruction)(*values, flags=["contract"])

    for function in getattr(operator, name), getattr(operator, f"i{name}"):
        type_callable(function)(lambda context: typer)
        lower_builtin(function, _Type, _Type)(code)


for _names in ("add", "fadd"), ("sub", "fsub"), ("mul", "fmul"), ("truediv", "fdiv"):
    _define(*_names)


@intrinsic  # type: ignore[untyped-decorator]
def if_above(context: Any, x: Any, limit: Any, then: Any, otherwise: Any) -> Any:
    """`then if x > limit else otherwise`, in each lane."""

    def code(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        return builder.select(builder.fcmp_ordered(">", *values[:2]), *values[2:])

    return _LANES(*[_LANES] * 4), code


@intrinsic  # type: ignore[untyped-decorator]
def as_lanes(context: Any, floats: Any) -> Any:
    """A view of a contiguous array, without its last axis, which must have `LANES` floats.

    It does not keep the array alive, so it is for kernels that work `in_place`.
    """
    if floats.layout != "C" or floats.dtype != types.float64:
        return None
    kind = types.Array(_LANES, floats.ndim - 1, "C", aligned=False)

    def code(context: Any, builder: Any, signature: Any, values: Any) -> Any:
        source = context.make_array(floats)(context, builder, values[0])
        view = context.make_array(kind)(context, builder)
        shape, strides = (
            [builder.extract_value(one, axis) for axis in range(kind.ndim)]
            for one in (source.shape, source.strides)
        )
        data = builder.bitcast(source.data, view.data.type)
        context.populate_array(
            view, data=data, shape=shape, strides=strides, itemsize=8 * LANES, meminfo=None
        )
        return view._getvalue()

    return kind(floats), code


@in_place
def row_products(left: Lanes, right: Lanes, length: int, result: Lanes) -> None:
    """Put `left[:, :length] @ right[:, :length].T` in the corner of `result`.

    `left` may hold floats. Taking two rows of each at a time halves the reading.
    """
    for j in range(0, len(right), 2):
        beside = j + 1 if j + 1 < len(right) else j
        for i in range(0, len(left), 2):
            below = i + 1 if i + 1 < len(left) else i
            ap = aq = bp = bq = 0.0
            for k in range(length):
                a, b, p, q = left[i, k], left[below, k], right[j, k], right[beside, k]
                ap, aq, bp, bq = ap + a * p, aq + a * q, bp + b * p, bq + b * q
            result[i, j], result[i, beside] = ap, aq
            result[below, j], result[below, beside] = bp, bq
