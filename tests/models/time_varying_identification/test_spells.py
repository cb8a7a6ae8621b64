"""The move that adds and deletes spells: its parts against oracles, and then the whole of it."""

from itertools import product

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import integrate, special, stats

from monpol.models.time_varying_identification.kernels import assumed_density, spells
from monpol.models.time_varying_identification.kernels.grid_filter import summed_log_likelihood
from monpol.models.time_varying_identification.kernels.state import forecast_errors
from monpol.models.time_varying_identification.start import random_state
from tests.joint_distribution import FALSE_ALARM
from tests.models.time_varying_identification.test_joint import (
    DATES,
    OFFSETS,
    PROBLEM,
    SIZE,
    SIZES,
    OffsetModel,
    TinyModel,
    log_variances,
    p_value,
)

WINDOWS = [(0, DATES), (0, 4), (2, 5), (3, DATES)]


def example(regimes=2):
    """A state whose regimes are alike enough for every history to count, and its errors."""
    rng = np.random.default_rng(1)
    problem = PROBLEM._replace(concentration=np.ones((regimes, regimes)), offsets=OFFSETS)
    state = random_state(rng, problem)._replace(
        structure=np.eye(SIZE) + rng.normal(0, 0.3, (regimes, SIZE, SIZE)),
        latent=rng.standard_normal((SIZE, DATES)),
        omega=rng.uniform(0.3, 0.9, (SIZE, regimes)) * [[1], [-1], [1]],
        transition=rng.dirichlet(np.ones(regimes), regimes) / 2 + np.eye(regimes) / 2,
        path=np.arange(DATES) // 3 % regimes,
    )
    return problem, state, rng.standard_normal((SIZE, DATES))


def log_joint(state, errors):
    """Of `h` and the errors, with the offsets' factor."""
    matrices, variances = state.structure[state.path], np.exp(log_variances(state))
    expected = state.persistence[:, None] * np.pad(state.latent[:, :-1], ((0, 0), (1, 0)))
    return (
        stats.norm.logpdf(np.matvec(matrices, errors.T).T, 0, np.sqrt(variances)).sum()
        + np.linalg.slogdet(matrices).logabsdet.sum()
        - ((matrices**2 @ OFFSETS).T / variances).sum() / 2
        + stats.norm.logpdf(state.latent, expected).sum()
    )


def by_the_grid(state, errors, path):
    """The log likelihood of one history, with `h` integrated out."""
    allowed, grid = path[:, None] == np.arange(len(state.initial)), np.linspace(-9, 9, 37)
    given = state.structure, state.omega.T.copy(), state.persistence, state.transition
    return summed_log_likelihood(
        errors.T.copy(), *given, np.tile(grid, (SIZE, 1)), allowed, OFFSETS
    )


@pytest.mark.parametrize("omega", [0.0, 0.5, -1.25])
@pytest.mark.parametrize("log_square", [-30.0, -2.1, 0.3, 4.4])
def test_one_observation_against_quadrature(log_square, omega):
    mean, sd, h = 0.7, 1.5, np.linspace(-15, 15, 3001)
    weights = stats.norm.pdf(np.exp(log_square / 2), 0, np.exp(omega * h / 2))
    weights *= stats.norm.pdf(h, mean, sd) * np.sqrt(2 * np.pi)
    mass, first, second = (integrate.simpson(weights * h**power, x=h) for power in range(3))
    exact = np.log(mass), first / mass, second / mass - (first / mass) ** 2
    found = assumed_density.observe(log_square, omega, mean, sd**2)
    assert_allclose(found, exact, rtol=0.01, atol=0.01)


@pytest.mark.parametrize("wild", [-np.inf, -1e300, 1e300, np.inf, np.nan])
def test_no_observation_is_looked_up_outside_the_table(wild):
    for given in [(wild, 0.5, 0.0, 1.0), (0.0, wild, 1.0, 1.0), (0.0, 0.5, wild, 1.0)]:
        assert 0 < assumed_density.observe(*given)[2] < 1.1


@pytest.mark.parametrize(("regimes", "dates"), [(2, 7), (3, 4)])
def test_the_filter_of_the_regimes_against_enumeration(regimes, dates):
    problem, state, errors = example(regimes)
    densities, filtered = assumed_density.filter_regimes(
        state, *spells.in_each_regime(problem, state, errors)
    )
    predicted = np.vstack([state.initial, filtered[:-1] @ state.transition])
    assert_allclose(filtered, special.softmax(np.log(predicted) + densities, axis=1))
    for t in range(1, dates):
        paths = np.array(list(product(range(regimes), repeat=t + 1)))
        chances = special.softmax([by_the_grid(state, errors[:, : t + 1], one) for one in paths])
        assert_allclose(filtered[t], np.bincount(paths[:, -1], chances), atol=0.03)


@pytest.mark.parametrize(("first", "last"), WINDOWS)
def test_a_windows_normal_approximation_against_importance_sampling(first, last):
    """Draws from it, weighted by the posterior, have nearly equal weights."""
    problem, state, errors = example()
    log_squares, rng = spells.in_each_regime(problem, state, errors)[0], np.random.default_rng(1)
    parts, weights = assumed_density.filter_window(state, log_squares, state.path, first, last), []
    for _ in range(300):
        latent, total = np.c_[state.latent, np.ones(SIZE)], 0.0
        for t in reversed(range(first, last)):
            intercept, slope, sd = (part[t - first] for part in parts)
            noise = rng.standard_normal(SIZE)
            latent[:, t] = intercept + slope * latent[:, t + 1] + sd * noise
            total += noise @ noise / 2
        weights.append(total + log_joint(state._replace(latent=latent[:, :-1]), errors))
    assert 1 / np.sum(special.softmax(weights) ** 2) > 0.6 * len(weights)


