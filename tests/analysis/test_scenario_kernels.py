"""The kernels behind a scenario, against dense Gaussians and plain numpy."""

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import stats

from monpol.analysis.futures import SwitchingFuture, stepped
from monpol.analysis.kalman_filters import ByConditions, ByLags, Known
from monpol.analysis.kernels.resampling import resample
from monpol.analysis.kernels.restrictions import shortest_solution
from monpol.analysis.reduced_form import ReducedForm
from monpol.analysis.scenarios import Scenario
from monpol.kernels.lanes import LANES

DRAWS, PARTICLES, DATES, SIZE = 2, 2 * LANES, 6, 3
EVERY_DATE = [(t, 1) for t in range(DATES)]
CASES = {
    "one shock at every date": (EVERY_DATE, [1]),
    "two shocks at every date": ([*EVERY_DATE, *((t, 2) for t in range(DATES))], [0, 2]),
    "all shocks": (EVERY_DATE, [0, 1, 2]),
    "a few dates": ([(1, 0), (1, 2), (4, 1), (5, 2)], [0, 2]),
}


def known_of(rng, places, shocks, lags):
    conditions = np.full((DATES, SIZE), np.nan)
    conditions[*np.transpose(places)] = rng.standard_normal(len(places))
    initial, terms = rng.standard_normal((lags, SIZE)), rng.standard_normal((DATES, 2))
    return Known(conditions, np.isin(range(SIZE), shocks), initial, terms)


def dense(rows, impacts, known, shocks):
    """One future's data, given its matrices by date, and their loadings on the driving shocks."""
    y, units = list(known.initial), np.eye(DATES * SIZE).reshape(DATES, SIZE, -1)
    lags, loadings = len(y), [0 * units[0]] * len(y)
    for t, (own, impact) in enumerate(zip(rows, impacts, strict=True)):
        y.append(own @ np.r_[1, *y[: -lags - 1 : -1], known.terms[t]] + impact @ shocks[t])
        past = np.vstack(loadings[: -lags - 1 : -1])
        loadings.append(own[:, 1 : 1 + len(past)] @ past + impact @ units[t])
    return np.array(y[lags:]), np.array(loadings[lags:])[..., np.tile(known.driving, DATES)]


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("lags", [1, 2, 8])
@pytest.mark.parametrize(
    ("kind", "of_rows", "of_impact"),
    [(ByLags, 1, 2), (ByLags, 3, 3), (ByLags, PARTICLES, PARTICLES), (ByConditions, 1, 2)],
)
def test_the_filters_give_the_dense_gaussians_density(case, lags, kind, of_rows, of_impact):
    rng = np.random.default_rng(1)
    known, shocks = known_of(rng, *CASES[case], lags), rng.standard_normal((DRAWS, DATES, SIZE))
    rows = rng.normal(0, 0.3 / lags, (DRAWS, of_rows, SIZE, 3 + SIZE * lags))
    impact = rng.uniform(0.3, 0.6, (DRAWS, of_impact, SIZE, SIZE)) + np.eye(SIZE)
    regimes = rng.integers(of_impact, size=(DATES, DRAWS, PARTICLES))
    sds = rng.uniform(0.5, 2, (*regimes.shape, SIZE)) if of_impact == 2 else np.ones(DATES)
    forms = [ReducedForm(rows, impact, *one) for one in zip(regimes, sds, strict=True)]
    kalman, totals = kind(known, shocks, forms[0]), np.zeros((DRAWS, PARTICLES))
    draws, lines = np.arange(DRAWS)[:, None], np.zeros((DRAWS, PARTICLES, 0), int)
    for t, form in enumerate(forms):
        totals += kalman.log_densities(t, form)
        lines = np.dstack([lines, np.tile(np.arange(PARTICLES), (DRAWS, 1))])
        # A random half survives, and the others become copies of those.
        order, parents = rng.permutation(PARTICLES), np.arange(PARTICLES)
        parents[order[:LANES]] = rng.choice(order[LANES:], LANES)
        kalman.inherit((parents + PARTICLES * draws).ravel())
        totals, lines = totals[:, parents], lines[:, parents]
    given = ~np.isnan(known.conditions)
    for draw, particle in np.ndindex(DRAWS, PARTICLES):
        own = np.arange(DATES), draw, lines[draw, particle]
        impacts = impact[draw, regimes[own]] * (sds[own][:, None] if sds.ndim > 1 else 1)
        held = shocks[draw] * ~known.driving
        mean, loadings = dense(rows[draw, regimes[own] % of_rows], impacts, known, held)
        normal = stats.multivariate_normal(mean[given], loadings[given] @ loadings[given].T)
        wanted = normal.logpdf(known.conditions[given]) + given.sum() * np.log(2 * np.pi) / 2
        assert_allclose(totals[draw, particle], wanted, rtol=1e-8)


