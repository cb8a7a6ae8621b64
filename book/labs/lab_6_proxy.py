# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Lab 6: a proxy SVAR
#
# You will identify a monetary policy shock with an external instrument, first from moments and then
# with a Bayesian sampler, and ask how much the surprises around the Fed's announcements can tell
# us. The lab follows the [lecture on the proxy SVAR](../../chapters/proxy_var/main.ipynb), and
# restates what you need of it. Allow about two hours.
#
# Each task has a function for you to complete. Run its cell, and then the check below it, which
# says within seconds whether the function is right, and gives a hint if it is not. Take every
# random number from the argument `rng`, as in `rng.standard_normal(3)`.

# %% tags=["parameters"]
seed = 1
iterations = 8000

# %%
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import xarray as xr

import monpol
from helpers import proxy as check
from monpol import plots

# %% [markdown]
# ## The model
#
# A VAR in $n$ series, with the interest rate first, has the forecast errors
# $u_t = y_t - B x_t \sim N(0, \Omega)$. Let $L$ be the lower Cholesky factor of $\Omega$. Every
# vector $q$ of length one gives a candidate for the policy shock, $\varepsilon_t = q' L^{-1} u_t$,
# which has variance one and the impact $s = L q$. The VAR cannot choose among them. An instrument
# $m_t$ can, if it measures that shock and no other:
#
# $$
# m_t = \beta \varepsilon_t + \sigma_m v_t, \qquad v_t \sim N(0, 1).
# $$ (lab-proxy-instrument)
#
# This is the model of {cite:t}`caldara2019`. We call $\beta$ the instrument's *relevance*, and
# $\rho = \beta^2 / (\beta^2 + \sigma_m^2)$ its *reliability*. The priors are the lecture's: $q$ is
# uniform on the sphere, $\beta \sim N(0, 1)$, and $\sigma_m^2 \sim IG(1, 0.1)$, where the inverse
# gamma $IG(a, b)$ has a density proportional to $x^{-a-1} e^{-b/x}$.
#
# **The lab makes two simplifications.** It holds $B$ and $\Omega$ at their least-squares estimates,
# while the lecture draws them too. So our credible intervals show only the uncertainty about
# identification, and leave out that about the VAR. And it keeps the relevance constant, while the
# lecture also lets it change.
#
# In all tasks, the data cover only the $T_m$ months in which the instrument is observed. The vector
# `m` has the shape $(T_m,)$, and row $t$ of `U` is $u_t'$.
#
# ## Task 1: the impact, from moments
#
# By {eq}`lab-proxy-instrument`, $\operatorname{cov}(u_t, m_t) = \beta s$. So the sample covariances
# of the errors with the instrument give $s$ up to a factor. Since $q$ has length one,
# $s' \Omega^{-1} s = 1$, which fixes the factor's size. Choose its sign so that the shock raises
# the interest rate. Neither `U` nor `m` need have mean zero, and `omega` comes from a longer sample
# than `U`.


# %%
def impact_from_moments(U, m, omega):
    """The impact s, of shape (n,)."""
    # BEGIN SOLUTION
    c = U.T @ (m - m.mean())
    s = c / np.sqrt(c @ np.linalg.solve(omega, c))
    return s * np.sign(s[0])
    # END SOLUTION


# %%
check.impact_from_moments(impact_from_moments)

# %% [markdown]
# ## Task 2: the instrument's likelihood
#
# Given the VAR's errors, the instrument's log likelihood is
#
# $$
# \ell(q, \beta, \sigma_m^2) = -\frac{T_m}{2} \log (2 \pi \sigma_m^2)
# - \frac{1}{2 \sigma_m^2} \sum_t (m_t - \beta \, q' L^{-1} u_t)^2 .
# $$ (lab-proxy-likelihood)
#
# It is the only place where $q$ meets the data. Here and below, `variance` is $\sigma_m^2$.


# %%
def log_likelihood(U, m, L, q, beta, variance):
    """A number, with the constant included."""
    # BEGIN SOLUTION
    noise = m - beta * U @ np.linalg.solve(L.T, q)
    constant = len(m) * np.log(2 * np.pi * variance)
    return -(constant + noise @ noise / variance) / 2
    # END SOLUTION


# %%
check.log_likelihood(log_likelihood)

# %% [markdown]
# ## Task 3: the relevance
#
# Given $q$ we know the shocks, and {eq}`lab-proxy-instrument` is a regression with one coefficient
# and a normal prior. Its full conditional is
#
# $$
# \beta \mid \dots \sim N\Big(\frac{V}{\sigma_m^2} \sum_t m_t \varepsilon_t, \ V\Big), \qquad
# V^{-1} = 1 + \frac{1}{\sigma_m^2} \sum_t \varepsilon_t^2 .
# $$ (lab-proxy-relevance)


