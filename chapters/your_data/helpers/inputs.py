"""From a notebook's parameters, which are text, to a model's arguments."""

import ast
import csv
import inspect
from dataclasses import dataclass

import numpy as np
import pandas as pd

import monpol
from monpol.compendium import between, one_of, whole_number
from .units import Units, of_columns

_IN_A_YEAR = {"M": 12, "Q": 4, "Y": 1}
_LONGEST_HORIZON = 2000


@dataclass(frozen=True)
class Sample:
    data: pd.DataFrame
    exogenous: pd.DataFrame
    instrument: pd.Series | None
    units: dict[str, Units]
    example: bool  # whether these are the book's US series


def monthly_example() -> pd.DataFrame:
    us = monpol.us_series().loc["1965":"2007"]
    levels = 100 * np.log(us[["CPIAUCSL", "INDPRO"]])
    series = [us.GS1, levels.CPIAUCSL, levels.INDPRO, us.RR_SHOCK]
    return pd.concat(series, axis=1, keys=["rate", "cpi", "ip", "shock"])


def surprises_example() -> pd.DataFrame:
    us = monpol.us_series().loc["1979-07":"2019"]
    levels = 100 * np.log(us[["CPIAUCSL", "INDPRO"]])
    series = [us.GS1, levels.CPIAUCSL, levels.INDPRO, us.BAA - us.GS10, us.JK_POLICY]
    return pd.concat(series, axis=1, keys=["rate", "cpi", "ip", "spread", "shock"])


def quarterly_example() -> pd.DataFrame:
    months = monthly_example()
    quarters = months.groupby(months.index.asfreq("Q")).mean()
    changes = quarters.diff(4)
    series = [changes.ip, changes.cpi, quarters.rate]
    return pd.concat(series, axis=1, keys=["growth", "inflation", "rate"])


def load(
    source: str | pd.DataFrame,
    reading: str,
    columns: str,
    logs: str,
    changes: str,
    start: str,
    end: str,
    exogenous: str = "",
    instrument: str = "",
) -> Sample:
    """Dates at either end at which a column has no value are left out."""
    beside = names(exogenous) + names(instrument)
    table = read(source, reading, names(columns), beside)
    own = names(columns) or [name for name in table if name not in beside]
    table = _transformed(table[list(dict.fromkeys(own + beside))], names(logs), names(changes))
    try:
        table = between(table, start, end, _options(reading).get("day_first"))
    except ValueError as error:
        raise ValueError(f"start and end must be dates. {error}") from None
    whole = table[own + names(exogenous)].dropna().index
    if whole.empty:
        raise ValueError(f"At no date from start to end do all of {', '.join(own)} have a value.")
    table = table.loc[whole[0] : whole[-1]]
    print(f"Sample: {len(table)} dates, from {whole[0]} to {whole[-1]}")
    given = table[names(instrument)].squeeze(axis=1) if instrument else None
    example = isinstance(source, pd.DataFrame)
    units = of_columns(table.columns, example, names(logs), names(changes))
    return Sample(table[own], table[names(exogenous)], given, units, example)


def names(text: str) -> list[str]:
    """Between commas. A name that holds a comma goes in double quotes."""
    fields = next(csv.reader([text], skipinitialspace=True), [])
    return [field.strip() for field in fields if field.strip()]


def _each_once(found: list[str], what: str) -> list[str]:
    if repeated := [name for name in found if found.count(name) > 1]:
        raise ValueError(f"{what} names {repeated[0]!r} twice.")
    return found


def number(text: str | float) -> str | float | None:
    """Other text stays as it is, for the library to take or refuse. A blank is its default."""
    try:
        return float(text)
    except ValueError:
        return text or None


def mask(text: str) -> list[list[int]] | None:
    """Rows such as `100,110,111`."""
    return [_row(row) for row in names(text)] or None


