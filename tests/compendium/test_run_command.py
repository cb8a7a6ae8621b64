import json
import os
import signal
import subprocess
import sys
import time

import pandas as pd
import psutil
import pytest


def verdicts(monpol):
    return [(row["verdict"], row["profile"]) for row in json.loads(monpol("scorecard", "--json"))]


def test_parameters_reach_the_notebooks_that_have_them(toy, monpol):
    text = '=HYPERLINK("x") {a} \'"; import os #\n<script>é'
    monpol("run", "toy", "-p", "lags", "-6", "-p", "label", text, "--output", "out {x}")
    assert {path.name for path in toy.glob("out {x}/*")} == {
        "main.csv",
        "main.ipynb",
        "other.ipynb",
    }
    row = pd.read_csv("out {x}/main.csv").iloc[0]
    assert (row.lags, row.double, row.echo, row.draws) == (-6, -12, "'" + text, "draws=2")
    assert row.data.startswith("us_monthly.csv:")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["toy", "-p", "lagz", "6"], "Did you mean 'lags'?"),
        (["toy/other", "-p", "lags", "6"], "The choices are: profile."),
        (["toy", "-p", "lags", "6.5"], "lags must be a whole number, not '6.5'"),
        (["toy", "-p", "weight", "nan"], "weight must be a finite number"),
        (["toy", "-p", "wait", "perhaps"], "wait must be true or false"),
        (["toy", "-p", "profile", "fast"], "smoke, quick, paper"),
        (["toy", "-p", "dataset", "papers"], "auto, paper, bundled, or a folder"),
        (["toi"], "Did you mean 'toy'?"),
        (["toy/helper"], "The choices are: main, other."),
        (["../toy"], "Unknown chapter"),
    ],
)
def test_mistakes_are_refused_before_anything_runs(toy, monpol, arguments, message):
    assert message in monpol("run", *arguments, fails=True)
    assert not (toy / "_build").exists()


def test_a_failure_is_one_message_and_loses_nothing(toy, monpol):
    monpol("run", "toy/main")
    good = toy / "_build/runs/toy/main.ipynb"
    before = good.read_bytes()
    output = monpol("run", "toy/main", "-p", "lags", "13", fails=True)
    assert output.startswith("Error: toy/main failed. ValueError: unlucky lags")
    assert output.count("\n") == 1
    assert good.read_bytes() == before
    assert "unlucky lags" in good.with_suffix(".failed.ipynb").read_text()


def test_the_scorecard_follows_the_latest_run_of_the_papers_model(toy, monpol):
    assert verdicts(monpol) == [("not run", None)] * 2
    monpol("run", "toy/main", "-p", "profile", "smoke")
    assert verdicts(monpol) == [("reproduced", "smoke"), ("differs", "smoke")]
    page = toy / "_build/runs/toy/main.ipynb"
    assert "This run has" not in page.read_text()
    assert "does not count" in monpol("run", "toy/main", "-p", "lags", "-1")
    assert "This run has lags = -1." in page.read_text()
    first = json.loads(monpol("scorecard", "--json"))[0]
    assert first.keys() >= {
        "chapter",
        "id",
        "claim",
        "paper",
        "ours",
        "verdict",
        "dataset",
        "profile",
    }
    assert (first["paper"], first["ours"]) == ([25, 2001], [24, "2001-03"])
    assert "1 reproduced, 1 differing" in monpol("scorecard")


def test_the_record_serves_where_nothing_has_been_run(toy, monpol):
    (toy / "chapters/toy/sweeps").mkdir()
    (toy / "chapters/toy/sweeps/s.yml").write_text("{notebook: toy/main, grid: {lags: [1, 2]}}")
    monpol("record", "toy")
    (toy / "_build").rename(toy / "elsewhere")
    assert verdicts(monpol) == [("reproduced", "paper"), ("differs", "paper")]
    origins = pd.read_csv(toy / "chapters/toy/results/provenance.csv", index_col="file")
    assert origins.seed.to_dict() == {"squares.csv": "1", "sweep_s.csv": "by cell"}
    assert set(origins.draws) == {"draws=3"}
    assert origins.seconds["sweep_s.csv"] > 0
    (toy / "chapters/toy/sweeps/s.yml").write_text("{notebook: toy/main, grid: {lags: [13]}}")
    monpol("record", "toy", "--keep-sweeps")
    assert pd.read_csv(toy / "chapters/toy/results/provenance.csv", index_col="file").equals(
        origins
    )
    monpol("run", "toy/other")
    page = (toy / "_build/runs/toy/other.ipynb").read_text()
    assert "On record" in page
    assert "144" in page


@pytest.mark.skipif(os.name != "posix", reason="It sends a POSIX signal.")
def test_ctrl_c_ends_the_command_and_its_kernel(toy):
    arguments = [sys.executable, "-m", "monpol", "run", "toy/main", "-p", "wait", "true"]
    with subprocess.Popen(
        arguments,
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        while not (marks := list(toy.glob("chapters/toy/*.pid"))) and process.poll() is None:
            time.sleep(0.1)
        process.send_signal(signal.SIGINT)
        _, errors = process.communicate()
    assert process.returncode == 1
    assert "Traceback" not in errors
    assert not psutil.pid_exists(int(marks[0].stem))
    assert not list(toy.glob("_build/**/*.ipynb"))


def test_no_table_outlives_its_notebook(toy, monpol):
    (toy / "out").mkdir()
    (toy / "out/other.csv").write_text("from an earlier run")
    monpol("run", "toy/other", "--output", "out")
    assert [path.name for path in toy.glob("out/*")] == ["other.ipynb"]
