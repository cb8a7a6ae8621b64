# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Estimating a proxy SVAR with time-varying relevance
#
# A *proxy SVAR* identifies the monetary policy shock with an *instrument*: a series, built outside
# the model, that moves with that shock and with no other. The usual model takes the link between
# instrument and shock to be the same in every month. {cite:t}`amir-ahmadi2022` let it change, so
# that the data can say when the instrument is informative.
#
# In this lecture you will learn
#
# - how an instrument enters the likelihood of a structural VAR, and why that identifies the shock;
# - how to draw from the posterior with a Gibbs sampler, one step of which we code ourselves;
# - how to find the months on which the identification rests.
#
# The page is a live run. What the model says about US policy, and how much of the paper
# reproduces, is on the [findings page](findings.ipynb). We build on the primers on
# [the Gibbs sampler](../../book/primers/gibbs.ipynb),
# [identification](../../book/primers/identification.ipynb) and
# [state-space models](../../book/primers/volatility.ipynb).

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1
lags = 12

# %%
from functools import partial

import numpy as np
import pandas as pd

import monpol
from helpers import datasets, measures, menus, stored, tables
from helpers import figures as draw
from helpers.estimates import Estimates, by_model, checks, first_stage
from helpers.replication_package import report_as_emulated
from monpol import plots
from monpol.compendium import Run, show

run = Run(profile, dataset, downloads=[datasets.US_FILE])

# %% [markdown]
# ## The data
#
# The VAR has four monthly US series: the one-year Treasury yield, consumer prices, industrial
# production, and a credit spread. Which spread and which instrument you see depends on the data
# that this page was built with. A banner above says so if they are not the paper's.
#
# | | the paper's data | the bundled data |
# |---|---|---|
# | VAR's sample | July 1979 to June 2012 | 1973 to 2007 |
# | credit spread | excess bond premium | Gilchrist and Zakrajšek's whole spread |
# | instrument | surprises in fed funds futures | narrative shocks |
# | instrument's sample | 1991 to June 2012 | 1974 to 1996 |
#
# The excess bond premium is the part of the spread of {cite:t}`gilchrist2012` that the risk of
# default does not explain. The surprises are the changes in three-month-ahead fed funds futures
# around FOMC announcements, from {cite:t}`gertler2015`. We may not redistribute the paper's file,
# so the bundled data stand in where it cannot be downloaded. The narrative shocks are the part of
# the Fed's decisions that its own forecasts do not explain {cite:p}`romer2004`. They make a new
# application of the model, and no test of the paper.

# %%
us = datasets.united_states(run)
data = us.data
instrument = us.instrument()[data.index[lags] :]  # The lags come first.

# %% tags=["hide-input"]
show(
    plots.data(data, datasets.LEVELS),
    "The VAR's four series. Here and below, grey shading marks the NBER's "
    "recessions.",
    alt="Four line charts by month: the one-year rate, prices, production "
    "and a credit spread.",
)

# %% tags=["hide-input"]
show(
    draw.instrument(instrument),
    "The instrument for the monetary policy shock. A positive value is an "
    "unexpected tightening. Compare the paper's Figure 1.",
    alt="The instrument by month: small values, broken by clusters of large "
    "ones.",
)

# %% [markdown]
# In Figure 2, long quiet stretches alternate with clusters of large values. Are the clusters the
# months in which the instrument tells us most, or only those in which it is noisiest? The model
# answers by asking whether they line up with the VAR's forecast errors.

# %% [markdown] tags=["any-run"]
# ## The model
#
# The $n = 4$ variables $y_t$ follow a structural VAR with $p$ lags and constant coefficients:
#
# $$
# y_t = B x_t + S e_t, \qquad e_t \sim N(0, I_n).
# $$ (proxy-var)
#
# The vector $x_t = (1, y_{t-1}', \dots, y_{t-p}')'$ holds the regressors, and $B$ their
# coefficients, with a row for each equation (the primers' $B'$). The first of the structural shocks
# $e_t$ is the policy shock, which we call $\varepsilon_t$. The first column of $S$ is its effect on
# impact. (The paper writes $\Sigma$ for $S$.)
#
# The data on $y_t$ reveal only the forecast errors' covariance $\Omega = S S'$. If $L$ is its
# Cholesky factor, then $S = L Q$ fits equally well for every orthogonal matrix $Q$. With $q$ the
# first column of that *rotation*, the policy shock is
#
# $$
# \varepsilon_t = q' L^{-1} (y_t - B x_t).
# $$ (proxy-shock)
#
# To identify the shock is to choose the unit vector $q$. That is the job of the instrument $m_t$,
# a noisy measurement of the shock:
#
# $$
# m_t = \beta_t \, \varepsilon_t + \sigma_m v_t, \qquad v_t \sim N(0, 1).
# $$ (proxy-instrument)
#
# The noise $v_t$ is independent of all the shocks, so the instrument is *exogenous* by assumption.
# The coefficient $\beta_t$ is its *relevance*: in a month with $\beta_t = 0$ it is pure noise. Its
# *reliability* is the share of its variance that comes from the shock,
#
# $$
# \rho_t = \frac{\beta_t^2}{\beta_t^2 + \sigma_m^2}.
# $$ (proxy-reliability)
#
# There are three laws of motion for the relevance:
#
# $$
# \begin{aligned}
# \text{constant:} \quad & \beta_t = \beta, \\
# \text{random walk:} \quad & \beta_t = \beta_{t-1} + \sigma_w w_t, \quad w_t \sim N(0, 1), \\
# \text{Markov switching:} \quad & \beta_t = \beta^{(s_t)}, \quad s_t \in \{1, 2\}.
# \end{aligned}
# $$ (proxy-laws)
#
# The first is the Bayesian proxy SVAR of {cite:t}`caldara2019`. The second, the paper's main model,
# suits gradual change. The third suits sudden change: the regime $s_t$ is a Markov chain, which
# stays in regime $j$ for another month with probability $p_{jj}$.

