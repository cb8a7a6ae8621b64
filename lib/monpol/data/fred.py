"""Today's vintage of the bundled series, from FRED's and the Board's public CSV downloads."""

import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack
from functools import cache, partial
from pathlib import Path

import numpy as np
import pandas as pd
import requests

from monpol._files import check_writable, replacing
from monpol.data.bundled import BUNDLED, series_files
from monpol.data.downloads import DataUnavailable, new_session, why_it_failed
from monpol.data.reader.series import read_series

# It needs no key. Several series in one request would come as an archive, so we ask for one.
_ADDRESS = "https://fred.stlouisfed.org/graph/fredgraph.csv"
# The Board revises these two series' whole history each month. FRED does not carry them.
_BOARD = "https://www.federalreserve.gov/econres/notes/feds-notes/ebp_csv.csv"
_AT_THE_BOARD = {"EBP": "ebp", "GZ_SPREAD": "gz_spread"}
_TIMEOUT = (5.0, 30.0)  # seconds for a connection, and then for each piece of the answer
_PAUSE = 0.5  # FRED's API allows two requests a second, so we keep to that here too.
_BLOCKED = ". FRED is reported to block cloud and CI machines, so try from another network"
_NEVER_ON_FRED = {"RR_SHOCK", "JK_SURPRISE", "JK_POLICY"}
# McCracken and Ng continue the commercial paper rate with this series, from this date on.
_SPLICED = {"CP3Mx": ("CPF3M", "1997-09")}


def update(folder: Path) -> tuple[Path, list[str]]:
    """Write all the tables or none. Returns their folder, and notes for the user.

    A vintage cannot be fetched again. So if `folder` holds another, this one goes beside it.
    """
    if folder.resolve() == BUNDLED.resolve():
        raise ValueError("The book's results rest on the bundled series. Name another folder.")
    check_writable(next(one for one in (folder, *folder.absolute().parents) if one.exists()))
    tables, gone = {path.name: read_series(path) for path in series_files(BUNDLED)}, []
    notes: list[str] = []
    with new_session() as session:
        get = cache(partial(session.get, timeout=_TIMEOUT))  # The Board's file has two series.
        for file, table in tables.items():
            columns = dict(table.items())
            for name in table.columns.difference(_NEVER_ON_FRED, sort=False):
                if (new := _fetch(get, name)) is None:
                    gone.append(name)
                else:
                    columns[name] = _in_place_of(table[name], new, notes)
            tables[file] = pd.DataFrame(columns).rename_axis("date")
    if 2 * len(gone) > sum(table.shape[1] for table in tables.values()):
        raise DataUnavailable(f"{_ADDRESS} knows hardly any of the series. It may have moved.")
    texts = {file: table.to_csv(lineterminator="\n").encode() for file, table in tables.items()}
    own, number = folder, 1
    while any((own / file).exists() and (own / file).read_bytes() != texts[file] for file in texts):
        own = Path(f"{folder.resolve()}-{(number := number + 1)}")
    if own != folder:
        notes.append(f"{folder} holds another vintage, which stays as it is.")
    with ExitStack() as drafts:
        for file, text in texts.items():
            drafts.enter_context(replacing(own / file)).write_bytes(text)
    return own, notes + [
        f"{name} is no longer carried by {_source(name)}. It keeps its bundled values."
        for name in gone
    ]


def _fetch(get: Callable[[str], requests.Response], name: str) -> pd.Series | None:
    """None if its source says that it has no such series."""
    theirs = _AT_THE_BOARD.get(name) or _SPLICED.get(name, [name])[0]
    time.sleep(_PAUSE)
    try:
        answer = get(_BOARD if name in _AT_THE_BOARD else f"{_ADDRESS}?id={theirs}")
        if answer.status_code in (400, 404, 410):
            return None
        answer.raise_for_status()
    except requests.RequestException as error:
        silent = isinstance(error, requests.Timeout | requests.ConnectionError)
        refused = getattr(error.response, "status_code", 0) == 403
        blocked = (silent or refused) and name not in _AT_THE_BOARD
        raise _failure(name, why_it_failed(error) + _BLOCKED * blocked) from error
    with tempfile.TemporaryDirectory() as scratch:
        (path := Path(scratch, name)).write_bytes(answer.content)
        try:
            return read_series(path, columns=theirs, add_missing_dates=True)[theirs]
        except ValueError as error:
            raise _failure(name, "its answer is not a table of that series") from error


def _in_place_of(old: pd.Series, new: pd.Series, notes: list[str]) -> pd.Series:
    """From the same first date, and in the same units."""
    if new.index.dtype != old.index.dtype or new.reindex(old.dropna().index).isna().all():
        raise _failure(str(old.name), "its frequency or its dates are not those of the bundled one")
    if old.name in _SPLICED:
        return new[_SPLICED[old.name][1] :].combine_first(old)
    # The reserves and the base have been published in millions, and in billions.
    thousands = np.round(np.log10(new.reindex(old.index).abs().mean() / old.abs().mean()) / 3)
    if thousands:
        notes.append(f"{old.name} was divided by {1000**thousands:g}, to keep its bundled units.")
    if (first := new.first_valid_index()) > old.first_valid_index():
        notes.append(f"{old.name} now begins only in {first}.")
    return (new / 1000**thousands)[old.index[0] :]


def _source(name: str) -> str:
    return "the Federal Reserve Board" if name in _AT_THE_BOARD else "FRED"


def _failure(name: str, reason: str) -> DataUnavailable:
    return DataUnavailable(
        f"Could not get {name} from {_source(name)}: {reason}. Nothing was written."
    )
