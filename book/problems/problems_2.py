# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Problem set 2: regimes and state-space models
#
# Much of what a central bank wants to know is never observed: whether the economy is in recession,
# where inflation is heading, and how large today's shocks are. In this set you infer each of them.
# It follows the primers on [regimes](../primers/regimes.ipynb) and [state-space
# models](../primers/volatility.ipynb), and uses their notation. Its six questions are worth 10
# points. Allow about three hours.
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
from scipy import linalg, stats

from monpol.compendium import AnswerSheet


# %%
def simulate(student):
    """The data and the known parameters of one student's economy."""
    if not student.strip():
        raise ValueError(
            "Put your id between the quotes in the first code cell, "
            "and run that cell again."
        )
    rng = np.random.default_rng([2, *student.strip().lower().encode()])

    means = rng.uniform([-2, 1.5, 4], [-0.5, 2.5, 5.5])
    sds = rng.uniform([1.8, 1, 1.2], [2.5, 1.5, 2])
    Q = rng.uniform(0.04, 0.15, (3, 3)) * (1 - np.eye(3))
    Q += np.diag(1 - Q.sum(axis=1))
    s = [rng.choice(3, p=np.linalg.matrix_power(Q, 1000)[0])]
    for _ in range(59):
        s.append(rng.choice(3, p=Q[s[-1]]))
    growth = rng.normal(means[s], sds[s])

    alpha = rng.uniform([[4, 2], [2, 4]], [[9, 3], [3, 9]])
    stance = 1 + (rng.integers(2) + (rng.random(20) < 0.2).cumsum()) % 2

    phi, sigma_w, sigma_c = rng.uniform([0.4, 0.2, 0.5], [0.8, 0.4, 1])
    gap = [rng.normal(0, sigma_c / np.sqrt(1 - phi**2))]
    for _ in range(59):
        gap.append(rng.normal(phi * gap[-1], sigma_c))
    steps = np.r_[rng.normal(3, 2), rng.normal(0, sigma_w, 59)]
    inflation = steps.cumsum() + gap
    inflation[rng.choice(np.arange(1, 59), 8, replace=False)] = np.nan

    x, drift = rng.normal(0, 1.5, 60), rng.uniform(0.02, 0.15)
    response = np.r_[rng.normal(1.5, 0.5), rng.normal(0, drift, 59)].cumsum()
    rate = rng.normal(2, 1) + response * x + rng.normal(0, 0.5, 60)

    level, rho, sigma_h = rng.uniform([-2, 0.8, 0.3], [1, 0.95, 0.45])
    h = [rng.normal(level, sigma_h / np.sqrt(1 - rho**2))]
    for _ in range(29):
        h.append(rng.normal(level + rho * (h[-1] - level), sigma_h))
    v = np.exp(np.array(h) / 2) * rng.standard_normal(30)

    return SimpleNamespace(
        growth=growth,
        means=means,
        sds=sds,
        Q=Q,
        alpha=alpha,
        stance=stance,
        inflation=inflation,
        phi=phi,
        sigma_w=sigma_w,
        sigma_c=sigma_c,
        x=x,
        rate=rate,
        v=v,
        level=level,
        rho=rho,
        sigma_h=sigma_h,
    )


# %%
data = simulate(student)
answer_sheet = AnswerSheet("problems_2", student)

series = pd.DataFrame({"growth": data.growth, "inflation": data.inflation})
series.plot(xlabel="quarter", ylabel="percent a year", style=["-", ".--"])
plt.show()

# %% [markdown]
# ## Question 1: the likelihood of a business cycle (1 point)
#
# The economy is in recession, in normal times or in a boom, which are the regimes 1, 2 and 3. Its
# growth in $T = 60$ quarters is `data.growth`, and
#
# $$
# y_t \mid s_t = j \ \sim\ N(\mu_j, \sigma_j^2), \qquad q_{ij} = \Pr(s_t = j \mid s_{t-1} = i).
# $$ (problems-2-cycle)
#
# You know the means `data.means`, the standard deviations `data.sds` and the transition matrix
# `data.Q`, whose rows sum to one. The economy is much older than the sample, so $s_1$ follows the
# chain's long-run, or *stationary*, distribution, which one more transition leaves unchanged.
#
# Set `log_likelihood` to the number $\log p(y_1, \dots, y_T)$, with all its constants. Logarithms
# are natural throughout this set. The tolerance is $10^{-6}$.

