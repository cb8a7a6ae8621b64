"""What a figure calls each series, and in which units it draws it."""

from dataclasses import dataclass, replace
from typing import Self, TypeVar

import numpy as np
import pandas as pd
import xarray as xr
from matplotlib import font_manager, rcParams

from monpol import plots

Values = TypeVar("Values", pd.Series, xr.DataArray)


@dataclass(frozen=True)
class Units:
    """The units of a user's own column are unknown, and stay blank until it is transformed."""

    title: str
    level: str = ""
    change: str = ""  # that of a response
    in_logs: bool = False  # whether the model has 100 times the logarithm of the level
    steps: tuple[str, ...] = ()  # what was done to the column
    span: int = 0  # the periods over which it is a change, if it is one
    alias: str = ""  # its name in figures, if no font has the letters of its own

    @property
    def measure(self) -> str:
        """What the model's values are."""
        return ", then ".join(self.steps) or "as in the data"

    @property
    def response(self) -> str:
        """What a response or an effect is."""
        return ": ".join(filter(None, [self.change, ", then ".join(self.steps)])) or self.measure

    def described(self, name: str) -> str:
        return f"{name}: {self.measure}" if self.steps else name

    def logged(self) -> Self:
        level, steps = "" if self.in_logs else self.level, (*self.steps, "100 × log")
        return replace(self, level=level, change="percent", in_logs=True, steps=steps)

    def differenced(self, year: int) -> Self:
        title, steps = f"{self.title}, change over a year", (*self.steps, "change over a year")
        own = replace(self, title=title, steps=steps, span=year, in_logs=False)
        if self.in_logs:
            return replace(own, level="percent a year", change="percentage points")
        return replace(own, level=self.change)

    def summed(self) -> Self:
        """Those of its cumulated response."""
        change = "percent" if self.level == "percent a year" else self.change
        step = "cumulated to the level" if self.span else "cumulated"
        title = f"{self.title.removesuffix(', change over a year')}, {step}"
        return replace(self, title=title, change=change, steps=(*self.steps, step))

    def as_levels(self, values: Values) -> Values:
        """An explosive draw is capped short of overflowing, which moves no quantile in view."""
        return np.exp(np.minimum(values / 100, 700)) if self.in_logs else values


_LOGS = ("100 × log",)
_GROWTH = {"steps": (*_LOGS, "change over a year"), "span": 4}
EXAMPLES = {
    "rate": Units("One-year yield (rate)", "percent", "percentage points"),
    "cpi": Units("Consumer prices (cpi)", "1982–84 = 100", "percent", True, _LOGS),
    "ip": Units("Industrial production (ip)", "2017 = 100", "percent", True, _LOGS),
    "spread": Units("Corporate credit spread (spread)", "percentage points", "percentage points"),
    "shock": Units("The instrument (shock)", "percentage points", "percentage points"),
    "growth": Units("Industrial growth (growth)", "percent a year", "percentage points", **_GROWTH),
    "inflation": Units(
        "CPI inflation (inflation)", "percent a year", "percentage points", **_GROWTH
    ),
}


def of_columns(
    columns: pd.Index, example: bool, logs: list[str], changes: list[str], year: int
) -> dict[str, Units]:
    found = {
        name: EXAMPLES[name] if example else named(name, f"Variable {k}")
        for k, name in enumerate(columns, 1)
    }
    found |= {name: found[name].logged() for name in logs}
    return found | {name: found[name].differenced(year) for name in changes}


def named(name: str, otherwise: str) -> Units:
    """matplotlib would draw a box for each letter that its fonts lack, and warn of each."""
    with plots.house_style():
        fonts = [font_manager.FontProperties(family=[family]) for family in rcParams["font.family"]]
        paths = [font_manager.findfont(font) for font in fonts]
    letters = {code for path in paths for code in font_manager.get_font(path).get_charmap()}
    drawable = set(map(ord, name.replace("\n", ""))) <= letters
    return Units(name) if drawable else Units(otherwise, alias=otherwise)


def cumulated(responses: xr.DataArray, span: int) -> xr.DataArray:
    """The level's, from those of its change over `span` periods: x[h] = change[h] + x[h - span]."""
    levels = responses.copy()
    for first in range(min(span, levels.sizes["horizon"])):
        every = {"horizon": slice(first, None, span)}
        levels[every] = levels[every].cumsum("horizon")
    return levels
