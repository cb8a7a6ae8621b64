"""The US series that ship with the project."""

from pathlib import Path

import pandas as pd

from monpol._files import PACKAGE
from monpol.data.reading import read_series

# A wheel carries the checkout's data folder inside the package.
SHIPPED = PACKAGE / "_shipped" if (PACKAGE / "_shipped").is_dir() else PACKAGE.parents[1] / "data"
BUNDLED = SHIPPED / "bundled"
MONTHLY = "us_monthly.csv"


def recessions() -> list[tuple[pd.Timestamp, pd.Timestamp]]:
    """The start and end of each NBER recession."""
    indicator = read_series(BUNDLED / MONTHLY)["USREC"] == 1
    spells = indicator[indicator].groupby((~indicator).cumsum())
    return [(spell.index[0].start_time, (spell.index[-1] + 1).start_time) for _, spell in spells]


def series_files(folder: Path) -> list[Path]:
    """The tables of series in the bundled folder, or in a user's own vintage of it."""
    return sorted(folder.glob("us_*.csv"))
