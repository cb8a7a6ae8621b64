"""The bounded trend's three proofs."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from scipy.special import ndtr, ndtri

import monpol
from monpol.kernels.volatility import WalkPrior
from monpol.models.bounded_trend.kernels import gibbs
from monpol.models.bounded_trend.simulate import simulate
from tests.joint_distribution import FALSE_ALARM, joint_p_value
from tests.support import small_economy

# The steps are so large that the bounds matter at every date.
TIGHT = gibbs.Problem(
    None,
    gibbs.BoundedWalk(2.0, 2.0, 4.0, 2.0),
    gibbs.BoundedWalk(1.0, 1.0, 4.0, 0.4),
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
    def __init__(self, prior=TIGHT, dates=7, iteration=gibbs.gibbs_iteration):
        self._prior, self._dates, self._iteration = prior, dates, iteration

    def prior(self, rng):
        steps = np.array([one.step_scale / rng.gamma(one.step_shape) for one in self._prior[1:]])
        variances = [self._prior.volatility.first_variance, *[steps[2]] * (self._dates - 2)]
        return gibbs.State(
            draw_walk(rng, self._dates, steps[0], self._prior.trend),
            draw_walk(rng, self._dates - 1, steps[1], self._prior.persistence),
            rng.normal(0, np.sqrt(variances)).cumsum(),
            steps,
        )

    def simulate(self, rng, state):
        return simulate(rng, state, 1.5)

    def iteration(self, rng, old, inflation):
        state = gibbs.State(*(array.copy() for array in old))
        self._iteration(rng, self._prior._replace(inflation=inflation), state)
        return state

    def statistics(self, state, inflation):
        gap = inflation - state.trend
        shocks = (gap[:, 1:] - state.persistence * gap[:, :-1]) / np.exp(state.log_variance / 2)
        moves = np.column_stack([(np.diff(one) ** 2).sum(axis=1) for one in state[:3]])
        return state._asdict() | {
            "shocks": np.c_[np.vecdot(shocks, shocks), np.vecdot(shocks, gap[:, :-1])],
            "moves": moves / state.steps,
        }


def p_value(tiny, seed=1, chains=500):
    return joint_p_value(tiny, np.random.default_rng(seed), chains, steps=20)


@pytest.mark.parametrize("chains", [500, pytest.param(10_000, marks=pytest.mark.slow)])
def test_the_trends_iteration_keeps_the_joint_distribution(chains):
    p, worst = p_value(TrendModel(), chains=chains)
    assert p > FALSE_ALARM, worst


@pytest.mark.parametrize("step", ["move_path", "move_step"])
def test_a_step_that_forgets_the_truncation_is_caught(step, monkeypatch):
    p_value(TrendModel(), chains=10)  # Compile before anything is replaced.
    monkeypatch.setattr(gibbs, step, getattr(gibbs, step).py_func)
    monkeypatch.setattr(gibbs, "log_room", lambda *_: 0.0)
    assert p_value(TrendModel(iteration=gibbs.gibbs_iteration.py_func))[0] < FALSE_ALARM


def test_far_from_its_bounds_a_path_is_the_dense_gaussian():
    rng, dates, step = np.random.default_rng(1), 6, 0.5
    walk = gibbs.BoundedWalk(100.0, 900.0, 1.0, 1.0)
    precision, link = rng.uniform(1, 2, dates), rng.uniform(-0.4, 0.4, dates)
    differences = np.diff(np.eye(dates), axis=0)
    dense = np.diag(precision) + np.diag(link[1:], 1) + np.diag(link[1:], -1)
    score = dense @ rng.uniform(49, 51, dates)
    dense += differences.T @ differences / step + np.diag(np.eye(dates)[0]) / walk.first_variance
    path, draws = np.full(dates, 50.0), []
    for _ in range(20_000):
        gibbs.move_path(rng, path, precision, link, score, step, walk)
        draws.append(path.copy())
    assert_allclose(np.mean(draws, axis=0), np.linalg.solve(dense, score), atol=0.03)
    assert_allclose(np.cov(np.transpose(draws)), np.linalg.inv(dense), atol=0.03)


def test_the_room_within_the_bounds_against_scipy():
    values = np.array([0.01, 0.5, 2.5, 4.9])
    inside = stats.norm.cdf(5, values, 0.2) - stats.norm.cdf(0, values, 0.2)
    assert_allclose(gibbs.log_room(values, 0.04, 5.0), np.log(inside).sum())


@pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
def test_the_bounded_trend_is_recovered():
    """On four economies from the prior, 90 percent bands hold the truth and are informative."""
    economy = TrendModel(monpol.BoundedTrend(pd.Series(np.ones(3)))._problem, 200)
    rng, inside, widths = np.random.default_rng(1), [], []
    for _ in range(4):
        truth = economy.prior(rng)
        model = monpol.BoundedTrend(pd.Series(economy.simulate(rng, truth)))
        draws = model.sample(1000, 2000, 3, seed=1).draws
        low, high = (
            draws.drop_vars("step_variance").to_array().quantile([0.05, 0.95], ["chain", "draw"])
        )
        paths = np.array([truth.trend[1:], truth.persistence, np.exp(truth.log_variance / 2)])
        inside.append(((low < paths) & (paths < high)).mean("date"))
        widths.append((high - low)[:2].mean("date"))
    assert (np.mean(inside, axis=0) > 0.75).all()
    assert (np.mean(widths, axis=0) < [2.5, 0.5]).all()  # half of each one's range


@pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
def test_a_saved_trend_goes_on_under_its_own_prior(tmp_path):
    prior = monpol.BoundedTrendPrior(ceiling=0.5)
    model = monpol.BoundedTrend(small_economy()[0].prices, prior=prior)
    model.sample(5, 5, seed=1).save(tmp_path / "p.nc")
    longer = monpol.load(tmp_path / "p.nc").extend(5).draws
    assert longer.identical(model.sample(10, 5, seed=1).draws) and longer.trend.max() < 0.5


def test_a_gap_is_named():
    with pytest.raises(ValueError, match="no value at 1"):
        monpol.BoundedTrend(pd.Series([1, np.nan, 2]))
