# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Lab 5: stochastic volatility
#
# You will write a Gibbs sampler for a regression whose errors change in size, and use it to ask how
# predictable the Fed has been since 1960. The lab follows the primers on [stochastic
# volatility](../primers/volatility.ipynb) and on [checking a sampler](../primers/checking.ipynb),
# and restates what you need of them. Allow about two hours.
#
# Each task has a function for you to complete. Run its cell, and then the check below it, which
# says within seconds whether the function is right, and gives a hint if it is not. Take every
# random number from the argument `rng`, as in `rng.standard_normal(3)`.

# %% tags=["parameters"]
seed = 1
iterations = 4000

# %%
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import xarray as xr

import monpol
from helpers import volatility as check
from monpol import plots

# %% [markdown]
# ## The model
#
# The logarithm $h_t$ of the error's variance follows a random walk:
#
# $$
# \begin{aligned}
# y_t &= x_t' b + v_t, & v_t &\sim N(0, e^{h_t}), \\
# h_t &= h_{t-1} + \zeta_t, & \zeta_t &\sim N(0, W).
# \end{aligned}
# $$ (lab-volatility-model)
#
# The path starts from $h_1 \sim N(m_1, P_1)$, so it has $T$ dates and $T - 1$ steps. $W$ is the
# primer's $\sigma_h^2$, and like $P_1$ it is a variance. The arrays `y`, `v` and `h` all have the
# shape `(T,)`, and row $t$ of `X` has the $n$ regressors $x_t'$.
#
# Given $b$ we know the errors, and $\log v_t^2 = h_t + r_t$, where $r_t$ is the logarithm of a
# $\chi^2_1$ variable. {cite:t}`kim1998` approximate its distribution by a mixture of normals: each
# date picks a component $k_t = j$ with the probability $p_j$, and then $r_t \sim N(\mu_j, V_j)$.
# Here are the ten components of {cite:t}`omori2007`, which we number from 0 to 9. The means need no
# further shift, and your functions may use these three arrays.

# %%
p, mu, V = check.MIXTURE.T.copy()
pd.DataFrame({"p": p, "mu": mu, "V": V})

# %% [markdown]
# ## Task 1: the components' probabilities
#
# Given the errors and the path, the *indicators* $k_t$ are independent. By Bayes' rule,
#
# $$
# \Pr(k_t = j \mid v_t, h_t) \propto \frac{p_j}{\sqrt{V_j}}
# \exp\Bigl(-\frac{(\log v_t^2 - h_t - \mu_j)^2}{2 V_j}\Bigr).
# $$ (lab-volatility-indicator)
#
# The primer computes these terms as they stand. If an error is tiny or a chain starts badly, all
# ten can round to zero. Your function must survive that, so work with their logarithms, and
# subtract each date's largest before you exponentiate. No error is exactly zero, so add no offset
# to $v_t^2$.


# %%
def component_probabilities(v, h):
    """An array of shape (T, 10), each of whose rows sums to one."""
    # BEGIN SOLUTION
    r = np.log(v**2) - h
    logs = np.log(p / np.sqrt(V)) - (r[:, None] - mu) ** 2 / (2 * V)
    terms = np.exp(logs - logs.max(axis=1, keepdims=True))
    return terms / terms.sum(axis=1, keepdims=True)
    # END SOLUTION


# %%
check.component_probabilities(component_probabilities)

# %% [markdown]
# ## Task 2: the components, given the path
#
# Draw one indicator for each date. A loop over `rng.choice` is right, but slow. Try the
# *Gumbel-max trick*: add an independent draw from `rng.gumbel` to each log probability, and the
# largest sum falls on component $j$ with just the probability that we want. A probability of zero
# does no harm here, though numpy warns when you take its logarithm.


# %%
def draw_components(rng, v, h):
    """One draw of the indicators: integers from 0 to 9, of shape (T,)."""
    # BEGIN SOLUTION
    with np.errstate(divide="ignore"):
        scores = np.log(component_probabilities(v, h))
    return np.argmax(scores + rng.gumbel(size=scores.shape), axis=1)
    # END SOLUTION


