"""The whole iteration keeps the joint distribution, and an iteration with a wrong step does not."""

from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from monpol import ProxyPrior
from monpol.analysis.reduced_form import split_rows
from monpol.kernels.random_walk import draw_walk
from monpol.kernels.regimes import draw_transition
from monpol.models.proxy_svar.kernels import gibbs
from monpol.models.proxy_svar.kernels.mode_jumps import jump_between_modes
from monpol.models.proxy_svar.kernels.relevance import (
    draw_drift_variance,
    draw_kappa,
    draw_levels,
    draw_mean,
    draw_noise_variance,
    draw_path,
    evidence,
)
from monpol.models.proxy_svar.kernels.var_block import draw_all_equations, draw_policy_equation
from monpol.models.proxy_svar.model import make_problem, reduced_form
from tests.joint_distribution import (
    FALSE_ALARM,
    compiled,
    in_python,
    joint_p_value,
    stays_against_chances,
)
from tests.models.proxy_svar import reference
from tests.models.proxy_svar.simulate import simulate

PRIOR = ProxyPrior.paper(
    tightness=0.3,
    own_lag_mean=0.4,
    intercept_variance=0.5,
    scales=(1.0, 2.0, 0.5),
    noise_shape=3.0,
    noise_scale=1.5,
    relevance_variance=0.8,
    drift_degrees=4.0,
    drift_scale=0.1,
    staying=(3.0, 1.5),
)
LAGS, DATES = 2, 8
INITIAL = np.array([[0.5, -1.0, 0.2], [1.0, 0.3, -0.4]])
# The instrument starts late, ends early, and has a gap.
SPAN, GAP = slice(1, 7), 3
LAWS = ["constant", "random_walk", "switching"]


class TinyModel:
    def __init__(self, law, run=compiled, prior=PRIOR, has_mean=False):
        self._has_mean, iteration = has_mean, run(gibbs.steps(law, has_mean))
        self.law, self._iteration, self._prior, self._stock = law, iteration, prior, []
        self._dummy_rows = prior._dummy_rows(pd.DataFrame(INITIAL), LAGS)

    def prior(self, rng):
        if not self._stock:
            draws = reference.draw_var(rng, 1000, *reference.var_prior(self._prior, LAGS))
            draws |= reference.draw_instrument_equation(rng, 1000, self._prior, self.law, 6)
            if self._has_mean:
                draws["instrument_mean"] = rng.normal(0, PRIOR.relevance_variance**0.5, 1000)
            self._stock = [{name: draws[name][i] for name in draws} for i in range(1000)]
        return self._stock.pop()

    def simulate(self, rng, parameters):
        relevance = np.full(DATES, np.nan)
        relevance[SPAN] = parameters["relevance"]
        relevance[GAP] = np.nan
        return simulate(rng, {**parameters, "relevance": relevance}, INITIAL)

    def iteration(self, rng, old, data):
        problem = make_problem(*data, SPAN, self._dummy_rows, self._prior)
        weights = np.linalg.solve(old["covariance"], old["impact"])
        stay = old.get("staying", [0.5, 0.5])
        state = gibbs.State(
            policy=problem.var.root.T @ np.r_[np.zeros(7), weights],
            equations=np.zeros((3, 10)),
            shock=np.zeros(6),
            relevance=old["relevance"].copy(),
            noise_variance=np.array([old["noise_sd"] ** 2]),
            drift_variance=np.array([old.get("drift_sd", 1.0) ** 2]),
            kappa=np.array([old.get("kappa", 1.0)]),
            levels=old.get("regime_relevance", old["relevance"][:1]).copy(),
            path=old.get("regime_path", np.ones(6, int)) - 1,
            transition=np.array([[stay[0], 1 - stay[0]], [1 - stay[1], stay[1]]]),
            mean=np.array([old.get("instrument_mean", 0.0)]),
        )
        self._iteration(rng, problem, state)
        rows, impacts = reduced_form(state.equations)
        (intercept, coefficients, _), sign = split_rows(rows, LAGS), np.sign(impacts[0, 0])
        order = np.abs(state.levels).argsort()
        new = {
            "intercept": intercept,
            "coefficients": coefficients,
            "covariance": impacts @ impacts.T,
            "impact": sign * impacts[:, 0],
            "noise_sd": np.sqrt(state.noise_variance[0]),
            "relevance": sign * state.relevance,
            "drift_sd": np.sqrt(state.drift_variance[0]),
            "instrument_mean": state.mean[0],
            "kappa": state.kappa[0],
            "regime_relevance": sign * state.levels[order],
            "staying": state.transition.diagonal()[order],
            "regime_path": 1 + (state.path ^ order[0]),
        }
        return {name: new[name] for name in old}

    def statistics(self, parameters, data):
        """Every parameter, and some measures of fit, which catch a step that ignores the data."""
        values, instrument = data
        shocks = reference.policy_shocks(parameters, values)
        errors = reference.residuals(parameters, values).mT
        relevance = np.pad(parameters["relevance"], ((0, 0), (1, 1)))
        noise = (instrument - shocks * relevance).T - parameters.get("instrument_mean", 0)
        weighted = np.linalg.solve(parameters["covariance"], errors)
        statistics = parameters | {
            "noise": np.nansum((noise / parameters["noise_sd"]) ** 2, axis=0),
            "shocks": np.vecdot(shocks, shocks),
            "residuals": (errors * weighted).sum(axis=(1, 2)),
        }
        if self.law == "random_walk":
            drift_sd = parameters["drift_sd"]
            statistics["steps"] = np.diff(parameters["relevance"]).std(axis=1) / drift_sd
            statistics["drift to kappa"] = drift_sd**2 / parameters["kappa"]
        if self.law == "switching":
            path = parameters["regime_path"] - 1
            statistics["stays"] = stays_against_chances(parameters["staying"], path)
        return statistics


