"""The posterior of the proxy SVAR."""

import numpy as np
import pandas as pd
import xarray as xr
from numpy.random import Generator

from monpol.analysis.futures import Future, SwitchingFuture
from monpol.analysis.reduced_form import joined_rows
from monpol.kernels.jit import Floats
from monpol.models.posterior import DRAWS_AT_ONCE
from monpol.models.var_posterior import VARPosterior
from .kernels.gibbs import density_at_zero
from .kernels.relevance import Instrument
from .prior import ProxyPrior

_DRAWS_AT_ONCE = 2000


class ProxyPosterior(VARPosterior):
    """What `ProxySVAR.sample` returns. Besides chain and draw, its `draws` have:

    | name | dimensions | the paper's | under |
    |---|---|---|---|
    | `intercept` | equation | $c$ | |
    | `coefficients` | lag, equation, variable | $A_l$ | |
    | `exogenous` | equation, term | | such regressors |
    | `covariance` | equation, variable | $ΣΣ'$ | |
    | `impact` | response | the policy column of $Σ$ | |
    | `noise_sd` | | $σ_m$ | |
    | `instrument_mean` | | | all but `instrument_mean=False` |
    | `relevance` | date, unless it is constant | $β_t$ | |
    | `drift_sd`, `kappa` | | $σ_w$, $κ$ | `"random_walk"` |
    | `regime_relevance`, `staying` | regime | $β_1$, $β_2$; $p_{11}$, $p_{22}$ | `"switching"` |
    | `regime_path` | date | $s_t$ | `"switching"` |

    The dates run from the instrument's first value to its last. In each draw, regime 2 is the one
    whose $β$ is further from zero. The one identified shock has the name of the first variable,
    which it raises.
    """

    _model = "ProxySVAR"

    def reliability(self) -> xr.DataArray:
        r"""The share of the instrument's variance due to the shock, by chain, draw and date.

        $$ρ_t = \frac{β_t^2}{β_t^2 + σ_m^2}$$

        This is the squared correlation of the two. Source: {cite:t}`mertens2013` for a constant
        relevance, and {cite:t}`amir-ahmadi2022` for one that changes.

        >>> import monpol
        >>> us = monpol.us_series().loc["1990":"2019"]
        >>> model = monpol.ProxySVAR(us[["GS1", "UNRATE"]], us.JK_POLICY, lags=2)
        >>> posterior = model.sample(200, burn=200, seed=1)
        >>> list(monpol.bands(posterior.reliability()))
        ['lower', 'median', 'upper']
        """
        signal = self.draws.relevance**2
        share = (signal / (signal + self.draws.noise_sd**2)).broadcast_like(self.draws.date)
        return share.transpose("chain", "draw", "date").rename("reliability")

    def probability_irrelevant(self) -> pd.Series:
        r"""The probability that the instrument is irrelevant, as a Series by date.

        It weighs $β_t = 0$ against $β_t ≠ 0$ at even prior odds. The Bayes factor $B_t$ is the
        Savage–Dickey ratio of the posterior to the prior density at zero:

        $$\Pr(β_t = 0 \mid y, m) = \frac{B_t}{1 + B_t}, \qquad
        B_t = \frac{p(β_t = 0 \mid y, m)}{p(β_t = 0)}$$

        Like every Bayes factor, it depends on the prior: the wider that is, the likelier is zero.
        Source: {cite:t}`koop2010`.

        >>> import monpol
        >>> us = monpol.us_series().loc["1990":"2019"]
        >>> model = monpol.ProxySVAR(us[["GS1", "UNRATE"]], us.JK_POLICY, lags=2)
        >>> posterior = model.sample(200, burn=200, seed=1)
        >>> irrelevant = posterior.probability_irrelevant()
        >>> print(irrelevant.index[-1], irrelevant.between(0, 1).all())
        2019-12 True
        """
        prior = ProxyPrior._saved(self._settings["prior"])
        dates = self.draws.sizes["date"]
        steps = np.arange(1, dates + 1) if "drift_sd" in self.draws else np.zeros(1)
        factor = self._density_at_zero(prior) / prior._density_at_zero(steps)
        return pd.Series(factor / (1 + factor), self._dates(), name="probability_irrelevant")

    def _density_at_zero(self, prior: ProxyPrior) -> Floats:
        instrument = as_instrument(self._observed.instrument.sel(date=self.draws.date).to_numpy())
        total, variance = np.zeros(self.draws.sizes["date"]), prior._for_kernel().variance
        at_once = DRAWS_AT_ONCE if "gaps" in self.draws else _DRAWS_AT_ONCE
        for chain in range(self.draws.sizes["chain"]):
            for first in range(0, self.draws.sizes["draw"], at_once):
                draws = self.draws.isel(chain=chain, draw=slice(first, first + at_once))
                shocks = self._policy_shocks(draws)
                drift = draws.drift_sd.to_numpy() ** 2 if "drift_sd" in draws else np.empty(0)
                paths = np.zeros(shocks.shape, np.int64)
                if "regime_path" in draws:
                    paths += draws.regime_path.to_numpy() - 1
                noise = draws.noise_sd.to_numpy() ** 2
                means = draws.get("instrument_mean", 0 * draws.noise_sd).to_numpy()
                total += density_at_zero(instrument, shocks, means, noise, variance, drift, paths)
        return total / (self.draws.sizes["chain"] * self.draws.sizes["draw"])

    def _policy_shocks(self, draws: xr.Dataset) -> Floats:
        """The shock by draw and date: `impact' covariance⁻¹` times the VAR's residuals."""
        y, regressors = self._regression(draws)
        dates = self._explained_dates().get_indexer(draws.get_index("date"))
        weights = np.linalg.solve(draws.covariance.to_numpy(), draws.impact.to_numpy()[..., None])
        on_regressors = (weights * joined_rows(draws)).sum(axis=1)
        if y.ndim > 2:
            return (y @ weights - regressors @ on_regressors[..., None])[:, dates, 0]
        return weights[..., 0] @ y[dates].T - on_regressors @ regressors[dates].T

    def _shock_names(self) -> list[str]:
        return list(self.draws.get_index("response")[:1])

    def _equations(self, draws: xr.Dataset) -> tuple[Floats, Floats]:
        return joined_rows(draws)[:, None], _impacts(draws)[:, None]

    def _future(self, rng: Generator, draws: xr.Dataset, origin: int, regime: int | None) -> Future:
        count = draws.sizes["draw"]
        return SwitchingFuture(
            *self._equations(draws), np.ones((count, 1, 1)), np.zeros(count, int)
        )


def _impacts(draws: xr.Dataset) -> Floats:
    """A root of the covariance whose first column is the shock's. The others have no meaning."""
    lower, impact = np.linalg.cholesky(draws.covariance.to_numpy()), draws.impact.to_numpy()
    rotation, length = np.linalg.qr(np.linalg.solve(lower, impact[..., None]), "complete")
    return lower @ rotation * np.sign(length[..., :1, :])


def as_instrument(values: Floats) -> Instrument:
    """The kernels' form of a series that has NaN in its gaps."""
    return Instrument(np.nan_to_num(values), np.isfinite(values).astype(float))
