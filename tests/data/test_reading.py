import datetime
import warnings
import zipfile

import numpy as np
import openpyxl
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_array_equal
from pandas.testing import assert_frame_equal

from monpol import fed_chair, read_series
from monpol.data.bundled import BUNDLED
from monpol.data.reader import cells
from tests.support import ROOT

pytestmark = pytest.mark.filterwarnings("error")
SOON, LATER = (f"{(datetime.date.today().year + ahead) % 100:02}" for ahead in (2, 3))


def read(folder, text, saved_as="utf-8", **options):
    (folder / "macro.csv").write_bytes(text.encode(saved_as))
    return read_series(folder / "macro.csv", **options)


def workbook(path, **sheets):
    book = openpyxl.Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def test_the_bundled_files_are_as_their_list_says():
    holes = set()
    for file, listed in pd.read_csv(BUNDLED / "series.csv").groupby("file"):
        table = read_series(BUNDLED / file)
        assert list(table) == list(listed.series)
        for row in listed.itertuples():
            column = table[row.series]
            assert (str(column.first_valid_index()), str(column.last_valid_index())) == (
                row.first,
                row.last,
            )
            inside = column[row.first : row.last]
            holes |= {(row.series, str(date)) for date in inside.index[inside.isna()]}
    surprises = {hole for hole in holes if hole[0].startswith("JK_")}  # in months without a meeting
    assert holes - surprises == {
        ("CPIAUCSL", "2025-10"),
        ("UNRATE", "2025-10"),
        ("CP3Mx", "2020-04"),
    }


def test_a_date_has_the_chair_who_last_took_office():
    days = pd.to_datetime(["1979-08-06", "2026-05-21", "2026-05-22"])
    assert list(fed_chair(days)) == ["Volcker", "Powell", "Warsh"]


BY_DAY = ["{:%Y-%m-%d}", "{0.month}/{0.day}/{0.year}", "{:%d.%m.%Y}", "{:%d/%m/%Y}", "{:%Y%m%d}"]
BY_DAY += ["{:%Y-%m-%d %H:%M:%S}", "{:%d %b %Y}"]
BY_MONTH = ["{:%YM%m}", "{0.year}m{0.month}", "{:%b %Y}", "{:%Y%m}", "{:%Y-%m}", "{:%Y|%m}"]
BY_QUARTER = ["{0.year}Q{0.quarter}", "Q{0.quarter} {0.year}", "{0.year}:{0.quarter}"]
DATE_FORMS = {
    "M": [*BY_DAY, *BY_MONTH, "{0.year}:{0.month}", "{:%Y|%B}"],
    "Q": [*BY_DAY, *BY_MONTH, *BY_QUARTER, "{0.year}|{0.quarter}"],
    "Y": [*BY_DAY, "{:%Y}"],
}


@st.composite
def tables_and_their_files(draw):
    """A table, its rows with the dates as someone writes them, and a title and notes."""
    frequency, count = draw(st.sampled_from("MQY")), draw(st.integers(14, 30))
    first = f"{draw(st.integers(1900, 2030))}-{draw(st.integers(1, 12))}"
    dates = pd.period_range(first, periods=count, freq=frequency, name="date")
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    values = (rng.standard_normal((count, 2)) * 10.0 ** rng.integers(-1, 7, 2)).round(4)
    values[rng.random(values.shape) < 0.1] = np.nan
    table = pd.DataFrame(values, dates, ["Zinssatz, %", "Löhne"])

    form, how = draw(st.sampled_from(DATE_FORMS[frequency])), draw(st.sampled_from("se"))
    stamps = dates.to_timestamp(how=how).normalize()
    body = [[*form.format(day).split("|"), *row] for day, row in zip(stamps, values, strict=True)]
    labels = ["date"] if "|" not in form else ["year", "quarter" if "quarter" in form else "month"]
    rows = [[*labels, *table], *body[:: draw(st.sampled_from([1, -1]))]]
    if draw(st.booleans()):
        rows = [["Table 3"], [], *rows[:5], [], *rows[5:], [], ["Source: the central bank, 2024"]]
    return table, rows


