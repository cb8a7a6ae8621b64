"""On simulated data, the posterior finds the true paths and responses."""

import numpy as np
import pandas as pd
import pytest

import monpol
from tests.models.time_varying_svar.simulate import simulate
from tests.support import ROOT

pytestmark = pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")

SEEDS = [1, *(pytest.param(n, marks=pytest.mark.slow) for n in (2, 3, 4))]
TRAINING, DATES = 150, 500
RAMP = np.r_[np.zeros(TRAINING), np.linspace(0, 1, DATES)]
# Each has a mask, and the true `A` at the start and at the end.
CASES = {
    "constant determinant": (
        np.tri(3),
        [[1, 0, 0], [0.8, 1, 0], [0.0, -0.5, 1]],
        [[1, 0, 0], [-0.6, 1, 0], [0.0, -0.5, 1]],
    ),
    "varying determinant": (
        [[1, 0, 0], [1, 1, 1], [0, 1, 1]],
        [[1, 0, 0], [1.5, 1, 0.5], [0, -0.8, 1]],
        [[1, 0, 0], [1.5, 1, 0.5], [0, 0.4, 1]],
    ),
}


def between(first, last):
    return np.add(first, np.multiply.outer(RAMP, np.subtract(last, first)))


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("case", CASES)
def test_the_posterior_follows_the_true_paths(case, seed):
    mask, *ends = CASES[case]
    matrix, sds = between(*ends), np.exp(between([0, 0, -1], [0, -1, 0]))
    lags = between(np.diag([0.2, 0.5, 0.3]), np.diag([0.8, 0.5, 0.3]))
    impact = np.linalg.inv(matrix) * sds[:, None]
    rng = np.random.default_rng(seed)
    values = simulate(rng, 0 * sds, lags[:, None], impact, np.zeros((1, 3)))
    data = pd.DataFrame(values, columns=list("xyz"))
    model = monpol.TimeVaryingSVAR(data, 1, mask, TRAINING)
    posterior = model.sample(300, 500, 3, seed=seed)

    rates = posterior.acceptance_rates().contemporaneous
    assert ((rates == 1) if case == "constant determinant" else rates.between(0.2, 0.99)).all()
    dates = list(posterior.draws.date.values[::25])
    checks = {
        "structure": (posterior.shock_weights(), matrix),
        "volatility": (posterior.volatility(), sds),
        "lags": (posterior.draws.coefficients.sel(lag=1), lags),
        "responses": (posterior.irf(1, dates=dates).sel(horizon=1), lags @ impact),
    }
    for name, (draws, truth) in checks.items():
        truth, draws = truth[TRAINING::25], draws.sel(date=dates)
        lower, median, upper = draws.quantile([0.025, 0.5, 0.975], ["chain", "draw"]).to_numpy()
        free = upper > lower
        assert ((lower <= truth) & (truth <= upper))[free].mean() > 0.8, name
        if name == "lags":  # Correlated regressors can pass a drift round, but not what it fits.
            root = np.linalg.cholesky(np.cov(values.T))
            median, truth = median @ root, truth @ root
        # Where the truth drifts, the estimate is nearer to it than the best constant is.
        drifts = np.ptp(truth, axis=0) > 0.3
        errors = ((median - truth) ** 2).mean(axis=0)
        assert errors[drifts].sum() < truth.var(axis=0)[drifts].sum(), name


SHORT = {"draws": 300, "burn": 700, "thin": 4}


def case(name):
    return monpol.read_series(ROOT / "tests/fixtures" / f"{name}.csv")


@pytest.mark.parametrize("seed", SEEDS)
def test_estimated_drifts_leave_a_volatility_that_triples_to_the_shock(seed):
    pattern = [[1, 0, 0, 0], [1, 1, 1, 0], [0, 1, 1, 0], [1, 1, 1, 1]]
    model = monpol.TimeVaryingSVAR(case("volatility_triples"), 1, pattern)
    sd = model.sample(**SHORT, seed=seed).volatility()
    late, early = (sd.sel(date=one).mean("date") for one in (slice("1997", None), slice("1988")))
    ratios = monpol.bands(late / early, 0.99)
    assert (ratios.lower < [1, 3, 1, 1]).all() and (ratios.upper > [1, 3, 1, 1]).all()
    assert ratios.lower["b"] > 2.1


@pytest.mark.parametrize("seed", SEEDS)
def test_estimated_drifts_find_that_persistence_falls(seed):
    model = monpol.TimeVaryingSVAR(case("persistence_falls"), 2)
    own = model.sample(**SHORT, seed=seed).irf(1, "inflation", [1975, 2015])
    own = own.sel(response="inflation", shock="inflation")
    ratios = monpol.bands(own.sel(horizon=1) / own.sel(horizon=0), 0.95)
    assert (ratios.lower < [0.9, 0.1]).all() and (ratios.upper > [0.9, 0.1]).all()
    assert ratios["median"].iloc[0] - ratios["median"].iloc[1] > 0.4


def test_a_dummy_that_is_zero_in_training_takes_its_event():
    table = case("late_dummy")
    data, (date,) = table[["inflation", "rate"]], table.index[table.event != 0]
    data = data.assign(rate=data.rate + 20 * table.event)
    model = monpol.TimeVaryingSVAR(data, 2, training=40, exogenous=table[["event"]])
    effect = model.sample(**SHORT, seed=1).draws.exogenous.sel(date=date.to_timestamp())
    assert abs(effect.sel(equation="rate").median() - 20) < 3


@pytest.mark.parametrize("seed", SEEDS)
def test_a_true_sign_and_a_small_offset_keep_the_truth_and_sharpen_it(seed):
    slope, sds = between(0.05, 0.3), np.ones((len(RAMP), 2))
    impact = np.eye(2) + np.multiply.outer(-slope, [[0, 0], [1, 0]])
    lags = np.tile(0.5 * np.eye(2), (len(RAMP), 1, 1, 1))
    values = simulate(np.random.default_rng(seed), 0 * sds, lags, impact, np.zeros((1, 2)))
    widths = []
    for options in ({}, {"offset": 0.001, "signs": {"1: 0": 1}}):
        prior = monpol.TimeVaryingPrior.paper(contemporaneous_drift=0.001, **options)
        model = monpol.TimeVaryingSVAR(
            pd.DataFrame(values, columns=["0", "1"]), 1, None, TRAINING, prior=prior
        )
        posterior = model.sample(300, 300, 2, seed=seed)
        band = monpol.bands(posterior.draws.structure.squeeze("parameter"), 0.95)
        widths.append((band.upper - band.lower).mean())
    assert posterior.draws.structure.min() > 0 and widths[1] < widths[0]
    assert ((band.lower < slope[TRAINING:]) & (slope[TRAINING:] < band.upper)).mean() > 0.8
    assert abs(posterior.volatility().median() - 1) < 0.1