@pytest.mark.parametrize("kind", [ByLags, ByConditions])
def test_a_particle_that_cannot_reach_a_condition_has_no_weight(kind):
    rng = np.random.default_rng(1)
    known, regimes = known_of(rng, [(0, 0), (5, 0)], [1], 1), np.arange(LANES)[None] % 2
    impact = np.array([[np.eye(SIZE), np.eye(SIZE) + 0.5]])
    form = ReducedForm(rng.standard_normal((1, 1, SIZE, 6)), impact, regimes)
    found = kind(known, np.ones((1, DATES, SIZE)), form).log_densities(0, form)
    assert np.isneginf(found[regimes == 0]).all() and np.isfinite(found[regimes == 1]).all()


@pytest.mark.parametrize("unevenness", [0, 1, 10, 300])
def test_resampling_is_systematic_and_moves_no_survivor(unevenness):
    rng = np.random.default_rng(1)
    weights, uniforms = rng.random((200, PARTICLES)) ** unevenness, rng.random(200)
    parents, everyone = np.empty(weights.size, np.int64), np.arange(weights.size)
    resample(weights, uniforms, np.empty((2, PARTICLES + 1), np.int64), parents)
    shares = weights.cumsum(axis=1) / weights.sum(axis=1, keepdims=True)
    copies = np.diff(np.floor(PARTICLES * shares + uniforms[:, None]), prepend=0).ravel()
    assert_array_equal(np.bincount(parents, minlength=weights.size), copies)
    assert_array_equal(parents // PARTICLES, everyone // PARTICLES)
    assert_array_equal(parents[copies > 0], everyone[copies > 0])


@pytest.mark.parametrize("case", CASES)
@pytest.mark.parametrize("lags", [1, 2, 8])
def test_a_scenario_adds_the_least_shocks_that_meet_its_conditions(case, lags):
    rng = np.random.default_rng(1)
    known, shocks = known_of(rng, *CASES[case], lags), rng.standard_normal((DRAWS, DATES, SIZE))
    rows = rng.normal(0, 0.3, (DRAWS, 2, SIZE, 3 + SIZE * lags))
    impact = rng.standard_normal((DRAWS, 2, SIZE, SIZE))
    by_turns = SwitchingFuture(rows, impact, np.tile(1 - np.eye(2), (DRAWS, 1, 1)), np.arange(2))
    scenario = Scenario(pd.DataFrame(known.conditions), known.driving, [], *known[2:])
    paths, intervention = scenario.draw(rng, by_turns, shocks)
    given = ~np.isnan(known.conditions)
    for draw in range(DRAWS):
        own = draw, (draw + 1 + np.arange(DATES)) % 2
        free, loadings = dense(rows[own], impact[own], known, shocks[draw])
        inverse = np.linalg.pinv(loadings[given])
        assert_allclose(paths[draw], free + loadings @ inverse @ (known.conditions - free)[given])
        calm, _ = dense(rows[own], impact[own], known, 0 * shocks[draw])
        least, usual = inverse @ (known.conditions - calm)[given], np.linalg.norm(loadings, axis=-1)
        assert_allclose(intervention.squared_length[draw], least @ least)
        assert_allclose(intervention.modesty[draw] * usual, loadings @ least, atol=1e-9)


def test_the_room_is_the_diagonal_of_a_qr_factorisation():
    rng, ends = np.random.default_rng(1), np.array([3, 3, 9, 12, 12])
    matrix, gaps = rng.standard_normal((5, 12)) * (np.arange(12) < ends[:, None]), rng.random(5)
    system, room = np.vstack([matrix, np.zeros(12)])[None], np.empty((1, 5))
    shortest_solution(system, ends, gaps[None].copy(), room)
    assert_allclose(room[0], abs(np.linalg.qr(matrix.T).R.diagonal()))
    assert_allclose(system[0, -1], np.linalg.lstsq(matrix, gaps)[0])


def test_a_late_explosion_leaves_the_early_shocks_exact():
    matrix = np.tril(np.random.default_rng(1).uniform(1, 2, (30, 30)), -1) + np.eye(30) / 1000
    system, wanted = np.vstack([matrix, np.zeros(30)])[None], np.zeros(30)
    for k, row in enumerate(matrix):
        wanted[k] = (1 - row @ wanted) / row[k]
    shortest_solution(system, np.arange(1, 31), np.ones((1, 30)), np.empty((1, 30)))
    assert abs(wanted[-1]) > 1e80
    assert_allclose(system[0, -1], wanted, rtol=1e-12)


def test_the_volatilities_steps_are_those_of_numpy():
    rng = np.random.default_rng(1)
    values, (persistence, sd) = rng.normal(size=(2, 5, 3)), rng.random((2, 2, 1, 3))
    wanted = persistence * values + sd * np.random.default_rng(2).standard_normal(values.shape)
    assert_allclose(stepped(np.random.default_rng(2), values, persistence, sd), wanted)
