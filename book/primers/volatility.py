# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # State space models and stochastic volatility
#
# A [regime](regimes.ipynb) changes all at once. Other things change a little in every period: the
# trend of inflation, a coefficient, the size of the shocks. This primer shows how to estimate a
# whole path that we never see. We derive the Kalman filter, use it to draw the path, extend it to a
# changing variance, and see why the size of the path's steps needs special care in a [Gibbs
# sampler](gibbs.ipynb).

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # the bundled series, or a folder
seed = 1
step_sd = 0.3  # of the trend
noise_sd = 1.0  # of inflation around it

# %%
import numpy as np
import pandas as pd
from matplotlib.dates import YearLocator
from scipy.stats import kurtosis, norm

import monpol
from monpol import plots
from monpol.compendium import Run, path_chart, show

run = Run(profile, dataset)
effort = run.effort(
    seed,
    smoke={"draws": 50, "burn": 20, "thin": 1},
    quick={"draws": 400, "burn": 400, "thin": 4},
    paper={"draws": 2000, "burn": 5000, "thin": 20},
)
rng = np.random.default_rng(seed)

levels = monpol.read_series(run.path("us_quarterly.csv"))[["GDPC1", "GDPDEF"]]
rates = 400 * np.log(levels).diff().set_axis(["growth", "inflation"], axis=1)
inflation = rates.inflation["1960":"2019"]

# %% [markdown]
# ## The state space form
#
# A *state space model* has two equations. The *measurement equation* says how the data $y_t$ depend
# on a hidden vector $\alpha_t$, the *state*. The *transition equation* says how the state moves:
#
# $$
# \begin{aligned}
# y_t &= Z_t \alpha_t + v_t, & v_t &\sim N(0, R_t), \\
# \alpha_t &= F \alpha_{t-1} + w_t, & w_t &\sim N(0, W).
# \end{aligned}
# $$ (vol-state-space)
#
# The noise $v_t$ and the steps $w_t$ are independent, of each other and over time, and the state
# starts from $\alpha_0 \sim N(m_0, P_0)$. For now all the matrices are known. If $Z_t$ holds
# regressors and $F = I$, this is a regression whose coefficients follow *random walks*.
#
# Our example is the simplest case, the *local level model*. US inflation is a trend $\tau_t$ plus
# noise, and the trend is a random walk:
#
# $$
# \begin{aligned}
# y_t &= \tau_t + v_t, & v_t &\sim N(0, \sigma_v^2), \\
# \tau_t &= \tau_{t-1} + w_t, & w_t &\sim N(0, \sigma_w^2).
# \end{aligned}
# $$ (vol-local-level)
#
# ## The Kalman filter
#
# The *Kalman filter* has the same two steps as the Hamilton filter. Everything is normal, so it
# needs to carry only a mean and a variance. Write $y^t$ for the data up to date $t$, and suppose
# that $\alpha_{t-1} \mid y^{t-1} \sim N(m_{t-1}, P_{t-1})$.
#
# **Predict.** By the transition equation, $\alpha_t$ given $y^{t-1}$ has the mean and variance
#
# $$
# m_{t|t-1} = F m_{t-1}, \qquad P_{t|t-1} = F P_{t-1} F' + W .
# $$ (vol-predict)
#
# By the measurement equation, the error in forecasting $y_t$, which is called the *innovation*, and
# its variance are
#
# $$
# \eta_t = y_t - Z_t m_{t|t-1}, \qquad S_t = Z_t P_{t|t-1} Z_t' + R_t .
# $$ (vol-innovation)
#
# **Update.** If two vectors $a$ and $b$ are jointly normal, then $a$ given $b$ is normal too, and
# its mean is the regression on $b$:
#
# $$
# \begin{aligned}
# E(a \mid b) &= E(a) + K \bigl(b - E(b)\bigr), \qquad
# K = \operatorname{cov}(a, b) \operatorname{var}(b)^{-1}, \\
# \operatorname{var}(a \mid b) &= \operatorname{var}(a) - K \operatorname{cov}(b, a).
# \end{aligned}
# $$ (vol-conditioning)
#
# Apply this to $a = \alpha_t$ and $b = y_t$, whose covariance given the past is $P_{t|t-1} Z_t'$:
#
# $$
# \begin{aligned}
# m_t &= m_{t|t-1} + K_t \eta_t, \qquad K_t = P_{t|t-1} Z_t' S_t^{-1}, \\
# P_t &= P_{t|t-1} - K_t Z_t P_{t|t-1} .
# \end{aligned}
# $$ (vol-update)
#
# The matrix $K_t$ is the *Kalman gain*. In the local level model it is
# $P_{t|t-1} / (P_{t|t-1} + \sigma_v^2)$, the share of a surprise that we put down to the trend. As
# with regimes, the filter also gives the likelihood with the hidden path integrated out, as the
# product of the densities of the $T$ innovations:
#
# $$
# \log p(y^T) = -\tfrac12 \sum_{t=1}^T \bigl(\log |2 \pi S_t| + \eta_t' S_t^{-1} \eta_t\bigr).
# $$ (vol-likelihood)
#
# Here is the filter for one state, with $Z_t = F = 1$ and by default the vague start $N(0, 100)$.
# If `y` has several columns, it filters them all at once.


