# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Does the policy rule itself change?
#
# To find the policy shock, a structural VAR says what the Fed can react to within the month. That
# is a pattern of zeros in one equation. The earlier chapters let coefficients and variances change,
# but kept the pattern for half a century. Yet a Fed that steers the funds rate and a Fed that buys
# bonds need not watch the same things.
#
# {cite:t}`camehl2023` let the pattern switch too, and let the data choose it. They find a Taylor
# rule that also watches the term spread in calm times, and one that watches money in crises.
#
# This page estimates their model, an SVAR with time-varying identification (TVI-SVAR). **It holds
# the history of the regimes fixed at the paper's**, and asks which rule the Fed followed in each.
# The next pages show [where the paper's numbers come from](program.ipynb), what happens when
# [the history is estimated too](modes.ipynb), and [what other choices change](robustness.ipynb).
#
# The chapter builds on the primers on [identification](../../book/primers/identification.ipynb),
# [regimes](../../book/primers/regimes.ipynb), [state space](../../book/primers/volatility.ipynb)
# and [comparing models](../../book/primers/checking.ipynb). The [glossary](../../book/glossary.md)
# has the terms.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1
lags = 6

# %%
import pandas as pd

import monpol
from helpers import datasets, specification, timeline
from helpers import estimates as read
from helpers import figures as draw
from monpol import plots
from monpol.compendium import Run, show

run = Run(profile, dataset, downloads=datasets.downloads("shadow"))
effort = run.effort(
    seed,
    smoke={"draws": 10, "burn": 10, "thin": 1, "search": 2},
    quick={"draws": 1000, "burn": 500, "thin": 12, "search": 20},
    paper={"draws": 2500, "burn": 5000, "thin": 40},
)

# %% [markdown]
# ## The data
#
# The series are monthly, from January 1960 to June 2023: industrial production $y$, consumer price
# inflation $\pi$, the funds rate $R$, the term spread $TS$, the money stock M2 $m$, and the S&P 500
# $sp$. The spread is the ten-year yield less the funds rate, so $R + TS$ is the ten-year yield.
# That will matter. The bundled data have no stock prices.

# %%
data = datasets.read(run)

# %% tags=["hide-input"]
show(
    plots.data(data, datasets.LABELS),
    "The series. Here and below, grey shading marks the NBER's recessions.",
    alt="Output, inflation, the funds rate, the term spread and other series by month since 1960.",
)

# %% [markdown]
# ## The model
#
# A VAR with constant coefficients gives the forecast errors $\varepsilon_t$. A matrix that depends
# on a regime $s_t$ turns them into independent shocks $u_t$:
#
# $$
# \mathbf{y}_t = c + A_1 \mathbf{y}_{t-1} + \dots + A_p \mathbf{y}_{t-p} + \varepsilon_t, \qquad
# B(s_t)\, \varepsilon_t = u_t .
# $$
#
# We keep the paper's letters: its $\varepsilon$, $u$ and $B$ are the primer's $u$, $e$ and $A$. The
# regime is a Markov chain with two states. $B$ is lower triangular, except in its third row. There,
# each regime picks one of four rules. A one marks a free coefficient.

# %% exhibit="ranks"
rules = specification.candidates(data.columns)
ranks = specification.rank_checks(rules)
rules.join(ranks)

