"""What the steps of the TVP-SVAR's sampler share.

    y_t = B_t x_t + u_t,    C_t⁻¹ A_t u_t = Σ_t ε_t

`m` counts the elements of one of the three paths: of `B`, of `A`, or of `C⁻¹`.
"""

from typing import NamedTuple

import numpy as np

from monpol.kernels.jit import Floats, Integers, kernel
from .vector_walk import VectorPrior

NOT_TRIED = -1.0


class Form(NamedTuple):
    """The matrix `fixed + Σ_j θ_j basis_j`."""

    fixed: Floats  # (n, n)
    basis: Floats  # (m, n, n)
    in_determinant: np.ndarray  # (m,): whether the determinant depends on the parameter
    signs: Floats  # (m,): the sign that it has at every date, or 0

    def restricted(self) -> list[int]:
        """The parameters that have a sign, or are in the determinant."""
        return np.logical_or(self.in_determinant, self.signs).nonzero()[0].tolist()


class Rotation(NamedTuple):
    """Under the horseshoe prior, the elements of `W B_t` are the independent random walks.

    The last four fields give each row's prior at the first date, given the other rows.
    """

    rows: Floats  # (n, n): `W`
    inverse: Floats  # (n, n)
    unit: float  # of the steps' standard deviations
    first_mean: Floats  # (n, k)
    slopes: Floats  # (n, n): on the other rows' distances from their means
    covariances: Floats  # (n, k, k)
    roots: Floats
    precisions: Floats


class Problem(NamedTuple):
    y: Floats  # (T, n)
    regressors: Floats  # (T, k)
    to_lags: Floats  # (k, n p): turns an equation's coefficients into those on the lags; or empty
    contemporaneous: Form  # `A`
    unmixing: Form  # `C⁻¹`
    ridges: Integers  # (count, 3): an equation, a parameter in its row of `A`, one in `C⁻¹`
    coefficient_prior: VectorPrior
    first_precision: Floats  # (n k, n k): that prior's, at the first date
    contemporaneous_prior: VectorPrior
    unmixing_prior: VectorPrior
    walks: Floats  # (n, 4): the `WalkPrior` of each shock's log variance
    offsets: Floats  # (n,): the prior has the factor `exp(-offset / 2σ²)` at each date
    hyperpriors: Floats  # (4,): the half-Cauchy scale of the root of each `drift`; 0 if it is fixed
    path_rate: float  # the share of iterations that draw the whole path of `B`
    horseshoe: np.ndarray  # (3,): whether each path's elements are independent, with that prior
    rotation: Rotation


class State(NamedTuple):
    """A chain's state, or with a row a draw, what it keeps."""

    coefficients: Floats  # (T, n k)
    contemporaneous: Floats  # (T, m)
    unmixing: Floats  # (T, m)
    log_variance: Floats  # (n, T)
    coefficient_root: Floats  # (m, m): the square roots of those paths' step covariances
    contemporaneous_root: Floats
    unmixing_root: Floats
    step_variance: Floats  # (n,): of the log variances' steps
    drift: Floats  # (4,): multiplies the prior's scale of each of those four; 1 if it is fixed
    accepted: Floats  # (3,): the share of each of the first three paths that moved, or `NOT_TRIED`
    # Under the horseshoe prior these two stand in for the root and the drift of the lags.
    rotated_sds: Floats  # (n, k): of the steps of `W B`
    equation_drift: Floats  # (n,)


@kernel
def matrices(form: Form, path: Floats) -> Floats:
    """The matrix at each date, (T, n, n), from its parameters' `path`, (T, m)."""
    size = len(form.fixed)
    result = np.empty((len(path), size, size))
    for t in range(len(path)):
        for i in range(size):
            for j in range(size):
                result[t, i, j] = form.fixed[i, j]
    flat, basis = result.reshape(len(path), size * size), form.basis.reshape(-1, size * size)
    for k in range(len(basis)):
        for i in range(size * size):
            for t in range(len(path) if basis[k, i] else 0):
                flat[t, i] += basis[k, i] * path[t, k]
    return result


@kernel
def times(matrices: Floats, vectors: Floats) -> Floats:
    """Each date's matrix, (T, n, k), times its vector, (T, k)."""
    result = np.empty(matrices.shape[:2])
    for t in range(len(result)):
        for i in range(matrices.shape[1]):
            total = 0.0
            for j in range(vectors.shape[1]):
                total += matrices[t, i, j] * vectors[t, j]
            result[t, i] = total
    return result


@kernel
def add_multiple(target: Floats, factor: float, other: Floats) -> None:
    """`target += factor * other`, at a fraction of its time to compile."""
    for i in range(target.size):
        target.flat[i] += factor * other.flat[i]


def of_matrix(
    problem: Problem, state: State, which: int
) -> tuple[Form, VectorPrior, Floats, Floats]:
    """The form, prior, path and root of `A` if `which` is 1, and of `C⁻¹` if it is 2."""
    if which == 1:
        own = state.contemporaneous, state.contemporaneous_root
        return problem.contemporaneous, problem.contemporaneous_prior, *own
    return problem.unmixing, problem.unmixing_prior, state.unmixing, state.unmixing_root


def whitenings(problem: Problem, state: State) -> tuple[Floats, Floats, Floats]:
    """`Σ_t⁻¹`, `Σ_t⁻¹ C_t⁻¹` and `Σ_t⁻¹ C_t⁻¹ A_t`, each (T, n, n)."""
    inverse_sd = np.exp(-state.log_variance.T.copy() / 2)[..., None]
    unmixing = inverse_sd * matrices(problem.unmixing, state.unmixing)
    whole = unmixing @ matrices(problem.contemporaneous, state.contemporaneous)
    return inverse_sd * np.eye(problem.y.shape[1]), unmixing, whole


def fitted(problem: Problem, coefficients: Floats) -> Floats:
    """`B_t x_t`, (T, n), from a path, (T, n k)."""
    return times(coefficients.reshape(*problem.y.shape, -1), problem.regressors)
