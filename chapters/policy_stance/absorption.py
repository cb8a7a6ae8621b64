# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # What an offset does: a floor under a shock that the drift absorbs
#
# The small constant that samplers of stochastic volatility add to a squared shock looks like a
# numerical detail. In this model it is a part of the prior, and it sets a result: the size of the
# policy shock in calm years. The reason is that a model in which everything drifts can explain a
# surprise in two ways. A shock may have struck, or a coefficient may have moved. Where the
# coefficients may move a great deal, a small shock is not needed at all, and only the constant, or
# *offset*, keeps its estimated size from collapsing to zero. This page shows that in a small live
# example, and then in stored runs of the full model.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # the bundled series, or a folder

# %%
import numpy as np
import pandas as pd
from scipy.stats import multivariate_normal

from helpers import datasets, quotes, tables
from helpers import figures as draw
from monpol.compendium import Run, show

run = Run(profile, dataset)
data = datasets.read(run, shadow_rate=False)

# %% [markdown]
# ## The drift beside the shock
#
# In most years of [the lecture's model](main.ipynb), the policy shock is about minus the surprise
# in borrowed reserves. Here is the size of their monthly change, in the model's units.

# %%
change = (data.TR - data.NBR).diff()
spans = {"1973": "1989", "1990": "2006", "2007": "2010", "2011": "2016"}
sizes = {f"{a}–{b}": change[a:b].abs().median() for a, b in spans.items()}
pd.Series(sizes, name="median absolute change").round(4).to_frame()

# %% [markdown]
# The Fed's supply equation also has five drifting coefficients. Take just one, that on output's
# forecast error. The prior for the covariance of the monthly changes in $A_t$ is inverse Wishart,
# with the scale $0.1 I$, 14 degrees of freedom and 13 rows. Its mode is $0.1 I / (14 + 13 + 1)$. At
# that mode, a month's change in this one coefficient moves the equation by the following amount.

# %%
step = np.sqrt(0.1 / (14 + 13 + 1))
effect = step * data.output.diff().abs().median()
pd.DataFrame({"effect of a month's drift": effect}, ["all years"]).round(3)

# %% [markdown]
# In the calm years this one coefficient moves the equation by more than the data do, and there
# are four more. The drift alone can then fit the equation.
#
# ## The smallest example
#
# Take a level $\alpha_t$ that drifts, and is observed with a small shock:
#
# $$
# y_t = \alpha_t + \sigma \varepsilon_t, \qquad \alpha_t = \alpha_{t-1} + s \, \eta_t ,
# $$ (stance-level)
#
# where $\varepsilon_t$ and $\eta_t$ are independent standard normals. The changes of $y_t$ have the
# variance $s^2 + 2\sigma^2$ and the first autocovariance $-\sigma^2$. As $\sigma$ goes to zero,
# these tend to a random walk's, and the likelihood tends to a positive constant. So the data cannot
# tell $10^{-2}$ from $10^{-12}$. A prior that is wide in $\log \sigma$ then puts most of the
# posterior on absurdly small values.
#
# Samplers of stochastic volatility work with $\log(e_t^2 + c)$, where $e_t$ is the shock and the
# offset $c$ keeps the logarithm finite {cite:p}`primiceri2005`. Adding $c$ to a squared shock turns
# its normal density into
#
# $$
# \frac{1}{\sigma} \exp\left(-\frac{e_t^2 + c}{2\sigma^2}\right)
# = \frac{1}{\sigma} \exp\left(-\frac{e_t^2}{2\sigma^2}\right)
#   \times \exp\left(-\frac{c}{2\sigma^2}\right).
# $$ (stance-offset)
#
# The last factor of {eq}`stance-offset` has no data in it, so it is a prior. It is near one where
# $\sigma$ is far above $\sqrt{c}$, and vanishes below. But it comes once for *every date*, and so
# outweighs a flat likelihood well above $\sqrt{c}$. We simulate 100 dates of {eq}`stance-level`
# with $s = 0.1$ and $\sigma = 0.02$.

# %%
dates, s, sigma = 100, 0.1, 0.02
steps, shocks = np.random.default_rng(1).standard_normal((2, dates))
changes = np.diff(s * steps.cumsum() + sigma * shocks)
difference = np.diff(np.eye(dates), axis=0)


def log_likelihood(sd: float) -> float:
    covariance = s**2 * np.eye(dates - 1) + sd**2 * difference @ difference.T
    return multivariate_normal.logpdf(changes, cov=covariance)


sds = np.geomspace(1e-4, 0.3, 200)
fit = pd.Series(map(log_likelihood, sds), sds)
curves = pd.DataFrame(
    {f"offset {c:g}": fit - dates * c / (2 * sds**2) for c in (0, 1e-4, 1e-3)}
)

# %% tags=["hide-input"]
show(
    draw.floor(np.exp(curves - curves.max())),
    "The likelihood of the shock's size in the simulated example, times the offset's factor. The "
    "true size is 0.02.",
    alt="One curve stays high all the way to the left. The other two are narrow peaks.",
)

# %% [markdown]
# Without an offset the curve never comes down on the left. With one it is a sharp peak, but the
# offset has placed it, above the truth.
#
# ## The same in the full model
#
# These runs change only the offset of specification A. The table has the policy shock's median
# standard deviation (sd), and the stance of 1980–82 less the whole sample's.

# %% tags=["remove-input"]
cells = [run.on_record(name) for name in ("sweep_choices", "sweep_collapse")]
run.quote(**quotes.of_the_offset(cells[0]))
tables.by_offset(tables.labelled(pd.concat(cells, ignore_index=True)))

# %% [markdown]
# Without an offset the shock collapses, and the sampler stalls with it, as that row's R-hat shows.
# If an equation must hold almost exactly in every month, no block of parameters can move while the
# others are held.
#
# With an offset the chains mix, but the size of the shock in calm years rises with $c$. So do not
# read its {{ calm_sd }} as a measurement, nor any ratio that divides by it. The stance depends on
# the weights, and not on that size.
#
# On your own data, give a small shock an offset that is well below its variance. Better still, let
# the data say how much the structure drifts, as the
# [notebook for your own data](../your_data/policy_stance.ipynb) does.
