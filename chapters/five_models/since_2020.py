# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # From 2020 to 2026
#
# In March 2020 the Fed cut its rate to zero. It stayed there through 2021, while inflation rose,
# and from March 2022 it raised the rate by five points in sixteen months. Was it following its old
# habits, or departing from them?
#
# Three of the five models can be asked. The proxy VAR's instruments end before 2020, and so do
# several of the switching VAR's series. This page uses only the series that ship with the book.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # the bundled series, or a folder
seed = 1

# %%
import pandas as pd
from IPython.display import Markdown

import monpol
from helpers import figures as draw
from helpers import recent
from monpol import plots
from monpol.compendium import Run, show, stars

run = Run(profile, dataset)
for_rule = run.effort(
    seed,
    smoke={"draws": 50, "burn": 50},
    quick={"draws": 1500, "burn": 2000, "thin": 20},
    paper={"draws": 5000, "burn": 5000, "thin": 50},
)
for_var = run.effort(
    seed,
    smoke={"draws": 10, "burn": 10, "thin": 1},
    quick={"draws": 300, "burn": 1000, "thin": 6},
    paper={"draws": 1000, "burn": 10_000, "thin": 40},
)

# %% [markdown]
# ## Two fits
#
# The [Taylor rule](../taylor_rule/main.ipynb) is the quarterly one, since the Fed's forecasts are
# published only after five years, and here has a constant target for inflation. The
# [TVI-SVAR](../time_varying_identification/main.ipynb) does without stock prices, and starts in the
# mode with the most mass. For both, we interpolate the prices and the unemployment of October 2025,
# which were not collected.

# %%
rate, regressors = recent.for_the_rule(run)
rule = monpol.SwitchingRegression(rate, regressors).sample(**for_rule)

data = recent.for_the_var(run)
history = pd.Series(1, data.index)
history["2020-03":"2020-07"] = 2
model = monpol.TimeVaryingIdentificationSVAR(data, 6, {"R": recent.RULES})
var = model.sample(**for_var, start=history)

# %% tags=["hide-input"]
top, bottom = axes = plots.panels(2, columns=1, height=1.7)
us = recent.months(run)
inflation = 100 * us.CPIAUCSL.pct_change(12)
plots.series(us.FEDFUNDS["2018":], top, label="funds rate")
plots.series(inflation["2018":], top, label="inflation", linestyle="--")
top.set_ylabel("percent")
top.legend(frameon=False)
second = var.regime_probabilities()[2]
plots.series(second["2018":], bottom, label="TVI-SVAR")
rules = rule.regime_probabilities()[2]["2018":]
plots.series(rules, bottom, label="Taylor rule", linestyle="--")
bottom.legend(frameon=False)
bottom.set(ylabel="Pr(second regime)", ylim=(-0.04, 1.04))
show(
    [plots.recessions(ax) for ax in axes],
    "The funds rate and twelve-month consumer price inflation, above each model's second "
    "regime. Grey shading marks the NBER's recession.",
    alt="Since 2018: inflation rises a year before the funds rate. Below, two probabilities.",
)

# %% tags=["remove-input"]
Markdown(
    f"The VAR's second regime is the likelier in {(second['2020':'2020'] > 0.5).sum()} months of "
    f"2020, and in {(second['2021':] > 0.5).sum()} of the {len(second['2021':])} months since. "
    f"The rule's second regime is the one with the larger coefficient on “{rule.ordered_by}”."
)

# %% [markdown]
# ## Surprises, year by year
#
# Both models say where they expected the funds rate to be. We add up each year's surprises, in
# percentage points. For the rule they are its errors. For the VAR they are the part of the rate's
# forecast error that is due to the shock which moves it most. A positive sum is a year in which
# the Fed was tighter than its habit.

# %%
errors = (rule.shocks() * rule.volatility()).squeeze("shock")
sums = {
    "Taylor rule": recent.by_year(errors),
    "TVI-SVAR": recent.by_year(recent.rate_surprises(var)),
}

# %% tags=["hide-input"]
show(
    draw.by_year({name: ("points", table) for name, table in sums.items()}),
    f"Each year's sum of surprises: medians and 90 percent bands. The rule's data end in "
    f"{rate.index[-1]}, and the VAR's in {data.index[-1]}.",
    alt="For each of two models, a point and a band for every year from 2020 on.",
)

# %% tags=["remove-input"]
Markdown(
    " ".join(
        f"The {name}'s band is above zero in {recent.years_where(table['lower'] > 0)}, and below "
        f"it in {recent.years_where(table['upper'] < 0)}."
        for name, table in sums.items()
    )
)

# %% [markdown]
# Read these with three cautions. They are errors with hindsight, given each date's regime, so a
# departure that a model takes for a change of regime does not count. Both models mostly expect the
# rate to stay where it is. So a late start shows only as a small negative surprise in each period,
# and a fast catching-up as a large positive one, even if it only restores the usual level. And
# neither knows of the lower bound. If a model wanted a rate below zero, then a rate of zero counts
# as a tightening.
#
# ## The stance
#
# The [TVP-SVAR](../policy_stance/since_2016.ipynb) measures the level of policy, and not the
# surprise. Here is its specification B, with the actual funds rate and with the shadow rate.

# %% tags=["hide-input"]
cells = run.on_record("policy_stance/sweep_since_2016")
stances = {
    f"With the {'shadow' if cell.shadow_rate else 'funds'} rate{stars(cells)[row]}": recent.stance(
        cell
    )
    for row, cell in cells.iterrows()
}
show(
    draw.by_year({k: ("higher is looser", v) for k, v in stances.items()}),
    "Each year's mean stance less that of 2019: medians and 90 percent bands.",
    alt="For each of two runs, a point and a band for every year from 2020 on.",
)

# %% tags=["remove-input"]
ends = pd.concat(stances).groupby(level=1)
Markdown(
    "Count a year only if both bands lie on one side of zero. Policy was then looser than 2019 in "
    f"{recent.years_where(ends.lower.min() > 0)}, and tighter in "
    f"{recent.years_where(ends.upper.max() < 0)}."
)

# %% [markdown]
# That index describes a market for scarce reserves, which ended in 2008, and its
# [chapter](../policy_stance/since_2016.ipynb) says why it can mislead now. This is the book's last
# lesson. A model that lets its parameters change still holds its *form* fixed, and since 2008 the
# form itself has changed.
