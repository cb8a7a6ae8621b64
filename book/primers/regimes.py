# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Regime switching and the Hamilton filter
#
# Some changes come all at once, last for years, and may come back. A *Markov-switching* model says
# that the economy is always in one of a few *regimes*, each with its own parameters. We never see
# the regime. This primer derives the filter of {cite:t}`hamilton1989`, which infers it, and builds
# a complete [Gibbs sampler](gibbs.ipynb) around that filter. It ends by finding the Great
# Moderation in US data.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # the bundled series, or a folder
seed = 1
staying = 0.97  # the probability that a regime lasts another period
wild_sd = 3.0  # the standard deviation in regime 2; in regime 1 it is one

# %%
import numpy as np
import pandas as pd
from scipy.stats import norm

import monpol
from monpol import plots
from monpol.compendium import Run, show

run = Run(profile, dataset)
effort = run.effort(
    seed,
    smoke={"draws": 50, "burn": 50, "search": 10},
    quick={"draws": 3000, "burn": 500, "search": 50},
    paper={"draws": 10_000, "burn": 2000, "search": 500},
)
rng = np.random.default_rng(seed)

# %% [markdown]
# ## A hidden Markov chain
#
# The regime $s_t$ is one of the numbers $1, \dots, M$. It is a *Markov chain*: its next value
# depends on the past only through the present one. The *transition matrix* $Q$ holds the
# probabilities
#
# $$
# q_{ij} = \Pr(s_t = j \mid s_{t-1} = i),
# $$ (regime-transition)
#
# so each of its rows sums to one. Some authors write its transpose. At the first date we take all
# regimes to be equally likely. A spell in regime $i$ lasts exactly $d$ periods with the probability
# $q_{ii}^{d-1} (1 - q_{ii})$, so its *expected duration* is
#
# $$
# \sum_{d=1}^\infty d\, q_{ii}^{d-1} (1 - q_{ii}) = \frac{1}{1 - q_{ii}} .
# $$ (regime-duration)
#
# Write $y^t = (y_1, \dots, y_t)$ for the data up to date $t$, and $\theta$ for the regimes'
# parameters. All that we need from the rest of the model is the density of each observation in each
# regime,
#
# $$
# f_{jt} = p(y_t \mid s_t = j,\ y^{t-1},\ \theta).
# $$ (regime-density)
#
# It may depend on past data, as in a VAR, but not on past regimes. In our example there are two
# regimes, which set only a variance:
#
# $$
# y_t \mid s_t = j \ \sim\ N(0, \sigma_j^2).
# $$ (regime-example)


# %%
def simulate(sd, size=300):
    """The regimes, numbered from 0, and the data."""
    regimes = (rng.random(size) > staying).cumsum() % 2
    return regimes, sd[regimes] * rng.standard_normal(size)


def transition(q1, q2):
    return np.array([[q1, 1 - q1], [1 - q2, q2]])


def densities(y, sd):
    """By date and regime."""
    return norm.pdf(y[:, None], scale=sd)


sd, Q = np.array([1, wild_sd]), transition(staying, staying)
truth, y = simulate(sd)

