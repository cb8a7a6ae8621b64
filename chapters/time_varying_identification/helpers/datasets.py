"""The monthly series of the paper's section 2.1, and those of its section 3.2."""

from pathlib import Path

import numpy as np
import pandas as pd
from scipy.interpolate import CubicSpline

import monpol
from monpol.compendium import Run, corporate_yield, one_of

FRED_MD, STOCKS = "fred_md_2023-08.csv", "sp500_daily_yahoo.csv"
SHADOW = "wu_xia_shadow_rate.xlsx"
# By the choice that needs it.
_OTHER_FILES = {
    "shadow": SHADOW,
    "core_pce": "core_pce_pcepilfe.csv",
    "expectations": "inflation_expectations_mich.csv",
}
SAMPLE = slice("1960-01", "2023-06")
LEVELS = ["y", "m", "sp"]  # 100 times a logarithm
TITLES = {
    "y": "Industrial production",
    "pi": "Inflation",
    "R": "Federal funds rate",
    "TS": "Term spread",
    "m": "Money",
    "sp": "Stock prices",
}
# The months of the events in the paper's Figure 3.
EVENTS = {
    "1982-12": "the end of a recession",
    "2000-03": "the peak of the dot-com boom",
    "2001-09": "the attacks of 11 September",
    "2008-09": "Lehman Brothers fails",
    "2008-11": "the first asset purchases",
    "2009-06": "the end of a recession",
    "2010-11": "the second asset purchases",
    "2011-08": "low rates promised to mid-2013",
    "2011-09": "Operation Twist",
    "2012-09": "the third asset purchases",
    "2012-12": "those purchases extended",
    "2013-12": "tapering announced",
    "2014-12": "patience promised",
    "2015-03": "a rise in April ruled unlikely",
    "2020-03": "the pandemic",
    "2022-03": "the first rise since the pandemic",
}


def downloads(*choices: str) -> list[str]:
    others = [_OTHER_FILES[one] for one in choices if one in _OTHER_FILES]
    return [FRED_MD, STOCKS, *others]


def read(
    run: Run,
    output: str = "production",
    prices: str = "cpi",
    rate: str = "funds",
    money: str = "m2",
    extra: str = "none",
) -> pd.DataFrame:
    """The bundled series have no stock prices. An `extra` series comes last."""
    paper = run.dataset == "paper"
    if not paper and (rate == "shadow" or extra == "expectations"):
        raise ValueError("The shadow rate and expected inflation need the paper's data.")
    if paper:
        us = _monthly(run.path(FRED_MD), skiprows=[1])
    else:
        us = monpol.read_series(run.path("us_monthly.csv"))
    if output == "gdp" or prices == "deflator":
        us = us.join(_interpolated(run.path("us_quarterly.csv")))
    if paper and prices == "core_pce":
        us = us.join(_monthly(run.path(_OTHER_FILES[prices])))

    def chosen(what: str, choice: str, **names: str) -> pd.Series:
        return us[names[one_of(what, choice, names)]]

    level = chosen("prices", prices, cpi="CPIAUCSL", deflator="GDPDEF", core_pce="PCEPILFE")
    activity = chosen("output", output, production="INDPRO", gdp="GDPC1")
    data = {
        "y": 100 * np.log(activity),
        "pi": 1200 * np.log(level).diff(),
        "R": us.FEDFUNDS,
        "TS": us.GS10 - us.FEDFUNDS,
        "m": 100 * np.log(chosen("money", money, m2="M2SL", base="BOGMBASE")),
    }
    if one_of("rate", rate, ["funds", "shadow"]) == "shadow":
        data["R"] = shadow_rate(run).combine_first(us.FEDFUNDS)
    if paper:
        data["sp"] = 100 * np.log(_monthly(run.path(STOCKS), comment="#").Close)
    match one_of("extra", extra, ["none", "credit", "expectations"]):
        case "credit":
            data[extra] = corporate_yield(us) - us.GS10
        case "expectations":
            data[extra] = _monthly(run.path(_OTHER_FILES[extra])).MICH
    table = pd.DataFrame(data)[SAMPLE]
    whole = table.dropna().index
    return table[whole[0] : whole[-1]]


def shadow_rate(run: Run) -> pd.Series:
    """That of Wu and Xia, in the months in which the funds rate was at its floor."""
    rate = monpol.read_shadow_rate(run.path(SHADOW))
    return pd.concat([rate["2008-12":"2015-11"], rate["2020-03":"2022-02"]])


def in_growth_rates(data: pd.DataFrame) -> pd.DataFrame:
    """The levels become percent a year."""
    levels = data.filter(LEVELS)
    return data.assign(**12 * levels.diff())


def _monthly(path: Path, **options: object) -> pd.DataFrame:
    """Each month's last row."""
    table = pd.read_csv(path, index_col=0, **options).dropna(how="all")
    return table.groupby(pd.to_datetime(table.index).to_period("M")).last()


def _interpolated(path: Path) -> pd.DataFrame:
    """A cubic spline through the logarithms, at each quarter's middle month."""
    logs = np.log(monpol.read_series(path)[["GDPC1", "GDPDEF"]])
    logs.index = logs.index.asfreq("M", "start") + 1
    months = pd.period_range(logs.index[0], logs.index[-1])
    spline = CubicSpline(logs.index.asi8, logs)
    return pd.DataFrame(np.exp(spline(months.asi8)), months, logs.columns)
