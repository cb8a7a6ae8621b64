"""Instruments that have a mean, or that are zero wherever nothing happened."""

import warnings

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose
from scipy import stats

import monpol
from monpol import ProxySVAR
from monpol.models.proxy_svar.kernels.relevance import draw_mean
from monpol.models.proxy_svar.posterior import as_instrument
from tests.support import ROOT, small_economy

pytestmark = pytest.mark.filterwarnings("error")
DATA, INSTRUMENT = small_economy()
SPARSE = INSTRUMENT.where(INSTRUMENT.index.month % 3 == 0, 0)


def case(name):
    table = monpol.read_series(ROOT / f"tests/fixtures/files/instrument_{name}.csv")
    return table[["a", "b", "c"]], table.z


def test_the_means_step_against_quadrature():
    rng, values = np.random.default_rng(1), np.array([2.0, np.nan, 0.5, 1.0])
    shock, relevance = rng.standard_normal((2, 4))
    grid = np.linspace(-5, 5, 2001)
    errors = np.delete(values - relevance * shock, 1) - grid[:, None]
    density = stats.norm.pdf(grid, 0, 0.5**0.5) * stats.norm.pdf(errors, 0, 2**0.5).prod(axis=1)
    draws = [draw_mean(rng, as_instrument(values), shock, relevance, 2.0, 0.5) for _ in range(5000)]
    shares = (density.cumsum() - density / 2) / density.sum()
    assert stats.kstest(draws, lambda x: np.interp(x, grid, shares)).pvalue > 0.001


@pytest.mark.parametrize("relevance", ["constant", "random_walk", "switching"])
def test_with_a_mean_the_shocks_and_the_forecast_are_unbiased(relevance):
    data, dummy = case("with_a_mean")
    posterior = ProxySVAR(data, dummy, 1, relevance).sample(seed=1)
    assert abs(posterior.shocks().mean()) < 0.05
    assert_allclose(posterior.draws.instrument_mean.mean(), dummy.mean(), atol=0.02)
    assert_allclose(
        posterior.forecast(24).isel(date=-1).mean(["chain", "draw"]), data.mean(), atol=0.15
    )


@pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
def test_a_mean_is_saved_and_does_not_pass_for_relevance(tmp_path):
    def fit(shift, draws):
        return ProxySVAR(DATA, INSTRUMENT + shift, 1).sample(draws, seed=1)

    fit(1, 1000).save(tmp_path / "p.nc")
    longer = monpol.load(tmp_path / "p.nc").extend(1000)
    xr.testing.assert_allclose(longer.draws, fit(1, 2000).draws)
    shifted, plain = (np.log(one.probability_irrelevant()) for one in (longer, fit(0, 2000)))
    assert abs((shifted - plain).median()) < 0.3


@pytest.mark.parametrize("relevance", ["constant", "random_walk", "switching"])
def test_many_zeros_are_gaps_unless_they_are_called_observations(relevance):
    models = [
        ProxySVAR(DATA, SPARSE, 1, relevance, zeros=how) for how in (None, "gaps", "observations")
    ]
    with warnings.catch_warnings(action="ignore", category=monpol.ConvergenceWarning):
        plain, gaps, kept = (model.sample(10, 10, seed=1) for model in models)
    xr.testing.assert_identical(plain.draws, gaps.draws)
    assert [one._observed.instrument.count() for one in (plain, kept)] == [40, 119]
    assert plain.notes and not gaps.notes and not kept.notes


@pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
@pytest.mark.parametrize("relevance", ["random_walk", "switching"])
def test_as_gaps_they_leave_the_truth_in_the_credible_interval(relevance):
    paper = {"prior": monpol.ProxyPrior.paper(), "instrument_mean": False}
    draws = (
        ProxySVAR(*case("mostly_zeros"), 1, relevance, zeros="gaps", **paper).sample(seed=1).draws
    )
    relative = draws.impact.sel(response="b") / draws.impact.sel(response="a")
    assert relative.quantile(0.16) < -0.5 < relative.quantile(0.84)
    assert draws.noise_sd.median() > 2


@pytest.mark.parametrize(
    ("instrument", "options", "message"),
    [
        (1.0 * (INSTRUMENT > 0), {"zeros": "gaps"}, "In a dummy the zeros are information"),
        (SPARSE, {"zeros": "gap"}, "Did you mean 'gaps'"),
        (INSTRUMENT, {"instrument_mean": 0.4}, "True or False"),
        (pd.concat([INSTRUMENT, SPARSE], axis=1), {}, "takes one instrument"),
    ],
)
def test_what_cannot_be_meant_is_refused(instrument, options, message):
    with pytest.raises(ValueError, match=message):
        ProxySVAR(DATA, instrument, 1, **options)


def test_values_at_dates_that_the_data_lack_are_not_dropped_in_silence():
    days = pd.bdate_range("2000-01-03", periods=len(DATA))
    instrument = INSTRUMENT.set_axis(days.where(days != "2000-01-10", pd.Timestamp("2000-01-09")))
    with pytest.warns(UserWarning, match="Left out: 2000-01-09"):
        ProxySVAR(DATA.set_axis(days), instrument, 1)
