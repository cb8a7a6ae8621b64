"""A date of the Kalman filters of `D` draws, whose `N` particles each fill `B` blocks of lanes.

The filters' states have `means`, (D, B, w), and `covariances`, (D, B, w (w + 1) / 2), which hold
lower triangles row by row. `errors`, (D, B, conditions, 2), gets each condition's prediction error
and its variance, which is infinite if it is out of reach. All three have a last axis of lanes.
"""

from typing import NamedTuple

import numpy as np

from monpol.kernels.jit import Floats, Integers
from monpol.kernels.lanes import LANES, Lanes, as_lanes, if_above, in_place, row_products

_NO_ROOM = 1e-14  # of the variance of a forecast error
_HELD, _USUAL, _SPARE = range(3)


class Date(NamedTuple):
    """The particles' shocks at one date, and its conditions."""

    impact: Floats  # (D, M, n, n)
    regimes: Integers  # (D, N)
    sd: Floats  # (D, N, n), or empty if it is one
    held: Floats  # (D, n): the shocks that do not drive, and zero for those that do
    driving: Integers  # (K,): those that do
    given: Integers  # the variables that have conditions
    values: Floats  # and their values


class Workspace(NamedTuple):
    """For one block, so each has a last axis of lanes."""

    impact: Floats  # (n, n), of one standard deviation
    vectors: Floats  # (3, w or more): the held shocks' effect, the errors' variances, and a spare
    wide: Floats  # (n, w or more)
    tall: Floats  # (w, n)
    square: Floats  # (w, w)
    triangle: Floats  # (n (n + 1) / 2,)


@in_place
def filter_lags(
    date: Date,
    work: Workspace,
    means: Floats,
    covariances: Floats,
    errors: Floats,
    rows: Floats,
    places: Integers,
    known: Floats,
    newest: int,
    uncertain: int,
) -> None:
    """The state is the last `p` dates. This one takes the oldest one's places, from `newest` on.

    The regressors of `rows`, (D, M, n, k), have their `places` in the state followed by `known`.
    The first `uncertain` places have a covariance. None ever has if `covariances` is empty.
    """
    impact, vectors, on_state = as_lanes(work.impact), as_lanes(work.vectors), as_lanes(work.wide)
    across, whole = as_lanes(work.tall), as_lanes(work.square)
    size, width, remembers = len(impact), means.shape[2], covariances.shape[2] > 0
    corner = newest if remembers else 0
    for draw in range(len(means)):
        for block in range(means.shape[1]):
            _load_shocks(date, work, draw, block)
            if block == 0 or rows.shape[1] > 1:
                _by_lane(rows, date.regimes, draw, block, places, work.vectors, work.wide)
            mean = as_lanes(means)[draw, block]
            for i in range(size):
                total = vectors[_HELD, i]
                for j in range(len(known)):
                    total += on_state[i, width + j] * known[j]
                for j in range(width):
                    total += on_state[i, j] * mean[j]
                vectors[_HELD, i] = total
            covariance = as_lanes(covariances[draw, block] if remembers else work.triangle)
            for i in range(uncertain):
                for j in range(i + 1):
                    whole[i, j] = whole[j, i] = covariance[_at(i, j)]
            row_products(whole[:uncertain], on_state, uncertain, across)
            for i in range(size):
                mean[newest + i] = vectors[_HELD, i]
                for j in range(uncertain):
                    if not corner <= j < corner + size:
                        covariance[_at(corner + i, j)] = across[j, i]
                for j in range(i + 1):
                    total = 0.0
                    for k in range(uncertain):
                        total += across[k, i] * on_state[j, k]
                    for k in range(len(date.driving)):
                        total += impact[i, date.driving[k]] * impact[j, date.driving[k]]
                    covariance[_at(corner + i, corner + j)] = total
            count, found = max(uncertain, corner + size), as_lanes(errors)[draw, block]
            for k in range(len(date.given)):
                place, lasts = corner + date.given[k], remembers or k + 1 < len(date.given)
                _update(
                    date,
                    k,
                    place,
                    count,
                    lasts,
                    mean[newest - corner :],
                    covariance,
                    vectors,
                    found,
                )


