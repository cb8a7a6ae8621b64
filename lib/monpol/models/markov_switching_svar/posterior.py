"""The posterior of the Markov-switching SVAR."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.random import Generator
from threadpoolctl import threadpool_limits

from monpol.analysis.futures import Future, SwitchingFuture, staying_in
from monpol.analysis.marginal_likelihood import MarginalLikelihood, log_marginal_likelihood
from monpol.analysis.responses import generalised_responses, impulse_responses
from monpol.data.checks import one_of, whole_number
from monpol.kernels.jit import Floats
from monpol.models.chains import Arrays, Schedule
from monpol.models.patterns import equations_named
from monpol.models.posterior import Names
from monpol.models.reduced_form import ReducedForm, joined_rows
from monpol.models.var_posterior import VARPosterior, observed_var
from .kernels.likelihood import Parameters, adjacent_transition, mean_probabilities
from .marginal_likelihood import Coordinates
from .normalisation import normalise
from .prior import MarkovSwitchingPrior
from .system import Specification, System

CHAINS = ("coefficients", "variances")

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
_PATHS = ("coefficient_path", "variance_path")
_MOSTLY = 0.5
_BY_REGIME = {
    "coefficient": ("contemporaneous", "coefficients", "intercept", "exogenous"),
    "variance": ("precision",),
}


class MarkovSwitchingPosterior(VARPosterior):
    """What `MarkovSwitchingSVAR.sample` returns. Besides chain and draw, its `draws` have:

    | name | dimensions | the paper's |
    |---|---|---|
    | `contemporaneous` | coefficient_regime, equation, variable | $A_0'$ |
    | `coefficients` | coefficient_regime, lag, equation, variable | the lags in $A_+'$ |
    | `intercept` | coefficient_regime, equation | the constant in $A_+'$ |
    | `exogenous`, if there are such regressors | coefficient_regime, equation, term | |
    | `precision` | variance_regime, equation | $ξ^2$ |
    | `coefficient_staying`, `variance_staying` | that chain's regime | $q_{ii}$ |
    | `coefficient_path`, `variance_path` | date | $s_t$ |
    | `log_likelihood`, `log_prior` | | (A.2); the prior, with signs normalised |
    | `anchor` | | the variance regime in which the prior fixed $ξ$ at 1 |

    The draws are normalised for sign, and relabelled to undo label switching. In a typical draw,
    the first variance regime is calmer than the last, the first coefficient regime comes earlier in
    the sample than the last, and an equation has a positive coefficient on its own variable. The
    first variance regime has $ξ = 1$. A regime that the data leave empty comes last, and `notes`
    names it; see the prior's `least_dates`.
    """

    _model = "MarkovSwitchingSVAR"
    _advice = "Chains that differ in `log_likelihood` are in different modes: raise `search`."

    @property
    def notes(self) -> list[str]:
        """Which regimes the data leave empty, a sentence each. `sample` prints them once."""
        notes = []
        for kind, least in self._least_dates.items():
            dates = f"fewer than {least} dates" if least > 1 else "no date"
            notes += [
                f"{kind.capitalize()} regime {regime} is empty: it has {dates} in {share:.0%} of "
                "the draws. The data do not support it, so its responses repeat those of the most "
                "frequent regime."
                for regime, share in self._shares_empty[kind].to_series().items()
                if share > _MOSTLY
            ]
        return notes

    def regime_probabilities(self, chain: str = "variances", smoothed: bool = True) -> pd.DataFrame:
        r"""Smoothed regime probabilities, for the chain of `"variances"` or of `"coefficients"`.

        The table has a row for each date. `smoothed=False` gives the filtered probabilities, which
        use the data up to each date, though at parameters that were estimated on the whole sample.

        $$\Pr(s_t = k \mid y_1, \dots, y_T)$$

        For the filtered ones, $t$ takes the place of $T$. Source: {cite:t}`hamilton1989` for the
        filter, and {cite:t}`kim1994` for the smoother.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.MarkovSwitchingSVAR(data, lags=2, variance_regimes=2)
        >>> posterior = model.sample(200, burn=200, seed=1, search=5)
        >>> posterior.regime_probabilities().loc["1980-05"].round(1).tolist()
        [0.0, 1.0]
        """
        other = 2 - CHAINS.index(one_of("chain", chain, CHAINS))
        joint = mean_probabilities(self._system.problem, self._parameters(), bool(smoothed))
        table = joint.reshape(len(joint), self.draws.sizes["coefficient_regime"], -1).sum(other)
        regimes = pd.RangeIndex(1, table.shape[1] + 1, name="regime")
        return pd.DataFrame(table, self._dates(), regimes)

    def irf(
        self,
        horizon: int = 48,
        shock: Names = None,
        *,
        impact: Mapping[str, float] | None = None,
        cumulative: Names = None,
    ) -> xr.DataArray:
        """Impulse responses to a shock of one standard deviation, with the regime held fixed.

        `shock` names one shock or several, and by default all. The dimensions are chain, draw,
        regime, horizon, response and shock. A `regime` is a pair, which the coordinates
        `coefficient_regime` and `variance_regime` spell out. An `impact` such as `{"rate": 0.25}`
        gives the shock the size that moves this variable by that much on impact. The responses of
        the variables in `cumulative` are cumulated.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.MarkovSwitchingSVAR(data, lags=2, variance_regimes=2)
        >>> posterior = model.sample(200, burn=200, seed=1, search=5)
        >>> responses = posterior.irf(24, "FEDFUNDS")
        >>> responses.variance_regime.values.tolist()
        [1, 2]
        """
        lag_matrices, first = self._lags_and_impact(shock)
        responses = impulse_responses(lag_matrices, first, horizon)
        return self._rescaled(self._by_pair(responses), impact, cumulative)

    def girf(
        self,
        horizon: int = 48,
        shock: Names = None,
        *,
        impact: Mapping[str, float] | None = None,
        cumulative: Names = None,
    ) -> xr.DataArray:
        r"""Generalised impulse responses: as `irf`, but only the regime at impact is known.

        They are the paper's (E.5), computed exactly. The expectation is over the later regimes:

        $$\mathrm{E}\left[ \frac{∂ y_{t+h}}{∂ ε_{j,t}} \;\middle|\; k_t, v_t \right]$$

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.MarkovSwitchingSVAR(data, 2, switching=["FEDFUNDS"])
        >>> posterior = model.sample(200, burn=200, seed=1, search=5)
        >>> posterior.girf(24, "FEDFUNDS").dims
        ('chain', 'draw', 'regime', 'horizon', 'response', 'shock')
        """
        lag_matrices, first = self._lags_and_impact(shock)
        transition = xr.apply_ufunc(
            np.vectorize(adjacent_transition, signature="(k)->(k,k)"),
            self.draws.coefficient_staying.rename(coefficient_regime="regime").copy(),
            input_core_dims=[["regime"]],
            output_core_dims=[["regime", "next"]],
        )
        responses = generalised_responses(lag_matrices, first, transition, horizon)
        return self._rescaled(self._by_pair(responses), impact, cumulative)

    def counterfactual(
        self, regime: int = 1, equations: Names = None, start: Any = None
    ) -> xr.DataArray:
        """The data, had these equations kept one coefficient regime from the date `start` on.

        By default that is all switching equations, over the whole sample. Each draw keeps its own
        shocks, and its own regimes in the other equations. The dimensions are chain, draw, date and
        variable.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.MarkovSwitchingSVAR(data, 2, switching=["FEDFUNDS"])
        >>> posterior = model.sample(200, burn=200, seed=1, search=5)
        >>> paths = posterior.counterfactual(regime=1, start="1979-10")
        >>> before = paths.sel(date="1979-09-01", variable="FEDFUNDS")
        >>> round(before.mean().item(), 2)  # Until then, it is the data.
        11.43
        """
        spec = self._system.spec
        if spec.coefficient_regimes == 1:
            raise ValueError("No coefficient switches, so there is no other rule to keep.")
        if whole_number("regime", regime, least=1) > spec.coefficient_regimes:
            raise ValueError(f"There are only {spec.coefficient_regimes} coefficient regimes.")
        names = equations_named(equations, pd.Index(spec.switching))
        held, first = spec.pattern.index.isin(names), self._position(start)
        y, initial = self._regression()[0], self._before(first)
        terms = self._terms().to_numpy()[first:]

        def replay(draws: xr.Dataset) -> Floats:
            """Each draw's residuals, fed to a system whose `held` rows never switch."""
            form, kept = self._reduced_form(draws), self._occupied(draws)
            weights, rows = (
                np.where(held[:, None], others[:, [regime - 1]], own)
                for own, others in (
                    (form.weights, kept.contemporaneous.to_numpy()),
                    (joined_rows(draws), joined_rows(kept)),
                )
            )
            rows = np.linalg.solve(weights, rows)
            other = ReducedForm(rows, weights, form.regimes[:, first:], form.sd[:, first:])
            later = other.data(self._structural_residuals(form)[:, first:], terms, initial)
            return np.concat([np.tile(y[:first], (len(later), 1, 1)), later], axis=1)

        return self._by_draw("counterfactual", replay, **self._data_coordinates())

    def log_marginal_likelihood(self, method: str = "bridge") -> MarginalLikelihood:
        r"""The log marginal likelihood's `value` and numerical `error`.

        It takes the first `lags` rows as given. `method` is `"bridge"` sampling, Sims, Waggoner and
        Zha's `"truncated"` estimator, or the modified `"harmonic"` mean. The first is the most
        precise. All three measure the modes that the chains have visited, and compare models only
        on the same dates.

        $$\log p(y) = \log \int p(y \mid θ) \, p(θ) \, dθ$$

        Source: {cite:t}`meng1996`, {cite:t}`sims2008` and {cite:t}`gelfand1994`, in the order of
        the methods.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.MarkovSwitchingSVAR(data, lags=2, variance_regimes=2)
        >>> posterior = model.sample(1000, seed=1, search=5)
        >>> posterior.log_marginal_likelihood().error < 1
        True
        """
        rng = np.random.default_rng([self._settings["schedule"]["seed"], 1])
        with threadpool_limits(1, user_api="blas"):
            coordinates = Coordinates(self._system, self._parameters(), [*map(self._flat, _PATHS)])
            return log_marginal_likelihood(coordinates.draws, coordinates.log_kernel, method, rng)

    @classmethod
    def _labelled(
        cls, system: System, kept: Arrays, schedule: Schedule
    ) -> "MarkovSwitchingPosterior":
        spec = system.spec
        arrays = {name: array.reshape(-1, *array.shape[2:]) for name, array in kept.items()}
        parameters = Parameters(*(arrays[name] for name in Parameters._fields))
        first = normalise(system, parameters, [arrays[name] for name in _PATHS])
        anchor = arrays.get("anchor", 1)  # Draws that are put in order again have one already.
        arrays["anchor"] = np.where(first == 1, anchor, spec.variance_regimes + 1 - anchor)
        arrays |= system.structural(arrays["rows"])
        arrays["log_prior"] += system.log_volume
        for name, array in arrays.items():
            arrays[name] = array.reshape(schedule.chains, schedule.draws, *array.shape[1:])
        observed, frequency = observed_var(spec.data, spec.terms)
        names = {"equation": list(spec.pattern.index), "variable": list(spec.data.columns)}
        coords = {
            "coefficient_regime": np.arange(1, spec.coefficient_regimes + 1),
            "variance_regime": np.arange(1, spec.variance_regimes + 1),
            "lag": np.arange(1, spec.lags + 1),
            "date": observed.get_index("date")[spec.lags :],
            "term": observed.term,
            **names,
        }
        named = {name: (dims, arrays[name]) for name, dims in _DIMENSIONS.items()}
        observed["pattern"] = xr.DataArray(spec.pattern.to_numpy(np.int8), names, list(names))
        settings = {"switching": spec.switching, "frequency": frequency}
        return cls._of_run(named, coords, observed, schedule, spec.prior, **settings)

    def _relabelled(self, schedule: Schedule) -> "MarkovSwitchingPosterior":
        """With one sign and one numbering for draws that had theirs from different runs."""
        kept = {str(name): array.to_numpy().copy() for name, array in self.draws.items()}
        kept["rows"] = self._system.rows(self.draws)
        kept["log_prior"] -= self._system.log_volume
        return self._labelled(self._system, kept, schedule)

    @cached_property
    def _system(self) -> System:
        sizes = self.draws.sizes
        return System(
            Specification(
                self._data(),
                sizes["lag"],
                self._observed.pattern.to_pandas().astype(bool),
                self._settings["switching"],
                sizes["coefficient_regime"],
                sizes["variance_regime"],
                MarkovSwitchingPrior._saved(self._settings["prior"]),
                self._terms(),
            )
        )

    def _flat(self, name: str) -> np.ndarray:
        """Chain after chain."""
        array = self.draws[name].to_numpy()
        return np.require(array.reshape(-1, *array.shape[2:]), requirements=["C", "W"])

    def _parameters(self) -> Parameters:
        rows = np.concat(list(self._system.rows(self.draws)))
        return Parameters(rows, *map(self._flat, Parameters._fields[1:]))

    @cached_property
    def _least_dates(self) -> dict[str, int]:
        """For each kind of regime that can be empty."""
        least = zip(_BY_REGIME, self._system.spec.least_dates, strict=True)
        return {kind: n for kind, n in least if n and self.draws.sizes[f"{kind}_regime"] > 1}

    @cached_property
    def _shares_empty(self) -> dict[str, xr.DataArray]:
        """By regime, the share of the draws in which it has too few dates."""
        return {
            kind: (_dates_by_regime(self.draws, kind) < least).mean(["chain", "draw"])
            for kind, least in self._least_dates.items()
        }

    def _occupied(self, draws: xr.Dataset) -> xr.Dataset:
        """An empty regime takes the parameters of each draw's most frequent one."""
        for kind, least in self._least_dates.items():
            dates, dim = _dates_by_regime(draws, kind), f"{kind}_regime"
            own = draws[[name for name in _BY_REGIME[kind] if name in draws]]
            usual = own.isel({dim: dates.argmax(dim)}).drop_vars(dim)
            supported = (dates >= least) & (self._shares_empty[kind] <= _MOSTLY)
            draws = draws.assign(own.where(supported, usual))
        return draws

    def _shock_names(self) -> list[str]:
        return list(self.draws.get_index("equation"))

    def _regime_count(self) -> int:
        return self.draws.sizes["coefficient_regime"] * self.draws.sizes["variance_regime"]

    def _reduced_form(self, draws: xr.Dataset) -> ReducedForm:
        regimes, variances = (draws[name].to_numpy().astype(np.int64) - 1 for name in _PATHS)
        weights = draws.contemporaneous.to_numpy()
        precision = np.take_along_axis(draws.precision.to_numpy(), variances[..., None], axis=1)
        rows = np.linalg.inv(weights) @ joined_rows(draws)
        return ReducedForm(rows, weights, regimes, precision**-0.5)

    def _future(self, rng: Generator, draws: xr.Dataset, origin: int, regime: int | None) -> Future:
        """Its regimes are the pairs."""
        draws = self._occupied(draws)
        count, then = draws.sizes["variance_regime"], draws.isel(date=origin)
        inverse = np.linalg.inv(draws.contemporaneous.to_numpy())
        impact = inverse[:, :, None] * draws.precision.to_numpy()[:, None, :, None] ** -0.5
        stayings = zip(draws.coefficient_staying.values, draws.variance_staying.values, strict=True)
        transition = np.array(
            [np.kron(*(adjacent_transition(one.copy()) for one in pair)) for pair in stayings]
        )
        return SwitchingFuture(
            (inverse @ joined_rows(draws)).repeat(count, axis=1),
            impact.reshape(len(impact), -1, *impact.shape[-2:]),
            transition if regime is None else staying_in(regime, transition),
            (count * (then.coefficient_path - 1) + then.variance_path - 1).to_numpy(),
        )

    def _lags_and_impact(self, shock: Names) -> tuple[xr.DataArray, xr.DataArray]:
        """The lag matrices, and the impact of a residual of size one, by coefficient regime."""
        draws = self._occupied(self.draws).rename(coefficient_regime="regime")
        inverse = np.linalg.inv(draws.contemporaneous.to_numpy())
        coords = {name: draws[name].to_numpy() for name in ("chain", "draw", "regime")}
        coords |= {"response": draws["variable"].to_numpy(), "shock": draws.equation.to_numpy()}
        impact = xr.DataArray(inverse, coords, list(coords))
        matrices = draws.coefficients.copy(data=inverse[:, :, :, None] @ draws.coefficients.values)
        return matrices, impact.sel(shock=equations_named(shock, draws.get_index("equation")))

    def _by_pair(self, responses: xr.DataArray) -> xr.DataArray:
        """From responses by coefficient regime. The variance regime only scales them."""
        sizes = self.draws.sizes
        pairs = np.indices((sizes["coefficient_regime"], sizes["variance_regime"])).reshape(2, -1)
        precision = self._occupied(self.draws).precision
        precision = precision.sel(equation=responses.shock.to_numpy()).to_numpy()
        paired = responses.isel(regime=pairs[0])
        paired /= np.sqrt(precision[:, :, pairs[1], None, None])
        return paired.assign_coords(
            regime=np.arange(1, pairs.shape[1] + 1),
            coefficient_regime=("regime", pairs[0] + 1),
            variance_regime=("regime", pairs[1] + 1),
        )


def _dates_by_regime(draws: xr.Dataset, kind: str) -> xr.DataArray:
    return (draws[f"{kind}_path"] == draws[f"{kind}_regime"]).sum("date")
