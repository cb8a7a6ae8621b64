"""Sweeps on a real Dask scheduler and two workers, each a process of its own, on loopback."""

import json
import signal
import socket
import subprocess
import sys
import threading
import time
from contextlib import suppress
from types import SimpleNamespace

import pandas as pd
import psutil
import pytest

from monpol._files import sha256

distributed = pytest.importorskip("distributed", reason="It needs the [cluster] extra.")

OWN_FILE = """
# %% tags=["parameters"]
file = ""
save = ""

# %%
from pathlib import Path

from monpol.compendium import Run

Path(save).write_text(Path(file).read_text().upper())
Run("smoke", file=file).report(read_from=file)
"""


@pytest.fixture
def cluster(tmp_path, waiting):
    (home := tmp_path / "elsewhere").mkdir()
    common = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]

    def start(*arguments):
        command = [sys.executable, "-m", "dask", *arguments, *common, "--scheduler-file", "s.json"]
        return psutil.Popen(command, cwd=home, stderr=subprocess.DEVNULL)

    scheduler = start("scheduler", "--port", "0")
    workers = [start("worker", "--nthreads", "1", "--no-nanny") for _ in range(2)]
    try:
        with distributed.Client(scheduler_file=home / "s.json", timeout=120) as client:
            client.wait_for_workers(2, timeout=120)
        address = json.loads((home / "s.json").read_text())["address"]
        yield SimpleNamespace(address=address, scheduler=scheduler, workers=workers)
    finally:
        for process in [*workers, scheduler]:
            with suppress(psutil.NoSuchProcess):
                process.kill()
            process.wait()


def test_a_cluster_that_loses_a_worker_gives_the_local_table(toy, monpol, waiting, cluster):
    with (toy / "vintage/us_monthly.csv").open("a") as series:
        series.write("2026-08\n")
    (toy / "s.yml").write_text(
        "{notebook: toy/main, parameters: {dataset: vintage, wait: true}, grid: {lags: [1, 2, 13]}}"
    )
    process = waiting.start("sweep", "s.yml", "--scheduler", cluster.address, "--output", "there")
    kernels = waiting.kernels(2)
    assert {psutil.Process(one).ppid() for one in kernels} == {one.pid for one in cluster.workers}
    assert not any(str(toy) in psutil.Process(one).cwd() for one in kernels)
    cluster.workers[0].kill()
    waiting.go()
    output = process.communicate()[0]
    assert process.returncode == 1 and "unlucky lags" in output and "Traceback" not in output
    assert len(waiting.kernels()) == 3  # One of the two cells that wait was begun twice.

    monpol("sweep", "s.yml", "--jobs", "2", "--output", "here", fails=True)
    for name in ("s.csv", "s.tex"):
        assert (toy / "there" / name).read_text() == (toy / "here" / name).read_text()
    table = pd.read_csv("there/s.csv")
    assert table.draw.nunique() == 2
    assert table.data[0].endswith(sha256(toy / "vintage/us_monthly.csv")[:12])
    assert "2 of 3 cells are up" in monpol("sweep", "s.yml", "--output", "there", fails=True)


def test_what_travels_and_what_stops_a_sweep(toy, monpol, waiting, cluster, monkeypatch):
    header = (toy / "chapters/toy/other.py").read_text().partition("# %%")[0]
    (toy / "chapters/toy/own.py").write_text(header + OWN_FILE)
    (toy / "my data.csv").write_text("mine")
    (toy / "own.yml").write_text("{notebook: toy/own, cases: [{file: my data.csv, save: out.nc}]}")
    there = ["--scheduler", cluster.address, "--output", "out"]
    with monkeypatch.context() as patch:
        patch.setattr("monpol_book.executing.cluster._setup", dict)
        assert "monpol's code" in monpol("sweep", "own.yml", *there, fails=True)
    monpol("sweep", "own.yml", *there)
    assert (toy / "out.nc").read_text() == "MINE"
    assert str(toy) not in pd.read_csv("out/own.csv").read_from[0]

    (toy / "s.yml").write_text("{notebook: toy/main, cases: [{wait: true}]}")
    process = waiting.start("sweep", "s.yml", *there)
    (kernel,) = waiting.kernels()
    process.send_signal(signal.SIGINT)
    assert "Traceback" not in process.communicate()[0]
    for _ in range(300):
        time.sleep(0.1 * psutil.pid_exists(kernel))
    assert not psutil.pid_exists(kernel)

    process = waiting.start("sweep", "s.yml", *there)
    waiting.kernels(2)
    cluster.scheduler.terminate()
    output = process.communicate()[0]
    assert "lost" in output and "Traceback" not in output
    assert not list(toy.glob("out/s/*"))


def test_a_sweep_says_when_its_last_worker_is_gone(toy, waiting, cluster):
    (toy / "s.yml").write_text("{notebook: toy/main, cases: [{wait: true}]}")
    process = waiting.start("sweep", "s.yml", "--scheduler", cluster.address)
    waiting.kernels()
    for worker in cluster.workers:
        worker.kill()
    (deadline := threading.Timer(60, process.kill)).start()
    assert any("lost" in line and "workers" in line for line in process.stdout)
    deadline.cancel()


def test_an_address_where_nothing_answers(toy, monpol, monkeypatch):
    monkeypatch.setattr("monpol_book.executing.cluster._PATIENCE", 1)
    (toy / "s.yml").write_text("{notebook: toy/main, cases: [{lags: 1}]}")
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{ours.getsockname()[1]}"
        sweep = ["sweep", "s.yml", "--scheduler", address]
        assert address in monpol(*sweep, fails=True)
    assert "not both" in monpol(*sweep, "--jobs", "2", fails=True)
    monkeypatch.delitem(sys.modules, "monpol_book.executing.cluster")
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "[cluster] extra" in monpol(*sweep, fails=True)