# %% [markdown]
# Notice what is held fixed. The noise has one variance throughout, and so has the shock. A cluster
# of large values of $m_t$ that line up with the forecast errors can therefore only be read as high
# relevance. The [Monte Carlo study](monte_carlo.ipynb) asks what that assumption costs when it is
# false.
#
# Equation {eq}`proxy-instrument` has no intercept, and the paper takes a zero of $m_t$ as an
# observation. We keep both choices, but think twice before you do. An instrument with a mean, as
# the futures surprises have, passes that mean on to the estimated shocks. And a relevance that
# changes can fit exact zeros exactly, which makes the noise look too small.
# [The library](../../book/guide/library.md) has an option for each.
#
# ## The likelihood
#
# Let $Y$ be the $T$ months of the VAR's data, and $M$ the instrument, which is observed in a set
# $\mathcal{M}$ of $T_m$ of those months. The likelihood is that of the VAR, times that of the
# instrument given the VAR's data. The first factor is the usual one,
#
# $$
# p(Y \mid B, \Omega) \propto |\Omega|^{-T/2}
# \exp\Big(-\frac{1}{2} \sum_{t=1}^{T} u_t' \Omega^{-1} u_t\Big),
# $$ (proxy-likelihood-var)
#
# where $u_t = y_t - B x_t$. The second follows from {eq}`proxy-instrument`, with $\varepsilon_t$
# computed by {eq}`proxy-shock`:
#
# $$
# \begin{aligned}
# & p(M \mid Y, B, \Omega, q, \{\beta_t\}, \sigma_m) \\
# & \qquad \propto \sigma_m^{-T_m} \exp\Big(-\frac{1}{2 \sigma_m^2}
# \sum_{t \in \mathcal{M}} (m_t - \beta_t \varepsilon_t)^2\Big).
# \end{aligned}
# $$ (proxy-likelihood-instrument)
#
# The rotation $q$ appears only in the second factor, which favours the $q$ whose shocks best track
# the instrument. A month with $\beta_t = 0$ adds a term that does not depend on $q$, and so has no
# say in the identification. If $\beta_t$ is near zero in all months, the posterior of $q$ stays
# near its prior. A weak instrument thus shows up as wide credible intervals.
#
# ## The priors
#
# Here $IG(a, b)$ is the inverse gamma distribution, with density proportional to
# $x^{-a-1} e^{-b/x}$, and $\psi_j$ is the residual variance of an AR(1) for variable $j$.
#
# | parameter | distribution | values | whose choice |
# |---|---|---|---|
# | $\Omega$ | inverse Wishart | $\operatorname{diag}(\psi_j)$, $n + 2$ degrees | the paper's |
# | $B$, given $\Omega$ | normal | Minnesota, {eq}`proxy-minnesota` | the paper's |
# | $Q$ | uniform over rotations | | the paper's |
# | $\sigma_m^2$ | inverse gamma | $IG(1, 0.1)$ | the paper's Table 1 |
# | $\beta$, $\beta_0$, $\beta^{(1)}$, $\beta^{(2)}$ | normal | $N(0, 1)$ | its Tables 1 and 2 |
# | $\sigma_w^2$, given $\kappa$ | inverse gamma | $IG(1, \kappa)$ | its Table 1 |
# | $\kappa$ | half-Cauchy | scale 0.01 | its Table 1 |
# | $p_{11}$, $p_{22}$ | beta | $\text{Beta}(6, 1)$ | its Table 2 |
# | first regime $s_1$ | 1 or 2 | equally likely | ours |
#
# The conjugate Minnesota prior centres each variable on a random walk: its own first lag has mean
# one, and all other coefficients mean zero. In equation $i$, the coefficient on lag $l$ of variable
# $j$ and the intercept have the very loose variances
#
# $$
# \frac{10^2 \, \Omega_{ii}}{l^2 \, \psi_j} \qquad \text{and} \qquad 10^7 \, \Omega_{ii}.
# $$ (proxy-minnesota)
#
# We estimate $\psi_j$ on the whole sample, as the authors' program does. The prior of $\sigma_m^2$
# is like two earlier observations whose squares add up to 0.2, which is not always negligible, as
# the third exercise shows. The hyperparameter $\kappa$ sets how fast relevance may change, and it
# is estimated, as in {cite:t}`amir-ahmadi2020`.
#
# ## The Gibbs sampler
#
# Given the relevance and the noise, {eq}`proxy-instrument` is extra data on the VAR. Given the
# VAR, we know the shock, and {eq}`proxy-instrument` is a regression with a time-varying
# coefficient. The sampler alternates between these two views. With the random walk, one iteration
# draws
#
# 1. the policy equation of the VAR, and with it the shock $\varepsilon_t$;
# 2. the VAR's other equations;
# 3. the variance of the noise, $\sigma_m^2$;
# 4. the variance of the random walk's steps, $\sigma_w^2$, with the path of $\beta_t$ integrated
#    out;
# 5. the path of $\beta_t$;
# 6. the hyperparameter $\kappa$.
#
# The paper's sampler has the same posterior and different steps. It proposes the VAR and the
# rotation from distributions that ignore the instrument, and so rejects more proposals the more
# informative the instrument is. The [errata](../../book/errata.md) compare the two.
#
# ### Step 1: the policy equation
#
# Multiply {eq}`proxy-var` by $A = S^{-1}$, and write $G = -AB$, so that $e_t = G x_t + A y_t$. Let
# $g'$ and $a'$ be the first rows of $G$ and $A$. The policy shock is then linear in the data:
#
# $$
# \varepsilon_t = \theta' z_t, \qquad
# \theta = \begin{pmatrix} g \\ a \end{pmatrix}, \qquad
# z_t = \begin{pmatrix} x_t \\ y_t \end{pmatrix}.
# $$ (proxy-policy-equation)
#
# The instrument's likelihood depends on the VAR only through this *policy equation* $\theta$. So we
# first find the posterior of $\theta$ without the instrument, and then multiply by
# {eq}`proxy-likelihood-instrument`.
#
# The conjugate prior is equivalent to one dummy observation of $z_t$ for each of its elements. Each
# is zero but in that element, where it has $10^{-7/2}$ for the constant, $l \sqrt{\psi_j} / 10$ for
# lag $l$ of variable $j$, and $\sqrt{\psi_j}$ for $y_{jt}$. Those of the first lag repeat their
# value in the place of $y_{jt}$, which gives the random walk. Let $W$ be the sum of $z_t z_t'$ over
# the real and the dummy observations, and let $\nu = T + n + 2$. Without the instrument,
# $\Omega^{-1} = A'A$ is Wishart with $\nu$ degrees of freedom, the rotation is uniform, and $B$ is
# normal. In terms of the rows $\theta_i'$ of $(G, A)$, that posterior is
#
# $$
# p(G, A \mid Y) \propto |\det A|^{\nu - n}
# \exp\Big(-\frac{1}{2} \sum_{i=1}^{n} \theta_i' W \theta_i\Big).
# $$ (proxy-structural-posterior)
#
# Only the determinant ties the rows together. Split $W$ into blocks for $x_t$ and $y_t$, let
# $R = W_{yy} - W_{yx} W_{xx}^{-1} W_{xy}$ be the residual sum of squares, and measure the length of
# a row of $A$ by $\|a\|^2 = a' R a$. A determinant is a volume: the length of the first row, times
# the volume of the other rows at right angles to it. Those rows have no preferred direction, so
# integrating them out leaves only the factor $\|a\|^{\nu - n}$.
#
# The logarithm of {eq}`proxy-likelihood-instrument` is quadratic in $\theta$. Adding it gives
#
# $$
# \begin{gathered}
# p(\theta \mid \{\beta_t\}, \sigma_m, Y, M) \propto \|a\|^{\nu - n}
# \exp\Big(-\frac{1}{2} \theta' P \theta + h' \theta\Big), \\
# P = W + \sum_{t \in \mathcal{M}} \frac{\beta_t^2}{\sigma_m^2} z_t z_t', \qquad
# h = \sum_{t \in \mathcal{M}} \frac{\beta_t m_t}{\sigma_m^2} z_t.
# \end{gathered}
# $$ (proxy-theta)
#
# This is a weighted regression of the instrument on the VAR's data, in which each month counts in
# proportion to $\beta_t^2 / \sigma_m^2$. Split $P$ and $h$ as we split $W$. Given $a$, the density
# is normal in the many lag coefficients $g$:
#
# $$
# g \mid a, \dots \sim N\big(P_{xx}^{-1} (h_x - P_{xy} a), \; P_{xx}^{-1}\big).
# $$ (proxy-g)
#
# So $g$ can be integrated out, which leaves a density in only $n$ dimensions:
#
# $$
# \begin{gathered}
# p(a \mid \{\beta_t\}, \sigma_m, Y, M) \propto \|a\|^{\nu - n}
# \exp\Big(-\frac{1}{2} a' \bar P a + \bar h' a\Big), \\
# \bar P = P_{yy} - P_{yx} P_{xx}^{-1} P_{xy}, \qquad
# \bar h = h_y - P_{yx} P_{xx}^{-1} h_x.
# \end{gathered}
# $$ (proxy-a)
#
# It is no standard distribution, so we move $a$ by *slice sampling* {cite:p}`neal2003`. A slice
# step draws a height below the density at the current point, and then a new point uniformly from
# those at which the density exceeds that height. We take $2(n - 1)$ such steps in the direction of
# $a$, each along a random great circle of the sphere on which $\|a\|$ is constant. One more is in
# $\log \|a\|$, for which the change of variable raises the power $\nu - n$ to $\nu$. Then we draw
# $g$ from {eq}`proxy-g`, and compute the shocks from {eq}`proxy-policy-equation`.
#
# ### Step 2: the other equations
#
# The instrument says nothing more about the other rows, so they come from
# {eq}`proxy-structural-posterior`, given the first. Take $d_1 = a / \|a\|$, and complete it at
# random to a basis $d_1, \dots, d_n$ that is orthonormal in the sense that $d_i' R d_j$ is one if
# $i = j$ and zero otherwise. In that basis, Bartlett's decomposition of the Wishart distribution
# gives the rows $i = 2, \dots, n$ exactly:
#
# $$
# \begin{aligned}
# a_i &= \xi_{i1} d_1 + c_i d_i + \sum_{j > i} \xi_{ij} d_j, \\
# g_i \mid a_i &\sim N\big(-W_{xx}^{-1} W_{xy} a_i, \; W_{xx}^{-1}\big).
# \end{aligned}
# $$ (proxy-other-rows)
#
# Each $\xi_{ij}$ is standard normal, and $c_i^2$ is chi-squared with $\nu - i + 1$ degrees of
# freedom. These rows are one of many equivalent rotations of the other shocks, which we do not
# interpret. We need them to recover $S = A^{-1}$ and $B = -SG$.
#
# ### Step 3: the noise
#
# Given the shocks and the relevance, the errors of {eq}`proxy-instrument` are known, and the
# inverse gamma prior is conjugate:
#
# $$
# \sigma_m^2 \mid \dots \sim IG\Big(1 + \frac{T_m}{2}, \;
# 0.1 + \frac{1}{2} \sum_{t \in \mathcal{M}} (m_t - \beta_t \varepsilon_t)^2\Big).
# $$ (proxy-noise)
#
# The count is $T_m$ and not $T$, since a month without an instrument has no error.
#
# ### Step 4: how fast relevance changes
#
# Given the shocks, the random walk and {eq}`proxy-instrument` form a linear Gaussian state-space
# model, with the state $\beta_t$. From here on, $t = 1, \dots, T_m$ numbers the instrument's
# months, which we take to be consecutive. Let $b_t$ and $V_t$ be the mean and the variance of
# $\beta_t$ given the instrument up to $t$. From $b_0 = 0$ and $V_0 = 1$, the Kalman filter computes
#
# $$
# \begin{aligned}
# F_t &= (V_{t-1} + \sigma_w^2) \, \varepsilon_t^2 + \sigma_m^2, \\
# V_t &= (V_{t-1} + \sigma_w^2) \, \sigma_m^2 / F_t, \\
# b_t &= b_{t-1} + \frac{V_t \, \varepsilon_t}{\sigma_m^2} (m_t - b_{t-1} \varepsilon_t),
# \end{aligned}
# $$ (proxy-kalman)
#
# where $F_t$ is the variance of the forecast error $m_t - b_{t-1} \varepsilon_t$. The filter learns
# about relevance only when there is a shock to measure: if $\varepsilon_t = 0$, then $b_t$ stays
# where it was.
#
# Given the path of $\beta_t$, the variance $\sigma_w^2$ would be inverse gamma. But hundreds of
# steps pin their own variance down, and the chain would crawl. So we integrate the path out, and
# multiply the prior by the filter's likelihood:
#
# $$
# \begin{aligned}
# & p(\sigma_w^2 \mid \{\varepsilon_t\}, \sigma_m, \kappa, M) \\
# & \qquad \propto \sigma_w^{-4} e^{-\kappa / \sigma_w^2} \prod_{t=1}^{T_m} F_t^{-1/2}
# \exp\Big(-\frac{(m_t - b_{t-1} \varepsilon_t)^2}{2 F_t}\Big).
# \end{aligned}
# $$ (proxy-drift)
#
# One slice step in $\log \sigma_w^2$ moves it, on this density times the Jacobian $\sigma_w^2$.
# This *partially collapsed* step is valid because the path is drawn afresh next, before anything
# conditions on it.
#
# ### Step 5: the path of relevance
#
# We draw the whole path at once, by forward filtering and backward sampling
# {cite:p}`carter1994`. Run {eq}`proxy-kalman` with the new $\sigma_w^2$, and draw the last value
# from $N(b_{T_m}, V_{T_m})$. Going backwards, there are two independent pieces of evidence on
# $\beta_t$: the filter's $N(b_t, V_t)$, and the value $\beta_{t+1}$ just drawn, which is $\beta_t$
# plus a step of variance $\sigma_w^2$. Weighting them by their precisions gives
#
# $$
# \begin{gathered}
# \beta_t \mid \beta_{t+1}, \dots \sim
# N\big(b_t + J_t (\beta_{t+1} - b_t), \; J_t \, \sigma_w^2\big), \\
# J_t = \frac{V_t}{V_t + \sigma_w^2}.
# \end{gathered}
# $$ (proxy-backward)
#
# ### Step 6: the hyperparameter
#
# Only the prior of $\sigma_w^2$ involves $\kappa$. Its full conditional is that density times the
# half-Cauchy prior,
#
# $$
# p(\kappa \mid \sigma_w^2) \propto
# \frac{\kappa \, e^{-\kappa / \sigma_w^2}}{1 + (\kappa / 0.01)^2},
# $$ (proxy-kappa)
#
# and a slice step in $\log \kappa$ moves it, on this density times the Jacobian $\kappa$.
#
# ### Constant and Markov-switching relevance
#
# The other two models replace steps 4 to 6. With switching, we first draw the regimes by forward
# filtering and backward sampling, as in the [primer on regimes](../../book/primers/regimes.ipynb).
# Let $\pi_t(j)$ be the probability of regime $j$ given the instrument up to $t$, and $p_{ij}$ that
# of a move from $i$ to $j$. The Hamilton filter and the backward draw are
#
# $$
# \begin{gathered}
# \pi_t(j) \propto \exp\Big(-\frac{(m_t - \beta^{(j)} \varepsilon_t)^2}{2 \sigma_m^2}\Big)
# \sum_{i} \pi_{t-1}(i) \, p_{ij}, \\
# \Pr(s_t = i \mid s_{t+1} = j, \dots) \propto \pi_t(i) \, p_{ij},
# \end{gathered}
# $$ (proxy-regimes)
#
# with one half in place of the sum in the first month. If the path has $n_{ij}$ moves from $i$ to
# $j$, then
#
# $$
# p_{11} \mid \dots \sim \text{Beta}(6 + n_{11}, \; 1 + n_{12}),
# $$ (proxy-staying)
#
# and likewise for $p_{22}$. Last, each regime's relevance is the coefficient of a regression on
# that regime's months:
#
# $$
# \begin{gathered}
# \beta^{(j)} \mid \dots \sim N\Big(\frac{U_j}{\sigma_m^2} \sum_{t : s_t = j} m_t \varepsilon_t, \;
# U_j\Big), \\
# U_j^{-1} = 1 + \frac{1}{\sigma_m^2} \sum_{t : s_t = j} \varepsilon_t^2.
# \end{gathered}
# $$ (proxy-levels)
#
# The constant model needs only {eq}`proxy-levels`, with all months in one regime.
#
# Two normalisations remain. The likelihood does not change if $\varepsilon_t$ and $\beta_t$ both
# change sign, so in each stored draw we take the sign at which the shock raises the interest rate
# on impact. Nor does it change if the regimes swap names. To undo this *label switching*, we call
# regime 2 the one whose relevance is further from zero.
#
# With an instrument that has a few very large values, the posterior can have several modes, each
# with its own shock. So the library first runs short pilot chains. If they end in different modes,
# it adds a Metropolis step that jumps between those. On the paper's baseline they find only one.
#
# ## Running the sampler
#
# We fit all three models, with two chains each. The switching model's chains mix more slowly, so
# a quick run gives them more iterations.

