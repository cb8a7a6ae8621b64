# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Checking a sampler and comparing models
#
# A sampler always returns numbers. Three questions stand between those numbers and a conclusion.
# Has the chain run long enough? Is the program right? And is this a better model than another? This
# primer gives the tools for each: R-hat and the effective sample size, the joint-distribution test,
# and the marginal likelihood. None of them settles the other two questions. Some of the chains on
# this page fail on purpose.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # the bundled series, or a folder
seed = 1
distance = 12.0  # between the two modes of the first example

# %%
import numpy as np
import pandas as pd
import xarray as xr
from scipy.stats import norm, rankdata

import monpol
from monpol import plots
from monpol.compendium import Run, show

run = Run(profile, dataset)
effort = run.effort(
    seed,
    smoke={"draws": 1000, "burn": 50, "search": 10},
    quick={"draws": 3000, "burn": 500, "search": 50},
    paper={"draws": 20_000, "burn": 2000, "search": 500},
)
rng = np.random.default_rng(seed)

# %% [markdown]
# ## Has the chain run long enough?
#
# We need an example whose answer we know. Let the posterior of a number $x$ be an even mixture of
# two normal distributions with variance one, centred on 0 and on $D$, the `distance`:
#
# $$
# f(x) \propto e^{-x^2 / 2} + e^{-(x - D)^2 / 2} .
# $$ (check-target)
#
# It has two peaks, or *modes*, each with half of the posterior mass, and its mean is $D / 2$. We
# explore it with a *random-walk Metropolis* step, which proposes $x^* = x + \delta z$, for a
# standard normal $z$ and a step size $\delta$. The proposal is symmetric, so its density cancels
# from the [Metropolis–Hastings ratio](gibbs.ipynb), and we accept with the probability
#
# $$
# \min\{1,\ f(x^*) / f(x)\}.
# $$ (check-metropolis)
#
# We run four chains, and start two in each mode.


# %%
def log_density(x):
    return np.logaddexp(-(x**2) / 2, -((x - distance) ** 2) / 2)


def metropolis(starts, step, iterations=5000):
    """By chain and draw."""
    x, path = np.array(starts, float), []
    for _ in range(iterations):
        proposal = x + step * rng.standard_normal(len(x))
        ratio = log_density(proposal) - log_density(x)
        x = np.where(np.log(rng.random(len(x))) < ratio, proposal, x)
        path.append(x)
    return np.array(path).T


apart = [0, 0, distance, distance]
runs = {
    "short steps": metropolis(apart, 1),
    "long steps": metropolis(apart, 10),
}

# %% tags=["hide-input"]
axes = plots.panels(2, height=2.3)
for ax, (name, chains) in zip(axes, runs.items(), strict=True):
    labels = ["started in the lower mode", "started in the upper mode"]
    ax.plot(chains[1:3, :400].T, linewidth=0.8, label=labels)
    ax.set_title(name.capitalize(), loc="left", size=10)
    ax.set(xlabel="iteration", ylabel="draw")
show(
    plots.legend(axes),
    "Trace plots: the first 400 draws of two Metropolis chains on a density with two modes, with "
    "steps of size 1 and of size 10.",
    alt="With short steps each chain stays near its start. With long ones they cross often.",
)

