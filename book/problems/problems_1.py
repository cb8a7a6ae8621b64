# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Problem set 1: VARs and identification
#
# You advise the central bank of a small simulated economy. It wants forecasts, and it wants to know
# what its interest rate does. The set follows the primers on [Gibbs
# sampling](../primers/gibbs.ipynb) and [identification](../primers/identification.ipynb), and uses
# their notation. Its six questions are worth 10 points. Allow about three hours.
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
from scipy import linalg

from monpol.compendium import AnswerSheet


# %%
def simulate(student):
    """The data and the known parameters of one student's economy."""
    if not student.strip():
        raise ValueError(
            "Put your id between the quotes in the first code cell, "
            "and run that cell again."
        )
    rng = np.random.default_rng([1, *student.strip().lower().encode()])

    B1 = rng.uniform(-0.1, 0.1, (3, 3))
    np.fill_diagonal(B1, rng.uniform(0.35, 0.6, 3))
    B2 = rng.uniform(-0.05, 0.05, (3, 3))
    B = np.column_stack([rng.uniform([-0.2, 0.5, 1], [0.2, 1, 2]), B1, B2]).T
    S = np.array([[0.8, -0.3, -0.3], [0.3, 0.7, -0.2], [0.4, 0.4, 0.6]])
    S *= rng.uniform(0.6, 1.4, (3, 3))
    shocks, y = rng.standard_normal((132, 3)), np.zeros((132, 3))
    for t in range(2, 132):
        y[t] = np.r_[1, y[t - 1], y[t - 2]] @ B + S @ shocks[t]
    m = shocks[-80:, 2] + rng.normal(0, rng.uniform(0.5, 1), 80)

    A = np.array([[1, 0, 0], [0, 1, -0.5], [-1, 1, 1]])
    A *= rng.uniform(0.7, 1.5, (3, 3))
    errors = linalg.solve(A, rng.standard_normal((3, 200)))

    mu, rho, sigma = rng.uniform([0, 0.2, 0.6], [4, 0.7, 1.2])
    real_rate = [rng.normal(mu, sigma)]
    for _ in range(40):
        real_rate.append(rng.normal(mu + rho * (real_rate[-1] - mu), sigma))

    return SimpleNamespace(
        y=y[-82:],
        B=B,
        omega=S @ S.T,
        m=m,
        money_omega=np.cov(errors),
        real_rate=np.array(real_rate),
    )


# %%
data = simulate(student)
answer_sheet = AnswerSheet("problems_1", student)

series = pd.DataFrame(data.y, columns=["output gap", "inflation", "rate"])
series.plot(xlabel="quarter", ylabel="percent", style=["-", "--", ":"])
plt.show()

# %% [markdown]
# ## The economy
#
# The columns of `data.y` are the output gap, inflation and the interest rate, in that order. They
# follow a VAR with two lags,
#
# $$
# y_t = B' x_t + u_t, \qquad x_t' = (1, y_{t-1}', y_{t-2}'), \qquad u_t \sim N(0, \Omega).
# $$ (problems-1-var)
#
# The first two of the 82 rows are taken as given, and the other rows are the dates
# $t = 1, \dots, T$, with $T = 80$. The true $B$ is `data.B`, of shape (7, 3), and the true $\Omega$
# is `data.omega`. Each question says which of them you know.
#
# ## Question 1: a forecast of the real rate (2 points)
#
# You know $\Omega$, and not $B$. Under the prior, the coefficients are independent and normal. That
# of variable $j$ at lag $l$ in equation $i$ has the standard deviation $0.2\, s_i / (l s_j)$, where
# $s_i = \sqrt{\Omega_{ii}}$. Its mean is 0.5 for a variable's own first lag, and zero otherwise.
# The intercept of equation $i$ has the mean zero and the standard deviation $10 s_i$.
#
# Call the interest rate less the same quarter's inflation the *real rate*. Find the predictive
# distribution of the real rate at $T + 1$, given all the data. It allows for the uncertainty about
# $B$ and for the new forecast errors, and you need no simulation. Set `forecast` to its mean and
# its standard deviation, in that order. The tolerance is $10^{-6}$.

# %%
# Set `forecast`.
# BEGIN SOLUTION
Y = data.y[2:]
X = np.column_stack([np.ones(80), data.y[1:-1], data.y[:-2]])
s, inverse = np.sqrt(np.diag(data.omega)), linalg.inv(data.omega)
P0 = np.outer(s, np.r_[10, 0.2 / s, 0.1 / s]).ravel() ** -2
b0 = 0.5 * np.eye(3, 7, 1).ravel()
P = np.diag(P0) + np.kron(inverse, X.T @ X)
g = P0 * b0 + (X.T @ Y @ inverse).ravel(order="F")

