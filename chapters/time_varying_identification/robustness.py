# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Do the conclusions survive?
#
# The paper reports that its two rules survive other candidates, other series and other priors. We
# repeat those checks. Every row is one execution of a [short notebook](case.ipynb), which changes
# one of the paper's choices. `monpol record time_varying_identification` makes them again.
#
# The rows sample the model as the paper states it, and hold the regimes at the paper's history, as
# the [lecture](main.ipynb) does. The last section frees them.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper

# %%
import pandas as pd

from helpers import figures as draw
from helpers import tables
from monpol.compendium import Run, show

run = Run(profile)
sweeps = [
    run.on_record(f"sweep_{name}") for name in ("choices", "slow_choices")
]
cells = tables.by_choice(pd.concat(sweeps, ignore_index=True))

# %% [markdown]
# We could not find the paper's monthly GDP and deflator, so we pass a cubic spline through the
# quarterly series. Its monthly surprises are far smoother than true ones. The shadow rate replaces
# the funds rate at the lower bound, and the spread stays as it was. The credit spread is the Baa
# yield less the ten-year yield. Expected inflation is the Michigan survey's, so that sample begins
# in 1978. Either of those two comes last among the variables.
#
# ## Which rule?
#
# The second to fifth rows are the paper's Figure 2. *Rate in row 3* is the probability that, in
# regime 1, the equation that chooses is the one whose shock moves the funds rate most. The last
# column is that shock's reaction to the spread in regime 1, which the paper's rule puts at −1.13. A
# star marks chains that did not converge.

# %% tags=["hide-input"]
tables.chosen_rules(cells)

# %% [markdown]
# Wherever the shortest rule is on offer, both regimes choose it, and no row finds the paper's pair
# of rules. Whether the third equation is the funds rate's does vary. Where it is, and the choice is
# between the Taylor rule and one longer rule, the Taylor rule is the likelier.
#
# ## Which effects?
#
# The first four columns are responses to a cut of 25 basis points, in regimes 1 and 2: the mean of
# inflation over the first year, and the peak of output in it. The paper has no negative response of
# inflation, and 1 percent for output in regime 2. The last two are the mean gaps from 2008 on
# without the second regime, which it puts at 1 and −1.4 points.

# %% tags=["hide-input"]
tables.effects(cells)

# %% [markdown]
# Every row has the price puzzle in both regimes, and none comes near the paper's response of
# output. The puzzle is smallest with smoother prices, or with expected inflation among the
# variables. The lower funds rate without the second regime is the one effect of the paper's whose
# sign holds throughout.
#
# ## How far to trust a row
#
# The effective sample and R-hat are the worst among the log likelihood, the policy equation and
# the scored effects. Log likelihoods compare only where the data are the same. The last five rows
# have chains and searches three times as long. With the shadow rate, the two chains still sit in
# different modes.

# %% tags=["hide-input"]
tables.fit(cells).drop(columns="rarest regime")

# %% [markdown]
# ## Which months?
#
# Four of the paper's checks are about the history itself: a prior that expects spells of 1 or of 42
# months, and three or four regimes. There the answer [depends on the start](modes.ipynb), so we
# show what two starts find, and do not offer either as the posterior. One has the paper's rules,
# with further regimes from 2000, 2009 and 2020 on. The other is the search of a plain `sample`.

# %% tags=["hide-input"]
show(
    draw.by_year(
        tables.starred(tables.by_history(run.on_record("sweep_histories")))
    ),
    "Each year's mean probability of another regime than the first, which is the most frequent. "
    "A star marks a pair of chains that disagree.",
    alt="A shaded table with a row for each specification and start, and a column a year.",
)