# %% [markdown]
# On the left of Figure 1, either chain alone looks perfect, and both are wrong. On the right most
# proposals are rejected, which makes the flat stretches, but each chain visits both modes. We
# cannot look at a trace plot for each of a thousand parameters, so we summarise them in two
# numbers.
#
# ### R-hat
#
# Chains that have converged must look alike, wherever they started {cite:p}`gelman1992`. First cut
# each chain in half, so that one which is still drifting disagrees with itself. That gives $M$
# sequences of $N$ draws. Let sequence $m$ have the mean $\bar x_m$ and the sample variance $s_m^2$,
# and let $\bar x$ be the mean of all draws. The variances *within* and *between* the sequences are
#
# $$
# W = \frac1M \sum_{m=1}^M s_m^2, \qquad
# B = \frac{1}{M - 1} \sum_{m=1}^M (\bar x_m - \bar x)^2 .
# $$ (check-within)
#
# Together they estimate the posterior's variance by $V$. *R-hat* compares that with what a single
# sequence has seen:
#
# $$
# V = \frac{N - 1}{N}\, W + B, \qquad \hat R = \sqrt{V / W} .
# $$ (check-r-hat)
#
# It approaches one as the sequences come to agree. {cite:t}`vehtari2021` add two refinements, which
# the library follows. They replace each draw by the normal score of its rank $r$ among all $MN$
# draws,
#
# $$
# z = \Phi^{-1}\Bigl(\frac{r - 3/8}{MN + 1/4}\Bigr),
# $$ (check-ranks)
#
# where $\Phi$ is the standard normal distribution function, so that heavy tails do no harm. And
# they repeat the calculation for the draws' distances from their median, which catches chains that
# differ only in their spread. The larger of the two values is reported.
#
# ### The effective sample size
#
# Successive draws are correlated, so they say less than independent ones would. Let a chain have
# the variance $\sigma^2$, and the autocorrelation $\rho_k$ at lag $k$. Among $N$ draws there are
# $N - k$ pairs that are $k$ apart, so the variance of their mean is
#
# $$
# \frac{\sigma^2}{N} \Bigl[1 + 2 \sum_{k=1}^{N-1} \Bigl(1 - \frac kN\Bigr) \rho_k\Bigr]
# \approx \frac{\sigma^2}{N} \Bigl[1 + 2 \sum_{k=1}^\infty \rho_k\Bigr].
# $$ (check-variance)
#
# The last bracket is the *inefficiency factor*, the number of draws that are worth one independent
# draw. Dividing by it gives the *effective sample size* (ESS), and from that the *Monte Carlo
# standard error* of a posterior mean:
#
# $$
# \text{ESS} = \frac{MN}{1 + 2 \sum_k \rho_k}, \qquad
# \text{standard error} = \frac{\sigma}{\sqrt{\text{ESS}}} .
# $$ (check-ess)
#
# With $\bar\gamma_k$ the sequences' average autocovariance at lag $k$, we estimate
#
# $$
# \hat\rho_k = 1 - \frac{W - \bar\gamma_k}{V},
# $$ (check-autocorrelation)
#
# which stays high if the sequences disagree. At long lags these estimates are only noise. So we add
# them in pairs, $\hat\rho_0 + \hat\rho_1$, $\hat\rho_2 + \hat\rho_3$ and so on, let no pair exceed
# the one before, and stop before the first that is negative. Twice their sum, less one, is the
# inefficiency factor. Computed from the normal scores, it gives the *bulk* ESS. The *tail* ESS does
# the same for the events that a draw lies below the 5th and the 95th percentile, and takes the
# smaller result.


# %%
def scores(x):
    ranks = rankdata(x).reshape(x.shape)
    return norm.ppf((ranks - 3 / 8) / (x.size + 1 / 4))


def variances(z):
    N, W = z.shape[1], z.var(axis=1, ddof=1).mean()
    return W, (N - 1) / N * W + z.mean(axis=1).var(ddof=1)


def r_hat(halves):
    folded = abs(halves - np.median(halves))
    both = [variances(scores(x)) for x in (halves, folded)]
    return max(np.sqrt(V / W) for W, V in both)


def ess(halves):
    z, N = scores(halves), halves.shape[1]
    W, V = variances(z)
    centred = z - z.mean(axis=1, keepdims=True)
    gamma = [np.correlate(x, x, "full")[N - 1 :] / N for x in centred]
    rho = 1 - (W - np.mean(gamma, axis=0)) / V
    pairs = np.minimum.accumulate(rho[:-1:2] + rho[1::2])
    return z.size / (2 * pairs[pairs > 0].sum() - 1)


# %% [markdown]
# ### A check against the library
#
# `monpol.diagnostics` computes both numbers for any draws. Our R-hat must equal its own. Our ESS
# treats the two ends of the sum a little more simply, and must come within a few percent.


