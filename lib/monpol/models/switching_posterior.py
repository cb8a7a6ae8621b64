"""The posterior of the Markov-switching SVAR."""

from collections.abc import Sequence
from dataclasses import asdict
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from threadpoolctl import threadpool_limits

from monpol.analysis.marginal_likelihood import MarginalLikelihood, log_marginal_likelihood
from monpol.analysis.responses import generalised_responses, impulse_responses
from monpol.data.checks import one_of, whole_number
from monpol.kernels.regimes import adjacent_transition
from monpol.kernels.switching_density import Parameters, mean_probabilities
from monpol.models.chains import Arrays, Schedule
from monpol.models.patterns import equations_named
from monpol.models.posterior import Names, Posterior, date_labels
from monpol.models.regressors import lagged
from monpol.models.switching_evidence import Coordinates
from monpol.models.switching_order import put_in_order
from monpol.models.switching_prior import MarkovSwitchingPrior
from monpol.models.switching_simulation import solve
from monpol.models.switching_system import Specification, System

CHAINS = ("coefficients", "variances")

_DIMENSIONS = {
    "contemporaneous": ["coefficient_regime", "equation", "variable"],
    "coefficients": ["coefficient_regime", "lag", "equation", "variable"],
    "intercept": ["coefficient_regime", "equation"],
    "precision": ["variance_regime", "equation"],
    "coefficient_staying": ["coefficient_regime"],
    "variance_staying": ["variance_regime"],
    "coefficient_path": ["date"],
    "variance_path": ["date"],
    "anchor": [],
    "log_likelihood": [],
    "log_prior": [],
}
_STRUCTURE = ("contemporaneous", "coefficients", "intercept")
_PATHS = ("coefficient_path", "variance_path")
_DRAWS_AT_ONCE = 1000


