"""Missing values are unknowns: an oracle for each VAR, a joint test, recovery, and refusals."""

from collections import namedtuple

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from scipy import stats

import monpol
from monpol.models import gaps
from monpol.models.chains import Chains
from monpol.models.regressors import rows_of
from monpol.models.var_data import VARData
from tests.joint_distribution import FALSE_ALARM, joint_p_value
from tests.models.all_models import DATA, INSTRUMENT, TERMS, VARS, build, sample, sure_of
from tests.support import small_economy

pytestmark = pytest.mark.filterwarnings("error", "ignore::monpol.ConvergenceWarning")

RAGGED = DATA.copy()
RAGGED.iloc[70, :2] = RAGGED.iloc[71, 1] = RAGGED.iloc[100] = RAGGED.iloc[-3:, 2] = np.nan
SPOILT = RAGGED + np.outer(np.isin(np.arange(120), [85, 86]), [0, 0, 60])


class Fixed:
    """In place of a generator, so that a draw becomes a linear function of these numbers."""

    def __init__(self, place=None):
        self._place = place

    def standard_normal(self, shape):
        Fixed.size = np.prod(shape)
        return (np.arange(Fixed.size) == self._place).reshape(shape).astype(float)


def last_state(model):
    """A chain's, with the posterior of that one draw."""
    chains = Chains.started(model._schedule(1, 28, 1, 1, 1), model._first_state)
    posterior = model._draw(chains)
    return chains.states[0], posterior


def shocks_at(posterior, values):
    """Those of the dates in the likelihood, through the reduced form. The instrument adds one."""
    draws = posterior.draws.isel(chain=0).assign(gaps=(["draw", "gap"], values[None]))
    shocks = posterior._reduced_form(draws).shocks(*posterior._regression(draws))[0]
    if "noise_sd" in draws:
        signal = draws.relevance[0] * shocks[:, 0] + draws.instrument_mean[0]
        shocks = np.c_[shocks, (INSTRUMENT.to_numpy()[2:] - signal) / draws.noise_sd[0]]
    return shocks[posterior._has_a_say()].ravel()


@pytest.mark.parametrize("name", VARS)
def test_the_gaps_have_the_normal_distribution_that_the_reduced_form_implies(name):
    model = build(name, SPOILT, exogenous=TERMS)
    state, posterior = last_state(model)
    guess, own = model._var.guess, state.kind._make(state[:-2])
    assert posterior.outliers().sum() >= 2
    shocks = shocks_at(posterior, guess)
    slopes = np.array([shocks_at(posterior, guess + one) - shocks for one in np.eye(len(guess))])

    problem = model._completed(model._sampler.problem, state.unknowns)
    mean = model._draw_unknowns(Fixed(), problem, own)
    root = np.array([model._draw_unknowns(Fixed(i), problem, own) for i in range(Fixed.size)])
    root = (root - mean)[:, model._of_gaps]
    assert_allclose(mean[model._of_gaps], np.linalg.lstsq(slopes.T, -shocks)[0], atol=1e-7)
    assert_allclose(root.T @ root, np.linalg.inv(slopes @ slopes.T), atol=1e-7)


@pytest.mark.parametrize("name", ["switching", "tvp", "tvi"])
def test_a_sampler_sees_the_data_with_the_gaps_that_it_drew(name):
    model = build(name, RAGGED, exogenous=TERMS)
    state, posterior = last_state(model)
    problem = model._completed(model._sampler.problem, state.unknowns + 1)
    if name == "switching":
        rows = problem.data
        assert_allclose(problem.products, rows.T @ rows, atol=1e-9)
    else:
        parts = problem.regressors, problem.y
        rows = np.hstack(parts) if name == "tvp" else np.vstack(parts).T
    theirs = np.matvec(model._equations(problem, state, np.arange(len(rows))), rows)
    ours = shocks_at(posterior, model._var.guess + state.unknowns + 1).reshape(theirs.shape)
    assert_allclose((theirs**2).sum(axis=1), (ours**2).sum(axis=1), rtol=1e-7)


