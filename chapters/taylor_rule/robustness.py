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
# The paper concludes that the Fed's response to unemployment switched, and that its response to
# inflation did not. Both rest on a [target and a natural rate](inputs.ipynb), and on a prior. Here
# we change those, one at a time.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1

# %%
import pandas as pd
from IPython.display import Markdown

from helpers import datasets, tables
from helpers import estimates as read
from helpers import figures as draw
from helpers.datasets import GAP, INFLATION
from monpol.compendium import Run, show

run = Run(profile, dataset, downloads=datasets.DOWNLOADS)
effort = run.effort(seed, **read.SHORT)

# %% [markdown]
# ## Other gaps
#
# These are the four rules of the paper's appendix C. The state-space natural rate is the one at the
# likelihood's peak, which is the more like the paper's. The CBO's needs the paper's data.

# %%
sources = datasets.Sources(run, read.TREND[profile] | {"seed": seed})
rules = {
    "baseline": sources.rule(),
    "state-space natural rate": sources.rule("state_space_peak"),
    "AR(1) trend": sources.rule(target="ar1"),
}
if sources.by_meeting:
    rules["CBO's natural rate"] = sources.rule("cbo")
posteriors = {
    name: rule.model().sample(**effort) for name, rule in rules.items()
}
shapes = pd.concat(
    {name: read.densities(one) for name, one in posteriors.items()}
)

# %% tags=["hide-input"]
ALT = "For each rule, the coefficient's posterior density in the strong and the weak regime."
show(
    draw.densities(shapes.xs(GAP, level="coefficient"), columns=2),
    "The coefficient on the unemployment gap, as in the paper's Figure C.5.",
    ALT,
)

# %% tags=["hide-input"]
show(
    draw.densities(shapes.xs(INFLATION, level="coefficient"), columns=2),
    "The coefficient on the inflation gap, as in the paper's Figure C.6.",
    ALT,
)

# %% tags=["hide-input"]
show(
    draw.regimes({name: read.strong(one) for name, one in posteriors.items()}),
    "The probability of the strong regime, as in the paper's Figure C.7. The horizontal lines are "
    "its means under each chair, and grey shading marks the NBER's recessions.",
    alt="For each rule, the strong regime's probability from 1969 to 2007.",
)

# %% [markdown]
# ## All the changes
#
# Every row below is one execution of a [short notebook](case.ipynb) on the paper's data. Besides
# the gaps, the rows change the prior's narrow and wide scales $c_0$ and $c_1$, its weights, and the
# prior of $Q$, the variance of the log volatility's steps. `monpol record taylor_rule` makes them
# again. A star marks a row whose chains did not converge.

# %%
cells = tables.labelled(run.on_record("sweep_choices"))

# %% tags=["hide-input"]
show(
    draw.survival(cells),
    "The probability that a response is the same in both regimes. The paper's conclusions hold "
    "left of the line in the first panel, and right of it in the second.",
    alt="For each specification, two probabilities between zero and one.",
)

# %% tags=["remove-input"]
switches, stays = cells.gap_same < 0.5, cells.inflation_same > 0.5
Markdown(
    "Take a conclusion to hold where its probability is above one half. The response to "
    f"unemployment then switches in {switches.sum() or 'none'} of these {len(cells)} "
    "specifications. The response to inflation stays the same in "
    f"{stays.sum() or 'none'} of them, and both conclusions hold "
    f"together in {(switches & stays).sum() or 'none'}."
)

# %% [markdown]
# In the table, *Burns* and *Volcker* are the strong regime's mean probabilities, and *peak sd* is
# the error's largest standard deviation. The paper has 0.09 for the gap, 0.90 for the change, then
# 0.6, 0.2 and 1.5.

# %% tags=["hide-input"]
tables.for_reading(cells)

# %% tags=["remove-input"]
Markdown(
    f"The smallest effective sample in any row is {cells.ess_bulk.min():.0f}. A row's two chains "
    f"differ by at most {cells.disagreement.max():.2f} in the probability of any restriction."
)

# %% [markdown]
# Read the rows for $Q$ with care. A tight prior keeps the volatility smooth, and lowers its peak
# towards the paper's. It also changes which dates the regression trusts, and with them the answer
# to the paper's question. We did not search for a prior that reproduces everything. The regressors'
# scale has no row, since the prior follows it and no probability depends on it.
#
# Last, the posterior means of the paper's Tables C.2 and C.3, with its values in brackets. Its CBO
# column uses the real-time natural rate, and ours the one made with hindsight.

# %% tags=["hide-input"]
tables.beside_the_paper(cells)
