# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Do the conclusions survive?
#
# The paper draws two conclusions about prices in the US. Once relevance may change, the price
# puzzle goes away, and the fall in prices after four years is larger. Each rests on an instrument,
# a number of lags, and some priors. Here we change those.
#
# Every row below is one execution of a [short notebook](case.ipynb) on the paper's data. The tables
# are on record, so this page is the same whichever data the book was built with.
# `monpol record proxy_var` makes them again. To run one sweep and leave the record as it is:
#
# ```console
# monpol sweep chapters/proxy_var/sweeps/choices.yml -p dataset paper
# ```

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper

# %% tags=["hide-input"]
from IPython.display import Markdown

from helpers import figures as draw
from helpers import tables
from monpol.compendium import Run, show

run = Run(profile)

# %% [markdown]
# ## The instrument
#
# We cross the three laws of motion with three instruments: the futures surprises of
# {cite:t}`gertler2015`, and the versions of {cite:t}`miranda-agrippino2021` and
# {cite:t}`bauer2023`, which remove what the Fed's forecasts and what public news explain. We use
# all three from 1991 on. The last one is not in the paper.

# %%
instruments = tables.by_instrument(run.on_record("sweep_instruments"))

# %% tags=["hide-input"]
ALT = "For each specification, the first year's largest response of prices, and that at 48 months."
show(
    draw.sweep(instruments),
    "The response of prices by instrument. Left of the line at zero, there is no price puzzle. "
    "Bars are 68 percent bands.",
    ALT,
)

# %% tags=["remove-input"]
Markdown(tables.survival(instruments, "instruments"))

# %% [markdown]
# In the tables, *reliable* is the share of months with a median reliability above one half, and
# *irrelevant* the share with $\Pr(\beta_t = 0) \geq 0.5$. The last two columns check the chains,
# and a star would mark those that did not converge.

# %% tags=["hide-input"]
tables.for_reading(instruments)

# %% [markdown]
# ## The lags and the priors
#
# Now we keep the paper's instrument and change one thing at a time. The authors' replication
# package, written for a later version of the paper, has $IG(1, 0.04)$ for the noise's variance and
# puts the half-Cauchy prior on $\sqrt{\kappa}$. Both are among the alternatives. The constant model
# has no $\kappa$, so in those rows the comparison is with its benchmark.

# %%
choices = tables.by_choice(run.on_record("sweep_choices"))

# %% tags=["hide-input"]
show(draw.sweep(choices), "The response of prices, by lags and priors.", ALT)

# %% tags=["remove-input"]
Markdown(tables.survival(choices, "specifications"))

# %% tags=["hide-input"]
tables.for_reading(choices)

# %% [markdown]
# ## The replication package
#
# Two results of the paper do not appear above. With Miranda-Agrippino and Ricco's instrument (MAR),
# the paper finds by far the largest peak of reliability in 2001, and a higher reliability than with
# its benchmark instrument. One step of the authors' replication package gives both.
#
# We read that package and did not run it. It makes [three kinds of
# choice](../../book/errata.md) that a correct sampler can imitate.
#
# - **Its priors.** The noise has $\sigma_m^2 \sim IG(1, 0.04)$, and the half-Cauchy prior is on
#   $\sqrt{\kappa}$.
# - **Its count.** The draw of $\sigma_m^2$ sums squared errors over the instrument's months, but
#   takes its degrees of freedom from the VAR's longer sample. Counting $d$ observations too many is
#   the same as adding $d/2$ to the shape of the prior. It makes the noise look smaller, and leaves
#   more of the instrument to $\beta_t$.
# - **Its switching priors.** The switching model has $\sigma_m^2 \sim IG(1, 0.001)$, and its two
#   values of $\beta$ have the variances 0.001 and 10. We impose those variances by importance
#   weights on our draws.
#
# Each column below repeats all the chapter's fits to data. The last gives the scorecard its
# *emulated* verdicts.

# %% exhibit="package"
tables.under_the_package(run.on_record("sweep_package"))

# %% [markdown]
# The count is what matters. Alone, it moves MAR's largest peak to 2001 and makes MAR the more
# reliable instrument, as in the paper. But it also brings back a price puzzle with that instrument,
# which the paper does not report, so we have not recovered the paper's figure as a whole. The two
# sets of priors change little alone. With all three choices the switching model is hard to sample,
# and its response of prices no longer agrees with the random walk's.
