"""The chapter's figures that a reader can turn."""

from collections.abc import Mapping

import pandas as pd
import xarray as xr
from altair import ConcatChart

import monpol
from monpol.compendium import path_chart

# By panel: the chapter, and the column of its timeline.
_PROBABILITIES = {
    "Markov-switching SVAR: large shocks": ("switching_var", "volatile"),
    "Markov-switching SVAR: a new policy rule": ("switching_var", "new_rule"),
    "Taylor rule: a strong response to unemployment": ("taylor_rule", "strong"),
    "TVI-SVAR: regime 2, in the dominant mode": ("time_varying_identification", "pandemic"),
    "TVI-SVAR: regime 2, in another mode": ("time_varying_identification", "since_2000"),
}
_YEARS = {
    "all": ("1960", "2026-08"),
    "Burns and Miller, 1970–79": ("1969", "1980"),
    "Volcker, 1979–87": ("1978", "1989"),
    "Greenspan, 1987–2006": ("1987", "2007"),
    "Bernanke and Yellen, 2006–18": ("2005", "2019"),
    "Powell, from 2018": ("2017", "2026-08"),
}


def timeline(rate: pd.Series, paths: Mapping[str, pd.DataFrame]) -> ConcatChart:
    stance = paths["policy_stance"].filter(like="stance_")
    panels = {
        "The federal funds rate": ("percent", rate["1960":].to_timestamp()),
        "Proxy SVAR: the instrument's reliability": ("share", paths["proxy_var"].reliability),
        **{
            name: ("probability", paths[chapter][column])
            for name, (chapter, column) in _PROBABILITIES.items()
        },
    }
    tables = {name: path.round(2).to_frame("median") for name, (_, path) in panels.items()}
    units = {name: unit for name, (unit, _) in panels.items()}
    name = "TVP-SVAR: the stance (higher is looser)"
    tables[name] = stance.round(2).rename(columns=lambda one: one.removeprefix("stance_"))
    table = pd.concat(tables, names=["panel", "date"]).reset_index()
    units[name] = "index"
    return path_chart(
        table, "date", choose="years", units=units, spans=_YEARS, columns=1, height=62
    )


def outlook(rates: Mapping[str, xr.DataArray], history: pd.DataFrame) -> ConcatChart:
    """Every model's median is always drawn, and the chosen one's credible interval."""
    parts = []
    for name, panel in {"prices": "Inflation", "output": "Growth of production"}.items():
        for model, draws in rates.items():
            table = monpol.bands(draws.sel(variable=name)).assign(panel=panel, line=model)
            parts += [table.drop(columns=["lower", "upper"]), table.assign(interval=model)]
        past = history[name].to_timestamp().to_frame("median")
        parts.append(past.assign(panel=panel, line="data"))
    table = pd.concat(parts).rename_axis("date").reset_index()
    return path_chart(table, "date", choose="interval", units="percent a year", height=200)


def effects(gaps: Mapping[str, Mapping[str, xr.DataArray]]) -> ConcatChart:
    """On the levels, by model and scenario."""
    parts = []
    for model, paths in gaps.items():
        for scenario, gap in paths.items():
            months = range(1, gap.sizes["date"] + 1)
            for name, panel in {"prices": "Consumer prices", "output": "Production"}.items():
                table = monpol.bands(gap.sel(variable=name))
                parts.append(table.assign(months=months, panel=panel, line=scenario, model=model))
    return path_chart(pd.concat(parts), "months", choose="model", units="percent", height=200)
