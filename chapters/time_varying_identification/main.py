# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Estimating an SVAR with time-varying identification
#
# To find the policy shock, a structural VAR says which variables the Fed can react to within the
# month. That is a pattern of zeros in one equation, and it is usually imposed for the whole sample.
# {cite:t}`camehl2023` let the pattern switch between regimes, and let the data choose it. Their
# model is an SVAR with time-varying identification (TVI-SVAR).
#
# This lecture estimates it, in a live run. You will learn how changing variances make zero
# restrictions testable, how a Gibbs sampler chooses among patterns of zeros, and why the shock of
# the “policy equation” need not be the policy shock. The [findings](findings.ipynb) say what we
# conclude, and how much of the paper reproduces.
#
# We build on the primers on [identification](../../book/primers/identification.ipynb),
# [regimes](../../book/primers/regimes.ipynb) and
# [stochastic volatility](../../book/primers/volatility.ipynb). The
# [glossary](../../book/glossary.md) has the terms.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1
lags = 6

# %%
import numpy as np
import pandas as pd

import monpol
from helpers import datasets, specification, timeline
from helpers import estimates as read
from helpers import figures as draw
from monpol.compendium import Run, convergence_table, show

run = Run(profile, dataset, downloads=datasets.downloads("shadow"))
effort = run.effort(
    seed,
    smoke={"draws": 10, "burn": 10, "thin": 1, "search": 2},
    quick={"draws": 1000, "burn": 1000, "thin": 15, "search": 20},
    paper={"draws": 2500, "burn": 5000, "thin": 40},
)

# %% [markdown]
# ## The data
#
# The series are monthly, from January 1960 to June 2023: industrial production $y$, consumer price
# inflation $\pi$, the federal funds rate $R$, the term spread $TS$, the money stock M2 $m$, and the
# S&P 500 $sp$. Production, money and stock prices enter as 100 times their logarithms, and
# inflation is the month's, at an annual rate. The spread is the ten-year Treasury yield less the
# funds rate, so $R + TS$ is the ten-year yield. The bundled data have no stock prices.

# %%
data = datasets.read(run)

# %% tags=["hide-input"]
show(
    draw.series(data),
    "The monthly US series. Those in logarithms are drawn relative to their first month. Here and "
    "below, grey shading marks the NBER's recessions.",
    alt="Output, inflation, the funds rate, the term spread and other series by month since 1960.",
)

# %% [markdown] tags=["any-run"]
# ## The model
#
# The vector $\mathbf{y}_t$ holds the $N$ series. It follows a VAR with $p$ lags and constant
# coefficients,
#
# $$
# \mathbf{y}_t = A\, \mathbf{x}_t + \varepsilon_t, \qquad
# \mathbf{x}_t = (1, \mathbf{y}_{t-1}', \dots, \mathbf{y}_{t-p}')' ,
# $$ (tvi-var)
#
# for $t = 1, \dots, T$. A matrix that depends on the month's regime $s_t$ turns the forecast errors
# $\varepsilon_t$ into independent structural shocks $u_t$:
#
# $$
# B(s_t)\, \varepsilon_t = u_t, \qquad u_t \sim N(0, D_t).
# $$ (tvi-structure)
#
# The matrix $D_t$ is diagonal, with the variances $\sigma^2_{n,t}$ of the shocks $n = 1, \dots, N$.
# The regime is a Markov chain with two states, which moves from $i$ to $j$ with the probability
# $P_{ij}$. The letters $\varepsilon$, $u$ and $B$ are the paper's.
#
# ### Four candidate rules
#
# $B$ is lower triangular, except in its third row, which is meant to be the Fed's. Call that row's
# elements $b_y, b_\pi, \dots$ and solve it for the funds rate's forecast error:
#
# $$
# \varepsilon_{R,t} = -\sum_{v \ne R} \frac{b_v}{b_R}\, \varepsilon_{v,t} + \frac{u_{3,t}}{b_R} .
# $$ (tvi-rule)
#
# This is a policy rule within the month. The Fed reacts to a surprise in the variable $v$ by
# $-b_v / b_R$, and what is left is the policy shock. Each regime picks one of four rules, which
# differ in their zeros. In the table, a one marks a free coefficient.

# %% exhibit="ranks"
rules = specification.candidates(data.columns)
ranks = specification.rank_checks(rules)
rules.join(ranks)

# %% [markdown]
# This is the paper's Table 1, with the number of zeros in all of $B$ and the
# [rank condition](../switching_var/identification.ipynb) beside it. Two of the rules have too few
# zeros to identify the shocks. With constant variances they would fit exactly as well as the Taylor
# rule, and the likelihood could not choose among the three.

# %% [markdown] tags=["any-run"]
# ### Identification through heteroskedasticity
#
# So the variances change. Each shock has stochastic volatility,
#
# $$
# \begin{aligned}
# \sigma^2_{n,t} &= \exp\{\omega_{n,s_t}\, h_{n,t}\}, \\
# h_{n,t} &= \rho_n h_{n,t-1} + v_{n,t}, \qquad v_{n,t} \sim N(0, 1),
# \end{aligned}
# $$ (tvi-volatility)
#
# with $h_{n,0} = 0$. The latent $h_{n,t}$ has the persistence $\rho_n$, and $\omega_{n,j}$ says how
# much it moves the variance in regime $j$. If $\omega_{n,j} = 0$, the variance is constant there.
#
# To see why this helps, take two months $t$ and $t'$ of the same regime. The forecast errors have
# the covariance matrix $\Sigma_t = B^{-1} D_t B'^{-1}$, and so
#
# $$
# \Sigma_{t'}^{-1} \Sigma_t\, B' = B'\, D_{t'}^{-1} D_t .
# $$ (tvi-eigenvectors)
#
# The rows of $B$ are therefore eigenvectors of $\Sigma_{t'}^{-1} \Sigma_t$, and the eigenvalues are
# the factors by which the shocks' variances differ between the two months. If a shock's factor is
# unlike all the others, its row is unique up to scale, without any zeros {cite:p}`rigobon2003`. The
# zeros then become restrictions that the data can test.

