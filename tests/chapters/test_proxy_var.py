"""The chapter's own code, against numbers from other programs."""

import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose

from chapters.proxy_var.helpers import datasets, smets_wouters
from chapters.proxy_var.helpers.estimates import spells
from chapters.proxy_var.helpers.experiments import DESIGNS, LOUD
from chapters.proxy_var.helpers.replication_package import Package, importance_weights
from monpol import ProxySVAR
from tests.support import small_economy


@pytest.mark.parametrize(("name", "months", "f"), [("ff4", 258, 20.43), ("mar", 228, 6.30)])
def test_us_first_stage(third_party, name, months, f):
    us = datasets.paper_us(third_party(datasets.US_FILE))
    assert (len(us.data), len(us.instrument(name))) == (396, months)
    model = ProxySVAR(us.data, us.instrument(name), 12, **datasets.AS_IN_THE_PAPER)
    assert model.first_stage_f() == pytest.approx(f, abs=0.005)


def test_uk_first_stage(third_party):
    uk = datasets.paper_uk(third_party(datasets.UK_FILE))
    model = ProxySVAR(uk.data, uk.instrument(), 2, **datasets.AS_IN_THE_PAPER)
    assert model.first_stage_f() == pytest.approx(29.17, abs=0.005)


def test_smets_wouters_responses_match_dynare():
    """From the solution in the replication package of Amir-Ahmadi, Matthes and Wang."""
    expected = [
        [-0.177481, 0.189784, -0.058444],
        [-0.285729, 0.131726, -0.067542],
        [-0.353661, 0.029293, -0.055975],
        [-0.220506, -0.012385, -0.030711],
        [0.006144, -0.001222, 0.001121],
    ]
    responses = smets_wouters.solve().responses(20)
    assert_allclose(
        responses.loc[[0, 1, 4, 8, 20], ["output", "policy_rate", "inflation"]], expected, atol=1e-6
    )


def test_all_seven_shocks_match_dynare_on_impact():
    expected = {
        "output": [-0.177481, 0.398869, 0.640017, 0.669884, 0.399721, -0.109956, 0.008856],
        "policy_rate": [0.189784, -0.047325, 0.098978, 0.026004, 0.025996, 0.068809, 0.043882],
        "inflation": [-0.058444, -0.092142, 0.030636, 0.025380, 0.036103, 0.358944, 0.180855],
    }
    assert_allclose(
        smets_wouters.solve().impact.loc[list(expected)], [*expected.values()], atol=1e-6
    )


@pytest.mark.parametrize("name", DESIGNS)
def test_every_design_gives_the_instrument_the_same_variances(name):
    samples = [DESIGNS[name].simulate(rng, 4) for rng in np.random.default_rng(1).spawn(200)]
    variance = pd.concat([instrument for _, instrument in samples], axis=1).pow(2).mean(axis=1)
    assert LOUD.sum() == 33
    assert variance[LOUD].mean() == pytest.approx(1.25 * 0.229**2, rel=0.07)
    assert variance[~LOUD].mean() == pytest.approx(0.25 * 0.229**2, rel=0.03)
    assert samples[0][0].index.tolist() == list(range(-3, 251))


def test_the_purged_instrument_is_orthogonal_to_two_lags():
    data, instrument = small_economy()
    purged = datasets.purge(instrument["1992":], data)
    assert purged.index[0] == pd.Period("1992-03")
    for lag in (1, 2):
        assert_allclose(data.assign(m=instrument).shift(lag).corrwith(purged), 0, atol=1e-10)
    assert purged.corr(data.rate) > 0.3


def test_spells():
    months = pd.PeriodIndex(["1991-11", "1991-12", "1992-01", "2001-04"], freq="M")
    assert spells(months) == [(months[0], months[2]), (months[3], months[3])]


def test_importance_weights_give_the_regimes_other_variances():
    levels = xr.DataArray(
        np.random.default_rng(1).standard_normal((200_000, 2)), dims=["draw", "regime"]
    )
    weights = importance_weights(levels, (0.1, 0.6))
    squares = levels.to_numpy() ** 2
    moments = [np.average(one, weights=weights) for one in (squares.sum(1), squares.prod(1))]
    assert_allclose(moments, [0.1 + 0.6, 0.1 * 0.6], rtol=0.03)


def test_the_packages_count_adds_half_the_extra_observations_to_the_shape(third_party):
    us = datasets.paper_us(third_party(datasets.US_FILE))
    model = Package(False, True, False).model(us.data, us.instrument(), 12, "constant")
    assert model._prior.noise_shape == 1 + (383 - 258) / 2