# %% [markdown]
# ## The Hamilton filter
#
# Take $\theta$ and $Q$ as known for now. The likelihood of $T$ observations is a sum over all the
# histories $s^T = (s_1, \dots, s_T)$:
#
# $$
# p(y^T \mid \theta, Q) = \sum_{s^T} \Pr(s_1)\, f_{s_1 1} \prod_{t=2}^T q_{s_{t-1} s_t} f_{s_t t} .
# $$ (regime-sum)
#
# In our example it has $2^{300}$ terms. But we need not list them, because all that the past says
# about future regimes is in the probabilities of today's. Let
# $\pi_{t|\tau}(j) = \Pr(s_t = j \mid y^\tau)$. The filter starts from
# $\pi_{1|0}(j) = \Pr(s_1 = j)$, and alternates two steps.
#
# **Update.** On seeing $y_t$, Bayes' rule turns the *predicted* probabilities into the *filtered*
# ones:
#
# $$
# \pi_{t|t}(j) = \frac{\pi_{t|t-1}(j)\, f_{jt}}{\sum_i \pi_{t|t-1}(i)\, f_{it}} .
# $$ (regime-update)
#
# **Predict.** Tomorrow's regime $j$ can be reached from any of today's:
#
# $$
# \pi_{t+1|t}(j) = \sum_i \pi_{t|t}(i)\, q_{ij} .
# $$ (regime-predict)
#
# The denominator in {eq}`regime-update` is $p(y_t \mid y^{t-1})$, the density of $y_t$ given the
# past. The product of these is the likelihood, so the filter computes {eq}`regime-sum` in about
# $T M^2$ operations:
#
# $$
# \log p(y^T \mid \theta, Q) = \sum_{t=1}^T \log \sum_j \pi_{t|t-1}(j)\, f_{jt} .
# $$ (regime-likelihood)


# %%
def hamilton(f, Q, predicted=(0.5, 0.5)):
    """The filtered probabilities by date, and the log likelihood."""
    filtered, totals = np.empty(f.shape), np.empty(len(f))
    for t in range(len(f)):
        totals[t] = f[t] @ predicted
        filtered[t] = f[t] * predicted / totals[t]
        predicted = filtered[t] @ Q
    return filtered, np.log(totals).sum()


filtered, _ = hamilton(densities(y, sd), Q)

# %% [markdown]
# ## Forward filtering and backward sampling
#
# The filter uses the data up to each date. A Gibbs sampler needs a draw of the whole history given
# *all* the data. We could draw one date at a time given its neighbours, but when regimes are
# persistent the neighbours hold it in place. It is far better to draw all dates at once
# {cite:p}`chib1996`.
#
# Any joint distribution can be factored from the last date backwards, each $s_t$ given the later
# ones. And once we know $s_{t+1}$, later regimes and later data say nothing more about $s_t$, since
# they depend on it only through $s_{t+1}$. So
#
# $$
# p(s^T \mid y^T) = p(s_T \mid y^T) \prod_{t=1}^{T-1} p(s_t \mid s_{t+1}, y^t).
# $$ (regime-backward)
#
# The first factor is the filter's last result. For the others, use Bayes' rule with the filtered
# probability as the prior, and tomorrow's regime as the observation:
#
# $$
# \Pr(s_t = i \mid s_{t+1} = j,\ y^t) = \frac{\pi_{t|t}(i)\, q_{ij}}{\pi_{t+1|t}(j)} .
# $$ (regime-step-back)
#
# This gives *forward filtering and backward sampling*, an exact draw from {eq}`regime-backward`:
#
# 1. Run the filter from $t = 1$ to $T$, and keep every $\pi_{t|t}$.
# 2. Draw $s_T$ from $\pi_{T|T}$.
# 3. For $t = T - 1, \dots, 1$, draw $s_t$ from {eq}`regime-step-back`, given the $s_{t+1}$ just
#    drawn.
#
# The share of such histories that are in regime $i$ at date $t$ estimates its *smoothed*
# probability. We can also get that without drawing, by averaging {eq}`regime-step-back` over
# tomorrow's regime {cite:p}`kim1994`:
#
# $$
# \pi_{t|T}(i) = \pi_{t|t}(i) \sum_j q_{ij}\, \frac{\pi_{t+1|T}(j)}{\pi_{t+1|t}(j)} .
# $$ (regime-smoother)


# %%
def draw_history(filtered, Q):
    """For two regimes."""
    history, onward = np.empty(len(filtered), int), np.ones(2)
    for t in reversed(range(len(filtered))):
        first, second = filtered[t] * onward
        history[t] = rng.random() < second / (first + second)
        onward = Q[:, history[t]]
    return history


