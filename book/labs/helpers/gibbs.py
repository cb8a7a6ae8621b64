"""The checks of the lab on the Gibbs sampler of a VAR."""

import numpy as np
from numpy.linalg import inv
from numpy.random import Generator
from scipy.linalg import block_diag
from scipy.stats import invwishart

from . import checking
from .checking import Function, check

_COVARIANCE = np.array([[1.0, 0.9], [0.9, 2.0]])


@check
def draw_normal(function: Function, rng: Generator) -> str:
    P = np.array([[4.0, 3.0, -1.0], [3.0, 3.0, 0.0], [-1.0, 0.0, 2.0]])
    g, L = np.array([1.0, -2.0, 3.0]), np.linalg.cholesky(P)
    checking.is_normal(
        checking.sample(function, rng, P, g, size=4000),
        inv(P) @ g,
        inv(P),
        ("The mean solves P m = g.", "Work out the covariance of your noise on paper."),
        {"That is g itself. The mean solves P m = g.": g, "P is a precision.": P @ g},
        {
            "That is P. It is a precision, the inverse of the covariance.": P,
            "You solve with L where its transpose belongs.": inv(L.T @ L),
            "You scale the noise by a variance, and not by its square root.": inv(P @ P),
        },
    )
    return "Its draws have the right mean and covariance."


@check
def draw_covariance(function: Function, rng: Generator) -> str:
    U = rng.multivariate_normal([1.0, 0.0], _COVARIANCE, 5)
    S0, nu0 = np.diag([3.0, 1.0]), 4
    draws = checking.sample(function, rng, U, S0, nu0, size=4000)
    draws = [checking.shaped(draw, (2, 2), "a draw") for draw in draws]
    S, nu = S0 + U.T @ U, nu0 + len(U)
    # The inverse's mean is the simpler, and its tails are light.
    checking.has_mean(
        np.linalg.pinv(draws),
        nu * inv(S),
        "the mean of the draws' inverses",
        "It should be the degrees of freedom times the inverse of the scale.",
        {
            "The degrees of freedom should grow by the number of dates.": nu0 * inv(S),
            "The degrees of freedom should include the prior's.": len(U) * inv(S),
            "The prior's scale S0 is missing.": nu * inv(U.T @ U),
            "The vectors should have the inverse of the scale as their covariance.": nu * S,
            "You return the Wishart draw. Invert it.": S / (nu - 3),
        },
    )
    return "Its draws have the inverse Wishart's moments."


@check
def draw_coefficients(function: Function, rng: Generator) -> str:
    X, Y = rng.normal(0.5, 1, (6, 3)), rng.normal([2, -1], 1, (6, 2))
    b0, P0 = np.linspace(-1, 2, 6), np.diag(np.linspace(1, 4, 6))
    draws = checking.sample(function, rng, Y, X, _COVARIANCE, b0, P0, size=4000)
    draws = [checking.shaped(draw, (3, 2), "a draw of B").T.ravel() for draw in draws]

    def conditioned(omega: np.ndarray, mean: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """From the joint normal distribution of the coefficients and all the data."""
        Z, V = block_diag(X, X), inv(P0)
        gain = V @ Z.T @ inv(Z @ V @ Z.T + np.kron(omega, np.eye(6)))
        return mean + gain @ (Y.T.ravel() - Z @ mean), V - gain @ Z @ V

    mean, covariance = conditioned(_COVARIANCE, b0)
    checking.is_normal(
        draws,
        mean,
        covariance,
        (
            "Check the order in the Kronecker product, and that vec stacks columns, not rows.",
            "The mean is right, so look at how you add the noise.",
        ),
        {
            "You use omega where its inverse belongs.": conditioned(inv(_COVARIANCE), b0)[0],
            "The prior's mean is missing from g.": conditioned(_COVARIANCE, 0 * b0)[0],
            "You fill B by rows, and b runs down its columns.": mean.reshape(3, 2).T.ravel(),
        },
    )
    return "Its draws agree with a direct conditioning on the data."


@check
def iterate(function: Function, rng: Generator) -> str:
    X, prior = rng.standard_normal((4, 2)), (np.full(4, 0.5), 2 * np.eye(4), 4 * _COVARIANCE, 8)
    b0, _, S0, nu0 = prior

    def simulate() -> tuple[tuple, np.ndarray]:
        B = (b0 + rng.standard_normal(4) / np.sqrt(2)).reshape(2, 2).T
        omega = invwishart.rvs(nu0, S0, random_state=rng)
        return (B, omega), X @ B + rng.standard_normal((4, 2)) @ np.linalg.cholesky(omega).T

    def step(unknowns: tuple, Y: np.ndarray) -> tuple:
        B, omega = checking.parts(function(rng, Y, X, unknowns[0], prior), "B", "omega")
        return checking.shaped(B, (2, 2), "B"), checking.shaped(omega, (2, 2), "omega")

    def statistics(unknowns: tuple, Y: np.ndarray) -> dict[str, float]:
        B, omega = unknowns
        U = Y - X @ B
        return {
            "the mean of B": B.mean(),
            "the mean square of B": (B**2).mean(),
            "the log determinant of omega": np.linalg.slogdet(omega)[1],
            "the standardised errors' sum of squares": np.trace(U @ inv(omega) @ U.T),
        }

    hints = dict.fromkeys(
        statistics(*simulate()),
        "Draw omega from the errors of the B that you were given, and then B given that omega.",
    )
    checking.keeps_the_joint_distribution(simulate, step, statistics, hints, 3000)
    return "It passes a joint-distribution test."


@check
def error_variances(function: Function, rng: Generator) -> str:
    B = np.array([[3.0, -2.0], [0.5, 0.4], [-0.1, 0.6], [0.2, 0.0], [0.3, -0.2]])

    def by_brute_force(B: np.ndarray, horizon: int, omega: np.ndarray = _COVARIANCE) -> np.ndarray:
        """The errors of all dates solve one linear system."""
        system = np.eye(2 * horizon)
        for lag, block in enumerate(np.split(B[1:], 2), 1):
            system -= np.kron(np.eye(horizon, k=-lag), block.T)
        last = inv(system)[-2:]
        return np.diag(last @ np.kron(np.eye(horizon), omega) @ last.T)

    transposed = np.vstack([B[:1], B[1:3].T, B[3:].T])
    hints = {
        1: "At this horizon the sum has one term, omega itself, so look at where it starts.",
        2: "The horizon 1 is right, so look at the first n rows of F, and at Psi omega Psi'.",
        6: "The horizons 1 and 2 are right, so look at the identity matrix in F, and see that "
        "you take powers of the whole of F, as matrix products.",
    }
    for horizon, hint in hints.items():
        truth = by_brute_force(B, horizon)
        shorter = by_brute_force(B, horizon - 1) if horizon > 1 else np.zeros(2)
        checking.equals(
            function(B, _COVARIANCE, horizon),
            truth,
            f"the variances at the horizon {horizon}",
            hint,
            {
                "You sum one term too many.": by_brute_force(B, horizon + 1),
                "Those are standard deviations.": np.sqrt(truth),
                "You sum one term too few.": shorter,
                "That is the last term alone. Sum over the horizons.": truth - shorter,
                "Omega is missing from the sum.": by_brute_force(B, horizon, np.eye(2)),
                "The first row of B holds the intercepts, which do not belong in F.": (
                    by_brute_force(np.roll(B, 1, axis=0), horizon)
                ),
                "A column of B is an equation, so transpose.": by_brute_force(transposed, horizon),
            },
        )
    return "It agrees with a direct solution of the VAR."
