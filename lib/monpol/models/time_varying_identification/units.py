"""The units that the TVI-SVAR's prior is stated in, and the way back to the data's."""

import numpy as np
import pandas as pd

from monpol.kernels.jit import Floats
from monpol.models.prior import by_variable
from monpol.models.regressors import complete, rows_of
from .prior import TimeVaryingIdentificationPrior


class Units:
    """`values` and `terms` are the data and the exogenous regressors in the prior's units."""

    def __init__(
        self, prior: TimeVaryingIdentificationPrior, data: pd.DataFrame, terms: pd.DataFrame
    ) -> None:
        lags, given = len(data) - len(terms), terms.to_numpy(float)
        self.scales = by_variable("scales", prior.scales, data.columns)
        self.offsets = by_variable("offset", prior.offset, data.columns)
        self._means, term_means = (
            prior.centred * x.mean(axis=0) for x in (complete(data.to_numpy()), given)
        )
        term_scales = given.std(axis=0) if prior.centred else np.ones(given.shape[1])
        self.values = (data.to_numpy() - self._means) / self.scales
        self.terms = (given - term_means) / term_scales
        # What a unit of the prior's takes up in the data's, for a log density.
        self.log_volume = len(complete(rows_of(self.values, lags))) * np.log(self.scales).sum()
        self._regressor_means = np.r_[0, np.tile(self._means, lags), term_means]
        self.of_a_row = np.r_[1, np.tile(self.scales, lags), term_scales, self.scales]
        self._ratios = self.scales[:, None] / self.of_a_row[: -len(self.scales)]

    def rows_for_data(self, rows: Floats) -> Floats:
        """The reduced form's coefficients, by equation and regressor."""
        rows = rows * self._ratios
        rows[..., 0] += self._means - rows @ self._regressor_means
        return rows

    def rows_for_prior(self, rows: Floats) -> Floats:
        rows = rows.copy()
        rows[..., 0] -= self._means - rows @ self._regressor_means
        return rows / self._ratios
