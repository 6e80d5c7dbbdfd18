"""The table of facts: everything that a vessel file can state in more than one way.

A row names the field that states a fact, and then each other source of it. A source's tolerance is a `share` of
its value, `plus` an amount in metric units. The first source that objects is reported.
"""

from stability.audit.facts.comparison import AtLeast, AtMost, Bound, Equals, Fact, RulesOut
from stability.audit.facts.sources import centers, decks, engine, hull, profile, proof_test, tanks, weights, wind
from stability.audit.facts.sources.fields import always, constant, field, filled, keel_laid_later, none_stated
from stability.audit.facts.workboats import WORKBOAT_FACTS
from stability.core.units import AREA, LENGTH, NUMBER, PERCENT, SMALL_WEIGHT, WEIGHT
from stability.vessel.conditions import TOTALS
from stability.vessel.decks import SPACE_FIELDS
from stability.vessel.lightship import Source
from stability.vessel.particulars import DeckType, Engine, HullForm, Propulsion, Service

UNIT, UNITS, ORIGIN = "Check its unit.", "Check the units of both.", "Check its unit and origin."
LBP, BEAM, DEPTH, VESSEL_LENGTH = "vessel.lbp", "vessel.beam", "vessel.depth", "vessel.length"

DECK_HEIGHT = (
    Fact(
        "details.marks.deck_height",
        Equals(hull.depth_at_the_marks, share=0.05, plus=0.05),
        AtLeast(field(DEPTH), share=0.05, plus=0.05),
        AtMost(field(DEPTH, 1.6)),
        name="deck_height",
        advice="The letter's freeboard is calculated from it.",
    ),
    Fact(
        DEPTH,
        AtLeast(hull.drawn_deck, share=0.05, plus=0.05),
        name="depth",
        advice="If a bulwark or house is drawn into the hull, remove it, or claim its buoyancy if it is weathertight.",
    ),
    Fact("deck_edge", Equals(field(DEPTH), share=0.05, plus=0.05), read=hull.line_amidships),
    Fact("margin_line", AtMost(field(DEPTH), share=0.05, plus=0.05), read=hull.line_amidships),
    # The inside depth is taken a quarter of the beam out, where a V bottom has risen.
    Fact("simplified_subdivision.depth", AtLeast(field(DEPTH), share=0.4)),
    Fact("conditions.*.draft", AtMost(field(DEPTH)), read=hull.draft, advice=UNITS),
    Fact("conditions.*.stern_freeboard", AtMost(hull.highest_stern), advice=UNIT),
    *(
        Fact(f"details.marks.{name}", AtLeast(field(LBP, -0.1)), AtMost(field(LBP, 1.1)), advice=ORIGIN)
        for name in ("x", "forward_x")
    ),
    Fact("details.marks.zero_below_baseline", AtMost(hull.deepest_keel), name="zero_below_baseline", advice=UNITS),
    Fact("drainage.sole_height", AtMost(hull.deck_above_water), AtMost(hull.drawn_sole, plus=0.015), advice=UNIT),
    Fact(
        "proof_test.freeboard",
        AtMost(proof_test.flush_deck),
        AtMost(proof_test.gunwale_of_recess, share=0.1, plus=0.05),
    ),
)

_SHARES_OF_BEAM = {
    "vessel.hull_spacing": 1.0,
    "vessel.bulb": 1.0,
    "proof_test.freeboard": 0.75,
    "proof_test.gunwale_height": 1.0,
    "proof_test.draft": 1.0,
    "proof_test.pontoon_width": 0.5,
    "drainage.sole_height": 0.5,
    "outfit.port_light_sill": 0.75,
    "outfit.double_bottom_depth": 0.5,
    "outfit.well_clearance": 0.5,
    "simplified_subdivision.bow_freeboard": 1.0,
    "simplified_subdivision.stern_freeboard": 1.0,
    "simplified_subdivision.bulkheads.*.freeboard": 1.0,
}
_TALLEST = {"outfit.coaming": 0.9, "outfit.hatch_trunk": 2.4, "proof_test.weight_height": 2.4}
MAIN_DIMENSIONS = (
    Fact(VESSEL_LENGTH, AtLeast(field(LBP), share=0.15), AtMost(field(LBP), share=1.0), name="length", advice=UNITS),
    *(
        Fact(
            f"{part}.deck_length",
            AtLeast(field(VESSEL_LENGTH), share=0.25),
            AtMost(field(VESSEL_LENGTH), share=0.5),
            advice=UNIT,
        )
        for part in ("proof_test", "drainage", "simplified_subdivision")
    ),
    *(Fact(path, AtMost(field(BEAM, share)), advice=UNIT) for path, share in _SHARES_OF_BEAM.items()),
    *(Fact(path, AtMost(constant(height, "any such fitting")), advice=UNIT) for path, height in _TALLEST.items()),
    *(Fact(f"drainage.{part}_length", AtLeast(hull.length_for_area(part))) for part in ("recess", "bulwark")),
    Fact("conditions.*.displacement", AtMost(hull.box_to_the_deck), AtLeast(hull.lightest_hull), advice=UNITS),
)

