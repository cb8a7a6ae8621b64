# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Which parts of the rule changed?
#
# A *Taylor rule* describes the Fed's interest rate as a response to inflation and to slack in the
# economy {cite:p}`taylor1993`. Many studies have asked whether the rule changed, and they disagree.
# Some find a stronger response to inflation after 1979, some a weaker response to slack, and some
# only smaller departures from a fixed rule. Part of the trouble is that each study decides
# beforehand which coefficients may change.
#
# {cite:t}`check2021` leaves that to the data. In his regression each coefficient can be zero, the
# same in two regimes, or different in them, and the posterior gives a probability to each case. He
# finds that the response to unemployment changed, and that the response to inflation did not.
#
# On his data we find the first of those results, but it is fragile. It rests on the quarter-point
# rises of 2004–06, which take most of the regression's weight, and it goes when they count for
# less. His second result holds only then. None of our specifications gives both.
#
# This page repeats his application. The next pages [make its inputs](inputs.ipynb), repeat his
# [simulations](monte_carlo.ipynb), and ask [which results survive other choices](robustness.ipynb).
#
# The chapter builds on the primers on [regimes](../../book/primers/regimes.ipynb) and [state
# space](../../book/primers/volatility.ipynb). The [glossary](../../book/glossary.md) has the terms.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1

# %%
import pandas as pd
from IPython.display import Markdown

import monpol
from helpers import datasets, timeline
from helpers import estimates as read
from helpers import figures as draw
from helpers.datasets import CHANGE, GAP, INFLATION, LAG
from monpol import plots
from monpol.compendium import Run, show

run = Run(profile, dataset, downloads=datasets.DOWNLOADS)
effort = run.effort(seed, **read.LONG)
shorter = run.effort(seed, **read.SHORT)

# %% [markdown]
# ## The data
#
# The paper has one observation for each meeting of the Federal Open Market Committee, from November
# 1969 to the end of 2007. The rate is the mean of the daily funds rate from that meeting to the
# next. The regressors come from the *Greenbook*, the forecasts that the Fed's staff prepare before
# each meeting. So they are what the committee knew, and they are made before its decision, which
# eases the worry that the rate causes the regressors. The [target](inputs.ipynb) is an exception:
# it is estimated with hindsight.
#
# | regressor | is |
# |---|---|
# | lagged rate | the rate after the meeting before |
# | inflation gap | forecast inflation over this quarter and the next three, less a target |
# | unemployment gap | forecast unemployment over the same quarters, less a constant |
# | unemployment change | the forecast three quarters ahead, less that for this quarter |
#
# We may not redistribute the Greenbook files. Where they cannot be downloaded, this page fits the
# same rule by quarter, to the past year's inflation, actual unemployment, and its change over the
# past three quarters. That is a new application, and not a test of the paper.

# %%
sources = datasets.Sources(run, read.TREND[profile] | {"seed": seed})
rule = sources.rule()

# %% tags=["remove-input"]
Markdown(
    f"This page has {len(rule.rate)} {sources.period}s, from {rule.rate.index[0]:%B %Y} to "
    f"{rule.rate.index[-1]:%B %Y}. The mean rate is {rule.rate.mean():.2f} percent."
)

# %% tags=["hide-input"]
in_points = (rule.regressors * rule.points).drop(columns=LAG)
shown = rule.rate.to_frame("funds rate").join(in_points)
show(
    plots.data(shown, {name: (name.capitalize(), "points") for name in shown}),
    "The rate, and the regressors less their means. Here and below, grey shading marks the NBER's "
    "recessions.",
    alt="Four line charts from 1969 to 2007: the funds rate, and the rule's three regressors.",
)

# %% [markdown]
# ## The model
#
# The rule is a regression whose coefficients depend on a hidden regime $s_t$, which is 1 or 2:
#
# $$
# i_t = x_t' \beta(s_t) + \sigma_t \varepsilon_t, \qquad
# \log \sigma_t^2 = \log \sigma_{t-1}^2 + N(0, Q).
# $$
#
# The regime follows a Markov chain. The error's size follows a random walk of its own, whose steps
# have the variance $Q$. That matters: without it, the regimes would be spent on telling wild years
# from quiet ones.
#
# ### A prior in five parts
#
# Each coefficient has two values, one in each regime. The prior of that pair is a mixture of five
# normal distributions, which extends the variable selection of {cite:t}`george1993`. Below, *se* is
# the coefficient's standard error by least squares, without switching.
#
# | part | regime 1 | regime 2 | weight |
# |---|---|---|---|
# | zero in both | sd 0.1 *se* | sd 0.1 *se* | 1/4 |
# | free in both | sd 15 *se* | sd 15 *se* | 1/12 |
# | the same in both | sd 15 *se* | all but equal to regime 1 | 1/2 |
# | zero in regime 2 | sd 15 *se* | sd 0.1 *se* | 1/12 |
# | zero in regime 1 | sd 0.1 *se* | sd 15 *se* | 1/12 |
#
# The third part is centred on the least-squares estimate, and the others on zero.

