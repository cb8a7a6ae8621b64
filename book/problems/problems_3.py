# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Problem set 3: checking samplers, and instruments
#
# A colleague wants to measure the effects of monetary policy with an instrument. You first check
# her samplers, in cases small enough for exact answers, and then ask what her instrument is worth.
# The set follows the primer on [checking a sampler](../primers/checking.ipynb) and the lecture on
# the [proxy SVAR](../../chapters/proxy_var/main.ipynb), and uses their notation. Its six questions
# are worth 10 points. Allow about three hours.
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
from types import SimpleNamespace

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
from scipy import integrate, linalg, stats

from monpol.compendium import AnswerSheet


# %%
def simulate(student):
    """The data and the known parameters of one student's economy."""
    if not student.strip():
        raise ValueError(
            "Put your id between the quotes in the first code cell, "
            "and run that cell again."
        )
    rng = np.random.default_rng([3, *student.strip().lower().encode()])

    modes, spreads = rng.uniform(
        [[-1, 0.3], [0.2, 0.1]], [[-0.3, 1], [0.5, 0.3]]
    )
    lag_mass = rng.uniform(
        [2, 4, 2, 0.3, 0.3, 2, 2, 1], [4, 8, 4, 1, 1, 5, 4, 2]
    )
    test_shock, test_sd = rng.normal(0, 0.5, 6), rng.uniform(0.5, 0.9)

    shock, sigma_m = rng.standard_normal(80), rng.uniform(0.4, 0.8)
    sigma_w = rng.uniform(0.08, 0.2)
    weak = rng.uniform(0.05, 0.3) * shock + rng.normal(0, 0.5, 80)
    beta = rng.standard_normal() + rng.normal(0, sigma_w, 80).cumsum()
    drifting = beta * shock + rng.normal(0, sigma_m, 80)
    strike = rng.integers(20, 50)
    drifting[strike : strike + 12] = np.nan

    L = rng.uniform([[0.5, 0], [-0.3, 0.6]], [[1, 0], [0.5, 1]])
    angle, relevance, noise = rng.uniform([-0.8, 0.6, 0.4], [0.3, 1.2, 0.8])
    whitened = rng.standard_normal((60, 2))
    policy = whitened @ [np.cos(angle), np.sin(angle)]
    m = relevance * policy + rng.normal(0, noise, 60)

    return SimpleNamespace(
        modes=modes,
        spreads=spreads,
        lag_mass=lag_mass / lag_mass.sum(),
        test_shock=test_shock,
        test_sd=test_sd,
        shock=shock,
        weak=weak,
        drifting=drifting,
        sigma_m=sigma_m,
        sigma_w=sigma_w,
        u=whitened @ L.T,
        omega=L @ L.T,
        m=m,
    )


# %%
data = simulate(student)
answer_sheet = AnswerSheet("problems_3", student)

series = pd.DataFrame({"policy shock": data.shock, "instrument": data.drifting})
series.plot(xlabel="month", style=["-", ".--"])
plt.show()

# %% [markdown]
# ## Question 1: chains that never meet (1 point)
#
# Your colleague's posterior for the effect of policy on output has two modes. Their means are
# `data.modes`, and their standard deviations `data.spreads`. She runs four chains of equal length.
# Three stay in the first mode for ever, and one in the second, and each explores its own mode well.
# She hopes that a longer run will bring R-hat down.
#
# Cut each chain in half, and use the primer's $W$, $B$ and $\hat R = \sqrt{V / W}$ on the draws
# themselves, without normal scores or distances from the median. Set `r_hat` to the number that
# $\hat R$ approaches as the chains grow without end. The tolerance is $10^{-6}$.

# %%
# Set `r_hat`.
# BEGIN SOLUTION
# Eight sequences, each of whose means and variances tends to its mode's.
within = np.repeat(data.spreads**2, [6, 2]).mean()
between = np.repeat(data.modes, [6, 2]).var(ddof=1)
r_hat = np.sqrt(1 + between / within)
# END SOLUTION

