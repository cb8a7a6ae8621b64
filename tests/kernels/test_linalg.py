import numpy as np
import pytest
from numpy.testing import assert_allclose

from monpol.kernels import linalg


@pytest.mark.parametrize("size", [1, 2, 7, 60])
def test_factor_and_solves_match_numpy(size):
    rng = np.random.default_rng(size)
    rows, b = rng.standard_normal((2 * size, size)), rng.standard_normal(size)
    lower = linalg.cholesky(rows.T @ rows)
    assert_allclose(lower, np.linalg.cholesky(rows.T @ rows), atol=1e-10)
    assert_allclose(linalg.solve_lower(lower, b), np.linalg.solve(lower, b))
    assert_allclose(linalg.solve_transposed(lower, b), np.linalg.solve(lower.T, b))
    assert_allclose(linalg.times(rows, b), rows @ b)


@pytest.mark.parametrize("size", [2, 9])
def test_inverse_pivots_round_a_zero_diagonal(size):
    matrix = np.random.default_rng(size).standard_normal((size, size)) * (1 - np.eye(size))
    inverse, log_determinant = linalg.invert(matrix)
    assert_allclose(inverse, np.linalg.inv(matrix), atol=1e-10)
    assert_allclose(log_determinant, np.linalg.slogdet(matrix).logabsdet)


@pytest.mark.parametrize("corner", [1.0, np.nan])
@pytest.mark.parametrize("function", [linalg.cholesky, linalg.invert])
def test_a_bad_matrix_raises_rather_than_give_nan(function, corner):
    with pytest.raises(FloatingPointError):
        function(np.array([[1.0, 1.0], [1.0, corner]]))