def p_value(model, seed=1, chains=500):
    return joint_p_value(model, np.random.default_rng(seed), chains, steps=20)


@pytest.mark.parametrize("law", LAWS)
def test_the_iteration_keeps_the_joint_distribution(law):
    p, worst = p_value(TinyModel(law))
    assert p > FALSE_ALARM, worst


@pytest.mark.parametrize("chains", [500, pytest.param(10_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize("law", LAWS)
def test_so_it_does_when_the_instrument_has_a_mean(law, chains):
    p, worst = p_value(TinyModel(law, has_mean=True), chains=chains)
    assert p > FALSE_ALARM, worst


def test_a_mean_that_ignores_the_shock_is_caught(monkeypatch):
    def wrong(rng, instrument, shock, *rest):
        return draw_mean(rng, instrument, 0 * shock, *rest)

    monkeypatch.setattr(gibbs, "draw_mean", wrong)
    p, _ = p_value(TinyModel("constant", in_python, has_mean=True))
    assert p < FALSE_ALARM


def with_jumps(mistake=lambda problem: problem):
    """The other steps leave the variances alone, so that only the jumps move them."""
    some = np.random.default_rng(1).normal(0, [0.3] * 10 + [0.5, 1.5], (5, 12))

    def iteration(rng, problem, state):
        gibbs.update_var(rng, problem, state)
        for _ in range(8):
            jump_between_modes(rng, mistake(problem._replace(jumps=np.r_[some, -some])), state)
        given = evidence(problem.instrument, state.shock, state.noise_variance[0])
        state.relevance[:] = draw_walk(rng, *given, PRIOR.relevance_variance, *state.drift_variance)

    return TinyModel("random_walk", lambda steps: iteration)


@pytest.mark.parametrize("chains", [300, pytest.param(10_000, marks=pytest.mark.slow)])
def test_so_do_the_jumps_between_modes(chains):
    p, worst = p_value(with_jumps(), chains=chains)
    assert p > FALSE_ALARM, worst


@pytest.mark.parametrize(
    "mistake",
    [
        lambda problem: problem._replace(jumps=problem.jumps[:5]),
        lambda problem: problem._replace(var=problem.var._replace(degrees=problem.var.degrees + 3)),
        lambda problem: problem._replace(prior=problem.prior._replace(drift_power=0.5)),
    ],
    ids=["no way back", "more degrees", "another prior"],
)
def test_a_wrong_jump_is_caught(mistake):
    assert p_value(with_jumps(mistake), chains=300)[0] < FALSE_ALARM


def test_so_it_does_with_the_half_cauchy_on_the_root_of_kappa():
    prior = replace(PRIOR, half_cauchy_on="root_kappa", drift_scale=0.3)
    p, worst = p_value(TinyModel("random_walk", prior=prior))
    assert p > FALSE_ALARM, worst


@pytest.mark.slow
@pytest.mark.parametrize("seed", [2, 3])
@pytest.mark.parametrize("law", LAWS)
def test_at_twenty_times_the_length(law, seed):
    p, worst = p_value(TinyModel(law), seed, chains=10_000)
    assert p > FALSE_ALARM, worst


def noise_counts_all_the_vars_dates(rng, instrument, shock, relevance, prior):
    """As the authors' replication package does."""
    too_many = prior.noise_shape + (DATES - 1 - instrument.observed.sum()) / 2
    return draw_noise_variance(
        rng, instrument, shock, relevance, prior._replace(noise_shape=too_many)
    )


def policy_equation_ignores_the_instrument(rng, var, loading, signal, current):
    """The printed proposals, always accepted."""
    return draw_policy_equation(rng, var, 0 * loading, signal, current)


def other_equations_gain_a_degree_of_freedom(rng, var, policy):
    return draw_all_equations(rng, var._replace(degrees=var.degrees + 1), policy)


def drift_ignores_the_data(rng, precision, score, *rest):
    return draw_drift_variance(rng, precision, 0 * score, *rest)


def kappa_has_the_other_prior(rng, drift, current, prior):
    return draw_kappa(rng, drift, current, prior._replace(drift_power=0.5))


def levels_have_a_wider_prior(rng, precision, score, path, regimes, variance):
    return draw_levels(rng, precision, score, path, regimes, 2 * variance)


def path_ignores_the_transitions(rng, precision, score, levels, transition):
    return draw_path(rng, precision, score, levels, np.full((2, 2), 0.5))


def transitions_ignore_the_path(rng, path, prior):
    return draw_transition(rng, path[:1], prior)


@pytest.mark.parametrize(
    ("law", "step", "broken"),
    [
        ("constant", "draw_noise_variance", noise_counts_all_the_vars_dates),
        ("constant", "draw_policy_equation", policy_equation_ignores_the_instrument),
        ("constant", "draw_all_equations", other_equations_gain_a_degree_of_freedom),
        ("constant", "draw_levels", levels_have_a_wider_prior),
        ("random_walk", "draw_drift_variance", drift_ignores_the_data),
        ("random_walk", "draw_kappa", kappa_has_the_other_prior),
        ("switching", "draw_path", path_ignores_the_transitions),
        ("switching", "draw_transition", transitions_ignore_the_path),
    ],
)
def test_a_wrong_step_is_caught(law, step, broken, monkeypatch):
    monkeypatch.setattr(gibbs, step, broken)
    p, _ = p_value(TinyModel(law, in_python))
    assert p < FALSE_ALARM
