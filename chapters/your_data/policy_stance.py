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
# In [this model](../policy_stance/main.ipynb) everything drifts. The first `training` dates set
# the prior, and are not estimated. Give it growth rates rather than levels. Three scales of the
# prior say how much drifts, and by default the data choose them {cite:p}`amir-ahmadi2020`. Give one
# a number to fix it.
#
# ```console
# monpol run your_data/policy_stance -p file macro.csv -p columns "gdp,cpi,rate" -p training 40
# ```
#
# Without a `file`, as on this page, it takes US series: the growth of production, inflation and the
# one-year yield. [Your own data](index.md) explains the parameters.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
seed = 1
longer = 1  # how many times as long the chains are
file = ""
reading = ""  # options of read_series, as Python writes them
columns = ""  # by default all
logs = ""  # columns to take 100 times the logarithm of
changes = ""  # columns to take the change over a year of, after that
start = ""
end = ""
save = ""  # a file for the posterior
exogenous = ""  # columns that the VAR takes as given
pattern = ""  # such as "100,110,111"; by default lower triangular
training = 40
coefficient_drift = "estimate"  # or a number; the paper has 0.00005
contemporaneous_drift = "estimate"  # the paper has 0.1
volatility_drift = "estimate"  # the paper has 0.0001
offset = 0.0  # a soft floor for the shocks' variances
shock = ""  # the equation whose shock is shown; by default the last
lags = 2
horizon = 20
impact = ""  # the shock's size, such as "rate:0.25"
cumulative = ""  # variables whose responses are summed up
scenario = ""  # future values, such as "rate: 4, 4, 4.5"
scenario_file = ""  # or a file of them, by date
scenario_shocks = ""  # those that bring it about, or all

# %%
import monpol
from helpers import inputs, questions, report
from monpol.compendium import Run

run = Run(profile, file=file)
effort = run.effort(
    seed,
    smoke={"draws": 10, "burn": 10, "thin": 1},
    quick={"draws": 300, "burn": 2000, "thin": 20},
    paper={"draws": 1000, "burn": 10000, "thin": 50},
)

# %% [markdown]
# ## The data

# %%
inputs.check_horizon(horizon)
source = file or inputs.quarterly_example()
sample = inputs.load(
    source, reading, columns, logs, changes, start, end, exogenous
)
scaling = questions.scaling(impact, cumulative, sample.data)
asked = questions.scenario(
    scenario, scenario_file, sample.data, scenario_shocks
)
report.data(sample.data)

# %% [markdown]
# ## The estimate
#
# Trust what follows only if every R-hat is below 1.05, and every effective sample above 100. If
# not, raise `longer`.

# %%
prior = monpol.TimeVaryingPrior(
    coefficient_drift=inputs.number(coefficient_drift),
    contemporaneous_drift=inputs.number(contemporaneous_drift),
    volatility_drift=inputs.number(volatility_drift),
    offset=offset,
)
model = monpol.TimeVaryingSVAR(
    sample.data,
    lags,
    inputs.mask(pattern),
    training,
    exogenous=sample.exogenous,
    prior=prior,
)
posterior = model.sample(**inputs.lengthened(effort, longer))
stable = posterior.acceptance_rates().coefficients.min()
print(f"At least {stable:.0%} of each chain's paths were stable.")
if save:
    posterior.save(save)
report.convergence(run, posterior)

# %% [markdown]
# ## How much drifts
#
# Each scale multiplies the prior variance of a path's steps: those of the lag coefficients, of the
# contemporaneous coefficients, and of the log volatilities. An interval that reaches far down says
# that the data need no drift there.

# %%
report.drifts(run, posterior, prior)

# %% [markdown]
# ## What has changed

# %%
report.by_shock(posterior.volatility(), "The shocks' standard deviations")

# %% [markdown]
# The responses are at the first, the middle and the last date. Unless you give an `impact`, the
# shock is one standard deviation of that date.

# %%
shown = shock or sample.data.columns[-1]
report.responses(run, posterior.irf(horizon, shown, **scaling))

# %% [markdown]
# ## What moves the variables
#
# Each shock's share, in percent, of the variance of the forecast error at `horizon`, by date.

# %%
report.shares(posterior.variance_decomposition([horizon]))

# %%
report.history(posterior.historical_decomposition(sample.data.columns[-1]))

# %% [markdown]
# ## Does the model fit?

# %%
report.predictive_check(posterior)

# %% [markdown]
# ## A forecast

# %%
report.forecast(run, posterior, sample, horizon // 2 + 1, asked, shown)
