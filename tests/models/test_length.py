"""A plain call's chains are as long as they need to be."""

import warnings

import numpy as np
import pytest
import xarray as xr

import monpol
from monpol.analysis import convergence
from tests.models.all_models import MODELS, build, sample


def judged(monkeypatch, model, shortfalls):
    """A plain call of few draws, whose checks find these shortfalls in turn."""
    found = iter(shortfalls)
    monkeypatch.setattr(convergence, "shortfall", lambda draws: next(found))
    monkeypatch.setattr(model, "_DRAWS", 10)
    monkeypatch.setattr(model, "_THIN", 1)
    return sample(model, draws=None, thin=None)


def thin(posterior):
    return posterior._settings["schedule"]["thin"]


@pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
@pytest.mark.parametrize("name", MODELS)
def test_doubling_gives_the_draws_of_the_last_thin(name, monkeypatch):
    # Left to itself, the regression orders its regimes by what the first draws show.
    options = {"order_by": "prices"} if name == "regression" else {}
    fixed = sample(build(name, **options), thin=4)
    doubled = judged(monkeypatch, build(name, **options), [3, 2, 1])
    assert doubled._settings["schedule"] == fixed._settings["schedule"]
    assert doubled.notes == fixed.notes
    xr.testing.assert_allclose(doubled.extend(2).draws, fixed.extend(2).draws)


@pytest.mark.parametrize(("shortfall", "last"), [(2, 32), (20, 4), (100, 1)])
def test_it_stops_where_no_allowed_length_would_do_and_warns(shortfall, last, monkeypatch):
    with pytest.warns(monpol.ConvergenceWarning) as caught:
        assert thin(judged(monkeypatch, build("proxy"), [shortfall] * 5)) == last
    assert len(caught) == 1


def test_slow_chains_converge_unless_their_length_is_given(monkeypatch):
    model = build("tvp")
    monkeypatch.setattr(model, "_THIN", 1)
    monkeypatch.setattr(model, "_DRAWS", 200)
    for given in {"draws": 200}, {"thin": 1}:
        with pytest.warns(monpol.ConvergenceWarning):
            assert thin(model.sample(burn=200, seed=1, **given)) == 1
    with warnings.catch_warnings(action="error"):
        posterior = model.sample(burn=200, seed=1)
    assert thin(posterior) > 1 and monpol.diagnostics(posterior.draws).ess_bulk.min() >= 100


def test_a_shortfall_is_one_just_if_there_is_no_complaint():
    rng, shortfalls = np.random.default_rng(1), []
    for repeats, apart in (1, 0), (50, 0), (1, 5):
        values = rng.standard_normal((2, 1000 // repeats)).repeat(repeats, axis=1)
        values[1] += apart
        draws = xr.Dataset({"x": (["chain", "draw"], values)})
        shortfalls.append(convergence.shortfall(draws))
        assert (shortfalls[-1] == 1) == (convergence.complaint(draws) is None)
    assert shortfalls[0] == 1 and 2 < shortfalls[1] < 5 and shortfalls[2] > 25
