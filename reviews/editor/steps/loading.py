"""The steps for the vessel's weights, hull, tables and conditions."""

from reviews.editor.steps.step import Groups, Step, calculated, under
from stability.vessel.model import builds_conditions
from stability.vessel.tanks import Shape

STEPS = [
    Step(
        "lightship",
        "Lightship",
        "The lightship weight and center of gravity, and how they were determined.",
        {
            "Lightship": under("lightship", "weight kg lcg tcg source date witness sister"),
            "Changes since the test": ["lightship.changes"],
            "Check survey, if there was one": under("lightship", "surveyed_on surveyed_weight surveyed_lcg"),
            "Changes since the check survey": ["lightship.later_changes"],
        },
        when=calculated,
    ),
    Step(
        "procedure",
        "Test procedure",
        "The plan for an inclining test or a deadweight survey. Weights and pendulums that you leave out are proposed.",
        {
            "The test": under("test_procedure", "kind date place in_charge schedule"),
            "The vessel, as estimated": under(
                "test_procedure", "weight kg lcg specific_gravity longitudinal_km tanks_dry"
            ),
            "Tanks that will hold liquid": ["test_procedure.tanks"],
            "Items expected to be added, removed or moved": ["test_procedure.items"],
            "Test weights": under("test_procedure", "test_weight weights_a_side shift weights_lcg weights_vcg"),
            "Planned pendulums": ["test_procedure.pendulums"],
        },
        when=calculated,
        listed=lambda _: False,
    ),
    Step(
        "inclining",
        "Inclining test or survey",
        "The lightship is calculated from these readings and the hull or hydrostatics. A deadweight survey has no "
        "pendulums or moves. Weights can be typed as 500 lb.",
        {
            "Freeboards": ["inclining.freeboards"],
            "Water, and drafts if there are no freeboards": under(
                "inclining", "specific_gravity draft_aft draft_forward heel"
            ),
            "Pendulums": ["inclining.pendulums"],
            "Moves": ["inclining.moves"],
            "Items to add, remove or move": ["inclining.items"],
            "Corrections, if they apply": under("inclining", "free_surface_moment longitudinal_km"),
            "For the test's report": under("inclining", "place in_charge weather moorings soundings certificates"),
        },
        when=calculated,
        listed=lambda _: False,
    ),
    Step(
        "hull",
        "Hull",
        "Optional. With a hull model, your figures are recomputed, and any that you leave out are calculated.",
        {"Openings": ["openings"], "Deck edge and profiles": ["deck_edge", "profile", "sail_profile"]},
        when=calculated,
    ),
    Step(
        "tables",
        "Hydrostatics",
        "The hydrostatics give each condition its draft and KM, unless there is a hull. The other tables are optional.",
        {"Water": ["specific_gravity"]},
        when=calculated,
    ),
    Step(
        "weights",
        "Weights and tanks",
        "The deadweight items and tanks that loading conditions are built from. Weights can be typed as 500 lb.",
        {"Weights": ["weights"], "Tanks": ["tanks"]},
        when=calculated,
        listed=builds_conditions,
    ),
    Step(
        "capacities",
        "Capacity tables",
        "Give a table for each tank whose shape is set to a capacity table. Name the tank in each row.",
        {"Capacity tables": ["capacities"]},
        when=calculated,
        listed=lambda draft: any(tank.get("shape") == Shape.TABLE for tank in draft.get("tanks", ())),
    ),
    Step(
        "conditions",
        "Loading conditions",
        "Give at least a loaded departure and a loaded arrival. Leave a dredge's hoppers empty: the check loads them.",
        {},
        when=lambda required: required.needs_conditions,
    ),
]

CONDITION_GROUPS: Groups = {
    "Condition": ["name", "stage", "from_weights", "crowding", "crowd_at", "persons", "cargo"],
    "Weight and center of gravity": ["displacement", "kg", "free_surface_moment", "gm", "tcg", "lcg", "trim", "draft"],
    "Tanks": ["fills"],
    "Weights in this condition": ["weights"],
    "Angles": [
        "downflooding_angle",
        "manual_closure_angle",
        "deck_edge_angle",
        "half_freeboard_angle",
        "trim_method",
        "stern_freeboard",
        "least_freeboard",
    ],
    "Wind": ["wind_area", "wind_lever", "sail_area", "sail_lever"],
}
