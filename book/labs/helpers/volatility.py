"""The checks of the lab on stochastic volatility."""

import numpy as np
from numpy.linalg import inv
from numpy.random import Generator
from scipy.special import softmax
from scipy.stats import norm

from . import checking
from .checking import GUESS, Function, NotYet, check

# The weights, means and variances of Omori, Chib, Shephard and Nakajima (2007).
MIXTURE = np.array(
    [
        [0.00609, 1.92677, 0.11265],
        [0.04775, 1.34744, 0.17788],
        [0.13057, 0.73504, 0.26768],
        [0.20674, 0.02266, 0.40611],
        [0.22715, -0.85173, 0.62699],
        [0.18842, -1.97278, 0.98583],
        [0.12047, -3.46788, 1.57469],
        [0.05591, -5.55246, 2.54498],
        [0.01575, -8.68384, 4.16591],
        [0.00115, -14.65000, 7.33342],
    ]
)
_P, _MU, _V = MIXTURE.T
_ERRORS, _PATH = np.array([1.5, -0.4, 0.05, -3.0]), np.array([1.0, -2.0, 0.5, 0.8])
_SQUARES = np.log(_ERRORS**2)


def _probabilities(r: np.ndarray, p: np.ndarray = _P, V: np.ndarray = _V) -> np.ndarray:
    return softmax(np.log(p) + norm.logpdf(r[:, None], _MU, np.sqrt(V)), axis=1)


@check
def component_probabilities(function: Function, rng: Generator) -> str:
    r = _SQUARES - _PATH
    found = checking.shaped(function(_ERRORS, _PATH), (4, 10), "the probabilities")
    checking.equals(found.sum(axis=1), np.ones(4), "the rows' sums", "Divide each row by its sum.")
    checking.equals(
        found,
        _probabilities(r),
        "the probabilities",
        "Compare log(v**2) - h, with no offset, with each component's mean and variance.",
        {
            "The weights p are missing.": _probabilities(r, p=np.ones(10)),
            "Each density needs its factor 1 / sqrt(V).": _probabilities(r, p=_P * np.sqrt(_V)),
            "V holds variances, and not standard deviations.": _probabilities(r, V=_V**2),
            "Subtract h from the log squared error.": _probabilities(_SQUARES),
        },
    )
    v, h = np.array([1e-60, 1.0, 1.0]), np.array([0.0, 0.0, -150.0])
    with np.errstate(all="ignore"):
        found = function(v, h)
    hint = "Subtract each date's own largest logarithm before you exponentiate, and add no offset."
    if not np.isfinite(found).all():
        raise NotYet(
            f"It is right for ordinary errors, and gives NaN for extreme ones. {GUESS} {hint}"
        )
    checking.equals(found, _probabilities(np.log(v**2) - h), "extreme errors", hint)
    return "It agrees with Bayes' rule, even far out in the tails."


@check
def draw_components(function: Function, rng: Generator) -> str:
    draws = checking.sample(function, rng, _ERRORS, _PATH, size=3000)
    k = np.array([checking.shaped(draw, (4,), "a draw") for draw in draws])
    if not np.isin(k, range(10)).all() or np.asarray(draws).dtype.kind not in "iu":
        raise NotYet("The indicators should be integers from 0 to 9, so that they can index mu.")
    truth = _probabilities(_SQUARES - _PATH)
    hint = (
        "Number the components from 0. Gumbel draws are added to the logarithms of the "
        "probabilities, one for each date and component."
    )
    # A rare component's share is too far from normal to be judged by its standard error.
    for t, j in np.argwhere(truth > 0.05):
        checking.has_mean(k[:, t] == j, truth[t, j], f"the share of k[{t}] = {j}", hint)
    gaps, hint = k - truth @ np.arange(10), "Each date needs random numbers of its own."
    checking.has_mean(gaps[:, 1:] * gaps[:, :-1], np.zeros(3), "neighbours' covariance", hint)
    return "Its draws have the right frequencies, and neighbouring dates are uncorrelated."