# %%
def diagnose(chains):
    halves = np.vstack(np.split(chains, 2, axis=1))
    draws = xr.Dataset({"x": (["chain", "draw"], chains)})
    library = monpol.diagnostics(draws).loc["x"]
    assert np.isclose(r_hat(halves), library.r_hat)
    assert np.isclose(ess(halves), library.ess_bulk, rtol=0.05)
    return {
        "mean": chains.mean(),
        "R-hat": r_hat(halves),
        "library's R-hat": library.r_hat,
        "ESS": ess(halves),
        "library's ESS": library.ess_bulk,
    }


pd.DataFrame({name: diagnose(one) for name, one in runs.items()}).T.round(2)

# %% [markdown]
# With short steps, 20,000 draws are worth a handful. Their mean is near the truth only because we
# happened to start half of the chains in each mode. A chain that never leaves its mode says nothing
# about how much mass that mode has.
#
# ### The library's warning
#
# In this book, chains have not *converged* if R-hat is above 1.05 or an ESS is below 100. The
# library then warns, and tables mark the result with a star. These are minimal standards: an ESS of
# 100 leaves an error of a tenth of a posterior standard deviation in a mean, and
# {cite:t}`vehtari2021` recommend 1.01 and 400 for final results. Here is the warning, provoked by
# giving the model of the [primer on regimes](regimes.ipynb) only 20 draws a chain and no burn-in.

# %%
levels = monpol.read_series(run.path("us_quarterly.csv"))[["GDPC1", "GDPDEF"]]
rates = 400 * np.log(levels).diff().set_axis(["growth", "inflation"], axis=1)
data = rates["1960":"2019"]

model = monpol.MarkovSwitchingSVAR(data, 2)
too_short = model.sample(draws=20, burn=0, search=1, seed=seed)

# %% [markdown]
# A low ESS calls for more iterations. If memory is short, *thin* the chain, by keeping only one
# draw in so many. A high R-hat that survives a longer run points to several modes, and calls for a
# step that can jump between them.
#
# ## Is the program right?
#
# A sampler with a slip in it converges as well as any, to the wrong distribution. We cannot compare
# it with the posterior, which we do not know. The *joint-distribution test* of {cite:t}`geweke2004`
# compares it with the prior, which we do. The joint density of the parameters $\theta$ and the data
# $y$ can be factored in two ways:
#
# $$
# p(\theta)\, p(y \mid \theta) = p(y)\, p(\theta \mid y).
# $$ (check-joint)
#
# Draw $\theta$ from the prior, and then $y$ given $\theta$. That is the left side. By the right
# side, this $\theta$ is also a draw from the posterior given this $y$. A correct iteration of the
# sampler preserves the posterior, so it leaves the pair's distribution as it was. So does drawing
# new data.
#
# 1. Draw $\theta$ from the prior.
# 2. Simulate $y$ given $\theta$.
# 3. Update $\theta$ by one iteration of the sampler, given $y$.
# 4. Repeat steps 2 and 3 a few times, so that any error builds up.
#
# At the end $\theta$ must still follow the *prior*. Geweke runs one long chain. We run $C$ short
# ones, whose last draws $\theta_1, \dots, \theta_C$ are independent. For any function $g$ whose
# prior mean we know,
#
# $$
# z = \frac{\frac1C \sum_c g(\theta_c) - E\, g(\theta)}{s_g / \sqrt C}
# $$ (check-z)
#
# is then nearly standard normal, where $s_g$ is the standard deviation of the $g(\theta_c)$.
#
# Try it on the smallest model. There are $n = 5$ observations $y_i \sim N(\mu, 1/\tau)$. The mean
# has the prior $N(0, 1)$, and the precision $\tau$ a gamma prior with shape 3 and rate 3, whose
# mean is one. By the rules of the [first primer](gibbs.ipynb), the full conditionals are
#
# $$
# \begin{aligned}
# \mu \mid \tau, y &\sim N\Bigl(\frac{\tau \sum_i y_i}{1 + n \tau},\ \frac{1}{1 + n \tau}\Bigr), \\
# \tau \mid \mu, y &\sim
# \operatorname{Gamma}\Bigl(3 + \frac n2,\ 3 + \frac12 \sum_i (y_i - \mu)^2\Bigr).
# \end{aligned}
# $$ (check-conditionals)
#
# The slip that we plant is to miscount the observations by one, in the gamma's shape.


