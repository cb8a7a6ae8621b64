import numpy as np
from numpy.testing import assert_allclose, assert_array_equal

from monpol.kernels import elementary
from monpol.kernels.jit import kernel


@kernel
def exps_and_logs(x):
    """In compiled loops, as the kernels call them."""
    found = np.empty((2, len(x)))
    for i in range(len(x)):
        found[0, i] = elementary.exp(x[i])
    for i in range(len(x)):
        found[1, i] = elementary.log(x[i])
    return found


def exp(x):
    return exps_and_logs(np.array(x, float))[0]


def log(x):
    return exps_and_logs(np.array(x, float))[1]


def test_exp_is_as_exact_as_its_argument():
    """Rounding `x` changes `exp(x)` by `x` times the precision."""
    rng = np.random.default_rng(1)
    x = np.r_[rng.uniform(-708, 709, 50_000), rng.standard_normal(50_000), 0.0]
    assert (np.abs(exp(x) / np.exp(x) - 1) <= np.finfo(float).eps * (2 + np.abs(x))).all()


def test_log_against_numpy():
    rng = np.random.default_rng(1)
    x = np.r_[10 ** rng.uniform(-307, 308, 50_000), 1 + 1e-9 * rng.standard_normal(100), 1.0]
    x = np.r_[x, rng.uniform(0.5, 2, 50_000)]
    assert_allclose(log(x), np.log(x), rtol=4 * np.finfo(float).eps)


def test_what_is_not_finite_keeps_its_meaning():
    with np.errstate(all="ignore"):
        extremes = exp(np.array([-np.inf, -1e9, -750, 711, 1e9, np.inf, np.nan]))
        assert_array_equal(extremes, [0, 0, 0, np.inf, np.inf, np.inf, np.nan])
        assert_array_equal(log(np.array([np.inf, np.nan])), [np.inf, np.nan])