def named_rows(text: str) -> dict[str, list[int]]:
    """Such as `Taylor:111,output only:101`. A row without a name is its own."""
    pairs = [one.rpartition(":") for one in names(text)]
    labels = _each_once([name.strip() or row for name, _, row in pairs], "candidates")
    return {label: _row(row.strip()) for label, (_, _, row) in zip(labels, pairs, strict=True)}


def each_left_out(variables: pd.Index, equation: str) -> dict[str, np.ndarray]:
    """All variables, and all but each one of the others."""
    others = variables.drop(one_of("equation", equation, list(variables)))
    rows = {f"without {name}": variables != name for name in others}
    return {"all": np.ones(len(variables), bool)} | rows


def regression(data: pd.DataFrame, lags: int) -> tuple[pd.Series, pd.DataFrame]:
    """The last column, and the others with its lags."""
    if whole_number("lags", lags, least=0) > len(data) / 3:
        raise ValueError(f"{len(data)} dates are too few for {lags:,} lags.")
    y = data.iloc[:, -1]
    past = {f"{y.name} at lag {k}": y.shift(k) for k in range(1, lags + 1)}
    return y.iloc[lags:], data.iloc[:, :-1].assign(**past).iloc[lags:]


def check_horizon(horizon: int) -> None:
    """Before the chains run."""
    if whole_number("horizon", horizon, least=0) > _LONGEST_HORIZON:
        raise ValueError(f"horizon may be at most {_LONGEST_HORIZON:,}, not {horizon:,}.")


def lengthened(effort: dict[str, int], longer: int) -> dict[str, int]:
    """Chains that are `longer` times as long, and keep as many draws."""
    whole_number("longer", longer, least=1)
    return effort | {name: longer * effort[name] for name in ("burn", "thin")}


def read(
    source: str | pd.DataFrame,
    reading: str,
    own: list[str],
    beside: list[str],
    parameter: str = "reading",
) -> pd.DataFrame:
    """With `own` empty, all columns."""
    if isinstance(source, pd.DataFrame):
        if reading:
            raise ValueError(f"{parameter} is for a file, and none is given.")
        for name in own + beside:
            one_of("column", name, list(source))
        return source
    options = _options(reading)
    wanted = list(dict.fromkeys(own + beside)) if own else None
    try:
        table = monpol.read_series(source, columns=wanted, **options)
    except ValueError as error:
        hint = f' Options of the reader go in -p {parameter} "NAME=VALUE".'
        raise ValueError(f"{error}{hint}") from None
    return read(table, "", own, beside)


def _options(text: str) -> dict[str, object]:
    try:
        call = ast.parse(f"options({text})", mode="eval").body
        options = {one.arg: ast.literal_eval(one.value) for one in call.keywords}
        if call.args or len(options) < len(call.keywords):
            raise ValueError
    except (SyntaxError, ValueError, AttributeError):
        raise ValueError(
            "reading must be written as in Python, such as "
            f"\"sheet='Data', missing=-99\", not {text!r}."
        ) from None
    known = list(inspect.signature(monpol.read_series).parameters)[2:]
    return {one_of("option", k, known): value for k, value in options.items()}


def _transformed(table: pd.DataFrame, logs: list[str], changes: list[str]) -> pd.DataFrame:
    table = table.copy()
    for name in _each_once(logs, "logs"):
        column = table[one_of("column", name, list(table))]
        if (column <= 0).any():
            raise ValueError(
                f"Column {name!r} has no logarithm: it is not positive at {(column <= 0).idxmax()}."
            )
        table[name] = 100 * np.log(column)
    for name in _each_once(changes, "changes"):
        if not isinstance(table.index, pd.PeriodIndex):
            raise ValueError("A change over a year needs regular dates.")
        periods = _IN_A_YEAR[table.index.freqstr[0]]
        table[name] = table[one_of("column", name, list(table))].diff(periods)
    return table


def _row(text: str) -> list[int]:
    if not text or set(text) - {"0", "1"}:
        raise ValueError(f"A pattern's row is ones and zeros, not {text!r}.")
    return [int(digit) for digit in text]
