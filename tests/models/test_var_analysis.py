"""What all four VARs' posteriors offer, against calculations date by date."""

from functools import cache, partial

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose
from scipy import stats

import monpol
from tests.models.all_models import DATA, TERMS, VARS, build, sample, sure_of

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
every_var = pytest.mark.parametrize("name", VARS)


@cache
def posterior(name):
    return sample(build(name, exogenous=TERMS))


def reduced_form(name, draw, date):
    """One draw's intercept, lag matrices, exogenous part and `impact`, at this date."""
    then = draw.sel(date=date.to_timestamp())
    if name == "switching":
        then = then.sel(
            coefficient_regime=then.coefficient_path, variance_regime=then.variance_path
        )
    parts = [then[part].to_numpy() for part in ("intercept", "coefficients", "exogenous")]
    match name:
        case "proxy":
            return *parts, then.impact.to_numpy()[:, None]
        case "switching":
            inverse = np.linalg.inv(then.contemporaneous.values)
            return *(inverse @ part for part in parts), inverse / np.sqrt(then.precision.values)
        case "tvp":
            matrix = np.eye(3)
            matrix[np.triu_indices(3, 1)] = then.structure
            return *parts, np.linalg.inv(matrix) * then.shock_sd.values
    then = then.sel(regime=then.regime_path)
    sd = np.exp(then.omega * then.latent_volatility / 2).values
    return *parts, np.linalg.inv(then.contemporaneous.values) * sd


def expected(form, data, date):
    intercept, lags, exogenous, _ = form
    past = sum(lags[k] @ data.loc[date - 1 - k] for k in range(2))
    return intercept + past + exogenous @ TERMS.loc[date]


@every_var
def test_the_shocks_are_what_the_equations_leave(name):
    draw, shocks = posterior(name).draws.isel(chain=1, draw=7), posterior(name).shocks()[1, 7]
    for date in DATA.index[55::8]:
        form = reduced_form(name, draw, date)
        error, impact = DATA.loc[date].to_numpy() - expected(form, DATA, date), form[-1]
        covariance = draw.covariance.values if name == "proxy" else impact @ impact.T
        by_hand = impact.T @ np.linalg.solve(covariance, error)
        assert_allclose(shocks.sel(date=date.to_timestamp()), by_hand, atol=1e-9)


@every_var
def test_a_historical_decomposition_adds_up_to_the_data(name):
    parts = posterior(name).historical_decomposition()
    total = parts.sum("shock")
    assert_allclose(total, np.broadcast_to(DATA[-parts.sizes["date"] :], total.shape), atol=1e-8)
    one = posterior(name).historical_decomposition("prices")
    xr.testing.assert_identical(one, parts.sel(variable=["prices"]))


@every_var
def test_a_shocks_contribution_is_its_own_replay(name):
    draw, shocks = posterior(name).draws.isel(chain=0, draw=3), posterior(name).shocks()[0, 3]
    path = 0 * DATA
    for date, shock in zip(DATA.index[-len(shocks) :], shocks[:, 0].values, strict=True):
        _, lags, _, impact = reduced_form(name, draw, date)
        path.loc[date] = shock * impact[:, 0] + sum(
            lags[k] @ path.loc[date - 1 - k] for k in (0, 1)
        )
    ours = posterior(name).historical_decomposition()[0, 3, ..., 0]
    assert_allclose(ours, path[-len(shocks) :], atol=1e-9)


@every_var
def test_from_a_date_on_each_part_is_a_replay_of_its_own_inputs(name):
    start, draw = DATA.index[100], posterior(name).draws.isel(chain=0, draw=3)
    parts = posterior(name).historical_decomposition(start=str(start))
    assert list(parts.shock[-2:]) == ["(exogenous)", "(baseline)"]
    total = parts.sum("shock")
    assert_allclose(total, np.broadcast_to(DATA[start:], total.shape), atol=1e-8)

    shocks, paths = (
        posterior(name).shocks()[0, 3, -20:, 0].values,
        [0 * DATA, 0 * DATA, DATA.copy()],
    )
    usual = TERMS.loc[DATA.index[2:]].median()
    for date, shock in zip(DATA.index[100:], shocks, strict=True):
        intercept, lags, exogenous, impact = reduced_form(name, draw, date)
        inputs = (
            shock * impact[:, 0],
            exogenous @ (TERMS.loc[date] - usual),
            intercept + exogenous @ usual,
        )
        for path, own in zip(paths, inputs, strict=True):
            path.loc[date] = own + sum(lags[k] @ path.loc[date - 1 - k] for k in (0, 1))
    assert_allclose(parts[0, 3][..., [0, -2, -1]], np.stack(paths, axis=-1)[100:], atol=1e-8)


