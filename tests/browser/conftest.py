import os

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.visitor import Visitor, chromium, launch
from tests.site import serving


@pytest.fixture(scope="session")
def program():
    path = chromium()
    if path is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Install Chromium, or name it in CHROMIUM.")
    return path


@pytest.fixture(scope="package")
def browser(program):
    with sync_playwright() as playwright:
        yield launch(playwright, program)


@pytest.fixture(scope="package")
def site(program, tmp_path_factory):
    """Shared, so each test gives its vessels names of their own."""
    with serving(tmp_path_factory.mktemp("site"), examples=["top-heavy"]) as running:
        yield running


@pytest.fixture(scope="module")
def designer(browser, site):
    return Visitor(browser, site, "designer")


@pytest.fixture(scope="module")
def reviewer(browser, site):
    return Visitor(browser, site, "reviewer")
