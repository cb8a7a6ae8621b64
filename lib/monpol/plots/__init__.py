"""Figures in the book's style. Each function draws on the axes it is given, or on new ones."""

from monpol.plots.decompositions import historical_decomposition
from monpol.plots.forecasts import fan
from monpol.plots.impulse_responses import irf, responses
from monpol.plots.lines import band, chairs, data, recessions, series
from monpol.plots.predictive import predictive_check
from monpol.plots.style import COLORS, finish, house_style, legend, panels

__all__ = [
    "COLORS",
    "band",
    "chairs",
    "data",
    "fan",
    "finish",
    "historical_decomposition",
    "house_style",
    "irf",
    "legend",
    "panels",
    "predictive_check",
    "recessions",
    "responses",
    "series",
]
