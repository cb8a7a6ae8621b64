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
# sampling. This primer builds the simplest case from nothing. We write down a VAR's likelihood and
# prior, derive a Gibbs sampler for it, and turn the draws into impulse responses and forecasts. You
# need least squares, matrix algebra and the multivariate normal distribution.
#
# As on every page, the first cell holds what you may change. The second is housekeeping: `run`
# finds the data, and picks the number of draws that the `profile` asks for.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # the bundled series, or a folder
seed = 1
lags = 4
tightness = 0.2  # of the prior: smaller is tighter

# %%
import numpy as np
import pandas as pd
from scipy.stats import invwishart

import monpol
from monpol import plots
from monpol.compendium import Run, show

run = Run(profile, dataset)
draws = run.effort(
    seed, smoke={"draws": 200}, quick={"draws": 1100}, paper={"draws": 10_100}
)["draws"]
rng = np.random.default_rng(seed)

# %% [markdown]
# ## The model
#
# Take three quarterly US series: inflation in the GDP deflator, unemployment, and the federal funds
# rate, which is the interest rate that the Federal Reserve, or *Fed*, steers.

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
    "US inflation at an annual rate, unemployment and the federal funds rate, 1960–2007. Grey "
    "shading marks the NBER's recessions.",
    alt="Inflation, unemployment and the funds rate by quarter. All are highest around 1980.",
)

# %% [markdown]
# A *vector autoregression* (VAR) with $p$ lags regresses each series on a constant and on the last
# $p$ values of all of them {cite:p}`sims1980`. With $y_t$ the column of the $n$ series at date $t$,
#
# $$
# y_t = c + B_1 y_{t-1} + \dots + B_p y_{t-p} + u_t, \qquad u_t \sim N(0, \Omega).
# $$ (gibbs-var)
#
# Here $c$ holds the intercepts, and each $B_l$ is an $n \times n$ matrix. The $u_t$ are the
# *forecast errors*. They are independent over time, and $\Omega$ is their covariance. Collect the
# $k = 1 + np$ regressors in $x_t' = (1, y_{t-1}', \dots, y_{t-p}')$, and stack the rows $y_t'$,
# $x_t'$ and $u_t'$ of the $T$ dates in $Y$, $X$ and $U$. Then
#
# $$
# Y = X B + U, \qquad B = (c, B_1, \dots, B_p)'.
# $$ (gibbs-stacked)
#
# The $k \times n$ matrix $B$ has a column for each equation.


# %%
def as_regression(data, lags):
    past = [data.shift(lag) for lag in range(1, lags + 1)]
    X = np.column_stack([np.ones(len(data)), *past])
    return data.to_numpy()[lags:], X[lags:]


Y, X = as_regression(data, lags)

# %% [markdown]
# ## The likelihood
#
# The *likelihood* is the density of the data, read as a function of the parameters. We take the
# first $p$ observations as given. Given its past, each later $y_t$ is normal with the mean
# $B' x_t$, and the joint density is the product of these conditional ones:
#
# $$
# p(Y \mid B, \Omega) = \prod_{t=1}^T (2\pi)^{-n/2} |\Omega|^{-1/2}
# \exp\Bigl(-\tfrac12 u_t' \Omega^{-1} u_t\Bigr),
# $$ (gibbs-product)
#
# where $u_t = y_t - B' x_t$ and $|\Omega|$ is a determinant. The *trace* tr of a matrix is the sum
# of its diagonal, and $u_t' \Omega^{-1} u_t = \operatorname{tr}(\Omega^{-1} u_t u_t')$. Since the
# $u_t u_t'$ add up to $U'U$,
#
# $$
# p(Y \mid B, \Omega) = (2\pi)^{-nT/2} |\Omega|^{-T/2}
# \exp\Bigl(-\tfrac12 \operatorname{tr}(\Omega^{-1} U'U)\Bigr).
# $$ (gibbs-likelihood)


# %%
def log_likelihood(Y, X, B, omega):
    U = Y - X @ B
    log_determinant = np.linalg.slogdet(2 * np.pi * omega)[1]
    trace = np.linalg.solve(omega, U.T @ U).trace()
    return -0.5 * (len(Y) * log_determinant + trace)


