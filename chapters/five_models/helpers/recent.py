"""The latest data, and what the models read from them."""

import numpy as np
import pandas as pd
import xarray as xr

import monpol
from monpol import Posterior
from monpol.compendium import Run

PROBABILITY = 0.9
HORIZON = 24
# By how many points the rate moves, evenly over the first year. Then it stays.
SCENARIOS = {"cuts": -1.0, "hold": 0.0, "rises": 1.0}
_PANDEMIC = pd.period_range("2020-03", "2020-12", freq="M")


def months(run: Run) -> pd.DataFrame:
    """No prices or unemployment were collected in October 2025."""
    us = monpol.read_series(run.path("us_monthly.csv"))
    holes = us[["CPIAUCSL", "UNRATE"]].interpolate(limit=1, limit_area="inside")
    return us.assign(**holes)


def for_the_rule(run: Run) -> tuple[pd.Series, pd.DataFrame]:
    """The third chapter's quarterly rule. The intercept stands in for a constant target."""
    us = months(run)
    us = us.groupby(us.index.asfreq("Q")).mean(skipna=False)
    deflator = monpol.read_series(run.path("us_quarterly.csv")).GDPDEF
    regressors = {
        "lagged rate": us.FEDFUNDS.shift(),
        "inflation": 100 * np.log(deflator).diff(4),
        "unemployment": us.UNRATE,
        "change in unemployment": us.UNRATE.diff(3),
    }
    X = pd.DataFrame(regressors)["1970":].dropna()
    return us.FEDFUNDS[X.index], X


def levels(run: Run) -> pd.DataFrame:
    """Output and prices are 100 times their logarithms. The rate comes last."""
    us = months(run)
    logs = 100 * np.log(us[["INDPRO", "CPIAUCSL", "PPICMM"]])
    names = ["output", "prices", "metals", "rate", "yield"]
    return logs.join(us[["FEDFUNDS", "GS1"]]).set_axis(names, axis=1).dropna()


def dummies(dates: pd.PeriodIndex) -> pd.DataFrame:
    """For the pandemic's months, at these dates and through the forecast."""
    dates = pd.period_range(dates[0], dates[-1] + HORIZON)
    return pd.DataFrame({str(month): dates == month for month in _PANDEMIC}, dates)


def surprises(exogenous: pd.DataFrame) -> pd.Series:
    """Those of months without a dummy. They are not on FRED, so every vintage has the same."""
    known = monpol.us_series().JK_POLICY.dropna()
    return known[~exogenous.any(axis=1)[known.index]]


def path(rate: pd.Series, change: float) -> pd.Series:
    ahead = np.arange(1, HORIZON + 1)
    values = rate.iloc[-1] + change * np.minimum(ahead / 12, 1)
    return pd.Series(values, rate.index[-1] + ahead, name=rate.name)


def in_levels(forecast: xr.DataArray, data: pd.DataFrame, changes: bool) -> xr.DataArray:
    """Prices and output, from a forecast of their levels or of their `changes`."""
    ahead = forecast.sel(variable=["prices", "output"])
    last = data[["prices", "output"]].to_numpy()[-1]
    return last + ahead.cumsum("date").assign_coords(date=ahead.date) if changes else ahead


def yearly_rates(ahead: xr.DataArray, data: pd.DataFrame) -> xr.DataArray:
    """Twelve-month inflation and growth, from a forecast `in_levels`."""
    earlier = ahead.shift(date=12)
    earlier.values[:, :, :12] = data[["prices", "output"]].to_numpy()[-12:]
    return ahead - earlier


def regimes(switching: Posterior, rule: Posterior) -> dict[str, pd.Series]:
    """The rule's regime 2 has the larger coefficient, which is the weaker if both are negative."""
    sizes = abs(rule.draws.coefficients.sel(coefficient=rule.ordered_by).mean(["chain", "draw"]))
    kind = "weaker" if sizes.sel(regime=2) < sizes.sel(regime=1) else "stronger"
    return {
        "MS-SVAR: volatile shocks": switching.regime_probabilities()[2],
        f"Taylor rule: {kind} response to {rule.ordered_by}": rule.regime_probabilities()[2],
    }


def by_year(surprises: xr.DataArray) -> pd.DataFrame:
    """The credible interval of each year's sum."""
    recent = surprises.sel(date=slice("2020", None))
    return monpol.bands(recent.groupby("date.year").sum(), PROBABILITY)


def tightness(cell: pd.Series) -> pd.DataFrame:
    """From one row of the stance's sweep, in which higher is looser."""
    found = cell.filter(regex=r"^stance_\d+").astype(float)
    keys = [name.split("_") for name in found.index]
    index = pd.MultiIndex.from_tuples((int(year), end) for _, year, end in keys)
    return -found.set_axis(index).unstack().rename(columns={"lower": "upper", "upper": "lower"})
