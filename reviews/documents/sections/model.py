"""The vessel as it was checked: its drawings, and tables of its openings, tanks, compartments and windage.

Each function gives no parts if the vessel has nothing of its kind.
"""

from collections import Counter

from reviews.documents.parts import Column, Figure, Paragraph, Part, Section
from reviews.documents.sections.cells import (
    NOTHING,
    fixed,
    frames,
    length_places,
    significant,
    span,
    table,
    weight_places,
    words,
)
from stability.core.units import AREA, LENGTH, MOMENT, VOLUME, WEIGHT
from stability.plots.arrangement import Arrangement
from stability.results.damage import SpaceSummary
from stability.results.report import ConditionSummary, ReportSummary
from stability.vessel.arrangement import Closure, Opening
from stability.vessel.model import Vessel
from stability.vessel.tanks import CONTENTS


def model_sections(vessel: Vessel, report: ReportSummary) -> list[Section]:
    builders = {
        "Drawings": drawing_parts,
        "Openings and downflooding": opening_parts,
        "Tanks": tank_parts,
        "Compartments": compartment_parts,
        "Windage": windage_parts,
    }
    return [Section(title, parts) for title, build in builders.items() if (parts := build(vessel, report))]


def drawing_parts(vessel: Vessel, report: ReportSummary) -> list[Part]:
    arrangement, parts = Arrangement(vessel, report), list[Part]()
    if profile := arrangement.profile_and_plan():
        caption = "Profile and plan, with port at the top." if report.hull else "Profile, from the stated dimensions."
        numbered = " The numbers are those in the table of openings." if vessel.openings else ""
        parts.append(Figure(profile, "The vessel's profile and arrangement", caption + numbered))
    if body_plan := arrangement.body_plan():
        caption = f"Body plan, in {LENGTH.unit(vessel.units)}: the after body at the left, the fore body at the right."
        parts.append(Figure(body_plan, "The hull's sections", caption))
    return parts


def opening_parts(vessel: Vessel, report: ReportSummary) -> list[Part]:
    """Each opening, and then the angles at which each condition floods and immerses its deck edge."""
    unit, places, parts = LENGTH.unit(vessel.units), length_places(vessel.units), list[Part]()
    if vessel.openings:
        columns = [Column("No."), words("Opening"), Column("Frame"), *(Column(axis, unit) for axis in "xyz")]
        rows = [
            [
                str(number),
                each.name,
                frames(vessel, each.x),
                *(fixed(at, places) for at in (each.x, each.y, each.z)),
                _closure(each),
            ]
            for number, each in enumerate(vessel.openings, start=1)
        ]
        parts.append(table([*columns, words("Closure")], rows))
    rows = []
    for name, results in by_name(report).items():
        first = first_to_flood(results)
        edge = min((each.deck_edge_angle for each in results if each.deck_edge_angle is not None), default=None)
        submitted = "As submitted" if first.basis == "submitted" and report.hull else ""
        rows.append([name, fixed(edge, 1), downflooding(first), first.opening or submitted])
    if any(cell not in ("", NOTHING) for row in rows for cell in row[1:]):
        columns = [
            words("Condition"),
            Column("Deck edge", "deg"),
            Column("Downflooding", "deg"),
            words("First to flood"),
        ]
        parts.append(table(columns, rows, caption="Least angles of immersion"))
    return parts


def tank_parts(vessel: Vessel, report: ReportSummary) -> list[Part]:
    if not vessel.tanks:
        return []
    units, places, full = vessel.units, length_places(vessel.units), {each.name: each for each in report.tanks}
    length, tons = LENGTH.unit(units), weight_places(max((each.weight for each in report.tanks), default=0))
    ends = {each.name: (each.aft, each.forward) for each in vessel.compartments or ()}
    rows = []
    for tank in vessel.tanks:
        along, figures = tank.x or ends.get(tank.name), [NOTHING] * 6
        if each := full.get(tank.name):
            centers = [fixed(center, places) for center in (each.lcg, each.tcg, each.vcg)]
            figures = [fixed(each.volume, 1), fixed(each.weight, tons), *centers, fixed(each.free_surface_moment)]
        place = [frames(vessel, *along or ()), NOTHING if vessel.frames and full else span(along, places)]
        rows.append([tank.name, CONTENTS[tank.contents], fixed(tank.specific_gravity, 3), *place, *figures])
    columns = [
        *(words("Tank"), words("Contents"), Column("SG"), Column("Frames"), Column("x", length)),
        *(Column("Volume", VOLUME.unit(units)), Column("Weight", WEIGHT.unit(units))),
        *(Column(center, length) for center in ("LCG", "TCG", "VCG")),
        Column("FSM", MOMENT.unit(units)),
    ]
    note = "Weights and centers are for the full tank. FSM is the free-surface moment at the tank's worst level."
    return [table(columns, rows), *([Paragraph(note, quiet=True)] if full else [])]


