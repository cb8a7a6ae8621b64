"""The record's tables, as the pages show them."""

from pathlib import Path
from typing import Any

import pandas as pd

from monpol.compendium import convergence_table, named_by_change, stars
from monpol.compendium.claims import read_claims
from .specification import DEPARTURES, RULES

_CHANGES = {
    "candidates": "rules: {}",
    "lags": "lags: {}",
    "output": "output: {}",
    "prices": "prices: {}",
    "rate": "{} rate",
    "money": "money: {}",
    "extra": "with {}",
    "omega_scale": "scale of ω: {:g}",
    "row_scale": "scale of rows: {:g}",
    "lag_scale": "scale of lags: {:g}",
}
_STARTS = {
    "published": "the paper's rules",
    "pandemic": "spring 2020",
    "crises": "three crises",
    "triangular": "one regime",
}
# The published results that the pages follow, by the quantity that `claims.yml` checks.
_RESULTS = {
    "with spread_1": "Regime 1: probability of the rule with the spread",
    "rule_y_1": "its coefficient on output",
    "rule_pi_1": "on inflation",
    "rule_R_1": "on the funds rate",
    "rule_TS_1": "on the spread",
    "with money_2": "Regime 2: probability of the rule with money",
    "rule_y_2": "its coefficient on output",
    "rule_pi_2": "on inflation",
    "rule_R_2": "on the funds rate",
    "rule_m_2": "on money",
    "rate_mean_1": "Mean funds rate in regime 1",
    "rate_mean_2": "in regime 2",
    "output_sd_1": "Standard deviation of output growth in regime 1",
    "output_sd_2": "in regime 2",
    "inflation_peak_1": "After a cut: inflation's peak in regime 1",
    "output_peak_2": "output's peak within a year in regime 2",
    "spread_on_rate_1": "After a spread shock: the rate in regime 1",
    "effect_2009": "Policy's effect on output in August 2009",
    "effect_2021": "in January 2021",
    "inflation_gap": "Without regime 2: inflation",
    "rate_gap": "the funds rate",
}
_HEADINGS = {
    "rate_mean_2": "mean\nrate, 2",
    "output_sd_2": "output's\nsd, 2",
    "with spread_1": "Pr(spread),\n1",
    "rule_y_1": "rule 1:\noutput",
    "rule_R_1": "rule 1:\nrate",
    "with money_2": "Pr(money),\n2",
    "rule_m_2": "rule 2:\nmoney",
    "inflation_peak_1": "inflation's\npeak, 1",
    "output_peak_2": "output's\npeak, 2",
}


def by_choice(cells: pd.DataFrame) -> pd.DataFrame:
    return named_by_change(cells, _CHANGES).rename(
        lambda name: name.replace("the paper's", "baseline")
    )


def by_start(cells: pd.DataFrame) -> pd.DataFrame:
    counts = cells.groupby("start").cumcount() + 1
    names = cells.start.map(_STARTS).fillna(cells.start + " " + counts.astype(str))
    return cells.set_axis(names + cells.least_dates.map({0: "", 60: ", five years"}))


def by_history(cells: pd.DataFrame) -> pd.DataFrame:
    """A row for each specification and start."""
    what = (cells.regimes.astype(str) + " regimes").where(
        cells.regimes > 2, cells.duration.map("duration {:g}".format)
    )
    return cells.set_axis(what + ", from " + cells.start.map(_STARTS).fillna("a search"))


def by_departure(cells: pd.DataFrame) -> pd.DataFrame:
    wording = DEPARTURES | {"mixture,interweaving": "the mixture and interweaving"}
    names = cells.mended.map(wording).fillna("nothing")
    return cells.set_axis(names.mask(cells.sampler == "no_swaps", "all nine"))


def starred(cells: pd.DataFrame) -> pd.DataFrame:
    return cells.set_axis(cells.index + stars(cells))


def chosen_rules(cells: pd.DataFrame) -> pd.DataFrame:
    """In the first two regimes, the likeliest rule and its probability."""
    columns = {}
    for m in (1, 2):
        chances = cells.filter([f"{name}_{m}" for name in RULES]).dropna(how="all")
        names = chances.idxmax(axis=1).str.removesuffix(f"_{m}")
        columns[f"regime {m}"] = names + chances.max(axis=1).map(", {:.2f}".format)
    columns["rate in row 3"] = cells.rate_in_own_equation_1.map(_rounded)
    columns["reaction to the spread"] = cells.reaction_to_spread_1.map(_rounded)
    return pd.DataFrame(columns, cells.index).fillna("")


def effects(cells: pd.DataFrame) -> pd.DataFrame:
    columns = {
        "inflation_1": "inflation, 1",
        "inflation_2": "inflation, 2",
        "output_peak_1": "output, 1",
        "output_peak_2": "output, 2",
        "inflation_gap": "inflation without 2",
        "rate_gap": "rate without 2",
    }
    return cells[list(columns)].rename(columns=columns).round(2) + 0.0


def fit(cells: pd.DataFrame) -> pd.DataFrame:
    """Beside the chains' diagnostics."""
    columns = {
        "log likelihood": cells.log_likelihood.round().astype(int),
        "rarest regime": cells.rarest.round(3),
    }
    return convergence_table(cells).assign(**columns)


def side_by_side(columns: dict[str, pd.Series]) -> pd.DataFrame:
    """Each run's results beside the paper's. A tick marks one that agrees by the book's rules."""
    checks = _checks()
    table = {"": _RESULTS, "The paper": {k: _rounded(_printed(checks[k])) for k in _RESULTS}}
    for name, ours in columns.items():
        table[name] = {
            k: _rounded(ours[k]) + " ✓" * int(checks[k].holds(ours[k])) for k in _RESULTS
        }
    return pd.DataFrame(table)


def against_the_paper(cells: pd.DataFrame) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A few results of each row, under the paper's; and which of them agree with it."""
    checks = {name: _checks()[name] for name in _HEADINGS}
    printed = pd.DataFrame({name: {"the paper": _printed(one)} for name, one in checks.items()})
    values = pd.concat([printed, cells[list(checks)]])
    holds = values.apply(lambda column: column.map(checks[column.name].holds))
    return values.rename(columns=_HEADINGS), holds


def _checks() -> dict[str, Any]:
    return {check.quantity: check for claim in read_claims(Path.cwd()) for check in claim.checks}


def _printed(check: Any) -> float:
    """Without its interval."""
    return check.paper[0] if isinstance(check.paper, list) else check.paper


def _rounded(value: float) -> str:
    return f"{round(value, 2) + 0.0:.2f}".replace("-", "−")
