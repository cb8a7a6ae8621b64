"""The notebooks for the user's own file."""

import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from click.testing import CliRunner
from numpy.testing import assert_allclose

import monpol
from chapters.your_data.helpers import inputs, questions
from monpol_book.cli import main
from tests.support import ROOT, small_economy

AWKWARD = "<b>$p_1$, in %</b>"
FILES = ROOT / "tests/fixtures/files"


@pytest.fixture
def file(tmp_path, monkeypatch):
    data, instrument = small_economy()
    table = data.rename(columns={"prices": AWKWARD}).assign(ff4=instrument, level=np.exp(data.rate))
    table = table.assign(June=1 * (data.index.month == 6), land="US")
    table.iloc[:3, 0] = np.nan
    table.to_csv(tmp_path / "my {file}.csv", sep=";", decimal=",", index_label="date")
    monkeypatch.chdir(tmp_path)
    return "my {file}.csv"


def run(notebook, **given):
    options = [word for pair in given.items() for word in ("-p", *pair)]
    return CliRunner().invoke(main, ["run", f"your_data/{notebook}", *options, "--output", "out"])


@pytest.mark.parametrize(
    ("notebook", "own"),
    [
        ("proxy_var", {"instrument": "ff4", "exogenous": "June"}),
        ("switching_var", {"switching": "rate", "pattern": "111,011,001", "shock": "rate"}),
        ("taylor_rule", {}),
        ("policy_stance", {"exogenous": "June,ff4", "volatility_drift": "0.01"}),
        ("time_varying_identification", {"regimes": "2"}),
    ],
)
def test_a_file_gives_a_report_and_a_posterior(file, tmp_path, notebook, own):
    given = {"file": file, "columns": f'rate, output, "{AWKWARD}"', "lags": "1", "save": "p.nc"}
    said = run(notebook, profile="smoke", **given, **own)
    assert said.exit_code == 0, said.output
    page = BeautifulSoup((tmp_path / f"out/{notebook}.html").read_text("utf-8"), "html.parser")
    assert "117 dates, from 1990-04" in page.text and "largest R-hat" in page.text
    assert AWKWARD in page.text and not page.select("b, script")
    assert len(page.select("img")) == len(page.select(".monpol-caption > strong")) >= 3
    assert monpol.load("p.nc").draws.sizes["chain"] == 2


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"file": "none.csv"}, "There is no file none.csv"),
        ({"save": "my {file}.csv"}, "ends in .nc"),
        ({"instrument": "ff4", "columns": "rate,outptu"}, "Did you mean 'output'"),
        ({"instrument": "ff4,June"}, "takes one instrument"),
        ({"instrument": "ff4", "horizon": str(10**12)}, "horizon may be at most"),
        ({"instrument": "ff4", "save": "my {file}.csv/p.nc"}, "Nothing can be written in"),
        ({"instrument_file": "none.csv"}, "There is no file none.csv"),
    ],
)
def test_a_bad_parameter_gets_one_message(file, given, message):
    said = run("proxy_var", **{"file": file} | given)
    assert said.exit_code == 1
    assert message in said.output and "Traceback" not in said.output


def test_an_instrument_from_its_own_file_with_a_mean(file):
    files = {"file": FILES / "apart_series.csv", "instrument_file": FILES / "apart_instrument.csv"}
    given = {"instrument": "z", "lags": "1", "start": "1990M01", "save": "p.nc"}
    said = run("proxy_var", profile="smoke", **{k: str(v) for k, v in files.items()}, **given)
    assert said.exit_code == 0, said.output
    draws = monpol.load("p.nc").draws
    assert [*draws.get_index("date")[[0, -1]].strftime("%Y-%m")] == ["1992-01", "1999-12"]
    assert "instrument_mean" in draws
    assert "The chains" in said.stderr and "-p longer 4" in said.stderr


def test_zeros_become_gaps_and_the_terminal_says_so(file):
    given = {"instrument": "z", "lags": "1", "save": "p.nc"}
    said = run("proxy_var", file=str(FILES / "instrument_mostly_zeros.csv"), **given)
    assert "exactly 0 at 282 of its 359 dates. They were taken as gaps" in said.stderr
    assert "instrument is weak" in said.stderr and "longer 4" not in said.stderr
    impact = monpol.load("p.nc").draws.impact
    low, high = (impact.sel(response="b") / impact.sel(response="a")).quantile([0.05, 0.95])
    assert low < -0.5 < high


def test_a_million_lags_are_refused_before_they_are_made():
    with pytest.raises(ValueError, match="too few for 1,000,000 lags"):
        inputs.regression(small_economy()[0], 10**6)


