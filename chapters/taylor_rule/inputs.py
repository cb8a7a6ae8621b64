# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # A target and a natural rate
#
# The [rule](main.ipynb) replies to two *gaps*: inflation less its target, and unemployment less its
# natural rate. Neither the target nor the natural rate is observed. The Fed announced no target
# until 2012. So the paper estimates them, and its appendix C tries alternatives. This page makes
# all of those series.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1

# %%
import pandas as pd
from IPython.display import Markdown

import monpol
from helpers import datasets
from helpers import figures as draw
from helpers.datasets import FIRST, LAST, NATURAL_RATES, TARGETS
from helpers.estimates import TREND
from monpol.compendium import Run, show, worst

run = Run(profile, dataset, downloads=datasets.DOWNLOADS)
sources = datasets.Sources(run, run.effort(seed, **TREND))

# %% [markdown]
# ## Two trends of inflation
#
# An ordinary trend follows inflation up into the 1970s, as if the Fed had wanted it there.
# {cite:t}`chan2013` argue that it did not. They keep the trend $\tau_t$ between 0 and 5 percent,
# and let the gap around it be more persistent at some times than at others:
#
# $$
# \pi_t - \tau_t = \rho_t (\pi_{t-1} - \tau_{t-1}) + e^{h_t / 2} \varepsilon_t .
# $$
#
# All of $\tau_t$, $\rho_t$ and $h_t$ are random walks. The steps of the first two are truncated, so
# that $\tau_t$ stays in $(0, 5)$ and $\rho_t$ in $(0, 1)$. We use their priors, and the GDP
# deflator's quarterly inflation from 1947 to 2015.
#
# The paper's alternative is an AR(1) with the root 0.99, seen through noise. It gives no variances
# for that model, so we estimate them by maximum likelihood.

# %%
trends = pd.DataFrame(
    {TARGETS[name]: sources.target(name) for name in ("bounded", "ar1")}
)

# %% tags=["hide-input"] exhibit="trends"
show(
    draw.lines(trends["1960":], "percent a year"),
    "Two trends of inflation, as in the paper's Figure C.4. Here and below, grey shading marks the "
    "NBER's recessions.",
    alt="Two trends from 1960 to 2015. One stays low and smooth, and the other rises in the 1970s.",
)

# %% tags=["remove-input"]
bounded, ar1 = trends["1960":].max()
Markdown(
    f"The bounded trend's median peaks at {bounded:.1f} percent and the AR(1) trend at {ar1:.1f}. "
    "The paper has 3.7 and 12. What the bounded trend does not explain, it must put down to a gap "
    "that dies away slowly, as the next figure shows."
)

# %% tags=["hide-input"]
show(
    draw.path(
        sources.trend_draws.persistence.sel(date=slice("1960", None)),
        "persistence ρ",
    ),
    "The persistence of the gap around the bounded trend: its median and 68 percent band.",
    alt="The persistence of the inflation gap from 1960 to 2015, between zero and one.",
)

# %% [markdown]
# ## Three natural rates
#
# The paper's baseline takes the natural rate to be constant. Its first alternative is what the Fed
# believed at the time, pieced together from several sources. We could not find that series. With
# the paper's data, the Congressional Budget Office's present estimate stands in. It was made with
# hindsight, so it is not the same thing.
#
# The second alternative splits monthly unemployment into a random walk and a cycle:
#
# $$
# u_t = n_t + c_t, \qquad n_t = n_{t-1} + \sigma_v v_t, \qquad c_t = \rho c_{t-1} + \sigma_w w_t .
# $$
#
# The paper puts "loose" priors on the three parameters, sets them to their posterior medians, and
# filters $n_t$. Ours are flat in $\rho$, $\sigma_v$ and $\sigma_w$. With three parameters no
# sampler is needed, and we compute the posterior on a grid.

# %%
parameters = sources.natural_parameters
parameters.round(3)

# %% tags=["remove-input"]
fits = parameters.log_likelihood
Markdown(
    "The first row has the posterior medians, and the second the likelihood's peak. Their log "
    f"likelihoods differ by {fits['peak'] - fits['median']:.1f}. Compare the two standard "
    "deviations in each row, and then the natural rates that they give."
)

# %% tags=["hide-input"]
names = [name for name in NATURAL_RATES if sources.by_meeting or name != "cbo"]
rates = {
    NATURAL_RATES[name]: sources.natural_rate(name).resample("Q").mean()
    for name in names[1:]
}
show(
    draw.lines(pd.DataFrame(rates)["1965":], "percent"),
    "Natural rates of unemployment, in place of the paper's Figures C.1 and C.2.",
    alt="Estimates of the natural rate of unemployment from 1965 to 2015.",
)

# %% [markdown]
# A random walk and a cycle with a root near one look almost alike. So this model can hardly tell
# whether all of unemployment is natural or none of it, and the answer comes from the prior. If the
# cycle is tiny, its root can be anything, so that explanation fills a large part of a flat prior.
# The other explanation needs a root within a narrow range.

# %% tags=["hide-input"]
gaps = pd.DataFrame({NATURAL_RATES[name]: sources.gap(name) for name in names})
gaps = gaps[FIRST:LAST]
show(
    draw.lines(gaps, "percentage points"),
    "The unemployment gaps, as in the paper's Figure C.3.",
    alt="The unemployment gap from 1969 to 2007, under each natural rate.",
)

# %% [markdown]
# Here are their correlations. The paper's Table C.1 has 0.99 between the constant and the
# state-space gap, and 0.82 and 0.83 between its real-time gap and those two.

# %% exhibit="correlations"
correlations = gaps.corr()
correlations.round(2)

# %% [markdown]
# ## Does the paper reproduce?

# %% tags=["hide-input"]
checks = worst(monpol.diagnostics(sources.trend_draws))
run.report(
    **{f"{name}_trend": value for name, value in checks.items()},
    bounded_peak=bounded,
    ar1_peak=ar1,
    constant_with_state_space=correlations.constant[
        NATURAL_RATES["state_space"]
    ],
)
by_gap = correlations.constant.rename("constant_with_state_space")
run.keep("correlations", by_gap.rename_axis("natural_rate").to_frame())
run.score("inputs")
