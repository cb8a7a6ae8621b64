# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Bayesian VARs and Gibbs sampling
#
# Four of this book's five models are vector autoregressions, and all five are estimated by Gibbs
# sampling. This primer builds the simplest case from nothing, in a few lines that you can read and
# change. It assumes least squares and the normal distribution. As on every page, the first cell
# holds what you may change. The second is housekeeping: `run` finds the data, and picks the number
# of draws that the `profile` asks for.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # the bundled series, or a folder
seed = 1
lags = 4
tightness = 0.2  # of the prior: smaller is tighter

# %%
import numpy as np
import pandas as pd
from IPython.display import Markdown
from scipy.stats import invwishart

import monpol
from monpol import plots
from monpol.compendium import Run, show

run = Run(profile, dataset)
draws = run.effort(
    seed, smoke={"draws": 120}, quick={"draws": 1100}, paper={"draws": 10_100}
)["draws"]
rng = np.random.default_rng(seed)

# %% [markdown]
# ## A VAR is a set of regressions
#
# Take three quarterly US series: inflation, unemployment, and the federal funds rate, which is the
# interest rate that the Federal Reserve, or *Fed*, steers.

# %%
months = monpol.read_series(run.path("us_monthly.csv"))
quarters = months.groupby(months.index.asfreq("Q")).mean()
deflator = monpol.read_series(run.path("us_quarterly.csv")).GDPDEF
data = pd.DataFrame(
    {
        "inflation": 400 * np.log(deflator).diff(),
        "unemployment": quarters.UNRATE,
        "funds rate": quarters.FEDFUNDS,
    }
)["1960":"2007"]

# %% tags=["hide-input"]
(ax,) = axes = plots.panels(height=2.6)
for name, dashes in zip(data, ["-", "--", ":"], strict=True):
    plots.series(data[name], ax, label=name, linestyle=dashes)
plots.recessions(ax).set_ylabel("percent")
show(
    plots.legend(axes),
    "The three series. Grey shading marks the NBER's recessions.",
    alt="Inflation, unemployment and the funds rate by quarter. All are highest around 1980.",
)

# %% [markdown]
# A *vector autoregression* (VAR) with $p$ lags regresses each series on a constant and on the last
# $p$ values of all of them. With $y_t$ the column of the $n$ series at date $t$,
#
# $$
# y_t = c + A_1 y_{t-1} + \dots + A_p y_{t-p} + u_t, \qquad u_t \sim N(0, \Omega).
# $$
#
# The $u_t$ are the *forecast errors*, and $\Omega$ is their covariance. Stack the $T$ dates as
# rows, and this is $Y = X B + U$. The matrix $B$ has a column for each equation.


# %%
def as_regression(data):
    past = [data.shift(lag) for lag in range(1, lags + 1)]
    X = np.column_stack([np.ones(len(data)), *past])
    return data.to_numpy()[lags:], X[lags:]


Y, X = as_regression(data)
print(f"{len(Y)} dates, and {X.shape[1] * Y.shape[1]} coefficients")

# %% [markdown]
# ## A prior
#
# That is many coefficients for so few dates, and least squares fits noise. A Bayesian begins by
# saying which values are plausible before seeing the data. That is the *prior*. Bayes' rule
# combines it with the *likelihood*, the density of the data given the parameters:
#
# $$
# \underbrace{p(B, \Omega \mid Y)}_{\text{posterior}} \propto
# \underbrace{p(Y \mid B, \Omega)}_{\text{likelihood}} \;
# \underbrace{p(B, \Omega)}_{\text{prior}} .
# $$
#
# Macroeconomic series move slowly, so a good first guess is that each stays where it was. The
# *Minnesota prior* centres each series' own first lag on one, and all other coefficients on zero.
# In our version a coefficient at lag $l$ is normal with the standard deviation $\lambda / l$, where
# $\lambda$ is the `tightness`. The constant's is 10. The usual version also scales by the sizes of
# the series' errors. We leave that out, since all three are in percent.


# %%
def minnesota(tightness, size=3):
    """The coefficients' means and precisions, equation after equation."""
    mean = np.eye(1 + size * lags, size, k=-1)
    sd = np.r_[10, tightness / np.arange(1, lags + 1).repeat(size)]
    return mean.T.ravel(), np.tile(sd**-2, size)


# %% [markdown]
# A *precision* is one over a variance. For $\Omega$ we take an inverse Wishart prior, the usual
# distribution for a covariance matrix, with the scale $I$ and only $n + 2$ degrees of freedom.
#
# ## The Gibbs sampler
#
# This posterior has no formula that we could integrate. But it has two easy halves.
#
# 1. If we knew $B$, we would know the errors $U$. Then $\Omega$ is inverse Wishart, with the scale
#    $I + U'U$ and $T$ more degrees of freedom.
# 2. If we knew $\Omega$, the coefficients would be normal. Precisions add, and the mean weighs the
#    prior and the data by theirs. With $b$ the columns of $B$ end to end, and $b_0$ and $P_0$ its
#    prior mean and precision,
#
# $$
# P = P_0 + \Omega^{-1} \otimes X'X, \qquad
# b \sim N\bigl(P^{-1} [P_0 b_0 + \operatorname{vec}(X' Y \Omega^{-1})],\ P^{-1}\bigr).
# $$
#
# Here vec puts a matrix's columns end to end, and the block $(i, j)$ of $\Omega^{-1} \otimes X'X$
# is $(\Omega^{-1})_{ij} X'X$. The *Gibbs sampler* draws each half in turn, given the latest value
# of the other. One round is a *sweep*, and the sequence of sweeps is a *chain*. If the parameters
# are a draw from the posterior before a step, they still are after it. From any other start, the
# chain moves towards the posterior, so we drop its first sweeps as *burn-in*.


