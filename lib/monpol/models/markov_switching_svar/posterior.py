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
from monpol.analysis.reduced_form import joined_rows
from monpol.analysis.responses import generalised_responses
from monpol.data.checks import one_of, whole_number
from monpol.kernels.jit import Floats, Integers
from monpol.models.gaps import Unknowns
from monpol.models.patterns import equations_named
from monpol.models.posterior import Names
from monpol.models.var_posterior import VARPosterior
from .kernels.likelihood import Parameters, adjacent_transition, mean_probabilities
from .marginal_likelihood import Coordinates
from .prior import MarkovSwitchingPrior
from .system import Specification, System, problems_by_gaps

CHAINS = ("coefficients", "variances")

PATHS = ("coefficient_path", "variance_path")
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

    In responses and forecasts a `regime` is a pair, which the coordinates `coefficient_regime` and
    `variance_regime` spell out.
    """

    _model = "MarkovSwitchingSVAR"
    _advice = "Chains that differ in `log_likelihood` are in different modes: raise `search`."

    @property
    def notes(self) -> list[str]:
        """What a default did to the data, and which regimes they leave empty, a sentence each."""
        notes = super().notes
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
        parameters, joint = self._parameters(), np.zeros(1)
        for some, problem in problems_by_gaps(self._system, *self._gaps()):
            batch = Parameters(*(array[some] for array in parameters))
            share = len(batch.rows) / len(parameters.rows)
            joint = joint + share * mean_probabilities(problem, batch, bool(smoothed))
        table = joint.reshape(len(joint), self.draws.sizes["coefficient_regime"], -1).sum(other)
        regimes = pd.RangeIndex(1, table.shape[1] + 1, name="regime")
        return pd.DataFrame(table, self._dates(), regimes)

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
        count, lags = self.draws.sizes["variance_regime"], self.draws.sizes["lag"]

        def respond(draws: xr.Dataset, shocks: Integers, horizon: int) -> Floats:
            """The variance regime only scales them."""
            rows, impact = (one[:, ::count] for one in self._equations(draws))
            moves = _transitions(draws.coefficient_staying)
            found = generalised_responses(rows, impact[..., shocks], moves, lags, horizon)
            sd = draws.precision.to_numpy()[:, None, :, None, None, shocks] ** -0.5
            return (found[:, :, None] * (sd / sd[:, :, :1])).reshape(len(sd), -1, *found.shape[2:])

        return self._rescaled(self._responses(horizon, shock, respond, "girf"), impact, cumulative)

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
        held = self.draws.equation.isin(equations_named(equations, pd.Index(spec.switching)))

        def other(draws: xr.Dataset) -> xr.Dataset:
            names = [name for name in _BY_REGIME["coefficient"] if name in draws]
            kept = self._supported(draws)[names].sel(coefficient_regime=regime, drop=True)
            return draws.assign(draws[names].where(~held, kept))

        return self._counterfactual(other, start)

    def log_marginal_likelihood(self, method: str = "bridge") -> MarginalLikelihood:
        r"""The log marginal likelihood's `value` and numerical `error`.

        It takes the first `lags` rows as given. `method` is `"bridge"` sampling, Sims, Waggoner and
        Zha's `"truncated"` estimator, or the modified `"harmonic"` mean. The first is the most
        precise. All three measure the modes that the chains have visited, and compare models only
        on the same dates. Gaps are integrated out, and dates that are set aside do not count.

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
            paths = [*map(self._flat, PATHS)]
            coordinates = Coordinates(self._system, self._parameters(), paths, *self._gaps())
            return log_marginal_likelihood(coordinates.draws, coordinates.log_kernel, method, rng)

    @cached_property
    def _system(self) -> System:
        sizes = self.draws.sizes
        return System(
            Specification(
                self._var_data.table,
                sizes["lag"],
                self._observed.pattern.to_pandas().astype(bool),
                self._settings["switching"],
                sizes["coefficient_regime"],
                sizes["variance_regime"],
                MarkovSwitchingPrior._saved(self._settings["prior"]),
                self._terms(),
            )
        )

    def _gaps(self) -> tuple[Unknowns, Floats]:
        """Those that are drawn, and by draw their distances from the first guess."""
        unknowns, _, numbers = self._var_data.unknowns(self._system.basis)
        if "gaps" not in self.draws:
            return unknowns, np.zeros((self.draws.log_likelihood.size, 0))
        return unknowns, (self._flat("gaps") - self._var_data.guess)[:, numbers >= 0]

    def _dates_by_regime(self, draws: xr.Dataset, kind: str) -> xr.DataArray:
        path = draws[f"{kind}_path"].isel(date=self._has_a_say())
        return (path == draws[f"{kind}_regime"]).sum("date")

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
            kind: (self._dates_by_regime(self.draws, kind) < least).mean(["chain", "draw"])
            for kind, least in self._least_dates.items()
        }

    def _supported(self, draws: xr.Dataset) -> xr.Dataset:
        """An empty regime takes the parameters of each draw's most frequent one."""
        for kind, least in self._least_dates.items():
            if not self._shares_empty[kind].any():
                continue
            dates, dim = self._dates_by_regime(draws, kind), f"{kind}_regime"
            own = draws[[name for name in _BY_REGIME[kind] if name in draws]]
            usual = own.isel({dim: dates.argmax(dim)}).drop_vars(dim)
            supported = (dates >= least) & (self._shares_empty[kind] <= _MOSTLY)
            draws = draws.assign(own.where(supported, usual))
        return draws

    def _shock_names(self) -> list[str]:
        return list(self.draws.get_index("equation"))

    def _regime_labels(self) -> dict[str, Any]:
        sizes = [self.draws.sizes[f"{kind}_regime"] for kind in _BY_REGIME]
        first, second = 1 + np.indices(sizes).reshape(2, -1)
        pairs = np.arange(1, len(first) + 1)
        return {"regime": pairs, "coefficient_regime": first, "variance_regime": second}

    def _equations(self, draws: xr.Dataset) -> tuple[Floats, Floats]:
        inverse, count = (
            np.linalg.inv(draws.contemporaneous.to_numpy()),
            draws.sizes["variance_regime"],
        )
        impact = inverse[:, :, None] * draws.precision.to_numpy()[:, None, :, None] ** -0.5
        rows = (inverse @ joined_rows(draws)).repeat(count, axis=1)
        return rows, impact.reshape(len(impact), -1, *impact.shape[-2:])

    def _history(self, draws: xr.Dataset) -> tuple[Integers, float]:
        first, second = (draws[name].to_numpy().astype(np.int64) - 1 for name in PATHS)
        return first * draws.sizes["variance_regime"] + second, 1.0

    def _future(self, rng: Generator, draws: xr.Dataset, origin: int, regime: int | None) -> Future:
        first, second = (_transitions(draws[f"{kind}_staying"]) for kind in _BY_REGIME)
        pairs = first[:, :, None, :, None] * second[:, None, :, None]  # Kronecker products
        transition = pairs.reshape(len(pairs), first.shape[1] * second.shape[1], -1)
        rows, impact = self._equations(draws)
        return SwitchingFuture(
            rows if first.shape[1] > 1 else rows[:, :1].copy(),
            impact,
            transition if regime is None else staying_in(regime, transition),
            self._history(draws)[0][:, origin],
        )


def _transitions(staying: xr.DataArray) -> Floats:
    return np.array([adjacent_transition(one.copy()) for one in staying.to_numpy()])
