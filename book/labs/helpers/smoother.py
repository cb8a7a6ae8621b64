"""The checks of the lab on the Kalman filter and the simulation smoother."""

import numpy as np
from numpy.linalg import inv
from numpy.random import Generator
from scipy.linalg import block_diag
from scipy.stats import multivariate_normal

from . import checking
from .checking import GUESS, Function, NotYet, check

_Y = np.array([2.0, -1.5, 3.0, 0.5])
_Z = np.array([[1.0, 0.5], [1.0, -1.5], [0.3, 2.0], [1.0, 1.0]])
_R, _W = 0.4, np.array([[1.5, -0.3], [-0.3, 0.2]])
_M0, _P0 = np.array([1.0, -2.0]), np.array([[1.0, 1.2], [1.2, 3.0]])


def _conditioned(
    seen: int, R: float = _R, W: np.ndarray = _W
) -> tuple[np.ndarray, np.ndarray, float]:
    """The stacked path's mean and covariance given the first data, and their log density.

    They come from the joint normal distribution of the path and the data, with no recursion.
    """
    dates = np.arange(len(_Y) + 1)
    mean = np.tile(_M0, len(dates))
    V = np.kron(np.minimum.outer(dates, dates), W) + np.tile(_P0, (len(dates), len(dates)))
    if not seen:
        return mean, V, 0.0
    H = np.hstack([np.zeros((len(_Y), 2)), block_diag(*_Z)])[:seen]
    S, errors = H @ V @ H.T + R * np.eye(seen), _Y[:seen] - H @ mean
    gain = V @ H.T @ inv(S)
    return mean + gain @ errors, V - gain @ H @ V, multivariate_normal.logpdf(errors, cov=S)


def _filtered(date: int, R: float = _R, W: np.ndarray = _W) -> tuple[np.ndarray, np.ndarray]:
    mean, covariance, _ = _conditioned(date, R, W)
    at = slice(2 * date, 2 * date + 2)
    return mean[at], covariance[at, at]


@check
def filter_step(function: Function, rng: Generator) -> str:
    z, predicted = _Z[0], _P0 + _W
    m, P, eta, S = checking.parts(function(_Y[0], z, _R, _W, _M0, _P0), "m", "P", "eta", "S")
    error, signal = _Y[0] - z @ _M0, z @ predicted @ z
    checking.equals(eta, error, "eta", "It is y less its forecast from the m that you were given.")
    checking.equals(
        S,
        signal + _R,
        "S",
        "It is the variance of the forecast error, from the predicted covariance.",
        {
            "Add W to P before you use it.": z @ _P0 @ z + _R,
            "The noise's variance R is missing.": signal,
            "R is a variance already.": signal + _R**2,
        },
    )
    mean, covariance = _filtered(1)
    checking.equals(m, mean, "m", "The gain is the predicted covariance times Z', over S.")
    checking.equals(
        P,
        covariance,
        "P",
        "K Z is a column times a row, which needs np.outer, and the other products need @.",
        {
            "That is the predicted covariance. Update it.": predicted,
            "Subtract from the predicted covariance, which includes W.": covariance - _W,
        },
    )
    return "It agrees with a direct conditioning on the observation."


@check
def kalman(function: Function, rng: Generator) -> str:
    result = function(_Y, _Z, _R, _W, _M0, _P0)
    m, P, total = checking.parts(result, "the means", "the covariances", "the log likelihood")
    T = len(_Y)
    if np.shape(m) == (T, 2):
        raise NotYet("The means have T rows and need T + 1. Put m0 and P0 first.")
    means, covariances = zip(*map(_filtered, range(T + 1)), strict=True)
    hint = "Row 0 is the prior's, and row t follows from row t - 1, y[t - 1] and Z[t - 1]."
    checking.equals(m, means, "the means", hint)
    checking.equals(P, covariances, "the covariances", hint)
    truth = _conditioned(T)[2]
    checking.equals(
        total,
        truth,
        "the log likelihood",
        "Each date adds the log density of its eta, whose variance is its S.",
        {
            "The constant 2π is missing.": truth + T * np.log(2 * np.pi) / 2,
            "The factor of a half is missing.": 2 * truth,
            "The sign is wrong.": -truth,
            "That is the last date's term. Sum over the dates.": truth - _conditioned(T - 1)[2],
        },
    )
    return "It agrees with the joint normal distribution of the path and the data."


