"""The slides in Chromium, opened from the disk with every address blocked."""

import pytest
from bs4 import BeautifulSoup

from monpol_book.course import syllabus
from monpol_book.project import Project

TURN_ALL = """() => Reveal.getSlides().map((slide, place) => {
  Reveal.slide(place);
  const room = slide.querySelector(".body"), all = one => [...slide.querySelectorAll(one)];
  return {
    figures: all("img").length,
    formulas: all(".body div.math mjx-container").length,
    faulty: all("mjx-merror, section").length > 0
      || all(".math").some(one => !one.querySelector("mjx-container"))
      || all("img").some(one => !one.naturalWidth)
      || room?.firstChild.offsetHeight > room?.clientHeight,
  };
})"""


def opened(browser, path):
    tab, errors = browser.new_page(), []
    tab.on("pageerror", lambda error: errors.append(str(error)))
    tab.on("requestfailed", lambda request: errors.append(request.url))
    tab.goto(path.as_uri(), timeout=120_000)
    tab.wait_for_function("Reveal.isReady()", timeout=120_000)
    return tab, errors


def test_each_weeks_slides_have_its_figures_and_equations_and_fit(browser, book, site):
    for week in syllabus.weeks(Project(book)):
        tab, errors = opened(browser, site / f"slides/{week.name}.html")
        slides = tab.evaluate(TURN_ALL)
        tab.close()
        assert errors == [] and [k for k, one in enumerate(slides) if one["faulty"]] == [], week
        pages = [site / page.relative_to(book).with_suffix(".html") for page in week.pages]
        html = BeautifulSoup("".join(page.read_text("utf-8") for page in pages), "html.parser")
        for solution in html.select(".solution"):
            solution.extract()
        figures, formulas = (sum(one[key] for one in slides) for key in ("figures", "formulas"))
        assert figures == len(html.select(".monpol-caption")), week
        assert formulas == len(html.select("div.math")), week


@pytest.mark.usefixtures("book")
def test_the_arrow_keys_turn_them_and_no_solution_is_given_away(browser, site):
    tab, _ = opened(browser, site / "slides/week_01.html")
    assert tab.inner_text("section.present h1").startswith("Week 1")
    tab.keyboard.press("ArrowRight")
    assert tab.inner_text("section.present h2") == "Bayesian VARs and Gibbs sampling"
    assert "Exercise 1" in tab.content() and "Solution to" not in tab.content()
