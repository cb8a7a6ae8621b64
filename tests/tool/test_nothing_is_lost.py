"""No command changes a file that it did not write, or the result of a run with other inputs."""

import shutil
from pathlib import Path

import pandas as pd
import pytest

from tests.tool.conftest import HEADER

pytestmark = pytest.mark.usefixtures("stand_in")

OWN = """
# %% [markdown]
# # Own

# %% tags=["parameters"]
profile = "quick"
seed = 1
file = ""
save = ""
lags = 1

# %%
from pathlib import Path

import pandas as pd

from monpol.compendium import Run

run = Run(profile, file=file)
run.effort(seed, quick={"draws": 1})
table = pd.read_csv(file)
if save:
    Path(save).write_text(f"{table.x[0]} with {lags}")
if lags == 13:
    raise ValueError("unlucky lags")
run.report(first=table.x[0])
run.keep("forecast", table[: lags - 1])
"""


@pytest.fixture
def own(toy):
    (toy / "chapters/toy/own.py").write_text(HEADER + OWN)
    for name, value in (("us", 1), ("uk", 2)):
        Path(f"{name}.csv").write_text(f"x\n{value}\n")
    return toy


def contents(folder):
    return {path: path.read_bytes() for path in Path(folder).glob("[!.]*") if path.is_file()}


@pytest.mark.parametrize("lags", [1, 2])
def test_a_run_leaves_its_input_and_the_users_files(own, monpol, lags):
    shutil.copy("us.csv", "own.csv")
    Path("own_forecast.csv").write_text("mine")
    before = contents(".")
    said = monpol("run", "toy/own", "-p", "file", "own.csv", "-p", "lags", lags, "--output", ".")
    assert before.items() <= contents(".").items()
    assert "own-2.html" in said and pd.read_csv("own-2.csv")["first"][0] == 1
    assert Path("own-2_forecast.csv").exists() == (lags == 2)


def test_other_inputs_get_other_names_and_the_same_get_the_same(own, monpol):
    for name in ("us", "uk", "us", "uk"):
        monpol(
            "run", "toy/own", "-p", "file", f"{name}.csv", "-p", "save", "fit.nc", "--output", "."
        )
    Path("us.csv").write_text("x\n3\n")
    said = monpol("run", "toy/own", "-p", "file", "us.csv", "-p", "save", "fit.nc", "--output", ".")
    assert "fit-3.nc" in said and len(list(own.glob("*.html"))) == len(list(own.glob("*.nc"))) == 3
    for number, infix in enumerate(["", "-2", "-3"], 1):
        row = pd.read_csv(f"own{infix}.csv").iloc[0]
        assert row["first"] == number and row.save == str(own / f"fit{infix}.nc")
        assert Path(row.save).read_text() == f"{number} with 1"


@pytest.mark.parametrize("spoil", ["result", "ledger"])
def test_a_result_that_was_edited_or_is_of_unknown_origin_stays(toy, monpol, spoil):
    monpol("run", "toy/main", "--output", "out")
    Path("out/main.csv" if spoil == "result" else "out/.monpol.json").write_text("corrected")
    before = contents("out")
    monpol("run", "toy/main", "--output", "out")
    assert before.items() < contents("out").items() and Path("out/main-2.csv").is_file()


def test_a_run_that_fails_halfway_keeps_its_finished_notebooks_apart(toy, stand_in, monpol):
    monpol("run", "toy", "--output", "out")
    before = contents("out")
    other = toy / "chapters/toy/other.py"
    source = other.read_text().replace('"quick"', '"quick"\nlags = 12')
    other.write_text(source + "raise ValueError('late')\n")
    said = monpol("run", "toy", "-p", "lags", "3", "--output", "out", fails=True)
    assert before.items() < contents("out").items() and "other-2.failed.ipynb" in said
    assert pd.read_csv("out/main-2.csv").double[0] == 6 and Path("out/main-2.ipynb").is_file()


def test_a_posterior_outlives_a_later_failure(own, monpol):
    given = ["-p", "file", "us.csv", "-p", "save", "fit.nc", "-p", "lags", "13"]
    assert "fit.nc" in monpol("run", "toy/own", *given, fails=True)
    assert Path("fit.nc").read_text() == "1 with 13" and not list(own.glob(".*.nc"))


def test_save_may_not_name_a_folder(own, monpol):
    Path("fits.nc").mkdir()
    given = ["-p", "file", "us.csv", "-p", "save", "fits.nc"]
    assert "is a folder" in monpol("run", "toy/own", *given, fails=True)


def test_an_edit_during_a_sweep_stops_it_by_name(toy, monpol):
    with (toy / "chapters/toy/main.py").open("a") as notebook:
        notebook.write("if lags == 2:\n    Path('helper.py').write_text('FACTOR = 3')\n")
    Path("s.yml").write_text("{notebook: toy/main, grid: {lags: [1, 2, 3]}}")
    assert "helper.py changed while toy/main ran" in monpol("sweep", "s.yml", fails=True)
    assert not list(toy.glob("_build/**/s.csv"))
    monpol("sweep", "s.yml")
    assert pd.read_csv("_build/sweeps/toy/s.csv").double.tolist() == [3, 6, 9]


def test_a_sweep_keeps_each_cells_posterior_and_makes_a_lost_one_again(own, monpol):
    Path("s.yml").write_text(
        "{notebook: toy/own, parameters: {file: us.csv, save: chapters/toy/fit.nc}, "
        "grid: {lags: [1, 2]}}"
    )
    monpol("sweep", "s.yml", "--output", "out")
    saved = [Path(name) for name in pd.read_csv("out/s.csv").save]
    saved[0].unlink()
    assert "1 of 2 cells are up to date" in monpol("sweep", "s.yml", "--output", "out")
    assert [path.read_text() for path in saved] == ["1 with 1", "1 with 2"]
    assert not Path("out/s-2.csv").exists()


def test_a_co_authors_folder_gives_the_same_seeds(own, monpol, monkeypatch):
    seeds = []
    for folder in (own / "mine", own / "theirs"):
        folder.mkdir()
        monkeypatch.chdir(folder)
        shutil.copy(own / "us.csv", folder)
        Path("s.yml").write_text(
            "{notebook: toy/own, parameters: {file: us.csv, save: a.nc}, grid: {lags: [1, 2]}}"
        )
        monpol("sweep", "s.yml", "--output", ".")
        seeds.append(pd.read_csv("s.csv").seed.tolist())
    assert seeds[0] == seeds[1] and len(set(seeds[0])) == 2


def test_a_shorter_sweep_leaves_the_longer_ones_table(toy, monpol):
    Path("s.yml").write_text("{notebook: toy/main, grid: {lags: [1, 2]}}")
    monpol("sweep", "s.yml", "--output", "out")
    monpol("sweep", "s.yml", "--output", "out", "-p", "profile", "smoke")
    Path("s.yml").write_text("{notebook: toy/main, grid: {lags: [1]}}")
    monpol("sweep", "s.yml", "--output", "out")
    tables = [pd.read_csv(f"out/s{infix}.csv") for infix in ("", "-2", "-3")]
    assert [(len(one), one.profile[0]) for one in tables] == [
        (2, "quick"),
        (2, "smoke"),
        (1, "quick"),
    ]
