"""Every rule that the product knows: when it binds, and how it is treated. The coverage table is made from this."""

from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum

from stability.regimes.passenger.proof_test.eligibility import takes_pontoon_test
from stability.rules.scope import NEW_VESSELS_FROM, SMALL_LENGTH, SOLAS_2009_FROM, Scope
from stability.rules.truth import Truth, known
from stability.vessel.particulars import DeckType, Service


class Treatment(StrEnum):
    CALCULATED = "calculated"
    ATTESTED = "attested"
    REFERRED = "referred"
    DERIVED = "derived"  # decides what else applies


BOTH, CURRENT, OLDER = "Both", "Current", "Pre-2011"


@dataclass(frozen=True)
class Rule:
    id: str
    title: str
    treatment: Treatment
    binds: Callable[[Scope], Truth]
    reading: str = ""
    editions: str = BOTH


def _calculated(
    rule: str, title: str, binds: Callable[[Scope], Truth], reading: str = "", editions: str = BOTH
) -> Rule:
    return Rule(rule, title, Treatment.CALCULATED, binds, reading, editions)


def _referred(rule: str, title: str, binds: Callable[[Scope], Truth], editions: str = BOTH) -> Rule:
    return Rule(rule, title, Treatment.REFERRED, binds, editions=editions)


def _pontoon_test(s: Scope) -> Truth:
    return known(takes_pontoon_test(s), "is a pontoon vessel", "does not need the one for pontoons")


def _old_part_171(s: Scope) -> Truth:
    questioned = s.fact("vessel.stability_questioned", "has its stability questioned", "is not questioned")
    listed = s.tons_over(100) | s.longer_than(SMALL_LENGTH) | s.many_abroad | s.passengers_over(150) | questioned
    return (~s.current).called("", "is checked under the current edition") & s.passenger & listed


def _righting_arms(s: Scope) -> Truth:
    """174.310(a)(1) sets no limit on a dredge's length."""
    return s.by_calculation & (s.dredge if s.dredge.certain else s.powered & s.under_328_feet[0])


def _further_calculation(s: Scope) -> Truth:
    settled = (s.powered & s.under_328_feet[1]) | (s.passenger & s.sails)
    return s.by_calculation & ~settled & ~s.ordinary_form


def _special_service(s: Scope) -> Truth:
    other = known(s.particulars.service is Service.OTHER, "is in a service that may have rules of its own", "")
    return (other | (s.supply & ~s.small_supply) | (s.hoppers & ~s.carries_spoil)).called(
        "is in a service whose own rules are not known here", "is in a service whose rules are listed here"
    )


def _many_workers(s: Scope) -> Truth:
    words = "carries more than 16 offshore workers", "carries at most 16 offshore workers"
    return s.small_supply & s.fact("vessel.passengers", *words, lambda workers: workers > 16)