class MarkovSwitchingPosterior(Posterior):
    """What `MarkovSwitchingSVAR.sample` returns. Besides chain and draw, its `draws` have:

    | name | dimensions | the paper's |
    |---|---|---|
    | `contemporaneous` | coefficient_regime, equation, variable | `A_0'` |
    | `coefficients` | coefficient_regime, lag, equation, variable | the lags in `A_+'` |
    | `intercept` | coefficient_regime, equation | the constant in `A_+'` |
    | `precision` | variance_regime, equation | `ξ²` |
    | `coefficient_staying`, `variance_staying` | that chain's regime | `q_ii` |
    | `coefficient_path`, `variance_path` | date | `s_t` |
    | `log_likelihood`, `log_prior` | | (A.2); the prior, with signs normalised |
    | `anchor` | | the variance regime in which the prior fixed `ξ` at 1 |

    All draws have the same signs and labels. In a typical one, the first variance regime is calmer
    than the last, the first coefficient regime comes earlier in the sample than the last, and an
    equation has a positive coefficient on its own variable. The first variance regime has `ξ = 1`.
    """

    _model = "MarkovSwitchingSVAR"
    _watched = (
        "log_likelihood",
        "contemporaneous",
        "precision",
        "coefficient_staying",
        "variance_staying",
    )
    _advice = "If their `log_likelihood` differs, they are in different modes: raise `search`."

    def regime_probabilities(self, chain: str = "variances", smoothed: bool = True) -> pd.DataFrame:
        """By date and regime, for the chain of `"variances"` or of `"coefficients"`.

        With `smoothed=False` the filter sees only the data up to each date. The parameters that it
        uses have seen all of it.
        """
        other = 2 - CHAINS.index(one_of("chain", chain, CHAINS))
        joint = mean_probabilities(self._system.problem, self._parameters(), bool(smoothed))
        table = joint.reshape(len(joint), self.draws.sizes["coefficient_regime"], -1).sum(other)
        regimes = pd.RangeIndex(1, table.shape[1] + 1, name="regime")
        return pd.DataFrame(table, self._dates(), regimes)

    def irf(self, horizon: int = 48, shock: Names = None) -> xr.DataArray:
        """Responses to one standard deviation, with the regime held fixed for ever.

        The dimensions are chain, draw, regime, horizon, response and shock. A `regime` is a pair,
        which the coordinates `coefficient_regime` and `variance_regime` spell out.
        """
        lag_matrices, impact = self._reduced_form(shock)
        return self._by_pair(impulse_responses(lag_matrices, impact, horizon))

    def girf(self, horizon: int = 48, shock: Names = None) -> xr.DataArray:
        """As `irf`, but only the regime at impact is known: (E.5), computed exactly."""
        lag_matrices, impact = self._reduced_form(shock)
        transition = xr.apply_ufunc(
            np.vectorize(adjacent_transition, signature="(k)->(k,k)"),
            self.draws.coefficient_staying.rename(coefficient_regime="regime").copy(),
            input_core_dims=[["regime"]],
            output_core_dims=[["regime", "next"]],
        )
        return self._by_pair(generalised_responses(lag_matrices, impact, transition, horizon))

    def variance_decomposition(self, horizons: Sequence[int] = (0, 4, 20)) -> xr.DataArray:
        """Each shock's share of the forecast error's variance, with the regime held fixed.

        The dimensions are those of `irf`. Horizon 0 is the error of a forecast one period ahead.
        """
        wanted = [whole_number("A horizon", one, least=0) for one in np.ravel(horizons).tolist()]
        if not wanted:
            raise ValueError("Give at least one horizon.")
        parts = [
            (self.irf(max(wanted), name) ** 2).cumsum("horizon").isel(horizon=wanted)
            for name in self.draws.equation.to_numpy()
        ]
        variances = xr.concat(parts, "shock", coords="minimal").assign_coords(horizon=wanted)
        return (variances / variances.sum("shock")).rename("variance_share")

    def counterfactual(
        self, regime: int = 1, equations: Names = None, start: Any = None
    ) -> xr.DataArray:
        """The data, had these equations kept one coefficient regime from the date `start` on.

        By default that is all switching equations, over the whole sample. Each draw keeps its own
        shocks, and its own regimes in the other equations. The dimensions are chain, draw, date and
        variable.
        """
        spec = self._system.spec
        if spec.coefficient_regimes == 1:
            raise ValueError("No coefficient switches, so there is no other rule to keep.")
        if whole_number("regime", regime, least=1) > spec.coefficient_regimes:
            raise ValueError(f"There are only {spec.coefficient_regimes} coefficient regimes.")
        names = equations_named(equations, pd.Index(spec.switching))
        held, first = spec.pattern.index.isin(names), self._position(start)
        arrays = [self._flat(name) for name in (*_STRUCTURE, "coefficient_path")]
        parts = [
            _replay(spec, regime - 1, held, first, *(one[i : i + _DRAWS_AT_ONCE] for one in arrays))
            for i in range(0, len(arrays[0]), _DRAWS_AT_ONCE)
        ]
        coords = {name: self.draws[name] for name in ("chain", "draw", "date", "variable")}
        paths = np.concat(parts).reshape([len(labels) for labels in coords.values()])
        if not np.isfinite(paths).all():
            raise FloatingPointError("The counterfactual explodes and overflows: start it later.")
        return xr.DataArray(paths, coords, list(coords), name="counterfactual")

    def log_marginal_likelihood(self, method: str = "bridge") -> MarginalLikelihood:
        """A `value` and its numerical `error`, given the data's first `lags` rows.

        `method` is `"bridge"` sampling, Sims, Waggoner and Zha's `"truncated"` estimator, or the
        modified `"harmonic"` mean. The first is the most precise. All three measure the modes that
        the chains have visited, and compare models only on the same dates.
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
        arrays["anchor"] = put_in_order(system, parameters, [arrays[name] for name in _PATHS])
        arrays |= dict(zip(_STRUCTURE, system.structural(arrays["rows"]), strict=True))
        arrays["log_prior"] += system.log_volume
        for name, array in arrays.items():
            arrays[name] = array.reshape(schedule.chains, -1, *array.shape[1:])
        dates, frequency = date_labels(spec.data.index)
        names = {"equation": list(spec.pattern.index), "variable": list(spec.data.columns)}
        coords = {
            "chain": np.arange(schedule.chains),
            "draw": np.arange(schedule.draws),
            "coefficient_regime": np.arange(1, spec.coefficient_regimes + 1),
            "variance_regime": np.arange(1, spec.variance_regimes + 1),
            "lag": np.arange(1, spec.lags + 1),
            "date": dates[spec.lags :],
            **names,
        }
        draws = {
            name: (["chain", "draw", *dims], arrays[name]) for name, dims in _DIMENSIONS.items()
        }
        observed = {
            "data": (["date", "variable"], spec.data.to_numpy()),
            "pattern": (["equation", "variable"], spec.pattern.to_numpy(np.int8)),
        }
        settings = {
            "switching": spec.switching,
            "frequency": frequency,
            "prior": asdict(spec.prior),
            "schedule": asdict(schedule),
        }
        return cls(
            xr.Dataset(draws, coords), xr.Dataset(observed, {"date": dates, **names}), settings
        )

    @cached_property
    def _system(self) -> System:
        sizes = self.draws.sizes
        return System(
            Specification(
                self._observed["data"].to_pandas(),
                sizes["lag"],
                self._observed.pattern.to_pandas().astype(bool),
                self._settings["switching"],
                sizes["coefficient_regime"],
                sizes["variance_regime"],
                MarkovSwitchingPrior(**self._settings["prior"]),
            )
        )

    def _flat(self, name: str) -> np.ndarray:
        """Chain after chain."""
        array = self.draws[name].to_numpy()
        return np.require(array.reshape(-1, *array.shape[2:]), requirements=["C", "W"])

    def _parameters(self) -> Parameters:
        rows = self._system.rows(*map(self._flat, _STRUCTURE))
        return Parameters(rows, *map(self._flat, Parameters._fields[1:]))

    def _reduced_form(self, shock: Names) -> tuple[xr.DataArray, xr.DataArray]:
        """The lag matrices, and the impact of a residual of size one, by coefficient regime."""
        draws = self.draws.rename(coefficient_regime="regime")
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
        precision = self.draws.precision.sel(equation=responses.shock.to_numpy()).to_numpy()
        paired = responses.isel(regime=pairs[0])
        paired /= np.sqrt(precision[:, :, pairs[1], None, None])
        return paired.assign_coords(
            regime=np.arange(1, pairs.shape[1] + 1),
            coefficient_regime=("regime", pairs[0] + 1),
            variance_regime=("regime", pairs[1] + 1),
        )


def _replay(
    spec: Specification, regime: int, held: np.ndarray, first: int, *draws: np.ndarray
) -> np.ndarray:
    """Recover each draw's residuals, and feed them to a system whose `held` rows never switch."""
    contemporaneous, coefficients, intercept, path = draws
    values, lags, regimes = spec.data.to_numpy(), spec.lags, path[:, first:] - 1
    on_lags = coefficients.swapaxes(-3, -2).reshape(*intercept.shape, -1)
    rows = np.concat([-intercept[..., None], -on_lags, contemporaneous], axis=-1)
    data = np.hstack([lagged(values, lags), values[lags:]])[first:]
    by_regime = data @ rows.mT
    residuals = np.take_along_axis(by_regime, regimes[:, None, :, None], axis=1)[:, 0]
    paths = solve(
        np.where(held[:, None], contemporaneous[:, [regime]], contemporaneous),
        np.where(held[:, None], coefficients[:, [regime]], coefficients),
        np.where(held, intercept[:, [regime]], intercept),
        regimes,
        residuals,
        values[first : first + lags],
    )
    before = np.broadcast_to(values[:first], (len(paths), first, len(held)))
    return np.concat([before, paths], axis=1)[:, lags:]