# %%
def gibbs(Y, X, tightness, sweeps, start=0.0):
    size = Y.shape[1]
    prior_mean, prior_precision = minnesota(tightness)
    B = np.full((X.shape[1], size), start)
    for _ in range(sweeps):
        U = Y - X @ B
        scale = np.eye(size) + U.T @ U
        omega = invwishart.rvs(size + 2 + len(Y), scale, random_state=rng)

        inverse = np.linalg.inv(omega)
        precision = np.diag(prior_precision) + np.kron(inverse, X.T @ X)
        shift = prior_precision * prior_mean + (X.T @ Y @ inverse).T.ravel()
        # Its covariance is P, so after solving by P it is the inverse of P.
        noise = np.linalg.cholesky(precision) @ rng.standard_normal(len(shift))
        B = np.linalg.solve(precision, shift + noise).reshape(size, -1).T
        yield B, omega


chain = list(gibbs(Y, X, tightness, draws))[100:]

# %% [markdown]
# ## From draws to answers
#
# Any function of the parameters has a posterior too: compute it in each draw. For a forecast, run
# each draw's VAR forward with new errors. The spread of those paths holds both what we do not know
# about the parameters, and what we cannot know about the future.


# %%
def future(B, omega, horizon=12):
    path = list(Y[-lags:])
    errors = rng.standard_normal((horizon, 3)) @ np.linalg.cholesky(omega).T
    for error in errors:
        path.append(np.r_[1, *path[: -lags - 1 : -1]] @ B + error)
    return path[lags:]


paths = np.array([future(B, omega) for B, omega in chain])
lower, median, upper = np.quantile(paths[:, :, 1], [0.05, 0.5, 0.95], axis=0)
ahead = pd.period_range("2008Q1", periods=12, freq="Q")
band = pd.DataFrame({"lower": lower, "median": median, "upper": upper}, ahead)

# %% tags=["hide-input"]
(ax,) = axes = plots.panels(height=2.6)
plots.band(band, ax, label="forecast")
seen = quarters.UNRATE["2000":"2010"]
plots.series(seen, ax, color="black", linestyle=":", label="what happened")
plots.recessions(ax).set_ylabel("percent")
show(
    plots.legend(axes),
    "Unemployment, forecast from the end of 2007: the median, and a band of 90 percent.",
    alt="A forecast with a widening band from 2008 to 2010, beside unemployment's steep rise.",
)

# %% tags=["remove-input"]
inside = seen[ahead].between(band["lower"], band["upper"]).sum()
Markdown(
    f"Unemployment stayed inside the band in {inside} of the 12 quarters. A band is a statement "
    "within the model, and this model holds that the coefficients and the errors' sizes are the "
    "same at every date. The chapters of this book relax that, each in its own way. Their samplers "
    "have more steps than ours, and the same plan: split the unknowns into blocks, each of which "
    "is easy given the rest."
)

# %% [markdown]
# ## Exercises
#
# ```{exercise}
# :label: gibbs-tightness
#
# Find the posterior mean of the funds rate's coefficient on last quarter's unemployment, for a
# tightness of 0.01, 0.2 and 10. What does it approach at each end?
# ```
#
# ```{solution-start} gibbs-tightness
# :class: dropdown
# ```

# %%
for value in (0.01, 0.2, 10):
    kept = [B[2, 2] for B, _ in gibbs(Y, X, value, 400)][100:]
    print(f"tightness {value}: {np.mean(kept):.2f}")
print(f"least squares: {np.linalg.lstsq(X, Y)[0][2, 2]:.2f}")

# %% [markdown]
# A tight prior returns its own mean, which is zero here. A loose one returns least squares.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: gibbs-burn-in
#
# Start one chain with every coefficient at 0, and another with every coefficient at 5. Follow the
# variance of inflation's forecast error. How many sweeps does it take to forget the start?
# ```
#
# ```{solution-start} gibbs-burn-in
# :class: dropdown
# ```

# %%
variances = {
    f"from {start}": [w[0, 0] for _, w in gibbs(Y, X, tightness, 8, start)]
    for start in (0.0, 5.0)
}
pd.DataFrame(variances).rename_axis("sweep").round(2)

# %% [markdown]
# Only a few. The two blocks say little about each other, so each step is nearly a fresh draw.
# Where two blocks are tightly linked, each holds the other in place, and a chain can need many
# thousands of sweeps. The [last primer](checking.ipynb) shows how to tell.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: gibbs-forecasts
#
# A small research question: does shrinkage improve forecasts? Estimate the VAR on the data through
# 1984, for several values of the tightness. Compare the errors of its forecasts one quarter ahead
# from 1985 to 2007.
# ```
#
# ```{solution-start} gibbs-forecasts
# :class: dropdown
# ```

# %%
early = data.index[lags:].year < 1985
errors = {}
for value in (0.01, 0.05, 0.2, 1, 10):
    kept = [B for B, _ in gibbs(Y[early], X[early], value, 400)][100:]
    misses = Y[~early] - X[~early] @ np.mean(kept, axis=0)
    errors[value] = np.sqrt((misses**2).mean(axis=0))
pd.DataFrame(errors, data.columns).T.rename_axis("tightness").round(2)

# %% [markdown]
# These are root mean squared errors. The last row is nearly least squares. Where a row above it
# does better, the prior has removed more noise than signal. Had we picked the tightness from this
# table, its entry would flatter us, since the choice has seen the answers.
#
# ```{solution-end}
# ```
