# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Two modes, weighed against each other
#
# The [page on modes](modes.ipynb) executes this notebook for each of its comparisons. `first` and
# `second` are `since_2000`, `pandemic`, `crises` or `paper`.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1
first = "since_2000"
second = "pandemic"
least_dates = 0  # months, in each regime

# %%
import monpol
from helpers import datasets, specification
from monpol.compendium import Run

run = Run(profile, dataset, downloads=datasets.downloads())
effort = run.effort(
    seed,
    smoke={"draws": 2, "runs": 2},
    quick={"draws": 10, "runs": 2},
    paper={"draws": 160, "runs": 2},
)
data = datasets.read(run)
rules = specification.candidates(data.columns)
prior = monpol.TimeVaryingIdentificationPrior.paper()
model = monpol.TimeVaryingIdentificationSVAR(
    data, 6, {"R": rules}, prior=prior, least_dates=least_dates, outliers=False
)
histories = [specification.history(name, data) for name in (first, second)]
odds = model.weigh_histories(*histories, **effort)
run.report(
    there=odds.log_odds[::2].mean(),
    back=odds.log_odds[1::2].mean(),
    months_first=odds["first"].mean(),
    months_second=odds["second"].mean(),
)
odds.round(1)