# %% question="r_hat" points=1 tolerance=1e-6
answer_sheet.store("r_hat", r_hat, shape=())


# BEGIN HIDDEN TESTS
def expected():
    # Twelve of the 28 pairs of sequences lie in different modes.
    d = simulate(student)
    between = 12 / 28 * (d.modes[0] - d.modes[1]) ** 2 / 2
    return np.sqrt(1 + between / (d.spreads**2 @ [0.75, 0.25]))


# END HIDDEN TESTS

# %% [markdown]
# ## Question 2: what is a draw worth? (1 point)
#
# The posterior probabilities of the lag lengths $p = 1, \dots, 8$ are `data.lag_mass`. Her
# Metropolis sampler proposes $p - d$ or $p + d$, with the probability 1/2 each, and accepts by the
# usual rule. A proposal outside $1, \dots, 8$ is rejected. After a rejection the chain repeats its
# value, and that counts as a draw.
#
# Compare two samplers. In the first, $d = 1$. In the second, $d$ is drawn anew in each iteration,
# uniformly from 1, 2, 3 and 4. Each is a Markov chain whose transition matrix you can write down,
# so its autocorrelations $\rho_k$ need no simulation. Set `inefficiency` to the two samplers'
# inefficiency factors $1 + 2 \sum_{k=1}^\infty \rho_k$ for the draws of $p$, when the chain starts
# from the posterior. The tolerance is $10^{-4}$.

# %%
# Set `inefficiency`.
# BEGIN SOLUTION
mass, lags = data.lag_mass, np.arange(1, 9)
centred, distance = lags - mass @ lags, abs(lags[:, None] - lags)
inefficiency = []
for longest in (1, 4):
    proposal = ((distance > 0) & (distance <= longest)) / (2 * longest)
    Q = proposal * np.minimum(1, mass / mass[:, None])
    Q += np.diag(1 - Q.sum(axis=1))
    # The sum of Q^k times the centred values, from k = 0, is a geometric one.
    total = linalg.solve(np.eye(8) - Q + mass, centred)
    inefficiency.append(2 * (mass * centred) @ total / (mass @ centred**2) - 1)
# END SOLUTION

# %% question="inefficiency" points=1 tolerance=1e-4
answer_sheet.store("inefficiency", inefficiency, shape=(2,))


# BEGIN HIDDEN TESTS
def expected():
    # A reversible chain is a sum of uncorrelated autoregressions.
    mass, right = simulate(student).lag_mass, []
    for steps in ([1], [1, 2, 3, 4]):
        moves = sum(np.eye(8, k=d) + np.eye(8, k=-d) for d in steps)
        flow = moves * np.minimum.outer(mass, mass) / (2 * len(steps))
        flow += np.diag(mass - flow.sum(axis=1))
        roots, vectors = np.linalg.eigh(flow / np.sqrt(np.outer(mass, mass)))
        weights = ((np.sqrt(mass) * np.arange(8)) @ vectors[:, :-1]) ** 2
        factors = (1 + roots[:-1]) / (1 - roots[:-1])
        right.append(np.average(factors, weights=weights))
    return right


# END HIDDEN TESTS

