# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Lab 11: a conditional forecast
#
# What happens to unemployment if the Fed cuts its rate instead of holding it? You will make a VAR's
# forecast follow a given path, as {cite:t}`waggoner1999` do, and find that the question has two
# answers. The lab follows the [lecture on policy
# today](../../chapters/five_models/since_2020.ipynb), and restates what you need of it. Allow about
# two hours.
#
# Each task has a function for you to complete. Run its cell, and then the check below it, which
# says within seconds whether the function is right, and gives a hint if it is not. Take every
# random number from the argument `rng`, as in `rng.standard_normal(3)`.

# %% tags=["parameters"]
seed = 1
iterations = 1000

# %%
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

import monpol
from helpers import conditional_forecast as check
from monpol import plots

# %% [markdown]
# ## The model
#
# A structural VAR with $n$ series and $p$ lags is
#
# $$
# y_t = B' x_t + S \varepsilon_t, \qquad \varepsilon_t \sim N(0, I),
# $$ (lab-forecast-var)
#
# where $x_t$ has the regressors $(1, y_{t-1}', \dots, y_{t-p}')$. So $B$ has $1 + np$ rows and a
# column for each equation, and column $j$ of $S$ is the impact of shock $j$. The data end at date
# $T$, and we look $H$ months ahead. Paths and shocks are arrays of shape $(H, n)$. To *stack* one
# is to put its rows end to end, as `ravel` does.
#
# **The lab makes one simplification.** It holds $B$ and $S$ at their estimates, so its intervals
# show only the uncertainty about future shocks. The lecture draws the parameters too.
#
# ## Task 1: a path, given its shocks
#
# Run {eq}`lab-forecast-var` forward. The array `history` has the last $p$ observations, with the
# *oldest first*, as in a table of data. In $x_t$ the latest comes first. Each month that you
# simulate is a lag of the next. With all shocks at zero, the result is the *baseline* forecast.


# %%
def simulate(B, S, history, shocks):
    """The H months after the history, of shape (H, n)."""
    # BEGIN SOLUTION
    lags, path = history[::-1], []
    for shock in shocks:
        path.append(np.append(1, lags) @ B + S @ shock)
        lags = np.vstack([path[-1], lags[:-1]])
    return np.array(path)
    # END SOLUTION


# %%
check.simulate(simulate)

# %% [markdown]
# ## Task 2: all paths at once
#
# The VAR is linear, so a stacked path $y$ is the stacked baseline $\bar y$ plus the effects of the
# stacked shocks. If $\Theta_h$ holds the impulse responses after $h$ months, with $\Theta_0 = S$,
#
# $$
# y = \bar y + M \varepsilon, \qquad
# M = \begin{pmatrix}
# \Theta_0 & 0 & \cdots & 0 \\
# \Theta_1 & \Theta_0 & \cdots & 0 \\
# \vdots & \vdots & \ddots & \vdots \\
# \Theta_{H-1} & \Theta_{H-2} & \cdots & \Theta_0
# \end{pmatrix}.
# $$ (lab-forecast-paths)
#
# You can fill in the blocks, or let `simulate` do the work: column $j$ of $M$ is the change in the
# stacked path when element $j$ of $\varepsilon$ goes from zero to one. Any history will do.


