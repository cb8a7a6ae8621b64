# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # The United Kingdom
#
# Is an instrument that is informative only now and then peculiar to the United States? Section 5
# of {cite:t}`amir-ahmadi2022` fits the same two models to the UK data of
# {cite:t}`cesa-bianchi2020`. The instrument is the surprise in sterling interest-rate futures
# around the Bank of England's policy events, from June 1997, when the Bank began to set rates
# itself. The VAR has seven monthly series, from January 1992 to January 2015.
#
# No UK series ship with the book. Without the paper's data, this page shows the result on record,
# which has the paper's two lags whatever the parameters below say.

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1
lags = 2

# %%
from IPython.display import Markdown, display

import monpol
from helpers import datasets
from helpers import figures as draw
from helpers.estimates import Estimates, by_model, checks
from helpers.replication_package import report_as_emulated
from monpol.compendium import Run, show

run = Run(profile, dataset, downloads=[datasets.UK_FILE])
effort = run.effort(
    seed,
    smoke={"draws": 50, "burn": 50},
    quick={"draws": 3000, "burn": 500},
    paper={"draws": 10_000, "burn": 5000, "thin": 5},
)

# %% [markdown]
# ## The estimates
#
# The model and the priors are those of the [US application](main.ipynb). We convert the series to
# percent first, which rescales the responses and changes nothing else.

# %%
laws = {"constant": "constant", "random walk": "random_walk"}
if run.dataset == "paper":
    uk = datasets.paper_uk(run.path(datasets.UK_FILE))
    models = {
        name: monpol.ProxySVAR(
            uk.data,
            uk.instrument(),
            lags,
            laws[name],
            **datasets.AS_IN_THE_PAPER,
        )
        for name in laws
    }
    posteriors = {
        name: model.sample(**effort) for name, model in models.items()
    }
    estimates = Estimates.of(posteriors)
    estimates.keep(run, "uk")
    print(f"First-stage F: {models['constant'].first_stage_f():.2f}")
    display(by_model(posteriors))
else:
    estimates = Estimates.on_record(run, "uk")

# %% tags=["hide-input"] exhibit="responses"
show(
    draw.responses(estimates, list(laws)),
    "UK responses to a tightening of one standard deviation: medians and 68 percent bands. The "
    "paper's Figure 14 shows four of the seven.",
    alt="Seven variables' responses over 48 months, under constant and random-walk relevance.",
)

# %% tags=["remove-input"]
outside = estimates.outside_each_other(*laws)
Markdown(
    "To see how far the models differ, we ask at each horizon and for each variable whether either "
    f"median lies outside the other model's band. That happens in {outside.sum()} of the "
    f"{len(outside)} cases."
)

# %% [markdown]
# ## When is the instrument informative?

# %% tags=["hide-input"]
show(
    draw.paths(estimates, list(laws), us=False),
    "Relevance and reliability in the UK, as in the paper's Figure 15.",
    alt="Relevance and reliability by month, 1997 to 2015, under the two models.",
)

# %% tags=["remove-input"]
reliability = estimates.path("random walk")["median"]
Markdown(
    f"The constant model puts reliability at {estimates.path('constant')['median'].iloc[0]:.2f}. "
    f"Under the random walk it is highest in {reliability.idxmax():%Y-%m}, at "
    f"{reliability.max():.2f}, and is above one half in {(reliability > 0.5).mean():.0%} of the "
    "months."
)

# %% [markdown]
# The paper finds little difference between the two models' responses. It suggests that informative
# spells are more common in the UK, so that a constant $\beta$ is a less misleading summary there.
# That is not among the claims that we score; to judge it, compare the share of reliable months
# above with that of the [US](main.ipynb). Even where the responses agree, the random walk adds
# something: it says which months they rest on.
#
# ## Does the paper reproduce?

# %% tags=["hide-input"]
if run.dataset == "paper":
    run.report(
        medians_outside=outside.sum(),
        first_stage_f=models["constant"].first_stage_f(),
        **checks(*posteriors.values()),
    )
if run.dataset == "paper":
    report_as_emulated(run)
run.score("uk")
