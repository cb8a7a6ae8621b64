"""What "The proxy SVAR since 2012" says of prices, under each credit spread."""

from types import SimpleNamespace

import pytest

import monpol
from chapters.proxy_var.helpers import surprises
from monpol.data.bundled import BUNDLED
from tests.findings.stored import Chapter

CHAPTER = Chapter("proxy_var")


def says(phrase):
    CHAPTER.says(phrase, "since_2012")


def load(fred_md=None):
    def path(name):
        return fred_md if name == surprises.FRED_MD else BUNDLED / name

    return surprises.load(SimpleNamespace(dataset="paper" if fred_md else "bundled", path=path))


def prices(data, instruments):
    """After two years, with the page's own settings."""
    model = surprises.model(data, instruments["policy part"], 12, "random_walk")
    responses = model.sample(draws=1000, burn=1000, thin=5, seed=1).irf(24, impact={"rate": 0.25})
    return monpol.bands(responses.sel(response="cpi", horizon=24)).iloc[0]


@pytest.fixture(scope="module")
def with_baa(third_party):
    return load(third_party(surprises.FRED_MD))


def test_a_tightening_lowers_prices_with_baa(with_baa):
    says("Our copy of the Baa yield ends in July 2023")
    assert str(with_baa[0].spread.last_valid_index()) == "2023-07"
    says("one estimate of eight has a credible interval below zero")
    assert prices(*with_baa)["upper"] < 0


def test_but_not_with_the_premium():
    says("With their excess bond premium, on the same months as Baa, it is positive")
    data, instruments = load()
    assert prices(data.assign(spread=monpol.us_series().EBP[:"2023-07"]), instruments)["median"] > 0


def test_nor_with_the_stand_in():
    says("when this page is built offline, that estimate is close to zero")
    band = prices(*load())
    assert band["lower"] < 0 < band["upper"]
    assert abs(band["median"]) < 0.1
