"""Ruling out explosive lag coefficients."""

import numpy as np

from monpol.kernels.jit import Floats, kernel
from monpol.kernels.lanes import LANES, as_lanes, if_above, in_place, row_products

_MARGIN = 1e-9  # keeps rounding from passing for a proof


@kernel
def all_stable(on_lags: Floats) -> bool:
    """Whether no companion matrix has a root on or outside the unit circle.

    `on_lags`, (T, n, n p), holds their first rows.
    """
    order = on_lags.shape[2]
    work, stable = np.empty((4, order, order, LANES)), np.empty(LANES, np.bool_)
    for first in range(0, len(on_lags), LANES):
        mark_stable(on_lags[first : first + LANES], 0, work, stable)
        for k in range(min(LANES, len(on_lags) - first)):
            if not stable[k]:
                return False
    return True


@in_place
def mark_stable(rows: Floats, start: int, work: Floats, stable: np.ndarray) -> None:
    """The same for each of `rows`, (T, n, k), whose lags begin at `start`.

    A power with a norm below one shows that a matrix is stable, and a power whose trace exceeds its
    size shows that it is not. Repeated squaring gets to one or the other far sooner than the roots
    could be found. `work` is (4, n p, n p, lanes).
    """
    count, size, order = len(rows), rows.shape[1], work.shape[1]
    lanes = as_lanes(work)
    power, transposed, on_lags = lanes[0], lanes[1], lanes[2]
    for first in range(0, count, LANES):
        for lane in range(LANES):
            own = min(first + lane, count - 1)
            for i in range(size):
                for j in range(order):
                    work[2, j, i, lane] = rows[own, i, start + j]
        for i in range(order):
            for j in range(order):
                power[i, j] = on_lags[j, i] if i < size else 1.0 * (j == i - size)
        verdict = 0.0  # one if stable, and minus one if not
        for _ in range(61):  # By then no root differs from one by more than rounding.
            norm = trace = 0.0
            for i in range(order):
                part = 0.0
                for j in range(order):
                    transposed[j, i] = entry = power[i, j]
                    part += entry * entry
                norm, trace = norm + part, trace + power[i, i]
            news = if_above(1.0, norm, 1.0, if_above(order**2 + 0.5, trace * trace, 0.0, -1.0))
            lanes[3, 0, 0] = verdict = if_above(verdict * verdict, 0.0, verdict, news)
            undecided = 0
            for lane in range(LANES):
                undecided += work[3, 0, 0, lane] == 0.0
            if not undecided:
                break
            # Only the square's last rows need the whole product: each block above them is the one
            # below, times the companion matrix.
            for i in range(size):
                for j in range(order):
                    lanes[3, i, j] = power[order - size + i, j]
            row_products(lanes[3, :size], transposed, order, power[order - size :])
            for below in range(order - size, 0, -size):
                row_products(power[below : below + size], on_lags, size, power[below - size :])
                for i in range(below, below + size):
                    for j in range(size, order):
                        power[i - size, j - size] += power[i, j]
        lanes[3, 0, 0] = verdict
        for lane in range(min(LANES, count - first)):
            stable[first + lane] = work[3, 0, 0, lane] > 0.0


@in_place
def mark_contracting(rows: Floats, metrics: Floats, work: Floats, proved: Floats) -> None:
    """Whether `W - F W F'` is positive definite, which is a far quicker proof that `F` is stable.

    `rows`, (D, N, n, k), has the first rows of the companion matrices `F` after an intercept, and
    `metrics`, (D, n p, n p), has a positive definite `W` for each draw. `proved`, (D, N / lanes,
    lanes), gets one where it is, and else zero. `work` is (3, n p, n p, lanes).
    """
    size, order, lanes = rows.shape[2], metrics.shape[1], as_lanes(work)
    on_lags, across, rest = lanes[0, :size], lanes[1], lanes[2]
    for draw in range(len(rows)):
        metric = metrics[draw]
        for block in range(proved.shape[1]):
            for lane in range(LANES):
                for i in range(size):
                    for j in range(order):
                        work[0, i, j, lane] = rows[draw, block * LANES + lane, i, 1 + j]
            row_products(metric, on_lags, order, across)
            positive = 1.0
            # The factorisation is `L D L'`, with `L D` below the diagonal and `L` above it.
            for i in range(order):
                for j in range(i + 1):
                    total = metric[i, j]
                    if j >= size:
                        total -= metric[i - size, j - size]
                    elif i >= size:
                        total -= across[i - size, j]
                    else:
                        for k in range(order):
                            total -= on_lags[i, k] * across[k, j]
                    for k in range(j):
                        total -= rest[i, k] * rest[k, j]
                    if j < i:
                        rest[i, j], rest[j, i] = total, total * rest[j, j]
                    else:
                        rest[i, i] = 1.0 / total
                        positive = if_above(total, _MARGIN * metric[i, i], positive, 0.0)
            as_lanes(proved)[draw, block] = positive