# %%
def kalman(y, R, W, m=0.0, P=100.0):
    """The filtered means and variances by date, and the log likelihood."""
    means, variances, total = [], [], 0.0
    for y_t, R_t in zip(y, np.broadcast_to(R, y.shape), strict=True):
        P = P + W
        eta, S = y_t - m, P + R_t
        K = P / S
        m, P = m + K * eta, P - K * P
        total = total - 0.5 * (np.log(2 * np.pi * S) + eta**2 / S)
        means.append(m)
        variances.append(P)
    return np.array(means), np.array(variances), total


# %% [markdown]
# ## The simulation smoother
#
# A *simulation smoother* draws the whole path $\alpha^T = (\alpha_1, \dots, \alpha_T)$ given all
# the data. There are two in common use, and they draw from the same distribution.
#
# ### Forward filtering and backward sampling
#
# The first is that of {cite:t}`carter1994`. Just as for [regimes](regimes.ipynb), tomorrow's state
# holds all that the future says about today's, so
#
# $$
# p(\alpha^T \mid y^T) = p(\alpha_T \mid y^T) \prod_{t=1}^{T-1} p(\alpha_t \mid \alpha_{t+1}, y^t).
# $$ (vol-backward)
#
# Now $\alpha_{t+1} = F \alpha_t + w_{t+1}$ is one more noisy measurement of $\alpha_t$. So each
# factor is one more use of {eq}`vol-conditioning`:
#
# $$
# \begin{aligned}
# \alpha_t \mid \alpha_{t+1}, y^t &\sim
# N\bigl(m_t + J_t (\alpha_{t+1} - F m_t),\ P_t - J_t F P_t\bigr), \\
# J_t &= P_t F' P_{t+1|t}^{-1} .
# \end{aligned}
# $$ (vol-step-back)
#
# 1. Run the Kalman filter, and keep every $m_t$ and $P_t$.
# 2. Draw $\alpha_T$ from $N(m_T, P_T)$.
# 3. For $t = T - 1, \dots, 1$, draw $\alpha_t$ from {eq}`vol-step-back`, given the $\alpha_{t+1}$
#    just drawn.


# %%
def draw_path(y, R, W, m=0.0, P=100.0):
    means, variances, _ = kalman(y, R, W, m, P)
    z = rng.standard_normal(means.shape)
    path = means + np.sqrt(variances) * z  # Right for the last date.
    for t in reversed(range(len(y) - 1)):
        m, P = means[t], variances[t]
        J = P / (P + W)
        path[t] = m + J * (path[t + 1] - m) + np.sqrt(P - J * P) * z[t]
    return path


copies = np.tile(inflation, (1000, 1)).T
trends = draw_path(copies, noise_sd**2, step_sd**2)
filtered = kalman(inflation, noise_sd**2, step_sd**2)[0]


# %% tags=["hide-input"]
def interval(paths):
    ends = np.quantile(paths, [0.05, 0.5, 0.95], axis=1).T
    return pd.DataFrame(ends, inflation.index, ["lower", "median", "upper"])


