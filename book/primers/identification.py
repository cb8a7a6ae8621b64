# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Identification
#
# The Fed raises its rate when the economy is strong, and a higher rate weakens the economy. The
# data show only the sum of the two. To learn what policy *does*, we must tell the two directions
# apart, and no amount of data does that by itself. This primer shows why, and then three ways out.
# Each is used by a chapter of the book.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # the bundled series, or a folder
seed = 1
size = 2000  # dates in the simulated sample
reply = 0.8  # of the rate, to output
effect = -0.5  # of the rate, on output

# %%
import numpy as np
import pandas as pd
from IPython.display import Markdown
from scipy.linalg import eigh

import monpol
from monpol import plots
from monpol.compendium import Run, show

run = Run(profile, dataset)
effort = run.effort(
    seed,
    smoke={"draws": 50, "burn": 50},
    quick={"draws": 1500, "burn": 500},
    paper={"draws": 10_000, "burn": 2000},
)
rng = np.random.default_rng(seed)

# %% [markdown]
# ## Shocks and forecast errors
#
# Lags play no part in the problem, so leave them out. Let $r$ and $y$ be a [VAR's](gibbs.ipynb)
# forecast errors for the interest rate and for output, and suppose that
#
# $$
# \begin{aligned}
# r &= a\, y + e^{\text{policy}} && \text{the Fed's rule,} \\
# y &= b\, r + e^{\text{demand}} && \text{the economy.}
# \end{aligned}
# $$
#
# The two $e$ are the *structural shocks*. They are independent, and each has a meaning. A policy
# shock is a move of the rate that is no reply to the economy. We want $b$, the `effect` of the
# rate on output. In matrices the system is $A u = e$, with $u = (r, y)'$. A VAR with such a matrix
# is a *structural* VAR, or SVAR.

# %%
A = np.array([[1, -reply], [-effect, 1]])
shocks = rng.standard_normal((size, 2))
errors = shocks @ np.linalg.inv(A).T
rate, output = errors.T

# %% tags=["remove-input"]
Markdown(
    f"The true effect is {effect}. A regression of output on the rate gives "
    f"{np.polyfit(rate, output, 1)[0]:.2f}, because it mixes the effect with the Fed's reply."
)

# %% [markdown]
# ## Many models, one likelihood
#
# Let the diagonal matrix $D$ hold the shocks' standard deviations. They are one in our simulation,
# but an econometrician does not know that. The columns of $S = A^{-1} D$ are the shocks' effects on
# impact. Normal data reveal only the covariance $\Omega = S S'$. It has three distinct numbers, and
# there are four unknowns: $a$, $b$, and the two sizes. If $Q$ is any rotation, then $Q Q' = I$, so
# $S Q$ has the same covariance and fits exactly as well.

# %%
root = np.linalg.cholesky(np.cov(errors.T))
angles = np.linspace(-1.1, 1.1, 200)
impact = root @ np.array([np.cos(angles), np.sin(angles)])
implied = pd.Series(impact[1] / impact[0], np.degrees(angles))

# %% tags=["hide-input"]
(ax,) = axes = plots.panels(height=2.6)
plots.series(implied, ax, label="fits the data equally well")
ax.axhline(effect, color="black", linestyle=":", label="the truth")
ax.set(xlabel="rotation, degrees", ylabel="effect of the rate on output")
show(
    plots.legend(axes),
    "Output's move on impact for each point of the rate, under each rotation of the shocks.",
    alt="A rising curve that passes from negative to positive effects, and crosses the truth once.",
)

# %% [markdown]
# The data do not even give the sign. To *identify* the model is to pick one rotation, by knowledge
# from elsewhere. All that follows depends on that choice. An *impulse response*, for one, is the
# impact column carried forward by the VAR's lags.
#
# ## First way: a zero
#
# Say that some variable does not answer another within the period. If output cannot answer the
# rate, then $b = 0$ and $A$ is triangular. This is the *recursive* or *Cholesky* identification.
# In our economy that zero is false, and the data cannot object, since every rotation fits.
#
# With $n$ variables it takes at least $n (n - 1) / 2$ zeros, and they must be in the right places
# {cite:p}`rubio-ramirez2010`. The library checks a pattern, which has a row for each equation and
# a one for each free coefficient.

# %%
for pattern in ([[1, 1], [0, 1]], [[1, 1], [1, 1]]):
    print(pattern, monpol.check_identification(pattern).verdict)

# %% [markdown]
# The chapters on [switching](../../chapters/switching_var/main.ipynb) and on
# [the stance](../../chapters/policy_stance/main.ipynb) rest on restrictions of this kind.
#
# ## Second way: an instrument
#
# Suppose that we have a series $m$ that moves with the policy shock, so it is *relevant*, and with
# no other shock, so it is *valid*. Its covariance with the forecast errors is then proportional to
# the policy shock's column of $S$. A ratio removes the unknown factor.


