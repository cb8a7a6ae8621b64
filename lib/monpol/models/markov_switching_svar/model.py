"""The Markov-switching SVAR of Sims, Waggoner and Zha (2008), as Rich (2023) uses it."""

import math
from collections.abc import Sequence
from typing import Any, Self

import numpy as np
import pandas as pd
import xarray as xr
from numpy.random import Generator
from threadpoolctl import threadpool_limits

from monpol.data.checks import listed, one_of, whole_number
from monpol.kernels.jit import Floats, Integers
from monpol.kernels.regimes import kim_smoother
from monpol.models.chains import ADVICE, Chains, Schedule
from monpol.models.patterns import equations_named, identified_pattern
from monpol.models.regressors import warn_if_a_column_stands_still
from monpol.models.sampler import Arrays
from monpol.models.var_model import VARModel, refuse_too_many_regimes
from .kernels import gibbs
from .kernels.likelihood import (
    Parameters,
    Problem,
    joint_transition,
    log_priors,
    reverse_variances,
    run_filter,
)
from .mode import climb
from .normalisation import normalise
from .posterior import CHAINS, PATHS, MarkovSwitchingPosterior
from .prior import MarkovSwitchingPrior
from .search import Start, find_starts, random_history
from .system import Specification, System

_DIMENSIONS = {
    "contemporaneous": ["coefficient_regime", "equation", "variable"],
    "coefficients": ["coefficient_regime", "lag", "equation", "variable"],
    "intercept": ["coefficient_regime", "equation"],
    "exogenous": ["coefficient_regime", "equation", "term"],
    "precision": ["variance_regime", "equation"],
    "coefficient_staying": ["coefficient_regime"],
    "variance_staying": ["variance_regime"],
    "coefficient_path": ["date"],
    "variance_path": ["date"],
    "anchor": [],
    "log_likelihood": [],
    "log_prior": [],
}