# %% [markdown]
# Whatever $\Omega$ is, the likelihood is highest at the least-squares estimate
# $\hat B = (X'X)^{-1} X'Y$.
#
# ## The prior
#
# Every coefficient that we estimate has a price. As a rule of thumb, sampling error in $k$
# least-squares coefficients raises the mean squared error of a forecast by the fraction $k / T$.
# With three series and four lags that is 13 in 188, which is small, and least squares forecasts
# well. But $k$ grows with the product of the variables and the lags, and the models in this book go
# on to give each regime or date coefficients of its own. Then least squares fits noise. The last
# exercise shows both cases.
#
# A Bayesian adds information by saying which values are plausible before seeing the data. That is
# the *prior*. Bayes' rule combines it with the likelihood:
#
# $$
# \underbrace{p(B, \Omega \mid Y)}_{\text{posterior}} \propto
# \underbrace{p(Y \mid B, \Omega)}_{\text{likelihood}} \;
# \underbrace{p(B)\, p(\Omega)}_{\text{prior}} .
# $$ (gibbs-bayes)
#
# The sign $\propto$ means equal up to a factor that does not depend on the parameters.
#
# Macroeconomic series move slowly, so a fair first guess is that each stays where it was. The
# *Minnesota prior* {cite:p}`litterman1986` centres the VAR on that guess, a random walk. In our
# version the coefficients are independent, and that of variable $j$ at lag $l$ in equation $i$ is
#
# $$
# (B_l)_{ij} \sim N\Bigl(m_{ijl},\ \frac{\lambda^2}{l^2} \frac{s_i^2}{s_j^2}\Bigr), \qquad
# m_{ijl} = \begin{cases} 1 & \text{if } i = j \text{ and } l = 1, \\ 0 & \text{otherwise.}
# \end{cases}
# $$ (gibbs-minnesota)
#
# The `tightness` $\lambda$ says how firmly we hold to the guess, and the division by $l$ says that
# distant lags matter less. The scale $s_i$ is the residual standard deviation of series $i$ in a
# regression on a constant and its own first lag. The ratio of scales matters even when all series
# are in percent: unemployment moves in far smaller steps than the funds rate, so it needs a larger
# coefficient to have the same effect. Taking the scales from the data is a small and customary
# breach of the rule that the prior comes first.
#
# For $\Omega$ we take the *inverse Wishart* distribution $IW(S_0, \nu_0)$, with the scale matrix
# $S_0$ and $\nu_0$ degrees of freedom:
#
# $$
# p(\Omega) \propto |\Omega|^{-(\nu_0 + n + 1)/2}
# \exp\Bigl(-\tfrac12 \operatorname{tr}(\Omega^{-1} S_0)\Bigr).
# $$ (gibbs-wishart)
#
# Compare it with {eq}`gibbs-likelihood`: it acts much like $\nu_0$ earlier observations whose
# errors had the cross-product $S_0$. Its mean is $S_0 / (\nu_0 - n - 1)$.
#
# | parameter | prior | values | meaning |
# |---|---|---|---|
# | own first lag | normal | mean 1, sd $\lambda = 0.2$ | near a random walk |
# | other lags | normal | mean 0, sd $\lambda s_i / (l s_j)$ | small, and more so at long lags |
# | intercept $c_i$ | normal | mean 0, sd $10 s_i$ | left to the data |
# | $\Omega$ | inverse Wishart | $S_0 = \text{diag}(s_i^2)$, $\nu_0 = n + 2$ | vague; mean $S_0$ |
#
# Write $b = \operatorname{vec}(B)$ for the columns of $B$ put end to end. The first three rows say
# that $b \sim N(b_0, P_0^{-1})$, with a diagonal $P_0$. The inverse of a variance is called a
# *precision*.


# %%
def minnesota(Y, X, tightness):
    """The mean b0, the diagonal of the precision P0, and the scale S0."""
    n, k = Y.shape[1], X.shape[1]
    s = np.empty(n)
    for i in range(n):
        slope, intercept = np.polyfit(X[:, 1 + i], Y[:, i], 1)
        s[i] = np.std(Y[:, i] - intercept - slope * X[:, 1 + i])
    lag, variable = np.divmod(np.arange(k - 1), n)
    sd = np.outer(s, np.r_[10, tightness / ((lag + 1) * s[variable])])
    return np.eye(n, k, 1).ravel(), sd.ravel() ** -2, np.diag(s**2)