@every_var
def test_variance_shares_against_the_moving_average(name):
    draws, date = posterior(name).draws, DATA.index[-1]
    draw = draws.isel(chain=0, draw=0)
    _, lags, _, impact = reduced_form(name, draw, date)
    options = {"dates": date} if name == "tvp" else {}
    ours = posterior(name).variance_decomposition([1], **options)[0, 0]
    if name == "switching":
        ours = ours.sel(regime=2 * draw.coefficient_path[-1] + draw.variance_path[-1] - 2)
    if name == "tvi":
        ours, own = (one.sel(regime=draw.regime_path[-1].item()) for one in (ours, draw))
        variances = np.exp(own.omega * own.latent_volatility).T[draw.regime_path == own.regime]
        impact = np.linalg.inv(own.contemporaneous.values) * np.sqrt(variances.mean("date").values)
    covariance = draw.covariance.values if name == "proxy" else impact @ impact.T
    total = np.diag(covariance + lags[0] @ covariance @ lags[0].T)
    shares = (impact**2 + (lags[0] @ impact) ** 2) / total[:, None]
    assert_allclose(np.ravel(ours), shares.ravel())


def repeated(name, count):
    draw = posterior(name).draws.isel(chain=0, draw=0)
    return sure_of(posterior(name), draw, count), draw


@every_var
def test_a_forecast_has_the_mean_that_the_equations_give(name):
    sure, draw = repeated(name, 1500)
    regime = 2 * draw.coefficient_path[-1].item() if name == "switching" else None
    paths = sure.forecast(3, regime=regime, exogenous=TERMS)[0]
    data, form = DATA.copy(), reduced_form(name, draw, DATA.index[-1])
    for date in DATA.index[-1] + np.arange(1, 4):
        data.loc[date] = expected(form, data, date)
    assert paths.get_index("date").equals(data.index[-3:].to_timestamp().rename("date"))
    assert stats.ttest_1samp(paths, data[-3:].to_numpy()[None]).pvalue.min() > 0.001 / 9


@every_var
def test_a_forecasts_first_errors_have_the_models_variance(name):
    """From a date inside the sample, so that the regimes and volatilities must start there."""
    (sure, draw), origin = repeated(name, 3000), DATA.index[90]
    first = sure.forecast(1, origin=origin)[0, :, 0].to_numpy()
    then, form = draw.sel(date=origin.to_timestamp()), reduced_form(name, draw, origin)
    # Output's equation has no other variable, so its error is one shock.
    squares = (first[:, 2] - expected(form, DATA, origin + 1)[2]) ** 2
    if name == "proxy":
        variance = draw.covariance[2, 2]
    elif name == "switching":
        stay = then.variance_staying.sel(variance_regime=then.variance_path)
        chances = xr.where(then.variance_regime == then.variance_path, stay, 1 - stay)
        variance = (chances / then.precision[:, 2]).sum() / then.contemporaneous[0, 2, 2] ** 2
    elif name == "tvp":
        variance = then.shock_sd[2] ** 2 * np.exp(2 * then.volatility_step_sd[2] ** 2)
    else:
        omega, mean = then.omega[:, 2], then.persistence[2] * then.latent_volatility[2]
        by_regime = np.exp(omega * mean + omega**2 / 2) / then.contemporaneous[:, 2, 2] ** 2
        variance = then.transition.sel(regime=then.regime_path).values @ by_regime.values
    assert stats.ttest_1samp(squares, float(variance)).pvalue > 0.001


@every_var
def test_two_exogenous_regressors_are_recovered(name):
    effects, shifts = np.array([[3.0, 0.0], [0.0, -2.0], [-3.0, 2.0]]), 0 * DATA.to_numpy()
    for t in range(1, 120):
        shifts[t] = 0.6 * shifts[t - 1] + effects @ TERMS.to_numpy()[t]
    draws = sample(build(name, DATA + shifts, regimes=1, exogenous=TERMS), 300, 200).draws
    found = draws.exogenous.to_numpy()
    if name == "switching":
        found = np.linalg.inv(draws.contemporaneous.values) @ found
    if name == "tvp":  # The truth is constant, so it is set against the path's average.
        found = draws.exogenous.mean("date").to_numpy()
    found = found.reshape(-1, 3, 2)
    assert (np.abs(found.mean(axis=0) - effects) < 4 * found.std(axis=0)).all()
    assert (np.abs(found.mean(axis=0)) > 3 * found.std(axis=0))[effects != 0].all()


