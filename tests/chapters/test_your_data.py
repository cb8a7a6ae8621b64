"""The notebooks for the user's own file."""

import io
import logging
import re
import warnings
from itertools import count
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas as pd
import pytest
from bs4 import BeautifulSoup
from click.testing import CliRunner
from numpy.testing import assert_allclose

import monpol
from chapters.your_data.helpers import chains, figures, future, inputs, report
from chapters.your_data.helpers.questions import Questions
from chapters.your_data.helpers.regression import RegressionReport, regression
from chapters.your_data.helpers.settings import Settings
from chapters.your_data.helpers.var_report import VARReport
from monpol.compendium.notebooks import parameters_of
from monpol_book.cli import main
from tests.support import ROOT, small_economy

AWKWARD = "=<b>$p_1$, *in* {{ % }}</b>"
GDP, PRICES, JOBS = "Real GDP (bn $)", "Personal consumption prices (2017 = 100)", "失業率"
SMOKE = {"draws": 30, "burn": 30, "thin": 1, "search": 2}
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


@pytest.fixture
def quarterly(tmp_path, monkeypatch):
    """In levels, through 2020, with a ragged edge."""
    months = monpol.us_series()[["PCEPI", "UNRATE", "FEDFUNDS", "JK_POLICY"]]
    table = months.groupby(months.index.asfreq("Q")).mean()
    table = monpol.us_series("quarterly")[["GDPC1"]].join(table).loc["1985":"2023"]
    table.columns = [GDP, PRICES, JOBS, AWKWARD, "ff4"]
    table.loc["2023Q4", GDP] = np.nan
    table.to_csv(tmp_path / "my $file$.csv")
    monkeypatch.chdir(tmp_path)
    return "my $file$.csv"


@pytest.fixture
def written(monkeypatch):
    """The tables of a report that runs in this process, whose figures are not rendered."""
    tables = {}
    monkeypatch.setattr("monpol.compendium.run.show_warnings_as_banners", lambda *_: None)
    monkeypatch.setattr(report.Run, "keep", lambda _, k, one: tables.update({k: one.reset_index()}))
    monkeypatch.setattr(figures, "show", lambda axes, *_, **__: tables.update(axes=np.ravel(axes)))
    yield tables
    plt.close("all")


def run(notebook, **given):
    options = [word for pair in given.items() for word in ("-p", *pair)]
    return CliRunner().invoke(main, ["run", f"your_data/{notebook}", *options, "--output", "out"])


def fitted(**given):
    own = VARReport({"profile": "smoke", "lags": 1} | given, (6, 2, 1), smoke=SMOKE)
    with warnings.catch_warnings(action="ignore", category=monpol.ConvergenceWarning):
        own.estimate(monpol.MarkovSwitchingSVAR)
    return own


def dated(name, first, periods, frequency, **more):
    data = small_economy(months=periods)[0].assign(**more)
    dates = pd.period_range(first, periods=periods, freq=frequency)
    data.set_axis(dates).to_csv(name, index_label="date")
    return name


