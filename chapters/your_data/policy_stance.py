# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A TVP-SVAR on your data

# %% [markdown] tags=["not-in-report"]
# How have the shocks and their effects changed over time? This notebook estimates a [structural VAR
# with time-varying parameters](../policy_stance/main.ipynb) (TVP-SVAR), whose coefficients and log
# volatilities follow random walks. The first `training` dates set the prior, and the estimates
# cover the rest. By default the data determine how fast each group of parameters drifts, as in
# {cite:t}`amir-ahmadi2020`.
#
# ```console
# monpol run your_data/policy_stance -p file macro.csv -p columns "growth,inflation,rate"
# ```
#
# This page is a live run without a `file`, so it uses quarterly US series for 1966–2007: the growth
# of industrial production and consumer price inflation, both over a year, and the one-year Treasury
# yield. It finds that the shocks to growth and to the yield became much smaller after the early
# 1980s, and that the responses shrank with them but kept their shape. The shocks to inflation grew
# again after 2000. [Your own data](index.md) explains the parameters, whose defaults are in the
# next cell.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
seed = 1
longer = 1  # a factor on the chains' length
file = ""
reading = ""  # options of read_series, as Python writes them
columns = ""  # by default all
logs = ""  # columns to replace with 100 times their logarithm
changes = ""  # columns to replace with their change over a year
start = ""
end = ""
save = ""  # a file for the posterior
exogenous = ""  # columns that the VAR takes as given
pattern = ""  # such as "100,110,111"; by default lower triangular
training = 0  # dates that set the prior; 0 is the default, about ten years
coefficient_drift = "estimate"  # or a number; the paper has 0.00005
contemporaneous_drift = "estimate"  # the paper has 0.1
volatility_drift = "estimate"  # the paper has 0.0001
offset = ""  # a soft floor for the shocks' variances; by default a small one
shock = ""  # the equation whose shock is shown; by default the last
lags = 2
horizon = 20
impact = ""  # the shock's size, such as "rate:0.25"
cumulative = ""  # variables whose responses are cumulated
scenario = ""  # future values, such as "rate: 4, 4, 4.5"
scenario_file = ""  # or a file of them, by date
scenario_shocks = ""  # the shocks that bring it about, or all

# %%
import monpol
from helpers import inputs, questions, report
from monpol.compendium import Run

run = Run(profile, file=file)
effort = run.effort(
    seed,
    smoke={"draws": 10, "burn": 10, "thin": 1},
    quick={"draws": 500, "burn": 1000, "thin": 12},
    paper={"draws": 1000, "burn": 10000, "thin": 50},
)

# %% [markdown]
# ## The data

# %% tags=["hide-input"]
inputs.check_horizon(horizon)
source = file or inputs.quarterly_example()
sample = inputs.load(
    source, reading, columns, logs, changes, start, end, exogenous
)
scaling = questions.scaling(impact, cumulative, sample.data)
asked = questions.scenario(
    scenario, scenario_file, sample.data, scenario_shocks
)
report.data(sample)

# %% [markdown]
# ## The estimate
#
# Unless the data may have a unit root, the sampler rejects any path of the lag coefficients that is
# explosive at some date. A table then gives the share of paths that each chain accepted. If it is
# low, the stability restriction shapes the results more than the data do.

# %%
prior = monpol.TimeVaryingPrior(
    coefficient_drift=inputs.number(coefficient_drift),
    contemporaneous_drift=inputs.number(contemporaneous_drift),
    volatility_drift=inputs.number(volatility_drift),
    offset=inputs.number(offset),
)
model = monpol.TimeVaryingSVAR(
    sample.data,
    lags,
    inputs.mask(pattern),
    training or None,
    exogenous=sample.exogenous,
    prior=prior,
)
posterior = model.sample(**inputs.lengthened(effort, longer))
if save:
    posterior.save(save)
report.stable_paths(posterior)

# %% [markdown]
# ## Convergence
#
# The table has a row for each group of parameters. R-hat compares the chains with each other, and
# the bulk effective sample size (ESS) says how many independent draws they are worth. Trust the
# results only if every R-hat is below 1.05 and every ESS is above 100. If they are not, run again
# with a larger value of `longer`.

# %%
report.convergence(run, posterior)

# %% [markdown]
# ## How much do the parameters drift?
#
# Three scales of the prior govern the variances of the random walks' innovations: those of each
# equation's lag coefficients, of the contemporaneous coefficients, and of the log volatilities. The
# table gives each scale's posterior median and 90 percent credible interval. An interval whose
# lower end is orders of magnitude below its median says that most coefficients of that group may
# not drift at all; a few can still do so. The three kinds have different units.

# %%
report.drifts(run, posterior, prior)

# %%
report.volatility(posterior.volatility(), sample)

# %% [markdown]
# ## Impulse responses
#
# The lines are the responses at the first, the middle and the last date of the estimates. The shock
# is one standard deviation at that date, so they can differ merely because its volatility has
# changed. To compare the transmission alone, fix the shock's size with `impact`.

# %%
shown = shock or sample.data.columns[-1]
report.responses(run, posterior.irf(horizon, shown, **scaling), sample)

# %% [markdown] tags=["not-in-report"]
# In the example, inflation rises at first after a rise in the yield. This *price puzzle* is common
# in small, recursively identified VARs, and is a reason to doubt that the last shock is purely one
# of monetary policy.

# %% [markdown]
# ## Variance and historical decompositions
#
# At the same three dates, the table gives each shock's share of each variable's forecast error
# variance at the last horizon of the responses, as a posterior mean in percent. The figure after it
# splits the history of the last variable into the contributions of the shocks.

# %%
report.shares(posterior.variance_decomposition([horizon]), sample)

# %%
last = sample.data.columns[-1]
report.history(posterior.historical_decomposition(last), sample)

# %% [markdown]
# ## Does the model fit?
#
# We simulate many samples from the estimated model, and compare them with the data on four
# statistics. *Volatility* is the standard deviation of a variable's changes, and *persistence* is
# its first autocorrelation. *Tails* is the kurtosis of the changes, and *clustering* is the
# autocorrelation of their size. A red line far out in its histogram, with p near 0 or 1, marks a
# feature of the data that the model misses.

# %%
report.predictive_check(posterior)

# %% [markdown]
# ## Forecasts
#
# The fans allow for uncertainty about both the parameters and the future shocks. If you give a
# `scenario`, a second figure shows the forecast conditional on it.

# %%
report.forecast(run, posterior, sample, horizon // 2 + 1, asked, shown)
