"""The scenarios' particle filter, against a sum over every path of the regimes."""

from itertools import product

import numpy as np
import pytest
from scipy import stats

from monpol.analysis.futures import SwitchingFuture
from monpol.analysis.particle_filter import filtered_states

DRAWS, DATES = 3000, 4
# By regime: an intercept, and two lags of two variables.
ROWS = np.array(
    [
        [[0.0, 0.9, 0.4, -0.3, 0.2], [0.0, 0.5, 0.6, 0.2, -0.2]],
        [[1.0, 0.2, -0.6, 0.5, 0.0], [-0.5, -0.4, 0.9, 0.0, 0.3]],
    ]
)
IMPACT = np.array([[[0.6, 0.3], [0.2, 0.8]], [[1.8, -0.5], [0.6, 1.2]]])
TRANSITION, INITIAL = np.array([[0.7, 0.3], [0.4, 0.6]]), np.array([[0.5, -1.0], [1.0, 0.5]])
SHOCKS = np.array([[0.3, -1.0], [-0.5, 0.8], [1.2, 0.4], [0.1, -0.6]])


def data(regimes, shocks):
    y = list(INITIAL)
    for regime, shock in zip(regimes, shocks, strict=True):
        y.append(ROWS[regime] @ np.r_[1, y[-1], y[-2]] + IMPACT[regime] @ shock)
    return np.array(y[2:])


def weight(regimes, conditions, driving):
    given, held = ~np.isnan(conditions), SHOCKS * ~driving
    mean, units = data(regimes, held)[given], np.eye(held.size).reshape(-1, *held.shape)
    loadings = np.array([data(regimes, held + one * driving)[given] - mean for one in units])
    density = stats.multivariate_normal(mean, loadings.T @ loadings).pdf(conditions[given])
    return density * TRANSITION[[0, *regimes[:-1]], regimes].prod()


@pytest.mark.parametrize(
    ("first", "driving"),
    [
        ([2.0, np.nan, 3.0, 2.0], [True, True]),
        ([np.nan, 2.5, np.nan, 2.0], [True, False]),
        ([2.0, 2.0, 2.5, 2.0], [True, False]),
    ],
    ids=["all shocks", "one shock", "one shock at every date"],
)
def test_each_path_of_the_regimes_is_chosen_with_its_probability(first, driving):
    conditions, driving = np.c_[first, np.full(DATES, np.nan)], np.array(driving)
    rows, impact, transition, shocks = (
        np.broadcast_to(one, (DRAWS, *one.shape)) for one in (ROWS, IMPACT, TRANSITION, SHOCKS)
    )
    future = SwitchingFuture(rows, impact, transition, np.zeros(DRAWS, int))
    known = conditions, driving, INITIAL, np.empty((DATES, 0)), shocks
    states = filtered_states(np.random.default_rng(1), future, 300, *known)
    chosen = np.hstack([regime for (regime,) in states])
    paths = [list(path) for path in product((0, 1), repeat=DATES)]
    weights = np.array([weight(path, conditions, driving) for path in paths])
    counts = [int((chosen == path).all(axis=1).sum()) for path in paths]
    for count, chance in zip(counts, weights / weights.sum(), strict=True):
        assert stats.binomtest(count, DRAWS, chance).pvalue > 0.001 / len(paths)