# %% [markdown]
# But eigenvectors come in no particular order. The variances tell the shocks apart, and do not tell
# which is the Fed's. We shall see that this is the model's weak link.
#
# ## The likelihood
#
# Write $b_{n,j}$ for row $n$ of $B(j)$. The shocks are normal, and {eq}`tvi-structure` is a linear
# change of variables, so in regime $j$ a month's forecast errors have the density
#
# $$
# f_t(j) = \frac{\lvert \det B(j) \rvert}{(2\pi)^{N/2}}
# \prod_{n=1}^N \frac{1}{\sigma_{n,t}}
# \exp\Big\{-\frac{(b_{n,j}\, \varepsilon_t)^2}{2 \sigma^2_{n,t}}\Big\} ,
# $$ (tvi-density)
#
# where $\sigma_{n,t}$ is computed with that regime's $\omega_{n,j}$. Given the regimes and the
# volatilities, the likelihood is
#
# $$
# p(\mathbf{y}_1, \dots, \mathbf{y}_T \mid A, B, \omega, h, s) = \prod_{t=1}^T f_t(s_t) .
# $$ (tvi-likelihood)
#
# The determinant and the $1/\sigma_{n,t}$ are the *Jacobian* of the change from standardised shocks
# to forecast errors. The exponential penalises a regime whose shocks come out large, and the
# Jacobian rewards one that predicts small errors. A fair comparison of two regimes needs both.
#
# ## The priors
#
# | parameter | distribution and values | whose choice |
# |---|---|---|
# | the rule in each regime | each of the four has the probability 1/4 | the paper's |
# | a free element of $b_{n,j}$ | $N(0, \gamma_{B,n})$ | the paper's |
# | equation $n$'s own first lag | $N(1, \gamma_{A,n})$ | the paper's |
# | its other coefficients at lag $l$ | $N(0, \gamma_{A,n} / l^2)$ | the paper's |
# | its intercept | $N(0, 100\, \gamma_{A,n})$ | the paper's |
# | $\gamma_{B,n}$ | {eq}`tvi-hierarchy` with $\tau_0 = 100$, $\nu_0 = 1$ | the paper's |
# | $\gamma_{A,n}$ | {eq}`tvi-hierarchy` with $\tau_0 = 10$, $\nu_0 = 10$ | the paper's |
# | $\omega_{n,j}$ | $N(0, \sigma^2_{\omega,n})$ | the paper's |
# | $\sigma^2_{\omega,n}$ | exponential with the mean 0.5 | the paper's, as we read it |
# | $\rho_n$ | uniform on $(-1, 1)$ | the paper's |
# | $P_{jj}$ | Beta(12, 1), for spells of about a year | the paper's |
# | the probability that $s_1 = 1$ | uniform | the paper's |
# | $\log \sigma^2_{n,t}$ | cut off below −25 | ours, to protect the arithmetic |
#
# The data decide how far the coefficients shrink. The variances $\gamma_{A,n}$ and $\gamma_{B,n}$
# each have a hierarchy of three levels, with a scale $\lambda_n$ for each equation and a common
# scale $\tau$:
#
# $$
# \gamma_n \sim \frac{\lambda_n}{\chi^2_{10}}, \quad
# \lambda_n \sim \text{Gamma}(10, \text{scale } \tau), \quad
# \tau \sim \frac{\tau_0}{\chi^2_{\nu_0}} .
# $$ (tvi-hierarchy)
#
# ## The Gibbs sampler
#
# One iteration takes these steps. Each leaves the posterior unchanged, and conditions on the latest
# values of everything that it does not draw.
#
# 1. Draw the lag coefficients $A$, one equation at a time, and then their shrinkage.
# 2. In each regime, draw the rows of $B$ one at a time. For the third row, first draw the rule.
# 3. Propose that two or three equations exchange their shocks, in both regimes.
# 4. Draw the shrinkage of the rows.
# 5. In half of the iterations, propose such an exchange in one regime alone.
# 6. Draw each shock's volatility.
# 7. Draw the transition probabilities, and then the regimes.
#
# Steps 3 and 5 are ours, and so are the forms of steps 2 and 6. The
# [errata](../../book/errata.md) compare them with the paper's appendix. When the regimes are
# estimated, half of the iterations begin step 7 with a further move of ours, which adds and deletes
# spells. To pay for it, only a third of them take step 1.
#
# ### Step 1: the lag coefficients
#
# Let $a_n'$ be row $n$ of $A$, and let $z_t$ be the shocks that {eq}`tvi-structure` would give if
# that row were zero. Equation $n$'s forecast error reaches the shocks through column $n$ of
# $B(s_t)$, which we call $c_t$. So $z_t = c_t\, \mathbf{x}_t' a_n + u_t$, a regression with known
# variances. Write the table's prior as $N(\underline{a}_n, \gamma_{A,n} \Omega)$, where the
# diagonal $\Omega$ holds the 100 and the $1/l^2$. The full conditional is $N(\bar a_n, V_n)$, where
#
# $$
# \begin{aligned}
# V_n^{-1} &= \frac{\Omega^{-1}}{\gamma_{A,n}}
#   + \sum_t (c_t' D_t^{-1} c_t)\, \mathbf{x}_t \mathbf{x}_t' , \\
# V_n^{-1} \bar a_n &= \frac{\Omega^{-1} \underline{a}_n}{\gamma_{A,n}}
#   + \sum_t (c_t' D_t^{-1} z_t)\, \mathbf{x}_t .
# \end{aligned}
# $$ (tvi-lags)
#
# ### Step 2: the rule, and then its row
#
# Take row $n$ in regime $j$, which has $T_j$ months. Under rule $k$ the row has $r_k$ free
# elements, which we collect in the row vector $b$. The exponentials in {eq}`tvi-likelihood` and the
# prior combine to $\exp\{-b S_k b' / 2\}$, where $S_k$ is the part of
#
# $$
# S = \frac{I}{\gamma_{B,n}}
# + \sum_{t:\, s_t = j} \frac{\varepsilon_t \varepsilon_t'}{\sigma^2_{n,t}}
# $$ (tvi-precision)
#
# that belongs to the free elements. A determinant is linear in each row, so
# $\det B(j) = b\, w_k$, where $w_k$ holds the cofactors of the free elements. Up to a factor that
# is the same for all rules, they are those elements of column $n$ of $B(j)^{-1}$. The rule and the
# row then have the joint full conditional
#
# $$
# p(k, b \mid \cdot) \propto (2\pi \gamma_{B,n})^{-r_k/2}\,
# \lvert b\, w_k \rvert^{T_j} \exp\{-\tfrac12\, b S_k b'\} .
# $$ (tvi-row)
#
# The determinant keeps this from being normal, but only in one direction {cite:p}`waggoner2003`.
# Factor $S_k = L L'$, and write $\xi = Q' L' b'$, where $Q$ is a rotation whose first column points
# along $L^{-1} w_k$. Then $b S_k b' = \xi' \xi$, and $b\, w_k = \xi_1 (w_k' S_k^{-1} w_k)^{1/2}$.
# The elements of $\xi$ are therefore independent, with
#
# $$
# \xi_1^2 \sim \chi^2_{T_j + 1}, \qquad \xi_2, \dots, \xi_{r_k} \sim N(0, 1) ,
# $$ (tvi-waggoner-zha)
#
# and $\xi_1$ is as likely to be negative as positive. Given the rule, the row is then
# $b = \xi' Q' L^{-1}$.
#
# The same change of variables integrates the row out of {eq}`tvi-row`. Its Jacobian is
# $\lvert S_k \rvert^{-1/2}$. The integral over $\xi_1$ is the same for every rule, and each of the
# other elements cancels one factor $(2\pi)^{-1/2}$. What remains is the rule's probability:
#
# $$
# \Pr(k \mid \cdot) \propto
# \underbrace{(w_k' S_k^{-1} w_k)^{T_j/2}}_{\text{fit}}\;
# \underbrace{\lvert \gamma_{B,n} S_k \rvert^{-1/2}}_{\text{Occam factor}} .
# $$ (tvi-pattern)
#
# Freeing a coefficient never worsens the fit. But the Occam factor charges for it, by about the
# ratio of its posterior standard deviation to its prior one. We draw $k$ from {eq}`tvi-pattern`,
# and then the row from {eq}`tvi-waggoner-zha`.
#
# Under the rule with the spread, rows 3 and 4 have the same zeros. The two rows of such a pair are
# then also rotated together. That keeps the determinant, so the angle's density is the product of
# the two rows' exponentials in {eq}`tvi-row`, and a slice sampler {cite:p}`neal2003` draws it.
#
# ### Steps 3 and 5: exchanging shocks
#
# The variances do not order the shocks, so the posterior has a mode for each way of assigning them
# to equations. A sampler that moves one row at a time stays in the mode where it began. So we add a
# Metropolis step, in which each of two or three shocks moves to the next one's equation, takes its
# volatility and shrinkage along, and has its row drawn anew under that equation's zeros.
#
# Let $Z_{i,j}(n)$ be the right side of {eq}`tvi-pattern` for shock $i$ in regime $j$, summed over
# the patterns that equation $n$ allows. (Their prior probabilities cancel below.) If shock $i$ is
# to move from equation $n_i$ to $n_i'$, the exchange is accepted with the probability
#
# $$
# \min\Big\{1,\; \frac{q_{\text{back}}}{q_{\text{forth}}}
# \prod_j \prod_i \frac{Z_{i,j}(n_i')}{Z_{i,j}(n_i)}\Big\} .
# $$ (tvi-exchange)
#
# The rows are redrawn one at a time, in a random order that is as likely as its reverse, and each
# ratio is computed when its row's turn comes. The two $q$s are the chances of proposing the
# exchange and its reverse, which we make larger for exchanges that promise a better fit.
#
# In step 5 a shock moves in one regime alone, so it has to share its new equation's $h$ with
# another shock. There $\omega$, $\rho$ and the scales of the rows are proposed anew from a Laplace
# approximation, $h$ is redrawn, and their densities enter the ratio too.
#
# ### Steps 1 and 4: the shrinkage
#
# The hierarchy {eq}`tvi-hierarchy` is conjugate at every level. Suppose that $\gamma_n$ governs
# $d_n$ coefficients with the sum of squares $G_n$. For the rows, these are the free elements in
# both regimes. For the lags, $G_n = (a_n - \underline{a}_n)' \Omega^{-1} (a_n - \underline{a}_n)$.
# Then
#
# $$
# \begin{aligned}
# \gamma_n \mid \cdot &\sim (\lambda_n + G_n) \,/\, \chi^2_{10 + d_n} , \\
# \lambda_n \mid \cdot &\sim \text{Gamma}\big(15, \text{rate } 1/\tau + 1/(2\gamma_n)\big) , \\
# \tau \mid \cdot &\sim \big(\tau_0 + 2 \textstyle\sum_n \lambda_n\big) \,/\, \chi^2_{\nu_0 + 20N} .
# \end{aligned}
# $$ (tvi-shrinkage)
#
# ### Step 6: the volatilities
#
# Given the shocks, the equations are independent, so we drop the index $n$. By
# {eq}`tvi-volatility`, $\log u_t^2$ is $\omega_{s_t} h_t$ plus the logarithm of a $\chi^2_1$
# variable. {cite:t}`omori2007` approximate that by a mixture of ten normals, with the weights
# $p_i$, means $\mu_i$ and variances $\psi_i$. Each month's component $i_t$ has the full conditional
#
# $$
# \Pr(i_t = i \mid \cdot) \propto \frac{p_i}{\sqrt{\psi_i}}
# \exp\Big\{-\frac{(\log u_t^2 - \omega_{s_t} h_t - \mu_i)^2}{2 \psi_i}\Big\} .
# $$ (tvi-mixture)
#
# Given the components, $h_t$ is the state of a linear Gaussian state space model, whose measurement
# equation is
#
# $$
# \log u_t^2 - \mu_{i_t} = \omega_{s_t} h_t + e_t, \qquad e_t \sim N(0, \psi_{i_t}) .
# $$ (tvi-measurement)
#
# The Kalman filter gives its likelihood with $h$ integrated out. We use that in a random-walk
# Metropolis step for $\omega$ and $\rho$, and then draw $h$ by forward filtering and backward
# sampling. A second Metropolis step accepts or rejects all three with the exact likelihood, which
# removes the error of the mixture.
#
# Two moves follow along directions in which the likelihood is flat, and where the draws would
# otherwise creep. The first is *interweaving* {cite:p}`kastner2014`. It multiplies both $\omega$s
# by a factor $g$ of random sign, and divides $h$ by it. The priors and the Jacobian give $g^2$ a
# generalised inverse Gaussian density,
#
# $$
# p(g^2 \mid \cdot) \propto (g^2)^{-T/2}
# \exp\Big\{-g^2\, \frac{\omega_1^2 + \omega_2^2}{2 \sigma^2_\omega}
# - \frac{\sum_t v_t^2}{2 g^2}\Big\} ,
# $$ (tvi-interweaving)
#
# where $v_t = h_t - \rho h_{t-1}$. The second move adds $\delta$ to every $h_t$, and multiplies the
# equation's row $b_j$ in each regime $j$, with its $r_j$ free elements, by
# $e^{\omega_j \delta / 2}$:
#
# $$
# p(\delta \mid \cdot) \propto p(h + \delta \mid \rho) \prod_j
# \exp\Big\{\frac{r_j \omega_j \delta}{2}
# - \frac{e^{\omega_j \delta}\, b_j b_j'}{2 \gamma_B}\Big\} .
# $$ (tvi-level)
#
# Last come the persistence, which is a regression coefficient confined to $(-1, 1)$, and the prior
# variance of $\omega$:
#
# $$
# \begin{aligned}
# \rho \mid \cdot &\sim N\Big(\frac{\sum_t h_t h_{t-1}}{\sum_t h_{t-1}^2},\,
#   \frac{1}{\sum_t h_{t-1}^2}\Big) , \\
# p(\sigma^2_\omega \mid \cdot) &\propto \frac{1}{\sigma^2_\omega}
#   \exp\Big\{-2 \sigma^2_\omega - \frac{\omega_1^2 + \omega_2^2}{2 \sigma^2_\omega}\Big\} .
# \end{aligned}
# $$ (tvi-persistence)
#
# The slice sampler draws $g^2$, $\delta$ and $\sigma^2_\omega$.
#
# ### Step 7: the regimes
#
# If regime $j$ is followed $K_{jj}$ times by itself and $K_{ji}$ times by the other regime, then
#
# $$
# P_{jj} \mid \cdot \sim \text{Beta}(12 + K_{jj},\, 1 + K_{ji}) .
# $$ (tvi-transition)
#
# Likewise, the initial probability of the regime that $s_1$ now has is Beta(2, 1). The regimes
# themselves are drawn by forward filtering and backward sampling. The Hamilton filter runs forward
# with the densities {eq}`tvi-density`, and gives $F_t(j)$, the probability of regime $j$ given the
# data up to $t$. We draw $s_T$ from $F_T$, and then go backward:
#
# $$
# \begin{aligned}
# F_t(j) &\propto f_t(j) \sum_i F_{t-1}(i)\, P_{ij} , \\
# \Pr(s_t = j \mid s_{t+1}, \cdot) &\propto F_t(j)\, P_{j, s_{t+1}} .
# \end{aligned}
# $$ (tvi-regimes)
#
# These draws take $h$ as given, and $h$ has been fitted to the shocks of the present regimes. So a
# spell of two years would seldom appear or disappear. Our move draws a second history from a filter
# that integrates $h$ out, approximately, by taking it to be normal in each regime. Each stretch of
# months in which the two histories differ is then a Metropolis proposal. The $h$s in and around the
# stretch move with it: they keep their standardised place in a normal approximation to their
# posterior. The ratio has the exact densities and that map's Jacobian, so the approximations cost
# no exactness.
#
# After the run, the rows' signs are normalised, and label switching is undone by calling the more
# frequent regime the first.
#
# ## Step 2 in numpy
#
# The choice of a rule is what is new in this model, and {eq}`tvi-precision` and {eq}`tvi-pattern`
# take only a few lines. Here `errors` has one regime's forecast errors, with a row a month, and
# `sd` has the standard deviations of shock `n` in those months.


