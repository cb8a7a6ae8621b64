"""On simulated data whose pattern differs between the regimes, the posterior finds both."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from scipy import signal

import monpol
from tests.models.time_varying_identification.designs import DESIGNS
from tests.models.time_varying_identification.simulate import simulate

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")

DATES = 900
PATH = (np.arange(DATES) % 150 >= 95).astype(int)
ROWS = np.array([[[1, 0, 0], [-0.8, 1, 0], [0.3, 0.6, 1]], [[2, 0, 0], [0, 2, -1.5], [0.3, 1, 1]]])
LAGS = np.array([[[0.7, -0.1, 0], [0.2, 0.6, 0], [0, -0.2, 0.8]]])
OMEGA = np.array([[0.0, 0.4, 0.4], [0.0, 0.5, 0.3]])
CANDIDATES = {"r": {"output": [1, 1, 0], "money": [0, 1, 1], "both": [1, 1, 1], "none": [0, 1, 0]}}


@pytest.mark.parametrize("seed", [1, *(pytest.param(n, marks=pytest.mark.slow) for n in (2, 3, 4))])
def test_the_posterior_finds_each_regimes_pattern(seed):
    rng = np.random.default_rng(seed)
    latent = signal.lfilter([1], [1, -0.95], rng.standard_normal((DATES, 3)), axis=0)
    values = simulate(rng, np.zeros(3), LAGS, ROWS[PATH], OMEGA[PATH] * latent, np.zeros((1, 3)))
    model = monpol.TimeVaryingIdentificationSVAR(
        pd.DataFrame(values, columns=[*"yrm"]), 1, CANDIDATES
    )
    posterior = model.sample(500, 1000, 4, seed=seed)

    assert list(posterior.pattern_probabilities().loc["r"].idxmax()) == ["output", "money"]
    assert ((posterior.regime_probabilities()[2] > 0.5) == PATH).mean() > 0.9
    ratios = posterior.log_savage_dickey()
    assert (ratios.loc[["r", "m"]] < 0).all(axis=None)
    assert (ratios.loc["y"] > ratios.loc["r"]).all()
    impact = np.linalg.inv(ROWS)[..., 1]
    truth = np.stack([impact, impact @ LAGS[0].T], axis=1) / impact[:, None, [1]]
    draws = posterior.irf(1, "r", impact={"r": 1}).squeeze("shock")
    misses = np.abs(draws.median(["chain", "draw"]) - truth)
    assert (misses <= 4 * draws.std(["chain", "draw"]) + 1e-9).all()
    assert misses.max() < 0.3


def test_every_chain_finds_the_two_patterns():
    data = monpol.read_series(Path(__file__).parents[2] / "fixtures" / "two_patterns.csv")
    rules = {"b": {"first": [1, 1, 0], "second": [0, 1, 1]}}
    posterior = monpol.TimeVaryingIdentificationSVAR(data, 1, rules).sample(100, 200, 2, 8, seed=1)
    shares = (posterior.draws.pattern.sel(shock="b") == posterior.draws.regime).mean("draw")
    assert shares.min() > 0.95


@pytest.mark.parametrize("seed", [1, *(pytest.param(n, marks=pytest.mark.slow) for n in (2, 3, 4))])
@pytest.mark.parametrize("name", DESIGNS)
def test_every_chain_finds_the_dominant_mode_of_an_ordinary_problem(name, seed):
    model, path, structure = DESIGNS[name].simulated(np.random.default_rng([seed, len(name)]))
    draws = model.sample(100, 500, 4, seed=seed).draws
    # How many dates can be told depends on the sample. A chain that begins at the truth shows it,
    # with a Monte Carlo error of about 0.01.
    truth = {"start": pd.Series(path + 1, draws.get_index("date")), "structure": structure}
    informed = model.sample(100, 500, 4, chains=1, seed=seed, **truth).draws
    attainable = (informed.regime_path == path + 1).mean()
    assert (draws.regime_path == path + 1).mean(["draw", "date"]).min() > attainable - 0.05
    right_zeros = ((draws.contemporaneous != 0) == (structure != 0)).all(["shock", "variable"])
    assert right_zeros.mean("draw").min() > 0.5


@pytest.mark.parametrize("option", ["history", "least_dates"])
def test_the_truth_is_found_under_either_option_despite_a_few_outliers(option):
    rng, later = np.random.default_rng(1), np.arange(400) >= 280
    values = rng.standard_normal((400, 2))
    values[100:105] *= 30
    values[:, 1] += 0.7 * later * values[:, 0]
    options = {"history": pd.Series(1 + later), "least_dates": 60}
    model = monpol.TimeVaryingIdentificationSVAR(
        pd.DataFrame(values, columns=[*"ab"]), 1, **{option: options[option]}
    )
    draws = model.sample(200, 500, 2, seed=1).draws
    assert (draws.regime_path == 2).sum("date").min() >= 60
    assert (draws.regime_path == 1 + later[1:]).mean() > 0.85
    row = draws.contemporaneous.sel(shock="b")
    slopes = -(row.sel(variable="a") / row.sel(variable="b")).median(["chain", "draw"])
    np.testing.assert_allclose(slopes, [0, 0.7], atol=0.25)
