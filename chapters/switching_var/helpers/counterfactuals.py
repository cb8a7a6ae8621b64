"""What a counterfactual makes of the recession of 2007–09."""

import pandas as pd
import xarray as xr

OUTCOMES = {
    "lowest_rate_2009": "lowest funds rate in 2009",
    "highest_rate_2010_to_2016": "highest funds rate in 2010–16",
    "output_saved": "output saved by mid-2009, percent",
    "quarters_saved": "quarters saved until output is back at its peak",
    "lowest_unemployment": "lowest 16th percentile of unemployment",
}
_PEAK = "2007Q4"


def median_path(paths: xr.DataArray) -> pd.DataFrame:
    return paths.median(["chain", "draw"]).to_pandas().to_period("Q")


def recession_under(paths: xr.DataArray, data: pd.DataFrame) -> dict[str, float]:
    """The `OUTCOMES`. All but the last are those of the median path."""
    middle = median_path(paths)
    ours, actual = ((one.RGDP[_PEAK:] - one.RGDP[_PEAK]) / 4 for one in (middle, data))
    unemployment = paths.sel(variable="UR").quantile(0.16, ["chain", "draw"])
    return {
        "lowest_rate_2009": middle.FFR["2009"].min(),
        "highest_rate_2010_to_2016": middle.FFR["2010":"2016"].max(),
        "output_saved": ours["2009Q2"] - actual["2009Q2"],
        "quarters_saved": _quarters_below_the_peak(actual) - _quarters_below_the_peak(ours),
        "lowest_unemployment": float(unemployment.min()),
    }


def _quarters_below_the_peak(growth: pd.Series) -> int:
    return int((growth < 0).sum())
