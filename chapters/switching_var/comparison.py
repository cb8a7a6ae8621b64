# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # Which model fits best?
#
# The paper crosses five identifications with five models of change, and compares their
# [marginal likelihoods](modes.ipynb).
#
# | model | variance regimes | equations with two coefficient regimes |
# |---|---|---|
# | constant | 1 | none |
# | two variances | 2 | none |
# | three variances | 3 | none |
# | policy | 2 | policy |
# | policy and money | 2 | policy and money demand |
#
# Three identifications are the paper's [Tables B1 to B3](identification.ipynb). The supplement
# mentions recursive ones without printing them. Ours have the order output, prices, unemployment,
# funds rate, base, inside money, and the three market rates from short to risky; and the same with
# the base before the funds rate. The first of those two is policy, and the other money demand.
#
# Each model was fitted from three seeds, by a [short notebook](case.ipynb). The tables are on
# record. `monpol record switching_var` makes them again, and this runs one sweep and leaves the
# record alone:
#
# ```console
# monpol sweep chapters/switching_var/sweeps/comparison.yml
# ```

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper

# %% tags=["hide-input"]
from IPython.display import Markdown

from helpers import figures as draw
from helpers import tables
from monpol.compendium import Run, show, stars

run = Run(profile)

# %% [markdown]
# ## The 25 models

# %%
chains = run.on_record("sweep_modes")
cells = tables.with_both_modes(run.on_record("sweep_comparison"), chains)
cells = tables.labelled(cells)
ranking = tables.ranked(cells)

# %% tags=["hide-input"]
show(
    draw.ranking(
        cells, "value", "model", "identification", "log marginal likelihood"
    ),
    "Log marginal likelihoods by bridge sampling, a marker for each seed. Further right is better.",
    alt="For each of five models, the log marginal likelihoods of the five identifications.",
)

# %% [markdown]
# In the table, *log ML* is the median of the three seeds, by bridge sampling. *Error* is the
# largest of their numerical errors, and *spread* is the highest seed less the lowest. The next
# column has the estimator that the paper uses for that model. ESS and R-hat are the worst of any
# parameter in any seed, and a star marks a model in which some seed did not converge.
#
# We put one model above another only if its lowest seed, less three errors, beats the other's
# highest plus three errors. Otherwise we cannot tell them apart, and the rank is a range.

# %% tags=["hide-input"] exhibit="ranking"
tables.for_reading(ranking)

# %% tags=["remove-input"]
best = ranking.value.groupby("model").max()
lead = best["policy and money"] - best.drop("policy and money").max()
top = ranking.index[ranking.best_rank == 1]
Markdown(
    f"First place goes to {' or '.join(f'*{model}* under *{name}*' for model, name in top)}. "
    f"A second variance regime adds {best['two variances'] - best['constant']:.0f} log points, "
    f"and a third {best['three variances'] - best['two variances']:.0f} more. The best model in "
    f"which policy and money demand both switch is {abs(lead):.1f} points "
    f"{'above' if lead > 0 else 'below'} the best of all the others. In "
    f"{stars(ranking).astype(bool).sum()} of the 25 models, some seed's chains did not converge."
)

# %% tags=["remove-input"]
ours = ranking.loc["policy and money"].filter(like="B1", axis=0).iloc[0]
Markdown(
    f"For policy and money under B1 we have {ours.value:.1f}, with a spread of {ours.spread:.1f}. "
    "Two runs of Dynare gave −2405.3 and −2392.5. The mirror images of its eleven "
    "equations account for 7.6 of that gap. A run that stays in a lighter mode would give the rest."
)

# %% [markdown]
# Look at the row *policy* in the figure. Under B2, B3 and *base first*, the policy equation holds
# the monetary base. Under the other two it does not. The data reward, above all, a model that lets
# *some* equation for the base change. Whether we call that equation policy or money demand matters
# far less, and is decided by the zeros and not by the data.
#
# ### One model has two modes
#
# Under Table B3 the policy equation holds the funds rate and the base, and money demand holds both
# of those and three more. If both equations switch, little tells them apart in the old regime. One
# must describe the funds rate and the other the base, but either can take either part. A chain
# seldom passes from one of these modes to the other, so two chains often disagree.
#
# We therefore ran twelve single chains. The table sorts them by the instrument that their old rule
# sets, and has the mean absolute coefficients of the two equations in that regime. A chain that
# passed from one mode to the other has a row of its own, and is not used.

# %% tags=["hide-input"] exhibit="modes"
tables.modes_for_reading(chains)

# %% [markdown]
# The two modes date the regimes alike. In the one with more posterior mass, the Fed of 1960 to 2008
# follows a rule for the base, and the funds rate is set by the demand for money. Few would describe
# those decades so. Both modes satisfy the zeros, and the rank condition does not rule out two peaks
# of different height.
#
# A chain's marginal likelihood is the mass of its own mode, and the model's is the sum of the two.
# So for this model, the figure and the ranking above add the masses of one chain from each mode, in
# place of the three seeds.
#
# ## The lags and the prior
#
# A marginal likelihood depends on the prior, however long the sample. So we keep Table B1, and
# change one thing at a time. Each entry is a model's distance from the best in its row. A star
# marks chains that disagree or hold under 100 effective draws. Rows with other lags have other
# dates, so their last column cannot be compared with the rest.

# %%
choices = tables.labelled(run.on_record("sweep_choices"))
benchmark = cells[cells.identification.str.startswith("B1") & (cells.seed == 1)]
choices = tables.by_choice(choices, benchmark)
tables.distances(choices)

# %% tags=["hide-input"]
show(
    draw.ranking(
        choices, "behind", "change", "model", "log points behind the best"
    ),
    "The five models under each change. The ranking survives where the markers keep their order.",
    alt="For each change of the lags or the prior, how far each of five models is behind the best.",
)

# %% [markdown]
# ## Does the paper reproduce?

# %% tags=["hide-input"]
compared = [
    ranking.xs("policy and money").iloc[0],
    ranking.drop("policy and money", level="model").iloc[0],
]
run.report(
    lead_of_policy_and_money=lead,
    ess_bulk=min(one.ess_bulk for one in compared),
    r_hat=max(one.r_hat for one in compared),
)
run.score("comparison")