@pytest.mark.parametrize(
    ("notebook", "own", "lags", "tables"),
    [
        ("proxy_var", {"instrument": "ff4"}, "4, the default", "reliability outliers gaps"),
        ("switching_var", {}, "2, the default", "regimes_of_variances responses shares history"),
        ("taylor_rule", {"changes": f"{GDP},{PRICES}"}, "1", "coefficients volatility"),
        ("policy_stance", {}, "2, the default", "drift volatility forecast"),
        ("time_varying_identification", {}, "2, the default", "patterns gaps"),
    ],
)
def test_a_quarterly_file_needs_only_its_columns(quarterly, tmp_path, notebook, own, lags, tables):
    given = {"columns": f'{GDP},{PRICES},{JOBS},"{AWKWARD}"', "logs": f"{GDP},{PRICES}"}
    said = run(notebook, file=quarterly, profile="smoke", save="p.nc", **given, **own)
    assert said.exit_code == 0, said.output
    page = BeautifulSoup((tmp_path / f"out/{notebook}.html").read_text("utf-8"), "html.parser")
    assert [one.text for one in page.select("h2")][:2] == [
        "What was estimated",
        "Can you trust it?",
    ]
    opening = dict([cell.text.strip() for cell in row("td")] for row in page.table.tbody("tr"))
    assert (opening["File"], opening["Seed"]) == (quarterly, "1")
    assert opening["Lags"].startswith(lags) and f"{GDP}: 100 × log" in opening["Variables"]
    assert opening["Sample"].endswith("2023Q3" if notebook == "taylor_rule" else "2023Q4")
    assert "Not yet." in page.text and "largest R-hat" in page.text
    assert AWKWARD in opening["Variables"] and not page.select("b")
    assert not re.search("Glyph|leaves out|outliers=", page.text + said.stderr)
    assert not re.search("`(thin|burn|search|draws)", said.stderr)
    assert len(page.select("img")) == len(page.select(".monpol-caption > strong")) >= 3
    for name in ["settings", "convergence", *tables.split()]:
        assert len(pd.read_csv(f"out/{notebook}_{name}.csv"))
    assert f"'{AWKWARD}" in pd.read_csv(f"out/{notebook}_data.csv")
    assert monpol.load("p.nc").draws.sizes["chain"] == 2


@pytest.mark.parametrize(
    ("notebook", "own", "table"),
    [
        ("switching_var", {"switching": "rate", "pattern": "11,01"}, "regimes_of_coefficients"),
        (
            "policy_stance",
            {"volatility_drift": "0.01", "stable": "False", "rule": "output:+"},
            "drift",
        ),
        ("time_varying_identification", {"regimes": "2"}, "regimes_of_structure"),
    ],
)
def test_a_models_own_parameters_reach_it(file, notebook, own, table):
    given = {"columns": "output,rate", "exogenous": "June,ff4", "scenario": "rate: 1", "lags": "1"}
    said = run(notebook, file=file, profile="smoke", **given, **own)
    assert said.exit_code == 0 and "leaves out" not in said.output, said.output
    assert len(pd.read_csv(f"out/{notebook}_{table}.csv"))
    assert pd.read_csv(f"out/{notebook}_effect.csv").date[0] == "2000-01-01"


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"file": "none.csv"}, "There is no file none.csv"),
        ({"save": "my {file}.csv"}, "ends in .nc"),
        ({"instrument": "ff4", "columns": "rate,outptu"}, "Did you mean 'output'"),
        ({"instrument": "ff4,June"}, "takes one instrument"),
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
    assert "The chains" in said.stderr and "leave out `profile`" in said.stderr


def test_announcements_are_summed_and_the_terminal_says_so(file):
    files = {"file": FILES / "monthly_series.csv", "instrument_file": FILES / "two_in_a_month.csv"}
    given = {"instrument": "z", "lags": "1"} | {name: str(path) for name, path in files.items()}
    said = run("proxy_var", profile="smoke", **given)
    assert said.exit_code == 0, said.output
    assert "values were summed within each month" in said.stderr


def test_zeros_become_gaps_and_the_terminal_says_so(file):
    given = {"instrument": "z", "lags": "1", "save": "p.nc"}
    said = run("proxy_var", file=str(FILES / "instrument_mostly_zeros.csv"), **given)
    assert "exactly 0 at 282 of its 359 dates. They were taken as gaps" in said.stderr
    assert "instrument is weak" in said.stderr and "-p longer" not in said.stderr
    assert "With care." in Path("out/proxy_var.html").read_text("utf-8")
    impact = monpol.load("p.nc").draws.impact
    low, high = (impact.sel(response="b") / impact.sel(response="a")).quantile([0.05, 0.95])
    assert low < -0.5 < high


def test_a_million_lags_are_refused_before_they_are_made():
    with pytest.raises(ValueError, match="too few for 1,000,000 lags"):
        regression(small_economy()[0], 10**6)


