"""The instrument: matching it to the data's dates, and finding the dates without an event."""

import numpy as np
import pandas as pd

from monpol.data.checks import (
    as_periods,
    check_dates,
    check_numbers,
    listed,
    on_one_day_of_the_month,
    period_of,
    warn,
)
from monpol.kernels.jit import Floats

_MANY, _MANY_IN_A_DUMMY = 0.1, 0.75  # as shares of the values


def aligned_with(
    instrument: pd.Series, index: pd.Index, lags: int, explained: np.ndarray
) -> tuple[Floats, tuple[str, ...]]:
    """The instrument summed within the VAR's periods, and a note if any has several values.

    It is NaN where it has no value, and at the dates that are set aside.
    """
    if isinstance(instrument, pd.DataFrame) and instrument.shape[1] > 1:
        raise ValueError("The model takes one instrument. Give one column, as a pandas Series.")
    if not isinstance(instrument, pd.Series):
        raise ValueError(
            "Give the instrument as a pandas Series, indexed by date as the data are, "
            f"not {type(instrument).__name__}."
        )
    name = "The instrument" if instrument.name is None else f"The instrument {instrument.name!r}"
    own = instrument.index
    announced = (
        isinstance(own, pd.DatetimeIndex) and len(own) > 0 and not on_one_day_of_the_month(own)
    )
    check_dates(own.unique() if announced and not own.hasnans else own, "the instrument")
    given = check_numbers(instrument, name).dropna().sort_index()
    if given.empty:
        raise ValueError(f"{name} has no values: all of it is missing.")
    dates = as_periods(index)[lags:]
    if isinstance(own, pd.DatetimeIndex):
        given, own = given.tz_localize(None), own if announced else as_periods(own.sort_values())
    if isinstance(dates, pd.PeriodIndex) and isinstance(own, pd.PeriodIndex | pd.DatetimeIndex):
        if isinstance(own, pd.PeriodIndex) and _days(own[0]) > 2 * _days(dates[0]):
            raise ValueError(
                f"{name} has a lower frequency than the data. Give both the same frequency, or, if "
                "each value belongs to one of the data's periods, index it by those periods."
            )
        moments = given.to_timestamp() if isinstance(given.index, pd.PeriodIndex) else given
        given = moments.to_period(dates.freq)
    elif isinstance(dates, pd.DatetimeIndex) and isinstance(given.index, pd.DatetimeIndex):
        given = given.set_axis(given.index.normalize()) if dates.is_normalized else given
    counts, given = given.groupby(level=0).size().reindex(dates), given.groupby(level=0).sum()
    aligned = given.reindex(dates).where(explained)
    shared = aligned.dropna()
    if shared.empty:
        raise ValueError(
            f"{name} shares no date with the data. It runs from {given.index[0]} to "
            f"{given.index[-1]}; after the first {lags} lags, the data run from {dates[0]} to "
            f"{dates[-1]}. Check the samples, and that both have the same frequency."
        )
    inside = given.index[(given.index >= dates[0]) & (given.index <= dates[-1])]
    if len(unmatched := inside.difference(dates)):
        warn(f"{name} has values at dates that the data lack. Left out: {listed(unmatched)}.")
    if not shared.any():
        raise ValueError(f"{name} is all zeros in the data's sample, so it identifies nothing.")
    if len(shared) < 3:
        raise ValueError(f"{name} shares only {len(shared)} of the data's dates. It needs three.")
    if shared.nunique() == 1:
        raise ValueError(f"{name} is constant in the data's sample, so it identifies nothing.")
    several, period = counts.index[counts > 1], period_of(dates)
    note = (
        f"The instrument's values were summed within each {period}. There are several in "
        f"{listed(several.astype(str))}."
    )
    return aligned.to_numpy(), (note,) * bool(len(several))


def without_zeros(values: Floats) -> Floats:
    kept = np.where(values == 0, np.nan, values)
    if len(np.unique(kept[np.isfinite(kept)])) < 3:
        raise ValueError(
            "Without its zeros the instrument has fewer than three different values. In a dummy "
            'the zeros are information: pass zeros="observations".'
        )
    return kept


def is_dummy(values: Floats) -> bool:
    """It may have a sign. Its zeros are no more exact than its other values."""
    return len(np.unique(values[np.isfinite(values)])) <= 3


def value_of_no_event(values: Floats) -> float | None:
    """The one that stands out as far the commonest: zero, unless a constant has been added."""
    distinct, counts = np.unique(values[np.isfinite(values)], return_counts=True)
    second, most = np.sort(counts)[-2:]
    stands_out = most >= _MANY * counts.sum() and most > 2 * second
    return float(distinct[counts.argmax()]) if stands_out and not is_dummy(values) else None


def warn_of_a_rare_dummy(values: Floats) -> None:
    """For a user who asks for a relevance that changes."""
    shares = pd.Series(values).value_counts(normalize=True)
    if is_dummy(values) and shares.max() >= _MANY_IN_A_DUMMY:
        warn(
            f"The instrument is a dummy that is {shares.idxmax() + 0:g} at {shares.max():.0%} of "
            "its dates. A relevance that changes can fit those exactly, so the responses can be "
            "wrong, however long the chains. Leave out `relevance`."
        )


def _days(period: pd.Period) -> int:
    return (period.end_time - period.start_time).days
