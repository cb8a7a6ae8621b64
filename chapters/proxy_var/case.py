# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # One specification
#
# This short notebook, which is no page of the book, fits a single US model, with the main choices
# as parameters. The [robustness sweeps](robustness.ipynb) execute it once for each of their rows.
# It is also the quickest way to try a choice of your own:
#
# ```console
# monpol run proxy_var/case -p relevance switching -p lags 6
# ```

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1
relevance = "random_walk"  # constant, random_walk or switching
instrument = "benchmark"  # with the paper's data: ff4, mar or bauer_swanson
lags = 12
noise_shape = 1.0  # the noise's variance is IG(noise_shape, noise_scale)
noise_scale = 0.1
drift_scale = 0.01  # the scale of the half-Cauchy prior
half_cauchy_on = "kappa"  # kappa or root_kappa

# %%
import pandas as pd

import monpol
from helpers import datasets
from helpers import figures as draw
from helpers.estimates import HORIZON, Estimates, by_model
from monpol.compendium import Run, show

run = Run(profile, dataset, downloads=[datasets.US_FILE])
effort = run.effort(
    seed,
    smoke={"draws": 50, "burn": 50},
    quick={"draws": 2000, "burn": 2000, "thin": 2},
    paper={"draws": 10_000, "burn": 5000, "thin": 5},
)

# %%
us = datasets.united_states(run)
prior = monpol.ProxyPrior.paper(
    noise_shape=noise_shape,
    noise_scale=noise_scale,
    drift_scale=drift_scale,
    half_cauchy_on=half_cauchy_on,
)
model = monpol.ProxySVAR(
    us.data,
    us.instrument(instrument),
    lags,
    relevance,
    **datasets.AS_IN_THE_PAPER | {"prior": prior},
)
posterior = model.sample(**effort)

name = relevance.replace("_", " ")
estimates = Estimates.of({name: posterior})

# %% tags=["hide-input"]
show(
    draw.responses(estimates, [name]),
    "Responses to a tightening of one standard deviation: medians and 68 "
    "percent credible intervals.",
    alt="The four variables' responses over 48 months.",
)

# %% tags=["hide-input"]
show(
    draw.paths(estimates, [name]),
    "Relevance and reliability: medians and 68 percent credible intervals.",
    alt="The instrument's relevance and reliability, by month.",
)

# %% [markdown]
# These numbers make up the notebook's row in a sweep's table.

# %%
prices = estimates.response(name).loc[HORIZON]
ess, r_hat = by_model({name: posterior}).loc[name]
results = {
    "first_stage_f": model.first_stage_f(),
    "rate_on_impact": estimates.response(name, "rate").loc[0, "median"],
    "first_year_cpi": estimates.first_year_cpi(name),
    "cpi_48_lower": prices["lower"],
    "cpi_48": prices["median"],
    "cpi_48_upper": prices["upper"],
    "median_reliability": estimates.path(name)["median"].median(),
    "share_reliable": (estimates.path(name)["median"] > 0.5).mean(),
    "share_irrelevant": (posterior.probability_irrelevant() >= 0.5).mean(),
    "ess_bulk": ess,
    "r_hat": r_hat,
}
run.report(**results)
if relevance == "random_walk":
    run.report(peak=estimates.peak(name))
pd.Series(results).round(3).to_frame("value")
