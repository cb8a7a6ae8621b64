"""Results that a page's text names, and the charts' refusals."""

import numpy as np
import pandas as pd
import pytest

from monpol.compendium import comparison_chart, path_chart
from monpol.compendium.reporting import as_quoted
from monpol_book.handouts.quoting import quoted_by
from monpol_book.project import Notebook
from monpol_book.quotes import filled_in, filled_in_from


def test_a_quoted_result_has_a_true_minus_sign_and_keeps_its_dashes():
    assert as_quoted("range", "-0.5 to -.25, in 2020-03") == "−0.5 to −.25, in 2020-03"
    assert as_quoted("count", np.int64(-3)) == "−3"


@pytest.mark.parametrize(("value", "error"), [(0.5, ValueError), ("nan", FloatingPointError)])
def test_an_unformatted_or_missing_number_is_refused(value, error):
    with pytest.raises(error, match="peak"):
        as_quoted("peak", value)


def test_a_quoted_result_stays_text():
    text = filled_in("It is {{ a }}, as in `{{ a }}`.", {"a": "<b>*1*"}, "page")
    assert text == r"It is \<b\>\*1\*, as in `{{ a }}`."


def test_a_name_that_no_notebook_quotes_is_an_error():
    quoted = {"toy/main": {"peak": "1"}}
    assert filled_in_from("{{ toy/main/peak }}", quoted, "welcome.md") == "1"
    with pytest.raises(ValueError, match=r"welcome\.md.*toy/main/peek"):
        filled_in_from("{{ toy/main/peek }}", quoted, "welcome.md")


def test_a_chart_names_what_it_lacks():
    table = pd.DataFrame({"month": [0, 1], "median": [0.0, 1.0], "case": "a"})
    with pytest.raises(ValueError, match="'date'"):
        path_chart(table, "date", choose="case", units="percent")
    with pytest.raises(ValueError, match="'b'"):
        path_chart(table, "month", choose="case", units="percent", start="b")
    with pytest.raises(ValueError, match="'mean'"):
        comparison_chart(table[["median"]], paper={"mean": 1})


def test_pages_that_share_a_kernel_keep_their_own_results_and_names(tmp_path):
    source = """\
# %% [markdown]
# It is {{ said }}.

# %% tags=["parameters"]
profile = "paper"

# %%
from monpol.compendium import Run

Run(profile).quote(said=f"NAME, {profile}, {'left' in dir()}")
left = 1

# %%
raise RuntimeError("This comes after the last quote.")
"""
    pages = [Notebook(tmp_path / f"{name}.py") for name in "ab"]
    for page in pages:
        page.path.write_text(source.replace("NAME", page.path.stem))
    said = [quoted["said"] for quoted in quoted_by(pages).values()]
    assert said == ["a, smoke, False", "b, smoke, False"]
