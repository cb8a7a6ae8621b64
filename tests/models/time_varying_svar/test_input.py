import datetime
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose

import monpol
from monpol import LinearForm, TimeVaryingPrior, TimeVaryingSVAR
from monpol.models import chains
from monpol.models.time_varying_svar.acceptance import Tally, checked_rates
from monpol.models.time_varying_svar.kernels import lags
from monpol.models.time_varying_svar.kernels.state import NOT_TRIED
from monpol.models.time_varying_svar.linear_form import identified_structure
from tests.support import ROOT, small_economy

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")

DATA, _ = small_economy()
LOWER = [[1, 0, 0], ["a", 1, 0], ["b", "c", 1]]


def fit(data=DATA, pattern=None, training=40, draws=10, lags=2, **prior):
    model = TimeVaryingSVAR(data, lags, pattern, training, prior=TimeVaryingPrior(**prior))
    return model.sample(draws, 10, 1, seed=1)


def with_entry(entry):
    return fit(pattern=LinearForm([[1, 0, 0], [entry, 1, 0], [0, 0, 1]]))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: fit(training=9), "training sample is too short.*at least 10 dates.*is 9"),
        (lambda: fit(training=120), "the data have 120.*Lower `training`"),
        (lambda: fit(training="1995"), "training must be a whole number"),
        (
            lambda: fit(DATA.assign(rate=DATA.rate.where(DATA.index.year > 1994, 0))),
            "training sample, 1990-01 to 1993-06.*'rate' is constant",
        ),
        (lambda: fit(DATA.drop(DATA.index[50])), "1994-03 is missing"),
        (lambda: fit().irf(dates="1992-01"), "runs from 1993-07 to 1999-12.*after the training"),
        (lambda: fit().irf(dates=[1995, 2030]), "2030 is not a date of the sample"),
        (lambda: fit().irf(dates="soon"), "'soon' is not a date"),
        (lambda: fit().irf(dates=[]), "`dates` is empty"),
        (lambda: fit().irf(shock="rates"), "mean 'rate'"),
        (lambda: fit().irf(-1, along_path=True), "horizon must be a whole number"),
        (lambda: fit(pattern=np.ones((3, 3))), "order condition fails"),
        (lambda: fit(pattern=LOWER), "holds 'a'.*give a monpol.LinearForm"),
        (lambda: fit(pattern=LinearForm(np.tri(3))), "has no parameter"),
        (lambda: fit(scales={"rate": 1, "price": 1, "output": 1}), "none for 'prices'"),
        (lambda: fit().irf(2, []), "No shock is named"),
        (lambda: with_entry("a * b"), r"'prices' of the linear form holds 'a \* b' under 'rate'"),
        (lambda: with_entry("1 / a"), "name a new parameter"),
        (lambda: with_entry("a / 0"), "holds 'a / 0'"),
        (lambda: with_entry("a ** 2"), "linear in the parameters"),
        (lambda: with_entry("print(1)"), "linear in the parameters"),
        (lambda: with_entry(np.nan), "holds nan"),
        (lambda: with_entry(True), "holds True"),
        (lambda: with_entry("a + b"), "not identified: 'a', 'b' can change together"),
        (lambda: fit(pattern=LinearForm([["s", 0, 0], *LOWER[1:]])), "'s', the variance of 'rate'"),
        (lambda: fit(pattern=LinearForm([[1, 0, 0], ["a", 0, 0], [0, 0, 1]])), "singular"),
        (lambda: fit(pattern=LinearForm(LOWER, LOWER)), "'a' is in both"),
        (lambda: fit(pattern=LinearForm(LOWER, np.eye(2))), "has 2 entries"),
        (lambda: fit(coefficient_drift=0), "coefficient_drift must be a finite number above 0"),
        (lambda: fit(scales=(1, 2)), "2 scales for 3 variables"),
        (lambda: fit(coefficient_drift="estimated"), 'a number or "estimate"'),
        (lambda: fit(offset=-1), "offset must be a finite number above 0"),
        (lambda: fit(signs={"prices: rat": 1}), "`signs`: 'prices: rat'.*mean 'prices: rate'"),
        (lambda: fit(signs={"prices: rate": 0}), "sign of 'prices: rate' must be 1 or -1"),
        (lambda: fit(signs=["prices: rate"]), "signs must be a dict"),
        (
            lambda: fit(
                DATA.assign(prices=DATA.prices + 9 * DATA.rate), scales=1, signs={"prices: rate": 1}
            ),
            "No chain can start with 'prices: rate' positive",
        ),
        (lambda: fit(stable="no"), "stable must be True or False"),
        (lambda: TimeVaryingSVAR(DATA, 2, prior={}), "must be a monpol.TimeVaryingPrior"),
    ],
)
def test_bad_input_to_the_tvp_model(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_entries_are_read_as_algebra():
    form = LinearForm([[1, 0, 0], ["1 - (φ - 2*b) / 4", 1, 0], [" -b * 3 ", 0.5, "+1"]])
    structure = identified_structure(form, DATA.columns)
    assert structure.names == ["φ", "b"]
    assert_allclose(structure.at(np.array([8.0, 1.0])), [[1, 0, 0], [-0.5, 1, 0], [-3, 0.5, 1]])


def test_a_mask_and_its_linear_form_give_the_same_draws():
    assert_allclose(fit().draws.structure, fit(pattern=LinearForm(LOWER)).draws.structure)


@pytest.mark.parametrize("mask", [[[0, 1, 0], [1, 1, 0], [1, 1, 1]], np.eye(3), [[1]]])
def test_a_zero_on_the_diagonal_no_free_element_and_one_variable(mask, tmp_path):
    posterior = fit(DATA.iloc[:, : len(mask)], mask)
    assert ((posterior.shock_weights() != 0) == np.array(mask, bool)).all()
    assert posterior.summary().ess_bulk.notna().all()
    assert posterior.inefficiency_factors().size == len(posterior.summary())
    posterior.save(tmp_path / "p.nc")
    xr.testing.assert_identical(monpol.load(tmp_path / "p.nc").irf(2), posterior.irf(2))


def exploding(growth):
    values = np.random.default_rng(1).standard_normal((160, 2))
    for t in range(41, 160):
        values[t] += growth * values[t - 1]
    return pd.DataFrame(values, columns=["a", "b"])


def test_a_short_chain_that_never_moved_is_no_posterior(monkeypatch):
    monkeypatch.setattr(lags, "all_stable", lambda on_lags: False)
    with pytest.raises(RuntimeError, match=r"frozen.*all \d+ paths"):
        fit(correlated=True)


def test_explosive_data_stop_the_chain_and_say_what_to_try():
    model = TimeVaryingSVAR(exploding(1.1), 1, training=39, prior=TimeVaryingPrior.paper())
    with pytest.raises(RuntimeError, match=r"frozen.*1,000 paths.*growth rates.*stable=False"):
        model.sample(5, 10**9, seed=1)
    free = fit(exploding(1.1), training=39, lags=1)
    assert (free.acceptance_rates() == 1).all(axis=None)


def add(tally, iterations):
    for accepted in iterations:
        tally.add(SimpleNamespace(accepted=accepted))


def test_an_iteration_that_leaves_the_lags_alone_is_no_rejection():
    tally = Tally(burn=0)
    add(tally, np.c_[[0, 1, *[NOT_TRIED] * 2000], np.ones((2002, 2))])
    assert_allclose(checked_rates([tally]), [[0.5, 1, 1]])


def test_paths_that_seldom_move_get_a_warning():
    tally = Tally(burn=30)
    for _ in range(13):  # The run of rejections ends at each success.
        add(tally, np.c_[np.arange(500) == 7, np.full(500, 0.01), np.ones(500)])
    with pytest.warns(monpol.ConvergenceWarning) as caught:
        rates = checked_rates([tally])
    assert_allclose(rates, [[12 / 6470, 0.01, 1]])
    assert "99.8% of a chain's paths" in str(caught[0].message)
    assert "contemporaneous matrix accepted only 1.0%" in str(caught[1].message)
    with pytest.raises(RuntimeError, match="in a row"):
        add(tally, np.zeros((508, 3)))


def test_units_change_nothing_if_the_prior_has_their_scales():
    units, options = np.array([1e8, 1, 1e-7]), {"offset": 0.3, "signs": {"prices: rate": -1}}
    usual, scaled = (
        fit(scales=1, **options),
        fit(DATA * units, scales=pd.Series(units, DATA.columns)[::-1], **options),
    )
    assert_allclose(scaled.irf(4) / units[:, None], usual.irf(4), rtol=1e-3, atol=1e-4)


def test_signs_offset_and_estimates_go_on_from_a_file(tmp_path):
    options = {
        "offset": 0.1,
        "signs": {"b": 1},
        "coefficient_drift": "estimate",
        "unmixing_drift": "estimate",
    }
    fit(pattern=LinearForm(LOWER), draws=5, **options).save(tmp_path / "p.nc")
    longer = monpol.load(tmp_path / "p.nc").extend(5).draws
    xr.testing.assert_allclose(longer, fit(pattern=LinearForm(LOWER), **options).draws)
    assert (longer.structure.sel(parameter="b") > 0).all() and longer.coefficient_drift.std() > 0


@pytest.mark.parametrize(
    ("prior", "least", "most"),
    [
        (TimeVaryingPrior.paper(), 0, 1e-3),
        (TimeVaryingPrior.paper(offset=0.001), 0.02, 0.1),
        (None, 0.02, 0.1),
    ],
)
def test_a_rate_that_stands_still_collapses_unless_there_is_an_offset(prior, least, most):
    data = DATA.assign(rate=DATA.rate.mask(DATA.index.year.isin([1995, 1996, 1997]), 0.125))
    model = TimeVaryingSVAR(data, 1, training=40, prior=prior)
    sizes = model.sample(20, 2000, 10, 1, seed=1).volatility().sel(shock="rate")
    assert least < sizes.sel(date="1996").median() < most < sizes.sel(date="1994").median()


def test_an_equation_is_normalised_on_the_variable_that_it_is_named_after():
    mask = pd.DataFrame([[1, 1, 1], [1, 1, 0], [0, 0, 1]], DATA.columns, DATA.columns)
    usual, reordered = (
        TimeVaryingSVAR(DATA, 2, one, 40).training_estimates().sort_index()
        for one in (mask, mask.iloc[[1, 0, 2]])
    )
    pd.testing.assert_series_equal(usual, reordered, atol=1e-5)


def test_the_ways_to_name_a_date():
    posterior = fit()
    own = posterior.draws.date.sel(date="1996-01-01")
    ways = [1996, "1996", "1996Q1", "1996-01-31", pd.Period("1996"), datetime.date(1996, 1, 15)]
    for date in [*ways, own, own.to_numpy()[()], pd.Timestamp("1996-01-01", tz="Asia/Tokyo")]:
        assert posterior.irf(0, dates=date).date == own


def test_data_in_levels():
    posterior = fit(1e5 + DATA.cumsum())
    assert 0.1 < posterior.volatility().median() < 3


def test_tvp_chains_have_their_own_streams_on_any_number_of_cores(monkeypatch):
    both = fit().draws
    monkeypatch.setattr(chains, "available_cores", lambda: 1)
    xr.testing.assert_identical(fit().draws, both)
    assert (both.shock_sd[0] != both.shock_sd[1]).all()


@pytest.mark.parametrize(
    ("index", "date"),
    [(DATA.index, 1996), (DATA.index.to_timestamp(), "1996-01"), (pd.RangeIndex(120), 72)],
)
def test_a_saved_tvp_posterior_comes_back_whole(index, date, tmp_path):
    saved = fit(DATA.set_axis(index), LinearForm(np.eye(3), LOWER))
    saved.save(tmp_path / "p.nc")
    loaded = monpol.load(tmp_path / "p.nc")
    xr.testing.assert_identical(loaded.draws, saved.draws)
    xr.testing.assert_identical(loaded.irf(3, dates=date), saved.irf(3, dates=index[72]))
    pd.testing.assert_frame_equal(loaded.acceptance_rates(), saved.acceptance_rates())


def test_a_tvp_file_of_format_1_opens():
    posterior = monpol.load(ROOT / "tests" / "fixtures" / "tvp_format_1.nc")
    assert posterior.irf(2).shape == (2, 4, 3, 3, 3, 3)
    assert posterior.shock_weights().sizes["date"] == 9


def test_the_plot_has_a_line_a_date():
    axes = monpol.plots.irf(fit())
    labels = [text.get_text() for text in axes[0].get_legend().get_texts()]
    assert labels == ["1993-07", "1996-09", "1999-12"]


def test_an_emulation_says_what_it_is_and_has_smoother_paths_than_the_posterior(tmp_path):
    model = TimeVaryingSVAR(DATA, 1, training=40, prior=TimeVaryingPrior.paper(offset=0.001))
    emulation, posterior = (how(30, 30, 1, seed=1) for how in (model.emulate, model.sample))
    steps = [one.draws.structure.diff("date").std() for one in (emulation, posterior)]
    assert steps[0] < steps[1] / 2
    emulation.save(tmp_path / "emulation.nc")
    assert "not a posterior" in repr(monpol.load(tmp_path / "emulation.nc"))
    with pytest.raises(ValueError, match="Call `sample` again"):
        emulation.extend(5)
    signed = TimeVaryingSVAR(
        DATA, 1, training=40, prior=TimeVaryingPrior.paper(signs={"prices: rate": 1})
    )
    with pytest.raises(ValueError, match="no signs"):
        signed.emulate()
