"""Files in other formats and layouts than text with a written date in each row."""

import gzip
import warnings

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal
from scipy.io import savemat

from monpol import read_series
from monpol.compendium import between
from monpol.data.reader import cells
from tests.data.test_reading import read, workbook
from tests.support import ROOT

pytestmark = pytest.mark.filterwarnings("error")
FILES = ROOT / "tests/fixtures/files"


def ends(table):
    return f"{table.index[0]} {table.index[-1]}"


@pytest.mark.parametrize(
    ("name", "options", "dates", "first_row"),
    [
        ("decimal_quarters.csv", {}, "1990Q1 1992Q4", {"gdp": 1.5, "rate": 3}),
        ("decimal_months.csv", {}, "1990-01 1991-12", {"ip": 1.5, "rate": 3}),
        ("year_point_month.csv", {}, "1990-01 1991-12", {"price": 1.5, "rate": 3}),
        ("backslash_dates.csv", {}, "1990-01 1991-12", {"ip": 1.5, "rate": 3}),
        ("dates_across.csv", {}, "2022-01 2022-04", {"All items": 145.1, "Food": 160.1}),
        (
            "long_two_series.csv",
            {"columns": ["FR", "DE"]},
            "2024-01 2024-06",
            {"FR": 101.1, "DE": 100.1},
        ),
        ("ons_stacked.csv", {"frequency": "monthly"}, "2020-01 2021-12", {"AB12": 100}),
        ("ons_stacked.csv", {"frequency": "quarterly"}, "2020Q1 2021Q4", {"AB12": 100.2}),
        (
            "undated.dat",
            {"first_date": "1990Q1"},
            "1990Q1 1992Q4",
            {"invest": 180, "income": 450, "cons": 410},
        ),
        (
            "undated_levels.csv",
            {"first_date": "1990M01"},
            "1990-01 1991-08",
            {"gdp": 1800, "rate": 3},
        ),
        ("stata.dta", {}, "1990Q1 1991Q4", {"gdp": 0}),
        ("old_workbook.xls", {}, "1990-01 1990-12", {"Löhne": 100.5, "rate": 1}),
        (
            "monthly_sheet_ignored.xlsx",
            {"sheet": "Monthly"},
            "1990-01 1992-12",
            {"ip": 100, "rate": 5},
        ),
    ],
)
def test_the_cases(name, options, dates, first_row):
    table = read_series(FILES / name, **options)
    assert (ends(table), list(table.iloc[0].items())) == (dates, list(first_row.items()))


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("ons_stacked.csv", {}, "frequency="),
        ("undated.dat", {}, "first_date="),
        ("undated_levels.csv", {}, "first_date="),
        ("monthly_sheet_ignored.xlsx", {}, "Several sheets hold a table: 'Monthly', 'Annual'"),
        ("decimal_months.csv", {"first_date": "1980Q1"}, "dates of its own"),
        ("decimal_months.csv", {"frequency": "quarterly"}, "no quarterly dates"),
        ("undated.dat", {"first_date": "1990:1"}, "first_date must be"),
        ("undated.dat", {"first_date": "1990Q1", "frequency": "monthly"}, "agree with"),
        ("undated.dat", {"first_date": "1990", "date_column": "cons"}, "not both"),
        ("stata.dta", {"sheet": "a"}, "Stata file, which has no sheets"),
        ("long_two_series.csv", {"columns": "IT"}, "choices are: DE, FR"),
    ],
)
def test_what_they_need_is_named(name, options, message):
    with pytest.raises(ValueError, match=message):
        read_series(FILES / name, **options)


@pytest.mark.parametrize("digits", [2, 4, 15])
@pytest.mark.parametrize("middle", [0, 0.5])
@pytest.mark.parametrize(("frequency", "in_a_year"), [("M", 12), ("Q", 4)])
def test_decimal_years_however_they_are_rounded(tmp_path, frequency, in_a_year, middle, digits):
    dates = pd.period_range("1989-07", periods=30, freq=frequency)
    years = 1989.5 + (np.arange(30) + middle) / in_a_year - 1e-13
    rows = [f"{round(year, digits)};{i}".replace(".", ",") for i, year in enumerate(years)]
    table = read(tmp_path, "\n".join(["time;x", *rows[::-1]]))
    assert table.index.equals(dates) and table.x.tolist() == list(range(30))


