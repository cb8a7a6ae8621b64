# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # When chains disagree: modes, label switching and marginal likelihoods
#
# The posterior of a Markov-switching SVAR has many modes. A chain can stay in one that holds almost
# no posterior mass, and then every estimate is wrong, the marginal likelihood included. This page
# is a live run that starts chains in the wrong places on purpose, to show when the convergence
# diagnostics notice and when they do not. **Expect a convergence warning below**: it is part of the
# lesson.
#
# We use the simplest switching model, Table B1 with two variance regimes and fixed coefficients.
# With $\theta$ for its parameters and $Y$ for the data, its *marginal likelihood* is
#
# $$
# p(Y) = \int p(Y \mid \theta)\, p(\theta)\, d\theta .
# $$ (ms-marginal)
#
# The paper [ranks its models](comparison.ipynb) by this integral, over more than two hundred
# parameters. An estimate of it from a sampler's draws covers only the modes that the chains have
# visited. That is a danger, but it also lets us measure one mode's mass against another's.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1

# %%
import numpy as np
import pandas as pd

import monpol
from helpers import datasets, specification, tables
from helpers import figures as draw
from helpers.estimates import ESTIMATORS, marginal_likelihoods, slowest
from monpol import plots
from monpol.compendium import Run, show

run = Run(profile, dataset, downloads=datasets.DOWNLOADS)
effort = run.effort(
    seed,
    smoke={"draws": 1000, "burn": 50, "search": 10},
    quick={"draws": 6000, "burn": 500, "search": 300},
    paper={"draws": 20_000, "burn": 5000, "thin": 5, "search": 2000},
)
data, recession = datasets.read(run)
model = specification.build(data, "B1", "two_variances")
posterior = model.sample(**effort)

# %% [markdown]
# ## A mode for each history of the regimes
#
# The sampler fits each regime's variances to the quarters that it has, and then gives each quarter
# to the regime that fits it. A history of the regimes therefore tends to confirm itself. Let us
# start the chains from a plausible one, in which the second regime begins with the crisis of 2008.

# %%
since_2008 = pd.DataFrame(
    {"variances": 1 + (data.index >= "2008Q3")}, data.index
)
other = model.sample(**effort, start=since_2008)

# %% tags=["hide-input"]
runs = {"After a search": posterior, "Started with a break in 2008": other}
show(
    draw.probability(
        {name: one.regime_probabilities()[2] for name, one in runs.items()}
    ),
    "The probability of the second variance regime, in two runs of the same "
    "model. Grey shading marks the NBER's recessions.",
    alt="Two probabilities by quarter, from the two runs. They pick out "
    "different periods.",
)

# %% tags=["hide-input"]
masses = [one.log_marginal_likelihood().value for one in runs.values()]
r_hats = [slowest(one)["largest R-hat"].max() for one in runs.values()]
summary = {"log posterior mass": np.round(masses, 1), "largest R-hat": r_hats}
pd.DataFrame(summary, list(runs))

# %% [markdown]
# The two runs tell different stories. The table has the logarithm of {eq}`ms-marginal` as each run
# sees it, and a gap of five already means that one mode holds 150 times the mass of the other. Now
# look at R-hat. Chains that share a start can agree with each other, pass every check, and still
# describe a mode that has almost no posterior mass.
#
# That is why `sample` begins with a search. Each chain tries some hundreds of histories, estimates
# the mass near each from a few dozen iterations, and varies and splices the best. A search proves
# nothing, but independent searches that end in the same place are good evidence.
#
# ## Label switching, with modes of unequal mass
#
# The prior fixes the shocks' standard deviations at 1 in the first variance regime. The likelihood
# does not care whether that is the calm regime or the volatile one: rescale the equations, and it
# is the same. The prior does care. It gives the coefficients a fixed size in units of the *first*
# regime's shocks, so it shrinks them much harder when that regime is the calm one. The two
# labellings are therefore two modes, and they are not mirror images.
#
# The obvious move between them, [step 5 of the sampler](main.ipynb), swaps the regimes and rescales
# the equations. On these data it is never accepted, because lags that suit one prior are far out in
# the tails of the other. So now and then we make the swap gradually, by the *tempered transitions*
# of {cite:t}`neal1996`. Let $\tilde p(\theta)$ be the prior density that $\theta$ has under the
# other labelling, Jacobian included, and consider the distributions
#
# $$
# p_b(\theta \mid Y) \propto p(Y \mid \theta)\, p(\theta)^{1 - b}\, \tilde p(\theta)^b .
# $$ (ms-tempered)
#
# At $b = 0$ this is the posterior. At $b = 1/2$ it treats the two labellings alike, so a swap is
# free. We raise $b$ to $1/2$ in 75 steps, updating the path, the equations and the variances under
# {eq}`ms-tempered` along the way. Then we swap, and lower $b$ again. If $\theta_i$ is the chain's
# position when $b$ changes by $\Delta b_i$, the whole excursion is accepted with probability
#
# $$
# \min\left\{ 1, \; \prod_i \left[ \tilde p(\theta_i) / p(\theta_i) \right]^{\Delta b_i} \right\}.
# $$ (ms-tempered-accept)
#
# Here four chains start with the volatile regime first. We keep the burn-in, so that we can watch
# them cross. They cross at different times, and the diagnostics rightly object.

