"""Interweaving: a path's wiggles and the size of its steps are rescaled together.

Take a path as straight lines between knots, plus bridges. Multiplying the bridges and the root of
the steps' covariance by one factor leaves the bridges as likely as they were. So only the knots and
the data hold that factor, and not all `T` steps. With no knot but the first date, this is the
non-centred step of Yu and Meng (2011). The best spacing depends on the data, so it is drawn anew.
"""

from typing import Any

import numpy as np
from numpy.random import Generator

from monpol.kernels.distributions import slice_step
from monpol.kernels.elementary import exp
from monpol.kernels.jit import Floats, kernel
from monpol.kernels.linalg import invert
from .state import Form
from .structure import along, log_likelihood_along
from .vector_walk import VectorPrior, random_blocks


@kernel
def bridges(rng: Generator, path: Floats, chosen: Floats) -> tuple[Floats, Floats]:
    """Those of the columns of `path`, (T, m), where `chosen` is 1; and its steps between knots.

    The steps are in units of one date's. After the last knot the line is level.
    """
    dates, count = path.shape
    knots = random_blocks(rng, dates, 4.0, float(dates))[:-1]
    knots = knots[:1] if rng.random() < 0.4 else knots
    wiggles, steps = np.empty(path.shape), np.empty((len(knots) - 1, count))
    for i, first in enumerate(knots):
        last = knots[i + 1] if i < len(steps) else dates
        for k in range(count):
            slope = 0.0
            if last < dates:
                slope = (path[last, k] - path[first, k]) / (last - first)
                steps[i, k] = slope * np.sqrt(last - first)
            for t in range(first, last):
                wiggles[t, k] = chosen[k] * (path[t, k] - path[first, k] - slope * (t - first))
    return wiggles, steps


@kernel
def draw_factor(
    rng: Generator,
    form: Form,
    prior: VectorPrior,
    drift: float,
    hyperprior: float,
    chosen: Floats,
    path: Floats,
    root: Floats,
    split: tuple[Floats, Floats],
    effect: Floats,
    shocks: Floats,
) -> float:
    """The factor for the `chosen` bridges of `split`, whose `effect` on the `shocks` is (T, n).

    With a `hyperprior`, all must be chosen, and the factor's square multiplies `drift` too.
    """
    (wiggles, steps), inverse, fixed = split, invert(root)[0], not hyperprior
    weights, squares = np.dot(inverse.T, inverse), np.dot(steps.T, steps)
    power = both = across = 0.0
    for i in range(len(chosen)):
        power += chosen[i] * (len(steps) + fixed * prior.step_degrees)
        for j in range(len(chosen)):
            term = (
                chosen[i] * weights[i, j] * (squares[i, j] + fixed * drift * prior.step_scale[i, j])
            )
            both, across = both + chosen[j] * term, across + (1.0 - chosen[j]) * term
    line = along(form, path, wiggles, effect, shocks), form, path, wiggles
    given = power, both, across, np.sqrt(drift), hyperprior, line
    return np.exp(slice_step(rng, _log_density, given, 0.0, 4.0 / np.sqrt(1.0 + power), 4))


@kernel
def _log_density(log_factor: float, given: Any) -> float:
    (power, both, across, size, hyperprior, line), factor = given, np.exp(log_factor)
    total = -power * log_factor - (0.5 * both / factor + across) / factor
    total += log_half_cauchy(size * factor, hyperprior) if hyperprior else 0.0
    return total + log_likelihood_along(factor - 1.0, line)


@kernel
def rescale_volatilities(
    rng: Generator, sizes: Floats, paths: Floats, prior: tuple[float, float, float]
) -> float:
    """The non-centred step for log variances' `paths`, (r, T). Returns the factor for their steps.

    `sizes`, (r, T), are the shocks'. It matters where the variances are all but constant. The
    `prior` of `log f` is `-power log f - inverse / f² - log(1 + square f²)`, in that order.
    """
    given = sizes, paths, prior
    factor = np.exp(slice_step(rng, _log_density_of_volatilities, given, 0.0, 2.0, 2))
    for i in range(len(paths)):
        for t in range(1, paths.shape[1]):
            paths[i, t] = paths[i, 0] + factor * (paths[i, t] - paths[i, 0])
    return factor


@kernel
def _log_density_of_volatilities(log_factor: float, given: Any) -> float:
    (sizes, paths, (power, inverse, square)), factor = given, np.exp(log_factor)
    total = -power * log_factor - inverse / factor**2 - np.log1p(square * factor**2)
    for i in range(len(paths)):
        first = paths[i, 0]
        for t in range(paths.shape[1]):
            moved = first + factor * (paths[i, t] - first)
            total -= 0.5 * (moved + sizes[i, t] ** 2 * exp(-moved))
    return total


@kernel
def log_half_cauchy(value: float, scale: float) -> float:
    """The log density of its logarithm, but for a constant."""
    return np.log(value) - np.log1p((value / scale) ** 2)


@kernel
def draw_drift(rng: Generator, drift: float, power: float, rate: float, hyperprior: float) -> float:
    """A prior's scale given the steps' variances, of the likelihood `x**power * exp(-rate * x)`."""
    given = power, rate, hyperprior
    return np.exp(slice_step(rng, _log_density_of_drift, given, np.log(drift), 2.0, 10))


@kernel
def _log_density_of_drift(log_drift: float, given: tuple[float, float, float]) -> float:
    (power, rate, hyperprior), drift = given, np.exp(log_drift)
    return power * log_drift - rate * drift + log_half_cauchy(np.sqrt(drift), hyperprior)
