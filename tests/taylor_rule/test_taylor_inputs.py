"""The three models that make the rule's inputs."""

import numpy as np
import pandas as pd
import pytest
import taylor_natural
import taylor_trend as model
from joint_distribution import FALSE_ALARM, joint_p_value
from numpy.testing import assert_allclose
from scipy import stats
from scipy.special import ndtr, ndtri
from statsmodels.tsa.statespace.structural import UnobservedComponents

from monpol.kernels.volatility import WalkPrior

# The steps are so large that the bounds matter at every date.
TIGHT = model.TrendPrior(
    model.BoundedWalk(2.0, 2.0, 4.0, 2.0),
    model.BoundedWalk(1.0, 1.0, 4.0, 0.4),
    WalkPrior(0.0, 1.0, 4.0, 1.0),
)


def draw_walk(rng, dates, step, walk):
    path, centre, sd = [], 0.0, np.sqrt(walk.first_variance)
    for share in rng.random(dates):
        low, high = ndtr(-centre / sd), ndtr((walk.ceiling - centre) / sd)
        centre, sd = centre + sd * ndtri(low + share * (high - low)), np.sqrt(step)
        path.append(centre)
    return np.array(path)


class TrendModel:
    def __init__(self, prior=TIGHT, dates=7, sweep=model.sweep):
        self._prior, self._dates, self._sweep = prior, dates, sweep

    def prior(self, rng):
        steps = np.array([one.step_scale / rng.gamma(one.step_shape) for one in self._prior])
        variances = [self._prior.volatility.first_variance, *[steps[2]] * (self._dates - 2)]
        return model.State(
            draw_walk(rng, self._dates, steps[0], self._prior.trend),
            draw_walk(rng, self._dates - 1, steps[1], self._prior.persistence),
            rng.normal(0, np.sqrt(variances)).cumsum(),
            steps,
        )

    def simulate(self, rng, state):
        inflation = [1.5]
        for t, shock in enumerate(rng.normal(0, np.exp(state.log_variance / 2))):
            gap = state.persistence[t] * (inflation[t] - state.trend[t]) + shock
            inflation.append(state.trend[t + 1] + gap)
        return np.array(inflation)

    def sweep(self, rng, old, inflation):
        state = model.State(*(array.copy() for array in old))
        self._sweep(rng, inflation, self._prior, state)
        return state

    def statistics(self, state, inflation):
        gap = inflation - state.trend
        shocks = (gap[1:] - state.persistence * gap[:-1]) / np.exp(state.log_variance / 2)
        arrays = state._asdict() | {
            "shocks": [shocks @ shocks, shocks @ gap[:-1]],
            "moves": [np.sum(np.diff(one) ** 2) for one in state[:3]] / state.steps,
        }
        return {f"{name} {i}": x for name, array in arrays.items() for i, x in enumerate(array)}


def p_value(tiny, seed=1, chains=500):
    return joint_p_value(tiny, np.random.default_rng(seed), chains, steps=20)


@pytest.mark.parametrize("chains", [500, pytest.param(10_000, marks=pytest.mark.slow)])
def test_the_trends_sweep_keeps_the_joint_distribution(chains):
    p, worst = p_value(TrendModel(), chains=chains)
    assert p > FALSE_ALARM, worst


@pytest.mark.parametrize("step", ["move_path", "move_step"])
def test_a_step_that_forgets_the_truncation_is_caught(step, monkeypatch):
    p_value(TrendModel(), chains=10)  # Compile before anything is replaced.
    monkeypatch.setattr(model, step, getattr(model, step).py_func)
    monkeypatch.setattr(model, "log_room", lambda *_: 0.0)
    assert p_value(TrendModel(sweep=model.sweep.py_func))[0] < FALSE_ALARM