@pytest.mark.parametrize(
    ("text", "dates", "columns"),
    [
        ("d,x\n1990.01,1\n1990.02,2\n1990.03,3\n1990.04,4\n1991.01,5", "1990Q1 1991Q1", ["x"]),
        ("d,t,x\n1990Q1,1990,1\n1990Q2,1990.25,2\n1990Q3,1990.5,3", "1990Q1 1990Q3", ["t", "x"]),
        ("d,x\n1990:III,1\n1990:IV,2", "1990Q3 1990Q4", ["x"]),
        ("d,x\n1990-T1,1\n1990-T2,2", "1990Q1 1990Q2", ["x"]),
        ("d,x\n1990_01,1\n1990_02,2", "1990-01 1990-02", ["x"]),
        ("d,x\n1990年1月,1\n1990年2月,2", "1990-01 1990-02", ["x"]),
        ('d,x\n"January 1st, 1990",1\n"February 1st, 1990",2', "1990-01 1990-02", ["x"]),
        ("Land,Series,1960,1961\nChad,GDP,1,2\nPeru,GDP,2001,2002", "1960 1961", ["Chad", "Peru"]),
        ("Line,,1990,,1991\n,,Q3,Q4,Q1\n1,GDP,1,2,3\nA note", "1990Q3 1991Q1", ["GDP"]),
        (",1990,1990.25,1990.5\nx,1,2,3", "1990Q1 1990Q3", ["x"]),
        ("year,2001,2002\n1990,1,2\n1991,3,4", "1990 1991", ["2001", "2002"]),
    ],
)
def test_other_dates_and_layouts(tmp_path, text, dates, columns):
    table = read(tmp_path, text)
    assert (ends(table), list(table)) == (dates, columns)


def test_a_panel_gives_a_column_for_each_unit_and_variable(tmp_path):
    text = "land,year,y,p\nUS,1990,1,2\nUS,1991,3,4\nUS,1992,5,6\nDE,1991,7,8\nDE,1992,9,10"
    table = read(tmp_path, text)
    assert list(table) == ["US y", "DE y", "US p", "DE p"]
    assert_array_equal(table, [[1, np.nan, 2, np.nan], [3, 7, 4, 8], [5, 9, 6, 10]])


def test_notes_beside_a_repeated_date_make_no_panel(tmp_path):
    rows = [
        f"1990-01-{day:02},{note},1" for day, note in zip([2, 9, 9, 16, 30], "aabaa", strict=True)
    ]
    with pytest.raises(ValueError, match="1990-01-09 is repeated"):
        read(tmp_path, "\n".join(["date,note,x", *rows, rows[1]]))
    assert read(tmp_path, "\n".join(["date,note,x", *rows]), columns="x").shape == (5, 1)


def test_series_with_names_nearly_alike_are_read_only_by_name(tmp_path):
    text = "d,id,x\n1990,de,1\n1991,DE,2\n1992,DE,3\n1990,F,1\n1991,F,2\n1992,F,3"
    with pytest.raises(ValueError, match=r"alike: de, DE.*`columns`"):
        read(tmp_path, text)
    assert_array_equal(read(tmp_path, text, columns="DE").DE, [np.nan, 2, 3])


def test_without_dates_a_gap_keeps_its_place_and_an_empty_row_is_refused(tmp_path):
    table = read(tmp_path, "Table 3\nx\nNA\n1\nNA\n2\n3\n\nSource: us", first_date="1990")
    assert_array_equal(table.x, [np.nan, 1, np.nan, 2, 3])
    with pytest.raises(ValueError, match="Row 4 is empty"):
        read(tmp_path, "x,y\n1,2\n3,4\n\n5,6", first_date="1990")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("d,x\n1990Q1,1\n1990 Q2 p,2\n1990Q3*,3", "a mark .*'1990 Q2 p', '1990Q3\\*'"),
        ((FILES / "long_two_series.csv").read_text(), "each geo. Left out: 'DATAFLOW'"),
    ],
)
def test_what_is_in_doubt_or_left_out_is_warned_of(tmp_path, text, message):
    with pytest.warns(UserWarning, match=message) as caught:
        read(tmp_path, text)
    assert caught[0].filename.endswith("test_reading.py")


def test_no_sheet_with_a_table_is_passed_over_in_silence(tmp_path):
    dated = [["date", "x"], *([f"1990-{month:02}", month] for month in range(1, 7))]
    path = workbook(tmp_path / "w.xlsx", Main=[["t", "x"], *[[1, 2]] * 9], Side=dated, Old=dated)
    book = openpyxl.load_workbook(path)
    book["Old"].sheet_state = "hidden"
    book.save(path)
    hidden = pytest.warns(UserWarning, match="Hidden sheets were passed over: 'Old'")
    with hidden, pytest.raises(ValueError, match=r"'Main', 'Side'\. Name one as `sheet`"):
        read_series(path)


@pytest.mark.parametrize("version", [114, 118])
def test_statas_own_dates_labels_and_gaps(tmp_path, version):
    months = pd.date_range("1990-01", periods=3, freq="MS")
    table = pd.DataFrame({"x": [1.5, np.nan, 3], "kind": [1, 2, 1], "mdate": months})
    options = {"convert_dates": {"mdate": "tm"}, "value_labels": {"kind": {1: "cut", 2: "rise"}}}
    table.to_stata(tmp_path / "t.dta", write_index=False, version=version, **options)
    found = read_series(tmp_path / "t.dta")
    assert ends(found) == "1990-01 1990-03"
    assert_array_equal(found, table[["x", "kind"]])