# %%
def rule_probabilities(errors, sd, B, gamma, n, patterns):
    scaled = errors / sd[:, None]
    S = np.eye(len(B)) / gamma + scaled.T @ scaled
    w = np.linalg.inv(B)[:, n]
    logs = []
    for free in patterns:
        S_k, w_k = S[np.ix_(free, free)], w[free]
        fit = len(errors) / 2 * np.log(w_k @ np.linalg.solve(S_k, w_k))
        logs.append(fit - np.linalg.slogdet(gamma * S_k).logabsdet / 2)
    weights = np.exp(logs - np.max(logs))
    return weights / weights.sum()


# %% [markdown]
# We check it against the library. If the function is right, its average over the posterior draws
# must equal the share of those draws in which the library chose each rule. A probability of one
# would test little, so we take a small model that leaves the choice open: three variables, one lag,
# one regime and five years of data.

# %%
few = data.loc["1995":"1999", ["y", "pi", "R"]]
choices = {"both": [1, 1, 1], "output": [1, 0, 1], "inflation": [0, 1, 1]}
prior = monpol.TimeVaryingIdentificationPrior.paper()
small = monpol.TimeVaryingIdentificationSVAR(
    few,
    lags=1,
    candidates={"R": choices},
    regimes=1,
    prior=prior,
    outliers=False,
).sample(draws=1000, burn=500, thin=12, seed=seed, search=0)