def test_the_proxy_svar_whitens_the_data_with_the_gaps_that_it_drew():
    prior = monpol.ProxyPrior.paper(scales=(1, 1, 1))
    model = build("proxy", RAGGED, prior=prior)
    values = model._var.filled(model._var.guess + 1)
    whole = build("proxy", pd.DataFrame(values, DATA.index, DATA.columns), prior=prior)
    ours = model._completed(model._sampler.problem, np.ones(len(model._start))).var
    theirs = whole._sampler.problem.var
    assert_allclose(ours.root @ ours.root.T, theirs.root @ theirs.root.T, atol=1e-8)
    assert_allclose(ours.columns.T @ ours.columns, theirs.columns.T @ theirs.columns, atol=1e-9)


def test_the_proxy_svars_policy_equation_follows_the_whitening():
    model = build("proxy", RAGGED)
    sampler, state, rng = (
        model._with_gaps(model._sampler),
        model._any_state(),
        np.random.default_rng(1),
    )
    sampler.iterate(rng, state, sampler.every)
    root = model._completed(sampler.problem, state.unknowns).var.root
    assert state.unknowns.all()
    assert_allclose(state.policy, state.equations[0] @ root, atol=1e-9)


State = namedtuple("State", "slopes precision")


class TinyVAR:
    """Two variables and a lag. One date is set aside, and has stand-ins."""

    MISSING = np.array([[0, 0], [0, 1], [1, 1], [0, 0], [0, 0], [0, 0], [0, 0], [1, 0]], bool)

    def __init__(self):
        table = pd.DataFrame(np.random.default_rng(0).standard_normal((8, 2)))
        data = VARData(table, table.iloc[1:, :0], np.arange(8) == 4, self.MISSING, np.zeros(4))
        self._unknowns, _, self._numbers = data.unknowns(np.eye(5), stand_ins=True)
        self._explained = data.explained[:, None]

    def prior(self, rng):
        return 0.5 * rng.standard_normal((2, 2)), rng.gamma(3, 1 / 3, 1), np.full(4, np.nan)

    def simulate(self, rng, parameters):
        """Dates that are set aside do not follow the model."""
        (slopes, precision, _), values = parameters, np.ones((8, 2))
        for t, errors in enumerate(rng.standard_normal((7, 2)) / np.sqrt(precision), 1):
            values[t] = slopes @ values[t - 1] + errors if self._explained[t - 1] else 3.0
        return values

    def iteration(self, rng, parameters, values):
        own, base = (
            State(*map(np.copy, parameters[:2])),
            rows_of(values * ~self.MISSING, 1) * self._explained,
        )
        dates, unknowns = self._unknowns.dates, rng.standard_normal(8) / np.sqrt(own.precision)
        unknowns[self._numbers] = values[self.MISSING]

        def completed(rows, unknowns):
            rows = rows.copy()
            rows[dates] += self._unknowns.added(unknowns)
            return rows

        def draw(rng, _, state):
            equations = np.c_[np.zeros(2), -state.slopes, np.eye(2)] * np.sqrt(state.precision)
            return self._unknowns.draw(rng, equations, base[dates])

        state = gaps.with_unknowns(own, unknowns)
        given = {"completed": completed, "draw": draw, "adapt": lambda *_: None}
        gaps.SamplerWithGaps(base, [self._step], every=2, **given).iterate(rng, state, 3)
        return *own, state.unknowns[self._numbers]

    @staticmethod
    def _step(rng, rows, state):
        x, y = rows[:, 1:3], rows[:, 3:]
        covariance = np.linalg.inv(4 * np.eye(2) + state.precision * x.T @ x)
        noise = rng.standard_normal((2, 2)) @ np.linalg.cholesky(covariance).T
        state.slopes[:] = state.precision * y.T @ x @ covariance + noise
        squares = ((y - x @ state.slopes.T) ** 2).sum()
        state.precision[:] = rng.gamma(3 + y.size / 2, 1 / (3 + squares / 2))

    def statistics(self, parameters, values):
        (slopes, precision, missing), filled = parameters, values.copy()
        filled[:, self.MISSING] = missing = np.where(
            np.isnan(missing), values[:, self.MISSING], missing
        )
        errors = (filled[:, 1:] - filled[:, :-1] @ slopes.mT)[:, self._explained[:, 0]]
        shocks = errors * np.sqrt(precision)[..., None]
        return {"slopes": slopes, "precision": precision, "gaps": missing, "shocks": shocks}