# %%
# Set `log_likelihood`.
# BEGIN SOLUTION
# The stationary probabilities p solve p Q = p, and sum to one.
predicted = linalg.solve((np.eye(3) - data.Q + 1).T, np.ones(3))
log_likelihood = 0.0
for f in stats.norm.pdf(data.growth[:, None], data.means, data.sds):
    log_likelihood += np.log(predicted @ f)
    predicted = (predicted * f / (predicted @ f)) @ data.Q
# END SOLUTION

# %% question="log_likelihood" points=1 tolerance=1e-6
answer_sheet.store("log_likelihood", log_likelihood, shape=())


# BEGIN HIDDEN TESTS
def expected():
    from statsmodels.tsa.regime_switching import markov_regression

    d = simulate(student)
    model = markov_regression.MarkovRegression(
        d.growth, 3, switching_variance=True
    )
    return model.loglike(np.r_[d.Q.T[:2].ravel(), d.means, d.sds**2])


# END HIDDEN TESTS

# %% [markdown]
# ## Question 2: how many recessions were there? (2 points)
#
# Keep the model and the start of Question 1. A *recession* is an unbroken spell of one or more
# quarters in regime 1. A spell that is under way in the first or the last quarter counts as one.
# Let $N$ be the number of recessions in the sample. The smoothed probabilities do not give its
# distribution, since the regimes of different dates are dependent.
#
# Set `recessions` to the 31 probabilities $\Pr(N = k \mid y_1, \dots, y_T)$, for
# $k = 0, \dots, 30$. The tolerance is $10^{-6}$, which is too fine for simulation. Think of what
# else a filter could carry in its state.

# %%
# Set `recessions`.
# BEGIN SOLUTION
# Filter the pair of the count so far (rows) and the regime (columns).
start = linalg.solve((np.eye(3) - data.Q + 1).T, np.ones(3))
predicted = np.zeros((31, 3))
predicted[1, 0], predicted[0, 1:] = start[0], start[1:]
for f in stats.norm.pdf(data.growth[:, None], data.means, data.sds):
    filtered = predicted * f / (predicted * f).sum()
    predicted = filtered @ data.Q
    # A move into regime 1 from another regime raises the count.
    predicted[:, 0] = filtered[:, 0] * data.Q[0, 0]
    predicted[1:, 0] += filtered[:-1, 1:] @ data.Q[1:, 0]
recessions = filtered.sum(axis=1)
# END SOLUTION

# %% question="recessions" points=2 tolerance=1e-6
answer_sheet.store("recessions", recessions, shape=(31,))


# BEGIN HIDDEN TESTS
def expected():
    from scipy.stats import norm

    # Invert the generating function E(z^N), from the roots of unity.
    d = simulate(student)
    f = norm.pdf(d.growth[:, None], d.means, d.sds)
    start, values = np.linalg.matrix_power(d.Q, 1000)[0], []
    for z in np.exp(2j * np.pi * np.arange(31) / 31):
        marked = d.Q * np.array([[1, 1, 1], [z, 1, 1], [z, 1, 1]])
        later = np.ones(3)
        for densities in f[:0:-1]:
            later = marked @ (densities * later)
        values.append((start * [z, 1, 1] * f[0]) @ later)
    return np.fft.fft(values).real / (31 * values[0].real)


# END HIDDEN TESTS

# %% [markdown]
# ## Question 3: hawks and doves (1 point)
#
# A historian has read 20 years of the bank's minutes, and labelled each year as hawkish (1) or
# dovish (2). Her labels, `data.stance`, are the history of a Markov chain with two regimes. The
# rows of its transition matrix have independent Dirichlet priors, whose parameters $\alpha_{ij}$
# are in `data.alpha`. So $q_{11} \sim \operatorname{Beta}(\alpha_{11}, \alpha_{12})$ and
# $q_{22} \sim \operatorname{Beta}(\alpha_{22}, \alpha_{21})$.
#
# The first year's regime comes from this chain's stationary distribution. It therefore says
# something about the transition matrix, and the posterior is not the primer's pair of beta
# distributions. Set `staying` to the posterior means of $q_{11}$ and $q_{22}$, by numerical
# integration. The tolerance is $10^{-5}$.

