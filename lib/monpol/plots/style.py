"""The house style. It is applied while we draw, and leaves matplotlib's settings as they were."""

import math
from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from types import MappingProxyType
from typing import Any

import matplotlib as mpl
import matplotlib.pyplot as plt
import numpy as np
from cycler import cycler
from matplotlib.axes import Axes

from monpol.plots.lettering import fallback_fonts, width_of, wrapped

# From Okabe and Ito's palette, which colour-blind readers can tell apart.
COLORS = MappingProxyType(
    {
        "blue": "#0072B2",
        "red": "#D55E00",
        "green": "#009E73",
        "purple": "#CC79A7",
        "orange": "#E69F00",
        "grey": "#595959",
    }
)

DASHES = ("-", "--", "-.", ":")
Labels = Mapping[Any, tuple[str, str]]  # by variable, its title and its unit
_LEGEND_KEY = 40  # points beside each label
_SETTINGS: dict[Any, Any] = {
    "axes.axisbelow": True,
    "axes.edgecolor": "#888888",
    "axes.grid": True,
    "axes.grid.axis": "y",
    "axes.labelsize": 9,
    "axes.prop_cycle": cycler(color=list(COLORS.values())),
    "axes.spines.right": False,
    "axes.spines.top": False,
    "axes.titlelocation": "left",
    "axes.titlesize": 10,
    "axes.xmargin": 0,
    "figure.facecolor": "white",
    "font.size": 9,
    "grid.color": "#EAEAEA",
    "legend.fontsize": 9,
    "legend.frameon": False,
    "lines.linewidth": 1.6,
    "text.parse_math": False,  # A dollar sign in a column's name is a dollar sign.
    "xtick.labelsize": 8.5,
    "ytick.labelsize": 8.5,
}


def house_style() -> AbstractContextManager[None]:
    """A context in which matplotlib draws and saves in the book's style.

    >>> import matplotlib.pyplot as plt
    >>> import monpol
    >>> with monpol.plots.house_style():
    ...     lines = plt.plot([1, 3, 2])
    ...     plt.savefig("mine.png")
    """
    fonts = dict.fromkeys([*mpl.rcParams["font.family"], *fallback_fonts()])
    return mpl.rc_context(_SETTINGS | {"font.family": list(fonts)})


def panels(count: int = 1, columns: int = 2, height: float = 2.5) -> list[Axes]:
    """The axes of a new figure as wide as a page. `height` is that of a row, in inches.

    They are in the book's style, whose colours are `COLORS`.

    >>> import monpol
    >>> len(monpol.plots.panels(3, columns=2))
    3
    """
    columns = min(columns, count)
    rows = math.ceil(count / columns)
    with house_style():
        figure = plt.figure(figsize=(8, 0.3 + height * rows), layout="constrained")
        return [figure.add_subplot(rows, columns, i + 1) for i in range(count)]


def axes_for(what: str, count: int, given: Sequence[Axes] | None) -> list[Axes]:
    """The user's, if they are enough, or else new ones."""
    axes = panels(count) if given is None else list(np.ravel(np.array(given)))
    if len(axes) < count:
        raise ValueError(f"There are {count} {what}, but only {len(axes)} axes.")
    return axes


def legend(axes: list[Axes]) -> list[Axes]:
    """One legend under a figure made by `panels`, for the lines of its first panel.

    >>> import monpol
    >>> rate = monpol.us_series().FEDFUNDS["1980":"2010"]
    >>> axes = monpol.plots.panels(1)
    >>> ax = monpol.plots.series(rate, axes[0], label="funds rate")
    >>> axes = monpol.plots.legend(axes)
    """
    with house_style():
        lines, labels = axes[0].get_legend_handles_labels()
        figure = axes[0].figure
        entry = _LEGEND_KEY + max((width_of(label, 9) for label in labels), default=0)
        across = int(np.clip(72 * figure.bbox.width / figure.dpi // entry, 1, 3))
        figure.legend(lines, labels, loc="outside lower center", ncols=across)
    return axes


def finish(ax: Axes, title: str, unit: str | None = None) -> Axes:
    """Add a title. With a `unit`, also label the y axis, and draw a line at zero if in view.

    >>> import monpol
    >>> rate = monpol.us_series().FEDFUNDS["1980":"2010"]
    >>> ax = monpol.plots.series(rate)
    >>> _ = monpol.plots.finish(ax, "The federal funds rate", "percent")
    >>> ax.get_ylabel()
    'percent'
    """
    low, high = ax.get_ylim()
    if unit is not None and low < 0 < high:
        ax.axhline(0, color="black", linewidth=0.6)
    ax.set_title(wrapped(title, ax, 10), loc="left", size=10, parse_math=False)
    if unit is not None:
        ax.set_ylabel(unit)
    return ax
