# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Regime switching
#
# Some changes come all at once, last for years, and may come back. A *regime-switching* model says
# that the economy is always in one of a few states, each with its own parameters. We never see the
# state. This primer shows how to infer it, by the method of {cite:t}`hamilton1989`.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # the bundled series, or a folder
seed = 1
staying = 0.97  # the probability that a regime lasts another period
wild_sd = 3.0  # the standard deviation in regime 2; in regime 1 it is one

# %%
import numpy as np
import pandas as pd
from IPython.display import Markdown
from scipy.stats import norm

import monpol
from monpol import plots
from monpol.compendium import Run, show

run = Run(profile, dataset)
effort = run.effort(
    seed,
    smoke={"draws": 50, "burn": 50, "search": 10},
    quick={"draws": 2000, "burn": 500, "search": 50},
    paper={"draws": 10_000, "burn": 2000, "search": 500},
)
rng = np.random.default_rng(seed)

# %% [markdown]
# ## A hidden Markov chain
#
# The regime $s_t$ is 1 or 2. It is a *Markov chain*: its next value depends on the past only
# through the present one. The *transition matrix* $Q$ has the probability $Q_{ij}$ of moving from
# regime $i$ to $j$. A regime that stays with probability $q$ lasts $1 / (1 - q)$ periods on
# average. In our example the regime sets only a variance,
#
# $$
# y_t \sim N\bigl(0, \sigma^2(s_t)\bigr).
# $$


# %%
def simulate(sd, size=300):
    """The regimes, numbered from 0, and the data."""
    regimes = (rng.random(size) > staying).cumsum() % 2
    return regimes, sd[regimes] * rng.standard_normal(size)


def transition(q):
    return np.array([[q, 1 - q], [1 - q, q]])


sd, Q = np.array([1, wild_sd]), transition(staying)
truth, y = simulate(sd)

# %% [markdown]
# ## The filter
#
# Take the parameters as known for now. There are $2^{300}$ possible histories of the regimes, but
# we need not list them. All that the past says about the future is in one pair of numbers: the
# probabilities of today's regime. The *filter* carries that pair forward in two steps.
#
# 1. **Predict.** Yesterday's probabilities, times $Q$, are today's before we see $y_t$.
# 2. **Update.** Multiply each by the density of $y_t$ in that regime, and divide by the sum. This
#    is Bayes' rule.
#
# The sum in step 2 is the density of $y_t$ given the past. So the filter also gives the likelihood,
# with the regimes summed out.


# %%
def run_filter(y, sd, Q):
    belief, filtered, log_likelihood = np.array([0.5, 0.5]), [], 0.0
    for densities in norm.pdf(y[:, None], scale=sd):
        joint = (belief @ Q) * densities
        belief = joint / joint.sum()
        filtered.append(belief)
        log_likelihood += np.log(joint.sum())
    return np.array(filtered), log_likelihood


filtered, _ = run_filter(y, sd, Q)

# %% [markdown]
# ## Drawing a history
#
# The filter uses the data up to each date. To use all of it, go backwards. Draw the last regime
# from the last filtered probabilities. Given that tomorrow's regime is $j$, today's is $i$ with a
# probability in proportion to its filtered one times $Q_{ij}$. The result is a whole history from
# its exact posterior. The share of such histories in a regime is its *smoothed* probability.


# %%
def draw_histories(filtered, Q, count=1000):
    """By date and draw."""
    later, path = np.ones((2, count)), []
    for belief in filtered[::-1]:
        weights = belief[:, None] * later
        path.append(1 * (rng.random(count) < weights[1] / weights.sum(axis=0)))
        later = Q[:, path[-1]]
    return np.array(path[::-1])


smoothed = draw_histories(filtered, Q).mean(axis=1)

# %% tags=["hide-input"]
top, bottom = axes = plots.panels(2, columns=1, height=1.7)
top.plot(y, color=plots.COLORS["grey"], linewidth=0.8)
top.set_ylabel("the data")
bottom.fill_between(range(len(y)), truth, color="#DDDDDD", label="the truth")
bottom.plot(filtered[:, 1], "--", linewidth=1, label="filtered")
bottom.plot(smoothed, label="smoothed")
bottom.set(xlabel="period", ylabel="Pr(regime 2)")
show(
    plots.legend([bottom]),
    "Simulated data, and the probability of the wild regime. The filter learns of a change only "
    "after it has happened.",
    alt="Calm and wild stretches of data, above two probabilities that follow the true regime.",
)