# %%
def geweke(count=5, shrink=1.0, chains=20_000, steps=10):
    """Many short chains at once. `count` should be 5, and `shrink` 1."""
    mu, tau = rng.standard_normal(chains), rng.gamma(3, 1 / 3, chains)
    for _ in range(steps):
        y = mu + rng.standard_normal((5, chains)) / np.sqrt(tau)
        precision = 1 + 5 * tau
        noise = shrink * rng.standard_normal(chains) / np.sqrt(precision)
        mu = tau * y.sum(axis=0) / precision + noise
        squares = ((y - mu) ** 2).sum(axis=0)
        tau = rng.gamma(3 + count / 2, 1 / (3 + squares / 2))
    gaps = pd.DataFrame({"μ": mu, "μ²": mu**2 - 1, "τ": tau - 1})
    return gaps.mean() / gaps.sem()


pd.DataFrame({"correct": geweke(), "miscounted": geweke(count=6)}).T.round(1)

# %% [markdown]
# Each entry is the statistic {eq}`check-z` for one function of the parameters. For a correct
# sampler it is seldom beyond three, and the slip is unmistakable. Every sampler in this book [takes
# this test](../guide/checks.md), and several steps [fail it as their papers print
# them](../errata.md).
#
# ## Which model is better?
#
# A model's *marginal likelihood*, also called its *marginal data density*, is the likelihood
# averaged over the *prior*. It is the constant that Bayes' rule divides by, and also the product of
# the model's forecast densities, each made before the observation was seen:
#
# $$
# p(y) = \int p(y \mid \theta)\, p(\theta)\, d\theta
# = \prod_{t=1}^T p(y_t \mid y_1, \dots, y_{t-1}).
# $$ (check-marginal)
#
# So it does not reward mere fit. A model with more parameters fits better at its best, but spreads
# its prior over more ways to fit badly. For two models $\mathcal M_1$ and $\mathcal M_2$ of the
# same data, Bayes' rule gives
#
# $$
# \frac{\Pr(\mathcal M_1 \mid y)}{\Pr(\mathcal M_2 \mid y)}
# = \frac{p(y \mid \mathcal M_1)}{p(y \mid \mathcal M_2)} \times
# \frac{\Pr(\mathcal M_1)}{\Pr(\mathcal M_2)} .
# $$ (check-odds)
#
# The ratio of marginal likelihoods is the *Bayes factor*, which turns prior odds into posterior
# odds. On the scale of {cite:t}`kass1995`, a gap of 3 in their natural logarithms, a factor of 20,
# is strong evidence, and a gap of 5, a factor of 150, is very strong.
#
# ### Computing it from draws
#
# We can evaluate the *posterior kernel* $k(\theta) = p(y \mid \theta)\, p(\theta)$, with all its
# constants, and with any hidden regimes summed out by the filter. We want its integral. Averaging
# the likelihood over draws from the prior fails, since hardly any of them land where the likelihood
# is high.
#
# Instead, take a density $q$ that resembles the posterior, such as a normal fitted to the draws.
# The posterior is $k(\theta) / p(y)$, so if $q = 0$ wherever $k = 0$,
#
# $$
# E_{\text{posterior}}\Bigl[\frac{q(\theta)}{k(\theta)}\Bigr]
# = \int \frac{q(\theta)}{k(\theta)} \frac{k(\theta)}{p(y)}\, d\theta = \frac{1}{p(y)} .
# $$ (check-harmonic)
#
# Averaging the ratio over our draws gives the *modified harmonic mean* {cite:p}`gelfand1994`. A
# rare draw where $k$ is tiny and $q$ is not can dominate it, so the tails of $q$ are cut off.
# {cite:t}`sims2008` shape $q$ more flexibly, and also cut it off wherever $k$ is low. The library
# calls their estimator `"truncated"`.
#
# *Bridge sampling* {cite:p}`meng1996` uses draws from $q$ as well. For any function $\omega$, the
# integral of $k q \omega$ can be read as a mean under either density, which gives
#
# $$
# p(y) = \frac{E_q[k(\theta)\, \omega(\theta)]}{E_{\text{posterior}}[q(\theta)\, \omega(\theta)]},
# \qquad \omega = \frac{1}{k + p(y)\, q} .
# $$ (check-bridge)
#
# This choice of $\omega$ is the best for equally many independent draws of each kind, and it keeps
# both averages bounded. It contains $p(y)$, so we solve the equation numerically.
#
# Do the shocks to US growth and inflation have one variance, or [two](regimes.ipynb)? We compute
# each model's log marginal likelihood in all three ways.


