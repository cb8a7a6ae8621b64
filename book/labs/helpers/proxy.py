"""The checks of the lab on the proxy SVAR."""

import numpy as np
from numpy.linalg import inv
from numpy.random import Generator
from scipy.stats import invgamma, norm

from . import checking
from .checking import GUESS, Function, NotYet, check

_L = np.array([[1.5, 0.0, 0.0], [0.9, 0.8, 0.0], [-0.6, 0.5, 0.7]])
# So few and so small that the priors matter.
_M, _SHOCKS = np.array([0.7, -0.2, 0.5, 0.1]), np.array([0.9, -0.6, 0.3, -0.4])


def _on_sphere(rng: Generator) -> np.ndarray:
    z = rng.standard_normal(3)
    return z / np.linalg.norm(z)


def _numbers(draws: list, what: str) -> np.ndarray:
    return np.array([checking.shaped(draw, (), what) for draw in draws])


@check
def impact_from_moments(function: Function, rng: Generator) -> str:
    q, omega = np.array([2.0, -1.0, 2.0]) / 3, _L @ _L.T
    s = _L @ q
    # In this sample, the shocks and the noise are exactly uncorrelated.
    basis = np.linalg.qr(np.column_stack([np.ones(30), rng.standard_normal((30, 4))]))[0]
    E, noise = 4 * basis[:, 1:4], basis[:, 4]
    for beta, shift, hint in (
        (0.5, 0, "Scale the covariances so that s' inv(omega) s = 1, with the omega given."),
        (-0.5, 0, "Choose the sign at which the first variable rises."),
        (0.5, 1, "A covariance is taken around the means, which are not zero here."),
    ):
        checking.equals(
            function(E @ _L.T + shift, beta * E @ q + noise + shift, omega),
            s,
            "the impact",
            hint,
            {
                "That is an impact of one on the rate, and not one standard deviation.": s / s[0],
                "It is q that has length one, and not s.": s / np.linalg.norm(s),
                "You scale with omega where its inverse belongs.": s / np.sqrt(s @ omega @ s),
                "That is q. The impact is L q.": q,
            },
        )
    return "It recovers a known impact, whatever the instrument's sign and mean."


@check
def log_likelihood(function: Function, rng: Generator) -> str:
    for size, beta, variance in ((7, 0.8, 0.3), (2000, -0.4, 2.5)):
        E, m, q = rng.standard_normal((size, 3)), rng.standard_normal(size), _on_sphere(rng)
        U, sd = E @ _L.T, np.sqrt(variance)
        truth = norm.logpdf(m, beta * E @ q, sd).sum()
        transposed = norm.logpdf(m, beta * U @ inv(_L) @ q, sd).sum()
        squared = norm.logpdf(m, beta * E @ q, variance).sum()
        checking.equals(
            function(U, m, _L, q, beta, variance),
            truth,
            "the log likelihood",
            "Compute the shocks first, and then sum the log densities of m around beta times them.",
            {
                "A row of U is u_t', so L needs a transpose, or has one too many.": transposed,
                "You take the variance for a standard deviation.": squared,
                "The constant with 2π is missing.": truth + size * np.log(2 * np.pi) / 2,
                "The first term is missing.": truth + size * np.log(2 * np.pi * variance) / 2,
            },
        )
    return "It agrees with scipy's normal density."


