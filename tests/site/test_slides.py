"""The slides in Chromium at 1280 by 720, opened from the disk with every address blocked."""

import pytest

from monpol_book.course import syllabus
from monpol_book.project import Project

TURN_ALL = """() => Reveal.getSlides().map((slide, place) => {
  Reveal.slide(place);
  const all = one => [...slide.querySelectorAll(one)], box = one => one.getBoundingClientRect();
  return {
    bottom: Math.max(0, ...all(".step > *").map(one => box(one).bottom)),
    right: Math.max(0, ...all(".step mjx-math, .step table").map(one => box(one).right)),
    scale: Math.min(1, ...all("img").map(one =>
      Math.min(box(one).width / one.naturalWidth, box(one).height / one.naturalHeight))),
    typeset: !all("mjx-merror").length
      && all(".step .math").every(one => one.querySelector("mjx-container")),
  };
})"""


def faults(slides):
    """At 0.75 of its size, a figure's smallest lettering is 15 pixels high."""
    for number, one in enumerate(slides, 1):
        if one["bottom"] > 705 or one["right"] > 1270:
            yield f"slide {number} overflows, to {one['right']:.0f} by {one['bottom']:.0f}"
        if one["scale"] < 0.75:
            yield f"slide {number} has a figure at {one['scale']:.2f} of its size"
        if not one["typeset"]:
            yield f"slide {number} has a formula that is not typeset"


def opened(browser, path):
    tab, errors = browser.new_page(viewport={"width": 1280, "height": 720}), []
    tab.on("pageerror", lambda error: errors.append(str(error)))
    tab.on("requestfailed", lambda request: errors.append(request.url))
    tab.goto(path.as_uri(), timeout=120_000)
    tab.wait_for_function("Reveal.isReady()", timeout=120_000)
    return tab, errors


def test_every_slide_fits_and_its_figure_is_legible(browser, book, site):
    for week in syllabus.weeks(Project(book)):
        tab, errors = opened(browser, site / f"slides/{week.name}.html")
        assert errors + list(faults(tab.evaluate(TURN_ALL))) == [], week.name
        tab.close()


@pytest.mark.usefixtures("book")
def test_the_arrow_keys_turn_them_and_the_notes_are_the_speakers(browser, site):
    tab, _ = opened(browser, site / "slides/week_01.html")
    assert tab.inner_text("section.present h1").startswith("Week 1")
    tab.keyboard.press("ArrowRight")
    assert tab.is_visible("section.present h2") and tab.evaluate("Reveal.getSlideNotes()")
    assert not tab.is_visible("section.present .notes")
