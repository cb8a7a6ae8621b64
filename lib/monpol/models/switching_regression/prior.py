"""The prior of the switching regression."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Self

import numpy as np

from monpol.data.checks import one_of, real_number
from monpol.kernels.jit import Floats
from monpol.models.prior import Prior, not_negative, pair
from .kernels.ssvs import Mixture

INTERCEPT = "intercept"
PARTS = ("zero in both", "free in both", "same in both", "zero in regime 2", "zero in regime 1")

# By component and regime, the values that are not zero.
_NOT_ZERO = np.array([[0, 0], [1, 1], [1, 1], [1, 0], [0, 1]], bool)
_SAME = np.array([[part == "same in both"] * 2 for part in PARTS])
_WEIGHTS = (1 / 4, 1 / 12, 1 / 2, 1 / 12, 1 / 12)
_NEVER_ZERO = (0, 1 / 4, 3 / 4, 0, 0)  # A switch is as likely as under `_WEIGHTS`.
_OFFSET = 0.02  # of the residual variance


@dataclass(frozen=True, kw_only=True)
class SwitchingRegressionPrior(Prior):
    r"""The prior of `SwitchingRegression`. `SwitchingRegressionPrior.paper()` is Check's Table 2.

    It is a stochastic search variable selection (SSVS) prior {cite:p}`george1993`. A coefficient's
    two values come from a mixture of five normals: zero in both regimes, free in both, the same in
    both, zero in regime 2 only, and zero in regime 1 only. Its sizes are multiples of $se$, the
    coefficient's standard error by least squares without switching, so it follows the data's units.

    - `centred`: whether levels are made not to matter. The intercept's prior is then for the fitted
      value at the regressors' means, and a free value is centred on the least-squares estimate. In
      the paper the regressors are taken as they are, and a free value is centred on zero.
    - `weights`: $p_1$ to $p_5$, the prior probabilities of the five components. The paper has 1/4,
      1/12, 1/2, 1/12 and 1/12. So has the default, but its intercept is never zero, since that
      would depend on the level of `y`: it is free with probability 1/4, and else the same.
    - `weights_for`: other weights for the coefficients that it names.
    - `zero_scale`, `free_scale`: $c_0$, $c_1$. A zero and a free value are normal, with the
      standard deviations $c_0 \, se$ and $c_1 \, se$. By default $c_1$ is the root of the number of
      dates, which gives the prior the weight of one observation. The paper has 15.
    - `same_slack`: $ε$. Values that are the same have the correlation $1 - ε$ and the standard
      deviation $c_1 \, se$, around the least-squares estimate.
    - `staying`: the beta prior of the probability that a regime lasts another period.

    The paper gives no prior for stochastic volatility, so this part is ours. $s^2$ is the
    least-squares residual variance.

    - `first_log_variance`: the variance of $h_1$, whose mean is $\log s^2$.
    - `step_shape`, `step_scale`: $Q$, the variance of the innovations to $h$, is inverse gamma.
    - `variance_shape`, `variance_scale`: a constant variance over $s^2$ is inverse gamma. Zeros
      give the paper's improper prior.
    - `offset`: a soft floor for the variance, in the squared units of `y`. The prior gains the
      factor $\exp(-\text{offset} / 2σ^2)$ at each date, which is what adding `offset` to each
      squared error does. It keeps a quiet spell from outweighing all other dates, and lets `y` stay
      constant for a time. Under stochastic volatility it is by default 2 percent of the typical
      residual variance, which is the median of those in short stretches of the sample. The paper
      has none.

    >>> import monpol
    >>> never_switches = {"lagged rate": (0, 0, 1, 0, 0)}
    >>> prior = monpol.SwitchingRegressionPrior.paper(weights_for=never_switches)
    >>> prior.free_scale
    15.0
    """

    centred: bool = True
    weights: Sequence[float] | None = None
    weights_for: Mapping[str, Sequence[float]] = field(default_factory=dict)
    zero_scale: float = 0.1
    free_scale: float | None = None
    same_slack: float = 1e-5
    staying: tuple[float, float] = (4.2, 1.05)
    first_log_variance: float = 4.0
    step_shape: float = 2.0
    step_scale: float = 0.05
    variance_shape: float = 0.0
    variance_scale: float = 0.0
    offset: float | None = None

    _PAPER: ClassVar = {"centred": False, "weights": _WEIGHTS, "free_scale": 15.0, "offset": 0.0}

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.zero_scale >= (self.free_scale or np.inf) or not 1e-10 <= self.same_slack < 1:
            raise ValueError(
                "zero_scale must be below free_scale, and same_slack between 1e-10 and 1."
            )

    def _checked(self, name: str, value: Any) -> Any:
        match name:
            case "weights":
                return _five_weights(name, value)
            case "weights_for" if isinstance(value, Mapping):
                return {str(k): _five_weights(f"{name}[{k!r}]", one) for k, one in value.items()}
            case "weights_for":
                raise ValueError(f"{name} must be a dict from a coefficient's name to its weights.")
            case "staying":
                return pair(name, value, "(4.2, 1.05)")
            case "variance_shape" | "variance_scale" | "offset":
                return not_negative(name, value)
        return real_number(name, value, above=0)

    def _adapted(self, residuals: Floats, regressors: Floats, stochastic: bool) -> Self:
        """From the least-squares fit."""
        prior = self
        if self.weights is None:
            prior = replace(self, weights_for={INTERCEPT: _NEVER_ZERO, **self.weights_for})
        offset = _OFFSET * _typical_variance(residuals, regressors) if stochastic else 0.0
        return prior._filled(weights=_WEIGHTS, free_scale=len(residuals) ** 0.5, offset=offset)

    def _mixture(self, names: list[str], t_statistics: Floats) -> Mixture:
        """For a coefficient less its least-squares estimate, in standard errors."""
        for name in self.weights_for:
            one_of("coefficient", name, names)
        zero, free, link = self.zero_scale**2, self._number("free_scale") ** 2, 1 - self.same_slack
        covariances = [
            np.diag([zero, zero]),
            np.diag([free, free]),
            free * np.array([[1, link], [link, 1]]),
            np.diag([free, zero]),
            np.diag([zero, free]),
        ]
        return Mixture(
            weights=np.array([self.weights_for.get(name, self.weights) for name in names]),
            means=np.multiply.outer(-t_statistics, ~(_NOT_ZERO if self.centred else _SAME)),
            precisions=np.linalg.inv(np.array(covariances)),
        )


def _typical_variance(residuals: Floats, regressors: Floats) -> float:
    """The median over short stretches, each with coefficients of its own.

    A large switch or a few outliers would inflate the whole sample's. A stretch that can be fitted
    exactly, as at a lower bound, does not count.
    """
    dates, count = regressors.shape
    variances = []
    for rows in np.array_split(np.arange(dates), max(dates // (count + 12), 1)):
        estimates, _, rank, _ = np.linalg.lstsq(regressors[rows], residuals[rows], 1e-8)
        left = residuals[rows] - regressors[rows] @ estimates
        variances.append(left @ left / (len(rows) - rank))
    inexact = [one for one in variances if one > 1e-12 * residuals.var()]
    return float(np.median(inexact or [residuals.var()]))


def _five_weights(name: str, weights: Sequence[float]) -> tuple[float, ...]:
    if np.shape(weights) == (len(PARTS),):
        values = tuple(real_number(name, one) for one in weights)
        if min(values) >= 0 and abs(sum(values) - 1) < 1e-6:
            return values
    raise ValueError(
        f"{name} must be five probabilities that sum to 1 ({', '.join(PARTS)}), not {weights!r}."
    )