# %%
def by_instrument(m):
    return np.cov(m, output)[0, 1] / np.cov(m, rate)[0, 1]


instrument = shocks[:, 0] + rng.standard_normal(size)
print(f"{by_instrument(instrument):.2f}")

# %% [markdown]
# A VAR that is identified in this way is a *proxy* VAR. The
# [first chapter](../../chapters/proxy_var/main.ipynb) lets the relevance change over time.
#
# ## Third way: changing variances
#
# Suppose that policy shocks are three times as large in a second sample, and that $A$ stays the
# same. We now have two covariances, with six numbers, and only one rotation makes the shocks
# uncorrelated in both {cite:p}`rigobon2003`. That needs the two variances to change by different
# factors. The rotation's rows solve an eigenvalue problem, whose eigenvalues are the ratios of the
# shocks' variances.

# %%
later = rng.standard_normal((size, 2)) * [3, 1] @ np.linalg.inv(A).T
ratios, rows = eigh(np.cov(later.T), np.cov(errors.T))
loudest = np.linalg.inv(rows.T)[:, ratios.argmax()]
print(f"variance ratios {ratios.round(1)}")
print(f"effect {loudest[1] / loudest[0]:.2f}")

# %% [markdown]
# Notice that we still had to know *which* shock grew. Variances separate the shocks, and do not
# name them. That is the weak link in the
# [fifth chapter](../../chapters/time_varying_identification/main.ipynb).
#
# ## Exercises
#
# ```{exercise}
# :label: identification-weak
#
# Weaken the instrument: give the policy shock a weight of 1, 0.2 and 0.02 in it. For each, draw the
# noise 500 times, and find the range of the middle 90 percent of the estimates.
# ```
#
# ```{solution-start} identification-weak
# :class: dropdown
# ```

# %%
for weight in (1, 0.2, 0.02):
    many = weight * shocks[:, 0] + rng.standard_normal((500, size))
    low, high = np.quantile([by_instrument(m) for m in many], [0.05, 0.95])
    print(f"weight {weight}: from {low:.2f} to {high:.2f}")

# %% [markdown]
# The estimate divides by the instrument's covariance with the rate. When that is near zero, noise
# decides the ratio, and even its sign.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: identification-invalid
#
# An announcement may also reveal what the Fed knows about demand. Add some of the demand shock to
# the instrument. What happens to the estimate, and would the instrument look weaker?
# ```
#
# ```{solution-start} identification-invalid
# :class: dropdown
# ```

# %%
for weight in (0, 0.3, 1):
    m = instrument + weight * shocks[:, 1]
    strength = np.corrcoef(m, rate)[0, 1]
    print(
        f"{weight}: effect {by_instrument(m):.2f}, correlation {strength:.2f}"
    )

# %% [markdown]
# The estimate moves towards the wrong sign, while the instrument's correlation with the rate
# *rises*. Strength can be measured. With one instrument, validity has to be argued.
#
# ```{solution-end}
# ```
#
# ```{exercise}
# :label: identification-real
#
# A small research question: does the choice matter on real data? Fit a monthly VAR in the funds
# rate, industrial production and consumer prices, from 1965 to 1996. Identify the policy shock
# once with the instrument of {cite:t}`romer2004`, which is `RR_SHOCK` in the bundled series, and
# once recursively, with the rate last. Compare the responses.
# ```
#
# ```{solution-start} identification-real
# :class: dropdown
# ```

# %%
us = monpol.read_series(run.path("us_monthly.csv"))["1965":"1996"]
logs = 100 * np.log(us[["INDPRO", "CPIAUCSL"]])
data = (
    us[["FEDFUNDS"]].join(logs).set_axis(["rate", "output", "prices"], axis=1)
)

proxy = monpol.ProxySVAR(data, us.RR_SHOCK, 12, "constant").sample(**effort)
recursive = monpol.MarkovSwitchingSVAR(
    data[["output", "prices", "rate"]],
    12,
    variance_regimes=1,  # With one regime it is an ordinary SVAR.
    prior=monpol.MarkovSwitchingPrior(lag_tightness=1),
).sample(**effort)
show(
    plots.irf({"instrument": proxy, "recursive": recursive}, shock="rate"),
    "Responses to one standard deviation, in points and percent: medians and 68 percent bands.",
    alt="The responses of the rate, output and prices over 48 months, under two identifications.",
)

# %% [markdown]
# Look first at month 0. The recursive model keeps output and prices still by assumption, and the
# instrument lets them move. The two models also have different priors on the lags, which matters
# more at long horizons. If prices *rise* after the tightening, that is the *price puzzle*. It is
# usually read as a sign that the “shock” still holds some of the Fed's reply to coming inflation.
#
# ```{solution-end}
# ```
