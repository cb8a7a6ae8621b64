# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Does the method find the truth?
#
# Before it turns to the Fed, the paper tries its [prior](main.ipynb) on simulated data, where the
# right restrictions are known. There are an intercept and two independent regressors, $x_2$ and
# $x_3$, which we take to be standard normal. The variance is constant.
#
# | design | intercept | $x_2$ | $x_3$ |
# |---|---|---|---|
# | switching | 1 in the high regime, −0.5 in the low | 1 in both | 0 in both |
# | linear | 1 in both | 1 in both | 1 in both |
#
# The high regime lasts another period with probability 0.8, and the low one with 0.7. The first
# design's coefficients are lost in our copy of the paper. We inferred them from its text and
# tables, so agreement in that design is partly a fit and not only a test.
#
# Each design has five sample sizes $T$ and three levels of noise $\sigma$. In each of those thirty
# cells, a [short notebook](experiment.ipynb) simulates 200 samples, estimates each, and averages
# the posterior probability of the true restriction. The results are on record. To run them again:
#
# ```console
# monpol sweep chapters/taylor_rule/sweeps/monte_carlo.yml -p profile paper
# ```

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper

# %% tags=["hide-input"]
from IPython.display import Markdown

from helpers import figures as draw
from helpers.experiments import beside_the_paper, for_reading, read_as_free
from monpol.compendium import Run, show

run = Run(profile)

# %%
cells = run.on_record("sweep_monte_carlo")
compared = beside_the_paper(cells)

# %% tags=["remove-input"]
Markdown(
    "The paper takes 35,000 sweeps for each sample. Ours mix faster, and we take 5,000. In "
    f"{cells.in_doubt.mean():.1f} percent of the samples the chain gave a warning, such as an "
    "effective sample below 100. We keep those samples. Their noise is part of our standard "
    f"errors, the largest of which is {compared.error.max():.1f} points."
)

# %% [markdown]
# ## The switching design
#
# These are the paper's Tables 3 to 5, in percent, with its values in brackets. A star marks a cell
# that is further from the paper's than three standard errors plus one point.

# %% tags=["hide-input"] exhibit="switching"
for_reading(compared, [3, 4, 5])

# %% [markdown]
# The intercepts have two pairs of rows. The note under the paper's Table 3 counts an intercept as
# "not zero" when it is free or the same in both regimes, and the first pair follows that note. The
# second pair counts only "free". Both stand beside the same printed values.


# %% tags=["remove-input"]
def misses(suffix):
    own = compared[compared.row.str.endswith(suffix)]
    return f"{(own.excess > 1).sum()} of {len(own)}"


Markdown(
    f"By the note's definition, {misses('not_zero')} cells miss the paper's. By the other, "
    f"{misses('free')} do. The scorecard keeps to the definition that the paper states."
)

# %% [markdown]
# Notice also that the probability of the true zero on $x_3$ does not approach one as $T$ grows. The
# prior's widths are multiples of a standard error, so they shrink as fast as the data sharpen.
#
# ## The linear design
#
# These are Tables 6 to 8. A question mark is a value that is illegible in our copy.

# %% tags=["hide-input"] exhibit="linear"
for_reading(compared, [6, 7, 8])

# %% tags=["hide-input"]
show(
    draw.agreement(compared),
    "Every legible cell of Tables 3 to 8, against ours. On the line they agree.",
    alt="A scatter of our percentages against the paper's, with the line of equality.",
)

# %% [markdown]
# ## Does the paper reproduce?
#
# Each legible row is one claim, which is reproduced when all its cells are.

# %% tags=["hide-input"]
worst = compared.groupby(["table", "row"]).excess.max().dropna()
run.report(
    **{f"excess_{table}_{row}": gap for (table, row), gap in worst.items()}
)
run.keep("read_as_free", read_as_free(worst))
run.score("monte_carlo")
