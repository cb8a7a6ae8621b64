"""The checks of the lab on sign restrictions."""

from collections.abc import Callable
from itertools import product

import numpy as np
from numpy.linalg import inv
from numpy.random import Generator

from . import checking
from .checking import GUESS, Function, NotYet, check

_L = np.array([[1.5, 0.0, 0.0], [0.9, 0.8, 0.0], [-0.6, 0.5, 0.7]])


@check
def draw_rotation(function: Function, rng: Generator) -> str:
    for n in (2, 5):
        Q = checking.shaped(function(rng, n), (n, n), "Q")
        hint = "Return the orthogonal factor, and change only the signs of whole columns."
        checking.equals(Q.T @ Q, np.eye(n), "Q'Q", hint)
    draws = checking.sample(function, rng, 3, size=6000)
    Q = np.array([checking.shaped(draw, (3, 3), "Q") for draw in draws])

    uncorrected = np.linalg.qr(rng.standard_normal((40_000, 3, 3)))[0].mean(axis=0)
    checking.has_mean(
        Q,
        np.zeros((3, 3)),
        "the mean of Q",
        "Fill Z with standard normals, and take the signs from the diagonal of R.",
        {"Those are the signs that np.linalg.qr chose. Correct them.": uncorrected},
    )
    # Archimedes: each coordinate of a uniform point on the sphere is uniform between -1 and 1.
    for power in (2, 4, 8):
        checking.has_mean(
            Q**power,
            np.full((3, 3), 1 / (power + 1)),
            f"the mean of Q's elements to the power {power}",
            "Only normal elements make Z favour no direction. Uniform ones favour the corners.",
        )
    return "Its draws are orthogonal, and have the moments of uniform points on the sphere."


@check
def responses(function: Function, rng: Generator) -> str:
    def by_brute_force(blocks: np.ndarray, impact: np.ndarray) -> np.ndarray:
        """The responses of all dates solve one linear system."""
        lagged = sum(np.kron(np.eye(6, k=-lag), one) for lag, one in enumerate(blocks, 1))
        return (inv(np.eye(18) - lagged)[:, :3] @ impact).reshape(6, 3, 3)

    for lags in (1, 3):
        B = rng.normal(0, 0.5, (1 + 3 * lags, 3))
        blocks = B[1:].reshape(lags, 3, 3).mT
        truth, plain = by_brute_force(blocks, _L), by_brute_force(blocks, np.eye(3))
        checking.equals(
            function(B, _L, 5),
            truth,
            f"the responses of a VAR({lags})",
            "Start from L, leave the intercepts out, and multiply by each block from the left."
            if lags == 1
            else "One lag is right, so see that the first lag goes with the latest response.",
            {
                "A column of B is an equation, so transpose.": by_brute_force(blocks.mT, _L),
                "Start from L, and not from the identity matrix.": plain,
                "The variable comes before the shock, so your last two axes are swapped.": truth.mT,
                "The first row of B holds the intercepts. Leave it out.": by_brute_force(
                    B[:-1].reshape(lags, 3, 3).mT, _L
                ),
            },
        )
    return "It agrees with a direct solution of the VAR."


