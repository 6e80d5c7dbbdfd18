"""Renders the letter or instructions as PDF."""

import base64

import segno

from reviews.documents import printing
from reviews.letters.allowance import Allowance
from reviews.letters.basis import basis, equivalences, long_date, review_scope
from reviews.letters.booklet import booklet_clauses
from reviews.letters.clauses import operating_restrictions
from reviews.letters.details import Detail, descriptions, main_limits, stability_details
from reviews.letters.signing import is_generated
from reviews.letters.wording import as_printed
from reviews.models import Approval
from reviews.storage import files
from stability.core.units import LENGTH, measure
from stability.plots.letter import is_sketch, plot_letter
from stability.vessel.model import Vessel
from stability.vessel.particulars import SERVICES

LETTER_PAGES = 3


def letter_pdf(approval: Approval) -> bytes:
    """The unsigned letter, or its preview if the approval has no serial yet."""
    allowance = Allowance.of_approval(approval)
    paper = allowance.paper
    wording = as_printed(approval.wording, paper, manned=allowance.manned)
    logo = approval.issuer["logo"] if paper.is_letter else ""
    booklet = booklet_clauses(approval)
    profile = plot_letter(allowance.vessel, allowance.report, allowance.limits)
    return printing.pdf(
        "print/letter.html",
        most_pages=LETTER_PAGES,
        approval=approval,
        paper=paper,
        allowance=allowance,
        wording=wording,
        profile=base64.b64encode(profile).decode(),
        sketch=is_sketch(allowance.report),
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
        clauses=[*operating_restrictions(allowance, wording, approval.restrictions), *booklet],
        details=[*stability_details(allowance), *(Detail(each.title, each.in_brief) for each in booklet)],
        equivalences=equivalences(approval, allowance),
        descriptions=list(descriptions(allowance)),
        review_scope=list(review_scope(approval, allowance)),
    )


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
