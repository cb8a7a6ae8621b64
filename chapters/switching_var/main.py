# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Did policy change, or only the shocks?
#
# US interest rates swung wildly around 1980, and sat near zero for seven years after 2008. There
# are two ways to tell that story. Perhaps the economy and the Fed always behaved in the same way,
# and the shocks were larger at some times than at others. Or perhaps the Fed's rule itself changed.
#
# {cite:t}`sims2006` let a VAR do either, and found that changing variances explain most of what
# happened before 2003. {cite:t}`rich2023` returns to the question with money and credit in the
# model, and with data to 2018. He finds that the rule did change, and asks what would have happened
# had it not.
#
# This page estimates his preferred kind of model. The next pages check its
# [identification](identification.ipynb), explain [why its posterior is hard to
# explore](modes.ipynb), and [compare it with 24 others](comparison.ipynb).
#
# We have the article's supplement, which gives the method, the restrictions and the data, but no
# estimates. The findings that we test are those of the article's abstract.
#
# The chapter builds on the primers on [identification](../../book/primers/identification.ipynb),
# [regimes](../../book/primers/regimes.ipynb) and [comparing
# models](../../book/primers/checking.ipynb). The [glossary](../../book/glossary.md) has the terms.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # the bundled series, or a folder
seed = 1
identification = "B1"  # B1, B2, B3, rate_first or base_first
lags = 2

# %%
import pandas as pd
from IPython.display import Markdown

import monpol
from helpers import datasets, specification, timeline
from helpers import figures as draw
from helpers.counterfactuals import OUTCOMES, median_path, recession_under
from helpers.estimates import last_spell, mean, slowest, spells
from monpol import plots
from monpol.compendium import Run, show

run = Run(profile, dataset)
effort = run.effort(
    seed,
    smoke={"draws": 50, "burn": 50, "search": 10},
    quick={"draws": 2000, "burn": 500, "thin": 2, "search": 300},
    paper={"draws": 5000, "burn": 5000, "thin": 20, "search": 2000},
)

# %% [markdown]
# ## The data
#
# There are nine quarterly series, from 1960 to 2018. All ship with the book, though in a later
# vintage than the author's. Output and money are per head. They and prices enter as 400 times their
# logarithm, so that a quarter's change reads as an annual rate.

# %%
data, recession = datasets.read(run)

# %% tags=["hide-input"]
show(
    plots.data(data[["RGDP", "P", "UR"]], datasets.LABELS, columns=3),
    "The economy, as in the paper's Figure D1. Here and below, grey shading marks the NBER's "
    "recessions.",
    alt="Real GDP per head, the GDP deflator and unemployment, by quarter from 1960 to 2018.",
)

# %% [markdown]
# *Inside* money is what banks create: M2 less currency and traveller's cheques. *Outside* money is
# the monetary base, which the Fed creates. Keep the base's leap in 2008 in mind. No model with
# fixed coefficients and fixed variances can make sense of it, and it shapes much of what follows.

# %% tags=["hide-input"]
show(
    plots.data(data[["MI", "MB"]], datasets.LABELS),
    "Inside and outside money per head, as in the paper's Figure D2.",
    alt="Inside money rises steadily. The monetary base does so until 2008, and then leaps.",
)

# %% tags=["hide-input"]
show(
    draw.rates(data),
    "Short and long interest rates, public and private, as in the paper's Figure D3.",
    alt="Four interest rates by quarter. All peak around 1981, and fall in the decades after.",
)

# %% [markdown]
# ## The model
#
# The model is a structural VAR with a row for each equation:
#
# $$
# \begin{aligned}
# A_0(k_t)\, y_t = {} & c(k_t) + A_1(k_t)\, y_{t-1} + \dots + A_p(k_t)\, y_{t-p} \\
#     & + \Xi(v_t)^{-1} \varepsilon_t, \qquad \varepsilon_t \sim N(0, I).
# \end{aligned}
# $$
#
# Two hidden Markov chains run through it, independently of each other {cite:p}`sims2008`.
#
# - The *variance regime* $v_t$ sets the diagonal matrix $\Xi$. In regime $v$, the shock to equation
#   $j$ has the standard deviation $1 / \xi_j(v)$. In one regime all $\xi_j$ are 1, which fixes the
#   scale of the equations.
# - The *coefficient regime* $k_t$ sets the coefficients of chosen equations. Here those are policy
#   and money demand. The other seven never change.
#
# Zeros in $A_0$ give the equations their meaning. In the paper's Table B1, for example, the policy
# equation holds only the funds rate, output and prices. It is an interest-rate rule.
#
# The prior is that of {cite:t}`sims1998`. It shrinks each variable towards a random walk, more
# firmly at longer lags. A switching equation gets a separate draw from it in each regime. Each
# regime is expected to last 3.67 quarters, the length of an average recession, but that belief is
# worth only a few observations.
#
# ### How many lags?
#
# An *information criterion* is a measure of misfit, plus a penalty for each coefficient.

