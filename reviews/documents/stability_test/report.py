"""The report of an inclining test or a deadweight survey: its readings, and the lightship that they give."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from reviews.desk.items import decisions_of
from reviews.documents.parts import Beside, Cell, Column, Facts, Paragraph, Part, Section, Status, Table
from reviews.documents.sections import lightship
from reviews.documents.sections.cells import fixed, significant, stated, table, weight_places, words
from reviews.documents.stability_test.common import NOT_GIVEN, findings_section, print_test_document, signatures
from reviews.models import Acceptance, CheckRun, Filing
from reviews.templatetags.loading import fine
from stability.core.units import FINE_LENGTH, LENGTH, MOMENT, WEIGHT, Units
from stability.results.findings import Step
from stability.results.loading import InclineSummary, LightshipSummary
from stability.results.report import Report
from stability.vessel.inclining import Inclining
from stability.vessel.model import Vessel


def report_of_test_pdf(run: CheckRun, filing: Filing | None, acceptance: Acceptance | None) -> bytes:
    vessel = Vessel.model_validate(run.revision.document)
    title = "Deadweight survey report" if vessel.is_surveyed else "Inclining test report"
    sections = report_sections(vessel, run.abridged, decisions_of(run))
    return print_test_document(title, vessel, sections, run, filing, acceptance)


def report_sections(vessel: Vessel, report: Report, decisions: Sequence[Mapping[str, Any]] = ()) -> list[Section]:
    test, summary, units = vessel.inclining or Inclining(), lightship.lightship_of(report), vessel.units
    result = Beside([[Facts(lightship.source_facts(vessel), "Source")], [lightship.result_facts(vessel, summary)]])
    sections = [
        Section("Result", [result, *lightship.missing_parts(summary), *_uncertainty(summary)]),
        findings_section(report, decisions),
        Section("The day", [_the_day(vessel, test)], together=True),
    ]
    if summary.waterline:
        sections.append(Section("Waterline", list(_waterline(vessel, summary)), together=True))
    if summary.inclining:
        sections.append(Section("Moves and deflections", list(_moves(test, summary.inclining, units)), together=True))
    sections.append(Section("From the test to the lightship", list(_reduction(vessel, test, summary)), together=True))
    attest = Paragraph("This report holds the readings as they were taken.")
    return [*sections, Section("Signatures", [attest, signatures()], together=True)]


def _uncertainty(summary: LightshipSummary) -> Iterator[Part]:
    if summary.total:
        survey = " A deadweight survey does not measure KG." if summary.survey else ""
        yield Paragraph(f"Each uncertainty is at 95%.{survey}", quiet=True)


def _the_day(vessel: Vessel, test: Inclining) -> Facts:
    entries = {
        "Place": test.place,
        "Conducted by": test.in_charge,
        "Weather": test.weather,
        "Moorings": test.moorings,
        "Tanks and bilges": test.soundings,
        "Free-surface moment": stated(test.free_surface_moment, MOMENT, vessel.units)
        if test.free_surface_moment
        else "None",
    }
    if not vessel.is_surveyed:
        entries["Test weights"] = test.certificates
    return Facts([(label, text or NOT_GIVEN) for label, text in entries.items()])


def _waterline(vessel: Vessel, summary: LightshipSummary) -> Iterator[Part]:
    waterline = summary.waterline
    assert waterline is not None
    yield Beside([[lightship.waterline_facts(vessel, waterline)], list(lightship.afloat_parts(vessel, summary))])
    if waterline.readings:
        yield lightship.freeboards_table(vessel, waterline)
        yield Paragraph(
            "A height is that of the point read from, above the baseline, with any allowance. The waterline is the "
            "plane that fits all the readings by least squares. A residual is a reading's draft less that plane's.",
            quiet=True,
        )
        yield lightship.waterline_figure(waterline, vessel.units)


def _moves(test: Inclining, line: InclineSummary, units: Units) -> Iterator[Part]:
    unit, small, pendulums = LENGTH.unit(units), FINE_LENGTH.unit(units), test.pendulums or ()
    yield Paragraph(f"The pendulums' lengths are {', '.join(stated(each, LENGTH, units) for each in pendulums)}.")
    columns = [Column("Move"), Column("Weight", WEIGHT.unit(units)), Column("Distance", unit)]
    columns.append(Column("Total moment", MOMENT.unit(units)))
    for number in range(1, len(pendulums) + 1):
        columns += [Column(f"Pend. {number}", small), Column("Off", small)]
    places = weight_places(max(abs(each.moment) for each in line.readings))
    rows: list[list[Cell]] = []
    for number, move in enumerate([None, *test.moves]):
        readings = [each for each in line.readings if each.move == number]
        row: list[Cell] = (
            [str(number), significant(move.weight), fixed(move.distance, 3)] if move else ["Start", "", ""]
        )
        row.append(fixed(readings[0].moment, places))
        for each, deflection in zip(readings, move.deflections if move else [0.0] * len(readings), strict=True):
            off = fine(each.residual, units)
            row += [fine(deflection, units), Status(f"{off} !", "doubtful") if each.bad else off]
        rows.append(row)
    yield Table(columns, rows)
    note = "Each pendulum's deflection is followed by how far it is off the fitted line. Starboard is positive."
    if any(each.bad for each in line.readings):
        note += " An outlier is marked “!”."
    yield Paragraph(note, quiet=True)
    yield lightship.inclining_figure(line, units)


def _reduction(vessel: Vessel, test: Inclining, summary: LightshipSummary) -> Iterator[Part]:
    if test.items:
        yield lightship.changes_table(vessel, test.items, lightship.ITEMS)
    else:
        yield Paragraph("No item is added, removed or moved.")
    if (reduced := summary.survey or summary.inclining) and reduced.working:
        yield _working(reduced.working)
    if summary.afloat and summary.measured:
        yield lightship.lines_table(
            vessel.units, [summary.afloat, summary.measured], None, "Before and after the items"
        )
    yield from lightship.change_parts(vessel, summary)


def _working(steps: Sequence[Step]) -> Table:
    rows = [
        [
            step.symbol,
            step.meaning,
            " = ".join(filter(None, [step.formula, step.numbers])),
            significant(step.value, step.unit, 5),
        ]
        for step in steps
    ]
    return table([words("Symbol"), words("Meaning"), words("Formula"), Column("Value")], rows, caption="Working")
