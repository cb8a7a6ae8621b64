"""The SVAR with time-varying identification (TVI-SVAR) of Camehl and Woźniak (2023)."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, Self

import numpy as np
import pandas as pd
import xarray as xr
from numpy.random import Generator

from monpol.analysis.reduced_form import joined_rows, split_rows
from monpol.data.checks import whole_number
from monpol.kernels.jit import Floats, Integers
from monpol.models.chains import Chains, Schedule
from monpol.models.patterns import own_columns
from monpol.models.posterior import Names
from monpol.models.regressors import warn_if_a_column_stands_still
from monpol.models.sampler import Arrays, Sampler
from monpol.models.var_model import VARModel, refuse_too_many_regimes
from .candidates import checked_candidates
from .emulation import checked_departures, emulated_iteration
from .histories import checked_history, checked_least_dates, refuse_other_dates
from .kernels import gibbs
from .kernels.state import Problem, State
from .mode_mass import shrinkage_levels
from .normalisation import normalise
from .posterior import TimeVaryingIdentificationPosterior
from .prior import TimeVaryingIdentificationPrior
from .problem import make_problem, sampler_for
from .search import find_starts
from .start import checked_structure, random_state
from .stepping_stones import log_odds
from .units import Units

_SEARCH = 60
_DATES_A_VARIABLE = 5


class TimeVaryingIdentificationSVAR(VARModel[TimeVaryingIdentificationPosterior]):
    r"""An SVAR with time-varying identification (TVI-SVAR): each regime selects its own zeros.

    $$y_t = c + A_1 y_{t-1} + \dots + A_p y_{t-p} + A_d d_t + ε_t \tag{1}$$

    $$B(s_t) ε_t = u_t \tag{2}$$

    The equations are numbered as in {cite:t}`camehl2023`. $s_t$ is a Markov chain. The shock
    $u_{n,t}$ is normal with the variance $\exp(ω_n(s_t) h_{n,t})$, and $h_n$ is an autoregression
    with standard normal innovations. This heteroskedasticity identifies the shocks, so the data can
    choose among patterns of zero restrictions that would not identify them.

    - `data`: a column for each variable, at consecutive dates. NaN is a gap, which is drawn.
    - `lags`: the number $p$ of past values of each variable in each equation. The first `lags` rows
      of `data` are taken as given. `select_lags` helps to choose it.
    - `candidates`: by equation, its named rows, with 1 where a coefficient is free. For instance
      `{"R": {"Taylor": [1, 1, 1, 0], "with money": [1, 1, 1, 1]}}`. Each regime chooses one.
    - `regimes`: how many values $s_t$ takes.
    - `pattern`: the other equations' zeros, as a mask; by default lower triangular. An equation has
      the name of the variable in its position, unless the mask is a DataFrame with its own index.
    - `exogenous`: the deterministic terms $d_t$, in columns, at the data's dates. The model adds
      the intercept.
    - `outliers`: whether dates such as those of spring 2020 are set aside. The paper keeps all.
    - `prior`: a `TimeVaryingIdentificationPrior`. By default no series' units or level matter.
    - `history`: the regimes by date, numbered from 1, to hold them fixed. All else is then
      estimated given that history.
    - `least_dates`: rules out every history in which a regime has fewer dates. By default a regime
      has five for each variable, enough to identify its matrix, or half of an equal share if that
      is less. With the paper's 0, a regime may hold only a few outliers.

    >>> import monpol
    >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
    >>> rules = {"FEDFUNDS": {"reacts": [1, 1], "ignores": [0, 1]}}
    >>> model = monpol.TimeVaryingIdentificationSVAR(data, 2, rules)
    >>> posterior = model.sample(100, burn=200, thin=1, seed=1, search=0)
    >>> posterior.draws.contemporaneous.dims
    ('chain', 'draw', 'regime', 'shock', 'variable')
    """

    _DRAWS, _THIN = 2000, 10

    def __init__(
        self,
        data: pd.DataFrame,
        lags: int,
        candidates: Any = None,
        regimes: int = 2,
        *,
        pattern: Any = None,
        exogenous: pd.DataFrame | None = None,
        prior: TimeVaryingIdentificationPrior | None = None,
        history: pd.Series | None = None,
        least_dates: int | None = None,
        outliers: bool = True,
    ) -> None:
        prior = TimeVaryingIdentificationPrior._given(prior)
        self._take(data, lags, exogenous, outliers)
        table, lags = self._data, self._lags
        regimes = whole_number("regimes", regimes, least=1)
        refuse_too_many_regimes("regimes", regimes, len(self._terms))
        self._candidates = checked_candidates(candidates, pattern, table.columns)
        warn_if_a_column_stands_still(table)
        self._prior = prior = prior._adapted(table, lags, self._terms.to_numpy())
        self._units = units = Units(prior, table, self._terms)
        self._least_given = least_dates
        if least_dates is None:
            enough = min(_DATES_A_VARIABLE * table.shape[1], len(self._terms) // (2 * regimes))
            least_dates = enough if regimes > 1 and history is None else 0
        least = checked_least_dates(least_dates, len(self._terms), regimes)
        self._history = None
        if history is not None:
            dates = self._terms.index
            self._history = checked_history("history", history, dates, regimes, max(least, 1))
            refuse_other_dates(history, getattr(data, "index", table.index))
        problem, self._to_data = make_problem(
            units.values, units.terms, lags, self._candidates, regimes, prior
        )
        self._problem = problem._replace(
            offsets=units.offsets, least_dates=least, fixed_history=history is not None
        )
        self._find_unknowns(self._basis(), stand_ins=True)
        self._known_rows = np.vstack([problem.regressors, problem.y]).T
        self._problem = self._completed(self._problem, self._start)
        self._sampler = sampler_for(self._problem)

    def sample(
        self,
        draws: int | None = None,
        burn: int = 5000,
        thin: int | None = None,
        chains: int = 2,
        seed: int | None = None,
        *,
        start: pd.Series | None = None,
        structure: Any = None,
        search: int | None = None,
    ) -> TimeVaryingIdentificationPosterior:
        """Run `chains` independent chains of the Gibbs sampler, and return the posterior.

        Each chain discards `burn` iterations, and then keeps every `thin`-th until it has `draws`.
        By default `draws` is 2,000 and `thin` is 10. If you give neither, `thin` is doubled until
        the chains converge, at most five times.

        The posterior can have many modes, and a chain seldom leaves one. So each chain first tries
        `search` starts of its own, by default 60, and begins at the one with the most posterior
        mass. With 0 it begins at random. If the chains disagree, a `ConvergenceWarning` says so.

        To look at one mode instead, give its history as `start`: the regimes by date, numbered
        from 1. `structure` gives the first $B$, with equations in rows: one matrix, or one for each
        regime.

        >>> import pandas as pd
        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> rules = {"FEDFUNDS": {"reacts": [1, 1], "ignores": [0, 1]}}
        >>> model = monpol.TimeVaryingIdentificationSVAR(data, 2, rules)
        >>> eras = 1 + pd.Series(data.index.year >= 1983, data.index)
        >>> posterior = model.sample(100, burn=100, thin=1, seed=1, start=eras)
        >>> posterior.draws.regime_path.dims
        ('chain', 'draw', 'date')
        """
        schedule, problem = self._schedule(draws, burn, thin, chains, seed), self._problem
        given = self._given(start, structure)
        if given and search:
            raise ValueError("A search would not begin at your start or structure. Drop either.")
        trials = whole_number("search", _SEARCH if search is None else search, least=0)

        def settled(rng: Generator) -> State:
            state, steps = self._state_at(rng, given), gibbs.settling_steps(structure is None)
            with _at_a_start():
                Sampler(problem, steps).iterate(rng, state, gibbs.SETTLING)
            return state

        streams = schedule.streams()
        if given:
            states = list(map(settled, streams))
        else:
            states = find_starts(problem, self._history, streams, trials)
        return self._posterior(Chains(schedule, streams, states))

    def emulate(
        self,
        draws: int = 2000,
        burn: int = 5000,
        thin: int = 10,
        chains: int = 2,
        seed: int | None = None,
        *,
        start: pd.Series | None = None,
        structure: Any = None,
        mended: Names = (),
    ) -> TimeVaryingIdentificationPosterior:
        r"""An emulation of the authors' R package, `bsvarTVPs`. **It is not a posterior sampler.**

        It serves only to trace the paper's numbers. The result has a posterior's methods, except
        `extend` and `mode_masses`, and each shock keeps the equation in which it was drawn. It
        depends on `start` and `structure`, which are as in `sample`. That history, and the rows of
        the equations with a choice, are held for 200 iterations while the rest adapts to them.

        The package departs from the paper's model in nine ways. Name in `mended` those to undo.

        | name | what the package does |
        |---|---|
        | `jacobian` | The regime filter omits $\det B$ and the variances' normalising constant. |
        | `backward_pass` | A date's regime is drawn given the next date's in the last iteration. |
        | `regime_size` | A history is kept only if each regime follows itself ten times. |
        | `old_variances` | Rows and lags are drawn with the variances of the last history. |
        | `mixture` | The mixture components for the volatilities get other weights. |
        | `omega_prior` | The scale of $σ_ω^2$ is drawn too, and $ρ^2 < 1 - σ_ω^2$. |
        | `interweaving` | It takes the log variances for their own innovations. |
        | `patterns` | One draw of each candidate row is weighed, and the data count twice. |
        | `row_direction` | A row's first free coefficient always gets the same sign. |

        >>> import monpol
        >>> data = monpol.us_series().loc["1979":"1985", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.TimeVaryingIdentificationSVAR(data, lags=1)
        >>> emulation = model.emulate(10, 10, thin=1, chains=1, seed=1, mended=["jacobian"])
        >>> print(emulation)  # doctest: +ELLIPSIS
        <Emulation, not a posterior, of TimeVaryingIdentificationSVAR: ...>
        """
        schedule = self._schedule(draws, burn, thin, chains, seed)
        problem = self._problem._replace(least_dates=0)
        on, given = checked_departures(mended), self._given(start, structure)
        if self._least_given:
            raise ValueError("The emulation has its own minimum regime size: drop least_dates.")
        held = problem._replace(fixed_history=problem.fixed_history or start is not None)

        def first_state(rng: Generator) -> State:
            state = self._state_at(rng, given)
            with _at_a_start():
                for _ in range(gibbs.SETTLING * bool(given)):
                    emulated_iteration(rng, held, state, on, structure is not None)
            return state

        def iteration(rng: Generator, problem: Problem, state: State) -> None:
            emulated_iteration(rng, problem, state, on, False)

        started = Chains.started(schedule, first_state)
        return self._run(started, Sampler(problem, [iteration]), emulated=True)

    def weigh_histories(
        self,
        first: pd.Series,
        second: pd.Series,
        draws: int = 100,
        runs: int = 4,
        seed: int | None = None,
    ) -> pd.DataFrame:
        """The posterior `log_odds` of the second history's mode against the first's, for each run.

        A mode is where a chain stays if it starts at that history. To show whether it stayed, the
        columns `first` and `second` have its mean number of dates outside regime 1. The estimate
        is by bridge sampling along a path of histories, with so many `draws` at each. The runs are
        independent, and go opposite ways by turns. If the two ways disagree, the chains lag behind
        the path, and the truth may be anywhere between them.

        Number the regimes alike in both histories, so that they differ at as few dates as can be.
        As in `mode_masses`, a grid filter integrates the volatilities out. The data must have no
        gaps, and no date that is set aside.

        >>> import pandas as pd
        >>> import monpol
        >>> data = monpol.us_series().loc["1979":"1985", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.TimeVaryingIdentificationSVAR(data, lags=1)
        >>> first = 1 + pd.Series(data.index >= "1983-01", data.index)
        >>> second = 1 + pd.Series(data.index >= "1983-03", data.index)
        >>> odds = model.weigh_histories(first, second, draws=10, runs=2, seed=1)
        >>> len(odds.log_odds)
        2
        """
        self._refuse_gaps("Weighing two histories")
        if self._var.outliers.any():
            raise ValueError("Weighing two histories needs every date. Pass `outliers=False`.")
        histories = self._checked_start("first", first), self._checked_start("second", second)
        draws, runs = whole_number("draws", draws, least=2), whole_number("runs", runs, least=1)
        streams = Schedule.checked(draws, 0, 1, runs, seed).streams()
        held = self._problem._replace(fixed_history=True)
        ends = [find_starts(held, one, streams, min(draws, _SEARCH) // 3) for one in histories]
        found = log_odds(self._problem, list(zip(streams, *ends, strict=True)), draws)
        return pd.DataFrame(found, columns=["log_odds", "first", "second"]).rename_axis("run")

    def _given(self, start: pd.Series | None, structure: Any) -> Arrays:
        """The parts of a first state that a user chose."""
        given: Arrays = {}
        if start is not None:
            given["path"] = self._checked_start("start", start)
        if structure is not None:
            names = list(self._candidates), self._data.columns
            given["structure"], given["pattern"] = checked_structure(
                structure, self._problem, *names
            )
            given["structure"] = given["structure"] * self._units.scales
        return given

    def _checked_start(self, what: str, history: pd.Series) -> Integers:
        if self._history is not None:
            raise ValueError(f"This model's history is fixed, so it takes no other as {what}.")
        regimes, least = len(self._problem.concentration), self._problem.least_dates
        return checked_history(what, history, self._terms.index, regimes, least)

    def _state_at(self, rng: Generator, given: Arrays) -> State:
        state = random_state(rng, self._problem, self._history)
        for name, values in given.items():
            getattr(state, name)[:] = values
        return state

    @classmethod
    def _of(cls, posterior: TimeVaryingIdentificationPosterior) -> Self:
        data, sizes = posterior._data(), posterior.draws.sizes
        rows = posterior._settings["candidates"]
        history = pd.Series(posterior.draws.regime_path[0, 0].to_numpy(), posterior._dates())
        return cls(
            posterior._var_data,
            sizes["lag"],
            rows,
            sizes["regime"],
            pattern=pd.DataFrame(np.eye(len(rows)), list(rows), data.columns),  # for the names
            prior=TimeVaryingIdentificationPrior._saved(posterior._settings["prior"]),
            history=history if posterior._fixed_history else None,
            least_dates=posterior._settings.get("least_dates", 0),
        )

    def _basis(self) -> Floats:
        count, size = len(self._to_data), self._data.shape[1]
        own = np.eye(count + size)
        own[:count, :count] = self._to_data.T
        own[1 : 1 + size, count:] -= self._prior.own_lag * np.eye(size)
        return own / self._units.of_a_row[:, None]

    def _rows(self) -> Floats:
        return self._known_rows

    def _equations(self, problem: Problem, state: State, dates: Integers) -> Floats:
        regimes = state.path[dates]
        log_variances = (state.omega[:, regimes] * state.latent[:, dates]).T
        whitening = state.structure[regimes] * np.exp(-log_variances / 2)[..., None]
        return np.concat([-whitening @ state.coefficients, whitening], axis=-1)

    def _with_rows(self, problem: Problem, dates: Integers, rows: Floats) -> Problem:
        regressors, y = problem.regressors.copy(), problem.y.copy()
        regressors[:, dates], y[:, dates] = np.split(rows.T, [len(regressors)])
        return problem._replace(regressors=regressors, y=y)

    def _first_state(self, rng: Generator) -> State:
        return self._state_at(rng, {})

    def _unlabel(self, draws: xr.Dataset) -> Arrays:
        units, values = self._units, {name: draws[name].to_numpy() for name in draws}
        rows = units.rows_for_prior(joined_rows(draws))
        rows -= self._prior._of_coefficients(self._lags, *rows.shape[2:])[0]
        state = State(
            coefficients=rows @ np.linalg.inv(self._to_data),
            structure=values["contemporaneous"] * units.scales,
            pattern=values["pattern"] - 1,
            latent=values["latent_volatility"].mT,
            omega=values["omega"].mT,
            persistence=values["persistence"],
            omega_variance=values["omega_variance"],
            transition=values["transition"],
            initial=values["initial"],
            path=values["regime_path"] - 1,
            row_shrinkage=shrinkage_levels(draws, "row"),
            lag_shrinkage=shrinkage_levels(draws, "lag"),
            log_likelihood=values["log_likelihood"][..., None] + units.log_volume,
        )
        return {name: one.copy() for name, one in state._asdict().items()}

    def _label(
        self, kept: Arrays, schedule: Schedule, emulated: bool = False
    ) -> TimeVaryingIdentificationPosterior:
        problem, lags, variables = self._problem, self._lags, list(self._data.columns)
        size, equations = len(variables), list(self._candidates)
        free = pd.DataFrame(problem.candidates.any(axis=1), equations, variables)
        flat = {name: array.reshape(-1, *array.shape[2:]) for name, array in kept.items()}
        normalise(problem, State(**flat), own_columns(free), rename=not emulated)

        rows = kept["coefficients"] @ self._to_data
        rows += self._prior._of_coefficients(lags, *rows.shape[2:])[0]
        intercept, on_lags, on_terms = split_rows(self._units.rows_for_data(rows), lags)
        arrays = {
            "intercept": (["equation"], intercept),
            "coefficients": (["lag", "equation", "variable"], on_lags),
            "exogenous": (["equation", "term"], on_terms),
            "contemporaneous": (
                ["regime", "shock", "variable"],
                kept["structure"] / self._units.scales,
            ),
            "pattern": (["regime", "shock"], kept["pattern"].astype(np.int64) + 1),
            "latent_volatility": (["date", "shock"], kept["latent"].mT),
            "omega": (["regime", "shock"], kept["omega"].mT),
            "persistence": (["shock"], kept["persistence"]),
            "omega_variance": (["shock"], kept["omega_variance"]),
            "transition": (["regime", "next"], kept["transition"]),
            "initial": (["regime"], kept["initial"]),
            "regime_path": (["date"], kept["path"].astype(np.int8) + 1),
            "log_likelihood": ([], kept["log_likelihood"][..., 0] - self._units.log_volume),
        }
        for group, dim in (("row", "shock"), ("lag", "equation")):
            levels = kept[f"{group}_shrinkage"]
            arrays[f"{group}_shrinkage"] = ([dim], levels[..., :size])
            arrays[f"{group}_scale"] = ([dim], levels[..., size:-1])
            arrays[f"{group}_common_scale"] = ([], levels[..., -1])
        observed, frequency = self._var.observed()
        regimes = np.arange(1, len(problem.concentration) + 1)
        coords = {
            "date": observed.get_index("date")[lags:],
            "term": observed.term,
            "variable": variables,
            "lag": np.arange(1, lags + 1),
            "regime": regimes,
            "next": regimes,
            "equation": variables,
            "shock": equations,
        }
        settings = {
            "candidates": self._candidates,
            "frequency": frequency,
            "fixed_history": problem.fixed_history,
            "least_dates": problem.least_dates,
            "emulated": emulated,
        }
        return TimeVaryingIdentificationPosterior._of_run(
            arrays, coords, observed, schedule, self._prior, **settings
        )


@contextmanager
def _at_a_start() -> Iterator[None]:
    try:
        yield
    except FloatingPointError as error:
        raise FloatingPointError(f"No chain can begin at this start: {error}.") from error