def test_far_from_its_bounds_a_path_is_the_dense_gaussian():
    rng, dates, step = np.random.default_rng(1), 6, 0.5
    walk = model.BoundedWalk(100.0, 900.0, 1.0, 1.0)
    precision, link = rng.uniform(1, 2, dates), rng.uniform(-0.4, 0.4, dates)
    differences = np.diff(np.eye(dates), axis=0)
    dense = np.diag(precision) + np.diag(link[1:], 1) + np.diag(link[1:], -1)
    score = dense @ rng.uniform(49, 51, dates)
    dense += differences.T @ differences / step + np.diag(np.eye(dates)[0]) / walk.first_variance
    path, draws = np.full(dates, 50.0), []
    for _ in range(20_000):
        model.move_path(rng, path, precision, link, score, step, walk)
        draws.append(path.copy())
    assert_allclose(np.mean(draws, axis=0), np.linalg.solve(dense, score), atol=0.03)
    assert_allclose(np.cov(np.transpose(draws)), np.linalg.inv(dense), atol=0.03)


def test_the_room_within_the_bounds_against_scipy():
    values = np.array([0.01, 0.5, 2.5, 4.9])
    inside = stats.norm.cdf(5, values, 0.2) - stats.norm.cdf(0, values, 0.2)
    assert_allclose(model.log_room(values, 0.04, 5.0), np.log(inside).sum())


def quarterly(values):
    return pd.Series(values, pd.period_range("1900Q1", periods=len(values), freq="Q"))


@pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
def test_the_bounded_trend_is_recovered():
    """On four economies from the prior, 90 percent bands hold the truth and are informative."""
    rng, economy, inside, widths = (
        np.random.default_rng(1),
        TrendModel(model.TrendPrior(), 200),
        [],
        [],
    )
    for _ in range(4):
        truth = economy.prior(rng)
        draws = model.bounded_trend(quarterly(economy.simulate(rng, truth)), 1000, 2000, 3, seed=1)
        low, high = (
            draws.drop_vars("step_variance").to_array().quantile([0.05, 0.95], ["chain", "draw"])
        )
        paths = np.array([truth.trend[1:], truth.persistence, np.exp(truth.log_variance / 2)])
        inside.append(((low < paths) & (paths < high)).mean("date"))
        widths.append((high - low)[:2].mean("date"))
    assert (np.mean(inside, axis=0) > 0.75).all()
    assert (np.mean(widths, axis=0) < [2.5, 0.5]).all()  # half of each one's range


def ar1(rng, root, sd, dates):
    values = rng.normal(0, sd, dates)
    for t in range(1, dates):
        values[t] += root * values[t - 1]
    return values


def test_the_autoregressive_trend_is_recovered():
    rng = np.random.default_rng(1)
    trend = 3 + ar1(rng, 0.99, 0.3, 400)
    found = model.autoregressive_trend(quarterly(trend + rng.standard_normal(400)))
    assert np.std(found - trend) < 0.5


def test_the_natural_rates_filter_against_statsmodels():
    rng = np.random.default_rng(1)
    unemployment = quarterly(5 + ar1(rng, 1, 0.1, 100) + ar1(rng, 0.8, 0.4, 100))
    theirs = UnobservedComponents(
        unemployment, level="random walk", autoregressive=1, use_exact_diffuse=True
    ).filter([0.1**2, 0.4**2, 0.8])
    parameters = pd.Series({"root": 0.8, "cycle_sd": 0.4, "natural_sd": 0.1})
    assert_allclose(taylor_natural.natural_rate(unemployment, parameters), theirs.level.filtered)
    ours = [term for _, term in taylor_natural.run_filter(unemployment.to_numpy(), *parameters)]
    assert_allclose(ours, theirs.llf_obs[1:])


def test_the_natural_rates_parameters_are_recovered():
    rng = np.random.default_rng(1)
    unemployment = quarterly(5 + ar1(rng, 1, 0.1, 1200) + ar1(rng, 0.8, 0.4, 1200))
    found = taylor_natural.estimate(unemployment)[taylor_natural.NAMES]
    assert_allclose(found, [[0.8, 0.4, 0.1]] * 2, atol=0.07)