def smooth(filtered, Q):
    smoothed = filtered.copy()
    for t in reversed(range(len(filtered) - 1)):
        smoothed[t] *= Q @ (smoothed[t + 1] / (filtered[t] @ Q))
    return smoothed


smoothed = smooth(filtered, Q)

# %% tags=["hide-input"]
axes = plots.panels(3, columns=1, height=1.4)
axes[0].plot(y, color=plots.COLORS["grey"], linewidth=0.8)
axes[1].plot(filtered[:, 1], linewidth=1.2)
axes[2].plot(smoothed[:, 1], linewidth=1.2)
titles = [
    "The data",
    "Filtered probability of regime 2",
    "Smoothed probability of regime 2",
]
for ax, title in zip(axes, titles, strict=True):
    whole = {"transform": ax.get_xaxis_transform(), "zorder": 0, "step": "mid"}
    ax.fill_between(range(len(y)), truth, color="#E3E3E3", **whole)
    plots.finish(ax, title)
axes[2].set_xlabel("period")
show(
    axes,
    "Simulated data, and the probability of the volatile regime given the data so far (filtered) "
    "and given all of them (smoothed). Shading marks the periods that truly were in that regime.",
    alt="Calm and volatile stretches of data, above two probabilities that follow the true regime.",
)

# %% [markdown]
# In Figure 1 the filter reacts at once to a large observation, which only the volatile regime can
# explain. It is slow to notice the return of calm, because a small observation is plausible in both
# regimes. The smoother knows what came next, and is steadier. Both can miss a short spell
# altogether.
#
# ## The parameters' full conditionals
#
# ### The transition matrix
#
# Given the history, the data say nothing more about $Q$. Let $n_{ij}$ count the history's moves
# from $i$ to $j$. The probability of the history is
#
# $$
# p(s^T \mid Q) = \Pr(s_1) \prod_i \prod_j q_{ij}^{\,n_{ij}} .
# $$ (regime-counts)
#
# The *Dirichlet* distribution, for probabilities that sum to one, has the same form. We give one to
# each row $q_i$ of $Q$, independently, with positive parameters $\alpha_{ij}$:
#
# $$
# p(q_i) \propto \prod_j q_{ij}^{\,\alpha_{ij} - 1}, \qquad
# E(q_{ij}) = \frac{\alpha_{ij}}{\sum_k \alpha_{ik}} .
# $$ (regime-dirichlet)
#
# Multiply the two, and the exponents add:
#
# $$
# q_i \mid s^T \sim
# \operatorname{Dirichlet}(\alpha_{i1} + n_{i1},\ \dots,\ \alpha_{iM} + n_{iM}).
# $$ (regime-rows)
#
# So the prior acts like $\alpha_{ij}$ moves that we have already seen. With two regimes this is a
# beta distribution, $q_{11} \sim \operatorname{Beta}(\alpha_{11} + n_{11},\ \alpha_{12} + n_{12})$.
# The result needs $\Pr(s_1)$ to be free of $Q$. A model that starts the chain from its long-run
# distribution has one more factor, and needs a Metropolis step.
#
# ### Each regime's parameters
#
# Given the history, the $T_j$ dates of regime $j$ are an ordinary sample, and the [first
# primer](gibbs.ipynb) applies to them. With an inverse gamma prior $IG(a, d)$,
#
# $$
# \sigma_j^2 \mid s^T, y^T \sim
# IG\Bigl(a + \frac{T_j}{2},\ d + \frac12 \sum_{t:\, s_t = j} y_t^2\Bigr).
# $$ (regime-variance)
#
# A regime may be empty in some iteration. Its parameters are then drawn from their prior, which
# must therefore be a proper distribution.
#
# | parameter | prior | values | meaning |
# |---|---|---|---|
# | $q_{11}$, $q_{22}$ | beta | $\alpha_{ii} = 9$, $\alpha_{ij} = 1$ | mean 0.9: regimes persist |
# | $\sigma_1^2$, $\sigma_2^2$ | inverse gamma | $a = 2$, $d = 2$ | mean 2, with a long tail |
# | $s_1$ | uniform | 1/2 each | either regime may come first |
#
# ### The algorithm
#
# 1. Draw the history $s^T$ by forward filtering and backward sampling.
# 2. Draw each row of $Q$ from {eq}`regime-rows`.
# 3. Draw each variance from {eq}`regime-variance`.
# 4. With probability one half, swap the two regimes' labels. The next section says why.


