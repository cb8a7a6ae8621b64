"""Wu and Xia's (2016) shadow rate, which stands in for the funds rate at the zero lower bound."""

import os

import pandas as pd


def read_shadow_rate(path: str | os.PathLike[str]) -> pd.Series:
    """Wu and Xia's monthly shadow rate, from the workbook that the Atlanta Fed publishes.

    Source: {cite:t}`wu2016`. The example makes a workbook of the same form, with an invented value.

    >>> import pandas as pd
    >>> import monpol
    >>> sheet = pd.DataFrame({"Wu-Xia rate": [-1.5]}, pd.to_datetime(["2012-01-31"]))
    >>> sheet.to_excel("shadow.xlsx", sheet_name="Data")
    >>> print(monpol.read_shadow_rate("shadow.xlsx")["2012-01"])
    -1.5
    """
    columns = pd.read_excel(path, "Data", index_col=0).filter(like="Wu-Xia")
    if columns.empty:
        raise ValueError(f"The sheet Data of {path} has no column for Wu and Xia's shadow rate.")
    return columns.iloc[:, 0].dropna().to_period("M")
