# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Policy today: forecasts and scenarios from the five models
#
# In July 2026 the funds rate was 3.6 percent, and consumer prices had risen by 3.3 percent in a
# year. By the Fed's own past habits that rate is neither tight nor loose. If it is held, all four
# VARs expect inflation of about 3 percent in 2028, give or take a point or more. They are less use
# on what cuts or rises would do: the effects are small beside that uncertainty, and the effect on
# prices has the wrong sign, probably because the VARs miss news that the Fed sees.
#
# **This page is a lesson, and not advice.** It estimates the models when the book is built, and its
# words describe the bundled data. To redraw its figures from today's, run
#
# ```console
# monpol data update today
# monpol run five_models/since_2020 -p dataset today
# ```

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # the bundled series, or a folder
seed = 1

# %%
import pandas as pd

import monpol
from helpers import charts, recent
from helpers import figures as draw
from monpol import plots
from monpol.compendium import Run, show, stars

run = Run(profile, dataset)
for_rule = run.effort(
    seed,
    smoke={"draws": 50, "burn": 50},
    quick={"draws": 1500, "burn": 2000, "thin": 20},
    paper={"draws": 5000, "burn": 5000, "thin": 50},
)
for_var = run.effort(
    seed,
    smoke={"draws": 10, "burn": 10, "thin": 1},
    quick={"draws": 400, "burn": 1000, "thin": 8},
    paper={"draws": 2000, "burn": 10_000, "thin": 20},
)

# %% [markdown]
# ## Five fits, and what they do about 2020
#
# The Taylor rule uses quarterly outcomes, since the Fed's forecasts are published only after five
# years. The VARs are monthly, and smaller than their papers', because several of those series have
# ended. We interpolate the prices and the unemployment of October 2025, which were not collected.
#
# - The [Taylor rule](../taylor_rule/main.ipynb) and the [TVP-SVAR](../policy_stance/main.ipynb)
#   meet 2020 with stochastic volatility, which scales their variances. The other three have a dummy
#   for each month from March to December.
# - In the [proxy SVAR](../proxy_var/since_2012.ipynb), the policy shock moves the one-year yield
#   together with Jarociński and Karadi's surprises.
# - The [Markov-switching SVAR](../switching_var/main.ipynb) (MS-SVAR), the
#   [TVI-SVAR](../time_varying_identification/main.ipynb) and the TVP-SVAR are recursive. Their
#   policy shock moves the funds rate, and nothing else within the month. The TVI-SVAR has only one
#   regime here.

# %%
rate, regressors = recent.for_the_rule(run)
rule = monpol.SwitchingRegression(rate, regressors).sample(**for_rule)

levels = recent.levels(run)
pandemic = recent.dummies(levels.index)
with_yield = levels.loc["1979-07":, ["yield", "prices", "output"]]
recursive = levels.loc["1985":, ["output", "prices", "metals", "rate"]]
changes = levels[["output", "prices"]].diff().join(levels.rate)["1975":]
models = {
    "Proxy SVAR": monpol.ProxySVAR(
        with_yield, recent.surprises(pandemic), 12, exogenous=pandemic
    ),
    "MS-SVAR": monpol.MarkovSwitchingSVAR(recursive, 6, exogenous=pandemic),
    "TVI-SVAR": monpol.TimeVaryingIdentificationSVAR(
        recursive,
        6,
        {"rate": {"Taylor": [1, 1, 0, 1], "with metals": [1, 1, 1, 1]}},
        regimes=1,
        exogenous=pandemic,
    ),
    "TVP-SVAR": monpol.TimeVaryingSVAR(changes, 3),
}
# The MS-SVAR's regimes and the TVI-SVAR's volatilities mix slowly.
longer = for_var | {"thin": 6 * for_var["thin"]}
slow = "MS-SVAR", "TVI-SVAR"
fits = {
    name: model.sample(**(longer if name in slow else for_var))
    for name, model in models.items()
}

# %% [markdown]
# ## How tight is policy?
#
# It depends on what you compare it with. The real rate, the funds rate less inflation, was about
# two points through 2024, and is now close to zero. The estimated Taylor rule gives a second
# yardstick. We hold inflation and unemployment where they last were, and let the rule run for two
# years. If it would take the rate down, then policy is tighter than the Fed's habit.

# %%
held = regressors.drop(columns="lagged rate").iloc[[-1] * 8]
held.index = pd.period_range(rate.index[-1] + 1, periods=8)
by_the_rule = rule.forecast(held).squeeze("variable")
errors = (rule.shocks() * rule.volatility()).squeeze("shock")