# %% [markdown]
# ## The Gibbs sampler
#
# The posterior {eq}`gibbs-bayes` is no standard distribution, so we describe it by a sample of
# draws. The *Gibbs sampler* {cite:p}`gelfand1990` splits the parameters into blocks, and draws each
# block from its *full conditional*: its distribution given the data and all the other blocks. To
# find a full conditional, multiply the likelihood by the prior, drop every factor that does not
# contain the block, and recognise what is left.
#
# ### The covariance, given the coefficients
#
# If we knew $B$, we would know the errors $U$. The product of {eq}`gibbs-likelihood` and
# {eq}`gibbs-wishart` is
#
# $$
# p(\Omega \mid B, Y) \propto |\Omega|^{-(\nu_0 + T + n + 1)/2}
# \exp\Bigl(-\tfrac12 \operatorname{tr}\bigl(\Omega^{-1} (S_0 + U'U)\bigr)\Bigr).
# $$ (gibbs-omega-kernel)
#
# This has the form of {eq}`gibbs-wishart` again, so
#
# $$
# \Omega \mid B, Y \sim IW(S_0 + U'U,\ \nu_0 + T).
# $$ (gibbs-omega)
#
# With one series, the inverse Wishart is the *inverse gamma* $IG(a, d)$, with the shape
# $a = \nu_0 / 2$ and the scale $d = S_0 / 2$. Most variances in the book are drawn in this form:
#
# $$
# \begin{aligned}
# p(\sigma^2) &\propto (\sigma^2)^{-a-1} e^{-d / \sigma^2}, \\
# \sigma^2 \mid u_1, \dots, u_T &\sim IG\Bigl(a + \tfrac T2,\ d + \tfrac12 \sum_t u_t^2\Bigr).
# \end{aligned}
# $$ (gibbs-inverse-gamma)
#
# ### The coefficients, given the covariance
#
# One fact does most of the work, here and in every chapter. Completing the square gives
# $b' P b - 2 b' g$ as $(b - P^{-1} g)' P (b - P^{-1} g)$ less $g' P^{-1} g$, and the latter is free
# of $b$. So, for any vector $g$ and positive definite $P$,
#
# $$
# p(b) \propto \exp\bigl(-\tfrac12 b' P b + b' g\bigr)
# \quad \Longrightarrow \quad b \sim N(P^{-1} g,\ P^{-1}).
# $$ (gibbs-square)
#
# The prior has this form, with $P_0$ and $P_0 b_0$. To bring the likelihood into it, put the
# equations end to end: $\operatorname{vec}(Y) = (I_n \otimes X)\, b + \operatorname{vec}(U)$. The
# *Kronecker product* $C \otimes D$ is the matrix whose block $(i, j)$ is $C_{ij} D$, and $I_n$ is
# the identity. This is one long regression, whose errors have the precision
# $\Omega^{-1} \otimes I_T$. Multiply out its weighted sum of squares, and keep the terms in $b$:
#
# $$
# p(Y \mid B, \Omega) \propto \exp\Bigl(-\tfrac12 b' (\Omega^{-1} \otimes X'X)\, b
# + b' \operatorname{vec}(X' Y \Omega^{-1})\Bigr).
# $$ (gibbs-quadratic)
#
# When we multiply by the prior the exponents add, and {eq}`gibbs-square` gives
#
# $$
# \begin{aligned}
# b \mid \Omega, Y &\sim N(P^{-1} g,\ P^{-1}), \\
# P &= P_0 + \Omega^{-1} \otimes X'X, \\
# g &= P_0 b_0 + \operatorname{vec}(X' Y \Omega^{-1}).
# \end{aligned}
# $$ (gibbs-coefficients)
#
# The last term equals $(\Omega^{-1} \otimes X'X) \operatorname{vec}(\hat B)$. So the mean is an
# average of the prior's mean and least squares, each weighted by its precision. To draw $b$, take
# the *Cholesky factor* of $P$, the lower triangular $L$ with $L L' = P$, and a vector $z$ of
# standard normals. Then $P^{-1} (g + L z)$ has the right mean, and the covariance
# $P^{-1} L L' P^{-1} = P^{-1}$.
#
# ### The algorithm
#
# 1. Start from any $B$.
# 2. Draw $\Omega$ from {eq}`gibbs-omega`, given the latest $B$.
# 3. Draw $B$ from {eq}`gibbs-coefficients`, given that $\Omega$.
# 4. Keep the pair, and return to step 2.
#
# One round is an *iteration*, and the sequence of draws is a *chain*. Why does it work? If $B$ is a
# draw from its posterior, then step 2 gives a pair with the density
# $p(B \mid Y)\, p(\Omega \mid B, Y)$, which is the joint posterior. Step 3 preserves the posterior
# in the same way. From any other start the chain converges to it, under mild conditions, so we drop
# the first iterations as *burn-in*. This is a case of *Markov chain Monte Carlo* (MCMC).


