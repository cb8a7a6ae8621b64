"""The whole iteration keeps the joint distribution, and an iteration with a wrong step does not."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

from monpol import TimeVaryingIdentificationPrior
from monpol.models.regressors import lagged
from monpol.models.time_varying_identification.candidates import checked_candidates
from monpol.models.time_varying_identification.emulation import Departures, emulated_iteration
from monpol.models.time_varying_identification.kernels import gibbs, rows, volatility
from monpol.models.time_varying_identification.kernels.state import (
    State,
    forecast_errors,
    inverse_variances,
)
from monpol.models.time_varying_identification.problem import make_problem
from tests.joint_distribution import FALSE_ALARM, compiled, in_python, in_regimes, joint_p_value
from tests.models.time_varying_identification.simulate import simulate
from tests.support import small_economy

DATES, SIZE, REGIMES, BOUND = 7, 3, 2, 1000
VALUES = small_economy()[0].to_numpy()[: 1 + DATES]
TERMS = np.linspace(-1, 1, DATES)[:, None]
PRIOR = TimeVaryingIdentificationPrior.paper(
    row_hierarchy=(8, 4, 12, 8),
    lag_hierarchy=(8, 4, 0.1, 8),
    own_lag=0.2,
    deterministic_variance=5,
    duration=3,
    omega_shape=4,
    omega_scale=0.6,
)
# The first two equations often have the same zeros, so they often turn and trade places.
CANDIDATES = {
    "x": {"with y": [1, 1, 0], "with z": [1, 0, 1]},
    "z": {"all": [1, 1, 1], "with y": [0, 1, 1], "alone": [0, 0, 1]},
}
CHECKED = checked_candidates(CANDIDATES, None, pd.Index(list("xyz")))
PROBLEM, TO_DATA = make_problem(VALUES, TERMS, 1, CHECKED, REGIMES, PRIOR)
ITERATION = compiled(gibbs.steps(REGIMES))
FROM_DATA = np.linalg.inv(TO_DATA)
OFFSETS = np.array([0.02, 0.3, 0.1])


def draw_levels(rng, degrees, shape, top_scale, top_degrees):
    top = top_scale / rng.chisquare(top_degrees)
    scales = rng.gamma(shape, top, SIZE)
    return np.r_[scales / rng.chisquare(degrees, SIZE), scales, top]


def log_variances(state):
    return state.omega[:, state.path] * state.latent


def any_history(rng):
    staying, first = rng.beta(3, 1, 2), rng.random()
    path = [int(rng.random() < first)]
    for level in rng.random(DATES - 1):
        path.append(path[-1] ^ int(level > staying[path[-1]]))
    transition = np.array([[staying[0], 1 - staying[0]], [1 - staying[1], staying[1]]])
    return transition, np.array([1 - first, first]), path


class TinyModel:
    """The data have tails without end, so everything is conditional on their being bounded."""

    def __init__(self, iteration=ITERATION, floor=PROBLEM.floor, allows=None):
        self._iteration, self._floor, self._allows = iteration, floor, allows

    def prior(self, rng):
        self._values = None
        while self._values is None:
            state = self._any_state(rng)
            if log_variances(state).min() >= self._floor:
                self.simulate(rng, state)
        return state

    def simulate(self, rng, state):
        """To keep the last data when the new ones are out of bounds is a Metropolis step."""
        if np.abs(values := self._any_data(rng, state)).max() < BOUND:
            self._values = values
        return self._values

    def _any_state(self, rng):
        rows, lags = draw_levels(rng, *PRIOR.row_hierarchy), draw_levels(rng, *PRIOR.lag_hierarchy)
        pattern = rng.integers([2, 1, 3], size=(REGIMES, SIZE))
        free = PROBLEM.candidates[np.arange(SIZE), pattern]
        variances = np.outer(lags[:SIZE], [PRIOR.deterministic_variance, 1, 1, 1, 5])
        omega_variance = rng.gamma(PRIOR.omega_shape, PRIOR.omega_scale, SIZE)
        persistence, latent = rng.uniform(-1, 1, SIZE), rng.standard_normal((SIZE, DATES))
        for t in range(1, DATES):
            latent[:, t] += persistence * latent[:, t - 1]
        transition, initial, path = any_history(rng)
        while self._allows and not self._allows(path):
            transition, initial, path = any_history(rng)
        return State(
            rng.normal(0, np.sqrt(variances)) @ FROM_DATA,
            free * rng.normal(0, np.sqrt(rows[:SIZE, None]), free.shape),
            pattern,
            latent,
            rng.normal(0, np.sqrt(omega_variance[:, None]), (SIZE, REGIMES)),
            persistence,
            omega_variance,
            transition,
            initial,
            np.array(path),
            rows,
            lags,
            np.zeros(1),
        )

    def _any_data(self, rng, state):
        rows = state.coefficients @ TO_DATA
        lags = rows[None, :, 1:4] + PRIOR.own_lag * np.eye(SIZE)
        log_variance = log_variances(state).T
        fixed = rows[:, 0] + TERMS * rows[:, 4]
        return simulate(rng, fixed, lags, state.structure[state.path], log_variance, VALUES[:1])

    def iteration(self, rng, old, values):
        y = (values[1:] - PRIOR.own_lag * values[:-1]).T.copy()
        regressors = TO_DATA @ lagged(values, 1, TERMS).T
        state = State(*(array.copy() for array in old))
        self._iteration(rng, PROBLEM._replace(y=y, regressors=regressors, floor=self._floor), state)
        return state

    def statistics(self, state, values):
        rows, path, latent = state.coefficients @ TO_DATA, state.path, state.latent
        past = values[:, :-1]
        fitted = rows[:, None, :, 0] + past @ rows[..., 1:4].mT + TERMS * rows[:, None, :, 4]
        errors = values[:, 1:] - PRIOR.own_lag * past - fitted
        shocks = np.matvec(in_regimes(state.structure, path), errors).mT
        log_variance = in_regimes(state.omega.mT, path).mT * latent
        expected = state.persistence[..., None] * np.pad(latent[..., :-1], ((0, 0), (0, 0), (1, 0)))
        switches = np.diff(path) != 0
        moves = state.transition[np.arange(len(path))[:, None], path[:, :-1], path[:, 1:]]
        found = state._asdict() | {
            "coefficients": rows,
            "structure": np.abs(state.structure[..., range(SIZE), range(SIZE)]),
            "pattern": state.pattern[..., ::2, None] == np.arange(2),
            "latent": np.abs(latent[..., [0, -1]]),
            "omega": np.abs(state.omega),
            "signs of omega": state.omega.prod(axis=2),
            "rows": (state.structure**2).sum(axis=(1, 3)) / state.row_shrinkage[:, :SIZE],
            "shocks": (shocks**2 * np.exp(-log_variance)).sum(axis=2),
            "innovations": ((latent - expected) ** 2).sum(axis=2),
            "at switches": np.vecdot((latent * expected).sum(axis=1)[:, 1:], switches),
            "omegas": (state.omega**2).sum(axis=2) / state.omega_variance,
            "log variance": log_variance.sum(axis=2),
            "least log variance": log_variance.min(axis=(1, 2)),
            "determinants": np.diff(np.linalg.slogdet(state.structure).logabsdet)[:, 0]
            * (path.mean(axis=1) - 0.5),
            "switches": switches.sum(axis=1),
            "moves": np.log(moves).sum(axis=1),
        }
        del found["log_likelihood"]
        return found


def p_value(model, seed=1, chains=500, steps=12):
    return joint_p_value(model, np.random.default_rng(seed), chains, steps)


SIZES = [500, pytest.param(15_000, marks=pytest.mark.slow)]


@pytest.mark.parametrize("chains", SIZES)
def test_the_tvi_iteration_keeps_the_joint_distribution(chains):
    p, worst = p_value(TinyModel(), chains=chains)
    assert p > FALSE_ALARM, worst


@pytest.mark.parametrize("chains", SIZES)
def test_the_iteration_is_exact_with_a_floor_that_often_binds(chains):
    def checked(rng, problem, state):
        ITERATION(rng, problem, state)
        assert log_variances(state).min() >= problem.floor

    def heedless(rng, problem, state):
        ITERATION(rng, problem._replace(floor=-np.inf), state)

    p, worst = p_value(TinyModel(checked, floor=-2.0), chains=chains)
    assert p > FALSE_ALARM, worst
    assert p_value(TinyModel(heedless, floor=-2.0), chains=100)[0] < FALSE_ALARM


def with_options(**options):
    return lambda rng, problem, state: ITERATION(rng, problem._replace(**options), state)


@pytest.mark.parametrize("chains", SIZES)
def test_the_iteration_is_exact_with_a_least_number_of_dates(chains):
    """Three of seven rules out most histories, so the step in blocks does most of the work."""

    def allows(path):
        return 3 <= sum(path) <= 4

    p, worst = p_value(TinyModel(with_options(least_dates=3), allows=allows), chains=chains)
    assert p > FALSE_ALARM, worst
    assert p_value(TinyModel(with_options(least_dates=1), allows=allows), 1, 100)[0] < FALSE_ALARM


@pytest.mark.parametrize("chains", SIZES)
def test_the_iteration_is_exact_with_a_fixed_history(chains):
    class Fixed(TinyModel):
        def statistics(self, state, values):
            assert (state.path == fixed).all()
            found = super().statistics(state, values)
            del found["path"], found["switches"]
            return found

    fixed = [0, 0, 0, 0, 1, 1, 1]
    model = Fixed(with_options(fixed_history=True), allows=fixed.__eq__)
    p, worst = p_value(model, chains=chains)
    assert p > FALSE_ALARM, worst


def emulation(*departures):
    on = Departures(*(name in departures for name in Departures._fields))
    return lambda rng, problem, state: emulated_iteration(rng, problem, state, on, False)


@pytest.mark.parametrize("chains", SIZES)
def test_the_emulation_without_its_departures_keeps_the_joint_distribution(chains):
    p, worst = p_value(TinyModel(emulation()), chains=chains)
    assert p > FALSE_ALARM, worst


# Seven dates are too few to show the other three, which concern only how the history changes.
@pytest.mark.slow
@pytest.mark.parametrize(
    "name", ["jacobian", "mixture", "omega_prior", "interweaving", "patterns", "row_direction"]
)
def test_each_departure_alone_changes_the_joint_distribution(name):
    assert p_value(TinyModel(emulation(name)), chains=4000, steps=6)[0] < FALSE_ALARM


def test_the_emulation_with_its_departures_does_not():
    assert p_value(TinyModel(emulation(*Departures._fields)), chains=200, steps=4)[0] < FALSE_ALARM


def current_evidence(problem, state):
    errors = forecast_errors(problem, state.coefficients)
    return rows.gather_evidence(problem, state, errors, inverse_variances(state))


def swaps(rng, problem, state):
    for _ in range(2):
        gibbs.swap_equations(rng, problem, state, current_evidence(problem, state))


def added_moves(rng, problem, state):
    """Those that the paper does not have. The rotations are part of `draw_structure`."""
    gibbs.draw_structure(rng, problem, state, current_evidence(problem, state))
    for n in range(SIZE):
        given = state.persistence[n], state.omega_variance[n]
        volatility.interweave(rng, state.latent[n], state.omega[n], *given)
        volatility.shift_level(rng, problem, state, n)


def regime_swaps_alone(rng, problem, state):
    for _ in range(10):
        gibbs.swap_in_one_regime(rng, problem, state)


@pytest.mark.parametrize("chains", SIZES)
@pytest.mark.parametrize("moves", [added_moves, swaps, regime_swaps_alone])
def test_so_do_the_added_moves_alone(moves, chains):
    p, worst = p_value(TinyModel(moves), chains=chains)
    assert p > FALSE_ALARM, worst


class OffsetModel(TinyModel):
    """The offsets' factor is at most one, so it serves as a probability of acceptance."""

    def __init__(self, moves, heeded=OFFSETS):
        super().__init__(
            lambda rng, problem, state: moves(rng, problem._replace(offsets=heeded), state)
        )

    def _any_state(self, rng):
        while True:
            state = super()._any_state(rng)
            added = (state.structure**2 @ OFFSETS)[state.path].T
            if rng.exponential() > (added * np.exp(-log_variances(state).clip(-500))).sum() / 2:
                return state

    def statistics(self, state, values):
        added = in_regimes(state.structure**2 @ OFFSETS, state.path)
        log_variance = in_regimes(state.omega.mT, state.path) * state.latent.mT
        exponents = (added * np.exp(-log_variance)).sum(axis=1)
        found = {"offsets": exponents, "all offsets": exponents.sum(axis=1)}
        return super().statistics(state, values) | found


