"""The persons and the solid weights of a condition, entered in its table of weights."""

from stability.loading.afloat import Unknown
from stability.loading.crowd import SQUARE_FEET, crowd_offsets
from stability.loading.persons import NO_WEIGHT_IN_FORCE, person_weight
from stability.loading.tally import AGREES, Tally
from stability.units import AREA, LENGTH, SMALL_WEIGHT, SMALL_WEIGHTS_PER_TON, Units
from stability.vessel.conditions import Condition
from stability.vessel.weights import KINDS, Kind

# Persons' least height: on the lowest deck as a share of the depth, and on any other in m above the depth.
LOWEST_PERSON, SEATED = 0.5, 0.7


def enter_persons(tally: Tally, given: Condition, path: str) -> None:
    vessel, each = tally.vessel, person_weight(tally.vessel)
    if each is None or given.persons is None or not vessel.details.decks:
        unknown = Unknown(f"{path}.persons" if vessel.details.decks else "details.decks")
        tally.lack(NO_WEIGHT_IN_FORCE if each is None else unknown)
        return
    tons, note = each / SMALL_WEIGHTS_PER_TON[vessel.units], f"At {SMALL_WEIGHT.show(each, vessel.units)} each"
    seated, depth = LENGTH.convert(SEATED, Units.METRIC, vessel.units), vessel.vessel.depth
    for index, deck in enumerate(vessel.details.decks):
        aboard, here = given.persons.get(deck.name, 0), f"details.decks.{index}"
        crowd = max(aboard - deck.crew, 0) if given.crowding else 0
        if rest := aboard - crowd:
            name = f"{rest} person{'s' * (rest != 1)} on {deck.name}"
            tally.add(name, rest * tons, (deck.lcg, 0.0, deck.vcg), here, note=note)
        if crowd and (place := _crowd(tally, given, path, index, crowd)):
            tally.add(f"{crowd} crowded on {deck.name}", crowd * tons, (*place, deck.vcg), here, note=note)
        if aboard and depth and deck.vcg and deck.vcg < (depth + seated if index else LOWEST_PERSON * depth):
            height = LENGTH.show(deck.vcg, vessel.units)
            tally.doubts.append(f"The persons on {deck.name} are put only {height} above the baseline.")


def _crowd(tally: Tally, given: Condition, path: str, index: int, crowd: int) -> tuple[float, float] | None:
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
    forward, to_port = crowd_offsets(area / (length * deck.width), given.crowd_at)
    return sum(deck.ends) / 2 + forward * length, to_port * deck.width


def enter_weights(tally: Tally, given: Condition, path: str) -> None:
    vessel = tally.vessel
    for place, items in (("weights", vessel.weights), (f"{path}.weights", given.weights)):
        for index, item in enumerate(items):
            tally.add(item.name, item.weight, (item.lcg, item.tcg, item.vcg), f"{place}.{index}", note=KINDS[item.kind])
    gear = sum(item.weight for item in (*vessel.weights, *given.weights) if item.kind is Kind.GEAR)
    gear *= SMALL_WEIGHTS_PER_TON[vessel.units]
    allowed, asked = vessel.details.portable_equipment or 0.0, vessel.vessel.persons_asked or 0
    if gear < allowed * (1 - AGREES) and (given.persons_aboard or 0) >= asked:
        shown = [SMALL_WEIGHT.show(weight, vessel.units) for weight in (gear, allowed)]
        tally.doubts.append(f"It carries {shown[0]} of gear, and the letter is to allow {shown[1]}.")