B = small.draws.contemporaneous.sel(regime=1).values
gamma = small.draws.row_shrinkage.sel(shock="R").values
sd = small.volatility().values
errors = (small.shocks().values * sd) @ np.linalg.inv(B).mT
patterns = np.array(list(choices.values()), bool)
by_draw = [
    rule_probabilities(errors[d], sd[d][:, 2], B[d], gamma[d], 2, patterns)
    for d in np.ndindex(gamma.shape)
]

ours = np.mean(by_draw, axis=0)
library = small.pattern_probabilities().loc["R", 1]
error = np.sqrt(ours * (1 - ours) / len(by_draw))
assert (abs(ours - library) < 5 * error).all()
check = {"our function": ours, "the library": library, "standard error": error}
pd.DataFrame(check).rename_axis("the rate reacts to").round(3)

# %% [markdown]
# The two columns agree within Monte Carlo error. The rule with both variables always fits best, yet
# it is the least probable. That is the Occam factor at work.
#
# ## The estimate
#
# When the regimes are estimated, the posterior has [several modes](modes.ipynb). In the one that
# seems to have most mass, the second regime is six months of 2020, which cannot identify a matrix
# of some twenty coefficients. Having seen that, we chose to **hold the regimes fixed** here, at the
# paper's, so step 7 draws only the transition probabilities. The paper plots its regimes and does
# not list them. We take the months to which our [emulation of the authors'
# program](program.ipynb) gives the second regime with a probability above one half.

