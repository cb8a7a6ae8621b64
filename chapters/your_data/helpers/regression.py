"""The report on a switching regression."""

from collections.abc import Mapping
from typing import Any

import pandas as pd

import monpol
from . import figures, inputs, messages, page, questions
from .inputs import Sample
from .report import Report


class RegressionReport(Report):
    """It explains the last column, `y`, by `X`: the others, and its own lags."""

    def __init__(self, notebook: Mapping[str, Any], **efforts: Mapping[str, int]) -> None:
        super().__init__(notebook, **efforts)
        self.lags = self.settings.count("lags", 1)
        self.y, self.X = regression(self.sample.data, self.lags)
        self._ahead = questions.scenario(self.settings, self.X.columns, self.X.index)

    def coefficients(self) -> None:
        """With the fitted value at the means of `X` as the intercept."""
        draws = self.posterior.draws.coefficients.copy()
        draws[:, :, 0] += self.X.mean().to_numpy() @ draws[:, :, 1:].to_numpy()
        page.say(f"Regime 1 has the smaller coefficient on {self.posterior.ordered_by}.")
        probabilities = self.posterior.restriction_probabilities()
        self.table("coefficients", monpol.bands(draws).join(probabilities))

    def forecast(self) -> None:
        """Without future regressors there is none."""
        if self._ahead is None:
            return
        page.section("The forecast")
        with messages.or_left_out("the forecast"):
            paths = self.posterior.forecast(self._ahead, seed=self.settings.seed)
            units = self.sample.measures()[self.y.name]
            self.run.keep("forecast", monpol.bands(paths).assign(units=units))
            figures.fan(paths, self.sample, "The forecast, given the scenario's regressors")

    def _load(self) -> Sample:
        source = self.settings.file or inputs.quarterly_example()
        return inputs.load(source, self.settings, ragged=False)

    def _try_out(self, posterior: Any) -> None:
        with questions.named("scenario"):
            posterior.forecast(self._ahead)

    def _specification(self) -> dict[str, str]:
        regressors = "; ".join(["an intercept", *self.X])
        return {"Regression": f"{self.y.name}, on {regressors}", "Lags": str(self.lags)}


def regression(data: pd.DataFrame, lags: int) -> tuple[pd.Series, pd.DataFrame]:
    """The last column, and the others with its lags."""
    if lags > len(data) / 3:
        raise ValueError(f"{len(data)} dates are too few for {lags:,} lags.")
    for name, column in data.items():
        if column.hasnans:
            raise ValueError(
                f"The regression needs every value, and {name!r} has none in "
                f"{column.isna().idxmax()}. Give a start after that, or an end before it."
            )
    y = data.iloc[:, -1]
    past = {f"{y.name} at lag {k}": y.shift(k) for k in range(1, lags + 1)}
    return y.iloc[lags:], data.iloc[:, :-1].assign(**past).iloc[lags:]
