"""The switching regression against enumeration and statsmodels, and on simulated data."""

from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd
import pytest
import statsmodels.api as sm
from numpy.testing import assert_allclose
from scipy import linalg, stats

from chapters.taylor_rule.helpers import experiments
from monpol import SwitchingRegression, SwitchingRegressionPrior
from monpol.kernels.volatility import WalkPrior
from monpol.models.switching_regression.kernels import embedded_hmm, gibbs
from monpol.models.switching_regression.kernels.ssvs import cross_products, draw_indicators
from monpol.models.switching_regression.model import make_problem
from monpol.models.switching_regression.simulate import simulate
from tests.models.switching_regression.reference import part_moments

PRIOR = SwitchingRegressionPrior.paper(weights_for={"x3": (0.1, 0.2, 0.3, 0.3, 0.1)})


def log_weight(y, X, path, variances, parts, prior):
    """Of one set of restrictions, from the joint normal distribution of all of `y`."""
    X = X - X.mean() if prior.centred else X
    fit = sm.OLS(y, sm.add_constant(X).rename(columns={"const": "intercept"})).fit()
    design = (fit.model.exog[:, :, None] * np.eye(2)[path - 1][:, None]).reshape(len(y), -1)
    total, means, covariances = 0.0, [], []
    for name, part in zip(fit.params.index, parts, strict=True):
        mean, covariance = part_moments(prior, fit.params[name], fit.bse[name])
        total += np.log(prior.weights_for.get(name, prior.weights)[part])
        means += [*mean[part]]
        covariances.append(covariance[part])
    spread = design @ linalg.block_diag(*covariances) @ design.T + np.diag(variances)
    return total + stats.multivariate_normal.logpdf(y, design @ means, spread)


@pytest.mark.parametrize("centred", [False, True])
def test_restrictions_against_enumeration_when_the_regimes_are_known(centred):
    rng, prior = np.random.default_rng(1), replace(PRIOR, centred=centred)
    y, X, path = experiments.one_sample(rng, "switching", 20, 1.0)
    variances, sets = rng.uniform(0.5, 2, 20), list(product(range(5), repeat=3))
    weights = np.exp([log_weight(y, X, path, variances, parts, prior) for parts in sets])
    exact = np.average(np.eye(5)[sets], axis=0, weights=weights)

    model = SwitchingRegression(y, X, prior=prior)
    problem, parts, draws = model._problem, np.zeros(3, np.int64), []
    moments = cross_products(problem.y, problem.regressors, model._size**2 / variances, path - 1)
    for _ in range(100_000):
        draw_indicators(rng, *moments, problem.mixture, parts)
        draws.append(parts.copy())
    assert ((exact > 0.02) & (exact < 0.98)).sum() >= 8
    assert_allclose(np.eye(5)[np.array(draws)].mean(axis=0), exact, atol=0.007)


def test_the_lattice_against_the_enumeration_of_its_paths():
    rng, moves = np.random.default_rng(1), np.array([[0.9, 0.1], [0.3, 0.7]])
    now, step, walk = rng.standard_normal(3), 0.4, WalkPrior(0.5, 2.0, 1.0, 1.0)
    lattice = embedded_hmm.embed(now, np.zeros(3), step, walk)
    rungs = np.array(list(product(range(embedded_hmm.RUNGS), repeat=3)))
    h, s = lattice.lowest + lattice.spacing * rungs, np.array(list(product(range(2), repeat=3)))
    assert np.isclose(h, now).all(axis=1).sum() == 1
    prior = np.outer(
        moves[s[:, :-1], s[:, 1:]].prod(axis=1),
        stats.norm.pdf(h[:, 0], 0.5, 2**0.5) * stats.norm.pdf(np.diff(h), 0, step**0.5).prod(1),
    )
    ratios = []
    for errors in rng.standard_normal((2, 2, 3)):
        joint = prior * stats.norm.pdf(errors[s, range(3)][:, None], 0, np.exp(h / 2)).prod(axis=2)
        filtered, log_likelihood = embedded_hmm.filter_embedded(lattice, errors, moves)
        ratios.append(np.log(joint.sum()) - log_likelihood)
    assert_allclose(*ratios)

    paths, variances = np.empty((40_000, 3), np.int64), np.empty((40_000, 3))
    for path, log_variance in zip(paths, variances, strict=True):
        embedded_hmm.draw_embedded(rng, lattice, filtered, moves, path, log_variance)
    joint /= joint.sum()
    assert_allclose(paths.mean(axis=0), joint.sum(axis=1) @ s, atol=0.01)
    assert_allclose(variances.T @ variances / 40_000, h.T * joint.sum(axis=0) @ h, rtol=0.04)


@pytest.mark.filterwarnings("ignore:The regimes' labels are mixed")
def test_the_table_of_restrictions_adds_up_the_parts():
    y, X, _ = experiments.one_sample(np.random.default_rng(1), "switching", 50, 1.0)
    posterior = SwitchingRegression(y, X, "constant", order_by="x3").sample(seed=1)
    table, draws = posterior.restriction_probabilities(), posterior.draws
    assert_allclose(table.sum(axis=1), 1)
    assert (draws.coefficients.sel(coefficient="x3").diff("regime") >= 0).all()
    errors = sm.OLS(y, sm.add_constant(X)).fit().bse
    for (name, regime), row in table.loc[["x3"]].iterrows():
        own = draws.sel(coefficient=name, regime=regime)
        zero = own.part.isin([1, 6 - regime])
        assert np.allclose([row.zero, row.same], [zero.mean(), (own.part == 3).mean()])
        assert np.abs(own.coefficients.where(zero)).max() < 0.6 * errors[name]


@pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
def test_the_log_likelihood_against_statsmodels():
    """It is taken before the variance moves, so it belongs with the draw before's."""
    y, X, _ = experiments.one_sample(np.random.default_rng(1), "switching", 60, 0.5)
    draws = SwitchingRegression(10 * y, X, "constant").sample(2, seed=1).draws.isel(chain=0)
    theirs = sm.tsa.MarkovRegression(10 * y, 2, exog=X)
    stay = draws.staying[1].to_numpy()
    moves = np.array([[stay[0], 1 - stay[1]], [1 - stay[0], stay[1]]])
    parameters = np.r_[moves[0], draws.coefficients[1].values.ravel(), draws.error_sd[0] ** 2]
    # statsmodels starts two dates before we do, and a likelihood is linear in where it starts.
    likelihoods = []
    for regime in np.eye(2):
        theirs.initialize_known(regime)
        likelihoods.append(np.exp(theirs.loglike(parameters)))
    expected = np.log(likelihoods @ np.linalg.solve(moves @ moves, [0.5, 0.5]))
    assert_allclose(draws.log_likelihood[1], expected)


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 6))]
)
def test_the_restrictions_regimes_and_volatility_are_recovered(seed):
    rng, names = np.random.default_rng(seed), ["free", "zero", "half", "same"]
    X = pd.DataFrame(rng.standard_normal((600, 4)), columns=names)
    X -= X.mean()  # The intercept is to be the same at the means, where the model judges it.
    truth = {
        "coefficients": np.array([[3, 3], [-0.6, 0.6], [0, 0], [0, 0.7], [1, 1]]),
        "regime_path": np.tile(np.repeat([1, 2], [40, 20]), 10),
        "error_sd": 0.5 * np.exp(np.sin(np.linspace(0, 6, 600))),
    }
    y = pd.Series(simulate(rng, truth, np.c_[np.ones(600), X]))
    posterior = SwitchingRegression(y, X).sample(2000, 500, seed=1)
    assert posterior.ordered_by == "free"
    likeliest = posterior.restriction_probabilities().idxmax(axis=1).unstack(sort=False)
    assert likeliest.to_numpy().tolist() == [
        ["same", "same"],
        ["free", "free"],
        ["zero", "zero"],
        ["zero", "free"],
        ["same", "same"],
    ]
    assert (posterior.regime_probabilities().idxmax(axis=1) == truth["regime_path"]).mean() > 0.9
    assert_allclose(
        posterior.draws.coefficients.mean(["chain", "draw"]), truth["coefficients"], atol=0.15
    )
    found = posterior.volatility().median(["chain", "draw"]).squeeze()
    assert np.corrcoef(np.log(found), np.log(truth["error_sd"]))[0, 1] > 0.95
    assert abs(np.log(found / truth["error_sd"]).mean()) < 0.1


def test_the_variance_with_an_offset_against_importance_sampling():
    rng, errors = np.random.default_rng(1), np.array([1.0, 0.0, 0.0, 0.3])
    prior = SwitchingRegressionPrior.paper(
        offset=0.2, first_log_variance=1, step_shape=3, step_scale=2
    )
    steps = 2 / rng.gamma(3, size=(400_000, 1))
    paths = rng.normal(0, np.sqrt(np.c_[np.ones(len(steps)), steps.repeat(3, 1)])).cumsum(axis=1)
    weights = stats.norm.pdf(errors, 0, np.exp(paths / 2)) * np.exp(-0.2 / 2 * np.exp(-paths))
    expected = np.average(paths, axis=0, weights=weights.prod(axis=1))

    problem = make_problem(errors, np.ones((4, 1)), prior, {"intercept": 0.0})
    given = {
        "coefficients": np.zeros((1, 2)),
        "path": np.zeros(4, int),
        "step_variance": np.ones(1),
    }
    state, draws = gibbs.State(*np.zeros((7, 4)))._replace(**given), []
    for _ in range(30_000):
        gibbs.draw_log_variance(rng, problem, state)
        draws.append(state.log_variance.copy())
    assert_allclose(np.mean(draws, axis=0), expected, atol=0.03)


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 6))]
)
def test_with_an_offset_a_rate_may_stand_still(seed):
    """In the second regime the rate does not move at all, as at the lower bound."""
    rng, moving = np.random.default_rng(seed), np.tile(np.repeat([True, False], [100, 50]), 2)
    X = pd.DataFrame({"gap": rng.standard_normal(300)})
    change = moving * (-0.5 * X.gap + 0.2 * rng.standard_normal(300))
    model = SwitchingRegression(change, X, prior=SwitchingRegressionPrior(offset=0.001))
    posterior = model.sample(seed=1)
    found = posterior.draws.coefficients.mean(["chain", "draw"])
    assert_allclose(found, [[0, 0], [-0.5, 0]], atol=0.05)
    assert ((posterior.regime_probabilities()[1] > 0.5) == moving).mean() > 0.97
    sd = posterior.volatility().median(["chain", "draw"]).squeeze().to_numpy()
    assert_allclose([np.median(sd[moving]), sd.min()], [0.2, 0.001**0.5], rtol=0.25)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("volatility", ["stochastic", "constant"])
def test_the_shocks_give_back_the_outcome(volatility):
    y, X, _ = experiments.one_sample(np.random.default_rng(2), "switching", 40, 0.5)
    posterior = SwitchingRegression(y, X, volatility).sample(5, 20, seed=1)
    errors = (posterior.shocks() * posterior.volatility())[1, 3, :, 0]
    draw = posterior.draws.isel(chain=1, draw=3)
    by_date = draw.coefficients.to_pandas()[draw.regime_path.values].T
    fitted = (X.assign(intercept=1)[by_date.columns] * by_date.to_numpy()).sum(axis=1)
    assert_allclose(fitted + errors.values, y)
