"""A build executes what changed, and nothing else."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from monpol_book.executing import jobs
from tests.support import ROOT, command

pytestmark = pytest.mark.usefixtures("stand_in")


def append(path, text):
    path.write_text(path.read_text() + text)


def test_what_is_executed_again(toy, monpol, monkeypatch):
    library = shutil.copytree(jobs.PACKAGE, toy / "library")
    monkeypatch.setattr(jobs, "PACKAGE", library)
    monkeypatch.setattr(jobs, "BUNDLED", toy / "vintage")

    def executed(*options):
        return set(re.findall(r"toy/(\w+) executed", monpol("build", *options)))

    assert executed() == {"main", "other"}
    assert "&lt;b&gt;A&lt;/b&gt;" in (toy / "_build/html/book/welcome.html").read_text()
    append(toy / "book/welcome.md", "\nA new sentence.\n")
    assert executed() == set()
    assert "A new sentence." in (toy / "_build/html/book/welcome.html").read_text()

    monkeypatch.setattr("monpol_book.site.building._render", lambda project: None)
    for changed in ("chapters/toy/helpers/deeper.py", "vintage/us_monthly.csv"):
        append(toy / changed, "# A remark.\n")
        assert executed() == {"main", "other"}
    append(library / "kernels/var.py", "# A remark.\n")
    assert executed() == {"main", "other"}
    assert executed("--profile", "smoke") == {"main", "other"}
    assert executed() == set()
    assert executed("--dataset", "vintage") == {"main"}
    (toy / "_build/executed/quick/chapters/toy/other.ipynb").write_text('{"cells": [')
    assert executed() == {"main", "other"}


def test_an_edit_to_the_tool_makes_nothing_stale(toy, tmp_path):
    library = shutil.copytree(ROOT / "lib", tmp_path / "lib")
    shutil.copytree(ROOT / "data", tmp_path / "data")
    (toy / "s.yml").write_text("{notebook: toy/other, grid: {profile: [smoke]}}")
    code = "import monpol_book; print(monpol_book.__file__)"
    where = subprocess.check_output(
        [sys.executable, "-c", code], env=os.environ | {"PYTHONPATH": str(library)}
    )
    assert bytes(library) in where

    def reused():
        ran = command("sweep", "s.yml", cwd=toy, PYTHONPATH=str(library))
        assert ran.returncode == 0, ran.stderr
        return "up to date" in ran.stdout

    assert not reused()
    for path in library.glob("monpol_book/**/*.py"):
        append(path, "# A remark.\n")
    assert reused()


def test_a_page_follows_the_record_that_it_shows(toy, monpol, monkeypatch):
    monkeypatch.setattr("monpol_book.site.building._render", lambda project: None)
    monpol("record", "toy")
    monpol("build")
    append(toy / "chapters/toy/results/squares.csv", "1,4\n")
    assert re.findall(r"toy/(\w+) executed", monpol("build")) == ["other"]


def test_a_warning_fails_the_build_every_time(toy, monpol):
    append(toy / "book/welcome.md", "\nSee [nothing](absent.md).\n")
    for _ in range(2):
        output = monpol("build", fails=True)
        assert "absent.md" in output
        assert "Traceback" not in output
