"""Each move keeps the joint distribution, and with a mistake in it, it does not."""

import numpy as np
import pandas as pd
import pytest

from monpol import LinearForm, TimeVaryingPrior
from monpol.kernels import volatility
from monpol.kernels.random_walk import draw_walk
from monpol.models.regressors import lagged
from monpol.models.time_varying_svar.kernels import gibbs, interweaving, lags, ridge, structure
from monpol.models.time_varying_svar.kernels.state import fitted, whitenings
from monpol.models.time_varying_svar.kernels.vector_walk import draw_step_root
from monpol.models.time_varying_svar.linear_form import identified_structure
from monpol.models.time_varying_svar.prior import DRIFTS
from monpol.models.time_varying_svar.problem import make_problem
from tests.joint_distribution import FALSE_ALARM, compiled, joint_p_value
from tests.models.time_varying_svar.simulate import simulate
from tests.support import small_economy

CONSTANT = LinearForm([[1, 0, 0], ["-g", 1, "g"], [0, 0, 1]], [[1, 0, 0], [0, 1, 0], ["d", "b", 1]])
VARYING = LinearForm([[1, 0, 0], ["a", 1, "b"], [0, "c", 1]])
HORSESHOE = dict.fromkeys(list(DRIFTS)[:3], "estimate") | {"correlated": False}
# Each has a form, options of the prior, and the half-Cauchy scales of the drifts.
CASES = {
    "plain": (CONSTANT, {}, [0, 0, 0, 0]),
    "varying": (VARYING, {}, [0, 0, 0, 0]),
    "signed": (CONSTANT, {"offset": 0.03, "signs": {"g": -1, "b": 1}}, [0, 0, 0, 0]),
    "estimated": (VARYING, {"offset": 0.03, "signs": {"a": 1}}, [1, 0.5, 0, 0.5]),
    "both estimated": (CONSTANT, {}, [0, 0.5, 0.5, 0]),
    "horseshoe": (CONSTANT, HORSESHOE, [1, 0.5, 0.5, 0]),
    "horseshoe, restricted": (VARYING, HORSESHOE | {"signs": {"a": 1}}, [1, 0.5, 0, 0]),
}
DATES, TRAINING, SIZE, BOUND = 6, 30, 3, 1e4
VALUES = small_economy()[0].to_numpy()[: 1 + TRAINING + DATES]
WALK = volatility.WalkPrior(-1.0, 1.0, 3.0, 0.8)
PATHS = ("coefficients", "contemporaneous", "unmixing")


def draw_roots(rng, prior, drift, horseshoe):
    """The root of the steps' covariance, for each of `drift`."""
    count, size, scale = len(drift), len(prior.first_mean), np.sqrt(drift)[:, None, None]
    if horseshoe:
        return scale * prior.first_root * np.abs(rng.standard_cauchy((count, 1, size)))
    normal = rng.standard_normal((count, int(prior.step_degrees), size))
    inverse = np.linalg.cholesky(np.linalg.inv(normal.mT @ normal))
    return scale * np.linalg.cholesky(prior.step_scale) @ inverse


def draw_walks(rng, prior, roots):
    steps = rng.standard_normal((len(roots), DATES, len(prior.first_mean)))
    first = prior.first_mean + steps[:, :1] @ prior.first_root.T
    return np.hstack([first, steps[:, 1:] @ roots.mT]).cumsum(axis=1)


def matrices(form, path):
    return form.fixed + np.tensordot(path, form.basis, 1)


def gibbs_iteration(rng, problem, state):
    compiled(gibbs.steps(problem))(rng, problem, state)


