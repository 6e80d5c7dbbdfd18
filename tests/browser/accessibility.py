"""Runs axe on each template once at each width, however many journeys pass through it."""

from collections import defaultdict

from axe_playwright_python.base import AxeResults

AXE = "/static/axe/axe.min.js"  # The test site serves it, so that the browser compiles it once.
# The test site sends these names: see template_names.py.
TEMPLATES_IN_PAGE = "performance.getEntries().flatMap(entry => entry.serverTiming ?? []).map(each => each.description)"
# Only the violations are sent back, since the list of what passed is large.
RUN_AXE = "options => axe.run(options).then(({violations}) => ({violations}))"

passed_at_width = defaultdict(set)


def check(page, name, *, contrast, again):
    """Asserts that axe finds nothing at the page's present width, unless all its templates have passed there.

    `contrast` includes the rule on color contrast, which takes most of axe's time. `again` checks the page regardless.
    """
    templates, passed = set(page.evaluate(TEMPLATES_IN_PAGE)), passed_at_width[page.viewport_size["width"]]
    assert templates, f"{name}: the site did not name the page's templates"
    if templates <= passed and not again:
        return
    if not page.evaluate("'axe' in window"):
        page.add_script_tag(url=AXE)
    options = {"resultTypes": ["violations"], "rules": {"color-contrast": {"enabled": contrast}}}
    results = AxeResults(page.evaluate(RUN_AXE, options))
    assert results.violations_count == 0, f"{name}: {results.generate_report()}"
    passed |= templates
