# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Lab 9: a missing value
#
# No US unemployment rate was collected in October 2025, and the consumer price index has the same
# gap. You will treat each as one more unknown of a VAR, and draw it along with the parameters. This
# is how the book's VARs deal with [gaps](../guide/gaps_and_outliers.md). As with the path of a
# drifting coefficient, the draw comes from completing a square. Allow about two hours.
#
# Each task has a function for you to complete. Run its cell, and then the check below it, which
# says within seconds whether the function is right, and gives a hint if it is not. Take every
# random number from the argument `rng`, as in `rng.standard_normal(3)`.

# %% tags=["parameters"]
seed = 1
iterations = 1000

# %%
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import monpol
from helpers import missing_value as check
from monpol import plots

# %% [markdown]
# ## The model
#
# A VAR with $n$ series and $p$ lags is
#
# $$
# y_t = B' x_t + L \varepsilon_t, \qquad \varepsilon_t \sim N(0, I),
# $$ (lab-missing-var)
#
# where $x_t$ has the $k = 1 + np$ regressors $(1, y_{t-1}', \dots, y_{t-p}')$, and $L$ is the lower
# Cholesky factor of the errors' covariance $\Omega$. So $B$ is $k \times n$, with a column for each
# equation. The array `data` has a row for each of $T$ dates, and a NaN for each missing value. We
# condition on its first $p$ rows, which have no gaps.
#
# Two functions are given to you. The first arranges complete data as a regression. The second draws
# the parameters from complete data, under the conjugate prior $\Omega \sim IW(S_0, \nu_0)$ and
# $\operatorname{vec}(B) \mid \Omega \sim N(\operatorname{vec}(B_0),\ \Omega \otimes P_0^{-1})$.
# Unlike the steps of [Lab 1](lab_1_gibbs.ipynb), it draws both at once, and needs no earlier draw.


# %%
def regression(data, lags):
    """Y, of shape (T - p, n), and X, of shape (T - p, k)."""
    past = [data[lags - lag : -lag] for lag in range(1, lags + 1)]
    return data[lags:], np.column_stack([np.ones(len(data) - lags), *past])