_PONTOONS = tuple(f"proof_test.{name}" for name in ("pontoons", "pontoon_shape", "pontoon_width", "pontoon_depth"))
_RECESS = ("proof_test.cockpit_length", "drainage.recess_length", "drainage.recess_area", "drainage.whole_recess_area")
_SAILS = (
    "sail_profile",
    "details.sail_plan",
    *(f"{part}.sail_{name}" for part in ("vessel", "proof_test") for name in ("area", "height")),
    *(f"conditions.*.sail_{name}" for name in ("area", "lever")),
)
CLASSES = (
    Fact(
        "vessel.hull_form",
        RulesOut(filled("vessel.hull_spacing"), {HullForm.MONOHULL}),
        RulesOut(filled(*_PONTOONS, "conditions.*.crowding"), {HullForm.MONOHULL, HullForm.CATAMARAN}),
    ),
    *(
        Fact(
            path,
            RulesOut(filled(*_RECESS), {DeckType.FLUSH}),
            RulesOut(hull.drawn_recess, {DeckType.FLUSH}),
            RulesOut(hull.long_cockpit, {DeckType.COCKPIT}),
        )
        for path in ("vessel.deck", "proof_test.deck")
    ),
    Fact("proof_test.cockpit_length", AtLeast(field("drainage.recess_length"), share=0.05, governs=True)),
    Fact(
        "vessel.propulsion",
        RulesOut(filled(*_SAILS), {Propulsion.POWER, Propulsion.NONE}),
        RulesOut(filled("vessel.engine", "vessel.steam"), {Propulsion.SAIL, Propulsion.NONE}),
        RulesOut(engine.engine_room, {Propulsion.SAIL}),
    ),
    Fact(
        "vessel.service",
        RulesOut(filled("dredge.hoppers", "dredge.spoil_specific_gravity"), set(Service) - {Service.HOPPER_DREDGE}),
        RulesOut(filled("vessel.liftboat"), {Service.PASSENGER, Service.HOPPER_DREDGE}),
        RulesOut(filled("vessel.ferry", "vessel.double_ended"), {Service.OSV, Service.HOPPER_DREDGE}),
    ),
    Fact(
        "vessel.engine",
        RulesOut(engine.fuel_tank, {Engine.ELECTRIC}),
        advice="A generator that burns fuel counts as an inboard engine.",
    ),
    Fact("vessel.international", RulesOut(filled("damage.short_international"), {False})),
    Fact("lightship.source", RulesOut(filled("lightship.sister"), {Source.INCLINING})),
    Fact("details.fixed_ballast", RulesOut(filled("outfit.solid_ballast")), read=none_stated),
    Fact("details.foam", RulesOut(filled("outfit.foam_credit")), read=none_stated),
    Fact("details.watertight_bulkheads", RulesOut(filled("bulkheads", "collision_bulkhead")), read=none_stated),
    Fact("outfit.water_ballast", RulesOut(tanks.water_ballast, {False})),
)

PASSENGERS = (
    Fact(
        "vessel.passenger_lever",
        # A deck that tapers has its center a little inboard of a quarter of its width.
        AtLeast(decks.lever_by_widths, share=0.2, governs=True),
        AtLeast(field(BEAM, 0.25), share=2 / 3),
        AtMost(field(BEAM, 0.5)),
        name="passenger_lever",
    ),
    Fact(
        "proof_test.passenger_deck_width",
        AtLeast(decks.passenger_widths, share=0.05, governs=True),
        AtLeast(field("vessel.passenger_lever", 4), share=0.2),
    ),
    *(Fact(f"details.decks.*.{name}", AtMost(decks.room_on_deck), advice=UNIT) for name in SPACE_FIELDS),
    Fact("conditions.*.tcg", AtLeast(decks.shift_on_a_small_deck), read=decks.shift_of_crowd),
    Fact("vessel.decks_above", AtLeast(decks.decks_by_height)),
    Fact("vessel.overnight_passengers", AtMost(field("vessel.passengers"))),
    Fact("proof_test.divers", AtMost(decks.persons_requested)),
)

