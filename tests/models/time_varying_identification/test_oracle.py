"""The parts of the TVI-SVAR, each against an independent calculation."""

from collections import Counter
from itertools import product

import arviz_stats
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose
from scipy import integrate, stats

import monpol
from monpol.kernels.random_walk import draw_walk, kalman_filter
from monpol.models.time_varying_identification.kernels import history, laplace
from monpol.models.time_varying_identification.kernels.rows import (
    draw_pattern_and_row,
    pattern_weights,
)
from monpol.models.time_varying_identification.kernels.savage_dickey import log_density_at_zero
from monpol.models.time_varying_identification.kernels.state import State
from tests.joint_distribution import FALSE_ALARM
from tests.support import small_economy

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")

DATA, _ = small_economy()
TERMS = pd.DataFrame({"trend": np.arange(120) / 120, "June": DATA.index.month == 6}, DATA.index)
CANDIDATES = {"prices": {"lower": [1, 1, 0], "upper": [0, 1, 1], "all": [1, 1, 1]}}


@pytest.fixture(scope="module")
def posterior():
    model = monpol.TimeVaryingIdentificationSVAR(DATA, 2, CANDIDATES, exogenous=TERMS)
    return model.sample(40, 50, 1, seed=1)


def test_the_pattern_step_against_brute_force():
    """A pattern's weight is the mean of the likelihood over the prior of its row."""
    rng, variance = np.random.default_rng(1), 1.5
    candidates = np.array([[1, 1, 0], [1, 1, 1], [0, 1, 1], [0, 1, 0]], bool)
    matrix = np.array([[1.0, 0.3, 0], [0.2, 1, 0], [0.5, -0.4, 1]])
    errors, totals = rng.standard_normal((5, 3)) @ np.tri(3) / 2, []
    for free in candidates:
        matrices = np.tile(matrix, (400_000, 1, 1))
        matrices[:, 1] = free * rng.normal(0, np.sqrt(variance), (400_000, 3))
        squares = ((matrices[:, 1] @ errors.T) ** 2).sum(axis=1)
        totals.append(np.mean(np.abs(np.linalg.det(matrices)) ** 5 * np.exp(-squares / 2)))
    precision = errors.T @ errors + np.eye(3) / variance
    given = candidates, precision, variance, 5.0, np.linalg.inv(matrix)[:, 1].copy()
    weights, _ = pattern_weights(*given)
    assert_allclose(weights / weights.sum(), totals / np.sum(totals), rtol=0.03)

    chosen = [draw_pattern_and_row(rng, *given, matrix[1]) for _ in range(5000)]
    assert stats.chisquare(np.bincount(chosen), 5000 * weights / weights.sum()).pvalue > FALSE_ALARM
    assert ((matrix[1] != 0) == candidates[chosen[-1]]).all()


def test_an_autoregression_against_the_dense_gaussian():
    rng, rho = np.random.default_rng(1), -0.7
    precision, score = rng.random(4), rng.standard_normal(4)
    differences = np.eye(4) - rho * np.eye(4, k=-1)
    total = differences.T @ differences + np.diag(precision)
    mean = np.linalg.solve(total, score)
    expected = (score @ mean - np.linalg.slogdet(total)[1]) / 2
    assert_allclose(kalman_filter(precision, score, 0.0, 1.0, rho)[2], expected)
    draws = np.array([draw_walk(rng, precision, score, 0.0, 1.0, rho) for _ in range(5000)])
    distances = np.einsum("di,ij,dj->d", draws - mean, total, draws - mean)
    assert stats.kstest(distances, stats.chi2(4).cdf).pvalue > FALSE_ALARM


