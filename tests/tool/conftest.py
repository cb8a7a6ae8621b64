"""A book of two toy notebooks, for testing the commands in seconds."""

import json
import shutil
import subprocess
import sys
import time
import warnings
from functools import partial

import nbformat
import pytest
from click.testing import CliRunner

from monpol.compendium import display, reporting, stored, verdicts
from monpol_book.cli import main
from monpol_book.executing.execution import Workers
from monpol_book.executing.runner import Executed
from tests.support import ROOT

# A process that a shell starts in the background ignores Ctrl-C, and so do its children.
HEARING_CTRL_C = """
import runpy, signal
signal.signal(signal.SIGINT, signal.default_int_handler)
runpy.run_module("monpol", run_name="__main__")
"""
HEADER = """# ---
# jupyter:
#   kernelspec: {name: python3, display_name: Python 3, language: python}
# ---
"""
FILES = {
    "_toc.yml": """
format: jb-book
root: book/welcome
chapters:
  - file: chapters/toy/main
  - file: chapters/toy/other
""",
    "_config.yml": """
execute: {execute_notebooks: "off"}
only_build_toc_files: true
""",
    "book/welcome.md": """
# Welcome

```{raw} html
:file: ../generated/claims_toy.html
```
""",
    "chapters/toy/helper.py": "FACTOR = 2\n",
    "chapters/toy/helpers/__init__.py": "",
    "chapters/toy/helpers/words.py": "from .deeper import WORD\n",
    "chapters/toy/helpers/deeper.py": "WORD = 'a'\n",
    "chapters/toy/main.py": """
# %% [markdown]
# # Main

# %% tags=["parameters"]
profile = "quick"
dataset = "auto"
seed = 1
lags = 12
weight = 0.5
label = "plain"
wait = False

# %%
import os
import time
from pathlib import Path

import numpy as np
import pandas as pd
from helper import FACTOR

from monpol.compendium import Run

run = Run(profile, dataset)
run.effort(seed, smoke={"draws": 1}, quick={"draws": 2}, paper={"draws": 3})
run.path("us_monthly.csv")
if lags == 13:
    raise ValueError("unlucky lags")
if wait:
    marks, began = Path(os.environ["TOY_MARKS"]), time.monotonic()
    (marks / f"{os.getpid()}.pid").touch()
    while not (marks / "go").exists() and time.monotonic() < began + 120:
        time.sleep(0.05)
run.report(draw=np.random.default_rng(seed).random())
run.report(double=FACTOR * lags, echo=label, when=pd.Period("2001-03"))
run.keep("squares", pd.DataFrame({"square": [lags**2]}))

# %% exhibit="verdicts"
run.score("main")
""",
    "chapters/toy/other.py": """
# %% [markdown]
# # Other

# %% tags=["parameters"]
profile = "quick"

# %%
from pathlib import Path

from helpers import words

from monpol.compendium import Run

run = Run(profile)
if Path("results").is_dir():
    run.report(square=run.on_record("squares").square[0])
""",
    "chapters/toy/claims.yml": """
- {id: holds, notebook: main, claim: <b>A</b>, where: here, measure: so,
   checks: [{quantity: double, rule: magnitude, paper: 25},
            {quantity: when, rule: date, paper: 2001}]}
- {id: fails, notebook: main, claim: B, where: here, measure: so, exhibit: verdicts,
   checks: [{quantity: double, rule: below, paper: 0}]}
""",
}


@pytest.fixture
def toy(tmp_path, monkeypatch):
    root = tmp_path / "a {book} $HOME"
    for name, text in FILES.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(HEADER + text if "# %%" in text else text)
    shutil.copytree(ROOT / "data" / "bundled", root / "vintage")
    monkeypatch.chdir(root)
    return root


class StandIn:
    """Executes a notebook's cells in this process, for tests of what is run and kept, not how."""

    width = 1

    def run(self, job):
        notebook, names, error, folder = job.notebook.read(), {}, "", job.notebook.path.parent
        with pytest.MonkeyPatch.context() as patch, warnings.catch_warnings():
            patch.chdir(folder)
            patch.setattr(sys, "path", [str(folder), *sys.path])
            patch.setattr(sys, "dont_write_bytecode", True)
            try:
                for cell in (one for one in notebook.cells if one.cell_type == "code"):
                    for module in (display, reporting, stored, verdicts):
                        patch.setattr(module, "display", partial(self._display, cell))
                    exec(cell.source, names)
                    names |= job.changes if "parameters" in cell.metadata.get("tags", []) else {}
            except ValueError as failure:
                error = f"ValueError: {failure}"
        for name in [one for one in sys.modules if one.startswith("helper")]:
            del sys.modules[name]
        return Executed(nbformat.writes(notebook), 1.0, error)

    def _display(self, cell, shown, raw=False, metadata=None):
        data = json.loads(json.dumps(shown)) if raw else {"text/html": shown.data}
        cell.outputs.append(nbformat.v4.new_output("display_data", data, metadata=metadata or {}))

    def end(self):
        pass


@pytest.fixture
def stand_in(monkeypatch):
    monkeypatch.setattr(Workers, "start", lambda workers: StandIn())


class Waiting:
    """Starts a command whose notebooks have `wait` set, and holds them until `go`."""

    def __init__(self, marks):
        self.marks, self.processes = marks, []

    def start(self, *arguments):
        process = subprocess.Popen(
            [sys.executable, "-c", HEARING_CTRL_C, *arguments],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        self.processes.append(process)
        return process

    def kernels(self, count=1):
        """Their process ids, once so many are waiting."""
        while len(found := list(self.marks.glob("*.pid"))) < count:
            assert self.processes[-1].poll() is None, self.processes[-1].stdout.read()
            time.sleep(0.05)
        return [int(path.stem) for path in found]

    def go(self):
        (self.marks / "go").touch()


@pytest.fixture
def waiting(tmp_path, monkeypatch):
    if sys.platform == "win32":
        pytest.skip("It sends POSIX signals.")
    (marks := tmp_path / "marks").mkdir()
    monkeypatch.setenv("TOY_MARKS", str(marks))
    yield (held := Waiting(marks))
    held.go()
    for process in held.processes:
        with process:
            process.kill()


@pytest.fixture
def monpol():
    """Run a command in this process, and check that it ends as expected and without a traceback."""

    def invoke(*arguments, fails=False):
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert bool(result.exit_code) == fails, result.output
        return result.output

    return invoke