# %% [markdown]
# ## Question 3: will the joint-distribution test see it? (2 points)
#
# In this question and the next two, the policy shocks $\varepsilon_t$ are known. An instrument with
# a constant relevance $\beta$ measures them with noise:
#
# $$
# m_t = \beta\, \varepsilon_t + \sigma_m v_t, \qquad v_t \sim N(0, 1).
# $$ (problems-3-instrument)
#
# Your colleague tests her draw of $\beta$ on six fixed shocks, `data.test_shock`, with the prior
# $\beta \sim N(0, 1)$ and a known $\sigma_m$, `data.test_sd`. Her program has a slip. It has
# $\sigma_m$ wherever the full conditional has $\sigma_m^2$, and so draws
#
# $$
# \beta \sim N\Bigl(\frac{U}{\sigma_m} \sum_t m_t \varepsilon_t,\ U\Bigr), \qquad
# U^{-1} = 1 + \frac{1}{\sigma_m} \sum_t \varepsilon_t^2 .
# $$ (problems-3-slip)
#
# Each chain of her test draws $\beta_0$ from the prior. In round $j$ it simulates six new $m_t$
# correctly, given $\beta_{j-1}$, and then draws $\beta_j$ with her program. She runs $C = 10{,}000$
# independent chains, and computes the primer's statistic $z$ for $g(\beta) = \beta^2$.
#
# Find the exact distribution of $\beta_j$. Set `geweke` to an array of shape (2, 5), with a column
# for each of the rounds $j = 1, \dots, 5$. Its first row is $E(\beta_j^2)$. Its second is the
# value, with its sign, that $z$ takes if the sample mean and the sample standard deviation of
# $\beta_j^2$ equal their population values. The tolerance is $10^{-6}$.

# %%
# Set `geweke`.
# BEGIN SOLUTION
# A round is one step of a normal autoregression in beta.
squares = data.test_shock @ data.test_shock
U = 1 / (1 + squares / data.test_sd)
slope, noise = U * squares / data.test_sd, U + U**2 * squares
variances = [1.0]
for _ in range(5):
    variances.append(slope**2 * variances[-1] + noise)

# The square of a normal with the variance v has the variance 2 v^2.
v = np.array(variances[1:])
geweke = np.array([v, (v - 1) / (np.sqrt(2) * v / 100)])
# END SOLUTION

# %% question="geweke" points=2 tolerance=1e-6
answer_sheet.store("geweke", geweke, shape=(2, 5))


# BEGIN HIDDEN TESTS
def expected():
    from scipy.stats import chi2

    # Follow beta's loadings on all 36 standard normals that a chain draws.
    d, normals = simulate(student), np.eye(36)
    beta, right = normals[0], []
    U = d.test_sd / (d.test_sd + (d.test_shock**2).sum())
    for fresh in np.split(normals[1:], 5):
        m = np.outer(d.test_shock, beta) + d.test_sd * fresh[:6]
        beta = U / d.test_sd * d.test_shock @ m + np.sqrt(U) * fresh[6]
        square = chi2(1, scale=beta @ beta)
        right.append([square.mean(), 100 * (square.mean() - 1) / square.std()])
    return np.transpose(right)


# END HIDDEN TESTS

# %% [markdown]
# ## Question 4: is the instrument relevant at all? (1 point)
#
# The shocks of 80 months are `data.shock`, and her first candidate for an instrument is
# `data.weak`. Its relevance is constant, as in Question 3, but now $\sigma_m^2$ is unknown. Its
# prior is $IG(1, 0.1)$, with a density proportional to $\sigma_m^{-4} e^{-0.1 / \sigma_m^2}$. In
# one model $\beta = 0$. In the other $\beta \sim N(0, \tau^2)$, independently of $\sigma_m^2$.
#
# Set `log_bayes` to the natural logarithm of the Bayes factor *in favour of* $\beta = 0$, for
# $\tau = 0.1$, 1 and 10, in that order. One of the two integrals has a closed form, and the other
# needs numerical integration. The tolerance is $10^{-4}$.


# %%
# Set `log_bayes`.
# BEGIN SOLUTION
def ratio(beta, tau):
    """The prior times the likelihood ratio, with sigma_m integrated out."""
    residuals = data.weak - beta * data.shock
    scales = (0.2 + residuals @ residuals) / (0.2 + data.weak @ data.weak)
    return stats.norm.pdf(beta, 0, tau) * scales ** -(1 + 80 / 2)


log_bayes = [
    -np.log(integrate.quad(ratio, -2, 2, args=(tau,), points=[0, 0.3])[0])
    for tau in (0.1, 1, 10)
]
# END SOLUTION

