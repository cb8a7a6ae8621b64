# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Problem set 4: selection and changing variances
#
# What does a central bank respond to, and has that changed? In this set the data choose among
# policy rules, and changing variances identify them. It follows the lectures on the [Taylor
# rule](../../chapters/taylor_rule/main.ipynb), the [Markov-switching
# SVAR](../../chapters/switching_var/main.ipynb) and [time-varying
# identification](../../chapters/time_varying_identification/main.ipynb). Each question uses the
# notation of its lecture. The six questions are worth 10 points. Allow about three hours.
#
# Put your id in the first code cell. Your data, and the true parameters behind them, are simulated
# from it, so your answers are yours alone. Compute each answer in its own cell, under the name that
# the question gives, and do not round it. The cell below each answer checks its shape, and stores
# it in the notebook. Each question stands alone, and earns its points if every element of the
# answer is within the stated tolerance, which is an absolute difference. Leave the given cells and
# the arrays in `data` as they are, and give your sampler a seed.
#
# Before you hand in the `.ipynb` file, restart the kernel, run all cells, and save. Only the stored
# answers are marked, so do not clear the outputs. To skip a question, leave its answer as `None`.

# %% tags=["parameters"]
student = ""  # your id, as your teacher knows it

# %%
from itertools import product
from types import SimpleNamespace

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import linalg, special

from monpol.compendium import AnswerSheet


# %%
def simulate(student):
    """The data and the known parameters of one student's economy."""
    if not student.strip():
        raise ValueError(
            "Put your id between the quotes in the first code cell, "
            "and run that cell again."
        )
    rng = np.random.default_rng([4, *student.strip().lower().encode()])

    x, sigma = rng.standard_normal((60, 3)), np.exp(rng.normal(-0.3, 0.3, 60))
    regime = np.where(np.arange(60) < rng.integers(20, 41), 1, 2)
    pairs = rng.uniform(
        [[0.8, -0.3, 0], [1, -0.8, 0]], [[1.3, 0, 0], [1.8, -0.3, 0]]
    )
    rate = (x * pairs[regime - 1]).sum(axis=1) + rng.normal(0, sigma)

    candidates = rng.standard_normal((50, 5)) + rng.normal(0, 0.5, (50, 1))
    weight = np.exp(rng.normal(0, 0.3, 50))
    slopes = rng.permutation([1, 0.4, 0.25, 0, 0]) * rng.uniform(0.6, 1.4, 5)
    slopes *= rng.choice([-1, 1], 5)
    changes = candidates @ slopes + rng.normal(0, rng.uniform(0.6, 1) * weight)

    A0 = np.array([[[1, 0.3], [-0.4, 1]], [[1, 0.3], [-1.5, 1]]])
    A0 *= rng.uniform(0.7, 1.4, (2, 2, 2))
    A1 = rng.uniform(
        [[0.5, -0.2], [-0.2, 0.4]], [[0.7, 0], [0, 0.7]], (2, 2, 2)
    )
    A0[1, 0], A1[1, 0] = A0[0, 0], A1[0, 0]
    q, r = rng.uniform(0.7, 0.95, (2, 2))
    xi = rng.uniform(0.3, 0.8, 2)

    B = np.array([[1, 0.2, 0.2], [-0.3, 1, 0.1], [-0.4, -0.6, 1.2]])
    B *= rng.uniform(0.6, 1.4, (3, 3))
    sizes = rng.permutation([0.6, 1.5, 3])
    early = linalg.solve(B, rng.standard_normal((3, 400))).T
    late = linalg.solve(B, rng.normal(0, sizes, (400, 3)).T).T

    rows = np.array(
        [
            [1, 0, 0, 0],
            [-0.3, 1, 0, 0],
            [-0.4, -0.5, 1, -0.3],
            [-0.5, -0.3, 0.6, 1],
        ]
    )
    rows *= rng.uniform(0.5, 1.5, (4, 4))
    sd = np.exp(rng.normal(0, 0.4, (30, 4)))
    errors = linalg.solve(rows, rng.normal(0, sd).T).T
    rows[2] = np.nan

    return SimpleNamespace(
        x=x,
        sigma=sigma,
        regime=regime,
        rate=rate,
        candidates=candidates,
        weight=weight,
        changes=changes,
        A0=A0,
        A1=A1,
        q=q,
        r=r,
        xi=xi,
        early=early,
        late=late,
        rows=rows,
        errors=errors,
        policy_sd=sd[:, 2],
    )