(ax,) = axes = plots.panels(height=2.7)
plots.series(inflation, ax, color="#AAAAAA", linewidth=0.8, label="inflation")
plots.band(interval(trends), ax, label="trend, given all the data")
so_far = pd.Series(filtered, inflation.index)
plots.series(so_far, ax, ls="--", lw=1, label="trend, given the data so far")
plots.recessions(ax).set_ylabel("percent a year")
show(
    plots.legend(axes),
    "The trend of US inflation: the median and 90 percent credible interval of the simulation "
    "smoother's draws, and the Kalman filter's mean. Grey shading marks the NBER's recessions.",
    alt="Inflation from 1960 to 2019, with a smooth trend that peaks between 1974 and 1981.",
)

# %% [markdown]
# In Figure 1 the filtered trend turns late, since it must wait for the evidence. Both estimates
# depend on the size that we assumed for the trend's steps. Move the slider in Figure 2 to the left,
# and the 1970s become a run of bad luck around a nearly steady trend. Move it to the right, and
# every wiggle is a change of trend. The same choice decides how much a policy rule seems to have
# changed, so the prior on a state's steps deserves a close look in every chapter.

# %% tags=["hide-input"]
choice = "step of the trend (sd)"
lines = [
    interval(draw_path(copies, noise_sd**2, value**2)).assign(
        **{"line": "trend", choice: str(value)}
    )
    for value in (0.01, 0.03, 0.1, 0.3, 1, 3)
]
lines.append(inflation.to_frame("median").assign(line="inflation"))
table = pd.concat(lines).to_timestamp().rename_axis("date").reset_index()
show(
    path_chart(
        table,
        "date",
        choose=choice,
        units="percent a year",
        slider=True,
        start="0.1",
        height=220,
    ),
    "The trend of US inflation for each standard deviation of its quarterly steps, in percentage "
    "points: the median and 90 percent credible interval. Grey shading marks the NBER's "
    "recessions.",
    alt="Inflation and its trend, which follows it more closely as the trend's steps grow.",
)

# %% [markdown]
# ### The smoother of Durbin and Koopman
#
# Backward sampling inverts a matrix of the state's size at every date, which is slow when the state
# holds all the coefficients of a VAR. {cite:t}`durbin2002` avoid that. By {eq}`vol-conditioning`,
# the gap between the path and its conditional mean has a distribution that does not depend on the
# values of the data. So we can borrow the gap from artificial data. Simulate a path $\alpha^+$ and
# data $y^+$ from {eq}`vol-state-space`, and take
#
# $$
# \alpha^T = E(\alpha^T \mid y^T) + \bigl[\alpha^+ - E(\alpha^+ \mid y^+)\bigr].
# $$ (vol-durbin-koopman)
#
# The mean is linear in the data, so we get the difference of the two means in one pass, from the
# data $y^T - y^+$ and $m_0 = 0$. That pass is the filter, followed by a backward recursion that
# gathers the later innovations in a vector $\rho_t$, from $\rho_T = 0$:
#
# $$
# \begin{aligned}
# \rho_{t-1} &= Z_t' S_t^{-1} \eta_t + (I - K_t Z_t)' F' \rho_t, \\
# E(\alpha_t \mid y^T) &= m_{t|t-1} + P_{t|t-1}\, \rho_{t-1} .
# \end{aligned}
# $$ (vol-smoothed-mean)
#
# Add $\alpha^+$ to these means to get the draw. The pass inverts only $S_t$, which has the size of
# the data. The library uses this method for vectors of states, and backward sampling for a single
# one.
#
# ### The variance of the steps
#
# Given the path, its $T - 1$ steps are an ordinary sample of errors. With an inverse gamma prior
# $IG(a, d)$, and a prior for the first state that does not involve $\sigma_w$, the [first
# primer](gibbs.ipynb) gives
#
# $$
# \sigma_w^2 \mid \tau^T \sim IG\Bigl(a + \frac{T - 1}{2},\
# d + \frac12 \sum_{t=2}^T (\tau_t - \tau_{t-1})^2\Bigr).
# $$ (vol-step-variance)
#
# For a vector of states, $W$ is inverse Wishart in the same way. So a complete Gibbs sampler draws
# the path given the variances, and then the variances given the path.
#
# ## Stochastic volatility
#
# The noise in Figure 1 is larger in the 1970s than in the 1990s. Under *stochastic volatility*, the
# logarithm $h_t$ of its variance is a random walk too:
#
# $$
# \begin{aligned}
# v_t &= e^{h_t / 2} \varepsilon_t, & \varepsilon_t &\sim N(0, 1), \\
# h_t &= h_{t-1} + \zeta_t, & \zeta_t &\sim N(0, \sigma_h^2).
# \end{aligned}
# $$ (vol-sv)
#
# Given $h^T$, the Kalman filter works as before, with $R_t = e^{h_t}$. And given the other blocks
# of the sampler, we know the errors $v_t$. It remains to draw $h^T$ given them. The state
# multiplies the shock, so the model is not linear. But square and take logarithms, and it adds:
#
# $$
# \log v_t^2 = h_t + r_t, \qquad r_t = \log \varepsilon_t^2 .
# $$ (vol-log-square)
#
# This is the local level model again, except that $r_t$ is not normal. It is the logarithm of a
# $\chi^2_1$ variable, with the density
#
# $$
# f(r) = \frac{1}{\sqrt{2\pi}} \exp\Bigl(\frac{r - e^r}{2}\Bigr).
# $$ (vol-log-chi)
#
# ### The mixture step
#
# {cite:t}`kim1998` approximate $f$ by a *mixture* of normal densities. With $\phi(r; \mu, V)$ the
# normal density of mean $\mu$ and variance $V$,
#
# $$
# g(r) = \sum_{j} p_j\, \phi(r; \mu_j, V_j).
# $$ (vol-mixture)
#
# The weights $p_j$, the means and the variances are constants, the same in every application. We
# use the ten components of {cite:t}`omori2007`, as the library does.