# %%
def gibbs(Y, X, tightness, iterations, start=0.0):
    b0, P0, S0 = minnesota(Y, X, tightness)
    T, n = Y.shape
    B = np.full((X.shape[1], n), start)
    for _ in range(iterations):
        U = Y - X @ B
        omega = invwishart.rvs(n + 2 + T, S0 + U.T @ U, random_state=rng)

        inverse = np.linalg.inv(omega)
        P = np.diag(P0) + np.kron(inverse, X.T @ X)
        g = P0 * b0 + (X.T @ Y @ inverse).T.ravel()
        noise = np.linalg.cholesky(P) @ rng.standard_normal(len(g))
        B = np.linalg.solve(P, g + noise).reshape(n, -1).T
        yield B, omega


chain = list(gibbs(Y, X, tightness, draws))[100:]

# %% [markdown]
# We summarise draws by their median and a *credible interval*, which holds the parameter with a
# stated posterior probability. The 68 percent interval runs from the 16th to the 84th percentile,
# and would be one standard deviation either way if the posterior were normal. Figure 2 shows what
# the prior does to the funds rate's equation. Least squares gives large coefficients of alternating
# sign, because neighbouring lags are nearly collinear. The posterior pulls them in, most firmly at
# the long lags.

# %% tags=["hide-input"]
rule = np.array([B[1:, 2].reshape(lags, 3) for B, _ in chain])
low, middle, high = np.quantile(rule, [0.16, 0.5, 0.84], axis=0)
least_squares = np.linalg.lstsq(X, Y)[0][1:, 2].reshape(lags, 3)
axes, at = plots.panels(3, columns=3, height=2.3), np.arange(1, lags + 1)
for j, ax in enumerate(axes):
    ax.vlines(at, low[:, j], high[:, j])
    ax.plot(at, middle[:, j], "o", markersize=4, label="posterior")
    ax.plot(at + 0.15, least_squares[:, j], "x", label="least squares")
    ax.set(xlabel="lag", xticks=at, xlim=(0.6, lags + 0.5))
    plots.finish(ax, f"On {data.columns[j]}", "" if j else "coefficient")
show(
    plots.legend(axes),
    "The coefficients of the funds rate's equation: posterior medians with 68 percent credible "
    "intervals, beside least squares.",
    alt="Three panels of coefficients by lag. The posterior's are mostly nearer to zero.",
)