# %% tags=["hide-input"]
ax = plots.panels(height=2.4)[0]
inflation = levels.prices.diff(12)
plots.series(levels.rate["2018":], ax, color="black", label="funds rate")
plots.series(inflation["2018":], ax, linestyle="--", label="inflation")
plots.band(by_the_rule, ax, label="the rule, if the economy stood still")
show(
    plots.legend([plots.recessions(plots.finish(ax, "", "percent"))]),
    "The funds rate, twelve-month consumer price inflation, and the Taylor rule's forecast with "
    "its 68 percent credible interval. Grey shading marks the NBER's recession.",
    alt="Since 2018: inflation rises a year before the funds rate, and both fall back.",
)

# %% [markdown]
# The rule would leave the rate about where it is. Its errors, on the left of Figure 2, tell how we
# got here: the Fed cut more than its habit in 2020, and raised more in 2022 and 2023. They do not
# show that it waited as inflation rose in 2021, because the rule mostly expects the rate to stay
# where it is, and knows nothing of the zero lower bound.
#
# The third yardstick is the [index of the stance](../policy_stance/since_2016.ipynb), which we turn
# over here so that higher is tighter.

# %% tags=["hide-input"]
cells = run.on_record("policy_stance/sweep_since_2016")
panels = {"The rule's errors": ("percentage points", recent.by_year(errors))}
for row, cell in cells.iterrows():
    kind = "shadow" if cell.shadow_rate else "funds"
    title = f"Stance, with the {kind} rate{stars(cells)[row]}"
    panels[title] = "index, higher is tighter", recent.tightness(cell)
show(
    draw.by_year(panels),
    "Each year's sum of the Taylor rule's errors, and the mean stance less that of 2019: medians "
    "and 90 percent credible intervals. The last year is incomplete. The stance is stored, and is "
    "not redrawn from new data.",
    alt="In each of three panels, a point and an interval for every year from 2020 on.",
)

# %% [markdown]
# By that index, policy was tighter than in 2019 from 2023 to 2025, and has since eased a little. It
# compares with a year of low inflation, whereas the rule allows for today's. It also describes a
# market for scarce reserves, which ended in 2008, so give it the least weight.
#
# ## Which regime prevails?

# %% tags=["hide-input"]
ax = plots.panels(height=1.9)[0]
regimes = recent.regimes(fits["MS-SVAR"], rule)
for dashes, (name, chances) in zip(("-", "--"), regimes.items(), strict=True):
    plots.series(chances["2000":], ax, label=name, linestyle=dashes)
ax.set(ylabel="probability", ylim=(-0.04, 1.04))
show(
    plots.legend([plots.recessions(ax)]),
    "The probability of each model's second regime, given all the data. Grey shading marks the "
    "NBER's recessions.",
    alt="Two probabilities since 2000, each between zero and one.",
)

# %% [markdown]
# In these monthly data, the MS-SVAR's two regimes differ above all in the rate's own shock. They
# separate the months in which the Fed moves from those in which it holds, and today it is holding.
# The Taylor rule is unsure of its own regime today. In its second the rate responds less to a
# change in unemployment, and it is sure of that one mainly when the rate is very low. The two are
# different questions: one is about the size of the surprises, and the other about the rule.
#
# ## A hold, cuts, or rises
#
# We give each VAR three paths for its rate: a hold, and a point down or up over twelve months and
# then a hold. Only policy shocks may bring a path about, and all other shocks keep their
# distribution {cite:p}`antolin-diaz2021`. That asks what would happen if the Fed *chose* the path.
# Without `shocks`, the forecast would ask what must be going on in the economy for the Fed to
# follow it by habit.
#
# Take one posterior draw, and write $z_h$ for its regimes, volatilities and drifting coefficients
# $h$ months ahead. Given $z_1, \dots, z_H$, the rate's path is linear in the policy shocks
# $\varepsilon = (\varepsilon_1, \dots, \varepsilon_H)'$, which are standard normal. So the scenario
# is a restriction
#
# $$
# R \varepsilon = r,
# $$ (today-restriction)
#
# where $R$ holds the rate's impulse responses, and $r$ is the gap between the scenario and the path
# that the other shocks alone would give. Conditioning a normal vector on {eq}`today-restriction`
# gives, as in {cite:t}`waggoner1999`,
#
# $$
# \varepsilon \mid z, r \sim N\big(R'(RR')^{-1} r, \; I - R'(RR')^{-1} R\big).
# $$ (today-shocks)
#
# The $z_h$ cannot simply be simulated forward, since a path that needs large shocks is evidence of
# high volatility. If $c_h$ is the scenario's rate in month $h$, Bayes' rule gives
#
# $$
# p(z_{1:H} \mid c_{1:H}) \propto \prod_{h=1}^H p(z_h \mid z_{h-1}) \, N(c_h; m_h, v_h),
# $$ (today-states)
#
# where $m_h$ and $v_h$ are the Kalman filter's mean and variance of the rate, given $z_{1:h}$, the
# earlier $c_{1:h-1}$ and the other shocks. A particle filter draws from {eq}`today-states`,
# approximately, with many copies of $z$ that all start at the draw's last estimated value.
#
# 1. Move each copy on by a month, with a draw from $p(z_h \mid z_{h-1})$.
# 2. Give it the weight $N(c_h; m_h, v_h)$, and update its Kalman filter with $c_h$.
# 3. Resample the copies in proportion to their weights, and return to step 1 until $h = H$.
# 4. Pick one copy, take its history as $z_{1:H}$, and draw the shocks from {eq}`today-shocks`.
#
# [The guide](../../book/guide/forecasting.md) gives the filter's limits. The library warns that
# some of these scenarios are far-fetched. This page's last table says which, in which models.

