"""The procedure for a stability test: the nine items of 46 CFR 170.185(g), the method, and the field sheets."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from reviews.desk.items import decisions_of
from reviews.documents.parts import Beside, Cell, Column, Facts, Notice, Paragraph, Part, Points, Section, Table
from reviews.documents.sections.cells import (
    fixed,
    length_places,
    significant,
    stated,
    table,
    trim_between,
    weight_places,
    words,
)
from reviews.documents.sections.lightship import changes_table, lines_table
from reviews.documents.stability_test.common import NOT_GIVEN, findings_section, print_test_document
from reviews.documents.stability_test.field_sheets import field_sheets, move_words, weight_words
from reviews.models import Acceptance, CheckRun, Filing
from reviews.templatetags.figures import day
from stability.core.units import FINE_LENGTH, FINE_LENGTHS_PER_LENGTH, LENGTH, MOMENT, WEIGHT, Units
from stability.results.procedure import PlannedInclining, ProcedurePlan
from stability.results.report import Report
from stability.vessel.model import Vessel
from stability.vessel.procedure import Procedure, Purpose

NO_PLAN = "This cannot be worked out until the inputs that the findings name are given."
NOT_INCLINED = "None. A deadweight survey does not incline the vessel."

BEFORE = (
    "Finish the vessel as far as can be, and put ashore all tools, staging and stray gear.",
    "Empty and dry the bilges, and every tank that is not listed above. Open them for the witness.",
    "Moor where the keel stays well clear of the bottom, out of wind, current and wakes.",
    "Go through every space. List each item to add, remove or move, with its weight and center.",
    "Send ashore all who are not needed. Weigh those who stay, and mark where each stands for every reading.",
)
WEIGHTS_ABOARD = "Weigh the test weights on a certified scale, set them at their marks, and bring the list within 0.5°."
WATERLINE = (
    "With the lines slack and the gangway off, read the freeboard on both sides at each station.",
    "Take the specific gravity of the water near the bow, amidships and near the stern, from below the surface.",
)
INCLINING = (
    "Measure each pendulum from its pivot to its batten. Damp it in liquid, and mark its starting position.",
    "Make the moves in order, each straight across the deck. Measure each distance, and mark every pendulum.",
    "Plot each move before the next. If a point lies off the line, find the cause and repeat the move.",
    "Stop if the heel passes 4°, or if water nears the deck edge or an opening.",
    "After the last move, check that each pendulum is back at its starting mark.",
)
LAST = "Have the witness sign the field sheets before anything aboard is moved."


def procedure_pdf(run: CheckRun, filing: Filing | None, acceptance: Acceptance | None) -> bytes:
    vessel = Vessel.model_validate(run.revision.document)
    is_survey = vessel.test_procedure and vessel.test_procedure.kind is Purpose.SURVEY
    title = "Deadweight survey procedure" if is_survey else "Inclining test procedure"
    sections = procedure_sections(vessel, run.abridged, decisions_of(run))
    return print_test_document(title, vessel, sections, run, filing, acceptance)


def procedure_sections(vessel: Vessel, report: Report, decisions: Sequence[Mapping[str, Any]] = ()) -> list[Section]:
    procedure, plan, units = vessel.test_procedure or Procedure(), report.test_procedure, vessel.units
    test, is_survey = plan and plan.inclining, procedure.kind is Purpose.SURVEY
    not_planned = [Paragraph(NOT_INCLINED) if is_survey else Notice(NO_PLAN)]
    when = [("Date", day(procedure.date) if procedure.date else NOT_GIVEN), ("Place", procedure.place or NOT_GIVEN)]
    items: dict[str, list[Part]] = {
        "Vessel": [Paragraph(_identity(vessel))],
        "Date and place": [Facts(when)],
        "Test weights": list(_weights(test, units)) if test else [*not_planned],
        "Pendulums": list(_pendulums(test, units)) if test else [*not_planned],
        "Expected draft and trim": list(_condition(plan, units)) if plan else [Notice(NO_PLAN)],
        "Tanks": list(_tanks(vessel, procedure)),
        "Items to add, remove or move": [
            changes_table(vessel, procedure.items, "") if procedure.items else Paragraph("None is expected."),
            Paragraph("Any test weights and liquid listed above are taken off by calculation too.", quiet=True),
        ],
        "Schedule": [Points(procedure.schedule.splitlines()) if procedure.schedule else Paragraph(NOT_GIVEN)],
        "Person in charge": [Paragraph(procedure.in_charge or NOT_GIVEN)],
    }
    numbered = [
        Section(f"{number}. {title}", parts, together=True) for number, (title, parts) in enumerate(items.items(), 1)
    ]
    steps = (*BEFORE, *WATERLINE, LAST) if is_survey else (*BEFORE, WEIGHTS_ABOARD, *WATERLINE, *INCLINING, LAST)
    return [
        Section("The plan", numbered),
        Section("How the test is run", [Points(steps, numbered=True)], together=True),
        findings_section(report, decisions),
        *([Section("Field sheets", list(field_sheets(vessel, procedure, plan)), new_page=True)] if plan else []),
    ]


def _identity(vessel: Vessel) -> str:
    given = vessel.vessel
    number = f", official number {given.official_number}" if given.official_number else ""
    return f"{given.name}{number}. Its particulars are on the cover."


def _weights(test: PlannedInclining, units: Units) -> Iterator[Part]:
    def proposed(name: str) -> str:
        return " (proposed)" if name in test.proposed else ""

    half = test.count // 2
    rows = [
        ("Weights", f"{test.count} of {weight_words(test, units)} each{proposed('test_weight')}"),
        ("Starting places", f"The first {half} to port, and the others to starboard"),
        ("Shift across the deck", stated(test.shift, LENGTH, units) + proposed("shift")),
        ("Expected heel", f"{fixed(test.heel, 1, 'deg')} to each side"),
        ("First to reach the water", f"{test.first_wet[0].upper()}{test.first_wet[1:]}, at about {test.wet_heel:.0f}°"),
    ]
    yield Facts(rows)
    places = weight_places(max(move.moment for move in test.moves))
    columns = [
        Column("Move"),
        words("Weight and direction"),
        Column("Total moment", MOMENT.unit(units)),
        Column("Heel"),
    ]
    moves = [
        [str(number), move_words(move), fixed(move.moment, places), fixed(move.heel, 1, "deg")]
        for number, move in enumerate(test.moves, start=1)
    ]
    yield Table(columns, moves, caption="Order of the moves, with moment and heel positive to starboard")


def _pendulums(test: PlannedInclining, units: Units) -> Iterator[Part]:
    columns = [Column("Pendulum"), words("Place"), Column("Length", LENGTH.unit(units))]
    columns += [Column("Expected deflection", FINE_LENGTH.unit(units)), words("")]
    rows = [
        [
            str(number),
            each.place,
            fixed(each.length, 2),
            significant(each.deflection * FINE_LENGTHS_PER_LENGTH[units], digits=3),
            "Proposed" if each.is_proposed else "",
        ]
        for number, each in enumerate(test.pendulums, start=1)
    ]
    yield table(columns, rows)
    yield Paragraph("Hang each out of the wind, where it can swing freely. A longer one is better.", quiet=True)


def _condition(plan: ProcedurePlan, units: Units) -> Iterator[Part]:
    def length(value: float) -> str:
        return fixed(value, length_places(units), LENGTH.unit(units))

    afloat: list[tuple[str, Cell]] = [
        ("Draft aft", length(plan.draft_aft)),
        ("Draft forward", length(plan.draft_forward)),
        ("Trim", trim_between(plan.draft_aft, plan.draft_forward, units, length_places(units))),
    ]
    stability: list[tuple[str, Cell]] = [
        ("Specific gravity", significant(plan.specific_gravity)),
        ("KM", length(plan.km)),
        ("GM, with free surface", length(plan.gm)),
    ]
    yield lines_table(units, plan.lines, plan.total)
    yield Beside([[Facts(afloat)], [Facts(stability)]])


def _tanks(vessel: Vessel, procedure: Procedure) -> Iterator[Part]:
    units = vessel.units
    if procedure.tanks:
        columns = [words("Tank"), words("State"), Column("Liquid", WEIGHT.unit(units))]
        rows = [
            [
                each.name,
                "Slack" if each.free_surface_moment else "Pressed full",
                significant(each.weight),
                significant(each.free_surface_moment),
            ]
            for each in procedure.tanks
        ]
        yield Table([*columns, Column("Free-surface moment", MOMENT.unit(units))], rows)
    elif not procedure.tanks_dry:
        yield Paragraph(NOT_GIVEN)
        return
    wet = {each.name for each in procedure.tanks}
    dry = "; ".join(tank.name for tank in vessel.tanks if tank.name not in wet)
    yield Paragraph(f"Every {'other ' if wet else ''}tank will be empty and dry{f': {dry}' if dry else ''}.")