# %% tags=["hide-input"]
show(
    draw.prior(monpol.SwitchingRegressionPrior()),
    "The prior of a coefficient's two values, in standard errors, when least squares gives zero. "
    "It is what the paper's Figures B.1 to B.3 show.",
    alt="The prior is a spike at the origin, ridges along both axes and the diagonal, and a cloud.",
)

# %% [markdown]
# A wide part spreads its weight thinly. So the data must favour a difference clearly before the
# posterior leaves the ridge on which the two values are equal.
#
# The paper's sampler picks a part given the pair, and then the pair given the part. With ridges
# this thin, it can hardly step from one to another. We pick each part with all coefficients
# integrated out, which has the same posterior. The paper gives no prior for $Q$. Ours is a weak
# one, $IG(2, 0.05)$, and the [robustness page](robustness.ipynb) shows that the choice matters.
#
# ## The estimates
#
# We centre the regressors, so that the intercept is about the mean rate. We also scale the last
# three to a standard deviation of one. The paper does not say so, but its numbers
# [show that it does the same](../../book/errata.md). The regimes are named in each draw: the
# *strong* one has the more negative coefficient on the unemployment gap. The bundled data tell the
# regimes apart more clearly by the change in unemployment, so there we use that. Either way, the
# name says nothing of the response to inflation.

# %%
model = monpol.SwitchingRegression(
    rule.rate, rule.regressors, order_by=rule.order_by
)
posterior = model.sample(**effort)
checks = read.checks(posterior)

# %% tags=["remove-input"]
Markdown(
    f"The {effort['chains']} chains start from different restrictions and regimes. The smallest "
    f"effective sample is {checks.ess_bulk:.0f} and the largest R-hat {checks.r_hat:.3f}. No two "
    f"chains differ by more than {checks.disagreement:.3f} in any probability of the next table, "
    "which is the paper's Tables 9 and 10."
)

# %% exhibit="restrictions"
table = read.restrictions(posterior)
table.round(2)

# %% tags=["remove-input"]
Markdown(
    "The response to the unemployment gap is the same in both regimes with probability "
    f"{table.strong.same[GAP]:.2f}, where the paper has 0.09. For the response to inflation that "
    f"probability is {table.strong.same[INFLATION]:.2f}, where the paper finds it the likeliest "
    f"case. In the strong regime the response to inflation is zero with probability "
    f"{table.strong.zero[INFLATION]:.2f}, against the paper's 0.13."
)

# %% [markdown]
# Here are the posterior means, as in the paper's Table 11. The middle columns are for one
# percentage point of each regressor. The paper's mean for the gap in the strong regime is illegible
# in our copy.

# %% tags=["hide-input"] exhibit="means"
means = read.means(posterior)
printed = {
    "strong": [6.622, 0.949, 0.218, None, -0.195],
    "weak": [6.622, 0.949, 0.245, -0.070, -0.185],
}
scales = {
    "as scaled": means,
    "per point": means.div(rule.points.reindex(means.index).fillna(1), axis=0),
    "the paper": pd.DataFrame(printed, means.index),
}
pd.concat(scales, axis=1).map("{:.3f}".format, "ignore").fillna("?")

# %% tags=["hide-input"]
ALT = "For each of the five coefficients, its posterior density in the strong and the weak regime."
show(
    draw.densities(read.densities(posterior)),
    "The coefficients in the two regimes, as in the paper's Figure 1. A spike at zero is a "
    "restriction.",
    ALT,
)

# %% [markdown]
# A mean can mislead here. Where a density has a spike at zero and a hump elsewhere, its mean lies
# between them, at a value that the posterior finds unlikely.
#
# ### What a lasting gap does
#
# The rule moves the rate slowly, so one period's coefficient says little. Suppose that a gap of one
# percentage point opens and stays. With a coefficient $\phi$ on the gap and $\rho$ on the lagged
# rate, the rate has moved by $\phi (1 + \rho + \dots + \rho^{h-1})$ after $h$ periods. We follow it
# for about five years. Lines are medians, and bands hold 68 percent.

