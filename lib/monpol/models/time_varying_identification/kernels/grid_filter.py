"""A grid filter for the TVI-SVAR's likelihood, with its regimes and volatilities summed out.

Each `h` is confined to a grid. Given the whole path of regimes the `h`s are independent, and the
filter takes them to be so given the latest regime alone (Boyen and Koller 1998). So this is an
approximation. It weighs modes and starts, and no iteration uses it.
"""

import numpy as np

from monpol.kernels.elementary import exp
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import assign, invert
from .state import shock_offsets

_LONGEST_STEP = 8.0
_NEGLIGIBLE = 1e-16  # a point's probability
_SPACING, _MARGIN = 1.0, 4.0  # The innovations of `h` have the size one.


def grid_for(latent: Floats) -> Floats:
    """A grid, (n, points), that covers some values of `h`, (count, n)."""
    low, high = latent.min(axis=0) - _MARGIN, latent.max(axis=0) + _MARGIN
    return np.linspace(low, high, int((high - low).max() / _SPACING) + 2).T.copy()


@kernel
def summed_log_likelihood(
    errors: Floats,
    structure: Floats,
    omega: Floats,
    persistence: Floats,
    transition: Floats,
    grid: Floats,
    allowed: np.ndarray,
    offsets: Floats,
) -> float:
    """Of the `errors`, (T, n). `omega` is (M, n), and `grid` (n, points). Regimes start alike.

    The sum is over the histories that `allowed`, (T, M), leaves. If that is one, it is exact. A
    date whose errors are NaN is set aside.
    """
    (regimes, size), (dates, _), points = omega.shape, errors.shape, grid.shape[1]
    steps, arriving = np.zeros((size, 2 * points, points)), np.empty((regimes, size, points))
    reach = np.zeros(size, np.int64)
    inverse_sds, determinants = np.empty(arriving.shape), np.empty(regimes)
    for n in range(size):
        for i in range(points):
            for j, chance in enumerate(_normal_on_grid(grid[n], persistence[n] * grid[n, i])):
                if abs(grid[n, j] - persistence[n] * grid[n, i]) < _LONGEST_STEP:
                    steps[n, points + i - j, j], reach[n] = chance, max(reach[n], abs(j - i))
        for m in range(regimes):
            assign(arriving[m, n], _normal_on_grid(grid[n], 0.0))
            for i in range(points):
                inverse_sds[m, n, i] = np.exp(-0.5 * omega[m, n] * grid[n, i])
    for m in range(regimes):
        determinants[m] = np.exp(invert(structure[m])[1])

    added = shock_offsets(offsets, structure)
    chances, total = np.full(regimes, 1.0 / regimes), 0.0
    for t in range(dates):
        seen = not np.isnan(errors[t, 0])
        total -= seen * 0.5 * size * np.log(2.0 * np.pi)
        for m in range(regimes):
            if not seen:
                chances[m] *= allowed[t, m]
                continue
            shocks = np.dot(structure[m], errors[t])
            density = (
                _observe(arriving[m], inverse_sds[m], shocks, added[m]) if allowed[t, m] else 0.0
            )
            chances[m] *= determinants[m] * density
        if not chances.sum() > 0.0:
            return -np.inf
        total += np.log(chances.sum())
        given = transition, steps, reach, allowed[min(t + 1, dates - 1)]
        chances, arriving = _move_on(chances / chances.sum(), arriving, *given)
    return total


@kernel
def _normal_on_grid(grid: Floats, mean: float) -> Floats:
    return np.exp(-0.5 * (grid - mean) ** 2) * ((grid[1] - grid[0]) / np.sqrt(2.0 * np.pi))


@kernel
def _observe(chances: Floats, inverse_sds: Floats, shocks: Floats, added: Floats) -> float:
    """Bayes's rule for each equation. Returns the shocks' density, but for its constant."""
    density = 1.0
    for n in range(len(shocks)):
        total = 1e-100  # A regime may be all but impossible.
        for i in range(chances.shape[1]):
            square = (shocks[n] ** 2 + added[n]) * inverse_sds[n, i] ** 2
            matters = (chances[n, i] > _NEGLIGIBLE) & (square < 200.0)
            likelihood = inverse_sds[n, i] * exp(-0.5 * min(square, 200.0))
            chances[n, i] *= likelihood if matters else 0.0
            total += chances[n, i]
        for i in range(chances.shape[1]):
            chances[n, i] *= 1.0 / total
        density *= total
    return density


@kernel
def _move_on(
    chances: Floats,
    on_grid: Floats,
    transition: Floats,
    steps: Floats,
    reach: Integers,
    allowed: np.ndarray,
) -> tuple[Floats, Floats]:
    """The next date's probabilities of the regimes, and in each regime of the grids' points.

    `steps` has the diagonals of each `h`'s transition matrix, of which only a `reach` are not zero.
    """
    regimes, size, points = on_grid.shape
    predicted, arriving = np.dot(chances, transition), np.zeros(on_grid.shape)
    padded = np.zeros(3 * points)
    mixed = padded[points : 2 * points]
    for k in range(regimes):
        for n in range(size * allowed[k]):
            for i in range(points):
                mixed[i] = 0.0
            for m in range(regimes):
                share = chances[m] * transition[m, k] / predicted[k]
                for i in range(points):
                    mixed[i] += share * on_grid[m, n, i]
            for i in range(points):
                mixed[i] = mixed[i] if mixed[i] > _NEGLIGIBLE else 0.0
            for diagonal in range(np.uint64(points - reach[n]), np.uint64(points + reach[n] + 1)):
                for j in range(np.uint64(points)):
                    arriving[k, n, j] += steps[n, diagonal, j] * padded[diagonal + j]
    return predicted, arriving