# %%
history = specification.history("paper", data)
model = monpol.TimeVaryingIdentificationSVAR(
    data, lags, {"R": rules}, history=history, prior=prior, outliers=False
)
posterior = model.sample(**effort)
effects = read.Effects.of(posterior, data)

# %% tags=["hide-input"]
show(
    draw.history(history),
    "The months of the second regime, which this lecture holds fixed. The ticks along the top mark "
    "the events of the paper's Figure 3, which the folded table below lists.",
    alt="Bars by month from 1960 to 2023: a few before 2000, and about half of the months since.",
)

# %% tags=["hide-cell"]
events = pd.Series(datasets.EVENTS, name="event")
events.to_frame().join(history.rename(str).rename("regime"))

# %% [markdown]
# The second regime has the financial crisis, the pandemic, and much of the time at the zero lower
# bound.

# %% [markdown] tags=["any-run"]
# The next table gives each regime's moments, as the paper's Table 2 does, with output, money and
# stock prices as growth rates in percent a year. These months were picked by looking at the same
# data, and that alone can make the regimes look more different than they are.

# %%
posterior.moments(datasets.in_growth_rates(data)).round(2)

# %% [markdown]
# ### Convergence

# %% [markdown] tags=["any-run"]
# Each of two chains starts from the best of its own short pilot runs. The table has the worst
# [diagnostics](../../book/primers/checking.ipynb) in each group of parameters. We ask for an
# effective sample size (ESS) of at least 100, and an R-hat of at most 1.05.

# %%
watched = ["log_likelihood", "contemporaneous", "persistence", "coefficients"]
convergence_table(monpol.diagnostics(posterior.draws[watched]))