# %%
def effects(B, S, horizon):
    """M, of shape (H n, H n), where H is the horizon."""
    # BEGIN SOLUTION
    n = len(S)
    history = np.zeros(((len(B) - 1) // n, n))
    still = simulate(B, S, history, np.zeros((horizon, n)))
    units = np.eye(horizon * n).reshape(-1, horizon, n)
    changes = [simulate(B, S, history, unit) - still for unit in units]
    return np.column_stack([change.ravel() for change in changes])
    # END SOLUTION


# %%
check.effects(effects)

# %% [markdown]
# ## Task 3: a scenario is a restriction on the shocks
#
# A scenario is an array `conditions` of shape $(H, n)$. It has a number wherever we fix the path,
# and NaN wherever we leave it free. Each of its $m$ numbers picks one row of
# {eq}`lab-forecast-paths`, and together these rows say that
#
# $$
# R \varepsilon = r.
# $$ (lab-forecast-restriction)
#
# Find $R$ and $r$, with their rows in the order of the stacked path. Remember that zero is a value
# like any other: we may well want to hold an interest rate there.


# %%
def restrictions(baseline, M, conditions):
    """R, of shape (m, H n), and r, of shape (m,). The baseline has the shape (H, n)."""
    # BEGIN SOLUTION
    fixed = ~np.isnan(conditions).ravel()
    return M[fixed], (conditions - baseline).ravel()[fixed]
    # END SOLUTION


# %%
check.restrictions(restrictions)

# %% [markdown]
# ## Task 4: shocks that obey it
#
# The vectors $\varepsilon$ and $R \varepsilon$ are jointly normal. The second has the covariance
# $R R'$, and their covariance with each other is $R'$. So the usual formula for conditioning gives
#
# $$
# \varepsilon \mid R \varepsilon = r \ \sim \
# N\big(R'(RR')^{-1} r, \ I - R'(RR')^{-1} R\big).
# $$ (lab-forecast-shocks)
#
# The mean is the smallest vector of shocks that does the job. The covariance is singular, since $m$
# combinations of the shocks are now known, and so it has no Cholesky factor. But it is a
# projection: it is symmetric, and equals its own square. Use that to turn a vector $z$ of standard
# normals into a draw.


# %%
def draw_shocks(rng, R, r):
    """One draw, with an element for each column of R."""
    # BEGIN SOLUTION
    z = rng.standard_normal(R.shape[1])
    return z + R.T @ np.linalg.solve(R @ R.T, r - R @ z)
    # END SOLUTION


# %%
check.draw_shocks(draw_shocks)

# %% [markdown]
# ## Task 5: which shocks bring it about?
#
# In {eq}`lab-forecast-shocks` every shock helps to meet the conditions. To ask what happens if the
# Fed *chooses* a path, we let only the policy shocks help, and all others keep their distribution
# {cite:p}`antolin-diaz2021`. Split the shocks into the *drivers* $\varepsilon_d$ and the others
# $\varepsilon_o$, and the columns of $R$ likewise. Draw $\varepsilon_o$ as standard normals. The
# drivers must then make up whatever is left,
#
# $$
# R_d \, \varepsilon_d = r - R_o \, \varepsilon_o,
# $$ (lab-forecast-drivers)
#
# which is a case of Task 4. The argument `drivers` has $n$ booleans, one for each kind of shock,
# and holds for every month. If all are true, we are back at Waggoner and Zha's forecast.


# %%
def draw_scenario(rng, baseline, M, conditions, drivers):
    """One path, of shape (H, n)."""
    # BEGIN SOLUTION
    R, r = restrictions(baseline, M, conditions)
    driving = np.tile(drivers, len(baseline))
    shocks = rng.standard_normal(len(M))
    left = r - R[:, ~driving] @ shocks[~driving]
    shocks[driving] = draw_shocks(rng, R[:, driving], left)
    return baseline + (M @ shocks).reshape(baseline.shape)
    # END SOLUTION


# %%
check.draw_scenario(draw_scenario)

# %% [markdown]
# ## Your forecast on US data
#
# The VAR has six lags of unemployment, the growth of industrial production, inflation in the prices
# of personal consumption, and the funds rate. We estimate it by least squares from July 1979 to
# 2019, which leaves out the pandemic, and forecast two years from July 2026. The matrix $S$ is the
# Cholesky factor of the errors' covariance. With the rate last, the last shock is the policy shock
# of a recursive order, to which nothing else responds within the month.
#
# The two scenarios are the lecture's. For six months, the Fed either holds the rate or cuts it by
# half a point in even steps. After that the rate is free.

# %%
us = monpol.us_series()[:"2026-07"]
data = pd.DataFrame(
    {
        "unemployment": us.UNRATE,
        "growth": 100 * np.log(us.INDPRO).diff(),
        "inflation": 100 * np.log(us.PCEPI).diff(),
        "funds rate": us.FEDFUNDS,
    }
)
sample = data["1979-07":"2019"]
past = [sample.shift(lag) for lag in range(1, 7)]
X, Y = np.column_stack([np.ones(len(sample)), *past])[6:], sample.to_numpy()[6:]
B = np.linalg.lstsq(X, Y)[0]
errors = Y - X @ B
S = np.linalg.cholesky(errors.T @ errors / len(errors))

history = data.to_numpy()[-6:]
baseline, M = simulate(B, S, history, np.zeros((24, 4))), effects(B, S, 24)

hold, cuts = np.full((2, 24, 4), np.nan)
hold[:6, 3] = history[-1, 3]
cuts[:6, 3] = history[-1, 3] - 0.5 * np.arange(1, 7) / 6
every_shock, policy_alone = np.ones(4, bool), np.arange(4) == 3

# %% [markdown]
# The function `forecast` draws many paths, and adds up growth and inflation to give production and
# prices, in percent above July 2026. It starts from the same seed each time. So two scenarios meet
# the same luck, and their difference has no Monte Carlo error.


# %%
def forecast(conditions, drivers):
    """The paths, by draw, month and variable."""
    rng = np.random.default_rng(seed)
    arguments = baseline, M, conditions, drivers
    paths = np.array(
        [draw_scenario(rng, *arguments) for _ in range(iterations)]
    )
    paths[:, :, 1:3] = paths[:, :, 1:3].cumsum(axis=1)
    return paths


names = "unemployment", "production", "prices", "funds rate"
axes, months = plots.panels(4, height=2), np.arange(1, 25)
for label, conditions, style in (("hold", hold, "-"), ("cuts", cuts, "--")):
    paths = forecast(conditions, every_shock)
    lower, median, upper = np.quantile(paths, [0.16, 0.5, 0.84], axis=0)
    for i, ax in enumerate(axes):
        ax.plot(months, median[:, i], style, label=label)
        ax.fill_between(months, lower[:, i], upper[:, i], alpha=0.2)
        ax.set(title=names[i], xlabel="months ahead", ylabel="percent")
plots.legend(axes)
plt.show()

# %% [markdown]
# **Question 1.** The figure has medians and 68 percent intervals, with every shock as a driver.
# Tabulate the mean difference that the cuts make to each variable, after 6, 12 and 24 months. Do
# the same with the policy shock as the only driver. Why do the two tables disagree? Which would you
# show to the Fed, and which to an investor who has come to expect the cuts?

# %%
# BEGIN SOLUTION
tables = {}
for label, drivers in (
    ("every shock", every_shock),
    ("policy alone", policy_alone),
):
    difference = (forecast(cuts, drivers) - forecast(hold, drivers)).mean(
        axis=0
    )
    tables[label] = pd.DataFrame(difference, months, names).loc[[6, 12, 24]]
pd.concat(tables, names=["drivers", "month"]).round(2)
# END SOLUTION

# %% [markdown]
# BEGIN SOLUTION
#
# With every shock as a driver, the cuts come with *higher* unemployment, by 0.08 points after a
# year, and with production 0.4 percent lower. The Fed mostly cuts when the economy weakens, so the
# model reads the cuts as bad news. That is the investor's question: what should I expect, if I
# learn that the rate will fall? With the policy shock alone, the signs turn. After two years
# unemployment is 0.12 points lower, and production about a third of a percent higher. That is the
# Fed's question: what would we cause?
#
# But notice that the cuts lower prices in both tables. In the second, that is the price puzzle, and
# a warning that the recursive shock still holds some of the Fed's reaction to news.
#
# END SOLUTION

# %% [markdown]
# **Question 2.** Replace $S$ by $S Q$, for an orthogonal $Q$ such as `np.linalg.qr` makes of a
# random matrix. That model fits the data equally well, and has other shocks. Use the mean in
# {eq}`lab-forecast-shocks` to compute the difference that the cuts make to unemployment after a
# year, for a few such $Q$ and both choices of drivers. Which answer depends on the identification?
# Prove that the other does not.

# %%
# BEGIN SOLUTION
rng = np.random.default_rng(seed)
rotations = [np.eye(4), *np.linalg.qr(rng.standard_normal((4, 4, 4)))[0]]
rows = []
for Q in rotations:
    rotated, row = effects(B, S @ Q, 24), []
    # With the hold in the baseline's place, r is the gap between the scenarios.
    R, r = restrictions(hold, rotated, cuts)
    for drivers in (every_shock, policy_alone):
        driving = np.tile(drivers, 24)
        change = rotated[:, driving] @ np.linalg.pinv(R[:, driving]) @ r
        row.append(change.reshape(24, 4)[11, 0])
    rows.append(row)
pd.DataFrame(rows, columns=["every shock", "last shock alone"]).round(2)
# END SOLUTION

# %% [markdown]
# BEGIN SOLUTION
#
# With every shock as a driver, the answer is 0.08 for each $Q$. The rotation turns $M$ into $M K$
# and $R$ into $R K$, where $K = I_H \otimes Q$. By {eq}`lab-forecast-shocks`, the path has the mean
# $\bar y + M R' (R R')^{-1} r$ and the covariance $M M' - M R' (R R')^{-1} R M'$. In each of the
# products $M M'$, $M R'$ and $R R'$, the rotation appears as $K K' = I$, and drops out. So this
# forecast needs only the reduced form.
#
# With one driver we keep only some columns, and nothing cancels. The answer then changes with $Q$,
# and can be huge if the last shock hardly moves the rate. A claim about what the Fed would cause is
# only as good as the identification of its shock.
#
# END SOLUTION

# %% [markdown]
# **Question 3.** A VAR describes the Fed's habits, and people who saw the Fed break them would
# change their own. So we should trust a scenario only if its policy shocks are *modest*
# {cite:p}`leeper2003`. With the other shocks at zero, find the six policy shocks that bring about
# the hold, the cuts, and a rate held at zero for six months. Under the model, the sum of six
# squared shocks is chi-squared, and exceeds 12.6 one time in twenty. Which scenarios would you
# trust? Is the yardstick a fair one for today?

# %%
# BEGIN SOLUTION
needed = {}
for label, conditions in (("hold", hold), ("cuts", cuts), ("zero", 0 * hold)):
    R, r = restrictions(baseline, M, conditions)
    needed[label] = np.linalg.solve(R[:, 3:24:4], r)
table = pd.DataFrame(needed, months[:6]).T
print(f"one standard deviation moves the rate by {S[3, 3]:.2f} points")
table.assign(squares=(table**2).sum(axis=1)).round(1)
# END SOLUTION

# %% [markdown]
# BEGIN SOLUTION
#
# The hold and the cuts are modest: no shock reaches one standard deviation, and the sums of squares
# are 0.4 and 1.1. Even the hold needs a little easing, since the baseline has the rate rise. A rate
# of zero needs a first shock of nine standard deviations, and a sum above 100. The VAR will give an
# answer for it, but people would conclude that the Fed had changed its rule, and we should not
# believe that answer.
#
# The yardstick is generous. One standard deviation is 0.43 points in a month, an average over a
# sample that includes Volcker's wild years. Today's Fed surprises far less, so a path that passes
# this test could still startle people.
#
# END SOLUTION

# %% [markdown]
# **If you have time.** Conditions need not be on the rate. Let unemployment rise by a point over
# the next year, with every shock but the policy shock as a driver. How far does the Fed cut, by its
# own habit? How often does the rate go below zero, of which this VAR knows nothing?