# %% [markdown]
# ## The companion form and impulse responses
#
# The coefficients are hard to read one by one. We learn more by following a disturbance through the
# system. Stack the last $p$ values in $w_t = (y_t', \dots, y_{t-p+1}')'$, and let
# $J = (I_n, 0, \dots, 0)$ pick the first of them, so that $y_t = J w_t$. Then {eq}`gibbs-var`
# becomes a VAR with one lag, its *companion form*:
#
# $$
# w_t = F w_{t-1} + J' (c + u_t), \qquad
# F = \begin{pmatrix}
# B_1 & \cdots & B_{p-1} & B_p \\
# I_n & & & 0 \\
# & \ddots & & \vdots \\
# & & I_n & 0
# \end{pmatrix}.
# $$ (gibbs-companion)
#
# The first block row is the VAR, and the others move each lag down by one place. Substitute this
# equation into itself $h$ times:
#
# $$
# y_{t+h} = J F^{h+1} w_{t-1} + \sum_{i=0}^{h} J F^i J' (c + u_{t+h-i}).
# $$ (gibbs-forward)
#
# The powers of $F$ die out if all its eigenvalues are less than one in modulus, and the VAR is then
# called *stable*. Suppose that a shock moves $u_t$ by the vector $\delta$, its *impact*. By
# {eq}`gibbs-forward`, it moves $y_{t+h}$ by
#
# $$
# \theta_h = J F^h J' \delta, \qquad h = 0, 1, 2, \dots
# $$ (gibbs-response)
#
# This is the *impulse response* at the horizon $h$. Which $\delta$ is a monetary policy shock is
# the subject of the [next primer](identification.ipynb). For now we take the last column of the
# Cholesky factor of $\Omega$, which moves the funds rate and leaves the other two series still
# within the quarter.


# %%
def responses(B, omega, horizon=24):
    """To the last variable's shock, by horizon and variable."""
    n, size = len(omega), len(B) - 1
    F = np.vstack([B[1:].T, np.eye(size - n, size)])
    states = [np.eye(size, n) @ np.linalg.cholesky(omega)[:, -1]]
    for _ in range(horizon):
        states.append(F @ states[-1])
    return np.array(states)[:, :n]


theta = np.array([responses(B, omega) for B, omega in chain])


# %% tags=["hide-input"]
def interval(draws, index=None, probability=0.68):
    levels = 0.5 + probability / 2 * np.array([-1, 0, 1])
    ends = np.quantile(draws, levels, axis=0).T
    return pd.DataFrame(ends, index, ["lower", "median", "upper"])


axes = plots.panels(3, columns=3, height=2.3)
for j, ax in enumerate(axes):
    plots.band(interval(theta[..., j]), ax)
    ax.set(xlabel="quarters after the shock", xticks=range(0, 25, 8))
    unit = "" if j else "percentage points"
    plots.finish(ax, data.columns[j].capitalize(), unit)
show(
    axes,
    "Responses to a funds rate shock of one standard deviation: posterior medians and 68 percent "
    "credible intervals.",
    alt="The funds rate jumps and decays, unemployment rises in a hump, and inflation falls late.",
)

# %% [markdown]
# Any function of the parameters has a posterior, and we get it by computing the function in each
# draw. Figure 3 takes percentiles of the responses, horizon by horizon. After a surprise rise in
# the funds rate, unemployment climbs for two to three years. Inflation first *rises*, and falls
# only later. That early rise is the *price puzzle*, which returns in the next primer's last
# exercise.
#
# ### A check against the library
#
# With one regime, the library's `MarkovSwitchingSVAR` is a constant VAR under another prior. It
# stores each equation multiplied through by a matrix $A$, for which $\Omega^{-1} = A'A$. We undo
# that for one of its draws. Our likelihood {eq}`gibbs-likelihood` and our responses
# {eq}`gibbs-response` must then equal its own, up to rounding.

# %%
model = monpol.MarkovSwitchingSVAR(data, lags, variance_regimes=1)
posterior = model.sample(draws=500, burn=100, search=1, seed=seed)

draw = posterior.draws.isel(chain=0, draw=0, coefficient_regime=0)
A = draw.contemporaneous.values
B = np.linalg.solve(A, np.column_stack([draw.intercept, *draw.coefficients])).T
omega = np.linalg.inv(A.T @ A)

ours = log_likelihood(Y, X, B, omega), responses(B, omega)
theirs = draw.log_likelihood, posterior.irf(24, "funds rate")[0, 0].squeeze()
assert all(map(np.allclose, ours, theirs))
pd.DataFrame(
    [[float(one[0]), float(one[1][8, 1])] for one in (ours, theirs)],
    ["this page", "library"],
    ["log likelihood", "unemployment's response after 8 quarters"],
)

# %% [markdown]
# ## Forecasts
#
# The *predictive distribution* of the future values $y^f = (y_{T+1}, \dots, y_{T+h})$ averages the
# model's forecast over the posterior:
#
# $$
# p(y^f \mid Y) = \int p(y^f \mid B, \Omega, Y)\, p(B, \Omega \mid Y)\, dB\, d\Omega .
# $$ (gibbs-predictive)
#
# To draw from it, run each draw's VAR forward with new errors. The spread of those paths holds both
# what we do not know about the parameters and what we cannot know about the future.