class MarkovSwitchingSVAR(VARModel[MarkovSwitchingPosterior]):
    r"""A Markov-switching SVAR, whose variances and coefficients follow separate Markov chains.

    $$A_0(k_t) y_t = c(k_t) + A_1(k_t) y_{t-1} + \dots + A_p(k_t) y_{t-p} + Ξ(v_t)^{-1} ε_t$$

    This is equation (A.1) of {cite:t}`rich2023`, transposed so that a row is an equation. $ε_t$ is
    standard normal and $Ξ$ is diagonal. Each chain moves only between adjacent regimes.

    - `data`: a column for each variable, at consecutive dates. NaN is a gap, which is drawn.
    - `lags`: the number $p$ of past values of each variable in each equation. The first `lags` rows
      of `data` are taken as given. `select_lags` helps to choose it.
    - `pattern`: equations by variables, True where $A_0$ is free; by default lower triangular. It
      must pass `check_identification`. An equation has the name of the variable in its position,
      unless the pattern is a DataFrame with an index of its own.
    - `variance_regimes`, `coefficient_regimes`: how many values $v_t$ and $k_t$ take. By default
      $k_t$ takes two if `switching` is given, and otherwise one.
    - `switching`: the names of the equations whose coefficients switch; by default all.
    - `exogenous`: further regressors, such as dummies, in columns, at the data's dates. Their
      coefficients switch with the others.
    - `outliers`: whether dates such as those of spring 2020 are set aside. The paper keeps all.
    - `prior`: a `MarkovSwitchingPrior`. By default no series' units or level matter.

    >>> import monpol
    >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
    >>> model = monpol.MarkovSwitchingSVAR(data, lags=2, variance_regimes=2)
    >>> posterior = model.sample(200, burn=200, seed=1, search=5)
    >>> turbulent = posterior.regime_probabilities()[2]
    >>> print(turbulent["1980-05"] > 0.9, turbulent["1993-05"] < 0.1)
    True True
    """

    def __init__(
        self,
        data: pd.DataFrame,
        lags: int,
        pattern: Any = None,
        variance_regimes: int = 2,
        coefficient_regimes: int | None = None,
        switching: str | Sequence[str] | None = None,
        *,
        exogenous: pd.DataFrame | None = None,
        prior: MarkovSwitchingPrior | None = None,
        outliers: bool = True,
    ) -> None:
        prior = MarkovSwitchingPrior._given(prior)
        self._take(data, lags, exogenous, outliers)
        table, lags, terms = self._data, self._lags, self._terms
        mask = identified_pattern(pattern, table.columns)
        if coefficient_regimes is None:
            coefficient_regimes = 1 if switching is None else 2
        counts = {"coefficient_regimes": coefficient_regimes, "variance_regimes": variance_regimes}
        counts = {name: whole_number(name, count, least=1) for name, count in counts.items()}
        refuse_too_many_regimes(" × ".join(counts), math.prod(counts.values()), len(terms))
        names = equations_named(switching, mask.index)
        if not names and coefficient_regimes > 1:
            raise ValueError(
                "`switching` is empty. Name an equation, or use one coefficient regime."
            )
        if variance_regimes > 1:
            warn_if_a_column_stands_still(table)
        prior = prior._adapted(table, lags, terms.to_numpy(), coefficient_regimes > 1)
        spec = Specification(table, lags, mask, names, prior=prior, terms=terms, **counts)
        self._system = System(spec)
        self._sampler = self._system.sampler
        self._find_unknowns(self._system.basis)

    def sample(
        self,
        draws: int | None = None,
        burn: int = 1000,
        thin: int | None = None,
        chains: int = 2,
        seed: int | None = None,
        *,
        search: int = 500,
        start: pd.DataFrame | None = None,
    ) -> MarkovSwitchingPosterior:
        """Run `chains` independent chains of the Gibbs sampler, and return the posterior.

        Each chain discards `burn` iterations, and then keeps every `thin`-th until it has `draws`.
        By default `draws` is 5,000 and `thin` is 1. If you give neither, `thin` is doubled until
        the chains converge, at most five times.

        The posterior may have many modes, one for each plausible history of the regimes. So each
        chain first tries `search` histories of its own, and starts in the mode with the most
        posterior mass among those that it finds. If the chains then disagree, a
        `ConvergenceWarning` says so, and the remedy is a larger `search`.

        To look at one mode instead, give its history as `start`: a table by date, with the regimes
        numbered from 1 in a column `"variances"`, `"coefficients"`, or both.

        >>> import pandas as pd
        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.MarkovSwitchingSVAR(data, lags=2, variance_regimes=2)
        >>> history = pd.DataFrame({"variances": 1}, data.index)
        >>> history.loc["1979-10":"1982-12"] = 2
        >>> posterior = model.sample(200, burn=100, seed=1, start=history)
        >>> posterior.draws.precision.dims
        ('chain', 'draw', 'variance_regime', 'equation')
        """
        schedule = self._schedule(draws, burn, thin, chains, seed)
        streams = _search_streams(schedule)
        if start is None:
            starts = [found[0] for found in self._search(streams, search)]
        else:
            history = self._history(start)
            starts = [Start.fitted_to(rng, self._system, history) for rng in streams]
        return self._posterior(Chains(schedule, schedule.streams(), [*map(Start.state, starts)]))

    def mode(self, seed: int | None = None, *, search: int = 500) -> MarkovSwitchingPosterior:
        """The posterior mode that blockwise optimisation finds, as a posterior of one draw.

        It starts from each of the best few of `search` histories, with the variance regimes
        numbered either way. Its paths hold each date's likeliest regime. The data must
        have no gaps.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.MarkovSwitchingSVAR(data, lags=2, variance_regimes=2)
        >>> model.mode(seed=1, search=5).draws.log_likelihood.shape
        (1, 1)
        """
        self._refuse_gaps("The search for the mode")
        schedule, problem = Schedule.checked(1, 0, 1, 1, seed), self._system.problem
        (found,) = self._search(_search_streams(schedule), search)
        starts = [one.parameters for one in found]
        if self._system.spec.variance_regimes > 1:
            starts += [reverse_variances(problem, one)[0] for one in starts]
        with threadpool_limits(1, user_api="blas"):
            best, _ = max((climb(problem, one) for one in starts), key=lambda top: top[1])
        filtered, log_likelihood = run_filter(problem, best)
        path = kim_smoother(filtered, joint_transition(best))[0].argmax(axis=1)
        state = gibbs.State(*best, path, np.array([log_likelihood]))._asdict()
        return self._label({name: one[None, None] for name, one in state.items()}, schedule)

    @classmethod
    def _of(cls, posterior: MarkovSwitchingPosterior) -> Self:
        spec = posterior._system.spec
        regimes = spec.variance_regimes, spec.coefficient_regimes, spec.switching
        return cls(posterior._var_data, spec.lags, spec.pattern, *regimes, prior=spec.prior)

    def _rows(self) -> Floats:
        return self._system.problem.data

    def _equations(self, problem: Problem, state: gibbs.State, dates: Integers) -> Floats:
        k, v = np.divmod(state.path[dates + 1], len(state.precision))
        return state.rows[k] * np.sqrt(state.precision)[v, :, None]

    def _with_rows(self, problem: Problem, dates: Integers, rows: Floats) -> Problem:
        return self._system.with_rows(dates, rows)

    def _first_state(self, rng: Generator) -> gibbs.State:
        """Without the search that `sample` makes."""
        return Start.fitted_to(rng, self._system, random_history(rng, self._system)).state()

    def _label(self, kept: Arrays, schedule: Schedule) -> MarkovSwitchingPosterior:
        system, spec = self._system, self._system.spec
        arrays = {name: array.reshape(-1, *array.shape[2:]) for name, array in kept.items()}
        parameters = Parameters(*(arrays[name] for name in Parameters._fields))
        if "path" in arrays:  # Else the draws have been labelled before, and have these already.
            paths = np.divmod(arrays["path"][:, 1:], spec.variance_regimes)
            arrays |= {
                name: 1 + one.astype(np.int8) for name, one in zip(PATHS, paths, strict=True)
            }
            arrays["log_prior"] = log_priors(system.problem, parameters) + system.log_volume
            arrays["log_likelihood"] = arrays["log_likelihood"][:, 0]
        first = normalise(system, parameters, [arrays[name] for name in PATHS])
        anchor = arrays.get("anchor", 1)
        arrays["anchor"] = np.where(first == 1, anchor, spec.variance_regimes + 1 - anchor)
        arrays |= system.structural(arrays["rows"])
        named = {
            name: (
                dims,
                arrays[name].reshape(schedule.chains, schedule.draws, *arrays[name].shape[1:]),
            )
            for name, dims in _DIMENSIONS.items()
        }
        observed, frequency = self._var.observed()
        names = {"equation": list(spec.pattern.index), "variable": list(spec.data.columns)}
        coords = {
            "coefficient_regime": np.arange(1, spec.coefficient_regimes + 1),
            "variance_regime": np.arange(1, spec.variance_regimes + 1),
            "lag": np.arange(1, spec.lags + 1),
            "date": observed.get_index("date")[spec.lags :],
            "term": observed.term,
            **names,
        }
        observed["pattern"] = xr.DataArray(spec.pattern.to_numpy(np.int8), names, list(names))
        settings = {"switching": spec.switching, "frequency": frequency}
        return MarkovSwitchingPosterior._of_run(
            named, coords, observed, schedule, spec.prior, **settings
        )

    def _unlabel(self, draws: xr.Dataset) -> Arrays:
        kept = {str(name): array.to_numpy().copy() for name, array in draws.items()}
        return kept | {"rows": self._system.rows(draws)}

    def _search(self, streams: list[Generator], trials: int) -> list[list[Start]]:
        trials = whole_number("search", trials, least=1)
        try:
            return find_starts(self._system, streams, trials)
        except FloatingPointError as error:
            raise FloatingPointError(f"The search for a start failed: {error}. {ADVICE}") from error

    def _history(self, start: pd.DataFrame) -> Integers:
        spec = self._system.spec
        dates = spec.data.index[spec.lags :]
        if not isinstance(start, pd.DataFrame) or start.index.has_duplicates:
            raise ValueError(
                'Give start as a DataFrame, indexed by date, with a column "variances".'
            )
        history = np.zeros((2, len(dates)), np.int64)
        for name, column in start.reindex(dates).items():
            row = CHAINS.index(one_of("column of start", name, CHAINS))
            count = (spec.coefficient_regimes, spec.variance_regimes)[row]
            if len(wrong := dates[~column.isin(range(1, count + 1))]):
                raise ValueError(
                    f"Column {name!r} of start needs a regime from 1 to {count} at {listed(wrong)}."
                )
            history[row] = column.to_numpy(int) - 1
        return history


def _search_streams(schedule: Schedule) -> list[Generator]:
    """A child of each chain's stream."""
    chains = np.random.default_rng(schedule.seed).spawn(schedule.chains)
    return [rng.spawn(1)[0] for rng in chains]