# %% [markdown]
# ## Which rule does each regime choose?
#
# A rule's posterior probability is the share of the draws that have it. Time-varying identification
# would show in Figure 3 as tall bars at two different rules.

# %% tags=["hide-input"] exhibit="patterns"
show(
    draw.patterns(posterior.pattern_probabilities().loc["R"]),
    "Each rule's posterior probability, as in the paper's Figure 1. The paper has 1 for the rule "
    "with the spread in regime 1, and 0.8 for the rule with money in regime 2.",
    alt="Bars for the probabilities of four rules in two regimes.",
)

# %% [markdown]
# Both regimes choose the same rule, the shortest. Here is the third row of $B$ given that rule,
# with means and shortest (highest posterior density) 90 percent credible intervals. A mean can lie
# outside its interval, because a few draws hold another shock in this row.

# %% exhibit="rules"
read.rules(posterior)

# %% [markdown]
# ### Whose shock is it?
#
# Read the coefficients before the rule's name. The rule “money and rate” frees $R$ and $m$. With a
# large coefficient on $R$ it describes the funds rate. With a large one on $m$ it describes money,
# and the funds rate's shock has gone to another row. Nothing in the prior prevents that. The Occam
# factor even rewards giving the row with the most zeros to the shock that needs the fewest
# variables.

# %% [markdown] tags=["any-run"]
# We ask, in each draw and regime, which equation's shock explains most of the funds rate's
# forecast error. The table has each equation's probability, under the name of the variable in its
# position.

# %%
homes = read.rates_equation(posterior).to_series().unstack()
homes = homes.apply(pd.Series.value_counts, normalize=True).fillna(0)
homes.rename_axis("equation").round(2)

# %% [markdown]
# If the third equation were always the Fed's, the row `R` would hold ones. Mostly it is not, and
# Figure 3 is then about the zeros of money's equation.
#
# The paper meets the same problem in a smaller way, since its rule with the spread has the zeros of
# the fourth row, and it names those two shocks by their responses. Having seen this table, we do so
# throughout. From here on, the *policy shock* is the one that moves the funds rate most, and the
# *spread shock* is the one among the rest that moves the spread most.

# %% [markdown] tags=["any-run"]
# We can then solve the policy shock's equation for the rate, as in {eq}`tvi-rule`, in whichever row
# it stands. The table has the rate's reaction to a surprise of one point in each variable, as
# medians and 90 percent credible intervals.

# %%
read.reaction_table(effects.named)

# %% [markdown]
# The rate hardly reacts to anything within the month. A reaction is exactly zero in the draws whose
# row excludes that variable, which is why some intervals end at zero.
#
# ### Is the policy shock heteroskedastic?
#
# If $\omega = 0$, the shock's variance is constant within the regime, and the argument from
# {eq}`tvi-eigenvectors` may fail. The sign of $\omega$ means nothing, since $h$ can change sign
# with it. So evidence against zero looks like two humps.

# %% tags=["hide-input"]
show(
    draw.omega(effects.named, prior.omega_shape, prior.omega_scale),
    "The posterior and the prior of ω, which scales the policy shock's log variance, as in the "
    "paper's Figure 5. At zero the variance would be constant.",
    alt="Two posterior histograms, each with two humps, and a prior density that peaks at zero.",
)

# %% [markdown]
# The Bayes factor for a constant variance is the Savage–Dickey ratio of the posterior density at
# zero to the prior's,
#
# $$
# \text{BF}_{n,j} = \frac{p(\omega_{n,j} = 0 \mid \text{data})}{p(\omega_{n,j} = 0)} .
# $$ (tvi-savage-dickey)
#
# The table has its logarithm, so a negative number speaks for a changing variance. Far below zero,
# trust the sign but not the size, because no draw comes near the point at which the density is
# estimated.

# %% exhibit="variance"
effects.named.log_savage_dickey("R").round(1)

# %% [markdown]
# ## What does a policy shock do?
#
# Let $\Phi_l$ be the VAR's response after $l$ months to its forecast errors. The responses to the
# structural shocks of a month in regime $j$ are the columns of
#
# $$
# \Theta_l(j) = \Phi_l\, B(j)^{-1} .
# $$ (tvi-responses)
#
# The lag coefficients do not switch, so only the regime on impact matters. We scale every draw to a
# cut of 25 basis points.

# %% tags=["hide-input"] exhibit="responses"
show(
    draw.responses(effects.policy, list(data)),
    "Responses to a cut of 25 basis points in the funds rate, as in the paper's Figure 6: medians, "
    "and shortest 95 percent credible intervals.",
    alt="Each variable's response over five years, in two regimes, with credible intervals.",
)

# %% [markdown]
# The two regimes respond much alike. The rate stays down for years, the spread widens, and output
# rises slowly. But inflation *falls* at first. That is the *price puzzle*, and it is the usual
# result for a funds rate surprise in a small VAR. A common explanation is that the Fed cuts when it
# sees inflation falling, on information that the VAR does not have. The
# [proxy SVAR](../proxy_var/main.ipynb) uses an instrument against it.
#
# ### A shock to the spread
#
# A fall in the spread that leaves the funds rate alone is the mark of quantitative easing
# {cite:p}`baumeister2013`. The paper finds it in regime 2 only. To look for it in our Figure 6,
# read the funds rate's panel at the horizon zero.

