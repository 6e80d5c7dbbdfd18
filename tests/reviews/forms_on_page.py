"""Reads a page's form and sends it as a browser would, through Django's test client."""

from dataclasses import dataclass
from urllib.parse import urljoin

from lxml import html


@dataclass
class Form:
    address: str
    fields: dict

    def send(self, browser, entries=None, **options):
        return browser.post(self.address, self.fields | (entries or {}), **{"follow": True, **options})


def form_on(response, button):
    """The form that has a button with these words, with the values that the page gave it."""
    page = html.fromstring(response.text)
    form, *_ = page.xpath("//form[.//button[not(@form)][contains(., $words)]]", words=button)
    fields = {}
    for name, value in form.form_values():
        fields.setdefault(name, []).append(value)
    return Form(urljoin(response.wsgi_request.get_full_path(), form.get("action", "")), fields)
