"""The steps that say what the vessel is, and those of a proof test."""

from reviews.editor.steps.step import Step, under

STEPS = [
    Step(
        "vessel",
        "Vessel",
        "The vessel's type and dimensions decide which rules apply.",
        {
            "Identity": [*under("vessel", "name official_number builder built converted"), "edition"],
            "Type": under("vessel", "service propulsion engine hull_form deck towing lifting"),
            "Dimensions": under(
                "vessel",
                "length lbp beam depth gross_tons convention_tons load_line_freeboard",
                "hull_spacing sail_area sail_height",
            ),
            "Origin": ["own_origin"],
            "Frames": ["frames"],
        },
    ),
    Step(
        "route",
        "Route and persons",
        "Enter the route and persons that the letter should allow. The calculations or the test must support them.",
        {
            "Route": under("vessel", "route waters international international_certificate load_line"),
            "Persons": under("vessel", "passengers overnight_passengers crew weight_per_person"),
            "Decks": ["details.decks"],
        },
    ),
    Step(
        "rules",
        "What applies",
        "The rules that apply to this vessel, and why. The later steps ask only for what these rules need.",
        {
            "Facts that affect which rules apply": [
                *under("vessel", "cold_water_wood ferry liftboat"),
                "fishing.altered",
            ],
            "Method": ["method", *under("vessel", "is_code passenger_lever crowd_lever")],
            "Rolling and turning": under("vessel", "bilge bilge_keel_area service_speed"),
            "Eligibility for the simplified proof test": [
                *under("vessel", "stability_questioned decks_above"),
                *under(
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
                *under("proof_test", "standing families divers other_load"),
                "details.portable_equipment",
            ],
            "Heeling moment": under("proof_test", "passenger_deck_width wind_area wind_height sail_area sail_height"),
            "Immersion": under(
                "proof_test",
                "freeboard draft deck_length cockpit_length non_return_scuppers gunwale_height pontoon_depth",
            ),
        },
        when=lambda required: required.by_test,
    ),
    Step(
        "record",
        "Record of the test",
        "What was done and measured during the proof test.",
        {
            "Test conditions": under("proof_test", "date witness fuel_and_water sewage"),
            "Test weight": under("proof_test", "weight_aboard upper_deck_weight weight_height"),
            "Weights moved": ["proof_test.shifts"],
            "Result": under("proof_test", "applied_moment immersion heel end_freeboard ferry_loading"),
        },
        when=lambda required: required.by_test,
    ),
]
