# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A Markov-switching regression on your data

# %% [markdown] tags=["not-in-report"]
# Which coefficients of a regression have changed? This notebook estimates the [Markov-switching
# regression with stochastic search variable selection](../taylor_rule/main.ipynb), in which each
# coefficient may be zero, the same in two regimes, or different in each. It regresses the last of
# `columns` on the others and on its own `lags`. The dates may be irregular, as those of policy
# meetings are.
#
# ```console
# monpol run your_data/taylor_rule -p file macro.csv -p columns "gap,inflation,rate"
# ```
#
# This page is a live run without a `file`, so it uses quarterly US series for 1966–2007: the growth
# of industrial production and consumer price inflation, both over a year, and the one-year Treasury
# yield. The regression is then a simple Taylor rule. It finds that the size of the errors changed
# greatly, with a peak around 1980. The intercept and the coefficient on inflation may have
# switched, but the data hardly say when. [Your own data](index.md) explains the parameters, whose
# defaults are in the next cell.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
seed = 1
longer = 1  # a factor on the chains' first length
minutes = 3.0  # for extending them until they converge; 0 fixes their length
file = ""
reading = ""  # options of read_series, as Python writes them
columns = ""  # the last is explained by the others
logs = ""  # columns to replace with 100 times their logarithm
changes = ""  # columns to replace with their change over a year
start = ""
end = ""
save = ""  # a file for the posterior
lags = 1
volatility = "stochastic"  # stochastic or constant
order_by = ""  # the coefficient that is the smaller in regime 1
offset = ""  # a soft floor for the error's variance; by default a small one
scenario = ""  # future regressors, such as "gap: 1, 0; inflation: 3, 2"
scenario_file = ""  # or a file of them, by date

# %%
import monpol
from helpers import inputs
from helpers.regression import RegressionReport

report = RegressionReport(
    globals(),
    smoke={"draws": 30, "burn": 30, "thin": 1},
    quick={"burn": 1000, "thin": 1},
    paper={"burn": 5000, "thin": 100},
)
posterior = report.estimate(
    monpol.SwitchingRegression,
    report.y,
    report.X,
    volatility,
    order_by=order_by or None,
    prior=monpol.SwitchingRegressionPrior(offset=inputs.number(offset)),
)

# %% [markdown]
# ## Which coefficients switch?
#
# For each coefficient and regime, the table gives the posterior median between the `lower` and
# `upper` ends of a 68 percent credible interval. The last three columns are the posterior
# probabilities that the coefficient is `zero` in this regime, has a `free` value of its own, or is
# the `same` in both regimes. A probability of `same` near one is evidence that the coefficient did
# not switch. The intercept is shown at the regressors' means, which is where the model asks whether
# it switches.

# %%
report.coefficients()

# %% [markdown]
# The next figure shows the probability of regime 2, and regime 1 has the rest. A probability that
# stays near one half means that the data can hardly tell the regimes apart.

# %%
report.regimes(posterior.regime_probabilities(), "coefficients")

# %% [markdown]
# ## The size of the errors
#
# Under stochastic volatility, the error's standard deviation drifts independently of the regime.
# This keeps a turbulent period from being mistaken for a change in the coefficients.

# %%
report.volatility("error")

# %%
report.forecast()
report.checks()
