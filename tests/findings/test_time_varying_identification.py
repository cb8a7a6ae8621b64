"""What the pages on the TVI-SVAR say, against the committed results."""

import pandas as pd
import pytest

from chapters.time_varying_identification.helpers import tables
from monpol.compendium import stars
from tests.findings.stored import Chapter

SHORT = ["money and rate_1", "money and rate_2"]

chapter = Chapter("time_varying_identification")
found = chapter.table("findings").set_index("quantity")
fixed, emulated = found.fixed, found.emulation
free = chapter.table("free_history").set_index("quantity").pandemic
modes = chapter.table("modes").set_index("date")
sweeps = pd.concat(map(chapter.table, ["sweep_choices", "sweep_slow_choices"]), ignore_index=True)
choices = tables.by_choice(sweeps)
ends = tables.by_start(chapter.table("sweep_starts"))
removed = tables.by_departure(chapter.table("sweep_departures"))
odds = chapter.table("sweep_weights").set_index("second")[["there", "back"]]


def test_the_stated_model_chooses_one_rule_and_the_emulation_two():
    chapter.says("both regimes choose the *same* rule")
    assert (fixed[SHORT] > 0.95).all()
    chapter.says("The emulation agrees with the paper")
    assert emulated["with spread_1"] > 0.95 and emulated["with money_2"] > 0.65
    assert (free[SHORT] > 0.5).all()


def test_the_third_equation_is_moneys():
    chapter.says("mostly turns out to describe *money*")
    assert fixed.rate_in_own_equation_1 == pytest.approx(fixed.rate_in_own_equation_2, abs=0.01)
    assert fixed.rate_in_own_equation_1 < 0.2 and fixed.rule_m_2 > fixed.rule_R_2
    chapter.says("reacts to very little within the month")
    assert fixed.filter(like="reaction_to_spread").abs().max() < 0.15


def test_against_one_longer_rule_the_taylor_rule_wins():
    chapter.says("both regimes lean to the plain Taylor rule")
    chapter.says("for the spread and for money the odds are mild", "robustness")
    pairs = sweeps[sweeps.candidates.str.startswith("or_")].set_index("candidates")
    assert len(pairs) == 3 and (pairs.rate_in_own_equation_1 > 0.75).all()
    chances = pairs[["Taylor_1", "Taylor_2"]]
    assert (chances > 0.5).all(axis=None) and (chances.drop("or_unrestricted") < 0.9).all(axis=None)


def test_the_effects_of_a_cut():
    chapter.says("A cut steepens the yield curve and raises output slowly. It also lowers prices")
    for m in (1, 2):
        assert fixed[f"slope_{m}"] > 0 > fixed[f"inflation_{m}"]
        assert 0 < fixed[f"output_peak_{m}"] < 0.5
    rise = chapter.table("quarter_point").query("month == 48").set_index("response")
    assert rise.lower["prices"] > 0 > rise.upper["output"]


def test_the_two_histories():
    chapter.says("it is March to August 2020")
    assert list(modes.index[modes.pandemic > 0.5]) == [f"2020-0{k}-01" for k in range(3, 9)]
    chapter.says("an era that begins around 2000")
    assert modes.since_2000[:"1998"].mean() < 0.05 and modes.since_2000["2000":].mean() > 0.7


def test_the_brief_mode_leads_but_a_tie_is_possible():
    chapter.says("favour the mode of 2020 on balance, but their ranges include a tie")
    chapter.says("The two directions of the path disagree even in sign", "modes")
    brief, era = ends.loc["spring 2020"], ends.loc["era since 2000"]
    assert brief.estimate > era.estimate + 3 and brief.lower < era.upper
    assert odds.mean(axis=1)["pandemic"] > 3 and (odds.there * odds.back < 0).all()


def test_with_five_years_a_regime_the_era_leads():
    chapter.says("the era since 2000 seems to lead, and in it too both regimes choose the short")
    crises, era = ends.loc["three crises, five years a regime"], ends.loc["era since 2000"]
    assert crises.estimate < era.estimate and odds.mean(axis=1)["crises"] < 0
    assert (era[SHORT] > 0.95).all()


def test_where_the_long_chains_end():
    chapter.says("One of the random starts finds the brief mode of 2020, and both", "modes")
    two = ends[ends.regimes == 2]
    assert list(two.start[two.second < 0.02]) == ["pandemic", "random"]
    assert (two.second_since_2000 > 0.7).mean() > 0.5
    chapter.says("A model with one regime only is just", "modes")
    assert 0 < ends.estimate["era since 2000"] - ends.estimate["one regime only"] < 5


