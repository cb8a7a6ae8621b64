"""A plain call finds the truth on data that the papers' priors get wrong."""

import logging
import warnings
from dataclasses import asdict

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import monpol
from tests.models.all_models import DATA, INSTRUMENT, MODELS, build, sample
from tests.support import ROOT

pytestmark = pytest.mark.filterwarnings("error", "ignore::monpol.ConvergenceWarning")


def case(name):
    return monpol.read_series(next((ROOT / "tests/fixtures").rglob(f"{name}.csv")))


def interval(draws):
    return np.quantile(draws, [0.05, 0.95], axis=(0, 1))


def relative_impact(posterior):
    return interval(posterior.draws.impact[..., 1] / posterior.draws.impact[..., 0])


def at_the_bound():
    """A rule with the slopes 0.15, 0.3 and 0.8, and then ten years at an eighth of a percent."""
    values, rng = np.zeros((240, 3)), np.random.default_rng(1)
    for t, shocks in enumerate(rng.standard_normal((239, 3)), 1):
        values[t, :2] = 0.7 * values[t - 1, :2] + shocks[:2]
        values[t, 2] = values[t, :2] @ [0.15, 0.3] + 0.8 * values[t - 1, 2] + 0.4 * shocks[2]
    values[200:, 2] = -3.875
    dates = pd.period_range("1960Q1", periods=240, freq="Q")
    return pd.DataFrame(values + np.array([0, 2, 4]), dates, ["gap", "inflation", "rate"])


def test_the_regression_sees_a_switch_far_from_zero():
    table = case("switch_far_from_zero")
    posterior = monpol.SwitchingRegression(table.y, table[["x"]]).sample(seed=1)
    intercepts = posterior.draws.coefficients.sel(coefficient="intercept")
    assert_allclose(intercepts.median(["chain", "draw"]), [5.5, 6.5], atol=0.15)
    same = posterior.restriction_probabilities().same
    assert same["intercept"].max() < 0.05 and same["x"].min() > 0.9


def test_a_rate_at_its_bound_leaves_the_rule_of_the_other_dates():
    data = at_the_bound()
    X = data[["gap", "inflation"]].assign(last=data.rate.shift()).iloc[1:]
    draws = monpol.SwitchingRegression(data.rate.iloc[1:], X).sample(seed=1).draws
    before = draws.coefficients.sel(regime=draws.regime_path.isel(date=100))
    assert_allclose(before.median(["chain", "draw"])[1:], [0.15, 0.3, 0.8], atol=0.08)
    assert draws.error_sd.min() > 0.01


def test_a_rate_at_its_bound_is_named_and_does_not_crash_the_tvi_svar():
    with pytest.warns(UserWarning, match="'rate' does not change from 2010Q1"):
        model = monpol.TimeVaryingIdentificationSVAR(at_the_bound(), 1, regimes=1)
    sd = model.sample(500, 2000, 4, seed=1).volatility().sel(shock="rate")
    assert (sd.min("date") / sd.max("date")).min() > 1e-4


def test_a_stationary_var_at_460_has_no_unit_root():
    posterior = monpol.MarkovSwitchingSVAR(case("stationary_at_460"), 1).sample(seed=1)
    responses = posterior.irf(4, "rate", impact={"rate": 1}).sel(horizon=4, response="rate")
    assert np.abs(interval(responses) - 0.06).max() < 0.15


def test_an_empty_regime_is_named_and_does_no_harm(tmp_path):
    data = case("no_second_regime")
    posterior = monpol.MarkovSwitchingSVAR(data, 2, coefficient_regimes=2).sample(seed=1)
    assert [note.split(":")[0] for note in posterior.notes] == ["Coefficient regime 2 is empty"]
    assert posterior.regime_probabilities("coefficients")[1].mean() > 0.9
    assert_allclose(posterior.variance_decomposition([48]).sum("shock"), 1)
    assert_allclose(posterior.historical_decomposition().sum("shock")[0, -1], data[2:], atol=1e-8)
    for paths in (posterior.irf(48), posterior.girf(48), posterior.forecast(48)):
        assert abs(paths).max() < 10 * data.abs().max(axis=None)
    posterior.save(tmp_path / "p.nc")
    assert monpol.load(tmp_path / "p.nc").notes == posterior.notes


