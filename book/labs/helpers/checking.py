"""What the labs' checks share: calling a student's function, and comparing what it returns.

A check's data are simulated from a fixed seed, so its verdict on a function is always the same.
"""

from collections.abc import Callable, Mapping
from copy import deepcopy
from functools import wraps
from inspect import signature
from textwrap import wrap
from typing import Any

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike
from scipy.stats import invgamma, norm

Function = Callable[..., Any]
Suspects = Mapping[str, ArrayLike]  # for each hint, what the mistake that it names would give
# In standard errors. A right function fails one such comparison in two million.
LIMIT = 5
# Before every hint that does not come from recognising the mistake.
GUESS = "What follows is only a guess at the cause."


class NotYet(Exception):
    """A check's verdict on a function that is wrong, with a hint."""

    def _render_traceback_(self) -> list[str]:
        """Jupyter shows this in place of a traceback, which would only point into the check."""
        return wrap(f"✗ {self}", 80)


def check(test: Callable[[Function, Generator], str]) -> Callable[[Function], None]:
    """`test` tries the function of its own name, and says what it has shown or raises `NotYet`."""

    @wraps(test)
    def run(function: Function) -> None:
        try:
            shown = test(_guarded(function), np.random.default_rng(0))
        except NotImplementedError:
            raise NotYet(f"{test.__name__} is not written yet. Run its cell once it is.") from None
        except NotYet as verdict:
            raise NotYet(f"{test.__name__}: {verdict}") from None
        except Exception as error:
            # The student's own lines come first, and not those of the check.
            own = error.__traceback__
            while own and own.tb_frame.f_globals.get("__package__") == __package__:
                own = own.tb_next
            raise error.with_traceback(own or error.__traceback__) from None
        print(f"✓ {test.__name__} passes. {shown}")

    return run


def _guarded(function: Function) -> Function:
    names = list(signature(function).parameters)

    def call(*arguments: Any) -> Any:
        given = [one.copy() if isinstance(one, np.ndarray) else one for one in arguments]
        result = function(*given)
        if result is None:
            raise NotYet("It returns nothing. Is the `return` missing?")
        for name, before, after in zip(names, arguments, given, strict=False):
            if isinstance(before, np.ndarray) and not np.array_equal(before, after, equal_nan=True):
                raise NotYet(f"It changes its argument {name}. Work on a copy.")
        return result

    return call


def parts(result: Any, *names: str) -> tuple[Any, ...]:
    """Of a function that returns several things."""
    if not isinstance(result, tuple | list) or len(result) != len(names):
        raise NotYet(f"It should return {len(names)} things: {', '.join(names)}.")
    return tuple(result)


def shaped(value: Any, shape: tuple[int, ...], what: str) -> np.ndarray:
    try:
        array = np.array(value, dtype=float)
    except (TypeError, ValueError):
        raise NotYet(f"Expected numbers for {what}, and got {type(value).__name__}.") from None
    if array.shape != shape:
        wanted = f"the shape {shape}" if shape else "a single number"
        raise NotYet(f"Expected {wanted} for {what}, and got the shape {array.shape}.")
    if not np.isfinite(array).all():
        raise NotYet(f"There is a NaN or an infinity in {what}.")
    return array


def equals(
    value: Any, truth: ArrayLike, what: str, hint: str, suspects: Suspects | None = None
) -> None:
    """Up to rounding. `hint` is a guess, for a mistake that is none of the suspects."""
    found = shaped(value, np.shape(truth), what)
    _compare(found, truth, 1e-8 + 1e-6 * np.abs(found), what, hint, suspects)


def sample(function: Function, rng: Generator, *arguments: Any, size: int) -> list[Any]:
    """Many calls of `function(rng, …)`, once it is seen to take its random numbers from `rng`."""
    first, again = (repr(function(deepcopy(rng), *arguments)) for _ in range(2))
    if first != again:
        raise NotYet("The same `rng` gave two results. Take every random number from `rng`.")
    draws = [function(rng, *arguments) for _ in range(size)]
    if len({repr(draw) for draw in draws[:200]}) == 1:
        raise NotYet("Every call gives the same result. Draw from `rng`, and make no new one.")
    return draws


def has_mean(
    draws: ArrayLike, truth: ArrayLike, what: str, hint: str, suspects: Suspects | None = None
) -> None:
    """Up to Monte Carlo error. The draws are independent, and run along the first axis."""
    values = np.asarray(draws, dtype=float)
    error = values.std(axis=0) / np.sqrt(len(values))
    _compare(values.mean(axis=0), truth, 1e-8 + LIMIT * error, what, hint, suspects)