# %% exhibit="lags"
criteria = monpol.select_lags(data, most=8)
criteria.round(2)

# %% tags=["remove-input"]
chosen = criteria.idxmin()
Markdown(
    "These criteria are for the constant VAR, and smaller is better. The paper follows Hannan "
    f"and Quinn's, which chooses {chosen.hannan_quinn}. Akaike's chooses {chosen.akaike}, and "
    f"Schwarz's {chosen.schwarz}. This page uses {lags}."
)

# %% [markdown]
# ## The estimates
#
# The paper first climbs to the posterior's mode, one block of parameters at a time. We do so from
# several starts.

# %%
model = monpol.MarkovSwitchingSVAR(
    data,
    lags,
    specification.pattern(identification),
    variance_regimes=2,
    coefficient_regimes=2,
    switching=["policy", "money demand"],
)
mode = model.mode(seed, search=effort["search"])
print(f"log likelihood at the mode: {mode.draws.log_likelihood.item():.1f}")
print(f"log prior at the mode: {mode.draws.log_prior.item():.1f}")

# %% [markdown]
# A sweep of the sampler has three parts. Given both paths of regimes, it draws each equation and
# the size of its shock. It then draws the probabilities of staying in a regime. Given all those, it
# draws new paths. Each chain begins with a search for the best history of the regimes; the page on
# [modes](modes.ipynb) says why.

# %%
posterior = model.sample(**effort)
checks = slowest(posterior)
checks

# %% [markdown]
# The chains searched independently, so an R-hat near one also says that they found the same mode.
#
# ### When were the shocks large?
#
# The table has each shock's standard deviation in the second variance regime, relative to the
# first.

# %%
sizes = {
    "at the mode": mean(mode.draws.precision**-0.5).loc[2],
    "posterior mean": mean(posterior.draws.precision**-0.5).loc[2],
}
pd.DataFrame(sizes).round(2)

# %% [markdown]
# The *smoothed* probability of a regime uses the whole sample. The *filtered* one uses the data up
# to each quarter, and is closer to what an observer could have known.

# %%
volatile = posterior.regime_probabilities()[2]
so_far = posterior.regime_probabilities(smoothed=False)[2]

# %% tags=["hide-input"] exhibit="volatile"
show(
    draw.probability({"smoothed": volatile, "filtered": so_far}),
    "The probability of the volatile regime.",
    alt="A probability by quarter that moves between zero and one, against shaded recessions.",
)

# %% tags=["remove-input"]
by_phase = volatile.groupby(recession).mean()
Markdown(
    f"On average that probability is {by_phase[True]:.2f} in recessions and {by_phase[False]:.2f} "
    "outside them. The model was not told the NBER's dates."
)

# %% [markdown]
# ### When did the rule change?

# %%
new_rule = posterior.regime_probabilities("coefficients")[2]
so_far = posterior.regime_probabilities("coefficients", smoothed=False)[2]

# %% tags=["hide-input"] exhibit="rule"
show(
    draw.probability({"smoothed": new_rule, "filtered": so_far}),
    "The probability of the second regime of policy and money demand.",
    alt="A probability by quarter from 1960 to 2018, against shaded recessions.",
)

# %% tags=["remove-input"]
likelier = new_rule > 0.5
Markdown(
    f"The second regime is the likelier in {spells(likelier)}. The paper dates its first "
    "appearance to the dot-com bust of 2000, and finds that it prevails from the recession of "
    "2007–09 on."
)

# %% [markdown]
# We call the first regime the *old rule*, and the second the *new rule*. What is different about
# it? An equation's scale tells us how tightly it fits, so we look at the contemporaneous
# coefficients as they stand. A large coefficient on a variable means that a shock of usual size
# moves that variable very little. `RCP` is the commercial paper rate, `MB` the monetary base, `FFR`
# the funds rate, `RGDP` output and `P` prices.

# %%
rows = posterior.draws.contemporaneous.sel(equation=["policy", "money demand"])
table = rows.mean(["chain", "draw"]).to_series().unstack(sort=False)
table.loc[:, table.any()].swaplevel().sort_index().round(3)

