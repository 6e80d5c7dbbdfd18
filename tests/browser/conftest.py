import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.visitor import Visitor, chromium, launch
from tests.site import serving


@pytest.fixture(scope="module")
def browser():
    path = chromium()
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Install Chromium, or name it in CHROMIUM.")
    with sync_playwright() as playwright:
        yield launch(playwright, path)


@pytest.fixture(scope="module")
def site(browser, tmp_path_factory, request):
    with serving(tmp_path_factory.mktemp("site"), examples=getattr(request.module, "EXAMPLES", ())) as running:
        yield running


@pytest.fixture(scope="module")
def designer(browser, site):
    return Visitor(browser, site, "designer")


@pytest.fixture(scope="module")
def reviewer(browser, site):
    return Visitor(browser, site, "reviewer")
