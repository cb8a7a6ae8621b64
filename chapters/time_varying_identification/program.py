# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The authors' program, and where it departs from the model
#
# The authors' public program gives the paper's two rules, its Table 2 and its responses on our
# data, when it is started at those rules. The model that the paper states does not, because the
# program departs from it in nine ways. This page lists them, and shows which published result
# depends on which. It samples nothing, and its numbers are stored results of full-length runs.
#
# We can trace the results only because the authors published their code, which many authors do not.
# Two of the departures are legitimate priors that the paper does not mention. The others are of a
# kind that anyone who writes a sampler has met, and none of them shows in a trace plot.

# %% tags=["parameters", "remove-input"]
profile = "quick"  # smoke, quick or paper

# %% tags=["remove-input"]
import pandas as pd
from IPython.display import HTML

from helpers import figures as draw
from helpers import tables
from monpol.compendium import Run, html_table, path_chart, show

run = Run(profile)
found = run.on_record("findings").set_index("quantity")
free = run.on_record("free_history").set_index("quantity")
table = tables.CHAPTER / "bsvarTVPs.csv"
package = pd.read_csv(table, comment="#", index_col=0).value

# %% [markdown]
# ## The paper, the program and the model
#
# Read the table from left to right. The paper, its program and our emulation of that program agree
# in all but three rows, so our data and priors are the paper's, and we understand what the program
# does. The last two columns sample the model as the paper states it. In one we hold the regimes at
# the emulation's, as the [lecture](main.ipynb) does, so its four moments are near the paper's by
# construction. In the other the regimes are [estimated too](modes.ipynb), and the second is a few
# months of 2020.

# %% tags=["remove-input"]
columns = {
    "The authors' program": package,
    "Our emulation of it": found.emulation,
    "Stated model, regimes fixed": found.fixed,
    "Stated model, regimes estimated": free.pandemic,
}
HTML(html_table(tables.side_by_side(columns)))

# %% [markdown]
# A tick marks a value that agrees with the paper's by [the book's rules](../../book/scorecard.md),
# as even a zero does if it is inside the paper's interval. The cut is one of 25 basis points, and
# the spread shock one of −10. Effects on output are in percent, and the others in percentage
# points. The coefficients are those of the third equation, under each column's likeliest rule. In
# the last two columns that is “money and rate”, and the policy shock is the one that moves the rate
# most. In the last, regime 2 is too short to identify that shock, so its fall in output after a cut
# means nothing.
#
# Three numbers escape the program too. Two are the effects of policy on output in 2009 and 2021,
# which are several times as large in the paper. If we cumulate output's responses before we add up
# the shocks, although output is already a level, the emulation gives {{ summed_twice_2009 }} and
# {{ summed_twice_2021 }} percent. That is the best of some thirty ways of adding up that we tried,
# so it is a suspicion and no more. The third is the counterfactual funds rate. It is very
# uncertain, because the program draws the sign of each regime's $\omega$ at random, and with it
# whether a volatile month stays volatile.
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
# That this version made the paper's numbers is our inference. The paper names no version, and we
# have not seen its scripts or asked its authors. We have not run later versions of the package.
#
# ## The nine departures
#
# The notation is the [lecture's](main.ipynb), which derives each step as the model requires it. The
# forecast errors are $\varepsilon_t$, the regime is $s_t$, and $b_{n,j}$ is row $n$ of the
# structural matrix $B(j)$ of regime $j$. Shock $n$ has the variance
# $\sigma^2_{n,t} = \exp\{\omega_{n,s_t} h_{n,t}\}$, where $h$ has the persistence $\rho$.
#
# ### In drawing the regimes
#
# **1. The Jacobian.** The model's density of a month in regime $j$ is proportional to
#
# $$
# \underbrace{\frac{\lvert \det B(j) \rvert}{\prod_n \sigma_{n,t}}}_{\text{Jacobian}}\;
# \exp\Big\{-\frac12 \sum_n \frac{(b_{n,j}\, \varepsilon_t)^2}{\sigma^2_{n,t}}\Big\} .
# $$ (tvi-program-density)
#
# The program's filter has only the exponential of {eq}`tvi-program-density`, and uses the variances
# of the month's present regime for both regimes. A month then goes to whichever regime makes its
# shocks look smaller, and no regime gains by predicting calm.
#
# **2. The backward pass.** Backward sampling draws $s_t$ given the $s_{t+1}$ that it has just
# drawn. The program conditions on the previous iteration's $s_{t+1}$.
#
# **3. The least size of a regime.** A history is kept only if each regime follows itself at least
# ten times. This is a legitimate prior.
#
# **4. The old variances.** After new regimes are drawn, the rows and the lag coefficients are drawn
# with the variances of the old ones.
#
# ### In drawing the volatilities
#
# **5. The mixture weights.** Let $d$ be the logarithm of a squared, standardised shock. A component
# of the normal mixture, with the prior weight $p_i$, mean $\mu_i$ and variance $\psi_i$, is drawn
# with a probability proportional to
#
# $$
# \begin{aligned}
# \text{by Bayes's rule:} &\quad p_i\, \psi_i^{-1/2} \exp\{-(d - \mu_i)^2 / (2 \psi_i)\}, \\
# \text{in the program:} &\quad \exp\{p_i - (d - \mu_i)^2 / \psi_i\} .
# \end{aligned}
# $$ (tvi-program-mixture)
#
# **6. The prior of $\omega$.** The scale in the prior of $\omega$'s variance $\sigma^2_\omega$ is
# drawn too, and $\rho^2$ must be below $1 - \sigma^2_\omega$. This too is a legitimate prior.
#
# **7. The interweaving.** The distribution from which $\omega^2$ is drawn has the sum of the
# squared log variances, where the model has the sum of their squared innovations. That drives
# $\rho$ to about zero, so that volatility has no persistence.
#
# ### In drawing the rules
#
# **8. The rules' weights.** The program draws one row for each rule, and weighs those rows by a
# density in which the data's sum of squares counts twice. In the draw, the determinant has the
# power $T_j + N$ in place of $T_j$, for a regime of $T_j$ months and $N$ variables. The paper's own
# step (A.4) also weighs single draws, where [an exact step](../../book/errata.md) integrates the
# row out.
#
# **9. The sign of a row's first coefficient.** An orthonormal basis is built by columns and used by
# rows. That gives a row's first free coefficient, here that on output, the same sign whatever the
# data say.
#
# ## Which result depends on which
#
# The emulation has a switch for each departure. Each row of Figure 1 removes one, and leaves the
# others. With all nine removed, the emulation is a plain Gibbs sampler of the stated model, and
# passes the [joint-distribution test](../../book/guide/checks.md). Many rows have chains that did
# not converge, so read them for direction and not for digits.