@pytest.mark.parametrize("chains", SIZES)
@pytest.mark.parametrize("moves", [ITERATION, added_moves, swaps, regime_swaps_alone])
def test_the_iteration_and_the_added_moves_are_exact_with_offsets(moves, chains):
    p, worst = p_value(OffsetModel(moves), chains=chains)
    assert p > FALSE_ALARM, worst


@pytest.mark.parametrize("moves", [ITERATION, added_moves, swaps, regime_swaps_alone])
def test_a_move_that_forgets_the_offsets_is_caught(moves):
    assert p_value(OffsetModel(moves, heeded=np.zeros(SIZE)))[0] < FALSE_ALARM


def without_the_weights(problem, state, errors, weights):
    """As (A.3) is printed."""
    return rows.gather_evidence(problem, state, errors, np.ones_like(weights))


def printed_step(rng, problem, state, evidence):
    """(A.4): draw a row for each candidate, and weigh those draws by their densities."""
    for m, n in np.ndindex(state.pattern.shape):
        precision, count = evidence.precisions[m, n], evidence.counts[m]
        variance, masks = state.row_shrinkage[n], rows.candidates_of(problem, n)
        cofactors, drawn = np.linalg.inv(state.structure[m])[:, n].copy(), np.zeros(masks.shape)
        for mask, row in zip(masks, drawn, strict=True):
            rows.draw_pattern_and_row(rng, mask[None], precision, variance, count, cofactors, row)
        heights = count * np.log(np.abs(drawn @ cofactors))
        heights -= np.vecdot(drawn @ precision, drawn) / 2
        heights -= masks.sum(axis=1) * np.log(2 * np.pi * variance) / 2
        chosen = np.argmax(heights + rng.gumbel(size=len(drawn)))
        state.structure[m, n], state.pattern[m, n] = drawn[chosen], chosen