@settings(max_examples=300)
@given(
    tables_and_their_files(),
    st.sampled_from([",", ";", "\t"]),
    st.sampled_from([".", ",", ".,", ",.", ", ", ".'"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "utf-32", "cp1252"]),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["", ".", "NA", "#N/A", "ND"]),
)
def test_round_trip_through_text(tmp_path_factory, case, separator, marks, encoding, line_end, gap):
    def field(cell):
        if isinstance(cell, float):
            number = gap if np.isnan(cell) else f"{cell:_.4f}"
            cell = (
                number if number == gap else number.replace(".", marks[0]).replace("_", marks[1:])
            )
        return f'"{cell}"' if separator in cell else cell

    text = line_end.join(separator.join(map(field, row)) for row in case[1])
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "The file does not say how it is encoded")
        assert_frame_equal(read(tmp_path_factory.mktemp("text"), text, encoding), case[0])


@settings(max_examples=40)
@given(tables_and_their_files(), st.booleans())
def test_round_trip_through_a_workbook(tmp_path_factory, case, offset):
    rows = [[None] * offset + [None if cell != cell else cell for cell in row] for row in case[1]]
    path = tmp_path_factory.mktemp("xlsx") / "macro.xlsx"
    workbook(path, notes=[["Made on", datetime.date(2024, 5, 1)]], data=rows)
    assert_frame_equal(read_series(path), case[0])


@settings(max_examples=300)
@given(st.text('0123456789-/.,;:" \tQMdate\n', max_size=80) | st.binary(max_size=40))
def test_anything_is_read_or_refused_with_the_files_name(tmp_path_factory, content):
    path = tmp_path_factory.mktemp("any") / "macro.csv"
    path.write_bytes(b"date,x\n1990," + content.encode() if isinstance(content, str) else content)
    try:
        with warnings.catch_warnings(action="ignore"):
            assert (read_series(path).dtypes == "float64").all()
    except ValueError as error:
        assert str(error).startswith(f"{path} cannot be read. ")


def test_every_digit_survives(tmp_path):
    values = np.random.default_rng(1).standard_normal(50) * 10.0 ** np.arange(-150, 150, 6)
    text = "year,x\n" + "\n".join(f"{1950 + i},{x!r}" for i, x in enumerate(values.tolist()))
    assert_array_equal(read(tmp_path, text).x, values)