# %% [markdown]
# This is the paper's Table 1, with the [rank condition](../switching_var/identification.ipynb)
# beside it. Two of the rules have too few zeros to identify the shocks. With constant variances
# they would fit exactly as well as the Taylor rule, and no data could choose among the three.
#
# ### Identification from changing variances
#
# So the variances change. Shock $n$ has
#
# $$
# \operatorname{var}(u_{n,t}) = \exp\{\omega_n(s_t)\, h_{n,t}\}, \qquad
# h_{n,t} = \rho_n h_{n,t-1} + v_{n,t}, \qquad v_{n,t} \sim N(0, 1).
# $$
#
# Suppose that we mixed two shocks into two new ones. At one ratio of their variances we could make
# the new ones uncorrelated. When the ratio changes, they become correlated again. Only the true
# shocks are uncorrelated at every date, and that identifies them without any zeros
# {cite:p}`rigobon2003`. The zeros then become restrictions that the data can test.
#
# But variances tell only *that* there are so many different shocks. They do not tell which is the
# Fed's. The paper takes the shock of the third row, and we shall see that this is the weak link.
#
# ### The likelihood and the prior
#
# Write $b_{n,m}$ for row $n$ of $B$ in regime $m$, and $\sigma^2_{n,t}$ for the variance above. The
# density of a month's forecast errors is
#
# $$
# p(\varepsilon_t \mid s_t = m) = (2\pi)^{-N/2}\, \lvert \det B(m) \rvert
# \prod_{n=1}^N \frac{1}{\sigma_{n,t}}
# \exp\Big\{-\frac{(b_{n,m}\, \varepsilon_t)^2}{2 \sigma^2_{n,t}}\Big\} .
# $$
#
# The determinant and the $1/\sigma_{n,t}$ are the *Jacobian* of the change from shocks to errors.
# They reward a regime that predicts small errors, and the [next page](program.ipynb) needs them.
#
# | parameter | prior |
# |---|---|
# | the rule in each regime | each of the four has the probability 1/4 |
# | the free elements of $b_{n,m}$ | $N(0, \gamma_{B,n})$ |
# | equation $n$'s coefficients at lag $l$ | $N(\text{a random walk}, \gamma_{A,n} / l^2)$ |
# | its intercept | $N(0, 100\, \gamma_{A,n})$ |
# | each $\gamma_n$ | $s_n / \chi^2_{10}$, where $s_n$ is gamma with the shape 10 |
# | that gamma's scale | $100 / \chi^2_1$ for the rows, and $10 / \chi^2_{10}$ for the lags |
# | $\omega_n(m)$ | $N(0, \sigma^2_{\omega,n})$ |
# | $\sigma^2_{\omega,n}$ | exponential, with the mean 0.5 |
# | $\rho_n$ | uniform on $(-1, 1)$ |
# | the probability of staying in a regime | Beta(12, 1), for spells of about a year |
#
# ### The Gibbs sampler
#
# 1. **The lags**, an equation at a time. Let $x_t$ be the regressors, $c_t$ column $n$ of $B(s_t)$,
#    and $z_t$ the shocks that we would have if equation $n$'s coefficients $a_n$ were zero. Then
#    $z_t = c_t\, x_t' a_n + u_t$ is a regression with known variances. It adds
#    $\sum_t x_t x_t' \sum_i c_{i,t}^2 / \sigma^2_{i,t}$ to the prior's precision, and
#    $\sum_t x_t \sum_i c_{i,t} z_{i,t} / \sigma^2_{i,t}$ to the precision times the mean.
# 2. **The rule, and then its row.** Rule $k$ frees $r_k$ elements. On those, the row's precision is
#    $S_k = I / \gamma_{B,n} + \sum_{s_t = m} \varepsilon_t \varepsilon_t' / \sigma^2_{n,t}$. The
#    determinant is $b\, w_k$, where $w_k$ holds the row's cofactors. With $T_m$ months in the
#    regime, the row's full conditional is proportional to
#    $\lvert b\, w_k \rvert^{T_m} \exp(-b S_k b' / 2)$, which {cite:t}`waggoner2003` show how to
#    draw from. Its integral gives the rule's probability:
#
#    $$
#    \Pr(k \mid \text{the rest}) \propto
#    \gamma_{B,n}^{-r_k/2}\, \lvert S_k \rvert^{-1/2}\, (w_k' S_k^{-1} w_k)^{T_m/2} .
#    $$
#
#    The last factor is the fit. The first two charge a rule for each coefficient that it frees.
# 3. **The shrinkage.** For $r$ coefficients whose squares, each over its prior weight, sum to $Q$,
#    $\gamma_n$ is $(s_n + Q) / \chi^2_{10 + r}$. The two levels above it are conjugate too.
# 4. **The volatilities.** Since $\log u^2_{n,t} = \omega_n(s_t)\, h_{n,t} + \log \chi^2_1$, a
#    [mixture of normals](../../book/primers/volatility.ipynb) gives a linear state space model. We
#    move $\omega$ and $\rho$ with $h$ integrated out, and then draw $h$. The density of
#    $\sigma^2_\omega$ is proportional to
#    $\sigma_\omega^{-2} \exp\{-2 \sigma^2_\omega - \sum_m \omega(m)^2 / 2 \sigma^2_\omega\}$.
# 5. **The regimes**, by [forward filtering and backward
#    sampling](../../book/primers/regimes.ipynb) with the density above, and the transition
#    probabilities from their beta distributions. With a fixed history, only those are drawn.
#
# These steps alone would leave each shock in the equation where it began. So we add Metropolis
# steps in which two or three equations pass their shocks round. The
# [errata](../../book/errata.md) list these and our other departures from the paper's algorithm.
#
# ## The estimate
#
# Left free, the second regime [shrinks to six months of 2020](modes.ipynb), and six months cannot
# identify a matrix of 21 coefficients. So we take the regimes from the paper. It draws their
# probabilities and does not list them, but our [emulation of its program](program.ipynb) gives its
# Table 2 almost to the digit. We give the second regime each month in which that probability is
# above one half.