_HOUSES = "It must show each deckhouse, canopy and rail, and any deck cargo."
_UNDER_SAIL = "The area under sail includes the hull and rig."
WINDAGE = (
    Fact("profile", AtLeast(wind.upper_decks), AtLeast(wind.cargo), read=profile.top, advice=_HOUSES),
    Fact("profile", AtLeast(wind.area_of_rails, share=0.2), read=profile.area_above_deck, kind=AREA, advice=_HOUSES),
    # A stern may be cut down below the depth amidships, and a raked end shows less than its length.
    Fact("conditions.*.wind_area", AtLeast(wind.bare_side, share=0.2), AtMost(wind.tallest_wall), advice=UNIT),
    Fact("proof_test.wind_area", AtLeast(wind.bare_side, share=0.2), advice=UNIT),
    Fact(
        "conditions.*.wind_lever",
        AtLeast(wind.lever_of_a_low_wall),
        AtLeast(wind.lever_with_persons, share=0.2),
        advice="It is measured down to half the draft, not to the waterline.",
    ),
    Fact(
        "proof_test.wind_height",
        AtLeast(field("proof_test.freeboard", 0.5), share=0.2),
        AtLeast(wind.lever_with_persons, share=0.2),
        advice=UNIT,
    ),
    Fact("conditions.*.sail_area", AtLeast(field("conditions.*.wind_area")), advice=_UNDER_SAIL),
    Fact(
        "proof_test.sail_area",
        AtLeast(field("proof_test.wind_area")),
        AtLeast(field("vessel.sail_area"), share=0.05),
        advice=_UNDER_SAIL,
    ),
    Fact("conditions.*.sail_area", AtLeast(field("vessel.sail_area"), share=0.05), advice=_UNDER_SAIL),
    *(
        Fact(f"{part}.{rig}_{name}", AtLeast(profile.windage, share=share))
        for part, lever in (("conditions.*", "lever"), ("proof_test", "height"))
        for rig in ("wind", "sail")
        for name, share in (("area", 0.05), (lever, 0.1))
    ),
)

PROOF_TEST = (
    Fact("proof_test.shifts", AtMost(proof_test.width), read=proof_test.longest_shift, kind=LENGTH, advice=UNIT),
    Fact("proof_test.applied_moment", AtMost(proof_test.whole_load_at_the_side), read=proof_test.moment),
    Fact("proof_test.immersion", AtLeast(proof_test.immersion_by_heel)),
    Fact("proof_test.heel", AtLeast(proof_test.heel_by_immersion)),
    Fact("proof_test.upper_deck_weight", AtMost(field("proof_test.weight_aboard"))),
)

_WATER = (
    AtLeast(constant(1.0, "fresh water", NUMBER), share=0.01),
    AtMost(constant(1.025, "seawater", NUMBER), share=0.01),
)
WATER_AND_DATES = (
    *(Fact(path, *_WATER) for path in ("specific_gravity", "inclining.specific_gravity")),
    Fact("test_procedure.specific_gravity", *_WATER),
    *(Fact(path, RulesOut(keel_laid_later)) for path in ("lightship.date", "lightship.surveyed_on", "proof_test.date")),
)

ENGINE = (
    Fact(
        "openings",
        RulesOut(engine.air),
        read=engine.no_way_in,
        advice="Give its air inlet, which is not watertight, or state that the engine is outboard or electric.",
    ),
    Fact(
        "conditions",
        AtLeast(engine.used_by_the_tanks, share=0.05),
        AtLeast(engine.some_fuel_burnt),
        read=engine.weight_used,
        kind=WEIGHT,
        name="fuel_burnt",
        advice="An arrival has its tanks nearly empty.",
    ),
    Fact(
        "conditions",
        RulesOut(engine.slack_tanks),
        read=engine.no_free_surface,
        name="free_surface_moment",
        advice="Give the moment, or 0 if KG already includes it.",
    ),
)

TYPED_CONDITIONS = (
    Fact("conditions.*.displacement", AtLeast(weights.weight_aboard, share=0.001)),
    Fact("conditions.*.kg", AtLeast(weights.lowest_kg, share=0.01)),
    Fact("conditions.*.gm", AtMost(weights.highest_gm)),
    Fact("conditions.*.tcg", AtLeast(weights.off_center_by_lightship), read=weights.off_center),
)

# The centers of persons and cargo. While one is contradicted, no load but those submitted can be calculated.
CENTERS = (
    Fact("details.decks.*.vcg", AtLeast(decks.decks_below), advice="List the lowest deck first."),
    Fact("conditions.*.kg", AtLeast(centers.kg_by_lightship), Equals(centers.kg_by_twins)),
    Fact("conditions.*.lcg", Equals(centers.lcg_by_lightship), Equals(centers.lcg_by_twins)),
)


def _aboard(axis: str) -> tuple[Bound, ...]:
    """The bounds on one coordinate of any center of gravity. A mast leaves none above."""
    return AtLeast(hull.extent(axis, -1)), *([] if axis == "vcg" else [AtMost(hull.extent(axis, 1))])


