"""The whole iteration keeps the joint distribution, and an iteration with a wrong step does not."""

from dataclasses import replace

import numpy as np
import pytest

from monpol import SwitchingRegressionPrior
from monpol.kernels.volatility import draw_volatility
from monpol.models.switching_regression.kernels import gibbs
from monpol.models.switching_regression.kernels.ssvs import cross_products, draw_coefficients
from monpol.models.switching_regression.model import find_centres, make_problem
from monpol.models.switching_regression.simulate import simulate
from tests.joint_distribution import (
    FALSE_ALARM,
    compiled,
    in_python,
    in_regimes,
    joint_p_value,
    stays_against_chances,
)
from tests.models.switching_regression.reference import draw_regimes, part_moments

PRIOR = SwitchingRegressionPrior.paper(
    weights_for={"x": (0.1, 0.2, 0.2, 0.4, 0.1)},
    zero_scale=0.2,
    free_scale=1.5,
    same_slack=0.01,
    staying=(3.0, 1.5),
    first_log_variance=1.0,
    step_shape=3.0,
    step_scale=0.8,
    variance_shape=3.0,
    variance_scale=1.0,
)
DATES, ESTIMATES = 8, {"intercept": 1.0, "x": -2.0}  # with standard errors of one
REGRESSORS = np.c_[np.ones(DATES), np.random.default_rng(0).standard_normal(DATES)]
CENTRE = np.array(list(ESTIMATES.values()))
OFFSET = 0.2
# The offset, and whether the free values are centred on the estimates.
OPTIONS = [(0.0, False), (OFFSET, False), (OFFSET, True)]


class TinyModel:
    def __init__(self, stochastic, iteration=None, offset=0.0, centred=False):
        iteration = iteration or compiled(gibbs.steps(stochastic))
        self._stochastic, self._iteration, self._offset = stochastic, iteration, offset
        prior = replace(PRIOR, offset=offset, centred=centred)
        self._moments = [part_moments(prior, estimate, 1.0) for estimate in CENTRE]
        self._problem = problem = make_problem(np.zeros(DATES), REGRESSORS, prior, ESTIMATES)
        if stochastic:  # Centres that no data decide, and a jump in every iteration.
            rng = np.random.default_rng(0)
            draws = [self._state(self.prior(rng))._asdict() for _ in range(300)]
            pilots = {name: np.array([[one[name] for one in draws]]) for name in draws[0]}
            centres = find_centres(problem, pilots)._replace(rate=1.0)
            self._problem = problem._replace(centres=centres)

    def prior(self, rng):
        """The offset's factor is at most one, so it serves as a probability of acceptance."""
        while True:
            parameters = self._without_an_offset(rng)
            exponent = self._offset / 2 * DATES * np.mean(parameters["error_sd"] ** -2)
            if not self._offset or rng.exponential() > exponent:
                return parameters

    def _without_an_offset(self, rng):
        parts = [rng.choice(5, p=PRIOR.weights_for.get(name, PRIOR.weights)) for name in ESTIMATES]
        pairs = [
            means[part] + np.linalg.cholesky(covariances[part]) @ rng.standard_normal(2)
            for part, (means, covariances) in zip(parts, self._moments, strict=True)
        ]
        staying = rng.beta(*PRIOR.staying, 2)
        step = PRIOR.step_scale / rng.gamma(PRIOR.step_shape, size=int(self._stochastic))
        if self._stochastic:
            variances = np.r_[PRIOR.first_log_variance, step.repeat(DATES - 1)]
            log_variance = rng.normal(0, np.sqrt(variances)).cumsum()
        else:
            log_variance = np.log(PRIOR.variance_scale / rng.gamma(PRIOR.variance_shape, size=1))
        return {
            "part": np.array(parts),
            "coefficients": np.array(pairs),
            "error_sd": np.exp(log_variance / 2),
            "step_variance": step,
            "staying": staying,
            "regime_path": draw_regimes(rng, staying, DATES),
        }

    def simulate(self, rng, parameters):
        return simulate(rng, parameters, REGRESSORS)

    def _state(self, old):
        first, second = old["staying"]
        return gibbs.State(
            old["part"].copy(),
            old["coefficients"] - CENTRE[:, None],
            2 * np.log(old["error_sd"]),
            old["step_variance"].copy(),
            np.array([[first, 1 - first], [1 - second, second]]),
            old["regime_path"] - 1,
            np.zeros(1),
        )

    def iteration(self, rng, old, y):
        state = self._state(old)
        self._iteration(rng, self._problem._replace(y=y - REGRESSORS @ CENTRE), state)
        return {
            "part": state.parts,
            "coefficients": state.coefficients + CENTRE[:, None],
            "error_sd": np.exp(state.log_variance / 2),
            "step_variance": state.step_variance,
            "staying": state.transition.diagonal(),
            "regime_path": state.path + 1,
        }

    def statistics(self, parameters, y):
        pairs, path = parameters["coefficients"], parameters["regime_path"] - 1
        part, sd = parameters["part"][..., None], parameters["error_sd"]
        shocks = (y - np.vecdot(REGRESSORS, in_regimes(pairs.mT, path))) / sd
        steps = (np.diff(np.log(sd)) ** 2).sum(axis=1, keepdims=True)
        derived = {
            "part": part == np.arange(5),
            "gaps": np.abs(np.diff(pairs)) * np.where(part == 2, 10, 1),
            "shocks": np.vecdot(shocks, shocks),
            "stays": stays_against_chances(parameters["staying"], path),
            "steps": steps / parameters["step_variance"],
        }
        return parameters | derived


