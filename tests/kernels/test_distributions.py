import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import stats

from monpol.kernels import distributions as draw
from monpol.kernels.jit import kernel
from tests.joint_distribution import FALSE_ALARM

SIZE = 10_000


def follows(sample, distribution):
    return stats.kstest(sample, distribution.cdf).pvalue > FALSE_ALARM


def test_normals():
    assert follows(draw.normals(np.random.default_rng(1), SIZE), stats.norm)


def test_inverse_gamma():
    rng = np.random.default_rng(1)
    sample = [draw.inverse_gamma(rng, 2.5, 0.3) for _ in range(SIZE)]
    assert follows(sample, stats.invgamma(2.5, scale=0.3))


def test_dirichlet():
    rng, concentration = np.random.default_rng(1), np.array([6.0, 1.0, 0.5])
    sample = np.array([draw.dirichlet(rng, concentration) for _ in range(SIZE)])
    for column, weight in zip(sample.T, concentration, strict=True):
        assert follows(column, stats.beta(weight, concentration.sum() - weight))


def test_categorical():
    rng, weights = np.random.default_rng(1), np.array([2.0, 0.0, 5.0, 1.0, 0.0])
    counts = np.bincount([draw.categorical(rng, weights) for _ in range(SIZE)], minlength=5)
    assert not counts[weights == 0].any()
    assert (
        stats.chisquare(counts[weights > 0], SIZE * weights[weights > 0] / 8).pvalue > FALSE_ALARM
    )


def test_orthogonal_direction():
    rng, frame = np.random.default_rng(1), stats.ortho_group.rvs(5, random_state=1)
    sample = np.array([draw.orthogonal_direction(rng, frame[:2].copy()) for _ in range(SIZE)])
    assert_allclose(sample @ frame[:2].T, 0, atol=1e-12)
    # Three dimensions are left, and on their sphere each coordinate is uniform.
    assert follows(sample @ frame[2], stats.uniform(-1, 2))


@kernel
def log_gamma_density(x, shape):
    return (shape - 1) * np.log(x) - x if x > 0 else -np.inf


@kernel
def slice_gamma(rng, start, width, widths):
    return draw.slice_step(rng, log_gamma_density, 3.0, start, width, widths)


@pytest.mark.parametrize(("width", "widths"), [(0.5, 3), (1.0, 50), (20.0, 1)])
def test_a_slice_step_moves_and_keeps_its_target(width, widths):
    rng = np.random.default_rng(1)
    starts = rng.gamma(3, size=SIZE)
    moved = np.array([slice_gamma(rng, start, width, widths) for start in starts])
    assert (moved != starts).all()
    assert follows(moved, stats.gamma(3))


def test_a_slice_step_refuses_an_impossible_start():
    with pytest.raises(FloatingPointError):
        slice_gamma(np.random.default_rng(1), -1.0, 1.0, 5)
