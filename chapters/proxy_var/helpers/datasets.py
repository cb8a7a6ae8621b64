"""The chapter's data sets."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

import monpol
from monpol.compendium import Run, corporate_yield

US_FILE = "amw_us_data_combined.txt"
UK_FILE = "amw_uk_data_combined.txt"

# The paper's equation for the instrument has no mean. A zero is an observation, as is any date.
AS_IN_THE_PAPER = {
    "instrument_mean": False,
    "zeros": "observations",
    "outliers": False,
    "prior": monpol.ProxyPrior.paper(),
}

PERCENT, POINTS = "percent", "percentage points"
# Each variable's title and the unit of its response.
LABELS = {
    "rate": ("One-year rate", POINTS),
    "cpi": ("Consumer prices", PERCENT),
    "ip": ("Industrial production", PERCENT),
    "ebp": ("Excess bond premium", POINTS),
    "spread": ("Credit spread", POINTS),
    "unemployment": ("Unemployment", POINTS),
    "exchange_rate": ("Exchange rate", PERCENT),
    "corporate_spread": ("Corporate spread", POINTS),
    "mortgage_spread": ("Mortgage spread", POINTS),
    "us_baa_spread": ("US Baa spread", POINTS),
    "policy_rate": ("Interest rate", "points a quarter"),
    "output": ("Output", PERCENT),
    "inflation": ("Inflation", "points a quarter"),
}
# The same for its level.
LEVELS = {k: (t, PERCENT if unit == POINTS else "100 × log") for k, (t, unit) in LABELS.items()}


@dataclass(frozen=True)
class Application:
    data: pd.DataFrame
    instruments: pd.DataFrame  # The first is the benchmark.

    def instrument(self, name: str = "benchmark") -> pd.Series:
        names = list(self.instruments)
        if name not in ["benchmark", *names]:
            raise ValueError(
                f"This dataset has no instrument {name!r}. It has: benchmark, {', '.join(names)}."
            )
        return self.instruments[names[0] if name == "benchmark" else name].dropna()


def united_states(run: Run) -> Application:
    if run.dataset == "paper":
        return paper_us(run.path(US_FILE))
    return bundled_us(run.path("us_monthly.csv"))


def paper_us(path: Path) -> Application:
    table = _read(path, "date", "utf-16")
    variables = {"gs1": "rate", "logcpi": "cpi", "logip": "ip", "ebp": "ebp"}
    instruments = {"ff4_tc": "ff4", "MM_IV1": "mar", "MPS_ORTH": "bauer_swanson"}
    return Application(
        table.loc["1979-07":"2012-06", list(variables)].rename(columns=variables),
        table.loc["1991-01":"2012-06", list(instruments)].rename(columns=instruments),
    )


def bundled_us(path: Path) -> Application:
    """The sample starts with the spread, and ends before the funds rate reached zero."""
    table = monpol.read_series(path).loc["1965-01":"2007-12"]
    for name in ("GS1", "CPIAUCSL", "INDPRO", "GS10", "RR_SHOCK"):
        if name not in table:
            raise ValueError(f"{path} has no column {name}, which this chapter needs.")
    data = {
        "rate": table.GS1,
        "cpi": 100 * np.log(table.CPIAUCSL),
        "ip": 100 * np.log(table.INDPRO),
        "spread": corporate_yield(table) - table.GS10,
    }
    sample = slice(data["spread"].first_valid_index(), None)
    return Application(pd.DataFrame(data)[sample], table.RR_SHOCK[sample].to_frame("romer_romer"))


def paper_uk(path: Path) -> Application:
    """The file has fractions and plain logarithms, one of them to base 10. We use percent."""
    table = _read(path, "month", "utf-8").loc["1992-01":"2015-01"]
    data = {
        "rate": 100 * table.i_1YR,
        "cpi": 100 * np.log(10) * table.CPI,
        "unemployment": 100 * table.unempl,
        "exchange_rate": 100 * table.fxbis,
        "corporate_spread": table.corp_spread,
        "mortgage_spread": table.mortg_spread,
        "us_baa_spread": table.us_baa,
    }
    return Application(pd.DataFrame(data), table.loc["1997-06":, ["cm2"]])


def purge(instrument: pd.Series, data: pd.DataFrame, lags: int = 2) -> pd.Series:
    """What a regression on lags of the instrument and of the data leaves of the instrument."""
    import statsmodels.api as sm  # It takes seconds to import.

    both = data.assign(instrument=instrument)
    past = pd.concat({lag: both.shift(lag) for lag in range(1, lags + 1)}, axis=1)
    past.columns = [f"{name}_{lag}" for lag, name in past.columns]
    return sm.OLS(both.instrument, sm.add_constant(past), missing="drop").fit().resid


def _read(path: Path, dates: str, encoding: str) -> pd.DataFrame:
    table = pd.read_csv(path, sep="\t", encoding=encoding).dropna(subset=dates)
    return table.set_axis(pd.PeriodIndex(table.pop(dates), freq="M", name="date"))