# The real rate is a linear function of vec(B), plus a forecast error.
contrast = np.array([0, -1, 1])
loading = np.kron(contrast, np.r_[1, data.y[-1], data.y[-2]])
variance = loading @ linalg.solve(P, loading) + contrast @ data.omega @ contrast
forecast = np.array([loading @ linalg.solve(P, g), np.sqrt(variance)])
# END SOLUTION

# %% question="forecast" points=2 tolerance=1e-6
answer_sheet.store("forecast", forecast, shape=(2,))


# BEGIN HIDDEN TESTS
def expected():
    # Condition the joint normal of all 81 dates on the first 80.
    d = simulate(student)
    X = np.column_stack([np.ones(81), d.y[1:], d.y[:-1]])
    s2 = np.diag(d.omega)
    V = np.diag(np.r_[100, 0.04 / s2, 0.01 / s2])
    C = np.kron(X @ V @ X.T, np.diag(s2)) + np.kron(np.eye(81), d.omega)
    gain = np.linalg.solve(C[:-3, :-3], C[:-3, -3:]).T
    mean = d.y[-1] / 2 + gain @ (d.y[2:] - d.y[1:-1] / 2).ravel()
    left = C[-3:, -3:] - gain @ C[:-3, -3:]
    variance = left[1, 1] + left[2, 2] - 2 * left[1, 2]
    return [mean[2] - mean[1], np.sqrt(variance)]


# END HIDDEN TESTS

# %% [markdown]
# ## Question 2: holding the rate (1 point)
#
# You know $B$ and $\Omega$. The bank's staff identify the shocks recursively, in the order of the
# columns. So the policy shock is the last, it has a variance of one, and a positive one raises the
# rate. The governor wants to hold the rate exactly one point above its value at $T$, at each of the
# dates $T + 1, \dots, T + 4$. She does so by policy shocks alone, and all other shocks are zero.
#
# Set `peg` to an array of shape (2, 4), with a column for each date. Its first row has the policy
# shocks that she needs, and its second the level of the output gap. The tolerance is $10^{-6}$.

# %%
# Set `peg`.
# BEGIN SOLUTION
F = np.vstack([data.B[1:].T, np.eye(3, 6)])
state = np.r_[data.y[-1], data.y[-2]]
impulse = np.r_[np.linalg.cholesky(data.omega)[:, 2], np.zeros(3)]
baseline, theta = np.empty((4, 3)), np.empty((4, 3))
for h in range(4):
    state = F @ state + np.r_[data.B[0], np.zeros(3)]
    baseline[h], theta[h] = state[:3], impulse[:3]
    impulse = F @ impulse

# A shock at one date moves that date and all the later ones.
on_output, on_rate = (np.tril(linalg.toeplitz(theta[:, j])) for j in (0, 2))
needed = linalg.solve(on_rate, data.y[-1, 2] + 1 - baseline[:, 2])
peg = np.array([needed, baseline[:, 0] + on_output @ needed])
# END SOLUTION

# %% question="peg" points=1 tolerance=1e-6
answer_sheet.store("peg", peg, shape=(2, 4))


# BEGIN HIDDEN TESTS
def expected():
    # Run the VAR forward. The last shock moves only the rate on impact.
    d = simulate(student)
    size = np.linalg.inv(d.omega)[2, 2] ** -0.5
    path, right = list(d.y), np.empty((2, 4))
    for h in range(4):
        output, inflation, rate = np.r_[1, path[-1], path[-2]] @ d.B
        path.append([output, inflation, d.y[-1, 2] + 1])
        right[:, h] = (path[-1][2] - rate) / size, output
    return right


# END HIDDEN TESTS

# %% [markdown]
# ## Question 3: what can be said without an ordering (2 points)
#
# You know $B$ and $\Omega$. A critic doubts the staff's ordering. He grants only that a policy
# shock leaves inflation unchanged on impact, and does not lower the rate on impact. Its impact
# $\delta$ may be any column of any $S$ with $S S' = \Omega$ that meets these two conditions. The
# response of the output gap then lies in an interval at each horizon, its *identified set*.
#
# Set `bounds` to an array of shape (2, 9). Its rows are the smallest and the largest possible
# response of the output gap, at the horizons $h = 0, \dots, 8$, where $h = 0$ is the impact. Each
# bound may come from a different $\delta$. The tolerance is $10^{-5}$.

