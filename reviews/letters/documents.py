"""Renders the letter and the calculation report as PDF."""

import base64
import threading
from typing import Any

import segno
from django.template.loader import render_to_string

from reviews.letters.allowance import Allowance
from reviews.letters.basis import basis, long_date, review_scope
from reviews.letters.clauses import operating_restrictions
from reviews.letters.details import main_limits, stability_details
from reviews.letters.signing import is_generated
from reviews.models import Approval, CheckRun, Filing
from reviews.presenters.report import report_context
from reviews.storage import files
from stability.core.units import LENGTH, measure
from stability.vessel.model import Vessel
from stability.vessel.particulars import SERVICES

# With more characters than this, the details need smaller type to stay on one page.
ROOMY_DETAILS = 1500

# Pango's font map is not safe to share between threads.
_rendering = threading.Lock()


def letter_pdf(approval: Approval) -> bytes:
    """The unsigned letter, or its preview if the approval has no serial yet."""
    allowance = Allowance.of_approval(approval)
    details, logo = list(stability_details(allowance)), approval.issuer["logo"]
    return _pdf(
        "print/letter.html",
        approval=approval,
        issuer=approval.issuer,
        preview=approval.serial is None,
        logo=logo and base64.b64encode(files.read(logo)).decode(),
        qr_code=segno.make(approval.public_address, error="m").svg_data_uri(border=0, omitsize=True),
        generated_certificate=is_generated(),
        vessel=allowance.vessel.vessel,
        description=_description(allowance.vessel),
        report=allowance.report,
        main_limits=main_limits(allowance),
        cautions=[restriction.caution for restriction in allowance.restrictions if restriction.caution],
        basis=list(basis(approval, allowance)),
        clauses=list(operating_restrictions(allowance, approval.wording, approval.restrictions)),
        details=details,
        crowded=sum(len(detail.text) + len(detail.note) for detail in details) > ROOMY_DETAILS,
        review_scope=list(review_scope(approval, allowance)),
    )


def report_pdf(run: CheckRun, filing: Filing | None, approval: Approval | None) -> bytes:
    return _pdf("print/report.html", **report_context(run, filing, approval))


def _description(vessel: Vessel) -> str:
    """The line that identifies the vessel, under its name."""
    particulars = vessel.vessel
    parts = [", ".join(filter(None, [SERVICES.get(particulars.service or ""), particulars.hull_form]))]
    if particulars.length:
        parts.append(f"length {measure(particulars.length, LENGTH.unit(vessel.units))}")
    if particulars.built:
        parts.append(f"keel laid {long_date(particulars.built)}")
    if particulars.builder:
        parts.append(f"built by {particulars.builder}")
    return "; ".join(parts)


def _pdf(template: str, **context: Any) -> bytes:
    # Without Pango this import fails, and the rest of the site should still work.
    import weasyprint

    html = render_to_string(template, context)
    # The default fetcher would embed any local file that a document named.
    fetcher = weasyprint.URLFetcher(allowed_protocols={"data"}, fail_on_errors=True)
    with _rendering:
        return bytes(weasyprint.HTML(string=html, url_fetcher=fetcher).write_pdf(pdf_variant="pdf/a-3a"))