# %%
on_hold, effects, modesty = {}, {}, {}
for name, fit in fits.items():
    policy = "yield" if name == "Proxy SVAR" else "rate"
    in_changes = name == "TVP-SVAR"
    options = {"shocks": policy, "exogenous": None if in_changes else pandemic}
    rates = {
        scenario: recent.path(levels[policy], change)
        for scenario, change in recent.SCENARIOS.items()
    }
    paths = fit.forecast(24, conditions=rates["hold"], **options)
    ahead = recent.in_levels(paths, levels, in_changes)
    on_hold[name] = recent.yearly_rates(ahead, levels)
    effects[name], modesty[name] = {}, {"hold": paths.attrs["modesty"][policy]}
    for scenario in "cuts", "rises":
        gap = fit.scenario_effect(24, rates[scenario], rates["hold"], **options)
        effects[name][scenario] = recent.in_levels(gap, 0 * levels, in_changes)
        modesty[name][scenario] = gap.attrs["modesty"][policy]

# %% tags=["hide-input"]
show(
    charts.outlook(on_hold, levels.diff(12)[-30:]),
    "Twelve-month inflation and growth if the rate is held: each model's median, and the 68 "
    "percent credible interval of the model that the menu picks.",
    alt="Two panels, in which four forecasts continue the data inside a wide interval.",
)

# %% [markdown]
# The models agree on inflation. Its dip in the spring of 2027 is arithmetic: the jump in prices of
# spring 2026 then leaves the twelve-month window. They disagree on production. The three in levels
# have seen it stand still since 2007, and expect little growth or a mild fall. The TVP-SVAR is in
# changes, and returns to their long-run mean. Its interval for growth is the narrowest, because it
# reads a steady rate as evidence that the economy's shocks will be small.
#
# The next figure has what the cuts and the rises would change. Here we hold all else equal: in each
# draw the two paths share one $z$, simulated without regard to either, and all other shocks. Go
# through the models, and watch the sign of the effect on prices.

# %% tags=["hide-input"]
show(
    charts.effects(effects),
    "The effect of a point of cuts or rises over twelve months, against a hold, on the levels of "
    "prices and production: medians and 68 percent credible intervals.",
    alt="Two panels, in each of which the effects of cuts and of rises fan out from zero.",
)

# %% [markdown]
# **Do not believe the sign for prices.** In every model's median the rises make them higher. In the
# three models in levels they tend to lift production too in the first year, and only the TVP-SVAR
# has it clearly lower after two. The rise in prices is the price puzzle: when the Fed responds to
# news that a small VAR cannot see, the VAR takes that for a shock. [The proxy
# chapter](../proxy_var/since_2012.ipynb) has modest evidence of this for the first model. Once that
# VAR includes a credit spread, a tightening lowers prices. We cannot use it here, since the bundled
# spread ends in 2022. For the three recursive models we suspect the same cause, and have not shown
# it.
#
# Last, are the scenarios ones that the models can speak to? If a path needs shocks that are large
# and all of one sign, people will infer that the rule has changed, and the estimated dynamics no
# longer apply. {cite:t}`leeper2003` divide the shocks' effect by its usual standard deviation, and
# call an intervention *modest* if the ratio is within 2. Here is that ratio for the rate itself, in
# the month when it is furthest from zero. It is positive if the shocks must push the rate up.

# %% tags=["hide-input"]
pd.DataFrame(modesty).T.round(1)

# %% [markdown]
# The hold is modest in every model. On the other two paths the models disagree. The three whose
# variances change have seen the Fed surprise very little of late, so to them a point in a year
# would be a new policy. The proxy SVAR remembers larger shocks, and takes it more calmly. It
# expects its yield to fall anyway, so even the cuts need shocks that hold it up. This is the book's
# last lesson: a model that lets its parameters change still holds its *form* fixed, and can tell
# you only about policies of a kind that it has seen.
