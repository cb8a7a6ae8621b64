# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A TVI-SVAR on your data

# %% [markdown] tags=["not-in-report"]
# Which variables enter an equation within the period? This notebook estimates an [SVAR with
# time-varying identification](../time_varying_identification/main.ipynb) (TVI-SVAR). Changes in the
# shocks' volatility identify the model, so the data can choose among the `candidates`, which are
# patterns of zero restrictions for the equation that `shock` names. Each regime makes its own
# choice. Begin with one regime, since the posterior then has far fewer modes.
#
# ```console
# monpol run your_data/time_varying_identification -p file macro.csv -p candidates "111,101"
# ```
#
# This page is a live run without a `file`, so it uses quarterly US series for 1966–2007: the growth
# of industrial production and consumer price inflation, both over a year, and the one-year Treasury
# yield. It finds that the yield responds to growth within the quarter, and probably not to
# inflation. [Your own data](index.md) explains the parameters, whose defaults are in the next cell.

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
candidates = ""  # such as "all:111,few:101"; by default, all or all but one
regimes = 1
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
    smoke={"draws": 20, "burn": 20, "thin": 1},
    quick={"draws": 1000, "burn": 2000, "thin": 8},
    paper={"draws": 4000, "burn": 10000, "thin": 25},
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
# Unless you give `candidates`, the equation may contain all the variables, or all but one of the
# others. The candidates are equally likely under the prior.

# %%
equation = shock or sample.data.columns[-1]
rows = inputs.named_rows(candidates) or inputs.each_left_out(
    sample.data.columns, equation
)
model = monpol.TimeVaryingIdentificationSVAR(
    sample.data,
    lags,
    {equation: rows},
    regimes,
    pattern=inputs.mask(pattern),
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
# ## Which zero restrictions do the data choose?
#
# The table gives each candidate's posterior probability, with a column for each regime. With
# several regimes, a figure of their probabilities follows it.

# %%
posterior.pattern_probabilities().round(2)

# %%
if regimes > 1:
    report.regimes(posterior.regime_probabilities(), "structure", sample)

# %% [markdown]
# ## The shocks' volatility
#
# The shocks are identified by volatilities that move differently from one another. If these paths
# are flat, or all have the same shape, the data can say little about the restrictions. Each shock
# is measured in units in which its standard deviation is one at the long-run mean of its log
# volatility.

# %%
report.volatility(posterior.volatility(), sample)

# %% [markdown]
# ## Impulse responses
#
# The shock has the size one in those units, unless you give an `impact`. An equation's name does
# not tie it to an economic shock, so check that the responses are those of the shock that you have
# in mind.

# %%
report.responses(run, posterior.irf(horizon, equation, **scaling), sample)

# %% [markdown] tags=["not-in-report"]
# In the example, inflation rises at first after a rise in the yield. This *price puzzle* is a
# reason to doubt that the shock is purely one of monetary policy.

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
report.forecast(run, posterior, sample, horizon // 2 + 1, asked, equation)
