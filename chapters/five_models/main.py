# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Five models, one history
#
# Each paper lets something different change, and each finds that it did. But they all describe the
# same Fed. If they measure the same thing, then their dates should line up, their shocks should
# move together, and the same shock should have about the same effects. None of the papers could
# check that. We can.
#
# | model | lets change | finds the shock by |
# |---|---|---|
# | [proxy VAR](../proxy_var/main.ipynb) | an instrument's relevance | surprises in futures |
# | [switching VAR](../switching_var/main.ipynb) | variances, and two equations | zeros |
# | [Taylor rule](../taylor_rule/main.ipynb) | the rule's coefficients | the Fed's forecasts |
# | [TVP-SVAR](../policy_stance/main.ipynb) | everything, slowly | the market for reserves |
# | [TVI-SVAR](../time_varying_identification/main.ipynb) | the zeros | changing variances |
#
# Nothing is estimated on this page. It reads what the five chapters put on record, from long chains
# on their papers' data, so it is the same whichever dataset the book was built with. The
# [scorecard](../../book/scorecard.md) says what made that record. A star marks a model whose result
# is in doubt, because its posterior has several modes or its chains did not converge.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # the bundled series, or a folder

# %%
import pandas as pd
from IPython.display import Markdown

import monpol
from helpers import figures as draw
from helpers import record
from helpers.record import ROMER
from monpol.compendium import Run, show

run = Run(profile, dataset)
us = monpol.read_series(run.path("us_monthly.csv"))
paths = record.timelines(run.on_record)

# %% [markdown]
# ## When did things change?

# %% tags=["hide-input"]
show(
    draw.timeline(us.FEDFUNDS, paths),
    "The funds rate, and what each model lets change, over its own sample. Lines are medians or "
    "probabilities, and the stance has a band of 68 percent. Grey shading marks the NBER's "
    "recessions, and a dashed vertical line a new chair.",
    alt="Six panels from 1960 to 2026: the funds rate under each chair, and a path for each model.",
)

# %% [markdown]
# The same paths follow as means under each chair. A chair's mean covers only the dates in that
# model's sample.

# %% tags=["hide-input"]
chairs = record.by_chair(paths)
chairs.map("{:.2f}".format, "ignore").fillna("")

# %% tags=["remove-input"]
switching = paths["switching_var"]
new_rule = switching.new_rule > 0.5
pandemic = paths["time_varying_identification"].pandemic > 0.5
Markdown(
    "If policy changed when the chair did, the paths would step at the dashed lines. Under "
    f"Volcker, the switching VAR gives large shocks a probability of "
    f"{chairs.loc['Volcker', 'large shocks']:.2f}, and its new rule one of "
    f"{chairs.loc['Volcker', 'new rule']:.2f}. That rule is the likelier in "
    f"{new_rule[:'2007'].sum()} quarters before 2008, and in {new_rule['2008':].sum()} of the "
    f"{len(new_rule['2008':])} from then on. The TVI-SVAR spends its second regime on "
    f"{pandemic.sum()} months, of which {pandemic['2020':'2020'].sum()} are in 2020."
)

# %% [markdown]
# The dates need not conflict, because the questions differ. A model with two regimes reports the
# largest break *in its own series and sample*. The switching VAR has the monetary base, which leapt
# in 2008. The TVI-SVAR has no base, and is the only one whose sample holds the pandemic. The
# Taylor rule ends in 2007, and can see neither. Its strip is also the least firm: the two regimes
# [differ clearly only while 2004–06 has most of the weight](../taylor_rule/main.ipynb). The stance
# is that of [specification B](../policy_stance/main.ipynb), which assumes that a higher funds rate
# is tighter. It measures the level of policy and no break: tight on average under Volcker, and
# loose from 2009 on. Do not rank the chairs by it. Burns and Miller come out tighter than Volcker,
# because the index takes no inflation off the funds rate, and the rate had more weight in 1977–78
# than in 1980–82.
#
# ## Do the shocks agree?
#
# Each model gives a policy shock at each date. We take its posterior median in standard deviations,
# and add it up by quarter. A positive one raises the rate, or in the TVP-SVAR withdraws
# reserves. Beside them we put the series of {cite:t}`romer2004`, which is the change in the Fed's
# intended rate that its own forecasts do not explain. We correlate ranks, so that a few huge
# quarters do not decide, and we keep to the quarters that all six share.

# %%
shocks = record.quarterly_shocks(paths, us.RR_SHOCK)
common = shocks.dropna()
agreement = common.corr("spearman")

# %% tags=["hide-input"]
show(
    draw.correlations(agreement),
    f"Rank correlations of the quarterly policy shocks, {common.index[0]} to {common.index[-1]}.",
    alt="A shaded triangle of correlations among the five models' shocks and Romer and Romer's.",
)

# %% tags=["remove-input"]
plain = common.rename(columns=lambda name: name.rstrip(" *"))
plain = plain.corr("spearman")
among = record.pairs(plain.drop(index=ROMER, columns=ROMER))
with_romer = plain[ROMER].drop(ROMER).sort_values()
Markdown(
    f"Among the five models, the correlations run from {among.iloc[0]:.2f} to "
    f"{among.iloc[-1]:.2f}. The closest pair is the {' and the '.join(among.index[-1])}. With "
    f"Romer and Romer's series they run from {with_romer.iloc[0]:.2f}, for the "
    f"{with_romer.index[0]}, to {with_romer.iloc[-1]:.2f}, for the {with_romer.index[-1]}. In "
    f"{len(common)} quarters, chance alone seldom gives more than {2 / len(common) ** 0.5:.2f}. "
    f"All six have the same sign in {(common > 0).nunique(axis=1).eq(1).mean():.0%} of the "
    "quarters."
)