# %%
def fit(regimes, **prior):
    model = monpol.MarkovSwitchingSVAR(
        data,
        2,
        variance_regimes=regimes,
        prior=monpol.MarkovSwitchingPrior(**prior),
    )
    return model.sample(**effort)


fits = {"one variance": fit(1), "two variances": fit(2)}
evidence = {
    (name, method): vars(posterior.log_marginal_likelihood(method))
    for name, posterior in fits.items()
    for method in ("harmonic", "truncated", "bridge")
}
names = {"value": "log marginal likelihood", "error": "standard error"}
pd.DataFrame(evidence).rename(names).T.round(3)

# %% [markdown]
# The three estimators agree, and the model with two variances leads by far more than 5. The Monte
# Carlo standard error says how well the integral was computed from the draws. It knows nothing of a
# mode that no chain has visited, and nothing of whether either model is good.
#
# ### Nested models
#
# There is a shortcut when the smaller model is the larger with one parameter $\beta$ set to zero,
# and the other parameters have the prior that the larger model gives them at $\beta = 0$. The
# smaller model's marginal likelihood is then $p(y \mid \beta = 0)$ in the larger. By Bayes' rule,
# its Bayes factor is
#
# $$
# \frac{p(y \mid \beta = 0)}{p(y)} = \frac{p(\beta = 0 \mid y)}{p(\beta = 0)} .
# $$ (check-savage-dickey)
#
# This is the *Savage–Dickey ratio*: the posterior density at zero over the prior density there. It
# needs draws from the larger model only, and we estimate its numerator by averaging the density of
# $\beta$'s full conditional at zero over them. The chapters on the [proxy
# SVAR](../../chapters/proxy_var/main.ipynb) and on [time-varying
# identification](../../chapters/time_varying_identification/main.ipynb) use it. The denominator
# shows how much a Bayes factor owes to the prior. Widen a prior that is already vague, and the
# posterior stays as it was while the evidence for zero grows.
#
# ## Exercises
#
# ```{exercise}
# :label: checking-harmonic-variance
#
# With pencil and paper, find out when the modified harmonic mean can be trusted. Let the posterior
# of a single parameter $\theta$ be $N(0, 1)$, and let $q$ be $N(0, s^2)$. By {eq}`check-harmonic`,
# the ratio $R = p(y)\, q(\theta) / k(\theta)$ has the posterior mean one.
#
# 1. Find the posterior variance of $R$. For which $s^2$ is it finite? What does that say about
#    taking the prior for $q$?
# 2. Now let there be $d$ independent parameters, each with this posterior and this $q$. With
#    $s^2 = 1/2$, how many independent draws give the estimate of $1 / p(y)$ a standard error of 10
#    percent, for $d = 13$ and for $d = 100$?
# 3. Show that cutting off the tails of $q$ makes the variance finite for any $s^2$, and that both
#    averages in {eq}`check-bridge` are bounded without any cut. What trouble remains?
# ```
#
# ```{solution-start} checking-harmonic-variance
# :class: dropdown
# ```
#
# **Part 1.** Since $k / p(y)$ is the posterior, $R$ is the ratio of two normal densities,
# $R = s^{-1} \exp(\theta^2 / 2 - \theta^2 / (2 s^2))$. Square it, and integrate against the
# posterior:
#
# $$
# \begin{aligned}
# E(R^2) &= \frac{1}{s^2 \sqrt{2\pi}} \int
# \exp\Bigl(-\frac{\theta^2}{2} \Bigl[\frac{2}{s^2} - 1\Bigr]\Bigr)\, d\theta \\
# &= \frac{1}{\sqrt{s^2 (2 - s^2)}} \qquad \text{if } s^2 < 2 .
# \end{aligned}
# $$
#
# The second line uses $\int e^{-a \theta^2 / 2}\, d\theta = \sqrt{2\pi / a}$ for $a > 0$. The
# variance is $E(R^2) - 1$, which is zero at $s = 1$. If $s^2 \ge 2$, the integrand does not fall in
# the tails, and the variance is infinite. With the prior for $q$, the ratio $q / k$ is one over the
# likelihood, and we get the plain harmonic mean. Its variance is infinite as soon as the data halve
# the prior's variance, as nearly any useful sample does.
#
# **Part 2.** Now $R$ is a product of $d$ independent ratios, so their second moments multiply, and
# $E(R^2) = (4/3)^{d/2}$. The mean of $N$ draws has the variance $[E(R^2) - 1] / N$, which must
# equal $0.1^2$. That takes about 550 draws for $d = 13$, and about 180 million for $d = 100$.
#
# **Part 3.** Return to one parameter. Set $q$ to zero for $|\theta| > c$, and divide it by the mass
# that is left, so that it is still a density and {eq}`check-harmonic` still holds. On that interval
# $R$ is continuous and hence bounded, and outside it $R$ is zero, so its variance is finite. In
# {eq}`check-bridge`, neither term of the denominator of $\omega$ is negative. Dropping one or the
# other gives $k \omega \le 1$ and $q \omega \le 1 / p(y)$, whatever the tails are.
#
# Both devices cure the tails, and neither makes $q$ overlap the posterior. A misfit that is
# harmless in one parameter compounds over many, until a few rare draws carry the average. A run
# that has met none of them can report a wrong value with a small standard error. That is why we fit
# $q$ to the draws, and compare several estimators.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: checking-starts
#
# Run the sampler with short steps again, but start all four chains at zero. What do R-hat and the
# ESS say? What is the true mean?
# ```
#
# ```{solution-start} checking-starts
# :class: dropdown
# ```