# %%
data = simulate(student)
answer_sheet = AnswerSheet("problems_4", student)

errors = np.vstack([data.early, data.late])
series = pd.DataFrame(errors, columns=["output", "inflation", "rate"])
series.plot(subplots=True, xlabel="month", ylabel="error", linewidth=0.6)
plt.show()

# %% [markdown]
# ## Question 1: which responses switched? (2 points)
#
# A new governor took office during a sample of 60 meetings, so you know the regime $s_t$. It is
# `data.regime`, with the values 1 and 2. The rate less its mean, `data.rate`, follows a rule with
# no intercept:
#
# $$
# i_t = \sum_{k=1}^3 \beta_{k, s_t}\, x_{kt} + \sigma_t \varepsilon_t, \qquad
# \varepsilon_t \sim N(0, 1).
# $$ (problems-4-switching)
#
# The columns of `data.x` are the inflation gap, the unemployment gap and the change in
# unemployment, and you know the $\sigma_t$, `data.sigma`. The three pairs $\beta_k$ have
# independent priors, each with an indicator $\gamma_k$. Unlike the lecture's, these restrictions
# hold *exactly*, so most of the prior's covariances have no inverse. In the table, $a$ and $b$ are
# independent standard normals.
#
# | $\gamma_k$ | the coefficient is | prior probability | $(\beta_{k,1}, \beta_{k,2})$ |
# |---|---|---|---|
# | 1 | zero in both regimes | 1/4 | $(0, 0)$ |
# | 2 | free in both | 1/12 | $(a, b)$ |
# | 3 | the same in both | 1/2 | $(a, a)$ |
# | 4 | zero in regime 2 only | 1/12 | $(a, 0)$ |
# | 5 | zero in regime 1 only | 1/12 | $(0, b)$ |
#
# Set `indicators` to an array of shape (3, 5), whose row $k$ has the posterior probabilities of
# $\gamma_k = 1, \dots, 5$. The coefficients and the other two indicators are integrated out. The
# tolerance is $10^{-6}$.

# %%
# Set `indicators`.
# BEGIN SOLUTION
# Each component writes a pair as a matrix times standard normals.
loadings = [np.zeros((2, 1)), np.eye(2), [[1], [1]], [[1], [0]], [[0], [1]]]
log_prior = np.log([1 / 4, 1 / 12, 1 / 2, 1 / 12, 1 / 12])
Z = (data.x[:, :, None] * np.eye(2)[data.regime - 1][:, None]).reshape(60, 6)
A, b = (Z.T / data.sigma**2) @ Z, (Z.T / data.sigma**2) @ data.rate

logs = np.empty((5, 5, 5))
for gamma in product(range(5), repeat=3):
    R = linalg.block_diag(*[loadings[j] for j in gamma])
    P, r = np.eye(R.shape[1]) + R.T @ A @ R, R.T @ b
    fit = r @ np.linalg.solve(P, r) - np.linalg.slogdet(P)[1]
    logs[gamma] = fit / 2 + log_prior[list(gamma)].sum()
mass = special.softmax(logs)
indicators = np.array([mass.sum(axis) for axis in [(1, 2), (0, 2), (0, 1)]])
# END SOLUTION

# %% question="indicators" points=2 tolerance=1e-6
answer_sheet.store("indicators", indicators, shape=(3, 5))


