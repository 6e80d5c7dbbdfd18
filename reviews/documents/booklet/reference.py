"""The chapters that describe the vessel, and say what the booklet rests on."""

from collections.abc import Iterator
from dataclasses import replace

from reviews.documents.booklet.edition import Edition
from reviews.documents.booklet.guidance import UNVERIFIED
from reviews.documents.booklet.tables import angle_parts
from reviews.documents.parts import Column, Facts, Figure, Notice, Paragraph, Part, Points, Section, Table, Words
from reviews.documents.sections import lightship, model
from reviews.documents.sections.cells import fixed, length_places, words
from reviews.documents.sections.conditions import condition_sections, conditions_table
from reviews.documents.sections.particulars import datum_parts
from reviews.letters import basis
from reviews.letters.allowance import listed, quoted, says_something
from reviews.storage.drawings import drawings_of
from stability.booklet import sheet_notes, work_sheet
from stability.core.units import LENGTH, SMALL_WEIGHT, WEIGHT
from stability.results.text import compose

LOG_ROWS = 10


def vessel_parts(edition: Edition) -> list[Part]:
    vessel, report = edition.vessel, edition.report
    return [
        Section("Datums and units", datum_parts(vessel)),
        Section("Draft marks", list(_marks(edition))),
        # The body plan, which comes second, is of no use to a master.
        *_sections({"Arrangement": model.drawing_parts(vessel, report)[:1]}),
    ]


def _marks(edition: Edition) -> Iterator[Part]:
    vessel, booklet = edition.vessel, edition.figures
    unit, places, zero = LENGTH.unit(vessel.units), length_places(vessel.units), booklet.marks_zero
    start = "at the baseline"
    if zero:
        more = "more" if zero > 0 else "less"
        start = f"{fixed(abs(zero), places, unit)} {'below' if zero > 0 else 'above'} the baseline, so they read that "
        start += f"much {more} than the drafts in the tables"
    where = listed(fixed(mark.x, places, unit) for mark in booklet.marks)
    yield Paragraph(
        f"The marks are {where} forward of the aft perpendicular, at {quoted(edition.limits.marks)}. They read in "
        f"{(vessel.details.marks.units or '').replace('-', ' and ')}, and start {start}."
    )


def condition_parts(edition: Edition) -> list[Part]:
    vessel, report = edition.vessel, edition.report
    pages = [
        replace(page, parts=[*_sample_warnings(edition, page.title), *page.parts])
        for page in condition_sections(vessel, report)
    ]
    opening = "These loads were checked in full. They are examples, and permit nothing beyond the operating limits."
    return [Paragraph(opening), conditions_table(vessel, report), *pages]


def _sample_warnings(edition: Edition, name: str) -> Iterator[Part]:
    """Says so if the limits in force forbid a sample condition, or if they may and the sheet cannot tell."""
    booklet, own = edition.figures, edition.report.limits_to_approve
    load = next((each.load for each in booklet.conditions if each.name == name), None)
    checks = work_sheet(booklet, edition.limits, load).checks if load and booklet.curves else ()
    if not all(check.kept for check in checks):
        yield Notice("The loading sheet does not allow this load. It is shown only because it was checked.")
    elif not checks and edition.limits != own:
        yield Notice("The reviewer tightened the operating limits, so this load may be outside them.")


def arrangement_parts(edition: Edition) -> list[Part]:
    vessel, report = edition.vessel, edition.report
    return _sections(
        {
            "Openings": model.opening_parts(vessel, report),
            "Angles of immersion by draft": angle_parts(edition),
            "Compartments": model.compartment_parts(vessel, report),
        }
    )


def lightship_parts(edition: Edition) -> list[Part]:
    vessel, ballast = edition.vessel, edition.limits.solid_ballast
    described = vessel.details.fixed_ballast or ""
    fixed_ballast = {
        "Solid ballast in the lightship": fixed(ballast, 0, SMALL_WEIGHT.unit(vessel.units)) if ballast else "",
        "As the designer describes it": described if says_something(described) else "",
    }
    stated = [(label, text) for label, text in fixed_ballast.items() if text]
    length = LENGTH.unit(vessel.units)
    columns = [
        Column("Date", number=False, width=12),
        Column("Item, and whether it was added, removed or moved", number=False, width=48),
        Column("Weight", WEIGHT.unit(vessel.units), width=10),
        *(Column(center, length, width=10) for center in ("LCG", "TCG", "VCG")),
    ]
    log: list[Part] = [
        Paragraph("Enter every later change. Small ones add up, and can call for a new survey or inclining test."),
        Table(columns, [[""] * len(columns)] * LOG_ROWS, to_fill_in=True),
    ]
    return [
        *lightship.lightship_parts(vessel, edition.report),
        Facts(stated, "Fixed ballast") if stated else Paragraph("No fixed ballast was submitted."),
        Section("Log of weight changes", log, together=True),
    ]


def basis_parts(edition: Edition) -> list[Part]:
    report = edition.report
    applied = [[rule.id, rule.title] for rule in report.applicability.rules if rule.binds]
    with_the_sheet = set(sheet_notes(edition.figures))
    notes = [note for note in edition.figures.notes if note not in with_the_sheet]
    record = (
        f"The calculation report of run {edition.run.pk} has the full working. It was made by Metacenter "
        f"{report.engine}, from inputs with the SHA-256 {edition.run.revision.sha256}."
    )
    by_title: dict[str, list[Part]] = {
        "Rules that apply": [Table([words("Rule"), words("Subject")], applied)],
        "How the limits were found": [Points(notes)] if notes else [],
    }
    return [*map(Paragraph, _review(edition)), *_sections(by_title), Paragraph(record, quiet=True)]


def _review(edition: Edition) -> Iterator[Words]:
    """What was shown and what was taken on trust: in the letter's words, once there is a letter."""
    if approval := edition.approval:
        yield from basis.basis(approval, edition.allowance)
        yield from basis.review_scope(approval, edition.allowance)
        return
    if left_out := ". ".join(edition.report.not_assessed):
        yield compose("**Not assessed:** {items}.", items=left_out)
    if assumed := "; ".join(each.title for each in edition.report.assumptions or () if each.decisive):
        yield compose("**Taken as submitted, and decisive:** {items}.", items=assumed)


def own_drawing_parts(edition: Edition) -> list[Part]:
    drawings = [
        Figure(content, caption, caption, media_type)
        for caption, media_type, content in drawings_of(edition.run.revision)
    ]
    return [Paragraph(UNVERIFIED, quiet=True), *drawings] if drawings else []


def _sections(by_title: dict[str, list[Part]]) -> list[Part]:
    return [Section(title, parts) for title, parts in by_title.items() if parts]
