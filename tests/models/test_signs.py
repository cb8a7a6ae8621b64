"""Sign restrictions, against brute force and the VAR's own results."""

import logging
from functools import cache

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose
from scipy import stats

import monpol
from tests.joint_distribution import FALSE_ALARM
from tests.models.all_models import DATA, VARS, build, sample, sure_of

pytestmark = pytest.mark.filterwarnings(
    "ignore::monpol.ConvergenceWarning", "ignore:The scenario is far-fetched"
)
every_var = pytest.mark.parametrize("name", VARS)
SIGNS = {"responses": {"rate": 1}, "horizons": range(3), "rule": {"rate": {"output": 1}}}
HOLD = pd.DataFrame({"rate": 0.0}, pd.period_range("2000-01", periods=3, freq="M"))


@cache
def posterior(name):
    return sample(build(name), 20, 100)


@cache
def signed(name):
    return posterior(name).with_signs("policy", **SIGNS, seed=1)


def test_the_impact_against_random_orthogonal_matrices():
    draw = posterior("proxy").draws.isel(chain=0, draw=0)
    responses, rule = {"rate": 1, "prices": -1}, {"rate": {"prices": 1, "output": -1}}
    ours = sure_of(posterior("proxy"), draw, 3000).with_signs("policy", responses, [0, 1], rule)

    rotations = stats.ortho_group(3, seed=1).rvs(100_000)
    impacts = np.linalg.cholesky(draw.covariance.to_numpy()) @ rotations
    first, weights = impacts[..., 0], np.linalg.inv(impacts)[:, 0]
    both = np.array([first, first @ draw.coefficients[0].to_numpy().T])
    reactions = -weights[:, 1:] / weights[:, :1]
    met = (both[..., :2] * [1, -1] > 0).all(axis=(0, 2)) & (reactions * [1, -1] > 0).all(axis=1)
    met &= weights[:, 0] > 0
    assert 500 < met.sum() < 20_000
    found = ours.irf(0).to_numpy().reshape(-1, 3)
    assert stats.ks_2samp(found, first[met]).pvalue.min() * 3 > FALSE_ALARM


@every_var
def test_the_signs_hold_in_every_regime_and_at_every_date(name):
    options = {"dates": signed(name).draws.date} if name == "tvp" else {}
    responses = signed(name).irf(2, "policy", **options)
    assert (responses.sel(response="rate") > 0).all() and responses.sel(response="prices").std() > 0
    shares = signed(name).variance_decomposition([2])
    assert ((shares > 0) & (shares < 1)).all() and list(shares.shock) == ["policy"]


@pytest.mark.parametrize("name", ["switching", "tvp", "tvi"])
def test_the_shock_is_a_mixture_of_the_vars_own_and_its_part_adds_up(name):
    own = signed(name)._var.shocks().to_numpy()
    mixed = np.matvec(own, signed(name).draws.direction.to_numpy())
    assert_allclose(signed(name).shocks().squeeze("shock"), mixed, atol=1e-9)
    parts = signed(name).historical_decomposition(start="1998")
    assert list(parts.shock) == ["policy", "(other shocks)", "(baseline)"]
    total = parts.sum("shock")
    assert_allclose(total, np.broadcast_to(DATA["1998":], total.shape), atol=1e-8)


@every_var
def test_signs_leave_the_forecast_given_conditions_as_it_was(name):
    """If all shocks bring a path about, it does not matter how they are rotated."""
    draw = signed(name).draws.isel(chain=0, draw=0)
    ours, theirs = (
        sure_of(one, draw, 600).forecast(3, conditions=HOLD[:2] + 1, seed=seed)[0, :, -1]
        for seed, one in enumerate([signed(name), signed(name)._var])
    )
    assert stats.ks_2samp(ours, theirs).pvalue.min() * 3 > FALSE_ALARM


@every_var
def test_a_scenario_is_brought_about_by_the_signed_shock(name):
    paths = signed(name).forecast(4, conditions=HOLD, shocks="policy")
    assert (paths.sel(variable="rate")[..., :3] == 0).all()
    options = {"regime": 1} if name == "switching" else {}
    effect = signed(name).scenario_effect(4, HOLD[:1] + 0.25, HOLD[:1], shocks="policy", **options)
    assert_allclose(effect.sel(variable="rate")[..., 0], 0.25)
    if name in ("proxy", "switching"):  # In the others, the volatilities change meanwhile.
        responses = signed(name).irf(3, impact={"rate": 0.25}).sel(options).squeeze("shock")
        assert_allclose(effect, responses, atol=1e-10)


def test_draws_without_a_rotation_are_counted_and_dropped(caplog):
    var = sample(build("proxy"), 20)
    var.draws.coefficients[:, :5, 0] = -np.eye(3)  # There, every response changes its sign.
    with caplog.at_level(logging.WARNING, "monpol.notes"):
        some = var.with_signs("policy", {"rate": 1}, [0, 1])
    assert some.notes[-1].startswith("In 10 of 40 draws, none of") and some.notes[-1] in caplog.text
    assert_allclose(some.draws.covariance, var.draws.covariance[:, 5:])


@every_var
def test_it_is_saved_whole_and_a_seed_repeats_it(name, tmp_path):
    signed(name).save(tmp_path / "signed.nc")
    xr.testing.assert_identical(monpol.load(tmp_path / "signed.nc").irf(2), signed(name).irf(2))
    again, other = (posterior(name).with_signs("policy", **SIGNS, seed=seed) for seed in (1, 2))
    assert again.draws.identical(signed(name).draws) and not other.draws.equals(again.draws)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda var: var.with_signs("policy"), "Give the signs"),
        (lambda var: var.with_signs("policy", {"rate": 1}, []), "Give the signs"),
        (lambda var: var.with_signs({"rate": 1}), "Give the shock a name"),
        (lambda var: var.with_signs("policy", {"wages": 1}), "Unknown variable 'wages'"),
        (lambda var: var.with_signs("policy", {"rate": 0}), "must be 1 or -1"),
        (lambda var: var.with_signs("policy", {"rate": 1}, [-1]), "A horizon"),
        (lambda var: var.with_signs("policy", rule={"prices": 1}), "by variable"),
        (lambda var: var.with_signs("policy", rule={"rate": {"rate": 1}}), "react to itself"),
        # A shock's weights times its impact are one, so they cannot all have opposite signs.
        (
            lambda var: var.with_signs(
                "policy", dict.fromkeys(DATA, -1), rule={"rate": {"prices": -1, "output": -1}}
            ),
            "In 40 of 40 draws, none .* agree with each other",
        ),
        (lambda var: signed("proxy").irf(2, dates="1995"), "Only a TVP-SVAR"),
        (lambda var: signed("proxy").extend(5), "Extend the VAR's own"),
        (lambda var: signed("proxy").with_signs("other", {"rate": 1}), "has its signs"),
    ],
)
def test_bad_signs_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call(posterior("proxy"))
