"""The persons and the solid weights of a condition, entered in its table of weights."""

from collections.abc import Iterator, Sequence

from stability.core.units import AREA, LENGTH, SMALL_WEIGHT, SMALL_WEIGHTS_PER_TON, Units
from stability.loading.crowd import SQUARE_FEET, crowd_offsets
from stability.loading.floated import Unknown
from stability.loading.persons import NO_WEIGHT_IN_FORCE, person_weight
from stability.loading.weight_table import AGREES, WeightTable
from stability.vessel.conditions import Condition, Stage
from stability.vessel.model import Vessel
from stability.vessel.particulars import DeckType
from stability.vessel.weights import KINDS, Kind, Weight

# Persons' least height: on the lowest deck as a share of the depth, and on any other in m above the depth.
LOWEST_PERSON, SEATED = 0.5, 0.7
HEADROOM = 1.8  # m, from one deck to the next
STANDING = 1.2  # m, the most from a deck to the center of those on it
LEAST_CROWDED = 0.5, 0.75  # the lowest deck's space, as shares of the length and the beam
LOOSE_WEIGHTS = 0.01  # of KG: the most that it may owe to what need not be aboard


def enter_persons(tally: WeightTable, given: Condition, path: str) -> None:
    vessel, each = tally.vessel, person_weight(tally.vessel)
    if each is None or given.persons is None or not vessel.details.decks:
        unknown = Unknown(f"{path}.persons" if vessel.details.decks else "details.decks")
        tally.lack(NO_WEIGHT_IN_FORCE if each is None else unknown)
        return
    tons, note = each / SMALL_WEIGHTS_PER_TON[vessel.units], f"At {SMALL_WEIGHT.show(each, vessel.units)} each"
    # A deck may have room for more crew than the vessel has, and only the required crew stay out of a crowd.
    crew = vessel.vessel.crew or 0
    for index, deck in enumerate(vessel.details.decks):
        aboard, here = given.persons.get(deck.name, 0), f"details.decks.{index}"
        hands = min(aboard, deck.crew, crew)
        crowd, crew = aboard - hands if given.crowding else 0, crew - hands
        if rest := aboard - crowd:
            name = f"{rest} person{'s' * (rest != 1)} on {deck.name}"
            tally.add(name, rest * tons, (deck.lcg, 0.0, deck.vcg), here, note=note)
        if crowd and (place := _crowd(tally, given, path, index, crowd)):
            tally.add(f"{crowd} crowded on {deck.name}", crowd * tons, (*place, deck.vcg), here, note=note)
        if aboard and deck.vcg:
            tally.doubts += _height_doubts(vessel, index, deck.vcg)


def _height_doubts(vessel: Vessel, index: int, height: float) -> Iterator[str]:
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
        yield f"The persons on {decks[index].name} are put only {shown} above the baseline."
    if index and vessel.profile and max(z for outline in vessel.profile for _, z in outline) < height - standing:
        yield f"The wind profile does not reach up to {decks[index].name}."


def _crowd(tally: WeightTable, given: Condition, path: str, index: int, crowd: int) -> tuple[float, float] | None:
    """Its LCG and TCG."""
    deck, here = tally.vessel.details.decks[index], f"details.decks.{index}"
    if given.crowding is None or given.crowd_at is None or deck.ends is None or deck.width is None:
        wanted = {f"{path}.crowd_at": given.crowd_at, f"{here}.ends": deck.ends, f"{here}.width": deck.width}
        tally.lack(*(Unknown(field) for field, value in wanted.items() if value is None))
        return None
    length = abs(deck.ends[1] - deck.ends[0])
    area = crowd * AREA.convert(SQUARE_FEET[given.crowding], Units.US, tally.vessel.units)
    if area >= length * deck.width:
        tally.lack(
            Unknown(f"{here}.width", f"The passengers' space on {deck.name} is too small for {crowd} to move in.")
        )
        return None
    if deck.deck_area and length * deck.width < deck.deck_area * (1 - AGREES):
        tally.doubts.append(f"The passengers' space on {deck.name} is smaller than its clear area.")
    particulars, (along, across) = tally.vessel.vessel, LEAST_CROWDED
    if not index and (length < along * (particulars.lbp or 0.0) or deck.width < across * (particulars.beam or 0.0)):
        tally.doubts.append(f"The passengers' space on {deck.name} leaves out much of the vessel's length or beam.")
    tables = tally.vessel.hydrostatics
    if "-" in given.crowd_at and not tally.vessel.hull and tables and tables.lcb is None:
        tally.lack(Unknown("hydrostatics", "A crowd at one end trims the vessel, so the hydrostatics need LCB."))
    forward, to_port = crowd_offsets(area / (length * deck.width), given.crowd_at)
    return sum(deck.ends) / 2 + forward * length, to_port * deck.width


def enter_weights(tally: WeightTable, given: Condition, path: str) -> None:
    vessel = tally.vessel
    for place, items in (("weights", vessel.weights), (f"{path}.weights", given.weights)):
        for index, item in enumerate(items):
            tally.add(item.name, item.weight, (item.lcg, item.tcg, item.vcg), f"{place}.{index}", note=KINDS[item.kind])
    items, per_ton = (*vessel.weights, *given.weights), SMALL_WEIGHTS_PER_TON[vessel.units]
    tally.doubts += _low_weights(vessel, items, given.stage)
    gear = per_ton * sum(item.weight for item in items if item.kind is Kind.GEAR)
    allowed, asked = vessel.details.portable_equipment or 0.0, vessel.vessel.persons_asked or 0
    if gear < allowed * (1 - AGREES) and (given.persons_aboard or 0) >= asked:
        shown = [SMALL_WEIGHT.show(weight, vessel.units) for weight in (gear, allowed)]
        tally.doubts.append(f"It carries {shown[0]} of gear, and the letter is to allow {shown[1]}.")
    ballast = per_ton * sum(item.weight for item in items if item.kind is Kind.FIXED_BALLAST)
    stated = 0.0 if (vessel.details.fixed_ballast or "").lower().rstrip(".") == "none" else vessel.outfit.solid_ballast
    if stated is not None and ballast > stated * (1 + AGREES):
        shown = [SMALL_WEIGHT.show(weight, vessel.units) for weight in (ballast, stated)]
        tally.doubts.append(f"It carries {shown[0]} of fixed ballast, and the letter is to require {shown[1]}.")


def _low_weights(vessel: Vessel, items: Sequence[Weight], stage: Stage | None) -> Iterator[str]:
    for item in items:
        if item.weight and item.kind is not Kind.FIXED_BALLAST and item.vcg is not None and item.vcg <= 0:
            yield f"The center of “{item.name}” is not above the baseline."
    weight, kg = vessel.lightship.weight, vessel.lightship.kg
    loose = {Kind.GEAR, Kind.STORES} if stage is Stage.ARRIVAL else {Kind.GEAR}
    if weight and kg:
        gain = sum(item.weight * max(kg - (item.vcg or 0.0), 0.0) for item in items if item.kind in loose)
        if gain > LOOSE_WEIGHTS * weight * kg:
            yield f"Gear or stores lower KG by about {gain / (weight * kg):.1%}, and no letter keeps them aboard."
