"""Troubles of a switching regression that R-hat does not see, or cannot explain."""

import numpy as np
import pandas as pd

from monpol.analysis.convergence import ConvergenceWarning
from monpol.data.checks import listed, warn
from monpol.kernels.jit import Floats

EXACT_FIT = (
    "If a regime can fit a stretch of y exactly, as when a rate stays unchanged, then stochastic "
    "volatility has no proper posterior. Give the prior an `offset`, as the default has."
)


def warn_if_the_variance_collapses(log_variance: Floats, dates: pd.Index) -> None:
    """`log_variance` is by chain, draw and date."""
    lowest = log_variance.min(axis=(0, 1))
    if (collapsed := lowest < np.quantile(lowest, 0.9) + np.log(1e-10)).any():
        _warn(f"The error's variance collapses to zero at {listed(dates[collapsed])}. {EXACT_FIT}")


def warn_if_the_labels_are_mixed(standardised: Floats, names: list[str]) -> None:
    """The chains then agree, on an average over both labellings."""
    gaps = np.diff(standardised).reshape(-1, len(names))
    sizes, directions = np.abs(gaps).mean(axis=0), np.abs(gaps.mean(axis=0))
    if sizes[k := sizes.argmax()] > 1 and directions[k] < sizes[k] / 2:
        _warn(
            "The regimes' labels are mixed (label switching). "
            f"The coefficient {names[k]!r} differs between the regimes, but in either "
            "direction, so results by regime average the two. Pass it as `order_by`, with "
            "the prior's last two weights equal."
        )


def _warn(message: str) -> None:
    warn(message, ConvergenceWarning)