@check
def draw_path(function: Function, rng: Generator) -> str:
    T = len(_Y)
    try:
        draws = checking.sample(function, rng, _Y, _Z, _R, _W, _M0, _P0, size=3000)
    except np.linalg.LinAlgError as error:
        raise NotYet(
            f'numpy says "{error}". {GUESS} The covariance is P - J P, with J = P (P + W)^-1 in '
            "that order, the same date's P throughout, and @ for the products."
        ) from None
    paths = np.array([checking.shaped(draw, (T + 1, 2), "a path") for draw in draws])
    mean, covariance, _ = _conditioned(T)
    checking.has_mean(
        paths,
        mean.reshape(-1, 2),
        "the paths' mean",
        "Go back as far as date 0, with J = P (P + W)^-1 in that order, and the P of date t.",
        {
            "Those are the filter's means. Condition each date on the next one's draw.": [
                _filtered(date)[0] for date in range(T + 1)
            ]
        },
    )
    gaps = paths - mean.reshape(-1, 2)
    blocks = covariance.reshape(T + 1, 2, T + 1, 2)
    hint = (
        "The mean is right, so look at the noise. It is L z, with a new z at each date, for the "
        "Cholesky factor L of P - J P, or of P at the last date. And the mean of date t needs the "
        "draw of date t + 1."
    )
    for t in reversed(range(T + 1)):
        for s in range(t, T + 1):
            products = np.einsum("di,dj->dij", gaps[:, t], gaps[:, s])
            what = f"date {t}" if s == t else f"dates {t} and {s}"
            checking.has_mean(products, blocks[t, :, s], f"the covariance of {what}", hint)
    return "Its paths have the right means, and the right covariances within and between dates."


@check
def draw_step_variances(function: Function, rng: Generator) -> str:
    path = np.array([[2.0, -1.0], [3.5, -0.8], [2.5, -0.2], [3.0, -0.9], [1.0, -0.6]])
    a, d = 3.0, np.array([2.0, 0.3])
    draws = checking.sample(function, rng, path, a, d, size=5000)
    W = np.array([checking.positive(draw, (2,), "a draw") for draw in draws])
    for i in range(2):
        checking.follow_the_steps(W[:, i], path[:, i], a, d[i], f"W[{i}]")
    logs = np.log(W) - np.log(W).mean(axis=0)
    hint = "Each coefficient needs a gamma draw of its own."
    checking.has_mean(logs.prod(axis=1), 0.0, "the covariance of the two log variances", hint)
    return "Its draws agree with a numerical integration of the prior times the likelihood."


@check
def iterate(function: Function, rng: Generator) -> str:
    T, a, d, a_R, d_R = len(_Y), 4.0, np.array([1.0, 0.4]), 3.0, 0.6
    root = np.linalg.cholesky(_P0)

    def simulate() -> tuple[tuple, np.ndarray]:
        W, R = d / rng.gamma(a, size=2), d_R / rng.gamma(a_R)
        start, steps = _M0 + root @ rng.standard_normal(2), rng.normal(0, np.sqrt(W), (T, 2))
        path = np.vstack([start, steps]).cumsum(axis=0)
        return (path, W, R), rng.normal((_Z * path[1:]).sum(axis=1), np.sqrt(R))

    def step(unknowns: tuple, y: np.ndarray) -> tuple:
        prior = _M0.copy(), _P0.copy(), a, d.copy(), a_R, d_R
        path, W, R = checking.parts(function(rng, y, _Z, unknowns[0], prior), "path", "W", "R")
        return (
            checking.shaped(path, (T + 1, 2), "the path"),
            checking.positive(W, (2,), "W's diagonal"),
            checking.positive(R, (), "R"),
        )

    def statistics(unknowns: tuple, y: np.ndarray) -> dict[str, float]:
        path, W, R = unknowns
        v = y - (_Z * path[1:]).sum(axis=1)
        return {
            "the path's mean": path.mean(),
            "the log determinant of W": np.log(W).sum(),
            "the log of R": np.log(R),
            "the log size of the standardised steps": np.log((np.diff(path.T).T ** 2 / W).sum()),
            "the log size of the standardised errors": np.log(v @ v / R),
        }

    given = "Draw the path last, given the new variances: the number R, and W as a diagonal matrix."
    hints = dict.fromkeys(statistics(*simulate()), given) | {
        "the log determinant of W": "Draw W from the whole path that you were given, with a and d.",
        "the log of R": "R needs a_R, d_R and the T errors, in which y[t] goes with path[t + 1].",
    }
    checking.keeps_the_joint_distribution(simulate, step, statistics, hints, 2500)
    return "It passes a joint-distribution test."
