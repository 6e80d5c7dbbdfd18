"""Fills the print templates from stored records, and renders them."""

import base64
import threading
from typing import Any

from django.template.loader import render_to_string

from reviews import results
from reviews.inputs import sections_of
from reviews.models import Approval, CheckRun
from reviews.tables import excerpt
from stability.tables import TableKind
from stability.units import SMALL_WEIGHT, WEIGHT, Units
from stability.vessel.particulars import ROUTES, SERVICES, Waters

# Pango's font map is not safe to share between the site's threads.
_rendering = threading.Lock()


def letter_pdf(approval: Approval) -> bytes:
    document, summary = approval.filing.revision.document, approval.run.summary
    limits, units = summary["limits"], Units(summary["units"])
    passed = (f["id"] for f in approval.run.findings if f["condition"] and not f["part_of"] and f["outcome"] == "pass")
    return _pdf(
        "print/letter.html",
        approval=approval,
        issuer=approval.issuer,
        specimen=not approval.issuer["authority"],
        summary=summary,
        vessel=document["vessel"],
        lightship=document["lightship"],
        details=document["details"],
        limits=limits,
        waters=Waters(limits["waters"]).words,
        route=ROUTES[limits["route"]],
        service=SERVICES[document["vessel"]["service"]],
        rules=sorted({rule.partition("(")[0] for rule in passed}),
        decided=list(dict.fromkeys(f"{d['title']} ({d['citation']})" for d in approval.decisions if d["citation"])),
        discrepancies=sum(not decision["citation"] for decision in approval.decisions),
        pounds=SMALL_WEIGHT.unit(units),
        tons="long tons" if units is Units.US else WEIGHT.unit(units),
    )


def report_pdf(run: CheckRun) -> bytes:
    outline, table = results.Outline(run), run.revision.document.get("hydrostatics")
    plots = [base64.b64encode(outline.plot(row.findings)).decode() if row.has_curve else "" for row in outline.rows]
    return _pdf(
        "print/report.html",
        run=run,
        summary=run.summary,
        outline=outline,
        rows=list(zip(outline.rows, plots, strict=True)),
        sections=sections_of(run.revision.document),
        hydrostatics=excerpt(TableKind.HYDROSTATICS, table, Units(run.summary["units"])) if table else None,
        filing=run.revision.filings.last(),
        approval=Approval.objects.filter(run=run).first(),
    )


def _pdf(template: str, **context: Any) -> bytes:
    # Without Pango this import fails, and the rest of the site should still work.
    import weasyprint

    html = render_to_string(template, context)
    # The default fetcher would embed any local file that a document named.
    fetcher = weasyprint.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    with _rendering:
        return bytes(weasyprint.HTML(string=html, url_fetcher=fetcher).write_pdf(pdf_variant="pdf/a-3a"))
