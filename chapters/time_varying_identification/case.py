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
# This short notebook fits a single model from a single start, with the main choices as parameters.
# The pages on [the authors' program](program.ipynb), on [modes](modes.ipynb) and on
# [robustness](robustness.ipynb) execute it once for each of their rows. To try a choice of yours:
#
# ```console
# monpol run time_varying_identification/case -p start search -p history paper -p money base
# ```
#
# | `start` | the second regime | the policy equation |
# |---|---|---|
# | `published` | from 2000 on | the paper's two rules, among guesses for the other rows |
# | `pandemic` | March to July 2020 | fitted to that |
# | `crises` | 63 months around 2001, 2008 and 2020 | fitted to that |
# | `triangular` | random | the funds rate alone |
# | `ten_year` | random | the funds rate plus the spread |
# | `random` | random | random |
# | `search` | the best that a search finds | likewise |
#
# A `history` holds the regimes fixed, whatever the start: it is `paper`, `since_2000`, `pandemic`
# or `crises`.
#
# | `sampler` | is |
# |---|---|
# | `ours` | the library's |
# | `program` | the emulation of the authors' package, without the departures named in `mended` |
# | `no_swaps` | that with every departure mended: a plain Gibbs sampler of the paper's model |
# | `printed` | that with the package's form of step (A.4) as its only departure |
#
# | `candidates` | the rules that a regime may choose |
# |---|---|
# | `four` | the paper's four |
# | `and_stocks` | those, and the Taylor rule with stock prices |
# | `or_spread`, `or_money`, `or_unrestricted` | the Taylor rule, or that one other |
# | `only_taylor`, `only_spread`, `only_money` | that rule alone |

# %% tags=["parameters"]
profile = "quick"  # smoke, quick or paper
dataset = "auto"  # auto, paper, bundled, or a folder
seed = 1
start = "published"
candidates = "four"
lags = 6
regimes = 2
output = "production"  # or gdp
prices = "cpi"  # or deflator, or core_pce
rate = "funds"  # or shadow
money = "m2"  # or base
extra = "none"  # or one more variable: credit, or expectations
duration = 12.0  # months, in the prior
omega_scale = 0.5
row_scale = 100.0  # at the top of the hierarchy of the structural rows
lag_scale = 10.0  # and of the lags
sampler = "ours"
weigh = False  # one long chain, and the mass of its mode
history = "free"
least_dates = 0  # months, in each regime
mended = ""  # such as "jacobian,mixture"
longer = 1  # how many times as long the chains and the search are

# %%
import monpol
from helpers import datasets, specification
from helpers import estimates as read
from helpers import figures as draw
from monpol.compendium import Run, show, whole_number

run = Run(profile, dataset, downloads=datasets.downloads(prices, rate, extra))
long_chain = {"draws": 12_000, "burn": 12_000, "thin": 4, "chains": 1}
efforts = {
    "smoke": {"draws": 10, "burn": 10, "thin": 1},
    "quick": {"draws": 400, "burn": 500, "thin": 8},
    "paper": {"draws": 1500, "burn": 2000, "thin": 12},
}
effort = run.effort(
    seed, **dict.fromkeys(efforts, long_chain) if weigh else efforts
)
effort["thin"] *= whole_number("longer", longer, least=1)
data = datasets.read(run, output, prices, rate, money, extra)

# %% [markdown]
# The fit gives each rule's probability in each regime.

# %%
prior = monpol.TimeVaryingIdentificationPrior.paper(
    row_hierarchy=(10, 10, row_scale, 1),
    lag_hierarchy=(10, 10, lag_scale, 10),
    duration=duration,
    omega_scale=omega_scale,
)
rules = specification.candidates(data.columns, candidates)
first = specification.start(start, data, rules, regimes)
if start == "search":
    first["search"] = 60 * longer
options = {"prior": prior, "least_dates": least_dates}
if history != "free":
    options["history"] = specification.history(history, data)
    first.pop("start", None)
model = monpol.TimeVaryingIdentificationSVAR(
    data, lags, {"R": rules}, regimes, outliers=False, **options
)
mend = specification.to_mend(sampler, mended)
if sampler == "ours":
    posterior = model.sample(**effort, **first)
else:
    first.pop("search", None)
    posterior = model.emulate(**effort, **first, mended=mend)
posterior.pattern_probabilities().round(2)

# %% tags=["hide-input"]
later = 1 - posterior.regime_probabilities()[1]
show(
    draw.regimes({"": later}, height=2),
    "The probability of another regime than the first. Grey shading marks the NBER's recessions.",
    alt="A probability by month from 1960 to 2023, drawn as a filled area.",
)

# %% [markdown]
# Below are the third equation's means and shortest 90 percent intervals, given its likeliest
# pattern. They and the scorecard's numbers make up the notebook's row in a sweep's table. Our
# sampler lets equations trade shocks, so its policy shock is the one that moves the funds rate
# most. With the other samplers it is that of the third equation, as in the paper.

# %%
effects = read.Effects.of(posterior, data, rename=sampler == "ours")
run.report(
    **read.findings(posterior, effects, data),
    **read.worst_diagnostics(posterior, effects),
    log_likelihood=posterior.draws.log_likelihood.mean(),
    rarest=posterior.regime_probabilities().mean().min(),
    **later.groupby(later.index.year).mean().round(3).add_prefix("year_"),
)
if weigh and sampler == "ours":  # An emulation has no mass.
    try:
        run.report(**posterior.mode_masses(seed).iloc[0])
    except (ValueError, FloatingPointError) as error:
        print(error)
read.rules(posterior)
