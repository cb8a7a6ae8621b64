"""Fitting a user's names into a figure: their length, and their script."""

import textwrap
import warnings
from functools import cache

import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties, fontManager
from matplotlib.textpath import text_to_path

# The usual ones of Linux, macOS and Windows. matplotlib's own font has no such characters.
_EAST_ASIAN = (
    "Noto Sans CJK JP",
    "Noto Sans JP",
    "IPAexGothic",
    "IPAGothic",
    "Hiragino Sans",
    "Arial Unicode MS",
    "Yu Gothic",
    "Microsoft YaHei",
    "Malgun Gothic",
)
_MARGIN = 36  # points that a panel's ticks and labels take of its share of the figure


@cache
def fallback_fonts() -> list[str]:
    """Only those that are installed, since matplotlib complains of each other one."""
    return [name for name in _EAST_ASIAN if name in fontManager.get_font_names()]


def width_of(text: str, size: float) -> float:
    """That of its longest line, in points."""
    font = FontProperties(size=size)
    with warnings.catch_warnings(action="ignore"):  # Drawing it will report a missing glyph.
        return max(
            text_to_path.get_text_width_height_descent(line, font, ismath=False)[0]
            for line in text.split("\n")
        )


def wrapped(text: object, ax: Axes, size: float, *, upright: bool = False) -> str:
    """In lines that fit across the panel, or with `upright` along its side."""
    whole, place, figure = str(text), ax.get_subplotspec(), ax.get_figure(root=True)
    if place is None or figure is None:
        return whole
    grid = place.get_gridspec()
    ratios = np.array(grid.get_height_ratios() if upright else grid.get_width_ratios())
    share = ratios[list(place.rowspan if upright else place.colspan)].sum() / ratios.sum()
    room = 72 * figure.get_size_inches()[int(upright)] * share - _MARGIN
    lines, letters = whole, len(whole)
    while letters > 8 and width_of(lines, size) > room:
        letters -= 1
        lines = "\n".join(textwrap.fill(line, letters) for line in whole.split("\n"))
    return lines
