"""The checks of the lab on the Hamilton filter."""

from itertools import pairwise, product

import numpy as np
from numpy.random import Generator
from scipy.special import logsumexp, softmax
from scipy.stats import dirichlet, gamma

from . import checking
from .checking import GUESS, Function, NotYet, check

# It is far from symmetric, and its columns do not sum to one.
_Q = np.array([[0.6, 0.3, 0.1], [0.15, 0.45, 0.4], [0.35, 0.15, 0.5]])
_FIRST = np.array([0.2, 0.5, 0.3])


def _histories(log_f: np.ndarray, Q: np.ndarray, first: np.ndarray) -> tuple[np.ndarray, ...]:
    """Every history, and the log of its joint density with the data."""
    T, M = log_f.shape
    s = np.array([*product(range(M), repeat=T)])
    with np.errstate(divide="ignore"):
        prior = np.log(first[s[:, 0]] * Q[s[:, :-1], s[:, 1:]].prod(axis=1))
    return s, prior + log_f[range(T), s].sum(axis=1)


def _filtered(log_f: np.ndarray, Q: np.ndarray, first: np.ndarray) -> np.ndarray:
    """By enumeration of the histories up to each date."""
    so_far = (_histories(log_f[: t + 1], Q, first) for t in range(len(log_f)))
    return np.array([np.bincount(s[:, -1], softmax(logs)) for s, logs in so_far])


def _history(value: object, T: int, M: int) -> np.ndarray:
    s = checking.shaped(value, (T,), "the history")
    if not set(s) <= set(range(M)):
        raise NotYet(f"The regimes should be whole numbers from 0 to {M - 1}, and yours are {s}.")
    return s.astype(int)


@check
def hamilton(function: Function, rng: Generator) -> str:
    log_f = rng.normal(-1, 1, (5, 3))
    for M in (3, 2):
        logs, first = log_f[:, :M], _FIRST[:M] / _FIRST[:M].sum()
        Q = _Q[:M, :M] / _Q[:M, :M].sum(axis=1, keepdims=True)
        filtered, value = checking.parts(function(logs, Q, first), "filtered", "the log likelihood")
        truth = _filtered(logs, Q, first)
        checking.equals(
            filtered,
            truth,
            "the filtered probabilities",
            "At each date, multiply the prediction by the densities, and divide by the sum.",
            {
                "You predict with the transpose of Q.": _filtered(logs, Q.T, first),
                "`first` is already the first date's prediction.": _filtered(logs, Q, first @ Q),
                "Start from `first`.": _filtered(logs, Q, np.full(M, 1 / M)),
                "Those are the predictions for the next date.": truth @ Q,
                "Those are the predictions, before the update.": np.vstack([first, truth[:-1] @ Q]),
            },
        )
        checking.equals(
            value,
            logsumexp(_histories(logs, Q, first)[1]),
            "the log likelihood",
            "Sum log c over all dates, and add back whatever you subtracted before exp.",
        )

    ordered = np.array([[0.7, 0.3, 0.0], [0.0, 0.6, 0.4], [0.0, 0.0, 1.0]])
    outlier = log_f.copy()
    outlier[:2, 2] += 900
    hard = {
        "Very low log densities underflow. Subtract each date's own maximum before exp.": (
            log_f - [[0], [1000], [0], [3000], [0]],
            _Q,
            _FIRST,
        ),
        "It fails when the regime that fits best has a predicted probability of zero. "
        "Add the log of the prediction before you take the maximum.": (
            outlier,
            ordered,
            np.array([1.0, 0.0, 0.0]),
        ),
    }
    for hint, case in hard.items():
        with np.errstate(all="ignore"):
            filtered, value = function(*case)
        if not (np.isfinite(filtered).all() and np.isfinite(value)):
            raise NotYet(f"It gives a NaN or an infinity in a hard case. {GUESS} {hint}")
        checking.equals(filtered, _filtered(*case), "the filtered probabilities", hint)
        checking.equals(value, logsumexp(_histories(*case)[1]), "the log likelihood", hint)
    return "It agrees with a sum over all histories, even where the densities underflow."


@check
def draw_history(function: Function, rng: Generator) -> str:
    log_f = np.log([[3, 1, 2], [1, 2, 2], [3, 2, 1], [1, 1, 3]])
    filtered = _filtered(log_f, _Q, _FIRST)
    draws = checking.sample(function, rng, filtered, _Q, size=4000)
    drawn = np.eye(3)[[_history(draw, 4, 3) for draw in draws]]
    s, logs = _histories(log_f, _Q, _FIRST)
    every, posterior = np.eye(3)[s], softmax(logs)

    def backwards(Q: np.ndarray) -> np.ndarray:
        """Each date's probabilities, under backward sampling with this matrix."""
        shares = filtered.copy()
        for t in (2, 1, 0):
            shares[t] *= Q @ (shares[t + 1] / (filtered[t] @ Q))
        return shares

    checking.has_mean(
        drawn,
        np.tensordot(posterior, every, 1),
        "the share of histories by date and regime",
        "Go from the last date back to date 0, and scale each date's probabilities to sum to one.",
        {
            "You draw from the filtered probabilities alone. Use the next regime too.": filtered,
            "You take a row of Q. The moves into the next regime are a column.": backwards(_Q.T),
        },
    )
    checking.has_mean(
        np.einsum("dti,dtj->dij", drawn[:, :-1], drawn[:, 1:]),
        np.einsum("d,dti,dtj->ij", posterior, every[:, :-1], every[:, 1:]),
        "the mean number of moves between two regimes",
        "Each date is right by itself. Draw it given the next regime, with a new random number.",
    )
    return "Its draws agree with an enumeration of all histories."


