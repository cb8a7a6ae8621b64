"""The prior of the bounded trend."""

from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from monpol.data.checks import real_number
from monpol.models.prior import Prior, pair
from monpol.models.regressors import error_sizes


@dataclass(frozen=True, kw_only=True)
class BoundedTrendPrior(Prior):
    r"""The prior of `BoundedTrend`. `BoundedTrendPrior.paper()` is Chan, Koop and Potter's.

    Theirs is for US inflation in percent a year. The default follows the series' range, and the
    residual variance $s^2$ of its AR(1).

    - `floor`, `ceiling`: the trend lies between these. By default they are the series' lowest and
      highest values, but a `ceiling` that you give alone has the floor 0. The paper has 0 and 5.
    - `trend_steps`, `persistence_steps`, `volatility_steps`: the shape and scale of the inverse
      gamma prior of the variance of each random walk's innovations. The first is by default
      $(2, 0.02 s^2)$, and in the paper `(10, 0.18)`.
    - `first_trend`, `first_log_variance`: the mean and variance of those paths' first values, which
      are normal. By default the trend's is almost flat between its bounds, and the other is
      $(\log s^2, 5)$. The paper has `(0, 5)` for both. The persistence's is always `(0, 1)`.

    >>> import monpol
    >>> prior = monpol.BoundedTrendPrior.paper(ceiling=4)
    >>> prior.floor, prior.ceiling
    (0.0, 4.0)
    """

    floor: float | None = None
    ceiling: float | None = None
    trend_steps: tuple[float, float] | None = None
    persistence_steps: tuple[float, float] = (10.0, 0.009)
    volatility_steps: tuple[float, float] = (10.0, 0.45)
    first_trend: tuple[float, float] | None = None
    first_log_variance: tuple[float, float] | None = None

    _PAPER: ClassVar = {
        "floor": 0.0,
        "ceiling": 5.0,
        "trend_steps": (10.0, 0.18),
        "first_trend": (0.0, 5.0),
        "first_log_variance": (0.0, 5.0),
    }

    def _checked(self, name: str, value: Any) -> Any:
        if name == "floor":
            return real_number(name, value)
        if name == "ceiling":
            return real_number(name, value, above=self.floor or 0)
        if name.startswith("first_"):
            return pair(name, value, "(0, 5)", above=-np.inf)
        return pair(name, value, "(10, 0.18)")

    def _adapted(self, inflation: pd.Series) -> Self:
        if None not in vars(self).values():
            return self
        floor = self.floor
        if floor is None:
            floor = inflation.min() if self.ceiling is None else 0.0
        ceiling = inflation.max() if self.ceiling is None else self.ceiling
        variance = error_sizes(inflation.to_frame(), 1).item() ** 2
        return self._filled(
            floor=floor,
            ceiling=ceiling,
            trend_steps=(2.0, 0.02 * variance),
            first_trend=((floor + ceiling) / 2, (ceiling - floor) ** 2),
            first_log_variance=(np.log(variance), 5.0),
        )
