import re

import pytest

from monpol.compendium.claims import KINDS, Check, Claim, read_claims, reproduced
from monpol.compendium.results import Results
from monpol_book.project import Project
from monpol_book.scoring.scorecard import by_kind, scored_on_record
from tests.support import ROOT


def score(checks, values, dataset="paper"):
    return Claim("id", "main", "", "", "", checks).score(Results({"dataset": dataset}, values))


@pytest.mark.parametrize(
    ("rule", "paper", "holds", "fails"),
    [
        ("above", 0, [0.01], [0, -1]),
        ("below", 1, [0.99], [1]),
        ("at most", 1.25, [1.25, 0], [1.26]),
        ("at least", 2, [2, 3], [1.99]),
        ("correlation", 0.99, [0.94, 1], [0.93]),
        ("persistence", 0.949, [0.929, 0.969], [0.97]),
        ("equals", 0, [0], [1]),
        ("magnitude", -2, [-1.5, -2.5], [-1.49, -2.51, 2]),
        ("interval", [1, 0.9, 2], [0.75, 2], [0.74, 2.01]),
        ("probability", 0.9, [0.75, 1], [0.74]),
        ("date", "2001-09", ["2000-09", "2002-09"], ["2000-08", "2002-10"]),
        ("date", "2008", ["2007-01", "2009-12"], ["2006-12", "2010-01"]),
        ("date", "1990 to 1994", ["1989-01", "1995-12"], ["1988-12", "1996-01"]),
    ],
)
def test_rules(rule, paper, holds, fails):
    verdicts = [score([Check("x", rule, paper)], {"x": ours})["verdict"] for ours in holds + fails]
    assert verdicts == ["reproduced"] * len(holds) + ["differs"] * len(fails)


def test_all_checks_must_hold():
    row = score([Check("x", "above", 0), Check("y", "above", 0)], {"x": 1, "y": -1})
    assert (row["ours"], row["verdict"]) == ([1, -1], "differs")


@pytest.mark.parametrize(
    ("values", "dataset", "reason"),
    [
        ({"x": 1}, "bundled", "paper's data"),
        ({"x": 1}, "folder", "paper's data"),
        ({}, "paper", "no x"),
    ],
)
def test_not_run_has_a_reason(values, dataset, reason):
    row = score([Check("x", "above", 0)], values, dataset)
    assert (row["ours"], row["verdict"]) == (None, "not run")
    assert reason in row["reason"]


def test_an_unknown_rule_is_refused(tmp_path):
    (tmp_path / "claims.yml").write_text("- checks: [{quantity: x, rule: abov, paper: 0}]")
    with pytest.raises(ValueError, match=r"claims\.yml.*Did you mean 'above'"):
        read_claims(tmp_path)


@pytest.mark.parametrize(
    ("field", "message"), [("kind: simulated", "'simulation'"), ("added_later: 2024", "true or")]
)
def test_a_bad_kind_or_mark_is_refused(tmp_path, field, message):
    entry = "id: a, notebook: b, claim: c, where: d, measure: e, checks: []"
    (tmp_path / "claims.yml").write_text(f"- {{{entry}, {field}}}")
    with pytest.raises(ValueError, match=message):
        read_claims(tmp_path)


def test_every_claim_is_on_record_and_the_readme_counts_them():
    by_chapter = {name: scored_on_record(one) for name, one in Project(ROOT).chapters().items()}
    rows = [row for own in by_chapter.values() for row in own]
    assert {row["profile"] for row in rows} == {"paper"}
    assert all("could not find" in row["reason"] for row in rows if row["verdict"] == "not run")
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert by_kind(rows) in " ".join(readme.replace("*", "").split())
    for name, own in by_chapter.items():
        counts = " | ".join(reproduced(own, kind) or "none" for kind in KINDS)
        assert not own or re.search(rf"\| `{name}` .*\| {counts} \|", readme)


def test_a_claim_on_a_series_that_was_not_found_is_not_run():
    claim = Claim("a", "main", "A", "here", "so", [Check("x", "above", 0)], missing="the series")
    row = claim.score(Results({"dataset": "paper"}, {"x": 1}))
    assert (row["verdict"], row["ours"]) == ("not run", None)
    assert row["reason"] == "it needs the series, which we could not find"
