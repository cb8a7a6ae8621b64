"""A date of the particle filter, for `D` draws whose `N` particles are in `B` blocks of lanes.

Each particle has a normal distribution of its `n` variables' last `p` values. A date's variables
take the place of the oldest lag, so that nothing has to be shifted.
"""

from typing import NamedTuple

import numpy as np

from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.lanes import LANES, Lanes, as_lanes, if_above, row_products

_NO_ROOM = 1e-14  # of the variance of a forecast error


class Date(NamedTuple):
    """The particles' reduced forms at one date, and its conditions."""

    rows: Floats  # (D, M, n, k)
    impact: Floats  # (D, M, n, n)
    regimes: Integers  # (D, N)
    sd: Floats  # (D, N, n, 1), or with no particles if it is one
    places: Integers  # (k,), of each regressor among the lags, the one and the exogenous ones
    known: Floats  # the values of that one and of those
    held: Floats  # (D, n): the shocks that do not drive, and zero for those that do
    driving: Integers
    given: Integers  # the variables that have conditions
    values: Floats  # and their values
    newest: int  # the place that the first variable takes among the lags
    uncertain: int  # how many of the lags are, from the first place on


class Workspace(NamedTuple):
    """One block's arrays, each with a last axis of lanes."""

    regimes: Floats  # (1,)
    rows: Floats  # (n, k)
    impact: Floats  # (n, n)
    sd: Floats  # (n, 1)
    across: Floats  # (n, k): the covariances of the variables with the lags
    own: Floats  # (n, n): and with each other, if the lags are to stay certain
    vectors: Floats  # (3, k)


@kernel
def predict_and_update(
    date: Date, work: Workspace, means: Floats, covariances: Floats, errors: Floats
) -> None:
    """A Kalman filter's step for `means`, (D, B, n p), and `covariances`, (D, B, w, w).

    `errors`, (2, conditions, D, B), gets each condition's prediction error and its variance, which
    is infinite if it is out of reach. These three have a last axis of lanes.
    """
    rows, impact, sd = as_lanes(work.rows), as_lanes(work.impact), as_lanes(work.sd)
    across, vectors, found = as_lanes(work.across), as_lanes(work.vectors), as_lanes(errors)
    size, width, newest, uncertain = len(rows), means.shape[2], date.newest, date.uncertain
    y, usual, column = vectors[0], vectors[1], vectors[2]
    remembers = covariances.shape[2] > 0
    corner = newest if remembers else 0
    active = max(uncertain, corner + size)
    for draw in range(len(means)):
        for block in range(means.shape[1]):
            regimes = date.regimes[draw, block * LANES :]
            if block == 0 or date.rows.shape[1] > 1:
                _side_by_side(date.rows[draw], regimes, date.places, work.regimes, work.rows)
            _side_by_side(date.impact[draw], regimes, date.places[:0], work.regimes, work.impact)
            if date.sd.shape[1]:
                for lane in range(LANES):
                    for j in range(size):
                        work.sd[j, 0, lane] = date.sd[draw, block * LANES + lane, j, 0]
            mean = as_lanes(means)[draw, block]
            covariance = as_lanes(covariances)[draw, block] if remembers else as_lanes(work.own)
            for i in range(size):
                total = shocked = variance = 0.0
                for j in range(size):
                    impact[i, j] = entry = impact[i, j] * sd[j, 0]
                    shocked += entry * date.held[draw, j]
                    variance += entry * entry
                for j in range(len(date.known)):
                    shocked += rows[i, width + j] * date.known[j]
                for j in range(width):
                    total += rows[i, j] * mean[j]
                y[i], usual[i] = total + shocked, variance
            row_products(rows, covariance[:uncertain], uncertain, across)
            for i in range(size):
                mean[newest + i] = y[i]
                for j in range(uncertain):
                    covariance[corner + i, j] = covariance[j, corner + i] = across[i, j]
            for i in range(size):
                for j in range(i + 1):
                    total = 0.0
                    for k in range(uncertain):
                        total += across[i, k] * rows[j, k]
                    for k in range(len(date.driving)):
                        total += impact[i, date.driving[k]] * impact[j, date.driving[k]]
                    covariance[corner + i, corner + j] = covariance[corner + j, corner + i] = total
            for k in range(len(date.given)):
                own = date.given[k]
                for j in range(active):
                    column[j] = covariance[corner + own, j]
                variance = column[corner + own]
                variance = if_above(variance, _NO_ROOM * usual[own], variance, np.inf)
                error, precision = date.values[k] - mean[newest + own], 1.0 / variance
                found[0, k, draw, block], found[1, k, draw, block] = error, variance
                for i in range(active):
                    mean[newest - corner + i] += column[i] * precision * error
                    if remembers or k + 1 < len(date.given):
                        for j in range(active):  # In this order it stays exactly symmetric.
                            covariance[i, j] -= column[i] * column[j] * precision


@kernel
def _side_by_side(
    matrices: Floats, regimes: Integers, places: Integers, spare: Floats, result: Floats
) -> None:
    """In each lane, the matrix of its regime. The columns go to their `places`, if there are any."""
    count, size, width = matrices.shape
    if count >= LANES:
        for i in range(size):
            for j in range(width):
                place = places[j] if len(places) else j
                for lane in range(LANES):
                    result[i, place, lane] = matrices[regimes[lane], i, j]
        return
    for lane in range(LANES):
        spare[0, lane] = regimes[lane]
    lanes, regime = as_lanes(result), as_lanes(spare)[0]
    for m in range(count):
        for i in range(size):
            for j in range(width):
                place = places[j] if len(places) else j
                lanes[i, place] = if_above(regime, m - 0.5, matrices[m, i, j], lanes[i, place])


@kernel
def resample(weights: Floats, uniforms: Floats, parents: Integers) -> None:
    """Systematically, within each draw, by `weights`, (D, N). Particles are numbered throughout.

    One that survives keeps its place, so that few have to be copied.
    """
    draws, particles = weights.shape
    spares, vacant = np.empty(2 * particles, np.int64), np.empty(particles + 1, np.int64)
    for draw in range(draws):
        total = 0.0
        for k in range(particles):
            total += weights[draw, k]
        first, reached, scale = draw * particles, uniforms[draw], particles / total
        before = extra = empty = 0
        for k in range(particles):
            reached += weights[draw, k] * scale
            so_far = particles if k == particles - 1 else min(int(reached), particles)
            parents[first + k] = vacant[empty] = spares[extra] = first + k
            for copy in range(1, so_far - before - 1):
                spares[extra + copy] = first + k
            empty += so_far == before
            extra += max(so_far - before - 1, 0)
            before = so_far
        for k in range(empty):
            parents[vacant[k]] = spares[k]


@kernel
def inherit(parents: Integers, blocks: Floats) -> None:
    """Each particle of `blocks`, (D B, numbers, lanes), becomes a copy of its parent."""
    for child in range(len(parents)):
        parent = parents[child]
        if parent != child:
            (block, lane), (source, its_lane) = divmod(child, LANES), divmod(parent, LANES)
            for k in range(blocks.shape[1]):
                blocks[block, k, lane] = blocks[source, k, its_lane]
