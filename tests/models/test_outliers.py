"""Dates such as those of 2020 lose their say by default, and history's turbulent years keep it."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose

import monpol
from monpol.models.var_data import VARData
from tests.models.all_models import DATA, VARS, build, sample
from tests.models.economies import Economy
from tests.models.test_defaults import case, relative_impact
from tests.support import small_economy

pytestmark = pytest.mark.filterwarnings("error", "ignore::monpol.ConvergenceWarning")

US = monpol.us_series()
LOGS = ["INDPRO", "CPIAUCSL", "PCEPI", "PPICMM", "M2SL", "BOGMBASE", "TOTRESNS"]
RATES = ["UNRATE", "FEDFUNDS", "GS1", "GS10", "EBP", "GZ_SPREAD"]
MONTHLY = (100 * np.log(US[LOGS])).join(US[RATES])


def set_aside(data, exogenous=None):
    own = VARData.checked(data, 2, exogenous, True)
    strays = (own.gaps & own.given.notna()).any(axis=1)
    return own.given.index[own.outliers | strays].astype(str).tolist()


def with_a_collapse(data, size=1.0, first=84):
    spoilt = data.copy()
    spoilt.iloc[first : first + 4, 2] -= size * np.array([9, 32, 28, 17])
    return spoilt


def test_the_pandemic_leaves_the_proxy_svar_right():
    table = case("pandemic")
    posterior = monpol.ProxySVAR(table.iloc[:, :3], table.z, 1).sample(seed=1)
    lower, upper = relative_impact(posterior)
    assert lower < -0.5 < upper and upper - lower < 0.3
    outliers = posterior.outliers()
    assert outliers["2020-03":"2020-06"].all() and outliers.sum() < 6
    assert "outliers" in posterior.notes[0] and "2020-03 to 2020-0" in posterior.notes[0]
    kept = monpol.ProxySVAR(table.iloc[:, :3], table.z, 1, outliers=False).sample(seed=1)
    assert relative_impact(kept)[1] < -0.9 and not kept.outliers().any()


def test_intervals_cover_the_truth_in_samples_with_a_collapse():
    covered = 0
    for seed in range(20):
        data, instrument = small_economy(seed, 300)
        model = monpol.ProxySVAR(with_a_collapse(data, first=250), instrument, 2)
        persistence = model.sample(1000, 300, seed=seed).draws.coefficients[:, :, 0, 2, 2]
        lower, upper = np.quantile(persistence, [0.05, 0.95])
        covered += lower < 0.6 < upper
    assert covered >= 15  # One run in a hundred of exact intervals would have fewer.


@pytest.mark.parametrize("name", VARS)
def test_how_large_the_outliers_are_does_not_matter(name):
    one, other = (with_a_collapse(DATA, size) for size in (5, 7))
    first, second = (sample(build(name, data)) for data in (one, other))
    assert first.outliers().equals(second.outliers()) and first.outliers()["1997-02"]
    assert_allclose(first.draws.coefficients, second.draws.coefficients, atol=1e-6)


@pytest.mark.parametrize("name", VARS)
def test_dates_that_are_set_aside_at_the_end_leave_the_posterior_of_the_shorter_sample(name):
    data, instrument = small_economy(1, 200)
    options = {"regimes": 1} if name == "tvi" else {}
    errors = []
    for table in (data[:-4], with_a_collapse(data, first=196)):
        if name == "proxy":
            model = monpol.ProxySVAR(table, instrument, 2)
        else:
            model = build(name, table, **options)
        errors.append(sample(model, 500, 500, 4).shocks()[:, :, :140] ** 2)
    assert errors[0].mean().item() == pytest.approx(errors[1].mean().item(), abs=0.02)


@pytest.mark.parametrize("name", VARS)
@pytest.mark.parametrize("date", ["1996-03", "1999-11"])
def test_a_misplaced_decimal_point_is_drawn_as_a_gap(name, date):
    typed = DATA.copy()
    typed.loc[date, "rate"] = 525
    posterior = sample(build(name, typed), 100, 100)
    assert posterior.outliers().loc[lambda one: one > 0].index.astype(str).tolist() == [date]
    assert f"'rate' at 525 in {date}" in posterior.notes[0]
    assert abs(posterior.filled().sel(date=date, variable="rate")).max() < 6
    assert monpol.bands(posterior.forecast(4)).abs().max(axis=None) < 5


@pytest.mark.parametrize("rows", [[0], [1], [119], [10, 40, 70, 100]])
def test_slips_are_found_at_the_ends_and_do_not_mask_each_other(rows):
    data, _ = small_economy(0, 240)
    rows = [239] if rows == [119] else rows
    data.iloc[rows, 0] = 525
    found = set_aside(data)
    assert set(data.index[rows].astype(str)) <= set(found) and len(found) <= len(rows) + 3


@pytest.mark.parametrize("name", ["switching", "tvi"])
def test_the_pandemic_does_not_take_over_a_regime(name):
    data = MONTHLY.loc["1965":, ["INDPRO", "UNRATE", "FEDFUNDS"]]
    kind = (
        monpol.MarkovSwitchingSVAR if name == "switching" else monpol.TimeVaryingIdentificationSVAR
    )
    chances = sample(kind(data, 2), 200, 500, 2).regime_probabilities()[2]
    assert chances["2020"].sum() < 0.25 * chances.sum()
    assert name == "tvi" or chances["1980":"1981"].mean() > 0.8


@pytest.mark.parametrize("start", ["1959", "1979", "1990", "2000"])
@pytest.mark.parametrize("frequency", ["M", "Q"])
def test_of_us_history_only_2020_is_set_aside(start, frequency):
    data = MONTHLY[start:].groupby(lambda month: month.asfreq(frequency)).mean()
    for columns in (data.columns, data.columns.drop(["EBP", "GZ_SPREAD"])):
        assert set_aside(data.loc[:"2019", columns]) == []
        assert {date[:4] for date in set_aside(data[columns])} == {"2020"}


def test_gdp_alone_shows_2020():
    gdp = 100 * np.log(monpol.us_series("quarterly")[["GDPC1"]])
    assert "2020Q2" in set_aside(gdp) and "2020Q2" in set_aside(gdp.diff()[1:])


def test_clean_data_lose_no_date():
    for number in range(60):
        economy = Economy(number)
        scales = (
            np.exp(0.1 * economy.shocks().cumsum(axis=0)) * (1 + 2 * economy.spells(40))[:, None]
        )
        assert set_aside(economy.data(scales * economy.shocks())) == []
    target = pd.Series(0.25 * np.isin(np.arange(120), [20, 90]).cumsum(), DATA.index)
    assert set_aside(DATA.assign(rate=target)) == []


def test_a_users_dummies_are_left_to_do_their_work():
    data, months = with_a_collapse(DATA, 5), DATA.index[84:90]
    each = pd.DataFrame({str(month): DATA.index == month for month in months}, DATA.index)
    assert set_aside(data, each) == []
    posterior = sample(
        build("tvi", data, exogenous=each[months[:4].astype(str)].any(axis=1).to_frame("2020"))
    )
    assert posterior.outliers().any() and "'2020' is left out" in posterior.notes[1]


def test_a_decomposition_gives_outliers_their_own_part():
    posterior = sample(build("proxy", with_a_collapse(DATA)))
    parts = (
        posterior.historical_decomposition("output").sel(date="1997-02").median(["chain", "draw"])
    )
    assert parts.sel(shock="(outliers)") < -25 and abs(parts.sel(shock="rate")) < 1


def test_the_choice_of_lags_sets_outliers_aside():
    data, _ = small_economy(2, 400)
    spoilt = with_a_collapse(data, first=300)
    clean = monpol.select_lags(data, 4)
    assert_allclose(monpol.select_lags(spoilt, 4), clean, atol=0.05)
    assert (monpol.select_lags(spoilt, 4, outliers=False) > clean + 0.5).all(axis=None)
