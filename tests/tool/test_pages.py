"""The page in which a run, a report or a sweep ends."""

import base64
import json
import re
from pathlib import Path

import nbformat
import pandas as pd
import pytest
from bs4 import BeautifulSoup

from monpol_book import rerunning
from monpol_book.executing.jobs import Job
from monpol_book.handouts.plain import citations
from monpol_book.pages.headline import read_headlines
from monpol_book.pages.prose import ANY_RUN, for_reading, tags, what_is_drawn
from monpol_book.project import Project, prose
from tests.support import ROOT

BOOK = Project(ROOT)
RERUN = [
    notebook
    for chapter in BOOK.chapters()
    for notebook in BOOK.notebooks(chapter)
    if not notebook.is_report and not notebook.only_shows_the_record
]
LECTURE = r"""
# %% [markdown] tags=["any-run"]
# ## The model
#
# Equation {eq}`toy-var` is that of {cite:t}`sims1980`, on [another page](other.ipynb).
#
# $$
# y_t = B x_t, \quad a<b
# $$ (toy-var)

# %% [markdown]
# ## The result
#
# Prices plunge by {{ fall }} percent.

# %%
from monpol import plots
from monpol.compendium import show

run.quote(fall=lags)
run.keep("path", pd.DataFrame({"horizon": [0, 1], "prices": [0, lags]}).set_index("horizon"))
show(plots.panels()[0], "Prices. They plunge. Grey shading marks recessions.", alt="A plunge.")

# %% [markdown]
# ## Conclusion
#
# So prices plunge.
"""
REPORT = """
# %% [markdown]
# # Your own
#
# All of this stays.

# %% [markdown] tags=["not-in-report"]
# The example plunges.

# %% tags=["parameters"]
file = ""

# %%
import pandas as pd

from monpol import plots
from monpol.compendium import Run, show

run, name = Run("smoke", file=file), "<script>alert(1)</script> $a$ 国"
print(name)
run.keep("shares", pd.DataFrame({name: [0.25]}))
show(plots.panels()[0], name, alt=name)
pd.DataFrame({name: [0.25]})
"""


@pytest.fixture
def lecture(toy):
    with (toy / "chapters/toy/main.py").open("a") as notebook:
        notebook.write(LECTURE)
    (toy / "book/works.bib").write_text(
        "@article{sims1980, author={Sims, C.}, title={Reality}, journal={E}, year={1980}}"
    )
    (toy / "chapters/toy/headline.yml").write_text(
        "- {table: path, caption: Both., x: horizon, panels: {prices: [Prices, percent]}}"
    )
    return toy


def page_of(said):
    (path,) = re.findall(r"The page is at (.+)", said)
    return BeautifulSoup(Path(path).read_text(encoding="utf-8"), "html.parser")


def charts_in(page):
    return [json.loads(script.string) for script in page.select("script.monpol-chart")]


def downloads(page):
    links = page.select("a[download]")
    return {link["download"]: base64.b64decode(link["href"].partition(",")[2]) for link in links}


def test_a_rerun_is_one_page_that_needs_nothing_else(lecture, stand_in, monpol):
    page = page_of(monpol("run", "toy", "-p", "lags", "6"))
    assert page.select_one("div.math").text.split() == [
        *[r"\[", "y_t", "=", "B", "x_t,", r"\quad", "a<b", r"\tag{1}\]"]
    ]
    assert "Equation (1) is that of Sims (1980), on another page." in page.main.text
    assert "Reality" in page.select("section")[-1].text
    assert "Apache License" in page.select_one(".licence pre").text
    assert len(page.select("script")[-1].string) > 10**6
    addresses = [one.get("src") or one["href"] for one in page.select("[src], [href]")]
    assert all(one.startswith("data:") or page.select(one) for one in addresses)