# %%
to_slack = read.lasting_gap(posterior, rule, GAP, sources.horizon)
to_prices = read.lasting_gap(posterior, rule, INFLATION, sources.horizon)

# %% tags=["hide-input"] exhibit="slack"
show(
    draw.responses(to_slack, sources.period),
    "The rate's response to a lasting unemployment gap of one point, as in the paper's Figure 2.",
    alt="The cumulated change of the rate over five years, in the strong and the weak regime.",
)

# %% tags=["hide-input"] exhibit="prices"
show(
    draw.responses(to_prices, sources.period),
    "The rate's response to a lasting inflation gap of one point, as in the paper's Figure 3.",
    alt="The cumulated change of the rate over five years, in the strong and the weak regime.",
)

# %% tags=["remove-input"]
slack, prices = (
    one.isel(horizon=-1).mean(["chain", "draw"]).to_series()
    for one in (to_slack, to_prices)
)
Markdown(
    f"At the posterior mean, the unemployment gap moves the rate by {slack.strong:.1f} points in "
    f"the strong regime and by {slack.weak:.1f} in the weak one. The paper has −4.2 and −0.9. The "
    f"inflation gap moves it by {prices.strong:.1f} and {prices.weak:.1f}, where the paper "
    "has 2 to 2.5 in both. A value above one means that the real rate rises with inflation, "
    "which is known as the *Taylor principle*."
)

# %% [markdown]
# ### How closely was the rule followed?

# %% tags=["hide-input"] exhibit="volatility"
show(
    draw.path(posterior.volatility(), "percentage points"),
    "The standard deviation of the rule's error, as in the paper's Figure 4.",
    alt="The error's standard deviation from 1969 to 2007, with a band around its median.",
)

# %% tags=["remove-input"]
volatility = read.median_volatility(posterior)
Markdown(
    f"It peaks in {volatility.idxmax():%B %Y} at {volatility.max():.1f} points, and later falls to "
    f"{volatility[volatility.idxmax() :].min():.2f}. The paper's peak is about 1.5. From late 1979 "
    "to 1982 the Fed aimed at bank reserves and let the rate swing, so a rule for the rate should "
    "fit badly then."
)

# %% [markdown]
# ### Which meetings count?
#
# Given the volatility, the coefficients come from weighted least squares. Date $t$ has the share
#
# $$
# w_t = \frac{\sigma_t^{-2}}{\sum_s \sigma_s^{-2}}
# $$
#
# of the weight. So a meeting whose error has a standard deviation of 0.02 counts as much as ten
# thousand meetings at which it is 2. Nothing in the model stops $\sigma_t$ from falling that far.
#
# An *offset* $c$ does stop it. The paper draws the volatility by the method of {cite:t}`kim1998`,
# who work with $\log(e_t^2 + c)$ in place of the log squared error, and take $c = 0.001$. The
# paper does not say whether it keeps that constant, and our baseline has none. In the library an
# offset multiplies the prior by $\exp(-c / 2\sigma_t^2)$ at each date, which has the same effect
# and keeps the sampler exact. It is a soft floor for $\sigma_t$, near $\sqrt{c}$.

# %%
floor = monpol.SwitchingRegressionPrior(offset=0.001)
fits = {
    "no offset": posterior,
    "offset 0.001": rule.model(prior=floor).sample(**shorter),
}
weights = {name: read.meeting_weights(one) for name, one in fits.items()}

# %% tags=["hide-input"] exhibit="weights"
show(
    draw.weights(rule.rate, *weights.values()),
    "The rate's change from one date to the next, and each date's posterior mean share of the "
    "regression's weight, with and without an offset.",
    alt="Two panels from 1969 to 2007. The weights are highest where the rate's changes are "
    "steadiest.",
)

# %% tags=["hide-input"]
pd.DataFrame({name: read.sensitivity(one) for name, one in fits.items()}).round(
    2
)

# %% [markdown]
# From June 2004 to June 2006 the committee raised its target by a quarter of a point at seventeen
# meetings in a row, at what it called a measured pace. In the data by meeting, one regime can fit
# those steps almost exactly. The error's standard deviation then falls to about two basis points,
# and those seventeen meetings, of 348, take more than half of the weight. The fourteen years before
# 1984, which have most of the variation in inflation, take a few percent. Quarterly data average
# over meetings, so the spike is much smaller in them.
#
# That spell is the only one in which we are sure of the strong regime. Unemployment was falling
# while the rate rose in equal steps, whatever inflation did. So the regime that fits it has a
# strong response to unemployment and none to inflation, and both coefficients seem to switch. With
# the offset, the response to the gap is more likely than not the same in both regimes. The
# [robustness page](robustness.ipynb) finds the same if the sample ends in 2003. We keep the
# baseline, which we chose first. But its switch is evidence about one tightening cycle, and weak
# evidence about the Fed's conduct over four decades.
#
# ### Who followed which rule?