@pytest.mark.parametrize("label", ["DATE", "observation_date"])
def test_freds_gaps_header_and_last_row(tmp_path, label):
    table = read(tmp_path, f"{label},DFF\n2020-01-02,.\n2020-01-03,1\n2020-01-06,1.5")
    assert isinstance(table.index, pd.DatetimeIndex)
    assert_array_equal(table.DFF, [np.nan, 1, 1.5])


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "No column of dates"),
        ("date,x\n32874,1\n32905,2", {}, "format them as dates"),
        ("date,x\n1990-01,1,2\n", {}, "Row 2 has more fields than the header"),
        ("date,x,y\n1990,1,2\n1991,1,234.5,2", {"columns": "x"}, "Row 3 has more fields"),
        ("date,x,\n1990,1,2\n", {}, "Row 2 has a number in a column without a name"),
        ("date,x\n1990Q1,1\n1990 Q2 x,2", {}, "Row 3 has '1990 Q2 x'"),
        ('date,x,note\n1990,1,"new\n1991,2,', {"columns": "x"}, "quote in row 2 is never closed"),
        ("date,x\n1990,1\ndate,y\n1991,2", {}, "Row 3 is a second header"),
        ("date,x,y\n32874,2000,1\n32905,2001,2", {}, "format them as dates"),
        ("date,x\n1990,1\n1991,-999\n1992,x", {"missing": "x"}, "looks like a code"),
        ("1990-01,1\n1990-02,2\n", {}, "no header"),
        ("date,x,x\n1990-01,1,2\n", {}, "Two columns are named 'x'"),
        ("date,x\n1990-01,1\n1990-02-03,2\n", {}, "'1990-02-03' in row 3 is of another frequency"),
        ("date,x\n1990-01,1\n1990-13,2\n", {}, "Row 3 has '1990-13' where its date should be"),
        ("date,x\n199O-01,1\n1990-02,2\n1990-03,2", {}, "Row 2 has '199O-01'"),
        ("date,x\n1990-01,1\n,2\n1990-02,2", {}, "Row 3 has numbers and no date"),
        ("date,x\n#REF!,1\n1990-02,2\n1990-03,2", {}, "Row 2 has numbers and no date"),
        ("date,x\n1990-01,1\n1990-02,2\nNaN,2", {}, "Row 4 has numbers and no date"),
        ("date,x\n1990-01,1\n1990-01,2\n", {}, "1990-01 is repeated, in rows 2 and 3"),
        ("date,x\n1990-01,1\n1990-02,2\n1990-04,2", {}, "no row for 1990-03.*add_missing_dates"),
        ("date,x\n1990-01,1\n1990-02,high\n", {}, "'x' holds 'high' in row 3.*missing='high'"),
        ("date,x\n1990-01,1\n1990-02,1e999\n", {}, "not a finite number"),
        ("date,x\n1990-01,1\n1990-02,123456789", {}, "'x' holds 123456789 in row 3.*missing="),
        ("date,x\n1990-01,100\n1990-02,-99.9", {}, "looks like a code"),
        ("date,x\n1/2/1990,1\n1/3/1990,2\n1/4/1990,2", {}, "could be swapped.*day_first"),
        ("date,x\n13/2/1990,1\n2/14/1990,2", {}, "'2/14/1990' in row 3 does not fit"),
        ("date,x\n13/2/1990,1", {"day_first": False}, "row 2 does not fit"),
        ("date,x\n1990:1,1\n1990:2,2", {}, "a month or a quarter"),
        ('date,x\n1990,"1,234"\n1991,"2,345"', {}, "'1,234' in row 2.*decimal="),
        ("date;x\n1990;1,5\n1991;2.5", {}, "'x' holds '1,5' in row 2.*one mark"),
        ("date,x\n1990,1", {"columns": ["y"]}, "Unknown column 'y'.*choices are: x"),
        ("date;x\n1990;1,234\n1991;2,345", {}, "'1,234' in row 2.*decimal="),
        ("date\tx\n1990\t998\n1991\t1.013", {}, "'1.013' in row 3.*decimal="),
        ("date,x,y\n1990,1,2\n1991,2", {}, 'Row 3 has fewer fields.*missing=""'),
        ("date real gdp\n1990 1\n1991 2", {}, "Row 2 has fewer fields"),
        ("x\ty\n1990\t1\t2", {}, 'date_column=""'),
        (f"d,x\nDec-{SOON},1\nJan-{LATER},2", {}, "first_date="),
        ("d,x\n1990.25,1\n1990.5,2\n1990.75,3\n1991,4", {}, 'first_date="1990Q1"'),
        ("year,x\n1620,1\n1621,2", {}, "Years run from 1680 to 2259"),
        ("year,x\n1679,1\n1680,2\n1681,3", {}, "'1679'.*Years run from 1680 to 2259"),
        ("d,x\n1990-01,1\n1990-02,2\n1999-03,3", {}, "most of its dates.*mistyped"),
        ("d,x\n32874,1\n32875,2\n32876,3", {"date_column": "d"}, "format them as dates"),
        ("date,x\n1990,1", {"sheet": "Data"}, "no sheets"),
        ("date,x\n1990,1", {"encoding": "klingon"}, "Unknown encoding"),
        ("date,x\n1990,1", {"date_column": "x"}, "No column of dates was found by the name 'x'"),
    ],
)
def test_what_cannot_be_read_is_named(tmp_path, text, options, message):
    with pytest.raises(ValueError, match=message):
        read(tmp_path, text, **options)


