"""What the five chapters have put on record for each other."""

from collections.abc import Callable
from pathlib import Path

import numpy as np
import pandas as pd

from monpol import fed_chair
from monpol.compendium import stars

MODELS = {
    "proxy_var": "proxy VAR",
    "switching_var": "switching VAR",
    "taylor_rule": "Taylor rule",
    "policy_stance": "TVP-SVAR",
    "time_varying_identification": "TVI-SVAR",
}
_SEVERAL_MODES = {"time_varying_identification"}
ROMER = "Romer and Romer"
# Gives the table `CHAPTER/NAME`, as `Run.on_record` does.
Reader = Callable[[str], pd.DataFrame]


def timelines(read: Reader) -> dict[str, pd.DataFrame]:
    """By chapter, and then by date."""
    tables = {chapter: read(f"{chapter}/timeline") for chapter in MODELS}
    tvi = "time_varying_identification"
    tables[tvi] = tables[tvi].merge(read(f"{tvi}/modes"), on="date")
    return {
        chapter: table.set_index(pd.to_datetime(table.pop("date")))
        for chapter, table in tables.items()
    }


def responses(read: Reader) -> dict[str, pd.DataFrame]:
    """By VAR, and then by `when`, response and month."""
    return {
        chapter: read(f"{chapter}/quarter_point")
        .set_index(["when", "response", "month"])
        .sort_index()
        for chapter in MODELS
        if chapter != "taylor_rule"
    }


def star(chapter: str) -> str:
    """To follow a model's name if its record shows one of several modes, or did not converge."""
    scores = pd.read_csv(Path(__file__).parents[2] / chapter / "results" / "scorecard.csv")
    main = scores[(scores.notebook == "main") & scores.chains.isna()]
    return " *" if chapter in _SEVERAL_MODES else stars(main).max()


def title(chapter: str) -> str:
    return MODELS[chapter] + star(chapter)


def quarterly_shocks(paths: dict[str, pd.DataFrame], romer: pd.Series) -> pd.DataFrame:
    """Each quarter's sum, with a column a model."""
    shocks = {title(chapter): table.shock for chapter, table in paths.items()}
    shocks[ROMER] = romer.dropna().to_timestamp()
    return pd.DataFrame(
        {
            name: one.groupby(one.index.to_period("Q")).sum(min_count=1)
            for name, one in shocks.items()
        }
    )


def pairs(correlations: pd.DataFrame) -> pd.Series:
    """Each pair once, in rising order."""
    above = np.triu(np.ones(correlations.shape, bool), 1)
    return correlations.where(above).stack().dropna().sort_values()


def at_month(tables: dict[str, pd.DataFrame], month: int) -> pd.DataFrame:
    """Each response's median and band, as text."""
    rows = pd.concat({title(name): one.xs(month, level="month") for name, one in tables.items()})
    text = (rows.round(2) + 0.0).apply(
        lambda row: "{median:.2f} ({lower:.2f}, {upper:.2f})".format(**row), axis=1
    )
    table = text.unstack("response", sort=False)[["rate", "output", "prices"]]
    return table.rename_axis([None, None]).rename_axis(None, axis=1)


def by_chair(paths: dict[str, pd.DataFrame]) -> pd.DataFrame:
    columns = {
        "reliability": paths["proxy_var"].reliability,
        "large shocks": paths["switching_var"].volatile,
        "new rule": paths["switching_var"].new_rule,
        "strong response": paths["taylor_rule"].strong,
        "stance (B)": paths["policy_stance"].stance_median,
        "second regime": paths["time_varying_identification"].pandemic,
    }
    means = {name: path.groupby(fed_chair(path.index)).mean() for name, path in columns.items()}
    return pd.DataFrame(means).loc[fed_chair(paths["time_varying_identification"].index).unique()]
