"""Assumed-density filters for `h`: after each date it is taken to be normal again.

They only propose, so their errors cost speed and no exactness.
"""

import numpy as np

from monpol.kernels.jit import Floats, Integers, expanded, kernel
from .state import State

# The table's rows are standard deviations of a log variance. Its columns are the log of the squared
# shock, less the mean of that log variance.
_ROWS, _ROW_STEP = 64, 1 / 16
_COLUMNS, _COLUMN_STEP, _LOWEST = 96, 1 / 4, -12.0


def _tabulate() -> Floats:
    """A shock's log density, and the mean and variance that it leaves to a standard normal `h`."""
    points = np.arange(-6, 14, 0.25)
    moves = _ROW_STEP * np.arange(_ROWS)[:, None, None] * points
    squares = np.exp(_LOWEST + _COLUMN_STEP * np.arange(_COLUMNS))[:, None]
    heights = -0.5 * (points**2 + moves + squares * np.exp(-moves))
    peaks = heights.max(axis=2)
    weights = np.exp((heights - peaks[..., None]).clip(-50))
    mass, mean, square = (weights @ points**power for power in range(3))
    variance = np.maximum(square / mass - (mean / mass) ** 2, 1e-3)
    return np.stack([peaks + np.log(0.25 * mass / np.sqrt(2 * np.pi)), mean / mass, variance], 2)


_TABLE = _tabulate().ravel()


@expanded
def observe(
    log_square: float, omega: float, mean: float, variance: float
) -> tuple[float, float, float]:
    """A shock's log density but for its constant, and then the new mean and variance of `h`."""
    sd = np.sqrt(variance)
    row = int(min(_ROWS - 1.0, abs(omega) * sd / _ROW_STEP + 0.5))
    position = min(_COLUMNS - 1.001, max(0.0, (log_square - omega * mean - _LOWEST) / _COLUMN_STEP))
    table, share = _TABLE, position - int(position)
    k = (row * _COLUMNS + int(position)) * 3
    density = table[k] + share * (table[k + 3] - table[k])
    shift = table[k + 1] + share * (table[k + 4] - table[k + 1])
    ratio = table[k + 2] + share * (table[k + 5] - table[k + 2])
    return density - 0.5 * omega * mean, mean + np.copysign(sd, omega) * shift, variance * ratio


@kernel
def filter_regimes(
    state: State, log_squares: Floats, log_determinants: Floats
) -> tuple[Floats, Floats]:
    """Log densities and filtered probabilities, both (T, M), with `h` integrated out.

    `log_squares`, (M, n, T), are each regime's shocks'. This is the interacting multiple model
    filter, which keeps one normal `h` for each regime. A date's densities lack a common factor.
    """
    regimes, size, dates = log_squares.shape
    transition, omega, rho = state.transition, state.omega, state.persistence
    densities, filtered = np.empty((dates, regimes)), np.empty((dates, regimes))
    means, variances = np.zeros((regimes, size)), np.zeros((regimes, size))
    old_means, old_squares = np.zeros((regimes, size)), np.zeros((regimes, size))
    predicted, shares = state.initial.copy(), np.zeros((regimes, regimes))
    for t in range(dates):
        peak, total = -np.inf, 0.0
        for m in range(regimes):
            density = log_determinants[m]
            for n in range(size):
                mean = square = 0.0
                for k in range(regimes):
                    mean += shares[k, m] * old_means[k, n]
                    square += shares[k, m] * old_squares[k, n]
                variance = 1.0 + rho[n] ** 2 * abs(square - mean**2)
                own, means[m, n], variances[m, n] = observe(
                    log_squares[m, n, t], omega[n, m], rho[n] * mean, variance
                )
                density += own
            densities[t, m], peak = density, max(peak, density)
        for m in range(regimes):
            # No regime is ruled out, or a history that has it could never be left.
            densities[t, m] = max(densities[t, m] - peak, -200.0)
            filtered[t, m] = predicted[m] * np.exp(densities[t, m])
            total += filtered[t, m]
            for n in range(size):
                old_means[m, n], old_squares[m, n] = means[m, n], variances[m, n] + means[m, n] ** 2
        for m in range(regimes):
            filtered[t, m] /= total
        for m in range(regimes):
            arriving = 1e-300
            for k in range(regimes):
                arriving += filtered[t, k] * transition[k, m]
            for k in range(regimes):
                shares[k, m] = filtered[t, k] * transition[k, m] / arriving
            predicted[m] = arriving
    return densities, filtered


@kernel
def filter_window(
    state: State, log_squares: Floats, path: Integers, first: int, last: int
) -> tuple[Floats, Floats, Floats]:
    """A normal for each `h` from `first` to before `last`, given the next and the one before all.

    Returns its intercept, slope on the next, and standard deviation, each (dates, n).
    """
    omega, rho, (size, dates) = state.omega, state.persistence, state.latent.shape
    shape = last - first, size
    intercepts, slopes, sds = np.empty(shape), np.empty(shape), np.empty(shape)
    means, variances = np.zeros(size), np.zeros(size)
    for n in range(size if first else 0):
        means[n] = state.latent[n, first - 1]
    for t in range(first, last):
        m = path[t]
        for n in range(size):
            _, mean, variance = observe(
                log_squares[m, n, t], omega[n, m], rho[n] * means[n], 1 + rho[n] ** 2 * variances[n]
            )
            means[n], variances[n], onward = mean, variance, rho[n] * (t < dates - 1)
            left = variance / (1.0 + onward**2 * variance)
            intercepts[t - first, n] = mean * (1.0 - onward**2 * left)
            slopes[t - first, n], sds[t - first, n] = onward * left, np.sqrt(left)
    return intercepts, slopes, sds