# %%
# Set `staying`.
# BEGIN SOLUTION
s = data.stance - 1
a = data.alpha + np.bincount(2 * s[:-1] + s[1:], minlength=4).reshape(2, 2)
grid = (np.arange(1500) + 0.5) / 1500
q11, q22 = grid[:, None], grid[None, :]
mass = stats.beta.pdf(q11, *a[0]) * stats.beta.pdf(q22, *a[1, ::-1])
mass *= [1 - q22, 1 - q11][s[0]] / (2 - q11 - q22)
staying = np.array([(q11 * mass).sum(), (q22 * mass).sum()]) / mass.sum()
# END SOLUTION

# %% question="staying" points=1 tolerance=1e-5
answer_sheet.store("staying", staying, shape=(2,))


# BEGIN HIDDEN TESTS
def expected():
    from scipy.special import roots_sh_jacobi

    # Gaussian quadrature for the priors, on the history's probability.
    d = simulate(student)
    (a, b), (c, e) = d.alpha
    x, wx = roots_sh_jacobi(80, a + b - 1, a)
    y, wy = roots_sh_jacobi(80, c + e - 1, e)
    x, y = np.meshgrid(x, y, indexing="ij")
    Q, s = np.array([[x, 1 - x], [1 - y, y]]), d.stance - 1
    first = Q[1 - s[0], s[0]] / (Q[0, 1] + Q[1, 0])
    mass = np.outer(wx, wy) * first * Q[s[:-1], s[1:]].prod(axis=0)
    return [np.average(q, weights=mass) for q in (x, y)]


# END HIDDEN TESTS

# %% [markdown]
# ## Question 4: how far has trend inflation moved? (2 points)
#
# Inflation, `data.inflation`, is the sum of a trend and a persistent gap, with no other noise:
#
# $$
# \begin{aligned}
# y_t &= \tau_t + c_t, \\
# \tau_t &= \tau_{t-1} + w_t, & w_t &\sim N(0, \sigma_w^2), \\
# c_t &= \phi\, c_{t-1} + e_t, & e_t &\sim N(0, \sigma_c^2).
# \end{aligned}
# $$ (problems-2-trend)
#
# You know `data.phi`, `data.sigma_w` and `data.sigma_c`. At the first date, before $y_1$ is seen,
# $\tau_1 \sim N(3, 2^2)$ and $c_1 \sim N(0, \sigma_c^2 / (1 - \phi^2))$. These two and all the
# later shocks are independent. Eight of the 60 quarters were lost at random, and are NaN. The
# economy went on in those quarters.
#
# Set `trend_change` to the mean and the standard deviation of $\tau_{60} - \tau_1$, given all the
# observed data. Remember that the two ends of the trend are correlated. The tolerance is $10^{-6}$.

# %%
# Set `trend_change`.
# BEGIN SOLUTION
# The state is the trend, the gap, and a copy of the first trend.
F, Z = np.diag([1, data.phi, 1]), np.array([1, 1, 0])
W = np.diag([data.sigma_w**2, data.sigma_c**2, 0])
m = np.array([3.0, 0, 3])
P = np.array([[4, 0, 4], [0, W[1, 1] / (1 - data.phi**2), 0], [4, 0, 4]])
for t, y in enumerate(data.inflation):
    if t > 0:
        m, P = F @ m, F @ P @ F.T + W
    if not np.isnan(y):
        K = P @ Z / (Z @ P @ Z)
        m, P = m + K * (y - Z @ m), P - np.outer(K, Z @ P)
contrast = np.array([1, 0, -1])
trend_change = np.array([contrast @ m, np.sqrt(contrast @ P @ contrast)])
# END SOLUTION

