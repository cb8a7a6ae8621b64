"""The real download code, against a server on loopback."""

import hashlib
import socket
import threading
import time
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from types import SimpleNamespace

import pytest
from click.testing import CliRunner
from urllib3.util import retry

from monpol.compendium import Run, datasets
from monpol.data import downloads
from monpol.data.downloads import DataUnavailable, Download
from monpol_book.cli import main
from monpol_book.executing import jobs

CONTENT = b"date,x\n" + b"1990-01,1\n" * 20_000
HASH = hashlib.sha256(CONTENT).hexdigest()
# The status, the header Retry-After, and for how many requests.
BUSY = {
    "/busy": (429, "7", 2),
    "/down": (503, "", 99),
    "/closed": (429, "3600", 99),
    "/dated": (503, "Fri, 01 Jan 2100 00:00:00 GMT", 99),
    "/vague": (503, "soon", 99),
}


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.asked.append(self.path)
        if self.path == "/silent":
            self.server.closing.wait(30)
        elif self.path in BUSY and self.server.asked.count(self.path) <= BUSY[self.path][2]:
            status, wait, _ = BUSY[self.path]
            self.send_response(status)
            if wait:
                self.send_header("Retry-After", wait)
            self.end_headers()
        elif self.path == "/absent":
            self.send_error(404)
        else:
            self.send_response(200)
            self.send_header("Content-Length", str(len(CONTENT)))
            self.end_headers()
            bodies = {"/altered": CONTENT.upper(), "/cut": CONTENT[:100_000]}
            self.wfile.write(bodies.get(self.path, CONTENT))

    def log_message(self, *arguments):
        pass