def test_a_var_draws_a_gap_which_the_regression_refuses(file, written):
    name = dated("x.csv", "1990-01", 60, "M", rate=lambda data: data.rate.drop(data.index[30]))
    assert len(fitted(file=name).sample.data) == 60
    assert list(written["gaps"].gap) == ["rate, 1992-07"]
    with pytest.raises(ValueError, match="'rate' has none in 1992-07"):
        RegressionReport({"file": name}, quick={})


def test_what_a_report_could_not_use_is_refused():
    example = inputs.monthly_example()
    with pytest.raises(ValueError, match="reading is for a file"):
        load(example, "sheet='a'", "rate")
    with pytest.raises(ValueError, match="logs names 'cpi', which is not among the model's"):
        load(example, columns="rate", logs="cpi")
    with pytest.raises(ValueError, match="names 'few' twice"):
        inputs.named_rows("few:101,few:011")


def sample_of(file, columns="level", **given):
    return inputs.load(file, Settings(columns=columns, **given))


def load(file, reading="", columns="level", **given):
    return sample_of(file, columns, reading=reading, **given).data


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


@pytest.mark.parametrize(
    "scenario", [{"scenario": "rate: 1.5, , 2"}, {"scenario_file": "path.csv"}]
)
def test_a_scenario_starts_at_the_end_even_with_an_exogenous_column(file, written, scenario):
    Path("path.csv").write_text("date,rate\n2000-01,1.5\n2000-02,\n2000-03,2\n")
    own = fitted(file=file, columns="output,rate", exogenous="June", **scenario)
    own.decompositions_and_forecasts()
    paths = written["scenario"].query("variable == 'rate'")
    assert paths.date.iloc[0] == written["forecast"].date[0] == pd.Timestamp("2000-01")
    assert_allclose(paths[["lower", "upper"]].iloc[[0, 2]], [[1.5, 1.5], [2, 2]])
    effect = written["effect"].query("variable == 'output'")
    assert_allclose(effect["upper"].iloc[0], 0, atol=1e-9)  # It is ordered before the rate.
    assert effect["upper"].iloc[1] > effect["lower"].iloc[1]


def test_each_kind_of_exogenous_column_has_its_future(file):
    months = np.arange(48)
    terms = {"trend": months, "June": months % 12 == 5, "step": months > 30, "oil": months**2}
    name = dated("x.csv", "1990-01", 48, "M", **{k: 1 * one for k, one in terms.items()})
    settings = Settings(exogenous=",".join(terms), end="1993-10", scenario="oil: 7", horizon=16)
    asked = Questions.of(settings, inputs.load(name, settings))
    assert list(asked.ahead.trend) == list(range(46, 55)) and set(asked.ahead.step) == {1}
    assert list(asked.ahead.index[asked.ahead.June == 1].astype(str)) == ["1994-06"]
    assert list(asked.ahead.oil[:3]) == [7, 47**2, 47**2] and asked.conditions is None
    assert "the scenario and the file, and otherwise stays" in asked.assumptions["oil"]


@pytest.mark.filterwarnings("ignore::monpol.ConvergenceWarning")
@pytest.mark.parametrize(
    "dates",
    [
        pd.bdate_range("2001-01-01", periods=61).delete(9),
        pd.Timestamp("2001") + pd.to_timedelta(np.cumsum([42, 49, 56] * 20), "D"),
        pd.Index(range(0, 120, 2)),
    ],
)
def test_irregular_dates_go_on_as_the_forecasts_do(dates):
    data = small_economy(months=60)[0].set_axis(dates)
    paths = monpol.MarkovSwitchingSVAR(data, 1).sample(**SMOKE, seed=1).forecast(8)
    assert list(future.dates_after(dates, 8)) == list(paths.get_index("date"))