# %%
sizes = {
    "smoke": {"draws": 50, "burn": 50},
    "quick": {"draws": 1000, "burn": 1000, "thin": 5},
    "paper": {"draws": 10_000, "burn": 5000, "thin": 5},
}
effort = run.effort(seed, **sizes)
longer = run.effort(seed, **sizes | {"quick": sizes["quick"] | {"thin": 25}})

ProxySVAR = partial(
    monpol.ProxySVAR,
    prior=monpol.ProxyPrior.paper(),  # the table's values
    instrument_mean=False,
    zeros="observations",
    outliers=False,
)


def fit(series, relevance="random_walk", effort=effort, **options):
    return ProxySVAR(data, series, lags, relevance, **options).sample(**effort)


posteriors = {
    "constant": fit(instrument, "constant"),
    "random walk": fit(instrument, "random_walk"),
    "switching": fit(instrument, "switching", longer),
}
by_model(posteriors)

# %% [markdown] tags=["any-run"]
# The table has the worst diagnostics among each model's parameters. The effective sample size
# (ESS) is the number of independent draws that would be as informative as ours, and a few hundred
# are enough for a median and a 68 percent credible interval. R-hat compares the chains, which start
# from different rotations, and should be below 1.05.

# %% [markdown]
# ### Step 5 in numpy
#
# Here are {eq}`proxy-kalman` and {eq}`proxy-backward` as code. The argument `shock` has a row for
# each month and a column for each posterior draw, so one call draws many paths.


