"""Panels of impulse responses."""

from collections.abc import Mapping, Sequence
from itertools import cycle

import pandas as pd
import xarray as xr
from matplotlib.axes import Axes

from monpol.data.checks import one_of
from monpol.models.posterior import Posterior
from monpol.plots.lines import band
from monpol.plots.style import axes_for, house_style

Source = Posterior | xr.DataArray


def irf(
    posterior: Source | Mapping[str, Source],
    axes: Sequence[Axes] | None = None,
    *,
    horizon: int = 48,
    probability: float = 0.68,
    shock: str | None = None,
) -> list[Axes]:
    """A panel for each variable's response to one shock, by default the first.

    Each regime or date gets a median and a band. In place of a posterior, give its responses,
    such as `girf()`. To compare several, give a mapping from their labels to them.
    """
    sources = posterior if isinstance(posterior, Mapping) else {"": posterior}
    if not sources or not all(isinstance(one, Source) for one in sources.values()):
        raise ValueError("Give a posterior, which `sample` returns, or a dict of them by label.")
    responses: dict[str, xr.DataArray] = {}
    for label, source in sources.items():
        responses |= _lines(label, _to_one_shock(source, horizon, shock))
    names = list(dict.fromkeys(name for one in responses.values() for name in one.response.values))
    shocks = " or ".join(dict.fromkeys(str(one.shock.item()) for one in responses.values()))
    panel = axes_for("responses", len(names), axes)
    with house_style():
        for ax, name in zip(panel, names, strict=False):
            for (label, one), dashes in zip(responses.items(), cycle(["-", "--", "-.", ":"])):
                if name in one.response.values:
                    draws = one.sel(response=name)
                    band(draws, ax, probability=probability, label=label, linestyle=dashes)
            ax.locator_params("x", integer=True)
            ax.axhline(0, color="black", linewidth=0.6)
            ax.set_title(name, parse_math=False)
            ax.set_xlabel(f"periods after the {shocks} shock", parse_math=False)
        if any(responses):
            panel[0].legend()
    return panel


def _to_one_shock(source: Source, horizon: int, shock: str | None) -> xr.DataArray:
    if isinstance(source, Posterior):
        shocks = list(source.irf(0).get_index("shock"))
        source = source.irf(horizon, shocks[0] if shock is None else shock)
    if not {"horizon", "response", "shock"} <= set(source.coords):
        raise ValueError(
            "Responses need a horizon, a response and a shock, as those of `irf` have."
        )
    if "shock" not in source.dims:
        return source
    shocks = list(source.get_index("shock"))
    return source.sel(shock=shocks[0] if shock is None else one_of("shock", shock, shocks))


def _lines(label: str, responses: xr.DataArray) -> dict[str, xr.DataArray]:
    dim = "date" if "date" in responses.dims else "regime"
    if responses.sizes.get(dim, 1) == 1:
        return {label: responses.squeeze(dim) if dim in responses.dims else responses}
    index, prefix = responses.get_index(dim), f"{label}, " if label else ""
    names = [f"regime {k}" for k in index] if dim == "regime" else _short_dates(index)
    return {prefix + name: responses.isel({dim: i}) for i, name in enumerate(names)}


def _short_dates(dates: pd.Index) -> list[str]:
    months = isinstance(dates, pd.DatetimeIndex) and dates.is_month_start.all()
    return list(dates.strftime("%Y-%m") if months else dates.astype(str))