# BEGIN HIDDEN TESTS
def expected():
    from scipy.special import softmax
    from scipy.stats import Covariance, multivariate_normal

    # The density of all 60 rates, under each of the 125 models.
    d = simulate(student)
    one, two = (np.outer(d.regime == s, d.regime == s) for s in (1, 2))
    linked = [0, one | two, 1, one, two]
    models, logs = np.array(list(np.ndindex(5, 5, 5))), []
    for model in models:
        C = np.diag(d.sigma**2)
        for x, j in zip(d.x.T, model, strict=True):
            C += np.outer(x, x) * linked[j]
        C = Covariance.from_cholesky(np.linalg.cholesky(C))
        logs.append(multivariate_normal.logpdf(d.rate, cov=C))
    mass = softmax(logs + np.log([3, 1, 6, 1, 1])[models].sum(axis=1))
    return [np.bincount(column, mass) for column in models.T]


# END HIDDEN TESTS

# %% [markdown]
# ## Question 2: a sampler that selects (3 points)
#
# Another bank does not say what it watches. Its 50 changes of the rate are `data.changes`, and the
# columns of `data.candidates` are five series that it might respond to. There are no regimes and no
# intercept:
#
# $$
# y_t = \sum_{k=1}^5 \beta_k x_{kt} + \sigma w_t \varepsilon_t, \qquad \varepsilon_t \sim N(0, 1).
# $$ (problems-4-selection)
#
# You know the relative volatilities $w_t$, `data.weight`, and not the scale $\sigma$. Each
# indicator $\gamma_k$ is one with the probability $\pi$, independently given $\pi$. If it is one,
# $\beta_k \sim N(0, 0.5^2)$, and otherwise $\beta_k$ is exactly zero. The priors
# $\pi \sim \operatorname{Beta}(2, 2)$ and $\sigma^2 \sim IG(2, 1)$ are independent of each other
# and of the normals. The latter's density is proportional to $\sigma^{-6} e^{-1 / \sigma^2}$.
#
# A sampler that draws $\gamma_k$ given $\beta_k$ would never move. So for each $k$ in turn, draw
# $\gamma_k$ with $\beta_k$ integrated out and the other coefficients held fixed, and then draw
# $\beta_k$. Finish the iteration with $\pi$ and $\sigma^2$. Keep 40,000 iterations after a burn-in
# of 500.
#
# Set `selection` to an array of shape (2, 5). Its first row has the posterior probabilities that
# $\gamma_k = 1$. Its second has the posterior means of the $\beta_k$, over all draws, those at zero
# included. The tolerance is 0.025 in the first row, and 0.01 in the second.

# %%
# Set `selection`.
# BEGIN SOLUTION
rng = np.random.default_rng(4)
X, y = data.candidates / data.weight[:, None], data.changes / data.weight
A, b = X.T @ X, X.T @ y
beta, share, variance = np.zeros(5), 0.5, 1.0
chain = np.empty((40_500, 5))
for draw in chain:
    for k in range(5):
        beta[k] = 0
        P, r = 4 + A[k, k] / variance, (b[k] - A[k] @ beta) / variance
        log_odds = np.log(share / (1 - share) * (4 / P) ** 0.5) + r**2 / (2 * P)
        if rng.logistic() < log_odds:
            beta[k] = rng.normal(r / P, P**-0.5)
    included, residuals = np.count_nonzero(beta), y - X @ beta
    share = rng.beta(2 + included, 2 + 5 - included)
    variance = (1 + residuals @ residuals / 2) / rng.gamma(2 + 50 / 2)
    draw[:] = beta
selection = np.array(
    [(chain[500:] != 0).mean(axis=0), chain[500:].mean(axis=0)]
)
# END SOLUTION

# %% question="selection" points=3 tolerance=[[0.025], [0.01]]
answer_sheet.store("selection", selection, shape=(2, 5))