# %%
def draw_relevance(rng, m, shock, noise_variance, step_variance):
    b, V = np.zeros_like(shock), np.zeros_like(shock)
    mean, variance = 0.0, 1.0
    for t, e in enumerate(shock):  # forward filtering
        predicted = variance + step_variance
        F = predicted * e**2 + noise_variance
        variance = predicted * noise_variance / F
        mean = mean + variance * e / noise_variance * (m[t] - mean * e)
        b[t], V[t] = mean, variance

    beta = np.zeros_like(shock)
    beta[-1] = rng.normal(b[-1], np.sqrt(V[-1]))
    for t in reversed(range(len(m) - 1)):  # backward sampling
        J = V[t] / (V[t] + step_variance)
        centre = b[t] + J * (beta[t + 1] - b[t])
        beta[t] = rng.normal(centre, np.sqrt(J * step_variance))
    return beta


# %% [markdown]
# To check it, we give it the shocks and the two variances of each of the library's draws. Our path
# and the library's are then two independent draws from the same full conditional. So any feature of
# a path must have the same mean in both, up to Monte Carlo error. We compare four.

# %%
walk = posteriors["random walk"]
draws = walk.draws[["relevance", "noise_sd", "drift_sd"]]
draws["shock"] = walk.shocks().squeeze("shock").sel(date=draws.date)
draws = draws.stack(sample=["chain", "draw"])

