# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A switching regression on your data

# %% [markdown] tags=["not-in-report"]
# Which coefficients of a regression have changed? [This model](../taylor_rule/main.ipynb) regresses
# the last of `columns` on the others, and on its own `lags`. The dates may be irregular. The
# regressors are centred, as the prior assumes.
#
# ```console
# monpol run your_data/taylor_rule -p file macro.csv -p columns "gap,inflation,rate"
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
columns = ""  # the last is explained by the others
logs = ""  # columns to take 100 times the logarithm of
changes = ""  # columns to take the change over a year of, after that
start = ""
end = ""
save = ""  # a file for the posterior
lags = 1
volatility = "stochastic"  # stochastic or constant
order_by = ""  # the coefficient that is the smaller in regime 1
offset = 0.0  # a soft floor for the error's variance, such as 0.001
scenario = ""  # future regressors, such as "gap: 1, 0; inflation: 3, 2"
scenario_file = ""  # or a file of them, by date

# %%
import monpol
from helpers import inputs, questions, report
from monpol.compendium import Run

run = Run(profile, file=file)
effort = run.effort(
    seed,
    smoke={"draws": 30, "burn": 30, "thin": 1},
    quick={"draws": 2000, "burn": 2000, "thin": 20},
    paper={"draws": 5000, "burn": 5000, "thin": 100},
)

# %% [markdown]
# ## The data

# %%
source = file or inputs.quarterly_example()
sample = inputs.load(source, reading, columns, logs, changes, start, end)
report.data(sample.data)

# %% [markdown]
# ## The estimate
#
# Trust what follows only if every R-hat is below 1.05, and every effective sample above 100. If
# not, raise `longer`.

# %%
y, X = inputs.regression(sample.data, lags)
asked = questions.scenario(scenario, scenario_file, X)
model = monpol.SwitchingRegression(
    y,
    X - X.mean(),
    volatility,
    order_by=order_by or None,
    prior=monpol.SwitchingRegressionPrior(offset=offset),
)
posterior = model.sample(**inputs.lengthened(effort, longer))
print(f"Regime 1 has the smaller coefficient on {posterior.ordered_by}.")
if save:
    posterior.save(save)
report.convergence(run, posterior)

# %% [markdown]
# ## What switches
#
# For each coefficient and regime: its median and 68 percent band, and the probabilities that it is
# zero, free, or the same in both regimes.

# %%
estimates = monpol.bands(posterior.draws.coefficients)
estimates.join(posterior.restriction_probabilities()).round(2)

# %%
report.regimes(posterior.regime_probabilities(), "coefficients")

# %%
report.by_shock(posterior.volatility(), "The error's standard deviation")

# %% [markdown]
# ## Does the model fit?

# %%
report.predictive_check(posterior)

# %%
report.regression_forecast(run, posterior, y, X, asked)