# %% question="log_bayes" points=1 tolerance=1e-4
answer_sheet.store("log_bayes", log_bayes, shape=(3,))


# BEGIN HIDDEN TESTS
def expected():
    from scipy.special import logsumexp
    from scipy.stats import invgamma, norm

    # Integrate beta out first, and then the log variance on a grid.
    d, variance, logs = simulate(student), np.geomspace(0.01, 10, 1000), []
    for tau in (0, 0.1, 1, 10):
        roots, vectors = np.linalg.eigh(tau**2 * np.outer(d.shock, d.shock))
        sd = np.sqrt(roots + variance[:, None])
        fit = norm.logpdf(d.weak @ vectors, 0, sd).sum(axis=1)
        prior = invgamma.logpdf(variance, 1, scale=0.1) + np.log(variance)
        logs.append(logsumexp(fit + prior))
    return logs[0] - np.array(logs[1:])


# END HIDDEN TESTS

# %% [markdown]
# ## Question 5: when is the instrument reliable? (2 points)
#
# Her second candidate, `data.drifting`, measures the same 80 shocks. Its relevance is a random
# walk:
#
# $$
# m_t = \beta_t\, \varepsilon_t + \sigma_m v_t, \qquad \beta_t = \beta_{t-1} + \sigma_w w_t,
# \qquad v_t, w_t \sim N(0, 1).
# $$ (problems-3-walk)
#
# The walk starts from $\beta_0 \sim N(0, 1)$, one month before the first observation. You know
# `data.sigma_m` and `data.sigma_w`. The futures market was closed for twelve months, in which the
# instrument is NaN while its relevance went on changing.
#
# Set `reliability` to the posterior mean of $\rho_t = \beta_t^2 / (\beta_t^2 + \sigma_m^2)$ in each
# of the months $t = 1, \dots, 80$, given all the observed data. It is not the reliability at the
# posterior mean of $\beta_t$. The tolerance is $10^{-4}$, so integrate numerically and do not
# simulate.

# %%
# Set `reliability`.
# BEGIN SOLUTION
b, V = np.zeros(81), np.ones(81)  # from month 0
noise, step = data.sigma_m**2, data.sigma_w**2
for t, (m, e) in enumerate(zip(data.drifting, data.shock, strict=True), 1):
    b[t], V[t] = b[t - 1], V[t - 1] + step
    if not np.isnan(m):
        V[t] *= noise / (V[t] * e**2 + noise)
        b[t] += V[t] * e / noise * (m - b[t] * e)

# The moments of the backward draw give the smoothed ones.
for t in reversed(range(80)):
    J = V[t] / (V[t] + step)
    b[t], V[t] = b[t] + J * (b[t + 1] - b[t]), J * step + J**2 * V[t + 1]

z = np.linspace(-8, 8, 801)
beta = b[1:, None] + np.sqrt(V[1:, None]) * z
reliability = np.average(beta**2 / (beta**2 + noise), 1, stats.norm.pdf(z))
# END SOLUTION

# %% question="reliability" points=2 tolerance=1e-4
answer_sheet.store("reliability", reliability, shape=(80,))


# BEGIN HIDDEN TESTS
def expected():
    from scipy.special import voigt_profile

    d, t = simulate(student), np.arange(1, 81)
    seen = np.isfinite(d.drifting)
    C, Z = 1 + d.sigma_w**2 * np.minimum.outer(t, t), np.diag(d.shock)[seen]
    K = np.linalg.solve(Z @ C @ Z.T + d.sigma_m**2 * np.eye(68), Z @ C).T
    mean, sd = K @ d.drifting[seen], np.sqrt(np.diag(C - K @ Z @ C))
    # One less the reliability is a Cauchy density, up to a factor.
    return 1 - np.pi * d.sigma_m * voigt_profile(mean, sd, d.sigma_m)


# END HIDDEN TESTS