# %%
def future(B, omega, horizon=12):
    path = list(Y[-lags:])
    errors = rng.standard_normal((horizon, 3)) @ np.linalg.cholesky(omega).T
    for error in errors:
        path.append(np.hstack([1, *path[: -lags - 1 : -1]]) @ B + error)
    return path[lags:]


paths = np.array([future(B, omega) for B, omega in chain])

# %% tags=["hide-input"]
(ax,) = axes = plots.panels(height=2.6)
ahead = pd.period_range("2008Q1", periods=12, freq="Q")
plots.band(interval(paths[..., 1], ahead, 0.9), ax, label="forecast")
seen = quarters.UNRATE["2000":"2010"]
plots.series(seen, ax, color="black", linestyle=":", label="what happened")
plots.recessions(ax).set_ylabel("percent")
show(
    plots.legend(axes),
    "US unemployment, forecast from the end of 2007: the median and the 90 percent predictive "
    "interval. Grey shading marks the NBER's recessions.",
    alt="A forecast with a widening interval from 2008 to 2010, beside unemployment's steep rise.",
)

# %% [markdown]
# Unemployment left the interval within a year, and stayed far above it. An interval is a statement
# within the model. This model knows nothing of banks or credit, and holds that the coefficients and
# the errors' sizes are the same at every date. The chapters of this book relax that, each in its
# own way.
#
# ## What the lectures add
#
# The papers' samplers have more blocks than ours, and the same plan: split the unknowns into
# blocks, each of which is easy given the rest. Four further devices recur.
#
# ### Conjugate priors and dummy observations
#
# If the prior variance in {eq}`gibbs-minnesota` has $\Omega_{ii}$ in place of $s_i^2$, and the
# equations are correlated as their errors are, the prior is
# $b \mid \Omega \sim N(b_0, \Omega \otimes V_0)$ for a $k \times k$ matrix $V_0$. With $M_0$ the
# prior mean of $B$, {eq}`gibbs-coefficients` becomes
#
# $$
# \begin{aligned}
# b \mid \Omega, Y &\sim N\bigl(\operatorname{vec}(\bar B),\ \Omega \otimes \bar V\bigr), \qquad
# \bar V = (V_0^{-1} + X'X)^{-1}, \\
# \bar B &= \bar V (V_0^{-1} M_0 + X'Y).
# \end{aligned}
# $$ (gibbs-conjugate)
#
# This prior is *conjugate*: the posterior has the same form. And $\bar B$ is least squares after
# adding the artificial rows $V_0^{-1/2}$ to $X$ and $V_0^{-1/2} M_0$ to $Y$. As the prior of $b$
# now involves $\Omega$, {eq}`gibbs-omega` no longer holds. Instead
# $\Omega \mid Y \sim IW(S_0 + \bar U' \bar U,\ \nu_0 + T)$, where $\bar U$ holds the residuals of
# that longer regression. Further such rows, or *dummy observations*, can express other beliefs,
# such as that each variable's own lags sum to one {cite:p}`sims1998`.
#
# ### Metropolis steps
#
# Sometimes we can evaluate a block's full conditional $f(\phi)$ up to a constant, and cannot draw
# from it. Then we draw a *proposal* $\phi^*$ from a density $q(\phi^* \mid \phi)$ of our choice,
# and move to it with the probability
#
# $$
# \min\Bigl\{1,\ \frac{f(\phi^*)\, q(\phi \mid \phi^*)}{f(\phi)\, q(\phi^* \mid \phi)}\Bigr\}.
# $$ (gibbs-metropolis)
#
# Otherwise the chain repeats $\phi$. This *Metropolis–Hastings* rule {cite:p}`hastings1970` makes
# the flow of probability from $\phi$ to $\phi^*$ equal to the flow back, so it preserves $f$. The
# [last primer](checking.ipynb) codes one.
#
# ### Slice steps
#
# For a single number, a *slice step* {cite:p}`neal2003` does the same job with little tuning. It
# draws a height uniformly between zero and $f(\phi)$, and then a new $\phi$ uniformly among the
# points where $f$ exceeds that height. In practice it places an interval at random around $\phi$,
# widens it until both ends are outside that set, and draws from it, shrinking it towards $\phi$
# after each miss.
#
# ### Collapsed steps
#
# Two blocks that are tightly linked hold each other in place, and the chain crawls. If one of them
# can be integrated out, we draw the other from what is left, and then the one that we integrated
# out from its full conditional. Since $p(\phi, \psi) = p(\phi)\, p(\psi \mid \phi)$ for any two
# blocks $\phi$ and $\psi$, that is one joint draw, and the sampler is called *partially collapsed*.
# No other step may come in between and use the old value of the block that was integrated out.
#
# ## Exercises
#
# ```{exercise}
# :label: gibbs-conjugate-posterior
#
# With pencil and paper, derive the posterior under the conjugate prior
# $b \mid \Omega \sim N(b_0, \Omega \otimes V_0)$, with {eq}`gibbs-wishart` for $\Omega$. You may
# use two facts about a $k \times n$ matrix $D$ with $d = \operatorname{vec}(D)$ and a $k \times k$
# covariance $V$: $|\Omega \otimes V| = |\Omega|^k |V|^n$, and
# $d' (\Omega \otimes V)^{-1} d = \operatorname{tr}(\Omega^{-1} D' V^{-1} D)$.
#
# 1. Find the full conditional of $\Omega$, which takes the place of {eq}`gibbs-omega`.
# 2. Complete the square in $B$ to get {eq}`gibbs-conjugate`.
# 3. Integrate $B$ out, and show that $\Omega \mid Y \sim IW(S_0 + \bar U' \bar U,\ \nu_0 + T)$.
#    What does this prior save us, and at what price?
# ```
#
# ```{solution-start} gibbs-conjugate-posterior
# :class: dropdown
# ```
#
# **Part 1.** By the two facts, with $D = B - M_0$, the prior of $b$ brings a factor
# $|\Omega|^{-k/2}$ and one more trace. Multiply it by {eq}`gibbs-likelihood` and
# {eq}`gibbs-wishart`:
#
# $$
# \begin{aligned}
# p(B, \Omega \mid Y) &\propto |\Omega|^{-(\nu_0 + T + k + n + 1)/2} \\
# &\quad \times \exp\Bigl(-\tfrac12 \operatorname{tr}\bigl(\Omega^{-1} [S_0 + S(B)]\bigr)\Bigr), \\
# S(B) &= U'U + (B - M_0)' V_0^{-1} (B - M_0).
# \end{aligned}
# $$
#
# For a fixed $B$ this has the form of {eq}`gibbs-wishart`, so
# $\Omega \mid B, Y \sim IW(S_0 + S(B),\ \nu_0 + T + k)$.
#
# **Part 2.** Put the rows $V_0^{-1/2}$ under $X$ and $V_0^{-1/2} M_0$ under $Y$, and call the
# results $\bar X$ and $\bar Y$. Then $S(B)$ is the cross-product of $\bar Y - \bar X B$. Since
# $\bar X' \bar X = \bar V^{-1}$ and $\bar X' \bar Y = V_0^{-1} M_0 + X'Y$, least squares gives
# $\bar B$. Write $\bar Y - \bar X B = \bar U - \bar X (B - \bar B)$. Residuals are orthogonal to
# regressors, so the cross terms vanish:
#
# $$
# S(B) = \bar U' \bar U + (B - \bar B)' \bar V^{-1} (B - \bar B).
# $$
#
# Only the last term holds $B$. By the second fact, read from right to left, it gives the exponent
# of the normal density {eq}`gibbs-conjugate`.
#
# **Part 3.** The exponential of that term integrates to the normal's constant
# $(2\pi)^{nk/2} |\Omega \otimes \bar V|^{1/2}$, which is proportional to $|\Omega|^{k/2}$. This
# cancels the prior's $|\Omega|^{-k/2}$, and leaves {eq}`gibbs-omega-kernel` with $\bar U$ in place
# of $U$. The $k$ artificial rows have added $k$ degrees of freedom, and the $k$ unknown
# coefficients of each equation have used them up.
#
# So we can draw $\Omega$ given the data alone, and then $B$ given $\Omega$. The draws are
# independent, and need no chain or burn-in. The price is that all equations share one $V_0$. We
# cannot, for example, hold the other variables' lags more tightly than the own lags in every
# equation, since one equation's own lags are the next one's others.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: gibbs-tightness
#
# Find the posterior mean of the funds rate's coefficient on last quarter's unemployment, for a
# tightness of 0.01, 0.2 and 10. Use {eq}`gibbs-coefficients` to say what it approaches at each end.
# ```
#
# ```{solution-start} gibbs-tightness
# :class: dropdown
# ```

