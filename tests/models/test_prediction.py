"""Whether forecasts cover simulated futures, and whether a predictive check sees a misfit."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import monpol
from tests.models.all_models import DATA, MODELS, VARS, build, sample, sure_of

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
SAMPLE, AHEAD, FUTURES = 160, 8, 200
MONTHS = pd.period_range("1990-01", periods=SAMPLE + AHEAD, freq="M")


def economy(name, rng):
    """Two variables that move as the model supposes, an instrument, and many futures."""
    noise = rng.standard_normal((4, FUTURES, len(MONTHS), 2))
    noise[:, :, :SAMPLE] = noise[:, :1, :SAMPLE]
    shocks, steps, drifts, others = noise
    regime = np.cumsum(others[..., :1] < stats.norm.ppf(0.05), axis=1) % 2
    sd = 1.0 if name == "proxy" else np.exp(0.08 * steps.cumsum(axis=1))
    sd = 1 + 2 * regime if name == "switching" else sd
    values = (sd * shocks) @ np.array([[1.0, 0.5], [0.0, 1.0]])
    if name == "tvp":
        values[:, 40:] += 0.05 * drifts[:, 40:].cumsum(axis=1)
    if name == "regression":
        values += 2 * regime
    for t in range(1, len(MONTHS)):
        values[:, t] += values[:, t - 1] @ np.array([[0.6, 0.2], [0.0, 0.5]])
    data = pd.DataFrame(values[0], MONTHS, ["a", "b"])[:SAMPLE]
    instrument = pd.Series(shocks[0, :, 0] + others[0, :, 1], MONTHS)[:SAMPLE]
    return data, instrument, values[:, SAMPLE:]


def forecast(name, data, instrument, seed):
    match name:
        case "proxy":
            model = monpol.ProxySVAR(data, instrument, 1)
        case "switching":
            model = monpol.MarkovSwitchingSVAR(data, 1, None, 2)
        case "tvp":
            model = monpol.TimeVaryingSVAR(data, 1, training=40)
        case "tvi":
            model = monpol.TimeVaryingIdentificationSVAR(data, 1, None, 1)
        case "regression":
            model = monpol.SwitchingRegression(data.a[1:], data.a.shift().rename("last")[1:])
    fitted = sample(model, 300, 150, chains=1, seed=seed)
    return fitted.forecast(pd.DataFrame(index=MONTHS[SAMPLE:]) if name == "regression" else AHEAD)


@pytest.mark.filterwarnings("ignore::UserWarning")  # Among so many samples, some are odd.
@pytest.mark.parametrize("name", [*VARS, "regression"])
@pytest.mark.parametrize("count", [25, pytest.param(200, marks=pytest.mark.slow)])
def test_forecast_intervals_cover_as_often_as_they_say(name, count):
    rng, covered = np.random.default_rng(1), {0.68: [], 0.9: []}
    for seed in range(count):
        data, instrument, futures = economy(name, rng)
        paths = forecast(name, data, instrument, seed).values[0]
        futures = futures[..., : paths.shape[-1]]
        for probability, shares in covered.items():
            low, high = np.quantile(paths, [0.5 - probability / 2, 0.5 + probability / 2], axis=0)
            shares.append(((low < futures) & (futures < high)).mean())
    for probability, shares in covered.items():
        print(f"{name}: {np.mean(shares):.3f} ± {stats.sem(shares):.3f} for {probability}")
        # The truth is not drawn from the prior, so the coverage need not be exact.
        assert abs(np.mean(shares) - probability) < 0.02 + 3 * stats.sem(shares)


def test_a_tvp_svars_coefficients_go_on_drifting():
    fitted = sample(build("tvp", prior=monpol.TimeVaryingPrior.paper(stable=False)))
    draw = fitted.draws.isel(chain=0, draw=0).copy(deep=True)
    steps = np.random.default_rng(1).standard_normal(draw.intercept.shape)
    draw.intercept[:], draw.coefficients[:], draw.shock_sd[:] = steps.cumsum(axis=0), 0, 1e-6
    paths = sure_of(fitted, draw, 4000).forecast(2, origin=DATA.index[-3])[0, :, 0]
    # The inverse Wishart's mean, in which the prior's scale is negligible beside these steps.
    dates, coefficients = len(steps), 3 * 7
    expected = (steps[1:] ** 2).sum(axis=0) / (50 + dates - 1 - coefficients - 1)
    assert_allclose(paths.var("draw"), expected, rtol=0.1)


def regression():
    X = pd.DataFrame({"last": DATA.rate.shift() - 3, "prices": DATA.prices})[1:]
    return sample(monpol.SwitchingRegression(DATA.rate[1:], X))


def test_a_regression_forecasts_from_its_own_lags_or_from_those_given():
    fitted = regression()
    draw = fitted.draws.isel(chain=0, draw=0).copy(deep=True)
    draw.error_sd[:] = 1e-12
    intercept, last, prices = draw.coefficients.sel(regime=2).values
    sure, X = sure_of(fitted, draw, 2), pd.DataFrame({"prices": [1, 2]}, DATA.index[-2:] + 2)
    first = intercept + last * (DATA.rate.iloc[-1] - 3) + prices
    paths = sure.forecast(X, regime=2)
    assert_allclose(paths[0, 0, :, 0], [first, intercept + last * (first - 3) + 2 * prices])
    given = sure.forecast(X.assign(last=5.0), regime=2)[0, 0, :, 0]
    assert_allclose(given, intercept + 5 * last + prices * X.prices)
    assert monpol.plots.fan(paths)[0].get_title("left") == "rate"
    for wrong, message in (
        (X[[]], "no column 'prices'"),
        (X.assign(wages=1.0), "Unknown regressor 'wages'"),
        (X[1:], "must go on where the sample ends, after 1999-12"),
        (12, "DataFrame"),
    ):
        with pytest.raises(ValueError, match=message):
            sure.forecast(wrong)


@pytest.mark.parametrize("name", MODELS)
def test_a_model_replicates_data_of_its_own_kind(name):
    if name == "trend":
        fitted = sample(monpol.BoundedTrend(DATA.prices), 100, 100)
    else:
        fitted = regression() if name == "regression" else sample(build(name), 100, 100)
    check = fitted.predictive_check()
    series = DATA[check["variable"].item(0) if name != "trend" else "prices"]
    series = series[-fitted.draws.sizes["date"] :]
    changes = series.diff().dropna()
    wanted = [changes.std(ddof=0), stats.kurtosis(changes, fisher=False)]
    assert_allclose(check.observed[0].sel(statistic=["volatility", "tails"]), wanted)
    assert_allclose(check.observed[0].sel(statistic="persistence"), series.autocorr(), atol=0.03)
    distance = abs(check.replicated.mean(["chain", "draw"]) - check.observed)
    assert (distance < 4 * check.replicated.std(["chain", "draw"])).all()
    assert len(monpol.plots.predictive_check(check)) == check.observed.size


def test_a_check_tells_a_constant_variance_from_a_changing_one():
    loud = DATA.copy()
    loud.iloc[80:95] += 8 * DATA.std().values * np.random.default_rng(1).standard_normal((15, 3))
    constant, switching = (
        sample(build(name, loud, outliers=False), 200, 200).predictive_check().p_value
        for name in ("proxy", "switching")
    )
    assert (constant.sel(statistic=["tails", "clustering"]) < 0.01).all()
    assert (switching.sel(statistic=["tails", "clustering"]) > 0.01).all()