# %% question="trend_change" points=2 tolerance=1e-6
answer_sheet.store("trend_change", trend_change, shape=(2,))


# BEGIN HIDDEN TESTS
def expected():
    # Regress the change on all the observations at once.
    d = simulate(student)
    t = np.flatnonzero(np.isfinite(d.inflation))
    gap = d.sigma_c**2 / (1 - d.phi**2) * d.phi ** abs(t[:, None] - t)
    C = 4 + d.sigma_w**2 * np.minimum.outer(t, t) + gap
    slopes = np.linalg.solve(C, d.sigma_w**2 * t)
    sd = d.sigma_w * np.sqrt(59 - slopes @ t)
    return [slopes @ (d.inflation[t] - 3), sd]


# END HIDDEN TESTS

# %% [markdown]
# ## Question 5: has the rule drifted? (1 point)
#
# In another sample of 60 quarters, the bank sets its rate $i_t$, `data.rate`, in response to the
# gap $x_t$ between inflation and its target, `data.x`:
#
# $$
# \begin{aligned}
# i_t &= c + \beta_t x_t + v_t, & v_t &\sim N(0, 0.5^2), \\
# \beta_t &= \beta_{t-1} + w_t, & w_t &\sim N(0, \omega^2).
# \end{aligned}
# $$ (problems-2-rule)
#
# Take the $x_t$ as given. The intercept is constant and unknown, with the prior $c \sim N(2, 1)$.
# At the first date, before $i_1$ is seen, $\beta_1 \sim N(1.5, 0.5^2)$. These two and all the
# shocks are independent. The size $\omega$ of the steps is 0, 0.03, 0.1 or 0.3, with the prior
# probabilities 0.4, 0.3, 0.2 and 0.1.
#
# Set `log_drift` to the logarithms of the four posterior probabilities, in that order, with $c$ and
# the path of $\beta_t$ integrated out. The tolerance is $10^{-6}$.

# %%
# Set `log_drift`.
# BEGIN SOLUTION
logs = np.log([0.4, 0.3, 0.2, 0.1])
for k, omega in enumerate([0, 0.03, 0.1, 0.3]):
    m, P = np.array([2, 1.5]), np.diag([1, 0.25])
    for rate, x in zip(data.rate, data.x, strict=True):
        Z = np.array([1, x])
        eta, S = rate - Z @ m, Z @ P @ Z + 0.25
        logs[k] -= (np.log(S) + eta**2 / S) / 2
        K = P @ Z / S
        m, P = m + K * eta, P - np.outer(K, Z @ P) + np.diag([0, omega**2])
log_drift = logs - np.logaddexp.reduce(logs)
# END SOLUTION

# %% question="log_drift" points=1 tolerance=1e-6
answer_sheet.store("log_drift", log_drift, shape=(4,))


# BEGIN HIDDEN TESTS
def expected():
    from scipy.special import log_softmax
    from scipy.stats import multivariate_normal

    d, t, logs = simulate(student), np.arange(60), []
    for omega in (0, 0.03, 0.1, 0.3):
        path = 0.25 + omega**2 * np.minimum.outer(t, t)
        C = 1 + np.outer(d.x, d.x) * path + 0.25 * np.eye(60)
        logs.append(multivariate_normal.logpdf(d.rate, 2 + 1.5 * d.x, C))
    return log_softmax(np.log([0.4, 0.3, 0.2, 0.1]) + logs)


# END HIDDEN TESTS