# %%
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


def components(r):
    """The ten terms of the mixture's density, in a last dimension."""
    squares = (r[..., None] - mu) ** 2
    return p / np.sqrt(2 * np.pi * V) * np.exp(-squares / (2 * V))


# %% tags=["hide-input"]
r = np.linspace(-12, 5, 341)
(ax,) = axes = plots.panels(height=2.5)
ax.plot(r, np.exp((r - np.exp(r)) / 2) / np.sqrt(2 * np.pi), label="exact")
mixture = components(r[::8]).sum(axis=1)
ax.plot(r[::8], mixture, "o", markersize=3.5, label="mixture of ten normals")
spread = np.sqrt(p @ (V + mu**2) - (p @ mu) ** 2)
ax.plot(r, norm.pdf(r, p @ mu, spread), "--", label="one normal")
ax.plot(r, components(r), color="#AAAAAA", linewidth=0.6, zorder=1)
ax.set(xlabel="log of a squared standard normal", ylabel="density")
show(
    plots.legend(axes),
    "The density of the noise in a log squared error, the mixture that approximates it (with its "
    "components in grey), and a normal density of the same mean and variance.",
    alt="A density with a long left tail. The mixture's dots lie on it, and one normal misses it.",
)

# %% [markdown]
# The long left tail in Figure 3 comes from errors that happen to be near zero. A single normal
# would take each of them for a collapse of the variance.
#
# A mixture says that each date first picks a component $k_t$, with the probabilities $p_j$, and
# then draws $r_t$ from it. We add these *indicators* to the sampler's unknowns. Given the path they
# are independent, and by Bayes' rule
#
# $$
# \Pr(k_t = j \mid h_t, v_t) \propto p_j\, \phi(\log v_t^2 - h_t;\ \mu_j, V_j).
# $$ (vol-indicator)
#
# Given the indicators, the measurement equation is linear and normal:
#
# $$
# \log v_t^2 - \mu_{k_t} \mid h_t, k_t \sim N(h_t, V_{k_t}).
# $$ (vol-linear)
#
# So the step has two parts.
#
# 1. Draw each indicator from {eq}`vol-indicator`, given the current errors and path.
# 2. Draw a new path by the simulation smoother, with {eq}`vol-linear` as the measurement equation.


# %%
def draw_log_variance(v, h, W, m, P):
    y = np.log(v**2)
    cumulated = components(y - h).cumsum(axis=-1)
    level = rng.random(h.shape) * cumulated[..., -1]
    k = (cumulated < level[..., None]).sum(axis=-1)
    return draw_path(y - mu[k], V[k], W, m, P)