@pytest.mark.parametrize(
    ("name", "content", "what"),
    [
        ("a.rds", gzip.compress(b"X\n\0\0\0\3", mtime=0), "R data file"),
        ("a", b"RDX3\nX\n\0\0\0\3", "R data file"),
        ("a.wf1", b"New MicroTSP Workfile\0\0", "EViews"),
        ("a.csv.gz", gzip.compress(b"date,x", mtime=0), "compressed"),
        ("a.xls", b"<html><table>", "web page"),
        ("a.sav", b"$FL2@(#) SPSS", "SPSS"),
        ("a.xls", b"\xd0\xcf\x11\xe0" + bytes(600), "no .xls workbook"),
        ("a.dta", b"<stata_dta><header>", "no Stata file"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_another_format_is_named(tmp_path, name, content, what):
    (tmp_path / name).write_bytes(content)
    with pytest.raises(ValueError, match=what):
        read_series(tmp_path / name)


def test_so_is_matlabs_under_any_name(tmp_path):
    savemat(tmp_path / "data.csv", {"x": np.arange(3.0)}, appendmat=False)
    with pytest.raises(ValueError, match="MATLAB file"):
        read_series(tmp_path / "data.csv")


def test_a_small_file_cannot_make_a_huge_table(tmp_path, monkeypatch):
    monkeypatch.setattr(cells, "_MOST_CELLS", 1000)
    names, years = [f"x{i}" for i in range(50)], [str(year) for year in range(1950, 2000)]
    for header, labels in ((names, years), (years, names)):
        text = "\n".join([",".join(["date", *header]), *(f"{label},1" for label in labels)])
        with warnings.catch_warnings(action="ignore"), pytest.raises(ValueError, match="cells"):
            read(tmp_path, text, missing="")


@settings(max_examples=200)
@given(st.sampled_from(sorted(FILES.glob("[dlosuy]*"))), st.data())
def test_a_damaged_file_is_read_or_refused(tmp_path_factory, source, data):
    content = bytearray(source.read_bytes())
    for place in data.draw(st.lists(st.integers(0, len(content) - 1), max_size=4)):
        content[place] = data.draw(st.integers(0, 255))
    (path := tmp_path_factory.mktemp("any") / source.name).write_bytes(content)
    options = data.draw(st.sampled_from([{}, {"first_date": "1990Q1"}, {"frequency": "monthly"}]))
    try:
        with warnings.catch_warnings(action="ignore"):
            assert (read_series(path, **options).dtypes == "float64").all()
    except ValueError as error:
        assert str(error).startswith(f"{path} cannot be read. ")


def numbered(frequency):
    dates = pd.period_range("1989", "1992", freq=frequency)
    return pd.DataFrame({"x": range(len(dates))}, dates)


@pytest.mark.parametrize(
    ("frequency", "period", "forms"),
    [
        ("M", "1990-02", "1990M02|1990:2|199002|Feb 1990|1990.0833|1990-02-15|15.2.1990|1990.02"),
        ("Q", "1990Q3", "1990Q3|1990:3|Q3 1990|1990.5|1990:III|1990-08"),
    ],
)
def test_a_start_or_an_end_takes_every_form_of_date(frequency, period, forms):
    for form in forms.split("|"):
        assert ends(between(numbered(frequency), form, form)) == f"{period} {period}", form


def test_a_start_that_could_be_two_dates_is_not_guessed_in_silence():
    table = numbered("M")
    assert ends(between(table, "1990", "1991Q1")) == "1990-01 1991-03"
    assert ends(between(table, "1/2/1990", "1990", day_first=True)) == "1990-02 1990-12"
    with pytest.raises(ValueError, match="could be 1990-01-02 or 1990-02-01"):
        between(table, "1/2/1990")
    with pytest.raises(ValueError, match="Years run from 1680 to 2259"):
        between(table, "1620")
    with pytest.raises(ValueError, match="could be 1990-01 or 1990-10"):
        between(table, "1990.1")


@pytest.mark.parametrize("form", ["{}.0", "{}.00", '"{:,}"'])
def test_years_in_a_format_for_numbers(tmp_path, form):
    rows = [f"{form.format(year)},{k}.0,{k}.5" for year in (2019, 2020) for k in range(1, 5)]
    (path := tmp_path / "t.csv").write_text("\n".join(["Year,quarter,x", *rows]))
    table = read_series(path)
    assert table.index.equals(pd.period_range("2019Q1", "2020Q4", freq="Q"))
    assert table.x.tolist() == [1.5, 2.5, 3.5, 4.5] * 2
