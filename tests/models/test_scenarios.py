"""Conditional forecasts, against the closed form and against rejection."""

from functools import cache

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from tests.models.all_models import DATA, VARS, build, sample, sure_of

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
every_var = pytest.mark.parametrize("name", VARS)
may_be_far_fetched = pytest.mark.filterwarnings("ignore:The scenario is far-fetched")
AHEAD = pd.period_range("2000-01", periods=4, freq="M")


@cache
def posterior(name):
    return sample(build(name))


def first_draw(name):
    return posterior(name).draws.isel(chain=0, draw=0).copy(deep=True)


def table(**paths):
    return pd.DataFrame(paths, AHEAD[: max(map(len, paths.values()))])


def moving_average(draw, impact):
    """The mean of four dates' variables, side by side, and their loadings on all the shocks."""
    lags, means, responses = draw.coefficients.values, list(DATA.values[-2:]), [0 * impact, impact]
    for _ in range(4):
        means.append(draw.intercept.values + lags[0] @ means[-1] + lags[1] @ means[-2])
        responses.append(lags[0] @ responses[-1] + lags[1] @ responses[-2])
    blocks = [[responses[max(t - s + 1, 0)] for s in range(4)] for t in range(4)]
    return np.concat(means[2:]), np.block(blocks)


def assert_normal(values, mean, covariance):
    whitened = np.linalg.solve(np.linalg.cholesky(covariance), (values - mean).T).T
    assert abs(whitened.mean(axis=0)).max() < 4 / np.sqrt(len(values))
    assert abs(np.cov(whitened.T) - np.eye(len(mean))).max() < 4 * np.sqrt(2 / len(values))


@may_be_far_fetched
def test_a_constant_vars_scenario_is_the_conditional_normal():
    draw = first_draw("proxy")
    mean, loadings = moving_average(draw, np.linalg.cholesky(draw.covariance.values))
    covariance, given = loadings @ loadings.T, np.isin(range(12), [0, 6, 7])
    values = mean[given] + [1.0, -1.0, 0.5]
    conditions = table(rate=[values[0], np.nan, values[1]], prices=[np.nan, np.nan, values[2]])
    paths = sure_of(posterior("proxy"), draw, 10_000).forecast(4, conditions=conditions)
    gain = np.linalg.solve(covariance[given][:, given], covariance[given][:, ~given]).T
    left = covariance[~given][:, ~given] - gain @ covariance[given][:, ~given]
    free = paths.values.reshape(-1, 12)[:, ~given]
    assert_normal(free, mean[~given] + gain @ (values - mean[given]), left)


@may_be_far_fetched
def test_the_shocks_that_are_not_named_keep_their_distribution():
    draw = first_draw("proxy")
    impact = np.linalg.cholesky(draw.covariance.values)
    draw.impact[:] = impact[:, 0]
    mean, loadings = moving_average(draw, impact)
    conditions = table(rate=[np.nan, mean[3] + 1, mean[6] + 2])
    sure = sure_of(posterior("proxy"), draw, 10_000)
    paths = sure.forecast(4, conditions=conditions, shocks="rate").values.reshape(-1, 12)
    shocks = np.linalg.solve(loadings, (paths - mean).T).T
    others = np.delete(shocks, [0, 3, 6], axis=1)
    assert_normal(others, np.zeros(9), np.eye(9))
    # Three policy shocks meet two conditions, so one combination of them is still free.
    free = np.cross(*loadings[[3, 6]][:, [0, 3, 6]])
    assert stats.kstest(shocks[:, [0, 3, 6]] @ free / np.linalg.norm(free), "norm").pvalue > 0.001


def test_modesty_is_the_effect_over_that_of_the_usual_shocks():
    draw = first_draw("proxy")
    impact = np.linalg.cholesky(draw.covariance.values)
    draw.impact[:] = impact[:, 0]
    mean, loadings = moving_average(draw, impact)
    policy, sure = loadings[:6, [0, 3]], sure_of(posterior("proxy"), draw, 5)
    needed = np.array([1.0, 1.5])
    path = (mean[:6] + policy @ needed)[::3]
    found = sure.forecast(4, conditions=table(rate=path), shocks="rate").attrs
    ratios = (policy @ needed / np.linalg.norm(policy, axis=1)).reshape(2, 3)
    assert_allclose(list(found["modesty"].values()), ratios[abs(ratios).argmax(0), range(3)])
    assert_allclose(found["shock_size"], np.sqrt((needed**2).mean()))
    assert_allclose(found["probability"], stats.chi2.sf(needed @ needed, 2))
    with pytest.warns(
        UserWarning, match=r"fetched: to have 'rate' at .* in 2000-01, .* of 4.0\. .* by 4.0 times"
    ):
        sure.forecast(4, conditions=table(rate=[mean[0] + 4 * impact[0, 0]]), shocks="rate")


def changeable(name):
    """A draw whose future regimes or volatilities matter much."""
    draw = first_draw(name)
    if name == "switching":
        draw.precision[1] = 1 / 16
        draw.intercept[1, 0] += 3
        draw.variance_staying[:], draw.coefficient_staying[:] = 0.85, 0.8
        draw.variance_path[:], draw.coefficient_path[:] = 1, 1
    elif name == "tvi":
        draw.omega[:], draw.persistence[:], draw.latent_volatility[:] = [[1.0], [1.5]], 0.95, 0.0
    else:
        draw.volatility_step_sd[:] = 0.6
    return draw


