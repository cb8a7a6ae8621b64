"""A VAR's regressors, and what its priors read from the data."""

from typing import Any

import numpy as np
import pandas as pd

from monpol.data.checks import (
    as_periods,
    check_dates,
    check_independent,
    check_table,
    listed,
    warn,
    whole_number,
)
from monpol.kernels.jit import Floats

_STANDING_STILL = 18  # dates
_OFFSET = 0.001


def check_var_data(data: pd.DataFrame, lags: int) -> pd.DataFrame:
    """`data` as floats, if a VAR with so many lags can be fitted to it."""
    table = check_table(data)
    rows, size = table.shape
    needed = lags + (1 + size * lags) + size
    if rows < needed:
        raise ValueError(
            f"Too few rows: {size} variables with {lags} lags need at least {needed}, and the "
            f"data have {rows}. Use a longer sample, fewer lags or fewer variables."
        )
    check_independent(table)
    left = residuals(table.to_numpy(), lags).std(axis=0) / table.std()
    if left.min() < 1e-9:
        raise ValueError(
            f"Column {left.idxmin()!r} follows exactly from its own past or the other columns', "
            "as a trend or a lagged copy does, so it has no shock. Drop it."
        )
    return table


def checked_terms(exogenous: pd.DataFrame | None, data: pd.DataFrame, lags: int) -> pd.DataFrame:
    """The exogenous regressors at the dates after the first `lags`. None gives no column."""
    if exogenous is None or np.shape(exogenous)[1:] == (0,):
        return data.iloc[lags:, :0]
    terms = terms_at(exogenous, data.index[lags:])
    if len(terms) < (needed := 1 + data.shape[1] * (lags + 1) + terms.shape[1]):
        raise ValueError(
            f"Too few rows: with these exogenous regressors the model needs {lags + needed}, and "
            f"the data have {len(data)}. Use fewer of them, or fewer lags."
        )
    if len(shared := terms.columns.intersection(data.columns)):
        raise ValueError(f"{shared[0]!r} is both in the data and exogenous. Drop or rename one.")
    past = [data.shift(lag).add_suffix(f" at lag {lag}") for lag in range(1, lags + 1)]
    check_independent(pd.concat([*past, terms, data], axis=1).iloc[lags:])
    return terms


def terms_at(exogenous: Any, dates: pd.Index, names: list[str] | None = None) -> pd.DataFrame:
    """As floats, at these dates, and with these columns if they are named."""
    table = exogenous.to_frame() if isinstance(exogenous, pd.Series) else exogenous
    if not isinstance(table, pd.DataFrame):
        raise ValueError(f"Give exogenous as a pandas DataFrame, not {type(exogenous).__name__}.")
    check_dates(table.index, "exogenous")
    if missing := [name for name in names or () if name not in table.columns.astype(str)]:
        raise ValueError(f"exogenous has no column {missing[0]!r}, which the model has.")
    given, wanted = table.index, as_periods(dates)
    if isinstance(given, pd.DatetimeIndex):
        given = given.tz_localize(None)
        given = given.to_period(wanted.freq) if isinstance(wanted, pd.PeriodIndex) else given
    if given.has_duplicates:
        raise ValueError("exogenous has several rows in a period. Give it the data's frequency.")
    rows = given.astype(str).get_indexer(wanted.astype(str))
    if (rows < 0).any():
        raise ValueError(f"exogenous has no row for {listed(dates[rows < 0])}. Extend it.")
    chosen = table.rename(columns=str)[names] if names else table
    return check_table(chosen.iloc[rows].set_axis(dates), "exogenous")


def warn_if_a_column_stands_still(table: pd.DataFrame) -> None:
    """For a model whose variances change, and whose lag coefficients may not."""
    for name, column in table.items():
        spells = (column.diff() != 0).cumsum()
        still = column.index[spells == spells.mode().iloc[0]]
        if len(still) >= _STANDING_STILL:
            warn(
                f"Column {name!r} does not change from {still[0]} to {still[-1]}, as at a lower "
                "bound, which is outside this model. Those dates will seem the calmest, and weigh "
                "the most in that equation. Use a shadow rate, or the TVP-SVAR."
            )


