import json
import re
import signal

import pandas as pd
import psutil
import pytest


def verdicts(monpol):
    return [(row["verdict"], row["profile"]) for row in json.loads(monpol("scorecard", "--json"))]


def test_parameters_reach_the_notebooks_that_have_them(toy, monpol):
    text = '=HYPERLINK("x") {a} \'"; import os #\n<script>é'
    monpol("run", "toy", "-p", "lags", "-6", "-p", "label", text, "--output", "out {x}")
    assert {path.name for path in toy.glob("out {x}/[!.]*")} == {
        "main.csv",
        "main.ipynb",
        "toy.html",
    }
    row = pd.read_csv("out {x}/main.csv").iloc[0]
    assert (row.lags, row.double, row.echo, row.draws) == (-6, -12, "'" + text, "draws=2")
    assert row.data.startswith("us_monthly.csv:")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["toy", "-p", "lagz", "6"], "mean 'lags'"),
        (["toy/other", "-p", "lags", "6"], "'lags'.*profile"),
        (["toy", "-p", "lags", "6.5"], "lags.*whole number.*'6.5'"),
        (["toy", "-p", "weight", "nan"], "weight.*finite"),
        (["toy", "-p", "wait", "perhaps"], "wait.*true.*false"),
        (["toy", "-p", "profile", "fast"], "smoke, quick, paper"),
        (["toy", "-p", "dataset", "papers"], "auto, paper, bundled, or a folder"),
        (["toi"], "mean 'toy'"),
        (["toy/helper"], "'helper'.*main, other"),
        (["../toy"], "Unknown chapter"),
    ],
)
def test_mistakes_are_refused_before_anything_runs(toy, monpol, arguments, message):
    assert re.search(message, monpol("run", *arguments, fails=True))
    assert not (toy / "_build").exists()


def test_linear_algebra_has_one_thread_unless_the_user_says_otherwise(toy, monpol, monkeypatch):
    with (toy / "chapters/toy/main.py").open("a") as notebook:
        notebook.write("run.report(threads=int(os.environ['OPENBLAS_NUM_THREADS']))\n")
    monkeypatch.delenv("OPENBLAS_NUM_THREADS")
    monpol("run", "toy/main", "--output", "default")
    monkeypatch.setenv("OPENBLAS_NUM_THREADS", "2")
    monpol("run", "toy/main", "--output", "chosen")
    assert [pd.read_csv(f"{name}/main.csv").threads[0] for name in ("default", "chosen")] == [1, 2]


def test_a_failure_is_one_message_and_loses_nothing(toy, monpol):
    monpol("run", "toy/main")
    good = toy / "_build/runs/toy/main.ipynb"
    before = good.read_bytes()
    output = monpol("run", "toy/main", "-p", "lags", "13", fails=True)
    assert re.search("toy/main.*unlucky lags", output)
    assert output.count("\n") == 1
    assert good.read_bytes() == before
    assert str(good.with_suffix(".failed.ipynb")) in output
    assert "unlucky lags" in good.with_suffix(".failed.ipynb").read_text()


def test_the_scorecard_follows_the_latest_run_of_the_papers_model(toy, monpol):
    assert verdicts(monpol) == [("not run", None)] * 2
    monpol("run", "toy/main", "-p", "profile", "smoke")
    assert verdicts(monpol) == [("reproduced", "smoke"), ("differs", "smoke")]
    page = toy / "_build/runs/toy/main.ipynb"
    assert "does not count" not in page.read_text()
    assert "does not count" in monpol("run", "toy/main", "-p", "lags", "-1")
    assert re.search("lags = -1.*does not count", page.with_stem("main-2").read_text())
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


def test_ctrl_c_ends_the_command_and_its_kernel(toy, waiting):
    process = waiting.start("run", "toy/main", "-p", "wait", "true")
    (kernel,) = waiting.kernels()
    process.send_signal(signal.SIGINT)
    assert "Traceback" not in process.communicate()[0]
    assert process.returncode == 1
    assert not psutil.pid_exists(kernel)
    assert not list(toy.glob("_build/**/*.ipynb"))
