"""Spells of a regime come and go, and the volatilities move with them.

Given `h`, a spell is all but certain, since `h` has been fitted to that regime's shocks. So a
second history is drawn with `h` integrated out, approximately. Each stretch in which the two differ
is then a Metropolis proposal to exchange them there, which leaves the stretches as they are.
"""

import numpy as np
from numpy.random import Generator

from monpol.kernels.elementary import exp, log
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.linalg import assign, invert
from monpol.kernels.regimes import backward_sample
from .assumed_density import filter_regimes, filter_window
from .history import fewest_dates
from .state import Problem, State, shock_offsets

_MARGIN = 6  # `h` also moves at so many dates on either side of a stretch.


@kernel
def move_spells(rng: Generator, problem: Problem, state: State, errors: Floats) -> None:
    """The regimes and `h`, given the forecast `errors`, (n, T)."""
    log_squares, log_determinants = in_each_regime(problem, state, errors)
    densities, filtered = filter_regimes(state, log_squares, log_determinants)
    path, dates = state.path, len(state.path)
    other, trial, first = backward_sample(rng, filtered, state.transition), path.copy(), 0
    while first < dates:
        # The transitions' probabilities are the same in the posterior and in the proposal.
        last, gain = first, 0.0
        while last < dates and other[last] != path[last]:
            new, old = other[last], path[last]
            gain += log_determinants[new] - densities[last, new]
            gain -= log_determinants[old] - densities[last, old]
            if len(problem.allowed) and not problem.allowed[last, new]:
                gain = -np.inf
            trial[last], last = new, last + 1
        if last > first:
            begin, end = max(first - _MARGIN, 0), min(last + _MARGIN, dates)
            moved, change = carry_latent(problem.floor, state, log_squares, trial, begin, end)
            if (
                np.log(rng.random()) < gain + change
                and fewest_dates(trial, len(state.initial)) >= problem.least_dates
            ):
                assign(path[first:last], trial[first:last])
                for n in range(len(moved)):
                    assign(state.latent[n, begin:end], moved[n])
            assign(trial[first:last], path[first:last])
        first = last + 1


@kernel
def in_each_regime(problem: Problem, state: State, errors: Floats) -> tuple[Floats, Floats]:
    """The logs of the squared shocks with their offsets, (M, n, T), and of `|det B|`, (M,)."""
    (size, dates), regimes = errors.shape, len(state.structure)
    log_squares, log_determinants = np.empty((regimes, size, dates)), np.empty(regimes)
    added = shock_offsets(problem.offsets, state.structure)
    for m in range(regimes):
        shocks, log_determinants[m] = (
            np.dot(state.structure[m], errors),
            invert(state.structure[m])[1],
        )
        for n in range(size):
            offset = added[m, n] + 1e-300
            for t in range(dates):
                log_squares[m, n, t] = log(shocks[n, t] ** 2 + offset)
    return log_squares, log_determinants


@kernel
def carry_latent(
    floor: float, state: State, log_squares: Floats, path: Integers, first: int, last: int
) -> tuple[Floats, float]:
    """`h` from `first` to before `last`, (n, dates), for another `path`; and the log ratio.

    It keeps its standardised place in a normal approximation to its posterior, so the way back
    undoes the move. The ratio is of the densities of `h` and the shocks, times the Jacobian.
    """
    latent, omega, (size, dates) = state.latent, state.omega, state.latent.shape
    old_intercepts, old_slopes, old_sds = filter_window(state, log_squares, state.path, first, last)
    intercepts, slopes, sds = filter_window(state, log_squares, path, first, last)
    moved, gain = np.empty((size, last - first)), 0.0
    terms = np.empty((3, last - first))
    for n in range(size):
        rho = state.persistence[n]
        old = new = latent[n, last] if last < dates else 0.0
        for t in range(last - 1, first - 1, -1):
            k, old_next, new_next, old = t - first, old, new, latent[n, t]
            stretch = sds[k, n] / old_sds[k, n]
            new = intercepts[k, n] + slopes[k, n] * new_next
            new += stretch * (old - old_intercepts[k, n] - old_slopes[k, n] * old_next)
            if t < dates - 1:
                gain += 0.5 * ((old_next - rho * old) ** 2 - (new_next - rho * new) ** 2)
            before, after = omega[n, state.path[t]] * old, omega[n, path[t]] * new
            gain += 0.5 * (before - after) if after >= floor else -np.inf
            moved[n, k], terms[0, k] = new, stretch
            terms[1, k] = log_squares[state.path[t], n, t] - before
            terms[2, k] = log_squares[path[t], n, t] - after
        expected = rho * latent[n, first - 1] if first else 0.0
        gain += 0.5 * ((old - expected) ** 2 - (new - expected) ** 2)
        for k in range(last - first):
            gain += log(terms[0, k]) + 0.5 * (exp(terms[1, k]) - exp(terms[2, k]))
    return moved, gain
