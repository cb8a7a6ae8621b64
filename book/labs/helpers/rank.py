"""The checks of the lab on the rank condition."""

from itertools import product

import numpy as np
from numpy.linalg import inv
from numpy.random import Generator
from scipy.optimize import linear_sum_assignment

from . import checking
from .checking import GUESS, Function, NotYet, check


def _pattern(rows: str) -> np.ndarray:
    return np.array([[digit == "1" for digit in row] for row in rows.split()])


def _exact_rank(nonzero: np.ndarray, excluded: np.ndarray, fixed: list[int]) -> int:
    """At almost all values, a rank is the most nonzero entries of which no two share a line."""
    entries = np.vstack([nonzero.T[excluded], np.eye(len(nonzero))[fixed]])
    return int(entries[linear_sum_assignment(entries, maximize=True)].sum())


@check
def spare_zeros(function: Function, rng: Generator) -> str:
    for rows in ("10000 11000 00110 11110 11111", "100 011 111", "11 11", "1011 0111 1111 1111"):
        free = _pattern(rows)
        zeros, angles = rows.count("0"), len(np.triu_indices_from(free, 1)[0])
        checking.equals(
            function(free),
            zeros - angles,
            f"the pattern {free.astype(int).tolist()}",
            "Subtract the number of angles from the number of zeros.",
            {
                "You count the free coefficients, and not the zeros.": rows.count("1") - angles,
                "There are n(n - 1)/2 angles, and not n(n + 1)/2.": zeros - angles - len(free),
            },
        )
    return "It counts rightly with too few zeros, just enough, and more."


@check
def rank_of(function: Function, rng: Generator) -> str:
    for rows in ("100 011 111", "1111 0110 1001 0101", "1000 1100 0011 1011"):
        free = _pattern(rows)
        n = len(free)
        # In the second A, a free coefficient happens to be zero.
        for nonzero, j in product((free, free & ~np.eye(n, k=1 - n, dtype=bool)), range(n)):
            A, out = nonzero * rng.standard_normal((n, n)), ~free[j]
            for chosen in product((False, True), repeat=n - 1):
                settled = np.delete(np.arange(n), j)[list(chosen)].tolist()
                fixed, top = [*settled, j], [*range(j + 1)]
                checking.equals(
                    function(A, free, j, settled),
                    _exact_rank(nonzero, out, fixed),
                    f"equation {j} of A = {(A.round(2) + 0).tolist()}, with {settled} settled",
                    "Q_j A' has a row for each variable that equation j excludes: a column of A.",
                    {
                        "Does E_j have a row for j itself? If so, see that Q_j A' holds the "
                        "excluded columns of A.": _exact_rank(nonzero, out, settled),
                        "Does E_j follow `settled`, which need not be the top rows? If so, see "
                        "that Q_j A' holds the excluded columns of A.": _exact_rank(
                            nonzero, out, top
                        ),
                    },
                )
    return "It agrees with exact ranks, whichever equations are settled."


@check
def settle(function: Function, rng: Generator) -> str:
    known = ["100 110 111", "111 011 001", "100 011 011", "110 011 101", "11 11"]
    drawn = [(rng.random((n, n)) < 0.45) | np.eye(n, dtype=bool) for n in (3, 4, 5) * 50]
    for free in [*map(_pattern, known), *drawn]:
        n, result = len(free), function(rng, free)
        shown = f"For the pattern {free.astype(int).tolist()}"
        if np.ndim(result) != 1 or len({*result} & {*range(n)}) != len(result):
            raise NotYet(f"{shown}, it should return a list of different equations, from 0.")
        order = [int(j) for j in result]
        for place, j in enumerate(order):
            if _exact_rank(free, ~free[j], order[: place + 1]) < n:
                raise NotYet(
                    f"{shown}, you return {order}, but equation {j} does not pass in its turn. "
                    f"{GUESS} Does your A have the pattern's zeros, and is the list in the order "
                    "of passing?"
                )
        for j in sorted({*range(n)} - {*order}):
            if _exact_rank(free, ~free[j], [*order, j]) == n:
                raise NotYet(
                    f"{shown}, you stop at {order}, but equation {j} would now pass. {GUESS} "
                    "Come back to equations that failed before, and give A random values, since "
                    "equal ones can lower a rank."
                )
    return "It settles all that can be settled, in 155 patterns."


@check
def rotate(function: Function, rng: Generator) -> str:
    cases = {
        "100 011 111": [0, 1, 2],
        "111 010 011": [1, 2, 0],
        "1111 0110 0010 1101": [2, 1, 3, 0],
    }
    for rows, order in [*cases.items()] * 3:
        free = _pattern(rows)
        truth = free * rng.uniform(0.3, 1, free.shape) * rng.choice([-1, 1], free.shape)
        np.fill_diagonal(truth, rng.uniform(2, 3, len(free)))
        omega = inv(truth.T @ truth)
        A = checking.shaped(function(omega, free, order), free.shape, "A")
        shown = f"the pattern {free.astype(int).tolist()} in the order {order}"
        checking.equals(
            A.T @ A,
            truth.T @ truth,
            f"A'A, with {shown},",
            "Rotate the inverse of the Cholesky factor, with rows of P that are orthogonal to "
            "each other and follow the order. Change the signs of whole rows, and not of columns.",
            {"That is omega. Rotate the inverse of the Cholesky factor.": omega},
        )
        if abs(A[~free]).max() > 1e-6:
            raise NotYet(
                f"With {shown}, your A fits but lacks the zeros. {GUESS} Build the rows in the "
                "given order, from the excluded columns of C's inverse, and store each in its own "
                "place."
            )
        checking.equals(A, truth, f"A, with {shown},", "Make the diagonal positive.")
    return "It recovers the matrices from which the covariances were made."


@check
def responses(function: Function, rng: Generator) -> str:
    A = np.array([[1.0, -0.8], [0.5, 2.0]])

    def by_brute_force(blocks: np.ndarray, impact: np.ndarray) -> np.ndarray:
        """The responses of all dates solve one linear system."""
        lagged = sum(np.kron(np.eye(6, k=-lag), one) for lag, one in enumerate(blocks, 1))
        return (inv(np.eye(12) - lagged)[:, :2] @ impact).reshape(6, 2)

    for lags, j in ((3, 1), (1, 0)):
        B, S = rng.normal(0, 0.5, (1 + 2 * lags, 2)), inv(A)
        blocks = B[1:].reshape(lags, 2, 2).transpose(0, 2, 1)
        checking.equals(
            function(B, A, j, 5),
            by_brute_force(blocks, S[:, j]),
            "the responses",
            "Leave the intercepts out, and pair the first lag with the latest response.",
            {
                "The impact is a column of A's inverse, not a row.": by_brute_force(blocks, S[j]),
                "The impact comes from the inverse of A.": by_brute_force(blocks, A[:, j]),
                "A column of B is an equation, so transpose.": by_brute_force(
                    blocks.transpose(0, 2, 1), S[:, j]
                ),
            },
        )
    return "It agrees with a direct solution of the VAR."
