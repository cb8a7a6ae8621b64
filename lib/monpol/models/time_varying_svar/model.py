"""The TVP-SVAR of Canova and Pérez Forero (2015), as Pérez Forero (2018) uses it."""

from typing import Any, Self

import numpy as np
import pandas as pd
from numpy.random import Generator

from monpol.analysis.reduced_form import split_rows
from monpol.data.checks import one_of, whole_number
from monpol.kernels.jit import Floats, Integers
from monpol.models.chains import Chains, Schedule
from monpol.models.regressors import check_var_data, checked_terms, dates_in_a_year, regression
from monpol.models.sampler import Arrays, Sampler
from monpol.models.var_model import VARModel
from .acceptance import PATHS, Tally, checked_rates
from .emulation import emulated_iteration
from .kernels import gibbs
from .kernels.stability import all_stable
from .kernels.state import NOT_TRIED, Problem, State, whitenings
from .linear_form import identified_structure
from .posterior import TimeVaryingPosterior
from .prior import DRIFTS, TimeVaryingPrior
from .problem import make_problem

_MOST_VARIABLES, _MOST_COEFFICIENTS = 30, 2000  # An iteration then takes about a second.
_WIDEST_START = 20  # times the ratio of the sizes of the variables' changes


class TimeVaryingSVAR(VARModel[TimeVaryingPosterior]):
    r"""A TVP-SVAR: its coefficients, structure and volatilities all follow random walks.

    $$y_t = c_t + B_{1,t} y_{t-1} + \dots + B_{p,t} y_{t-p} + u_t \tag{4}$$

    $$A_t u_t = C_t Σ_t ε_t \tag{5}$$

    The equations are numbered as in {cite:t}`perez-forero2018`. $ε_t$ is standard normal and $Σ_t$
    is diagonal. The random walks are in $c_t$ and $B_t$, in the parameters of $A_t$ and of
    $C_t^{-1}$, and in $\log Σ_t$.

    - `data`: a column for each variable, at consecutive dates. NaN is a gap, which is drawn.
    - `lags`: the number $p$ of past values of each variable in each equation. The first `lags` rows
      of `data` are taken as given. `select_lags` helps to choose it.
    - `pattern`: equations by variables, True where $A_t$ is free; by default lower triangular. It
      must pass `check_identification`. Each equation's own variable has the coefficient 1: the
      one that it is named after, or else the diagonal's, or if that is zero another free one.
      $C_t$ is $I$. For other linear restrictions, or for a $C_t$, give a `LinearForm`.
    - `training`: how many dates, after the first `lags`, set the prior. The estimates cover the
      rest. The default is ten years, but at most a third of the sample, and at least twice an
      equation's coefficients. The paper has 120 months.
    - `exogenous`: further regressors, such as dummies, in columns, at the data's dates. Their
      coefficients drift too. One that is constant in the training sample gets a wide prior.
    - `outliers`: whether dates such as those of spring 2020 are set aside. The paper keeps all.
    - `prior`: a `TimeVaryingPrior`. By default the data determine how much each path drifts, and
      no series' units or level matter.

    >>> import monpol
    >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
    >>> model = monpol.TimeVaryingSVAR(data, lags=2, training=60)
    >>> posterior = model.sample(50, burn=100, thin=1, seed=1)
    >>> posterior.draws.coefficients.dims
    ('chain', 'draw', 'date', 'lag', 'equation', 'variable')
    """

    _DRAWS, _THIN, _BETWEEN_DRAWS_OF_GAPS = 500, 5, 3

    def __init__(
        self,
        data: pd.DataFrame,
        lags: int,
        pattern: Any = None,
        training: int | None = None,
        *,
        exogenous: pd.DataFrame | None = None,
        prior: TimeVaryingPrior | None = None,
        outliers: bool = True,
    ) -> None:
        given = TimeVaryingPrior._given(prior)
        self._take(data, lags, exogenous, outliers)
        lags = self._lags
        _refuse_too_large(self._data.shape[1], lags, self._terms.shape[1])
        training = _checked_training(self._data, self._terms, lags, training)
        self._prior = prior = given._adapted(self._data, lags, self._terms.to_numpy())
        self._training = training
        if given.stable is None and not prior.stable:
            self._notes += (
                "The data may have a unit root, so explosive paths were not ruled out.",
            )
        self._structure = identified_structure(pattern, self._data.columns)
        self._problem, self._to_data = make_problem(
            self._data, lags, training, self._structure, prior, self._terms.to_numpy()
        )
        self._sampler = Sampler(self._problem, gibbs.steps(self._problem))
        basis = np.eye(len(self._to_data) + self._data.shape[1])
        basis[: len(self._to_data), : len(self._to_data)] = self._to_data.T
        self._find_unknowns(basis, training, stand_ins=True)

    def training_estimates(self) -> pd.Series:
        """The structural parameters' maximum likelihood estimates, where their prior is centred.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.TimeVaryingSVAR(data, lags=2, training=60)
        >>> model.training_estimates().index.tolist()
        ['FEDFUNDS: UNRATE']
        """
        priors = self._problem.contemporaneous_prior, self._problem.unmixing_prior
        return pd.Series(np.concat([one.first_mean for one in priors]), self._structure.names)

    def sample(
        self,
        draws: int | None = None,
        burn: int = 1000,
        thin: int | None = None,
        chains: int = 2,
        seed: int | None = None,
    ) -> TimeVaryingPosterior:
        """Run `chains` independent chains of the Gibbs sampler, and return the posterior.

        Each chain discards `burn` iterations, and then keeps every `thin`-th until it has `draws`.
        By default `draws` is 500 and `thin` is 5. If you give neither, `thin` is doubled until
        the chains converge, at most five times.
        A draw holds every coefficient at every date, so keep few and thin them. The same `seed`
        gives the same draws. A `ConvergenceWarning` is issued if R-hat is too high or the effective
        sample size too small, and a chain whose lag coefficients are always explosive ends in a
        `RuntimeError`.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.TimeVaryingSVAR(data, lags=2, training=60)
        >>> posterior = model.sample(draws=50, burn=100, thin=2, seed=1)
        >>> print(posterior.draws.get_index("date")[0].date())  # After the training.
        1975-03-01
        """
        return self._sample(draws, burn, thin, chains, seed)

    def emulate(
        self,
        draws: int = 500,
        burn: int = 2000,
        thin: int = 10,
        chains: int = 2,
        seed: int | None = None,
        *,
        start: str = "training",
    ) -> TimeVaryingPosterior:
        """An emulation of step A.3 of Pérez Forero's paper. **It is not a posterior sampler.**

        It sets each structural path to its smoothed mean, where `sample` draws it. That serves only
        to trace the paper's numbers. The result has a posterior's methods, except `extend`. It
        depends on where the structure starts: at the `"training"` estimate, or at `"zeros"`.

        It needs fixed drifts, a constant determinant and no sign restrictions.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> prior = monpol.TimeVaryingPrior.paper(stable=False)
        >>> model = monpol.TimeVaryingSVAR(data, lags=2, training=60, prior=prior)
        >>> emulation = model.emulate(50, burn=100, thin=1, seed=1)
        >>> print(emulation)  # doctest: +ELLIPSIS
        <Emulation, not a posterior, of TimeVaryingSVAR: 2 × 50 draws of ...>
        """
        problem, trained = self._problem, one_of("start", start, ("training", "zeros")) != "zeros"
        forms = problem.contemporaneous, problem.unmixing
        if (
            self._prior.signs
            or problem.hyperpriors.any()
            or any(one.in_determinant.any() for one in forms)
        ):
            raise ValueError(
                "The emulation needs a constant determinant, fixed drifts and no signs."
            )

        def first_state(rng: Generator) -> State:
            state = self._first_state(rng)
            state.contemporaneous[:] = trained * problem.contemporaneous_prior.first_mean
            state.unmixing[:] = trained * problem.unmixing_prior.first_mean
            return state

        schedule = self._schedule(draws, burn, thin, chains, seed)
        started, sampler = (
            Chains.started(schedule, first_state),
            Sampler(problem, [emulated_iteration]),
        )
        return self._run(started, sampler, emulated=True)

    @classmethod
    def _of(cls, posterior: TimeVaryingPosterior) -> Self:
        settings, lags = posterior._settings, posterior.draws.sizes["lag"]
        given = posterior._var_data, lags, posterior._structure(), settings["training"]
        return cls(*given, prior=TimeVaryingPrior._saved(settings["prior"]))

    def _rows(self) -> Floats:
        return np.hstack([self._problem.regressors, self._problem.y])

    def _equations(self, problem: Problem, state: State, dates: Integers) -> Floats:
        whitening, size = whitenings(problem, state)[2][dates], problem.y.shape[1]
        coefficients = state.coefficients[dates].reshape(len(dates), size, -1)
        return np.concat([-whitening @ coefficients, whitening], axis=-1)

    def _with_rows(self, problem: Problem, dates: Integers, rows: Floats) -> Problem:
        regressors, y = problem.regressors.copy(), problem.y.copy()
        regressors[dates], y[dates] = np.split(rows, [regressors.shape[1]], axis=1)
        return problem._replace(regressors=regressors, y=y)

    def _draw(self, chains: Chains) -> TimeVaryingPosterior:
        """With each chain's rates of acceptance."""
        tallies = [Tally(chains.schedule.burn) for _ in chains.states]
        posterior = self._run(chains, self._sampler, [one.add for one in tallies])
        rates = checked_rates(tallies[: chains.schedule.chains])
        posterior._settings["acceptance"] = rates.to_dict("list")
        return posterior

    def _first_state(self, rng: Generator) -> State:
        """Constant paths, with the structure, volatilities and estimated drifts dispersed."""
        problem, (dates, size) = self._problem, self._problem.y.shape
        priors = problem.coefficient_prior, problem.contemporaneous_prior, problem.unmixing_prior
        firsts = [self._stable_start()]
        # A prior in odd units would start so far out that the lag coefficients never recover.
        natural = self._structure.units(self._data.diff().std().to_numpy())
        limits = self._structure.split(_WIDEST_START * natural)
        forms = problem.contemporaneous, problem.unmixing
        for one, form, limit in zip(priors[1:], forms, limits, strict=True):
            units = np.minimum(one.first_root.diagonal(), limit)
            first = rng.normal(one.first_mean, 0.5 * units)
            mended = form.signs * units * rng.uniform(0.1, 1, len(units))
            firsts.append(np.where(form.signs * first < 0, mended, first))
        log_variance = rng.normal(problem.walks[:, 0])
        drift = (problem.hyperpriors * 10 ** rng.uniform(-1.5, -0.5, len(DRIFTS))) ** 2
        drift[drift == 0] = 1
        paths = [np.tile(first, (dates, 1)) for first in firsts]
        roots = [
            np.linalg.cholesky(scale * one.step_scale / one.step_degrees)
            for scale, one in zip(drift, priors, strict=False)
        ]
        volatility, steps = np.tile(log_variance[:, None], dates), 10 ** rng.uniform(-2, -1, size)
        sds, drifts = np.zeros((0, 0)), np.zeros(0)
        if problem.horseshoe[0]:
            drifts, roots[0] = np.power(10.0, rng.uniform(-2, 1, size)), sds
            sds = np.sqrt(drifts)[:, None] / dates * np.ones(problem.regressors.shape[1])
        return State._make([*paths, volatility, *roots, steps, drift, np.zeros(3), sds, drifts])

    def _stable_start(self) -> Floats:
        """The least-squares estimate, with its lags shrunk until it is stable.

        Under the horseshoe prior it is that of all dates. The training sample's can fit later
        dates so badly that a chain takes the errors for volatility, and stays there.
        """
        values, problem, size = self._data.to_numpy(), self._problem, self._data.shape[1]
        rows = problem.coefficient_prior.first_mean.reshape(size, -1)
        y, regressors = regression(values, self._lags, self._terms.to_numpy())
        if problem.horseshoe[0]:
            rows = y.T @ (regressors @ self._to_data.T) / len(y)
        rows = rows @ self._to_data
        on_lags = rows[:, 1 : 1 + size * self._lags]
        means = regressors[: self._training, 1 : 1 + size * self._lags].mean(axis=0)
        while self._prior.stable and not all_stable(on_lags[None].copy()):
            kept = 0.95 ** np.arange(1, self._lags + 1).repeat(size)
            rows[:, 0] += on_lags @ ((1 - kept) * means)  # The fit keeps its level.
            on_lags *= kept
        return np.linalg.solve(self._to_data.T, rows.T).T.ravel().astype(float)

    def _label(
        self, kept: Arrays, schedule: Schedule, emulated: bool = False
    ) -> TimeVaryingPosterior:
        size, structure = self._data.shape[1], self._structure
        rows = kept["coefficients"].reshape(*kept["coefficients"].shape[:3], size, -1)
        for one in np.ndindex(rows.shape[:2]):  # In place, since these are most of the memory.
            rows[one] = rows[one] @ self._to_data
        steps = self._step_sds(kept)
        own_steps = [kept[f"{name}_root"] for name in ("contemporaneous", "unmixing")]
        levels, drifts = split_rows(rows, self._lags), split_rows(steps, self._lags)
        arrays = {
            "intercept": (["date", "equation"], levels[0]),
            "coefficients": (["date", "lag", "equation", "variable"], levels[1]),
            "exogenous": (["date", "equation", "term"], levels[2]),
            "structure": (
                ["date", "parameter"],
                np.concat([kept["contemporaneous"], kept["unmixing"]], axis=-1),
            ),
            "shock_sd": (["date", "shock"], np.exp(kept["log_variance"].mT / 2)),
            "intercept_step_sd": (["equation"], drifts[0]),
            "coefficient_step_sd": (["lag", "equation", "variable"], drifts[1]),
            "exogenous_step_sd": (["equation", "term"], drifts[2]),
            "structure_step_sd": (
                ["parameter"],
                np.concat([np.linalg.norm(root, axis=-1) for root in own_steps], axis=-1),
            ),
            "volatility_step_sd": (["shock"], np.sqrt(kept["step_variance"]) / 2),
        }
        for name, values, estimated in zip(
            DRIFTS, kept["drift"].T, self._problem.hyperpriors, strict=True
        ):
            if estimated:
                arrays[name] = ([], values.T)
        if self._problem.horseshoe[0]:
            arrays["coefficient_drift"] = (["shock"], kept["equation_drift"])
        observed, frequency = self._var.observed()
        variables = list(self._data.columns)
        names = {
            "variable": variables,
            "shock": structure.equations,
            "parameter": np.array(structure.names, str),
        }
        coords = {
            "date": observed.get_index("date")[self._lags + self._training :],
            "term": observed.term,
            "lag": np.arange(1, self._lags + 1),
            "equation": variables,
        }
        settings: dict[str, Any] = {
            "structure": structure.as_lists(),
            "training": self._training,
            "frequency": frequency,
        }
        if emulated:
            moved = np.ma.masked_equal(kept["accepted"], NOT_TRIED)
            rates = pd.DataFrame(moved.mean(axis=1).filled(1.0), columns=PATHS)
            settings |= {"emulated": True, "acceptance": rates.to_dict("list")}
        return TimeVaryingPosterior._of_run(
            arrays, coords | names, observed, schedule, self._prior, **settings
        )

    def _step_sds(self, kept: Arrays) -> Floats:
        """Those of the data's coefficients, by chain, draw, equation and regressor."""
        problem, to_data = self._problem, self._to_data
        if problem.horseshoe[0]:
            return np.sqrt(problem.rotation.inverse**2 @ kept["rotated_sds"] ** 2 @ to_data**2)
        roots = kept["coefficient_root"]
        roots = roots.reshape(*roots.shape[:2], -1, len(to_data), roots.shape[-1])
        return np.array(
            [[np.linalg.norm(to_data.T @ one, axis=-1) for one in own] for own in roots]
        )