def test_drawing_gaps_and_stand_ins_keeps_the_joint_distribution():
    assert joint_p_value(TinyVAR(), np.random.default_rng(1), 300, 20)[0] > FALSE_ALARM


def test_the_joint_test_sees_gaps_that_are_set_to_their_means(monkeypatch):
    draw = gaps.Unknowns.draw
    monkeypatch.setattr(gaps.Unknowns, "draw", lambda self, _, *rest: draw(self, Fixed(), *rest))
    assert joint_p_value(TinyVAR(), np.random.default_rng(1), 100, 10)[0] < FALSE_ALARM


def test_the_marginal_likelihood_integrates_a_gap_out():
    """Chib's identity: the density of the whole, over that of the gap given the rest."""
    prior = monpol.MarkovSwitchingPrior.paper(scales=(1, 1, 1))
    holed = DATA.mask((DATA.index == "1995-01")[:, None] & (DATA.columns == "prices"))
    whole, part = (
        monpol.MarkovSwitchingSVAR(one, 1, variance_regimes=1, prior=prior).sample(20_000, seed=1)
        for one in (DATA, holed)
    )
    drawn = part.draws.gaps.to_numpy().ravel()
    given_the_rest = stats.norm.logpdf(DATA.prices["1995-01"], drawn.mean(), drawn.std())
    gain = whole.log_marginal_likelihood().value - part.log_marginal_likelihood().value
    assert gain == pytest.approx(given_the_rest, abs=0.1)


@pytest.mark.parametrize("name", VARS)
def test_intervals_for_missing_values_hold_the_truth(name):
    data, instrument = small_economy(seed=3, months=300)
    hidden = np.random.default_rng(1).random(data.shape) < 0.15
    hidden[:60] = False
    if name == "proxy":
        model = monpol.ProxySVAR(data.mask(hidden), instrument, 2)
    else:
        model = build(name, data.mask(hidden), regimes=1)
    filled = sample(model, 400, 300, 2).filled()
    lower, median, upper = np.quantile(filled, [0.05, 0.5, 0.95], axis=(0, 1))
    truth, unknown = data.to_numpy(), hidden.ravel()
    # Their mean under the true parameters of `small_economy`.
    impact = np.array([[1.0, -0.4, 0.3], [0.3, 1.0, 0.0], [0.0, 0.2, 1.0]]).T
    shocks = np.kron(np.eye(300) - 0.6 * np.eye(300, k=-1), np.linalg.inv(impact))
    best = np.linalg.lstsq(shocks[:, unknown], -shocks[:, ~unknown] @ truth[~hidden])[0]
    assert 0.8 < ((lower < truth) & (truth < upper))[hidden].mean() < 0.98
    # The proxy SVAR knows more than that, from its instrument.
    assert name == "proxy" or (median[hidden] - best).std() < (truth[hidden] - best).std() / 3
    assert (filled.to_numpy()[:, :, ~hidden] == truth[~hidden]).all()


@pytest.mark.parametrize("name", VARS)
def test_results_start_from_each_draws_own_gaps(name):
    posterior = sample(build(name, SPOILT), draws=20)
    filled = posterior.filled()
    parts = posterior.historical_decomposition(start="1995-12")
    assert_allclose(parts.sum("shock"), filled.sel(date=parts.date), atol=1e-6)

    draw = posterior.draws.isel(chain=0, draw=0)
    higher = draw.assign(gaps=draw.gaps + 10 * (draw.gap == "output, 1999-12"))
    hold = pd.DataFrame({"rate": 0.0}, pd.period_range("2000-02", periods=2, freq="M"))
    for options in ({}, {"conditions": hold}):
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("monpol.analysis.scenarios.warn", lambda _: None)
            low, high = (
                sure_of(posterior, one, 200).forecast(3, **options) for one in (draw, higher)
            )
        assert str(low.get_index("date")[0].date()) == "2000-01-01"
        assert (high - low).sel(variable="output").isel(date=0).median() > 2
    assert np.isfinite(posterior.predictive_check().observed).all()
    signed = posterior.with_signs("policy", {"rate": 1})
    assert signed.filled().sizes == {**filled.sizes, "draw": signed.draws.sizes["draw"]}