def test_a_cumulated_change_over_a_year_is_the_response_of_the_level(file, written):
    asked = {"impact": "output:0.25", "shock": "output", "cumulative": "level,output"}
    own = fitted(file=file, columns="output,level", logs="level", changes="level", **asked)
    own.responses()
    draws = own.posterior.irf(48, "output", impact={"output": 0.25})
    changes = draws.sel(response="level", regime=1).to_numpy().reshape(-1, 49)
    levels = np.linalg.solve(np.eye(49) - np.eye(49, k=-12), changes.T)
    table = written["responses"].query("regime == 1").set_index("response")
    assert_allclose(table["median"]["level"], np.median(levels, axis=1))
    summed = draws.sel(response="output", regime=1).sum("horizon").median()
    assert_allclose(table["median"]["output"].iloc[[0, -1]], [0.25, summed])
    assert set(table.units) == {
        "cumulated",
        "percent: 100 × log, then change over a year, then cumulated to the level",
    }
    titles = [ax.get_title("left") for ax in written["axes"]]
    assert titles == ["output, cumulated", "level, cumulated to the level"]


def test_signs_and_a_decomposition_from_a_date(file, written):
    asked = {"signs": "rate:+,output:-", "signs_until": "1", "decompose_from": "1998"}
    own = fitted(file=file, columns="output,rate", decompose="output", **asked)
    own.responses()
    own.decompositions_and_forecasts()
    early, history = written["responses"].query("horizon < 2"), written["history"]
    assert (early.query("response == 'output'").upper < 0).all() and len(early) == 8
    assert history.date[0] == pd.Timestamp("1998") and set(history.variable) == {"output"}
    assert "sign-restricted" in set(history.shock)


def test_outliers_may_be_kept(quarterly, written, caplog):
    given = {"file": quarterly, "columns": f"{JOBS},{PRICES}", "logs": PRICES}
    assert not fitted(**given, outliers=False).posterior.outliers().any()
    with caplog.at_level(logging.WARNING):
        fitted(**given)
    assert "2020Q2" in set(written["outliers"].date.astype(str))
    assert caplog.text.count("-p outliers False keeps them") == 1


@pytest.mark.parametrize(
    ("first", "periods", "frequency", "given", "forecast"),
    [
        ("1990", 24, "Y", {"exogenous": "prices"}, 5),
        ("1980Q1", 120, "Q", {"horizon": 2000}, 100),
    ],
)
def test_short_samples_and_long_horizons_work(
    file, written, first, periods, frequency, given, forecast
):
    own = fitted(file=dated("x.csv", first, periods, frequency), **given)
    with warnings.catch_warnings(action="error", category=UserWarning):
        own.responses()
        own.decompositions_and_forecasts()
    assert written["responses"].horizon.max() == given.get("horizon", 8)
    assert written["forecast"].date.nunique() == forecast


def test_the_regression_forecasts_from_future_regressors(file, written):
    given = {"profile": "smoke", "file": file, "columns": "output,rate"}
    own = RegressionReport(
        given | {"scenario": "output: 0, 1, 2"}, smoke={"draws": 30, "burn": 30, "thin": 1}
    )
    with pytest.warns(monpol.ConvergenceWarning):
        own.estimate(monpol.SwitchingRegression, own.y, own.X, "constant")
    own.forecast()
    assert list(written["forecast"].variable) == ["rate"] * 3


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"shock": "rat"}, "Unknown shock 'rat'. Did you mean 'rate'"),
        ({"save": "."}, "save names a folder"),
        ({"save": "my {file}.csv"}, "exists already"),
        ({"save": "my {file}.csv/p.nc"}, "Nothing can be written in"),
        ({"file": "1620.csv"}, "Row 2 has '1620' where its date should be"),
        ({"file": "2200.csv", "horizon": 100}, "past 2261. Shorten horizon"),
        ({"horizon": 10**12}, "horizon may be at most"),
        ({"lags": "two"}, "lags must be"),
        ({"minutes": -1}, "minutes must be"),
        ({"impact": "0.25"}, "as in rate:0.25"),
        ({"impact": "rat:1"}, "Did you mean 'rate'"),
        ({"impact": "output:1"}, "In impact: .* the zeros keep 'output'"),
        ({"cumulative": "wages"}, "cumulative: 'wages'"),
        ({"signs": "rate:up"}, "as in rate:[+]"),
        ({"rule": "rate:+"}, "in rule: 'rate'"),
        ({"decompose_from": "1980"}, "In decompose_from: '1980' is not a date"),
        ({"scenario": "4,4"}, "as in rate:4,4,4.5"),
        ({"scenario": "rate:4,x"}, "as in rate:4,4,4.5"),
        ({"scenario": "wages:4"}, "scenario: 'wages'"),
        ({"scenario": "rate:4;rate:5"}, "each variable once"),
        ({"scenario": "output:4"}, "In scenario: .* name more `scenario_shocks`"),
        ({"scenario": "rate:4", "scenario_shocks": "rat"}, "scenario_shocks: 'rat'"),
        ({"scenario": "rate:4", "scenario_file": "a.csv"}, "either scenario or"),
        ({"scenario_shocks": "all"}, "none is given"),
    ],
)
def test_a_bad_setting_is_refused_before_the_chains(file, written, monkeypatch, given, message):
    dated("1620.csv", "1620", 100, "Y")
    dated("2200.csv", "2250-01", 120, "M")
    monkeypatch.setattr(chains, "until_converged", lambda *_: pytest.fail("The chains ran."))
    with pytest.raises(ValueError, match=message):
        fitted(**{"file": file, "columns": "output,rate"} | given)