# %%
# Set `bounds`.
# BEGIN SOLUTION
# With inflation first and the rate second, the impacts that leave inflation
# still are cos(angle) C[:, 1] + sin(angle) C[:, 2], and the rate's sign is
# that of the cosine.
order = [1, 2, 0]
C = np.linalg.cholesky(data.omega[np.ix_(order, order)])[np.argsort(order)]
F = np.vstack([data.B[1:].T, np.eye(3, 6)])
rows = np.array([np.linalg.matrix_power(F, h)[0, :3] for h in range(9)])
along, across = (rows @ C[:, 1:]).T

# An extreme lies inside the half circle, or else at one of its ends.
lowest = -np.hypot(np.minimum(along, 0), across)
bounds = np.array([lowest, np.hypot(np.maximum(along, 0), across)])
# END SOLUTION

# %% question="bounds" points=2 tolerance=1e-5
answer_sheet.store("bounds", bounds, shape=(2, 9))


# BEGIN HIDDEN TESTS
def expected():
    # Search over the directions, each scaled to one standard deviation.
    d = simulate(student)
    angle = np.linspace(0, np.pi, 20_001)
    delta = np.array([np.cos(angle), 0 * angle, np.sin(angle)])
    delta /= np.sqrt((delta * np.linalg.solve(d.omega, delta)).sum(axis=0))
    path = [0 * delta, delta]
    for _ in range(8):
        path.append(d.B[1:4].T @ path[-1] + d.B[4:].T @ path[-2])
    output = np.array(path)[1:, 0]
    return [output.min(axis=1), output.max(axis=1)]


# END HIDDEN TESTS

# %% [markdown]
# ## Question 4: how much do policy shocks matter? (1 point)
#
# Now you know neither $B$ nor $\Omega$, but you have an instrument for the policy shock. It is
# `data.m`, with a value for each of the dates $1, \dots, T$. Estimate $B$ by least squares. With
# $\hat u_t$ the residuals, estimate $\Omega$ by $\sum_t \hat u_t \hat u_t' / T$, and
# $\operatorname{cov}(u_t, m_t)$ by $\sum_t \hat u_t m_t / T$. Treat these estimates as the truth.
#
# The error in forecasting $y_{t+8}$ at date $t$ comes from the shocks at $t + 1, \dots, t + 8$. Set
# `shares` to the fraction of its variance that is due to policy shocks, for each of the three
# variables in order. Each is between zero and one, and the tolerance is $10^{-6}$.

# %%
# Set `shares`.
# BEGIN SOLUTION
X = np.column_stack([np.ones(80), data.y[1:-1], data.y[:-2]])
B = linalg.lstsq(X, data.y[2:])[0]
U = data.y[2:] - X @ B
omega, moment = U.T @ U / 80, U.T @ data.m / 80
impact = moment / np.sqrt(moment @ linalg.solve(omega, moment))

F = np.vstack([B[1:].T, np.eye(3, 6)])
psi = [np.linalg.matrix_power(F, h)[:3, :3] for h in range(8)]
total = sum(np.diag(one @ omega @ one.T) for one in psi)
shares = sum((one @ impact) ** 2 for one in psi) / total
# END SOLUTION

# %% question="shares" points=1 tolerance=1e-6
answer_sheet.store("shares", shares, shape=(3,))


# BEGIN HIDDEN TESTS
def expected():
    from statsmodels.tsa.vector_ar.var_model import VAR

    # The policy shock is the instrument's projection on the residuals.
    d = simulate(student)
    fit = VAR(d.y).fit(2)
    shock = fit.resid @ np.linalg.lstsq(fit.resid, d.m)[0]
    impact = fit.resid.T @ shock / (80 * shock.std())
    total = np.diag(fit.mse(8)[-1]) * fit.df_resid / 80
    return ((fit.ma_rep(7) @ impact) ** 2).sum(axis=0) / total


# END HIDDEN TESTS

# %% [markdown]
# ## Question 5: a money market (1 point)
#
# A neighbouring bank watches money. Its forecast errors of output, the interest rate and money, in
# that order, have the covariance `data.money_omega`. They obey $A u_t = e_t$, with
# $e_t \sim N(0, I)$ and
#
# $$
# A = \begin{pmatrix} a_{11} & 0 & 0 \\ 0 & a_{22} & a_{23} \\ a_{31} & a_{32} & a_{33}
# \end{pmatrix}.
# $$ (problems-1-pattern)
#
# The rows are the equations of output, policy and money demand. No ordering makes this matrix
# triangular. Set `structure` to the one $A$ with these zeros and a positive diagonal that implies
# exactly the given covariance. It has the shape (3, 3), and the tolerance is $10^{-5}$. You need no
# optimiser if you ask which shocks each equation's residual must be uncorrelated with.

