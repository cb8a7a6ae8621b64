"""The weight of a mode, against calculations that need no sampler."""

from itertools import pairwise, product

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import monpol
from monpol.analysis.marginal_likelihood import bracket, bridge_between
from monpol.models.time_varying_identification import stepping_stones
from monpol.models.time_varying_identification.kernels.grid_filter import summed_log_likelihood
from tests.support import small_economy

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")


@pytest.mark.parametrize("offsets", [(0.0, 0.0), (0.1, 0.4)])
def test_the_summed_likelihood_against_simulated_volatilities_and_every_path(offsets):
    rng, dates, offsets = np.random.default_rng(1), 4, np.array(offsets)
    errors, structure = rng.standard_normal((dates, 2)), np.tri(2) * rng.normal(1, 0.4, (2, 2, 2))
    omega, persistence = np.array([[0.6, 0.3], [0.2, -0.8]]), np.array([0.9, 0.5])
    transition = np.array([[0.8, 0.2], [0.3, 0.7]])
    latent = rng.standard_normal((100_000, dates, 2))
    for t in range(1, dates):
        latent[:, t] += persistence * latent[:, t - 1]
    joint = {}
    for path in map(list, product(range(2), repeat=dates)):
        shocks, sds = np.matvec(structure[path], errors), np.exp(omega[path] * latent / 2)
        factors = np.exp(-(structure[path] ** 2 @ offsets) / (2 * sds**2))
        density = (factors * stats.norm.pdf(shocks, scale=sds)).prod(axis=(1, 2)).mean()
        chance = transition[path[:-1], path[1:]].prod() / 2
        joint[*path] = chance * density * np.abs(np.linalg.det(structure[path])).prod()
    grid = np.tile(np.arange(-12.0, 13), (2, 1))
    given, free = (
        (errors, structure, omega, persistence, transition, grid),
        np.ones((dates, 2), bool),
    )
    ours = summed_log_likelihood(*given, free, offsets)
    assert_allclose(ours, np.log(sum(joint.values())), atol=0.02)
    one = np.eye(2, dtype=bool)[[0, 1, 1, 0]]
    ours = summed_log_likelihood(*given, one, offsets)
    assert_allclose(ours, np.log(joint[0, 1, 1, 0]), atol=0.02)


def test_the_bracket_holds_the_mass_of_a_kernel_that_is_far_from_normal():
    rng, truth = np.random.default_rng(1), 7.0
    target = stats.loggamma(0.3)
    draws = target.rvs((4000, 60), random_state=rng)
    lower, estimate, upper = bracket(draws, lambda x: truth + target.logpdf(x).sum(axis=1), rng)
    assert lower - 3 < truth < upper + 3
    assert abs(estimate - truth) < 0.5


@pytest.mark.parametrize("offset", [0.0, 0.03])
def test_a_modes_mass_against_the_likelihoods_mean_over_the_prior(offset):
    """Two regimes that differ so plainly that the posterior has one mode, but for its mirrors."""
    rng, count = np.random.default_rng(1), 400_000
    values = np.r_[0, rng.standard_normal(14) * np.repeat([4, 0.25], [9, 5])]
    prior = monpol.TimeVaryingIdentificationPrior.paper(
        offset=offset,
        row_hierarchy=(8, 4, 30, 8),
        lag_hierarchy=(8, 4, 0.1, 8),
        own_lag=0,
        deterministic_variance=2,
        omega_shape=3,
        omega_scale=0.03,
    )

    def variance(degrees, shape, top_scale, top_degrees):
        scale = rng.gamma(shape, top_scale / rng.chisquare(top_degrees, count))
        return scale / rng.chisquare(degrees, count)

    rows = rng.normal(0, np.sqrt(variance(*prior.row_hierarchy)), (2, count))
    constant, slope = rng.normal(0, np.sqrt(np.outer([2, 1], variance(*prior.lag_hierarchy))))
    omega = rng.normal(0, np.sqrt(rng.gamma(3, 0.03, count)), (2, count))
    persistence, staying = rng.uniform(-1, 1, count), rng.beta(12, 1, (2, count))
    forward, latent = np.full((2, count), 0.5), 0
    for before, now in pairwise(values):
        latent = persistence * latent + rng.standard_normal(count)
        sds = np.exp(omega * latent / 2) / np.abs(rows)
        forward = forward * stats.norm.pdf(now, constant + slope * before, sds)
        forward *= np.exp(-offset / (2 * sds**2))
        forward = forward * staying + (forward * (1 - staying))[::-1]
    expected = np.log(forward.sum() / count)

    model = monpol.TimeVaryingIdentificationSVAR(
        pd.DataFrame({"x": values}), 1, prior=prior, least_dates=0
    )
    masses = model.sample(2000, 200, 2, chains=1, seed=1).mode_masses()
    assert_allclose(masses.estimate, expected, atol=0.3)


