"""The steps of a draft, and which of them holds each field."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass

from django.urls import reverse

from reviews.drafting import SHEETS
from reviews.models import Submission
from stability.questions import Questions
from stability.vessel.damage import Damage
from stability.vessel.details import Marks
from stability.vessel.drainage import Drainage
from stability.vessel.files import VESSEL_TABLES
from stability.vessel.lightship import Lightship

Groups = Mapping[str, list[str]]
"""Paths of fields, under the heading of their fieldset. A list of rows has a fieldset to itself."""


@dataclass(frozen=True)
class Step:
    """While `when` is false, only its fields that are filled in or that a rule misses are shown."""

    slug: str
    title: str
    lead: str
    groups: Groups
    when: Callable[[Questions], bool] = lambda _: True

    @property
    def paths(self) -> list[str]:
        return [path for paths in self.groups.values() for path in paths]


def _under(prefix: str, *names: str | Iterable[str]) -> list[str]:
    return [f"{prefix}.{name}" for each in names for name in (each.split() if isinstance(each, str) else each)]


def _calculated(questions: Questions) -> bool:
    return questions.by_calculation


STEPS = [
    Step(
        "vessel",
        "Vessel",
        "What the vessel is decides which rules bind it.",
        {
            "Identity": [*_under("vessel", "name official_number builder built"), "edition"],
            "Type": _under("vessel", "service propulsion hull_form deck towing lifting"),
            "Dimensions": _under(
                "vessel",
                "length lbp beam depth gross_tons convention_tons load_line_freeboard",
                "hull_spacing sail_area sail_height",
            ),
        },
    ),
    Step(
        "route",
        "Route and persons",
        "Ask here for what the letter should allow. The calculations or the test must then bear it out.",
        {
            "Route": _under("vessel", "route waters international international_certificate"),
            "Persons": _under("vessel", "passengers overnight_passengers crew weight_per_person"),
            "Decks": ["details.decks"],
        },
    ),
    Step(
        "rules",
        "What applies",
        "The rules that bind this vessel, and why. The steps that follow ask only for what they need.",
        {
            "Facts that could change the answer": _under("vessel", "cold_water_wood ferry liftboat"),
            "Method": ["method", "vessel.passenger_lever"],
            "Whether the proof test is open to it": [
                *_under("vessel", "stability_questioned decks_above"),
                *_under(
                    "proof_test",
                    "deck tumblehome daylight_only usual_rig school_vessel downflooding_angle self_bailing",
                    "pontoons pontoon_shape pontoon_width plain_pontoons deck_within_pontoons deck_above_pontoons",
                ),
            ],
        },
    ),
    Step(
        "plan",
        "Plan for the test",
        "Measure the boat, and take the plan to the dock. Lengths can be typed as 3.42, 3' 5\" or 3 ft 5 in.",
        {
            "Load": [
                *_under("proof_test", "standing families divers other_load"),
                "details.portable_equipment",
            ],
            "Heeling moment": _under("proof_test", "passenger_deck_width wind_area wind_height sail_area sail_height"),
            "Immersion": _under(
                "proof_test",
                "freeboard draft deck_length cockpit_length non_return_scuppers gunwale_height pontoon_depth",
            ),
        },
        lambda questions: questions.by_test,
    ),
    Step(
        "record",
        "Record of the test",
        "What was done and measured on the day.",
        {
            "The day": _under("proof_test", "date witness fuel_and_water sewage"),
            "Test weight": _under("proof_test", "weight_aboard upper_deck_weight weight_height"),
            "Weights moved": ["proof_test.shifts"],
            "Result": _under("proof_test", "applied_moment immersion heel end_freeboard ferry_loading"),
        },
        lambda questions: questions.by_test,
    ),
    Step(
        "lightship",
        "Lightship",
        "The empty vessel, and how its weight is known.",
        {"Lightship": _under("lightship", Lightship.model_fields)},
        _calculated,
    ),
    Step(
        "hull",
        "Hull",
        "Optional. With the hull we recompute your figures, or work them out if you have none.",
        {"Openings": ["openings"], "Outlines": ["deck_edge", "profile", "sail_profile"]},
        _calculated,
    ),
    Step(
        "tables",
        "Hydrostatics",
        "The hydrostatics give each condition its draft and KM, unless there is a hull. The other tables are optional.",
        {"Water": ["specific_gravity"]},
        _calculated,
    ),
    Step(
        "conditions",
        "Loading conditions",
        "Give at least a loaded departure and a loaded arrival.",
        {},
        lambda questions: questions.needs_conditions,
    ),
    Step(
        "bulkheads",
        "Bulkheads and drainage",
        "What holds water back, and what lets it go.",
        {
            "Collision bulkhead": [
                "collision_bulkhead",
                *_under("vessel", "bulb steam double_ended"),
                "aft_collision_bulkhead",
            ],
            "Simplified subdivision": _under(
                "simplified_subdivision", "used deck_length depth bow_freeboard stern_freeboard"
            ),
            "Main watertight bulkheads": ["simplified_subdivision.bulkheads"],
            "Drainage": _under("drainage", Drainage.model_fields),
        },
    ),
    Step(
        "subdivision",
        "Subdivision",
        "The damage cases follow from these. x is forward of the aft perpendicular. Type a list as 8, 22.5, 38.",
        {
            "Bulkheads": ["bulkheads", "bulkhead_deck", "margin_line"],
            "Compartments": ["compartments"],
            "Doors in main bulkheads": ["watertight_doors"],
            "Steps and recesses": ["bulkhead_steps"],
            "Local subdivision": ["local_subdivision"],
            "What the damage rules need": _under("damage", Damage.model_fields),
        },
    ),
    Step(
        "flooding",
        "Damage results",
        "Run each case in your own program, and give what it found. A case that is left out is incomplete.",
        {},
        lambda questions: bool(questions.damage_cases) or "bulkheads" in questions.wanted,
    ),
    Step(
        "fittings",
        "Fittings",
        "Each figure here is checked against its rule.",
        {
            "Ballast and foam": _under("outfit", "solid_ballast water_ballast foam_credit foam_buoyancy"),
            "Doors and hatches": _under(
                "outfit", "doors_per_bulkhead hinged_doors machinery_doors hatch_trunk coaming"
            ),
            "Openings in the side": _under(
                "outfit", "port_lights_below_deck port_light_sill portable_cover_sill side_port_sill"
            ),
            "Inside the hull": _under(
                "outfit",
                "double_bottom_depth well_clearance shaft_tunnels tunnel_doors",
                "open_penetration_depth open_penetration_clearance",
            ),
            "Piping and windows": _under("outfit", "hot_piping light_transmission"),
        },
    ),
    Step(
        "checklist",
        "Checklist",
        "These rules cannot be calculated. Tick each statement that you know to be true of this vessel.",
        {},
        lambda questions: bool(questions.attestations),
    ),
    Step(
        "details",
        "Details for the letter",
        "The eight items of 46 CFR 178.230(b). The letter repeats your words, so write them for the crew.",
        {
            "(2) Draft and freeboard": [*_under("details.marks", Marks.model_fields), "details.deepest_draft"],
            "(3) to (5) Bulkheads": _under("details", "watertight_bulkheads subdivision emergency_closures"),
            "(6) to (8) Weights": _under("details", "fixed_ballast foam portable_equipment cargo_stowage"),
            "Sails": ["details.sail_plan"],
        },
    ),
    Step(
        "documents", "Documents", "Plans and reports that the reviewer should see. They are kept with the revision.", {}
    ),
]
BY_SLUG = {step.slug: step for step in STEPS}

CONDITION_GROUPS: Groups = {
    "Condition": ["name", "stage", "crowding", "persons", "cargo"],
    "Weight and center": ["displacement", "kg", "free_surface_moment", "gm", "tcg", "lcg", "trim", "draft"],
    "Angles": ["downflooding_angle", "deck_edge_angle", "half_freeboard_angle", "trim_method", "stern_freeboard"],
    "Wind": ["wind_area", "wind_lever", "sail_area", "sail_lever"],
}

RESULT_GROUPS: Groups = {
    "The run": ["method", "floodwater", "displacement", "kg"],
    "At rest": [
        "fate",
        "heel",
        "draft_aft",
        "draft_forward",
        "gm",
        "margin_line_clearance",
        "opening_clearance",
        "downflooding_angle",
    ],
    "While flooding": ["stage_heel", "stage_range", "stage_gz"],
}

_HOMES = {
    **{path: step for step in STEPS for path in step.paths},
    **dict.fromkeys(VESSEL_TABLES, BY_SLUG["tables"]),
    "conditions": BY_SLUG["conditions"],
    "hull": BY_SLUG["hull"],
    **dict.fromkeys(SHEETS, BY_SLUG["flooding"]),
    "attested": BY_SLUG["checklist"],
    "details": BY_SLUG["route"],
}


def step_url(submission: Submission, slug: str) -> str:
    return reverse("step", args=[submission.pk, slug])


def step_of(path: str) -> Step:
    """A field that two steps show belongs to the later one."""
    while path and path not in _HOMES:
        path = path.rpartition(".")[0]
    return _HOMES.get(path, STEPS[0])