# %%
history = specification.history("paper", data)
model = monpol.TimeVaryingIdentificationSVAR(
    data, lags, {"R": rules}, history=history
)
posterior = model.sample(**effort)

# %% tags=["hide-input"]
show(
    draw.history(history),
    "The months of the second regime, which this page holds fixed. The ticks along the top mark "
    "the events of the paper's Figure 3, which the folded table below lists.",
    alt="Bars by month from 1960 to 2023: a few before 2000, and about half of the months since.",
)

# %% tags=["hide-cell"]
events = pd.Series(datasets.EVENTS, name="event")
events.to_frame().join(history.rename(str).rename("regime"))

# %% [markdown]
# The second regime has the two crises, and much of the time at the zero lower bound. The next table
# gives each regime's moments, as the paper's Table 2 does, with output, money and stock prices as
# growth rates in percent a year. Keep in mind that these months were picked by looking at the same
# data. That alone can make the regimes look more different than they are.

# %%
posterior.moments(datasets.in_growth_rates(data)).round(2)

# %% [markdown]
# ### The rules

# %% tags=["hide-input"] exhibit="patterns"
show(
    draw.patterns(posterior.pattern_probabilities().loc["R"]),
    "Each rule's posterior probability, as in the paper's Figure 1. The paper has 1 for the spread "
    "in regime 1, and 0.8 for money in regime 2.",
    alt="Bars for the probabilities of four rules in two regimes.",
)

# %% [markdown]
# Both regimes choose the same rule, the shortest. So the data see no change in the zeros. Here is
# the third equation given that rule, with means and shortest 90 percent credible intervals. The
# paper has
#
# $$
# \begin{aligned}
# \text{regime 1:} &\quad 0.10\, y - 0.07\, \pi + 3.53\, R + 3.99\, TS, \\
# \text{regime 2:} &\quad -0.48\, y - 0.03\, \pi + 12.60\, R - 1.13\, m .
# \end{aligned}
# $$

# %% exhibit="rules"
read.rules(posterior)

# %% [markdown]
# A mean can lie outside its interval, because a few draws hold another shock in this row.
#
# ### Whose shock is it?
#
# Read the coefficients before the rule's name. The rule “money and rate” frees $R$ and $m$. With a
# large coefficient on $R$ it describes the funds rate. With a large one on $m$ it describes money,
# and the funds rate's shock has gone to another row. Nothing in the prior prevents that. It even
# rewards giving the row with the most zeros to whichever shock needs the fewest variables.
#
# So we ask in each draw and regime which equation's shock explains most of the funds rate's
# forecast error. The table has the probability of each answer.

# %%
homes = read.rates_equation(posterior).to_series().unstack()
homes = homes.apply(pd.Series.value_counts, normalize=True).fillna(0)
homes.rename_axis("equation").round(2)

# %% [markdown]
# If the third row were always the Fed's, the row `R` would hold ones. Mostly it is not, and the
# probabilities of the rules are then about the zeros of money's equation.
#
# The paper meets the same problem in a smaller way, since its rule with the spread has the zeros of
# the fourth row, and it names those two shocks by their responses. We do so throughout. From here
# on, the *policy shock* is the one that moves the funds rate most, and the *spread shock* is the
# one among the rest that moves the spread most.
#
# Now we can ask what the Fed reacts to within the month. Take the policy shock's equation, in
# whichever row it stands, and solve it for the rate. The table has the reaction of the rate to a
# surprise of one point in each variable, as medians and 90 percent credible intervals.