# %%
def gibbs(y, iterations):
    alpha = np.array([[9, 1], [1, 9]])
    sd, Q = y.std() * np.array([0.5, 1.5]), transition(0.9, 0.9)
    for _ in range(iterations):
        s = draw_history(hamilton(densities(y, sd), Q)[0], Q)

        moves = np.bincount(2 * s[:-1] + s[1:], minlength=4).reshape(2, 2)
        Q = np.array([rng.dirichlet(row) for row in alpha + moves])

        dates, squares = np.bincount(s, None, 2), np.bincount(s, y**2, 2)
        sd = np.sqrt((2 + squares / 2) / rng.gamma(2 + dates / 2))

        if rng.random() < 0.5:
            sd, Q = sd[::-1], Q[::-1, ::-1]
        yield sd, Q.diagonal()


chain = np.array(list(gibbs(y, 450)))[50:]  # draw, parameter, regime

# %% [markdown]
# ## Label switching
#
# The numbers 1 and 2 mean nothing. Swap them everywhere, and the likelihood is the same:
#
# $$
# p(y^T \mid \sigma_1, \sigma_2, q_{11}, q_{22}) = p(y^T \mid \sigma_2, \sigma_1, q_{22}, q_{11}).
# $$ (regime-symmetry)
#
# Our prior treats the regimes alike too, so the posterior has two mirror images, and with $M$
# regimes it has $M!$. A sampler may pass from one to another, which is called *label switching*.
# Left alone it does so rarely and unpredictably. Step 4 makes it do so all the time
# {cite:p}`fruhwirth-schnatter2001`, and is a valid step because both labellings have the same
# posterior density.
#
# An average over such draws mixes the regimes, and finds that they are the same. The cure is to
# *normalise*: in each draw, rename the regimes by a rule, such as
#
# $$
# \sigma_1 < \sigma_2 ,
# $$ (regime-order)
#
# and reorder all their other parameters to match.

# %%
order = chain[:, :1].argsort(axis=2)
ordered = np.take_along_axis(chain, order, axis=2)
pd.DataFrame(
    [np.r_[sd, Q.diagonal()], chain.mean(0).ravel(), ordered.mean(0).ravel()],
    ["the truth", "mean of the raw draws", "mean of the normalised draws"],
    ["σ1", "σ2", "q11", "q22"],
).round(2)

# %% tags=["hide-input"]
axes = plots.panels(2, height=2.3)
versions = {"As drawn": chain, "Normalised": ordered}
for ax, (title, draws) in zip(axes, versions.items(), strict=True):
    for j, marker in enumerate("ox"):
        ax.plot(draws[:150, 0, j], marker, ms=3, label=f"regime {j + 1}")
    ax.set(xlabel="iteration", ylim=(0, None))
    plots.finish(ax, title, "standard deviation")
show(
    plots.legend(axes),
    "Label switching: the same 150 draws of the two regimes' standard deviations, before and "
    "after the calmer regime is named regime 1 in each.",
    alt="Two rows of points. On the left each row mixes both regimes, and on the right neither.",
)