# %% tags=["hide-input"] exhibit="spread"
show(
    draw.responses(effects.spread, ["R", "TS", "m"]),
    "Responses to a shock that narrows the spread by 10 basis points, as in the paper's Figures 7 "
    "and 8: medians, and shortest 95 percent credible intervals.",
    alt="The responses of the funds rate, the spread and money over five years, in two regimes.",
)

# %% [markdown]
# The rate hardly moves on impact in either regime, so this shock does not set them apart.
#
# ## What did policy do after 2008?
#
# With $\theta_l(j)$ for the policy shock's column of $\Theta_l(j)$, and $u_{R,t}$ for that shock,
# the last twelve months' shocks have moved the variables by
#
# $$
# \sum_{l=0}^{11} \theta_l(s_{t-l})\, u_{R,t-l} .
# $$ (tvi-recent)

# %% tags=["hide-input"] exhibit="effects"
show(
    draw.recent(effects),
    "The effects of the last twelve months' policy shocks, as in the paper's Figure 9: medians, "
    "and shortest 68 percent credible intervals.",
    alt="Effects on output and on inflation by month from 2008, with credible intervals.",
)

# %% [markdown]
# The effects all but vanish in the years at the zero lower bound. The rate hardly moves there, so
# there are hardly any shocks to it, and this measure misses the asset purchases. The signs for
# inflation are those of the price puzzle, and should not be believed.
#
# ### Without the second regime
#
# For a counterfactual, give the policy shock its row and its $\omega$ of regime 1 in every month
# from 2008 on. Keep every standardised shock $u_{n,t} / \sigma_{n,t}$ as it was, and let the VAR
# run. The paper compares the resulting funds rate with the shadow rate of {cite:t}`wu2016`.

# %% tags=["hide-input"] exhibit="counterfactual"
shadow = datasets.shadow_rate(run) if run.dataset == "paper" else None
show(
    draw.counterfactual(effects, data, shadow),
    "Had policy stayed in regime 1 from 2008 on, as in the paper's Figure 10. The top panel has "
    "the funds rate, and with the paper's data also the shadow rate. The others have the "
    "counterfactual less the data. Medians and 68 percent credible intervals.",
    alt="The funds rate beside its lower counterfactual path, and the gaps in other variables.",
)

# %% [markdown]
# The counterfactual rate falls below zero, since the model knows of no lower bound. The gap in
# output grows to a size that no one should believe. Output's response in Figure 5 is still rising
# after five years, so a lower rate keeps adding to it, and fifteen years is too long a horizon for
# this VAR. Such an exercise also assumes that the lags and the other equations would have stayed as
# they were. We give $\omega$ the same sign in both regimes, so that a volatile month stays
# volatile.
#
# ## The same data under the authors' program
#
# Figure 3 is not what the paper reports. The authors' public program [departs from the sampler
# above](program.ipynb) in nine ways, and `emulate` imitates it. We start it at the paper's rules,
# and leave the regimes free.

# %%
emulation = monpol.TimeVaryingIdentificationSVAR(
    data, lags, {"R": rules}, prior=prior, outliers=False
).emulate(
    **run.effort(seed, **specification.EMULATION),
    **specification.start("published", data, rules),
)
emulation.pattern_probabilities().loc["R"].round(2)

# %% tags=["remove-cell"]
traced = read.Effects.of(emulation, data, rename=False)
identified = ranks["identified by its zeros"].astype(int)
identified = {f"identified_{k}": one for k, one in enumerate(identified, 1)}
found = {
    "fixed": read.findings(posterior, effects, data) | identified,
    "emulation": read.findings(emulation, traced, data) | identified,
}
run.report(
    **found["fixed"],
    **read.as_emulated(found["emulation"]),
    **read.worst_diagnostics(posterior, effects),
)
run.keep("findings", pd.DataFrame(found).rename_axis("quantity"))
run.keep("emulated_chains", read.sub_modes(emulation))
timeline.keep(run, effects, emulation)
run.score("main")

