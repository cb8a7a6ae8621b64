"""The posterior of the bounded trend."""

import numpy as np
import pandas as pd
import xarray as xr
from numpy.random import Generator

from monpol.kernels.jit import Floats
from monpol.models.posterior import Posterior


class BoundedTrendPosterior(Posterior):
    """What `BoundedTrend.sample` returns.

    Its `draws` have `trend`, `persistence` and `error_sd` from the second date on, and the
    `step_variance` of each random walk's innovations.
    """

    _model = "BoundedTrend"

    def _outcomes(self) -> pd.DataFrame:
        """From the trend's first date, since the gap before it is not kept."""
        return self._table("inflation").to_frame("inflation").iloc[1:]

    def _replications(self, rng: Generator, draws: xr.Dataset) -> Floats:
        trend, persistence = draws.trend.to_numpy(), draws.persistence.to_numpy()
        gaps = draws.error_sd.to_numpy() * rng.standard_normal(trend.shape)
        gaps[:, 0] = self._observed["inflation"].to_numpy()[1] - trend[:, 0]
        for t in range(1, trend.shape[1]):
            gaps[:, t] += persistence[:, t] * gaps[:, t - 1]
        return np.expand_dims(trend + gaps, -1)