# BEGIN HIDDEN TESTS
def expected():
    from scipy.special import betaln, softmax

    # Enumerate the 32 models, each on a grid of the log variance.
    d, variance = simulate(student), np.geomspace(0.03, 10, 200)
    y, logs, values = d.changes / d.weight, [], []
    for gamma in map(np.array, np.ndindex(2, 2, 2, 2, 2)):
        X = d.candidates * gamma / d.weight[:, None]
        roots, vectors = np.linalg.eigh(X @ X.T / 4)
        total, z = roots + variance[:, None], y @ vectors
        fit = -(np.log(total) + z**2 / total).sum(axis=1) / 2
        prior = betaln(2 + gamma.sum(), 7 - gamma.sum())
        logs.append(fit + prior - 2 * np.log(variance) - 1 / variance)
        means = (z / total) @ vectors.T @ X / 4
        values.append([np.broadcast_to(gamma, means.shape), means])
    return np.einsum("mv,mivk->ik", softmax(logs), values)


# END HIDDEN TESTS

# %% [markdown]
# ## Question 3: a response when the regime may change (1 point)
#
# Inflation and the interest rate, in that order, follow a Markov-switching SVAR with one lag and no
# constant:
#
# $$
# A_0(k_t)\, y_t = A_1(k_t)\, y_{t-1} + \Xi(v_t)^{-1} \varepsilon_t, \qquad
# \varepsilon_t \sim N(0, I_2).
# $$ (problems-4-svar)
#
# The second equation is the policy rule, and only it switches. The matrices of coefficient regime
# $k$ are `data.A0[k - 1]` and `data.A1[k - 1]`. In variance regime 1, $\Xi = I$, and in regime 2
# its diagonal is `data.xi`. The two regimes follow independent Markov chains, which no shock
# affects. Their probabilities of staying are `data.q` for $k_t$, and `data.r` for $v_t$.
#
# At date 0 the economy is in the state $(k_0, v_0) = (1, 2)$. The response at the horizon $h$ is
# the change in the expectation of $y_h$ when the policy shock $\varepsilon_{2,0}$ is one instead of
# zero. It averages over all the later regimes. Set `response` to an array of shape (13, 2), with a
# row for each of $h = 0, \dots, 12$ and a column for each variable. The tolerance is $10^{-6}$.
# Averaging the coefficients date by date gives a wrong answer.

# %%
# Set `response`.
# BEGIN SOLUTION
# Row k of `joint` is the response on the event that the regime is k, times
# that event's probability. Later variances do not move an expectation.
F = np.linalg.solve(data.A0, data.A1)
Q = np.array([[data.q[0], 1 - data.q[0]], [1 - data.q[1], data.q[1]]])
joint = np.array([linalg.solve(data.A0[0], [0, 1 / data.xi[1]]), [0, 0]])
response = np.empty((13, 2))
for h in range(13):
    response[h] = joint.sum(axis=0)
    joint = np.einsum("kij,kj->ki", F, Q.T @ joint)
# END SOLUTION

# %% question="response" points=1 tolerance=1e-6
answer_sheet.store("response", response, shape=(13, 2))


# BEGIN HIDDEN TESTS
def expected():
    # Follow each of the 4096 paths of the coefficient regime.
    d = simulate(student)
    k = np.array([(0, *path) for path in np.ndindex((2,) * 12)])
    stay = d.q[k[:, :-1]]
    mass = np.where(np.diff(k) == 0, stay, 1 - stay).prod(axis=1)
    y = np.linalg.solve(d.A0[0], [[0], [1 / d.xi[1]]])
    right = [y[:, 0]]
    for now in k.T[1:]:
        y = np.linalg.solve(d.A0[now], d.A1[now] @ y)
        right.append(mass @ y[..., 0])
    return right


# END HIDDEN TESTS

# %% [markdown]
# ## Question 4: swapping the labels (1 point)
#
# A sampler for the model of Question 3 stands at the values given there. It proposes to swap the
# two variance regimes, as in step 5 of the lecture. Each equation $j$ has its coefficients, in
# $A_0$ and $A_1$ and in both coefficient regimes, multiplied by $\xi_j(2)$. Then $\xi_j(2)$ is
# inverted, and $r_1$ and $r_2$ change places. The path of the regimes is integrated out, and the
# likelihood is the same at both points.
#
# The model has no zeros. The first equation's four coefficients are common to both regimes, and the
# second has four in each. Our prior is not the lecture's. All parameters are independent, and each
# of these twelve coefficients is $N(0, 1)$. Each $\xi_j(2)$ itself, and not its square, is gamma
# with the shape 3 and the rate 4. Last, $r_1 \sim \operatorname{Beta}(9, 1)$ and
# $r_2 \sim \operatorname{Beta}(4, 2)$.
#
# Set `log_swap` to the natural logarithm of the Metropolis–Hastings ratio, before it is capped at
# one. The tolerance is $10^{-6}$.

