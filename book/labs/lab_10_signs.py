# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Lab 10: sign restrictions
#
# Suppose that we are sure only of some directions: a tightening raises the interest rate, say, and
# does not raise prices. You will draw rotations at random, keep those that agree, and ask what a
# tightening then does to output. Two well-known sets of signs give different answers, and you will
# find out why. The lab builds on the [primer on identification](../primers/identification.ipynb),
# and restates what you need of it. Allow about two hours.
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
import xarray as xr

import monpol
from helpers import signs as check
from monpol import plots

# %% [markdown]
# ## The model
#
# A VAR in $n$ series, with the interest rate first, is
#
# $$
# y_t = c + B_1 y_{t-1} + \dots + B_p y_{t-p} + u_t, \qquad u_t \sim N(0, \Omega).
# $$ (lab-signs-var)
#
# Let $L$ be the lower Cholesky factor of $\Omega$, and $Q$ any orthogonal matrix, so that
# $Q Q' = I$. Then $u_t = L Q \varepsilon_t$, with standard normal shocks, has the covariance
# $L Q Q' L' = \Omega$. So every $Q$ fits the data equally well. We call it a *rotation*, though it
# may also reflect. Its first column $q$ gives a candidate for the policy shock,
# $\varepsilon_{1t} = q' L^{-1} u_t$, whose impact is $L q$. Zeros or an instrument pick out one
# $q$. Signs only rule some out, and leave a whole *identified set*.
#
# **The lab makes one simplification.** It holds the coefficients and $\Omega$ at their
# least-squares estimates, while the papers draw them too. So our intervals show only the
# uncertainty about identification, which is the part that no sample, however long, would remove.
#
# ## Task 1: a uniform rotation
#
# Fill an $n \times n$ matrix $Z$ with standard normals. Its distribution favours no direction: for
# any fixed rotation $P$, the matrix $P Z$ is distributed as $Z$ is. Now factor $Z = Q R$, with $Q$
# orthogonal and $R$ upper triangular. If we insist that the diagonal of $R$ be positive, the
# factors are unique, and those of $P Z$ are $P Q$ and $R$. So $P Q$ is distributed as $Q$ is, which
# is what it means for $Q$ to be *uniform* {cite:p}`rubio-ramirez2010`.
#
# Take care: `np.linalg.qr` does not insist. Change the sign of column $j$ of its $Q$ wherever
# $R_{jj}$ is negative.


# %%
def draw_rotation(rng, n):
    """One draw of Q, of shape (n, n)."""
    # BEGIN SOLUTION
    Q, R = np.linalg.qr(rng.standard_normal((n, n)))
    return Q * np.sign(np.diag(R))
    # END SOLUTION


# %%
check.draw_rotation(draw_rotation)

# %% [markdown]
# ## Task 2: responses that can be rotated
#
# Let column $j$ of $\Theta_h$ be the response, after $h$ months, to shock $j$ of the recursive
# model, in which $Q = I$. By {eq}`lab-signs-var`, with $\Theta_h = 0$ for $h < 0$,
#
# $$
# \Theta_0 = L, \qquad \Theta_h = B_1 \Theta_{h-1} + \dots + B_p \Theta_{h-p}.
# $$ (lab-signs-responses)
#
# The recursion is linear, so the responses to any candidate are $\Theta_h q$. We run it once, and
# each candidate then costs one product. The array `B` is $(c, B_1, \dots, B_p)'$, as least squares
# gives it: it has $1 + np$ rows, and a column for each equation.


# %%
def responses(B, L, horizon):
    """Theta, of shape (horizon + 1, n, n), by horizon, variable and shock."""
    # BEGIN SOLUTION
    n, theta = len(L), [L]
    blocks = [one.T for one in B[1:].reshape(-1, n, n)]
    for _ in range(horizon):
        pairs = zip(blocks, theta[::-1], strict=False)
        theta.append(sum(block @ earlier for block, earlier in pairs))
    return np.array(theta)
    # END SOLUTION


# %%
check.responses(responses)

# %% [markdown]
# ## Task 3: signs on the responses
#
# {cite:t}`uhlig2005` restricts the responses for some months, of which the month of the shock is
# the first. The vector `signs` has a $1$ for a variable that must not fall, a $-1$ for one that
# must not rise, and a $0$ for one that is left free. So a candidate passes if
#
# $$
# \mathrm{signs}_i \, (\Theta_h q)_i \geq 0
# \quad \text{for every } i, \text{ and } h = 0, \dots, \mathrm{months} - 1.
# $$ (lab-signs-restrictions)