# %%
def draw_relevance(rng, m, shocks, variance):
    """One draw of beta, a number. `shocks` has the same shape as m."""
    # BEGIN SOLUTION
    V = 1 / (1 + shocks @ shocks / variance)
    return rng.normal(V * (m @ shocks) / variance, np.sqrt(V))
    # END SOLUTION


# %%
check.draw_relevance(draw_relevance)

# %% [markdown]
# ## Task 4: the noise
#
# Given the relevance too, we know the regression's errors, and
#
# $$
# \sigma_m^2 \mid \dots \sim IG\Big(1 + \frac{T_m}{2}, \
# 0.1 + \frac12 \sum_t (m_t - \beta \varepsilon_t)^2\Big).
# $$ (lab-proxy-noise)
#
# The inverse of an $IG(a, b)$ variable is gamma with shape $a$ and *rate* $b$. Take care: the
# second argument of `rng.gamma` is a scale, which is one over the rate.


# %%
def draw_noise(rng, m, shocks, beta):
    """One draw of the noise's variance, a number."""
    # BEGIN SOLUTION
    errors = m - beta * shocks
    a, b = 1 + len(m) / 2, 0.1 + errors @ errors / 2
    return 1 / rng.gamma(a, 1 / b)
    # END SOLUTION


# %%
check.draw_noise(draw_noise)

# %% [markdown]
# ## Task 5: a Metropolis step on the sphere
#
# The full conditional of $q$ is no standard distribution. The lecture moves it by slice sampling,
# and we use a Metropolis step. With $z$ a vector of $n$ standard normals and $\delta$ the size of
# the `step`, propose
#
# $$
# q^* = \frac{q + \delta z}{\lVert q + \delta z \rVert}.
# $$ (lab-proxy-proposal)
#
# The density of this proposal depends only on the angle between $q$ and $q^*$, so it is symmetric,
# and the prior is flat. Therefore accept $q^*$ with probability
# $\min\{1, e^{\ell(q^*) - \ell(q)}\}$, and otherwise keep $q$. Compare logarithms, since the
# likelihoods themselves can underflow. Leave the sign of $q$ alone for now.
#
# The check is a *joint-distribution test*. It draws $q$ from the prior and an instrument from the
# model, thousands of times. Each $q$ is then a draw from the posterior of its instrument. A right
# step turns it into another such draw, and so changes no statistic on average.


# %%
def step_rotation(rng, U, m, L, q, beta, variance, step):
    """The next q, of shape (n,)."""
    # BEGIN SOLUTION
    proposal = q + step * rng.standard_normal(len(q))
    proposal /= np.linalg.norm(proposal)
    new = log_likelihood(U, m, L, proposal, beta, variance)
    old = log_likelihood(U, m, L, q, beta, variance)
    return proposal if np.log(rng.random()) < new - old else q
    # END SOLUTION


# %%
check.step_rotation(step_rotation)

# %% [markdown]
# ## Your sampler on US data
#
# The VAR has twelve lags of the one-year Treasury yield, industrial production, consumer prices and
# the credit spread of {cite:t}`gilchrist2012`, from July 1979 to 2019. The instrument is the policy
# part of the surprises in interest rates around the Fed's announcements {cite:p}`jarocinski2020`.
# It begins in 1990, and has a gap in each month without an announcement. We give it mean zero,
# since {eq}`lab-proxy-instrument` has no intercept, and variance one, so that the priors are loose.

# %%
us = monpol.us_series()["1979-07":"2019"]
data = pd.DataFrame(
    {
        "one-year yield": us.GS1,
        "production": 100 * np.log(us.INDPRO),
        "prices": 100 * np.log(us.CPIAUCSL),
        "credit spread": us.GZ_SPREAD,
    }
)
past = [data.shift(lag) for lag in range(1, 13)]
X, Y = np.column_stack([np.ones(len(data)), *past])[12:], data.to_numpy()[12:]
B = np.linalg.lstsq(X, Y)[0].T
errors = Y - X @ B.T
omega = errors.T @ errors / len(errors)
L = np.linalg.cholesky(omega)

surprises = us.JK_POLICY.to_numpy()[12:]
observed = ~np.isnan(surprises)
U, m = errors[observed], surprises[observed]
m = (m - m.mean()) / m.std()

# %% [markdown]
# The function `estimate` runs your three steps in turn, in two chains from random starts, and drops
# the first tenth of each. The likelihood is the same at $(q, \beta)$ and $(-q, -\beta)$, so it
# stores each draw with the sign at which the shock raises the yield. The function `compare` plots
# responses, for a dict of such posteriors.


