"""The emulation's parts, each against the mathematics of what the authors' package does."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import linalg, stats

import monpol
from monpol.kernels.volatility import MIXTURE
from monpol.models.time_varying_identification import emulation
from monpol.models.time_varying_identification.emulated_volatility import draw_gig, draw_indicators
from tests.joint_distribution import FALSE_ALARM
from tests.support import small_economy

DATA, _ = small_economy()
MODEL = monpol.TimeVaryingIdentificationSVAR(
    DATA,
    1,
    {"prices": {"lower": [1, 1, 0], "upper": [0, 1, 1]}},
    prior=monpol.TimeVaryingIdentificationPrior.paper(),
)
HALVES = pd.Series(1 + np.arange(120) // 70, DATA.index)


@pytest.mark.parametrize(
    ("power", "linear", "inverse"), [(0.0, 2.0, 1e-6), (-250.0, 1.5, 40.0), (3.0, 0.2, 0.5)]
)
def test_the_generalised_inverse_gaussian_against_scipy(power, linear, inverse):
    rng = np.random.default_rng(1)
    draws = [draw_gig(rng, power, linear, inverse) for _ in range(4000)]
    logs = np.linspace(-25, 10, 200_001)
    heights = power * logs - linear * np.exp(logs) - inverse * np.exp(-logs)
    cumulative = np.exp(heights - heights.max()).cumsum()
    levels = np.interp(np.log(draws), logs, cumulative / cumulative[-1])
    assert stats.kstest(levels, "uniform").pvalue > FALSE_ALARM


@pytest.mark.parametrize("departs", [False, True])
def test_the_mixture_components_have_their_weights(departs):
    (weights, means, variances), gap, count = MIXTURE.T, -1.3, 50_000
    chances = weights * stats.norm.pdf(gap, means, np.sqrt(variances))
    if departs:
        chances = np.exp(weights - (gap - means) ** 2 / variances)
    given = np.full(count, gap), np.zeros(count)
    precisions, _ = draw_indicators(np.random.default_rng(1), *given, departs)
    shares = np.isclose(precisions[:, None], 1 / variances).mean(axis=0)
    assert_allclose(shares, chances / chances.sum(), atol=0.007)


@pytest.mark.parametrize("sign", [1, -1])
def test_the_mirror_is_what_a_basis_used_by_its_rows_gives(sign):
    rng = np.random.default_rng(1)
    root, cofactors, free = rng.normal(size=(4, 9)), sign * rng.normal(size=4), np.array([0, 2, 3])
    covariance = np.linalg.inv((root @ root.T)[np.ix_(free, free)])
    upper = linalg.cholesky(covariance)
    wanted = upper @ cofactors[free] / np.linalg.norm(upper @ cofactors[free])
    basis = np.c_[wanted, linalg.qr(wanted[:, None])[0][:, 1:]]
    centre = covariance @ emulation.mirrored(cofactors, root @ root.T, free)[free]
    assert np.linalg.matrix_rank(np.array([centre, basis[0] @ upper]), 1e-10) == 1
    assert centre[0] < 0


def test_the_backward_pass_follows_the_old_path():
    """Regimes that never change leave each date its old successor's."""
    old, filtered = np.array([0, 1, 1, 0, 1]), np.array([[0.5, 0.5]] * 4 + [[1.0, 0.0]])
    new = emulation.given_the_old_successors(np.random.default_rng(1), filtered, np.eye(2), old)
    assert list(new) == [1, 1, 0, 1, 0]


def test_each_regime_follows_itself_ten_times_unless_that_is_mended():
    def fewest_stays(**options):
        path = MODEL.emulate(300, 0, 1, seed=1, start=HALVES, **options).draws.regime_path.values
        stays = [((path[..., 1:] == m) & (path[..., :-1] == m)).sum(axis=2) for m in (1, 2)]
        return np.min(stays)

    assert fewest_stays() >= 10 > fewest_stays(mended="regime_size")


def test_an_emulation_says_that_it_is_no_posterior(tmp_path):
    MODEL.emulate(10, 10, 1, seed=1).save(tmp_path / "e.nc")
    loaded = monpol.load(tmp_path / "e.nc")
    assert "not a posterior" in repr(loaded)
    with pytest.raises(ValueError, match="not a posterior"):
        loaded.mode_masses()
    with pytest.raises(ValueError, match="final states"):
        loaded.extend(5)
    with pytest.raises(ValueError, match=r"Unknown departure 'Jacobian'. Did you mean 'jacobian'"):
        MODEL.emulate(mended=["Jacobian"])
