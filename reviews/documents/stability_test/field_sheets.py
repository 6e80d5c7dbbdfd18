"""The sheets that are filled in by hand on the day of a stability test."""

from collections.abc import Iterator

from reviews.documents.parts import Column, Figure, Paragraph, Part, Section
from reviews.documents.sections.cells import fixed, frames, length_places, significant, words
from reviews.documents.stability_test.common import form, signatures
from stability.core.units import FINE_LENGTH, LENGTH, MOMENT, SMALL_WEIGHT, SMALL_WEIGHTS_PER_TON, WEIGHT, Units
from stability.plots.inclining import plot_field_grid
from stability.results.procedure import PlannedInclining, PlannedMove, ProcedurePlan
from stability.vessel.model import Vessel
from stability.vessel.procedure import Procedure

THE_DAY = ("Date and time", "Place", "Wind, current and waves", "Moorings", "Depth of water", "Persons aboard")


def weight_words(test: PlannedInclining, units: Units) -> str:
    """One test weight, as a scale shows it and in tons."""
    small = fixed(test.test_weight * SMALL_WEIGHTS_PER_TON[units], 0, SMALL_WEIGHT.unit(units))
    return f"{small} ({significant(test.test_weight, WEIGHT.unit(units))})"


def move_words(move: PlannedMove) -> str:
    return f"Weight {move.weight} to {'starboard' if move.distance > 0 else 'port'}"


def field_sheets(vessel: Vessel, procedure: Procedure, plan: ProcedurePlan) -> Iterator[Section]:
    yield Section("The day", [form([words("Entry"), words("As found")], [[each] for each in THE_DAY], widths=(25,))])
    yield Section("Freeboards", list(_freeboards(vessel, plan)), together=True)
    samples = [words("Sample"), Column("Depth", LENGTH.unit(vessel.units)), Column("Temperature")]
    places = [["Forward"], ["Amidships"], ["Aft"], ["Mean"]]
    yield Section("Density of the water", [form([*samples, Column("Specific gravity")], places)], together=True)
    yield Section("Tanks and bilges", [_tanks(vessel, procedure)], together=True)
    yield Section("Items to add, remove or move", list(_items(vessel, procedure)), together=True)
    if test := plan.inclining:
        yield Section("Test weights and pendulums", list(_gear(test, vessel.units)), together=True)
        yield Section("Moves and deflections", list(_moves(test, vessel.units)), together=True)
        note = "Plot each pendulum after each move. The dashed line is what the estimate predicts, and need not be met."
        grid = Figure(plot_field_grid(test, vessel.units), "A grid of tangent of heel against heeling moment", note)
        yield Section("Plot", [grid], new_page=True)
    attest = Paragraph("These sheets hold the readings as they were taken.")
    yield Section("Signatures", [attest, signatures()], together=True)


def _freeboards(vessel: Vessel, plan: ProcedurePlan) -> Iterator[Part]:
    unit, places = LENGTH.unit(vessel.units), length_places(vessel.units)
    columns = [Column("Station", unit), Column("Deck edge", unit), Column("Expected", unit)]
    columns += [words(heading) for heading in ("Measured from", "Allowance", "Port", "Starboard")]

    def station(x: float) -> str:
        return fixed(x, places) + (f" (frame {frames(vessel, x)})" if vessel.frames else "")

    rows = [
        [station(each.x), *("" if value is None else fixed(value, places) for value in (each.height, each.freeboard))]
        for each in plan.stations
    ]
    yield form(columns, rows, blank=3)
    yield Paragraph(
        "Stations are forward of the aft perpendicular, and the deck edge is above the baseline. Measure straight down "
        "to the water. If the tape is held above the deck edge, as on decking or a rail, enter that height as the "
        "allowance. Use the spare rows for draft marks.",
        quiet=True,
    )


def _tanks(vessel: Vessel, procedure: Procedure) -> Part:
    planned = dict.fromkeys((tank.name for tank in vessel.tanks), "Dry")
    planned |= {each.name: "Slack" if each.free_surface_moment else "Pressed full" for each in procedure.tanks}
    columns = [words(heading) for heading in ("Tank or space", "Planned", "Sounding", "Liquid", "Specific gravity")]
    return form(columns, [*planned.items(), ("Bilges", "Dry")], blank=4, widths=(32,))


def _items(vessel: Vessel, procedure: Procedure) -> Iterator[Part]:
    unit = LENGTH.unit(vessel.units)
    columns = [
        words("Item"),
        words("Change"),
        Column("Weight", SMALL_WEIGHT.unit(vessel.units)),
    ]
    columns += [Column(axis, unit) for axis in ("LCG", "TCG", "VCG")]
    yield form(columns, [[each.name, each.action.capitalize()] for each in procedure.items], blank=12, widths=(40,))
    yield Paragraph(
        "Remove the test party, its gear, any test weights and the liquid in the tanks. For a move, use a second row "
        "for the new center.",
        quiet=True,
    )


def _gear(test: PlannedInclining, units: Units) -> Iterator[Part]:
    unit = LENGTH.unit(units)
    columns = [Column("Weight"), words("Starts to"), words("Certificate"), Column("Weighs", SMALL_WEIGHT.unit(units))]
    rows = [[f"No. {n}", "Port" if n <= test.count // 2 else "Starboard"] for n in range(1, test.count + 1)]
    yield form([*columns, *(Column(axis, unit) for axis in ("LCG", "TCG", "VCG"))], rows)
    columns = [Column("Pendulum"), words("Place"), Column("Planned length", unit), Column("Measured length", unit)]
    yield form(columns, [[str(n), each.place, fixed(each.length)] for n, each in enumerate(test.pendulums, start=1)])


def _moves(test: PlannedInclining, units: Units) -> Iterator[Part]:
    numbers = range(1, len(test.pendulums) + 1)
    columns = [words("Move"), Column("Distance", LENGTH.unit(units)), Column("Total moment", MOMENT.unit(units))]
    columns += [Column(f"Deflection {number}", FINE_LENGTH.unit(units)) for number in numbers]
    rows = [[f"{number}. {move_words(move)}"] for number, move in enumerate(test.moves, start=1)]
    yield form([*columns, Column("Mean tangent")], rows, blank=3, widths=(22,))
    yield Paragraph(
        "Measure each deflection from its starting mark. Distances and deflections are positive to starboard. "
        "A tangent is the deflection over the pendulum's length, in the same unit. Use the spare rows for repeats.",
        quiet=True,
    )