def with_the_rows_of_b(rng, problem, state, weights, step=gibbs.draw_coefficients):
    """As (A.8) is printed."""
    step(rng, problem, state._replace(structure=state.structure.mT.copy()), weights)


def with_the_printed_gig(rng, problem, state, shocks, n):
    """As (A.25) is printed: its first parameter is `M A - 1 / 2`."""
    shape = REGIMES * problem.omega_shape - 0.5 + REGIMES / 2
    step = volatility.draw_equations_volatility
    step(rng, problem._replace(omega_shape=shape), state, shocks, n)


def printed_interweaving(rng, problem, state):
    """(A.26), which treats each regime's dates as one autoregression."""
    for n, m in np.ndindex(SIZE, REGIMES):
        dates = np.flatnonzero(state.path == m)
        if len(dates):
            centred = state.omega[n, m] * state.latent[n, dates]
            matrix = np.eye(DATES) - state.persistence[n] * np.eye(DATES, k=-1)
            chi = np.sum((matrix[np.ix_(dates, dates)] @ centred) ** 2)
            psi = 1 / state.omega_variance[n]
            gig = (1 - len(dates)) / 2, np.sqrt(chi * psi), 0, np.sqrt(chi / psi)
            size = np.sqrt(stats.geninvgauss.rvs(*gig, random_state=rng))
            state.omega[n, m] = np.copysign(size, state.omega[n, m])
            state.latent[n, dates] = centred / state.omega[n, m]