@check
def draw_path(function: Function, rng: Generator) -> str:
    k, W, m1, P1 = np.array([5, 2, 7, 1]), 0.3, 2.0, 0.5
    draws = checking.sample(function, rng, _ERRORS, k, W, m1, P1, size=4000)

    def conditioned(
        shift: np.ndarray = _MU, V: np.ndarray = _V, W: float = W, m1: float = m1, P1: float = P1
    ) -> tuple[np.ndarray, np.ndarray]:
        """From the joint normal distribution of the path and the log squared errors."""
        prior = P1 + W * np.minimum.outer(range(4), range(4))
        gain = prior @ inv(prior + np.diag(V[k]))
        return m1 + gain @ (_SQUARES - shift[k] - m1), prior - gain @ prior

    checking.is_normal(
        [checking.shaped(draw, (4,), "a path") for draw in draws],
        *conditioned(),
        (
            "Check the ends of D'D: the first and the last date have only one step each.",
            "The mean is right, so look at the noise. Q is a precision.",
        ),
        {
            "Subtract the components' means from the log squares.": conditioned(shift=0 * _MU)[0],
            "The first date's prior mean is missing from g.": conditioned(m1=0)[0],
            "The first date's prior is missing.": conditioned(P1=1e6)[0],
            "Divide D'D by W, which is a variance.": conditioned(W=1 / W)[0],
            "W is a variance already.": conditioned(W=W**2)[0],
            "V holds variances already.": conditioned(V=_V**2)[0],
        },
    )
    return "Its draws agree with a direct conditioning on the log squared errors."


@check
def draw_step_variance(function: Function, rng: Generator) -> str:
    draws = checking.sample(function, rng, _PATH, 3.0, 2.0, size=5000)
    checking.follow_the_steps(
        np.array([checking.positive(W, (), "a draw") for W in draws]), _PATH, 3.0, 2.0, "W"
    )
    return "Its draws agree with a numerical integration of the prior times the likelihood."


@check
def iterate(function: Function, rng: Generator) -> str:
    # With few dates for each regressor, a new b changes the errors a lot, and so indicators that
    # were drawn before it fit them badly. Few dates also keep the mixture's error small.
    X = np.array([[1.0, 0.5, -1.0], [1.0, -1.5, 0.5], [1.0, 2.0, 1.0], [1.0, 0.0, -0.5]])
    (T, n), m1, P1, a, d = X.shape, -1.0, 2.0, 4.0, 1.5

    def simulate() -> tuple[tuple, np.ndarray]:
        b, W = rng.normal(0, 2, n), d / rng.gamma(a)
        h = m1 + rng.normal(0, np.sqrt([P1] + [W] * (T - 1))).cumsum()
        return (b, h, W), rng.normal(X @ b, np.exp(h / 2))

    def step(unknowns: tuple, y: np.ndarray) -> tuple:
        prior = np.eye(n) / 4, m1, P1, a, d
        b, h, W = checking.parts(function(rng, y, X, *unknowns, prior), "b", "h", "W")
        return (
            checking.shaped(b, (n,), "b"),
            checking.shaped(h, (T,), "h"),
            checking.positive(W, (), "W"),
        )

    def statistics(unknowns: tuple, y: np.ndarray) -> dict[str, float]:
        b, h, W = unknowns
        r = np.log((y - X @ b) ** 2) - h
        steps, errors = np.log((np.diff(h) ** 2).sum() / W), np.logaddexp.reduce(r)
        return {
            "the mean square of b": (b**2).mean(),
            "the mean of h": h.mean(),
            "the log of W": np.log(W),
            "the log size of the standardised steps": steps,
            "the log size of the standardised errors": errors,
            # Two blocks that are each drawn from the other's old value fit each other too loosely.
            # That shows in the spread of these logs of chi-squares, around roughly their medians.
            "the spread of the steps' log size": abs(steps - 0.8),
            "the spread of the errors' log size": abs(errors - 1.2),
        }

    order = (
        "Draw the indicators and then the path, with no draw of b between them, and both from the "
        "errors y - X b of the latest b. The step for b needs the latest path."
    )
    # Old indicators make the path jump, so they too show in its steps.
    either = f"{order} If that is so, see that W gets the latest path, and the path the latest W."
    hints = dict.fromkeys(statistics(*simulate()), order) | {
        "the log of W": either,
        "the log size of the standardised steps": either,
        "the spread of the steps' log size": "Draw W given the latest path, and the reverse.",
    }
    checking.keeps_the_joint_distribution(simulate, step, statistics, hints, 3000)
    return "It passes a joint-distribution test."