# %% [markdown]
# ## With unknown parameters
#
# Now there is a [Gibbs sampler](gibbs.ipynb). Given the parameters, draw a history as above. Given
# the history, each regime's dates are an ordinary sample, and $Q$ follows from counting the
# switches. The library does this for a VAR, after a `search` among so many histories for a good
# start. Here it is for US growth and inflation.

# %%
levels = monpol.read_series(run.path("us_quarterly.csv"))[["GDPC1", "GDPDEF"]]
rates = 400 * np.log(levels).diff().set_axis(["growth", "inflation"], axis=1)


def volatile(last):
    model = monpol.MarkovSwitchingSVAR(rates["1960":last], 2)
    return model.sample(**effort).regime_probabilities()[2]


to_2019 = volatile("2019")

# %% tags=["hide-input"]
(ax,) = plots.panels(height=2)
plots.recessions(plots.series(to_2019, ax)).set_ylabel("probability")
show(
    ax,
    "The smoothed probability of the volatile regime. Grey shading marks the NBER's recessions.",
    alt="The probability of the volatile regime by quarter, from 1960 to 2019.",
)

# %% tags=["remove-input"]
Markdown(
    f"The mean probability is {to_2019['1970':'1983'].mean():.2f} from 1970 to 1983, and "
    f"{to_2019['1984':'2006'].mean():.2f} from 1984 to 2006. The calm of those later years is "
    "known as the *Great Moderation*."
)

# %% [markdown]
# Two difficulties come with every such model.
#
# - **The labels mean nothing.** Swap regimes 1 and 2, with their parameters, and the likelihood is
#   the same. So we name them by a rule in each draw, such as “regime 1 is the calmer”.
# - **A history confirms itself.** Each regime's parameters fit the dates that it has, and each date
#   goes to the regime that fits it. So the posterior can have several peaks, or *modes*, and a
#   chain may stay in the first that it meets.
#
# The chapters on [the switching VAR](../../chapters/switching_var/main.ipynb) and on
# [the Taylor rule](../../chapters/taylor_rule/main.ipynb) let coefficients switch too.
#
# ## Exercises
#
# ```{exercise}
# :label: regimes-closer
#
# Bring the two regimes closer: try standard deviations of 3, 1.5 and 1.1 in the second. In a long
# sample, how often is the filter's likelier regime the true one?
# ```
#
# ```{solution-start} regimes-closer
# :class: dropdown
# ```

# %%
for value in (3, 1.5, 1.1):
    regimes, sample = simulate(np.array([1, value]), 5000)
    guess = run_filter(sample, np.array([1, value]), Q)[0].argmax(axis=1)
    print(
        f"sd {value}: right in {(guess == regimes).mean():.0%} of the periods"
    )

# %% [markdown]
# It falls towards one half, although the filter knows the parameters. A longer sample would not
# help: the evidence on one date's regime comes only from the dates near it.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: regimes-staying
#
# Treat the probability of staying as unknown. Under a flat prior, its posterior is in proportion to
# the filter's likelihood. Compute it on a grid. What is the 90 percent interval for a regime's
# mean length?
# ```
#
# ```{solution-start} regimes-staying
# :class: dropdown
# ```

# %%
grid = np.linspace(0.5, 0.999, 300)
logs = np.array([run_filter(y, sd, transition(q))[1] for q in grid])
mass = np.exp(logs - logs.max()).cumsum()
ends = grid[np.searchsorted(mass / mass[-1], [0.05, 0.95])]
print(f"mean length from {1 / (1 - ends[0]):.0f} to {1 / (1 - ends[1]):.0f}")
print(f"the sample has {np.diff(truth).astype(bool).sum()} switches")

# %% [markdown]
# The interval is wide. What counts is the number of switches, and not the number of dates.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: regimes-pandemic
#
# A small research question: what does the pandemic do to the Great Moderation? Carry the US sample
# through 2024, and compare the volatile regime's mean probability by decade.
# ```
#
# ```{solution-start} regimes-pandemic
# :class: dropdown
# ```

# %%
both = pd.DataFrame({"to 2019": to_2019, "to 2024": volatile("2024")})
both[:"2019"].groupby(lambda quarter: quarter.year // 10 * 10).mean().T.round(2)

# %% [markdown]
# Two quarters of 2020 are far larger than any others. The volatile regime must cover them, so its
# variance rises, and quarters that counted as volatile before may now count as calm. A regime is
# defined only against the rest of the sample. A third regime, or a volatility that
# [moves freely](volatility.ipynb), would give 2020 a place of its own.
#
# ```{solution-end}
# ```
