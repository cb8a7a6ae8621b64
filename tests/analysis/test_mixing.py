"""The convergence diagnostics are ArviZ's."""

import numpy as np
import pytest
from arviz_stats.base import array_stats
from scipy import signal

from monpol.analysis.bands import quantiles
from monpol.analysis.mixing import ess_and_r_hat, ess_of_the_mean


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize("shape", [(2, 4), (2, 9), (3, 12), (2, 101), (4, 1000)])
def test_the_numbers_are_those_of_arviz(shape):
    rng = np.random.default_rng(1)
    noise = rng.standard_normal((20, *shape))
    paths = np.concat([signal.lfilter([1], [1, -rho], noise) for rho in (-0.7, 0, 0.9, 0.999)])
    by_chain = np.arange(shape[0])[:, None]
    values = np.concat([paths, paths + by_chain, paths * (1 + by_chain), paths.round(), paths > 0])
    values = values[np.ptp(values, axis=2).min(axis=1) > 0]
    expected = [
        array_stats.ess(values, method="bulk"),
        array_stats.ess(values, method="tail", prob=(0.05, 0.95)),
        array_stats.rhat(values),
    ]
    np.testing.assert_allclose(ess_and_r_hat(values).T, expected, rtol=1e-8)
    of_the_mean = array_stats.ess(values, method="mean")
    np.testing.assert_allclose(ess_of_the_mean(values), of_the_mean, rtol=1e-8)


@pytest.mark.parametrize("count", [1, 2, 21, 1000])
def test_the_quantiles_are_those_of_numpy(count):
    values = np.random.default_rng(1).standard_normal((count, 3, 4)).T
    values[0], values[1, 0, 0] = values[0].round(), np.nan
    given, probabilities = values.copy(), [0, 0.05, 0.5, 0.84, 1]
    found = quantiles(values, probabilities)
    np.testing.assert_array_equal(found, np.quantile(given, probabilities, axis=-1))
    np.testing.assert_array_equal(values, given)


def test_chains_that_are_stuck_apart_have_an_infinite_r_hat():
    assert ess_and_r_hat(np.array([[[0.3] * 50, [0.7] * 50]]))[0, 2] == np.inf
