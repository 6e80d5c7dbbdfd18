"""Says how far the centers typed for persons and cargo can be relied on, when other loads are calculated."""

from itertools import combinations

from stability.audit.facts import CENTERS, Evidence, contradictions
from stability.core.units import LENGTH, SMALL_WEIGHTS_PER_TON, Threshold
from stability.loading.built import BuiltCondition
from stability.loading.persons import person_weight
from stability.loading.unloaded import differ_only_in_load, unloaded_conditions
from stability.vessel.model import Vessel

STANDING_ROOM = Threshold(4.0, 1.2)  # from the deck at side to the center of those on it, camber included
UNCONFIRMED = (
    "The deck VCGs cannot be verified. Give the lightship KG, or a condition that differs from another only in "
    "its persons."
)


def person_tons(vessel: Vessel) -> float:
    """The weight per person, in long tons or tonnes."""
    return (person_weight(vessel) or 0.0) / SMALL_WEIGHTS_PER_TON[vessel.units]


def centers_mismatch(vessel: Vessel) -> str:
    """Says why the typed centers disagree with the conditions, or gives "".

    The vessel must be built, so that its lightship has any changes in it.
    """
    for each in contradictions(Evidence(vessel), CENTERS):
        return f"In “{each.condition}”, {each.reason}" if each.condition else each.reason
    return ""


def heights_confirmed(vessel: Vessel) -> bool:
    """Whether the file has anything to verify the deck VCGs against.

    In a built condition, one that is too high only counts against the vessel.
    """
    if all(isinstance(condition, BuiltCondition) for condition in vessel.conditions):
        return True
    unloaded = list(unloaded_conditions(vessel).values())
    by_lightship = bool(unloaded and vessel.lightship.weight and vessel.lightship.kg)
    pairs = (pair for pair in combinations(unloaded, 2) if differ_only_in_load(*pair))
    return by_lightship or any(a.condition.occupied != b.condition.occupied for a, b in pairs)


def lowest_deck_is_low(vessel: Vessel) -> bool:
    """Whether the lowest deck's VCG is near the main deck.

    Persons typed too high there would make emptying it seem harmless.
    """
    height, depth = vessel.details.decks[0].vcg, vessel.vessel.depth
    return height is not None and depth is not None and not STANDING_ROOM.exceeded_by(height - depth, vessel.units)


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