# %%
means = {}
for value in (0.01, 0.2, 10):
    kept = [B[2, 2] for B, _ in gibbs(Y, X, value, 300)][50:]
    means[f"tightness {value}"] = np.mean(kept)
means["least squares"] = np.linalg.lstsq(X, Y)[0][2, 2]
pd.DataFrame(means, ["coefficient"]).round(2)

# %% [markdown]
# As $\lambda$ shrinks, $P_0$ dominates both $P$ and $g$, and the posterior returns the prior's
# mean, which is zero here. As $\lambda$ grows, $P_0$ drops out and the mean becomes least squares,
# up to the noise of a few hundred draws.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: gibbs-burn-in
#
# Start one chain with every coefficient at 0, and another with every coefficient at 5. Follow the
# variance of inflation's forecast error. How many iterations does it take to forget the start?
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
pd.DataFrame(variances, range(1, 9)).rename_axis("iteration").round(2)

# %% [markdown]
# Only a few: by about the fourth iteration the two chains cannot be told apart. The two blocks say
# little about each other, so each step is nearly a fresh draw. Where two blocks are tightly linked,
# a chain can need many thousands of iterations. The [last primer](checking.ipynb) shows how to
# tell.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: gibbs-forecasts
#
# A small research question: when does the prior improve forecasts? Estimate the VAR with four lags
# on the data through 1984, by least squares and with a tightness of 0.05, 0.2 and 1. Compare the
# root mean squared errors of the forecasts one quarter ahead, from 1985 to 2007. Then do the same
# with 8 and with 12 lags.
# ```
#
# ```{solution-start} gibbs-forecasts
# :class: dropdown
# ```

