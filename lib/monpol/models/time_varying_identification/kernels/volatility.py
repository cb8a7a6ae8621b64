"""One equation's non-centred stochastic volatility, `exp(ω(s_t) h_t)`.

`shocks`, `path` and `latent`, which is `h`, are (T,), and `omega` is (M,). `ρ` is `h`'s
persistence.
"""

from typing import Any

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import log_gig, slice_step
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import assign, dot
from monpol.kernels.random_walk import draw_filtered, kalman_filter
from monpol.kernels.volatility import draw_components, log_correction, logs_of_squares
from .rows import free_elements
from .state import Problem, State, history_is_free


@kernel
def draw_equations_volatility(
    rng: Generator, problem: Problem, state: State, shocks: Floats, n: int
) -> None:
    """Everything in the volatility of equation `n`, given its shocks."""
    latent, omega, variance = state.latent[n], state.omega[n], state.omega_variance[n]
    state.persistence[n] = draw_latent(
        rng, problem, shocks, state.path, latent, omega, state.persistence[n], variance
    )
    interweave(rng, latent, omega, state.persistence[n], variance)
    shift_level(rng, problem, state, n)
    state.persistence[n] = draw_persistence(rng, latent, state.persistence[n])

    # The variance of `ω` is generalised inverse Gaussian.
    given = (
        problem.omega_shape - 0.5 * len(omega),
        1.0 / problem.omega_scale,
        0.5 * dot(omega, omega),
    )
    state.omega_variance[n] = np.exp(slice_step(rng, log_gig, given, np.log(variance), 2.0, 20))


@kernel
def draw_latent(
    rng: Generator,
    problem: Problem,
    shocks: Floats,
    path: Integers,
    latent: Floats,
    omega: Floats,
    persistence: float,
    variance: float,
) -> float:
    """Move `ω` and `ρ` with `h` integrated out, and draw `h`. Returns `ρ`.

    All that takes the mixture for the truth. One Metropolis step then makes up for it.
    """
    log_squares, before = logs_of_squares(shocks), by_regime(omega, path, latent)
    components, precision, score = draw_components(rng, log_squares, before)

    # The relative sign of the `ω`s decides whether `h` must jump where the regime changes. A free
    # history adapts to that sign and holds it, so it is tried far more often then.
    tries, flip_rate = (2, 0.4) if history_is_free(problem) else (1, 0.05)
    new_omega, new_persistence = omega, persistence
    new = filter_latent(omega, persistence, path, precision, score)
    for _ in range(tries):
        other_omega, other_persistence = _propose(rng, new_omega, new_persistence, flip_rate)
        other = filter_latent(other_omega, other_persistence, path, precision, score)
        gain = 0.5 * (dot(new_omega, new_omega) - dot(other_omega, other_omega)) / variance
        gain += other[2] + np.log1p(-(other_persistence**2))
        if np.log(rng.random()) < gain - new[2] - np.log1p(-(new_persistence**2)):
            new, new_omega, new_persistence = other, other_omega, other_persistence
    new_latent = draw_filtered(rng, new[0], new[1], 1.0, new_persistence)

    after = by_regime(new_omega, path, new_latent)
    correction = log_correction(log_squares, components, before, after)
    above = stays_above(problem.floor, new_omega, path, new_latent, 0.0)
    if np.log(rng.random()) < correction and above:
        assign(latent, new_latent)
        assign(omega, new_omega)
        return new_persistence
    return persistence


@kernel
def interweave(
    rng: Generator, latent: Floats, omega: Floats, persistence: float, variance: float
) -> None:
    """Interweaving: scale all the `ω`s up and `h` down, which keeps the variances."""
    squares = latent[0] ** 2
    for t in range(1, len(latent)):
        squares += (latent[t] - persistence * latent[t - 1]) ** 2
    given = 0.5 * (len(omega) - len(latent)), 0.5 * dot(omega, omega) / variance, 0.5 * squares
    factor = np.exp(0.5 * slice_step(rng, log_gig, given, 0.0, 4.0 / np.sqrt(len(latent)), 20))
    factor *= 1.0 if rng.random() < 0.5 else -1.0  # The sign is not identified.
    for m in range(len(omega)):
        omega[m] *= factor
    for t in range(len(latent)):
        latent[t] /= factor