# %% [markdown]
# Agreement is not proof. Four of the five shocks are, for the most part, a surprise in a short
# interest rate. They would move together even if each still held some of the Fed's response to the
# economy. The Taylor rule also shares its Greenbook forecasts with Romer and Romer. The switching
# VAR sees only quarterly means, which blurs its timing. The TVP-SVAR's shock is of another
# kind, a surprise in reserves, and in the calm years after 1990 it is [too small to
# measure](../policy_stance/absorption.ipynb).
#
# ## What does a quarter of a point do?
#
# Now give each VAR the same shock: one that raises its interest rate by 25 basis points on impact.
# We scale each draw, and turn growth rates back into levels. Some differences remain.
#
# - The proxy VAR's rate is the one-year yield. The others' is the funds rate.
# - The switching VAR has GDP a head and its deflator, by quarter. The others have industrial
#   production and consumer prices, by month. Production swings more than GDP does.
# - The TVP-SVAR is specification B. Its shock is to reserves, and we divide by the rate's move
#   on impact, which can be near zero. That division widens its bands.

# %%
responses = record.responses(run.on_record)

# %% tags=["hide-input"]
show(
    draw.responses(responses),
    "Responses to a tightening of 25 basis points: medians and 68 percent bands. Each panel has "
    "its own scale. The TVI-SVAR is in the first regime of its paper's history.",
    alt="Twelve panels: the responses of the rate, output and prices in each of four VARs.",
)

# %% [markdown]
# Here they are after two years.

# %% tags=["hide-input"]
record.at_month(responses, 24)

# %% tags=["remove-input"]
after = pd.concat(responses).xs(24, level="month")
output, prices = (
    after.xs(name, level="response") for name in ("output", "prices")
)
falling = prices.index[prices["upper"] < 0].unique(0).map(record.MODELS)
Markdown(
    f"Of these {len(output)} cases, output's median is below zero in "
    f"{(output['median'] < 0).sum()}, and its whole band in {(output['upper'] < 0).sum()}. The "
    f"median of prices is *above* zero in {(prices['median'] > 0).sum()}, which is the price "
    f"puzzle. Their whole band is below zero in: {', '.join(falling) or 'none'}."
)

# %% [markdown]
# ## What to take away
#
# We could compare the shocks only in the years that all series share, which end before the breaks
# that the models date differently. What a model calls a change of policy depends on what it lets
# change, and on which series and years it sees. What it says of prices depends on how it is
# identified, and letting parameters change does not mend a doubtful identification. So read any one
# of these papers as an answer to its own question, and try a second model before you take it as a
# fact about the Fed.
#
# The [last page](since_2020.ipynb) asks the models about policy today.
#
# ## Exercises
#
# ```{exercise}
# :label: five-subsamples
#
# Is the agreement with Romer and Romer's series a matter of the turbulent years? Compute it before
# 1984 and from then on, for each model over all the quarters that it has.
# ```
#
# ```{solution-start} five-subsamples
# :class: dropdown
# ```

# %%
spans = {"to 1983": shocks[:"1983"], "from 1984": shocks["1984":]}
pd.DataFrame(
    {name: one.corr("spearman")[ROMER] for name, one in spans.items()}
).drop(ROMER).round(2)

# %% [markdown]
# The proxy VAR's shocks begin in 1980, so its first entry rests on few quarters. Where the shocks
# are large, any reasonable model sees them. The second column is the harder test.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: five-largest
#
# Average the six series' ranks. Which quarters are the clearest tightenings, and which the clearest
# easings? Look up what happened in them.
# ```
#
# ```{solution-start} five-largest
# :class: dropdown
# ```

# %%
consensus = common.rank(pct=True).mean(axis=1).sort_values()
print("easings:    ", *consensus.index[:5])
print("tightenings:", *consensus.index[:-6:-1])

# %% [markdown]
# Ask of each whether the Fed moved for no reason, or for a reason that the models lack. A cut at
# the start of a recession or after a crash is a shock only to a model that had not yet seen it.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: five-predictable
#
# A small research question: a shock should be a surprise. Can last quarter's shocks predict it?
# Regress each on all six, lagged once, and test that the slopes are zero.
# ```
#
# ```{solution-start} five-predictable
# :class: dropdown
# ```

# %%
import statsmodels.api as sm

past = sm.add_constant(common.shift().dropna())
fits = {name: sm.OLS(one[1:], past).fit() for name, one in common.items()}
pd.DataFrame(
    {name: [fit.rsquared, fit.f_pvalue] for name, fit in fits.items()},
    ["R²", "p-value"],
).T.round(3)

# %% [markdown]
# A small p-value says that the series holds something that was known a quarter before. Take it as a
# hint only. These medians were estimated from the whole sample, and the test treats them as data.
# And a move late in one quarter raises the next quarter's mean, so the monthly shocks can predict
# the switching VAR's even if every model is right.
#
# ```{solution-end}
# ```
