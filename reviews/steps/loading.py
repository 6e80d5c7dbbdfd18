"""The steps that float the vessel: its weights, hull, tables and conditions."""

from reviews.steps.step import Groups, Step, calculated, under
from stability.vessel.lightship import Lightship

STEPS = [
    Step(
        "lightship",
        "Lightship",
        "The empty vessel, and how its weight is known.",
        {"Lightship": under("lightship", Lightship.model_fields)},
        calculated,
    ),
    Step(
        "hull",
        "Hull",
        "Optional. With the hull we recompute your figures, or work them out if you have none.",
        {"Openings": ["openings"], "Outlines": ["deck_edge", "profile", "sail_profile"]},
        calculated,
    ),
    Step(
        "tables",
        "Hydrostatics",
        "The hydrostatics give each condition its draft and KM, unless there is a hull. The other tables are optional.",
        {"Water": ["specific_gravity"]},
        calculated,
    ),
    Step(
        "conditions",
        "Loading conditions",
        "Give at least a loaded departure and a loaded arrival.",
        {},
        lambda questions: questions.needs_conditions,
    ),
]

CONDITION_GROUPS: Groups = {
    "Condition": ["name", "stage", "crowding", "persons", "cargo"],
    "Weight and center": ["displacement", "kg", "free_surface_moment", "gm", "tcg", "lcg", "trim", "draft"],
    "Angles": ["downflooding_angle", "deck_edge_angle", "half_freeboard_angle", "trim_method", "stern_freeboard"],
    "Wind": ["wind_area", "wind_lever", "sail_area", "sail_lever"],
}
