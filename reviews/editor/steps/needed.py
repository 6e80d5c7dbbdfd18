"""The page that asks for whatever the rules still lack. Each of its fields has its home in another step."""

from reviews.editor.steps.step import Step, under

NEEDED = Step(
    "needed",
    "Still needed",
    "Only what the rules still lack. An answer may bring in more questions, or take some away.",
    {},
)

# Questions that most vessels answer in the negative, under their heading, each with that answer.
NONE_OF_THESE = {
    "Special service and construction": {
        **dict.fromkeys(under("vessel", "international international_certificate load_line"), "no"),
        "vessel.overnight_passengers": "0",
        **dict.fromkeys(under("vessel", "towing lifting liftboat ferry double_ended steam cold_water_wood"), "no"),
    },
    "Ballast, foam and special fittings": {
        "outfit.solid_ballast": "0",
        "outfit.water_ballast": "no",
        "outfit.foam_credit": "none",
        "outfit.hot_piping": "no",
        "outfit.doors_per_bulkhead": "0",
        "outfit.shaft_tunnels": "0",
        "outfit.port_lights_below_deck": "no",
    },
}
