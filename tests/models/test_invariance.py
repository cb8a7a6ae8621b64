"""What must not change a model's answer, and what users of other programs have run into."""

import warnings

import arviz_stats
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose

import monpol
from tests.models.all_models import DATA, INSTRUMENT, MODELS, PATTERN, TERMS, VARS, build, sample

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
every_model = pytest.mark.parametrize("name", MODELS)


# A third of its dates have no event.
SPARSE = INSTRUMENT.where(np.arange(len(DATA)) % 3 > 0, 0.0)


def converted_back(name, units, levels):
    """A plain call on other units and levels, for three variables, two terms and the instrument."""
    data, terms = (DATA + levels[:3]) * units[:3], (TERMS + levels[3:5]) * units[3:5]
    if name == "trend":
        draws = sample(build(name, data), 4, 4).draws
        return [draws.trend / units[0] - levels[0], draws.error_sd / units[0], draws.persistence]
    if name == "regression":
        posterior = sample(build(name, data), 4, 4)
        ahead = data.iloc[:3, 1:].set_axis(data.index[:3] + len(data))
        slopes = posterior.draws.coefficients[:, :, 1:] * units[1:3, None] / units[0]
        forecast = posterior.forecast(ahead) / units[0] - levels[0]
        return [slopes, forecast, posterior.restriction_probabilities(), posterior.shocks()]
    if name == "proxy":
        model = monpol.ProxySVAR(data, (SPARSE + levels[5]) * units[5], 2, exogenous=terms)
    else:
        model = build(name, data, exogenous=terms)
    posterior = sample(model, 4, 4).extend(2)
    parts = posterior.historical_decomposition().sel(shock="(baseline)")
    found = [posterior.irf(3) / units[:3, None], parts / units[:3] - levels[:3], posterior.shocks()]
    hold = pd.DataFrame(
        {"rate": data.rate.iloc[-4], "prices": data.prices.iloc[-4]}, data.index[-3:]
    )
    with warnings.catch_warnings(action="ignore"):  # It may be far-fetched.
        paths = posterior.forecast(3, conditions=hold, origin=data.index[-4])
    found += [paths / units[:3] - levels[:3], posterior.predictive_check().p_value]
    found += [posterior.irf(1, "rate", impact={"rate": units[0]}) / units[:3, None]]
    found += [posterior.variance_decomposition()]
    if name == "proxy":
        found += [posterior.probability_irrelevant(), model.first_stage_f(robust=True)]
        found += [posterior.draws.instrument_mean / units[5] - levels[5]]
    return found + ([posterior.pattern_probabilities()] if name == "tvi" else [])


def six(bound):
    return st.lists(st.floats(-bound, bound), min_size=6, max_size=6).map(np.array)


@every_model
@settings(max_examples=6, phases=["generate"])
@given(powers=six(12), levels=six(1000))
def test_units_and_levels_do_not_matter(name, powers, levels):
    usual = converted_back(name, np.ones(6), np.zeros(6))
    for found, expected in zip(converted_back(name, 10**powers, levels), usual, strict=True):
        assert_allclose(found, expected, rtol=1e-4, atol=1e-4)


@every_model
@pytest.mark.parametrize(
    "data",
    [DATA * 5e5, DATA * 2e-6, DATA * [1e-2, 1, 5e3], 900 + (0.3 + DATA / 5).cumsum()],
    ids=["large", "small", "mixed", "log levels"],
)
def test_odd_units_and_log_levels_crash_nothing(name, data):
    with warnings.catch_warnings():
        warnings.simplefilter("error", RuntimeWarning)
        warnings.simplefilter("ignore", UserWarning)
        posterior = sample(build(name, data), 20, 100)
        assert np.isfinite(posterior.summary()[["mean", "sd"]]).all(axis=None)
        if name in VARS:
            total = posterior.historical_decomposition().sum("shock") / data.std().values
            assert np.abs(total - (data / data.std()).values[-total.sizes["date"] :]).max() < 1e-6