def test_what_a_report_could_not_use_is_refused():
    example = inputs.monthly_example()
    with pytest.raises(ValueError, match="reading is for a file"):
        load(example, "sheet='a'", "rate")
    with pytest.raises(ValueError, match="Unknown column 'cpi'"):
        load(example, columns="rate", logs="cpi")
    with pytest.raises(ValueError, match="names 'few' twice"):
        inputs.named_rows("few:101,few:011")


def load(file, reading="", columns="level", logs="", changes="", start="", end=""):
    return inputs.load(file, reading, columns, logs, changes, start, end).data


def test_growth_rates_are_made_before_the_sample_is_cut(file):
    growth = load(file, logs="level", changes="level", start="1992", end="1995-06").level
    assert_allclose(growth, 100 * small_economy()[0].rate.diff(12)["1992":"1995-06"], atol=1e-9)


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"columns": "land"}, "'land' holds 'US'.*-p reading"),
        ({"reading": "missing=open('x', 'w')"}, "written as in Python"),
        ({"reading": "shet='a'"}, "Did you mean 'sheet'"),
        ({"columns": "rate", "logs": "rate"}, "'rate' has no logarithm"),
        ({"logs": "level,level"}, "names 'level' twice"),
        ({"reading": "missing=1, missing=2"}, "written as in Python"),
        ({"start": "soon"}, "must be dates"),
        ({"start": "2020"}, "At no date"),
    ],
)
def test_what_cannot_be_loaded_is_named(file, given, message):
    with pytest.raises(ValueError, match=message):
        load(file, **given)


def test_a_report_writes_scaled_responses_and_a_scenario(file, tmp_path):
    (tmp_path / "path.csv").write_text("date,rate\n2000-01,1.5\n2000-02,\n2000-03,2\n")
    given = {"file": file, "columns": "output,rate", "lags": "1", "profile": "smoke"}
    asked = {"impact": "rate:0.25", "cumulative": "output"}
    for scenario in ({"scenario": "rate: 1.5, , 2"}, {"scenario_file": "path.csv"}):
        said = run("switching_var", **given, **asked, **scenario)
        assert said.exit_code == 0, said.output
        paths = pd.read_csv("out/switching_var_scenario.csv").query("variable == 'rate'")
        assert list(paths.date[:3]) == ["2000-01-01", "2000-02-01", "2000-03-01"]
        assert_allclose(paths[["lower", "upper"]].iloc[[0, 2]], [[1.5, 1.5], [2, 2]])
    responses = pd.read_csv("out/switching_var_responses.csv")
    assert set(responses.query("horizon == 0 and response == 'rate'")["median"]) == {0.25}
    assert run("switching_var", **given).exit_code == 0
    written = {path.stem for path in (tmp_path / "out").glob("switching_var_*.csv")}
    assert written == {"switching_var_responses", "switching_var_forecast"}


def test_the_regressions_report_forecasts_from_future_regressors(file):
    given = {"file": file, "columns": "output,rate", "profile": "smoke"}
    said = run("taylor_rule", **given, scenario="output: 0, 1, 2")
    assert said.exit_code == 0, said.output
    assert list(pd.read_csv("out/taylor_rule_forecast.csv").variable) == ["rate"] * 3


@pytest.mark.parametrize(
    ("ask", "message"),
    [
        (lambda names: questions.scaling("0.25", "", names), "as in rate:0.25"),
        (lambda names: questions.scaling("rat:1", "", names), "Did you mean 'rate'"),
        (lambda names: questions.scaling("", "wages", names), "Unknown variable 'wages'"),
        (lambda names: questions.scenario("4,4", "", names), "as in rate:4,4,4.5"),
        (lambda names: questions.scenario("rate:4,x", "", names), "as in rate:4,4,4.5"),
        (lambda names: questions.scenario("wages:4", "", names), "scenario: 'wages'"),
        (lambda names: questions.scenario("rate:4;rate:5", "", names), "each variable once"),
        (lambda names: questions.scenario("rate:4", "a.csv", names), "either scenario or"),
        (lambda names: questions.scenario("", "", names, "all"), "none is given"),
    ],
)
def test_a_bad_question_is_refused_before_the_fit(ask, message):
    with pytest.raises(ValueError, match=message):
        ask(["rate", "output"])


def test_figures_undo_a_logarithm_but_not_a_growth_rate(file):
    level = np.exp(small_economy()[0].rate)
    logged = inputs.load(file, "", "level", "level", "", "", "")
    assert_allclose(logged.units["level"].as_levels(logged.data.level), level)
    assert logged.units["level"].change == "percent" and not logged.example
    growth = inputs.load(file, "", "level", "level", "level", "", "")
    assert_allclose(growth.units["level"].as_levels(growth.data.level), growth.data.level)
    assert growth.units["level"].change == "percentage points"