# %%
# Set `log_swap`.
# BEGIN SOLUTION
rows = np.concatenate([data.A0, data.A1], axis=2)  # regime, equation, element
squares = np.array([(rows[0, 0] ** 2).sum(), (rows[:, 1] ** 2).sum()])
xi, (r1, r2) = data.xi, data.r
coefficients = (1 - xi**2) @ squares / 2
scales = (-4 * np.log(xi) - 4 * (1 / xi - xi)).sum()
persistence = 5 * np.log(r2 / r1) + np.log((1 - r1) / (1 - r2))

# Each coefficient gives the Jacobian a factor xi, and the inversion 1 / xi^2.
jacobian = (np.array([4, 8]) - 2) @ np.log(xi)
log_swap = coefficients + scales + persistence + jacobian
# END SOLUTION

# %% question="log_swap" points=1 tolerance=1e-6
answer_sheet.store("log_swap", log_swap, shape=())


# BEGIN HIDDEN TESTS
def expected():
    from scipy.stats import beta, gamma, norm

    def swap(x):
        return np.r_[x[:4] * x[12], x[4:12] * x[13], 1 / x[12:14], x[15], x[14]]

    def log_prior(x):
        scales = gamma.logpdf(x[12:14], 3, scale=1 / 4)
        staying = beta.logpdf(x[14:], [9, 4], [1, 2])
        return norm.logpdf(x[:12]).sum() + scales.sum() + staying.sum()

    # The Jacobian comes from numerical derivatives, by a complex step.
    d = simulate(student)
    policy = np.ravel([d.A0[:, 1], d.A1[:, 1]])
    x = np.r_[d.A0[0, 0], d.A1[0, 0], policy, d.xi, d.r]
    J = [swap(x + 1e-20j * step).imag / 1e-20 for step in np.eye(16)]
    return log_prior(swap(x)) - log_prior(x) + np.linalg.slogdet(J)[1]


# END HIDDEN TESTS

# %% [markdown]
# ## Question 5: a rule without zeros (1 point)
#
# The rows of `data.early` and `data.late` are the forecast errors $\varepsilon_t$ of output,
# inflation and the rate, in two eras of 400 months. In both, $B \varepsilon_t = u_t$, with the same
# $B$ and independent shocks $u_t$. Their variances differ between the eras, and $B$ has no zeros.
# Estimate each era's covariance by $\sum_t \varepsilon_t \varepsilon_t' / 400$, and treat both
# estimates as the truth.
#
# The variances tell the shocks apart, and do not name them. Call the *policy shock* the one that
# accounts for the largest share of the variance of the rate's forecast error in the early era.
# Solve its equation for the rate's forecast error. Set `rule` to three numbers: the rate's response
# to output, its response to inflation, and the policy shock's variance in the late era divided by
# that in the early one. The tolerance is $10^{-6}$.

# %%
# Set `rule`.
# BEGIN SOLUTION
early, late = data.early.T @ data.early / 400, data.late.T @ data.late / 400
ratios, vectors = linalg.eigh(late, early)

# These shocks have the variance one in the early era.
B = vectors.T
policy = abs(linalg.inv(B)[2]).argmax()
rule = np.r_[-B[policy, :2] / B[policy, 2], ratios[policy]]
# END SOLUTION

# %% question="rule" points=1 tolerance=1e-6
answer_sheet.store("rule", rule, shape=(3,))


