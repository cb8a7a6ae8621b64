import warnings

import arviz_stats
import h5netcdf
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose

import monpol
from monpol.analysis.convergence import complaint
from tests.support import ROOT, small_economy

DATA, INSTRUMENT = small_economy()
LAWS = ["constant", "random_walk", "switching"]


@pytest.fixture(scope="module")
def posterior():
    with warnings.catch_warnings(action="error", category=monpol.ConvergenceWarning):
        return monpol.ProxySVAR(DATA, INSTRUMENT, 2).sample(2000, 200, seed=1)


def test_summary_agrees_with_arviz(posterior):
    table, draws = posterior.summary(probability=0.9), posterior.draws.coefficients
    assert list(table) == ["mean", "sd", "lower", "upper", "ess_bulk", "ess_tail", "r_hat"]
    one = draws.sel(lag=2, equation="prices", variable="rate")
    expected = [
        one.mean(),
        one.std(),
        *one.quantile([0.05, 0.95]),
        arviz_stats.ess(one),
        arviz_stats.ess(one, method="tail", prob=(0.05, 0.95)),
        arviz_stats.rhat(one),
    ]
    assert_allclose(table.loc["coefficients[2, prices, rate]"], expected)


def test_summary_shows_a_few_dates_unless_asked_for_all(posterior):
    assert posterior.summary().index.str.startswith("relevance[").sum() == 5
    assert posterior.summary(all_dates=True).index.str.startswith("relevance[").sum() == 118


def test_a_short_run_warns_and_says_what_to_try():
    with pytest.warns(
        monpol.ConvergenceWarning, match="effective sample size is only.*more `draws`"
    ):
        monpol.ProxySVAR(DATA, INSTRUMENT, 2).sample(20, seed=1)


NOISE = np.random.default_rng(1).standard_normal((2, 1000))


@pytest.mark.parametrize(
    ("values", "message"),
    [
        (NOISE + np.array([[0], [1]]), "The chains disagree"),
        (NOISE[:1] + np.linspace(0, 3, 1000), "The chains disagree"),
        (0 * NOISE + np.array([[0], [1]]), "The chains disagree"),
        (NOISE - 10 * (np.arange(1000) % 500 >= 475), "for the tails of x"),
        (0 * NOISE, "never moved"),
        (NOISE[:, :3], "So few draws"),
    ],
)
def test_complaints(values, message):
    assert message in complaint(xr.Dataset({"x": (["chain", "draw"], values)}))


@pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
@pytest.mark.parametrize("law", LAWS)
@pytest.mark.parametrize(
    "index",
    [
        DATA.index,
        DATA.index.to_timestamp(),
        pd.RangeIndex(120),
        pd.period_range("1970Q1", periods=120, freq="Q"),
    ],
)
def test_a_saved_posterior_comes_back_whole(law, index, tmp_path):
    data = DATA.set_axis(index).set_axis(["rate/%", "Preise ä", 3], axis=1)
    prior = monpol.ProxyPrior(relevance_variance=np.float32(2), scales=np.ones(3))
    saved = monpol.ProxySVAR(data, INSTRUMENT.set_axis(index), 2, law, prior=prior).sample(20, 20)
    saved.save(tmp_path / "p {x}.nc")
    loaded = monpol.load(tmp_path / "p {x}.nc")
    xr.testing.assert_identical(loaded.draws, saved.draws)
    xr.testing.assert_identical(loaded.irf(3), saved.irf(3))
    pd.testing.assert_series_equal(loaded.probability_irrelevant(), saved.probability_irrelevant())
    pd.testing.assert_frame_equal(loaded.summary(), saved.summary())


def test_arviz_opens_a_saved_posterior(posterior, tmp_path):
    posterior.save(tmp_path / "p.nc")
    with xr.open_datatree(tmp_path / "p.nc") as tree:
        assert arviz_stats.summary(tree, var_names="impact").shape[0] == 3


@pytest.mark.parametrize("law", LAWS)
def test_files_of_format_1_open(law):
    posterior = monpol.load(ROOT / "tests" / "fixtures" / f"proxy_{law}_format_1.nc")
    assert posterior.irf(2).shape == (2, 5, 3, 3, 1)
    assert posterior.probability_irrelevant().index.equals(DATA.index[1:30])
    assert posterior.reliability().sizes["date"] == 29


def test_a_failed_save_leaves_the_old_file(posterior, tmp_path, monkeypatch):
    def fail(path, content):
        path.write_text("half")
        raise OSError("disk full")

    (tmp_path / "p.nc").write_bytes(b"old")
    monkeypatch.setattr(type(tmp_path), "write_bytes", fail)
    with pytest.raises(OSError, match="disk full"):
        posterior.save(tmp_path / "p.nc")
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_load_names_what_is_wrong(posterior, tmp_path):
    path = tmp_path / "p.nc"
    with pytest.raises(FileNotFoundError):
        monpol.load(path)
    posterior.save(path)
    with h5netcdf.File(path, "a") as file:
        file.attrs["monpol_format"] = 99
    with pytest.raises(ValueError, match="newer monpol"):
        monpol.load(path)
    path.write_bytes(path.read_bytes()[:5000])
    with pytest.raises(ValueError, match="cut short"):
        monpol.load(path)
    xr.Dataset({"x": 1}).to_netcdf(path, engine="h5netcdf")
    with pytest.raises(ValueError, match="not a posterior that monpol saved"):
        monpol.load(path)


def test_diagnostics_are_the_worst_of_each_variable(posterior):
    table, rows = (
        monpol.diagnostics(posterior.draws),
        posterior.summary().filter(like="impact[", axis=0),
    )
    assert set(table.index) == set(posterior.draws)
    assert table.loc["impact"].tolist() == [rows.ess_bulk.min(), rows.r_hat.max()]
    with pytest.raises(ValueError, match="Dataset by chain and draw"):
        monpol.diagnostics(posterior)
