"""The US series that ship with the project."""

from functools import cache
from pathlib import Path

import pandas as pd

from monpol._files import SHIPPED
from monpol.data.checks import one_of
from monpol.data.reader.series import read_series

BUNDLED = SHIPPED / "data" / "bundled"
MONTHLY = "us_monthly.csv"
# The day on which each chair of the Fed took office.
TOOK_OFFICE = {
    "Martin": "1951-04-02",
    "Burns": "1970-02-01",
    "Miller": "1978-03-08",
    "Volcker": "1979-08-06",
    "Greenspan": "1987-08-11",
    "Bernanke": "2006-02-01",
    "Yellen": "2014-02-03",
    "Powell": "2018-02-05",
    "Warsh": "2026-05-22",  # by news reports
}


def us_series(frequency: str = "monthly") -> pd.DataFrame:
    """The `"monthly"` or `"quarterly"` US series that ship with the package, by FRED's names.

    Moody's Baa yield may not be passed on. For a credit spread, take `GZ_SPREAD`.

    >>> import monpol
    >>> print(monpol.us_series().FEDFUNDS["1981-06"])
    19.1
    >>> list(monpol.us_series("quarterly"))
    ['GDPC1', 'GDP', 'GDPDEF']
    """
    one_of("frequency", frequency, ("monthly", "quarterly"))
    return read_series(BUNDLED / f"us_{frequency}.csv")


@cache
def recessions() -> list[tuple[pd.Timestamp, pd.Timestamp]]:
    """The start and end of each NBER recession."""
    indicator = us_series()["USREC"] == 1
    spells = indicator[indicator].groupby((~indicator).cumsum())
    return [(spell.index[0].start_time, (spell.index[-1] + 1).start_time) for _, spell in spells]


def fed_chair(dates: pd.DatetimeIndex) -> pd.Series:
    """The chair of the Fed who had last taken office, at each date.

    >>> import pandas as pd
    >>> import monpol
    >>> list(monpol.fed_chair(pd.to_datetime(["1980-01-01", "2000-01-01"])))
    ['Volcker', 'Greenspan']
    """
    starts = pd.Series(list(TOOK_OFFICE), pd.to_datetime(list(TOOK_OFFICE.values())))
    return starts.reindex(dates, method="ffill")


def series_files(folder: Path) -> list[Path]:
    """The tables of series in the bundled folder, or in a user's own vintage of it."""
    return sorted(folder.glob("us_*.csv"))
