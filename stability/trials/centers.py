"""Whether the heights typed for persons and cargo can be believed. One typed too high makes unloading seem to help."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from stability.loading.persons import person_weight
from stability.loading.weighed import Weighed
from stability.units import LENGTH, SMALL_WEIGHTS_PER_TON, Printed
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel

# Two conditions differ only in their load if their weights agree within the first share of that load's weight. The
# heights must then give the difference in moment within the second share of the load's whole moment.
SAME_WEIGHT, SAME_MOMENT = 0.02, 0.03
PRINTED_KG = 0.005  # it is often given to two decimals
LIGHTSHIP_SHARE = 0.99
STANDING_ROOM = Printed(4.0, 1.2)  # from the deck at side to the center of those on it, camber included
UNCONFIRMED = (
    "Nothing bears out the decks' heights. Give the lightship's KG, or a condition that differs from another only in "
    "its persons."
)


@dataclass(frozen=True)
class _Unloaded:
    """A typed condition, less its persons and less any cargo whose height is given."""

    condition: Condition
    weight: float
    moment: float
    load: float
    load_moment: float


def person_tons(vessel: Vessel) -> float:
    return (person_weight(vessel) or 0.0) / SMALL_WEIGHTS_PER_TON[vessel.units]


def heights_in_doubt(vessel: Vessel) -> str:
    """For a vessel that is built, so that its lightship has any changes in it."""
    heights = [deck.vcg for deck in vessel.details.decks if deck.vcg is not None]
    if heights != sorted(heights):
        return "The decks' heights do not rise from each deck to the next, and the lowest must be listed first."
    light, unloaded = vessel.lightship, list(_unloaded(vessel))
    for each in unloaded:
        if light.weight and light.kg and each.load and each.moment < LIGHTSHIP_SHARE * light.weight * light.kg:
            what = "load at the heights given" if each.condition.cargo else "persons at the decks' heights"
            return f"With its {what}, “{each.condition.name}” has too low a KG for the lightship."
    for a, b in _pairs(unloaded):
        allowed = SAME_MOMENT * max(a.load_moment, b.load_moment) + PRINTED_KG * (a.weight + a.load + b.weight + b.load)
        if abs(a.moment - b.moment) > allowed:
            whose = "decks'" if a.condition.cargo == b.condition.cargo else "cargo's and the decks'"
            return f"The {whose} heights do not account for the KGs of “{a.condition.name}” and “{b.condition.name}”."
    return ""


def heights_confirmed(vessel: Vessel) -> bool:
    """Whether anything could have shown the decks' heights wrong. In a built condition, too high a one only harms."""
    if all(isinstance(condition, Weighed) for condition in vessel.conditions):
        return True
    unloaded = list(_unloaded(vessel))
    by_lightship = bool(unloaded and vessel.lightship.weight and vessel.lightship.kg)
    return by_lightship or any(_aboard(a.condition) != _aboard(b.condition) for a, b in _pairs(unloaded))


def lowest_deck_is_low(vessel: Vessel) -> bool:
    """Persons typed too high there would make emptying it seem harmless."""
    height, depth = vessel.details.decks[0].vcg, vessel.vessel.depth
    return height is not None and depth is not None and height <= depth + STANDING_ROOM[vessel.units]


def heights_in_words(vessel: Vessel) -> str:
    """For the reviewer to hold against the drawings."""
    places = [(f"persons on “{deck.name}”", deck.vcg) for deck in vessel.details.decks]
    places.append(("cargo", vessel.details.cargo_vcg))
    given = [f"{what} {LENGTH.show(height, vessel.units)}" for what, height in places if height is not None]
    return f"Heights above the baseline are as submitted: {', '.join(given)}." if given else ""


def _unloaded(vessel: Vessel) -> Iterator[_Unloaded]:
    heights, person = {deck.name: deck.vcg for deck in vessel.details.decks}, person_tons(vessel)
    for each in vessel.conditions:
        if isinstance(each, Weighed) or not (each.displacement and each.kg):
            continue
        items = [(count * person, heights.get(deck)) for deck, count in _aboard(each).items()]
        items.append((each.cargo or 0.0, vessel.details.cargo_vcg))
        load = sum(weight for weight, height in items if height)
        moment = sum(weight * height for weight, height in items if height)
        yield _Unloaded(each, each.displacement - load, each.displacement * each.kg - moment, load, moment)


def _pairs(unloaded: list[_Unloaded]) -> Iterator[tuple[_Unloaded, _Unloaded]]:
    for a, b in combinations(unloaded, 2):
        first, second = a.condition, b.condition
        differ = (_aboard(first), first.cargo or 0.0) != (_aboard(second), second.cargo or 0.0)
        same_rest = abs(a.weight - b.weight) <= SAME_WEIGHT * max(a.load, b.load)
        if first.stage == second.stage and differ and same_rest and a.load_moment != b.load_moment:
            yield a, b


def _aboard(condition: Condition) -> dict[str, int]:
    return {deck: count for deck, count in (condition.persons or {}).items() if count}
