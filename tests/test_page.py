"""The HTML report in headless Chromium."""

import shutil

import pytest
from playwright.sync_api import Error, sync_playwright
from support import report_of
from test_reports import HOSTILE, IDS

import normtrace


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        try:
            installed = shutil.which("chromium") or shutil.which("google-chrome")
            yield playwright.chromium.launch(executable_path=installed)
        except Error:
            pytest.skip("Chromium is not installed; run: playwright install chromium")


@pytest.fixture
def show(browser, tmp_path):
    page, noise = browser.new_page(), []
    page.set_default_timeout(120_000)
    page.on("console", lambda message: noise.append(message.text))
    page.on("pageerror", noise.append)
    page.on("dialog", noise.append)
    page.on(
        "request",
        lambda request: request.url.startswith(("file:", "data:")) or noise.append(request.url),
    )

    def show(report):
        (tmp_path / "report.html").write_text(report.to_html(), "utf-8")
        page.goto((tmp_path / "report.html").as_uri())
        return page

    yield show
    page.close()
    assert noise == []


def test_filter_and_follow_a_failure_down_to_its_source(show, school):
    page = show(normtrace.check(school, only=["seismic:5.5", "seismic:6.1"]))
    assert page.locator("figure").count() >= 3
    assert "building.height ≤ 8 m" in page.inner_text("#failures")
    for status in ("pass", "review", "undetermined"):
        page.uncheck(f"input[name={status}]")
    page.fill("#search", "max_height")
    assert page.locator("#list .verdict").count() == 1
    page.click("#list summary")
    page.click("#list summary:has-text('building.max_height')")
    source = page.inner_text("#list .fact:has-text('building.system') .source")
    line = int(source.rpartition(":")[2])
    assert "system: masonry" in school.read_text("utf-8").splitlines()[line - 1]
    assert page.locator("#list math").count() > 0
    assert page.pdf(prefer_css_page_size=True).startswith(b"%PDF")


def test_text_stays_text(show):
    page = show(normtrace.check(HOSTILE, only="foundation_min_depth", lang="az"))
    assert all(f"[{own}]" in page.inner_text("#list") for own in IDS)
    assert page.locator("script").count() == 2
    assert "0,5\xa0m" in page.text_content("#failures")


def test_many_elements_are_drawn_a_page_at_a_time(show):
    footings = [{"id": f"F{n}", "depth": f"{500 + n} mm"} for n in range(2000)]
    page = show(normtrace.check(HOSTILE | {"footings": footings}, only="foundation_min_depth"))
    assert page.locator("#list .verdict").count() == 200
    page.fill("#search", "[F1999]")
    assert page.locator("#list .verdict").count() == 1


def test_a_full_page_keeps_the_derivations_of_the_most_used_elements(show, monkeypatch):
    monkeypatch.setattr("normtrace.report.page.room.MOST_STEPS", 2)
    rules = """
    quantity posts.demand: kN "Demand" = 2 * force
    clause 2 "Two"
    rule r for each of posts "R" shall demand <= 100 kN
    """
    page = show(report_of(rules, {"posts": [{"id": n, "force": f"{n} kN"} for n in range(1, 6)]}))
    assert "3 derivations are shortened" in page.inner_text("#basis")
    for post, said in (("[5]", "posts[5].demand"), ("[1]", "normtrace explain")):
        page.fill("#search", post)
        page.click("#list summary")
        assert said in page.inner_text("#list .body")
