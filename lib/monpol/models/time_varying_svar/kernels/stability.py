"""Ruling out explosive lag coefficients."""

import numpy as np

from monpol.kernels.jit import Floats, kernel


@kernel
def all_stable(on_lags: Floats) -> bool:
    """Whether no companion matrix has a root on or outside the unit circle.

    `on_lags`, (T, n, n p), holds their first rows. A power with a norm below one shows that one is
    stable, and a power whose trace exceeds its size shows that it is not. Repeated squaring gets to
    one or the other far sooner than the roots could be found.
    """
    _, size, order = on_lags.shape
    power, square = np.empty((order, order)), np.empty((order, order))
    for t in range(len(on_lags)):
        for i in range(order):
            for j in range(order):
                power[i, j] = on_lags[t, i, j] if i < size else 1.0 * (j == i - size)
        for _ in range(60):  # By then no root differs from one by more than rounding.
            np.dot(power, power, square)
            power, square = square, power
            norm, trace = 0.0, 0.0
            for k in range(order * order):
                norm += power.flat[k] ** 2
            for i in range(order):
                trace += power[i, i]
            if norm < 1.0 or not abs(trace) <= order:
                break
        if not norm < 1.0:
            return False
    return True


@kernel
def each_stable(on_lags: Floats) -> np.ndarray:
    """`all_stable`, for one matrix at a time."""
    stable = np.empty(len(on_lags), np.bool_)
    for k in range(len(on_lags)):
        stable[k] = all_stable(on_lags[k : k + 1])
    return stable