# %% [markdown]
# Two equations share this chain of regimes, so its dates are not evidence about the Fed's rule
# alone. Compare the coefficients on `MB` in the two regimes with the figure of the base. The base
# also jumped at the turn of 2000, when the Fed supplied extra currency against the year-2000
# computer problem. A regime that appears then may have more to do with that than with the dot-com
# bust.
#
# The second regime is also, for the most part, the *zero lower bound*. From December 2008 to
# December 2015 the Fed could hardly move the funds rate, and expanded the base by buying bonds. A
# linear equation has no bound, so the model explains those years by a rule in which the rate
# responds far less. That is a constraint on the Fed, and need not be a change of its aims.

# %% tags=["remove-input"]
at_bound = data.FFR[likelier.index[likelier]] < 0.25
Markdown(
    f"The funds rate is below a quarter of a percent in {at_bound.sum()} of the {len(at_bound)} "
    "quarters in which the second regime is the likelier."
)

# %% [markdown]
# ## What does a policy shock do?
#
# An ordinary impulse response holds the regime fixed for ever. But regimes end, and the response
# that we should expect allows for that. The *generalised* response (GIRF) knows the regime at
# impact, and averages over all the paths that may follow, each with its probability.
#
# Twenty quarters have a million paths. We need not list them. Let $z_h(j)$ be the expected response
# at horizon $h$, counted only when the regime is then $j$. With $B_l(j)$ the reduced form's lag
# matrices, and $Q_{ij}$ the probability of moving from regime $i$ to $j$,
#
# $$
# z_h(j) = \sum_{l=1}^{p} B_l(j) \sum_i (Q^l)_{ij} \, z_{h-l}(i),
# $$
#
# where $z_0(j)$ is the impact for the regime that we start in, and zero for the others. The GIRF is
# $\sum_j z_h(j)$. That is exact, and costs little more than an ordinary response.

# %%
expected = posterior.girf(horizon=20, shock="policy")
held = posterior.irf(horizon=20, shock="policy")
pairs = ["coefficient_regime", "variance_regime"]
expected.regime.to_dataframe()[pairs]

# %% [markdown]
# A regime at impact is a pair, as the table shows. The variance regime only scales a response, so
# we show the calm one: regimes 1 and 3. Lines are posterior medians, and bands hold 68 percent.

# %% tags=["hide-input"]
ALT = "The nine variables' responses to a policy shock over twenty quarters, in two cases."
show(
    draw.responses(
        {
            "old rule at impact": expected.sel(regime=1),
            "new rule at impact": expected.sel(regime=3),
        }
    ),
    "Generalised responses to a policy shock of one standard deviation, as the paper's appendix E "
    "defines them.",
    ALT,
)

# %% tags=["remove-input"]
rate = (
    expected.sel(response="FFR", horizon=0).median(["chain", "draw"]).squeeze()
)
staying = mean(posterior.draws.coefficient_staying)
prices = expected.sel(response="P", regime=1, horizon=12).median() / 4
Markdown(
    f"On impact the funds rate moves by {100 * rate[0]:.0f} basis points under the old rule, and "
    f"by {100 * rate[2]:.0f} under the new. Three years later, prices have moved by "
    f"{prices:+.2f} percent under the old rule. A rise is a *price puzzle*, and a reason to doubt "
    "that the zeros have isolated policy.\n\n"
    "The old regime lasts another quarter with probability "
    f"{staying[1]:.3f}, and the new one with {staying[2]:.3f}. So the chance that the new one "
    f"lasts five years without a break is about {staying[2] ** 20:.2f}. The next figure shows "
    "what it would mean to ignore that."
)

# %% tags=["hide-input"]
show(
    draw.responses(
        {
            "the regime may change": expected.sel(regime=3),
            "the regime is held": held.sel(regime=3),
        }
    ),
    "Under the new rule: the generalised responses, beside those with the regime held fixed.",
    ALT,
)

# %% [markdown]
# ### Which shocks matter?
#
# A variance decomposition gives each shock's share of the error in a forecast. Here the forecast
# looks three years ahead, the regime is held fixed, and the variances are the calm ones.

# %%
shares = posterior.variance_decomposition(horizons=[11]).squeeze("horizon")

# %% tags=["hide-input"]
show(
    draw.shares(
        {
            "Old rule": mean(shares.sel(regime=1)),
            "New rule": mean(shares.sel(regime=3)),
        }
    ),
    "Posterior mean shares of the variance, in percent. A row is a variable and a column a shock.",
    alt="Two shaded tables of nine variables by nine shocks, one for each coefficient regime.",
)