def is_normal(
    draws: ArrayLike,
    mean: np.ndarray,
    covariance: np.ndarray,
    hints: tuple[str, str],
    means: Suspects | None = None,
    covariances: Suspects | None = None,
) -> None:
    """In its first two moments. The hints and the suspects are for each of the two."""
    values = np.array([shaped(draw, mean.shape, "a draw") for draw in np.asarray(draws, object)])
    has_mean(values, mean, "the draws' mean", hints[0], means)
    products = np.einsum("di,dj->dij", values - mean, values - mean)
    has_mean(products, covariance, "the draws' covariance", hints[1], covariances)


def positive(value: object, shape: tuple[int, ...], what: str) -> np.ndarray:
    array = shaped(value, shape, what)
    if (array <= 0).any():
        raise NotYet(f"A variance must be positive, and there is {array.min():.3g} in {what}.")
    return array


def follow_the_steps(draws: np.ndarray, path: np.ndarray, a: float, d: float, name: str) -> None:
    """Compare draws of a random walk's variance with its posterior, by quadrature."""
    grid, steps = np.geomspace(1e-3, 1e3, 2000), np.diff(path)

    def moment(errors: np.ndarray, a: float = a, d: float = d, power: int = -1) -> float:
        likelihood = norm.pdf(errors[:, None], scale=np.sqrt(grid)).prod(axis=0)
        return np.average(grid**power, weights=grid * invgamma.pdf(grid, a, scale=d) * likelihood)

    # The inverse's tails are light.
    has_mean(
        1 / draws,
        moment(steps),
        f"the mean of 1 / {name}",
        "Divide the inverse gamma's second parameter by a gamma draw whose scale is one.",
        {
            "You count the path's dates, and there is one step fewer.": moment(steps, a + 0.5),
            "The number of steps should be halved.": moment(steps, a + len(steps) / 2),
            "The sum of squares should be halved.": moment(np.sqrt(2) * steps),
            "Square the path's steps, and not its levels.": moment(path, a - 0.5),
            "The prior's d is missing.": moment(steps, d=1e-9),
            "You return a precision. Invert it.": moment(steps, power=1),
        },
    )
    hint = "The inverse's mean is right and its spread is not, so look at the gamma's shape."
    has_mean(draws**-2, moment(steps, power=-2), f"the mean of 1 / {name}²", hint)


def keeps_the_joint_distribution(
    simulate: Callable[[], tuple[Any, Any]],
    step: Callable[[Any, Any], Any],
    statistics: Callable[[Any, Any], Mapping[str, float]],
    hints: Mapping[str, str],
    size: int,
) -> None:
    """A joint-distribution test, after Geweke (2004).

    `simulate` draws unknowns from the prior and data given them, so the unknowns are a draw from
    the posterior of those data. A right `step(unknowns, data)` turns them into another, and then
    no statistic of the pair changes on average. `hints` has one for each statistic.
    """
    before, after = [], []
    for _ in range(size):
        unknowns, data = simulate()
        before.append([*statistics(unknowns, data).values()])
        after.append([*(named := statistics(step(unknowns, data), data)).values()])
    changes = np.subtract(after, before)
    if still := [name for name, one in zip(named, changes.T, strict=True) if np.allclose(one, 0)]:
        raise NotYet(f"It never changes {still[0]}. Return the new draws, and not the old.")
    scores = changes.mean(axis=0) / changes.std(axis=0) * np.sqrt(size)
    if abs(scores[worst := np.argmax(abs(scores))]) > LIMIT:
        name, old, new = [*named][worst], np.mean(before, axis=0), np.mean(after, axis=0)
        raise NotYet(
            f"It turns draws from the posterior into something else: {name} averages "
            f"{old[worst]:.3g} before and {new[worst]:.3g} after. {GUESS} {hints[name]}"
        )


def _compare(
    found: np.ndarray,
    truth: ArrayLike,
    allowed: np.ndarray,
    what: str,
    hint: str,
    suspects: Suspects | None,
) -> None:
    def misses(values: ArrayLike) -> np.ndarray:
        return np.abs(found - np.asarray(values)) / allowed

    if misses(truth).max() <= 1:
        return
    at = np.unravel_index(misses(truth).argmax(), found.shape)
    where = f" at {[int(i) for i in at]}" if at else ""
    known = [text for text, values in (suspects or {}).items() if misses(values).max() <= 1]
    cause = known[0] if known else f"{GUESS} {hint}"
    raise NotYet(
        f"For {what}{where}, yours is {found[at]:.4g} and the right value is "
        f"{np.asarray(truth)[at]:.4g}. {cause}"
    )
