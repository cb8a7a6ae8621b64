# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A VAR that selects its zeros, on your data

# %% [markdown] tags=["not-in-report"]
# Which variables enter an equation within the period? In
# [this model](../time_varying_identification/main.ipynb), each regime chooses one of the
# `candidates` for the equation `shock`. One regime has far fewer modes than two, so begin with one.
# The prior suits percentages and 100 times logarithms.
#
# ```console
# monpol run your_data/time_varying_identification -p file macro.csv -p candidates "111,101"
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
candidates = ""  # such as "all:111,few:101"; by default, all or all but one
regimes = 1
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
    smoke={"draws": 20, "burn": 20, "thin": 1},
    quick={"draws": 1000, "burn": 2000, "thin": 8},
    paper={"draws": 4000, "burn": 10000, "thin": 25},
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
report.convergence(run, posterior)

# %% [markdown]
# ## The zeros that the data choose
#
# Each candidate's probability, with a column a regime. An equation's name does not tie it to a
# shock, so check in the responses that this shock is the one that you mean.

# %%
posterior.pattern_probabilities().round(2)

# %%
if regimes > 1:
    report.regimes(posterior.regime_probabilities(), "structure")

# %%
report.by_shock(posterior.volatility(), "The shocks' standard deviations")

# %%
report.responses(run, posterior.irf(horizon, equation, **scaling))

# %% [markdown]
# ## What moves the variables
#
# Each shock's share, in percent, of the variance of the forecast error at `horizon`, by regime.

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
report.forecast(run, posterior, sample, horizon // 2 + 1, asked, equation)
