"""The proxy VAR's instrument, from a report's parameters."""

import warnings

import pandas as pd

import monpol
from . import inputs

_WEAK = 10  # the usual rule of thumb for the first stage's F


def name_of(instrument: str, file: str) -> str:
    """The example's instrument needs no naming."""
    found = inputs.names(instrument)
    if len(found) > 1:
        raise ValueError(
            f"The model takes one instrument, and {len(found)} are named. Run it once for each. "
            "A name that holds a comma goes in double quotes."
        )
    if file and not found:
        raise ValueError("Name the instrument's column with -p instrument NAME.")
    return found[0] if found else "shock"


def from_its_own_table(file: str, reading: str, name: str, dates: pd.Index) -> pd.Series:
    """Within the sample's `dates`. The model matches the two."""
    if not file:
        raise ValueError("instrument_reading is for a file, and none is given.")
    series = inputs.read(file, reading, [name], [], "instrument_reading")[name]
    if isinstance(dates, pd.PeriodIndex) and isinstance(series.index, pd.PeriodIndex):
        if series.index.freq != dates.freq:
            raise ValueError(
                f"The instrument has dates such as {series.index[0]}, and the data such as "
                f"{dates[0]}. Give both the same frequency."
            )
        if series.index.isin(dates).any():
            return series[dates[0] : dates[-1]]
    return series


def report_strength(model: monpol.ProxySVAR) -> None:
    plain, robust = model.first_stage_f(), model.first_stage_f(robust=True)
    print(f"First-stage F statistic: {plain:.1f}, or {robust:.1f} robust to heteroskedasticity")
    if (f := min(plain, robust)) < _WEAK:
        warnings.warn(
            f"The instrument is weak over the sample as a whole: its F statistic for the first "
            f"column is {f:.1f}, below {_WEAK}. Expect wide credible intervals, which longer "
            "chains will not narrow.",
            stacklevel=2,
        )
