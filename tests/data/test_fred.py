"""`monpol data update`, against a stand-in for FRED and the Board on loopback."""

import json
import logging
import threading
import traceback
from collections import Counter
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import pandas as pd
import pytest
from click.testing import CliRunner
from pandas.testing import assert_frame_equal
from urllib3.util import Retry

import monpol
from monpol.compendium.settings import check_dataset
from monpol.data import fred, fred_api
from monpol.data.bundled import BUNDLED
from monpol.data.downloads import DataUnavailable
from monpol_book.cli import main

MONTHLY, QUARTERLY = monpol.us_series(), monpol.us_series("quarterly")
PUBLISHED = {**MONTHLY.rename(columns={"CP3Mx": "CPF3M"}), **QUARTERLY}
KEY = "0123456789abcdef" * 2
REFUSALS = {
    "unknown": "Bad Request.  The series does not exist.",
    "key": "Bad Request.  The value for variable api_key is not registered.",
}


def as_fred_writes(name):
    """With one more date than the bundled table has."""
    series = PUBLISHED[name].copy()
    series[series.index[-1] + 1] = series.dropna().iloc[-1]
    series *= 1000 if name == "NONBORRES" else 1
    rows = [
        {"realtime_start": "2026-09-01", "date": f"{date:%Y-%m-%d}", "value": text}
        for date, text in series.to_timestamp().map(str).replace("nan", ".").items()
    ]
    return json.dumps({"count": len(rows), "observations": rows}).encode()


def as_the_board_writes():
    """Its whole history is revised."""
    table = pd.DataFrame({"gz_spread": MONTHLY.GZ_SPREAD, "ebp": MONTHLY.EBP + 1}).dropna()
    table.loc[table.index[-1] + 1] = 1.25, 0.5
    return table.assign(est_prob=0.2).to_timestamp().to_csv(index_label="date").encode()