@may_be_far_fetched
@pytest.mark.parametrize("name", ["switching", "tvi", pytest.param("tvp", marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    ("places", "shocks"),
    [([(1, 0)], None), ([(0, 2), (2, 2)], None), ([(0, 2)], "output")],
    ids=["late", "twice", "named"],  # At first only its own shock moves output.
)
def test_a_scenario_is_what_rejection_leaves_of_plain_forecasts(name, places, shocks):
    plain, draw = plain_forecasts(name), changeable(name)
    conditions, near = pd.DataFrame(np.nan, AHEAD, DATA.columns), np.ones(len(plain), bool)
    width = 0.007 if len(places) == 1 else 0.02
    for place in places:
        low, conditions.iloc[place], high = np.quantile(
            plain[:, *place], [0.97 - width, 0.97, 0.97 + width]
        )
        near &= (low < plain[:, *place]) & (plain[:, *place] < high)
    sure = sure_of(posterior(name), draw, 800)
    ours = sure.forecast(4, conditions=conditions, shocks=shocks).values[0]
    # The size of the last change shows the volatility that the conditions point to.
    variable = places[-1][1]
    for measure in (
        lambda paths: abs(np.diff(paths, axis=1)[:, -1, variable]),
        lambda paths: abs(np.diff(paths, axis=1)[:, -1]).sum(axis=1),
        lambda paths: paths[:, 3, 0],
        lambda paths: paths[:, 1, 1],
    ):
        assert stats.ks_2samp(measure(ours), measure(plain[near])).pvalue > 0.001


@cache
def plain_forecasts(name):
    return sure_of(posterior(name), changeable(name), 60_000).forecast(4, seed=1).values[0]


@may_be_far_fetched
@every_var
@pytest.mark.parametrize("shocks", [None, ["rate"]])
def test_conditions_hold_in_every_draw(name, shocks):
    conditions = table(rate=[0.5, np.nan, 1.0])
    paths = posterior(name).forecast(6, conditions=conditions, shocks=shocks)
    assert_array_equal(paths[:, :, [0, 2], 0], np.broadcast_to([0.5, 1.0], (2, 10, 2)))
    assert (paths[:, :, [1, 3], 0].std("draw") > 0).all()
    as_text = conditions.set_axis(["2000M01", "Feb 2000", "2000-03-15"])
    xr.testing.assert_identical(
        paths, posterior(name).forecast(6, conditions=as_text.rate, shocks=shocks)
    )


@every_var
def test_no_conditions_give_the_plain_forecast(name):
    free = posterior(name).forecast(4, conditions=table(rate=[np.nan] * 4), shocks="rate")
    xr.testing.assert_identical(free, posterior(name).forecast(4))


@every_var
@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"conditions": table(rat=[1.0])}, "Unknown variable 'rat'. Did you mean 'rate'"),
        ({"conditions": table(rate=[1.0] * 4)}, "'rate' in 2000-04 is outside the forecast"),
        ({"conditions": DATA[-1:]}, "'rate' in 1999-12 is outside the forecast"),
        ({"conditions": pd.DataFrame({"rate": [1.0]}, ["2000Q1"])}, "covers several dates"),
        ({"conditions": pd.DataFrame({"rate": [1, 2]}, ["2000-01", "2000M1"])}, "the second for"),
        ({"conditions": table(rate=[np.inf])}, "must be a number"),
        ({"conditions": table(rate=["high"])}, "is 'high', and must be a number"),
        ({"conditions": {"rate": 1.0}}, "as a pandas DataFrame"),
        ({"shocks": "rate"}, "Give `conditions` too"),
        ({"conditions": table(rate=[1.0]), "shocks": []}, "No shock is named"),
        ({"conditions": table(rate=[1.0]), "shocks": "oil"}, "Unknown equation 'oil'"),
        (
            {"conditions": table(rate=[1.0, 1.0], prices=[np.nan, 1.0]), "shocks": "rate"},
            "'rate' cannot bring about 'prices' in 2000-02",
        ),
    ],
)
def test_bad_conditions_are_named(name, options, message):
    with pytest.raises(ValueError, match=message):
        posterior(name).forecast(3, **options)


@pytest.mark.parametrize("name", VARS[1:])
def test_a_variable_that_the_zeros_protect_is_named(name):
    with pytest.raises(ValueError, match="cannot bring about 'output' in 2000-01"):
        posterior(name).forecast(3, conditions=table(output=[1.0]), shocks="rate")


@may_be_far_fetched
def test_shocks_that_grow_without_bound_are_pointed_out():
    draw = first_draw("proxy")
    draw.covariance[:], draw.impact[:] = np.eye(3), [0.01, np.sqrt(1 - 0.01**2), 0]
    draw.coefficients[0, 0, 1] = 1
    sure, held = sure_of(posterior("proxy"), draw, 5), table(rate=[1.0] * 4)
    with pytest.warns(UserWarning, match="In 5 of 5 draws the shocks .* grow without bound"):
        sure.forecast(4, conditions=held, shocks="rate")