# %%
rough = recession | data.index.year.isin(range(1979, 1983))
volatile_first = pd.DataFrame({"variances": np.where(rough, 1, 2)}, data.index)
settings = effort | {"burn": 0, "thin": 1, "chains": 4}
crossing = model.sample(**settings, start=volatile_first)

# %% tags=["hide-input"]
show(
    draw.traces(crossing.draws.log_likelihood, "log likelihood", window=50),
    "Four chains that start with the volatile regime first, as moving "
    "averages of 50 iterations. A drop to the lower level is an accepted swap "
    "of the labels.",
    alt="The log likelihood of four chains by iteration. A chain stays at "
    "one level until it swaps.",
)

# %% tags=["hide-input"]
mode = model.mode(seed, search=effort["search"])
anchors = {
    "the four chains, at their last draw": crossing.draws.anchor[:, -1],
    "the draws after a search": posterior.draws.anchor,
    "the posterior's highest point": mode.draws.anchor,
}
shares = {name: (one == 1).mean().item() for name, one in anchors.items()}
pd.Series(shares).round(2).to_frame("share with the calm regime first")

# %% [markdown]
# The chains leave the upper level of Figure 2 and do not return, so the labelling with the *lower*
# likelihood has the more mass. A mode's mass is its height times its volume, and in two hundred
# dimensions the volume can matter more. The table's last row shows that the posterior's highest
# point lies in the other labelling. The usual advice, to start a sampler at the highest point, can
# thus lead straight into the mode with less mass.
#
# ## A ridge: two equations that are nearly one
#
# Credit supply and credit demand differ only in that supply also holds the base and unemployment.
# If those two coefficients were zero, the equations could be rotated into each other freely. They
# are small, so the posterior is a long, curved ridge.

# %% tags=["hide-input"]
rows = posterior.draws.contemporaneous.squeeze("coefficient_regime")
(ax,) = plots.panels(height=3.2)
for equation, marker in (("credit supply", "."), ("credit demand", "+")):
    row = rows.sel(equation=equation, chain=0)[:2000]
    points = row.sel(variable="RCP"), row.sel(variable="MI")
    ax.plot(*points, marker, markersize=3, alpha=0.5, label=equation)
ax.set_xlabel("coefficient on the commercial paper rate")
ax.set_ylabel("coefficient on inside money")
show(
    plots.legend([ax]),
    "Posterior draws of two contemporaneous coefficients in the two credit "
    "equations.",
    alt="A scatter of draws for credit supply and credit demand, each spread "
    "along an arc.",
)

