"""The bounded trend's three proofs."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats
from scipy.special import ndtr, ndtri

import monpol
from monpol.models.bounded_trend.kernels import gibbs
from tests.joint_distribution import FALSE_ALARM, compiled, in_python, joint_p_value
from tests.models.bounded_trend.simulate import simulate
from tests.support import small_economy

# The steps are so large that the bounds matter at every date.
TIGHT = monpol.BoundedTrendPrior.paper(
    ceiling=2.0,
    trend_steps=(4.0, 2.0),
    persistence_steps=(4.0, 0.4),
    volatility_steps=(4.0, 1.0),
    first_trend=(0.0, 2.0),
    first_log_variance=(0.0, 1.0),
)
RAISED = replace(
    TIGHT, floor=1.0, ceiling=3.0, first_trend=(2.6, 0.5), first_log_variance=(-0.7, 1.0)
)


def draw_walk(rng, dates, step, floor, ceiling, first):
    path, centre, sd = [], first[0], np.sqrt(first[1])
    for share in rng.random(dates):
        low, high = ndtr((floor - centre) / sd), ndtr((ceiling - centre) / sd)
        centre, sd = centre + sd * ndtri(low + share * (high - low)), np.sqrt(step)
        path.append(centre)
    return np.array(path)


ITERATION, IN_PYTHON = compiled(gibbs.steps()), in_python(gibbs.steps())


class TrendModel:
    def __init__(self, prior=TIGHT, dates=7, iteration=ITERATION):
        self._prior, self._dates, self._iteration = prior, dates, iteration
        self._problem = monpol.BoundedTrend(pd.Series(np.ones(3)), prior=prior)._problem

    def prior(self, rng):
        prior, (mean, variance) = self._prior, self._prior.first_log_variance
        walks = prior.trend_steps, prior.persistence_steps, prior.volatility_steps
        steps = np.array([scale / rng.gamma(shape) for shape, scale in walks])
        variances = [variance, *[steps[2]] * (self._dates - 2)]
        return gibbs.State(
            draw_walk(rng, self._dates, steps[0], prior.floor, prior.ceiling, prior.first_trend),
            draw_walk(rng, self._dates - 1, steps[1], 0.0, 1.0, (0.0, 1.0)),
            mean + rng.normal(0, np.sqrt(variances)).cumsum(),
            steps,
        )

    def simulate(self, rng, state):
        return simulate(rng, state, 1.5)

    def iteration(self, rng, old, inflation):
        """The sampler measures from the floor."""
        floor = self._prior.floor
        state = gibbs.State(old.trend - floor, *(array.copy() for array in old[1:]))
        self._iteration(rng, self._problem._replace(inflation=inflation - floor), state)
        return state._replace(trend=state.trend + floor)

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
@pytest.mark.parametrize("prior", [TIGHT, RAISED], ids=["from zero", "raised"])
def test_the_trends_iteration_keeps_the_joint_distribution(prior, chains):
    p, worst = p_value(TrendModel(prior), chains=chains)
    assert p > FALSE_ALARM, worst


@pytest.mark.parametrize(
    ("walk", "mean"),
    [("trend", 0.0), ("trend", RAISED.first_trend[0]), ("volatility", 0.0)],
    ids=["the trend's forgotten", "not from the floor", "the volatility's forgotten"],
)
def test_a_wrong_first_mean_is_caught(walk, mean):
    def mistaken(rng, problem, state):
        wrong = getattr(problem, walk)._replace(first_mean=mean)
        ITERATION(rng, problem._replace(**{walk: wrong}), state)

    assert p_value(TrendModel(RAISED, iteration=mistaken))[0] < FALSE_ALARM


@pytest.mark.parametrize("step", ["move_path", "move_step"])
def test_a_step_that_forgets_the_truncation_is_caught(step, monkeypatch):
    p_value(TrendModel(iteration=IN_PYTHON), chains=10)  # Compile before anything is replaced.
    monkeypatch.setattr(gibbs, step, getattr(gibbs, step).py_func)
    monkeypatch.setattr(gibbs, "log_room", lambda *_: 0.0)
    assert p_value(TrendModel(iteration=IN_PYTHON))[0] < FALSE_ALARM


@pytest.mark.parametrize(("first_mean", "first_variance"), [(0.0, 900.0), (47.0, 0.5)])
def test_far_from_its_bounds_a_path_is_the_dense_gaussian(first_mean, first_variance):
    rng, dates, step = np.random.default_rng(1), 6, 0.5
    walk = gibbs.BoundedWalk(100.0, first_variance, 1.0, 1.0, first_mean)
    precision, link = rng.uniform(1, 2, dates), rng.uniform(-0.4, 0.4, dates)
    differences = np.diff(np.eye(dates), axis=0)
    dense = np.diag(precision) + np.diag(link[1:], 1) + np.diag(link[1:], -1)
    score = dense @ rng.uniform(49, 51, dates)
    dense += differences.T @ differences / step + np.diag(np.eye(dates)[0]) / walk.first_variance
    path, draws = np.full(dates, 50.0), []
    for _ in range(20_000):
        gibbs.move_path(rng, path, precision, link, score, step, walk)
        draws.append(path.copy())
    mean = np.linalg.solve(dense, score + np.eye(dates)[0] * first_mean / first_variance)
    assert_allclose(np.mean(draws, axis=0), mean, atol=0.03)
    assert_allclose(np.cov(np.transpose(draws)), np.linalg.inv(dense), atol=0.03)


def test_the_room_within_the_bounds_against_scipy():
    values = np.array([0.01, 0.5, 2.5, 4.9])
    inside = stats.norm.cdf(5, values, 0.2) - stats.norm.cdf(0, values, 0.2)
    assert_allclose(gibbs.log_room(values, 0.04, 5.0), np.log(inside).sum())


@pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
@pytest.mark.parametrize("prior", [monpol.BoundedTrendPrior.paper(), None], ids=["paper", "plain"])
def test_the_bounded_trend_is_recovered(prior):
    """On four economies from the paper's prior, 90 percent bands hold the truth and are narrow."""
    economy = TrendModel(monpol.BoundedTrendPrior.paper(), 200)
    rng, inside, widths = np.random.default_rng(1), [], []
    for _ in range(4):
        truth = economy.prior(rng)
        model = monpol.BoundedTrend(pd.Series(economy.simulate(rng, truth)), prior=prior)
        draws = model.sample(1000, 2000, 3, seed=1).draws
        low, high = (
            draws.drop_vars("step_variance").to_array().quantile([0.05, 0.95], ["chain", "draw"])
        )
        paths = np.array([truth.trend[1:], truth.persistence, np.exp(truth.log_variance / 2)])
        inside.append(((low < paths) & (paths < high)).mean("date"))
        widths.append((high - low)[:2].mean("date"))
    assert (np.mean(inside, axis=0) > 0.75).all()
    # Half of each one's range. The default does not know the trend's.
    narrow = np.mean(widths, axis=0) < [2.5, 0.5]
    assert narrow.all() if prior else narrow[1]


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