@in_place
def filter_conditions(
    date: Date, work: Workspace, means: Floats, covariances: Floats, errors: Floats, effects: Floats
) -> None:
    """The state is the variables that have conditions from this date on, the last one first.

    `effects`, (D, their number, n), has their responses to this date's forecast errors.
    """
    impact, vectors, loadings = as_lanes(work.impact), as_lanes(work.vectors), as_lanes(work.tall)
    draws, count, size = effects.shape
    for draw in range(draws):
        for block in range(means.shape[1]):
            _load_shocks(date, work, draw, block)
            mean, covariance = as_lanes(means)[draw, block], as_lanes(covariances)[draw, block]
            for i in range(count):
                for k in range(len(date.driving)):
                    total, shock = 0.0, date.driving[k]
                    for j in range(size):
                        total += effects[draw, i, j] * impact[j, shock]
                    loadings[i, k] = total
                for j in range(size):
                    mean[i] += effects[draw, i, j] * vectors[_HELD, j]
                for j in range(i + 1):
                    total = covariance[_at(i, j)]
                    for k in range(len(date.driving)):
                        total += loadings[i, k] * loadings[j, k]
                    covariance[_at(i, j)] = total
            found = as_lanes(errors)[draw, block]
            for k in range(len(date.given)):
                _update(date, k, count - k - 1, count - k, True, mean, covariance, vectors, found)


@in_place
def _update(
    date: Date,
    k: int,
    place: int,
    count: int,
    lasts: bool,
    mean: Lanes,
    covariance: Lanes,
    vectors: Lanes,
    errors: Lanes,
) -> None:
    """Condition the first `count` means on condition `k`, and their covariance if it `lasts`."""
    for i in range(count):
        vectors[_SPARE, i] = covariance[_at(i, place)]
    variance, error = vectors[_SPARE, place], date.values[k] - mean[place]
    variance = if_above(variance, _NO_ROOM * vectors[_USUAL, date.given[k]], variance, np.inf)
    errors[k, 0], errors[k, 1], precision = error, variance, 1.0 / variance
    for i in range(count):
        gain = vectors[_SPARE, i] * precision
        mean[i] += gain * error
        for j in range(i + 1 if lasts else 0):
            covariance[_at(i, j)] -= gain * vectors[_SPARE, j]


@in_place
def _load_shocks(date: Date, work: Workspace, draw: int, block: int) -> None:
    """Fill `work.impact` and the first two of `work.vectors`."""
    impact, vectors = as_lanes(work.impact), as_lanes(work.vectors)
    _by_lane(date.impact, date.regimes, draw, block, date.given[:0], work.vectors, work.impact)
    if date.sd.shape[1]:
        for j in range(len(impact)):
            for lane in range(LANES):
                work.vectors[_SPARE, j, lane] = date.sd[draw, block * LANES + lane, j]
    for i in range(len(impact)):
        held = variance = 0.0
        for j in range(len(impact)):
            entry = impact[i, j]
            if date.sd.shape[1]:
                impact[i, j] = entry = entry * vectors[_SPARE, j]
            held, variance = held + entry * date.held[draw, j], variance + entry * entry
        vectors[_HELD, i], vectors[_USUAL, i] = held, variance


@in_place
def _by_lane(
    matrices: Floats,
    regimes: Integers,
    draw: int,
    block: int,
    places: Integers,
    vectors: Floats,
    result: Floats,
) -> None:
    """In each lane, its regime's matrix. The columns go to their `places`, if there are any."""
    _, count, size, width = matrices.shape
    for lane in range(LANES):
        vectors[_SPARE, 0, lane] = regime = regimes[draw, block * LANES + lane]
        for i in range(size if count >= LANES else 0):
            for j in range(width):
                result[i, places[j] if len(places) else j, lane] = matrices[draw, regime, i, j]
    # With few regimes, a pass over all the lanes for each is quicker.
    lanes, each = as_lanes(result), as_lanes(vectors)[_SPARE, 0]
    for m in range(count if count < LANES else 0):
        for i in range(size):
            for j in range(width):
                place = places[j] if len(places) else j
                lanes[i, place] = if_above(each, m - 0.5, matrices[draw, m, i, j], lanes[i, place])


@in_place
def _at(i: int, j: int) -> np.uint64:
    """A symmetric matrix's entry, in its lower triangle. An unsigned index is quicker."""
    row, column = (i, j) if j <= i else (j, i)
    return np.uint64((row * (row + 1) >> 1) + column)
