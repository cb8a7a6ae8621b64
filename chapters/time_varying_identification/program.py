# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Where the paper's numbers come from
#
# The paper's numbers do not come from the posterior of the model that it states. They come from the
# authors' program, which departs from that model in nine ways. We ran the program on our data, and
# it gave both rules, Table 2 and the responses, most of them to the second digit. Our emulation of
# it gives the same. Sampled exactly, the stated model gives something else.
#
# We can say this only because the authors made their program public, which most authors do not.
# Each departure is of a kind that anyone who writes a sampler has made, and none shows in a trace
# plot. This page samples nothing. Its tables are those of the full-length run.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper

# %% tags=["hide-input"]
import pandas as pd
from IPython.display import HTML

from helpers import figures as draw
from helpers import tables
from monpol.compendium import Run, show
from monpol.compendium.display import html_table

run = Run(profile)
found = run.on_record("findings").set_index("quantity")
free = run.on_record("free_history").set_index("quantity")
package = pd.read_csv("bsvarTVPs.csv", comment="#", index_col=0).value

# %% [markdown]
# ## Five columns
#
# Read the table from left to right. The first three columns agree, so our data and priors are the
# paper's, and we understand what its program does. The last two are the model as the paper states
# it. In one we hold the regimes at the paper's history, as the [lecture](main.ipynb) does, so its
# four moments are near the paper's by construction. In the other the regimes are
# [estimated too](modes.ipynb), and the second shrinks to six months of 2020.

# %% tags=["hide-input"]
columns = {
    "Their program": package,
    "Our emulation of it": found.emulation,
    "Stated model, the paper's history": found.fixed,
    "Stated model, history estimated": free.pandemic,
}
HTML(html_table(tables.side_by_side(columns)))

# %% [markdown]
# A tick marks a value that agrees with the paper's by [the book's rules](../../book/scorecard.md).
# Each column gives the third equation under its own likeliest rule. In the last two that is “money
# and rate”, and the policy shock is the one that moves the rate most.
#
# Three numbers escape the program too. The paper's effects on output are five to seven times its
# own. If we cumulate output's responses before we add up the shocks, although output is already a
# level, the emulation comes to the paper's figure for 2009, and to about three quarters of that for
# 2021. We found this by trying some thirty ways to add up, so it is a suspicion and no more. The
# third is the counterfactual funds rate. It is very uncertain, because the sign of each regime's
# $\omega$ is drawn at random, and so is whether a volatile month stays volatile.
#
# ## What we ran, and what we infer
#
# The program is the R package [bsvarTVPs](https://github.com/bsvars/bsvarTVPs) at its commit
# `771028a`, of October 2023. We built it without two packages that its sampler does not use, and
# changed none of its code. We ran `bsvar_mss_tvi_sv_boost` for 12,000 iterations, which took 48
# minutes, dropped the first 1,000 and kept one in five. It had the paper's priors, and the
# emulation's start. Its draws went through the same code as ours. Month by month, its probability
# of the second regime and the emulation's have a correlation above 0.999.
#
# That this version made the paper is our inference. The paper names no version, and we have not
# seen its scripts or asked its authors. We have not run later versions of the package.
#
# ## The nine departures
#
# We found the first seven by reading the code. The last two we found because the program and our
# first emulation disagreed.
#
# 1. **The Jacobian.** In the regime filter, a month's density in regime $m$ is
#    $\exp\{-\frac12 \sum_n (b_{n,m}\, \varepsilon_t)^2 / \sigma^2_{n,t}\}$, with the present
#    regime's variances for both regimes. The factor
#    $\lvert \det B(m) \rvert / \prod_n \sigma_{n,t}$ is missing. A month then goes to whichever
#    regime makes its shocks look smaller, and no regime gains by predicting calm.
# 2. **The backward pass.** $s_t$ is drawn given the last iteration's $s_{t+1}$, and not the one
#    just drawn.
# 3. **The regimes' size.** A history is kept only if each regime follows itself ten times. This is
#    a legitimate prior, which the paper does not mention.
# 4. **The mixture.** Component $j$ of the ten has the weight $\exp\{p_j - (d - m_j)^2 / v_j\}$,
#    where Bayes's rule gives $p_j\, v_j^{-1/2} \exp\{-(d - m_j)^2 / 2 v_j\}$. Here $d$ is the log
#    of the squared, standardised shock.
# 5. **The prior of $\omega$.** The scale of $\sigma^2_\omega$ is drawn too, and $\rho^2$ must be
#    below $1 - \sigma^2_\omega$.
# 6. **The interweaving.** $\omega^2$ is drawn as if the log variances were their own innovations.
#    That drives $\rho$ to about zero, so volatility has no persistence.
# 7. **The patterns' weights.** One row is drawn for each rule and weighed by its density, in which
#    the data count twice. The determinant's power in the draw is $T_m + N$.
# 8. **The rows' direction.** An orthonormal basis is built by columns and used by rows. That gives
#    a row's first free coefficient, here that on output, the same sign whatever the data say.
# 9. **The old variances.** After new regimes are drawn, the rows and lags are drawn with the
#    variances of the old ones.
#
# ## Which result depends on which
#
# The emulation has a switch for each departure. Each row of the figure mends one, and leaves the
# others. With all nine mended it is a plain Gibbs sampler of the stated model, and passes the
# [joint-distribution test](../../book/guide/checks.md).