# BEGIN HIDDEN TESTS
def expected():
    # Whiten the early errors, and find the principal axes of the late ones.
    d = simulate(student)
    inverse = np.linalg.inv(np.linalg.qr(d.early)[1])
    B = np.linalg.svd(d.late @ inverse, full_matrices=False)[2] @ inverse.T
    b = B[abs(B @ d.early.T @ d.early[:, 2]).argmax()]
    ratio = ((d.late @ b) ** 2).sum() / ((d.early @ b) ** 2).sum()
    return [-b[0] / b[2], -b[1] / b[2], ratio]


# END HIDDEN TESTS

# %% [markdown]
# ## Question 6: choosing among rules (2 points)
#
# One regime of a TVI-SVAR has 30 months. The columns of `data.errors` are its forecast errors of
# output, inflation, the rate and money, and $B \varepsilon_t = u_t$ again. The third row of $B$ is
# the policy rule. You know the other three rows, which are in `data.rows`, where the third is NaN.
# You also know the policy shock's standard deviation in each month, `data.policy_sd`. There are
# four candidate rules, in which a one marks a free coefficient.
#
# | rule | output | inflation | rate | money | prior probability |
# |---|---|---|---|---|---|
# | Taylor | 1 | 1 | 1 | 0 | 0.4 |
# | Taylor with money | 1 | 1 | 1 | 1 | 0.1 |
# | inflation only | 0 | 1 | 1 | 0 | 0.3 |
# | money only | 0 | 0 | 1 | 1 | 0.2 |
#
# Given the rule, its free coefficients are independent normals with the mean zero, and with no
# restriction on their signs. Unlike the lecture's, their variances differ: 0.25 on output, 1 on
# inflation, 4 on the rate, and 0.1 on money.
#
# Set `log_rules` to the natural logarithms of the four rules' posterior probabilities, in the
# table's order, with the third row integrated out. The tolerance is $10^{-6}$.

# %%
# Set `log_rules`.
# BEGIN SOLUTION
patterns = np.array(
    [[1, 1, 1, 0], [1, 1, 1, 1], [0, 1, 1, 0], [0, 0, 1, 1]], bool
)
variances = np.array([0.25, 1, 4, 0.1])
scaled = data.errors / data.policy_sd[:, None]
S = np.diag(1 / variances) + scaled.T @ scaled

# The cofactors of the third row are at right angles to the other rows.
w = linalg.null_space(data.rows[[0, 1, 3]])[:, 0]
logs = np.log([0.4, 0.1, 0.3, 0.2])
for k, free in enumerate(patterns):
    S_k = S[np.ix_(free, free)]
    logs[k] += 30 / 2 * np.log(w[free] @ linalg.solve(S_k, w[free]))
    logs[k] -= (np.linalg.slogdet(S_k)[1] + np.log(variances[free]).sum()) / 2
log_rules = special.log_softmax(logs)
# END SOLUTION

# %% question="log_rules" points=2 tolerance=1e-6
answer_sheet.store("log_rules", log_rules, shape=(4,))


# BEGIN HIDDEN TESTS
def expected():
    from scipy.special import log_softmax, roots_hermitenorm

    # The determinant's 30th power is a polynomial in the row, so Gaussian
    # quadrature with 16 nodes a coefficient integrates it exactly.
    d, (nodes, weights), logs = simulate(student), roots_hermitenorm(16), []
    for free in ([0, 1, 2], [0, 1, 2, 3], [1, 2], [2, 3]):
        sd = np.sqrt([0.25, 1, 4, 0.1])[free]
        Z = d.errors[:, free] * sd / d.policy_sd[:, None]
        root = np.linalg.cholesky(np.linalg.inv(np.eye(len(sd)) + Z.T @ Z))
        at = np.indices([16] * len(sd)).reshape(len(sd), -1).T
        B = np.tile(np.nan_to_num(d.rows), (len(at), 1, 1))
        B[:, 2, free] = nodes[at] @ root.T * sd
        mean = np.average(
            np.linalg.det(B) ** 30, weights=weights[at].prod(axis=1)
        )
        logs.append(np.log(mean * np.linalg.det(root)))
    return log_softmax(np.log([0.4, 0.1, 0.3, 0.2]) + logs)


# END HIDDEN TESTS
