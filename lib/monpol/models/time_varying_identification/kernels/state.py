"""What the steps of the TVI-SVAR's sampler share.

y_t = A x_t + ε_t,    B(s_t) ε_t = u_t,    u_nt ~ N(0, exp(ω_n(s_t) h_nt))
"""

from typing import NamedTuple

import numpy as np

from monpol.kernels.elementary import exp
from monpol.kernels.jit import Floats, Integers, kernel
from .shrinkage import Hierarchy


class Problem(NamedTuple):
    y: Floats  # (n, T), less the prior mean's fit
    regressors: Floats  # (k, T)
    lag_precision: Floats  # (k, k): of a row of `A`, before its shrinkage
    candidates: np.ndarray  # (n, most candidates, n): True where a coefficient is free
    counts: Integers  # (n,): each equation's number of candidates
    concentration: Floats  # (M, M): the Dirichlet prior of the transition matrix's rows
    row_hierarchy: Hierarchy
    lag_hierarchy: Hierarchy
    omega_shape: float  # the gamma prior of the variance of `ω`
    omega_scale: float
    offsets: Floats  # (n,): each is added to the square of that variable's forecast error
    # The prior is cut where any `ω h` is below this. A rare regime's row can fit its few dates
    # exactly, and once their variance is near `exp(-37)`, no float holds the precision matrices.
    floor: float = -25.0
    least_dates: int = 0  # The prior is also cut where a regime has fewer.
    fixed_history: bool = False
    # Unless it is empty, (T, M): the regimes that each date may take.
    allowed: np.ndarray = np.ones((0, 0), bool)


class State(NamedTuple):
    """A chain's state, or with a row a draw, what it keeps."""

    coefficients: Floats  # (n, k): `A`, less its prior mean
    structure: Floats  # (M, n, n): `B`
    pattern: np.ndarray  # (M, n): each row's candidate
    latent: Floats  # (n, T): `h`
    omega: Floats  # (n, M)
    persistence: Floats  # (n,): `ρ`, that of `h`
    omega_variance: Floats  # (n,)
    transition: Floats  # (M, M)
    initial: Floats  # (M,)
    path: np.ndarray  # (T,)
    row_shrinkage: (
        Floats  # (2 n + 1,): each equation's variance, their scales, and the common scale
    )
    lag_shrinkage: Floats  # likewise
    log_likelihood: Floats  # (1,): given `h`, with the regimes integrated out


@kernel
def history_is_free(problem: Problem) -> bool:
    """Not if dates are pinned by `allowed`, where a move of spells would mostly be refused."""
    return len(problem.concentration) > 1 and not (problem.fixed_history or len(problem.allowed))


@kernel
def forecast_errors(problem: Problem, coefficients: Floats) -> Floats:
    """`ε`, (n, T)."""
    errors = np.dot(coefficients, problem.regressors)
    for k in range(errors.size):
        errors.flat[k] = problem.y.flat[k] - errors.flat[k]
    return errors


@kernel
def structural_shocks(state: State, errors: Floats) -> Floats:
    """`u`, (n, T), from the forecast errors."""
    size, dates = errors.shape
    shocks, path = np.empty((size, dates)), state.path
    for m in range(len(state.structure)):
        in_regime = np.dot(state.structure[m], errors)
        for n in range(size):
            for t in range(dates):
                shocks[n, t] = in_regime[n, t] if path[t] == m else shocks[n, t]
    return shocks


@kernel
def shock_offsets(offsets: Floats, structure: Floats) -> Floats:
    """What the variables' `offsets` add to each squared shock, by regime, (M, n)."""
    added = np.zeros(structure.shape[:2])
    for m, n, j in np.ndindex(structure.shape):
        added[m, n] += offsets[j] * structure[m, n, j] ** 2
    return added


@kernel
def shock_sizes(problem: Problem, state: State, errors: Floats) -> Floats:
    """`u`, (n, T), but for its sign, with the offsets in its square."""
    sizes, added = structural_shocks(state, errors), shock_offsets(problem.offsets, state.structure)
    for n in range(len(sizes)):
        for m in range(len(added)):
            for t in range(sizes.shape[1] if added[m, n] else 0):
                inside = state.path[t] == m
                sizes[n, t] = np.sqrt(sizes[n, t] ** 2 + added[m, n]) if inside else sizes[n, t]
    return sizes


@kernel
def inverse_variances(state: State) -> Floats:
    """Those of `u`, (n, T)."""
    omega, latent, path = state.omega, state.latent, state.path
    weights = np.empty(latent.shape)
    for n in range(len(weights)):
        for t in range(len(path)):
            weights[n, t] = omega[n, path[t]] * latent[n, t]
        for t in range(len(path)):
            weights[n, t] = exp(-weights[n, t])
    return weights
