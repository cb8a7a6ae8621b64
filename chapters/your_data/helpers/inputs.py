"""From a notebook's parameters, which are text, to a model's arguments."""

import ast
import csv
import inspect
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
import pandas as pd

import monpol
from monpol.compendium import between, one_of
from .settings import Settings
from .units import Units, of_columns

Choice = TypeVar("Choice")

_IN_A_YEAR = {"M": 12, "Q": 4, "Y": 1}


@dataclass(frozen=True)
class Sample:
    data: pd.DataFrame
    exogenous: pd.DataFrame
    later: pd.DataFrame  # the exogenous regressors after the sample, as far as the file has them
    instrument: pd.Series | None
    units: dict[str, Units]
    example: bool  # whether these are the book's US series

    def by_frequency(self, monthly: Choice, quarterly: Choice, yearly: Choice) -> Choice:
        """Any other dates count as quarters."""
        return {12: monthly, 1: yearly}.get(_in_a_year(self.data.index), quarterly)

    def measures(self) -> dict[str, str]:
        return {name: one.measure for name, one in self.units.items()}

    @property
    def notes(self) -> list[str]:
        hidden = [f"{one.alias} is {name}" for name, one in self.units.items() if one.alias]
        note = f"No installed font can draw these names, so in the figures {'; '.join(hidden)}."
        return [note] * bool(hidden)


def monthly_example() -> pd.DataFrame:
    us = monpol.us_series().loc["1965":"2007"]
    levels = 100 * np.log(us[["CPIAUCSL", "INDPRO"]])
    series = [us.GS1, levels.CPIAUCSL, levels.INDPRO, us.RR_SHOCK]
    return pd.concat(series, axis=1, keys=["rate", "cpi", "ip", "shock"])


def surprises_example() -> pd.DataFrame:
    us = monpol.us_series().loc["1979-07":"2019"]
    levels = 100 * np.log(us[["CPIAUCSL", "INDPRO"]])
    series = [us.GS1, levels.CPIAUCSL, levels.INDPRO, us.GZ_SPREAD, us.JK_POLICY]
    return pd.concat(series, axis=1, keys=["rate", "cpi", "ip", "spread", "shock"])


def quarterly_example() -> pd.DataFrame:
    months = monthly_example()
    quarters = months.groupby(months.index.asfreq("Q")).mean()
    changes = quarters.diff(4)
    series = [changes.ip, changes.cpi, quarters.rate]
    return pd.concat(series, axis=1, keys=["growth", "inflation", "rate"])


def load(
    source: str | pd.DataFrame, settings: Settings, instrument: str = "", ragged: bool = True
) -> Sample:
    """From when all the variables have begun, until the last ends, or if not `ragged` the first."""
    terms, logs, changes = map(names, (settings.exogenous, settings.logs, settings.changes))
    beside = terms + [instrument] * bool(instrument)
    whole = read(source, settings.reading, names(settings.columns), beside)
    own = names(settings.columns) or [name for name in whole if name not in beside]
    whole = _transformed(whole[list(dict.fromkeys(own + beside))], logs, changes)
    try:
        day_first = _options(settings.reading).get("day_first")
        table = between(whole, settings.start, settings.end, day_first)
    except ValueError as error:
        raise ValueError(f"start and end must be dates. {error}") from None
    complete = table[own + terms].dropna().index
    if complete.empty:
        raise ValueError(f"At no date from start to end do all of {', '.join(own)} have a value.")
    some = table.dropna(subset=terms).dropna(subset=own, how="all").index
    first, last = table[own + terms].ffill().dropna().index[0], (some if ragged else complete)[-1]
    if len(table.loc[first:last]) < 3:
        raise ValueError(f"The sample from {first} to {last} is too short. Change start or end.")
    table, example = table.loc[first:last], isinstance(source, pd.DataFrame)
    units = of_columns(table.columns, example, logs, changes, _in_a_year(table.index))
    later, given = whole.loc[whole.index > last, terms], table.get(instrument)
    return Sample(table[own], table[terms], later, given, units, example)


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


def truth(name: str, text: str | bool) -> bool | None:
    """A blank is the library's default."""
    word = str(text).capitalize()
    return one_of(f"value of {name}:", word, ["True", "False"]) == "True" if word else None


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
    others = variables.drop(equation)
    rows = {f"without {name}": variables != name for name in others}
    return {"all": np.ones(len(variables), bool)} | rows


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
        raise ValueError(f"{error}{hint * ('cannot be read' in str(error))}") from None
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
    for parameter, chosen in ("logs", logs), ("changes", changes):
        if unused := [name for name in chosen if name not in table]:
            raise ValueError(
                f"{parameter} names {unused[0]!r}, which is not among the model's columns: "
                f"{', '.join(table)}. Add it to columns, or take it out of {parameter}."
            )
    for name in _each_once(logs, "logs"):
        column = table[name]
        if (column <= 0).any():
            raise ValueError(
                f"Column {name!r} has no logarithm: it is not positive at {(column <= 0).idxmax()}."
            )
        table[name] = 100 * np.log(column)
    for name in _each_once(changes, "changes"):
        if not (periods := _in_a_year(table.index)):
            raise ValueError("changes needs monthly, quarterly or yearly dates.")
        table[name] = table[name].diff(periods)
    return table


def _in_a_year(dates: pd.Index) -> int:
    """Zero, if they are not months, quarters or years."""
    return _IN_A_YEAR.get(dates.freqstr[0], 0) if isinstance(dates, pd.PeriodIndex) else 0


def _row(text: str) -> list[int]:
    if not text or set(text) - {"0", "1"}:
        raise ValueError(f"A pattern's row is ones and zeros, not {text!r}.")
    return [int(digit) for digit in text]
