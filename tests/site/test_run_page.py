"""The page of a rerun, in a browser."""

import pytest

from tests.support import ROOT, command

pytestmark = pytest.mark.browser


def test_alone_on_a_phone_it_typesets_draws_and_downloads(browser, tmp_path):
    given = ["-p", "lags", "2", "-p", "profile", "smoke", "-p", "dataset", "bundled"]
    ran = command("run", "proxy_var/main", *given, "--output", tmp_path / "out", cwd=ROOT)
    assert ran.returncode == 0, ran.stderr
    mailed = (tmp_path / "out/main.html").rename(tmp_path / "mailed.html")
    page, problems = browser.new_page(viewport={"width": 390, "height": 800}), []
    page.on("pageerror", lambda error: problems.append(error))
    page.on("request", lambda request: request.url.startswith("http") and problems.append(request))
    page.goto(mailed.as_uri())
    page.wait_for_selector("div.monpol-chart svg")
    page.wait_for_selector("div.math mjx-container")
    assert page.locator("mjx-container").count() == page.locator(".math").count()
    assert not page.locator("[data-mjx-error]").count()
    assert page.evaluate("document.documentElement.scrollWidth") == 390
    with page.expect_download() as download:
        page.click("a[download='main_timeline.csv']")
    assert download.value.path().read_text("utf-8-sig").startswith("date,shock,reliability")
    assert not problems