@every_var
@pytest.mark.parametrize(
    ("terms", "message"),
    [
        (TERMS[:100], "exogenous has no row for 1998-05"),
        (TERMS.assign(one=1.0), "'one' is constant"),
        (TERMS.assign(twice=2 * TERMS.wave), "'twice' duplicates 'wave'"),
        (DATA.rate.shift().rename("past"), "'past' duplicates 'rate at lag 1'"),
        (DATA[["rate"]], "both in the data and exogenous"),
        (TERMS.mask(TERMS > 0.99), "has a gap"),
        (TERMS.to_numpy(), "as a pandas DataFrame"),
    ],
)
def test_bad_exogenous_regressors_are_named(name, terms, message):
    with pytest.raises(ValueError, match=message):
        build(name, exogenous=terms)


@every_var
def test_bad_requests_are_named(name):
    fitted = posterior(name)
    for call, message in (
        (fitted.forecast, "needs June, wave from 2000-01 to 2000-12"),
        (lambda: fitted.forecast(exogenous=TERMS[["June"]]), "no column 'wave'"),
        (lambda: fitted.forecast(origin="2005"), "not a date of the sample"),
        (lambda: fitted.forecast(regime=5, exogenous=TERMS), "regime is 5"),
        (lambda: fitted.forecast(0), "horizon must be"),
        (lambda: fitted.historical_decomposition(start="1990-01"), "not a date of the sample"),
        (lambda: fitted.historical_decomposition("wages"), "Unknown variable 'wages'"),
    ):
        with pytest.raises(ValueError, match=message):
            call()


@pytest.mark.parametrize(
    ("index", "following"),
    [
        (pd.RangeIndex(0, 240, 2), 240),
        (pd.date_range("1990-01-31", periods=120, freq="ME"), pd.Timestamp("2000-01-31")),
        (pd.period_range("1970Q1", periods=120, freq="Q"), pd.Timestamp("2000-01-01")),
        (pd.bdate_range("2020-01-06", periods=120), pd.Timestamp("2020-06-22")),
        (pd.bdate_range("2020-01-03", periods=121).delete(9), pd.Timestamp("2020-06-22")),
        (
            pd.date_range("1990-03", periods=120, freq="MS") + pd.Timedelta(days=14),
            pd.Timestamp("2000-03-15"),
        ),
    ],
)
def test_a_fan_chart_goes_on_where_the_data_end(index, following):
    forecast = sample(build("proxy", data := DATA.set_axis(index))).forecast(4)
    assert forecast.get_index("date")[0] == following
    ax = monpol.plots.fan(forecast, data)[1]
    assert (ax.get_title("left"), len(ax.collections)) == ("prices", 3)
    assert_allclose(ax.lines[1].get_ydata(), forecast[..., 1].median(["chain", "draw"]))


@every_var
def test_responses_are_scaled_to_an_impact_and_summed_up(name):
    fitted = posterior(name)
    calls = [fitted.irf]
    calls += [fitted.girf] if name == "switching" else []
    calls += [partial(fitted.irf, along_path=True)] if name == "tvp" else []
    for respond in calls:
        plain = respond(5, "rate")
        wanted = 0.25 * plain / plain.sel(horizon=0, response="rate", drop=True)
        wanted.values[..., 1, :] = wanted.values[..., 1, :].cumsum(axis=-2)
        found = respond(5, "rate", impact={"rate": 0.25}, cumulative="prices")
        xr.testing.assert_allclose(found, wanted)
        for options, message in (
            ({"impact": 0.25}, "one variable and its move"),
            ({"impact": {"wages": 1}}, "Unknown variable 'wages'"),
            ({"cumulative": ["prices", "wages"]}, "Unknown variable 'wages'"),
        ):
            with pytest.raises(ValueError, match=message):
                respond(5, **options)
        if name != "proxy":
            with pytest.raises(ValueError, match="keep 'output' from moving when shock 'rate'"):
                respond(5, impact={"output": 1})