# %% tags=["remove-input"]
removed = tables.by_departure(run.on_record("sweep_departures"))
run.quote(
    summed_twice_2009=f"{found.emulation.summed_twice_2009:.1f}",
    summed_twice_2021=f"{found.emulation.summed_twice_2021:.1f}",
    rate_with_jacobian=f"{removed.rate_mean_2['the Jacobian']:.1f}",
    rate_without_jacobian=f"{removed.rate_mean_2['none']:.1f}",
)
cells = tables.starred(removed)
show(
    draw.survivors(*tables.against_the_paper(cells)),
    "Results of the emulation when the departure on the left is removed. The top row is the "
    "paper's, and a shaded value agrees with it. The numbers 1 and 2 are regimes, the peaks are "
    "responses to a cut of 25 basis points, and a star marks chains that did not converge.",
    alt="A table of numbers with a row for each departure, shaded where the paper's result holds.",
)

# %% [markdown]
# The two priors make little difference, and the old variances not much more. Each of the other
# departures carries a published result.
#
# - **The regimes depend on the missing Jacobian.** With it restored, the mean funds rate of the
#   second regime goes from {{ rate_without_jacobian }} to {{ rate_with_jacobian }} percent, and
#   both rules are lost. With the backward pass corrected, that regime loses about half of its
#   months.
# - **The second rule depends on the rules' weights.** With exact weights, the third row passes to
#   money in regime 2, and the Taylor rule with money loses its probability. That row's shock then
#   hardly moves the rate, which makes a response to 25 basis points absurdly large.
# - **The coefficients on output depend on the forced sign.** Without it, that of the first rule
#   changes sign. The second rule's coefficient on money and the large response of output go too.
# - **The interweaving** accounts for about half of that response, and for some of the second
#   rule's probability.
#
# The mixture weights cannot be corrected alone. They keep the log variances small while the
# interweaving inflates them, so without the one, the other drives them on until the arithmetic
# fails. With both corrected, the second regime all but vanishes.
#
# Figure 2 shows what each departure does to the regimes. Start with the Jacobian, and see the
# second regime move to the 1970s and early 1980s. Then choose “all nine”, which turns it into a
# single era.

# %% tags=["remove-input"]
show(
    path_chart(
        tables.second_regime_by_year(cells),
        "year",
        choose="departure removed",
        units="probability of regime 2",
        height=220,
    ),
    "Each year's mean probability of the second regime under the emulation, with all its "
    "departures and without the one that you choose. A star marks chains that did not converge, "
    "and grey shading the NBER's recessions.",
    alt="Two lines by year from 1960 to 2023. With the Jacobian restored, the second regime is no "
    "more likely after 2000 than before.",
)

# %% [markdown]
# ## The start, and the ten-year yield
#
# The emulation starts at the paper's result: its two rules in the third row, and the second regime
# from 2000 on. Those are held for 200 iterations while the rest adapts, and then all is free. So we
# show that the program *stays* at the paper's rules, and not that it finds them from anywhere. The
# regimes that it settles on are far from those that it began with.
#
# The program has modes of its own, which differ in the shock that the third row holds. From a start
# with the ten-year yield in that row in both regimes, it kept it there for all the 3,000 iterations
# that we gave it, and chose the rule with the spread in both. For the start that we use, the table
# has the share of the emulation's draws in which the third row mainly describes each variable. We
# score all the draws of all four chains.

# %% tags=["remove-input"]
chains = run.on_record("emulated_chains").drop(columns="chain")
chains.groupby("regime").mean().round(3)

# %% [markdown]
# In regime 1 the third row is always the ten-year yield's equation, and only the rule with the
# spread can describe that. So the probability of one for that rule tells us which shock the row
# holds, and not what the Fed watches.
#
# This is also why that probability survives in the last row of Figure 1. The ten-year yield in the
# third row is a local mode of the stated model, and a plain Gibbs sampler that starts there cannot
# leave. The lecture's sampler lets equations exchange their shocks, and from the same start it
# moves to the rule “money and rate”.
