"""What the centers typed for persons and cargo say of a typed condition's KG and LCG.

One typed too high makes unloading seem to help, and one typed too near the middle hides the trim that it causes.
"""

import math

from stability.audit.facts.evidence import Place, Statement, Statements
from stability.core.units import CONVERSION_NOISE, LENGTH, Units
from stability.loading.unloaded import Unloaded, differ_only_in_load

SAME_MOMENT = 0.03  # of the load's whole moment
COARSEST_KG = 0.01  # it is often given to two decimals
# Along the length, the load may be misplaced by the first share of LBP. Nothing lies further than the second share
# from amidships.
SAME_PLACE, FURTHEST = 0.03, 0.6
PRINTED_LCG = 0.05  # ft, since it is often given to one decimal
LIGHTSHIP_SHARE = 0.99


def _fields(place: Place, axis: str, *conditions: Unloaded) -> tuple[str, ...]:
    """The fields that place the persons and cargo of these conditions."""
    decks = enumerate(place.vessel.details.decks)
    paths = [
        f"details.decks.{n}.{axis}" for n, deck in decks if any(deck.name in c.condition.occupied for c in conditions)
    ]
    return (*paths, *([f"details.cargo_{axis}"] if any(each.condition.cargo for each in conditions) else []))


def _twins(place: Place) -> list[tuple[int, Unloaded, Unloaded]]:
    """This condition, paired with each earlier one that differs from it only in its load."""
    unloaded = place.evidence.unloaded
    if (own := unloaded.get(place.index)) is None:
        return []
    return [(n, own, other) for n, other in unloaded.items() if n < place.index and differ_only_in_load(own, other)]


def kg_by_lightship(place: Place) -> Statements:
    """KG with the load at the VCGs given, and the rest of the deadweight on the baseline."""
    light, own = place.vessel.lightship, place.evidence.unloaded.get(place.index)
    if own and own.load and light.weight and light.kg:
        moment, fields = light.weight * light.kg, ("lightship.kg", *_fields(place, "vcg", own))
        error = (1 - LIGHTSHIP_SHARE) * moment / own.displacement
        yield Statement(
            (moment + own.load_moment) / own.displacement, "the lightship and the load's VCGs", fields, error
        )


def _kg_rounding(place: Place, each: Unloaded) -> float:
    """How far its KG may be out from being printed: to two decimals of a meter if it fits those, or else of a foot."""
    steps = LENGTH.convert(each.condition.kg or 0.0, place.vessel.units, Units.METRIC) / COARSEST_KG
    is_metric = steps > 0 and math.isclose(steps, round(steps), rel_tol=CONVERSION_NOISE)
    return LENGTH.convert(COARSEST_KG / 2, Units.METRIC if is_metric else Units.US, place.vessel.units)


def kg_by_twins(place: Place) -> Statements:
    for index, own, other in _twins(place):
        error = SAME_MOMENT * max(own.load_moment, other.load_moment)
        error += sum(_kg_rounding(place, each) * each.displacement for each in (own, other))
        words = f"the KG of “{other.condition.name}” and the load's VCGs"
        fields = (f"conditions.{index}.kg", *_fields(place, "vcg", own, other))
        yield Statement((other.moment + own.load_moment) / own.displacement, words, fields, error / own.displacement)


def _slack(place: Place, each: Unloaded) -> float:
    lbp = place.vessel.vessel.lbp or 0.0
    rounding = LENGTH.convert(PRINTED_LCG, Units.US, place.vessel.units)
    return SAME_PLACE * lbp * each.load + rounding * each.displacement


def lcg_by_lightship(place: Place) -> Statements:
    """LCG with the load at the LCGs given. The rest of the deadweight could be anywhere aboard."""
    light, lbp, own = place.vessel.lightship, place.vessel.vessel.lbp, place.evidence.unloaded.get(place.index)
    if own and own.load and own.trimming is not None and lbp and light.weight and light.lcg is not None:
        lcg = place.value + (light.weight * (light.lcg - lbp / 2) - own.trimming) / own.displacement
        error = abs(own.weight - light.weight) * FURTHEST * lbp + _slack(place, own)
        fields = ("lightship.lcg", *_fields(place, "lcg", own))
        yield Statement(lcg, "the lightship and the load's LCGs", fields, error / own.displacement)


def lcg_by_twins(place: Place) -> Statements:
    for index, own, other in _twins(place):
        if own.trimming is not None and other.trimming is not None:
            lcg = place.value + (other.trimming - own.trimming) / own.displacement
            words = f"the LCG of “{other.condition.name}” and the load's LCGs"
            fields = (f"conditions.{index}.lcg", *_fields(place, "lcg", own, other))
            yield Statement(lcg, words, fields, (_slack(place, own) + _slack(place, other)) / own.displacement)