def test_under_the_default_prior_other_units_shift_a_mass_by_their_jacobian():
    data, units = small_economy(months=60)[0].iloc[:, :2], np.array([1e3, 0.02])
    usual, scaled = (
        monpol.TimeVaryingIdentificationSVAR(one, 1, regimes=1)
        .sample(600, 50, 1, chains=1, seed=1, search=0)
        .mode_masses()[["lower", "estimate", "upper"]]
        for one in (data, (data + 40) * units)
    )
    assert_allclose(scaled - usual, -59 * np.log(units).sum(), atol=1e-4)


def test_the_bridge_between_two_normal_kernels():
    rng = np.random.default_rng(1)
    near, far = rng.normal(0, 1, 20_000), rng.normal(1, 3, 20_000)
    ratios = [(x**2 - (x - 1) ** 2 / 9) / 2 for x in (near, far)]
    assert_allclose(bridge_between(*ratios), np.log(3), atol=0.03)


def test_the_stones_give_the_odds_of_two_sets_of_histories(monkeypatch):
    """The sample is so short that one chain visits both, and counts give their odds."""
    data = pd.DataFrame({"x": np.random.default_rng(1).normal(0, [1, 1, 1, 1, 1, 2, 6, 6])})
    prior = monpol.TimeVaryingIdentificationPrior.paper()
    model = monpol.TimeVaryingIdentificationSVAR(data, 1, prior=prior, least_dates=0)
    paths = model.sample(30_000, 200, 1, seed=1, search=0).draws.regime_path.to_numpy()
    first, second = np.array([[0, 0, 0, 0, 0, 1, 1], [0, 1, 1, 1, 1, 1, 1]])
    moves = np.diff(paths) != 0  # whatever the regimes' numbers
    one = (moves == np.diff(first)).all(axis=2).mean()
    starts = [pd.Series(1 + path, range(1, 8)) for path in (first, second)]

    # From one history to a second, and from one history to all of them.
    hot, stones = np.eye(2)[[first, second]], stepping_stones._stones
    monkeypatch.setattr(stepping_stones, "_stones", lambda *_: stones(*hot)[12:-12])
    other = (moves == np.diff(second)).all(axis=2).mean()
    odds = model.weigh_histories(*starts, runs=16, seed=1)  # A run's error is about 0.3.
    assert_allclose(odds.log_odds.mean(), np.log(other / one), atol=0.3)
    monkeypatch.setattr(stepping_stones, "_stones", lambda *_: stones(hot[0], hot[0])[12:])
    assert_allclose(
        model.weigh_histories(*starts, seed=1).log_odds.mean(), np.log(2 / one), atol=0.3
    )


def test_two_histories_that_lead_to_one_mode_have_even_odds():
    rng, spells = np.random.default_rng(1), np.repeat([0, 1, 0], [40, 30, 30])
    model = monpol.TimeVaryingIdentificationSVAR(
        pd.DataFrame({"x": rng.normal(0, 20.0**spells).cumsum()}), 1
    )
    odds = model.weigh_histories(
        pd.Series(1 + spells), pd.Series(1 + (spells | np.roll(spells, 5))), 40, seed=1
    )
    assert_allclose(odds.log_odds.mean(), 0, atol=0.5)
    assert_allclose(odds[["first", "second"]], 30, atol=3)
