"""How often the TVP-SVAR's paths move, and what to say when they do not."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from monpol.analysis.convergence import ConvergenceWarning
from monpol.data.checks import warn
from .kernels.state import NOT_TRIED, State

PATHS = ("coefficients", "contemporaneous", "unmixing")
_PATIENCE = 1000  # explosive paths in a row, after which a chain gives up
_SELDOM = 0.1
_FEWEST = 5  # rejections that are more than bad luck
_FOR_EXPLOSIVE_PATHS = (
    "Make the data stationary, as growth rates rather than levels; use fewer lags; lower the "
    "prior's `coefficient_drift`; or allow explosive paths, with "
    "`prior=monpol.TimeVaryingPrior(stable=False)`."
)


class Tally:
    """One chain's moves after its burn-in."""

    def __init__(self, burn: int) -> None:
        self.iterations, self.moved, self.tried = -burn, np.zeros(len(PATHS)), np.zeros(len(PATHS))
        self._explosive = 0

    def add(self, state: State) -> None:
        """After each iteration."""
        moved, tried = state.accepted, state.accepted != NOT_TRIED
        self.iterations += 1
        if self.iterations > 0:
            self.moved += tried * moved
            self.tried += tried
        if tried[0]:
            self._explosive = 0 if moved[0] else self._explosive + 1
        if self._explosive >= _PATIENCE:
            raise _frozen(f"{_PATIENCE:,} paths of the lag coefficients in a row")


def checked_rates(tallies: Sequence[Tally]) -> pd.DataFrame:
    """By chain and path."""
    for one in tallies:
        if one.tried[0] >= _FEWEST and not one.moved[0]:
            raise _frozen(
                f"after the burn-in, all {one.tried[0]:,.0f} paths of the lag coefficients"
            )
    shares = [np.where(one.tried, one.moved / one.tried.clip(1), 1.0) for one in tallies]
    rates = pd.DataFrame(shares, columns=PATHS)
    lowest = rates.min()
    if lowest["coefficients"] < _SELDOM:
        _warn(
            f"{1 - lowest['coefficients']:.1%} of a chain's paths of the lag coefficients were "
            "explosive, and were rejected. The draws repeat, and stability shapes them more than "
            f"the data do. {_FOR_EXPLOSIVE_PATHS}"
        )
    for name in PATHS[1:]:
        if lowest[name] < _SELDOM:
            _warn(
                f"The Metropolis step for the {name} matrix accepted only {lowest[name]:.1%} of "
                "its proposals. Lower that matrix's drift in the prior."
            )
    return rates


def _frozen(paths: str) -> RuntimeError:
    return RuntimeError(
        f"A chain is frozen, and does not sample the posterior: {paths} were explosive. "
        + _FOR_EXPLOSIVE_PATHS
    )


def _warn(message: str) -> None:
    warn(message, ConvergenceWarning)
