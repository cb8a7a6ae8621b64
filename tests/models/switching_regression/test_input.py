import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose

import monpol
from monpol import SwitchingRegression, SwitchingRegressionPrior
from monpol.data.bundled import BUNDLED
from monpol.models.switching_regression.troubles import warn_if_the_variance_collapses
from tests.support import ROOT, small_economy

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")

DATA, _ = small_economy()
Y, X = DATA.rate, DATA[["prices", "output"]]
JUNE = DATA.index == "1994-06"
LOPSIDED = SwitchingRegressionPrior(weights_for={"prices": (0, 0, 0, 1, 0)})


def fit(y=Y, X=X, volatility="stochastic", draws=50, **options):
    return SwitchingRegression(y, X, volatility, **options).sample(draws, 20, seed=1)


@pytest.mark.parametrize(
    ("y", "X", "message"),
    [
        (Y, X.assign(const=1.0), "'const' is constant. Drop it: the model has an intercept"),
        (Y, X.assign(again=2 * X.prices), "'again' duplicates 'prices'"),
        (Y, X[["prices", "prices"]], "'prices' is duplicated"),
        (Y, X.assign(both=X.sum(axis=1)), "'both' is collinear with 'prices' and 'output'"),
        (Y, X.assign(copy=Y), "fit y exactly"),
        (Y, X.rename(columns={"output": "intercept"}), "its own 'intercept'"),
        (Y.mask(JUNE), X, "'rate' has a gap: no value at 1994-06"),
        (Y, X.assign(output=X.output.mask(JUNE)), "'output' has a gap: no value at 1994-06"),
        (Y[~JUNE], X[~JUNE], "1994-06 is missing"),
        (Y[1:], X, "do not line up: y has no row for 1990-01"),
        (Y, X.set_axis(X.index + 2), "do not line up: X has no row for 1990-01, 1990-02"),
        (Y, X.reset_index(drop=True), "do not line up"),
        (Y[:7], X[:7], "Too few rows.*at least 8"),
        (0 * Y, X, "y is constant"),
        (Y.to_numpy(), X, "pandas Series"),
        (Y, X.to_numpy(), "pandas DataFrame"),
    ],
)
def test_bad_data(y, X, message):
    with pytest.raises(ValueError, match=message):
        SwitchingRegression(y, X)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fit(volatility="garch"), "stochastic, constant"),
        (lambda: fit(order_by="price"), "Did you mean 'prices'"),
        (lambda: fit(order_by="prices", prior=LOPSIDED), "already say which regime"),
        (lambda: fit(X=X[["output"]], prior=LOPSIDED), "Unknown coefficient 'prices'"),
        (lambda: fit(prior=monpol.ProxyPrior()), "SwitchingRegressionPrior"),
        (lambda: SwitchingRegressionPrior(offset=-0.1), "offset must be"),
        (lambda: SwitchingRegressionPrior(weights=(0.5, 0.5)), "five probabilities"),
        (lambda: SwitchingRegressionPrior(weights_for={"x": [1] * 5}), r"weights_for\['x'\]"),
        (lambda: SwitchingRegressionPrior.paper(zero_scale=20), "below free_scale"),
        (lambda: SwitchingRegressionPrior(variance_shape=-0.5), "variance_shape"),
        (lambda: fit().irf(), "no impulse responses"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_weights_can_fix_one_coefficient_and_so_name_the_regimes():
    posterior = fit(prior=LOPSIDED)
    assert posterior.ordered_by is None
    assert posterior.restriction_probabilities().loc["prices", "zero"].tolist() == [0, 1]


@pytest.mark.parametrize("volatility", ["stochastic", "constant"])
def test_a_regime_that_empties_does_not_stop_the_sampler(volatility):
    prior = SwitchingRegressionPrior(staying=(500, 0.2))
    posterior = fit(volatility=volatility, draws=2000, prior=prior)
    assert (posterior.draws.regime_path.std("date") == 0).mean() > 0.5
    assert np.isfinite(posterior.summary()["mean"]).all()


def test_a_mean_alone_can_switch():
    y = Y / 10 + np.repeat([0, 1], 60)
    first = fit(y, X[[]], draws=500).regime_probabilities()[1]
    assert (first.round() == np.repeat([1, 0], 60)).mean() > 0.95


def test_dates_may_be_irregular_or_of_two_kinds():
    expected = fit().draws.coefficients
    meetings = pd.Timestamp("1990") + pd.to_timedelta(np.cumsum(np.resize([42, 49, 45], 120)), "D")
    assert fit(Y.set_axis(meetings), X.set_axis(meetings)).draws.coefficients.equals(expected)
    assert fit(Y, X.to_timestamp(how="end")).draws.coefficients.equals(expected)


def test_units_only_rescale_the_coefficients():
    scaled, plain = fit(1e6 * Y, X * [1e-8, 1e8]), fit()
    assert scaled.draws.part.equals(plain.draws.part)
    units = np.array([[1e6], [1e14], [1e-2]])
    assert_allclose(scaled.draws.coefficients / units, plain.draws.coefficients, atol=1e-6)
    assert_allclose(scaled.volatility() / 1e6, plain.volatility(), rtol=1e-6)


@pytest.mark.parametrize("volatility", ["stochastic", "constant"])
def test_a_saved_posterior_comes_back_whole(volatility, tmp_path):
    saved = fit(X=X.set_axis(["a/%", 3], axis=1), volatility=volatility, order_by=3)
    saved.save(tmp_path / "p.nc")
    loaded = monpol.load(tmp_path / "p.nc")
    xr.testing.assert_identical(loaded.draws, saved.draws)
    xr.testing.assert_identical(loaded.volatility(), saved.volatility())
    pd.testing.assert_frame_equal(loaded.regime_probabilities(), saved.regime_probabilities())
    assert loaded.ordered_by == "3"
    assert loaded.volatility().dims == ("chain", "draw", "date", "shock")


def test_a_file_of_format_1_opens():
    posterior = monpol.load(ROOT / "tests" / "fixtures" / "regression_format_1.nc")
    assert posterior.restriction_probabilities().shape == (6, 3)
    assert posterior.regime_probabilities().index.equals(DATA.index[:30])


@pytest.mark.parametrize(
    "options",
    [
        {"order_by": "prices"},
        {"prior": SwitchingRegressionPrior(weights=(0.25, 0.083, 0.5, 0.083, 0.084))},
    ],
)
def test_labels_that_tell_nothing_apart_are_warned_of(options):
    with pytest.warns(monpol.ConvergenceWarning, match="labels are mixed.*'intercept'"):
        fit(X.prices + Y / 10 + np.repeat([1, 3], 60), X, "constant", draws=1000, **options)


@pytest.mark.filterwarnings("error:The error's variance collapses")
def test_without_an_offset_a_rate_that_stands_still_is_named_as_the_cause():
    """Rounding decides whether the sampler gets to the end."""
    rate = monpol.read_series(BUNDLED / "us_monthly.csv").FEDFUNDS["1990":"2024"]
    lagged = rate.shift().dropna()
    with pytest.raises((monpol.ConvergenceWarning, FloatingPointError), match="stays unchanged"):
        fit(rate[1:], lagged - lagged.mean(), draws=1000, prior=SwitchingRegressionPrior.paper())


@pytest.mark.filterwarnings("error:The error's variance collapses")
def test_an_offset_lets_the_funds_rate_through_the_lower_bound(tmp_path):
    rate = monpol.read_series(BUNDLED / "us_monthly.csv").FEDFUNDS["1990":"2024"]
    lagged, prior = rate.shift().dropna(), SwitchingRegressionPrior(offset=0.001)
    posterior = fit(rate[1:], lagged - lagged.mean(), draws=1000, prior=prior)
    assert 0.02 < posterior.volatility().median(["chain", "draw"]).min() < 0.05
    posterior.save(tmp_path / "p.nc")
    assert monpol.load(tmp_path / "p.nc").extend(200).volatility().min() > 0.005


def test_an_offset_is_in_the_squared_units_of_y():
    usual, scaled = (
        fit(unit * Y, prior=SwitchingRegressionPrior(offset=0.5 * unit**2)) for unit in (1, 100)
    )
    np.testing.assert_allclose(scaled.volatility(), 100 * usual.volatility(), rtol=1e-6)


def test_a_collapsed_variance_is_dated():
    log_variance = np.zeros((2, 5, len(Y)))
    log_variance[1, 3, [7, 9]] = -30, -10
    with pytest.warns(monpol.ConvergenceWarning, match=rf"zero at {Y.index[7]}\. If a regime"):
        warn_if_the_variance_collapses(log_variance, Y.index)
