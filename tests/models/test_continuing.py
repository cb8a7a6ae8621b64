"""Continuing a chain, keeping it in a file, and refusing one that would not fit."""

import re

import arviz_stats
import h5py
import pytest
import xarray as xr

import monpol
from monpol import _memory as memory
from tests.models.all_models import MODELS, TERMS, VARS, build, sample
from tests.support import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
every_model = pytest.mark.parametrize("name", MODELS)


def model(name):
    options = {"regression": {"order_by": "prices"}, "trend": {}}.get(name, {"exogenous": TERMS})
    return build(name, **options)


@every_model
def test_an_extended_chain_is_the_longer_chain(name, tmp_path):
    first, whole = (sample(model(name), draws, 300, 2) for draws in (20, 50))
    before = first.draws.copy(deep=True)
    first.extend(10).save(tmp_path / "p.nc")
    extended = monpol.load(tmp_path / "p.nc").extend(20)
    xr.testing.assert_allclose(extended.draws, whole.draws, rtol=1e-7, atol=1e-9)
    assert extended._settings["schedule"] == whole._settings["schedule"]
    assert first.draws.identical(before)
    assert first.extend(10).draws.identical(first.extend(10).draws)


def test_one_chain_alone_can_be_extended():
    both = sample(build("tvi"))
    alone, expected = both.only(1).extend(5), both.extend(5).only(1)
    xr.testing.assert_allclose(alone.draws.log_likelihood, expected.draws.log_likelihood)


@every_model
def test_a_file_holds_only_numbers_and_text_and_arviz_opens_it(name, tmp_path):
    sample(model(name)).save(tmp_path / "p.nc")
    with h5py.File(tmp_path / "p.nc") as file:
        kinds = {array.dtype for group in file.values() for array in group.values()}
    assert all(kind.kind in "iuf" or h5py.check_string_dtype(kind) for kind in kinds)
    with xr.open_datatree(tmp_path / "p.nc") as tree:
        assert (
            arviz_stats.summary(tree.isel(date=[-1], missing_dims="ignore"))["mean"].notna().all()
        )


@every_model
def test_a_kept_file_opens_whole_and_goes_on(name):
    """Such files are never made again. A later format gets files of its own beside them."""
    posterior = monpol.load(ROOT / "tests" / "fixtures" / f"{name}_with_ends_format_1.nc")
    longer = posterior.extend(4)
    assert longer.draws.sizes["draw"] == 8
    assert longer.summary().index.equals(posterior.summary().index)
    if name in VARS:
        total = posterior.historical_decomposition().sum("shock")
        xr.testing.assert_allclose(
            *xr.broadcast(total, posterior._observed["data"].loc[total.date])
        )


@pytest.mark.parametrize("path", sorted(ROOT.glob("tests/fixtures/*.nc")), ids=lambda one: one.stem)
def test_every_kept_file_goes_on_or_says_that_it_has_no_ends(path):
    posterior = monpol.load(path)
    if "with_ends" in path.name:
        assert posterior.extend(1).draws.sizes["draw"] == posterior.draws.sizes["draw"] + 1
    else:
        with pytest.raises(ValueError, match="final states"):
            posterior.extend(1)


@every_model
def test_too_many_draws_are_refused_with_a_thin_that_fits(name, monkeypatch):
    with pytest.raises(ValueError, match="GB of memory"):
        sample(model(name), 10**13)
    monkeypatch.setattr(memory, "free_bytes", lambda: 1_000_000)
    with pytest.raises(ValueError, match="2 chains of 1,000 draws need") as refusal:
        sample(model(name), 1000)
    thin, draws = map(int, re.search(r"thin=(\d+) and draws=(\d+)", str(refusal.value)).groups())
    assert 1000 - thin < thin * draws <= 1000
    with pytest.raises(ValueError, match="GB of memory"):
        sample(model(name), draws, thin=thin).extend(1000)


def test_too_large_a_result_is_refused(monkeypatch):
    posterior = sample(build("proxy"))
    monkeypatch.setattr(memory, "free_bytes", lambda: 1000)
    with pytest.raises(ValueError, match="Ask for less"):
        posterior.historical_decomposition()