# %% [markdown]
# ## Had the old rule stayed
#
# Each draw gives the nine shocks in every quarter. We feed those same shocks to an economy that
# never enters the second regime. The shocks are the same in standard deviations. So if the new rule
# fits more tightly than the old, as the impact responses above can show, a small departure from the
# new rule becomes a large one from the old.
#
# The abstract does not say which equations its counterfactual holds, but its switch is one of the
# rule *and* of the banks' demand for the base. So we hold both in the first regime. We chose that
# after we had seen the result of holding the rule alone, which the figure shows too.

# %%
paths = {
    "both equations kept": posterior.counterfactual(regime=1),
    "the rule alone kept": posterior.counterfactual(1, equations="policy"),
}

# %% tags=["hide-input"] exhibit="counterfactual"
show(
    draw.counterfactual(paths, data),
    "The economy had the first regime stayed, beside what happened: posterior medians and 68 "
    "percent credible intervals.",
    alt="The funds rate, output, prices and unemployment from 1998: actual, and in two "
    "counterfactuals.",
)

# %% tags=["hide-input"] exhibit="recession"
outcomes = pd.DataFrame(
    {name: recession_under(one, data) for name, one in paths.items()}
)
outcomes.rename(OUTCOMES).round(1)

# %% [markdown]
# With both equations kept, we have the abstract's result. The funds rate goes to about −8 percent
# in 2009 and stays negative through 2016, and the recession is shallower and shorter.
#
# With the rule alone kept, the credible intervals are several times as wide, and hold negative
# rates of unemployment. That is a warning about the exercise. It joins the old rule to the new
# demand for money, which was estimated in years when the funds rate hardly moved and so says little
# about what a rate of −8 percent would do. The pair never occurred in the data, and in many draws
# it is explosive.
#
# Even the better counterfactual is no forecast of what negative rates would have done. The model is
# linear, so it knows neither a floor for the rate nor one for unemployment. The other seven
# equations are taken not to change with the rule. And years of easier policy end with *lower*
# prices, which is the price puzzle again.

# %% [markdown]
# ## Does the paper reproduce?
#
# The table scores this run by [the book's rules](../../book/scorecard.md). The
# abstract does not name its best identification, and we took the supplement's first.

# %% tags=["hide-input"]
run.report(
    hannan_quinn=chosen.hannan_quinn,
    recession_ratio=by_phase[True] / by_phase[False],
    first_appears=likelier.idxmax().start_time,
    prevails_from=last_spell(likelier).start_time,
    **outcomes["both equations kept"],
    ess_bulk=checks["smallest bulk ESS"].min(),
    r_hat=checks["largest R-hat"].max(),
)
run.keep("counterfactuals", outcomes.T.rename_axis("counterfactual"))
timeline.keep(run, posterior, expected)
run.score("main")

# %% [markdown]
# ## Exercises
#
# ```{exercise}
# :label: switching-readings
#
# The counterfactuals above also undo the second regime of 2000. Begin them with the crisis
# instead. Does that matter for the funds rate?
# ```
#
# ```{solution-start} switching-readings
# :class: dropdown
# ```

# %%
readings = paths | {
    "both, from 2007Q4": posterior.counterfactual(1, start="2007Q4"),
    "the rule, from 2007Q4": posterior.counterfactual(1, "policy", "2007Q4"),
}
rates = pd.DataFrame(
    {name: median_path(one).FFR for name, one in readings.items()}
)
rates.groupby(rates.index.year).mean().loc[2008:2016].round(1)

# %% [markdown]
# The table has yearly means. It hardly matters, since the episode of 2000 was brief and its effects
# had faded by 2008.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: switching-durations
#
# A regime that stays with probability $q$ lasts $1 / (1 - q)$ quarters on average. Compare the
# posterior's durations with the prior's 3.67.
# ```
#
# ```{solution-start} switching-durations
# :class: dropdown
# ```

# %%
durations = {
    chain: monpol.bands(1 / (1 - posterior.draws[f"{chain}_staying"]))
    for chain in ("variance", "coefficient")
}
pd.concat(durations, names=["chain", "regime"]).round(1)

# %% [markdown]
# The prior counts for fewer than four quarters of data, so the sample easily overrules it. The
# bands are wide all the same: the length of a regime is learnt from its endings, and there are few.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: switching-before-crisis
#
# End the sample in 2007, before the base leaps. When is the second coefficient regime the likelier
# now?
# ```
#
# ```{solution-start} switching-before-crisis
# :class: dropdown
# ```

# %%
early = specification.build(
    data[:"2007"], identification, "policy_and_money", lags
).sample(**effort)
print(spells(early.regime_probabilities("coefficients")[2] > 0.5))

# %% [markdown]
# A chain of two regimes is spent on the largest change that the sample holds. Its dates answer the
# question "which quarters are least like the rest?", and the answer can change with the sample.
#
# ```{solution-end}
# ```
