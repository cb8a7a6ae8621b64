"""Fan charts and historical decompositions."""

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
import xarray as xr
from numpy.testing import assert_allclose

from monpol import plots
from monpol.plots.decompositions import central_mean
from tests.models.all_models import DATA, build, sample

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")


@pytest.fixture(autouse=True)
def closing():
    yield
    plt.close("all")


def growing(frequency, year):
    """Two years of a level that grows by 2 percent a year, and two years' paths at 2 and at 5."""
    dates = pd.period_range("2020", periods=4 * year, freq=frequency)
    history = pd.DataFrame({"prices": 490 + 2 * np.arange(2 * year) / year}, dates[: 2 * year])
    coords = {"date": dates[2 * year :].to_timestamp(), "variable": ["prices"]}
    steps = np.arange(1, 2 * year + 1)[:, None] / year * np.ones((1, 3, 1, 1))
    paths = {
        f"{rate} percent": xr.DataArray(
            history.prices.iloc[-1] + rate * steps, coords, ["chain", "draw", *coords]
        )
        for rate in (2, 5)
    }
    return paths, history


@pytest.mark.parametrize(("frequency", "year", "tick"), [("M", 12, "Jan 2022"), ("Q", 4, "2022Q1")])
def test_a_fan_compares_scenarios_by_their_growth_over_a_year(frequency, year, tick):
    (ax,) = plots.fan(*growing(frequency, year), growth="prices")
    data, slow, fast = (line.get_ydata() for line in ax.lines[:3])
    assert_allclose(np.r_[data[year:], slow], 2)
    assert_allclose(fast, 2 + 3 * np.minimum(np.arange(1, 2 * year + 1) / year, 1))
    assert [one.get_text() for one in ax.get_legend().texts] == ["2 percent", "5 percent"]
    assert (len(ax.collections), ax.get_ylabel()) == (2, "percent, over a year")
    assert tick in [one.get_text() for one in ax.get_xticklabels()]


@pytest.mark.parametrize("rows", [slice(0), slice(-11, None), slice(-1)])
def test_growth_needs_the_year_just_before_the_forecast(rows):
    paths, history = growing("M", 12)
    with pytest.raises(ValueError, match="growth of 'prices' needs"):
        plots.fan(paths, history[rows], growth=["prices"])
    assert not plt.get_fignums()


def test_labels_and_periods_reach_the_axes():
    posterior, labels = sample(build("proxy")), {"rate": ("Rate in $", "percent")}
    first = plots.fan(posterior.forecast(3), DATA, labels=labels)[0]
    assert (first.get_title("left"), first.get_ylabel()) == labels["rate"]
    for source in posterior, posterior.irf(4, impact={"rate": 0.25}, cumulative="prices"):
        assert plots.irf(source)[0].get_xlabel() == "months after the rate shock"


def test_a_decompositions_areas_add_up_and_ignore_explosive_draws():
    parts = sample(build("proxy"), 100).historical_decomposition("prices", start="1998")
    wild = parts.copy()
    wild[:, :30] += 1e6 * xr.DataArray([1, 0, -1], dims="shock")
    table, usual = central_mean(wild.squeeze("variable")), parts.squeeze("variable")
    assert_allclose(table.sum(axis=1), DATA.prices["1998":])
    assert (
        abs(table - usual.mean(["chain", "draw"]).values) <= usual.std(["chain", "draw"]).values
    ).all(axis=None)
    (ax,) = plots.historical_decomposition(wild)
    assert_allclose(ax.lines[0].get_ydata(), DATA.prices["1998":] - table["(baseline)"].to_numpy())
    assert ax.get_legend_handles_labels()[1] == ["their sum", "rate shock", "other shocks"]