def p_value(model, seed=1, chains=500):
    return joint_p_value(model, np.random.default_rng(seed), chains, steps=20)


@pytest.mark.parametrize(("offset", "centred"), OPTIONS)
@pytest.mark.parametrize("stochastic", [False, True])
def test_the_regressions_iteration_keeps_the_joint_distribution(stochastic, offset, centred):
    p, worst = p_value(TinyModel(stochastic, offset=offset, centred=centred))
    assert p > FALSE_ALARM, worst


@pytest.mark.slow
@pytest.mark.parametrize(("offset", "centred"), OPTIONS)
@pytest.mark.parametrize("stochastic", [False, True])
def test_at_twenty_times_the_length(stochastic, offset, centred):
    p, worst = p_value(TinyModel(stochastic, offset=offset, centred=centred), seed=2, chains=10_000)
    assert p > FALSE_ALARM, worst


def ten_times(jump):
    """Most jumps are refused."""
    return lambda *arguments: [jump(*arguments) for _ in range(10)]


@pytest.mark.parametrize("chains", [500, pytest.param(10_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize(("offset", "centred"), OPTIONS)
def test_so_does_the_jump_alone(chains, offset, centred):
    """In a whole iteration, the other steps could cover up its errors."""
    model = TinyModel(True, ten_times(gibbs.jump_between_modes), offset, centred)
    p, worst = p_value(model, chains=chains)
    assert p > FALSE_ALARM, worst


@pytest.mark.parametrize("left_out", ["log_prior", "log_proposal", "draw_embedded"])
def test_a_wrong_jump_is_caught(left_out, monkeypatch):
    monkeypatch.setattr(gibbs, left_out, lambda *arguments: 0.0)
    p, _ = p_value(TinyModel(True, ten_times(gibbs.jump_between_modes.py_func)), chains=300)
    assert p < FALSE_ALARM


@pytest.mark.parametrize("step", [compiled(gibbs.steps(True)), ten_times(gibbs.jump_between_modes)])
def test_a_step_that_forgets_the_offset_is_caught(step):
    def forgetful(rng, problem, state):
        step(rng, problem._replace(offset=0.0), state)

    p, _ = p_value(TinyModel(True, forgetful, OFFSET), chains=300)
    assert p < FALSE_ALARM


@pytest.mark.parametrize("step", [compiled(gibbs.steps(True)), ten_times(gibbs.jump_between_modes)])
def test_a_step_that_gives_both_regimes_one_mean_is_caught(step):
    def mistaken(rng, problem, state):
        mixture = problem.mixture._replace(means=problem.mixture.means[..., [0, 0]].copy())
        step(rng, problem._replace(mixture=mixture), state)

    p, _ = p_value(TinyModel(True, mistaken, centred=True), chains=300)
    assert p < FALSE_ALARM


def without_the_error_variance(y, regressors, weights, path):
    """As step 2 is printed."""
    return cross_products(y, regressors, np.ones(DATES), path)


def without_the_prior_mean(rng, precision, score, mixture, parts):
    """As step 2 is printed: every part is centred on zero."""
    centred = mixture._replace(means=-np.multiply.outer(CENTRE, np.ones((5, 2))))
    return draw_coefficients(rng, precision, score, centred, parts)


def swap_ignores_the_weights(rng, mixture, state, swap=gibbs.swap_labels):
    swap(rng, mixture._replace(weights=np.ones((2, 5))), state)


def steps_have_another_prior(rng, errors, log_variance, step, prior):
    return draw_volatility(rng, errors, log_variance, step, prior._replace(step_shape=4.0))


@pytest.mark.parametrize(
    ("step", "broken"),
    [
        ("cross_products", without_the_error_variance),
        ("draw_coefficients", without_the_prior_mean),
        ("swap_labels", swap_ignores_the_weights),
        ("draw_volatility", steps_have_another_prior),
    ],
)
def test_a_wrong_regression_step_is_caught(step, broken, monkeypatch):
    monkeypatch.setattr(gibbs, step, broken)
    p, _ = p_value(TinyModel(True, in_python(gibbs.steps(True))), chains=300)
    assert p < FALSE_ALARM