# %%
check.draw_components(draw_components)

# %% [markdown]
# ## Task 3: the path, given the components
#
# Given the indicators, $\log v_t^2 - \mu_{k_t}$ measures $h_t$ with a normal noise of variance
# $V_{k_t}$. The primer now runs a Kalman filter. You will draw the whole path at once, from its
# precision matrix. Let $D$ be the $(T - 1) \times T$ matrix for which $Dh$ holds the steps, and let
# $e_1 = (1, 0, \dots, 0)'$. The path's full conditional is $N(Q^{-1} g,\ Q^{-1})$, with
#
# $$
# \begin{aligned}
# Q &= \frac{D'D}{W} + \frac{e_1 e_1'}{P_1} + \operatorname{diag}\Bigl(\frac{1}{V_{k_t}}\Bigr), \\
# g &= \frac{m_1}{P_1}\, e_1 + \Bigl(\frac{\log v_t^2 - \mu_{k_t}}{V_{k_t}}\Bigr)_{t=1}^T .
# \end{aligned}
# $$ (lab-volatility-path)
#
# Work out $D'D$ on paper for $T = 4$. It has only three diagonals, so fill those in and spare the
# product. The function `draw_normal` below takes it from there.


# %%
def draw_normal(rng, Q, g):
    """One draw from the normal with the precision Q and the mean Q^-1 g."""
    L = np.linalg.cholesky(Q)
    return np.linalg.solve(Q, g + L @ rng.standard_normal(len(g)))


# %%
def draw_path(rng, v, k, W, m1, P1):
    """One draw of h, of shape (T,), given the indicators k of shape (T,)."""
    # BEGIN SOLUTION
    Q, g = np.diag(1 / V[k]), (np.log(v**2) - mu[k]) / V[k]
    t = np.arange(len(v) - 1)  # Each step ties a date to the next.
    Q[t, t] += 1 / W
    Q[t + 1, t + 1] += 1 / W
    Q[t, t + 1] = Q[t + 1, t] = -1 / W
    Q[0, 0] += 1 / P1
    g[0] += m1 / P1
    return draw_normal(rng, Q, g)
    # END SOLUTION


# %%
check.draw_path(draw_path)

# %% [markdown]
# ## Task 4: the variance of the steps
#
# $W$ has the inverse gamma prior $IG(a, d)$, whose density is proportional to
# $W^{-a-1} e^{-d / W}$. Its full conditional is
#
# $$
# W \mid h \sim IG\Bigl(a + \frac{T - 1}{2},\ d + \frac12 \sum_{t=2}^T (h_t - h_{t-1})^2\Bigr).
# $$ (lab-volatility-steps)
#
# A draw from $IG(a, d)$ is $d$ divided by a draw from `rng.gamma(a)`.


# %%
def draw_step_variance(rng, h, a, d):
    """One draw of the number W."""
    # BEGIN SOLUTION
    steps = np.diff(h)
    return (d + steps @ steps / 2) / rng.gamma(a + len(steps) / 2)
    # END SOLUTION


# %%
check.draw_step_variance(draw_step_variance)

# %% [markdown]
# ## Task 5: one iteration
#
# One block remains. Under the prior $b \sim N(0, Q_0^{-1})$, the coefficients given the path come
# from a regression that weights each date by $e^{-h_t}$. Here is that step, ready-made. It divides
# each row by its standard deviation, and appends the prior as $n$ more rows. If we add a standard
# normal to each row's left side, the least-squares estimate is a draw from the full conditional.
# Unlike a precision matrix, this survives weights that lie twenty powers of ten apart.


# %%
def draw_coefficients(rng, y, X, h, Q0):
    """One draw of b, of shape (n,), given the path and not the indicators."""
    sd = np.exp(h / 2)
    left = np.append(y / sd, np.zeros(len(Q0)))
    right = np.vstack([X / sd[:, None], np.linalg.cholesky(Q0).T])
    return np.linalg.lstsq(right, left + rng.standard_normal(len(left)))[0]