def dates_in_a_year(dates: pd.Index) -> float:
    """Numbered dates count as quarters."""
    if pd.api.types.is_integer_dtype(dates):
        return 4.0
    moments = dates.to_timestamp() if isinstance(dates, pd.PeriodIndex) else dates
    return max(round(365.25 * (len(dates) - 1) / max((moments[-1] - moments[0]).days, 1)), 1)


def select_lags(data: pd.DataFrame, most: int = 8) -> pd.DataFrame:
    r"""Information criteria of the least-squares VAR with 1 to `most` lags, on a common sample.

    The columns are `akaike`, `hannan_quinn` and `schwarz`. Smaller is better, so `idxmin()` gives
    each one's choice.

    With $T$ dates, $k$ coefficients and the residuals' covariance $\hat Σ$, a criterion is

    $$\log \det \hat Σ + c_T \, k / T$$

    where $c_T$ is $2$, $2 \log \log T$ or $\log T$, in the order of the columns.

    >>> import monpol
    >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
    >>> monpol.select_lags(data, most=12).idxmin().to_dict()
    {'akaike': 9, 'hannan_quinn': 5, 'schwarz': 3}
    """
    from statsmodels.tsa.api import VAR

    table = check_var_data(data, whole_number("most", most, least=1))
    standard = (table - table.mean()) / table.std()
    criteria = VAR(standard.to_numpy()).select_order(most).ics
    names = {"aic": "akaike", "hqic": "hannan_quinn", "bic": "schwarz"}
    chosen = pd.DataFrame(criteria)[list(names)].rename(columns=names).rename_axis("lags")
    return chosen.iloc[1:] + 2 * np.log(table.std()).sum()


def lagged(values: Floats, lags: int, terms: Floats | None = None) -> Floats:
    """A column of ones, all variables at lag 1, at lag 2 and so on, and then the `terms`."""
    rows = len(values) - lags
    blocks = [values[lags - lag : len(values) - lag] for lag in range(1, lags + 1)]
    return np.hstack([np.ones((rows, 1)), *blocks, *([] if terms is None else [terms])])


def residuals(values: Floats, lags: int, terms: Floats | None = None) -> Floats:
    """Those of the least-squares VAR."""
    regressors = lagged(standardised(values), lags, None if terms is None else standardised(terms))
    y = standardised(values)[lags:]
    return (y - regressors @ np.linalg.lstsq(regressors, y)[0]) * values.std(axis=0)


def standardised(values: Floats) -> Floats:
    return (values - values.mean(axis=0)) / values.std(axis=0)


def typical_sizes(terms: Floats, centred: bool) -> Floats:
    """Standard deviations or root mean squares, by which a prior follows the terms' units."""
    return terms.std(axis=0) if centred else np.sqrt((terms**2).mean(axis=0))


def small_offsets(errors: Floats) -> Floats:
    """A thousandth of the variance of each column that the other columns leave unexplained."""
    return _OFFSET / np.linalg.inv(np.atleast_2d(np.cov(errors.T))).diagonal()


def error_sizes(table: pd.DataFrame, lags: int) -> Floats:
    """Each variable's residual standard deviation in its own autoregression."""
    return np.sqrt((own_residuals(table, lags) ** 2).mean(axis=0))


def own_residuals(table: pd.DataFrame, lags: int) -> Floats:
    """Those of each variable's own autoregression, a column a variable."""
    columns = []
    for name, column in table.items():
        values = column.to_numpy()[:, None]
        if np.ptp(values) == 0 or (left := residuals(values, lags)).std() < 1e-9 * values.std():
            raise ValueError(
                f"Column {name!r} follows exactly from its own past, as a trend or a constant "
                "does, so it has no shock. Drop it."
            )
        columns.append(left)
    return np.hstack(columns)
