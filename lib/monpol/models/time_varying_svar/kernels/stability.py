"""Ruling out explosive lag coefficients."""

import numpy as np

from monpol.kernels.jit import Floats, kernel
from monpol.kernels.lanes import LANES, as_lanes, if_above, row_products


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


@kernel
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
        verdict = 0.0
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
        for lane in range(min(LANES, count - first)):
            stable[first + lane] = work[3, 0, 0, lane] > 0.0
