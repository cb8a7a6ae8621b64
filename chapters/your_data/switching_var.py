# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A Markov-switching SVAR on your data

# %% [markdown] tags=["not-in-report"]
# Did the size of the shocks change, or the equations that transmit them? This notebook estimates a
# [Markov-switching SVAR](../switching_var/main.ipynb), in which the shocks' variances switch
# between regimes, and so do the coefficients of the equations that you name in `switching`.
#
# ```console
# monpol run your_data/switching_var -p file macro.csv -p columns "gdp,cpi,rate" -p switching rate
# ```
#
# This page is a live run without a `file`, so it uses quarterly US series for 1966–2007: the growth
# of industrial production and consumer price inflation, both over a year, and the one-year Treasury
# yield. Only the variances switch. It finds a volatile regime in much of the 1970s and the early
# 1980s, and a calm one from 1985 until late 2007, the Great Moderation. [Your own data](index.md)
# explains the parameters, whose defaults are in the next cell.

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
variance_regimes = 2
switching = ""  # equations, by their variables, that have two regimes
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
    smoke={"draws": 30, "burn": 30, "thin": 1, "search": 5},
    quick={"draws": 1000, "burn": 1000, "thin": 20, "search": 300},
    paper={"draws": 5000, "burn": 5000, "thin": 20, "search": 1000},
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
# The posterior can have several modes, one for each plausible history of the regimes. So each chain
# of the Gibbs sampler starts from the best history that a search of its own finds.

# %%
model = monpol.MarkovSwitchingSVAR(
    sample.data,
    lags,
    inputs.mask(pattern),
    variance_regimes,
    switching=inputs.names(switching) or None,
    exogenous=sample.exogenous,
)
posterior = model.sample(**inputs.lengthened(effort, longer))
if save:
    posterior.save(save)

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
# ## The regimes
#
# The variance regimes are numbered so that the first is calmer than the last. With two regimes the
# figure shows the probability of the second, the volatile one, and the first has the rest. If
# coefficients switch too, their regimes get a second figure.

# %%
report.regimes(posterior.regime_probabilities(), "variances", sample)

# %%
if switching:
    chances = posterior.regime_probabilities("coefficients")
    report.regimes(chances, "coefficients", sample)

# %% [markdown]
# ## Impulse responses
#
# Each line holds one regime fixed. The shock is one standard deviation in that regime, unless you
# give an `impact`. A variance regime only scales the responses, whereas a coefficient regime can
# change their shape.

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
# For each regime, the table gives each shock's share of each variable's forecast error variance at
# the last horizon of the responses, as a posterior mean in percent. The figure after it splits the
# history of the last variable into the contributions of the shocks.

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
