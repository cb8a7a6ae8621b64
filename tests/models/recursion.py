"""A VAR's recursion in plain numpy, so that simulated data owe nothing to the library's."""

import numpy as np


def run_forward(lag_matrices, innovations, initial):
    """The `initial` rows, and a row for each innovation. The matrices may differ by date."""
    by_date = np.broadcast_to(lag_matrices, (len(innovations), *np.shape(lag_matrices)[-3:]))
    values, lags = np.concat([initial, innovations]), len(initial)
    for t, matrices in enumerate(by_date):
        values[t + lags] += np.einsum("lij,lj->i", matrices, values[t : t + lags][::-1])
    return values
