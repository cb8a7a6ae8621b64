"""The report on a proxy SVAR, with its instrument."""

import warnings
from pathlib import Path

import pandas as pd

import monpol
from . import figures, inputs
from .inputs import Sample
from .var_report import VARReport

_WEAK = 10  # the usual rule of thumb for the first stage's F


class ProxyReport(VARReport):
    _SHOWN = 0

    def reliability(self) -> None:
        settings, draws = self.settings, self.posterior.reliability()
        own = settings.instrument_file or settings.instrument_reading
        figures.instrument(self.instrument, example=self.sample.example and not own)
        self.run.keep("reliability", monpol.bands(draws))
        figures.reliability(draws, self.sample)

    def _load(self) -> Sample:
        settings = self.settings
        file, reading = settings.instrument_file, settings.instrument_reading
        name = name_of(settings.instrument, settings.file or file)
        # Without a file, these refer to 1965–2007.
        earlier = file or reading or settings.instrument or settings.start or settings.end
        example = inputs.monthly_example if earlier else inputs.surprises_example
        if not (file or reading):
            sample = inputs.load(settings.file or example(), settings, name)
            self.instrument = sample.instrument
            return sample
        sample = inputs.load(settings.file or example().drop(columns="shock"), settings)
        dates = sample.data.index
        self.instrument = from_its_own_table(file or settings.file, reading, name, dates)
        return sample

    def _inspect(self) -> None:
        self._strength = self.model.first_stage_f(), self.model.first_stage_f(robust=True)
        if (f := min(self._strength)) < _WEAK:
            warnings.warn(
                f"The instrument is weak over the sample as a whole: its F statistic for the first "
                f"column is {f:.1f}, below {_WEAK}. Expect wide credible intervals, which longer "
                "chains will not narrow.",
                stacklevel=2,
            )

    def _identification(self) -> str:
        (plain, robust), file = self._strength, Path(self.settings.instrument_file).name
        return (
            f"the instrument “{self.instrument.name}”{f' in {file}' * bool(file)}, whose "
            f"first-stage F statistic is {plain:.1f}, or {robust:.1f} if robust"
        )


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