@pytest.mark.parametrize(
    ("text", "options", "last_date", "values"),
    [
        ("d,x\n1/2/1990,1\n1/3/1990,2", {"day_first": True}, "1990-03", [1, 2]),
        ("d,x\n1/2/1990,1\n1/3/1990,2", {"day_first": False}, "1990-01-03", [1, 2]),
        ('d,x\n1990,"1,234"', {"decimal": "."}, "1990", [1234]),
        ('d,x\n1990,"1,234"', {"decimal": ","}, "1990", [1.234]),
        ("d;x;y\n1990;1.234;0,5", {}, "1990", [1234]),
        ("d,x\n1990,1\n1991,-999\n1992,x", {"missing": [-999, "x"]}, "1992", [1, np.nan, np.nan]),
        ("d,x\n1990,1\n1991,9999", {"missing": []}, "1991", [1, 9999]),
        ("d,x\n1990,998\n1991,999", {}, "1991", [998, 999]),
        ("d,x\n1990,1\n1991,1\n1993,2", {"add_missing_dates": True}, "1993", [1, 1, np.nan, 2]),
        ("d,land,x\n1990,US,1", {"columns": "x"}, "1990", [1]),
        ("x,d\n1999,1990Q1", {"date_column": "d"}, "1990Q1", [1999]),
        ('"","date","x"\n"1",1990-01,5\n"2",1990-02,6', {}, "1990-02", [5, 6]),
        ("date,x\n,percent\n1990,(1.5)\n1991,\u22122%\nTotal,-3.5", {}, "1991", [-1.5, -2]),
        ("Series,x\nUnits,Billions\nLast update,March 3rd\n1990,1", {}, "1990", [1]),
        ("Last updated,March 3rd\n,x\n1990,1", {}, "1990", [1]),
        ("date,x\n1990-01,1\n\nLast updated\n2024-01-05,", {}, "1990-01", [1]),
        ("code,land,unit,year,x\nUS,a,b,1990,1", {"columns": "x"}, "1990", [1]),
        (
            "LAST UPDATE,TIME_PERIOD,x\n01/02/24,1990,1\n01/02/24,1991,2",
            {"columns": "x"},
            "1991",
            [1, 2],
        ),
        ("y,date,x\n1990.5,1990-01,1\n1991.5,1990-02,2", {}, "1990-02", [1, 2]),
        ("d,y,x\n1990,1,2\n1991,3", {"missing": ""}, "1991", [2, np.nan]),
        ("d,x,note\n1990,1,new\n1991,2", {"columns": "x"}, "1991", [1, 2]),
        ("x\ty\n1990\t1\t2", {"date_column": ""}, "1990", [1]),
        ("d,x\nDec-29,1\nJan-30,2", {"first_date": "1929"}, "1930-01", [1, 2]),
        (
            "d,x\n1990.25,1\n1990.5,2\n1990.75,3\n1991,4",
            {"first_date": "1990Q1"},
            "1990Q4",
            [1, 2, 3, 4],
        ),
        (
            "d,x\n1990.25,1\n1990.5,2\n1990.75,3\n1991,4",
            {"first_date": "1990Q2"},
            "1991Q1",
            [1, 2, 3, 4],
        ),
        ("year,m,x\n1990,7,1\n1991,8,2", {}, "1991", [1, 2]),
        ("year,money,x\n1990,100,1", {}, "1990", [1]),
        ("year,quarter,month,x\n1990,1,1,1\n1990,1,2,2", {}, "1990-02", [1, 2]),
        ("# date x\n1990 1", {}, "1990", [1]),
        ("sep=;\ndate;x\n1990;1,5", {}, "1990", [1.5]),
        ("DATE         x\n1990-01-01   1.5", {}, "1990-01-01", [1.5]),
        ("d,x\n1975-01-21,1\n1975-02-19,2\n1975-03-28,3", {}, "1975-03-28", [1, 2, 3]),
    ],
)
def test_the_ways_out_and_other_layouts(tmp_path, text, options, last_date, values):
    table = read(tmp_path, text, **options)
    assert table.index.astype(str)[-1] == last_date
    assert_array_equal(table.x, values)


@pytest.mark.parametrize(
    ("text", "encoding", "message", "name"),
    [
        ("date,x\nDec-99,1\nJan-00,2", "utf-8", "read as 1999 to 2000", "x"),
        ("date,x,note\n1990,1,see 2a\n1991,2,", "utf-8", "left out: 'note'", "x"),
        ("DATE,TIME PERIOD,F,x\n1990-01-31,1990Jan,M,1", "utf-8", "'TIME PERIOD', 'F'", "x"),
        ("date,Löhne\n1990,1", "cp1252", "As cp1252", "Löhne"),
    ],
)
def test_a_guess_is_not_silent(tmp_path, text, encoding, message, name):
    with pytest.warns(UserWarning, match=message) as caught:
        assert read(tmp_path, text, encoding).columns[0] == name
    assert caught[0].filename == __file__


def test_two_digit_years_run_on_for_over_a_century(tmp_path):
    months = pd.period_range("1913-01", "2024-12", freq="M")
    with pytest.warns(UserWarning, match="1913 to 2024"):
        table = read(tmp_path, "date,x\n" + ",1\n".join(months.strftime("%b-%y")) + ",1")
    assert table.index.equals(months)