rng = np.random.default_rng(seed)
our_paths = draw_relevance(
    rng,
    instrument.to_timestamp()[draws.get_index("date")].to_numpy(),
    draws.shock.to_numpy(),
    draws.noise_sd.to_numpy() ** 2,
    draws.drift_sd.to_numpy() ** 2,
)


def features(beta):
    return pd.DataFrame(
        {
            "β in the first month": beta[0],
            "β in the last month": beta[-1],
            "mean β": beta.mean(axis=0),
            "mean absolute step": np.abs(np.diff(beta, axis=0)).mean(axis=0),
        }
    )


ours, library = features(our_paths), features(draws.relevance.to_numpy())
gap = (ours - library).mean() / (ours - library).sem()
assert gap.abs().max() < 5
pd.DataFrame(
    {
        "this page": ours.mean(),
        "library": library.mean(),
        "gap, in standard errors": gap.round(1),
    }
).round(4)

# %% [markdown]
# Gaps of up to two or three standard errors are chance. Try a mistake, such as leaving `J` out of
# the backward variance, and watch the last row.
#
# ## Reading the results
#
# ### Relevance through time

# %% tags=["hide-input"] exhibit="reliability"
baseline = Estimates.of(posteriors)
both = ["constant", "random walk"]
show(
    draw.paths(baseline, both),
    "The instrument's relevance and reliability, when relevance is constant "
    "and when it follows a random walk: posterior medians and 68 percent "
    "credible intervals. Compare the paper's Figure 2.",
    alt="Relevance and reliability by month: flat lines for the constant "
    "model, and the random walk's moving paths.",
)

# %% [markdown]
# The constant model has to average over all months. The random walk puts reliability far above that
# average in some spells, and near zero in others. Set Figure 3 beside Figure 2: the reliable spells
# are among those in which the instrument is large.
#
# Check the sign of $\beta_t$ too, since a good instrument never moves against the shock. Where the
# path swings back and forth from month to month, as it does with the narrative shocks, the random
# walk is not tracking a slow change, and the switching model may be the better description.
#
# ### Impulse responses

# %% [markdown] tags=["any-run"]
# Write $B_l$ for the block of $B$ on lag $l$. The responses $r_h$ of all variables, $h$ months
# after a policy shock of one standard deviation, start from the first column of $S$ and then follow
# the VAR:
#
# $$
# r_0 = L q, \qquad r_h = \sum_{l=1}^{\min(h, p)} B_l \, r_{h-l}.
# $$ (proxy-responses)

# %% [markdown]
# The two models weight the months differently in {eq}`proxy-theta`, so they choose different
# rotations, and their responses differ.

# %% tags=["hide-input"] exhibit="responses"
show(
    draw.responses(baseline, both),
    "Responses to a monetary tightening of one standard deviation, under "
    "constant and random-walk relevance: posterior medians and 68 percent "
    "credible intervals. Compare the paper's Figure 3.",
    alt="The four variables' responses over 48 months, under constant and "
    "random-walk relevance.",
)

