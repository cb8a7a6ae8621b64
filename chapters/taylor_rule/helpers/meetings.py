"""The paper's data set, a row for each meeting of the FOMC."""

from pathlib import Path

import pandas as pd

HORIZONS = 4  # the Greenbook's own quarter, and the three after it
# The meetings that set the target range at its lower bound.
LOWER_BOUND = slice("2008-12-16", "2015-12-15")


def read_forecasts(greenbooks: Path, calendar: Path, first_horizon: int = 0) -> pd.DataFrame:
    sheets = pd.read_excel(greenbooks, ["gPGDP", "UNEMP"], index_col="GBdate")
    return forecasts(sheets["gPGDP"], sheets["UNEMP"], pd.read_csv(calendar), first_horizon)


def forecasts(
    inflation: pd.DataFrame,
    unemployment: pd.DataFrame,
    calendar: pd.DataFrame,
    first_horizon: int = 0,
) -> pd.DataFrame:
    """By meeting: the mean forecasts, and the change in unemployment from the first to the last.

    The means begin at `first_horizon`. Where a Greenbook stops short of three quarters ahead, we
    use the horizons that it has.
    """
    meetings = pd.to_datetime(calendar.FOMCdate.astype(str)).rename("date")

    def by_meeting(sheet: pd.DataFrame, name: str) -> pd.DataFrame:
        columns = [f"{name}F{horizon}" for horizon in range(HORIZONS)]
        return sheet[columns].reindex(calendar.GBdate).set_axis(meetings)

    prices, jobless = (by_meeting(inflation, "gPGDP"), by_meeting(unemployment, "UNEMP"))
    table = {
        "inflation": prices.iloc[:, first_horizon:].mean(axis=1),
        "unemployment": jobless.iloc[:, first_horizon:].mean(axis=1),
        "change": jobless.ffill(axis=1).iloc[:, -1] - jobless.iloc[:, 0],
    }
    return pd.DataFrame(table).sort_index()


def rate_between(daily: pd.Series, meetings: pd.DatetimeIndex) -> pd.Series:
    """The mean from the day of each meeting to the eve of the next. The last meeting has none."""
    latest = meetings.searchsorted(daily.index, side="right") - 1
    means = daily.groupby(latest).mean().reindex(range(len(meetings) - 1))
    return means.set_axis(meetings[:-1]).reindex(meetings)


def with_shadow_rate(rate: pd.Series, monthly: pd.Series) -> pd.Series:
    """At the lower bound, a meeting gets its quarter's shadow rate."""
    quarterly = monthly.groupby(monthly.index.asfreq("Q")).mean()
    spliced = rate.copy()
    quarters = rate[LOWER_BOUND].index.to_period("Q")
    spliced[LOWER_BOUND] = quarterly[quarters].to_numpy()
    return spliced