@pytest.mark.parametrize(("first", "last"), WINDOWS)
def test_carrying_h_is_undone_by_the_way_back_and_has_the_ratio_of_brute_force(first, last):
    problem, state, errors = example(3)
    log_squares, log_determinants = spells.in_each_regime(problem, state, errors)
    path = state.path.copy()
    path[first:last] = (path[first:last] + 1) % 3

    def carried(state, path, floor=-np.inf):
        latent = state.latent.copy()
        latent[:, first:last], gain = spells.carry_latent(
            floor, state, log_squares, path, first, last
        )
        return state._replace(latent=latent, path=path), gain

    new, gain = carried(state, path)
    back, loss = carried(new, state.path)
    assert_allclose(back.latent, state.latent)
    assert_allclose(loss, -gain)

    jacobian = []  # The map is linear, so a difference is a derivative.
    for n, t in product(range(SIZE), range(first, last)):
        nudged = state.latent.copy()
        nudged[n, t] += 1
        change = carried(state._replace(latent=nudged), path)[0].latent - new.latent
        jacobian.append(change[:, first:last].ravel())
    exact = log_joint(new, errors) - log_joint(state, errors) + np.linalg.slogdet(jacobian)[1]
    assert_allclose(gain + np.sum(log_determinants[path] - log_determinants[state.path]), exact)
    assert carried(state, path, log_variances(new)[:, first:last].min() + 0.01)[1] == -np.inf


@pytest.mark.parametrize("margin", [0, 1, spells._MARGIN])
def test_the_move_visits_three_regimes_histories_as_often_as_enumeration_says(margin, monkeypatch):
    """Narrow margins hold some of `h`, as in a long sample. Chains start in the posterior."""
    problem, state, errors = example(3)
    allowed = np.ones((DATES, 3), bool)
    allowed[0, 1:] = allowed[3, ::2] = allowed[4, 0] = allowed[6, 1] = False
    paths = np.array(list(product(*map(np.flatnonzero, allowed))))
    paths = paths[[np.bincount(one, minlength=3).min() >= 2 for one in paths]]
    chances = special.softmax([by_the_grid(state, errors, one) for one in paths])

    monkeypatch.setattr(spells, "_MARGIN", margin)
    problem, rng = problem._replace(allowed=allowed, least_dates=2), np.random.default_rng(2)
    noise = rng.standard_normal((100_000, SIZE, DATES))
    for t in range(1, DATES):
        noise[..., t] += state.persistence * noise[..., t - 1]
    starts, ends = rng.choice(len(paths), 2000, p=chances), []
    for k, path in enumerate(paths):
        matrices, log_variance = state.structure[path], state.omega[:, path] * noise
        squares = (np.matvec(matrices, errors.T) ** 2 + matrices**2 @ OFFSETS).T
        weights = special.softmax(-(log_variance + squares / np.exp(log_variance)).sum(2) / 2, 0)
        picks = [rng.choice(len(noise), np.sum(starts == k), p=one) for one in weights.T]
        for pick in np.transpose(picks):
            now = state._replace(path=path.copy(), latent=noise[pick, range(SIZE)])
            for _ in range(5):
                spells.move_spells.py_func(rng, problem, now, errors)
            ends.append((k, paths.tolist().index(now.path.tolist())))
    before, after = np.transpose(ends)
    assert np.mean(before != after) > 0.3
    counts = np.bincount(after, minlength=len(paths))
    assert stats.chisquare(counts, len(after) * chances).pvalue > FALSE_ALARM


def spells_alone(move=spells.move_spells, **options):
    def iteration(rng, problem, state):
        errors = forecast_errors(problem, state.coefficients)
        for _ in range(4):
            move(rng, problem._replace(**options), state, errors)

    return iteration


def enough_dates(path):
    return 2 <= sum(path) <= 5


@pytest.mark.parametrize("chains", SIZES)
@pytest.mark.parametrize(
    "model",
    [
        TinyModel(spells_alone()),
        TinyModel(spells_alone(), floor=-2.0),
        TinyModel(spells_alone(least_dates=2), allows=enough_dates),
        OffsetModel(spells_alone()),
    ],
    ids=["plain", "floor", "least dates", "offsets"],
)
def test_the_move_alone_keeps_the_joint_distribution(model, chains):
    p, worst = p_value(model, chains=chains)
    assert p > FALSE_ALARM, worst


@pytest.mark.parametrize(
    "model",
    [
        TinyModel(spells_alone(floor=-np.inf), floor=-1.0),
        TinyModel(spells_alone(), allows=enough_dates),
        OffsetModel(spells_alone(), heeded=np.zeros(SIZE)),
    ],
    ids=["floor", "least dates", "offsets"],
)
def test_a_move_of_spells_that_forgets_an_option_is_caught(model):
    assert p_value(model, chains=1500)[0] < FALSE_ALARM


def leaves_h_behind(floor, state, log_squares, path, first, last, right=spells.carry_latent):
    gain = right(floor, state, log_squares, path, first, last)[1]
    return state.latent[:, first:last].copy(), gain


def forgets_the_proposal(*given):
    densities, filtered = assumed_density.filter_regimes(*given)
    return 0 * densities, filtered


@pytest.mark.parametrize(
    ("part", "broken"),
    [("carry_latent", leaves_h_behind), ("filter_regimes", forgets_the_proposal)],
)
def test_a_wrong_move_of_spells_is_caught(part, broken, monkeypatch):
    monkeypatch.setattr(spells, part, broken)
    model = TinyModel(spells_alone(spells.move_spells.py_func))
    assert p_value(model, chains=1500)[0] < FALSE_ALARM