# %% [markdown]
# ## Question 6: volatility that returns to normal (3 points)
#
# The bank's last 30 policy surprises are `data.v`. Turbulent spells pass, so their log variance is
# no random walk, and returns to a level $\bar h$:
#
# $$
# \begin{aligned}
# v_t &= e^{h_t / 2} \varepsilon_t, & \varepsilon_t &\sim N(0, 1), \\
# h_t - \bar h &= \rho\, (h_{t-1} - \bar h) + \zeta_t, & \zeta_t &\sim N(0, \sigma_h^2).
# \end{aligned}
# $$ (problems-2-volatility)
#
# You know $\bar h$, which is `data.level`, and also `data.rho` and `data.sigma_h`. The path starts
# from $h_1 \sim N(\bar h,\ \sigma_h^2 / (1 - \rho^2))$.
#
# Write a Gibbs sampler that alternates between the mixture's indicators and the whole path. Use the
# ten components that the [primer on state-space models](../primers/volatility.ipynb) lists, and add
# no offset to $v_t^2$. Accept or reject each new path by the primer's Metropolis correction, since
# the mixture alone can miss the tolerance when some $v_t$ is near zero. Keep 20,000 iterations
# after a burn-in of 200. Set `volatility` to an array of shape (2, 30), whose rows are the
# posterior means and the posterior standard deviations of $h_1, \dots, h_{30}$. The tolerance is
# 0.07 for the means, and 0.04 for the standard deviations. A call of `rng.choice` at each date is
# slow: compare one uniform with the cumulative sums instead.

# %%
# Set `volatility`.
# BEGIN SOLUTION
p, mu, V = np.array(
    [
        [0.00609, 1.92677, 0.11265],
        [0.04775, 1.34744, 0.17788],
        [0.13057, 0.73504, 0.26768],
        [0.20674, 0.02266, 0.40611],
        [0.22715, -0.85173, 0.62699],
        [0.18842, -1.97278, 0.98583],
        [0.12047, -3.46788, 1.57469],
        [0.05591, -5.55246, 2.54498],
        [0.01575, -8.68384, 4.16591],
        [0.00115, -14.65000, 7.33342],
    ]
).T

# Work with h less its level. So short a path can be drawn as one normal
# vector, and forward filtering and backward sampling would do as well.
D = np.eye(30) - data.rho * np.eye(30, k=-1)
D[0, 0] = np.sqrt(1 - data.rho**2)
P0 = D.T @ D / data.sigma_h**2
y = np.log(data.v**2) - data.level


def mixture(h):
    """The cumulated components, and the sum of log(f / g)."""
    r = y - h
    terms = p / np.sqrt(V) * np.exp(-((r[:, None] - mu) ** 2) / (2 * V))
    cumulated = terms.cumsum(axis=1)
    return cumulated, ((r - np.exp(r)) / 2 - np.log(cumulated[:, -1])).sum()


rng = np.random.default_rng(2)
h, chain = np.zeros(30), []
cumulated, error = mixture(h)
for _ in range(20_200):
    k = (cumulated < rng.random((30, 1)) * cumulated[:, -1:]).sum(axis=1)

    P = P0 + np.diag(1 / V[k])
    noise = np.linalg.cholesky(P) @ rng.standard_normal(30)
    proposal = np.linalg.solve(P, (y - mu[k]) / V[k] + noise)
    new_cumulated, new_error = mixture(proposal)
    if np.log(rng.random()) < new_error - error:
        h, cumulated, error = proposal, new_cumulated, new_error
    chain.append(h)
kept = data.level + np.array(chain[200:])
volatility = np.array([kept.mean(axis=0), kept.std(axis=0)])
# END SOLUTION

# %% question="volatility" points=3 tolerance=[[0.07], [0.04]]
answer_sheet.store("volatility", volatility, shape=(2, 30))


# BEGIN HIDDEN TESTS
def expected():
    from scipy.stats import norm

    # Filter and smooth on a fine grid, with the exact likelihood.
    d = simulate(student)
    grid = np.linspace(-10, 10, 401)
    h = d.level + grid
    move = norm.pdf(grid, d.rho * grid[:, None], d.sigma_h)
    f = norm.pdf(d.v[:, None], 0, np.exp(h / 2))
    forward, backward = f.copy(), np.ones_like(f)
    forward[0] *= norm.pdf(grid, 0, d.sigma_h / np.sqrt(1 - d.rho**2))
    for t in range(1, 30):
        forward[t] *= forward[t - 1] @ move
        backward[-t - 1] = move @ (f[-t] * backward[-t])
    mass = forward * backward
    mass /= mass.sum(axis=1, keepdims=True)
    return [mass @ h, np.sqrt(mass @ h**2 - (mass @ h) ** 2)]


# END HIDDEN TESTS