@pytest.fixture
def server(monkeypatch):
    """`faults` has, by series, what its first answers are."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            query = dict(parse_qsl(urlsplit(self.path).query))
            name = query.get("series_id", "the Board")
            running.asked[name] += 1
            fault = (running.faults.get(name) or [None]).pop(0)
            if name == "the Board":
                running.sent_to_the_board = f"{self.path} {self.headers}"
            elif (query.get("api_key"), query.get("file_type")) != (KEY, "json"):
                fault = "key"
            if fault == "silence":
                return released.wait(30)
            body = as_the_board_writes() if name == "the Board" else as_fred_writes(name)
            body = f"<html>Sorry, no {self.path}</html>".encode() if fault else body
            if fault == "empty":
                body = b'{"observations": []}'
            if fault in REFUSALS:
                body, fault = json.dumps({"error_message": REFUSALS[fault]}).encode(), 400
            self.send_response({"later": 429}.get(fault, fault if isinstance(fault, int) else 200))
            if fault == "later":
                self.send_header("Retry-After", "3600")
            self.send_header("Content-Length", str(len(body) + 99 * (fault == "cut")))
            self.end_headers()
            self.wfile.write(body)

        def log_message(self, *_):
            pass

    running, released = ThreadingHTTPServer(("127.0.0.1", 0), Handler), threading.Event()
    running.faults, running.asked = {}, Counter()
    threading.Thread(target=running.serve_forever, args=[0.01], daemon=True).start()
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    monkeypatch.setenv("FRED_API_KEY", KEY)
    monkeypatch.delenv("MONPOL_OFFLINE")
    monkeypatch.setattr(fred_api, "ADDRESS", f"http://127.0.0.1:{running.server_port}/observations")
    monkeypatch.setattr(fred, "_BOARD", f"http://127.0.0.1:{running.server_port}/ebp_csv.csv")
    monkeypatch.setattr(fred, "_PAUSE", 0)
    monkeypatch.setattr(Retry, "sleep", lambda *_: None)
    yield running
    released.set()
    running.shutdown()
    running.server_close()


def update(folder):
    return CliRunner().invoke(main, ["data", "update", str(folder)])


def test_a_vintage_has_the_bundled_columns_and_units_and_more_dates(server, tmp_path):
    server.faults = {"AMBSL": ["unknown"], "GS1": [503, 429]}
    said = update(folder := tmp_path / "new {vintage}")
    assert said.exit_code == 0, said.output
    assert "AMBSL is no longer carried by FRED" in said.output
    assert "NONBORRES was divided by 1000" in said.output
    ended = {"AMBSL", "RR_SHOCK", "JK_SURPRISE", "JK_POLICY", "EBP", "GZ_SPREAD"}
    assert (server.asked["GS1"], server.asked["RR_SHOCK"]) == (3, 0)
    assert (server.asked["the Board"], server.asked["BAA"]) == (1, 0)
    assert "not endorsed or certified" in said.output
    written = [path.read_text() for path in folder.iterdir()]
    assert KEY not in "".join([said.output, server.sent_to_the_board, *written])
    revised = MONTHLY.assign(EBP=MONTHLY.EBP + 1)
    revised.loc[MONTHLY.EBP.last_valid_index() + 1, ["GZ_SPREAD", "EBP"]] = 1.25, 0.5
    for name, bundled in (("monthly", revised), ("quarterly", QUARTERLY)):
        table = monpol.read_series(folder / f"us_{name}.csv")
        assert_frame_equal(table.iloc[:-1], bundled)
        assert set(table.columns[pd.isna(table.iloc[-1])]) == ended & set(bundled)
    assert check_dataset(str(folder)) == str(folder)


@pytest.mark.parametrize(
    ("faults", "message"),
    [
        ({"GDP": [500] * 9}, "GDP from FRED: the server answered 500"),
        ({"INDPRO": [403]}, "the server answered 403"),
        ({"INDPRO": ["page"]}, "not a table of that series"),
        ({"INDPRO": ["cut"] * 9}, "the connection"),
        ({"INDPRO": ["silence"] * 9}, "in time"),
        ({"the Board": [403]}, "EBP from the Federal Reserve Board: the server answered 403"),
        ({"the Board": ["page"]}, "not a table of that series"),
        ({"INDPRO": ["empty"]}, "not a table of that series"),
        ({"INDPRO": ["key"]}, "does not accept the key in FRED_API_KEY"),
        ({"INDPRO": [400]}, "the server answered 400"),
        ({name: ["unknown"] for name in PUBLISHED}, "may have changed"),
    ],
)
def test_a_failure_leaves_the_folder_as_it_was(server, tmp_path, monkeypatch, faults, message):
    if message.startswith("in time"):
        monkeypatch.setattr(fred, "_TIMEOUT", 0.05)
    server.faults = faults
    (tmp_path / "us_monthly.csv").write_text("mine")
    said = update(tmp_path)
    assert (said.exit_code, said.stderr.count("\n")) == (1, 1)
    assert message in said.output
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]
    assert max(server.asked.values()) <= 4


@pytest.mark.parametrize("fault", [403, 500, "key", "page", "cut", "silence", "later"])
def test_the_key_is_in_no_traceback_and_no_log(server, tmp_path, monkeypatch, caplog, fault):
    monkeypatch.setattr(fred, "_TIMEOUT", 0.5)
    server.faults = {"INDPRO": [fault] * 9}
    with caplog.at_level(logging.DEBUG), pytest.raises(DataUnavailable) as failure:
        fred.update(tmp_path)
    assert "INDPRO" in caplog.text
    assert KEY not in caplog.text + "".join(traceback.format_exception(failure.value))


def test_an_hours_wait_is_reported_at_once(server, tmp_path):
    server.faults = {"INDPRO": ["later"]}
    assert "429, and asks to wait 3600 seconds" in update(tmp_path).output
    assert server.asked == {"INDPRO": 1}


@pytest.mark.parametrize(
    ("variable", "value", "message"),
    [
        ("MONPOL_OFFLINE", "1", "MONPOL_OFFLINE is set"),
        ("FRED_API_KEY", "", "FRED_API_KEY is not set"),
        ("FRED_API_KEY", f'"{KEY}"', "FRED_API_KEY is not 32 digits"),
    ],
)
def test_nothing_is_sent_offline_or_without_a_key(
    server, tmp_path, monkeypatch, variable, value, message
):
    monkeypatch.setenv(variable, value)
    said = update(tmp_path / "today")
    assert said.exit_code == 1
    assert message in said.output
    assert KEY not in said.output
    assert not server.asked
    assert not any(tmp_path.iterdir())


def test_the_bundled_series_are_never_replaced(server):
    assert "Name another folder" in update(BUNDLED).output
    assert not server.asked


def test_an_earlier_vintage_is_not_replaced(server, tmp_path):
    (folder := tmp_path / "today").mkdir()
    (folder / "us_monthly.csv").write_text("last month's")
    for _ in range(2):
        assert update(folder).output.endswith(f"{folder}-2\n")
    assert (folder / "us_monthly.csv").read_text() == "last month's"
    assert sorted(path.name for path in tmp_path.iterdir()) == ["today", "today-2"]
