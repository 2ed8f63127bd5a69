"""A real browser for tests: `from tests.reports.browser import browser, page  # noqa: F401`."""

import os
import shutil

import pytest

NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")


@pytest.fixture(scope="module")  # Playwright's event loop must not outlive the module: it blocks asyncio.run
def browser():
    api = pytest.importorskip("playwright.sync_api", reason="Playwright is not installed")
    with api.sync_playwright() as playwright:
        candidates = (*NAMES, playwright.chromium.executable_path)
        path = os.environ.get("OPTIGRADE_BROWSER") or next(filter(None, map(shutil.which, candidates)), None)
        if path is None:
            pytest.skip("no browser: put Chromium on PATH, or name one in OPTIGRADE_BROWSER")
        launched = playwright.chromium.launch(executable_path=shutil.which(path) or path)
        yield launched
        launched.close()


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport={"width": 1200, "height": 800})
    context.set_default_timeout(60_000)
    yield context.new_page()
    context.close()


@pytest.fixture
def show(page, tmp_path):
    """Opens a page from disk, and returns the requests and complaints that follow."""

    def open_page(html):
        events = []
        path = tmp_path / "page.html"
        path.write_text(html, encoding="utf-8")
        page.route(
            lambda url: url != path.as_uri(), lambda route: (events.append(route.request.url), route.abort())
        )
        page.on("console", lambda message: events.append(message.text))
        page.on("pageerror", lambda error: events.append(error.message))
        page.goto(path.as_uri())
        return events

    return open_page
