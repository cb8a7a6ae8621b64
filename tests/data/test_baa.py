"""Moody's yield does not ship, and what needs it still runs."""

import hashlib
from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal

import monpol
from chapters.proxy_var.helpers import datasets as proxy_data
from chapters.switching_var.helpers import datasets as switching_data
from monpol.compendium import Run, corporate_yield, datasets
from monpol.compendium.provenance import changed_data
from monpol.data.bundled import BUNDLED, MONTHLY
from monpol_book.project import Project
from monpol_book.site.scorecard_page import changes_since
from tests.support import ROOT

US = monpol.us_series()
WITHDRAWN = pd.read_csv(BUNDLED / "withdrawn.csv", dtype=str)


@pytest.fixture(autouse=True)
def banners(monkeypatch):
    shown = []
    monkeypatch.setattr(datasets, "banner", lambda title, _: shown.append(title))
    return shown


@pytest.fixture(scope="module")
def baa(third_party):
    return monpol.read_series(third_party(switching_data.FRED_MD), columns="BAA").BAA


def test_the_bundle_is_what_its_list_says_and_has_nothing_of_moodys():
    listed = pd.read_csv(BUNDLED / "series.csv")
    assert list(listed.series) == [*US, *monpol.us_series("quarterly")]
    assert not listed.publisher.str.contains("Moody").any()


def test_no_table_holds_the_yield_or_its_spread(baa):
    """Under any name and in any units: twelve months of either, or twelve quarterly means."""
    monthly = [one["2008":"2010"] for one in (baa, baa - US.GS10)]
    pieces = [*(one[:12] for one in monthly), *(one.resample("Q").mean() for one in monthly)]
    for path in [*BUNDLED.glob("*.csv"), *ROOT.glob("chapters/**/*.csv")]:
        for name, column in pd.read_csv(path, comment="#").select_dtypes("number").items():
            if len(column) >= 12:
                windows = np.lib.stride_tricks.sliding_window_view(column.to_numpy(float), 12)
                whole = pd.DataFrame(windows.T).dropna(axis=1)
                for piece in pieces:
                    alike = whole.corrwith(piece.reset_index(drop=True))
                    assert not np.isclose(alike.abs(), 1, atol=1e-4).any(), (path, name)


def test_the_download_gives_back_each_earlier_table_to_the_byte(baa):
    """So a result that was made with the bundled yield is one on the download, too."""
    rows = [line.split(",") for line in (BUNDLED / MONTHLY).read_text().splitlines()]
    values = baa[:"2022-09"].reindex(US.index).map("{:g}".format).replace("nan", "")
    place = rows[0].index("PPIACO")
    earlier = [
        [*row[:place], one, *row[place:]] for row, one in zip(rows, ["BAA", *values], strict=True)
    ]

    def hashed(table, width):
        text = "".join(",".join(row[:width]) + "\n" for row in table)
        return hashlib.sha256(text.encode()).hexdigest()[:12]

    pairs = {(hashed(earlier, width + 1), hashed(rows, width)) for width in range(len(rows[0]) + 1)}
    assert set(zip(WITHDRAWN.hash_with, WITHDRAWN.hash_without, strict=True)) <= pairs


def test_the_stored_results_stand_until_a_series_that_remains_changes(tmp_path, monkeypatch):
    assert not any(map(changes_since, Project(ROOT).chapters().values()))
    (tmp_path / MONTHLY).write_text((BUNDLED / MONTHLY).read_text().replace(",19.1,", ",19.2,"))
    monkeypatch.setattr("monpol.compendium.provenance.BUNDLED", tmp_path)
    for hashed in WITHDRAWN.hash_with:
        assert changed_data({"data": f"{MONTHLY}:{hashed}"}) == [MONTHLY]


def test_offline_the_spread_stands_in_and_the_page_says_so(banners):
    data, recession = switching_data.read(Run("smoke", "auto", switching_data.DOWNLOADS))
    assert banners[-1] == "The credit spread is Gilchrist and Zakrajšek's"
    assert [str(date) for date in data.index[[0, -1]]] == ["1973Q1", "2018Q4"]
    assert data.notna().all(axis=None)
    assert recession.index.equals(data.index)
    spread = (data.RBaa - data.R10)["2008Q4"]
    assert spread == pytest.approx(US.GZ_SPREAD["2008-10":"2008-12"].mean())


def test_with_the_download_the_sample_is_the_papers(third_party, baa, banners):
    files = {switching_data.FRED_MD: third_party(switching_data.FRED_MD)}
    run = SimpleNamespace(dataset="paper", path=lambda name: files.get(name, BUNDLED / name))
    data, _ = switching_data.read(run)
    assert data.RBaa.iloc[0] == pytest.approx(baa["1960-01":"1960-03"].mean())
    assert not banners


def test_an_earlier_vintage_opens_and_gives_its_own_yield(tmp_path, banners):
    old = US.drop(columns=["EBP", "GZ_SPREAD"]).assign(BAA=US.GS10 + 2)
    old.to_csv(tmp_path / MONTHLY)
    monpol.us_series("quarterly").to_csv(tmp_path / "us_quarterly.csv")
    run = Run("smoke", str(tmp_path), switching_data.DOWNLOADS)
    data, _ = switching_data.read(run)
    eight, _ = switching_data.eight_series(BUNDLED / MONTHLY, BUNDLED / "us_quarterly.csv")
    assert_frame_equal(data.drop(columns="RBaa"), eight)
    assert np.allclose(data.RBaa - data.R10, 2)
    assert np.allclose(proxy_data.united_states(run).data.spread["1965"], 2)
    assert banners == ["Your own vintage"]
    with pytest.raises(ValueError, match="BAA, or else GS10 and GZ_SPREAD"):
        corporate_yield(old.drop(columns="BAA"))
