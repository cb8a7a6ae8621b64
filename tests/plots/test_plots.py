import io

import matplotlib as mpl
import matplotlib.dates as mdates
import matplotlib.pyplot as plt
import pytest
from numpy.testing import assert_allclose

import monpol
from tests.support import small_economy

DATA, INSTRUMENT = small_economy()


@pytest.fixture(scope="module")
def posterior():
    data = DATA.rename(columns={"prices": r"$\price$ in US$"})
    return monpol.ProxySVAR(data, INSTRUMENT, 1, "constant").sample(1000, 100, seed=1)


def test_irf_draws_each_median_and_leaves_names_as_text(posterior):
    settings = mpl.rcParams.copy()
    axes = monpol.plots.irf(posterior, horizon=12)
    medians = posterior.irf(12).median(["chain", "draw"]).squeeze()
    for ax, name in zip(axes, medians.response.values, strict=True):
        assert ax.get_title("left") == name
        assert_allclose(ax.lines[0].get_ydata(), medians.sel(response=name))
    axes[0].figure.savefig(io.BytesIO())
    assert mpl.rcParams == settings


def test_irf_compares_posteriors_on_the_axes_given(posterior):
    _, given = plt.subplots(1, 3)
    axes = monpol.plots.irf({"one": posterior, "two": posterior}, given)
    assert axes == list(given)
    assert [text.get_text() for text in axes[0].get_legend().texts] == ["one", "two"]
    with pytest.raises(ValueError, match="3 responses, but only 2 axes"):
        monpol.plots.irf(posterior, given[:2])


def test_recessions_are_shaded_within_the_sample(posterior):
    ax = monpol.plots.band(posterior.reliability())
    limits = ax.get_xlim()
    (shade,) = monpol.plots.recessions(ax).patches
    ends = mdates.num2date([shade.get_x(), shade.get_x() + shade.get_width()])
    assert [f"{end:%Y-%m}" for end in ends] == ["1990-08", "1991-04"]
    assert ax.get_xlim() == limits


def test_a_band_needs_one_dimension(posterior):
    assert len(monpol.plots.band(posterior.irf(2).sel(response="rate")).lines[0].get_xdata()) == 3
    with pytest.raises(ValueError, match="several: horizon, response"):
        monpol.plots.band(posterior.irf(2))
    with pytest.raises(ValueError, match="This Dataset is not one"):
        monpol.plots.band(posterior.draws)


def test_recessions_follow_the_units_of_the_axes():
    ax = DATA.rate.plot(ax=plt.subplots()[1])
    (shade,) = monpol.plots.recessions(ax).patches
    assert (shade.get_x(), shade.get_width()) == (DATA.index[7].ordinal, 8)
    with pytest.raises(ValueError, match="show no dates"):
        monpol.plots.recessions(monpol.plots.series(DATA.rate.reset_index(drop=True)))


def test_a_grid_of_responses_takes_draws_and_tables_alike(posterior):
    draws, labels = posterior.irf(24), {"output": ("Output", "percent")}
    lines = {"draws": draws, "table": monpol.bands(draws)}
    (ax,) = monpol.plots.responses(lines, labels, period="month")
    assert_allclose(ax.lines[0].get_ydata(), ax.lines[1].get_ydata())
    assert (ax.get_ylabel(), ax.get_xlabel()) == ("percent", "months after the shock")


def test_the_data_get_a_panel_each():
    axes = monpol.plots.data(DATA, {"rate": ("The rate", "percent")})
    assert [ax.get_title("left") for ax in axes] == ["The rate", "prices", "output"]
    assert_allclose(axes[2].lines[0].get_ydata(), DATA.output)