# %%
def estimate(rng, m, step=0.5):
    kept = np.empty((2, iterations, 5))
    for chain in kept:
        q, variance = rng.standard_normal(4), 1.0
        q /= np.linalg.norm(q)
        for draw in chain:
            shocks = U @ np.linalg.solve(L.T, q)
            beta = draw_relevance(rng, m, shocks, variance)
            variance = draw_noise(rng, m, shocks, beta)
            q = np.array(step_rotation(rng, U, m, L, q, beta, variance, step))
            draw[:] = *(np.sign(q[0]) * L @ q), beta**2 / (beta**2 + variance)
    kept = kept[:, iterations // 10 :]
    variables = {
        "impact": (["chain", "draw", "response"], kept[..., :4]),
        "reliability": (["chain", "draw"], kept[..., 4]),
    }
    return xr.Dataset(variables, {"response": data.columns})


def compare(posteriors):
    path, state = [np.eye(4)], np.zeros((48, 4))
    for _ in range(48):
        state = np.vstack([path[-1], state[:-4]])
        path.append(B[:, 1:] @ state)
    names = {"horizon": range(49), "response": data.columns, "of": data.columns}
    lines = {
        name: xr.DataArray(path, names) @ one.impact.rename(response="of")
        for name, one in posteriors.items()
    }
    units = "percentage points", "percent", "percent", "percentage points"
    labels = {one: (one, unit) for one, unit in zip(data, units, strict=True)}
    axes = plots.panels(4, 2, 2)
    plots.legend(plots.responses(lines, labels, axes, period="month"))
    plt.show()


rng = np.random.default_rng(seed)
posterior = estimate(rng, m)
monpol.diagnostics(posterior).round(2)

# %% [markdown]
# **Question 1.** The table has the effective sample size, which should be some hundreds, and R-hat,
# which should be below 1.05. Repeat the run with steps of 0.02 and of 20. For all three, find the
# share of proposals accepted, which is the share of draws in which the impact changes, and the
# effective sample size of the impact. Is a high acceptance rate a good sign?

# %%
# BEGIN SOLUTION
rows = {}
for step in (0.02, 0.5, 20):
    run = posterior if step == 0.5 else estimate(rng, m, step)
    accepted = (run.impact.diff("draw") != 0).mean().item()
    rows[step] = {"accepted": accepted, **monpol.diagnostics(run).loc["impact"]}
pd.DataFrame(rows).T.rename_axis("step").round(2)
# END SOLUTION

# %% [markdown]
# BEGIN SOLUTION
#
# No. With a step of 0.02 nearly every proposal is accepted, but the chain hardly moves: thousands
# of draws are worth only a handful of independent ones, and R-hat shows that the chains disagree. A
# step of 0.5 has about a third accepted, and does best. A step of 20 proposes almost uniformly on
# the sphere, and still has one in nine accepted. That is a warning about the instrument, since a
# sharp likelihood would reject nearly all blind guesses.
#
# END SOLUTION

# %% [markdown]
# **Question 2.** Tabulate the impact from moments beside the posterior median and the 68 percent
# credible interval, which `monpol.bands` gives. How reliable is the instrument? What would a
# recursive model with the yield last have assumed about these impacts?

# %%
# BEGIN SOLUTION
print(f"median reliability: {posterior.reliability.median().item():.3f}")
table = monpol.bands(posterior.impact)
table.assign(moments=impact_from_moments(U, m, omega)).round(2)
# END SOLUTION

# %% [markdown]
# BEGIN SOLUTION
#
# Both methods say that the shock raises the yield by about 0.2 points. The estimates from moments
# lie inside the credible intervals, except the spread's, which is a little above. They need not
# equal the medians: the likelihood uses the errors' covariance in the instrument's own months, and
# the prior still matters. The reliability is only about 5 percent, so the instrument is mostly
# noise. A recursive model would set the other three impacts to zero. Here the intervals of
# production and prices include zero, but are wide, and the spread's begins at about zero. We have
# dropped an assumption, and pay for it in precision.
#
# END SOLUTION

# %% [markdown]
# **Question 3.** Shuffle the instrument with `rng.permutation`, so that it has nothing to do with
# the shocks. Estimate the model again, and `compare` the two posteriors: the figure has medians and
# 68 percent credible intervals for a shock of one standard deviation. Which conclusions do we owe
# to the instrument? Why does the yield rise even with the shuffled one?

# %%
# BEGIN SOLUTION
shuffled = estimate(rng, rng.permutation(m))
compare({"instrument": posterior, "shuffled": shuffled})
# END SOLUTION

# %% [markdown]
# BEGIN SOLUTION
#
# We owe to the instrument a larger rise in the yield, and a fall in production, of about 0.4
# percent after two to three years, whose interval excludes zero. It narrows the interval for
# prices, but does not settle their sign. With the shuffled series, $q$ stays near its uniform
# prior, and the intervals for production and prices cover large effects of either sign. (Now and
# then a shuffle looks relevant by chance, so try several.) The yield still rises because we chose
# the sign of every draw to make it rise. That is a normalisation, and no evidence. Remember, too,
# that all these intervals leave out the uncertainty about the VAR.
#
# END SOLUTION

# %% [markdown]
# **If you have time.** Use `JK_SURPRISE`, the whole surprise, which also holds what the Fed reveals
# about the economy. What happens to the reliability, and to the responses of prices and the spread?
# Does a more reliable instrument have to be a better one?
