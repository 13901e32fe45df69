"""A real browser on local files. A test fails on any console error or network request."""

import shutil

import pytest
from playwright.sync_api import sync_playwright

from tests.viewer.driver import Viewer


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which("chromium") or "chromium")


@pytest.fixture
def visit(browser, tmp_path):
    """Opens a page that has this content. Keywords are those of Playwright's contexts."""
    faults, pages = [], []

    def visit(content, fragment="", **settings):
        path = tmp_path / f"{len(pages)}.html"
        path.write_bytes(content)
        defaults = {"viewport": {"width": 1100, "height": 700}, "reduced_motion": "reduce"}
        page = browser.new_page(offline=True, **defaults | settings)
        pages.append(page)
        page.set_default_timeout(20_000)
        page.on("pageerror", lambda error: faults.append(error.stack))
        page.on("console", lambda said: said.type == "error" and faults.append(said.text))
        page.on("dialog", lambda dialog: (faults.append(dialog.message), dialog.dismiss()))
        own = (path.as_uri(), "data:", "blob:")
        page.on("request", lambda sent: sent.url.startswith(own) or faults.append(sent.url))
        page.goto(f"{path.as_uri()}#{fragment}")
        return page

    visit.faults = faults
    yield visit
    for page in pages:
        page.close()
    assert not faults


@pytest.fixture
def show(visit):
    """Opens a picture in the viewer."""

    def show(picture, fragment="", **settings):
        return Viewer(visit(picture.render("html"), fragment, **settings), picture)

    return show
