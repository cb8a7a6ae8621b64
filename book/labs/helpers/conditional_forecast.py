"""The checks of the lab on conditional forecasts."""

import numpy as np
from numpy.linalg import inv, matrix_power
from numpy.random import Generator
from scipy.linalg import null_space

from . import checking
from .checking import GUESS, Function, NotYet, check

_B = np.array([[1.0, -2.0], [0.8, 0.4], [-0.3, 0.6], [0.2, 0.0], [0.3, -0.2]])
_S = np.array([[1.0, -0.5], [0.9, 1.4]])
_BASELINE = np.array([[1.0, 2.0], [3.0, -1.0], [0.5, 4.0]])
# One condition is zero, and their order by date is not their order by series.
_CONDITIONS = np.array([[np.nan, 5.0], [0.0, np.nan], [np.nan, 1.0]])


def _effects(B: np.ndarray, S: np.ndarray, horizon: int) -> np.ndarray:
    """The paths of all dates solve one linear system."""
    system = np.eye(2 * horizon)
    for lag, block in enumerate(np.split(B[1:], len(B) // 2), 1):
        system -= np.kron(np.eye(horizon, k=-lag), block.T)
    return inv(system) @ np.kron(np.eye(horizon), S)


def _on_the_plane(R: np.ndarray, r: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """Standard normals given R e = r: the plane's nearest point, and free draws along its axes."""
    axes = null_space(R)
    return np.linalg.lstsq(R, r)[0], axes @ axes.T


@check
def simulate(function: Function, rng: Generator) -> str:
    def by_powers(B: np.ndarray, S: np.ndarray, past: np.ndarray, e: np.ndarray) -> np.ndarray:
        """The baseline from powers of the companion matrix, plus the shocks' effects."""
        F = np.vstack([np.eye(1, len(B)), B.T, np.eye(len(B) - 3, len(B), 1)])
        x = np.append(1, past[::-1])
        baseline = [(matrix_power(F, h) @ x)[1:3] for h in range(1, len(e) + 1)]
        return baseline + (_effects(B, S, len(e)) @ e.ravel()).reshape(e.shape)

    three = np.vstack([_B, [[-0.4, 0.1], [0.2, 0.3]]])
    hints = (
        "A month is x @ B plus S @ shock, where x holds a one and then the lags, latest first.",
        "The first month is right, so look at how the lags move on: the new month comes in "
        "first, with its shock, and the oldest drops out.",
    )
    for B, horizon in ((_B, 1), (_B, 4), (three, 5)):
        past, e = rng.normal(1, 2, (len(B) // 2, 2)), rng.standard_normal((horizon, 2))
        checking.equals(
            function(B, _S, past, e),
            by_powers(B, _S, past, e),
            f"the path of a VAR({len(past)})",
            hints[horizon > 1],
            {
                "The history has the oldest first. Reverse it.": by_powers(B, _S, past[::-1], e),
                "An impact is a column of S, so you need S @ shock.": by_powers(B, _S.T, past, e),
                "Multiply the shocks by S.": by_powers(B, np.eye(2), past, e),
                "The intercepts are missing.": by_powers(np.r_[0 * B[:1], B[1:]], _S, past, e),
                "A shock lasts only a month in yours. Let it enter the lags.": (
                    by_powers(B, _S, past, 0 * e) + e @ _S.T
                ),
            },
        )
    return "It agrees with a direct solution of the VAR."


@check
def effects(function: Function, rng: Generator) -> str:
    for B, horizon in ((_B, 4), (_B[:3], 3)):
        truth, plain = _effects(B, _S, horizon), _effects(B, np.eye(2), horizon)
        by_series = np.arange(2 * horizon).reshape(-1, 2).T.ravel()
        checking.equals(
            function(B, _S, horizon),
            truth,
            "M",
            "A column is the path with one unit shock, less the path with none from the same "
            "history. Stack both the path and the shocks by date.",
            {
                "That is M's transpose. A shock is a column.": truth.T,
                "Those are the effects of the errors. Multiply by S.": plain,
                "The intercepts are still in it. Subtract the path with no shocks.": (
                    truth + (plain @ np.tile(B[0], horizon))[:, None]
                ),
                "You stack the path by series. Stack it by date.": truth[by_series],
                "You stack the shocks by series. Stack them by date.": truth[:, by_series],
            },
        )
    return "It agrees with one linear system for all dates."


@check
def restrictions(function: Function, rng: Generator) -> str:
    M = _effects(_B, _S, 3)
    for value, hint in (
        (2.0, "Keep the rows of M at which the stacked conditions are not NaN."),
        (0.0, "It fails only when a condition is zero. Find the conditions with np.isnan."),
    ):
        conditions = np.where(_CONDITIONS == 0, value, _CONDITIONS)
        R, r = checking.parts(function(_BASELINE, M, conditions), "R", "r")
        if np.shape(r) != (3,):
            raise NotYet(
                f"There are 3 conditions, and r has the shape {np.shape(r)}. {GUESS} {hint}"
            )
        rows, values, expected = [1, 2, 5], np.array([5, value, 1]), np.array([2, 3, 4])
        checking.equals(
            R,
            M[rows],
            "R",
            hint,
            {
                "You take columns of M. A condition picks a row.": M.T[rows],
                "You stack the conditions by series, and M by date.": M[[1, 3, 5]],
            },
        )
        checking.equals(
            r,
            values - expected,
            "r",
            "It is each condition less the baseline in the same place, in the order of R's rows.",
            {
                "Those are the conditions. The shocks need only close the gap from the baseline.": (
                    values
                ),
                "The sign is wrong. Subtract the baseline from the conditions.": expected - values,
            },
        )
    return "It picks the right rows, even for a condition of zero."


@check
def draw_shocks(function: Function, rng: Generator) -> str:
    R, r = np.array([[1.0, 0.5, 0.0, -1.0], [2.0, 1.0, 1.5, 0.0]]), np.array([2.0, -1.0])
    draws = checking.sample(function, rng, R, r, size=3000)
    mean, V = _on_the_plane(R, r)
    checking.is_normal(
        draws,
        mean,
        V,
        (
            "It is R' times the solution x of R R' x = r.",
            "The mean is right, so look at the noise. It is the projection times z.",
        ),
        {"The mean is missing.": 0 * mean, "The mean has the wrong sign.": -mean},
        {
            "Your noise is unrestricted, and breaks the conditions. Project it.": np.eye(4),
            "You keep the part of z that the conditions fix. Subtract it from z.": np.eye(4) - V,
            "You draw each shock by itself, and they are correlated.": np.diag(np.diag(V)),
        },
    )
    hint = "Every draw must meet the conditions exactly, so add nothing to the covariance."
    checking.equals(R @ draws[0], r, "R times a draw", hint)
    return "Its draws meet the conditions, and are standard normal in every other direction."


@check
def draw_scenario(function: Function, rng: Generator) -> str:
    M, conditions = _effects(_B, _S, 3), np.array([[np.nan, np.nan], [np.nan, 5], [np.nan, 1]])
    fixed = ~np.isnan(conditions).ravel()
    R, r = M[fixed], (conditions - _BASELINE).ravel()[fixed]

    def moments(driving: np.ndarray, others: float = 1) -> tuple[np.ndarray, np.ndarray]:
        """Of the free part of the path. `others` is the variance of the shocks that do not drive.

        Shocks whose prior variance is vanishingly small beside the drivers' do not help.
        """
        weights = np.where(driving, 1, 1e-12)
        gain = weights[:, None] * R.T @ inv(R * weights @ R.T)
        noise = (M - M @ gain @ R)[~fixed]
        mean = _BASELINE.ravel() + M @ gain @ r
        return mean[~fixed], noise * np.where(driving, 1, others) @ noise.T

    for drivers in (np.array([False, True]), np.array([True, True])):
        arguments = _BASELINE, M, conditions, drivers
        draws = checking.sample(function, rng, *arguments, size=2000)
        paths = np.array([checking.shaped(draw, (3, 2), "a path").ravel() for draw in draws])
        checking.equals(
            paths[0, fixed],
            conditions.ravel()[fixed],
            "the path where it is fixed",
            "The drivers must also offset the other shocks, and the path is the baseline plus "
            "M times all the shocks.",
            {"Add the baseline.": r},
        )
        driving = np.tile(drivers, 3)
        checking.is_normal(
            paths[:, ~fixed],
            *moments(driving),
            (
                "The shocks are stacked by date, so `drivers` repeats itself in every month.",
                "The mean is right, so see that the others are standard normal, and that the "
                "drivers come from draw_shocks.",
            ),
            {
                "You let every shock drive.": moments(np.ones(6, bool))[0],
                "You swap the drivers and the others.": moments(~driving)[0],
                "The shocks are stacked by date, so use np.tile, and not np.repeat.": moments(
                    np.repeat(drivers, 3)
                )[0],
            },
            {"The other shocks are zero in yours. Draw them.": moments(driving, 0)[1]},
        )
    return (
        "Its paths meet the conditions, and have the right moments with either choice of drivers."
    )