# %% tags=["hide-input"] exhibit="chairs"
strong = read.strong(posterior)
show(
    draw.regimes({"": strong}),
    "The probability of the strong regime, as in the paper's Figure 5. The horizontal lines are "
    "its means under each chair.",
    alt="A probability from 1969 to 2007, with a horizontal line for each chair of the Fed.",
)

# %% tags=["remove-input"]
chairs = read.by_chair(strong)
Markdown(
    f"The mean is {chairs.Burns:.2f} under Burns and {chairs.Volcker:.2f} under Volcker. The "
    "paper has about 0.6 and 0.2. Where the error is large, the data say little about the "
    "regime, and the probability drifts to its long-run value. In draws where the response to the "
    f"{rule.order_by} does not switch, the two names are given at random, which pulls every "
    "probability towards one half."
)

# %% [markdown]
# ## On to 2015
#
# From December 2008 the funds rate sat at its lower bound. The paper puts a *shadow rate* in its
# place: an estimate of the rate that the Fed would have set if it could. We could not find the
# paper's series, by Johannsen and Mertens. One from another VAR stands in, by Carriero, Clark,
# Marcellino and Mertens. Like the paper's, it is lowest early on, unlike that of {cite:t}`wu2016`,
# which comes from bond yields.
#
# No shadow rate ships with the book. Without the paper's data, we show the results on record.

# %% tags=["hide-input"]
if sources.by_meeting:
    show(
        draw.lines(sources.shadow_rates(), "percent"),
        "Our shadow rate and Wu and Xia's, in place of the paper's Figures 6 and 7.",
        alt="Two shadow rates from 2007 to 2015. One is lowest early on, and the other in 2014.",
    )

# %% tags=["hide-input"] exhibit="longer"
if sources.by_meeting:
    longer = {
        shadow: sources.extended_rule(shadow).model().sample(**shorter)
        for shadow in sources.shadow_rates()
    }
    summary = pd.DataFrame(
        {name: read.after_2008(one) for name, one in longer.items()}
    )
    shapes = read.densities(longer["VAR-based"])
    later = read.strong(longer["VAR-based"])
    run.keep("extended_summary", summary.rename_axis("quantity"))
    run.keep("extended_densities", shapes)
    run.keep("extended_regimes", later.to_frame())
else:
    summary = run.on_record("extended_summary").set_index("quantity")
    shapes = run.on_record("extended_densities").set_index(
        ["coefficient", "value"]
    )
    later = run.on_record("extended_regimes").astype({"date": "datetime64[ns]"})
    later = later.set_index("date").strong
summary.rename_axis(None).round(2)

# %% [markdown]
# The table has a column for each shadow rate. In this longer sample the paper finds that the
# response to the *change* in unemployment switches too, and that the response to inflation still
# does not. The figures use the VAR-based rate.

# %% tags=["hide-input"]
show(
    draw.densities(shapes),
    "The coefficients to 2015, as in the paper's Figure 8.",
    ALT,
)

# %% tags=["hide-input"] exhibit="extended"
show(
    draw.regimes({"": later}),
    "The probability of the strong regime to 2015, as in the paper's Figure 9.",
    alt="A probability from 1969 to 2015, with a horizontal line for each chair of the Fed.",
)

# %% tags=["remove-input"]
Markdown(
    f"Over 2008–15 the weak regime has a mean probability of {1 - later['2008':].mean():.2f}. The "
    "paper finds it very likely in those years."
)

# %% [markdown]
# ## Have the chains settled?
#
# The paper checks its chain with running means and autocorrelations, and after seeing them discards
# a million draws. Here are the same checks for the sample to 2007, with a line for each of our
# chains. The coefficients are those of the strong regime.

# %% tags=["hide-input"]
show(
    draw.running_means(posterior),
    "Running means of the draws that are kept, as in the paper's Figures B.4 and B.5.",
    alt="For four coefficients and two staying probabilities, each chain's running mean.",
)

# %% tags=["hide-input"]
show(
    draw.autocorrelations(posterior),
    "Their autocorrelations, as in the paper's Figures B.6 and B.7.",
    alt="For four coefficients and two staying probabilities, each chain's autocorrelations.",
)