@pytest.fixture
def server(tmp_path, monkeypatch):
    monkeypatch.setenv("MONPOL_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("NO_PROXY", "127.0.0.1")
    monkeypatch.delenv("MONPOL_OFFLINE")
    monkeypatch.setattr(downloads, "_TIMEOUT", (3.0, 1.0))
    pauses = []
    monkeypatch.setattr(retry, "time", SimpleNamespace(sleep=pauses.append, time=time.time))
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.asked, server.pauses, server.closing = [], pauses, threading.Event()

        def offer(*paths):
            address = f"http://127.0.0.1:{server.server_port}"
            files = {p: Download(p, "toy", f"{address}/{p}", HASH, "") for p in paths}
            for module in (downloads, datasets):
                monkeypatch.setattr(module, "registry", lambda: files)
            return files[paths[0]]

        server.offer = offer
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.closing.set()
        server.shutdown()


def cached(tmp_path):
    return [path.name for path in (tmp_path / "cache").rglob("*") if path.is_file()]


def test_a_good_file_is_fetched_once(server, tmp_path):
    file = server.offer("good")
    assert file.find() is None
    assert file.fetch().read_bytes() == file.fetch().read_bytes() == CONTENT
    assert server.asked == ["/good"]
    assert cached(tmp_path) == ["good"]


@pytest.mark.parametrize(
    ("name", "reason"),
    [("altered", "wrong SHA-256"), ("cut", "was cut"), ("absent", "404"), ("silent", "in time")],
)
def test_a_failure_is_named_and_leaves_nothing(server, tmp_path, name, reason):
    with pytest.raises(DataUnavailable, match=f"Could not get {name}: .*{reason}.*MONPOL_DATA"):
        server.offer(name).fetch()
    assert cached(tmp_path) == []


def test_no_server_at_all(server, tmp_path):
    file = server.offer("good")
    server.shutdown()
    server.server_close()
    with pytest.raises(DataUnavailable, match="connection failed"):
        file.fetch()
    assert cached(tmp_path) == []


def test_a_busy_server_is_asked_again_when_it_says(server):
    assert server.offer("busy").fetch().read_bytes() == CONTENT
    assert server.pauses == [7, 7]


@pytest.mark.parametrize(
    ("name", "pauses", "reason"),
    [
        ("down", [2, 4], "503"),
        ("closed", [], "wait 3600 seconds"),
        ("dated", [], "wait until Fri, 01 Jan 2100"),
        ("vague", [], "faulty header"),
    ],
)
def test_but_not_for_ever(server, name, pauses, reason):
    with pytest.raises(DataUnavailable, match=reason):
        server.offer(name).fetch()
    assert server.pauses == pauses


def test_a_second_address_serves_when_the_first_fails(server):
    file = server.offer("absent")
    with pytest.raises(DataUnavailable, match=r"404, and at its second address .* SHA-256"):
        replace(file, mirror=file.url.replace("absent", "altered")).fetch()
    assert replace(file, mirror=file.url.replace("absent", "good")).fetch().read_bytes() == CONTENT


def test_one_failure_is_printed_and_stops_no_other_download(server, capsys):
    server.offer("absent", "down", "good")
    files = list(downloads.registry().values())
    jobs.fetch_downloads([SimpleNamespace(kind=1, pin=None, downloads=lambda: files)])
    assert files[-1].find()
    first, second = capsys.readouterr().err.splitlines()
    assert "absent: the server answered 404" in first and "down: the server answered 503" in second


def test_a_host_that_cannot_be_reached_is_tried_once(server):
    good = server.offer("good")
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        url = f"http://127.0.0.1:{ours.getsockname()[1]}/file"
        failures = downloads.fetch_all([*(replace(good, name=n, url=url) for n in "abc"), good])
    assert "Could not get a: the connection failed" in failures[0]
    assert failures[1:] == ["With no connection, these were not tried: b, c."]
    assert good.find()


def test_a_slow_file_does_not_condemn_its_host(server):
    server.offer("silent", "good")
    assert len(downloads.fetch_all(downloads.registry().values())) == 1
    assert server.asked == ["/silent", "/silent", "/good"]


def test_a_damaged_copy_in_the_cache_is_replaced(server):
    file = server.offer("good")
    file.fetch().write_bytes(b"damaged")
    assert file.fetch().read_bytes() == CONTENT


def test_monpol_data_is_looked_in_first_and_checked(server, tmp_path, monkeypatch):
    file, own = server.offer("good"), tmp_path / "good"
    monkeypatch.setenv("MONPOL_DATA", str(tmp_path))
    own.write_bytes(CONTENT)
    assert file.fetch() == own
    own.write_bytes(b"another vintage")
    with pytest.raises(ValueError, match="hash differs"):
        file.fetch()
    monkeypatch.setenv("MONPOL_DATA", str(tmp_path / "typo"))
    with pytest.raises(ValueError, match="not a folder"):
        file.fetch()
    assert (own.read_bytes(), server.asked) == (b"another vintage", [])


def test_offline_asks_nobody(server, monkeypatch):
    monkeypatch.setenv("MONPOL_OFFLINE", "1")
    with pytest.raises(DataUnavailable, match="MONPOL_OFFLINE"):
        server.offer("good").fetch()
    assert server.asked == []


def test_the_dataset_parameter(server, tmp_path):
    server.offer("good", "absent")
    assert Run("smoke", "bundled", ["good"]).dataset == "bundled"
    assert server.asked == []
    assert Run("smoke", "auto", ["good"]).dataset == "paper"
    assert Run("smoke", "auto", ["good", "absent"]).dataset == "bundled"
    with pytest.raises(DataUnavailable, match="absent"):
        Run("smoke", "paper", ["good", "absent"])
    with pytest.raises(ValueError, match="holds us_monthly"):
        Run("smoke", str(tmp_path), ["good"])
    (tmp_path / "us_monthly.csv").touch()
    assert Run("smoke", str(tmp_path), ["good"]).path("us_monthly.csv").parent == tmp_path


def test_status_and_fetch(server):
    server.offer("absent", "good")
    assert CliRunner().invoke(main, ["data", "status"]).output.count("missing") == 2
    assert server.asked == []
    fetched = CliRunner().invoke(main, ["data", "fetch"])
    assert fetched.exit_code == 1
    assert "Could not get absent" in fetched.stderr
    assert CliRunner().invoke(main, ["data", "status"]).output.count("missing") == 1


@pytest.mark.parametrize("name", downloads.registry())
def test_the_registry_pins_the_real_files(name, third_party, monkeypatch):
    monkeypatch.setenv("MONPOL_DATA", str(third_party(name).parent))
    assert downloads.registry()[name].find() == third_party(name)


def test_status_goes_on_past_a_wrong_file(server, tmp_path, monkeypatch):
    server.offer("absent", "good")
    (tmp_path / "absent").write_text("something else")
    monkeypatch.setenv("MONPOL_DATA", str(tmp_path))
    output = CliRunner().invoke(main, ["data", "status"]).output
    assert (output.count("hash differs"), output.count("missing")) == (1, 1)
