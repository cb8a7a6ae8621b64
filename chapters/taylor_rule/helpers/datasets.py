"""The rule's variables, from the paper's data or from the bundled series."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd
import xarray as xr

import monpol
from monpol.compendium import Run, one_of
from . import meetings, natural_rates
from .trends import autoregressive_trend

DOWNLOADS = [
    "greenbook_row_format.xlsx",
    "greenbook_fomc_dates.csv",
    "fred_dff_daily.csv",
    "fred_unrate_monthly.csv",
    "fred_nrou_quarterly.csv",
    "ccmm_shadow_rates.csv",
    "wu_xia_shadow_rate.xlsx",
]
FIRST, LAST, EXTENDED = "1969-11-25", "2007", "2015"
LAG, INFLATION = "lagged rate", "inflation gap"
GAP, CHANGE = "unemployment gap", "unemployment change"
NATURAL_RATES = {
    "constant": "constant",
    "cbo": "CBO",
    "state_space": "state space, at the medians",
    "state_space_peak": "state space, at the peak",
}
TARGETS = {"bounded": "bounded trend", "ar1": "AR(1) trend", "constant": "constant"}


@dataclass(frozen=True)
class Rule:
    """The regressors are centred, and all but the lagged rate have a standard deviation of one."""

    rate: pd.Series
    regressors: pd.DataFrame
    # For each regressor, the percentage points in one of its units.
    points: pd.Series
    # Regime 1 has the lower coefficient on this regressor, and so is the strong one.
    order_by: str

    @classmethod
    def of(cls, rate: pd.Series, raw: pd.DataFrame, order_by: str) -> "Rule":
        points = raw.std().where(raw.columns != LAG, 1.0)
        return cls(rate, (raw - raw.mean()) / points, points, order_by)

    def model(self, **options: object) -> monpol.SwitchingRegression:
        options.setdefault("prior", monpol.SwitchingRegressionPrior.paper())
        return monpol.SwitchingRegression(
            self.rate, self.regressors, order_by=self.order_by, **options
        )


class Sources:
    """Everything that a rule can be made from. `effort` is for the bounded trend's sampler."""

    def __init__(self, run: Run, effort: Mapping[str, int], first_horizon: int = 0) -> None:
        self._run, self._effort = run, effort
        self.by_meeting = run.dataset == "paper"
        if first_horizon not in ((0, 1) if self.by_meeting else (0,)):
            raise ValueError("first_horizon is 0, or 1 with the forecasts of dataset paper.")
        self.period = "meeting" if self.by_meeting else "quarter"
        self.horizon = 40 if self.by_meeting else 20
        deflator = _column(run, "us_quarterly.csv", "GDPDEF")[:EXTENDED]
        self.inflation = 400 * np.log(deflator).diff().dropna()
        self.table = self._meetings(first_horizon) if self.by_meeting else self._quarters()

    def rule(self, natural: str = "constant", target: str = "bounded", last: int = 2007) -> Rule:
        """Through the year `last`. At the zero lower bound, a shadow rate stands in."""
        rate, latest = self.table.rate, int(EXTENDED if self.by_meeting else LAST)
        if not 1990 <= last <= latest:
            raise ValueError(f"last is a year from 1990 to {latest} on this dataset, not {last}.")
        if last > int(LAST):
            rate = meetings.with_shadow_rate(rate, self._shadow_rate())
        return self._rule(rate, natural, target, str(last))

    def extended_rule(self, shadow: str) -> Rule:
        """To 2015, with one of the `shadow_rates`."""
        monthly = self.shadow_rates()[shadow]
        rate = meetings.with_shadow_rate(self.table.rate, monthly)
        return self._rule(rate, "constant", "bounded", EXTENDED)

    def _rule(self, rate: pd.Series, natural: str, target: str, last: str) -> Rule:
        raw = {
            LAG: rate.shift(),
            INFLATION: self.table.inflation - self._by_row(self.target(target)),
            GAP: self.gap(natural),
            CHANGE: self.table.change,
        }
        order_by = GAP if self.by_meeting else CHANGE
        return Rule.of(rate[FIRST:last], pd.DataFrame(raw)[FIRST:last], order_by)

    def gap(self, natural: str) -> pd.Series:
        unemployment = self.table.unemployment
        if one_of("natural_rate", natural, NATURAL_RATES) == "constant":
            return unemployment - unemployment[FIRST:LAST].mean()
        return unemployment - self._by_row(self.natural_rate(natural))

    def natural_rate(self, name: str) -> pd.Series:
        if name.startswith("state_space"):
            point = "peak" if name.endswith("peak") else "median"
            parameters = self.natural_parameters.loc[point]
            return natural_rates.natural_rate(self.unemployment(), parameters)
        if not self.by_meeting:
            raise ValueError("The CBO's natural rate needs dataset paper.")
        return _column(self._run, "fred_nrou_quarterly.csv", "NROU")[:EXTENDED]

    @cached_property
    def natural_parameters(self) -> pd.DataFrame:
        return natural_rates.estimate(self.unemployment())

    def unemployment(self) -> pd.Series:
        file = "fred_unrate_monthly.csv" if self.by_meeting else "us_monthly.csv"
        return _column(self._run, file, "UNRATE")[:EXTENDED]

    def target(self, name: str) -> pd.Series:
        if one_of("target", name, TARGETS) == "ar1":
            return autoregressive_trend(self.inflation)
        if name == "constant":  # Its level does not matter, since the gap is centred.
            return pd.Series(2.0, self.inflation.index)
        median = self.trend_draws.trend.median(["chain", "draw"])
        return median.to_series().to_period("Q")

    @cached_property
    def trend_draws(self) -> xr.Dataset:
        model = monpol.BoundedTrend(self.inflation, prior=monpol.BoundedTrendPrior.paper())
        return model.sample(**self._effort).draws

    def shadow_rates(self) -> pd.DataFrame:
        """The one that we use, and Wu and Xia's."""
        wu_xia = monpol.read_shadow_rate(self._run.path("wu_xia_shadow_rate.xlsx"))
        both = {"VAR-based": self._shadow_rate(), "Wu and Xia": wu_xia}
        return pd.DataFrame(both)["2007":EXTENDED]

    def _shadow_rate(self) -> pd.Series:
        name = "Median: Non-structural shadow-rate VAR (ex Yields)"
        return _column(self._run, "ccmm_shadow_rates.csv", name)

    def _meetings(self, first_horizon: int) -> pd.DataFrame:
        table = meetings.read_forecasts(*map(self._run.path, DOWNLOADS[:2]), first_horizon)
        daily = _column(self._run, "fred_dff_daily.csv", "DFF")
        rate = meetings.rate_between(daily, table.index)
        return table.assign(rate=rate)[:EXTENDED]

    def _quarters(self) -> pd.DataFrame:
        """With no forecasts, the Fed is taken to react to the past year."""
        names = {"rate": "FEDFUNDS", "unemployment": "UNRATE"}
        months = pd.DataFrame(
            {key: _column(self._run, "us_monthly.csv", name) for key, name in names.items()}
        )
        table = months.groupby(months.index.asfreq("Q")).mean(skipna=False)
        table["inflation"] = self.inflation.rolling(4).mean()
        table["change"] = table.unemployment.diff(3)
        return table.to_timestamp(how="end").rename(index=pd.Timestamp.normalize)[:LAST]

    def _by_row(self, series: pd.Series) -> np.ndarray:
        return series.reindex(self.table.index.to_period(series.index.freq)).to_numpy()


def _column(run: Run, file: str, name: str) -> pd.Series:
    table = monpol.read_series(path := run.path(file))
    if name not in table:
        raise ValueError(f"{path} has no column {name}, which this chapter needs.")
    return table[name]
