"""Enters the persons and the solid weights of a condition in its table of weights."""

from stability.core.units import AREA, SMALL_WEIGHT, SMALL_WEIGHTS_PER_TON, Units
from stability.loading.crowd import SQUARE_FEET, crowd_offsets
from stability.loading.floated import Unknown
from stability.loading.persons import NO_WEIGHT_IN_FORCE, count_of_persons, person_weight
from stability.loading.weight_table import WeightTable
from stability.vessel.conditions import Condition
from stability.vessel.weights import KINDS


def enter_persons(table: WeightTable, given: Condition, path: str) -> None:
    """Enters the persons on each deck. In a crowded condition, the passengers stand apart from the crew."""
    vessel, each = table.vessel, person_weight(table.vessel)
    if each is None or given.persons is None or not vessel.details.decks:
        unknown = Unknown(f"{path}.persons" if vessel.details.decks else "details.decks")
        table.add_unknowns(NO_WEIGHT_IN_FORCE if each is None else unknown)
        return
    tons, note = each / SMALL_WEIGHTS_PER_TON[vessel.units], f"At {SMALL_WEIGHT.show(each, vessel.units)} each"
    # A deck may have room for more crew than the vessel has, and only the required crew stay out of a crowd.
    crew_left = vessel.vessel.crew or 0
    for index, deck in enumerate(vessel.details.decks):
        aboard, here = given.persons.get(deck.name, 0), f"details.decks.{index}"
        crew_here = min(aboard, deck.crew, crew_left)
        crew_left -= crew_here
        crowd = aboard - crew_here if given.crowding else 0
        if rest := aboard - crowd:
            name = f"{count_of_persons(rest)} on {deck.name}"
            table.add(name, rest * tons, (deck.lcg, 0.0, deck.vcg), here, note=note)
        if crowd and (place := _crowd(table, given, path, index, crowd)):
            table.add(f"{crowd} crowded on {deck.name}", crowd * tons, (*place, deck.vcg), here, note=note)


def _crowd(table: WeightTable, given: Condition, path: str, index: int, crowd: int) -> tuple[float, float] | None:
    """The LCG and TCG of the crowd on one deck. Returns None, and records why, if it cannot be placed."""
    deck, here = table.vessel.details.decks[index], f"details.decks.{index}"
    if given.crowding is None or given.crowd_at is None or deck.ends is None or deck.width is None:
        wanted = {f"{path}.crowd_at": given.crowd_at, f"{here}.ends": deck.ends, f"{here}.width": deck.width}
        table.add_unknowns(*(Unknown(field) for field, value in wanted.items() if value is None))
        return None
    length, units = abs(deck.ends[1] - deck.ends[0]), table.vessel.units
    area = crowd * AREA.convert(SQUARE_FEET[given.crowding], Units.US, units)
    if area >= length * deck.width:
        table.add_unknowns(
            Unknown(
                f"{here}.width",
                f"The passenger space on {deck.name} is {AREA.show(length * deck.width, units)}, too small for {crowd} "
                f"passengers to move in: crowded, they cover {AREA.show(area, units)}.",
            )
        )
        return None
    tables = table.vessel.hydrostatics
    if "-" in given.crowd_at and not table.vessel.hull and tables and tables.lcb is None:
        table.add_unknowns(
            Unknown("hydrostatics", "A crowd at one end trims the vessel, so the hydrostatics need LCB.")
        )
    forward, to_port = crowd_offsets(area / (length * deck.width), given.crowd_at)
    return sum(deck.ends) / 2 + forward * length, to_port * deck.width


def enter_weights(table: WeightTable, given: Condition, path: str) -> None:
    """Enters the weights that every condition carries, and then this condition's own."""
    vessel = table.vessel
    for place, items in (("weights", vessel.weights), (f"{path}.weights", given.weights)):
        for index, item in enumerate(items):
            table.add(item.name, item.weight, (item.lcg, item.tcg, item.vcg), f"{place}.{index}", note=KINDS[item.kind])
