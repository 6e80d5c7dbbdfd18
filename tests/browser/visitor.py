"""A person at a browser, who finds things by their labels."""

import os
import re
import shutil
from pathlib import Path

from playwright.sync_api import expect

from tests.browser import accessibility

DESK, PHONE = {"width": 1280, "height": 860}, {"width": 375, "height": 740}
# The headless shell is Chromium without its windows and toolbars, and takes half the time.
BROWSERS = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]
# Chromium keeps a page's process and frame for the next page. This list of features replaces Playwright's own.
THRIFTY = [
    "--disable-site-isolation-trials",
    "--disable-features=RenderDocument,ProactivelySwapBrowsingInstance,SpareRendererForSitePerProcess,PaintHolding,"
    "AvoidUnnecessaryBeforeUnloadCheckSync,HttpsUpgrades,MediaRouter,NetworkTimeServiceQuerying,OptimizationHints",
]
# Where a user's line breaks are kept, a template's own line breaks show too.
STRAY_LINE_BREAKS = """() => [...document.querySelectorAll("main *")]
    .filter(each => each.firstChild?.data?.startsWith("\\n") && getComputedStyle(each).whiteSpace === "pre-line")
    .map(each => each.outerHTML)"""
# Each field that is changed, file that is chosen and button that is pressed. A script's own changes count too.
COUNT_ENTRIES = """
    const count = () => (sessionStorage.entries = Number(sessionStorage.entries ?? 0) + 1);
    addEventListener("change", count, true);
    addEventListener("click", (event) => event.target.closest("button, summary") && count(), true);
"""
PATIENCE = 60_000
expect.set_options(timeout=PATIENCE)


def chromium():
    return os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, BROWSERS)), None)


def launch(playwright, path):
    return playwright.chromium.launch(executable_path=path, args=[*QUIET, *THRIFTY, "--disable-gpu"])


class Effort:
    """Counts what a visitor does, from the browser's own events, starting with the next page that is loaded."""

    def __init__(self, visitor):
        self.page, self.screens = visitor.page, []
        self.page.add_init_script(f"(() => {{{COUNT_ENTRIES}}})()")
        self.page.on("load", lambda page: self.screens.append(page.url))

    @property
    def entries(self):
        return self.page.evaluate("Number(sessionStorage.entries)")


class Visitor:
    def __init__(self, browser, site, name=None):
        self.page = browser.new_context(viewport=DESK, base_url=site.url).new_page()
        self.page.set_default_timeout(PATIENCE)
        self.errors = []
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("console", lambda line: line.type == "error" and self.errors.append(line.text))
        self.page.goto("/")
        if name:
            self.sign_in(name, site.passwords[name])

    def sign_in(self, name, password):
        self.page.goto("/")
        self.fill({"Username": name, "Password": password})
        self.press("Sign in")

    def field(self, label):
        return self.page.get_by_label(re.compile(rf"^{re.escape(label)}( \(.*\))?$"))

    def fill(self, values):
        for label, value in values.items():
            field = self.field(label).first
            if field.evaluate("element => element.tagName") == "SELECT":
                field.select_option(label=value)
            else:
                field.fill(str(value))
                field.blur()

    def press(self, name):
        with self.page.expect_navigation():
            self.page.get_by_role("button", name=name).click()

    def follow(self, name):
        with self.page.expect_navigation():
            self.page.get_by_role("link", name=name).first.click()

    def tab(self, name):
        with self.page.expect_navigation():
            self.page.get_by_role("navigation", name="Submission").get_by_role("link", name=name).click()

    def unfold(self, summary):
        if not self.page.locator("details[open] > summary", has_text=summary).count():
            self.page.locator("summary", has_text=summary).click()

    def sees(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible()

    def verdict_is(self, verdict):
        expect(self.page.get_by_role("heading", name="Verdict")).to_have_text(f"Verdict {verdict}")

    def download(self, name):
        with self.page.expect_download() as download:
            self.page.get_by_role("link", name=name).click()
        return Path(download.value.path()).read_bytes()

    def send_table(self, link, *, file=None, text=None):
        self.follow(link)
        if file:
            self.field("File").set_input_files(file)
        else:
            self.fill({"Or paste the table": text})
        self.press("Read the table")

    def confirm_table(self):
        self.sees("Is this your table?")
        self.press("Use this table")

    def inspect(self, name):
        """Asserts that the page is sound at phone and desk width.

        It must have no script error, broken picture, stray line break or sideways scroll. Axe checks it too, unless
        axe has already passed every template in it.
        """
        self.page.wait_for_function("() => [...document.images].every(i => i.loading === 'lazy' || i.naturalWidth)")
        assert not self.errors, name
        assert not self.page.evaluate(STRAY_LINE_BREAKS), name
        screenshots = os.environ.get("SCREENSHOTS")
        for label, size in (("phone", PHONE), ("desk", DESK)):
            self.page.set_viewport_size(size)
            # Colors are the same at each width.
            contrast = size is PHONE or bool(screenshots)
            accessibility.check(self.page, f"{name}, {label}", contrast=contrast, again=bool(screenshots))
            assert self.page.evaluate("document.documentElement.scrollWidth") <= size["width"], f"{name}, {label}"
            if screenshots:
                self.page.screenshot(path=f"{screenshots}/{name}-{label}.png", full_page=True)
        # Axe inlines a stylesheet's imports, which the policy forbids. The page's own errors came before.
        self.errors.clear()
