"""The choices of the authors' replication package, each imitated with a correct sampler."""

from dataclasses import dataclass

import numpy as np
import pandas as pd
import xarray as xr

import monpol
from monpol.compendium import Run
from .datasets import AS_IN_THE_PAPER
from .estimates import HORIZON

SWITCHING_VARIANCES = (0.001, 10.0)


@dataclass(frozen=True)
class Package:
    """Which of its choices to take."""

    priors: bool
    count: bool
    switching_priors: bool

    def model(
        self, data: pd.DataFrame, instrument: pd.Series, lags: int, relevance: str
    ) -> monpol.ProxySVAR:
        options = {}
        if self.priors:
            options |= {"noise_scale": 0.04, "half_cauchy_on": "root_kappa"}
        if self.switching_priors and relevance == "switching":
            options["noise_scale"] = 0.001
        if self.count:  # Two observations too many add one to the inverse gamma's shape.
            options["noise_shape"] = 1 + (len(data) - lags - 1 - instrument.count()) / 2
        prior = monpol.ProxyPrior.paper(**options)
        return monpol.ProxySVAR(
            data, instrument, lags, relevance, **AS_IN_THE_PAPER | {"prior": prior}
        )

    def switching_cpi(self, posterior: monpol.ProxyPosterior) -> tuple[float, float]:
        """The median CPI response after four years, and the weights' effective share of draws."""
        variances = SWITCHING_VARIANCES if self.switching_priors else (1.0, 1.0)
        weights = importance_weights(posterior.draws.regime_relevance, variances).ravel()
        prices = posterior.irf(HORIZON).sel(response="cpi", horizon=HORIZON).to_numpy().ravel()
        median = np.quantile(prices, 0.5, weights=weights, method="inverted_cdf")
        return median, weights.mean() ** 2 / np.mean(weights**2)


def importance_weights(levels: xr.DataArray, variances: tuple[float, float]) -> np.ndarray:
    """From standard normal priors of the regimes' `β` to these variances, in either order."""
    squares, extra = levels.transpose(..., "regime").to_numpy() ** 2, 1 / np.array(variances) - 1
    return np.exp(-squares @ extra / 2) + np.exp(-squares @ extra[::-1] / 2)


def report_as_emulated(run: Run) -> None:
    """For the scorecard: the recorded row that takes all of the package's choices."""
    cells = run.on_record("proxy_var/sweep_package")  # So named, it brings no banner.
    row = cells[cells.priors & cells["count"] & cells.switching_priors].iloc[0]
    run.report(**row.dropna().add_suffix("_emulated"))
