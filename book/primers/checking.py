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
# Has the chain run long enough? Is the program right? And is this a better model than another?
# Each has its own tool, and none of the tools answers the other two questions.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # the bundled series, or a folder
seed = 1
distance = 12.0  # between the two modes of the first example

# %%
import numpy as np
import pandas as pd
from arviz_stats.base import array_stats
from IPython.display import Markdown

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
# Not every block of a [Gibbs sampler](gibbs.ipynb) has a known distribution. A *Metropolis step*
# needs only the density, up to a constant. It proposes a random move. It accepts one that goes
# uphill, and accepts one that goes downhill with the ratio of the two densities as its probability.
# Here it explores an even mixture of two normal distributions, with four chains at once.


# %%
def log_density(x):
    return np.logaddexp(-(x**2) / 2, -((x - distance) ** 2) / 2)


def metropolis(starts, step, sweeps=5000):
    """By chain and draw."""
    x, path = np.array(starts, float), []
    for _ in range(sweeps):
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
    ax.plot(chains[1:3, :1000].T, linewidth=0.6)
    ax.set_title(name.capitalize(), loc="left", size=10)
    ax.set(xlabel="sweep", ylabel="draw")
show(
    axes,
    "Two of the four chains, for each size of step. Such a picture is called a trace plot.",
    alt="With short steps each chain stays near its start. With long ones they cross often.",
)

# %% [markdown]
# On the left, either chain alone looks perfect. Two numbers summarise such pictures
# {cite:p}`vehtari2021`.
#
# - *R-hat* compares the spread of all draws with the spread within each half of each chain. It is
#   near one when they all agree.
# - The *effective sample size* (ESS) is the number of independent draws that would be as
#   informative as ours. The error of a posterior mean is the posterior's standard deviation over
#   the root of the ESS.


# %%
def diagnose(chains):
    return {
        "mean": chains.mean(),
        "R-hat": array_stats.rhat(chains).item(),
        "ESS": array_stats.ess(chains).item(),
    }


pd.DataFrame({name: diagnose(one) for name, one in runs.items()}).T.round(2)

# %% [markdown]
# In this book, chains have not *converged* if R-hat is above 1.05 or the ESS is below 100. The
# library then warns, and the tables mark the result with a star.
#
# ## Is the program right?
#
# A sampler with a slip in it converges as well as any, to the wrong distribution.
# {cite:t}`geweke2004` found a way to catch that. Draw parameters from the prior, and data from the
# parameters. Those parameters are then also a draw from the posterior given those data, so a
# correct sweep leaves them one. Alternate new data and one sweep as often as you like: the
# parameters must still follow the *prior*, which we know.
#
# Try it on the smallest model. There are five observations $y_i \sim N(\mu, 1/\tau)$, with the
# prior $\mu \sim N(0, 1)$, and for $\tau$ a gamma prior with shape 3 and rate 3, whose mean is one.
# The slip is to miscount the observations by one.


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
# Each entry is a mean's distance from the prior's, in standard errors. For a correct sampler it
# is seldom beyond three. Every sampler in this book [takes this test](../guide/checks.md), and
# several steps [fail it as their papers print them](../errata.md).
#
# ## Which model is better?
#
# A model's *marginal likelihood* is the probability that it gave to the data before it saw them:
#
# $$
# p(y) = \int p(y \mid \theta)\, p(\theta)\, d\theta .
# $$
#
# It is the likelihood averaged over the *prior*. A model with more parameters fits better at its
# best, but spreads its prior over more ways to fit badly. The ratio of two marginal likelihoods is
# the *Bayes factor*, which turns prior odds between the models into posterior odds. A gap of 5 in
# their logarithms is a factor of about 150.
#
# Do the shocks to US growth and inflation have one variance, or [two](regimes.ipynb)?

# %%
levels = monpol.read_series(run.path("us_quarterly.csv"))[["GDPC1", "GDPDEF"]]
rates = 400 * np.log(levels).diff()["1960":"2019"]


def evidence(regimes, **prior):
    model = monpol.MarkovSwitchingSVAR(
        rates,
        2,
        variance_regimes=regimes,
        prior=monpol.MarkovSwitchingPrior(**prior),
    )
    return vars(model.sample(**effort).log_marginal_likelihood())


table = pd.DataFrame({"one": evidence(1), "two": evidence(2)}).T
table.round(2)

# %% tags=["remove-input"]
lead = table.value["two"] - table.value["one"]
Markdown(
    f"The log Bayes factor of two variances against one is {lead:.1f}. The column *error* is "
    "numerical: it says how well the integral was computed from the draws, and nothing about "
    "whether either model is good."
)

# %% [markdown]
# ## Exercises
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
print(f"The true mean is {distance / 2}")
pd.DataFrame([diagnose(metropolis([0, 0, 0, 0], 1))]).round(2)

# %% [markdown]
# If no chain finds the other mode, both numbers look excellent and the answer is wrong. They can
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
# $\mu$ that strays too little leaves residuals that are too small. Both need many chains. A test
# sees what it looks at, and as finely as its size allows. That is why we break each sampler on
# purpose, and require that its test then fails.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: checking-prior
#
# A small research question: is a vague prior harmless? Widen the prior of the model with one
# variance, by a `tightness` of 10, 100 and 1000. What happens to its marginal likelihood, and why?
# ```
#
# ```{solution-start} checking-prior
# :class: dropdown
# ```

# %%
wider = {value: evidence(1, tightness=value) for value in (10, 100, 1000)}
pd.DataFrame(wider).T.rename_axis("tightness").round(2)

# %% [markdown]
# The posterior hardly changes from row to row, but the marginal likelihood falls without end. Each
# tenfold widening costs $\log 10 \approx 2.3$ for each parameter that it widens. Here that is seven
# of the 13, since another part of the prior holds the rest. A vague prior on a coefficient may be
# harmless for estimation and still decisive for comparison, so report a Bayes factor with its
# prior.
#
# ```{solution-end}
# ```