@pytest.mark.parametrize("dates", [0, 3, 200])
def test_the_density_of_omega_at_zero_against_quadrature(dates):
    rng = np.random.default_rng(1)
    latent = 2 * rng.standard_normal(dates)
    shocks = np.exp(0.15 * latent) * rng.standard_normal(dates)
    grid = np.linspace(-5, 5, 10_001)
    heights = stats.norm.logpdf(shocks, scale=np.exp(np.outer(grid, latent) / 2)).sum(axis=1)
    heights = np.exp(heights - heights.max()) * stats.norm.pdf(grid, scale=np.sqrt(0.4))
    expected = np.log(heights[5000] / integrate.simpson(heights, x=grid))
    assert_allclose(log_density_at_zero(shocks, latent, 0.4, 0.3), expected, atol=1e-3)


def test_that_density_from_a_draw_far_down_its_flat_side():
    """One date and a large `h`: Newton's first step would land far up the other side."""
    grid = np.linspace(-10, 10, 20_001)
    heights = stats.norm.pdf(1.0, scale=np.exp(5 * grid)) * stats.norm.pdf(grid)
    expected = np.log(heights[10_000] / integrate.simpson(heights, x=grid))
    ours = log_density_at_zero(np.ones(1), np.full(1, 10.0), 1.0, 1.0)
    assert_allclose(ours, expected, atol=0.05)


def unscaled(posterior):
    return posterior.shocks() * posterior.volatility()


def replay(draw, shocks, rows):
    """The data that these shocks give, date by date, under each date's `rows`."""
    values = DATA.to_numpy().copy()
    for t in range(2, len(values)):
        fixed = draw.intercept.values + draw.exogenous.values @ TERMS.to_numpy(float)[t]
        lags = sum(draw.coefficients.values[k] @ values[t - 1 - k] for k in range(2))
        values[t] = fixed + lags + np.linalg.solve(rows[t - 2], shocks[t - 2])
    return values[2:]


def test_shocks_effects_and_the_counterfactual_against_a_replay(posterior):
    changes = (posterior.draws.regime_path.diff("date") != 0).sum("date")
    one = {name: int(at) for name, at in changes.argmax(...).items()}
    draw, shocks = posterior.draws.isel(one), unscaled(posterior).isel(one).to_numpy()
    assert changes[one] > 0
    rows, actual = draw.contemporaneous.sel(regime=draw.regime_path).values, DATA.to_numpy()[2:]
    assert_allclose(replay(draw, shocks, rows), actual, atol=1e-9)

    without = shocks.copy()
    without[48:60, 1] = 0
    effects = posterior.recent_effects("prices", 12).isel(one)
    assert_allclose(effects[59], (actual - replay(draw, without, rows))[59], atol=1e-9)

    standard = (shocks / posterior.volatility().isel(one)).to_numpy()
    shocks[10:, 1] = (standard * np.exp(draw.omega[1] * draw.latent_volatility / 2).T)[10:, 1]
    rows[10:, 1] = draw.contemporaneous[1, 1]
    ours = posterior.counterfactual(2, start=DATA.index[12]).isel(one)
    assert_allclose(ours, replay(draw, shocks, rows), rtol=1e-7, atol=1e-7)


def test_the_kept_log_likelihood_survives_the_relabelling(posterior):
    """It is in the data's units, and has the offsets' factor."""
    prior = posterior._settings["prior"]
    offsets = np.multiply(prior["offset"], np.square(prior["scales"]))
    draw = posterior.draws.isel(chain=1, draw=7)
    rows, shocks = draw.contemporaneous.to_numpy(), unscaled(posterior)[1, 7].to_numpy()
    errors = np.linalg.solve(rows[draw.regime_path - 1], shocks[..., None])[..., 0]
    forward, total = draw.initial.to_numpy(), 0.0
    for error, latent in zip(errors, draw.latent_volatility.to_numpy(), strict=True):
        sds = np.exp(draw.omega.values * latent / 2)
        densities = stats.norm.pdf(rows @ error, scale=sds) * np.exp(
            -(rows**2 @ offsets) / (2 * sds**2)
        )
        forward = forward * densities.prod(axis=1) * np.abs(np.linalg.det(rows))
        total += np.log(forward.sum())
        forward = forward / forward.sum() @ draw.transition.to_numpy()
    assert_allclose(draw.log_likelihood, total)


