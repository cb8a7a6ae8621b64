"""The chapter's figures that a reader can turn."""

from collections.abc import Mapping

import pandas as pd
from altair import ConcatChart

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