# %% [markdown]
# The order matters. The sampler's other steps ignore the indicators, which is to integrate them
# out. So the indicators must be drawn afresh after those steps, directly before the path
# {cite:p}`del-negro2015`.
#
# The mixture is close, but not exact. The library treats the new path $h^*$ as the proposal of a
# Metropolis step. The proposal is an exact step for the mixture model, so the [Metropolis–Hastings
# ratio](gibbs.ipynb) compares the true posterior with that model's. The path's prior cancels, and
# only the error of the approximation is left. With $r_t^* = \log v_t^2 - h_t^*$, the probability of
# accepting is
#
# $$
# \min\Bigl\{1,\ \prod_{t=1}^T \frac{f(r_t^*) / g(r_t^*)}{f(r_t) / g(r_t)}\Bigr\},
# $$ (vol-correction)
#
# which is nearly always close to one. Many programs also add a small *offset* to $v_t^2$ before
# taking its logarithm. That puts a soft floor under the variance, and the lectures say where it
# matters.
#
# ### A VAR with stochastic volatility
#
# In the time-varying-parameter SVAR, or *TVP-SVAR*, of {cite:t}`primiceri2005`, all coefficients
# and all log variances are random walks. Its sampler draws the lag coefficients, the
# contemporaneous coefficients and the log variances in turn, each as a state given the others. Here
# is a small one, for US growth and inflation. Its first ten years, the *training sample*, set the
# prior, and the data determine how large the random walks' steps are.

# %%
model = monpol.TimeVaryingSVAR(rates["1960":"2019"], 2)
posterior = model.sample(**effort)
sizes = posterior.volatility()

# %% tags=["hide-input"]
axes = plots.panels(2, height=2.3)
for ax, name in zip(axes, rates, strict=True):
    plots.recessions(plots.band(sizes.sel(shock=name), ax, probability=0.9))
    ax.set_title(f"The shock to {name}", loc="left", size=10)
    ax.set(ylabel="percentage points", ylim=(0, None))
    ax.xaxis.set_major_locator(YearLocator(10))
show(
    axes,
    "The shocks' standard deviations in a TVP-SVAR of US growth and inflation at annual rates: "
    "medians and 90 percent credible intervals. Grey shading marks the NBER's recessions.",
    alt="Two standard deviations by quarter. Both fall in the 1980s, and rise again around 2008.",
)

# %% [markdown]
# Both shocks in Figure 4 shrink by half or more between the 1970s and the 1990s. This is the Great
# Moderation again, now without a fixed number of regimes. Changing variances matter even if we care
# only about coefficients, since a model without them may mistake a turbulent spell for a change in
# its coefficients. The chapter on [the policy stance](../../chapters/policy_stance/main.ipynb)
# meets the opposite danger: coefficients that drift so freely that they leave nothing for the
# shocks.
#
# ### A check against the library
#
# We take a few hundred of the library's draws. From each we keep the shocks to growth, the variance
# $\sigma_h^2$ and the first date's $h$. We replace the rest of the path by a flat line, and repeat
# our own step 20 times. If both samplers are right, our paths then have the same distribution as
# the library's.

