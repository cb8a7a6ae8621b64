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
training = 0  # dates that set the prior; 0 is the default, about ten years
coefficient_drift = "estimate"  # or a number; the paper has 0.00005
contemporaneous_drift = "estimate"  # the paper has 0.1
volatility_drift = "estimate"  # the paper has 0.0001
offset = ""  # a soft floor for the shocks' variances; by default a small one
stable = ""  # True rules out explosive paths; by default the data decide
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
from helpers.var_report import VARReport, drifts

report = VARReport(
    globals(),
    usual_lags=(3, 2, 1),
    smoke={"draws": 10, "burn": 10, "thin": 1},
    quick={"burn": 1000, "thin": 5},
    paper={"draws": 1000, "burn": 10000, "thin": 50},
)
prior = monpol.TimeVaryingPrior(
    coefficient_drift=inputs.number(coefficient_drift),
    contemporaneous_drift=inputs.number(contemporaneous_drift),
    volatility_drift=inputs.number(volatility_drift),
    offset=inputs.number(offset),
    stable=inputs.truth("stable", stable),
)
posterior = report.estimate(
    monpol.TimeVaryingSVAR,
    pattern=inputs.mask(pattern),
    training=training or None,
    prior=prior,
)

# %% [markdown]
# ## How much do the parameters drift?
#
# Three scales of the prior govern the variances of the random walks' innovations: those of each
# equation's lag coefficients, of the contemporaneous coefficients, and of the log volatilities. The
# table gives each scale's posterior median and 90 percent credible interval. An interval whose
# lower end is orders of magnitude below its median says that most coefficients of that group may
# not drift at all; a few can still do so. The three kinds have different units.

# %%
drifts(report, prior)
report.volatility()

# %% [markdown]
# ## Impulse responses
#
# The lines are the responses at the first, the middle and the last date of the estimates. The shock
# is one standard deviation at that date, so they can differ merely because its volatility has
# changed. To compare the transmission alone, fix the shock's size with `impact`.

# %%
report.responses()

# %% [markdown] tags=["not-in-report"]
# In the example, inflation rises at first after a rise in the yield. This *price puzzle* is common
# in small, recursively identified VARs, and is a reason to doubt that the last shock is purely one
# of monetary policy.

# %%
report.decompositions_and_forecasts()
report.checks()
