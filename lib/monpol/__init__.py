"""Bayesian models of changing monetary policy.

The public names are those in `__all__` here, in `monpol.plots` and in `monpol.compendium`.
Everything else is internal.
"""

from importlib import import_module
from types import ModuleType

from monpol.analysis.bands import bands
from monpol.analysis.convergence import ConvergenceWarning, diagnostics
from monpol.analysis.identification import check_identification
from monpol.data.bundled import fed_chair, us_series
from monpol.data.reader.series import read_series
from monpol.data.shadow_rate import read_shadow_rate
from monpol.models.bounded_trend.model import BoundedTrend
from monpol.models.bounded_trend.posterior import BoundedTrendPosterior
from monpol.models.bounded_trend.prior import BoundedTrendPrior
from monpol.models.markov_switching_svar.model import MarkovSwitchingSVAR
from monpol.models.markov_switching_svar.posterior import MarkovSwitchingPosterior
from monpol.models.markov_switching_svar.prior import MarkovSwitchingPrior
from monpol.models.posterior import Posterior, load
from monpol.models.proxy_svar.model import ProxySVAR
from monpol.models.proxy_svar.posterior import ProxyPosterior
from monpol.models.proxy_svar.prior import ProxyPrior
from monpol.models.signed_posterior import SignedPosterior
from monpol.models.switching_regression.model import SwitchingRegression
from monpol.models.switching_regression.posterior import RegressionPosterior
from monpol.models.switching_regression.prior import SwitchingRegressionPrior
from monpol.models.time_varying_identification.model import TimeVaryingIdentificationSVAR
from monpol.models.time_varying_identification.posterior import TimeVaryingIdentificationPosterior
from monpol.models.time_varying_identification.prior import TimeVaryingIdentificationPrior
from monpol.models.time_varying_svar.linear_form import LinearForm
from monpol.models.time_varying_svar.model import TimeVaryingSVAR
from monpol.models.time_varying_svar.posterior import TimeVaryingPosterior
from monpol.models.time_varying_svar.prior import TimeVaryingPrior
from monpol.models.var_data import select_lags

__all__ = [
    "BoundedTrend",
    "BoundedTrendPosterior",
    "BoundedTrendPrior",
    "ConvergenceWarning",
    "LinearForm",
    "MarkovSwitchingPosterior",
    "MarkovSwitchingPrior",
    "MarkovSwitchingSVAR",
    "Posterior",
    "ProxyPosterior",
    "ProxyPrior",
    "ProxySVAR",
    "RegressionPosterior",
    "SignedPosterior",
    "SwitchingRegression",
    "SwitchingRegressionPrior",
    "TimeVaryingIdentificationPosterior",
    "TimeVaryingIdentificationPrior",
    "TimeVaryingIdentificationSVAR",
    "TimeVaryingPosterior",
    "TimeVaryingPrior",
    "TimeVaryingSVAR",
    "bands",
    "check_identification",
    "diagnostics",
    "fed_chair",
    "load",
    "plots",
    "read_series",
    "read_shadow_rate",
    "select_lags",
    "us_series",
]


def __getattr__(name: str) -> ModuleType:
    # matplotlib is slow to import, so `monpol.plots` waits until it is asked for.
    if name == "plots":
        return import_module("monpol.plots")
    raise AttributeError(f"module 'monpol' has no attribute {name!r}")