# %% [markdown]
# The rule must use a parameter in which the regimes really differ. The two true probabilities of
# staying are equal here, so a rule such as $q_{11} < q_{22}$ would not reliably separate the
# variances. Quantities that do not depend on the labels, such as the variance at a given date, need
# no rule. And if the prior does tell the regimes apart, step 4 becomes a Metropolis step, whose
# ratio is that of the two labellings' prior densities.
#
# Label switching is harmless once it is understood. A second kind of multimodality is not. Each
# regime's parameters fit the dates that it has, and each date goes to the regime that fits it, so a
# history tends to confirm itself. The posterior can then have several peaks, or *modes*, that
# divide the sample in truly different ways, and the sampler may stay in the first that it meets.
# The [last primer](checking.ipynb) shows how to notice that.
#
# ## The Great Moderation
#
# The library's `MarkovSwitchingSVAR` has the same steps, with a [structural
# VAR](identification.ipynb) in place of {eq}`regime-example`. When only the variances switch, its
# model is
#
# $$
# \Xi(s_t)\, (A y_t - G' x_t) = e_t, \qquad e_t \sim N(0, I).
# $$ (regime-svar)
#
# Here $x_t$ holds a constant and the lags, $A$ and $G$ are constant coefficients, and the diagonal
# matrix $\Xi(j)$ holds the inverses $\xi_{ij}$ of the shocks' standard deviations in regime $j$,
# for the equations $i = 1, \dots, n$. They are one in regime 1, which fixes the scale of $A$. With
# $\phi$ the standard normal density, the filter's input is
#
# $$
# f_{jt} = |\det A| \prod_{i=1}^n \xi_{ij}\, \phi\bigl(\xi_{ij}\, (A y_t - G' x_t)_i\bigr).
# $$ (regime-svar-density)
#
# We fit it to quarterly US growth and inflation, with two lags and the library's default prior.
# Each of the sampler's chains first tries a number of histories, given by `search`, to find a good
# mode. The library names the calmer regime 1.

# %%
levels = monpol.read_series(run.path("us_quarterly.csv"))[["GDPC1", "GDPDEF"]]
rates = 400 * np.log(levels).diff().set_axis(["growth", "inflation"], axis=1)
data = rates["1960":"2019"]

posterior = monpol.MarkovSwitchingSVAR(data, 2).sample(**effort)
volatile = posterior.regime_probabilities()[2]

# %% tags=["hide-input"]
axes = plots.panels(2, columns=1, height=1.7)
plots.series(data.growth[volatile.index], axes[0], linewidth=1)
plots.finish(axes[0], "Real GDP growth", "percent a year")
plots.series(volatile, axes[1])
plots.finish(axes[1], "Smoothed probability of the volatile regime")
show(
    [plots.recessions(ax) for ax in axes],
    "US growth, and the probability of the volatile regime in a VAR of growth and inflation, "
    "1960–2019. Grey shading marks the NBER's recessions.",
    alt="Growth by quarter, above a probability that is high until 1983, and again in 2008.",
)

# %% [markdown]
# In Figure 3 the volatile regime is likely in most of the 1960s, and all but certain from 1970 to
# 1982. It ends abruptly around 1984, and does not return until the eve of the financial crisis. The
# long calm in between is known as the *Great Moderation*. The model was told nothing of these
# dates. The spell around 2015, when growth was calm, comes from swings in inflation.
#
# ### A check against the library
#
# The library keeps the log likelihood of each draw. We compute it again for a few draws, from
# {eq}`regime-svar-density` and our own filter. The library makes the regimes equally likely one
# date *before* the sample, so our first prediction is those probabilities times $Q$.

# %%
Y, X = data[2:].values, np.c_[np.ones(len(data) - 2), data[1:-1], data[:-2]]


def log_likelihood(draw):
    A, xi = draw.contemporaneous.values, np.sqrt(draw.precision.values)
    G = np.column_stack([draw.intercept, *draw.coefficients]).T
    residuals = (Y @ A.T - X @ G)[:, None]  # date, regime, equation
    f = abs(np.linalg.det(A)) * (xi * norm.pdf(xi * residuals)).prod(axis=2)
    Q = transition(*draw.variance_staying.values)
    return hamilton(f, Q, np.array([0.5, 0.5]) @ Q)[1]


