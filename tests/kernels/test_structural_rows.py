import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from monpol.kernels.structural_rows import draw_row, move_shared_row, update_inverse


@pytest.mark.parametrize("count", [0.0, 7.0])
def test_a_row_is_chi_along_its_cofactors_and_normal_across(count):
    rng = np.random.default_rng(1)
    rows = np.array([draw_row(rng, np.array([3.0, -4.0]), count) for _ in range(5000)])
    along, across = rows @ [0.6, -0.8], rows @ [0.8, 0.6]
    assert stats.kstest(np.abs(along), stats.chi(count + 1).cdf).pvalue > 0.001
    assert stats.kstest(across, "norm").pvalue > 0.001
    assert stats.binomtest(int((along > 0).sum()), 5000).pvalue > 0.001


def test_a_shared_row_against_quadrature():
    cofactors, counts = np.array([[1.0, 0.2], [-0.5, -0.9]]), np.array([5.0, 2.0])
    grid = np.stack(np.meshgrid(*[np.linspace(-8, 8, 401)] * 2), axis=-1).reshape(-1, 2)
    weights = (np.abs(grid @ cofactors.T) ** counts).prod(axis=1) * np.exp(-(grid**2).sum(1) / 2)
    rng, rows = np.random.default_rng(1), [np.ones(2)]
    for _ in range(40_000):
        rows.append(move_shared_row(rng, cofactors, counts, rows[-1]))
    batches = np.reshape(rows[1:], (40, -1, 2))
    moments = batches.mT @ batches / 1000
    exact = (grid.T * weights) @ grid / weights.sum()
    assert (np.abs(moments.mean(axis=0) - exact) < 4 * stats.sem(moments)).all()


def test_update_inverse():
    matrix, row = np.random.default_rng(1).standard_normal((4, 4)), np.arange(4.0)
    inverse = np.linalg.inv(matrix)
    update_inverse(inverse, 2, row)
    matrix[2] = row
    assert_allclose(inverse, np.linalg.inv(matrix))
