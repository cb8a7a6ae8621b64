import numpy as np
import pytest
import xarray as xr
from numpy.testing import assert_allclose
from statsmodels.tsa.vector_ar.var_model import ma_rep

import monpol
from monpol.analysis.reduced_form import ReducedForm, responses_by_regime, split_rows
from monpol.analysis.responses import variance_shares
from tests.models.recursion import run_forward


@pytest.mark.parametrize("regimes", [1, 2])
def test_responses_by_regime_match_statsmodels(regimes):
    rng = np.random.default_rng(1)
    rows, impact = rng.normal(0, 0.3, (4, regimes, 3, 11)), rng.standard_normal((4, 2, 3, 2))
    responses = responses_by_regime(rows, impact, 3, 10)
    for draw, regime in np.ndindex(4, 2):
        lags = split_rows(rows[draw, regime % regimes], 3)[1]
        assert_allclose(responses[draw, regime], ma_rep(lags, 10) @ impact[draw, regime])


def test_the_recursion_is_that_of_plain_numpy():
    rng = np.random.default_rng(1)
    rows, impact = rng.normal(0, 0.3, (1, 2, 3, 8)), rng.standard_normal((1, 2, 3, 3))
    path, shocks, terms = rng.integers(2, size=9), rng.normal(size=(9, 3)), rng.normal(size=(9, 1))
    form, initial = ReducedForm(rows, impact, path[None], 2.0), np.array([[0, 0, 1.0], [0, 2, 0]])
    intercept, lags, on_terms = split_rows(rows[0, path], 2)
    known = intercept + np.matvec(on_terms, terms) + 2 * np.matvec(impact[0, path], shocks)
    assert_allclose(form.data(shocks, terms, initial)[0], run_forward(lags, known, initial)[2:])
    shocks[1:] = 0
    assert_allclose(form.responses(2, [0, 1, 2]) @ shocks[0], form.effects(shocks, 2))


def test_shares_survive_responses_whose_squares_overflow():
    responses = np.array([[[1.0, 1.0]], [[1e200, 2e200]]])
    assert_allclose(variance_shares(responses, [0, 1]), [[[0.5, 0.5]], [[0.2, 0.8]]])


def test_bands():
    draws = xr.DataArray(np.arange(101.0)[None], dims=["chain", "draw"], name="x")
    assert_allclose(monpol.bands(draws).loc["x"], [16, 50, 84])
    table = monpol.bands(draws * xr.DataArray([1, -1], {"response": ["up", "down"]}), 0.9)
    assert list(table) == ["lower", "median", "upper"]
    assert_allclose(table.loc[["up", "down"]], [[5, 50, 95], [-95, -50, -5]])