def test_a_misspelt_column_is_not_blamed_on_the_file(tmp_path):
    with pytest.raises(ValueError, match=r"macro\.csv: Unknown column 'gpd'. Did you mean 'gdp'"):
        read(tmp_path, "date,gdp\n1990,1", columns="gpd")


def test_other_encodings_ask_for_their_name(tmp_path):
    text = "date,ставка\n1990,1"
    with pytest.warns(UserWarning, match="pass `encoding`"):
        read(tmp_path, text, "cp1251")
    with pytest.raises(ValueError, match='encoding="utf-16-le"'):
        read(tmp_path, text, "utf-16-le")
    for encoding in ("cp1251", "utf-16-le", "utf-16-be", "utf-8-sig"):
        assert list(read(tmp_path, text, encoding, encoding=encoding)) == ["ставка"]


def test_numbers_that_differ_only_in_a_digit_are_each_judged(tmp_path):
    text = "date;x\n1990;10,100\n1991;(1,5)\n1992;2,5 %\n1993;-9,5\n1994;-8,5"
    assert_array_equal(read(tmp_path, text, missing="-9,5").x, [10.1, -1.5, 2.5, np.nan, -8.5])
    with pytest.raises(ValueError, match=r"'0\.100' in row 3, but other numbers"):
        read(tmp_path, "date;x\n1990;1.100\n1991;0.100", decimal=",")


def test_a_workbooks_sheets_and_formulas(tmp_path):
    rows = [["date", "x"], *([datetime.datetime(1990, month, 1), month] for month in range(1, 7))]
    path = workbook(tmp_path / "w.xlsx", a=rows, b=[*rows[:-1], [rows[-1][0], "=B6+1"]])
    assert list(read_series(path, sheet="a").x) == [1, 2, 3, 4, 5, 6]
    for sheet, message in ((None, "'a', 'b'. Name one"), ("c", "no sheet 'c'"), ("b", "formula")):
        with pytest.raises(ValueError, match=message):
            read_series(path, sheet=sheet)
    path.write_bytes(path.read_bytes()[:900])
    with pytest.raises(ValueError, match="cut short"):
        read_series(path)


def test_a_file_past_the_limit_is_refused_unread(tmp_path, monkeypatch):
    monkeypatch.setattr(cells, "LARGEST_MB", 1)
    (tmp_path / "large.csv").write_bytes(bytes(2_000_000))
    with pytest.raises(ValueError, match="2 MB, and the limit is 1"):
        read_series(tmp_path / "large.csv")
    with zipfile.ZipFile(tmp_path / "w.xlsx", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("sheet.xml", bytes(5_000_000))
    with pytest.raises(ValueError, match="unpacks to 5 MB"):
        read_series(tmp_path / "w.xlsx")


@pytest.mark.parametrize(
    ("name", "column", "first", "last", "value"),
    [
        ("samples/frb_h6_money_stock.csv", "M2_N.M", "1959-01", "2022-12", 21366.6),
        ("samples/fred_qd_2025.csv", "GDPC1", "1959Q1", "2025Q2", 23770.976),
        ("samples/gk2015_data.xlsx", "ff4_tc", "1990-01", "2012-06", 0.0036666),
        ("samples/jk_fed_shocks_monthly.csv", "SP500_hf", "1990-02", "2024-09", 0.39743),
        ("samples/ppiaco.csv", "PPIACO", "1913-01", "2025-12", 260.686),
        ("downloads/fred_md_2023-08.csv", "INDPRO", "1959-01", "2023-07", 102.8957),
        ("downloads/fred_nrou_quarterly.csv", "NROU", "1949Q1", "2034Q4", 4.213502939170596),
        ("downloads/sp500_daily_yahoo.csv", "Close", "1927-12-30", "2024-01-17", 4739.209961),
        ("downloads/amw_us_data_combined.txt", "ff4_tc", "1990-01", "2012-06", 0.0037),
        ("downloads/wu_xia_shadow_rate.xlsx", 1, "1990-01", "2022-02", 0.206380642030308),
    ],
)
def test_files_as_their_publishers_give_them(name, column, first, last, value):
    if not (path := ROOT.parent / "shared/data" / name).is_file():
        pytest.skip(f"{name} may not be redistributed, and is not beside the checkout.")
    table = read_series(path, missing=123456789)
    series = (table.iloc[:, column] if isinstance(column, int) else table[column]).dropna()
    assert [*series.index.astype(str)[[0, -1]], series.iloc[-1]] == [first, last, value]
