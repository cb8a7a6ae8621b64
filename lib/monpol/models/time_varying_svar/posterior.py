"""The posterior of the TVP-SVAR."""

from collections.abc import Mapping, Sequence
from functools import cached_property, partial
from typing import Any

import numpy as np
import pandas as pd
import xarray as xr
from numpy.random import Generator

from monpol.analysis import convergence
from monpol.analysis.futures import Future
from monpol.analysis.responses import checked_horizon, impulse_responses, responses_along_path
from monpol.kernels.jit import Floats
from monpol.models.patterns import equations_named
from monpol.models.posterior import Names
from monpol.models.reduced_form import ReducedForm, joined_rows
from monpol.models.var_posterior import VARPosterior, variance_shares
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

    An `equation` is one of the reduced form, and has its variable's name. A `shock` has the name of
    its structural equation. A `parameter` has its name in the `LinearForm`, or under a mask one
    such as `"policy: inflation"`.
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
        last = self.draws.sizes["date"] - 1
        positions = [0, last // 2, last] if dates is None else self._positions(dates)
        then = self.draws.isel(date=list(dict.fromkeys(positions)))
        inverse = np.linalg.inv(self._structure().at(then.structure.to_numpy()))
        sizes = then.shock_sd.expand_dims(response=then["variable"].to_numpy(), axis=-2)
        first = (sizes * inverse).sel(shock=equations_named(shock, then.get_index("shock")))
        if not along_path:
            return self._rescaled(
                impulse_responses(then.coefficients, first, horizon), impact, cumulative
            )
        ahead = np.arange(checked_horizon(horizon, then.coefficients.size) + 1)
        by_date = []
        for i, position in enumerate(dict.fromkeys(positions)):
            later = self.draws.coefficients.isel(date=np.minimum(position + ahead, last))
            matrices = later.drop_vars("date").rename(date="horizon")
            by_date.append(responses_along_path(matrices, first.isel(date=i)))
        responses = xr.concat(by_date, then.date).transpose("chain", "draw", "date", ...)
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
        return variance_shares(partial(self.irf, dates=dates), self._shock_names(), horizons)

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

        For the `coefficients` that is the share of paths that were not explosive. The steps for the
        `contemporaneous` and the `unmixing` matrix are exact, and have the rate 1, unless the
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

    def _explained(self, by_date: Any) -> Any:
        return super()._explained(by_date)[self._settings["training"] :]

    def _reduced_form(self, draws: xr.Dataset) -> ReducedForm:
        weights, sd = self._structure().at(draws.structure.to_numpy()), draws.shock_sd.to_numpy()
        return ReducedForm(
            joined_rows(draws), weights, np.tile(np.arange(sd.shape[1]), (len(sd), 1)), sd
        )

    def _future(self, rng: Generator, draws: xr.Dataset, origin: int, regime: int | None) -> Future:
        return DriftingFuture.after(rng, draws, origin, self._structure(), *self._problem)

    @cached_property
    def _problem(self) -> tuple[Problem, Floats]:
        lags, prior = self.draws.sizes["lag"], TimeVaryingPrior._saved(self._settings["prior"])
        training, terms = self._settings["training"], self._terms().to_numpy()
        return make_problem(self._data(), lags, training, self._structure(), prior, terms)

    def _structure(self) -> Structure:
        return Structure.from_lists(**self._settings["structure"])

    def _positions(self, dates: Any) -> list[int]:
        if isinstance(dates, xr.DataArray):
            dates = np.ravel(dates)
        given = list(dates) if np.iterable(dates) and not isinstance(dates, str) else [dates]
        if not given:
            raise ValueError("`dates` is empty. Give at least one date of the sample.")
        try:
            return [self._position(date) for date in given]
        except ValueError as error:
            raise ValueError(f"{error} It begins after the training sample.") from None