@check
def has_signs(function: Function, rng: Generator) -> str:
    q, basis = np.array([2.0, -1.0, 2.0]) / 3, np.array([[1.0, 2.0, 0.0], [0.0, 2.0, 1.0]])

    def verdict(paths: np.ndarray, signs: np.ndarray, months: int) -> bool:
        """On a theta that is built to have these paths. The basis is orthogonal to q."""
        theta = paths[:, :, None] * q + rng.normal(0, 3, (*paths.shape, 2)) @ basis
        found = function(theta, q, signs, months)
        if np.ndim(found):
            raise NotYet(f"It returns the shape {np.shape(found)}. Return one True or False.")
        return bool(found)

    for signs, months in ((np.array([1, -1, 1]), 3), (np.array([-1, 0, 1]), 2)):
        paths = np.where(signs, signs, 1) * rng.uniform(0.5, 1, (5, 3))
        shown = f"With the signs {signs.tolist()} for {months} months"
        if not verdict(paths, signs, months):
            hint = (
                "The responses are theta @ q, and each is multiplied by its variable's sign."
                if signs.all()
                else "A free variable gives a product of zero, which must pass."
            )
            raise NotYet(f"{shown}, it rejects responses that all have them. {GUESS} {hint}")
        for h, i in product(range(5), range(3)):
            changed = paths.copy()
            changed[h, i] *= -1
            free = h >= months or not signs[i]
            if verdict(changed, signs, months) == free:
                continue
            case = f"a candidate in which only variable {i} changes its sign, at the horizon {h}"
            span = f"The restricted horizons are 0 to {months - 1}"
            if free:
                raise NotYet(f"{shown}, it rejects {case}. {span}, and a sign of 0 asks nothing.")
            raise NotYet(f"{shown}, it accepts {case}. {span}, and every sign must hold at each.")
    return "It rejects each single violation, and nothing else."


@check
def reactions(function: Function, rng: Generator) -> str:
    for psi, sd in ((np.array([0.5, 1.5]), 0.4), (np.array([-0.7, 0.2, 2.0]), -1.3)):
        # An economy whose first equation is the rule. A negative sd turns the shock around.
        A = np.vstack([np.r_[1, -psi] / sd, rng.standard_normal((len(psi), len(psi) + 1))])
        impacts = inv(A)
        L = np.linalg.cholesky(impacts @ impacts.T)
        q = inv(L) @ impacts[:, 0]
        transposed, impact = inv(L) @ q, L @ q
        checking.equals(
            function(L, q),
            psi,
            "the reactions",
            "Solve L'a = q, and then a'u = shock for the first element of u.",
            {
                "The other terms change their sign as they cross the equals sign.": -psi,
                "Divide by the rate's own coefficient.": psi / sd,
                "You solve with L where its transpose belongs.": -transposed[1:] / transposed[0],
                "You use the impact L q. The rule comes from the inverse of L.": (
                    -impact[1:] / impact[0]
                ),
            },
        )
    return "It recovers the rules of economies whose rules are known."


@check
def draw_candidate(function: Function, rng: Generator) -> str:
    def sample(inside: Callable[[np.ndarray], bool], n: int, size: int) -> np.ndarray:
        failures = 0

        def passes(q: np.ndarray) -> bool:
            nonlocal failures
            q = checking.shaped(q, (n,), "the candidate that you test")
            failures = 0 if inside(q) else failures + 1
            if failures > 1000:
                raise NotYet(
                    f"A thousand candidates in a row failed, where many should pass. {GUESS} "
                    "Draw a new rotation inside the loop."
                )
            return not failures

        draws = checking.sample(function, rng, passes, n, size=size)
        found = np.array([checking.shaped(draw, (n,), "q") for draw in draws])
        checking.equals((found**2).sum(axis=1).max(), 1, "q'q", "Take a column of a rotation.")
        if not all(map(inside, found)):
            raise NotYet(
                f"It returns a q that does not pass. {GUESS} If it is -q that passes, return -q, "
                "and if neither does, try again."
            )
        return found

    # By Archimedes again, the height of a uniform point on a cap of the sphere is uniform.
    cap = sample(lambda q: q[1] > 0.6, 3, 1000)
    hint = "Try only the first column of each rotation and its negative, and return it as it is."
    checking.has_mean(cap, [0, 0.8, 0], "the mean of q on a cap of the sphere", hint)

    # On an arc of 120 degrees, a second column is the likelier to get its turn near the middle.
    arc = sample(lambda q: q[0] > 0.5, 2, 5000)
    checking.has_mean(
        abs(np.arcsin(arc[:, 1])) < np.pi / 6,
        0.5,
        "the share of draws in the middle half of an arc",
        hint,
    )
    return "Its draws pass, and are uniform on a cap of the sphere and on an arc of the circle."
