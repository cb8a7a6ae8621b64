"""Panels of impulse responses."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from typing import Any

import pandas as pd
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.ticker import MultipleLocator

from monpol.analysis.bands import bands
from monpol.data.checks import one_of
from monpol.models.posterior import Posterior
from monpol.plots.lettering import wrapped
from monpol.plots.lines import band
from monpol.plots.style import DASHES, Labels, axes_for, house_style, panels

Source = Posterior | xr.DataArray
_IN_A_YEAR = {"month": 12, "quarter": 4}


def irf(
    posterior: Source | Mapping[str, Source],
    axes: Sequence[Axes] | None = None,
    *,
    horizon: int = 48,
    probability: float = 0.68,
    shock: str | None = None,
) -> list[Axes]:
    """A panel for each variable's response to one shock, by default the first.

    Each regime or date gets a posterior median, and a pointwise credible interval of the given
    `probability`. In place of a posterior, you may give its responses, such as `girf()`. To compare
    several, give a mapping from their labels to them.

    >>> import monpol
    >>> us = monpol.us_series().loc["1990":"2019"]
    >>> model = monpol.ProxySVAR(us[["GS1", "UNRATE"]], us.JK_POLICY, lags=2)
    >>> posterior = model.sample(200, burn=200, seed=1)
    >>> axes = monpol.plots.irf(posterior, horizon=24)
    >>> axes[0].figure.savefig("responses.png")
    """
    sources = posterior if isinstance(posterior, Mapping) else {"": posterior}
    if not sources or not all(isinstance(one, Source) for one in sources.values()):
        raise ValueError("Give a posterior, which `sample` returns, or a dict of them by label.")
    lines: dict[str, xr.DataArray] = {}
    for label, source in sources.items():
        lines |= _lines(label, _to_one_shock(source, horizon, shock))
    shocks = " or ".join(dict.fromkeys(str(one.shock.item()) for one in lines.values()))
    names = {name: (name, "") for one in lines.values() for name in one.response.values}
    periods = {one.attrs.get("period", "period") for one in lines.values()}
    period = periods.pop() if len(periods) == 1 else "period"
    panel = axes_for("responses", len(names), axes)
    responses(lines, names, panel, probability=probability, period=period)
    with house_style():
        for ax in panel[: len(names)]:
            ax.set_xlabel(wrapped(f"{period}s after the {shocks} shock", ax, 9), parse_math=False)
        if any(lines):
            panel[0].legend()
    return panel


def responses(
    lines: Mapping[str, xr.DataArray | pd.DataFrame],
    labels: Labels,
    axes: Sequence[Axes] | None = None,
    *,
    probability: float = 0.68,
    period: str = "period",
    styles: Sequence[Mapping[str, Any]] = (),
) -> list[Axes]:
    """Panels of impulse responses, with the titles and units that `labels` gives by variable.

    Each of the `lines` is an array of draws by horizon and response, or their table from
    `monpol.bands`. A horizon is one `period`, such as `"month"`. `styles` has each line's arguments
    for matplotlib.

    >>> import monpol
    >>> us = monpol.us_series().loc["1990":"2019"]
    >>> model = monpol.ProxySVAR(us[["GS1", "UNRATE"]], us.JK_POLICY, lags=2)
    >>> posterior = model.sample(200, burn=200, seed=1)
    >>> lines = {"proxy SVAR": posterior.irf(24).squeeze("shock")}
    >>> labels = {"UNRATE": ("Unemployment", "percentage points")}
    >>> axes = monpol.plots.responses(lines, labels, period="month")
    """
    panel = axes_for(
        "responses", len(labels), panels(len(labels), 3, 1.9) if axes is None else axes
    )
    dashes = [{"linestyle": one} for one in DASHES]
    with house_style():
        for (label, line), style in zip(lines.items(), cycle(styles or dashes)):
            table = line if isinstance(line, pd.DataFrame) else bands(line, probability)
            if "shock" in table.index.names and len(table.index.unique("shock")) == 1:
                table = table.droplevel("shock")
            for ax, name in zip(panel, labels, strict=False):
                if name in table.index.unique("response"):
                    band(table.xs(name, level="response"), ax, **{"label": label, **style})
        for ax, (title, unit) in zip(panel, labels.values(), strict=False):
            ax.axhline(0, color="black", linewidth=0.6)
            ax.locator_params("x", integer=True)
            if period in _IN_A_YEAR and 2 <= ax.get_xlim()[1] / _IN_A_YEAR[period] <= 10:
                ax.xaxis.set_major_locator(MultipleLocator(_IN_A_YEAR[period]))
            ax.set_title(wrapped(title, ax, 10), parse_math=False)
            ax.set_ylabel(unit)
        grid = panel[0].get_gridspec()
        for ax in panel[: len(labels)][-(grid.ncols if grid else 1) :]:
            ax.set_xlabel(f"{period}s after the shock")
    return panel


def _to_one_shock(source: Source, horizon: int, shock: str | None) -> xr.DataArray:
    if isinstance(source, Posterior):
        shocks = list(source.irf(0).get_index("shock"))
        source = source.irf(horizon, shocks[0] if shock is None else shock)
    if not {"horizon", "response", "shock"} <= set(source.coords):
        raise ValueError(
            "Responses need a horizon, a response and a shock, as those of `irf` have."
        )
    source = source if "response" in source.dims else source.expand_dims("response")
    if "shock" not in source.dims:
        return source
    shocks = list(source.get_index("shock"))
    return source.sel(shock=shocks[0] if shock is None else one_of("shock", shock, shocks))


def _lines(label: str, draws: xr.DataArray) -> dict[str, xr.DataArray]:
    dim = "date" if "date" in draws.dims else "regime"
    if draws.sizes.get(dim, 1) == 1:
        return {label: draws.squeeze(dim) if dim in draws.dims else draws}
    index, prefix = draws.get_index(dim), f"{label}, " if label else ""
    names = [f"regime {k}" for k in index] if dim == "regime" else _short_dates(index)
    return {prefix + name: draws.isel({dim: i}) for i, name in enumerate(names)}


def _short_dates(dates: pd.Index) -> list[str]:
    months = isinstance(dates, pd.DatetimeIndex) and dates.is_month_start.all()
    return list(dates.strftime("%Y-%m") if months else dates.astype(str))