class TinyModel:
    """Its priors have lighter tails than the paper's, and about half the paths are explosive.

    A half-Cauchy scale can give data that no float holds, so all is conditional on their size.
    """

    def __init__(self, case, iteration=gibbs_iteration):
        (form, options, hyperpriors), self._iteration, self._stock = CASES[case], iteration, []
        self._structure = identified_structure(form, pd.Index(list("xyz")))
        drifts = {"coefficient_drift": 4, "contemporaneous_drift": 2, "unmixing_drift": 1}
        prior = TimeVaryingPrior.paper(**drifts | options)
        problem, self._to_data = make_problem(
            pd.DataFrame(VALUES), 1, TRAINING, self._structure, prior
        )
        self.problem = problem._replace(
            contemporaneous_prior=problem.contemporaneous_prior._replace(step_degrees=8.0),
            unmixing_prior=problem.unmixing_prior._replace(step_degrees=8.0),
            walks=np.array([WALK] * SIZE),
            hyperpriors=np.array(hyperpriors, float),
            path_rate=0.6,
        )

    def _rows(self, coefficients):
        return coefficients.reshape(*coefficients.shape[:-1], SIZE, SIZE + 1) @ self._to_data

    def _radius(self, coefficients):
        return np.abs(np.linalg.eigvals(self._rows(coefficients)[..., 1:])).max(axis=(-1, -2))

    def _restock(self, rng, count=2000):
        """By rejection: for the offset's factor, the signs, and stability."""
        problem = self.problem
        drift = (problem.hyperpriors * rng.standard_cauchy((count, 4))) ** 2
        drift[drift == 0] = 1
        priors = problem.coefficient_prior, problem.contemporaneous_prior, problem.unmixing_prior
        roots = [*map(draw_roots, [rng] * 3, priors, drift.T, problem.horseshoe)]
        sds, by_equation = np.zeros((count, 0, 0)), np.zeros((count, 0))
        if problem.horseshoe[0]:
            rotation, scales = problem.rotation, np.abs(rng.standard_cauchy((count, SIZE, 1)))
            scales, drift[:, 0] = problem.hyperpriors[0] * scales, 1
            sds = scales / DATES * np.abs(rng.standard_cauchy((count, SIZE, SIZE + 1)))
            roots[0] = np.kron(rotation.inverse, np.eye(SIZE + 1)) * sds.reshape(count, 1, -1)
            by_equation = scales[..., 0] ** 2
        paths = [*map(draw_walks, [rng] * 3, priors, roots)]
        step = drift[:, 3:] * WALK.step_scale / rng.gamma(WALK.step_shape, size=(count, SIZE))
        variances = np.where(np.arange(DATES), step[..., None], WALK.first_variance)
        log_variance = WALK.first_mean + rng.normal(0, np.sqrt(variances)).cumsum(axis=2)
        tilt = (problem.offsets[:, None] * np.exp(-log_variance.clip(-500)) / 2).sum(axis=(1, 2))
        kept = rng.exponential(size=count) > tilt
        for form, path in zip((problem.contemporaneous, problem.unmixing), paths[1:], strict=True):
            kept &= (form.signs * path >= 0).all(axis=(1, 2))
        kept[kept] = self._radius(paths[0][kept]) < 1
        arrays = [*paths, log_variance, *roots, step, drift, np.zeros((count, 3)), sds, by_equation]
        self._stock = [*map(gibbs.State, *(array[kept] for array in arrays))]

    def prior(self, rng):
        self._values = None
        while self._values is None:
            while not self._stock:
                self._restock(rng)
            self.simulate(rng, state := self._stock.pop())
        return state

    def simulate(self, rng, state):
        """To keep the last data when the new ones are out of bounds is a Metropolis step."""
        if state.log_variance.max() > 200:  # Its data would overflow, far beyond the bound.
            return self._values
        rows, impact = (
            self._rows(state.coefficients),
            np.linalg.inv(whitenings(self.problem, state)[2]),
        )
        values = simulate(rng, rows[..., 0], rows[:, None, :, 1:], impact, VALUES[[TRAINING]])
        if np.abs(values).max() < BOUND:
            self._values = values
        return self._values

    def shocks(self, state, values):
        """Of one draw, or of many."""
        rows = self._rows(state.coefficients)
        left = values[..., 1:, :] - rows[..., 0] - np.matvec(rows[..., 1:], values[..., :-1, :])
        left = np.matvec(matrices(self.problem.contemporaneous, state.contemporaneous), left)
        left = np.matvec(matrices(self.problem.unmixing, state.unmixing), left)
        return left * np.exp(-state.log_variance.mT / 2)

    def iteration(self, rng, old, values):
        regressors = lagged(values, 1) @ self._to_data.T
        state = gibbs.State(*(array.copy() for array in old))
        self._iteration(rng, self.problem._replace(y=values[1:], regressors=regressors), state)
        return state

    def statistics(self, state, values):
        squares, form = self.shocks(state, values) ** 2, self.problem.contemporaneous
        found = {
            "shocks": squares.sum(axis=1),
            "log shocks": np.log(squares).sum(axis=(1, 2)),
            "radius": self._radius(state.coefficients),
            "log variance": state.log_variance[..., [0, 2, -1]],
            "W": state.step_variance / state.drift[:, 3:],
            "its steps": (np.diff(state.log_variance) ** 2).sum(axis=2) / state.step_variance,
            "drift": state.drift[:, self.problem.hyperpriors > 0],
        }
        if self.problem.horseshoe[0]:  # Then the sampler keeps no root of the lags' steps.
            sds, rotation = state.rotated_sds, self.problem.rotation
            roots = np.kron(rotation.inverse, np.eye(SIZE + 1)) * sds.reshape(len(sds), 1, -1)
            state = state._replace(coefficient_root=roots)
            found["drift"] = np.hstack([found["drift"][:, 1:], state.equation_drift])
            found["local scales"] = sds / np.sqrt(state.equation_drift)[..., None]
            found["largest scales"] = sds.max(axis=2)
        if form.signs.any():
            signed = (form.signs * state.contemporaneous)[..., form.signs != 0]
            found["nearest to zero"] = signed.min(axis=(1, 2))
        if form.in_determinant.any():
            by_date = np.linalg.slogdet(matrices(form, state.contemporaneous)).logabsdet
            found["log determinant"] = by_date.sum(axis=1)
        for i, (name, path, root) in enumerate(zip(PATHS, state[:3], state[4:7], strict=True)):
            if size := path.shape[-1]:
                covariance = root @ root.mT / state.drift[:, i, None, None]
                steps = np.linalg.solve(root, np.diff(path.mT))
                found[name] = path[:, [0, 2, -1]]
                found[f"{name}' covariance"] = (
                    np.linalg.trace(covariance) if size > SIZE else covariance
                )
                if self.problem.horseshoe[i] and i:
                    found[f"{name}' covariance"] = np.linalg.diagonal(covariance)
                found[f"{name}' steps"] = (steps**2).sum(axis=(1, 2))
        return found