# %%
together = diagnose(metropolis([0, 0, 0, 0], 1))
pd.DataFrame({"true mean": distance / 2, **together}, ["all from 0"]).round(2)

# %% [markdown]
# The true mean is $D / 2$, halfway between the modes. If no chain finds the other mode, R-hat is
# near one and the ESS is large, and yet the mean of the draws is near zero. The two diagnostics can
# show that chains have not converged, and never that they have. So start the chains far apart.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: checking-power
#
# Make another slip: let the draw of $\mu$ have nine tenths of its right standard deviation, with
# `shrink=0.9`. Which of the three columns notices? Would 200 chains have been enough?
# ```
#
# ```{solution-start} checking-power
# :class: dropdown
# ```

# %%
tests = {n: geweke(shrink=0.9, chains=n) for n in (200, 20_000)}
pd.DataFrame(tests).T.rename_axis("chains").round(1)

# %% [markdown]
# The mean of $\mu$ is still right, by symmetry. Its square shows the slip. So does $\tau$, since a
# $\mu$ that strays too little leaves residuals that are too small. With 200 chains neither stands
# out from chance, so the wrong sampler would have passed. A test sees what it looks at, and as
# finely as its size allows. That is why we break each sampler on purpose, and require that its test
# then fails.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: checking-prior
#
# A small research question: is a vague prior harmless? Widen the prior of the model with one
# variance, by a `tightness` of 10, 100 and 1000. What happens to its fit and to its marginal
# likelihood, and why?
# ```
#
# ```{solution-start} checking-prior
# :class: dropdown
# ```

# %%
wider = {}
for value in (10, 100, 1000):
    posterior = fit(1, tightness=value, lag_tightness=0.2)
    wider[value] = {
        "mean log likelihood": posterior.draws.log_likelihood.mean().item(),
        "log marginal likelihood": posterior.log_marginal_likelihood().value,
    }
pd.DataFrame(wider).T.rename_axis("tightness").round(1)

# %% [markdown]
# The fit hardly changes from row to row, but the marginal likelihood falls without end. A prior
# that is ten times as wide is a tenth as high where the likelihood lies, so each widening costs
# $\log 10 \approx 2.3$ for each parameter that it widens. Here that is all 13, which makes 30. A
# vague prior may be harmless for estimation and still decisive for comparison, so report a Bayes
# factor with its prior.
#
# ```{solution-end}
# ```
