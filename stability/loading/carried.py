"""Enters the persons and the solid weights of a condition in its table of weights."""

from collections.abc import Iterator, Sequence

from stability.core.units import AREA, LENGTH, SMALL_WEIGHT, SMALL_WEIGHTS_PER_TON, Units
from stability.loading.crowd import SQUARE_FEET, crowd_offsets
from stability.loading.floated import Unknown
from stability.loading.persons import NO_WEIGHT_IN_FORCE, count_of_persons, person_weight
from stability.loading.weight_table import TYPED_TOLERANCE, WeightTable
from stability.vessel.conditions import Condition, Stage
from stability.vessel.model import Vessel
from stability.vessel.particulars import DeckType
from stability.vessel.weights import KINDS, Kind, Weight

# Persons' minimum VCG: on the lowest deck as a share of the depth, and on any other in m above the depth.
LOWEST_PERSON, SEATED = 0.5, 0.7
HEADROOM = 1.8  # m, from one deck to the next
STANDING = 1.2  # m, the most from a deck to the center of those on it
MIN_CROWDED = 0.5, 0.75  # the lowest deck's space, as shares of the length and the beam
LOOSE_WEIGHTS = 0.01  # of KG: the most that it may owe to what need not be aboard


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
        if aboard and deck.vcg:
            table.concerns += _height_concerns(vessel, index, deck.vcg)


def _height_concerns(vessel: Vessel, index: int, height: float) -> Iterator[str]:
    """Questions a VCG for a deck's persons that is too low, or that the wind profile does not reach."""
    seated, headroom, standing = (LENGTH.convert(m, Units.METRIC, vessel.units) for m in (SEATED, HEADROOM, STANDING))
    decks, depth = vessel.details.decks, vessel.vessel.depth or 0.0
    if index:
        low = height < max(depth + seated, (decks[index - 1].vcg or 0.0) + headroom)
    else:
        # The deck's own height is easily typed for theirs.
        in_the_deck = vessel.deck_type is DeckType.FLUSH and depth - seated / 2 < height < depth + seated
        low = in_the_deck or height < LOWEST_PERSON * depth
    if low:
        shown = LENGTH.show(height, vessel.units)
        yield (
            f"The VCG of the persons on {decks[index].name} is only {shown} above the baseline, which is too low for "
            "that deck."
        )
    if index and vessel.profile and max(z for outline in vessel.profile for _, z in outline) < height - standing:
        yield f"The wind profile does not reach up to {decks[index].name}."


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
    if deck.deck_area and length * deck.width < deck.deck_area * (1 - TYPED_TOLERANCE):
        table.concerns.append(
            f"The length and width of the passenger space on {deck.name} give "
            f"{AREA.show(length * deck.width, units)}, smaller than its clear area of "
            f"{AREA.show(deck.deck_area, units)}."
        )
    particulars, (along, across) = table.vessel.vessel, MIN_CROWDED
    if not index and (length < along * (particulars.lbp or 0.0) or deck.width < across * (particulars.beam or 0.0)):
        table.concerns.append(
            f"The passenger space on {deck.name} is {LENGTH.show(length, units)} by {LENGTH.show(deck.width, units)}, "
            "which leaves out much of the vessel's length or beam."
        )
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
    items = (*vessel.weights, *given.weights)
    table.concerns += _low_weights(vessel, items, given.stage)
    table.concerns += _against_the_letter(vessel, items, given)


def _against_the_letter(vessel: Vessel, items: Sequence[Weight], given: Condition) -> Iterator[str]:
    """Compares the gear and fixed ballast that a condition carries with what the letter is to state."""
    per_ton = SMALL_WEIGHTS_PER_TON[vessel.units]
    gear = per_ton * sum(item.weight for item in items if item.kind is Kind.GEAR)
    allowed, asked = vessel.details.portable_equipment or 0.0, vessel.vessel.persons_requested or 0
    if gear < allowed * (1 - TYPED_TOLERANCE) and (given.persons_aboard or 0) >= asked:
        shown = [SMALL_WEIGHT.show(weight, vessel.units) for weight in (gear, allowed)]
        yield f"This condition carries {shown[0]} of gear, but the letter would allow {shown[1]}."
    ballast = per_ton * sum(item.weight for item in items if item.kind is Kind.FIXED_BALLAST)
    stated = 0.0 if (vessel.details.fixed_ballast or "").lower().rstrip(".") == "none" else vessel.outfit.solid_ballast
    if stated is not None and ballast > stated * (1 + TYPED_TOLERANCE):
        shown = [SMALL_WEIGHT.show(weight, vessel.units) for weight in (ballast, stated)]
        yield f"This condition carries {shown[0]} of fixed ballast, but the letter would require only {shown[1]}."


def _low_weights(vessel: Vessel, items: Sequence[Weight], stage: Stage | None) -> Iterator[str]:
    """Questions weights below the baseline, and loose weights that the condition relies on to lower G."""
    for item in items:
        if item.weight and item.kind is not Kind.FIXED_BALLAST and item.vcg is not None and item.vcg <= 0:
            yield f"The VCG of “{item.name}” is not above the baseline."
    weight, kg = vessel.lightship.weight, vessel.lightship.kg
    loose = {Kind.GEAR, Kind.STORES} if stage is Stage.ARRIVAL else {Kind.GEAR}
    if weight and kg:
        gain = sum(item.weight * max(kg - (item.vcg or 0.0), 0.0) for item in items if item.kind in loose)
        if gain > LOOSE_WEIGHTS * weight * kg:
            yield (
                f"Gear or stores lower KG by about {gain / (weight * kg):.1%}, but the letter does not require them "
                "to be aboard."
            )
