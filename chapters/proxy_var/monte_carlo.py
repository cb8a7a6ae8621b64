# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Monte Carlo study: the proxy SVAR on Smets–Wouters data
#
# When an instrument's relevance really changes, the model that lets it follow a random walk has
# much narrower credible intervals than the constant model. When the instrument's size changes for
# some other reason, the two models are about equally accurate. So allowing for time variation gains
# precision, and costs little when it is not needed.
#
# Only a simulation can show this, since in real data we never see the true responses. Following
# section 4 of {cite:t}`amir-ahmadi2022`, we draw samples from the model of {cite:t}`smets2007`,
# build an instrument for its policy shock, and fit both versions of the [proxy SVAR](main.ipynb).
# The page is a live run, and needs no data. A quick run draws few samples, so its numbers are
# rough. The [findings page](findings.ipynb) reports the full-length run, which has the paper's 100.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
seed = 1
lags = 4

# %%
import pandas as pd

from helpers import figures as draw
from helpers import smets_wouters, tables
from helpers.experiments import DESIGNS, LOUD, Experiment
from monpol.compendium import Run, show

run = Run(profile)
effort = run.effort(
    seed,
    smoke={"samples": 3, "draws": 30, "burn": 30},
    quick={"samples": 8, "draws": 600, "burn": 500, "thin": 6},
    paper={"samples": 100, "draws": 5000, "burn": 2000, "thin": 5},
)

# %% [markdown] tags=["any-run"]
# ## The economy
#
# The Smets–Wouters model is a New Keynesian economy with sticky prices and wages, capital, and
# seven shocks. We solve its linear equations by the QZ decomposition {cite:p}`klein2000`, at the
# parameters that the paper uses. The VAR sees only three of its variables: the interest rate,
# output and inflation. Three series cannot reveal seven shocks, so even in an endless sample the
# VAR would only approximate the true responses. Both models share that handicap.
#
# These are the true responses to a policy shock of one standard deviation. Output is in percent,
# and the two rates are in percentage points a quarter.

# %%
truth = smets_wouters.solve().responses(20).loc[[0, 1, 4, 8, 20]]
truth = truth.rename(columns={"policy_rate": "interest rate"})
truth.rename_axis("quarter").round(3)

# %% [markdown] tags=["any-run"]
# ## Three designs
#
# With $\varepsilon_t$ the economy's policy shock and $\eta_t$ independent normal noise, the
# instrument is
#
# $$
# m_t = b_t \, \varepsilon_t + \eta_t.
# $$ (proxy-simulated-instrument)
#
# A sample has 250 quarters. In quarters 1 to 4, 141 to 149 and 231 to 250, the instrument's
# variance is five times what it is in the others. We call those quarters *volatile*, and the others
# *calm*. The three designs differ only in the reason. Each pair in the table gives the volatile and
# then the calm value, and variances are multiples of that of Smets and Wouters's policy shock.
#
# | what changes | $b_t$ | variance of $\eta_t$ | variance of $\varepsilon_t$ | the random walk is |
# |---|---|---|---|---|
# | the relevance | 1,&nbsp;0 | 0.25 | 1 | right in spirit |
# | the noise | 0.5 | 1,&nbsp;0 | 1 | wrong: volatile quarters are the least reliable |
# | the shock | 1 | 0 | 1.25,&nbsp;0.25 | wrong: all quarters are equally reliable |

# %%
experiments = {name: Experiment.run(name, lags, **effort) for name in DESIGNS}

# %% [markdown]
# ## When relevance changes
#
# In the first design the instrument is pure noise in all but 33 quarters. The constant model mixes
# those with the rest, and sees a weak instrument. In Figure 1 its credible intervals are wider than
# the random walk's.

# %% tags=["hide-input"] exhibit="relevance"
AVERAGES = (
    "true responses to a tightening of one standard deviation, and each "
    "model's posterior median and 68 percent credible interval, averaged over "
    "the samples."
)
ALT = "True responses of three variables, and the two models' estimates."
show(
    draw.simulated_responses(experiments["relevance"]),
    f"When relevance changes: {AVERAGES} Compare the paper's Figure 10.",
    ALT,
)

# %% [markdown]
# Figure 2 shows that the random walk finds the volatile spells, but understates the reliability in
# them. It has to approach a jump in small steps, which blurs a short spell, and the shock that it
# compares the instrument with is itself estimated.

# %% tags=["hide-input"] exhibit="reliability"
show(
    draw.simulated_reliability(experiments["relevance"]),
    "When relevance changes: the true reliability, and the random walk's "
    "posterior median in each sample (pale lines). Compare the paper's "
    "Figure 11.",
    alt="True reliability, 0.8 in three spells and zero otherwise, over the "
    "estimated paths.",
)

# %% [markdown]
# ## When something else changes
#
# In the second design the volatile quarters are merely noisy, and the calm ones measure the shock
# exactly. A model that takes size for relevance could be led astray here. In Figure 3 it is not:
# the two models' responses nearly coincide.

# %% tags=["hide-input"] exhibit="noise"
show(
    draw.simulated_responses(experiments["noise"]),
    f"When the noise's variance changes: {AVERAGES} Compare the paper's "
    "Figure 12.",
    ALT,
)

# %% [markdown]
# In the third design the shock itself is larger in the volatile quarters. The VAR assumes one
# variance, so its “one standard deviation” is the shock's over the whole sample, and we scale the
# true responses to match. This shock is small for most of the sample, and the smaller a shock, the
# worse three series can tell it from the other six. In Figure 4 both models miss the truth by more
# than before, and by about the same amount.

# %% tags=["hide-input"] exhibit="shock"
show(
    draw.simulated_responses(experiments["shock"]),
    f"When the shock's variance changes: {AVERAGES} Compare the paper's "
    "Figure 13.",
    ALT,
)

# %% [markdown]
# ## The comparison in numbers

# %% [markdown] tags=["any-run"]
# The paper judges these figures by eye. We compute the mean absolute error of each model's median,
# and the mean width of its 68 percent credible interval, over the samples and over quarters 0 to
# 20. The table divides the random walk's by the constant model's and averages over the three
# variables, so a ratio below one favours the random walk. Monte Carlo standard errors are in
# brackets. *Coverage* is how often the interval contains the truth: a narrow interval is a virtue
# only if its coverage stays near 68 percent.

# %% [markdown]
# In the first design the gain is in the width much more than in the error, and the constant model's
# intervals are wider than they need be.

# %% tags=["hide-input"] exhibit="numbers"
summary = pd.DataFrame({k: one.summary() for k, one in experiments.items()}).T
tables.accuracy(summary)

# %% tags=["remove-cell"]
constant = experiments["relevance"].mean_responses("constant")
output = constant.xs("output", level="response")
reliability = experiments["relevance"].reliability.mean(axis=1)
run.report(
    width_ratio_relevance=summary.width_ratio["relevance"],
    reliability_loud=reliability[LOUD].mean(),
    reliability_quiet=reliability[~LOUD].mean(),
    output_without_zero=(output.lower * output.upper > 0).sum(),
    error_ratio_noise=summary.error_ratio["noise"],
    error_ratio_shock=summary.error_ratio["shock"],
    doubtful_fits=int(summary.doubtful.sum()),
)
run.keep("simulations", summary.rename_axis("design"))
run.score("monte_carlo")