# %% [markdown]
# ### A second mode
#
# With the Greenbook data, the posterior has a minor mode in which the strong regime replies sharply
# to the *change* in unemployment. The coefficients, the regimes and the volatility all fit each
# other there. A sampler that moves them in turn, as the paper's does, can stay in either mode for a
# hundred thousand sweeps, with autocorrelations that look fine.
#
# So our sampler has one more step. Short chains from random starts first find the modes. Then, now
# and again, each chain proposes coefficients near one of those, and weighs the proposal with the
# regimes and the volatility summed out. If it accepts, it draws both anew. On the Greenbook data,
# the visits to the minor mode show in the figure as a band of dots below the rest.

# %% tags=["hide-input"]
change = read.coefficients(posterior).sel(coefficient=CHANGE, regime="strong")
show(
    draw.dots(change, "coefficient on the change"),
    "Every draw of the strong regime's coefficient on the change in unemployment.",
    alt="One coefficient's draws as dots, with the chains side by side.",
)

# %% tags=["remove-input"]
shares = (change < -0.25).mean("draw").to_numpy()
Markdown(
    f"The coefficient is below −0.25 in {shares.mean():.1%} of the draws. Chain by chain, that "
    f"share runs from {shares.min():.1%} to {shares.max():.1%}."
    if sources.by_meeting
    else "These draws are from the quarterly rule, and not from the Greenbook data. The "
    f"coefficient is below −0.25 in {shares.mean():.0%} of them."
)

# %% [markdown]
# In the Greenbook sample to 2015 the two modes change roles: the sharp response is the main hump in
# the last panel of the densities above.
#
# ## Does the paper reproduce?
#
# The table scores this run by [the book's rules](../../book/scorecard.md). The
# scorecard also discusses the claims that differ.

# %% tags=["hide-input"]
run.report(
    **read.headline(posterior, rule, sources.horizon),
    **checks,
    **read.to_2015(summary["VAR-based"]),
    weak_from_2008=1 - later["2008":].mean(),
    ess_bulk_extended=summary.loc["smallest ESS", "VAR-based"],
    r_hat_extended=summary.loc["largest R-hat", "VAR-based"],
)
timeline.keep(run, posterior)
run.score("main")

# %% [markdown]
# ## Exercises
#
# ```{exercise}
# :label: taylor-constant-variance
#
# Fit the rule with a constant variance. Where do the regimes fall now, and why?
# ```
#
# ```{solution-start} taylor-constant-variance
# :class: dropdown
# ```

# %%
fixed = rule.model(volatility="constant").sample(**shorter)
show(
    draw.regimes(
        {
            "stochastic volatility": strong,
            "constant variance": read.strong(fixed),
        }
    ),
    "The probability of the strong regime, with and without stochastic volatility.",
    alt="Two probabilities from 1969 to 2007, one above the other.",
)

# %% [markdown]
# With one variance for all dates, a large error costs the same in 1980 as in 2000. The regimes are
# then fitted to the few dates with the largest moves, and the quiet years hardly count. Another
# coefficient may now be the one that switches. If the old one no longer tells the regimes apart, a
# warning above the figure says which to pass as `order_by`.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: taylor-fixed-inflation
#
# Impose the paper's conclusion: give the inflation gap all its weight on "the same in both". Does
# the response to unemployment still switch?
# ```
#
# ```{solution-start} taylor-fixed-inflation
# :class: dropdown
# ```

# %%
prior = monpol.SwitchingRegressionPrior(
    weights_for={INFLATION: (0, 0, 1, 0, 0)}
)
imposed = rule.model(prior=prior).sample(**shorter)
read.restrictions(imposed).round(2).join(
    pd.concat({"mean": read.means(imposed).round(3)}, axis=1)
)

# %% [markdown]
# All coefficients share one chain of regimes. Holding one of them still changes the dates of the
# regimes, and so changes what we learn about the others.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: taylor-placebo
#
# Add a column of pure noise to the regressors. How sure is the model that it does not belong?
# ```
#
# ```{solution-start} taylor-placebo
# :class: dropdown
# ```

# %%
import numpy as np

noise = np.random.default_rng(seed).standard_normal(len(rule.rate))
padded = rule.regressors.assign(noise=noise)
placebo = monpol.SwitchingRegression(rule.rate, padded, order_by=rule.order_by)
read.restrictions(placebo.sample(**shorter)).loc[["noise"]].round(2)

# %% [markdown]
# It cannot be certain, because a value that is the same in both regimes may also be small. The
# [simulations](monte_carlo.ipynb) show the same: the probability of a true zero stays below one,
# however long the sample.
#
# ```{solution-end}
# ```
