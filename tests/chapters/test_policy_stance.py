"""The stance's data, and what its pages say of the record."""

import pandas as pd
import pytest

import monpol
from chapters.policy_stance.helpers import datasets, specification
from monpol.data.bundled import BUNDLED
from tests.support import ROOT


def recorded(name, *index):
    table = pd.read_csv(ROOT / f"chapters/policy_stance/results/{name}.csv")
    return table.set_index(list(index)) if index else table


def training_slope(data):
    return monpol.TimeVaryingSVAR(data, 2, specification.form(), 120).training_estimates().g


def test_a_vintage_without_borrowing_gets_the_rounded_reserves_and_a_warning(tmp_path):
    monpol.us_series().drop(columns="BORROW").to_csv(old := tmp_path / "us_monthly.csv")
    with pytest.warns(UserWarning, match="no column BORROW.*monpol data update"):
        data = datasets.united_states(old)
    assert data.equals(datasets.united_states(BUNDLED / old.name, rounded_reserves=True))
    assert training_slope(data) < 0 < training_slope(datasets.united_states(BUNDLED / old.name))


def test_the_chains_on_record_converged():
    checks, cells = recorded("diagnostics", "specification"), recorded("sweep_choices")
    assert (checks.r_hat < 1.05).all() and (checks.ess_bulk > 400).all()
    doubtful = cells[(cells.r_hat > 1.05) | (cells.ess_bulk < 100)]
    assert ((doubtful.unmixing_drift < 0.1) | doubtful.positive.isna()).all()


def test_the_record_tells_the_story_that_the_pages_tell():
    gaps = recorded("episodes", "specification", "episode")["median"]
    assert gaps["A", "tight_1980"] > 0 > gaps["B", "tight_1980"]
    assert (gaps[:, "loose_1970"] < 0).all()
    assert all((gaps[:, f"loose_{year}"] > 0).all() for year in (1992, 2003, 2011))
    contractions = recorded("contractions", "specification", "date").loc["B"]
    assert list(contractions.index[contractions.change > 0]) == ["1979-10"]
    assert (contractions["with the weights held"] < 0).all()
    volcker = recorded("emulation", "episode").loc["tight_1980"]
    assert volcker["from the training sample"] < 0 < volcker["from zeros"]
    correlations = recorded("correlations", "measure").B
    assert correlations["funds rate"] < correlations["real rate"] < 0
