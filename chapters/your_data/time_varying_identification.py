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
longer = 1  # a factor on the chains' first length
minutes = 3.0  # for extending them until they converge; 0 fixes their length
file = ""
reading = ""  # options of read_series, as Python writes them
columns = ""  # by default all
logs = ""  # columns to replace with 100 times their logarithm
changes = ""  # columns to replace with their change over a year
start = ""
end = ""
save = ""  # a file for the posterior
exogenous = ""  # columns that the VAR takes as given
outliers = True  # whether to set aside dates such as those of 2020
pattern = ""  # such as "100,110,111"; by default lower triangular
candidates = ""  # such as "all:111,few:101"; by default, all or all but one
regimes = 1
shock = ""  # the equation whose shock is shown; by default the last
lags = ""  # by default, these two follow the data's frequency
horizon = ""
impact = ""  # the shock's size, such as "rate:0.25"
cumulative = ""  # variables whose responses are cumulated
signs = ""  # of the responses, to identify the shock: "rate:+,cpi:-"
signs_until = ""  # their last horizon; by default they last half a year
rule = ""  # signs with which the shock's variable reacts to the others
decompose = ""  # the variable whose history is split; by default the last
decompose_from = ""  # and the date from which
scenario = ""  # future values, such as "rate: 4, 4, 4.5"
scenario_file = ""  # or a file of them, by date
scenario_shocks = ""  # the shocks that bring it about, or all

# %%
import monpol
from helpers import inputs
from helpers.var_report import VARReport

report = VARReport(
    globals(),
    usual_lags=(6, 2, 1),
    smoke={"draws": 20, "burn": 20, "thin": 1, "search": 5},
    quick={"burn": 5000, "thin": 10, "search": 60},
    paper={"draws": 4000, "burn": 10000, "thin": 25, "search": 60},
)
equation = report.asked.equation
usual = inputs.each_left_out(report.sample.data.columns, equation)
posterior = report.estimate(
    monpol.TimeVaryingIdentificationSVAR,
    candidates={equation: inputs.named_rows(candidates) or usual},
    regimes=regimes,
    pattern=inputs.mask(pattern),
)

# %% [markdown]
# ## Which zero restrictions do the data choose?
#
# The table gives each candidate's posterior probability, with a column for each regime. They are
# equally likely under the prior. Unless you give `candidates`, the equation may contain all the
# variables, or all but one of the others.

# %%
chances = posterior.pattern_probabilities()
report.table("patterns", chances.add_prefix("regime "))
if regimes > 1:
    report.regimes(posterior.regime_probabilities(), "structure")

# %% [markdown]
# ## The shocks' volatility
#
# The shocks are identified by volatilities that move differently from one another. If these paths
# are flat, or all have the same shape, the data can say little about the restrictions. Each shock
# is measured in units in which its standard deviation is one at the long-run mean of its log
# volatility.

# %%
report.volatility()

# %% [markdown]
# ## Impulse responses
#
# The shock has the size one in those units, unless you give an `impact`. An equation's name does
# not tie it to an economic shock, so check that the responses are those of the shock that you have
# in mind.

# %%
report.responses()

# %% [markdown] tags=["not-in-report"]
# In the example, inflation rises at first after a rise in the yield. This *price puzzle* is a
# reason to doubt that the shock is purely one of monetary policy.

# %%
report.decompositions_and_forecasts()
report.checks()