# %%
some = {"draw": slice(None, None, max(effort["draws"] // 200, 1))}


def of_growth(draws):
    """With chain and draw as one last dimension."""
    chosen = draws.sel(shock="growth").isel(some)
    return chosen.stack(sample=["chain", "draw"]).values


theirs = np.log(of_growth(sizes) ** 2)
v = of_growth(posterior.shocks() * sizes)
W = (2 * of_growth(posterior.draws.volatility_step_sd)) ** 2  # h is 2 log sd.

h = np.tile(theirs[0], (len(v) - 1, 1))
for _ in range(20):
    h = draw_log_variance(v[1:], h, W, theirs[0], 0.0)

gaps = pd.DataFrame(h - theirs[1:], sizes.get_index("date")[1:].to_period("Q"))
z = gaps.mean(axis=1) / gaps.sem(axis=1)
assert z.abs().max() < 5
pd.DataFrame(
    {
        "this page": h.mean(axis=1),
        "library": theirs[1:].mean(axis=1),
        "gap, in standard errors": z,
    }
).iloc[16::40].T.round(2)

# %% [markdown]
# The table has the posterior mean of $h_t$ at five dates, and the assertion covers all dates. The
# gaps are of the size of the Monte Carlo error, although our step leaves out the correction
# {eq}`vol-correction`.
#
# ## Interweaving
#
# The plain Gibbs sampler has a weak spot. Given a path of $T$ steps, {eq}`vol-step-variance` fixes
# their standard deviation to within a fraction of about $1 / \sqrt{2T}$, or 5 percent in our
# sample. The next path is drawn with steps of that size, and confirms it. If the data leave
# $\sigma_w$ uncertain by a factor of two or ten, the chain needs hundreds of iterations to cross
# its posterior.
#
# There is another way to write the same model. Let $\tilde\tau_t$ be a random walk that starts at
# zero and has steps of variance one. Then
#
# $$
# \tau_t = \tau_1 + \sigma_w \tilde\tau_t, \qquad y_t = \tau_1 + \sigma_w \tilde\tau_t + v_t .
# $$ (vol-non-centred)
#
# This is the *non-centred* form, and {eq}`vol-local-level` is the *centred* one. Here $\sigma_w$ is
# a regression coefficient, and a new value for it stretches the whole path. Only the data resist
# that.
#
# Figure 5 shows how far each form lets $\sigma_w$ move in one iteration, under a flat prior. It
# compares the two full conditionals, given one drawn path, with the posterior that the chain has to
# explore, which we get from {eq}`vol-likelihood`.


# %% tags=["hide-input"]
def curves(y):
    """Each is scaled to a peak of one."""
    grid = np.geomspace(1e-4, 3, 3000)
    whole = kalman(y, noise_sd**2, grid**2)[2]
    mass = (np.exp(whole - whole.max()) * np.gradient(grid)).cumsum()
    median = grid[np.searchsorted(mass, mass[-1] / 2)]
    tau = draw_path(y, noise_sd**2, median**2)
    squares = (np.diff(tau) ** 2).sum()
    misses = y - tau[0] - np.outer(grid / median, tau - tau[0])
    logs = pd.DataFrame(
        {
            "posterior": whole,
            "centred": -(len(y) - 1) * np.log(grid) - squares / (2 * grid**2),
            "non-centred": -(misses**2).sum(axis=1) / (2 * noise_sd**2),
        },
        grid,
    )
    return np.exp(logs - logs.max())[whole > whole.max() - 6]


steady = np.random.default_rng(seed).normal(0, noise_sd, len(inflation))
cases = {
    "US inflation": curves(inflation.values),
    "A constant trend, simulated": curves(steady),
}
axes = plots.panels(2, height=2.4)
for ax, (title, table) in zip(axes, cases.items(), strict=True):
    ax.fill_between(
        table.index, table.posterior, color="#DDD", label="posterior"
    )
    ax.plot(table.centred, label="given the path (centred)")
    ax.plot(table["non-centred"], "--", label="given its shape (non-centred)")
    ax.set_xlabel("standard deviation of the trend's steps")
    plots.finish(ax, title).set(ylabel="density, relative to its peak")
show(
    plots.legend(axes),
    "The posterior of the size of a trend's steps, and its full conditional in each of the two "
    "forms. The narrower a full conditional is beside the posterior, the slower is the chain.",
    alt="Two wide densities, each with two narrower ones. On the right the centred one is a spike.",
)

# %% [markdown]
# Where the trend plainly moves, as on the left, the data resist any stretching, and the centred
# form lets $\sigma_w$ move further. Where it does not, the centred form is nearly stuck and the
# non-centred form does better. We seldom know in advance which case we are in. *Interweaving*
# {cite:p}`yu2011` uses both in each iteration:
#
# 1. Draw the path, and then $\sigma_w$ given the path, in the centred form.
# 2. Compute $\tilde\tau_t = (\tau_t - \tau_1) / \sigma_w$.
# 3. Draw $\sigma_w$ again given $\tilde\tau^T$ and the data, and rebuild the path from
#    {eq}`vol-non-centred`.
#
# For a log variance, step 3 multiplies $\sigma_h$ by a factor $c$, and moves the path to
# $h_t(c) = h_1 + c\, (h_t - h_1)$. The prior of the standardised path does not involve $\sigma_h$.
# Under an $IG(a, d)$ prior, $\log \sigma_h^2$ has a density proportional to
# $\sigma_h^{-2a} e^{-d / \sigma_h^2}$, and so
#
# $$
# p(\log c \mid \cdots) \propto c^{-2a} \exp\Bigl(-\frac{d}{c^2 \sigma_h^2}\Bigr)
# \prod_{t=1}^T \phi\bigl(v_t;\ 0,\ e^{h_t(c)}\bigr).
# $$ (vol-rescale)
#
# The library's TVP-SVAR draws $\log c$ from this by a [slice step](gibbs.ipynb). For the paths of
# coefficients it makes similar moves, some of which hold the path fixed at a few dates and stretch
# only what lies between them. The model of the [fifth
# chapter](../../chapters/time_varying_identification/main.ipynb) is written in the non-centred
# form, and interweaves a centred step.
#
# For volatilities the library has a second remedy, a [collapsed step](gibbs.ipynb), which takes the
# place of {eq}`vol-step-variance`. Given the indicators, {eq}`vol-likelihood` is the likelihood of
# $\sigma_h^2$ with the path integrated out. Between the two parts of the mixture step, the library
# moves $\sigma_h^2$ by a Metropolis step on that likelihood times the prior, and
# {eq}`vol-correction` then accepts or rejects the variance and the path together.
#
# ## Exercises
#
# ```{exercise}
# :label: volatility-exact
#
# With pencil and paper, show that the correction {eq}`vol-correction` makes the mixture step exact.
# Hold the errors $v_t$ and $\sigma_h$ fixed. Write $h$ for the whole path, $p(h)$ for its prior,
# and $k$ for all the indicators.
#
# 1. Derive {eq}`vol-log-chi`. Show that the path's true posterior $\pi(h)$ is proportional to
#    $p(h) \prod_t f(r_t)$, where $r_t = \log v_t^2 - h_t$.
# 2. The mixture model's posterior $\tilde\pi(h)$ has $g$ in place of $f$. Let $q(h^* \mid h)$ be
#    the density of the new path after both parts of the mixture step. Show that
#    $\tilde\pi(h)\, q(h^* \mid h) = \tilde\pi(h^*)\, q(h \mid h^*)$.
# 3. Derive {eq}`vol-correction` from the [Metropolis–Hastings rule](gibbs.ipynb). What would happen
#    with a single normal for $g$, with and without the correction?
# ```
#
# ```{solution-start} volatility-exact
# :class: dropdown
# ```
#
# **Part 1.** Two values of $\varepsilon$, namely $\pm e^{r/2}$, give the same $r$, and at each
# $|d\varepsilon / dr| = e^{r/2} / 2$. So $f(r) = \phi(e^{r/2}; 0, 1)\, e^{r/2}$, which is
# {eq}`vol-log-chi`. By {eq}`vol-sv`, date $t$ contributes to the likelihood the factor
#
# $$
# \phi(v_t;\ 0,\ e^{h_t}) = \frac{e^{-h_t / 2}}{\sqrt{2\pi}} \exp\Bigl(-\frac{e^{r_t}}{2}\Bigr)
# = \frac{f(r_t)}{|v_t|},
# $$
#
# since $e^{r_t / 2} = |v_t|\, e^{-h_t / 2}$. The divisor is free of $h$, so Bayes' rule gives the
# result. Squaring the errors has lost only their signs, which say nothing about the variance.
#
# **Part 2.** In the mixture model, the joint posterior $\tilde\pi(h, k)$ is proportional to
# $p(h) \prod_t p_{k_t} \phi(r_t; \mu_{k_t}, V_{k_t})$, and by {eq}`vol-mixture` its sum over $k$ is
# $\tilde\pi(h)$. The step draws from its two conditionals, first $\tilde\pi(k \mid h)$ and then
# $\tilde\pi(h^* \mid k)$. We can reach $h^*$ by way of any $k$, so we sum over them. Since
# $\tilde\pi(h)\, \tilde\pi(k \mid h) = \tilde\pi(k)\, \tilde\pi(h \mid k)$,
#
# $$
# \begin{aligned}
# \tilde\pi(h)\, q(h^* \mid h)
# &= \sum_k \tilde\pi(h)\, \tilde\pi(k \mid h)\, \tilde\pi(h^* \mid k) \\
# &= \sum_k \tilde\pi(k)\, \tilde\pi(h \mid k)\, \tilde\pi(h^* \mid k).
# \end{aligned}
# $$
#
# The last line stays the same if $h$ and $h^*$ change places, which is the claim.
#
# **Part 3.** The rule's ratio is $\pi(h^*) / \pi(h)$ times $q(h \mid h^*) / q(h^* \mid h)$. The sum
# in $q$ has $10^T$ terms, but by part 2 the second factor is just $\tilde\pi(h) / \tilde\pi(h^*)$.
# So we need only $\pi / \tilde\pi$ at the two paths. There the prior cancels, and leaves a constant
# times $\prod_t f(r_t) / g(r_t)$. The constant cancels too, which gives {eq}`vol-correction`.
#
# Nothing here required $g$ to be close to $f$. With a single normal and no correction, the chain
# would draw from the wrong posterior. With the correction it would aim at the right one, but the
# errors of $T$ dates would multiply, and it would seldom accept a path. So the correction makes the
# step right, and the ten components make it fast.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: volatility-gain
#
# In the local level model the gain soon settles at a constant $K$. Show that $K^2 / (1 - K) = q$,
# where $q = \sigma_w^2 / \sigma_v^2$ is the *signal-to-noise ratio*. Check that with the filter for
# steps of 0.03, 0.3 and 3. What does the filtered trend become at each end?
# ```
#
# ```{solution-start} volatility-gain
# :class: dropdown
# ```
#
# By {eq}`vol-update`, $P_t = K \sigma_v^2$ and $P_{t|t-1} = P_t / (1 - K)$. Once both are constant,
# {eq}`vol-predict` says that they differ by $\sigma_w^2$, which gives the equation. Its positive
# root is $K = (\sqrt{q^2 + 4q} - q) / 2$.

# %%
steps = np.array([0.03, 0.3, 3])
q = (steps / noise_sd) ** 2
gains = {
    "filter": kalman(inflation, noise_sd**2, steps**2)[1][-1] / noise_sd**2,
    "formula": (np.sqrt(q**2 + 4 * q) - q) / 2,
}
pd.DataFrame(gains, steps).rename_axis("step").round(3)

# %% [markdown]
# The filtered trend is $m_t = (1 - K) m_{t-1} + K y_t$, an average of the past with geometrically
# falling weights. With a gain near zero it is a long average, and with a gain near one it is the
# latest value.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: volatility-tails
#
# Simulate a shock with stochastic volatility, with $\sigma_h = 0.2$ and 200 dates. Each $v_t$ is
# normal given $h_t$. Does the sample look normal? Compute its kurtosis, which is 3 for a normal
# distribution, and take the median over many samples.
# ```
#
# ```{solution-start} volatility-tails
# :class: dropdown
# ```

# %%
tails = {}
for value in (0, 0.2):
    h = value * rng.standard_normal((1000, 200)).cumsum(axis=1)
    v = np.exp(h / 2) * rng.standard_normal(h.shape)
    tails[value] = np.median(kurtosis(v, axis=1, fisher=False))
pd.DataFrame(tails, ["kurtosis"]).T.rename_axis("σh").round(1)

# %% [markdown]
# The sample does not look normal: its kurtosis is near 3 with a constant variance, and about 5 with
# stochastic volatility. A mixture of small and large variances has fat tails. So what looks like an
# outlier to a model with one variance can be an ordinary draw in a volatile spell.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: volatility-anchored
#
# A small research question: has the trend of inflation become steadier? Maximise the likelihood
# {eq}`vol-likelihood` over both standard deviations, for 1960–83 and for 1984–2019.
# ```
#
# ```{solution-start} volatility-anchored
# :class: dropdown
# ```

# %%
from scipy.optimize import minimize


def misfit(logs, y):
    step, noise = np.exp(logs)
    return -kalman(y, noise**2, step**2)[2]


spans = {"1960–83": inflation[:"1983"], "1984–2019": inflation["1984":]}
best = {
    name: np.exp(minimize(misfit, [0, 0], y.values, method="Nelder-Mead").x)
    for name, y in spans.items()
}
pd.DataFrame(best, ["step", "noise"]).round(2)

# %% [markdown]
# The step has shrunk by a larger factor than the noise. So the gain has fallen, and a surprise in
# inflation has become more likely to pass and less likely to last. We chose the date of the break
# ourselves. {cite:t}`stock2007` give both equations stochastic volatility, which lets the data
# choose it.
#
# ```{solution-end}
# ```