def p_value(model, seed=1, chains=300, steps=12):
    return joint_p_value(model, np.random.default_rng(seed), chains, steps)


SIZES = [300, pytest.param(10_000, marks=pytest.mark.slow)]


@pytest.mark.parametrize("chains", SIZES)
@pytest.mark.parametrize("case", CASES)
def test_the_tvp_iteration_keeps_the_joint_distribution(case, chains):
    p, worst = p_value(TinyModel(case), chains=chains)
    assert p > FALSE_ALARM, worst


def of_lags(name):
    return lambda rng, problem, state: getattr(lags, name)(
        rng, problem, whitenings(problem, state)[2], state
    )


def with_steps(rng, problem, state):
    """The partially collapsed steps, the interweaving and the shift, for `A`."""
    form, errors = problem.contemporaneous, problem.y - fitted(problem, state.coefficients)
    data = structure.as_regression(form, whitenings(problem, state)[1], errors)
    prior = problem.contemporaneous_prior, state.drift[1], problem.hyperpriors[1]
    state.drift[1] = (gibbs.move_with_sds if problem.horseshoe[1] else gibbs.move_with_steps)(
        rng, form, *prior, data, state.contemporaneous, state.contemporaneous_root
    )


def along_ridges(rng, problem, state):
    for _ in range(10):  # Each is a small step.
        ridge.move_along_ridges(
            rng, problem, problem.y - fitted(problem, state.coefficients), state
        )