some = posterior.draws.isel(chain=0, draw=range(3), coefficient_regime=0)
ours = [log_likelihood(some.isel(draw=i)) for i in range(3)]
assert np.allclose(ours, some.log_likelihood, rtol=1e-9)
pd.DataFrame({"this page": ours, "library": some.log_likelihood.to_series()})

# %% [markdown]
# The two agree to rounding. The library differs only in working with the logarithms of the
# densities, since in a large model the densities themselves can be too small for a computer to
# hold.
#
# The chapters on the [Markov-switching SVAR](../../chapters/switching_var/main.ipynb) and on [the
# Taylor rule](../../chapters/taylor_rule/main.ipynb) let coefficients switch too, which changes
# only $f_{jt}$ and step 3. Two independent Markov chains, one for the coefficients and one for the
# variances, are one chain on the pairs of regimes, and its transition matrix is the Kronecker
# product of theirs.
#
# ## Exercises
#
# ```{exercise}
# :label: regimes-moments
#
# With pencil and paper, find the traces that hidden regimes leave in the data. Take the example
# {eq}`regime-example` with $0 < q_{11}, q_{22} < 1$, and let $\lambda = q_{11} + q_{22} - 1$. Let
# $z_t$ be one in regime 2, and zero in regime 1.
#
# 1. Show that $E(z_{t+1} \mid z_t) = 1 - q_{11} + \lambda z_t$. Find the long-run probability
#    $\bar\pi$ of regime 2. From here on, let the chain start from it. Find the autocorrelations of
#    $z_t$.
# 2. Show that $y_t$ is serially uncorrelated. Find its kurtosis $E(y_t^4) / E(y_t^2)^2$, which is 3
#    for a normal distribution, and the autocorrelations of $y_t^2$.
# 3. Evaluate them for $q_{11} = q_{22} = 0.97$, $\sigma_1 = 1$ and $\sigma_2 = 3$. What in the data
#    tells us that regimes exist, and what that they last?
# ```
#
# ```{solution-start} regimes-moments
# :class: dropdown
# ```
#
# **Part 1.** By {eq}`regime-transition`, the mean of $z_{t+1}$ is $1 - q_{11}$ if $z_t = 0$, and
# $q_{22}$ if $z_t = 1$. The formula gives both. In the long run $z_t$ and $z_{t+1}$ have the same
# mean, so $\bar\pi = (1 - q_{11}) / (1 - \lambda)$. Subtract it, and take expectations one date at
# a time, to get $E(z_{t+k} - \bar\pi \mid z_t) = \lambda^k (z_t - \bar\pi)$. Multiplying by
# $z_t - \bar\pi$ and averaging shows that the autocorrelation at lag $k$ is $\lambda^k$.
#
# **Part 2.** Write $y_t = \sqrt{v_t}\, e_t$, where the $e_t$ are standard normals, independent of
# each other and of the regimes. The variance $v_t = \sigma_1^2 + (\sigma_2^2 - \sigma_1^2) z_t$ is
# linear in $z_t$, so it has the same autocorrelations. Its own mean $m$ and variance $w$ are
#
# $$
# \begin{aligned}
# m &= (1 - \bar\pi)\, \sigma_1^2 + \bar\pi\, \sigma_2^2, \\
# w &= \bar\pi (1 - \bar\pi) (\sigma_2^2 - \sigma_1^2)^2 .
# \end{aligned}
# $$
#
# For $k \ge 1$, the product $y_t y_{t+k}$ has the independent factor $e_{t+k}$, so its mean is
# zero. Since $E(e_t^2) = 1$ and $E(e_t^4) = 3$, we have $E(y_t^2) = m$ and
# $E(y_t^4) = 3 (m^2 + w)$, and the variance of $y_t^2$ is $2 m^2 + 3 w$. Likewise
# $E(y_t^2 y_{t+k}^2) = E(v_t v_{t+k}) = m^2 + \lambda^k w$. So
#
# $$
# \begin{aligned}
# \text{kurtosis} &= 3 + 3 w / m^2, \\
# \operatorname{corr}(y_t^2, y_{t+k}^2) &= \frac{w}{2 m^2 + 3 w}\, \lambda^k .
# \end{aligned}
# $$
#
# **Part 3.** Here $\lambda = 0.94$, $\bar\pi = 1/2$, $m = 5$ and $w = 16$. The kurtosis is 4.92,
# and the autocorrelations are about $0.16 \times 0.94^k$.
#
# Fat tails show that the variances differ, but would be the same if we shuffled the dates. That
# regimes last shows in the clustering of large values, and $\lambda$ is the rate at which the
# squares' autocorrelations *decay*. Their level stays below one third however long the regimes
# last, because one square is a noisy measure of a variance. That is why the filter must pool many
# dates, and why a small first autocorrelation is no evidence against persistent regimes.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: regimes-closer
#
# Bring the two regimes closer: try standard deviations of 3, 1.5 and 1.1 in the second. In a long
# sample, how often is the likelier regime the true one, by the filter and by the smoother?
# ```
#
# ```{solution-start} regimes-closer
# :class: dropdown
# ```