def test_a_var_refuses_dates_that_its_posterior_could_not_hold():
    data = small_economy()[0].set_axis(pd.period_range("1620", periods=120, freq="Y"))
    with pytest.raises(ValueError, match="from 1678 to 2261, and the data have one in 1620"):
        monpol.MarkovSwitchingSVAR(data, 1)


@pytest.fixture
def model():
    return monpol.ProxySVAR(*small_economy(), 1, "constant")


def test_chains_are_extended_to_the_draws_of_a_plain_sample(model, monkeypatch):
    fit = chains.until_converged(
        model, {"draws": 100, "burn": 50, "thin": 1, "seed": 1}, Settings(minutes=1)
    )
    assert fit.length > 1 and not fit.fault
    monkeypatch.setattr(monpol.ProxySVAR, "_DRAWS", 100)
    assert fit.posterior.draws.equals(model.sample(burn=50, seed=1).draws)
    assert report.verdict(not fit.fault, 0)[0].startswith("Yes")


@pytest.mark.parametrize(("minutes", "length"), [(0, 1), (1, 4)])
def test_chains_stop_in_time_and_the_advice_names_parameters(model, monkeypatch, minutes, length):
    monkeypatch.setattr(chains, "monotonic", count(step=10).__next__)
    settings = Settings(minutes=minutes)
    fit = chains.until_converged(model, {"draws": 8, "burn": 1, "thin": 1, "seed": 1}, settings)
    assert fit.length == length
    with pytest.warns(monpol.ConvergenceWarning, match=f"-p longer {4 * length}") as heard:
        chains.warn_unless_converged(fit, settings)
    named = set(re.findall(r"`(\w+)`", advice := str(heard[0].message)))
    assert "effective sample size" in advice
    for notebook in (ROOT / "chapters/your_data").glob("*.py"):
        assert "minutes" in named <= parameters_of(notebook).keys()


def test_japanese_names_are_drawn_without_a_warning(quarterly, written):
    own = fitted(file=quarterly, columns=f"{PRICES},{JOBS}", logs=PRICES)
    for draw in own.responses, own.checks:
        draw()
        with warnings.catch_warnings(action="error"):
            written["axes"][0].figure.savefig(io.BytesIO())
    assert JOBS in set(written["responses"].response)


def test_figures_undo_a_logarithm_but_not_a_growth_rate(file):
    level = np.exp(small_economy()[0].rate)
    logged = sample_of(file, logs="level")
    assert_allclose(logged.units["level"].as_levels(logged.data.level), level)
    assert logged.units["level"].change == "percent" and not logged.example
    growth = sample_of(file, logs="level", changes="level")
    assert_allclose(growth.units["level"].as_levels(growth.data.level), growth.data.level)
    assert growth.units["level"].change == "percentage points"
