"""Checks the centers typed for persons and cargo against the rest of the file.

One typed too high makes unloading seem to help, and one typed too near the middle hides the trim that it causes.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations

from stability.core.units import LENGTH, SMALL_WEIGHTS_PER_TON, Printed
from stability.loading.built import BuiltCondition
from stability.loading.persons import person_weight
from stability.vessel.conditions import Condition
from stability.vessel.model import Vessel

# Two conditions differ only in their load if their weights agree within the first share of that load's weight. The
# heights must then give the difference in moment within the second share of the load's whole moment.
SAME_WEIGHT, SAME_MOMENT = 0.02, 0.03
PRINTED_KG = 0.005  # it is often given to two decimals
# Along the length, the load may be misplaced by the first share of LBP. Nothing lies further than the second share
# from amidships.
SAME_PLACE, FURTHEST = 0.03, 0.6
PRINTED_LCG = Printed(0.05, 0.015)
LIGHTSHIP_SHARE = 0.99
STANDING_ROOM = Printed(4.0, 1.2)  # from the deck at side to the center of those on it, camber included
UNCONFIRMED = (
    "The deck VCGs cannot be verified. Give the lightship KG, or a condition that differs from another only in "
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
    trimming: float | None  # its moment about amidships, if each LCG is given


def person_tons(vessel: Vessel) -> float:
    """The weight per person, in long tons or tonnes."""
    return (person_weight(vessel) or 0.0) / SMALL_WEIGHTS_PER_TON[vessel.units]


def centers_mismatch(vessel: Vessel) -> str:
    """Says why the typed centers disagree with the conditions, or gives "".

    The vessel must be built, so that its lightship has any changes in it.
    """
    unloaded = list(_unloaded(vessel))
    return _heights_mismatch(vessel, unloaded) or _lcgs_mismatch(vessel, unloaded)


def _heights_mismatch(vessel: Vessel, unloaded: list[_Unloaded]) -> str:
    heights = [deck.vcg for deck in vessel.details.decks if deck.vcg is not None]
    if heights != sorted(heights):
        return "The deck VCGs do not rise from each deck to the next. List the lowest deck first."
    light = vessel.lightship
    for each in unloaded:
        if light.weight and light.kg and each.load and each.moment < LIGHTSHIP_SHARE * light.weight * light.kg:
            what = "load at the VCGs given" if each.condition.cargo else "persons at the deck VCGs"
            return f"With its {what}, “{each.condition.name}” has too low a KG for the lightship."
    for a, b in _pairs(unloaded):
        allowed = SAME_MOMENT * max(a.load_moment, b.load_moment) + PRINTED_KG * (a.weight + a.load + b.weight + b.load)
        if abs(a.moment - b.moment) > allowed:
            whose = "deck" if a.condition.cargo == b.condition.cargo else "cargo and deck"
            return f"The {whose} VCGs do not account for the KGs of “{a.condition.name}” and “{b.condition.name}”."
    return ""


def _lcgs_mismatch(vessel: Vessel, unloaded: list[_Unloaded]) -> str:
    light, lbp = vessel.lightship, vessel.vessel.lbp or 0.0

    def slack(each: _Unloaded) -> float:
        return SAME_PLACE * lbp * each.load + PRINTED_LCG[vessel.units] * (each.weight + each.load)

    for each in unloaded:
        if light.weight and light.lcg is not None and each.load and each.trimming is not None:
            # The rest of the deadweight could be anywhere aboard.
            rest = abs(each.weight - light.weight) * FURTHEST * lbp
            if abs(each.trimming - light.weight * (light.lcg - lbp / 2)) > rest + slack(each):
                return (
                    f"With its load at the LCGs given, the LCG of “{each.condition.name}” does not fit the lightship."
                )
    for a, b in _pairs(unloaded):
        if a.trimming is not None and b.trimming is not None and abs(a.trimming - b.trimming) > slack(a) + slack(b):
            return f"The load's LCGs do not account for those of “{a.condition.name}” and “{b.condition.name}”."
    return ""


def heights_confirmed(vessel: Vessel) -> bool:
    """Whether the file has anything to verify the deck VCGs against.

    In a built condition, one that is too high only counts against the vessel.
    """
    if all(isinstance(condition, BuiltCondition) for condition in vessel.conditions):
        return True
    unloaded = list(_unloaded(vessel))
    by_lightship = bool(unloaded and vessel.lightship.weight and vessel.lightship.kg)
    return by_lightship or any(a.condition.occupied != b.condition.occupied for a, b in _pairs(unloaded))


def lowest_deck_is_low(vessel: Vessel) -> bool:
    """Whether the lowest deck's VCG is near the main deck.

    Persons typed too high there would make emptying it seem harmless.
    """
    height, depth = vessel.details.decks[0].vcg, vessel.vessel.depth
    return height is not None and depth is not None and height <= depth + STANDING_ROOM[vessel.units]


def centers_in_words(vessel: Vessel) -> str:
    """Lists the typed centers, for the reviewer to check on the drawings."""
    places = [(f"persons on “{deck.name}”", deck.vcg, deck.lcg) for deck in vessel.details.decks]
    places.append(("cargo", vessel.details.cargo_vcg, vessel.details.cargo_lcg))
    given = [
        f"{what} {LENGTH.show(vcg, vessel.units)}" + ("" if lcg is None else f" (LCG {LENGTH.show(lcg, vessel.units)})")
        for what, vcg, lcg in places
        if vcg is not None
    ]
    return f"VCGs above the baseline are as submitted: {', '.join(given)}." if given else ""


def _unloaded(vessel: Vessel) -> Iterator[_Unloaded]:
    details, lbp, person = vessel.details, vessel.vessel.lbp, person_tons(vessel)
    for each in vessel.conditions:
        if isinstance(each, BuiltCondition) or not (each.displacement and each.kg):
            continue
        carried = [(each.occupied.get(deck.name, 0) * person, deck.vcg, deck.lcg) for deck in details.decks]
        carried.append((each.cargo or 0.0, details.cargo_vcg, details.cargo_lcg))
        items = [(weight, vcg, lcg) for weight, vcg, lcg in carried if weight and vcg]
        load, moment = sum(weight for weight, _, _ in items), sum(weight * vcg for weight, vcg, _ in items)
        trimming, placed = None, [(weight, lcg) for weight, _, lcg in items if lcg is not None]
        if lbp and each.lcg is not None and len(placed) == len(items):
            trimming = sum(weight * (lbp / 2 - lcg) for weight, lcg in (*placed, (-each.displacement, each.lcg)))
        yield _Unloaded(each, each.displacement - load, each.displacement * each.kg - moment, load, moment, trimming)


def _pairs(unloaded: list[_Unloaded]) -> Iterator[tuple[_Unloaded, _Unloaded]]:
    for a, b in combinations(unloaded, 2):
        first, second = a.condition, b.condition
        differ = (first.occupied, first.cargo or 0.0) != (second.occupied, second.cargo or 0.0)
        same_rest = abs(a.weight - b.weight) <= SAME_WEIGHT * max(a.load, b.load)
        if first.stage == second.stage and differ and same_rest and a.load_moment != b.load_moment:
            yield a, b