# %% [markdown]
# Now draw each of $b$, $k$, $h$ and $W$ once, always given the latest values of the others. Think
# about the order. The step for $b$ ignores the indicators, which is to integrate them out. So any
# indicators that were drawn before it are out of date after it, and no later step may use them. The
# algorithm of {cite:t}`primiceri2005` did use them, until {cite:t}`del-negro2015` corrected it.
# Several orders are right.
#
# The check is a *joint-distribution test*. It draws the unknowns from the prior and data from the
# model, thousands of times. Each time, the unknowns are a draw from the posterior of those data. A
# right iteration turns them into another such draw, so it changes no statistic on average. Ours is
# right only up to the mixture's error, which is far too small for a test of this size to see.


# %%
def iterate(rng, y, X, b, h, W, prior):
    """The next b, the next h and the next W."""
    Q0, m1, P1, a, d = prior
    # BEGIN SOLUTION
    b = draw_coefficients(rng, y, X, h, Q0)
    k = draw_components(rng, y - X @ b, h)
    h = draw_path(rng, y - X @ b, k, W, m1, P1)
    return b, h, draw_step_variance(rng, h, a, d)
    # END SOLUTION


# %%
check.iterate(iterate)

# %% [markdown]
# ## Your sampler on US data
#
# We regress the quarterly federal funds rate on a constant, and on two lags each of itself,
# inflation and unemployment. The error is the funds rate's *surprise*, the part that the last two
# quarters did not foretell. The sample runs from 1960 to 2007, and so ends before the zero lower
# bound. We run two chains. One starts from a standard deviation of 0.05 percentage points at every
# date and from small steps, and the other from 20 points and large steps.

# %%
months, deflator = monpol.us_series(), monpol.us_series("quarterly").GDPDEF
quarters = months.groupby(months.index.asfreq("Q")).mean()
data = pd.DataFrame(
    {
        "funds rate": quarters.FEDFUNDS,
        "inflation": 400 * np.log(deflator).diff(),
        "unemployment": quarters.UNRATE,
    }
)
dates = data["1960":"2007"].index
y = data["funds rate"][dates].to_numpy()
past = [data.shift(lag).loc[dates] for lag in (1, 2)]
X = np.column_stack([np.ones(len(y)), *past])
prior = np.eye(X.shape[1]) / 4, 0.0, 4.0, 3.0, 0.2


def estimate(rng, iterate):
    """Two chains, of the coefficients and of two standard deviations."""
    chains = []
    for sd, W in [(0.05, 0.001), (20, 1.0)]:
        b, h, chain = np.zeros(X.shape[1]), np.full(len(y), np.log(sd**2)), []
        for _ in range(iterations):
            b, h, W = iterate(rng, y, X, b, h, W, prior)
            chain.append((b, np.exp(h / 2), np.sqrt(W)))
        b, sd, step = map(np.array, zip(*chain, strict=True))
        draws = {
            "b": (["draw", "regressor"], b),
            "surprise_sd": (["draw", "date"], sd),
            "step_sd": ("draw", step),
        }
        chains.append(xr.Dataset(draws, {"date": dates.to_timestamp()}))
    return xr.concat(chains, "chain")


