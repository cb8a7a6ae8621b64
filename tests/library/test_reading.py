import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st

from monpol import read_series
from monpol.data.bundled import BUNDLED


def read(folder, text, encoding="utf-8"):
    (folder / "macro.csv").write_text(text, encoding=encoding)
    return read_series(folder / "macro.csv")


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
    assert holes == {("CPIAUCSL", "2025-10"), ("UNRATE", "2025-10"), ("CP3Mx", "2020-04")}


@given(
    values=st.lists(st.floats(-1e12, 1e12) | st.just(np.nan), min_size=2, max_size=30),
    frequency=st.sampled_from("MQY"),
    how=st.sampled_from(["start", "end"]),
)
def test_round_trip(tmp_path_factory, values, frequency, how):
    dates = pd.period_range("1987-05", periods=len(values), freq=frequency, name="date")
    table = pd.DataFrame({"x": values}, dates)
    text = table.to_timestamp(how=how).to_csv(date_format="%Y-%m-%d")
    pd.testing.assert_frame_equal(read(tmp_path_factory.mktemp("csv"), text), table)


def test_freds_gaps_and_last_row(tmp_path):
    table = read(tmp_path, "observation_date,DFF\n2020-01-02,.\n2020-01-03,1\n2020-01-06,1.5")
    assert isinstance(table.index, pd.DatetimeIndex)
    np.testing.assert_equal(table.DFF.to_numpy(), [np.nan, 1, 1.5])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "not a comma-separated"),
        ("date;x\n1990-01;1\n", "between commas"),
        ("date,x\n1990-01,1,2\n", "not a comma-separated"),
        ("1990-01,1\n1990-02,2\n", "first row"),
        ("date,x,x\n1990-01,1,2\n", "a name of its own"),
        ("date,x\n1990-01,1\n1/2/1990,2\n", "'1/2/1990' in the first column"),
        ("date,x\n1990-01,1\n1990-13,2\n", "impossible date"),
        ("date,x\n1990-01,1\n1990-01,2\n", "repeated.*1990-01"),
        ("date,x\n1990-01,1\n1990-02,high\n", "'x'.*'high' at 1990-02"),
    ],
)
def test_what_cannot_be_read_is_named(tmp_path, text, message):
    with pytest.raises(ValueError, match=message):
        read(tmp_path, text)