def test_a_small_instrument_is_relevant_when_it_is():
    table = case("small_instrument")
    posterior = monpol.ProxySVAR(table.iloc[:, :3], table.z, 1).sample(seed=1)
    assert_allclose(relative_impact(posterior), [-0.71, -0.31], atol=0.05)
    middle = (np.arange(len(table)) * 3 // len(table) == 1)[1:]
    assert np.mean((posterior.probability_irrelevant() < 0.5) == middle) > 0.85


def test_an_instruments_mean_biases_nothing():
    table = case("instrument_with_a_mean")
    posterior = monpol.ProxySVAR(table[["a", "b", "c"]], table.z, 1).sample(seed=1)
    assert abs(posterior.shocks().mean()) < 0.05
    assert abs(posterior.forecast(24).sel(variable="a")[..., -1].mean() - table.a.mean()) < 0.1


def test_dates_without_an_event_are_gaps_and_that_is_said_once(caplog):
    table = case("instrument_mostly_zeros")
    with caplog.at_level(logging.WARNING, "monpol.notes"):
        posterior = monpol.ProxySVAR(table[["a", "b", "c"]], table.z, 1).sample(seed=1).extend(5)
    lower, upper = relative_impact(posterior)
    assert lower < -0.5 < upper
    (note,) = posterior.notes
    assert "282 of its 359" in note and caplog.messages.count(note) == 1


def test_a_dummy_keeps_its_zeros_and_has_a_constant_relevance():
    dummy = np.sign(INSTRUMENT) * (INSTRUMENT.abs() > 1)
    posterior = sample(monpol.ProxySVAR(DATA, dummy, 1))
    assert "date" not in posterior.draws.relevance.dims and "dummy" in posterior.notes[0]
    assert posterior._observed.instrument.count() == len(DATA) - 1
    with pytest.warns(UserWarning, match="Leave out `relevance`"):
        monpol.ProxySVAR(DATA, dummy, 1, "random_walk")


def test_zeros_of_rounding_are_observations():
    assert (INSTRUMENT.mul(2).round() == 0).mean() > 0.1
    assert not sample(monpol.ProxySVAR(DATA, INSTRUMENT.mul(2).round(), 1)).notes


def test_the_tvp_svar_invents_no_drift():
    posterior = monpol.TimeVaryingSVAR(case("nothing_drifts"), 1).sample(300, 700, 4, seed=1)
    reaction = -posterior.draws.structure.median(["chain", "draw"])
    assert np.ptp(reaction.to_numpy()) < 0.2 and abs(reaction - 0.5).max() < 0.2


@pytest.mark.parametrize(
    ("frequency", "dates", "training"), [("Q", 240, 40), ("M", 500, 120), ("M", 152, 50)]
)
def test_the_training_sample_is_ten_years_or_a_third(frequency, dates, training):
    index = pd.period_range("1960", periods=dates, freq=frequency)
    data = pd.DataFrame(np.random.default_rng(1).standard_normal((dates, 2)), index)
    assert sample(monpol.TimeVaryingSVAR(data, 2)).draws.sizes["date"] == dates - 2 - training


def test_the_tvp_svar_takes_levels_and_says_that_it_allows_explosive_paths():
    assert "unit root" in sample(build("tvp", (1 + DATA).cumsum())).notes[0]
    assert not sample(build("tvp")).notes


def test_a_given_offset_is_in_the_units_of_the_data():
    model = build("tvp", DATA * [1, 10, 100], prior=monpol.TimeVaryingPrior(offset=0.002))
    assert_allclose(model._problem.offsets, 0.002)


def test_a_trend_of_eight_is_found_and_a_given_ceiling_keeps_its_floor():
    inflation = case("trend_of_eight").inflation
    trend = monpol.BoundedTrend(inflation).sample(seed=1).draws.trend
    assert abs(trend.median(["chain", "draw"]) - 8).max() < 0.3
    capped = sample(monpol.BoundedTrend(inflation, prior=monpol.BoundedTrendPrior(ceiling=3)))
    assert capped.draws.trend.min() > 0 and capped.draws.trend.max() < 3


def test_a_pattern_without_zeros_is_sent_to_the_model_that_identifies_it():
    data, free = case("identified_by_volatility"), np.ones((3, 3))
    with pytest.raises(ValueError, match="TimeVaryingIdentificationSVAR, with regimes=1"):
        monpol.MarkovSwitchingSVAR(data, 1, free)
    model = monpol.TimeVaryingIdentificationSVAR(data, 1, pattern=free, regimes=1)
    impacts = model.sample(500, 1000, 4, seed=1).irf(0, "a", impact={"a": 1})
    assert_allclose(impacts.median(["chain", "draw"]).squeeze(), [1, -0.5, 0.3], atol=0.1)


def test_a_regime_of_the_tvi_svar_has_five_dates_a_variable():
    data = DATA.copy()
    data.iloc[60:63] *= 30
    draws = sample(build("tvi", data), 50, 100).draws
    assert (draws.regime_path == draws.regime).sum("date").min() >= 15


@pytest.mark.parametrize("name", MODELS)
def test_a_saved_posterior_holds_what_its_defaults_came_to(name, tmp_path):
    model = build(name)
    sample(model).save(tmp_path / "p.nc")
    saved = monpol.load(tmp_path / "p.nc")._settings["prior"]
    prior = model._system.spec.prior if name == "switching" else model._prior
    assert type(prior)._saved(saved) == prior != type(prior).paper()
    assert set(saved) == set(asdict(prior))


@pytest.mark.parametrize("name", MODELS)
def test_sample_watches_every_parameter(name):
    posterior, rng = sample(build(name)), np.random.default_rng(1)
    mixed = posterior.draws.isel(draw=[0] * 1000).assign_coords(draw=range(1000))
    mixed = mixed.map(lambda one: one.copy(data=rng.standard_normal(one.shape)))
    posterior.draws = mixed
    with warnings.catch_warnings(action="error"):
        posterior._warn_unless_converged()
    for slow in mixed:
        posterior.draws = mixed.assign({slow: mixed[slow].cumsum("draw")})
        with pytest.warns(monpol.ConvergenceWarning, match=slow):
            posterior._warn_unless_converged()