# %%
right = {}
for value in (3, 1.5, 1.1):
    regimes, sample = simulate(np.array([1, value]), 10_000)
    so_far, _ = hamilton(densities(sample, [1, value]), Q)
    guesses = so_far.argmax(axis=1), smooth(so_far, Q).argmax(axis=1)
    right[value] = [(guess == regimes).mean() for guess in guesses]
pd.DataFrame(right, ["filter", "smoother"]).T.rename_axis("σ2").round(2)

# %% [markdown]
# Both shares fall towards one half, although we know the parameters. A longer sample would not
# help: the evidence on one date's regime comes only from the dates near it.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: regimes-staying
#
# Let both regimes have the same unknown probability of staying. Under a flat prior, its posterior
# is proportional to the likelihood {eq}`regime-likelihood`. Compute it on a grid. What is the 90
# percent credible interval for the expected duration?
# ```
#
# ```{solution-start} regimes-staying
# :class: dropdown
# ```

# %%
grid, f = np.linspace(0.5, 0.999, 300), densities(y, sd)
logs = np.array([hamilton(f, transition(q, q))[1] for q in grid])
mass = np.exp(logs - logs.max()).cumsum()
ends = 1 / (1 - grid[np.searchsorted(mass / mass[-1], [0.05, 0.95])])
pd.DataFrame(
    [[*ends, 1 / (1 - staying), np.count_nonzero(np.diff(truth))]],
    ["expected duration"],
    ["5%", "95%", "the truth", "switches in the sample"],
).round(1)

# %% [markdown]
# The interval is wide. By {eq}`regime-counts`, what we learn about the rate of switching depends on
# the number of switches, and a sample of persistent regimes has few.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: regimes-pandemic
#
# A small research question: what does the pandemic do to the Great Moderation? Carry the US sample
# through 2024 with `outliers=False`, and compare the volatile regime's mean probability by decade.
# ```
#
# ```{solution-start} regimes-pandemic
# :class: dropdown
# ```

# %%
longer = monpol.MarkovSwitchingSVAR(
    rates["1960":"2024"], 2, outliers=False
).sample(**effort)
both = pd.DataFrame(
    {"to 2019": volatile, "to 2024": longer.regime_probabilities()[2]}
)
both[:"2019"].groupby(lambda quarter: quarter.year // 10 * 10).mean().T.round(2)

# %% [markdown]
# Two quarters of 2020 are far larger than any others. The volatile regime must cover them, so its
# variance rises, and many quarters that counted as volatile, such as those of the 1960s, then count
# as calm. A regime is defined only against the rest of the sample. A third regime, or a volatility
# that [moves freely](volatility.ipynb), would give 2020 a place of its own. By default the library
# sets such dates aside, and says so.
#
# ```{solution-end}
# ```
