# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # When the regimes are estimated too
#
# The [lecture](main.ipynb) held the history of the regimes fixed. Left free, the posterior has many
# modes. The sampler fits each regime's matrix to the months that it has, and then gives each month
# to the regime that fits it. So a history confirms itself, and a chain reports whichever it met
# first. This page finds the modes, weighs them, and scores the paper's claims about the history.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1

# %%
import pandas as pd

import monpol
from helpers import datasets, specification, tables
from helpers import estimates as read
from helpers import figures as draw
from monpol.compendium import Run, show

run = Run(profile, dataset, downloads=datasets.downloads())
effort = run.effort(
    seed,
    smoke={"draws": 10, "burn": 10, "thin": 1},
    quick={"draws": 300, "burn": 600, "thin": 6},
    paper={"draws": 2500, "burn": 5000, "thin": 24},
)
data = datasets.read(run)
rules = specification.candidates(data.columns)

# %% [markdown]
# ## Two starts, two answers
#
# We start two chains with the paper's rules and a second regime from 2000 on, and two more with a
# second regime from March to July 2020 alone. Short chains bring warnings here. Even within one
# mode, a spell of the second regime can come or go only now and then.

# %%
model = monpol.TimeVaryingIdentificationSVAR(data, 6, {"R": rules})
starts = {"since_2000": "published", "pandemic": "pandemic"}
modes = {
    name: model.sample(**effort, **specification.start(start, data, rules))
    for name, start in starts.items()
}
second = {name: one.regime_probabilities()[2] for name, one in modes.items()}

# %% tags=["hide-input"] exhibit="regimes"
titles = "Started from 2000 on", "Started in the spring of 2020"
show(
    draw.regimes(dict(zip(titles, second.values(), strict=True)), True),
    "The probability of the second regime. The ticks along the top mark the events of the paper's "
    "Figure 3, and grey shading the NBER's recessions.",
    alt="For each of two modes, a probability by month from 1960 to 2023, as a filled area.",
)

# %% [markdown]
# Each panel alone looks like a result. To pool them would be no better, since that weighs a mode by
# how many chains we happened to start in it. A regime can be an era, or it can be a bin for a few
# months that nothing else explains, as the moments of the paper's Table 2 show.

# %% exhibit="moments"
growth = datasets.in_growth_rates(data)
pd.concat({k: one.moments(growth) for k, one in modes.items()}, axis=1).round(2)

# %% [markdown]
# ## Where long chains end
#
# Each row below is one long chain, with its [start](case.ipynb) on the left. A *search* is what a
# plain `sample` does: it tries 60 starts and takes the best. Here that was an era each time, so on
# these data the search can miss the brief mode. In the last two rows, `least_dates`
# gives each regime at least five years. A star marks a chain whose two halves disagree, or that
# holds under 100 effective draws.

# %% tags=["hide-input"]
cells = tables.starred(tables.by_start(run.on_record("sweep_starts")))
show(
    draw.by_year(cells),
    "The second regime's mean probability in each year, for each long chain.",
    alt="A shaded table with a row a chain and a column a year, dark in the second regime.",
)

# %% [markdown]
# ## What each mode weighs
#
# A high likelihood does not make a mode probable. Its *mass* is the likelihood times the prior,
# integrated over the mode, and the posterior's weights are in proportion to the masses. A second
# regime that lasts for decades fits better, but it pins down some twenty more coefficients, and
# each of those leaves most of its prior unused. We estimate the masses in two ways. Both sum the
# regimes and volatilities out with a grid filter, which is an approximation.
#
# `mode_masses()` compares the posterior with a normal density, by bridge sampling
# {cite:p}`meng1996`. In over three hundred dimensions the two overlap little. So it also gives a
# bound on either side, which the integral seldom passes by more than 3.

# %% tags=["hide-input"]
show(
    draw.masses(cells.dropna(subset="estimate")),
    "The log mass of each chain's mode: an estimate and two bounds. A gap of 5 is a factor of 150.",
    alt="For each chain, a point on a horizontal line that marks the bounds of its log mass.",
)

# %% [markdown]
# `weigh_histories()` walks from one mode to the other through some 130 histories, each a few months
# from the last. Neighbours overlap well, so their ratio is easy to estimate, and the product of the
# ratios is the odds of the two ends. A chain that lags behind the walk favours the mode that it
# came from, so we walk both ways. The table has the log odds of each rival against the mode with a
# second regime since 2000.

# %% tags=["hide-input"]
odds = run.on_record("sweep_weights")
odds.index = ["spring 2020", "three crises, with five years a regime"]
odds[["there", "back", "months_second"]].round(1).rename(
    columns={"months_second": "the rival's months"}
)

# %% [markdown]
# **The weights are not settled, but both estimates lean the same way.** By the first, the mode of
# spring 2020 is about 8 log points ahead of the era since 2000, and the bounds overlap. The two
# walks lie some 35 points apart, and their midpoint is 12 ahead. If either is near the truth, the
# brief mode has nearly all the posterior.
#
# **Give each regime five years, and the lead goes.** The brief mode is then ruled out. Its nearest
# relative, a second regime of three crises, is about 7 to 9 points *behind* the era, though the
# walks again lie on both sides of zero. Note too that a single regime weighs only a few points less
# than the era. Once the variances may change, the data ask for little else to change, apart from
# the spring of 2020.
#
# ## The paper's claims about the history
#
# We score them in the mode of spring 2020, which has the most mass by our best estimates. Its
# second regime is not the paper's, so a claim that holds does so for another reason. The last
# column has the verdicts under our [emulation of the authors' program](program.ipynb).

# %% tags=["hide-input"]
emulation = model.emulate(
    **run.effort(seed, **specification.EMULATION),
    **specification.start("published", data, rules),
)
traced = read.Effects.of(emulation, data, rename=False)
effects = read.Effects.of(modes["pandemic"], data)
found = read.findings(modes["pandemic"], effects, data)
run.report(
    **found,
    **read.as_emulated(read.findings(emulation, traced, data)),
    **read.worst_diagnostics(modes["pandemic"], effects),
)
run.keep(
    "free_history", pd.DataFrame({"pandemic": found}).rename_axis("quantity")
)
run.keep("modes", pd.DataFrame(second).to_timestamp())
run.score("modes")

# %% [markdown]
# ## With your own data
#
# A plain `sample` searches for the mode with the most mass, and on an ordinary problem every chain
# finds it. Run four chains all the same, and look at each one's regimes with `only`. If they
# differ, raise `search`, and weigh what is left. If a regime has only a few dates, set
# `least_dates`, or give those dates dummies. If you know the dates, give them as `history`. Try a
# single regime too: its mass is easy to estimate, and tells you how much the switching adds.
