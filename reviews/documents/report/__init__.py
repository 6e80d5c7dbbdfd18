"""The calculation report: what a reviewer reads and signs, and the workbook of findings that comes with it."""

from collections.abc import Iterator

from django.utils.timezone import localdate

from reviews.desk.items import decisions_of
from reviews.documents.parts import Contents, Document, Figure, Notice, Paragraph, Part, Section
from reviews.documents.printing import document_pdf
from reviews.documents.report.damage import damage_sections
from reviews.documents.report.inputs import assumption_sections, discrepancy_sections, other_input_sections
from reviews.documents.report.limits import limit_sections
from reviews.documents.report.rules import rule_sections
from reviews.documents.report.tally import tally_rules
from reviews.documents.report.verdict import verdict_parts
from reviews.documents.sections.cells import labeled
from reviews.documents.sections.conditions import condition_sections, conditions_table
from reviews.documents.sections.lightship import lightship_parts
from reviews.documents.sections.model import model_sections
from reviews.documents.sections.particulars import datum_parts, particulars_parts
from reviews.models import Approval, CheckRun, Filing
from reviews.templatetags.figures import day
from stability.plots.arrangement import Arrangement
from stability.results.report import Report
from stability.vessel.model import Vessel


def report_pdf(run: CheckRun, filing: Filing | None, approval: Approval | None) -> bytes:
    return document_pdf(report_document(run, filing, approval))


def report_document(run: CheckRun, filing: Filing | None, approval: Approval | None) -> Document:
    vessel, report, tallies = Vessel.model_validate(run.revision.document), run.abridged, tally_rules(run)
    model = [
        *model_sections(vessel, report),
        *other_input_sections(run.revision.document),
        *discrepancy_sections(report),
        *assumption_sections(vessel, run),
    ]
    has_lightship = vessel.by_calculation or vessel.lightship.is_given
    sections = [
        Section("Verdict", verdict_parts(run, tallies, decisions_of(run), approval)),
        Section("Contents", [Contents()], new_page=True),
        Section("The model", [*datum_parts(vessel), Paragraph(" ".join(report.notes)), *model], new_page=True),
        Section("Lightship", lightship_parts(vessel, report) if has_lightship else []),
        Section("Loading conditions", list(_conditions(vessel, report))),
        *damage_sections(vessel, run),
        *limit_sections(run, approval, new_page=bool(report.conditions and not report.damage)),
        Section("The rules that apply", rule_sections(run, tallies)),
    ]
    specimen = "SPECIMEN. " if approval and approval.specimen else ""
    outboard = Arrangement(vessel, report).outboard()
    return Document(
        title="Stability calculations",
        vessel=report.vessel,
        reference=f"Run {run.pk}, {day(report.assessed_on)}",
        standing=f"{specimen}Calculation report: not {run.paper.name}",
        cover=[
            *([Figure(outboard, "The vessel's side view")] if outboard else []),
            Section("Particulars", particulars_parts(vessel, report)),
            Section("This report", [labeled(list(_record(run, filing, approval)))]),
            Notice(f"This report is not {run.paper.name}, and no vessel may be operated on it."),
        ],
        sections=[section for section in sections if section.parts],
    )


def _record(run: CheckRun, filing: Filing | None, approval: Approval | None) -> Iterator[tuple[str, str]]:
    report, filed = run.abridged, "a draft that has not been submitted for review"
    if filing:
        filed = f"revision {filing.number} on {day(localdate(filing.created_at))}"
    yield "Submitted by", f"{run.revision.submission.vessel.organization}, as {filed}"
    if approval:
        paper = f"{'SPECIMEN ' if approval.specimen else ''}{approval.paper.short} {approval}"
        approved_on = day(localdate(approval.created_at))
        yield approval.paper.approved, f"By {approval.issuer['reviewer']} on {approved_on}, for {paper}"
    yield "Rules", f"46 CFR, {report.edition} edition, as of {day(report.assessed_on)}"
    if report.hull:
        yield "Hull", f"{report.hull.file}, {report.hull.triangles:,} triangles"
    yield "Program", f"Metacenter {report.engine}"
    yield "SHA-256 of the inputs", run.revision.sha256
    yield "Workbook", "Every finding, with its working, is in the workbook that comes with this report."


def _conditions(vessel: Vessel, report: Report) -> Iterator[Part]:
    if report.conditions:
        yield conditions_table(vessel, report)
        basis = " Where a condition was recomputed, these are the figures from the hull." if report.hull else ""
        note = "Drafts are amidships. KG is solid, and GM is corrected for free surface."
        yield Paragraph(f"{note}{basis} Each condition has a page, and all the GZ curves are to one scale.", quiet=True)
        yield from condition_sections(vessel, report, every_weight=False)
