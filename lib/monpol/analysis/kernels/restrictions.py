"""The restrictions `R ε = r` that `m` conditions put on `K` shocks at each of `T` dates."""

import numpy as np

from monpol.kernels.jit import Floats, Integers
from monpol.kernels.lanes import LANES, as_lanes, in_place


@in_place
def respond(
    rows: Floats,
    lags: int,
    regimes: Integers,
    impacts: Floats,
    places: Integers,
    work: Floats,
    restrictions: Floats,
    variances: Floats,
) -> None:
    """Follow each of the `T K` impulses in `impacts`, (D, T, n, K), in a lane of its own.

    A response goes to the row of `restrictions`, (D, m, blocks, lanes), that `places`, (T, n), has
    for it, if that is not negative. `variances`, (D, T, n), gains the squares of all responses.
    `work` is (2, T, n, lanes), and zero.
    """
    draws, dates, size, kinds = impacts.shape
    lanes, kept = as_lanes(work), as_lanes(restrictions)
    for draw in range(draws):
        for block in range(restrictions.shape[2]):
            first = block * LANES // kinds
            for t in range(first, dates):
                for i in range(size):
                    lanes[0, t, i] = 0.0
            for k in range(block * LANES, min((block + 1) * LANES, dates * kinds)):
                date, kind = k // kinds, k % kinds
                for i in range(size):
                    work[0, date, i, k % LANES] = impacts[draw, date, i, kind]
            for t in range(first, dates):
                regime = regimes[draw, t]
                for i in range(size):
                    total = lanes[0, t, i]
                    for lag in range(min(lags, t - first)):
                        part, earlier, start = 0.0, np.uint64(t - 1 - lag), 1 + lag * size
                        for j in range(size):
                            on_lag = rows[draw, regime, i, np.uint64(start + j)]
                            part += on_lag * lanes[0, earlier, j]
                        total += part
                    lanes[0, t, i] = total
                    lanes[1, t, i] += total * total
                    if places[t, i] >= 0:
                        kept[draw, places[t, i], block] = total
        for t in range(dates):
            for i in range(size):
                for lane in range(LANES):
                    variances[draw, t, i] += work[1, t, i, lane]
                lanes[1, t, i] = 0.0


@in_place
def shortest_solution(system: Floats, ends: Integers, gaps: Floats, room: Floats) -> None:
    """By modified Gram-Schmidt, a row at a time, so that a late explosion spares the early dates.

    `system`, (D, m + 1, T K), has `R`, whose row `k` is zero from `ends[k]` on, and then a row of
    zeros, which becomes the solution. `room`, (D, m), gets each row's distance from the span of the
    earlier ones. `R` is spoiled, and so is `r`, which is `gaps`, (D, m).
    """
    count = len(ends)
    for draw in range(len(system)):
        for k in range(count + 1):
            for step in range(min(k + 1, count)):
                other, overlap = step if k < count else count - 1 - step, 0.0
                for j in range(ends[other]):
                    overlap += system[draw, k, j] * system[draw, other, j]
                if k == count:  # Going backward makes up for rounding.
                    overlap -= gaps[draw, other]
                elif other < k:
                    gaps[draw, k] -= overlap * gaps[draw, other]
                else:
                    room[draw, k] = length = np.sqrt(overlap)
                    gaps[draw, k] /= length
                    for j in range(ends[k]):
                        system[draw, k, j] /= length
                    break
                for j in range(ends[other]):
                    system[draw, k, j] -= overlap * system[draw, other, j]