# %% [markdown]
# On the paper's data, regime 1 then takes the rule with the spread and regime 2 mostly the rule
# with money, as published. These are shares of the emulation's draws, and not posterior
# probabilities of the model above.
#
# ## Conclusion
#
# Changing variances identify the shocks, which makes zero restrictions testable, and the test is
# one line of the Gibbs sampler: fit times an Occam factor. But the variances do not name the
# shocks. Before reading a pattern's probability as a fact about the Fed, check whose equation the
# pattern describes. The next pages trace [the published numbers](program.ipynb), [estimate the
# regimes](modes.ipynb), and [vary the specification](robustness.ipynb).
#
# ## Exercises
#
# ```{exercise}
# :label: rules-rotation
#
# With pencil and paper, find how firmly changing variances identify the shocks. Take $N = 2$, one
# regime, known $A$ and no zeros in $B$. In a first group of months $D_t = I$, and in a second
# group, of $T'$ months, $D_t = \operatorname{diag}(\kappa_1, \kappa_2)$. Consider the rival matrix
# $QB$, where $Q$ has the rows $(\cos\alpha, \sin\alpha)$ and $(-\sin\alpha, \cos\alpha)$.
#
# 1. Find the covariance matrix of the rival's shocks in each group. At which angles $\alpha$ are
#    they uncorrelated in both?
# 2. Give the rival's shocks the variances that fit best in each group. Use {eq}`tvi-density` to
#    find by how much its expected log likelihood falls short of the truth's.
# 3. Evaluate the largest shortfall for $\kappa_1 / \kappa_2 = 4$ and $T' = 100$. What does the
#    shortfall's shape teach about identification, and about the need for steps 3 and 5?
# ```
#
# ```{solution-start} rules-rotation
# :class: dropdown
# ```
#
# **Part 1.** The rival's shocks are $Q u_t$, with the covariance matrix $Q D_t Q'$. In the first
# group that is $I$ at every angle. In the second, call it $C$. Its elements are
#
# $$
# \begin{aligned}
# C_{11} &= \kappa_1 \cos^2\alpha + \kappa_2 \sin^2\alpha , \\
# C_{22} &= \kappa_1 \sin^2\alpha + \kappa_2 \cos^2\alpha , \\
# C_{12} &= \tfrac12 (\kappa_2 - \kappa_1) \sin 2\alpha .
# \end{aligned}
# $$
#
# If $\kappa_1 = \kappa_2$, every angle makes $C_{12}$ zero. Otherwise only the multiples of 90
# degrees do, and they just exchange the shocks or change their signs.
#
# **Part 2.** A rotation leaves $\lvert \det B \rvert$ unchanged, and the first group fits equally
# well at every angle. In a month of the second group, shock $n$ adds
# $-\tfrac12 (\log \sigma_n^2 + C_{nn} / \sigma_n^2)$ to the expected logarithm of
# {eq}`tvi-density`. That is largest at $\sigma_n^2 = C_{nn}$, so the two shocks add
# $-\tfrac12 \log (C_{11} C_{22}) - 1$. A rotation also keeps the determinant of $D_t$, so
# $C_{11} C_{22} = \kappa_1 \kappa_2 + C_{12}^2$. Subtracting from the value at $\alpha = 0$, and
# summing over the months, gives the shortfall
#
# $$
# \frac{T'}{2} \log\Big(1 +
#  \frac{(\kappa_1 - \kappa_2)^2}{4 \kappa_1 \kappa_2} \sin^2 2\alpha\Big) .
# $$
#
# **Part 3.** The shortfall is largest at 45 degrees, where it is $50 \log(25/16) = 22.3$, and it is
# zero again at 90. It depends on the variances only through $\kappa_1 / \kappa_2$, so a rise in
# volatility that is common to both shocks, however large, identifies nothing.
#
# The two orders of the shocks fit equally well, and between them the likelihood falls by a factor
# of about $e^{22}$. The better the variances identify the shocks, the deeper that valley is, and
# the less likely are small moves to cross it. Hence the sampler proposes whole exchanges, and only
# the zeros and the prior can say which equation a shock belongs to.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: rules-literal
#
# Take the third equation at its word. What does its shock do on impact
# when it has the size one? Compare it with the shock that we called the policy shock.
# ```
#
# ```{solution-start} rules-literal
# :class: dropdown
# ```

# %%
versions = {"third equation": posterior, "moves the rate most": effects.named}
impacts = {
    label: read.median(abs(one.irf(0, "R"))).squeeze().to_pandas()
    for label, one in versions.items()
}
pd.concat(impacts).round(3)

# %% [markdown]
# The table has absolute values. The third equation's shock moves money, and hardly moves the funds
# rate. To scale it to 25 basis points would multiply all its effects by a large and uncertain
# number. The shock that we called the policy shock moves the rate by about 20 basis points in
# regime 1 and 10 in regime 2. It moves the spread by somewhat less, and money far less than the
# third equation's shock does.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: rules-occam
#
# How large a head start has a short rule? For a coefficient that is truly zero, the Bayes factor
# against freeing it is about the prior's standard deviation over the posterior's. The last equation
# frees all its coefficients, so work that out there, for an order of magnitude.
# ```
#
# ```{solution-start} rules-occam
# :class: dropdown
# ```

# %%
draws = posterior.draws.sel(shock=data.columns[-1], regime=1)
prior_sd = read.median(draws.row_shrinkage) ** 0.5
posterior_sd = draws.contemporaneous.std(["chain", "draw"])
(prior_sd / posterior_sd).to_series().round().rename(
    "Bayes factor"
).to_frame().T

# %% [markdown]
# Each coefficient costs a factor of about ten to a hundred, and the factors multiply. The rule with
# money frees two coefficients more than “money and rate”, those on $y$ and $\pi$. Their product
# suggests that it must fit a few thousand times better to draw even, which is about 8 in the log
# likelihood. The prior has one variance for all of a row's coefficients, whatever their variables'
# units. That choice, as much as the data, sets these odds.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: rules-volatility
#
# Identification needs the shocks' variances to move out of step. Find the correlations of their
# logarithms over time, and the month in which each shock was most volatile.
# ```
#
# ```{solution-start} rules-volatility
# :class: dropdown
# ```

# %%
sizes = read.median(effects.named.volatility()).to_pandas().to_period("M")
sizes.transform("log").corr().round(2).assign(peak=sizes.idxmax())

# %% [markdown]
# If the ratio of two variances never changed, their correlation would be one, and only zeros could
# tell those two shocks apart. No pair comes close to that: the largest correlation, between the
# shocks to output and to the funds rate, is about 0.6. The peaks mostly differ too. The funds
# rate's is in 1980 and the spread's in 1981, under Volcker. That of stock prices is the crash of
# October 1987, and inflation's is in late 2008. Only output and money share theirs, in April 2020.
#
# ```{solution-end}
# ```