# %%
# Set `structure`.
# BEGIN SOLUTION
# The shocks are uncorrelated, so each row is orthogonal, in the metric of the
# covariance, to the rows before it. Output is an instrument for the rule.
omega = data.money_omega
structure = np.array([[1, 0, 0], [0, 1, -omega[0, 1] / omega[0, 2]], [0, 0, 0]])
structure[2] = np.cross(omega @ structure[0], omega @ structure[1])
sd = np.sqrt(np.diag(structure @ omega @ structure.T))
structure *= (np.sign(np.diag(structure)) / sd)[:, None]
# END SOLUTION

# %% question="structure" points=1 tolerance=1e-5
answer_sheet.store("structure", structure, shape=(3, 3))


# BEGIN HIDDEN TESTS
def expected():
    # Rotate the last two recursive equations until one excludes output.
    d = simulate(student)
    right = np.linalg.inv(np.linalg.cholesky(d.money_omega))
    angle = np.arctan2(-right[1, 0], right[2, 0])
    c, s = np.cos(angle), np.sin(angle)
    right[1:] = np.array([[c, s], [-s, c]]) @ right[1:]
    right *= np.sign(np.diag(right))[:, None]
    return right


# END HIDDEN TESTS

# %% [markdown]
# ## Question 6: the neutral rate (3 points)
#
# The governor has no view about an intercept, but she has one about the *neutral rate* $\mu$, at
# which the real rate settles in the long run. So write an autoregression in terms of it:
#
# $$
# r_t - \mu = \rho\, (r_{t-1} - \mu) + u_t, \qquad u_t \sim N(0, \sigma^2).
# $$ (problems-1-neutral)
#
# A separate sample, `data.real_rate`, holds $r_0, \dots, r_{40}$. Take $r_0$ as given. The priors
# are independent: $\mu \sim N(2, 1)$, $\rho \sim N(0.5, 0.2^2)$ with no truncation, and
# $\sigma^2 \sim IG(3, 2)$, whose density is proportional to $(\sigma^2)^{-4} e^{-2 / \sigma^2}$.
#
# The model is not linear in $\mu$ and $\rho$ together, but it is in each given the other. Derive
# the three full conditionals, and write a Gibbs sampler. Keep 80,000 iterations after a burn-in of
# 500. Set `neutral` to an array of shape (2, 3). Its rows are the posterior means and the posterior
# standard deviations, and its columns are $\mu$, $\rho$ and $\sigma$ (not $\sigma^2$). The
# tolerance is 0.025 in the column of $\mu$, and 0.005 in the other two.

# %%
# Set `neutral`.
# BEGIN SOLUTION
rng = np.random.default_rng(1)
now, before = data.real_rate[1:], data.real_rate[:-1]
mu, rho, chain = 2.0, 0.5, []
for _ in range(80_500):
    left, right = now - mu, before - mu
    u = left - rho * right
    variance = (2 + u @ u / 2) / rng.gamma(3 + 40 / 2)

    P = 1 / 0.2**2 + right @ right / variance
    g = 0.5 / 0.2**2 + right @ left / variance
    rho = rng.normal(g / P, P**-0.5)

    # Given rho, regress r[t] - rho r[t - 1] on the constant 1 - rho.
    P = 1 + 40 * (1 - rho) ** 2 / variance
    g = 2 + (1 - rho) * (now - rho * before).sum() / variance
    mu = rng.normal(g / P, P**-0.5)
    chain.append((mu, rho, variance**0.5))
kept = np.array(chain[500:])
neutral = np.array([kept.mean(axis=0), kept.std(axis=0)])
# END SOLUTION

# %% question="neutral" points=3 tolerance=[0.025, 0.005, 0.005]
answer_sheet.store("neutral", neutral, shape=(2, 3))


# BEGIN HIDDEN TESTS
def expected():
    from scipy.special import poch, softmax

    # Integrate the variance out exactly, and the other two on a grid.
    r = simulate(student).real_rate
    mu, rho = np.meshgrid(np.linspace(-5, 9, 401), np.linspace(-0.7, 1.5, 111))
    u = r[1:] - (mu * (1 - rho))[..., None] - rho[..., None] * r[:-1]
    scale = 2 + (u**2).sum(axis=2) / 2
    log_prior = -((mu - 2) ** 2) / 2 - (rho - 0.5) ** 2 / 0.08
    mass = softmax(log_prior - 23 * np.log(scale))
    first = np.tensordot([mu, rho, np.sqrt(scale) * poch(23, -0.5)], mass)
    second = np.tensordot([mu**2, rho**2, scale / 22], mass)
    return [first, np.sqrt(second - first**2)]


# END HIDDEN TESTS
