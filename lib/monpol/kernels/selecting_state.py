"""What the steps share in the SVAR that selects its zeros: Camehl and Woźniak's (1) to (11).

    y_t = A x_t + ε_t,    B(s_t) ε_t = u_t,    u_nt ~ N(0, exp(ω_n(s_t) h_nt))

A series has a row a variable and a column a date.
"""

from typing import NamedTuple

import numpy as np

from monpol.kernels.elementary import exp
from monpol.kernels.jit import Floats, Integers, kernel
from monpol.kernels.shrinkage import Hierarchy


class Problem(NamedTuple):
    y: Floats  # less the prior mean's fit
    regressors: Floats
    lag_precision: Floats  # of a row of `A`, before its shrinkage
    candidates: np.ndarray  # by equation, candidate and variable: True where it is free
    counts: Integers  # each equation's number of candidates
    concentration: Floats  # the Dirichlet prior of the transition matrix's rows
    row_hierarchy: Hierarchy
    lag_hierarchy: Hierarchy
    omega_shape: float  # the gamma prior of the variance of `ω`
    omega_scale: float
    # The prior is cut where any `ω h` is below this. A rare regime's row can fit its few dates
    # exactly, and once their variance is near `exp(-37)`, no float holds the precision matrices.
    floor: float = -25.0


class State(NamedTuple):
    """A chain's state, or with a row a draw, what it keeps."""

    coefficients: Floats  # `A`, less its prior mean
    structure: Floats  # `B`, by regime
    pattern: np.ndarray  # `κ`, by regime and equation
    latent: Floats  # `h`
    omega: Floats  # by equation and regime
    persistence: Floats  # `ρ`
    omega_variance: Floats
    transition: Floats
    initial: Floats
    path: np.ndarray
    row_shrinkage: Floats  # each equation's `γ`, then each one's scale, then their common scale
    lag_shrinkage: Floats
    log_likelihood: Floats  # given `h`, with the regimes integrated out


@kernel
def forecast_errors(problem: Problem, coefficients: Floats) -> Floats:
    """`ε`."""
    errors = np.dot(coefficients, problem.regressors)
    for k in range(errors.size):
        errors.flat[k] = problem.y.flat[k] - errors.flat[k]
    return errors


@kernel
def structural_shocks(state: State, errors: Floats) -> Floats:
    """`u`."""
    size, dates = errors.shape
    shocks, path = np.empty((size, dates)), state.path
    for m in range(len(state.structure)):
        in_regime = np.dot(state.structure[m], errors)
        for n in range(size):
            for t in range(dates):
                shocks[n, t] = in_regime[n, t] if path[t] == m else shocks[n, t]
    return shocks


@kernel
def inverse_variances(state: State) -> Floats:
    omega, latent, path = state.omega, state.latent, state.path
    weights = np.empty(latent.shape)
    for n in range(len(weights)):
        for t in range(len(path)):
            weights[n, t] = omega[n, path[t]] * latent[n, t]
        for t in range(len(path)):
            weights[n, t] = exp(-weights[n, t])
    return weights
