"""The steps for the vessel's weights, hull, tables and conditions."""

from reviews.editor.steps.step import Groups, Step, calculated, under
from stability.vessel.model import builds_conditions
from stability.vessel.tanks import Shape

STEPS = [
    Step(
        "lightship",
        "Lightship",
        "The empty vessel, and how its weight is known.",
        {
            "Lightship": under("lightship", "weight kg lcg tcg source date witness sister"),
            "Changes since the test": ["lightship.changes"],
        },
        when=calculated,
    ),
    Step(
        "inclining",
        "Inclining test",
        "The readings give the lightship, with the hull or the hydrostatics. Weights can be typed as 500 lb or 250 kg.",
        {
            "Afloat": under("inclining", "draft_aft draft_forward specific_gravity heel"),
            "Pendulums": ["inclining.pendulums"],
            "Moves": ["inclining.moves"],
            "Items to add, remove or move": ["inclining.items"],
            "Where they apply": under("inclining", "free_surface_moment longitudinal_km"),
        },
        when=calculated,
        listed=lambda _: False,
    ),
    Step(
        "hull",
        "Hull",
        "Optional. With the hull we recompute your figures, or work them out if you have none.",
        {"Openings": ["openings"], "Outlines": ["deck_edge", "profile", "sail_profile"]},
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
        "What conditions are built from, besides the lightship and the persons. Weights can be typed as 500 lb.",
        {"Weights": ["weights"], "Tanks": ["tanks"]},
        when=calculated,
        listed=builds_conditions,
    ),
    Step(
        "capacities",
        "Capacity tables",
        "For each tank whose shape is a capacity table. Name the tank in each row.",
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
    "Weight and center": ["displacement", "kg", "free_surface_moment", "gm", "tcg", "lcg", "trim", "draft"],
    "Tanks": ["fills"],
    "Weights in this condition": ["weights"],
    "Angles": ["downflooding_angle", "deck_edge_angle", "half_freeboard_angle", "trim_method", "stern_freeboard"],
    "Wind": ["wind_area", "wind_lever", "sail_area", "sail_lever"],
}