def swap_forgets_the_persistence(rng, problem, state):
    swaps(rng, problem, state._replace(persistence=state.persistence.copy()))


@pytest.mark.parametrize(
    ("step", "broken"),
    [
        ("gather_evidence", without_the_weights),
        ("draw_structure", printed_step),
        ("draw_coefficients", with_the_rows_of_b),
        ("draw_equations_volatility", with_the_printed_gig),
    ],
)
def test_a_wrong_tvi_step_is_caught(step, broken, monkeypatch):
    """The chains are short, since a wrong one can run off to infinity."""
    monkeypatch.setattr(gibbs, "draw_volatilities", gibbs.draw_volatilities.py_func)
    monkeypatch.setattr(gibbs, step, broken)
    assert (
        p_value(TinyModel(in_python(gibbs.steps(REGIMES))), chains=1000, steps=2)[0] < FALSE_ALARM
    )


def regime_swap_keeps_the_old_volatilities(rng, problem, state):
    regime_swaps_alone(rng, problem, state._replace(latent=state.latent.copy()))


@pytest.mark.parametrize(
    ("move", "chains"),
    [
        (swap_forgets_the_persistence, 2000),
        (regime_swap_keeps_the_old_volatilities, 2000),
        pytest.param(printed_interweaving, 30_000, marks=pytest.mark.slow),
    ],
)
def test_a_wrong_move_alone_is_caught(move, chains):
    assert p_value(TinyModel(move), chains=chains, steps=4)[0] < FALSE_ALARM
