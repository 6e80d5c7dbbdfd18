"""The rules for passenger vessels, in the order that they are run."""

from stability.regimes.passenger import collision_bulkhead, doors, drainage, pontoon, sailing
from stability.regimes.passenger.count import passenger_count
from stability.regimes.passenger.heel import passenger_findings
from stability.regimes.passenger.proof_test.eligibility import takes_pontoon_test
from stability.regimes.passenger.proof_test.verdict import proof_test_findings
from stability.regimes.passenger.simplified_subdivision import subdivision_findings
from stability.rules.rule import CURRENT, OLDER, Rule, Section, Treatment
from stability.rules.scope import CONVENTION_FROM, NEW_VESSELS_FROM, SMALL_LENGTH, Scope
from stability.rules.truth import Truth, known
from stability.vessel.particulars import DeckType


def _pontoon_test(scope: Scope) -> Truth:
    return known(takes_pontoon_test(scope), "is a pontoon vessel", "does not need the pontoon test")


def _old_part_171(scope: Scope) -> Truth:
    """Whether the older edition's Part 171 applies directly, and not only through 178.310."""
    questioned = scope.fact("vessel.stability_questioned", "has its stability questioned", "is not questioned")
    listed = (
        scope.tons_over(100)
        | scope.longer_than(SMALL_LENGTH)
        | scope.many_abroad
        | scope.passengers_over(150)
        | questioned
    )
    return (~scope.current).called("", "is checked under the current edition") & scope.passenger & listed


def _needs_todays_weight(scope: Scope) -> Truth:
    """Whether a vessel under the older edition must also be checked at today's weight per person."""
    older = (~scope.current).called("is checked under the older edition", "is checked at today's weight throughout")
    return older & scope.passenger


def _needs_passenger_heel(scope: Scope) -> Truth:
    """Under the current edition, 171.052 replaces 171.050 for a pontoon vessel."""
    is_pontoon = (scope.pontoon & scope.current).called("is a pontoon vessel", "")
    return scope.passenger & scope.by_calculation & ~scope.sail_only & ~is_pontoon


def _has_older_solas_certificate(scope: Scope) -> Truth:
    return scope.damage_stability & scope.many_abroad & scope.certificated_abroad & ~scope.built_from(CONVENTION_FROM)