def test_responses_scaled_to_an_impact(posterior):
    plain, scaled = posterior.irf(3, "prices"), posterior.irf(3, "prices", impact={"prices": -0.25})
    assert scaled.dims == ("chain", "draw", "regime", "horizon", "response", "shock")
    assert_allclose(scaled * plain.sel(horizon=0, response="prices"), -0.25 * plain, atol=1e-12)
    rows = posterior.draws.contemporaneous.to_numpy()
    assert_allclose((rows @ plain.sel(horizon=0).values)[..., 0] - [0, 1, 0], 0, atol=1e-9)


def test_moments_weigh_the_dates_by_their_probabilities(posterior):
    table, weights = posterior.moments(DATA.diff(5)), posterior.regime_probabilities()[2][3:]
    values = DATA.prices.diff(5).dropna()
    mean = np.average(values, weights=weights)
    sd = np.sqrt(np.average((values - mean) ** 2, weights=weights))
    assert_allclose(table.loc["prices", 2], [mean, sd])
    own = unscaled(posterior).sel(shock="rate").values[posterior.draws.regime_path == 1]
    assert_allclose(posterior.moments().loc["rate", 1], [own.mean(), own.std()])


def test_highest_density_bands_are_arvizs():
    values = np.random.default_rng(1).gamma(2, size=(2, 500, 3))
    draws = xr.DataArray(values, dims=["chain", "draw", "x"])
    ours = monpol.bands(draws, 0.9, highest_density=True)
    assert_allclose(ours[["lower", "upper"]], arviz_stats.hdi(draws, prob=0.9))


def test_the_filters_abreast_against_a_dense_gaussian():
    rng, dates = np.random.default_rng(1), 70
    path, precision, score = (
        rng.integers(2, size=dates),
        rng.gamma(2, size=dates),
        rng.normal(size=dates),
    )
    signs, rows = np.array([1.0, -1.0]), np.array([[2.0, 3.0], [5.0, 0.7]])
    series, points = (
        laplace.Series(path, precision, score, signs, rows, 0.3, 4.0),
        rng.normal(0, 0.7, (5, 6)),
    )
    expected = []
    for *logs, first, second, angle in points.T:
        omega, shifts, rho = signs * np.exp(logs), np.array([first, second]), np.tanh(angle)
        root = omega[path, None] * np.linalg.inv(np.eye(dates) - rho * np.eye(dates, k=-1))
        seen = stats.multivariate_normal(-shifts[path], root @ root.T + np.diag(1 / precision))
        prior = stats.norm.logpdf(omega, 0, 0.3**0.5) + logs
        prior += rows[0] * shifts / 2 - rows[1] * np.exp(shifts) / 8
        expected.append(seen.logpdf(score / precision) + prior.sum() + np.log(1 - rho**2))
    assert np.ptp(laplace.log_densities(series, points) - expected) < 1e-8


def test_histories_drawn_in_blocks_against_enumeration():
    rng, dates = np.random.default_rng(1), 6
    densities, transition = rng.normal(size=(dates, 2)), np.array([[0.8, 0.2], [0.4, 0.6]])
    initial = np.array([0.3, 0.7])
    exact = {
        path: initial[path[0]]
        * transition[path[:-1], path[1:]].prod()
        * np.exp(densities[range(dates), path].sum())
        for path in product(range(2), repeat=dates)
        if 2 <= sum(path) <= 4
    }
    parts = dict.fromkeys(State._fields, np.zeros(1))
    state = State(
        **parts | {"transition": transition, "initial": initial, "path": np.arange(6) // 3}
    )
    visits = Counter()
    for _ in range(40_000):
        history.draw_in_blocks(rng, 2, state, densities)
        visits[*state.path.tolist()] += 1
    assert visits.keys() <= exact.keys()
    expected = np.array([*exact.values()]) / sum(exact.values())
    assert_allclose([visits[path] / 40_000 for path in exact], expected, atol=0.008)
