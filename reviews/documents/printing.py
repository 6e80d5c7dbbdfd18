"""Lays out a template or a document as PDF."""

import gc
import math
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from django.template.loader import render_to_string

from reviews.documents.parts import Document

# A paper with a limit on its pages is set in the first of these that keeps to it. The last lets its end follow on.
SETTINGS = (
    "",
    "html { font-size: 9.3pt !important }",
    "html { font-size: 8.3pt !important }",
    "html { font-size: 8.3pt !important } .last { break-before: auto !important }",
    "html { font-size: 7.6pt !important } .last { break-before: auto !important }",
)

# Pango's font map is not safe to share between threads.
_rendering = threading.Lock()


def document_pdf(document: Document) -> bytes:
    with _collector_paused():
        return pdf("print/document.html", document=document)


def pdf(template: str, most_pages: float = math.inf, **context: Any) -> bytes:
    """Lays out a template. Smaller type is tried until it fits `most_pages`."""
    with _rendering:
        return _laid_out(render_to_string(template, context), most_pages)


def _laid_out(html: str, most_pages: float) -> bytes:
    # Without Pango this import fails, and the rest of the site should still work.
    import weasyprint

    # The default fetcher would embed any local file that a document named.
    fetcher = weasyprint.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    for setting in SETTINGS:
        source = weasyprint.HTML(string=html, url_fetcher=fetcher)
        document = source.render(stylesheets=[weasyprint.CSS(string=setting)], pdf_variant="pdf/a-3a")
        if len(document.pages) <= most_pages:
            break
    return bytes(document.write_pdf(pdf_variant="pdf/a-3a"))


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Holds off the garbage collector, which would spend two fifths of the time walking boxes that are still in use."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
