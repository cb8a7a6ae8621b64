"""A user's names in figures."""

from itertools import combinations

import matplotlib as mpl
import pytest
from matplotlib.font_manager import fontManager

import monpol
from monpol import plots
from monpol.plots import lettering
from tests.support import small_economy

NAMES = [f"Personal Consumption Expenditures, No. {k}" for k in range(3)]


@pytest.mark.parametrize(
    "draw",
    [
        lambda fit: plots.data(small_economy()[0].set_axis(NAMES, axis=1), columns=3),
        lambda fit: plots.irf(fit, plots.panels(3, 3), horizon=8),
        lambda fit: plots.predictive_check(fit.predictive_check()),
        lambda fit: plots.legend([plots.series(small_economy()[0], label=[2 * k for k in NAMES])]),
    ],
)
def test_names_of_forty_characters_neither_overprint_nor_leave_the_figure(draw):
    data, instrument = small_economy()
    model = monpol.ProxySVAR(data.set_axis(NAMES, axis=1), instrument, 1, "constant")
    axes = draw(model.sample(1000, 100, seed=1))
    (figure := axes[0].figure).draw_without_rendering()
    texts = [one for one in figure.findobj(mpl.text.Text) if "Personal" in one.get_text()]
    boxes = [one.get_window_extent() for one in texts]
    assert len(boxes) >= 3
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())


def test_only_an_installed_japanese_font_is_a_fallback(monkeypatch):
    monkeypatch.setattr(fontManager, "get_font_names", lambda: ["IPAGothic", "Arial"])
    monkeypatch.setattr(plots.style, "fallback_fonts", lettering.fallback_fonts.__wrapped__)
    with plots.house_style():
        assert mpl.rcParams["font.family"] == ["sans-serif", "IPAGothic"]
