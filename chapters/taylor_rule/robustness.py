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
# inflation did not. We change one choice at a time, and find no specification in which both hold.
# The first holds in our baseline, and fails once [the meetings of 2004–06](main.ipynb) count for
# less. The second holds only then.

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
# the gaps, the rows change the forecasts' horizons, the sample's end, the prior's narrow and wide
# scales $c_0$ and $c_1$, its weights, the prior of $Q$, which is the variance of the log
# volatility's steps, and the offset. `monpol record taylor_rule` makes them again. A star marks a
# row whose chains did not converge.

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
# 0.6, 0.2 and 1.5. The next column is the share of the regression's weight that falls on the
# seventeen meetings from June 2004 to June 2006.

# %% tags=["hide-input"]
tables.for_reading(cells)

# %% tags=["remove-input"]
Markdown(
    f"The smallest effective sample in any row is {cells.ess_bulk.min():.0f}. A row's two chains "
    f"differ by at most {cells.disagreement.max():.2f} in the probability of any restriction."
)

# %% [markdown]
# The switch in the response to the gap survives other natural rates, other horizons, and every
# change to the mixture. It survives none of our other three priors for $Q$, neither offset, and no
# sample that ends in 2003. Most of those take weight from 2004–06. It also goes with a constant
# target, which leaves that weight as it is, so even those meetings do not show the switch by
# themselves. With a constant variance it returns, but then it is fitted to the wildest years, and
# is another finding. Where the gap does not switch, the regimes get their names at random, and the
# chairs' probabilities are near one half.
#
# The second table has the other numbers that the scorecard compares, with the paper's in the first
# row. An offset of 0.01 gives most of its numbers about inflation, and the horizons 1 to 3 give its
# responses to a lasting unemployment gap. We tried those after seeing the baseline, and did not
# search for a combination that gives everything. The regressors' scale has no row, since the prior
# follows it and no probability depends on it.

# %% tags=["hide-input"]
tables.further(cells)

# %% [markdown]
# The sample to 2015 behaves alike. Here is the probability that each response is the same in both
# regimes, by the offset.

# %% tags=["hide-input"]
tables.to_2015(run.on_record("sweep_extended"))

# %% [markdown]
# Last, the posterior means of the paper's Tables C.2 and C.3, with its values in brackets. Its CBO
# column uses the real-time natural rate, and ours the one made with hindsight.

# %% tags=["hide-input"]
tables.beside_the_paper(cells)
