"""The emulation's volatility step: plain Gibbs sampling, with three of the package's departures."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import log_gig, uniforms
from monpol.kernels.elementary import exp
from monpol.kernels.jit import Floats, Integers, inlined, kernel
from monpol.kernels.linalg import assign, dot
from monpol.kernels.random_walk import draw_filtered
from monpol.kernels.volatility import MIXTURE, logs_of_squares
from .kernels.state import Problem, State
from .kernels.volatility import by_regime, filter_latent, interweave

_WEIGHTS, _MEANS, _VARIANCES = MIXTURE.T.copy()
_LOG_HEIGHTS = np.log(_WEIGHTS / np.sqrt(_VARIANCES))


@kernel
def draw_emulated_volatility(
    rng: Generator,
    problem: Problem,
    state: State,
    shocks: Floats,
    n: int,
    mixture: bool,
    omega_prior: bool,
    interweaving: bool,
) -> None:
    """That of equation `n`. The last three arguments switch the departures on."""
    latent, omega, path = state.latent[n], state.omega[n], state.path
    log_squares = logs_of_squares(shocks)
    precision, score = draw_indicators(rng, log_squares, by_regime(omega, path, latent), mixture)

    shape, scale = problem.omega_shape, problem.omega_scale
    if omega_prior:
        scale = (scale + 2.0 * state.omega_variance[n]) / (2.0 * rng.standard_gamma(1.5 + shape))
    variance = draw_gig(rng, shape - 0.5 * len(omega), 1.0 / scale, 0.5 * dot(omega, omega))
    state.omega_variance[n], room = variance, 1.0 - variance if omega_prior else 1.0
    persistence = _draw_persistence(rng, latent, room)

    for m in range(len(omega)):
        total, pull = 1.0 / variance, 0.0
        for t in range(len(path)):
            total += (path[t] == m) * precision[t] * latent[t] ** 2
            pull += (path[t] == m) * score[t] * latent[t]
        omega[m] = (pull + np.sqrt(total) * rng.standard_normal()) / total
    means, variances, _ = filter_latent(omega, persistence, path, precision, score)
    assign(latent, draw_filtered(rng, means, variances, 1.0, persistence))

    if interweaving:
        _interweave_on_levels(rng, latent, omega, path, variance)
    else:
        interweave(rng, latent, omega, persistence, variance)
    state.persistence[n] = _draw_persistence(rng, latent, room)


@kernel
def draw_indicators(
    rng: Generator, log_squares: Floats, log_variance: Floats, departs: bool
) -> tuple[Floats, Floats]:
    """Each date's mixture component, as the `precision` and `score` of the log variance."""
    dates, heights = len(log_squares), _WEIGHTS if departs else _LOG_HEIGHTS
    cumulative, slopes = np.zeros((len(_MEANS) + 1, dates)), (1.0 if departs else 0.5) / _VARIANCES
    for j in range(len(_MEANS)):
        for t in range(dates):
            gap = max(log_squares[t] - log_variance[t], -60.0) - _MEANS[j]
            cumulative[j + 1, t] = cumulative[j, t] + exp(heights[j] - slopes[j] * gap**2)
    precision, score, levels = np.empty(dates), np.empty(dates), uniforms(rng, dates)
    for t in range(dates):
        z = 0
        for j in range(1, len(_MEANS)):
            z += levels[t] * cumulative[-1, t] > cumulative[j, t]
        precision[t], score[t] = 1.0 / _VARIANCES[z], (log_squares[t] - _MEANS[z]) / _VARIANCES[z]
    return precision, score


@kernel
def _interweave_on_levels(
    rng: Generator, latent: Floats, omega: Floats, path: Integers, variance: float
) -> None:
    """It takes the log variances for their own innovations, and gives each `ω` a random sign."""
    centred = by_regime(omega, path, latent)
    for m in range(len(omega)):
        count, squares = 0, 0.0
        for t in range(len(path)):
            count += path[t] == m
            squares += (path[t] == m) * centred[t] ** 2
        if count:
            size = np.sqrt(draw_gig(rng, 0.5 * (1 - count), 0.5 / variance, 0.5 * squares))
            omega[m] = size if rng.random() < 0.5 else -size
    for t in range(len(path)):
        latent[t] = centred[t] / omega[path[t]]


@kernel
def _draw_persistence(rng: Generator, latent: Floats, room: float) -> float:
    """`ρ`, whose square is below `room`. If there is none, the package takes least squares."""
    precision = dot(latent[:-1], latent[:-1])
    mean = dot(latent[:-1], latent[1:]) / precision
    if room <= 0.0:
        return mean
    bound = np.sqrt(room)
    given, mode = (mean, precision, bound), max(-bound, min(mean, bound))
    return _draw_log_concave(rng, _log_truncated_normal, given, mode, 0.1 / np.sqrt(precision))


@kernel
def draw_gig(rng: Generator, power: float, linear: float, inverse: float) -> float:
    """An exact draw, of density `x**(power - 1) * exp(-linear * x - inverse / x)`.

    A slice step would not do. It needs the present value to come from this distribution already.
    """
    root = np.sqrt(power**2 + 4.0 * linear * inverse)
    mode = (root + power) / (2.0 * linear) if power > 0.0 else 2.0 * inverse / (root - power)
    given, width = (power, linear, inverse), min(1.0, 1.0 / np.sqrt(root))
    return np.exp(_draw_log_concave(rng, log_gig, given, np.log(mode), width))


@inlined
def _draw_log_concave(
    rng: Generator,
    log_density: Callable[[float, Any], float],
    given: Any,
    mode: float,
    width: float,
) -> float:
    """Rejection from a flat top with exponential tails. `width` is a first, short step."""
    peak = log_density(mode, given)
    if not np.isfinite(peak):
        raise FloatingPointError("the emulation met a density that is zero or not finite")
    # Beyond this distance on either side, the log density falls by one a distance or more.
    while max(log_density(mode - width, given), log_density(mode + width, given)) > peak - 1.0:
        width *= 2.0
    while True:
        far = rng.random() * (1.0 + np.exp(-1.0)) > 1.0
        distance = 1.0 + rng.standard_exponential() if far else rng.random()
        x = mode + distance * (width if rng.random() < 0.5 else -width)
        if np.log(rng.random()) < log_density(x, given) - peak + far * distance:
            return x


@kernel
def _log_truncated_normal(x: float, given: tuple[float, float, float]) -> float:
    mean, precision, bound = given
    return -0.5 * precision * (x - mean) ** 2 if abs(x) <= bound else -np.inf
