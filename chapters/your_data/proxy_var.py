# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A proxy SVAR on your data

# %% [markdown] tags=["not-in-report"]
# You have a few series, and an external instrument for one shock. This notebook estimates the
# [proxy SVAR with time-varying relevance](../proxy_var/main.ipynb), which gives the effects of that
# shock and the dates at which the instrument was informative about it. The instrument may cover
# only part of the sample, and may be in a file or a sheet of its own.
#
# ```console
# monpol run your_data/proxy_var -p file macro.csv -p columns "gs1,cpi,ip" -p instrument ff4
# ```
#
# This page is a live run without a `file`, so it uses monthly US series for 1979–2019, with
# [Jarociński and Karadi's monetary policy surprises](../proxy_var/since_2012.ipynb) as the
# instrument. It finds that a tightening lowers prices, widens the credit spread and lowers
# production. The surprises were most informative around 2001. [Your own data](index.md) explains
# the parameters, whose defaults are in the next cell.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
seed = 1
longer = 1  # a factor on the chains' length
file = ""
reading = ""  # options of read_series, as Python writes them
columns = ""  # the shock raises the first
logs = ""  # columns to replace with 100 times their logarithm
changes = ""  # columns to replace with their change over a year
start = ""
end = ""
save = ""  # a file for the posterior
exogenous = ""  # columns that the VAR takes as given
instrument = ""
instrument_file = ""  # if it is not in `file`
instrument_reading = ""  # options for it, or for another sheet of `file`
instrument_mean = True  # whether its equation has an intercept
zeros = ""  # gaps or observations; by default, gaps if there are many
relevance = ""  # constant, switching, or by default random_walk
lags = 12
horizon = 48
impact = ""  # the shock's size, such as "rate:0.25"
cumulative = ""  # variables whose responses are cumulated
scenario = ""  # future values, such as "rate: 4, 4, 4.5"
scenario_file = ""  # or a file of them, by date
scenario_shocks = ""  # the shocks that bring it about, or all

# %%
import monpol
from helpers import inputs, instruments, questions, report
from monpol.compendium import Run

run = Run(profile, file=file)
effort = run.effort(
    seed,
    smoke={"draws": 30, "burn": 30, "thin": 1},
    quick={"draws": 750, "burn": 1000, "thin": 8},
    paper={"draws": 5000, "burn": 5000, "thin": 10},
)

# %% [markdown]
# ## The data

# %% tags=["hide-input"]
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
report.data(sample)

# %%
report.instrument(proxy, example=sample.example and not apart)

# %% [markdown]
# ## The estimate
#
# The first-stage F statistic measures the instrument's strength over the whole sample. The plain
# one assumes errors of constant variance, and the robust one does not. By the usual rule of thumb,
# a value below 10 marks a weak instrument, and the report warns if either is that low.

# %% [markdown] tags=["not-in-report"]
# The example's instrument is weak by this rule. An instrument that is weak on average, but strong
# in a few years, is the case that this model is made for.

# %%
model = monpol.ProxySVAR(
    sample.data,
    proxy,
    lags,
    relevance or None,
    exogenous=sample.exogenous,
    instrument_mean=instrument_mean,
    zeros=zeros or None,
)
instruments.report_strength(model)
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
# ## Impulse responses
#
# The shock is signed so that it raises the first variable on impact. Its size is one standard
# deviation, unless you give an `impact`. Where a credible interval excludes zero, the response has
# that sign with a posterior probability of at least 84 percent.

# %%
report.responses(run, posterior.irf(horizon, **scaling), sample)

# %% [markdown]
# ## When was the instrument informative?
#
# The instrument's *reliability* is the share of its variance that is due to the shock, the rest
# being measurement error. The dates at which it is high do the most to identify the responses.

# %%
report.reliability(posterior.reliability(), sample)

# %% [markdown]
# ## Variance and historical decompositions
#
# The table gives the identified shock's share of each variable's forecast error variance at the
# last horizon of the responses, as a posterior mean in percent. The figure after it splits the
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

# %% [markdown] tags=["not-in-report"]
# In the example, the model matches volatility and persistence but misses the tails and the
# clustering, because its shocks have constant variances.

# %% [markdown]
# ## Forecasts
#
# The fans allow for uncertainty about both the parameters and the future shocks. If you give a
# `scenario`, a second figure shows the forecast conditional on it.

# %% [markdown] tags=["not-in-report"]
# A linear VAR knows nothing of the zero lower bound, so the example's forecast of the yield goes
# below zero.

# %%
shown = sample.data.columns[0]
report.forecast(run, posterior, sample, horizon // 2 + 1, asked, shown)
