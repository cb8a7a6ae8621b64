"""The prior of the TVI-SVAR."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from monpol.data.checks import real_number
from monpol.kernels.jit import Floats
from monpol.models.prior import Prior, by_variable, not_negative, number_or_numbers
from monpol.models.regressors import residuals, small_offsets


@dataclass(frozen=True, kw_only=True)
class TimeVaryingIdentificationPrior(Prior):
    r"""The prior of `TimeVaryingIdentificationSVAR`. Its `paper()` is Camehl and Woźniak's.

    An equation's candidates are equally likely in each regime. Its free coefficients are normal
    around zero, and its lag coefficients around a random walk. Each of the two groups has a
    variance $γ$, in a hierarchy of four numbers $(ν, a, s, n)$:
    $γ \sim \text{IG2}(\text{scale}, ν)$; that scale is gamma with the shape $a$; and the gamma's
    scale, which the equations share, is $\text{IG2}(s, n)$.

    - `scales`: a number for all variables, or for each, in order or by name. The hierarchies treat
      all variables alike, so the prior is for each divided by its scale. By default that is the
      standard deviation of its least-squares residuals. The paper has 1, for percentages and 100
      times logarithms.
    - `centred`: whether the prior is for each series less its mean, and for exogenous regressors
      of standard deviation one, so that their levels and units do not matter. The paper's is not.
    - `row_hierarchy`, `lag_hierarchy`: those of (5) and of (11). The paper's $s$ for the rows is
      100. The default has 1, since in those units a coefficient is near 1.
    - `offset`: a soft floor for the shocks' variances, for all variables or for each, in the
      squared units of `scales`. It is added to the square of that variable's forecast error at each
      date, so that a series which stands still cannot be fitted exactly. The default is that of
      `TimeVaryingPrior`. The paper has none.
    - `own_lag`: the mean of a variable's own first lag.
    - `lag_decay`: at lag $l$, the variance is `γ / l**lag_decay`.
    - `deterministic_variance`: that of the intercept and the exogenous regressors, over $γ$.
    - `duration`: a row of the transition matrix is Dirichlet. Each other regime has the weight 1,
      and staying has `duration` times their sum. So 12 is the paper's $d_m = 11$.
    - `omega_shape`, `omega_scale`: the gamma prior of the variance of $ω$.

    No shock's log variance may fall below -25, where the arithmetic would soon fail.

    >>> import monpol
    >>> monpol.TimeVaryingIdentificationPrior.paper().row_hierarchy
    (10.0, 10.0, 100.0, 1.0)
    """

    scales: float | Sequence[float] | Mapping[str, float] | None = None
    centred: bool = True
    row_hierarchy: tuple[float, float, float, float] = (10.0, 10.0, 1.0, 1.0)
    lag_hierarchy: tuple[float, float, float, float] = (10.0, 10.0, 10.0, 10.0)
    offset: float | Sequence[float] | Mapping[str, float] | None = None
    own_lag: float = 1.0
    lag_decay: float = 2.0
    deterministic_variance: float = 100.0
    duration: float = 12.0
    omega_shape: float = 1.0
    omega_scale: float = 0.5

    _PAPER: ClassVar = {
        "scales": 1.0,
        "centred": False,
        "row_hierarchy": (10.0, 10.0, 100.0, 1.0),
        "offset": 0.0,
    }

    def _checked(self, name: str, value: Any) -> Any:
        if name == "offset" and np.isscalar(value):
            return not_negative(name, value)
        if name in ("scales", "offset"):
            return number_or_numbers(name, value)
        if name.endswith("_hierarchy"):
            if np.shape(value) != (4,):
                raise ValueError(f"{name} must be four numbers, not {value!r}.")
            return tuple(real_number(name, one, above=0) for one in value)
        # At a shape of one half, the prior density of `ω` at zero is infinite.
        least = {"own_lag": -np.inf, "lag_decay": -np.inf, "omega_shape": 0.5}.get(name, 0)
        return real_number(name, value, above=least)

    def _adapted(self, data: pd.DataFrame, lags: int, terms: Floats) -> Self:
        errors = residuals(data.to_numpy(), lags, terms)
        prior = self._filled(scales=errors.std(axis=0))
        scales = by_variable("scales", prior.scales, data.columns)
        return prior._filled(offset=small_offsets(errors / scales))

    def _of_coefficients(self, lags: int, size: int, count: int) -> tuple[Floats, Floats]:
        """Means by equation and regressor, and variances over `γ` by regressor."""
        variances = np.full(count, self.deterministic_variance)
        variances[1 : 1 + size * lags] = np.arange(1.0, lags + 1).repeat(size) ** -self.lag_decay
        return self.own_lag * np.eye(size, count, k=1), variances

    def _of_transitions(self, regimes: int) -> Floats:
        """The Dirichlet weights."""
        return 1 + (self.duration * max(regimes - 1, 1) - 1) * np.eye(regimes)