@check
def draw_transition(function: Function, rng: Generator) -> str:
    s = np.array([0, 0, 0, 0, 1, 1, 2, 0, 1, 1, 1, 2, 2, 0, 1, 2])  # it never visits regime 3
    alpha = 1 + 2 * np.eye(4) + np.eye(4, k=1)
    draws = checking.sample(function, rng, s, alpha, size=3000)
    draws = np.array([checking.shaped(draw, (4, 4), "a draw of Q") for draw in draws])
    if not np.allclose(draws.sum(axis=2), 1):
        raise NotYet("Each row of Q should sum to one.")
    pairs = [*pairwise(s)]
    moves = np.array([[pairs.count((i, j)) for j in range(4)] for i in range(4)])

    def mean(parameters: np.ndarray) -> np.ndarray:
        return np.array([dirichlet.mean(row) for row in parameters])

    checking.has_mean(
        draws,
        mean(alpha + moves),
        "the mean of Q",
        "Count the T - 1 moves, staying included, and add them to alpha.",
        {
            "Your counts are transposed. A row is the regime of departure.": mean(alpha + moves.T),
            "You count each kind of move once, as `+=` does with repeated indices. "
            "Use a loop, or np.add.at.": mean(alpha + (moves > 0)),
            "You count a move from the last date to the first.": mean(
                alpha + moves + np.outer(np.eye(4)[s[-1]], np.eye(4)[s[0]])
            ),
            "That is the prior. Add the counts.": mean(alpha),
        },
    )
    checking.has_mean(
        (draws - mean(alpha + moves)) ** 2,
        [dirichlet.var(row) for row in alpha + moves],
        "the variance of Q",
        "The mean is right. Do not rescale the Dirichlet's parameters.",
    )
    return "Its draws have the Dirichlet's means and variances."


@check
def draw_variances(function: Function, rng: Generator) -> str:
    y, s = np.array([0.5, -3.0, 1.0, 2.0, 0.8, 4.0, 1.2]), np.array([0, 1, 0, 1, 0, 1, 0])
    a, d = np.array([3.0, 2.0, 4.0]), np.array([1.0, 5.0, 2.0])
    draws = checking.sample(function, rng, y, s, a, d, size=4000)
    what = "the variances of three regimes, the last of which has no dates"
    draws = np.array([checking.shaped(draw, (3,), what) for draw in draws])
    dates, squares = np.bincount(s, None, 3), np.bincount(s, y**2, 3)
    shape, rate = a + dates / 2, d + squares / 2
    precision = gamma(shape, scale=1 / rate)
    checking.has_mean(
        1 / draws,
        precision.mean(),
        "the mean of the draws' inverses",
        "Each regime has its own dates, its own sum of squares, and its own a and d.",
        {
            "Halve the number of dates and the sum of squares.": (a + dates) / (d + squares),
            "Halve the number of dates.": (a + dates) / rate,
            "Halve the sum of squares.": shape / (d + squares),
            "Count only the regime's own dates.": (a + len(y) / 2) / rate,
            "The second argument of rng.gamma is a scale, and not a rate.": shape * rate,
            "You return the gamma draw. Invert it.": rate / (shape - 1),
            "Those are standard deviations.": [gamma.expect(np.sqrt, (one,)) for one in shape]
            / np.sqrt(rate),
        },
    )
    errors = 1 / draws - precision.mean()
    checking.has_mean(
        errors[:, :, None] * errors[:, None],
        np.diag(precision.var()),
        "the covariance of the draws' inverses",
        "The mean is right. Each regime needs a gamma draw of its own.",
    )
    return "Its draws have the inverse gamma's moments."


@check
def iterate(function: Function, rng: Generator) -> str:
    T, prior = 6, (1 + 4 * np.eye(3) + [3, 0, 0], np.full(3, 3.0), np.array([1.0, 6.0, 30.0]))
    alpha, a, d = prior

    def simulate() -> tuple[tuple, np.ndarray]:
        Q, variances = np.array([rng.dirichlet(row) for row in alpha]), d / rng.gamma(a)
        s = [rng.integers(3)]
        for _ in range(T - 1):
            s.append(rng.multinomial(1, Q[s[-1]]).argmax())
        return (np.array(s), Q, variances), np.sqrt(variances[s]) * rng.standard_normal(T)

    def step(unknowns: tuple, y: np.ndarray) -> tuple:
        result = function(rng, y, *unknowns[1:], prior)
        s, Q, variances = checking.parts(result, "the history", "Q", "the variances")
        variances = checking.shaped(variances, (3,), "the variances")
        return _history(s, T, 3), checking.shaped(Q, (3, 3), "Q"), variances

    def statistics(unknowns: tuple, y: np.ndarray) -> dict[str, float]:
        s, Q, variances = unknowns
        return {
            "the trace of Q": Q.trace(),
            "the sum of the log variances": np.log(variances).sum(),
            "the first regime": s[0],
            "the number of dates in regime 0": (s == 0).sum(),
            "the number of dates in regime 2": (s == 2).sum(),
            "the number of switches": (s[1:] != s[:-1]).sum(),
            "the sum of the probabilities of the history's moves": Q[s[:-1], s[1:]].sum(),
            "the standardised data's sum of squares": (y**2 / variances[s]).sum(),
        }

    hints = dict.fromkeys(
        statistics(*simulate()),
        "Compare your log density with the task's, term by term and with its factor of a half. "
        "Start the filter from equal probabilities, and draw the history before Q and the "
        "variances.",
    )
    checking.keeps_the_joint_distribution(simulate, step, statistics, hints, 2500)
    return "It passes a joint-distribution test."
