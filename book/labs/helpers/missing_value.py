"""The checks of the lab on drawing a missing value."""

import numpy as np
from numpy.linalg import cholesky, inv
from numpy.random import Generator
from scipy.stats import invwishart

from . import checking
from .checking import GUESS, Function, NotYet, check

_B = np.array([[1.0, -2.0], [0.8, 0.4], [-0.3, 0.6], [0.2, 0.0], [0.3, -0.2]])
_OMEGA = np.array([[2.0, 1.8], [1.8, 4.0]])
_COMPLETE = np.array([[1, 2], [0.5, -1], [3, 1], [2, -2], [4, 1.5], [1, 3], [5, -1]])
# Two gaps share a date, two are neighbours, and one is at the end. By date and by series, their
# order differs.
_GAPS = np.array([[0, 0], [0, 0], [0, 1], [1, 1], [0, 0], [0, 0], [1, 0]], bool)
_DATA = np.where(_GAPS, np.nan, _COMPLETE)


def _system(B: np.ndarray, root: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """D and c, with which the shocks of all dates are D y - c, for y the stacked data."""
    T, lags = len(_DATA), len(B) // 2
    D = np.eye(2 * T)
    for lag, block in enumerate(np.split(B[1:], lags), 1):
        D -= np.kron(np.eye(T, k=-lag), block.T)
    scale = np.kron(np.eye(T - lags), inv(root))
    return scale @ D[2 * lags :], scale @ np.tile(B[0], T - lags)


def _conditioned(seen: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The gaps given the values `seen`, from the joint normal distribution of all later dates."""
    D, c = _system(_B, cholesky(_OMEGA))
    y, gaps, seen, effects = _COMPLETE.ravel(), _GAPS[2:].ravel(), seen[2:].ravel(), inv(D[:, 4:])
    mean, V = effects @ (c - D[:, :4] @ y[:4]), effects @ effects.T
    gain = V[gaps][:, seen] @ inv(V[seen][:, seen])
    return mean[gaps] + gain @ (y[4:] - mean)[seen], V[gaps][:, gaps] - gain @ V[seen][:, gaps]


def _completed(value: object, data: np.ndarray) -> np.ndarray:
    completed, seen = checking.shaped(value, data.shape, "the completed data"), ~np.isnan(data)
    if not np.allclose(completed[seen], data[seen]):
        raise NotYet("It changes values that were observed. Fill only the gaps.")
    return completed


@check
def stacked_shocks(function: Function, rng: Generator) -> str:
    L = cholesky(_OMEGA)

    def shocks(B: np.ndarray, root: np.ndarray) -> np.ndarray:
        D, c = _system(B, root)
        return D @ _COMPLETE.ravel() - c

    for B in (_B, _B[:3]):
        truth = shocks(B, L)
        checking.equals(
            function(_COMPLETE, B, _OMEGA),
            truth,
            f"the shocks of a VAR({len(B) // 2})",
            "The errors are Y - X B, with a date in each row. Solve L e = error at each date.",
            {
                "Those are the errors. Standardise them with L.": shocks(B, np.eye(2)),
                "You solve with omega where its Cholesky factor belongs.": shocks(B, _OMEGA),
                "A row of the errors is a date, so L needs a transpose, or has one too many.": (
                    shocks(B, L.T)
                ),
                "You multiply by L, and should solve with it.": shocks(B, inv(L)),
                "You stack by series. Stack by date.": truth.reshape(-1, 2).T.ravel(),
                "The sign is wrong: an error is the outcome less its forecast.": -truth,
            },
        )
    return "It agrees with one linear system for all dates."


@check
def linear_form(function: Function, rng: Generator) -> str:
    D, c = _system(_B, cholesky(_OMEGA))
    a, G = D @ np.nan_to_num(_DATA).ravel() - c, D[:, _GAPS.ravel()]
    found = checking.parts(function(_DATA, _B, _OMEGA), "a", "G")
    checking.equals(found[0], a, "a", "It holds the shocks with a zero in every gap.")
    checking.equals(
        found[1],
        G,
        "G",
        "Column j is the change in the shocks when gap j alone goes from zero to one.",
        {
            "Those are the shocks with a one in the gap. Subtract a.": G + a[:, None],
            "The earlier gaps still hold their ones. Set them back to zero.": G.cumsum(axis=1),
            "The sign is wrong. Subtract a from the new shocks.": -G,
            "You order the gaps by series. Order them by date.": (
                G[:, np.argsort(np.nonzero(_GAPS)[1], kind="stable")]
            ),
        },
    )
    return "It agrees with the VAR's coefficients, each put in its place."


@check
def moments(function: Function, rng: Generator) -> str:
    D, c = _system(_B, cholesky(_OMEGA))
    a, G = D @ np.nan_to_num(_DATA).ravel() - c, D[:, _GAPS.ravel()]
    found = checking.parts(function(a, G), "the mean", "the covariance")
    mean, V = _conditioned(~_GAPS)
    checking.equals(
        found[1],
        V,
        "the covariance",
        "Match u' G'G u with u' inv(V) u.",
        {
            "That is G'G, the precision. Invert it.": inv(V),
            "Both exponents have the same factor of a half, so it cancels.": 2 * V,
        },
    )
    checking.equals(
        found[0],
        mean,
        "the mean",
        "Match 2 u' G'a with -2 u' inv(V) mu.",
        {
            "The sign is wrong. G u should offset a, and not add to it.": -mean,
            "Both linear terms have a factor of two, so it cancels.": 2 * mean,
            "That is -G'a. Multiply it by the covariance.": -G.T @ a,
        },
    )
    return "It agrees with a direct conditioning on the observed values."


@check
def draw_missing(function: Function, rng: Generator) -> str:
    _completed(function(rng, _DATA, _B, _OMEGA), _DATA)
    draws = checking.sample(function, rng, _DATA, _B, _OMEGA, size=2000)
    mean, V = _conditioned(~_GAPS)
    root = cholesky(V)
    checking.is_normal(
        [checking.shaped(draw, _DATA.shape, "the completed data")[_GAPS] for draw in draws],
        mean,
        V,
        (
            "Add the noise to the mean of Task 3, and fill the gaps in the order of Task 2.",
            "The mean is right, so look at the noise. It is C z, for a matrix with C C' = V.",
        ),
        {"The mean is missing.": 0 * mean},
        {
            "You draw each gap by itself, and they are correlated.": np.diag(np.diag(V)),
            "You scale the noise by a variance, and not by its square root.": V @ V,
            "The Cholesky factor has a transpose too many.": root.T @ root,
            "You treat V as a precision, and it is a covariance.": inv(V),
        },
    )
    return "Its draws agree with a direct conditioning on the observed values."


@check
def iterate(function: Function, rng: Generator) -> str:
    prior = B0, P0, S0, nu0 = np.array([[2, -1], [0.5, 0], [0, 0.5]]), 9 * np.eye(3), _OMEGA, 6
    gaps = np.array([[0, 0], [1, 0], [0, 0], [1, 1], [0, 1]], bool)

    def simulate() -> tuple[tuple, np.ndarray]:
        omega = invwishart.rvs(nu0, S0, random_state=rng)
        L, y = cholesky(omega), np.ones(gaps.shape)
        B = B0 + rng.standard_normal((3, 2)) @ L.T / np.sqrt(P0[0, 0])
        for t in range(1, len(y)):
            y[t] = B[0] + y[t - 1] @ B[1:] + L @ rng.standard_normal(2)
        return (B, omega, y), np.where(gaps, np.nan, y)

    def step(unknowns: tuple, data: np.ndarray) -> tuple:
        result = function(rng, data, unknowns[2], prior)
        B, omega, y = checking.parts(result, "B", "omega", "the completed data")
        if np.isnan(B).any():
            raise NotYet(f"There is a NaN in B. {GUESS} Draw the parameters from `completed`.")
        if np.array_equal(y, unknowns[2]):
            raise NotYet(
                f"The gaps keep their old values. {GUESS} Only `data` shows where the gaps are, "
                "so draw from that, and return the new draw."
            )
        B, omega = checking.shaped(B, (3, 2), "B"), checking.shaped(omega, (2, 2), "omega")
        return B, omega, _completed(y, data)

    def statistics(unknowns: tuple, data: np.ndarray) -> dict[str, float]:
        B, omega, y = unknowns
        U = y[1:] - B[0] - y[:-1] @ B[1:]
        return {
            "the mean of B": B.mean(),
            "the log determinant of omega": np.linalg.slogdet(omega)[1],
            "the log size of the shocks": np.log(np.trace(U @ inv(omega) @ U.T)),
        }

    hints = dict.fromkeys(
        statistics(*simulate()),
        "Draw the parameters from `completed` as it is. Then draw the gaps, and not only their "
        "mean, with the same parameters that you return.",
    )
    checking.keeps_the_joint_distribution(simulate, step, statistics, hints, 1500)
    return "It passes a joint-distribution test."