def test_its_top_sets_the_run_beside_the_book(lecture, stand_in, monpol):
    monpol("record", "toy")
    page = page_of(monpol("run", "toy", "-p", "lags", "6"))
    assert [cell.text for cell in page.select(".changes td")] == ["lags", "12", "6"]
    assert "changes on 1 of the 2 claims" in page.main.text
    (changed,) = page.select("tr.changed")
    assert "<b>A</b>" in changed.text
    book, run = (cell.get_text(" ") for cell in changed.select("td")[1:])
    assert (book, run) == ("reproduced 24; 2001-03", "differs 12; 2001-03")
    (chart,) = charts_in(page)
    (points,) = [*chart.get("datasets", {}).values()] or [chart["data"]["values"]]
    assert [line.split(",")[0] for line in points.split()[1:]] == ["0", "12", "0", "6"]
    assert "Interactive Data Lab" in page.select_one(".licence").text
    assert page.select_one("script.monpol-chart").find_previous("section") is None


def test_a_case_is_set_beside_the_stored_sweeps_row_of_defaults(toy, stand_in, monpol):
    (toy / "chapters/toy/claims.yml").unlink()
    (toy / "chapters/toy/sweeps").mkdir()
    (toy / "chapters/toy/sweeps/s.yml").write_text("{notebook: toy/main, grid: {lags: [3, 12]}}")
    monpol("record", "toy")
    said = monpol("run", "toy/main", "-p", "lags", "5")
    rows = [[cell.text for cell in row("td")] for row in page_of(said).select(".numbers tr")]
    assert ["double", "24", "10"] in rows
    assert "main.html" in said


@pytest.mark.parametrize("change", [("lags", "6"), ("seed", "2"), ("profile", "smoke")])
def test_no_result_of_other_parameters_is_asserted(lecture, stand_in, monpol, change):
    page = page_of(monpol("run", "toy", "-p", *change, "--output", "out"))
    assert "plunge" not in str(page.main)
    assert page.img["alt"] == "Prices. Grey shading marks recessions."
    assert [one.text for one in page.select("h3")] == ["The model", "The result"]
    notebook = nbformat.read("out/main.ipynb", 4)
    nbformat.validate(notebook)
    shown = prose(notebook) + json.dumps([cell.get("outputs") for cell in notebook.cells])
    assert not re.search(r"plunge|\{\{|\{cite|\{eq", shown)


def test_stored_results_among_new_ones_are_named_as_such(toy, stand_in, monpol):
    monpol("record", "toy")
    assert "stored results" not in page_of(monpol("run", "toy", "-p", "lags", "6")).main.text
    with (toy / "chapters/toy/main.py").open("a") as notebook:
        notebook.write("run.on_record('squares')\n")
    assert "stored results" in page_of(monpol("run", "toy", "-p", "lags", "6")).main.text


def test_the_books_own_run_keeps_its_text(lecture, stand_in, monpol):
    page = page_of(monpol("run", "toy", "--output", "out"))
    assert "Prices plunge by 12 percent." in page.main.text
    assert "plunge by 12" in prose(nbformat.read("out/main.ipynb", 4))


@pytest.mark.parametrize("notebook", RERUN, ids=lambda one: one.name)
def test_of_each_chapters_text_only_the_method_reaches_a_rerun(notebook, tmp_path):
    source = notebook.read()
    method = "\n".join(cell.source for cell in source.cells if ANY_RUN in tags(cell))
    assert not re.search(r"\{\{ |Figures? \d|[Ww]e find|reproduce", method)
    if notebook.path.stem == "main" and notebook.is_scored:
        assert "## The model" in method
    for cell in source.cells:
        if cell.cell_type == "markdown" and ANY_RUN not in tags(cell):
            cell.source += "\n\nPrices plunge."
    nbformat.write(source, path := tmp_path / "executed.ipynb")
    text = prose(for_reading(Job(notebook, {"profile": "smoke"}, path), citations(BOOK)))
    assert not re.search(r"plunge|\{cite|\{eq|```|no date", text)
    assert not [one for one in re.findall(r"\{eq\}`(.+?)`", method) if f"$$ ({one})" not in method]
    statement = (
        r"^#+ (?!.*\?$)(?!.*\b(where|when|what|that)\b).*\b(is|are|has|have|falls?|rises?)\b"
    )
    assert not re.search(statement, prose(source), re.M | re.I)