# %%
effects = read.Effects.of(posterior, data)
read.reaction_table(effects.named)

# %% [markdown]
# On the paper's data, the rate hardly reacts to anything within the month. In regime 1 it rises a
# little with the spread, and in regime 2 it does not follow money. The paper's first rule, solved
# in the same way, has the rate *fall* by 1.13 points for each point of the spread.
#
# ### Does its variance change?
#
# If $\omega = 0$, the shock's variance is constant within the regime, and may not identify it. The
# sign of $\omega$ means nothing, since $h$ can change sign with it. So evidence against zero looks
# like two humps.

# %% tags=["hide-input"]
prior = monpol.TimeVaryingIdentificationPrior()
show(
    draw.omega(effects.named, prior.omega_shape, prior.omega_scale),
    "The policy shock's ω against its prior, as in the paper's Figure 5.",
    alt="Two posterior histograms, each with two humps, and a prior density that peaks at zero.",
)

# %% [markdown]
# The posterior density at zero, over the prior's, is the Bayes factor for a constant variance. It
# is called the Savage–Dickey ratio, and the table has its logarithm. A negative number speaks for
# a changing variance. Far below zero, trust the sign but not the size.

# %% exhibit="variance"
effects.named.log_savage_dickey("R").round(1)

# %% [markdown]
# ## What does a policy shock do?
#
# The lag coefficients do not switch, so only the regime on impact matters. We scale every draw to
# a cut of 25 basis points.

# %% tags=["hide-input"] exhibit="responses"
show(
    draw.responses(effects.policy, list(data)),
    "Responses to a cut of 25 basis points, as in the paper's Figure 6: medians, and shortest 95 "
    "percent credible intervals.",
    alt="Each variable's response over five years, in two regimes, with credible intervals.",
)

# %% [markdown]
# The two regimes respond much alike. The rate stays down for years, the spread widens, and output
# rises slowly. But inflation *falls* at first. That is the *price puzzle*, and it is the usual
# result for a funds rate surprise in a small VAR: the Fed cuts when it sees inflation falling, for
# reasons that the VAR does not have. The [first chapter](../proxy_var/main.ipynb) uses an
# instrument against it.
#
# The paper has no puzzle. But in its first regime the spread *narrows* by 1.18 points within a
# month of the cut, so the ten-year yield falls several times as far as the funds rate. That fits
# its rule, in which $3.53 R + 3.99\, TS$ is nearly a multiple of the ten-year yield. So we read its
# first regime's policy shock as a shock to long rates.
#
# ### A shock to the spread
#
# The paper reads a fall in the spread that leaves the funds rate alone as the mark of quantitative
# easing, and finds it in regime 2 only.

# %% tags=["hide-input"] exhibit="spread"
show(
    draw.responses(effects.spread, ["R", "TS", "m"]),
    "Responses to a shock that narrows the spread by 10 basis points, as in the paper's Figures 7 "
    "and 8: medians, and shortest 95 percent credible intervals.",
    alt="The responses of the funds rate, the spread and money over five years, in two regimes.",
)

# %% [markdown]
# Here the rate hardly moves on impact in either regime, so the shock does not set them apart.
#
# ## What did policy do after 2008?
#
# At each date, we add up the effects of the last twelve months' policy shocks. The paper finds that
# they had raised output by 6.5 percent in August 2009, and by 10.8 percent in January 2021.

# %% tags=["hide-input"] exhibit="effects"
show(
    draw.recent(effects),
    "The effects of the last year's policy shocks, as in the paper's Figure 9: medians, and "
    "shortest 68 percent credible intervals.",
    alt="Effects on output and on inflation by month from 2008, with credible intervals.",
)

# %% [markdown]
# Our effects are far smaller. At the zero lower bound the rate hardly moves, so there are hardly
# any shocks, and the model sees nothing of asset purchases. The signs for inflation are those of
# the price puzzle, and should not be believed.
#
# ### Without the second regime
#
# From 2008 on, keep the row and the $\omega$ that the policy shock has in regime 1. Keep every
# standardised shock as it was, and let the VAR run. The paper finds that inflation would have been
# 1 point higher on average, and the funds rate 1.4 points lower, much like the shadow rate of
# {cite:t}`wu2016`.

