"""On simulated data, the posterior finds the true responses and the informative dates."""

import numpy as np
import pandas as pd
import pytest

from monpol import ProxySVAR
from tests.models.proxy_svar.simulate import simulate

IMPACTS = np.array([[0.6, 0.7, 0.2], [-0.5, 0.4, 0.0], [0.4, 0.0, 0.9]])
LAG = np.array([[0.7, 0.1, 0.0], [-0.2, 0.6, 0.1], [0.1, 0.0, 0.5]])
TRUE_RESPONSES = np.array([np.linalg.matrix_power(LAG, h) @ IMPACTS[:, 0] for h in range(7)])
DATES = np.arange(600)
INFORMATIVE = ((DATES >= 100) & (DATES < 200)) | ((DATES >= 400) & (DATES < 480))


def fit(law, seed, draws=1000):
    truth = {
        "intercept": np.array([1.0, -2.0, 0.0]),
        "coefficients": LAG[None],
        "covariance": IMPACTS @ IMPACTS.T,
        "impact": IMPACTS[:, 0],
        "relevance": np.full(600, 0.5) if law == "constant" else 1.0 * INFORMATIVE,
        "noise_sd": 0.4,
    }
    values, instrument = simulate(np.random.default_rng(seed), truth, np.zeros((1, 3)))
    data = pd.DataFrame(values, range(-1, 600), ["a", "b", "c"])
    return ProxySVAR(data, pd.Series(instrument), 1, law).sample(draws, 500, seed=seed)


@pytest.mark.parametrize("law", ["constant", "random_walk", "switching"])
def test_recovery(law):
    posterior = fit(law, seed=1)
    responses = posterior.irf(6).squeeze("shock")
    mean, sd = responses.mean(["chain", "draw"]), responses.std(["chain", "draw"])
    assert (sd < 0.1).all()  # A Cholesky ordering would miss the impact by 0.3 or more.
    assert (abs(mean - TRUE_RESPONSES) < 4 * sd).all()

    reliability = posterior.reliability().median(["chain", "draw"]).to_numpy()
    if law == "constant":
        assert reliability == pytest.approx(0.25 / (0.25 + 0.16), abs=0.1)
        return
    assert np.mean((reliability > 0.5) == INFORMATIVE) > 0.9
    assert np.mean((posterior.probability_irrelevant() < 0.5) == INFORMATIVE) > 0.9
    if law == "switching":
        assert (
            np.mean((posterior.draws.regime_path.mean(["chain", "draw"]) > 1.5) == INFORMATIVE)
            > 0.9
        )


@pytest.mark.slow
@pytest.mark.parametrize("law", ["constant", "switching"])
def test_bands_cover_as_often_as_they_claim(law):
    """These two laws are true of the simulated data, so a 68 percent band should cover as often."""
    covered = []
    for seed in range(200):
        lower, upper = fit(law, seed).draws.impact.quantile([0.16, 0.84], ["chain", "draw"])
        covered.append((lower < IMPACTS[:, 0]) & (IMPACTS[:, 0] < upper))
    assert np.mean(covered, axis=0) == pytest.approx(0.68, abs=3.5 * np.sqrt(0.68 * 0.32 / 200))
