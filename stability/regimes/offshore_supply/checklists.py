"""The checklist for an offshore supply vessel's watertight integrity, in our own words."""

from stability.core.units import inches
from stability.regimes.offshore_supply.scope import is_covered
from stability.rules.checklist import Attest, Checklist, Measure, has

CHECKLIST = Checklist(
    "Watertight integrity of a supply vessel",
    is_covered,
    (
        Attest(
            "174.190",
            "Construction of the collision bulkhead",
            "It is watertight, is carried up weathertight inside a long forward superstructure, and has few pipes "
            "through it.",
        ),
        Attest(
            "174.195",
            "Machinery space bulkheads",
            "They are watertight to the bulkhead deck, with penetrations high, inboard and closable. A vent duct "
            "without a closure is at least 30 in (760 mm) from the side and watertight to the main deck.",
        ),
        Attest(
            "174.207:piping",
            "Pipes and ducts in way of damage",
            "Any within 30 in (760 mm) of the side is fitted so that it cannot flood a space that the case leaves dry.",
        ),
        Attest(
            "174.210",
            "Watertight doors",
            "Each meets Part 170, subpart H, and is marked.",
            has("doors_per_bulkhead"),
        ),
        Attest(
            "174.210:class-1",
            "Class 1 doors",
            "Each is quick-acting from both sides, has an indicator in the pilothouse, and is built for a head of 10 "
            "ft (3 m) or to the bulkhead deck, whichever is more.",
            lambda scope: has("doors_per_bulkhead")(scope) & has("hinged_doors")(scope),
        ),
        Attest(
            "174.215:wells",
            "Freeing ports",
            "Two thirds of their area is in the lower half of the well, and any other well has its own as 42.15-70 "
            "requires.",
            lambda scope: scope.fact("drainage.well_length", "", "", lambda length: length != "none"),
        ),
        Measure("174.220:trunk", "Trunk of a weathertight hatch", "outfit.hatch_trunk", inches(17, 0.43)),
        Measure("174.220:coaming", "Door coaming", "outfit.coaming", inches(15, 0.38)),
        Attest(
            "174.220",
            "Hatches and doors",
            "Exposed hatches are watertight, or weathertight on a trunk or cabin top. Covers are captive and can be "
            "secured, those to accommodation from both sides. Each way into the hull has a weathertight door.",
        ),
        Attest("174.225", "Hull penetrations", "Discharges and shell connections meet 56.50-95 and 128.230."),
    ),
)