@kernel
def shift_level(rng: Generator, problem: Problem, state: State, n: int) -> None:
    """Raise all of `h`, and scale the equation's rows to match, which keeps the likelihood."""
    latent, omega, rho = state.latent[n], state.omega[n], state.persistence[n]
    slope, curvature = -latent[0], 1.0 + (len(latent) - 1) * (1.0 - rho) ** 2
    for t in range(1, len(latent)):
        slope -= (1.0 - rho) * (latent[t] - rho * latent[t - 1])
    squares = np.empty(len(omega))
    for m in range(len(omega)):
        slope += 0.5 * omega[m] * len(free_elements(problem.candidates[n, state.pattern[m, n]]))
        squares[m] = dot(state.structure[m, n], state.structure[m, n]) / state.row_shrinkage[n]
    given = slope, curvature, omega, squares
    shift = slice_step(rng, _log_density_of_shift, given, 0.0, 2.0 / np.sqrt(curvature), 20)
    if not stays_above(problem.floor, omega, state.path, latent, shift):
        return
    for t in range(len(latent)):
        latent[t] += shift
    for m in range(len(omega)):
        for j in range(state.structure.shape[2]):
            state.structure[m, n, j] *= np.exp(0.5 * omega[m] * shift)


@kernel
def draw_persistence(rng: Generator, latent: Floats, persistence: float) -> float:
    """`ρ`, by a regression of `h` on its last value. A draw outside (-1, 1) is rejected."""
    precision = dot(latent[:-1], latent[:-1])
    new = (dot(latent[:-1], latent[1:]) + np.sqrt(precision) * rng.standard_normal()) / precision
    return new if abs(new) < 1.0 else persistence


@kernel
def _propose(
    rng: Generator, omega: Floats, persistence: float, flip_rate: float
) -> tuple[Floats, float]:
    """Symmetric in `ω` and in `artanh ρ`. The size is random, so that it needs no tuning."""
    new, size = omega.copy(), 10.0 ** (-1.5 * rng.random())
    if rng.random() < flip_rate:
        new[int(len(new) * rng.random())] *= -1.0
        return new, persistence
    common = rng.standard_normal()
    for m in range(len(new)):
        new[m] += 0.2 * size * (common + rng.standard_normal())
    return new, np.tanh(np.arctanh(persistence) + size * rng.standard_normal())


@kernel
def by_regime(omega: Floats, path: Integers, latent: Floats) -> Floats:
    """Each date's value, times its regime's `ω`."""
    values = np.empty(len(path))
    for t in range(len(path)):
        values[t] = omega[path[t]] * latent[t]
    return values


@kernel
def stays_above(floor: float, omega: Floats, path: Integers, latent: Floats, shift: float) -> bool:
    """Whether every log variance does, with `h` raised by `shift`."""
    below = 0
    for t in range(len(path)):
        below += omega[path[t]] * (latent[t] + shift) < floor
    return below == 0


@kernel
def filter_latent(
    omega: Floats, persistence: float, path: Integers, precision: Floats, score: Floats
) -> tuple[Floats, Floats, float]:
    """`kalman_filter` for `h`, from the precision and score of the log variance."""
    own_precision, own_score = np.empty(len(path)), np.empty(len(path))
    for t in range(len(path)):
        scale = omega[path[t]]
        own_precision[t], own_score[t] = scale**2 * precision[t], scale * score[t]
    return kalman_filter(own_precision, own_score, 0.0, 1.0, persistence)


@kernel
def _log_density_of_shift(shift: float, given: Any) -> float:
    slope, curvature, omega, squares = given
    total = shift * (slope - 0.5 * curvature * shift)
    for m in range(len(omega)):
        total -= 0.5 * squares[m] * np.exp(omega[m] * shift)
    return total
