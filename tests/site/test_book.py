"""The real book, at the smoke profile."""

import json
import os
import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from support import ROOT, command

from monpol._files import cache_folder
from monpol.data.downloads import registry
from monpol.kernels.jit import ANNOUNCEMENT


def build(book, **environment):
    """Sphinx's warnings are errors in every build."""
    built = command("build", "--profile", "smoke", cwd=book, **environment)
    assert built.returncode == 0, built.stderr
    return built.stdout, json.loads(command("scorecard", "--json", cwd=book).stdout)


def page(book, name):
    return BeautifulSoup((book / "_build/html" / name).read_text(encoding="utf-8"), "html.parser")


@pytest.fixture(scope="module")
def cache(tmp_path_factory):
    """No downloads, as on a new machine. The compiled code is shared, since it takes minutes."""
    folder, compiled = tmp_path_factory.mktemp("cache"), cache_folder() / "compiled"
    compiled.mkdir(parents=True, exist_ok=True)
    (folder / "compiled").symlink_to(compiled)
    return str(folder)


def test_the_book_builds_offline_on_the_bundled_data(book, cache):
    _, rows = build(book, MONPOL_CACHE=cache)
    assert (book / "_build/html/index.html").is_file()
    assert {row["dataset"] for row in rows if row["verdict"] == "not run"} == {"bundled"}
    assert {row["dataset"] for row in rows if row["verdict"] != "not run"} == {"simulated", "paper"}
    assert all(row["ours"] is not None for row in rows if row["chapter"] == "switching_var")
    assert "not the paper's data" in page(book, "chapters/proxy_var/main.html").text
    assert "chains are in doubt" in page(book, "chapters/proxy_var/case.html").text
    assert "On record" in page(book, "chapters/proxy_var/uk.html").text
    for path in book.glob("_build/html/chapters/*/*.html"):
        figures = page(book, path).select(".cell_output img")
        assert figures or path.stem in ("identification", "index")
        assert all(len(figure["alt"].split()) > 5 for figure in figures)
        assert len(page(book, path).select(".monpol-caption")) == len(figures)
        assert str(book) not in path.read_text(encoding="utf-8")
    assert "executed" not in build(book, MONPOL_CACHE=cache)[0]


def test_with_the_papers_data_every_claim_gets_a_verdict(book, cache, third_party):
    (folder,) = {third_party(name).parent for name in registry()}
    _, rows = build(book, MONPOL_CACHE=cache, MONPOL_DATA=os.path.relpath(folder, book))
    assert all("could not find" in row["reason"] for row in rows if row["verdict"] == "not run")
    assert "not the paper's data" not in page(book, "chapters/proxy_var/main.html").text


def test_jupytext_and_papermill_alone_rerun_a_chapter(book):
    guide = (ROOT / "book/guide/rerunning.md").read_text(encoding="utf-8")
    jupytext, papermill = map(shlex.split, re.findall(r"^(?:jupytext|papermill) .*", guide, re.M))
    for tool, *arguments in (jupytext, [*papermill, "-p", "profile", "smoke"]):
        subprocess.run([Path(sys.executable).with_name(tool), *arguments], cwd=book, check=True)
    executed = json.loads((book / papermill[2]).read_text(encoding="utf-8"))
    assert executed["metadata"]["papermill"]["parameters"]["lags"] == 6
    assert "image/png" in json.dumps(executed["cells"])


@pytest.mark.parametrize("name", ["README.md", "book/guide/library.md"])
def test_the_manuals_python_runs(name, tmp_path):
    code = "\n".join(re.findall(r"```python\n(.*?)```", (ROOT / name).read_text("utf-8"), re.S))
    run = subprocess.run(
        [sys.executable, "-c", code],
        cwd=tmp_path,
        env={**os.environ, "MPLBACKEND": "Agg"},
        capture_output=True,
        text=True,
    )
    assert (run.returncode, run.stderr.replace(ANNOUNCEMENT, "").strip()) == (0, "")
    assert list(tmp_path.glob("*.png"))
