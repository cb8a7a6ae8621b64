"""What ProxySVAR accepts, and what it says of the rest."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

from monpol import ProxyPrior, ProxySVAR
from tests.support import small_economy

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")

DATA, INSTRUMENT = small_economy()
JUNE = DATA.index == "1994-06"


def fit(data=DATA, instrument=INSTRUMENT, law="random_walk", draws=50, **options):
    return ProxySVAR(data, instrument, 2, law, **options).sample(draws, 50, seed=1)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (DATA[~JUNE], "gap: 1994-06 is missing"),
        (DATA[~JUNE].to_timestamp(), "gap: 1994-06 is missing"),
        (DATA.reset_index(drop=True).drop(7), "gap: 7 is missing"),
        (DATA.assign(flat=0.1), "'flat' is constant"),
        (DATA.assign(zero=0), "'zero' is constant"),
        (DATA.assign(twin=DATA.prices), "'twin' duplicates 'prices'"),
        (DATA[["rate", "prices", "rate"]], "'rate' is duplicated"),
        (
            DATA.assign(gap=DATA.rate - DATA.output + 1),
            "'gap' is collinear with 'rate' and 'output'",
        ),
        (DATA.assign(trend=np.arange(120)), "'trend' follows exactly from its own past"),
        (DATA.iloc[:11], "Too few rows: 3 variables with 2 lags need at least 12"),
        (DATA.iloc[:0], "no rows"),
        (DATA.assign(rate=DATA.rate.mask(JUNE, -np.inf)), "'rate' is infinite at 1994-06"),
        (DATA.assign(rate=DATA.rate.astype(object).mask(JUNE, "n/a")), "'n/a' at 1994-06"),
        (DATA.assign(day=DATA.index.to_timestamp()), "'day' holds datetime"),
        (DATA.iloc[::-1], "not in rising order"),
        (pd.concat([DATA, DATA[JUNE]]), "repeated in the data: 1994-06"),
        (DATA.set_axis(DATA.index.astype(str)), "must hold dates"),
        (DATA.to_numpy(), "pandas DataFrame"),
    ],
)
def test_bad_data(data, message):
    with pytest.raises(ValueError, match=message):
        ProxySVAR(data, INSTRUMENT, 2)


@pytest.mark.parametrize(
    ("instrument", "message"),
    [
        (0 * INSTRUMENT, "'surprise' is all zeros"),
        (INSTRUMENT.where(DATA.index < "1990-03", 0), "all zeros"),
        (0 * INSTRUMENT + 1, "is constant"),
        (np.nan * INSTRUMENT, "has no values"),
        (
            INSTRUMENT.set_axis(DATA.index + 500),
            "shares no date with the data. It runs from 2031-09",
        ),
        (INSTRUMENT.iloc[:2], "shares no date"),
        (INSTRUMENT.resample("Q").sum(), "lower frequency than the data"),
        (INSTRUMENT.resample("Q").sum().to_timestamp(), "lower frequency than the data"),
        (INSTRUMENT.reset_index(drop=True), "shares no date"),
        (INSTRUMENT.iloc[-2:], "shares only 2"),
        (pd.concat([INSTRUMENT, INSTRUMENT[JUNE]]).to_timestamp(), "repeated in the instrument"),
        (INSTRUMENT.mask(JUNE, np.inf), "infinite at 1994-06"),
        (INSTRUMENT.to_frame(), "pandas Series"),
    ],
)
def test_bad_instrument(instrument, message):
    with pytest.raises(ValueError, match=message):
        ProxySVAR(DATA, instrument, 2)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: ProxySVAR(DATA, INSTRUMENT, 0), "lags must be a whole number, 1 or more"),
        (lambda: ProxySVAR(DATA, INSTRUMENT, 2.5), "lags must be a whole number"),
        (lambda: fit(law="random walk"), "Did you mean 'random_walk'"),
        (lambda: fit(draws=0), "draws must be"),
        (lambda: fit(prior={}), "ProxyPrior"),
        (lambda: fit(prior=ProxyPrior(scales=(1, 2))), "2 scales for 3 variables"),
        (lambda: fit().irf(-1), "horizon must be"),
        (lambda: fit().summary(probability=68), "between 0 and 1"),
        (lambda: ProxyPrior(noise_scale=0), "noise_scale must be a finite number above 0"),
        (lambda: ProxyPrior(tightness=np.nan), "tightness"),
        (lambda: ProxyPrior(staying=6), "staying must be a pair"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_dates_may_be_timestamps_on_any_day_of_the_month():
    expected = fit().draws.impact
    month_ends = INSTRUMENT.to_timestamp(how="end")
    assert fit(instrument=month_ends.iloc[::-1]).draws.impact.equals(expected)
    posterior = fit(DATA.to_timestamp(), month_ends)
    assert posterior.draws.impact.equals(expected)
    assert posterior.probability_irrelevant().index.equals(DATA.to_timestamp().index[2:])


def test_irregular_dates_are_taken_as_they_are():
    meetings = pd.Timestamp("1990") + pd.to_timedelta(np.cumsum(np.resize([42, 49, 45], 120)), "D")
    posterior = fit(DATA.set_axis(meetings), INSTRUMENT.set_axis(meetings))
    assert posterior.draws.impact.equals(fit().draws.impact)


@pytest.mark.parametrize("law", ["constant", "random_walk", "switching"])
def test_paths_span_the_instrument_and_cross_its_gaps(law):
    posterior = fit(instrument=INSTRUMENT.mask(JUNE)["1993":"1997"], law=law)
    assert posterior.probability_irrelevant().index.equals(DATA["1993":"1997"].index)
    assert posterior.reliability().shape == (2, 50, 60)
    assert posterior.reliability().sel(date="1994-06").notnull().all()
    assert posterior.irf(4).dims == ("chain", "draw", "horizon", "response", "shock")
    assert (posterior.irf(0).sel(response="rate", shock="rate") > 0).all()


def test_one_variable_is_enough():
    draws = fit(DATA[["rate"]]).draws
    assert_allclose(draws.impact.squeeze() ** 2, draws.covariance.squeeze())


def test_units_of_the_data_only_rescale_the_responses():
    units = np.array([1e-8, 1e8, 1.0])
    assert_allclose(fit(DATA * units).irf(8).squeeze() / units, fit().irf(8).squeeze(), atol=1e-6)


def test_units_of_the_instrument_do_not_matter_once_the_papers_prior_follows():
    prior = ProxyPrior.paper(noise_scale=0.1e4, relevance_variance=1e4, drift_scale=0.01e4)
    scaled, plain = fit(instrument=100 * INSTRUMENT, prior=prior), fit(prior=ProxyPrior.paper())
    assert_allclose(scaled.reliability(), plain.reliability(), atol=1e-6)
    assert_allclose(scaled.probability_irrelevant(), plain.probability_irrelevant(), atol=1e-6)


def test_the_model_keeps_its_own_copy_of_the_data():
    data = DATA.copy()
    model = ProxySVAR(data, INSTRUMENT, 2)
    before = model.first_stage_f()
    data.iloc[:50] = 0
    assert model.first_stage_f() == before


def test_a_lagged_copy_has_no_shock():
    with pytest.raises(ValueError, match="'before' follows exactly"):
        ProxySVAR(DATA.assign(before=DATA.rate.shift()).dropna(), INSTRUMENT, 2)
