"""The last steps: what is attested, and what the letter and the booklet repeat."""

from reviews.editor.steps.step import Step, calculated, under
from stability.vessel.details import Marks

STEPS = [
    Step(
        "fittings",
        "Fittings",
        "Each figure here is checked against its rule.",
        {
            "Ballast and foam": under("outfit", "solid_ballast water_ballast foam_credit foam_buoyancy"),
            "Doors and hatches": [
                *under("outfit", "doors_per_bulkhead hinged_doors machinery_doors hatch_trunk coaming"),
                *under("fishing", "hold_coaming hatches_shut"),
            ],
            "Openings in the side": under(
                "outfit", "port_lights_below_deck port_light_sill portable_cover_sill side_port_sill"
            ),
            "Inside the hull": under(
                "outfit",
                "double_bottom_depth well_clearance shaft_tunnels tunnel_doors",
                "open_penetration_depth open_penetration_clearance",
            ),
            "Piping and windows": under("outfit", "hot_piping light_transmission"),
        },
    ),
    Step(
        "checklist",
        "Checklist",
        "These rules cannot be calculated. Check each statement that you know to be true of this vessel.",
        {},
        when=lambda required: bool(required.attestations),
    ),
    Step(
        "details",
        "Details for the letter",
        "The eight items of 46 CFR 178.230(b). The letter repeats your words, so write them for the crew.",
        {
            "(2) Draft and freeboard": [*under("details.marks", Marks.model_fields), "details.deepest_draft"],
            "(3) to (5) Bulkheads": under("details", "watertight_bulkheads subdivision emergency_closures"),
            "(6) to (8) Weights": under(
                "details", "fixed_ballast foam portable_equipment cargo_stowage cargo_vcg cargo_lcg"
            ),
            "Loads for harsher waters": ["details.harsher_waters"],
            "Sails": ["details.sail_plan"],
        },
    ),
    Step(
        "booklet",
        "Booklet",
        "The trim and stability booklet is made from the calculations. Here you can add your own text and drawings. "
        "They can describe and restrict, but they cannot permit what the limits do not.",
        {"Your own texts": ["booklet.texts"]},
        when=calculated,
    ),
    Step(
        "documents", "Documents", "Plans and reports that the reviewer should see. They are kept with the revision.", {}
    ),
]
