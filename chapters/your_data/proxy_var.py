# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A proxy VAR on your data

# %% [markdown] tags=["not-in-report"]
# You have a few series, and an instrument for one shock. [This model](../proxy_var/main.ipynb)
# finds that shock's effects, and when the instrument was informative. The instrument may cover part
# of the sample, and may be in a file or a sheet of its own.
#
# ```console
# monpol run your_data/proxy_var -p file macro.csv -p columns "gs1,cpi,ip" -p instrument ff4
# ```
#
# Without a `file`, as on this page, it takes US series through 2019: the one-year yield, prices,
# production and a credit spread, with [Jarociński and Karadi's
# surprises](../proxy_var/since_2012.ipynb) as the instrument. They are weak on average and strong
# in a few years, which is the case that this model is for. Like any linear VAR it knows no lower
# bound, so its forecast of the yield can go below zero. [Your own data](index.md) explains the
# parameters.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
seed = 1
longer = 1  # how many times as long the chains are
file = ""
reading = ""  # options of read_series, as Python writes them
columns = ""  # the shock raises the first
logs = ""  # columns to take 100 times the logarithm of
changes = ""  # columns to take the change over a year of, after that
start = ""
end = ""
save = ""  # a file for the posterior
exogenous = ""  # columns that the VAR takes as given
instrument = ""
instrument_file = ""  # if it is not in `file`
instrument_reading = ""  # options for it, or for another sheet of `file`
instrument_mean = True  # whether its equation has an intercept
zeros = ""  # gaps or observations; by default, gaps if there are many
relevance = "random_walk"  # constant, random_walk or switching
lags = 12
horizon = 48
impact = ""  # the shock's size, such as "rate:0.25"
cumulative = ""  # variables whose responses are summed up
scenario = ""  # future values, such as "rate: 4, 4, 4.5"
scenario_file = ""  # or a file of them, by date
scenario_shocks = ""  # those that bring it about, or all

# %%
import monpol
from helpers import inputs, instruments, questions, report
from monpol.compendium import Run

run = Run(profile, file=file)
effort = run.effort(
    seed,
    smoke={"draws": 30, "burn": 30, "thin": 1},
    quick={"draws": 1500, "burn": 1000, "thin": 4},
    paper={"draws": 5000, "burn": 5000, "thin": 10},
)

# %% [markdown]
# ## The data

# %%
inputs.check_horizon(horizon)
name = instruments.name_of(instrument, file or instrument_file)
apart = instrument_file or instrument_reading
earlier = apart or instrument or start or end  # These refer to 1965–2007.
example = inputs.monthly_example if earlier else inputs.surprises_example
source = file or example()
if apart and not file:
    source = source.drop(columns="shock")
choices = source, reading, columns, logs, changes, start, end, exogenous
if apart:
    sample = inputs.load(*choices)
    proxy = instruments.from_its_own_table(
        instrument_file or file, instrument_reading, name, sample.data.index
    )
else:
    sample = inputs.load(*choices, instrument or name)
    proxy = sample.instrument
scaling = questions.scaling(impact, cumulative, sample.data)
asked = questions.scenario(
    scenario, scenario_file, sample.data, scenario_shocks
)
report.data(sample.data)
report.instrument(proxy)

# %% [markdown]
# ## The estimate
#
# Trust what follows only if every R-hat is below 1.05, and every effective sample above 100. If
# not, raise `longer`.

# %%
zeros = zeros or ("" if file or apart else "gaps")
model = monpol.ProxySVAR(
    sample.data,
    instruments.in_the_priors_units(proxy),
    lags,
    relevance,
    exogenous=sample.exogenous,
    instrument_mean=instrument_mean,
    zeros=instruments.meaning_of_zeros(proxy, zeros),
)
instruments.report_strength(model.first_stage_f())
posterior = model.sample(**inputs.lengthened(effort, longer))
if save:
    posterior.save(save)
report.convergence(run, posterior)

# %% [markdown]
# ## The shock
#
# Unless you give an `impact`, it has the size of one standard deviation. The instrument's
# reliability is the share of its variance that the shock explains.

# %%
report.responses(run, posterior.irf(horizon, **scaling))

# %%
reliability = posterior.reliability().expand_dims(shock=["reliability"])
report.by_shock(reliability, "The instrument's reliability")

# %% [markdown]
# ## What moves the variables
#
# Each shock's share, in percent, of the variance of the forecast error at `horizon`.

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
shown = sample.data.columns[0]
report.forecast(run, posterior, sample, horizon // 2 + 1, asked, shown)