# %% [markdown] tags=["any-run"]
# Look at the response of consumer prices. Theory says that a tightening lowers them, and a rise is
# known as the *price puzzle*. The table has the largest median response of the first year, which is
# positive if there is a puzzle, and the response after four years, both in percent.

# %% tags=["hide-input"]
tables.prices(baseline)

# %% [markdown]
# With the futures surprises, the random walk removes the puzzle. With the narrative shocks of the
# bundled data it makes the puzzle larger. The model gives more weight to the months in which the
# instrument is *relevant*, and still assumes that it is *exogenous*. If in those very months the
# instrument also carries news about inflation, the model leans harder on the contaminated months.
#
# ### Sudden change instead of drift
#
# A random walk needs many steps to rise and fall again, and the switching model can do it in a
# month. In Figure 5, see whether its spikes fall inside the random walk's reliable spells, and
# whether the response of prices depends on the law of motion.

# %% tags=["hide-input"] exhibit="switching"
moving = ["random walk", "switching"]
show(
    draw.switching(baseline, moving),
    "Random-walk and Markov-switching relevance: the posterior median of "
    "reliability, and the response of prices to a tightening of one standard "
    "deviation with its 68 percent credible interval. Compare the paper's "
    "Figures 4 and 5.",
    alt="Reliability by month, with the switching model's narrow spikes, "
    "and the response of prices over 48 months in both models.",
)

# %% [markdown]
# ## Which months identify the shock?
#
# For each month we can weigh $\beta_t = 0$ against $\beta_t \neq 0$. The Bayes factor $BF_t$ is the
# Savage–Dickey ratio, the posterior density of $\beta_t$ at zero over its prior density there
# {cite:p}`koop2010`. With even prior odds,
#
# $$
# \begin{gathered}
# \Pr(\beta_t = 0 \mid Y, M) = \frac{BF_t}{1 + BF_t}, \\
# BF_t = \frac{p(\beta_t = 0 \mid Y, M)}{p(\beta_t = 0)}.
# \end{gathered}
# $$ (proxy-savage-dickey)
#
# Given the other parameters, $\beta_t$ is normal, with the mean and variance of the Kalman
# smoother. By {eq}`proxy-backward` they are $\bar b_t = b_t + J_t (\bar b_{t+1} - b_t)$ and
# $\bar V_t = J_t \sigma_w^2 + J_t^2 \bar V_{t+1}$, backwards from the filter's last values. The
# numerator is the average over the draws of that normal density at zero, and the denominator
# integrates $\sigma_w^2$ and $\kappa$ out of the prior numerically. We call a month *informative*
# if the probability is below one half.

# %%
irrelevant = walk.probability_irrelevant()
informative = irrelevant < 0.5

# %% tags=["hide-input"] exhibit="irrelevant"
show(
    draw.probability_irrelevant(irrelevant),
    "The posterior probability that the instrument is irrelevant, in the "
    "random-walk model. A month below the line counts as informative.",
    alt="A probability by month, with a line at one half. It dips in the "
    "informative episodes.",
)

# %% [markdown]
# The prior of $\beta_t$ is wide beside the instrument's size, and a wide prior favours zero. So
# Figure 6 picks only the months in which the evidence of relevance is strong.

# %% [markdown] tags=["any-run"]
# The usual check of an instrument is the *first-stage F statistic*, from a regression of the VAR's
# interest-rate residual on it, and a common rule of thumb asks for 10. It is one number for the
# whole sample, and cannot say when the instrument is strong. The table sets it beside the few
# informative months' share of the instrument's variation.

# %% tags=["hide-input"]
parts = first_stage(data, instrument, lags, informative)
tables.first_stage(parts)

# %% [markdown] tags=["any-run"]
# ## Experiments with the instrument
#
# The paper changes its instrument in three ways, and we add a fourth.
#
# - It splits the instrument in two. One part keeps the **informative months** and is zero in the
#   **other months**, and the second part does the opposite.
# - It **purges** the instrument of what two lags of itself and of $y_t$ predict, since
#   {eq}`proxy-instrument` says that the instrument cannot be forecast.
# - It takes the surprises of {cite:t}`miranda-agrippino2021`, who remove what the Fed's staff
#   forecasts explain.
# - We also take those of {cite:t}`bauer2023`, who remove what public news explains.
#
# These experiments need the futures surprises. Without the paper's data, this section shows the
# stored results of the full-length run on them.

# %%
if run.dataset == "paper":
    changed = {
        "informative months": instrument.where(informative, 0),
        "other months": instrument.where(~informative, 0),
        "purged": datasets.purge(instrument, data),
    }
    variants = {name: fit(m) for name, m in changed.items() if m.any()}
    mar, bauer_swanson = (
        {"constant": fit(m, "constant"), "random walk": fit(m)}
        for m in (us.instrument("mar"), us.instrument("bauer_swanson"))
    )
    estimates = baseline | Estimates.of(variants)
    with_mar, with_bs = Estimates.of(mar), Estimates.of(bauer_swanson)
else:
    estimates = stored.estimates(run)
    with_mar = Estimates.on_record(run, "mar")
    with_bs = Estimates.on_record(run, "bauer_swanson")

# %% [markdown]
# In Figures 7 to 9, the grey lines are the constant model with the whole, unchanged instrument. If
# the informative months give back the random walk's response of prices, and the other months give a
# credible interval that contains zero, then the identification comes from the informative months.
# The same data chose those months, so this describes the estimate and is no new test of it.


# %% tags=["hide-input"] exhibit="informative"
def show_overview(estimates, model, what, figure):
    if model in estimates.models:
        show(
            draw.overview(estimates, ["constant", model]),
            f"{what}: posterior medians and 68 percent credible intervals. "
            f"Compare the paper's Figure {figure}.",
            "Relevance and reliability by month, and the response of prices, "
            "beside those of the constant model.",
        )


show_overview(
    estimates,
    "informative months",
    "The random-walk model with the futures surprises of the informative "
    "months alone",
    6,
)

