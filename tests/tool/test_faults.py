"""What a laptop does to a command: other commands, locked files, and small limits."""

import os
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

from monpol._files import replacing
from monpol_book.executing.execution import Workers
from tests.support import command

posix = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no such limit.")


def test_two_runs_at_once_each_keep_their_own_results(toy, waiting):
    processes = []
    for count, lags in enumerate("34", 1):
        processes.append(waiting.start("run", "toy/main", "-p", "wait", "true", "-p", "lags", lags))
        waiting.kernels(count)
    waiting.go()
    assert [process.communicate() and process.returncode for process in processes] == [0, 0]
    tables = [pd.read_csv(f"_build/runs/toy/{name}.csv") for name in ("main", "main-2")]
    assert sorted(table.double[0] for table in tables) == [6, 8]


@pytest.mark.parametrize("words", [["run", "toy/main"], ["sweep", "s.yml"]])
def test_a_folder_that_cannot_be_written_is_found_before_the_work(toy, monpol, monkeypatch, words):
    monkeypatch.setattr(Workers, "start", lambda workers: pytest.fail("The work began."))
    (toy / "s.yml").write_text("{notebook: toy/main, cases: [{lags: 1}]}")
    assert os.fspath(Path("s.yml/out")) in monpol(*words, "--output", "s.yml/out", fails=True)


def test_a_file_that_is_open_in_excel_loses_neither_version(tmp_path, monkeypatch):
    def locked(draft, target):
        raise PermissionError(13, "Access is denied", str(draft))

    (path := tmp_path / "table.csv").write_text("old")
    monkeypatch.setattr(Path, "replace", locked)
    with (
        pytest.raises(PermissionError, match=r"such as Excel.*table-\w+\.csv"),
        replacing(path) as draft,
    ):
        draft.write_text("new")
    assert sorted(one.read_text() for one in tmp_path.glob("*.csv")) == ["new", "old"]


def test_a_parameter_that_is_given_twice_is_warned_of(toy, monpol, stand_in):
    assert "-p lags is given twice" in monpol(
        "run", "toy/main", "-p", "lags", "1", "-p", "lags", "2"
    )


@posix
@pytest.mark.parametrize(("limit", "width"), [("-Sn 100", 4), ("-n 150", 2)])
def test_the_limit_on_open_files_is_raised_or_heeded(limit, width):
    code = "from monpol_book.executing.runner import *; print(LocalRunner(4).width)"
    check = "import resource; assert resource.getrlimit(resource.RLIMIT_NOFILE)[0] >= 150"
    script = f'ulimit {limit} && exec "$0" -c "{code}; {check}"'
    said = subprocess.check_output(["sh", "-c", script, sys.executable], text=True)
    assert said.split()[-1] == str(width) and ("ulimit -n" in said) == (width < 4)


@posix
def test_a_long_temporary_folder(toy, tmp_path):
    (long := tmp_path / ("x" * 120)).mkdir()
    ran = command("run", "toy/main", cwd=toy, TMPDIR=os.fspath(long))
    assert ran.returncode == 0, ran.stderr
