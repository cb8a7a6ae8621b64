"""Each sampler at its paper's size: the model, the length of its chain, and its peer."""

import contextlib
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import peers
import waits

import monpol
from monpol.compendium import Run
from monpol.data.bundled import BUNDLED, MONTHLY
from monpol.data.downloads import registry

sys.path.append(str(Path(__file__).parents[1]))
from chapters.policy_stance.helpers import datasets as stance_data
from chapters.policy_stance.helpers import estimates as stance_estimates
from chapters.policy_stance.helpers import specification as stance_model
from chapters.proxy_var.helpers import datasets as proxy_data
from chapters.switching_var.helpers import datasets as switching_data
from chapters.switching_var.helpers import estimates as switching_estimates
from chapters.switching_var.helpers import specification as switching_models
from chapters.taylor_rule.helpers import datasets as taylor_data
from chapters.taylor_rule.helpers import estimates as taylor_estimates
from chapters.time_varying_identification.helpers import datasets as rules_data
from chapters.time_varying_identification.helpers import estimates as rules_estimates
from chapters.time_varying_identification.helpers import specification as rules_model


@dataclass(frozen=True)
class Case:
    model: Any
    dataset: str
    schedule: dict[str, int]
    peer: Callable[[], peers.Timing]
    slowest: Callable[[Any], float]  # the least effective sample of what the chapter shows


def proxy() -> Case:
    run = _run([proxy_data.US_FILE])
    if run.dataset == "paper":
        us = proxy_data.paper_us(registry()[proxy_data.US_FILE].fetch())
        data, instrument = us.data, us.instrument()
    else:
        us = proxy_data.bundled_us(BUNDLED / MONTHLY)
        data, instrument = us.data[:396], us.instrument()[-258:]

    def slowest(posterior: Any) -> float:
        posterior.draws = posterior.draws[["impact", "noise_sd", "relevance"]]
        return posterior.summary().ess_bulk.min()

    return Case(
        monpol.ProxySVAR(data, instrument, 12, "random_walk", **proxy_data.AS_IN_THE_PAPER),
        run.dataset,
        {"draws": 100_000, "burn": 1000, "thin": 1},
        lambda: peers.var_fit(data, 12),
        slowest,
    )


def switching() -> Case:
    run = _run(switching_data.DOWNLOADS)
    fred_md = registry()[switching_data.FRED_MD].fetch() if run.dataset == "paper" else None
    quarterly = BUNDLED / "us_quarterly.csv"
    data, _ = switching_data.united_states(BUNDLED / MONTHLY, quarterly, fred_md)
    return Case(
        switching_models.build(data, "B1", "two_variances"),
        run.dataset,
        {"draws": 50_000, "burn": 1000, "thin": 20},
        lambda: peers.dynare(data, switching_models.pattern("B1")),
        lambda posterior: switching_estimates.slowest(posterior)["smallest bulk ESS"].min(),
    )


def regression() -> Case:
    run = _run(taylor_data.DOWNLOADS)
    with contextlib.redirect_stdout(None):
        sources = taylor_data.Sources(run, taylor_estimates.TREND["quick"] | {"seed": 1})
        rule = sources.rule("constant", "bounded")
    return Case(
        rule.model(),
        run.dataset,
        {"draws": 10_000, "burn": 5000, "thin": 50},
        lambda: peers.regime_smoother(rule.rate, rule.regressors),
        lambda posterior: taylor_estimates.checks(posterior)["ess_bulk"],
    )


def drifting() -> Case:
    data = stance_data.united_states(BUNDLED / MONTHLY)

    def slowest(posterior: Any) -> float:
        gaps = stance_estimates.episodes(stance_estimates.stance(posterior, data))
        return stance_estimates.diagnostics(posterior, gaps).ess_bulk.min()

    return Case(
        monpol.TimeVaryingSVAR(
            data, 2, stance_model.form(), 120, prior=stance_model.prior("g"), outliers=False
        ),
        "paper",
        {"draws": 1000, "burn": 1000, "thin": 20},
        lambda: peers.r_package("bvarsv", data),
        slowest,
    )


def primiceri() -> Case:
    """Inflation, unemployment and a short rate, under the nearest that we have to his prior."""
    months, quarters = monpol.us_series(), monpol.us_series("quarterly")
    data = months[["UNRATE", "FEDFUNDS"]].groupby(months.index.asfreq("Q")).mean()
    data.insert(0, "inflation", 100 * np.log(quarters.GDPDEF).diff(4))
    data, schedule = data[:"2007"], {"draws": 2000, "burn": 2000, "thin": 4}
    prior = monpol.TimeVaryingPrior.paper(
        coefficient_drift=40 * 0.01**2, contemporaneous_drift=0.001, offset=0.001, stable=False
    )
    model = monpol.TimeVaryingSVAR(data, 2, training=40, prior=prior)
    peer = partial(peers.tvp_var, "bvarsv", data, 40, **schedule)
    return Case(model, "bundled", schedule, peer, _slowest_of_a_reduced_form)


def estimated_drift(package: str, variables: int) -> Case:
    """A plain call, beside a package with its own default prior."""
    data, schedule = waits.quarterly(variables), {"draws": 1000, "burn": 1000, "thin": 5}
    model = monpol.TimeVaryingSVAR(data, 2, training=60)
    peer = partial(peers.tvp_var, package, data, 60, **schedule)
    return Case(model, "bundled", schedule, peer, _slowest_of_a_reduced_form)


def _slowest_of_a_reduced_form(posterior: Any) -> float:
    draws = posterior.draws[["intercept", "coefficients"]]
    variances = (posterior.irf(0, dates=draws.date) ** 2).sum(["shock", "horizon"])
    return monpol.diagnostics(draws.assign(variances=variances)).ess_bulk.min()


def selecting(history: str = "") -> Case:
    run = _run(rules_data.downloads())
    with contextlib.redirect_stdout(None):
        data = rules_data.read(run)

    def slowest(posterior: Any) -> float:
        effects = rules_estimates.Effects.of(posterior, data)
        return rules_estimates.worst_diagnostics(posterior, effects)["ess_bulk"]

    rules = {"R": rules_model.candidates(data.columns)}
    prior = monpol.TimeVaryingIdentificationPrior.paper()
    regimes = rules_model.history(history, data) if history else None
    return Case(
        monpol.TimeVaryingIdentificationSVAR(
            data, 6, rules, history=regimes, prior=prior, least_dates=0, outliers=False
        ),
        run.dataset,
        {"draws": 4000, "burn": 2000, "thin": 10}
        if history
        else {"draws": 2000, "burn": 20_000, "thin": 40},
        lambda: peers.r_package("bsvarTVPs", data),
        slowest,
    )


CASES = {
    "ProxySVAR": proxy,
    "MarkovSwitchingSVAR": switching,
    "SwitchingRegression": regression,
    "TimeVaryingSVAR": drifting,
    "Primiceri's model": primiceri,
    "TVP-SVAR, default prior, 3 variables": lambda: estimated_drift("bvarsv", 3),
    "TVP-SVAR, default prior, 5 variables": lambda: estimated_drift("shrinkTVPVAR", 5),
    "TimeVaryingIdentificationSVAR": selecting,
    "TVI-SVAR, fixed history": lambda: selecting("paper"),
}


def _run(downloads: Sequence[str]) -> Run:
    with contextlib.redirect_stdout(None):
        return Run("paper", "auto", downloads)
