# ---
# jupyter:
#   kernelspec:
#     display_name: Python 3
#     language: python
#     name: python3
# ---

# %% [markdown]
# # One specification
#
# This short notebook fits a single model, with the main choices as parameters. Its defaults are
# specification A of [the lecture](main.ipynb). A sweep executes it once for each of the
# [robustness checks](robustness.ipynb). To try a choice of your own:
#
# ```console
# monpol run policy_stance/case -p identification strongin -p window 36
# ```
#
# | `identification` | restricts | so the policy shock is |
# |---|---|---|
# | `inelastic_demand` | $\alpha^d = 0$ | the paper's |
# | `strongin` | $\alpha^d = \phi^b = 0$ | non-borrowed reserves, given total reserves |
# | `no_accommodation` | $\phi^d = \phi^b = 0$ | non-borrowed reserves alone |

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1
identification = "inelastic_demand"
lags = 2
commodities = "PPIACO"  # or PPICMM, which goes on past 2022
window = 48  # months over which reserves are standardised
shadow_rate = True  # it needs the paper's data
last = "2016-09"  # or any later month
coefficient_drift = 0.5e-4  # the four scales of the paper's Table 1
contemporaneous_drift = 0.1
unmixing_drift = 0.1
volatility_drift = 1e-4
offset = 0.001  # the soft floor for the shocks' variances
positive = "g"  # specification A; "g,phi_b" is B, and "" leaves all signs free
rounded_reserves = False  # take the published non-borrowed reserves
longer = 1  # how many times as many iterations follow the burn-in

# %%
import monpol
from helpers import datasets, specification
from helpers import estimates as read
from helpers import figures as draw
from monpol.compendium import Run, show, whole_number, worst

run = Run(profile, dataset, downloads=[datasets.SHADOW] * shadow_rate)
longer = whole_number("longer", longer, least=1)
burn = 500 * max(2, longer)
effort = run.effort(
    seed,
    smoke={"draws": 10, "burn": 10, "thin": 1},
    quick={"draws": 400, "burn": burn, "thin": 15 * longer},
    paper={"draws": 250, "burn": burn, "thin": 8 * longer, "chains": 4},
)
data = datasets.read(
    run,
    shadow_rate,
    commodities=commodities,
    window=window,
    last=last,
    rounded_reserves=rounded_reserves,
)

# %% [markdown]
# The fit gives the share of each step's proposals that were accepted.

# %%
prior = specification.prior(
    positive,
    offset,
    coefficient_drift=coefficient_drift,
    contemporaneous_drift=contemporaneous_drift,
    unmixing_drift=unmixing_drift,
    volatility_drift=volatility_drift,
)
form = specification.form(identification)
model = monpol.TimeVaryingSVAR(
    data, lags, form, training=120, prior=prior, outliers=False
)
posterior = model.sample(**effort)
rates = posterior.acceptance_rates()
rates.round(3)

# %% tags=["hide-input"]
index = read.stance(posterior, data)
show(
    draw.stance(index),
    "The stance of policy: its median and 90 percent credible interval. Grey shading marks the "
    "NBER's recessions.",
    alt="An index by month from 1973 on, with its credible interval, and the Fed's chairs.",
)

# %% [markdown]
# The table has each episode's mean stance, less the whole sample's. These numbers, and the others
# that the scorecard uses, make up the notebook's row in a sweep's table.

# %%
gaps = read.episodes(index)
table = read.episode_table(gaps)
for name, looser in table["Pr(looser)"].items():
    run.report(**{f"{name}_holds": looser if "loose" in name else 1 - looser})
if data.index[-1].year > 2023:
    recent = read.episode_table(read.since_2019(index))
    for (name, column), value in recent.stack().items():
        run.report(**{f"{name}: {column}": value})
    for name, rank in read.median(read.ranks(index)).to_series().items():
        run.report(**{f"{name}: percentile": rank})
    run.report(**read.yearly_since_2019(index))
run.report(
    **read.findings(posterior, data),
    training_g=model.training_estimates().g,
    stable=rates.coefficients.mean(),
    accepted=rates.contemporaneous.mean(),
    **worst(read.diagnostics(posterior, gaps)),
)
table.rename(read.EPISODE_NAMES).round(2)