# %%
def has_signs(theta, q, signs, months):
    """True or False. `theta` may have more horizons than are restricted."""
    # BEGIN SOLUTION
    paths = theta[:months] @ q
    return np.all(signs * paths >= 0)
    # END SOLUTION


# %%
check.has_signs(has_signs)

# %% [markdown]
# ## Task 4: the rule behind a shock
#
# To name a policy shock is also to name a policy rule, since the shock is whatever the rule leaves
# unexplained. Write the shock as $\varepsilon_{1t} = a' u_t$, with $a' = q' L^{-1}$, and solve for
# the rate's error:
#
# $$
# u_{1t} = \psi_2 u_{2t} + \dots + \psi_n u_{nt} + \varepsilon_{1t} / a_1.
# $$ (lab-signs-rule)
#
# Then $\psi_i$ is the Fed's reaction to variable $i$ within the month. Find it in terms of $a$.
# {cite:t}`arias2019` put their signs here, and leave the responses of output and prices free.


# %%
def reactions(L, q):
    """psi, of shape (n - 1,)."""
    # BEGIN SOLUTION
    a = np.linalg.solve(L.T, q)
    return -a[1:] / a[0]
    # END SOLUTION


# %%
check.reactions(reactions)

# %% [markdown]
# ## Task 5: accept or reject
#
# The likelihood is flat in $q$. So the posterior of $q$ is its prior, which is uniform on the part
# of the sphere where the restrictions hold. To draw from it, draw a rotation and take its first
# column. Return that if `passes(q)` is true, and otherwise start again with a new rotation.
#
# You can halve the work. The candidate $-q$ is as likely as $q$, and the two never both pass, so
# try $-q$ before you give up. But do not go on to the other columns. They would get their turn only
# because the first had failed, and given that, they are no longer uniform.


# %%
def draw_candidate(rng, passes, n):
    """One q that passes, of shape (n,)."""
    # BEGIN SOLUTION
    while True:
        q = draw_rotation(rng, n)[:, 0]
        for candidate in (q, -q):
            if passes(candidate):
                return candidate
    # END SOLUTION


# %%
check.draw_candidate(draw_candidate)

# %% [markdown]
# ## Your sampler on US data
#
# The VAR has twelve lags of six monthly series, from 1965 to June 2007, before the financial crisis
# changed the market for reserves. They follow the two papers, but with industrial production for
# output, the prices of personal consumption for prices, and metals for commodities. The function
# `compare` plots medians and 68 percent intervals of the responses to a shock of one standard
# deviation, for a dict of arrays that have one $q$ in each row.

# %%
us = monpol.us_series()["1965":"2007-06"]
logged = {
    "INDPRO": "production",
    "PCEPI": "prices",
    "PPICMM": "metals prices",
    "TOTRESNS": "total reserves",
    "NONBORRES": "nonborrowed reserves",
}
data = 100 * np.log(us[[*logged]]).rename(columns=logged)
data.insert(0, "funds rate", us.FEDFUNDS)

past = [data.shift(lag) for lag in range(1, 13)]
X, Y = np.column_stack([np.ones(len(data)), *past])[12:], data.to_numpy()[12:]
B = np.linalg.lstsq(X, Y)[0]
errors = Y - X @ B
L = np.linalg.cholesky(errors.T @ errors / len(errors))
theta = responses(B, L, 48)


def compare(candidates):
    dims = "chain", "draw", "horizon", "response"
    names = {"horizon": range(len(theta)), "response": data.columns}
    lines = {
        name: xr.DataArray(
            np.einsum("hij,dj->dhi", theta, qs)[None], names, dims
        )
        for name, qs in candidates.items()
    }
    labels = {one: (one, "percent") for one in data}
    labels["funds rate"] = "funds rate", "percentage points"
    plots.legend(plots.responses(lines, labels, period="month"))
    plt.show()


rng = np.random.default_rng(seed)

# %% [markdown]
# **Question 1.** Uhlig asks that for six months a tightening not lower the funds rate, and not
# raise prices, commodity prices or nonborrowed reserves. Draw `iterations` candidates that pass,
# and plot their responses. In what share is production lower after a year? Does the figure show
# that a tightening lowers prices?


# %%
# BEGIN SOLUTION
def on_responses(q):
    return has_signs(theta, q, np.array([1, 0, -1, -1, 0, -1]), 6)


