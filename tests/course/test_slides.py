"""The decks as they are written, and what a slide takes from a page."""

import base64
import io
import re
from pathlib import Path

import pytest
from bs4 import BeautifulSoup
from PIL import Image

from monpol_book.course import syllabus
from monpol_book.executing.execution import execute
from monpol_book.executing.jobs import job_for
from monpol_book.project import Project
from monpol_book.site.syllabus_page import syllabus_table
from monpol_book.slides.decks import deck
from monpol_book.slides.references import Pages
from tests.support import ROOT
from tests.tool.conftest import HEADER

WEEKS = syllabus.weeks(Project(ROOT))
PAGE = """
# %% [markdown]
# # Main
#
# $$
# a = b
# $$
#
# $$
# y_t < c
# $$ (toy-bound)
#
# ```{exercise}
# :label: toy-why
#
# Why?
# ```

# %% tags=["parameters"]
profile = "quick"

# %%
import pandas as pd

from monpol import plots
from monpol.compendium import Run, path_chart, show

Run(profile).quote(peak="19 *percent*")
axes = plots.panels(4)
for ax, color in zip(axes, ["red", "lime", "blue", "magenta"]):
    ax.set_facecolor(color)
show(axes, "Four colours.", alt="Four <panels>.")
ways = ["up", "up", "down", "down"]
points = pd.DataFrame({"x": [0, 1, 0, 1], "median": [0, 1, 1, 0], "way": ways})
show(path_chart(points, "x", choose="way", units="percent"), "Two ways.", alt="A line.")
pd.DataFrame({"mean": [11, 21], "sd": [12, 22]}, ["first", "second"])
"""


@pytest.fixture(scope="module")
def slides_of(tmp_path_factory):
    root = tmp_path_factory.mktemp("book")
    (root / "chapters/toy").mkdir(parents=True)
    (root / "chapters/toy/main.py").write_text(HEADER + PAGE)
    (root / "_toc.yml").write_text("root: chapters/toy/main")
    execute(jobs := [job_for(*Project(root).pages(), {}, root / "out")], reuse=False)
    pages = Pages(Project(root), jobs)

    def rendered(text):
        (path := root / "deck.md").write_text(f"## A title\n\n{text}\n")
        html = deck(syllabus.Week(1, "Toys", slides=path), pages)
        return BeautifulSoup(html, "html.parser")("section")[1]

    return rendered


def colours(slide):
    image = Image.open(io.BytesIO(base64.b64decode(slide.img["src"].partition(",")[2])))
    counts = image.convert("RGB").getcolors(10**6)
    return {colour for count, colour in counts if count > 50_000} - {(255, 255, 255)}


def test_a_slide_has_the_pages_equation_results_and_exercise(slides_of):
    slide = slides_of(
        "{{ equation toy-bound }}\n\n+++\n\n{{ toy/main/peak }}, <b> in {{ exercise toy-why }}\n\n"
        "Notes: Speak up."
    )
    assert slide.select_one(".step .math").text.strip("\\[]\n") == "y_t < c"
    assert slide.select_one(".fragment").text.strip() == "19 *percent*, <b> in Exercise 1"
    assert slide.aside.text.strip() == "Speak up."


def test_a_slide_picks_panels_a_menus_entry_and_a_part_of_a_table(slides_of):
    some = slides_of('{{ figure toy/main "Four col" panels=2,3 }}')
    assert colours(some) == {(0, 255, 0), (0, 0, 255)} and some.img["alt"] == "Four <panels>."
    assert len(colours(slides_of('{{ figure toy/main "Four col" }}'))) == 4
    first, up, down = (
        slides_of(f'{{{{ figure toy/main "Two ways" {one} }}}}').img["src"]
        for one in ("", "choice=up", "choice=down")
    )
    assert first == up != down
    table = slides_of('{{ table toy/main "mean" rows=2 columns=2 }}').table
    assert table.get_text(" ").split() == ["sd", "second", "22"]


@pytest.mark.parametrize(
    ("reference", "message"),
    [
        ("equation toy-bond", "Did you mean 'toy-bound'"),
        ('figure toy/main "Five colours"', "0 captions on toy/main"),
        ('figure toy/main "Figure"', "2 captions on toy/main"),
        ('figure toy/main "Four" panels=5', "Unknown panel '5'"),
        ('figure toy/main "Two" choice=sideways', "up, down"),
        ("figure toy/main", "some of its words"),
        ("record toy/main peak .2f", "Unknown result 'peak'"),
        ("toy/main/peek", "toy/main/peak"),
        ("peak", "no reference that a slide knows"),
    ],
)
def test_a_reference_that_finds_nothing_names_its_slide(slides_of, reference, message):
    with pytest.raises(ValueError, match=f"deck.md, on the slide 'A title'.*{message}"):
        slides_of(f"{{{{ {reference} }}}}")


@pytest.mark.parametrize("week", WEEKS, ids=lambda week: week.name)
def test_a_deck_fills_a_class_with_questions_and_notes(week):
    _, *slides = re.split(r"^## ", week.slides.read_text(encoding="utf-8"), flags=re.M)
    assert 20 <= len(slides) + 1 <= 30
    assert [one.partition("\n")[0] for one in slides if "\nNotes:" not in one] == []
    assert sum("\n> " in one for one in slides) >= 2


def test_the_syllabus_has_every_goal_and_links_every_exercise():
    table = BeautifulSoup(syllabus_table(Project(ROOT)), "html.parser")
    assert all(week.goal in table.text for week in WEEKS)
    links = {int(one.text): one["href"] for one in table("a") if one.text.isdecimal()}
    assert list(links) == list(
        range(1, 1 + sum(map(len, syllabus.exercises(Project(ROOT)).values())))
    )
    for address in links.values():
        page, _, label = address.removeprefix("../").partition("#")
        assert f":label: {label}\n" in (ROOT / Path(page).with_suffix(".py")).read_text("utf-8")
