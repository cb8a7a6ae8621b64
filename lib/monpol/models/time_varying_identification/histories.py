"""Histories of the regimes that a user gives, checked."""

from typing import Any

import numpy as np
import pandas as pd

from monpol.data.checks import as_periods, listed, whole_number
from monpol.kernels.jit import Integers


def checked_least_dates(least_dates: Any, dates: int, regimes: int) -> int:
    least = whole_number("least_dates", least_dates, least=0)
    if least * regimes > dates:
        raise ValueError(
            f"least_dates is {least}, so {regimes} regimes need {least * regimes} dates, but the "
            f"sample has {dates} after its lags. It can be at most {dates // regimes}."
        )
    return least


def checked_history(what: str, given: Any, dates: pd.Index, regimes: int, least: int) -> Integers:
    """The regimes at `dates`, counted from 0. Each must have at `least` so many."""
    if not isinstance(given, pd.Series) or given.index.has_duplicates:
        raise ValueError(f"Give {what} as a pandas Series of regimes, with each date once.")
    if given.dtype == bool:
        raise ValueError(
            f"{what} holds True and False. Number the regimes from 1, as in 1 + {what}."
        )
    own, wanted = as_periods(given.index), as_periods(dates)
    if len(own) and not own.isin(wanted).any():
        raise ValueError(
            f"{what} has none of the sample's dates. Its index runs from {own[0]} to {own[-1]}, "
            f"and the sample from {wanted[0]} to {wanted[-1]}. Give it the data's index."
        )
    history = given.set_axis(own).reindex(wanted)
    if (wrong := ~history.isin(range(1, regimes + 1))).any():
        value = history[wrong].tolist()[0]
        raise ValueError(
            f"{what} needs a regime from 1 to {regimes} at {listed(dates[wrong])}, where it has "
            f"{'none' if pd.isna(value) else repr(value)}."
        )
    path = history.to_numpy(int) - 1
    if (counts := np.bincount(path, minlength=regimes)).min() < least:
        advice = "Lower `regimes`" if not counts.min() else f"That is below least_dates, {least}"
        raise ValueError(
            f"{what} gives regime {counts.argmin() + 1} {counts.min() or 'none'} of the sample's "
            f"dates. {advice}."
        )
    return path


def refuse_other_dates(history: pd.Series, dates: pd.Index) -> None:
    """A fixed history that goes beyond the data was made for other data, or is out of step."""
    own = as_periods(history.index)
    if len(extra := own[~own.isin(as_periods(dates))]):
        raise ValueError(
            f"history has dates that the data lack: {listed(extra)}. If that is as you meant, cut "
            "it to the data's dates."
        )