# %% [markdown]
# A sampler that moves one equation while the other stands still creeps along such a ridge. So step
# 2 of ours rotates the pair together, by an angle that it draws.
#
# ## Three estimators of the marginal likelihood
#
# Write $\kappa(\theta) = p(Y \mid \theta)\, p(\theta)$ for the posterior's kernel, and let $g$ be a
# simple density that is fitted to the draws. The posterior is $\kappa / p(Y)$ and $g$ integrates to
# one, so
#
# $$
# \frac{1}{p(Y)} = E_{\text{posterior}} \left[ \frac{g(\theta)}{\kappa(\theta)} \right].
# $$ (ms-harmonic)
#
# The *modified harmonic mean* {cite:p}`gelfand1994` averages {eq}`ms-harmonic` over the draws, with
# a truncated normal for $g$. The paper uses it for constant models. It fails if $g$ has mass where
# the posterior has little, as beside a curved ridge. So for switching models the paper uses the
# estimator of {cite:t}`sims2008`, whose $g$ is an elliptical density cut to where $\kappa$ is high.
# The [errata](../../book/errata.md) list what we changed in both.
#
# *Bridge sampling* {cite:p}`meng1996`, the library's default, also draws from $g$, and needs the
# two densities only to overlap. With as many draws from each, it solves for $p(Y)$ in
#
# $$
# E_g \left[ \frac{\kappa(\theta)}{\kappa(\theta) + p(Y)\, g(\theta)} \right] =
# E_{\text{posterior}} \left[ \frac{p(Y)\, g(\theta)}{\kappa(\theta) + p(Y)\, g(\theta)} \right].
# $$ (ms-bridge)
#
# Both sides of {eq}`ms-bridge` are the same integral, and what they average lies between 0 and 1,
# so no single draw can dominate. The table has the three estimates of $\log p(Y)$, with their
# numerical standard errors. They agree closely, but all three would miss a mode that no chain
# visited.

# %%
estimates = marginal_likelihoods(posterior)
estimates.rename(ESTIMATORS).round(2)

# %% [markdown]
# ### Beside Dynare
#
# The paper used Dynare. Its likelihood and its prior agree with ours to every digit that it prints,
# and in the mode with more mass its posterior means agree within simulation error. Its marginal
# likelihood does not. To see why, we also ran Dynare 5.3 on recursive models of fewer variables,
# where its chains mix well. The table has log marginal likelihoods by the number of variables, $n$.

# %% tags=["hide-input"]
dynare = pd.read_csv(tables.CHAPTER / "dynare.csv", comment="#", index_col=0)
rows, as_dynare = {}, data
if data.index[0] == pd.Period(datasets.FIRST):
    rows[9] = {"ours": masses[0], "Dynare": -2564.7}
else:  # Dynare never saw the stand-in, or its shorter sample.
    files = run.path("us_monthly.csv"), run.path("us_quarterly.csv")
    as_dynare, _ = datasets.eight_series(*files)
    dynare = dynare[~dynare.index.str.contains("RBaa")]
for names, theirs in dynare.iterrows():
    small = monpol.MarkovSwitchingSVAR(
        as_dynare[names.split()],
        2,
        prior=monpol.MarkovSwitchingPrior.paper(),
        outliers=False,
    ).sample(**effort)
    ours = small.log_marginal_likelihood().value
    rows[len(names.split())] = {
        "ours": ours,
        "Dynare": theirs.log_marginal_likelihood,
        "gap in the log prior": small.draws.log_prior.mean().item()
        - theirs.log_prior,
    }
table = pd.DataFrame(rows).T.sort_index()
table.insert(2, "gap", table.ours - table.Dynare)
table["n log 2"] = table.index * np.log(2)
table.rename_axis("n").map("{:.2f}".format, "ignore").fillna("")

# %% [markdown]
# Each of $n$ equations can change its sign without changing the likelihood, so the posterior has
# $2^n$ mirror images, and the marginal likelihood is the mass of all of them. The log prior that
# Dynare prints at its mode counts them. The one that it stores with its draws does not, as the last
# two columns show: its mean is below ours by about $n \log 2$. That is about the size of the gap,
# though a little too large, and we cannot explain the excess.
#
# Our count is the one that agrees with the closed form of a constant model, and with the plain
# average of the likelihood over the prior in a tiny switching one; see the
# [checks](../../book/guide/checks.md). Dynare's numbers were made with the book's vintage of the
# series, so the table means nothing on another. Without the Baa yield, it has only the models that
# do not need it.
#
# ## Conclusion
#
# A convergence warning means that something is wrong, but its absence proves little when the chains
# share a start. Let each chain find its own, and compare modes by their posterior mass and not by
# their height.