# %% tags=["hide-input"]
cells = tables.starred(tables.by_departure(run.on_record("sweep_departures")))
show(
    draw.survivors(*tables.against_the_paper(cells)),
    "Published results under the emulation, when the departure on the left is mended. A shaded "
    "value agrees with the paper's. The numbers 1 and 2 are regimes, and a star marks chains that "
    "did not converge.",
    alt="A table of numbers with a row for each mended departure, shaded where the paper's holds.",
)

# %% [markdown]
# Two departures, the regimes' size and the prior of $\omega$, make little difference, and the old
# variances not much more. Each of the others takes a published result with it.
#
# - **The regimes need the missing Jacobian.** With it, the second regime is no longer the time of
#   low rates, and both rules are lost. The backward pass sets how many months that regime gets.
# - **The second rule needs the patterns' weights.** With the exact weights, the third row passes to
#   money, and the rule with money loses its probability. That row's shock then hardly moves the
#   rate, which makes a response to 25 basis points absurdly large.
# - **The coefficients on output need the rows' direction.** Mended, the first changes sign, and the
#   second rule's coefficient on money and the large response of output go too.
# - **The interweaving** takes about half of that response with it.
#
# The mixture cannot be mended alone. It keeps the log variances small, and the interweaving
# inflates them, so without the one the other drives them on until the arithmetic fails. With both
# mended, the second regime all but vanishes. The first
# rule's label is the sturdiest result, for a reason that the next section gives.
#
# ## The start, and the sub-modes
#
# The emulation starts at the paper's answer: its two rules in the third row, and the second regime
# from 2000 on. Those are held for 200 iterations while the rest adapts, and then all is free. So we
# show that the program *stays* at the paper's numbers, and not that it finds them from anywhere.
# The history that it settles on is far from the one that it began with.

# %% tags=["hide-input"]
second = run.on_record("timeline").set_index("date").emulated
show(
    draw.regimes(
        {"": second.set_axis(pd.PeriodIndex(second.index, freq="M"))}, True, 2
    ),
    "The probability of the second regime under the emulation, as in the paper's Figure 3. The "
    "ticks along the top mark that figure's events, and grey shading the NBER's recessions.",
    alt="A probability by month: brief spikes before 2000, and high for much of the time since.",
)

# %% [markdown]
# The program has sub-modes, which differ in the shock that the third row holds. The table has each
# chain's share of draws in each. We score all the draws, and pick none. From a start with the
# ten-year yield in the third row of both regimes, the program kept it there for all the 3,000
# iterations that we gave it, and chose the rule with the spread in both.

# %% tags=["hide-input"]
run.on_record("emulated_chains").set_index(
    ["regime", "chain"]
).sort_index().round(2)

# %% [markdown]
# In regime 1 the third row is always the ten-year yield's equation, and only the rule with the
# spread can describe that. So the probability of one for that rule tells us which shock the row
# holds, and not what the Fed watches.
