"""On simulated data, the posterior finds the regimes, the equations and the responses."""

import numpy as np
import pandas as pd
import pytest

from monpol import MarkovSwitchingSVAR
from tests.models.markov_switching_svar import reference
from tests.models.markov_switching_svar.simulate import simulate

NAMES = ["output", "prices", "rate"]
MATRICES = np.array([[[1, 0, 0], [-0.3, 1, 0], [-0.1, response, 1]] for response in (-0.2, -1.5)])
TRUTH = {
    "contemporaneous": MATRICES,
    "coefficients": np.array([[np.diag([0.7, 0.6, memory])] for memory in (0.8, 0.3)]),
    "intercept": np.zeros((2, 3)),
    "precision": np.array([[1, 1, 1], [0.1, 0.15, 0.2]]),
    "coefficient_path": np.repeat([1, 2, 1, 2], [200, 100, 100, 200]),
    "variance_path": np.tile(np.repeat([1, 2], [80, 40]), 5),
}


def economy(seed):
    values = simulate(np.random.default_rng(seed), TRUTH, np.zeros((1, 3)))
    return pd.DataFrame(values, columns=NAMES)


def fit(data, *regimes):
    model = MarkovSwitchingSVAR(data, 1, None, *regimes, "rate")
    return model.sample(2000, 200, seed=1, search=50)


def test_simulated_shocks_are_standard():
    errors = reference.residuals(TRUTH, economy(0).to_numpy())
    own = errors[TRUTH["coefficient_path"] - 1, np.arange(600)]
    shocks = own * np.sqrt(TRUTH["precision"][TRUTH["variance_path"] - 1])
    np.testing.assert_allclose(shocks, np.random.default_rng(0).standard_normal((600, 3)))


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 6))]
)
def test_the_regimes_and_equations_are_recovered(seed):
    posterior = fit(economy(seed), 2, 2)
    for chain in ("coefficient", "variance"):
        found = posterior.regime_probabilities(f"{chain}s").idxmax(axis=1)
        assert (found == TRUTH[f"{chain}_path"]).mean() > 0.9
    for name in ("contemporaneous", "coefficients", "intercept", "precision"):
        draws = posterior.draws[name]
        miss = np.abs(draws.mean(["chain", "draw"]) - TRUTH[name])
        assert (miss <= 4 * draws.std(["chain", "draw"])).all(), name
    impact = posterior.girf(0, "prices").sel(response="rate").mean(["chain", "draw"]).squeeze()
    np.testing.assert_allclose(impact[[0, 2]], [0.2, 1.5], atol=0.3)


def test_the_marginal_likelihood_prefers_the_true_model():
    values = {
        regimes: fit(economy(0), *regimes).log_marginal_likelihood().value
        for regimes in [(1, 1), (2, 1), (1, 2), (2, 2)]
    }
    assert max(values, key=values.get) == (2, 2)
