"""A VAR's data as they come: with gaps, a ragged edge and outliers."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
import pandas as pd
import xarray as xr

from monpol.analysis.outliers import find_outliers
from monpol.data.checks import as_periods, check_table, listed, period_of, whole_number
from monpol.kernels.jit import Floats, Integers
from monpol.models.gaps import Unknowns
from monpol.models.posterior import date_labels
from monpol.models.prior import true_or_false
from monpol.models.regressors import (
    check_var_data,
    checked_terms,
    dates_in_a_year,
    regression,
    residuals,
    rows_of,
)

_ROUNDS = 10  # of fitting a constant VAR, and drawing the gaps from it
_EVEN_STEPS = 8  # between values, after which a series has another frequency


@dataclass(frozen=True, eq=False)
class VARData:
    given: pd.DataFrame  # with NaN where a value is missing
    terms: pd.DataFrame  # the exogenous regressors, at the dates after the first lags
    outliers: np.ndarray  # by date, whether it is set aside
    gaps: np.ndarray  # by date and variable, whether it is missing, or was set aside alone
    guess: Floats  # for the gaps, by date and variable: the prior reads it, and chains start there
    notes: tuple[str, ...] = ()

    @classmethod
    def checked(cls, data: Any, lags: int, exogenous: Any, outliers: bool) -> Self:
        if isinstance(data, cls):
            return data
        given, notes = _from_its_start(check_table(data, gaps=True))
        date_labels(given.index)  # It refuses dates that the posterior could not hold.
        gaps, sketch = given.isna().to_numpy(), check_var_data(_interpolated(given), lags)
        terms, dates = checked_terms(exogenous, sketch, lags), np.zeros(len(given), bool)
        if gaps.any():
            notes += [f"These values are missing, and are drawn: {_places(given, gaps)}."]
        if true_or_false("outliers", outliers):
            year = dates_in_a_year(given.index)
            found = find_outliers(sketch.to_numpy(), terms.to_numpy(), year)
            dates, strays = found.dates, found.strays & ~gaps
            gaps, sketch = gaps | strays, _interpolated(given.mask(strays))
            notes += _of_outliers(given, dates, strays, found.sizes, lags)
        own = cls(given, terms, dates, gaps, sketch.to_numpy()[gaps], tuple(notes))
        return (own._without_idle_terms() if dates.any() else own)._with_a_better_guess()

    @classmethod
    def of(cls, observed: xr.Dataset, given: pd.DataFrame, terms: pd.DataFrame) -> Self:
        """The inverse of `observed`."""
        gaps, dates, guess = given.isna().to_numpy(), np.zeros(len(given), bool), np.zeros(0)
        if "outlier" in observed:
            dates = observed.outlier.to_numpy() > 0
        if "first_guess" in observed:
            gaps = observed.first_guess.notnull().to_numpy()
            guess = observed.first_guess.to_numpy()[gaps]
        return cls(given, terms, dates, gaps, guess)

    def observed(self) -> tuple[xr.Dataset, str | None]:
        """As a posterior keeps them, and their frequency."""
        dates, frequency = date_labels(self.given.index)
        arrays: dict[str, Any] = {
            "data": (["date", "variable"], self.given.to_numpy()),
            "exogenous": (["date", "term"], np.pad(self.terms, ((self.lags, 0), (0, 0)))),
        }
        if self.outliers.any():
            arrays["outlier"] = "date", self.outliers.astype(np.int8)
        if self.gaps.any():
            arrays["first_guess"] = ["date", "variable"], np.where(self.gaps, self.filled(), np.nan)
        terms = np.array(self.terms.columns, str)
        coords = {"date": dates, "variable": list(self.given), "term": terms}
        return xr.Dataset(arrays, coords), frequency

    @property
    def lags(self) -> int:
        return len(self.given) - len(self.terms)

    @cached_property
    def table(self) -> pd.DataFrame:
        """For priors and starts: with the guess in the gaps, and NaN at the dates of outliers."""
        if not (self.gaps.any() or self.outliers.any()):
            return self.given
        values = np.where(self.outliers[:, None], np.nan, self.filled())
        return pd.DataFrame(values, self.given.index, self.given.columns)

    @cached_property
    def explained(self) -> np.ndarray:
        """After the first lags, whether a date and all its lags are free of outliers."""
        return np.convolve(self.outliers, np.ones(self.lags + 1), "valid") == 0

    def gap_names(self) -> list[str]:
        dates = as_periods(self.given.index)
        return [f"{self.given.columns[i]}, {dates[t]}" for t, i in np.argwhere(self.gaps)]

    def filled(self, gaps: Floats | None = None) -> Floats:
        """With the guess in the gaps, or for each row of these values."""
        gaps, values = self.guess if gaps is None else gaps, self.given.to_numpy()
        values = np.broadcast_to(values, (*gaps.shape[:-1], *values.shape)).copy()
        values[..., self.gaps] = gaps
        return values

    def unknowns(
        self, basis: Floats, first: int = 0, stand_ins: bool = False
    ) -> tuple[Unknowns, Floats, Integers]:
        """Those of the rows from `first` on, their values at the start, and each gap's number.

        A gap at a date that the model does not explain has the number -1, and keeps its guess.
        """
        size, lags = self.given.shape[1], self.lags
        inside = np.r_[np.zeros(lags + first, bool), self.explained[first:]][:, None]
        aside = np.r_[np.zeros(lags + first, bool), ~self.explained[first:] & stand_ins][:, None]
        unknown = (self.gaps & inside) | aside
        numbers = np.where(unknown, unknown.cumsum().reshape(unknown.shape), 0)
        places = rows_of(numbers * inside, lags, 0 * self.terms.to_numpy()).astype(np.int64)
        places[:, 0], places[~self.explained] = 0, 0
        places[:, -size:] = numbers[lags:]
        start = np.zeros(unknown.shape)
        if aside.any():  # Stand-ins start as the errors of other dates, spread over the sample.
            errors = residuals(self.table.to_numpy(), lags, self.terms.to_numpy())
            start[aside[:, 0]] = errors[np.linspace(0, len(errors) - 1, aside.sum()).astype(int)]
        numbered = (numbers * inside)[self.gaps] - 1
        return Unknowns(places[first:] - 1, basis), start[unknown], numbered

    def _without_idle_terms(self) -> Self:
        """A dummy variable for dates that are set aside anyway has nothing left to explain."""
        idle = self.terms.columns[self.terms[self.explained].nunique() < 2]
        notes = [f"The regressor {name!r} is left out: it varies only there." for name in idle]
        own = replace(self, terms=self.terms.drop(columns=idle), notes=(*self.notes, *notes))
        try:
            checked_terms(own.terms, check_var_data(own.table, own.lags), own.lags)
        except ValueError as error:
            raise ValueError(f"{own.notes[-1 - len(idle)]} Without them: {error}") from None
        return own

    def _with_a_better_guess(self) -> Self:
        """A draw from a constant VAR. A line through a long gap would look like a calm spell."""
        drawn = self.gaps & (np.arange(len(self.gaps)) >= self.lags)[:, None]
        drawn &= ~self.outliers[:, None]
        if not drawn.any():
            return self
        (rows_in_all, size), lags, rng = self.gaps.shape, self.lags, np.random.default_rng(0)
        values, terms, table = self.filled(), self.terms.to_numpy(), self.table
        means, sds = table.mean().to_numpy(), table.std().to_numpy()
        values, terms = (values - means) / sds, terms / np.abs(terms).max(axis=0)
        numbers = np.where(drawn, drawn.cumsum().reshape(rows_in_all, size), 0)
        places = rows_of(numbers, lags, 0 * terms).astype(np.int64) - 1
        places[:, 0], places[self.outliers[lags:]] = -1, -1
        unknowns = Unknowns(places, np.eye(places.shape[1]))
        for _ in range(_ROUNDS):
            rows = rows_of(values, lags, terms)
            regressors, y = np.split(rows[self.explained], [-size], axis=1)
            fit = np.linalg.lstsq(regressors, y)[0]
            root = np.linalg.qr(y - regressors @ fit).R / np.sqrt(len(y) - len(fit))
            equations = np.linalg.solve(root.T, np.hstack([-fit.T, np.eye(size)]))
            values[drawn] += unknowns.draw(rng, equations, rows[unknowns.dates])
        return replace(self, guess=(means + sds * values)[self.gaps])


def select_lags(data: pd.DataFrame, most: int = 8, *, outliers: bool = True) -> pd.DataFrame:
    r"""Information criteria of the least-squares VAR with 1 to `most` lags, on a common sample.

    The columns are `akaike`, `hannan_quinn` and `schwarz`. Smaller is better, so `idxmin()` gives
    each one's choice. Outliers are set aside as the VARs do, and a gap takes one draw of its value.

    With $T$ dates, $k$ coefficients and the residuals' covariance $\hat Σ$, a criterion is

    $$\log \det \hat Σ + c_T \, k / T$$

    where $c_T$ is $2$, $2 \log \log T$ or $\log T$, in the order of the columns.

    >>> import monpol
    >>> data = monpol.us_series().loc["1970":"1995", ["UNRATE", "FEDFUNDS"]]
    >>> monpol.select_lags(data, most=12).idxmin().to_dict()
    {'akaike': 9, 'hannan_quinn': 5, 'schwarz': 3}
    """
    own = VARData.checked(data, whole_number("most", most, least=1), None, outliers)
    table, criteria = own.table, {}
    values, size = ((table - table.mean()) / table.std()).to_numpy(), table.shape[1]
    y, regressors = regression(values, most)
    for lags in range(1, most + 1):
        some, dates = regressors[:, : 1 + size * lags], len(y)
        errors = (y - some @ np.linalg.lstsq(some, y)[0]) * table.std().to_numpy()
        penalties = np.array([2, 2 * np.log(np.log(dates)), np.log(dates)]) * size * len(some.T)
        criteria[lags] = np.linalg.slogdet(errors.T @ errors / dates)[1] + penalties / dates
    return pd.DataFrame(criteria, ["akaike", "hannan_quinn", "schwarz"]).T.rename_axis("lags")


def _interpolated(table: pd.DataFrame) -> pd.DataFrame:
    return table.interpolate(limit_direction="both")


def _from_its_start(table: pd.DataFrame) -> tuple[pd.DataFrame, list[str]]:
    """From the first date of the series that begins last, to the last date of any."""
    (some,) = table.notna().any(axis=1).to_numpy().nonzero()
    table = table.iloc[some[0] : some[-1] + 1] if len(some) else table
    for name, column in table.items():
        _refuse_a_sparse_column(str(name), column)
    starts = table.notna().to_numpy().argmax(axis=0)
    if not starts.any():
        return table, []
    name, table = table.columns[starts.argmax()], table.iloc[starts.max() :]
    for other, column in table.items():
        _refuse_a_sparse_column(str(other), column)
    return table, [f"{name!r} begins in {as_periods(table.index)[0]}, so the sample does too."]


def _refuse_a_sparse_column(name: str, column: pd.Series) -> None:
    (known,), dates = column.notna().to_numpy().nonzero(), as_periods(column.index)
    steps = pd.Series(np.diff(known))
    even = (steps > 1) & (steps.rolling(_EVEN_STEPS).std().shift(1 - _EVEN_STEPS) == 0)
    if even.any():
        step, period = int(steps[even.idxmax()]), period_of(dates)
        months = step * {"month": 1, "quarter": 3}.get(period, 0)
        kind, code = {3: ("quarterly", "Q"), 12: ("yearly", "Y")}.get(months, (None, None))
        way_out = f'as in data.groupby(data.index.asfreq("{code}")).mean()' if kind else "to it"
        raise ValueError(
            f"Column {name!r} {f'is {kind}' if kind else 'has a lower frequency'}: from "
            f"{dates[known[even.idxmax()]]} it has a value only every {step} {period}s. Average "
            f"the other columns, {way_out}, or drop it."
        )
    if 2 * len(known) < len(column):
        span = f", from {dates[known[0]]} to {dates[known[-1]]}" if len(known) else ""
        raise ValueError(
            f"Column {name!r} is mostly missing: it has a value at {len(known)} of {len(column)} "
            f"dates{span}. Shorten the sample, or drop it."
        )


def _of_outliers(
    given: pd.DataFrame, dates: np.ndarray, strays: np.ndarray, sizes: Floats, lags: int
) -> list[str]:
    notes, index = [], as_periods(given.index)
    if strays.any():
        values = [
            f"{given.columns[i]!r} at {given.iat[t, i]:.6g} in {index[t]}"
            for t, i in np.argwhere(strays)
        ]
        notes.append(
            f"These values are outliers, and are drawn as if missing: {listed(values, 8)}. "
            "`outliers=False` keeps them."
        )
    if dates.any():
        largest = (sizes * dates[:, None]).max(axis=0)
        at_the_end = " Forecasts still start from them." if dates[-lags:].any() else ""
        notes.append(
            f"These dates are outliers, and are set aside with the {lags} that follow: "
            f"{_spells(index, dates)}. {given.columns[largest.argmax()]!r} moved "
            f"{largest.max():.0f} times as far as it usually does.{at_the_end} `outliers=False` "
            "keeps them."
        )
    return notes


def _places(given: pd.DataFrame, gaps: np.ndarray) -> str:
    index = as_periods(given.index)
    columns = zip(given.columns, gaps.T, strict=True)
    return "; ".join(f"{name!r} in {_spells(index, own)}" for name, own in columns if own.any())


def _spells(index: pd.Index, chosen: np.ndarray) -> str:
    edges = np.diff(chosen, prepend=False, append=False).nonzero()[0].reshape(-1, 2)
    return listed(
        (f"{index[a]} to {index[b - 1]}" if b > a + 1 else index[a] for a, b in edges), most=6
    )
