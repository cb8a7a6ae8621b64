"""Reading a table of time series."""

import os
from pathlib import Path

import pandas as pd

from monpol.data.checks import as_periods, check_dates, check_numbers

_DATE_FORMS = {"Q": r"\d{4}-?Q[1-4]", "M": r"\d{4}-\d{2}", "D": r"\d{4}-\d{2}-\d{2}"}


def read_series(path: str | os.PathLike[str]) -> pd.DataFrame:
    """Read a comma-separated UTF-8 file: a header, dates in the first column, then numbers.

    Dates look like `1990-01-31`, `1990-01` or `1990Q1`. An empty field, `.` or `NA` is a gap, and
    stays one. Monthly, quarterly and yearly dates give a `PeriodIndex`, others a `DatetimeIndex`.
    """
    path = Path(path)
    try:
        cells = pd.read_csv(path, header=None, dtype=str, na_values=["."], skipinitialspace=True)
    except (UnicodeError, pd.errors.ParserError, pd.errors.EmptyDataError) as error:
        raise ValueError(f"{path} is not a comma-separated UTF-8 table: {error}") from None
    cells = cells.dropna(how="all")
    if min(cells.shape) < 2:
        raise ValueError(f"{path} needs a header, and rows of a date and numbers between commas.")
    names, rows = cells.iloc[0, 1:].str.strip(), cells.iloc[1:]
    if names.hasnans or names.duplicated().any() or pd.to_numeric(names, "coerce").notna().all():
        raise ValueError(f"The first row of {path} must give each column a name of its own.")
    rows = rows.set_axis(_dates(rows[0].fillna("").str.strip(), path))
    check_dates(rows.index, str(path))
    columns = {
        name: check_numbers(rows[i], f"Column {name!r} of {path}") for i, name in names.items()
    }
    return pd.DataFrame(columns).sort_index().rename_axis("date")


def _dates(text: pd.Series, path: Path) -> pd.Index:
    frequency = max(_DATE_FORMS, key=lambda form: text.str.fullmatch(_DATE_FORMS[form]).sum())
    fits = text.str.fullmatch(_DATE_FORMS[frequency])
    if not fits.all():
        raise ValueError(
            f"{text[~fits].iloc[0]!r} in the first column of {path} is not a date that can be "
            "read. Write all dates in one of the forms 1990-01-31, 1990-01 and 1990Q1."
        )
    try:
        if frequency != "D":
            return pd.PeriodIndex(text, freq=frequency)
        return as_periods(pd.DatetimeIndex(pd.to_datetime(text, format="%Y-%m-%d")))
    except ValueError as error:
        raise ValueError(f"{path} has an impossible date: {str(error).splitlines()[0]}") from None