# %% tags=["hide-input"] exhibit="other"
show_overview(
    estimates,
    "other months",
    "The random-walk model with the futures surprises of the other months "
    "alone",
    7,
)

# %% [markdown]
# In Figure 9, compare the peaks of reliability with those of the unchanged instrument. Purging
# takes away most of that of 2008 and about half of that of 2001, so the surprises of those
# recessions were partly predictable.

# %% tags=["hide-input"] exhibit="purged"
show_overview(
    estimates,
    "purged",
    "The random-walk model with the futures surprises purged of two lags",
    8,
)

# %% [markdown]
# In Figure 10, both models use Miranda-Agrippino and Ricco's instrument, which ends in 2009. No
# month stands out as much as before, so the two models weight the months more alike, and their
# responses are close.

# %% tags=["hide-input"] exhibit="mar"
show_overview(
    with_mar,
    "random walk",
    "Both models with Miranda-Agrippino and Ricco's instrument",
    9,
)

# %% [markdown]
# Figure 11 has the responses of all four variables. Switch from the informative months to the other
# months, and watch the credible intervals open up.

# %% tags=["hide-input"]
show(
    menus.experiments(estimates, with_mar, with_bs),
    "Responses to a tightening of one standard deviation in the random-walk "
    "model, with each changed instrument and with the unchanged one: "
    "posterior medians and 68 percent credible intervals. Compare the paper's "
    "appendix B.",
    alt="The four variables' responses over 48 months, with a menu of five "
    "instruments.",
)

# %% tags=["remove-cell"]
run.report(
    first_stage_f=parts.f["all"],
    **checks(posteriors["constant"], walk),
    **checks(*(posteriors[model] for model in moving), name="switching"),
)
stored.keep_timeline(run, walk)
if run.dataset == "paper":
    run.report(
        **measures.on_any_data(estimates, informative),
        **measures.on_the_papers_data(estimates, with_mar),
        **checks(*mar.values(), name="mar"),
    )
    for name, posterior in variants.items():
        run.report(**checks(posterior, name=name.split()[0]))
    stored.keep_estimates(run, estimates)
    with_mar.keep(run, "mar")
    with_bs.keep(run, "bauer_swanson")
    run.keep("irrelevance", irrelevant.to_timestamp().to_frame())
    run.keep("first_stage", parts)
    run.keep("price_signs", stored.price_signs(posteriors))
else:
    run.report(**measures.on_any_data(baseline, informative))

# %% tags=["remove-cell"]
if run.dataset == "paper":
    report_as_emulated(run)

# %% tags=["remove-cell"]
run.score("main")

# %% [markdown]
# ## Conclusion
#
# An instrument identifies a shock by adding one regression to the likelihood of a VAR. When that
# regression's coefficient may change, the Gibbs sampler needs only a scalar Kalman filter more, and
# the posterior says which months the identification rests on. It cannot say whether the instrument
# is exogenous in those months. That takes a knowledge of what happened in them, and the
# [findings page](findings.ipynb) takes up the question for the United States.
#
# ## Exercises
#
# ```{exercise}
# :label: proxy-which-months
#
# With pencil and paper, find what is gained and what is risked by weighting the months as in
# {eq}`proxy-theta`. Let $n = 2$, and let $B$ and $\Omega$ be known. Every candidate for the policy
# shock is then $\varepsilon_t(\phi) = e_{1t} \cos\phi + e_{2t} \sin\phi$, and the true angle is
# $\phi = 0$. The instrument is $m_t = \beta_t e_{1t} + \gamma_t e_{2t} + \sigma_m v_t$, with a
# fixed path $\beta_t \ge 0$. You maximise {eq}`proxy-likelihood-instrument` over $\phi$, with given
# numbers $c_t$ in place of $\beta_t$: either the true path, or its mean $\bar\beta > 0$.
#
# 1. Show that the expected log likelihood peaks at
#    $\tan\phi = \sum_t c_t \gamma_t / \sum_t c_t \beta_t$.
# 2. Let the instrument be exogenous, so that $\gamma_t = 0$. In a large sample, the estimate's
#    variance is that of the log likelihood's slope at $\phi = 0$, over the square of its expected
#    curvature. Find it for both choices of $c_t$. Compare them when $\beta_t = \sigma_m$ in one
#    month of five, and zero otherwise.
# 3. Now let $(\beta_t, \gamma_t)$ be $(1, 0)$ in half of the months and $(3, 1)$ in the rest. Which
#    choice errs more? What does this teach about a relevance that changes?
# ```
#
# ```{solution-start} proxy-which-months
# :class: dropdown
# ```
#
# **Part 1.** But for a constant, the log likelihood is
# $-\sum_t (m_t - c_t \varepsilon_t(\phi))^2 / 2\sigma_m^2$. Every candidate has variance one, so
# only the cross product's expectation depends on $\phi$. It contributes
#
# $$
# \frac{1}{\sigma_m^2} \sum_t c_t (\beta_t \cos\phi + \gamma_t \sin\phi).
# $$
#
# This is largest when $(\cos\phi, \sin\phi)$ points along
# $(\sum_t c_t \beta_t, \sum_t c_t \gamma_t)$, as claimed.
#
# **Part 2.** The peak is now at zero for both choices, and the last display gives the expected
# curvature $-\sum_t c_t \beta_t / \sigma_m^2$. The derivative of $\varepsilon_t(\phi)$ at zero is
# $e_{2t}$, so the slope is $\sum_t c_t (m_t - c_t e_{1t}) e_{2t} / \sigma_m^2$. The bracket is
# $(\beta_t - c_t) e_{1t} + \sigma_m v_t$, which is independent of $e_{2t}$, and the months are
# independent too. Hence
#
# $$
# \operatorname{Var}(\hat\phi) \approx
# \frac{\sum_t c_t^2 \, [\sigma_m^2 + (\beta_t - c_t)^2]}{(\sum_t c_t \beta_t)^2}.
# $$
#
# Write $s^2$ for the variance of $\beta_t$ across the $T_m$ months. The true path gives
# $\sigma_m^2 / [T_m (\bar\beta^2 + s^2)]$, and the constant gives
# $(\sigma_m^2 + s^2) / (T_m \bar\beta^2)$. So variation in relevance is signal to the one and noise
# to the other. In the example $\bar\beta = 0.2 \sigma_m$ and $s^2 = 0.16 \sigma_m^2$, and the
# variances are $5 / T_m$ and $29 / T_m$.
#
# **Part 3.** By part 1, $\tan\phi$ is an average of the months' contamination $\gamma_t / \beta_t$,
# with weights proportional to $c_t \beta_t$. These are $\beta_t$ for the constant and $\beta_t^2$
# for the true path, which give $\tan\phi = 1/4$ and $3/10$. The true path errs more. Leaning on the
# relevant months buys precision, but it adds to the bias if those months are also the most
# contaminated.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: proxy-placebo
#
# Shuffle the instrument's months, so that it keeps its values and loses its link to the shock. Do
# that fifty times, and compare the first-stage F statistics with the true one. Then fit the
# constant model to a typical shuffle. What happens to the credible intervals?
# ```
#
# ```{solution-start} proxy-placebo
# :class: dropdown
# ```

