"""The prior of the TVP-SVAR."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, ClassVar, Self

import numpy as np
import pandas as pd

from monpol.data.checks import real_number
from monpol.kernels.jit import Floats
from monpol.models.prior import Prior, by_variable, not_negative, number_or_numbers, true_or_false
from monpol.models.regressors import regression, residuals, small_offsets, standardised

ESTIMATE = "estimate"
# Each prior scale, and the half-Cauchy scale of its square root where it is estimated.
DRIFTS = {
    "coefficient_drift": 1.0,
    "contemporaneous_drift": 0.1,
    "unmixing_drift": 0.1,
    "volatility_drift": 0.1,
}
# The 5 percent critical value of `T (1 - ρ)` for a unit root, with an intercept (Fuller 1976).
_DICKEY_FULLER = 14.1


@dataclass(frozen=True, kw_only=True)
class TimeVaryingPrior(Prior):
    r"""The prior of `TimeVaryingSVAR`. `TimeVaryingPrior.paper()` is Pérez Forero's Table 1.

    Each path starts from a normal around its estimate in the training sample. For the lag
    coefficients its covariance is $V$, that of least squares. For the structural parameters and the
    logarithms of the shocks' standard deviations, it is the identity.

    Each of the four `_drift` scales $k^2$ is by default `"estimate"`. Then $k$ is half-Cauchy, with
    the scale 1 for the lag coefficients and 0.1 for the others {cite:p}`amir-ahmadi2020`. The
    coefficients then drift independently, each by steps of its own standard deviation $s$, under
    the horseshoe prior {cite:p}`carvalho2010`. So a few may move much, and the rest hardly at all.

    - For a structural parameter, $s$ is half-Cauchy with the scale $k$.
    - For the lag coefficients each structural equation has its own $k$, and $s$ is half-Cauchy with
      the scale $k / T$, over $T$ dates. That is in the equations of a VAR with constant parameters
      on all the data, with shocks of variance one and orthonormal regressors.

    A scale that is a number sets the paper's prior, in which the covariances of the random walks'
    steps are inverse Wishart. The paper has 0.00005, 0.1, 0.1 and 0.0001.

    - `coefficient_drift`: $k_Q^2$. $Q$ has the scale $k_Q^2 V$. Its degrees of freedom are the
      length of the training sample, or two more than the number of coefficients if that is larger.
      For Primiceri's (2005) convention, multiply $k_Q^2$ by that length.
    - `contemporaneous_drift`, `unmixing_drift`: $k_{Sa}^2$, $k_{Sc}^2$. The scale of $S_a$ or $S_c$
      is that times $I$, with one more degree of freedom than there are parameters.
    - `volatility_drift`: $k_W^2$. Each $W_i$ is inverse gamma, with that scale and the shape 1/2.
    - `correlated`: whether estimated scales too are those of the inverse Wishart priors, in place
      of the horseshoe. `paper()` sets it. Such chains mix tens of times more slowly.
    - `stable`: whether to rule out lag coefficients that are explosive at any date, as the paper
      does. By default they are ruled out unless the data may have a unit root, by Dickey and
      Fuller's rule for the largest root of the least-squares VAR.
    - `scales`: a number for all variables, or for each, in order or by name. The structural
      parameters' prior is for each variable divided by its scale. By default that is the standard
      deviation of its least-squares residuals. The paper has 1.
    - `offset`: a soft floor for the shocks' variances, for all or for each variable's own. The
      prior gains the factor $\exp(-\text{offset} / 2σ^2)$ for each shock and date, which is what
      adding `offset` to each squared shock does in Primiceri's sampler. It is in the squared units
      of the `scales` that you give, or else of the data. Without one, a structure that drifts fast
      can absorb a small shock, and a series that stands still can have no variance. By default it
      is a thousandth of the variance of the part of that variable's residual which the other
      residuals leave unexplained. The paper has none.
    - `signs`: by name, the structural parameters that are positive (1) or negative (-1) at every
      date, such as `{"g": 1}`. `training_estimates()` has the names.

    Stability, the offset and the signs truncate or reweight the joint prior of all the parameters.

    >>> import monpol
    >>> monpol.TimeVaryingPrior().volatility_drift
    'estimate'
    >>> monpol.TimeVaryingPrior.paper().volatility_drift
    0.0001
    """

    coefficient_drift: float | str = ESTIMATE
    contemporaneous_drift: float | str = ESTIMATE
    unmixing_drift: float | str = ESTIMATE
    volatility_drift: float | str = ESTIMATE
    correlated: bool = False
    stable: bool | None = None
    scales: float | Sequence[float] | Mapping[str, float] | None = None
    offset: float | Sequence[float] | Mapping[str, float] | None = None
    signs: Mapping[str, int] = field(default_factory=dict)

    _PAPER: ClassVar = {
        "coefficient_drift": 0.5e-4,
        "contemporaneous_drift": 0.1,
        "unmixing_drift": 0.1,
        "volatility_drift": 1e-4,
        "correlated": True,
        "stable": True,
        "scales": 1.0,
        "offset": 0.0,
    }

    def _checked(self, name: str, value: Any) -> Any:
        match name:
            case "stable":
                return true_or_false(name, value)
            case "signs":
                return _checked_signs(value)
            case "offset" if np.isscalar(value):
                return not_negative(name, value)
            case "scales" | "offset":
                return number_or_numbers(name, value)
        if isinstance(value, str) and value != ESTIMATE:
            raise ValueError(f'{name} must be a number or "estimate", not {value!r}.')
        return value if isinstance(value, str) else real_number(name, value, above=0)

    def _adapted(self, data: pd.DataFrame, lags: int, terms: Floats) -> Self:
        errors = residuals(data.to_numpy(), lags, terms)
        prior = self._filled(scales=errors.std(axis=0), stable=_is_stationary(data, lags, terms))
        scales = by_variable("scales", prior.scales, data.columns)
        if self.offset is None:
            return prior._filled(offset=small_offsets(errors / scales))
        if self.scales is None and self.offset:
            offsets = by_variable("offset", self.offset, data.columns)
            return replace(prior, offset=tuple(offsets / scales**2))
        return prior


def _is_stationary(data: pd.DataFrame, lags: int, terms: Floats) -> bool:
    values, width = standardised(data.to_numpy()), data.shape[1] * lags
    y, regressors = regression(values, lags, standardised(terms))
    estimates = np.linalg.lstsq(regressors, y)[0]
    companion = np.vstack([estimates[1 : 1 + width].T, np.eye(width - data.shape[1], width)])
    return bool(len(y) * (1 - np.abs(np.linalg.eigvals(companion)).max()) > _DICKEY_FULLER)


def _checked_signs(signs: Any) -> dict[str, int]:
    if not isinstance(signs, Mapping | pd.Series):
        raise ValueError(f'signs must be a dict, such as {{"g": 1}}, not {signs!r}.')
    for name, sign in signs.items():
        if isinstance(sign, bool) or sign not in (1, -1):
            raise ValueError(f"The sign of {name!r} must be 1 or -1, not {sign!r}.")
    return {str(name): int(sign) for name, sign in signs.items()}
