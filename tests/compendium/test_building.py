"""A build executes what changed, and nothing else."""

import re
import shutil

import pytest

from monpol_book.executing import jobs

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
    append(toy / "chapters/toy/other.py", "\n# A remark.\n")
    assert executed() == {"other"}
    append(toy / "chapters/toy/helpers/deeper.py", "WORD = 'b'\n")
    assert executed() == {"other"}
    append(toy / "chapters/toy/helper.py", "FACTOR = 3\n")
    assert executed() == {"main"}
    append(toy / "vintage/us_monthly.csv", "2026-08\n")
    assert executed() == {"main"}
    append(library / "kernels/var.py", "# A remark.\n")
    assert executed() == {"main", "other"}
    assert executed("--profile", "smoke") == {"main", "other"}
    assert executed() == set()
    assert executed("--dataset", "vintage") == {"main"}
    (toy / "_build/executed/quick/chapters/toy/other.ipynb").write_text('{"cells": [')
    assert executed() == {"main", "other"}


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
