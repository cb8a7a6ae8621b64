"""A regression whose coefficients are independent random walks, under the horseshoe prior.

    observed_t = design_t' θ_t + e_t,    θ_{t+1} = θ_t + sds * z_t

`e_t` and `z_t` are standard normal. `design` and the path are (T, k). The first `θ` is normal, with
a `mean` and the covariance `first`.
"""

from typing import NamedTuple

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import categorical, normals
from monpol.kernels.elementary import log
from monpol.kernels.jit import Floats, kernel
from monpol.kernels.linalg import assign, dot, times
from .interweaving import log_half_cauchy

_PROPOSALS = 2


class Gains(NamedTuple):
    """What Kalman's filter computes without a look at the observations."""

    gains: Floats  # (T, k)
    variances: Floats  # (T,): of the forecast errors


@kernel
def draw_sds_and_path(
    rng: Generator,
    design: Floats,
    observed: Floats,
    mean: Floats,
    first: tuple[Floats, Floats],
    unit: float,
    hyperprior: float,
    path: Floats,
    sds: Floats,
    drift: float,
) -> float:
    """Metropolis steps for `sds` with the path integrated out, and then the path.

    `first` has the covariance and a root of it. Returns the new `drift`.
    """
    filtered = kalman_gains(design, first[0], sds)
    height = log_likelihood(design, observed, mean, filtered)
    for _ in range(_PROPOSALS):
        proposed = sds.copy()
        factor, gain = _propose(rng, proposed, np.sqrt(drift), unit, hyperprior)
        other = kalman_gains(design, first[0], proposed)
        new_height = log_likelihood(design, observed, mean, other)
        if np.log(rng.random()) < new_height - height + gain:
            filtered, height, drift = other, new_height, drift * factor**2
            assign(sds, proposed)
    draw_path(rng, design, observed, mean, first, sds, filtered, path)
    return drift


@kernel
def _propose(
    rng: Generator, sds: Floats, scale: float, unit: float, hyperprior: float
) -> tuple[float, float]:
    """Change `sds`. Returns the factor for their `scale`, and the prior's and proposal's log ratio.

    The data hold the large ones, so those are picked most often. Regressors that move slowly can
    stand in for each other's drift, so two may also change places.
    """
    kind, j, total = rng.random(), categorical(rng, sds), sds.sum()
    factor, before = np.exp(2.0 * rng.random() * rng.standard_normal()), sds[j]
    if kind < 0.2:
        for k in range(len(sds)):
            sds[k] *= factor
        gain = log_half_cauchy(scale * factor, hyperprior) - log_half_cauchy(scale, hyperprior)
        return factor, gain
    if kind < 0.6:
        k = (j + 1 + int(rng.random() * (len(sds) - 1))) % len(sds)
        sds[j], sds[k] = sds[k], before
        return 1.0, 0.0
    sds[j] *= factor
    gain = log_half_cauchy(sds[j], scale * unit) - log_half_cauchy(before, scale * unit)
    return 1.0, gain + np.log(factor * total / (total + sds[j] - before))


@kernel
def draw_path(
    rng: Generator,
    design: Floats,
    observed: Floats,
    mean: Floats,
    first: tuple[Floats, Floats],
    sds: Floats,
    filtered: Gains,
    path: Floats,
) -> None:
    """Fill in `path`, by the simulation smoother of Durbin and Koopman (2002)."""
    (dates, count), steps = path.shape, normals(rng, path.size + len(path))
    start, left = times(first[1], steps[:count]), np.empty(dates)
    for j in range(count):
        path[0, j] = mean[j] + start[j]
    for t in range(1, dates):
        for j in range(count):
            path[t, j] = path[t - 1, j] + sds[j] * steps[t * count + j]
    for t in range(dates):
        left[t] = observed[t] - dot(design[t], path[t]) - steps[path.size + t]
    errors = _forecast_errors(design, left, np.zeros(count), filtered)
    scores = np.zeros((dates + 1, count))
    for t in range(dates - 1, -1, -1):
        weight = errors[t] / filtered.variances[t] - dot(filtered.gains[t], scores[t + 1])
        for j in range(count):
            scores[t, j] = scores[t + 1, j] + weight * design[t, j]
    correction = times(first[0], scores[0])
    for t in range(dates):
        for j in range(count):
            path[t, j] += correction[j]
            correction[j] += sds[j] ** 2 * scores[t + 1, j]


@kernel
def kalman_gains(design: Floats, first: Floats, sds: Floats) -> Gains:
    dates, count = design.shape
    gains, variances = np.empty((dates, count)), np.empty(dates)
    covariance, along = first.copy(), np.empty(count)
    for t in range(dates):
        for j in range(count):
            along[j] = dot(covariance[j], design[t])
        variances[t] = 1.0 + dot(along, design[t])
        if not 0.0 < variances[t] < np.inf:
            raise FloatingPointError("the Kalman filter met a forecast error of no variance")
        inverse = 1.0 / variances[t]
        for j in range(count):
            gain = gains[t, j] = along[j] * inverse
            for k in range(count):
                covariance[j, k] -= gain * along[k]
            covariance[j, j] += sds[j] ** 2
    return Gains(gains, variances)


@kernel
def log_likelihood(design: Floats, observed: Floats, mean: Floats, filtered: Gains) -> float:
    """With the path integrated out, but for a constant."""
    errors, variances = _forecast_errors(design, observed, mean, filtered), filtered.variances
    total = 0.0
    for t in range(len(errors)):
        total += log(variances[t]) + errors[t] ** 2 / variances[t]
    return -0.5 * total


@kernel
def _forecast_errors(design: Floats, observed: Floats, mean: Floats, filtered: Gains) -> Floats:
    errors, now, gains = np.empty(len(observed)), mean.copy(), filtered.gains
    for t in range(len(observed)):
        error = errors[t] = observed[t] - dot(design[t], now)
        for j in range(len(now)):
            now[j] += gains[t, j] * error
    return errors
