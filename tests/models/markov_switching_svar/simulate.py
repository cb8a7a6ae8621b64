"""Data from the Markov-switching SVAR's own parameters."""

from collections.abc import Mapping

import numpy as np
from numpy.random import Generator

from monpol.analysis.reduced_form import joined_rows, split_rows
from monpol.kernels.jit import Floats
from tests.models.recursion import run_forward


def simulate(
    rng: Generator,
    parameters: Mapping[str, np.ndarray],
    initial: Floats,
    terms: Floats | None = None,
) -> Floats:
    """The data, `initial` rows first. `parameters` are one draw, named as a posterior's are.

    `terms` are the exogenous regressors after those rows.
    """
    precision = parameters["precision"][parameters["variance_path"] - 1]
    residuals = rng.standard_normal(precision.shape) / np.sqrt(precision)
    path = parameters["coefficient_path"] - 1
    inverse = np.linalg.inv(parameters["contemporaneous"])[path]
    intercept, lags, on_terms = split_rows(inverse @ joined_rows(parameters)[path], len(initial))
    known = intercept if terms is None else intercept + np.matvec(on_terms, terms)
    return run_forward(lags, known + np.matvec(inverse, residuals), initial)