def draw_parameters(rng, completed, prior):
    """One draw of B and omega from their posterior."""
    B0, P0, S0, nu0 = prior
    k, n = B0.shape
    Y, X = regression(completed, (k - 1) // n)
    P = P0 + X.T @ X
    mean = np.linalg.solve(P, P0 @ B0 + X.T @ Y)
    U, shift = Y - X @ mean, mean - B0
    S = S0 + U.T @ U + shift.T @ P0 @ shift
    z = rng.standard_normal((n, nu0 + len(Y)))
    w = np.linalg.solve(np.linalg.cholesky(S).T, z)
    omega = np.linalg.inv(w @ w.T)
    noise = np.linalg.solve(
        np.linalg.cholesky(P).T, rng.standard_normal((k, n))
    )
    return mean + noise @ np.linalg.cholesky(omega).T, omega


# %% [markdown]
# ## Task 1: the shocks of complete data
#
# Solve {eq}`lab-missing-var` for the shocks, $\varepsilon_t = L^{-1} (y_t - B' x_t)$, and stack
# them in one vector $\varepsilon$: first the $n$ shocks of the earliest date, then those of the
# next. The density of the data is then
#
# $$
# p(y \mid B, \Omega) \propto |\Omega|^{-(T - p)/2} \exp(-\tfrac12 \varepsilon' \varepsilon).
# $$ (lab-missing-density)
#
# The shape of `B` tells you the number of lags.


# %%
def stacked_shocks(data, B, omega):
    """The vector of shocks, of shape (n (T - p),), from data with no gaps."""
    # BEGIN SOLUTION
    Y, X = regression(data, (len(B) - 1) // len(omega))
    L = np.linalg.cholesky(omega)
    return np.linalg.solve(L, (Y - X @ B).T).T.ravel()
    # END SOLUTION


# %%
check.stacked_shocks(stacked_shocks)

# %% [markdown]
# ## Task 2: the shocks as a function of the gaps
#
# Collect the $m$ missing values in a vector $u$, in the order in which `data[np.isnan(data)]` lists
# them: by date, and within a date by series. A missing value enters the shocks of its own date as
# an outcome, and those of the next $p$ dates as a lag. It does so linearly, so
#
# $$
# \varepsilon = a + G u.
# $$ (lab-missing-linear)
#
# You need not work out where each coefficient goes, since a linear function gives itself away. Put
# zeros in all the gaps, and the shocks are $a$. Put a one in gap $j$ and zeros in the others, and
# the shocks are $a$ plus column $j$ of $G$.


# %%
def linear_form(data, B, omega):
    """a, of shape (n (T - p),), and G, of shape (n (T - p), m)."""
    # BEGIN SOLUTION
    gaps, trial = np.isnan(data), data.copy()
    trial[gaps] = 0
    a, columns = stacked_shocks(trial, B, omega), []
    for unit in np.eye(gaps.sum()):
        trial[gaps] = unit
        columns.append(stacked_shocks(trial, B, omega) - a)
    return a, np.column_stack(columns)
    # END SOLUTION


# %%
check.linear_form(linear_form)

# %% [markdown]
# ## Task 3: complete the square
#
# The density of $u$ given everything else is proportional to {eq}`lab-missing-density`, in which
# only the exponent depends on $u$. By {eq}`lab-missing-linear`,
#
# $$
# \varepsilon' \varepsilon = u' G'G u + 2 u' G'a + a'a.
# $$ (lab-missing-square)
#
# A normal density with mean $\mu$ and covariance $V$ has $(u - \mu)' V^{-1} (u - \mu)$ in that
# place. Multiply this out, and match the terms that are quadratic and linear in $u$, to find $V$
# and $\mu$. Your $\mu$ should be the $u$ that makes the shocks as small as they can be, in the
# sense of least squares.


# %%
def moments(a, G):
    """The mean of u, of shape (m,), and its covariance, of shape (m, m)."""
    # BEGIN SOLUTION
    V = np.linalg.inv(G.T @ G)
    return -V @ G.T @ a, V
    # END SOLUTION


# %%
check.moments(moments)

# %% [markdown]
# ## Task 4: fill the gaps
#
# Draw $u$ from $N(\mu, V)$, and put it in the gaps of a copy of the data. Draw all of $u$ at once:
# if one month was unexpectedly high, then so, most likely, was a missing month next to it. The
# check takes another road to the same distribution. It writes down the joint normal distribution of
# all dates, and conditions it on the values that were observed.


# %%
def draw_missing(rng, data, B, omega):
    """The completed data, of the same shape as `data`."""
    # BEGIN SOLUTION
    mean, V = moments(*linear_form(data, B, omega))
    filled, z = data.copy(), rng.standard_normal(len(mean))
    filled[np.isnan(data)] = mean + np.linalg.cholesky(V) @ z
    return filled
    # END SOLUTION


# %%
check.draw_missing(draw_missing)

# %% [markdown]
# ## Task 5: one iteration
#
# With complete data we can draw the parameters, and with the parameters we can complete the data.
# A Gibbs sampler that alternates between the two is called *data augmentation*. Here `data` has its
# NaNs, and `completed` has the last iteration's values in their place. Draw the parameters first.
#
# The check is a *joint-distribution test*. It draws parameters from the prior and data from the
# model, thousands of times, and hides some of the data. The parameters and the hidden values are
# then a draw from the posterior of the rest. A right iteration turns them into another such draw,
# and so changes no statistic on average.


# %%
def iterate(rng, data, completed, prior):
    """The next B, the next omega, and the newly completed data."""
    # BEGIN SOLUTION
    B, omega = draw_parameters(rng, completed, prior)
    return B, omega, draw_missing(rng, data, B, omega)
    # END SOLUTION


# %%
check.iterate(iterate)

# %% [markdown]
# ## Your sampler on US data
#
# The VAR has three lags of four monthly series: unemployment, consumer prices (CPI), the prices of
# personal consumption (PCE) and industrial production. The last two do have a value for October
# 2025. We begin in 2022, after the pandemic's wildest months. That leaves a short sample, so a
# Minnesota prior centres each series on a random walk. The function `estimate` starts from a
# straight line through each gap, drops the first tenth of the chain, and returns the draws of
# October 2025. Prices are in logs times 100, and are zero in September 2025.

# %%
us = monpol.us_series()[:"2026-07"]
logs = 100 * np.log(us[["CPIAUCSL", "PCEPI", "INDPRO"]])
series = pd.concat([us.UNRATE, logs - logs.loc["2025-09"]], axis=1)
series.columns = ["unemployment", "CPI", "PCE", "production"]


def estimate(rng, sample, lags=3, tightness=0.2):
    s, n = sample.diff().std().to_numpy(), sample.shape[1]
    lag, variable = np.divmod(np.arange(n * lags), n)
    P0 = np.diag(np.r_[0.01, (lag + 1) * s[variable] / tightness] ** 2)
    prior = np.eye(len(P0), n, -1), P0, np.diag(s**2), n + 2

    data, completed = sample.to_numpy(), sample.interpolate().to_numpy()
    october, kept = sample.index.get_loc("2025-10"), []
    for _ in range(iterations):
        _, _, completed = iterate(rng, data, completed, prior)
        kept.append(completed[october])
    draws = pd.DataFrame(kept[iterations // 10 :], columns=sample.columns)
    return draws[["unemployment", "CPI"]]


rng = np.random.default_rng(seed)
draws = estimate(rng, series["2022":])

# %%
axes = plots.panels(2)
units = "percent", "percent above September 2025"
for ax, name, unit in zip(axes, draws, units, strict=True):
    shown = series[name]["2025-06":"2026-02"]
    ax.plot(
        shown.index.strftime("%b"), shown, "o-", color="black", label="data"
    )
    ax.vlines(
        "Oct", *draws[name].quantile([0.05, 0.95]), label="90 percent interval"
    )
    ax.plot("Oct", draws[name].median(), "o", label="posterior median")
    ax.set(title=f"{name}, 2025–26", ylabel=unit, xmargin=0.05)
plots.legend(axes)
plt.show()

# %% [markdown]
# **Question 1.** Tabulate the median and the 90 percent credible interval of each missing value,
# beside the average of September and November. What does the sampler give you that a straight line
# does not? What would go wrong if you filled many gaps with straight lines, and then estimated the
# VAR as though they were data?

# %%
# BEGIN SOLUTION
table = draws.quantile([0.05, 0.5, 0.95]).T
table.assign(line=series.interpolate().loc["2025-10"]).round(2)
# END SOLUTION

# %% [markdown]
# BEGIN SOLUTION
#
# Unemployment was about 4.45 percent, and between 4.3 and 4.6 with a probability of 90 percent. The
# CPI was about 0.1 percent above September, and its interval reaches down to about zero. Both
# medians are close to the straight line, so what the sampler adds is the interval. A line has no
# noise in it. If we took many such lines for data, the series would look smoother and easier to
# forecast than they are. We would understate the errors' variances, and be too sure of everything
# else.
#
# END SOLUTION

# %% [markdown]
# **Question 2.** Which observations tell us about October? Tabulate the posterior standard
# deviation of both values in four samples. End the first in October 2025, and set all of that month
# to NaN. In the second, restore October's PCE prices and production. End the third in November, and
# let the fourth be the whole sample. For a random walk with steps of variance $\sigma^2$, use
# {eq}`lab-missing-square` to find what knowing the next month does to the standard deviation.

# %%
# BEGIN SOLUTION
blank = series["2022":"2025-10"].copy()
blank.iloc[-1] = np.nan
samples = {
    "to September": blank,
    "to October": series["2022":"2025-10"],
    "to November": series["2022":"2025-11"],
}
spreads = {name: estimate(rng, one).std() for name, one in samples.items()}
pd.DataFrame({**spreads, "whole sample": draws.std()}).T.round(3)
# END SOLUTION

# %% [markdown]
# BEGIN SOLUTION
#
# October's other series say next to nothing about unemployment. But they halve the standard
# deviation of the CPI, since the two price indices are largely built from the same prices. November
# helps with both, because October is its first lag. The months after it add little, since they bear
# on October only through distant lags, which the prior holds near zero, and through the parameters.
# The CPI's standard deviation even rises a little, as the erratic prices of spring 2026 enter the
# sample.
#
# For a random walk, the two shocks that hold $u$ are $(u - y_{t-1}) / \sigma$ and
# $(y_{t+1} - u) / \sigma$. So $G = (1, -1)' / \sigma$ and $V = \sigma^2 / 2$, and the mean is the
# average of the two neighbours. The next month divides the standard deviation by $\sqrt 2$. That is
# roughly what November does to unemployment's, which falls from 0.11 to 0.08.
#
# END SOLUTION

# %% [markdown]
# **Question 3.** More data should make us surer. Begin the sample in 2015, and tabulate the
# intervals again. What happens, and which assumption of {eq}`lab-missing-var` is to blame?

# %%
# BEGIN SOLUTION
estimate(rng, series["2015":]).quantile([0.05, 0.5, 0.95]).T.round(2)
# END SOLUTION

# %% [markdown]
# BEGIN SOLUTION
#
# The interval for unemployment becomes more than four times as wide, from about 3.9 to 5.1 percent,
# while the CPI's changes little. The sample now has April 2020, when unemployment rose by ten
# points. The model assumes normal shocks with one $\Omega$ for all dates, so it concludes that
# large shocks are ordinary, and expects them in October 2025 too. The sampler is right, and the
# model is wrong. We could let the variances change, as in [Lab 5](lab_5_volatility.ipynb), or set
# those months aside, as the book's VARs do.
#
# END SOLUTION

# %% [markdown]
# **If you have time.** Can the intervals be trusted? Change `estimate` so that it returns any month
# that you ask for. Hide each unemployment rate of 2023 and 2024 in turn, and count how many of the
# 24 fall inside their own 90 percent interval.
