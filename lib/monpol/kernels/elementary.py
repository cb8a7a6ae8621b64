"""`exp` and `log` for long loops. Those of the C library take one number at a time."""

import math

import numpy as np

from monpol.kernels.jit import expanded

_LOG_2 = math.log(2.0)
_EXP_SERIES = tuple(1.0 / math.factorial(power) for power in range(14))
_ARTANH_SERIES = tuple(1.0 / power for power in range(1, 20, 2))
_BITS_OF_ROOT_HALF = int(np.float64(math.sqrt(0.5)).view(np.int64))


@expanded
def exp(x: float) -> float:
    """`2**k * exp(r)`, with `r` near zero. It gives 0 below -708.7, and infinity above 709.4."""
    bounded = min(x, 710.0) if x > -709.0 else -709.0
    k = np.floor(bounded * (1.0 / _LOG_2) + 0.5)
    series = _polynomial(bounded - k * _LOG_2, _EXP_SERIES)
    power_of_two = np.int64((np.int32(k) + 1023) << 52).view(np.float64)
    return series * power_of_two if x == x else x


@expanded
def log(x: float) -> float:
    """`k * log(2) + log(m)`, with `m` near one. `x` must not be below 1e-307."""
    bits = np.float64(x).view(np.int64)
    k = (bits - _BITS_OF_ROOT_HALF) >> 52
    m = np.int64(bits - (k << 52)).view(np.float64)
    ratio = (m - 1.0) / (m + 1.0)
    artanh = ratio * _polynomial(ratio**2, _ARTANH_SERIES)
    return np.int32(k) * _LOG_2 + 2.0 * artanh if x < np.inf else x


@expanded
def _polynomial(x: float, coefficients: tuple[float, ...]) -> float:
    """Its even and its odd powers are summed side by side, and there are as many of each."""
    even, odd = coefficients[-2], coefficients[-1]
    for i in range(len(coefficients) - 4, -1, -2):
        even, odd = even * x**2 + coefficients[i], odd * x**2 + coefficients[i + 1]
    return even + x * odd