# %% tags=["hide-input"] exhibit="counterfactual"
shadow = datasets.shadow_rate(run) if run.dataset == "paper" else None
show(
    draw.counterfactual(effects, data, shadow),
    "The data, and the median path without the second regime's policy, as in the paper's "
    "Figure 10. With the paper's data, the grey line beside the funds rate is the shadow rate.",
    alt="Each series from 2008 to 2023, beside its counterfactual path.",
)

# %% [markdown]
# Such an exercise assumes that the lags and the other equations would have stayed as they were.
# We also take $\omega$ with the same sign in both regimes, so that a volatile month stays volatile.
#
# ## Does the paper reproduce?
#
# The table scores the claims about the rules and their effects by [the book's
# rules](../../book/scorecard.md). Those about the history itself belong to the [page on
# modes](modes.ipynb). The last column has the verdicts under our emulation of the authors' program,
# which is no posterior. The [next page](program.ipynb) explains why the two columns differ.

# %%
brief = run.effort(seed, **specification.EMULATION)
emulation = monpol.TimeVaryingIdentificationSVAR(
    data, lags, {"R": rules}
).emulate(**brief, **specification.start("published", data, rules))

# %% tags=["hide-input"]
traced = read.Effects.of(emulation, data, rename=False)
identified = ranks["identified by its zeros"].astype(int)
identified = {f"identified_{k}": one for k, one in enumerate(identified, 1)}
found = {
    "fixed": read.findings(posterior, effects, data) | identified,
    "emulation": read.findings(emulation, traced, data) | identified,
}
run.report(
    **found["fixed"],
    **read.as_emulated(found["emulation"]),
    **read.worst_diagnostics(posterior, effects),
)
run.keep("findings", pd.DataFrame(found).rename_axis("quantity"))
run.keep("emulated_chains", read.sub_modes(emulation))
timeline.keep(run, effects, emulation)
run.score("main")

# %% [markdown]
# ## Exercises
#
# ```{exercise}
# :label: rules-literal
#
# Take the third equation at its word. What does its shock do on impact
# when it has the size one? Compare it with the shock that we called the policy shock.
# ```
#
# ```{solution-start} rules-literal
# :class: dropdown
# ```

# %%
versions = {"third equation": posterior, "moves the rate most": effects.named}
impacts = {
    label: read.median(abs(one.irf(0, "R"))).squeeze().to_pandas()
    for label, one in versions.items()
}
pd.concat(impacts).round(3)

# %% [markdown]
# The table has absolute values. Where the two blocks differ, look for the column in which the first
# is the larger: that is what the third equation is about. To scale such a shock to 25 basis points
# would multiply all its effects by a large and uncertain number.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: rules-occam
#
# How large a head start has a short rule? For a coefficient that is truly zero, the Bayes factor
# against freeing it is about the prior's standard deviation over the posterior's. The last equation
# frees all its coefficients, so work that out there, for an order of magnitude.
# ```
#
# ```{solution-start} rules-occam
# :class: dropdown
# ```

# %%
draws = posterior.draws.sel(shock=data.columns[-1], regime=1)
prior_sd = read.median(draws.row_shrinkage) ** 0.5
posterior_sd = draws.contemporaneous.std(["chain", "draw"])
(prior_sd / posterior_sd).to_series().round().rename(
    "Bayes factor"
).to_frame().T

# %% [markdown]
# The factors multiply. The rule with money frees two coefficients more than “money and rate”, those
# on $y$ and $\pi$, and their product suggests how much better it must fit to draw even. The prior
# has one variance for all of a row's coefficients, whatever their variables' units. That choice, as
# much as the data, sets these odds.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: rules-volatility
#
# Identification needs the shocks' variances to move out of step. Find the correlations of their
# logarithms over time, and the month in which each shock was most volatile.
# ```
#
# ```{solution-start} rules-volatility
# :class: dropdown
# ```

# %%
sizes = read.median(effects.named.volatility()).to_pandas().to_period("M")
sizes.transform("log").corr().round(2).assign(peak=sizes.idxmax())

# %% [markdown]
# If the ratio of two variances never changed, this correlation would be one, and only zeros could
# tell those two shocks apart.
#
# ```{solution-end}
# ```