rng = np.random.default_rng(seed)
draws = estimate(rng, iterate)
after_burn_in = {"draw": slice(iterations // 10, None)}
kept = draws.isel(after_burn_in)
parts = {"first 40": draws.isel(draw=slice(40)), "after the burn-in": kept}
pd.concat({k: monpol.diagnostics(x) for k, x in parts.items()}, axis=1).round(2)

# %% [markdown]
# The table has the smallest effective sample size and the largest R-hat of each block. R-hat
# compares the spread of all the draws with that within each half of each chain. We ask for an R-hat
# below 1.05, and an effective sample size above 100. The figure's right panel shows the posterior
# median and the 90 percent credible interval, with the NBER's recessions in grey.

# %%
left, right = plots.panels(2, height=2.6)
labels = ["started low", "started high"]
left.plot(draws.step_sd[:, :300].T, linewidth=0.8, label=labels)
left.set(xlabel="iteration", ylabel="sd of a step in the log variance")
left.legend()
plots.finish(left, "The two chains")
plots.recessions(plots.band(kept.surprise_sd, right, probability=0.9))
plots.finish(right, "The sd of the funds rate's surprise", "percentage points")
plt.show()

# %% [markdown]
# **Question 1.** Have the chains converged? Which unknown mixes most slowly, and why?

# %% [markdown]
# BEGIN SOLUTION
#
# Not in the first 40 iterations, where R-hat is far above 1.05 because each chain still remembers
# its start. After the burn-in every R-hat is about 1.01 or less. The size of the steps mixes most
# slowly: its 7,200 draws are worth only about 200 independent ones. Given a path of 191 steps,
# their standard deviation is known to about 5 percent, and the next path is drawn with steps of
# that size. So it crosses its much wider posterior in small moves. The primer's interweaving step
# is a remedy.
#
# END SOLUTION

# %% [markdown]
# **Question 2.** When was the funds rate hardest to predict, and when easiest? What does that do to
# the weight of those dates in the estimate of $b$? Is this the volatility of monetary policy
# *shocks*?

# %% [markdown]
# BEGIN SOLUTION
#
# The standard deviation peaks near 2.9 percentage points in late 1980, when Volcker's Fed targeted
# reserves and let the funds rate swing. There is a lower peak in 1974. It is smallest, about 0.13,
# in 2005, when the Fed raised its target by a quarter point at every meeting and signalled as much
# in advance. A date's weight is the inverse of its variance, so a quarter of 2005 counts some 500
# times as much as the last of 1980, where least squares would count them alike. These surprises are
# not policy shocks. They include the Fed's systematic response to news within the quarter and to
# all that our regression omits, and any change in its rule. Nor need they have surprised the
# markets, which knew more than our regression does.
#
# END SOLUTION

# %% [markdown]
# **Question 3.** Make the famous mistake on purpose. Write an iteration that draws the indicators,
# then $b$, and then the path from the new errors and the old indicators. See what `check.iterate`
# says of it, and run it through `estimate`. For both samplers, tabulate the largest R-hat, and the
# posterior medians of `step_sd` and of `surprise_sd` in 1980Q4. Would R-hat have warned you?


# %%
# BEGIN SOLUTION
def out_of_order(rng, y, X, b, h, W, prior):
    Q0, m1, P1, a, d = prior
    stale = draw_components(rng, y - X @ b, h)
    new = draw_coefficients(rng, y, X, h, Q0)
    path = draw_path(rng, y - X @ new, stale, W, m1, P1)
    return new, path, draw_step_variance(rng, path, a, d)


wrong = estimate(rng, out_of_order).isel(after_burn_in)
rows = {
    name: {
        "largest R-hat": monpol.diagnostics(one).r_hat.max(),
        "step_sd": one.step_sd.median().item(),
        "surprise_sd": one.surprise_sd.sel(date="1980-10-01").median().item(),
    }
    for name, one in {"right order": kept, "wrong order": wrong}.items()
}
pd.DataFrame(rows).round(2)
# END SOLUTION

# %% [markdown]
# BEGIN SOLUTION
#
# No. The wrong sampler converges, with an R-hat below 1.05, but to another distribution. Its steps
# are about six times too large, and it doubles the standard deviation of late 1980. An old
# indicator may say that an error was unusually near zero, when under the new $b$ it no longer is.
# The path must then jump to explain it, and the jumps raise $W$. The joint-distribution test
# rejects this sampler in seconds. R-hat asks whether the chains agree with each other, and only the
# test asks whether they agree with the model. How much harm the mistake does depends on the model
# and the prior, so these numbers say nothing about its size in Primiceri's own results.
#
# END SOLUTION

# %% [markdown]
# **If you have time.** Extend the sample to 2019. What becomes of the volatility at the zero lower
# bound, and of those years' weight in $b$? Then put output growth in place of the funds rate. Did
# its surprises shrink at the same time?