def rescale_volatilities(rng, problem, state):
    shocks = np.matvec(
        whitenings(problem, state)[2], problem.y - fitted(problem, state.coefficients)
    )
    sizes = np.sqrt(shocks.T**2 * np.exp(state.log_variance) + problem.offsets[:, None]).copy()
    paths, steps, rescale = (
        state.log_variance,
        state.step_variance,
        interweaving.rescale_volatilities,
    )
    if hyperprior := problem.hyperpriors[3]:
        factor = rescale(rng, sizes, paths, (-1.0, 0.0, state.drift[3] / hyperprior**2)) ** 2
        steps *= factor
        state.drift[3] *= factor
        return
    for i, (_, _, shape, scale) in enumerate(problem.walks):
        prior = 2 * shape, scale / steps[i], 0.0
        steps[i] *= rescale(rng, sizes[i : i + 1], paths[i : i + 1], prior) ** 2


def with_drift(rng, problem, state):
    for name in ("draw_lags", "draw_lags_in_blocks", "rescale_lags"):
        of_lags(name)(rng, problem, state)


MOVES = {
    "shift": ("plain", of_lags("shift_lags")),
    "covariance of the lags": ("plain", of_lags("renew_covariance")),
    "lags with their drift": ("estimated", with_drift),
    "structure with its steps": ("signed", with_steps),
    "and with a determinant": ("estimated", with_steps),
    "ridge": ("signed", along_ridges),
    "volatility with its steps": ("signed", rescale_volatilities),
    "volatilities with their drift": ("estimated", rescale_volatilities),
    "lags by equation": ("horseshoe", of_lags("draw_by_equation")),
    "structure with its scales": ("horseshoe", with_steps),
    "and with restrictions": ("horseshoe, restricted", with_steps),
}


@pytest.mark.parametrize("chains", SIZES)
@pytest.mark.parametrize("name", MOVES)
def test_so_does_each_added_move_alone(name, chains):
    """In a whole iteration, the other steps could cover up its errors."""
    p, worst = p_value(TinyModel(*MOVES[name]), chains=chains)
    assert p > FALSE_ALARM, worst


def in_prior(name, **changes):
    def change(problem):
        prior = getattr(problem, name)
        return {name: prior._replace(**{k: how(getattr(prior, k)) for k, how in changes.items()})}

    return change


def without_signs(problem):
    form = problem.contemporaneous
    return {"contemporaneous": form._replace(signs=0 * form.signs)}


def without_determinant(problem):
    form = problem.contemporaneous
    return {"contemporaneous": form._replace(in_determinant=form.in_determinant & False)}


def other_hyperprior(problem):
    return {"hyperpriors": problem.hyperpriors / 5}


MOVES_AND_ALL = MOVES | {case: (case, gibbs_iteration) for case in CASES}


@pytest.mark.parametrize(
    ("name", "mistake"),
    [
        ("shift", lambda problem: {"first_precision": problem.first_precision / 4}),
        ("covariance of the lags", in_prior("coefficient_prior", step_scale=lambda x: x / 2)),
        ("lags with their drift", other_hyperprior),
        (
            "structure with its steps",
            in_prior("contemporaneous_prior", step_degrees=lambda x: x - 3),
        ),
        ("structure with its steps", without_signs),
        ("and with a determinant", without_determinant),
        ("and with a determinant", other_hyperprior),
        ("ridge", lambda problem: {"offsets": problem.offsets + 1}),
        ("volatility with its steps", lambda problem: {"walks": problem.walks * [1, 1, 2, 1]}),
        ("plain", lambda problem: {"to_lags": problem.to_lags[:, :0]}),
        ("varying", without_determinant),
        ("signed", lambda problem: {"offsets": 0 * problem.offsets}),
        ("both estimated", other_hyperprior),
        ("volatilities with their drift", other_hyperprior),
        ("lags by equation", other_hyperprior),
        ("lags by equation", lambda problem: {"to_lags": 0.8 * problem.to_lags}),
        ("lags by equation", in_prior("rotation", unit=lambda x: 3 * x)),
        ("lags by equation", in_prior("rotation", slopes=lambda x: x + 0.7)),
        ("structure with its scales", other_hyperprior),
        ("and with restrictions", without_signs),
    ],
)
def test_a_move_for_another_posterior_is_caught(name, mistake):
    case, move = MOVES_AND_ALL[name]

    def mistaken(rng, problem, state):
        move(rng, problem._replace(**mistake(problem)), state)

    assert p_value(TinyModel(case, mistaken))[0] < FALSE_ALARM


