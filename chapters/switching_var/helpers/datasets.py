"""The nine quarterly series of the paper's Table C2."""

from pathlib import Path

import numpy as np
import pandas as pd
import xarray as xr

import monpol
from monpol.compendium import Run, corporate_yield

FRED_MD = "fred_md_2023-08.csv"
DOWNLOADS = [FRED_MD]
FIRST, LAST = "1960Q1", "2018Q4"
PERCENT, LOG = "percent", "400 × log"
# Each variable's title and unit.
LABELS = {
    "RBaa": ("Corporate yield", PERCENT),
    "R10": ("Ten-year yield", PERCENT),
    "RCP": ("Commercial paper rate", PERCENT),
    "MI": ("Inside money", LOG),
    "MB": ("Monetary base", LOG),
    "FFR": ("Federal funds rate", PERCENT),
    "RGDP": ("Real GDP", LOG),
    "P": ("GDP deflator", LOG),
    "UR": ("Unemployment", PERCENT),
}
_MONTHLY = "GS10 CP3Mx M2SL CURRSL TVCKSSL AMBSL FEDFUNDS POPTHM UNRATE USREC"


def read(run: Run) -> tuple[pd.DataFrame, pd.Series]:
    fred_md = run.path(FRED_MD) if run.dataset == "paper" else None
    return united_states(run.path("us_monthly.csv"), run.path("us_quarterly.csv"), fred_md)


def united_states(
    monthly: Path, quarterly: Path, fred_md: Path | None = None
) -> tuple[pd.DataFrame, pd.Series]:
    """The variables, and whether most of each quarter was in a recession."""
    data, recession = eight_series(monthly, quarterly)
    corporate = corporate_yield(monpol.read_series(monthly), fred_md)
    data.insert(0, "RBaa", _by_quarter(corporate))
    first = data.RBaa.first_valid_index()
    return data[first:], recession[first:]


def eight_series(monthly: Path, quarterly: Path) -> tuple[pd.DataFrame, pd.Series]:
    """The same without the corporate yield, and so always from the paper's first quarter."""
    us = _by_quarter(_columns(monthly, _MONTHLY.split()))
    us = us.join(_columns(quarterly, ["GDP", "GDPC1"])).loc[FIRST:LAST]
    data = {
        "R10": us.GS10,
        "RCP": us.CP3Mx,
        "MI": 400 * np.log((us.M2SL - us.CURRSL - us.TVCKSSL) / us.POPTHM),
        "MB": 400 * np.log(us.AMBSL / us.POPTHM),
        "FFR": us.FEDFUNDS,
        "RGDP": 400 * np.log(us.GDPC1 / us.POPTHM),
        "P": 400 * np.log(100 * us.GDP / us.GDPC1),
        "UR": us.UNRATE,
    }
    return pd.DataFrame(data), us.USREC > 0.5


def in_percent(values: xr.DataArray, dim: str) -> xr.DataArray:
    """The logarithms are times 400, so a change of four is one percent."""
    units = [4 if LABELS[name][1] == LOG else 1 for name in values[dim].values]
    return values / xr.DataArray(units, dims=dim)


def _by_quarter(months: pd.DataFrame | pd.Series) -> pd.DataFrame | pd.Series:
    return months.groupby(months.index.asfreq("Q")).mean(skipna=False)


def _columns(path: Path, names: list[str]) -> pd.DataFrame:
    table = monpol.read_series(path)
    if missing := [name for name in names if name not in table]:
        raise ValueError(f"{path} has no column {missing[0]}, which this chapter needs.")
    return table[names]
