# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A Markov-switching VAR on your data

# %% [markdown] tags=["not-in-report"]
# Did the shocks change, or the equations? In [this model](../switching_var/main.ipynb) the
# variances switch, and so do the coefficients of the equations named in `switching`. The prior is
# meant for quarterly data.
#
# ```console
# monpol run your_data/switching_var -p file macro.csv -p columns "gdp,cpi,rate" -p switching rate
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
variance_regimes = 2
switching = ""  # equations, by their variables, that have two regimes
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
    smoke={"draws": 30, "burn": 30, "thin": 1, "search": 5},
    quick={"draws": 1000, "burn": 1000, "thin": 10, "search": 300},
    paper={"draws": 5000, "burn": 5000, "thin": 20, "search": 1000},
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
report.convergence(run, posterior)

# %% [markdown]
# ## The regimes
#
# The first variance regime is the calmest. The responses have a regime for each pair of a
# coefficient regime and a variance regime. With two of each, 1 and 2 are calm and volatile under
# the first coefficients, and 3 and 4 under the second.

# %%
report.regimes(posterior.regime_probabilities(), "variances")

# %%
if switching:
    chances = posterior.regime_probabilities("coefficients")
    report.regimes(chances, "coefficients")

# %%
shown = shock or sample.data.columns[-1]
report.responses(run, posterior.irf(horizon, shown, **scaling))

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
report.forecast(run, posterior, sample, horizon // 2 + 1, asked, shown)