def steps_have_fewer_degrees(rng, path, prior, drift):
    return draw_step_root(rng, path, prior._replace(step_degrees=prior.step_degrees - 1), drift)


def without_the_proposal_ratio(rng, form, prior, data, path, root):
    """As appendix A.3 is printed: a Gaussian proposal, accepted by the posterior's ratio alone."""

    def log_posterior(path):
        first = np.linalg.solve(prior.first_root, path[0] - prior.first_mean)
        steps = np.linalg.solve(root, np.diff(path.T))
        shocks = np.matvec(data.design, path) - data.observed
        return -((shocks**2).sum() + first @ first + (steps**2).sum()) / 2

    structure.draw_structure(rng, form, prior, data, new := path.copy(), root)
    if np.log(rng.random()) < log_posterior(new) - log_posterior(path):
        path[:] = new
    return 1.0


@pytest.fixture
def the_papers_steps(monkeypatch):
    monkeypatch.setattr(gibbs, "move_with_steps", lambda rng, form, prior, drift, *_: drift)
    monkeypatch.setattr(gibbs, "move_along_ridges", lambda *_: None)


@pytest.mark.usefixtures("the_papers_steps")
@pytest.mark.parametrize(
    ("step", "broken"),
    [("draw_step_root", steps_have_fewer_degrees), ("draw_structure", without_the_proposal_ratio)],
)
def test_a_wrong_tvp_step_is_caught(step, broken, monkeypatch):
    monkeypatch.setattr(gibbs, step, broken)
    assert p_value(TinyModel("plain"), chains=150)[0] < FALSE_ALARM


class MixtureModel(TinyModel):
    """The paper's steps alone, with the mixture taken for the truth.

    In the printed order the indicators close an iteration, and the next one uses them after it has
    changed the residuals. In the corrected order they directly precede the volatilities.
    """

    def __init__(self, printed, monkeypatch):
        super().__init__("plain")
        self._printed = printed
        monkeypatch.setattr(gibbs, "draw_volatilities", self._draw_volatilities)

    def _indicators(self, rng, shocks, state):
        pairs = zip(np.log(shocks.T**2).copy(), state.log_variance, strict=True)
        return [volatility.draw_components(rng, *pair)[0] for pair in pairs]

    def iteration(self, rng, old, values):
        shocks = self.shocks(old, values) * np.exp(old.log_variance.T / 2)
        self._earlier = self._indicators(rng, shocks, old)
        return super().iteration(rng, old, values)

    def _draw_volatilities(self, rng, problem, shocks, state):
        indicators = self._earlier if self._printed else self._indicators(rng, shocks, state)
        for i, own in enumerate(indicators):
            precision, step = volatility._PRECISIONS[own], state.step_variance[i]
            centred = np.log(shocks[:, i] ** 2) - WALK.first_mean
            score = precision * centred - volatility._SLOPES[own]
            path = draw_walk(rng, precision, score, WALK.first_variance - step, step)
            state.log_variance[i] = WALK.first_mean + path
            scale = WALK.step_scale + (np.diff(path) ** 2).sum() / 2
            state.step_variance[i] = scale / rng.gamma(WALK.step_shape + (DATES - 1) / 2)


@pytest.mark.usefixtures("the_papers_steps")
@pytest.mark.parametrize("printed", [True, False])
def test_the_printed_order_fails_and_the_corrected_one_passes(printed, monkeypatch):
    p, worst = p_value(MixtureModel(printed, monkeypatch))
    assert (p < FALSE_ALARM) == printed, worst
