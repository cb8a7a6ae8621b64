"""The posterior of the TVP-SVAR."""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd
import xarray as xr
from numpy.random import Generator

from monpol.analysis import convergence
from monpol.analysis.futures import Future
from monpol.analysis.reduced_form import joined_rows
from monpol.kernels.jit import Floats, Integers
from monpol.models.patterns import equations_named
from monpol.models.posterior import Names
from monpol.models.var_posterior import VARPosterior
from .future import DriftingFuture
from .kernels.state import Problem
from .linear_form import Structure
from .prior import TimeVaryingPrior
from .problem import make_problem


class TimeVaryingPosterior(VARPosterior):
    r"""What `TimeVaryingSVAR.sample` returns. Besides chain and draw, its `draws` have:

    | name | dimensions | the paper's |
    |---|---|---|
    | `intercept` | date, equation | $B_{0,t}$ |
    | `coefficients` | date, lag, equation, variable | $B_{1,t}$ to $B_{p,t}$ |
    | `exogenous`, if there are such regressors | date, equation, term | |
    | `structure` | date, parameter | $α_t$, and then $\tilde c_t$ |
    | `shock_sd` | date, shock | $σ_t$ |
    | `intercept_step_sd`, `coefficient_step_sd` | all but date | $\sqrt{Q_{ii}}$ |
    | `exogenous_step_sd`, with such regressors | equation, term | $\sqrt{Q_{ii}}$ |
    | `structure_step_sd` | parameter | $\sqrt{S_{ii}}$ |
    | `volatility_step_sd` | shock | $\sqrt{W_i}$ |
    | `coefficient_drift` and the other scales of the prior, where it estimates them | | $k^2$ |

    Under the horseshoe prior, `coefficient_drift` has the dimension shock: one for each structural
    equation. An `equation` is one of the reduced form, and has its variable's name. A `shock` has
    the name of its structural equation. A `parameter` has its name in the `LinearForm`, or under a
    mask one such as `"policy: inflation"`.
    """

    _model = "TimeVaryingSVAR"

    def irf(
        self,
        horizon: int = 48,
        shock: Names = None,
        dates: Any = None,
        *,
        along_path: bool = False,
        impact: Mapping[str, float] | None = None,
        cumulative: Names = None,
    ) -> xr.DataArray:
        """Impulse responses to a shock of one standard deviation, for several dates of impact.

        The dimensions are chain, draw, date, horizon, response and shock. `dates` are those of the
        impact: one or several, and by default the sample's first, middle and last. A year stands
        for its first date in the sample. The lag coefficients are held at that date's. With
        `along_path` they follow their estimated path, as in the paper's (20), and past the sample's
        end they stay at its last. An `impact` such as `{"rate": 0.25}` gives the shock the size
        that moves this variable by that much on impact. The responses of the variables in
        `cumulative` are cumulated.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.TimeVaryingSVAR(data, lags=2, training=60)
        >>> posterior = model.sample(50, burn=100, thin=1, seed=1)
        >>> responses = posterior.irf(24, "FEDFUNDS", dates=["1981-01", "1994-01"])
        >>> responses.date.dt.year.values.tolist()
        [1981, 1994]
        """
        positions, last = self._positions(dates), self.draws.sizes["date"] - 1

        def follow(some: xr.Dataset, shocks: Integers, horizon: int) -> Floats:
            path, found = self.draws.sel(chain=some.chain, draw=some.draw), []
            for first in positions:
                form = self._reduced_form(path.isel(date=slice(first, first + horizon + 1)))
                later = np.minimum(np.arange(horizon + 1), last - first)
                form = form._replace(regimes=np.tile(later, (len(form.rows), 1)))
                found.append(form.responses(some.sizes["lag"], shocks))
            return np.stack(found, axis=1)

        responses = self._at(positions)._responses(horizon, shock, follow if along_path else None)
        return self._rescaled(responses, impact, cumulative)

    def variance_decomposition(
        self, horizons: Sequence[int] = (0, 4, 20), dates: Any = None
    ) -> xr.DataArray:
        """Each shock's share of the forecast error variance, with parameters held at `dates`.

        The dimensions are those of `irf`. Horizon 0 is the error of a forecast one period ahead.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.TimeVaryingSVAR(data, lags=2, training=60)
        >>> posterior = model.sample(50, burn=100, thin=1, seed=1)
        >>> shares = posterior.variance_decomposition([12], dates="1981-01")
        >>> round(shares.sum("shock").mean().item(), 6)
        1.0
        """
        return VARPosterior.variance_decomposition(self._at_dates(dates), horizons)

    def volatility(self) -> xr.DataArray:
        """The shocks' standard deviations, by chain, draw, date and shock.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.TimeVaryingSVAR(data, lags=2, training=60)
        >>> posterior = model.sample(50, burn=100, thin=1, seed=1)
        >>> sd = posterior.volatility().sel(shock="FEDFUNDS")
        >>> sd.sel(date="1980").mean().item() > sd.sel(date="1993").mean().item()
        True
        """
        return self.draws.shock_sd.rename("volatility")

    def shock_weights(self, shock: Names = None) -> xr.DataArray:
        """The weights that turn the variables' forecast errors into each shock.

        They are the rows of $C_t^{-1} A_t$. The dimensions are chain, draw, date, shock and
        variable.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.TimeVaryingSVAR(data, lags=2, training=60)
        >>> posterior = model.sample(50, burn=100, thin=1, seed=1)
        >>> weights = posterior.shock_weights("FEDFUNDS")
        >>> weights.sel(variable="FEDFUNDS").mean().item()
        1.0
        """
        structure, shocks = self._structure(), self.draws.get_index("shock")
        rows = shocks.get_indexer(equations_named(shock, shocks))
        weights = self.draws.shock_sd.isel(shock=rows)
        weights = weights.expand_dims(variable=self.draws["variable"].to_numpy(), axis=-1).copy()
        values = self.draws.structure.to_numpy()
        for one in np.ndindex(values.shape[:2]):  # All of every matrix would take much memory.
            weights.values[one] = structure.at(values[one])[:, rows]
        return weights.rename("weight")

    def acceptance_rates(self) -> pd.DataFrame:
        """By chain, the acceptance rate of each path's step after the burn-in.

        For the `coefficients` that is the share of proposals that were not explosive. The steps for
        the `contemporaneous` and the `unmixing` matrix are exact, and have the rate 1, unless the
        matrix's determinant depends on its parameters, or the prior restricts their signs.

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.TimeVaryingSVAR(data, lags=2, training=60)
        >>> posterior = model.sample(50, burn=100, thin=1, seed=1)
        >>> posterior.acceptance_rates()["contemporaneous"].tolist()
        [1.0, 1.0]
        """
        return pd.DataFrame(self._settings["acceptance"]).rename_axis("chain")

    def inefficiency_factors(self, *, all_dates: bool = False) -> pd.Series:
        r"""For each parameter, how many of the kept draws are worth one independent draw.

        A path appears at five dates, unless `all_dates` is set. Chains that disagree raise it.

        With $r_k$ the draws' autocorrelation at lag $k$, the factor is

        $$1 + 2 \sum_{k=1}^∞ r_k$$

        >>> import monpol
        >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
        >>> model = monpol.TimeVaryingSVAR(data, lags=2, training=60)
        >>> posterior = model.sample(50, burn=100, thin=1, seed=1)
        >>> slowest = posterior.inefficiency_factors().nlargest(3)
        >>> print(slowest.min() > 1)
        True
        """
        draws = self.draws if all_dates else convergence.at_a_few_dates(self.draws)
        return convergence.inefficiency_factors(draws)

    def _settings_with(self, later: Self) -> dict[str, Any]:
        before = self.acceptance_rates().loc[self.draws.chain].reset_index(drop=True)
        share = later.draws.sizes["draw"] / (self.draws.sizes["draw"] + later.draws.sizes["draw"])
        rates = (1 - share) * before + share * later.acceptance_rates()
        return super()._settings_with(later) | {"acceptance": rates.to_dict("list")}

    def _explained(self, by_date: Any) -> Any:
        return super()._explained(by_date)[self._settings["training"] :]

    def _regime_labels(self) -> dict[str, Any]:
        return {"date": self.draws.get_index("date")}

    def _equations(self, draws: xr.Dataset) -> tuple[Floats, Floats]:
        inverse = np.linalg.inv(self._structure().at(draws.structure.to_numpy()))
        return joined_rows(draws), inverse * draws.shock_sd.to_numpy()[..., None, :]

    def _history(self, draws: xr.Dataset) -> tuple[Integers, float]:
        return np.tile(np.arange(draws.sizes["date"]), (draws.sizes["draw"], 1)), 1.0

    def _future(self, rng: Generator, draws: xr.Dataset, origin: int, regime: int | None) -> Future:
        return DriftingFuture.after(rng, draws, origin, self._structure(), *self._problem)

    @cached_property
    def _problem(self) -> tuple[Problem, Floats]:
        lags, prior = self.draws.sizes["lag"], TimeVaryingPrior._saved(self._settings["prior"])
        training, terms = self._settings["training"], self._terms().to_numpy()
        return make_problem(self._var_data.table, lags, training, self._structure(), prior, terms)

    def _structure(self) -> Structure:
        return Structure.from_lists(**self._settings["structure"])

    def _at_dates(self, dates: Any) -> Self:
        return self._at(self._positions(dates))

    def _at(self, positions: list[int]) -> Self:
        """With only these dates in its draws."""
        return type(self)(self.draws.isel(date=positions), self._observed, self._settings)

    def _positions(self, dates: Any) -> list[int]:
        """Each once. By default those of the first, the middle and the last date."""
        if dates is None:
            last = self.draws.sizes["date"] - 1
            return sorted({0, last // 2, last})
        if isinstance(dates, xr.DataArray):
            dates = np.ravel(dates)
        given = list(dates) if np.iterable(dates) and not isinstance(dates, str) else [dates]
        if not given:
            raise ValueError("`dates` is empty. Give at least one date of the sample.")
        try:
            return list(dict.fromkeys(map(self._position, given)))
        except ValueError as error:
            raise ValueError(f"{error} It begins after the training sample.") from None