def test_a_caption_keeps_its_key_and_loses_its_comment():
    caption = "Natural rates. At the medians, it is all but unemployment. A star marks a doubt."
    assert what_is_drawn(caption) == "Natural rates. A star marks a doubt."


@pytest.mark.parametrize(
    "chapter", sorted(path.parent for path in ROOT.glob("chapters/*/claims.yml"))
)
def test_each_paper_has_main_figures_on_record(chapter):
    headlines = read_headlines(chapter)
    assert headlines
    for one in headlines:
        points = one.points(pd.read_csv(chapter / "results" / f"{one.table}.csv"))
        assert points.panel.nunique() == len(one.panels)


def test_only_what_the_change_can_affect_is_run(toy, stand_in, monpol):
    main = (toy / "chapters/toy/main.py").read_text()
    (toy / "chapters/toy/side.py").write_text(main.replace("weight = 0.5", ""))

    def executed(*given):
        return sorted(re.findall(r"toy/(\w+) executed", monpol("run", "toy", *given)))

    assert executed("-p", "weight", "1", "-p", "profile", "smoke") == ["main"]
    assert executed("-p", "profile", "smoke") == executed() == ["main", "side"]


def test_a_fault_in_the_page_costs_no_notebook(toy, stand_in, monpol, monkeypatch):
    monkeypatch.setattr(rerunning, "rerun_page", lambda *_: float("a fault"))
    assert "a fault" in monpol("run", "toy", "--output", "out", fails=True)
    assert sorted(path.name for path in toy.glob("out/[!.]*")) == ["main.csv", "main.ipynb"]


def test_help_lists_a_chapters_parameters(monpol, monkeypatch):
    monkeypatch.chdir(ROOT)
    chapter, notebook = (monpol("run", one, "--help") for one in ("proxy_var", "proxy_var/uk"))
    assert 'relevance = "random_walk"  # constant, random_walk or switching' in chapter
    assert "lags = 2" in notebook
    assert "relevance" not in notebook
    assert "Parameters of" not in monpol("run", "--help")
    assert "Name a chapter" in monpol("run", fails=True)


def test_a_sweep_has_its_table_and_a_chart_even_if_a_cell_fails(toy, stand_in, monpol):
    (toy / "s.yml").write_text("{notebook: toy/main, cases: [{}, {lags: 13}, {label: <i>}]}")
    page = page_of(monpol("sweep", "s.yml", fails=True))
    names = [row.td.text.strip() for row in page.select("tbody tr")]
    assert names == ["the defaults", "lags = 13 (failed)", "label = <i>"]
    (chart,) = charts_in(page)
    assert chart["params"][0]["bind"]["labels"] == ["draw", "double"]
    table = (toy / "_build/sweeps/toy/s.csv").read_text()
    assert downloads(page)["s.csv"].decode("utf-8-sig") == table


def test_a_report_carries_its_tables_and_figures(toy, monpol):
    header = (toy / "chapters/toy/main.py").read_text().partition("# %%")[0]
    (toy / "chapters/toy/own.py").write_text(header + REPORT, encoding="utf-8")
    (toy / "us.csv").write_text("date,x\n")
    page = page_of(monpol("run", "toy/own", "-p", "file", "us.csv", "--output", "out"))
    assert "All of this stays." in page.main.text
    assert "plunges" not in page.main.text
    assert not page.select("script")
    assert page.main.text.count("<script>alert(1)</script> $a$ 国") == 3
    files = downloads(page)
    assert files["own_figure_1.pdf"] == (toy / "out/own_figure_1.pdf").read_bytes()
    assert files["own_figure_1.pdf"].startswith(b"%PDF")
    assert files["own_shares.csv"].decode("utf-8-sig").endswith("国\n0,0.25\n")
    assert "application/pdf" not in (toy / "out/own.ipynb").read_text(encoding="utf-8")


def test_other_runs_make_no_pdf(lecture, monpol):
    assert not page_of(monpol("run", "toy/main")).select("a[download$='.pdf']")
