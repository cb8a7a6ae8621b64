"""Today's vintage of the bundled series, from FRED's API and the Board's public file."""

import os
import tempfile
import time
from collections.abc import Callable
from contextlib import ExitStack, suppress
from functools import cache, partial
from pathlib import Path

import numpy as np
import pandas as pd
import requests

from monpol._files import check_writable, replacing
from monpol.data import fred_api
from monpol.data.bundled import BUNDLED, series_files
from monpol.data.downloads import DataUnavailable, new_session, why_it_failed
from monpol.data.reader.series import read_series

# The Board revises these two series' whole history each month. FRED does not carry them.
_BOARD = "https://www.federalreserve.gov/econres/notes/feds-notes/ebp_csv.csv"
_AT_THE_BOARD = {"EBP": "ebp", "GZ_SPREAD": "gz_spread"}
_TIMEOUT = (5.0, 30.0)  # seconds for a connection, and then for each piece of the answer
_PAUSE = 0.5  # FRED's API allows two requests a second.
_NEVER_ON_FRED = {"RR_SHOCK", "JK_SURPRISE", "JK_POLICY"}
# McCracken and Ng continue the commercial paper rate with this series, from this date on.
_SPLICED = {"CP3Mx": ("CPF3M", "1997-09")}
_Get = Callable[[str], requests.Response]


def update(folder: Path) -> tuple[Path, list[str]]:
    """Write all the tables or none. Returns their folder, and notes for the user.

    A vintage cannot be fetched again. So if `folder` holds another, this one goes beside it.
    """
    if folder.resolve() == BUNDLED.resolve():
        raise ValueError("The book's results rest on the bundled series. Name another folder.")
    if os.environ.get("MONPOL_OFFLINE"):
        raise DataUnavailable("Today's vintage must be downloaded, and MONPOL_OFFLINE is set.")
    key = fred_api.users_key()
    check_writable(next(one for one in (folder, *folder.absolute().parents) if one.exists()))
    tables, gone = {path.name: read_series(path) for path in series_files(BUNDLED)}, []
    notes: list[str] = []
    with new_session() as session, fred_api.kept_out_of_logs(key):
        get = cache(partial(session.get, timeout=_TIMEOUT))  # The Board's file has two series.
        for file, table in tables.items():
            columns = dict(table.items())
            for name in table.columns.difference(_NEVER_ON_FRED, sort=False):
                if (new := _fetch(get, name, key)) is None:
                    gone.append(name)
                else:
                    columns[name] = _in_place_of(table[name], new, notes)
            tables[file] = pd.DataFrame(columns).rename_axis("date")
    if 2 * len(gone) > sum(table.shape[1] for table in tables.values()):
        raise DataUnavailable("FRED knows hardly any of the series. Its API may have changed.")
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


def _fetch(get: _Get, name: str, key: str) -> pd.Series | None:
    """None if its source says that it has no such series."""
    at_the_board = name in _AT_THE_BOARD
    theirs = _AT_THE_BOARD.get(name) or _SPLICED.get(name, [name])[0]
    answer = _answer(get, name, _BOARD if at_the_board else fred_api.address_of(theirs, key))
    if answer is None:
        return None
    with tempfile.TemporaryDirectory() as scratch, suppress(ValueError):
        content = answer.content if at_the_board else fred_api.as_csv(answer, theirs)
        (path := Path(scratch, name)).write_bytes(content)
        return read_series(path, columns=theirs, add_missing_dates=True)[theirs]
    raise _failure(name, "its answer is not a table of that series")


def _answer(get: _Get, name: str, address: str) -> requests.Response | None:
    time.sleep(_PAUSE)
    try:
        answer = get(address)
        moved = name in _AT_THE_BOARD and answer.status_code in (404, 410)
        if moved or fred_api.lacks_the_series(answer):
            return None
        if not fred_api.refuses_the_key(answer):
            answer.raise_for_status()
            return answer
        reason = "it does not accept the key in FRED_API_KEY"
    except requests.RequestException as error:
        reason = why_it_failed(error)
    # Out here, so that no traceback has the first error, whose text holds the key.
    raise _failure(name, reason)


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
