"""The effect of a scenario holds all else equal."""

import warnings
from functools import cache

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

from tests.models.all_models import DATA, VARS, build, sample, sure_of

pytestmark = pytest.mark.filterwarnings(
    "ignore::monpol.ConvergenceWarning", "ignore:The scenario is far-fetched"
)
every_var = pytest.mark.parametrize("name", VARS)
HOLD = pd.DataFrame({"rate": 0.0}, pd.period_range("2000-01", periods=4, freq="M"))
CUTS = HOLD.assign(rate=[-0.1, -0.2, -0.3, -0.4])


@cache
def posterior(name):
    return sample(build(name))


@pytest.mark.parametrize("name", ["switching", "tvp", "tvi"])
@pytest.mark.parametrize("other", [HOLD, None], ids=["a hold", "the baseline"])
def test_a_variable_that_cannot_move_on_impact_does_not(name, other):
    recursive = sample(build(name, DATA[["output", "prices", "rate"]], pattern=None))
    effect = recursive.scenario_effect(6, CUTS, other, shocks="rate")
    slow = effect.sel(variable=["output", "prices"])
    assert abs(slow.isel(date=0)).max() < 1e-14 and abs(slow.isel(date=1)).min() > 1e-8


@every_var
def test_the_effect_is_the_gap_between_the_paths_and_has_their_symmetries(name):
    effect = posterior(name).scenario_effect(6, CUTS, HOLD, shocks="rate")
    assert effect.coords.equals(posterior(name).forecast(6).coords)
    rate = effect.sel(variable="rate")[..., :4]
    assert_allclose(rate, np.broadcast_to(CUTS.rate, rate.shape))
    assert_allclose(posterior(name).scenario_effect(6, HOLD, CUTS, shocks="rate"), -effect)
    twice = posterior(name).scenario_effect(6, 2 * CUTS + 1, HOLD + 1, shocks="rate")
    assert_allclose(twice, 2 * effect, atol=1e-9)
    assert_array_equal(posterior(name).scenario_effect(6, HOLD, HOLD), 0)


def test_in_a_constant_var_it_is_a_sum_of_impulse_responses():
    responses = posterior("proxy").irf(5).squeeze("shock").to_numpy()
    later = np.subtract.outer(range(6), range(4))
    loadings = responses[:, :, later.clip(0)] * (later >= 0)[..., None]
    shocks = np.linalg.solve(loadings[:, :, :4, :, 0], CUTS.to_numpy())
    effect = posterior("proxy").scenario_effect(6, CUTS, HOLD, shocks="rate")
    assert_allclose(effect, (loadings * shocks[:, :, None]).sum(axis=3))


def test_without_another_path_it_is_less_the_plain_forecast():
    many = sure_of(posterior("proxy"), posterior("proxy").draws.isel(chain=0, draw=0), 4000)
    paths = many.forecast(6, conditions=CUTS[:2], shocks="rate") - many.forecast(6)
    effect = many.scenario_effect(6, CUTS[:2], shocks="rate")
    gaps = effect - paths
    assert (abs(gaps.mean("draw")) <= 4 * gaps.std("draw") / 4000**0.5 + 1e-12).all()
    assert abs(effect.mean("draw")).max() > 0.1


def test_a_warning_names_the_path_that_is_far_fetched_from_a_modesty_of_two():
    draw = posterior("proxy").draws.isel(chain=0, draw=0)
    sure, lags = sure_of(posterior("proxy"), draw, 5), draw.coefficients.to_numpy()[:, 0]
    mean = draw.intercept[0].item() + lags[0] @ DATA.iloc[-1] + lags[1] @ DATA.iloc[-2]
    mild, bold = (HOLD[:1] + mean + size * draw.impact[0].item() for size in (1.9, 2.1))
    for paths in (mild, bold), (bold, mild):
        with warnings.catch_warnings(record=True, action="always") as caught:
            sure.scenario_effect(2, *paths, shocks="rate")
        (warning,) = caught
        assert f"to have 'rate' at {bold.rate.iloc[0]:.5g} in 2000-01" in str(warning.message)


@pytest.mark.parametrize(
    ("paths", "message"),
    [
        ((HOLD * np.nan,), "has no value"),
        ((HOLD, HOLD.rename(columns={"rate": "wages"})), "Unknown variable 'wages'"),
        ((HOLD, HOLD.assign(prices=1.0)), "cannot bring about 'prices' in 2000-01"),
    ],
)
def test_bad_paths_are_named(paths, message):
    with pytest.raises(ValueError, match=message):
        posterior("proxy").scenario_effect(6, *paths, shocks="rate")