# %%
errors = {}
for p in (4, 8, 12):
    Yp, Xp = as_regression(data, p)
    early = data.index[p:].year < 1985
    fits = {"least squares": np.linalg.lstsq(Xp[early], Yp[early])[0]}
    for value in (1, 0.2, 0.05):
        kept = [B for B, _ in gibbs(Yp[early], Xp[early], value, 300)][50:]
        fits[f"tightness {value}"] = np.mean(kept, axis=0)
    for name, B in fits.items():
        misses = Yp[~early] - Xp[~early] @ B
        errors[f"{p} lags", name] = np.sqrt((misses**2).mean(axis=0))
pd.DataFrame(errors, data.columns).T.round(3)

# %% [markdown]
# With four lags the prior does not help. Least squares is slightly better than a tightness of 0.2
# for inflation and unemployment, and slightly worse for the funds rate. There is little noise to
# remove: with 13 coefficients and 96 dates, the rule of thumb puts its cost at about 7 percent of
# the root mean squared error. And the prior brings a bias of its own. Unemployment is no random
# walk, since a rise in one quarter tends to go on in the next, and the tightest prior suppresses
# that.
#
# With eight lags all three errors of least squares grow, and the funds rate's most. A tightness of
# 0.2 is now about as good for inflation and unemployment, and a third better for the funds rate.
#
# With 12 lags there are 37 coefficients for 88 dates. Now least squares does fit noise, and all
# three of its errors grow, by a quarter or more. The forecasts with a tightness of 0.2 change far
# less, and beat it for every series. So the prior is insurance against a model that is too large
# for its sample, and it need not pay in a small one.
#
# This is one split of one sample, and we added the longer lags after seeing the result for four.
# Differences of a few percent mean little. Had we picked the tightness from this table, its entry
# would flatter us, since the choice would have seen the outcomes.
#
# ```{solution-end}
# ```
