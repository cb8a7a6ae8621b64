"""The bounded trend of Chan, Koop and Potter (2013)."""

from dataclasses import asdict
from typing import Self

import numpy as np
import pandas as pd
import xarray as xr
from numpy.random import Generator

from monpol.data.checks import check_table
from monpol.kernels.volatility import WalkPrior
from monpol.models.chains import Schedule
from monpol.models.model import Model
from monpol.models.posterior import date_labels
from monpol.models.sampler import Arrays, Sampler
from .kernels import gibbs
from .posterior import BoundedTrendPosterior
from .prior import BoundedTrendPrior


class BoundedTrend(Model[BoundedTrendPosterior]):
    r"""Inflation around a trend that stays within bounds, as a central bank's target does.

    $$π_t - τ_t = ρ_t (π_{t-1} - τ_{t-1}) + \exp(h_t / 2) \, ε_t$$

    This is the model of {cite:t}`chan2013`. $τ$, $ρ$ and $h$ are random walks. The innovations of
    the first two are truncated, so that $τ$ stays between the prior's floor and ceiling, and $ρ$
    between zero and one.

    - `inflation`: a Series without gaps. Its first value is taken as given.
    - `prior`: a `BoundedTrendPrior`. By default the series' units and level do not matter.

    >>> import monpol
    >>> prices = monpol.us_series("quarterly").GDPDEF["1970":"2007"]
    >>> inflation = 400 * prices.pct_change().dropna()
    >>> model = monpol.BoundedTrend(inflation, prior=monpol.BoundedTrendPrior.paper())
    >>> trend = model.sample(100, burn=200, thin=1, seed=1).draws.trend
    >>> 0 < trend.min().item() < trend.max().item() < 5
    True
    """

    _DRAWS, _THIN = 2000, 10

    def __init__(self, inflation: pd.Series, *, prior: BoundedTrendPrior | None = None) -> None:
        if not isinstance(inflation, pd.Series) or len(inflation) < 3:
            raise ValueError("Give inflation as a pandas Series of three or more values.")
        self._inflation = check_table(inflation.to_frame("inflation")).inflation
        self._prior = BoundedTrendPrior._given(prior)._adapted(self._inflation)
        given = asdict(self._prior)
        self._floor = floor = given["floor"]  # The sampler measures from there.
        (mean, variance), (shape, scale) = given["first_trend"], given["trend_steps"]
        self._problem = gibbs.Problem(
            self._inflation.to_numpy() - floor,
            gibbs.BoundedWalk(given["ceiling"] - floor, variance, shape, scale, mean - floor),
            gibbs.BoundedWalk(1.0, 1.0, *given["persistence_steps"]),
            WalkPrior(*given["first_log_variance"], *given["volatility_steps"]),
        )
        self._sampler = Sampler(self._problem, gibbs.steps())

    def sample(
        self,
        draws: int | None = None,
        burn: int = 2000,
        thin: int | None = None,
        chains: int = 2,
        seed: int | None = None,
    ) -> BoundedTrendPosterior:
        """Run `chains` independent chains of the Gibbs sampler, and return the posterior.

        Each chain discards `burn` iterations, and then keeps every `thin`-th until it has `draws`.
        By default `draws` is 2,000 and `thin` is 10. If you give neither, `thin` is doubled until
        the chains converge, at most five times.
        The same `seed` gives the same draws. A `ConvergenceWarning` is issued if R-hat is too high
        or the effective sample size too small.

        >>> import monpol
        >>> prices = monpol.us_series("quarterly").GDPDEF["1970":"2007"]
        >>> model = monpol.BoundedTrend(400 * prices.pct_change().dropna())
        >>> model.sample(100, burn=200, thin=1, seed=1).draws.trend.dims
        ('chain', 'draw', 'date')
        """
        return self._sample(draws, burn, thin, chains, seed)

    @classmethod
    def _of(cls, posterior: BoundedTrendPosterior) -> Self:
        prior = BoundedTrendPrior._saved(posterior._settings["prior"])
        return cls(posterior._table("inflation"), prior=prior)

    def _first_state(self, rng: Generator) -> gibbs.State:
        dates, ceiling = len(self._inflation), self._problem.trend.ceiling
        return gibbs.State(
            np.full(dates, rng.uniform(0.1 * ceiling, 0.9 * ceiling)),
            np.full(dates - 1, rng.uniform(0.1, 0.9)),
            np.full(dates - 1, rng.normal(self._problem.volatility.first_mean)),
            np.array([walk.step_scale / walk.step_shape for walk in self._problem[1:]]),
        )

    def _label(self, kept: Arrays, schedule: Schedule) -> BoundedTrendPosterior:
        arrays = {
            "trend": (["date"], kept["trend"][..., 1:] + self._floor),
            "persistence": (["date"], kept["persistence"]),
            "error_sd": (["date"], np.exp(kept["log_variance"] / 2)),
            "step_variance": (["walk"], kept["steps"]),
        }
        dates, frequency = date_labels(self._inflation.index)
        coords = {"date": dates[1:], "walk": list(gibbs.Problem._fields[1:])}
        observed = xr.Dataset({"inflation": ("date", self._inflation.to_numpy())}, {"date": dates})
        return BoundedTrendPosterior._of_run(
            arrays, coords, observed, schedule, self._prior, frequency=frequency
        )