_AXES = ("lcg", "tcg", "vcg")
_WEIGHTS = ("weights.*", "conditions.*.weights.*")
_CHANGES = ("lightship.changes.*", "lightship.later_changes.*", "inclining.items.*", "test_procedure.items.*")
_PLACED = (
    *(f"{rows}.{axis}" for rows in (*_WEIGHTS, *_CHANGES) for axis in _AXES),
    *(f"{rows}.to_{axis}" for rows in _CHANGES for axis in _AXES),
    "details.decks.*.lcg",
    "details.cargo_lcg",
)
_IN_THE_HULL = RulesOut(always("it lies within the hull"))
# What a table of weights is made from. A form shows these contradictions beside the table, before any check.
WEIGHING = (
    *(Fact(f"conditions.*.{name}", Equals(weights.sum_of_weights), as_typed=True) for name in TOTALS),
    *(Fact(f"lightship.{n}", Equals(weights.stability_test), as_typed=True) for n in ("weight", "kg", "lcg", "tcg")),
    *(Fact(f"lightship.surveyed_{n}", Equals(weights.check_survey), as_typed=True) for n in ("weight", "lcg")),
    Fact("lightship.kg", AtLeast(field(DEPTH, 0.4)), read=weights.lightship_kg, advice=ORIGIN),
    *(Fact(f"lightship.{axis}", *_aboard(axis), advice=ORIGIN) for axis in ("lcg", "tcg")),
    *(Fact(path, *_aboard(path[-3:]), as_typed=True, advice=ORIGIN) for path in _PLACED),
    *(Fact(f"{rows}.vcg", AtMost(hull.top_of_the_vessel), as_typed=True, advice=ORIGIN) for rows in _CHANGES),
    *(Fact(f"{rows}.vcg", _IN_THE_HULL, read=weights.below_the_baseline, as_typed=True) for rows in _WEIGHTS),
    Fact("details.decks.*.vcg", AtLeast(decks.lowest_persons), advice="It is that of the persons, not of the deck."),
    Fact(
        "details.decks.*.width",
        AtLeast(decks.width_for_clear_area, share=0.005),
        AtLeast(decks.on_the_crowded_main_deck(field(BEAM, 0.75))),
        AtMost(field(BEAM), share=0.5),
    ),
    Fact("details.decks.*.ends", AtLeast(decks.on_the_crowded_main_deck(field(LBP, 0.5))), read=decks.crowded_length),
    Fact("details.decks.*.ends", *_aboard("lcg"), read=decks.middle, advice=ORIGIN),
    Fact(
        "conditions.*.weights",
        AtLeast(field("details.portable_equipment"), share=0.005),
        read=weights.gear_carried,
        kind=SMALL_WEIGHT,
        name="gear",
    ),
    Fact(
        "conditions.*.weights",
        AtMost(weights.ballast_required, share=0.005),
        read=weights.ballast_carried,
        kind=SMALL_WEIGHT,
        name="fixed_ballast",
    ),
    Fact(
        "conditions.*.weights",
        AtMost(constant(1.0, "a letter that does not require them to be aboard", PERCENT)),
        read=weights.kg_owed_to_loose_weights,
        kind=PERCENT,
        name="loose_weights",
    ),
    Fact(
        "tanks",
        RulesOut(engine.fuel),
        read=engine.no_fuel_tank,
        advice="List it, or state that the engine is electric.",
    ),
    Fact("tanks.*.specific_gravity", Equals(tanks.gravity_of_contents)),
    *(Fact("tanks.*", *_aboard(axis), read=tanks.center(axis), kind=LENGTH, advice=ORIGIN) for axis in _AXES),
    Fact("tanks.*", _IN_THE_HULL, read=tanks.below_the_baseline),
    Fact(
        "tanks.*",
        AtMost(constant(12, "the shape of any tank", NUMBER)),
        read=tanks.slenderness,
        advice="Check the volume's unit, and that the inertia is not a free-surface moment.",
    ),
    Fact("tanks.*", RulesOut(tanks.tank_in_the_same_place), RulesOut(tanks.compartment_elsewhere), read=tanks.placed),
    Fact("compartments.*.use", RulesOut(tanks.not_among_the_tanks, {"tank"})),
    Fact("conditions.*.fills", Equals(tanks.contents_for_damage, share=0.005), read=tanks.filled_with, kind=WEIGHT),
)

FACTS = (
    *DECK_HEIGHT,
    *MAIN_DIMENSIONS,
    *CLASSES,
    *PASSENGERS,
    *WINDAGE,
    *PROOF_TEST,
    *WATER_AND_DATES,
    *ENGINE,
    *TYPED_CONDITIONS,
    *CENTERS,
    *WEIGHING,
    *WORKBOAT_FACTS,
)
