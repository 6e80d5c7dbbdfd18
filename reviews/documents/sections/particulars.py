"""What the vessel is, and the datums from which everything on it is measured."""

from reviews.documents.parts import Beside, Facts, Paragraph, Part
from reviews.documents.sections.cells import NOTHING, significant, stated
from reviews.templatetags.figures import day
from stability.core.units import LENGTH, SMALL_WEIGHT, Units
from stability.results.report import ReportSummary
from stability.vessel.model import Vessel
from stability.vessel.particulars import DECK_TYPES, PROPULSIONS, ROUTES, SERVICES, WATERS


def particulars_parts(vessel: Vessel, report: ReportSummary | None = None) -> list[Part]:
    """Two columns of facts. What is not given is left out."""
    given, units = vessel.vessel, vessel.units
    identity = {
        "Official number": given.official_number,
        "Service": SERVICES[given.service],
        "Subchapter": report and report.applicability.subchapter,
        "Hull": ", ".join(filter(None, [given.hull_form, DECK_TYPES.get(vessel.deck_type or "")])).capitalize(),
        "Propulsion": PROPULSIONS[given.propulsion],
        "Builder": given.builder,
        "Keel laid": given.built and day(given.built),
        "Conversion begun": given.converted and day(given.converted),
        "Route": ROUTES.get(given.route or ""),
        "Waters": WATERS.get(given.waters or ""),
    }
    each_person = given.weight_per_person or (report.legal_weight_per_person if report else None)
    dimensions = {
        "Length": stated(given.length, LENGTH, units),
        "LBP": stated(given.lbp, LENGTH, units),
        "Beam": stated(given.beam, LENGTH, units),
        "Depth": stated(given.depth, LENGTH, units),
        "Gross tons": significant(given.gross_tons, digits=7),
        "Gross tonnage, ITC": significant(given.convention_tons, digits=7),
        "Offshore workers" if given.service == "osv" else "Passengers": significant(given.passengers, digits=7),
        "Crew": significant(given.crew, digits=7),
        "Weight per person": given.persons_requested and significant(each_person, SMALL_WEIGHT.unit(units)),
        "Water, sp. gravity": significant(vessel.specific_gravity),
    }
    columns = (
        [Facts([(label, str(text)) for label, text in facts.items() if text and text != NOTHING])]
        for facts in (identity, dimensions)
    )
    return [Beside(list(columns))]


def datum_parts(vessel: Vessel) -> list[Part]:
    """The units, origins and signs of every figure."""
    units = "feet and long tons (LT) of 2,240 lb" if vessel.units is Units.US else "meters and metric tons (t)"
    text = (
        f"Figures are in {units}. Distances along the hull (x, LCG) are forward of the aft perpendicular. Distances "
        "across it (y, TCG) are positive to port. Heights (z, VCG, KG) and drafts are above the baseline. Trim is the "
        "difference between the drafts at the perpendiculars."
    )
    if vessel.frames:
        places = (f"frame {each.number} is at x = {stated(each.x, LENGTH, vessel.units)}" for each in vessel.frames)
        text += f" Frames are evenly spaced between these: {'; '.join(places)}."
    return [Paragraph(text)]