RULES = (
    Rule(
        id="171.045:old",
        title="Large vessels of the older Part 171",
        treatment=Treatment.DERIVED,
        applies=_old_part_171,
        reading="The same rules apply through 178.310 to a smaller boat that is checked by calculation.",
        editions=OLDER,
    ),
    Rule(
        id="171.045",
        title="Passenger checks at today's weight",
        applies=_needs_todays_weight,
        found_under=("171.045", "171.055", "171.057"),
        editions=OLDER,
    ),
    Rule(
        id="171.050",
        title="Passenger heel",
        applies=_needs_passenger_heel,
        per_condition=passenger_findings,
        reading=(
            "It applies to an auxiliary sailing vessel too. Portable equipment counts as the passengers' belongings."
        ),
    ),
    Rule(
        id="171.052",
        title="Crowding on a pontoon vessel",
        applies=lambda scope: scope.needs_crowding,
        per_condition=pontoon.crowding_findings,
        takes=lambda case: case.is_crowded,
        per_vessel=pontoon.crowded_conditions,
        reading="Each density needs a crowded departure and arrival. Metric areas are converted.",
        editions=CURRENT,
    ),
    Rule(
        id="171.055",
        title="Sailing monohull",
        applies=lambda scope: scope.passenger & scope.sails & scope.monohull & scope.by_calculation,
        per_condition=sailing.monohull_findings,
        reading=(
            "The level at which the GZ curve is truncated is from memory, not verified against the published text. "
            "Negative area before 90° is subtracted."
        ),
    ),
    Rule(
        id="171.057",
        title="Sailing catamaran",
        applies=lambda scope: scope.passenger & scope.sails & ~scope.monohull,
        per_condition=sailing.catamaran_findings,
        takes=lambda _: True,
        per_vessel=sailing.catamaran_conditions,
        reading="The lightest load is the worst, so an arrival with the crew alone is required.",
    ),
    Rule(
        id="171.065",
        title="Type I subdivision",
        applies=lambda scope: scope.type_i,
        found_under=("171.065",),
        reading=(
            "For floodable length, G and B are on the same true vertical. The pairs of compartments in (c) are from "
            "memory, not verified against the published text."
        ),
    ),
    Rule(
        id="171.070",
        title="Type II subdivision",
        applies=lambda scope: scope.damage_stability & ~scope.type_i,
        found_under=("171.070",),
        reading=(
            "A ferry's length is its LBP, and one whose stated length calls for more is referred. Its exemption for "
            "internal buoyancy is not applied."
        ),
    ),
    Rule(
        id="171.075",
        title="Type III subdivision",
        applies=lambda scope: scope.type_iii,
        found_under=("171.075",),
        reading="The designer's indices are recorded. They can fail the vessel, and are otherwise referred.",
        editions=OLDER,
    ),
    Rule(
        id="171.080",
        title="Damage stability",
        applies=lambda scope: scope.damage_stability,
        found_under=("171.080",),
        reading=(
            "Designator Y applies only where two compartments must flood. The stages are 25, 50 and 75% of the "
            "floodwater. The bracket in (f)(4) is from memory, not verified against the published text. The waiver of "
            "(f)(5) is not applied."
        ),
    ),
    Rule(
        id="171.080(g)",
        title="Damage stability under an older SOLAS certificate",
        treatment=Treatment.REFERRED,
        applies=_has_older_solas_certificate,
    ),
    Rule(
        id="171.082",
        title="Damage stability under Type III: regulation 5 of IMO A.265",
        treatment=Treatment.REFERRED,
        applies=lambda scope: scope.type_iii,
        editions=OLDER,
    ),
    Rule(
        id="176.113",
        title="Passengers by rail, area and seats",
        applies=lambda scope: scope.t_boat,
        per_vessel=lambda scope, _: [passenger_count(scope.vessel)],
        reading=(
            "Each count is rounded down, and spare room on one deck does not count for another. A request for more "
            "passengers is referred, and the letter allows the lower number."
        ),
    ),
    Rule(
        id="178.115",
        title="Option of the rules of 1996",
        treatment=Treatment.DERIVED,
        applies=lambda scope: scope.t_boat & ~scope.built_from(NEW_VESSELS_FROM),
        reading=(
            "Those rules are not covered: an existing boat is checked under the edition chosen, which this section "
            "permits."
        ),
    ),
    Rule(
        id="178.330",
        title="Simplified stability proof test",
        applies=lambda scope: scope.by_test & ~_pontoon_test(scope),
        per_vessel=lambda scope, _: proof_test_findings(scope),
        leads=True,
        reading=(
            "P and H, which the current text omits, are those of 2002. Crew count in the weight aboard but not in W."
        ),
    ),
    Rule(
        id="178.340",
        title="Pontoon proof test",
        applies=lambda scope: scope.by_test & _pontoon_test(scope),
        per_vessel=lambda scope, _: proof_test_findings(scope),
        leads=True,
        reading="H is measured from the waterline. The designer attests that the tanks were at the worse level.",
    ),
    Rule(
        id="171.085",
        title="Collision bulkhead",
        applies=lambda scope: scope.large & scope.part_171,
        per_vessel=collision_bulkhead.large_vessel_bulkheads,
        reading=(
            "A ferry's exemption for internal buoyancy is not applied. Under 100 tons, a bulkhead beyond 15% is "
            "referred."
        ),
    ),
    Rule(
        id="179.210",
        title="Collision bulkhead of a small passenger vessel",
        applies=lambda scope: scope.t_boat & scope.needs_collision_bulkhead,
        per_vessel=collision_bulkhead.small_vessel_bulkheads,
    ),
    Rule(
        id="179.330:listed",
        title="Doors as listed",
        applies=doors.doors_disagree,
        per_vessel=doors.listed_door_findings,
        listed=False,
    ),
    Rule(
        id="179.220",
        title="Simplified subdivision",
        applies=lambda scope: scope.simplifies_subdivision,
        per_vessel=lambda scope, _: subdivision_findings(scope.vessel),
        reading=(
            "The formula is from memory, not verified against the published text. The spaces at the bow and the stern "
            "are checked too."
        ),
    ),
    Rule(
        id="178.450",
        title="Drainage of a cockpit or well deck",
        applies=lambda scope: (scope.t_boat | scope.subchapter_k) & scope.has_deck(DeckType.COCKPIT, DeckType.WELL),
        per_vessel=drainage.small_vessel_drainage,
        reading=(
            "We divide by 4389.12 in the metric formula, where the text multiplies. Bulwark length is that of one side."
        ),
    ),
    Rule(
        id="171.145",
        title="Cockpit scuppers",
        applies=lambda scope: scope.subchapter_k & scope.part_171 & scope.has_deck(DeckType.COCKPIT),
        per_vessel=drainage.cockpit_drainage,
        reading="10 in is read as 25.4 cm, not the printed 24.5. A lower sole is referred.",
    ),
    Rule(
        id="171.150",
        title="Freeing ports of a well deck",
        applies=lambda scope: scope.subchapter_k & scope.part_171 & scope.has_deck(DeckType.WELL),
        per_vessel=drainage.well_deck_drainage,
        reading="Both sides are summed. Bulwarks over 36 in, and the halved area, are referred.",
    ),
)