def compartment_parts(vessel: Vessel, report: ReportSummary) -> list[Part]:
    """The spaces that the damage cases flood, with the main bulkheads."""
    damage, unit, places = report.damage, LENGTH.unit(vessel.units), length_places(vessel.units)
    parts = list[Part]()
    if bulkheads := sorted(vessel.bulkheads or ()):
        listed = (_bulkhead(vessel, x) for x in bulkheads)
        parts.append(Paragraph(f"The main watertight bulkheads are at x = {'; '.join(listed)} {unit}."))
    if damage is None:
        return parts
    given, rows = {each.name: each for each in vessel.compartments or ()}, []
    for space in damage.spaces:
        own, (x, y, z) = given.get(space.name), _extents(space)
        is_stated = own is not None and own.permeability is not None
        share = own.permeability if own and is_stated else space.permeability
        permeability = NOTHING if share is None else significant(100 * share) + ("*" if is_stated else "")
        extents = [span(x, places), span(y, places), span(z, places)]
        crossing = own.cross_floods_to or "" if own else ""
        use = "Not listed" if space.use == "unassigned" else space.use.capitalize()
        rows.append([space.name, use, frames(vessel, *x), *extents, fixed(space.volume, 0), permeability, crossing])
    columns = [
        *(words("Compartment"), words("Use"), Column("Frames"), *(Column(axis, unit) for axis in "xyz")),
        *(Column("Volume", VOLUME.unit(vessel.units)), Column("Permeability", "%"), words("Cross-floods to")),
    ]
    notes = {
        "Each space is the part of the hull within its extents.": True,
        "A permeability marked * is the designer's, and the others are the rule's.": any("*" in row[7] for row in rows),
        "This run was stored without the rule's permeabilities. Each damage case in the workbook gives them.": any(
            space.permeability is None for space in damage.spaces
        ),
        "For Type II subdivision, a tank that is full at full load floods at 60%.": damage.subdivision == "II"
        and any(each.normally_full for each in given.values()),
        "Floodable lengths have permeabilities of their own.": damage.subdivision == "I",
        "A cargo space's permeability varies with the draft, and the highest is shown.": damage.index is not None
        and any(space.use in {"cargo", "ro-ro"} for space in damage.spaces),
    }
    note = " ".join(sentence for sentence, holds in notes.items() if holds)
    return [*parts, table(columns, rows), Paragraph(note, quiet=True)]


def windage_parts(vessel: Vessel, report: ReportSummary) -> list[Part]:
    """The wind area and lever of each condition, on each basis that has them."""
    unit, places = LENGTH.unit(vessel.units), length_places(vessel.units)
    exposed = {(each.name, each.basis): each for each in report.conditions if each.wind_area is not None}
    if not exposed:
        return []
    bases = Counter(name for name, _ in exposed)
    rows = [
        [
            name,
            basis.capitalize() if bases[name] > 1 else "",
            fixed(each.draft, places),
            fixed(each.wind_area, 1),
            fixed(each.wind_lever, places),
        ]
        for (name, basis), each in exposed.items()
    ]
    columns = [words("Condition"), words("Basis"), Column("Draft", unit), Column("Area, A", AREA.unit(vessel.units))]
    note = "A is the side area above the waterline. H is the height of its center above that of the side under water."
    return [table([*columns, Column("Lever, H", unit)], rows), Paragraph(note, quiet=True)]


def by_name(report: ReportSummary) -> dict[str, list[ConditionSummary]]:
    """Each condition's results: one for each side that it was heeled to, on each basis."""
    results: dict[str, list[ConditionSummary]] = {}
    for each in report.conditions:
        results.setdefault(each.name, []).append(each)
    return results


def first_to_flood(results: list[ConditionSummary]) -> ConditionSummary:
    """The result with the least downflooding angle."""

    def order(result: ConditionSummary) -> tuple[float, bool]:
        angle = result.downflooding_angle
        return 360.0 if angle is None else 181.0 if isinstance(angle, str) else angle, not result.opening

    return min(results, key=order)


def downflooding(result: ConditionSummary, unit: str = "") -> str:
    angle = result.downflooding_angle
    return "None" if isinstance(angle, str) else fixed(angle, 1, unit)


def _closure(opening: Opening) -> str:
    if opening.closure is not Closure.WATERTIGHT:
        return opening.closure.capitalize()
    manner = (opening.closes_quickly and "closes quickly", opening.closes_itself and "closes by itself")
    return ", ".join(["Watertight", *(each for each in manner if each)])


def _bulkhead(vessel: Vessel, x: float) -> str:
    remarks = ["collision"] if x in (vessel.collision_bulkhead, vessel.aft_collision_bulkhead) else []
    if (frame := frames(vessel, x)) != NOTHING:
        remarks.append(f"frame {frame}")
    place = fixed(x, length_places(vessel.units))
    return f"{place} ({', '.join(remarks)})" if remarks else place


def _extents(space: SpaceSummary) -> list[tuple[float, float]]:
    """The spans in x, y and z that hold all its boxes."""
    axes = zip(*((box.x, box.y, box.z) for box in space.boxes), strict=True)
    return [(min(low for low, _ in spans), max(high for _, high in spans)) for spans in axes]
