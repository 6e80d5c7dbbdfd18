"""Fills the print templates from stored records, and renders them."""

import base64
import re
import threading
from typing import Any

from django.template.loader import render_to_string

from reviews import results
from reviews.inputs import sections_of
from reviews.models import Approval, CheckRun, Filing
from reviews.tables import excerpt
from stability.tables import TableKind
from stability.units import SMALL_WEIGHT, WEIGHT, Units
from stability.vessel.particulars import ROUTES, SERVICES, Waters

# With more characters than this, the details need smaller type to stay on one page.
ROOMY_DETAILS = 1200

# Pango's font map is not safe to share between threads.
_rendering = threading.Lock()


def letter_pdf(approval: Approval) -> bytes:
    document, summary = approval.filing.revision.document, approval.run.summary
    limits, units = summary["limits"], Units(summary["units"])
    return _pdf(
        "print/letter.html",
        approval=approval,
        issuer=approval.issuer,
        specimen=not approval.issuer["authority"],
        summary=summary,
        vessel=document["vessel"],
        lightship=document["lightship"],
        details=document["details"],
        crowded=sum(len(text) for text in document["details"].values() if isinstance(text, str)) > ROOMY_DETAILS,
        limits=limits,
        waters=Waters(limits["waters"]).words,
        route=ROUTES[limits["route"]],
        service=SERVICES[document["vessel"]["service"]],
        rules=_sections_met(approval.run),
        decided=list(dict.fromkeys(f"{d['title']} ({d['citation']})" for d in approval.decisions if d["citation"])),
        discrepancies=sum(not decision["citation"] for decision in approval.decisions),
        pounds=SMALL_WEIGHT.unit(units),
        tons="long tons" if units is Units.US else WEIGHT.unit(units),
    )


def report_pdf(run: CheckRun, filing: Filing | None, approval: Approval | None) -> bytes:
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
        filing=filing,
        approval=approval,
    )


def _sections_met(run: CheckRun) -> list[str]:
    """The sections that every condition met by calculation. One that the reviewer had to decide is not among them."""
    outcomes: dict[str, set[str]] = {}
    for finding in run.findings:
        if finding["part_of"] is None:
            outcomes.setdefault(re.split("[(:]", finding["id"])[0], set()).add(finding["outcome"])
    calculated = {re.split("[(:]", finding["id"])[0] for finding in run.findings if finding["condition"]}
    return sorted(section for section in calculated if outcomes.get(section) == {"pass"})


def _pdf(template: str, **context: Any) -> bytes:
    # Without Pango this import fails, and the rest of the site should still work.
    import weasyprint

    html = render_to_string(template, context)
    # The default fetcher would embed any local file that a document named.
    fetcher = weasyprint.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    with _rendering:
        return bytes(weasyprint.HTML(string=html, url_fetcher=fetcher).write_pdf(pdf_variant="pdf/a-3a"))