SECTIONS = (
    Section(id="171.015", title="Margin line", reading="It is at least 3 in below a discontinuous bulkhead deck too."),
    Section(id="171.017", title="Standards of flooding", reading="The flooded vessel is free to heel."),
    Section(
        id="171.066", title="Permeability under Type I", reading="A lower calculated permeability is not accepted."
    ),
    Section(
        id="171.067",
        title="Steps and recesses under Type I",
        reading="A step that does not pass on the length of both compartments is referred.",
    ),
    Section(id="171.068", title="Short international voyages", reading="No relaxation is applied."),
    Section(id="171.072", title="Permeability under Type II", reading="A lower stated permeability is referred."),
    Section(id="171.073", title="Steps and recesses under Type II", reading="A step is referred."),
    Section(
        id="171.060",
        title="Type of subdivision",
        treatment=Treatment.DERIVED,
        reading="Oceans and Coastwise count as ocean service.",
    ),
    Section(id="178.210", title="Form of the stability information, and who issues it", treatment=Treatment.DERIVED),
    Section(id="178.215", title="Test weight in the letter", treatment=Treatment.DERIVED, editions=CURRENT),
    Section(id="178.230", title="Details for the letter", reading="A Subchapter T letter states all eight details."),
    Section(id="178.310", title="Choice of method"),
    Section(
        id="178.320",
        title="Eligibility for a proof test",
        treatment=Treatment.DERIVED,
        reading="A waiver of the test is not provided for.",
    ),
    Section(
        id="178.325",
        title="Eligibility of sailing vessels for a proof test",
        treatment=Treatment.DERIVED,
        reading="Sailing trials are not provided for.",
    ),
    Section(
        id="178.420",
        title="Height of a cockpit",
        reading="A lower one is referred if the boat is checked by calculation.",
    ),
    Section(
        id="178.430",
        title="Height of a well deck",
        reading="A lower one is referred if the boat is checked by calculation.",
    ),
    Section(
        id="179.115",
        title="Option of the rules of 1996",
        treatment=Treatment.DERIVED,
        reading="Those rules are not covered.",
    ),
    Section(
        id="179.212",
        title="Vessels that need subdivision",
        treatment=Treatment.DERIVED,
        reading="The current text is used for both editions.",
    ),
    Section(id="179.310", title="Position of the collision bulkhead"),
)