# %%
shuffles = [
    pd.Series(rng.permutation(instrument), instrument.index) for _ in range(50)
]
f = [ProxySVAR(data, one, lags).first_stage_f() for one in shuffles]
pd.Series(
    {
        "the instrument": ProxySVAR(data, instrument, lags).first_stage_f(),
        "median shuffle": np.median(f),
        "largest shuffle": max(f),
    }
).round(2).to_frame("first-stage F")

# %% [markdown]
# A shuffled instrument is unrelated to the VAR's residual, so its F statistic is roughly
# $\chi^2_1$, with a median near one half. The true instrument's is far above that, and above the
# largest of the fifty. Its strength comes from its timing, since every shuffle has the same values.
# For the typical shuffle we take the one in the middle of the ranking.

# %%
typical = shuffles[np.argsort(f)[25]]
placebo = {
    "constant": posteriors["constant"],
    "shuffled": fit(typical, "constant"),
}
compared = Estimates.of(placebo)
show(
    draw.responses(compared, list(placebo)),
    "Responses under constant relevance, with the instrument and with its "
    "months shuffled: posterior medians and 68 percent credible intervals.",
    alt="Four responses over 48 months, with the true and with the shuffled "
    "instrument.",
)

# %%
bands = compared.responses
widths = (bands.upper - bands.lower).groupby(["model", "response"]).mean()
ratios = widths["shuffled"] / widths["constant"]
ratios.round(1).to_frame("mean width, shuffled over true")

# %% [markdown]
# The credible intervals become about twice as wide. The table has their mean width over the
# horizons with the shuffle, as a multiple of that with the true instrument. Those of prices and
# production now contain zero throughout, so the model no longer says which way a tightening moves
# them.
#
# Without relevance, {eq}`proxy-likelihood-instrument` hardly favours one rotation over another, and
# the credible intervals describe the prior of $q$. The rate still rises on impact, because that is
# how the shock's sign is defined.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: proxy-noise-prior
#
# In {eq}`proxy-noise`, the prior adds 0.2 to the sum of squared errors. Compare that with the
# instrument's own sum of squares. Then fit the random walk with $\sigma_m^2 \sim IG(1, 0.04)$,
# which the authors' replication package uses. Before you look, say which way reliability should
# move.
# ```
#
# ```{solution-start} proxy-noise-prior
# :class: dropdown
# ```

# %%
smaller = fit(instrument, prior=monpol.ProxyPrior.paper(noise_scale=0.04))
pd.DataFrame(
    {
        f"IG(1, {scale})": {
            "the prior's sum of squares": 2 * scale,
            "the instrument's": (instrument**2).sum(),
            "mean of σ_m": float(posterior.draws.noise_sd.mean()),
            "mean reliability": float(posterior.reliability().mean()),
        }
        for scale, posterior in ((0.1, walk), (0.04, smaller))
    }
).round(3)

# %% [markdown]
# A prior that expects less noise leaves more of the instrument to the shock, and so raises
# reliability. It matters when 0.2 is a sizeable part of the sum of squares, as it is for the
# futures surprises, and less when it is not, as for the narrative shocks. A prior on a variance has
# units: the same numbers can be vague for one instrument and firm for another.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: proxy-gaps
#
# To drop the uninformative months, the paper sets them to zero. They could be marked as missing
# instead. Use {eq}`proxy-noise` to say why that is not the same, and compare the two estimates of
# $\sigma_m$ in the constant model. What could go wrong if relevance may change?
# ```
#
# ```{solution-start} proxy-gaps
# :class: dropdown
# ```

# %%
kept = irrelevant.rank() <= max(informative.sum(), 12)  # a year at least
noise = {
    name: fit(instrument.where(kept, fill), "constant").draws.noise_sd.mean()
    for name, fill in (("zero", 0), ("missing", np.nan))
}
pd.Series(noise).astype(float).round(3).to_frame("mean of σ_m")

# %% [markdown]
# A zero is an observation. Each one adds to the count $T_m$ and little to the sum of squares, so it
# tells the model that the noise is small. A missing month says nothing, and the noise has to be
# judged from the informative months and the prior alone. So the zeros give the smaller $\sigma_m$,
# here less than half of the other.
#
# A relevance that changes makes this worse, since $\beta_t = 0$ fits a zero exactly. The estimated
# noise then collapses, and the model trusts the remaining months more than they deserve. If they
# are scattered and their values large, it can fit each one almost exactly in many different ways,
# and the posterior has several modes. To see it, fit the random walk to the zero-filled instrument
# of the bundled data, and compare the chains.
#
# ```{solution-end}
# ```
