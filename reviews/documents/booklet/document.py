"""The booklet's chapters in order: what the vessel is, what the master must do, the tables, and what they rest on."""

from reviews.documents.booklet import cover, guidance, reference, sheet, tables
from reviews.documents.booklet.edition import Edition
from reviews.documents.booklet.index import index_section
from reviews.documents.parts import Contents, Document, Section
from reviews.letters.booklet import reference_of, standing_of


def booklet_document(edition: Edition) -> Document:
    chapters = [
        Section(title, parts, new_page=new_page)
        for title, parts, new_page in (
            ("The vessel", reference.vessel_parts(edition), True),
            ("Operating limits", guidance.limit_parts(edition), True),
            ("Guidance to the master", guidance.guidance_parts(edition), False),
            ("Checking a load", sheet.sheet_parts(edition), False),
            ("Maximum KG", tables.limit_curve_parts(edition), True),
            ("Tanks", tables.tank_parts(edition), bool(edition.figures.tanks)),
            ("Hydrostatics", tables.hydrostatic_parts(edition), False),
            ("Sample conditions", reference.condition_parts(edition), False),
            ("Openings and compartments", reference.arrangement_parts(edition), True),
            ("Lightship", reference.lightship_parts(edition), False),
            ("Criteria and assumptions", reference.basis_parts(edition), False),
            ("The designer's drawings", reference.own_drawing_parts(edition), True),
        )
        if parts
    ]
    particulars = edition.vessel.vessel
    return Document(
        title="Trim and stability booklet",
        vessel=particulars.name,
        reference=reference_of(edition.run, edition.filing, edition.approval),
        standing=standing_of(edition.allowance.paper, edition.approval),
        cover=list(cover.cover_parts(edition)),
        sections=[Section("Contents", [Contents()]), *chapters, index_section(chapters)],
    )