# %% [markdown]
# ## Question 6: a small proxy SVAR (3 points)
#
# Now the shock is unknown. In another sample of 60 months, the columns of `data.u` are the forecast
# errors of the interest rate and of output. You know their covariance $\Omega$, `data.omega`, whose
# lower Cholesky factor is $L$. The instrument is `data.m`, and
#
# $$
# \varepsilon_t = q' L^{-1} u_t, \qquad q = (\cos \varphi, \sin \varphi)', \qquad
# m_t = \beta\, \varepsilon_t + \sigma_m v_t .
# $$ (problems-3-proxy)
#
# The priors are independent: $\varphi$ is uniform on the circle, $\beta \sim N(0, 1)$, and
# $\sigma_m^2 \sim IG(1, 0.1)$. Write a sampler that draws $\beta$ and $\sigma_m^2$ from their full
# conditionals, and moves $\varphi$ by a random-walk Metropolis step whose proposal has the standard
# deviation 0.25. Keep 40,000 iterations after a burn-in of 500. In each kept draw, normalise the
# signs of $q$ and $\beta$ together, so that the shock raises the rate on impact.
#
# Set `proxy` to an array of shape (2, 4). Its rows are the posterior means and the posterior
# standard deviations. Its columns are the shock's impact on the rate and on output, which are the
# elements of $L q$, then $\beta$, and then the reliability $\beta^2 / (\beta^2 + \sigma_m^2)$. The
# tolerance is 0.012 in the column of output, and 0.006 in the other three.

# %%
# Set `proxy`.
# BEGIN SOLUTION
rng = np.random.default_rng(3)
L = np.linalg.cholesky(data.omega)
whitened = linalg.solve(L, data.u.T).T


def shocks(angle):
    return whitened @ [np.cos(angle), np.sin(angle)]


angle, variance, chain = 0.0, 1.0, []
e = shocks(angle)
for _ in range(40_500):
    U = 1 / (1 + e @ e / variance)
    beta = rng.normal(U * (e @ data.m) / variance, U**0.5)
    old = data.m - beta * e
    variance = (0.1 + old @ old / 2) / rng.gamma(1 + 60 / 2)

    proposal = rng.normal(angle, 0.25)
    candidate = shocks(proposal)
    new = data.m - beta * candidate
    if np.log(rng.random()) < (old @ old - new @ new) / (2 * variance):
        angle, e = proposal, candidate
    chain.append((angle, beta, variance))

angle, beta, variance = np.array(chain[500:]).T
impact = L @ [np.cos(angle), np.sin(angle)]
sign = np.sign(impact[0])
kept = np.array([*(sign * impact), sign * beta, beta**2 / (beta**2 + variance)])
proxy = np.array([kept.mean(axis=1), kept.std(axis=1)])
# END SOLUTION

# %% question="proxy" points=3 tolerance=[0.006, 0.012, 0.006, 0.006]
answer_sheet.store("proxy", proxy, shape=(2, 4))


# BEGIN HIDDEN TESTS
def expected():
    from scipy.special import softmax

    # A grid in the angle, beta and the log variance, over the half circle on
    # which the rate rises.
    d = simulate(student)
    L = np.linalg.cholesky(d.omega)
    angle = np.pi * ((np.arange(150) + 0.5) / 150 - 0.5)
    q = np.array([np.cos(angle), np.sin(angle)])
    e = d.u @ np.linalg.inv(L).T @ q
    beta = np.linspace(-2.5, 2.5, 161)[:, None]
    variance = np.geomspace(0.02, 4, 40)[:, None, None]
    squares = d.m @ d.m - 2 * beta * (d.m @ e) + beta**2 * (e**2).sum(axis=0)
    logs = -31 * np.log(variance) - (0.1 + squares / 2) / variance - beta**2 / 2
    mass, values = (
        softmax(logs),
        [*(L @ q), beta, beta**2 / (beta**2 + variance)],
    )
    first, second = ([(mass * x**k).sum() for x in values] for k in (1, 2))
    return [first, np.sqrt(second - np.square(first))]


# END HIDDEN TESTS