def _refuse_too_large(size: int, lags: int, terms: int) -> None:
    if (count := size * (1 + size * lags + terms)) > _MOST_COEFFICIENTS or size > _MOST_VARIABLES:
        raise ValueError(
            f"A TVP-SVAR can have at most {_MOST_VARIABLES} variables, and {_MOST_COEFFICIENTS:,} "
            f"coefficients at each date. This one has {size} and {count:,}. Use fewer variables "
            "or lags, or a VAR whose coefficients do not drift."
        )


def _checked_training(
    table: pd.DataFrame, terms: pd.DataFrame, lags: int, training: int | None
) -> int:
    rows, size = table.shape
    if training is None:
        decade = min(int(10 * dates_in_a_year(table.index)), (rows - lags) // 3)
        training = max(decade, 2 * (1 + size * lags))
    training = whole_number("training", training, least=0)
    if training < (needed := 1 + size * lags + size):
        raise ValueError(
            f"The training sample is too short: {size} variables with {lags} lags need at least "
            f"{needed} dates, and training is {training}. Raise it, or use fewer lags."
        )
    if rows < lags + training + 2:
        raise ValueError(
            f"Too few rows: the data have {rows}, and {lags} lags and training={training} leave "
            "too few for the estimates. Lower `training`, or use a longer sample."
        )
    first = table.iloc[: lags + training]
    try:
        trained = terms.loc[:, terms.iloc[:training].nunique() > 1]
        checked_terms(trained, check_var_data(first, lags), lags)
    except ValueError as error:
        raise ValueError(
            f"The training sample, {first.index[0]} to {first.index[-1]}, cannot set a prior. "
            f"{error} Or raise `training`."
        ) from None
    return training
