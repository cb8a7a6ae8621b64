"""The weight of a mode, against calculations that need no sampler."""

from itertools import pairwise, product

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import monpol
from monpol.analysis.marginal_likelihood import bracket
from monpol.models.time_varying_identification import annealing
from monpol.models.time_varying_identification.kernels.grid_filter import summed_log_likelihood

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")


def test_the_summed_likelihood_against_simulated_volatilities_and_every_path():
    rng, dates = np.random.default_rng(1), 4
    errors, structure = rng.standard_normal((dates, 2)), np.tri(2) * rng.normal(1, 0.4, (2, 2, 2))
    omega, persistence = np.array([[0.6, 0.3], [0.2, -0.8]]), np.array([0.9, 0.5])
    transition = np.array([[0.8, 0.2], [0.3, 0.7]])
    latent = rng.standard_normal((100_000, dates, 2))
    for t in range(1, dates):
        latent[:, t] += persistence * latent[:, t - 1]
    joint = {}
    for path in map(list, product(range(2), repeat=dates)):
        shocks, sds = np.matvec(structure[path], errors), np.exp(omega[path] * latent / 2)
        density = stats.norm.pdf(shocks, scale=sds).prod(axis=(1, 2)).mean()
        chance = transition[path[:-1], path[1:]].prod() / 2
        joint[*path] = chance * density * np.abs(np.linalg.det(structure[path])).prod()
    grid = np.tile(np.arange(-12.0, 13), (2, 1))
    given, free = (
        (errors, structure, omega, persistence, transition, grid),
        np.ones((dates, 2), bool),
    )
    assert_allclose(summed_log_likelihood(*given, free), np.log(sum(joint.values())), atol=0.02)
    one = np.eye(2, dtype=bool)[[0, 1, 1, 0]]
    assert_allclose(summed_log_likelihood(*given, one), np.log(joint[0, 1, 1, 0]), atol=0.02)


def test_the_bracket_holds_the_mass_of_a_kernel_that_is_far_from_normal():
    rng, truth = np.random.default_rng(1), 7.0
    target = stats.loggamma(0.3)
    draws = target.rvs((4000, 60), random_state=rng)
    lower, estimate, upper = bracket(draws, lambda x: truth + target.logpdf(x).sum(axis=1), rng)
    assert lower - 3 < truth < upper + 3
    assert abs(estimate - truth) < 0.5


def test_a_modes_mass_against_the_likelihoods_mean_over_the_prior():
    """Two regimes that differ so plainly that the posterior has one mode, but for its mirrors."""
    rng, count = np.random.default_rng(1), 400_000
    values = np.r_[0, rng.standard_normal(14) * np.repeat([4, 0.25], [9, 5])]
    prior = monpol.TimeVaryingIdentificationPrior(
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
        forward = forward * staying + (forward * (1 - staying))[::-1]
    expected = np.log(forward.sum() / count)

    model = monpol.TimeVaryingIdentificationSVAR(pd.DataFrame({"x": values}), 1, prior=prior)
    masses = model.sample(2000, 200, 2, chains=1, seed=1).mode_masses()
    assert_allclose(masses.estimate, expected, atol=0.3)


def test_annealing_gives_the_odds_of_two_histories(monkeypatch):
    """With a tilt that neither grows nor fades, its ends are the histories themselves."""
    data = pd.DataFrame({"x": np.random.default_rng(1).normal(0, [1, 1, 1, 1, 2, 6, 6])})
    model = monpol.TimeVaryingIdentificationSVAR(data, 1)
    paths = model.sample(30_000, 200, 1, seed=1, search=0).draws.regime_path.to_numpy()
    first, second = np.array([[0, 0, 0, 1, 1, 1], [0, 0, 0, 0, 1, 1]])
    moves = np.diff(paths) != 0  # whatever the regimes' numbers
    shares = [(moves == np.diff(one)).all(axis=2).mean() for one in (first, second)]

    monkeypatch.setattr(annealing, "_ENDS", 1e-9)
    tilts = annealing._tilts
    monkeypatch.setattr(
        annealing, "_tilts", lambda *given: tilts(*given[:3], given[3].clip(1e-9, 1 - 1e-9))
    )
    monkeypatch.setattr(model, "_begin", lambda *_: lambda rows: None)
    bounds = model.weigh_histories(
        *(pd.Series(1 + one, range(1, 7)) for one in (first, second)), 4000, 4, 1
    )
    assert_allclose(bounds.mean(), np.log(shares[1] / shares[0]), atol=0.5)


def test_annealing_finds_no_difference_where_there_is_one_mode():
    """Both histories then lead to the whole posterior, although one is far the likelier."""
    data = pd.DataFrame({"x": np.random.default_rng(1).normal(0, np.repeat([1, 6], 6))})
    likely, unlikely = pd.Series(np.repeat([1, 2], 6)), pd.Series([1, 2, 1, 2, 1, 1] + [2] * 6)
    bounds = monpol.TimeVaryingIdentificationSVAR(data, 1).weigh_histories(
        likely, unlikely, 8000, seed=1
    )
    assert -2 < bounds.lower.mean() < 0.5
    assert -0.5 < bounds.upper.mean() < 2
