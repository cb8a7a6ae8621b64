"""Arithmetic in lanes, against numpy."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from monpol.kernels.lanes import LANES, as_lanes, if_above, in_place, row_products, zeros


@in_place
def arithmetic(floats):
    x = as_lanes(floats)
    x[2] = (x[0] - 2.0) * x[1] + 1.0 / x[0]
    x[3] = if_above(x[0], x[1], x[0], -1.0)


@in_place
def products(left, right, length, result):
    row_products(as_lanes(left), as_lanes(right), length, as_lanes(result))


def test_each_lane_has_its_own_arithmetic():
    floats = np.zeros(4 * LANES + 1)[1:].reshape(4, LANES)  # Alignment only makes it faster.
    floats[:2] = a, b = np.random.default_rng(1).standard_normal((2, LANES))
    floats[0, 0] = a[0] = np.nan
    arithmetic(floats)
    assert_allclose(floats[2], (a - 2) * b + 1 / a)
    assert_array_equal(floats[3], np.where(a > b, a, -1))


@pytest.mark.parametrize(
    ("rows", "columns", "length"), [(1, 1, 1), (3, 4, 5), (4, 3, 0), (0, 2, 3)]
)
def test_row_products_fill_their_corner_and_no_more(rows, columns, length):
    rng, result = np.random.default_rng(1), np.full((5, 5, LANES), 7.0)
    left, right = rng.normal(size=(rows, 6, LANES)), rng.normal(size=(columns, 6, LANES))
    wanted = result.copy()
    wanted[:rows, :columns] = np.einsum("ikl,jkl->ijl", left[:, :length], right[:, :length])
    products(left, right, length, result)
    assert_allclose(result, wanted)


def test_zeros_start_on_a_cache_line():
    arrays = [zeros(size, 3) for size in range(1, 20)]
    assert all(one.ctypes.data % 64 == 0 and not one.any() for one in arrays)
    assert zeros(2, 0).shape == (2, 0, LANES)
