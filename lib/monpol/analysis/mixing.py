"""The effective sample sizes and the R-hat of Vehtari et al. (2021), for many scalars at once.

They are ArviZ's numbers. `sample` checks every parameter, which ArviZ's loop would make several
times as slow as the sampling. Here each scalar is ranked once, and in a chain that mixes well only
the autocovariances that count are computed.
"""

import math
from functools import lru_cache

import numpy as np

from monpol.analysis.bands import quantiles
from monpol.kernels.jit import Floats, Integers, kernel

_TAILS = 0.05, 0.95
_LAGS_ONE_BY_ONE = 100  # A Fourier transform gives all the lags in about the time of so many.


def ess_and_r_hat(values: Floats) -> Floats:
    """By scalar, its bulk and tail ESS and its R-hat. `values` is by scalar, chain and draw."""
    halves, tails = _halves(values), quantiles(values.reshape(len(values), -1), _TAILS).T
    half, scores, found = values.shape[2] // 2, _normal_scores(halves.shape[1]), []
    for one, order, (low, high) in zip(halves, halves.argsort(axis=1), tails, strict=True):
        bulk, lowest, highest, r_hat = _ranked(one, order, low, high, scores, half)
        tail = min(_effective_size(lowest, half), _effective_size(highest, half))
        found.append((_effective_size(bulk, half), tail, r_hat))
    return np.array(found)


def ess_of_the_mean(values: Floats) -> Floats:
    """By scalar, that of the draws themselves, and not of their ranks."""
    return np.array([_effective_size(one, values.shape[2] // 2) for one in _halves(values)])


@lru_cache(maxsize=1)
def _normal_scores(count: int) -> Floats:
    """Blom's, of whole ranks and of the half ranks that ties have."""
    from scipy.special import ndtri

    return ndtri((np.arange(2 * count - 1) / 2 + 5 / 8) / (count + 1 / 4))


def _halves(values: Floats) -> Floats:
    """By scalar, its half chains end to end."""
    half = values.shape[2] // 2
    halves = np.concat([values[..., :half], values[..., -half:]], axis=1)
    return np.ascontiguousarray(halves.reshape(len(values), -1))


def _effective_size(halves: Floats, length: int) -> float:
    if not math.isnan(size := _geyer(halves, length, np.empty(0))):
        return size
    from scipy import fft

    chains, padded = halves.reshape(-1, length), fft.next_fast_len(2 * length, real=True)
    spectra = fft.rfft(chains - chains.mean(axis=1, keepdims=True), padded)
    return _geyer(halves, length, fft.irfft((abs(spectra) ** 2).sum(axis=0), padded) / len(halves))


@kernel
def _ranked(
    values: Floats, order: Integers, low: float, high: float, scores: Floats, length: int
) -> tuple[Floats, Floats, Floats, float]:
    """Their normal scores, whether they are up to `low` and up to `high`, and their R-hat.

    `values` are half chains of this `length`, end to end, and `order` sorts them.
    """
    count = len(values)
    below, above = count // 2 - 1, count // 2
    median = (values[order[below]] + values[order[above]]) / 2
    folded, lowest, highest = np.empty(count), np.empty(count), np.empty(count)
    for i in range(count):
        folded[i] = abs(values[i] - median)
        lowest[i], highest[i] = values[i] <= low, values[i] <= high
    outwards = np.empty(count, np.int64)  # It sorts the distances from the median.
    for i in range(count):
        down = above == count or (below >= 0 and folded[order[below]] < folded[order[above]])
        outwards[i] = order[below] if down else order[above]
        below, above = below - down, above + 1 - down

    bulk = _rank_normalised(values, order, scores)
    within, pooled = _centre(_rank_normalised(folded, outwards, scores), length)
    of_spread = pooled / within
    within, pooled = _centre(bulk.copy(), length)
    ratio = of_spread if of_spread > pooled / within else pooled / within
    return bulk, lowest, highest, np.sqrt(ratio)


@kernel
def _rank_normalised(values: Floats, order: Integers, scores: Floats) -> Floats:
    result, first = np.empty(len(values)), 0
    for last in range(len(values)):
        if last == len(values) - 1 or values[order[last + 1]] != values[order[last]]:
            for i in range(first, last + 1):
                result[order[i]] = scores[first + last]
            first = last + 1
    return result


@kernel
def _centre(values: Floats, length: int) -> tuple[float, float]:
    """Take each chain's mean from it. Returns the variance within chains, and the pooled one."""
    chains, origin = len(values) // length, values[0]
    total = squares = within = 0.0
    for c in range(chains):
        chain, mean = values[c * length : (c + 1) * length], 0.0
        start = chain[0]  # So a chain that is stuck has a variance of exactly zero.
        for i in range(length):
            chain[i] -= start
        for i in range(length):
            mean += chain[i]
        mean /= length
        for i in range(length):
            chain[i] -= mean
            within += chain[i] ** 2
        total, squares = total + (start - origin + mean), squares + (start - origin + mean) ** 2
    between = (squares - total**2 / chains) / (chains - 1)
    return within / chains / (length - 1), within / len(values) + between


@kernel
def _geyer(values: Floats, length: int, known: Floats) -> float:
    """The ESS by Geyer's initial monotone sequence of the sums of two autocorrelations.

    If no autocovariances are `known` and it needs many, it is NaN.
    """
    centred = values.copy()
    within, pooled = _centre(centred, length)
    if not pooled > 0.0:
        return float(len(values))
    time, least, lag = -1.0, np.inf, 0
    even, odd = 1.0, 1.0 - (within - _autocovariance(centred, length, lag + 1, known)) / pooled
    while lag < length - 4 and even + odd > 0.0:
        if lag > _LAGS_ONE_BY_ONE and not len(known):
            return np.nan
        least = min(least, even + odd)
        time, lag = time + 2.0 * least, lag + 2
        even = 1.0 - (within - _autocovariance(centred, length, lag, known)) / pooled
        odd = 1.0 - (within - _autocovariance(centred, length, lag + 1, known)) / pooled
    time += even if even > 0.0 or even + odd >= 0.0 else 0.0
    return len(values) / max(time, 1.0 / np.log10(len(values)))


@kernel
def _autocovariance(centred: Floats, length: int, lag: int, known: Floats) -> float:
    if len(known):
        return float(known[lag])
    total = 0.0
    for first in range(0, len(centred), length):
        earlier, later = centred[first:], centred[first + lag : first + length]
        for i in range(len(later)):
            total += earlier[i] * later[i]
    return total / len(centred)