@check
def draw_relevance(function: Function, rng: Generator) -> str:
    draws = _numbers(checking.sample(function, rng, _M, _SHOCKS, 0.4, size=4000), "beta")
    grid = np.linspace(-8, 8, 2001)

    def moments(variance: float, prior_sd: float) -> tuple[float, float]:
        """By quadrature."""
        fit = norm.pdf(_M, np.outer(grid, _SHOCKS), np.sqrt(variance)).prod(axis=1)
        weights = fit * norm.pdf(grid, 0, prior_sd)
        mean = np.average(grid, weights=weights)
        return mean, np.average((grid - mean) ** 2, weights=weights)

    mean, V = moments(0.4, 1)
    checking.has_mean(
        draws,
        mean,
        "the draws' mean",
        "Both sums are divided by the noise's variance.",
        {
            "The prior's precision of one is missing.": moments(0.4, 1e6)[0],
            "You square `variance`, which is already a square.": moments(0.16, 1)[0],
        },
    )
    checking.has_mean(
        (draws - mean) ** 2,
        V,
        "the draws' variance",
        "It should be V, the inverse of the precision.",
        {"`rng.normal` takes a standard deviation, and not a variance.": V**2},
    )
    return "Its draws agree with the prior times the likelihood."


@check
def draw_noise(function: Function, rng: Generator) -> str:
    draws = _numbers(checking.sample(function, rng, _M, _SHOCKS, 0.8, size=4000), "the variance")
    if draws.min() <= 0:
        raise NotYet("It returns a variance that is not positive.")
    # By quadrature in the logarithm, whose tails are light.
    logs, errors = np.linspace(-9, 6, 2001), _M - 0.8 * _SHOCKS
    fit = norm.pdf(errors, 0, np.exp(logs / 2)[:, None]).prod(axis=1)
    weights = fit * invgamma.pdf(np.exp(logs), 1, scale=0.1) * np.exp(logs)
    mean, squares = np.average(logs, weights=weights), errors @ errors
    b = 0.1 + squares / 2
    checking.has_mean(
        np.log(draws),
        mean,
        "the mean of the draws' logarithms",
        "The shape is the prior's plus half the number of months.",
        {
            "You give `rng.gamma` a rate, and it takes a scale.": mean - 2 * np.log(b),
            "You return the gamma draw. Invert it.": -mean,
            "That is the standard deviation. Return the variance.": mean / 2,
            "The prior's 0.1 is missing.": mean + np.log(squares / 2 / b),
            "Halve the sum of squares.": mean + np.log((0.1 + squares) / b),
        },
    )
    checking.has_mean(
        (np.log(draws) - mean) ** 2,
        np.average((logs - mean) ** 2, weights=weights),
        "the variance of the draws' logarithms",
        "Halve both the number of months and the sum of squares.",
    )
    return "Its draws agree with the prior times the likelihood."


@check
def step_rotation(function: Function, rng: Generator) -> str:
    E, beta, variance = rng.standard_normal((6, 3)), 0.8, 0.7
    U = E @ _L.T

    def simulate() -> tuple[np.ndarray, np.ndarray]:
        q = _on_sphere(rng)
        return q, rng.normal(beta * E @ q, np.sqrt(variance))

    def unit(result: object) -> np.ndarray:
        q = checking.shaped(result, (3,), "q")
        checking.equals(q @ q, 1, "q'q", "Divide the proposal by its length.")
        return q

    def step(q: np.ndarray, m: np.ndarray) -> np.ndarray:
        return unit(function(rng, U, m, _L, q, beta, variance, 0.8))

    def statistics(q: np.ndarray, m: np.ndarray) -> dict[str, float]:
        return {
            "the noise's sum of squares": ((m - beta * E @ q) ** 2).sum(),
            "the sum of q's elements": q.sum(),
        }

    q, m = simulate()
    hints = {
        "the noise's sum of squares": "Accept if the log of a uniform draw is below the new log "
        "likelihood less the old, and otherwise return the old q.",
        "the sum of q's elements": "The proposal must be symmetric, so draw z from a normal, and "
        "leave the sign alone.",
    }
    checking.keeps_the_joint_distribution(simulate, step, statistics, hints, 5000)
    small = checking.sample(function, rng, U, m, _L, q, beta, variance, 0.01, size=200)
    if max(np.linalg.norm(unit(one) - q) for one in small) > 0.2:
        raise NotYet(
            f"With a step of 0.01 it moves far. {GUESS} Multiply z by `step`, and add it to q."
        )
    return "It passes a joint-distribution test."