RULES = [
    _calculated(
        "170.090",
        "Weight per person",
        lambda s: known(True, "is judged at today's weight whatever its age", ""),
        "A lower weight is referred, and the legal one is used.",
        CURRENT,
    ),
    _referred("170.165", "2008 Intact Stability Code", lambda s: s.current & s.certificated_abroad, CURRENT),
    _calculated(
        "170.170",
        "Weather criterion",
        lambda s: s.by_calculation & known(True, "is shown by calculation, and 170.160 does not except it", ""),
        "The deck-edge angle is allowed under sail alone. That the older edition had no gate is recalled.",
    ),
    _referred("170.170(d):form", "Further intact calculations", _further_calculation),
    _calculated(
        "170.173",
        "Righting-arm criteria",
        _righting_arms,
        "It is always run, and missing it is referred where nothing calls for it. Areas to 30° and to the peak are not "
        "cut at downflooding. The older (c) to (e) are recalled.",
    ),
    Rule(
        "171.045:old",
        "Large vessels of the older Part 171",
        Treatment.DERIVED,
        _old_part_171,
        "A smaller boat that is calculated meets the same rules through 178.310.",
        OLDER,
    ),
    _calculated(
        "171.045",
        "Passenger checks at today's weight",
        lambda s: (
            (~s.current).called("is checked under the older edition", "is at today's weight throughout") & s.passenger
        ),
        editions=OLDER,
    ),
    _calculated(
        "171.050",
        "Passenger heel",
        lambda s: (
            s.passenger & s.by_calculation & ~s.sail_only & ~(s.pontoon & s.current).called("is a pontoon vessel", "")
        ),
        "An auxiliary sailing vessel takes it too.",
    ),
    _calculated(
        "171.052",
        "Crowding on a pontoon vessel",
        lambda s: s.passenger & s.pontoon & s.current & s.by_calculation,
        "Each density needs a crowded departure and arrival. Metric areas are converted.",
        CURRENT,
    ),
    _calculated(
        "171.055",
        "Sailing monohull",
        lambda s: s.passenger & s.sails & s.monohull & s.by_calculation,
        "The level at which the curve is cut is recalled. Arms lost before 90° are subtracted.",
    ),
    _calculated(
        "171.057",
        "Sailing catamaran",
        lambda s: s.passenger & s.sails & ~s.monohull,
        "The lightest load is the worst, so an arrival with the crew alone is asked for.",
    ),
    _calculated(
        "171.001(d)",
        "SOLAS 2009 subdivision",
        lambda s: s.solas_2009 & s.large,
        "The worse side counts. With no hull, or over 260 m, the index is referred. The intact rules of Part 171 are "
        "still run.",
        CURRENT,
    ),
    _calculated(
        "171.065",
        "Type I subdivision",
        lambda s: s.type_i,
        "Floodable length balances on the true vertical. The pairs of (c) are recalled.",
    ),
    _calculated(
        "171.070",
        "Type II subdivision",
        lambda s: s.damage_stability & ~s.type_i,
        "A ferry's length is its LBP, and its exemption for internal buoyancy is not taken.",
    ),
    _calculated(
        "171.075",
        "Type III subdivision",
        lambda s: s.type_iii,
        "The designer's indices are recorded. They can fail the vessel, and are otherwise referred.",
        OLDER,
    ),
    _calculated(
        "171.080",
        "Damage stability",
        lambda s: s.damage_stability,
        "Y holds only where two compartments must flood. The stages are 25, 50 and 75% of the floodwater. The bracket "
        "in (f)(4) is recalled, and the waiver of (f)(5) is not taken.",
    ),
    _referred(
        "171.080(g)",
        "Damage stability under an older SOLAS certificate",
        lambda s: s.damage_stability & s.many_abroad & s.certificated_abroad & ~s.built_from(SOLAS_2009_FROM),
    ),
    _referred("171.082", "Damage stability under Type III: regulation 5 of IMO A.265", lambda s: s.type_iii, OLDER),
    _calculated(
        "171.085",
        "Collision bulkhead",
        lambda s: s.large & s.part_171,
        "A ferry's exemption for internal buoyancy is not taken. Under 100 tons, a bulkhead beyond 15% is referred.",
    ),
    _calculated(
        "171.145",
        "Cockpit scuppers",
        lambda s: s.subchapter_k & s.part_171 & s.has_deck(DeckType.COCKPIT),
        "10 in is read as 25.4 cm, not the printed 24.5. A lower sole is referred.",
    ),
    _calculated(
        "171.150",
        "Freeing ports of a well deck",
        lambda s: s.subchapter_k & s.part_171 & s.has_deck(DeckType.WELL),
        "Both sides are summed. Bulwarks over 36 in, and the halved area, are referred.",
    ),
    _referred(
        "173.020", "Lifting", lambda s: s.fact("vessel.lifting", "is equipped to lift", "is not equipped to lift")
    ),
    _referred(
        "173.095",
        "Towline pull, and 174.145 for a tug",
        lambda s: s.fact("vessel.towing", "is equipped to tow", "is not equipped to tow"),
    ),
    _calculated(
        "174.185",
        "Intact stability of a supply vessel",
        lambda s: s.small_supply,
        "The stern freeboard is a minimum. 18 in is read as 457.2 mm, and from the printed 400 mm it is referred.",
    ),
    _calculated("174.190", "Collision bulkhead of a supply vessel", lambda s: s.small_supply),
    _calculated("174.200", "Damage to machinery spaces", lambda s: s.small_supply),
    _calculated("174.205", "Damage stability of a supply vessel", _many_workers),
    _calculated(
        "174.207",
        "Survival of a supply vessel",
        lambda s: s.small_supply,
        "The arm is tested at its peak within the 20°. Credit for cross-flooding is referred.",
    ),
    _calculated(
        "174.215",
        "Freeing ports of a supply vessel",
        lambda s: s.small_supply,
        "The longest well is calculated, on the documented length, and any others are attested.",
    ),
    _calculated(
        "170.300",
        "Free surface of spoil",
        lambda s: s.carries_spoil,
        "It needs the hull. Specific gravities are at most 0.25 apart. Arms are on the displacement before any spill.",
    ),
    Rule("174.300", "Dredges with a working freeboard", Treatment.DERIVED, lambda s: s.dredge),
    _calculated(
        "174.310",
        "Damage stability of a hopper dredge",
        lambda s: s.dredge,
        "Hoppers full of seawater are flooded as well as those with spoil. The trims are those of even loading.",
    ),
    _calculated("174.315", "Extent of damage to a dredge", lambda s: s.dredge),
    _calculated(
        "174.320",
        "Survival of a dredge",
        lambda s: s.dredge,
        "The stages are 25, 50 and 75% of the floodwater. The sea comes in over a hopper's rim, and the curve goes on.",
    ),
    _calculated(
        "174.325", "Equalization on a dredge", lambda s: s.dredge, "With no credit, a case is judged both ways."
    ),
    _calculated("174.330", "Jettisoning of spoil", lambda s: s.dredge),
    _calculated(
        "174.335",
        "Watertight doors of a dredge",
        lambda s: s.dredge,
        "A hinged door is taken to be at the low side, and its sill must be over 24 in above the water.",
    ),
    _calculated("174.340", "Collision bulkhead of a dredge", lambda s: s.dredge),
    _referred("170.001:service", "Rules for a special service", _special_service),
    _calculated(
        "176.113",
        "Passengers by rail, area and seats",
        lambda s: s.t_boat,
        "Each count is rounded down, and a deck's spare room serves no other. More than the count is referred, and the "
        "letter takes the lesser.",
    ),
    Rule(
        "178.115",
        "Option of the rules of 1996",
        Treatment.DERIVED,
        lambda s: s.t_boat & ~s.built_from(NEW_VESSELS_FROM),
        "Those rules are not covered: an existing boat is checked under the edition chosen, as it may be.",
    ),
    _calculated(
        "178.330",
        "Simplified stability proof test",
        lambda s: s.by_test & ~_pontoon_test(s),
        "P and H, which the current text omits, are those of 2002. Crew count in the weight aboard but not in W.",
    ),
    _calculated(
        "178.340",
        "Pontoon proof test",
        lambda s: s.by_test & _pontoon_test(s),
        "H is measured from the waterline. That the tanks were at the worse level is attested.",
    ),
    _calculated(
        "178.450",
        "Drainage of a cockpit or well deck",
        lambda s: (s.t_boat | s.subchapter_k) & s.has_deck(DeckType.COCKPIT, DeckType.WELL),
        "The metric formula divides by 4389.12, which the text multiplies by. Bulwark length is that of one side.",
    ),
    _calculated(
        "179.210",
        "Collision bulkhead of a small passenger vessel",
        lambda s: s.t_boat & s.needs_collision_bulkhead,
    ),
    _calculated("179.212(b)", "SOLAS 2009 subdivision", lambda s: s.solas_2009 & s.t_boat, editions=CURRENT),
    _calculated(
        "179.212(d)",
        "SOLAS 2009 by choice",
        lambda s: s.chooses_solas,
        "By choice, SOLAS 2009 replaces 171.070 to 171.073 and 171.080, and nothing else.",
        CURRENT,
    ),
    _calculated(
        "179.220",
        "Simplified subdivision",
        lambda s: s.simplifies_subdivision,
        "The formula is recalled. The spaces at the bow and the stern are checked too.",
    ),
]
BY_ID = {rule.id: rule for rule in RULES}


def binds(rule: str, scope: Scope) -> Truth:
    return BY_ID[rule].binds(scope)
