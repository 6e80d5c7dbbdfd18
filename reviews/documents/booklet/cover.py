"""The booklet's cover: whose it is, and whether it is approved."""

import io
from collections.abc import Iterator

import segno
from django.utils import timezone

from reviews.documents.booklet.edition import Edition
from reviews.documents.parts import Beside, Facts, Figure, Notice, Paragraph, Part
from reviews.documents.sections.particulars import particulars_parts
from reviews.letters.basis import long_date
from reviews.letters.booklet import reference_of
from reviews.models import Approval
from stability.plots.arrangement import Arrangement
from stability.results.findings import Outcome
from stability.results.text import Text, compose, join


def cover_parts(edition: Edition) -> Iterator[Part]:
    run, approval = edition.run, edition.approval
    yield Notice(_approved(approval) if approval else _not_approved(edition))
    facts = {
        "Prepared for": approval.issuer["applicant"] if approval else run.revision.submission.vessel.organization.name,
        "Edition": reference_of(run, edition.filing, approval),
    }
    yield Facts(list(facts.items()))
    yield from particulars_parts(edition.vessel, edition.report)
    if outboard := Arrangement(edition.vessel, edition.report).outboard():
        yield Figure(outboard, "The vessel's side view")
    if approval:
        yield from _signature(approval)


def _not_approved(edition: Edition) -> Text:
    paper, verdict = edition.allowance.paper, edition.report.verdict
    standing = compose(
        "**NOT {approved}. Do not load or operate the vessel by this copy.** Its limits may change in review.",
        approved=paper.approved.upper(),
    )
    if verdict is Outcome.FAIL:
        failing = "**The vessel fails a rule.** These limits hold only if a reviewer accepts an equivalent to it."
        return join([standing, compose(failing)])
    return standing if verdict is Outcome.PASS else join([standing, "Some matters await the reviewer's decision."])


def _approved(approval: Approval) -> Text:
    paper = approval.paper
    sentences = [
        compose("**SPECIMEN.** {why}", why=paper.specimen.replace(f"this {paper.noun}", "this booklet"))
        if approval.specimen
        else "",
        compose(
            "**{approved} with {title} {serial}.** It is valid only while that {noun} is in force.",
            approved=paper.approved,
            title=paper.title.lower(),
            serial=str(approval),
            noun=paper.noun,
        ),
        compose("Its last day is **{day}**.", day=long_date(approval.expires_on)) if approval.expires_on else "",
        "" if approval.specimen else "Keep it aboard.",
    ]
    return join(sentences)


def _signature(approval: Approval) -> Iterator[Part]:
    issuer, code = approval.issuer, io.BytesIO()
    segno.make(approval.public_address, error="m").save(code, kind="svg", scale=3, border=0)
    if approval.paper.is_letter:
        signed = ", ".join(dict.fromkeys(filter(None, [issuer["signatory"], issuer["title"], issuer["authority"]])))
        day = long_date(timezone.localdate(approval.created_at))
        who = compose("Approved {day}.\n**{signed}**", day=day, signed=signed)
    else:
        who = compose("No authority issues or endorses this booklet. It counts once the instructions are signed.")
    check = f"The PDF is signed digitally. To see if it is in force, scan the code or open {approval.public_address}"
    qr_code = Figure(code.getvalue(), f"QR code for {approval.public_address}")
    yield Beside([[Paragraph(who), Paragraph(check, quiet=True)], [qr_code]])