@every_model
@pytest.mark.parametrize("units", [1e30, 1e-30, [1e-6, 1, 1e9]])
def test_extreme_units_are_sampled(name, units):
    assert np.isfinite(sample(build(name, DATA * units)).summary()["mean"]).all()


def in_order(name, columns, seed):
    """By name, the mean of what the model is for, and its Monte Carlo error."""
    options = {"volatility": "constant"} if name == "regression" else {}
    if name == "tvp":  # Estimated drifts would need longer chains.
        options["prior"] = monpol.TimeVaryingPrior(
            coefficient_drift=1e-4, contemporaneous_drift=1e-3, volatility_drift=0.01
        )
    posterior = sample(build(name, DATA[columns], regimes=1, **options), 500, 300, 3, seed=seed)
    if name == "regression":
        draws = posterior.draws.coefficients.mean("regime")
    else:
        draws = abs(posterior.irf(1, "rate" if name == "proxy" else "output"))
    return draws.mean(["chain", "draw"]), arviz_stats.mcse(draws)


def agree(one, other):
    (mean, error), (other_mean, other_error) = one, other
    gap = abs(mean - other_mean)
    assert gap.size == mean.size
    return (gap <= 4.5 * (error**2 + other_error**2) ** 0.5).all()


@pytest.mark.parametrize("name", [*VARS, "regression"])
def test_the_order_of_columns_does_not_matter_under_a_named_pattern(name):
    usual = in_order(name, ["rate", "prices", "output"], 1)
    assert agree(usual, in_order(name, ["rate", "output", "prices"], 2))
    # The proxy VAR's shock is named after its first column, so that one stays.
    if name != "proxy":
        assert agree(usual, in_order(name, ["prices", "output", "rate"], 3))

    # What a model would give if it went by the columns' positions.
    dim = "coefficient" if name == "regression" else "response"
    swapped = {"prices": "output", "output": "prices"}
    labels = [swapped.get(label, label) for label in usual[0].get_index(dim)]
    assert not agree(usual, [one.assign_coords({dim: labels}) for one in usual])


@pytest.mark.parametrize("name", VARS[1:])
def test_a_singular_pattern_is_explained_and_a_zero_diagonal_is_no_obstacle(name):
    with pytest.raises(ValueError, match="singular"):
        build(name, pattern=PATTERN & [True, True, False])
    crossed = PATTERN.set_axis(["output", "prices", "rate"])[::-1].set_axis(DATA.columns)
    assert not crossed.loc["rate", "rate"]
    assert np.isfinite(sample(build(name, pattern=crossed)).irf(2)).all()


@pytest.mark.parametrize("name", ["switching", "tvp"])
def test_a_pattern_that_identifies_nothing_is_explained(name):
    """Changing variances identify the TVI-SVAR without any zero."""
    with pytest.raises(ValueError, match="not identified"):
        build(name, pattern=PATTERN | True)


@every_model
def test_draws_do_not_repeat_and_convergence_is_reported(name):
    posteriors = [sample(build(name), chains=3, seed=seed) for seed in (1, 2)]
    moving = {"tvp": "volatility_step_sd", "trend": "trend"}.get(name, "coefficients")
    last = np.concat([one.draws[moving].values[:, -1].reshape(3, -1) for one in posteriors])
    assert len(np.unique(last[:, 0])) == 6
    assert posteriors[0].summary()[["ess_bulk", "ess_tail", "r_hat"]].notna().any().all()


@pytest.mark.parametrize(("name", "count"), [("switching", 4), ("tvi", 2)])
def test_responses_and_forecasts_come_by_regime(name, count):
    none_empty = {"prior": monpol.MarkovSwitchingPrior(least_dates=0)} if count == 4 else {}
    posterior = sample(build(name, **none_empty))
    assert posterior.irf(2).sizes["regime"] == count
    paths = [posterior.forecast(2, regime=k + 1).values.ravel() for k in range(count)]
    assert len(np.unique(paths, axis=0)) == count