def test_the_verdicts_that_the_page_names():
    chapter.says("the policy shock is heteroskedastic in both regimes")
    assert chapter.verdict("heteroskedastic") == "reproduced"
    chapter.says("prevails in the pandemic is a close call")
    assert 0.5 < free.second_2020 < 0.65
    chapter.says("Three published numbers escape the program too")
    missed = {name for name, row in chapter.claims().items() if row["emulated"] == "differs"}
    assert missed == {"effect_2009", "effect_2021", "counterfactual_rate"}


def test_the_emulations_tally_is_the_scorecards(monkeypatch):
    monkeypatch.chdir(chapter.folder)
    verdicts = [row["emulated"] for row in chapter.claims().values()]
    tally = tables.emulated_tally(chapter.values("main") | chapter.values("modes"))
    assert tally == f"{verdicts.count('reproduced')} of {len(verdicts)}"


def test_no_specification_has_the_papers_rules_or_loses_the_puzzle():
    assert sorted(choices.seed) == sorted(sweeps.seed)  # Each row is named, and once.
    chapter.says("brings back the paper's pair of rules, or removes the price puzzle")
    assert not ((choices["with spread_1"] > 0.5) & (choices["with money_2"] > 0.5)).any()
    assert (choices[["inflation_1", "inflation_2"]] < 0).all(axis=None)
    chapter.says("is on offer, both regimes choose it", "robustness")
    assert (choices[SHORT].dropna() > 0.9).all(axis=None)


def test_the_effects_across_specifications():
    chapter.says("no specification comes near the paper's 1 percent", "robustness")
    assert choices.output_peak_2.max() < 0.5
    chapter.says("smallest with smoother prices, or with expected inflation", "robustness")
    smallest = {"GDP deflator for prices", "core PCE for prices", "expected inflation added"}
    assert set(choices.inflation_1.nlargest(3).index) == smallest
    chapter.says("lower in every row, as in the paper, but the effect on inflation", "robustness")
    assert choices.rate_gap.max() < 0 and choices.inflation_gap.min() < 0
    chapter.says("With the shadow rate, the two chains still sit in different", "robustness")
    assert [name for name in choices.index if name.endswith("*")] == ["shadow rate *"]


def test_other_priors_for_the_regimes():
    chapter.says("Only one of these runs converged", "robustness")
    cells = chapter.table("sweep_histories")
    assert (stars(cells) == "").sum() == 1 and (cells[SHORT] > 0.5).all(axis=None)
    assert cells.rarest[cells.regimes > 2].max() < 0.02


def test_which_result_depends_on_which_departure():
    whole, jacobian = removed.loc["none"], removed.loc["the Jacobian"]
    chapter.says("The two priors make little difference, and the old variances not", "program")
    for name in ("the least size of a regime", "the prior of ω", "the old variances"):
        for result in ("with spread_1", "with money_2", "rate_mean_2", "output_peak_2"):
            assert removed[result][name] == pytest.approx(whole[result], rel=0.2)
    chapter.says("and both rules are lost", "program")
    assert max(jacobian["with spread_1"], jacobian["with money_2"]) < 0.5
    chapter.says("move to the 1970s and early 1980s", "program")
    assert jacobian.second_gain < 0 and min(jacobian.year_1974, jacobian.year_1981) > 0.5
    chapter.says("loses about half of its months", "program")
    assert 0.4 < removed.second["the backward pass"] / whole.second < 0.6
    chapter.says("With exact weights, the third row passes to money", "program")
    exact = removed.loc["the rules' weights"]
    assert exact["with money_2"] < 0.1 and exact.rate_in_own_equation_2 < 0.1
    chapter.says("Without it, that of the first rule changes sign.", "program")
    unforced = removed.loc["the sign of a row's first coefficient"]
    assert unforced.rule_y_1 < 0 < whole.rule_y_1
    assert abs(unforced.rule_m_2) < 0.3 and unforced.output_peak_2 < 0.3
    chapter.says("accounts for about half of that response", "program")
    assert 0.4 < removed.output_peak_2["the interweaving"] / whole.output_peak_2 < 0.6
    chapter.says("the second regime all but vanishes", "program")
    assert removed.second["mixture weights and interweaving"] < 0.05


def test_the_ten_year_yield_is_a_local_mode():
    chapter.says("also a local mode of the stated model, but our sampler leaves it")
    assert removed["with spread_1"]["all nine"] > 0.95
    assert ends["with spread_1"]["era since 2000"] < 0.05
    chapter.says("which turns it into a single era", "program")
    assert removed.second_since_2000["all nine"] > 0.9
    chapter.says("In regime 1 the third row is always the ten-year yield's equation", "program")
    assert (chapter.table("emulated_chains").query("regime == 1")["the ten-year yield"] == 1).all()
