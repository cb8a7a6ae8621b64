# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The paper under its replication package's choices
#
# This notebook repeats every fit to the US and UK data, with some or all of the choices of the
# authors' package. It is one row of the sweep that the [robustness page](robustness.ipynb) shows,
# and without the paper's data it only fits the three models to the bundled US series.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1
priors = False  # IG(1, 0.04) for the noise, and the half-Cauchy on √κ
count = False  # the noise's draw counts the VAR's observations
switching_priors = False  # the switching model's own priors

# %%
import pandas as pd

from helpers import datasets, measures
from helpers.estimates import Estimates, checks
from helpers.replication_package import Package
from monpol.compendium import Run

run = Run(profile, dataset, downloads=[datasets.US_FILE, datasets.UK_FILE])
effort = run.effort(
    seed,
    smoke={"draws": 50, "burn": 50},
    quick={"draws": 2000, "burn": 2000, "thin": 2},
    paper={"draws": 5000, "burn": 5000, "thin": 10},
)
package = Package(priors, count, switching_priors)
us = datasets.united_states(run)
laws = {"constant": "constant", "random walk": "random_walk"}


def fit(series, law="random_walk", data=us.data, lags=12):
    # Under its own priors the switching model passes slowly between two modes.
    longer = 20 if switching_priors and law == "switching" else 1
    sizes = effort | {"thin": longer * effort.get("thin", 1)}
    return package.model(data, series, lags, law).sample(**sizes)


# %%
instrument = us.instrument()
fits = {name: fit(instrument, law) for name, law in laws.items()}
informative = fits["random walk"].probability_irrelevant() < 0.5
fits["switching"] = fit(instrument, "switching")
# As in the lecture, these experiments need the futures surprises.
if run.dataset == "paper":
    fits |= {
        "informative months": fit(instrument.where(informative, 0)),
        "other months": fit(instrument.where(~informative, 0)),
        "purged": fit(datasets.purge(instrument, us.data)),
    }
estimates = Estimates.of(fits)
switching, efficiency = package.switching_cpi(fits["switching"])
found = measures.on_any_data(estimates, informative)

# %%
mar, british = {}, {}
if run.dataset == "paper":
    uk = datasets.paper_uk(run.path(datasets.UK_FILE))
    for name, law in laws.items():
        mar[name] = fit(us.instrument("mar"), law)
        british[name] = fit(uk.instrument(), law, uk.data, 2)
    outside = Estimates.of(british).outside_each_other(*laws)
    found |= measures.on_the_papers_data(estimates, Estimates.of(mar))
    found["medians_outside"] = outside.sum()

# %%
found |= {
    "cpi_ratio_switching": switching / estimates.final_cpi("random walk"),
    "importance_efficiency": efficiency,
    **checks(*fits.values(), *mar.values(), *british.values()),
}
run.report(**found)
pd.Series(found).to_frame("value")