@pytest.mark.parametrize("name", VARS)
def test_a_saved_posterior_keeps_its_gaps_and_goes_on_as_one_run_would(name, tmp_path):
    sample(build(name, SPOILT), draws=7).save(tmp_path / "fit.nc")
    longer = monpol.load(tmp_path / "fit.nc").extend(16)
    whole = sample(build(name, SPOILT), draws=23)
    assert_allclose(longer.filled(), whole.filled(), atol=1e-6)
    assert longer.outliers().equals(whole.outliers()) and longer._data().equals(SPOILT)
    assert "'prices' in 1995-11 to 1995-12, 1998-05;" in longer.notes[0]


def test_the_mass_of_a_mode_integrates_gaps_out():
    prior = monpol.TimeVaryingIdentificationPrior.paper()
    data = DATA[["rate", "prices"]] + np.outer(np.isin(np.arange(120), [85, 86]), [0, 60])
    holed = data.mask((data.index == "1995-01")[:, None] & (data.columns == "prices"))
    whole, part = (
        monpol.TimeVaryingIdentificationSVAR(one, 1, regimes=1, prior=prior).sample(
            2000, 500, 5, 1, seed=1, search=0
        )
        for one in (data, holed)
    )
    drawn = part.draws.gaps.to_numpy().ravel()
    given_the_rest = stats.norm.logpdf(data.prices["1995-01"], drawn.mean(), drawn.std())
    gain = (whole.mode_masses().estimate - part.mode_masses().estimate).item()
    assert gain == pytest.approx(given_the_rest, abs=0.4)
    assert whole.mode_masses().estimate.item() > -2 * data.size  # With the outliers it is not.


def test_the_sample_runs_from_the_last_start_to_the_last_end():
    data = DATA.copy()
    data.iloc[:10, 1] = data.iloc[-2:] = np.nan
    posterior = sample(build("proxy", data))
    assert posterior._data().equals(DATA[10:-2]) and "gaps" not in posterior.draws
    assert posterior.notes == ["'prices' begins in 1990-11, so the sample does too."]


@pytest.mark.parametrize("name", VARS)
@pytest.mark.parametrize(
    ("known", "message"),
    [
        (DATA.index.month % 3 == 0, "'output' is quarterly: from 1990-03 .* Average the other"),
        ((DATA.index.month % 3 == 0) | (DATA.index.year < 1997), "quarterly: from 1996-12"),
        (DATA.index.year > 1996, "'output' is mostly missing.* from 1997-01 to 1999-12"),
        (DATA.index.year > 2000, "'output' is mostly missing: it has a value at 0 of 120"),
    ],
)
def test_a_sparse_series_is_refused_by_name(name, known, message):
    with pytest.raises(ValueError, match=message):
        build(name, DATA.assign(output=DATA.output.where(known)))


def test_what_cannot_draw_gaps_says_so():
    with pytest.raises(ValueError, match="lacks rate, 1995-11"):
        build("switching", RAGGED).mode(seed=1)


@pytest.mark.parametrize("name", VARS)
def test_the_bundled_series_sample_and_forecast_as_they_are(name):
    us = monpol.us_series()
    data = us[["FEDFUNDS", "EBP"]].assign(prices=100 * np.log(us.CPIAUCSL))
    model = {
        "proxy": lambda: monpol.ProxySVAR(data, us.JK_POLICY, 2),
        "switching": lambda: monpol.MarkovSwitchingSVAR(data, 2),
        "tvp": lambda: monpol.TimeVaryingSVAR(data, 2),
        "tvi": lambda: monpol.TimeVaryingIdentificationSVAR(data, 2),
    }[name]()
    ahead = sample(model, 50, 100).forecast(1).median(["chain", "draw"]).to_pandas()
    assert ahead.index[0] == (us.index[-1] + 1).to_timestamp()
    assert abs(ahead.prices.item() - data.prices.iloc[-1]) < 1 and abs(ahead.EBP.item()) < 1