uhlig = np.array(
    [draw_candidate(rng, on_responses, 6) for _ in range(iterations)]
)
compare({"signs on the responses": uhlig})
print(
    f"production is lower after a year in {np.mean(uhlig @ theta[12, 1] < 0):.0%}"
)
# END SOLUTION

# %% [markdown]
# BEGIN SOLUTION
#
# Production is lower after a year in little more than a third of the candidates. Its median
# response at that point is slightly positive, and its interval includes zero. That is Uhlig's
# finding: these signs do not imply that a tightening lowers output. Prices do fall, but for six
# months we have assumed it, and a series so persistent stays down once it is pushed down. The
# figure is no evidence against the price puzzle, since we threw away every candidate that had one.
#
# END SOLUTION

# %% [markdown]
# **Question 2.** What kind of Fed do those candidates describe? Find the share in which it raises
# the rate with production, the share in which it does so with prices, and the share with both. Then
# split the candidates by the sign of the reaction to production, and find for each group the median
# response of production on impact and after a year. Explain the difference.

# %%
# BEGIN SOLUTION
rises = np.array([reactions(L, q)[:2] for q in uhlig]) > 0
shares = *rises.mean(axis=0), rises.all(axis=1).mean()
print(
    "with production {:.0%}, with prices {:.0%}, with both {:.0%}".format(
        *shares
    )
)
output = pd.DataFrame(uhlig @ theta[[0, 12], 1].T, columns=["impact", "a year"])
output.groupby(np.where(rises[:, 0], "raises", "cuts")).median().round(2)
# END SOLUTION

# %% [markdown]
# BEGIN SOLUTION
#
# The Fed raises the rate with prices in about 85 percent of the candidates, with production in only
# about 40 percent, and with both in about 30. So most of them describe a Fed that *cuts* the rate
# when production is strong. It is in that group that production rises after a "tightening", by 0.2
# percent at once and after a year. In the other group the median is about zero on impact, and
# negative after a year.
#
# Equation {eq}`lab-signs-rule` says why. If the reaction to production is negative, then a month
# with strong production and an unchanged rate is one in which the Fed failed to cut, and counts as
# a tightening. The shock is then partly good news about output, and higher output follows it.
#
# END SOLUTION

# %% [markdown]
# **Question 3.** Arias, Caldara and Rubio-Ramírez ask instead that the Fed raise the rate with
# production and with prices, and not react within the month to either kind of reserves. No random
# draw hits a zero, so build the zeros in. Show that they hold if the last two elements of $q$ are
# zero, draw the other four with `draw_candidate`, and append the zeros. Ask also that the rate rise
# on impact, and that $a_1$ be positive, so that the shock raises the rule. Compare the responses
# with Uhlig's. Both sets fit the data equally well, so what does a 68 percent interval mean here?


# %%
# BEGIN SOLUTION
def on_the_rule(four):
    q = np.append(four, [0, 0])
    raises = q[0] > 0 and np.linalg.solve(L.T, q)[0] > 0
    return raises and np.all(reactions(L, q)[:2] > 0)


arias = np.array(
    [draw_candidate(rng, on_the_rule, 4) for _ in range(iterations)]
)
both = {
    "signs on the responses": uhlig,
    "signs on the rule": np.pad(arias, [(0, 0), (0, 2)]),
}
compare(both)
after_a_year = pd.DataFrame(
    {name: qs @ theta[12, 1] for name, qs in both.items()}
)
table = after_a_year.quantile([0, 0.16, 0.5, 0.84, 1]).T
table.assign(lower=(after_a_year < 0).mean()).round(2)
# END SOLUTION

# %% [markdown]
# BEGIN SOLUTION
#
# Since $L' a = q$ and $L'$ is upper triangular, solving from the bottom up shows that the last two
# elements of $a$ are zero when those of $q$ are. With signs on the rule, production is lower after
# a year in nearly every candidate, by about a third of a percent at the median, though we
# restricted none of its responses.
#
# The data have no say in the choice between the two answers, nor in the shape of either
# distribution. The parameters are fixed and the likelihood is flat in $q$, so each interval is the
# uniform prior, cut down by the restrictions. What holds without that prior is the range, which the
# smallest and the largest draws approach from inside. Under Uhlig's signs it covers more than half
# a percent on either side of zero. Under the rule's it ends at about zero.
#
# END SOLUTION

# %% [markdown]
# **If you have time.** Use a second column of the rotation. Keep $Q$ only if its first column
# passes Uhlig's test and its second is a demand shock, which raises the rate, production and prices
# for six months. You have assumed nothing new about the policy shock. Why can its responses change?
