"""Checklists for passenger vessels under Subchapters H and K, in our own words."""

from stability.core.units import LENGTH, NUMBER, Printed, Threshold, Units, figure, inches
from stability.regimes.passenger.small_vessels import coaming_limit, foam_limit
from stability.results.findings import Outcome
from stability.rules.checklist import Attest, Checklist, Flag, Measure, has, measures
from stability.rules.scope import Scope
from stability.rules.truth import Truth
from stability.rules.working import Working

DOUBLE_BOTTOM_OVER = Threshold(165.0, 50.0)
TO_BOTH_PEAKS_FROM, WHOLE_LENGTH_FROM = Threshold(200.0, 61.0), Threshold(249.0, 76.0)
PORTABLE_COVER_HEIGHT = Printed(12.0, 3.66)


def _length_from(scope: Scope, minimum: Threshold) -> Truth:
    return scope.fact("vessel.lbp", "", "", lambda lbp: minimum.reached_by(lbp, scope.vessel.units))


def _needs_double_bottom(scope: Scope) -> Truth:
    service = scope.many_abroad | (scope.tons_from(100) & scope.ocean_or_lakes)
    return service & scope.longer_than(DOUBLE_BOTTOM_OVER, "lbp")


def _double_bottom_depth(work: Working) -> float:
    L = work.field("L", "vessel.lbp")
    if work.units is Units.US:
        return work.step("hmin", "Minimum depth", "(18 + 0.05 × L) / 12", (18 + 0.05 * L) / 12, LENGTH)
    return work.step("hmin", "Minimum depth", "(45.7 + 0.417 × L) / 100", (45.7 + 0.417 * L) / 100, LENGTH)


def _above_waterline(work: Working, height: float) -> float:
    """The minimum height of a port light's sill above the waterline: `height` plus 2.5% of the beam."""
    minimum = height + 0.025 * work.field("B", "vessel.beam")
    return work.step("hmin", "Minimum height", f"{figure(height)} + 0.025 × B", minimum, LENGTH)


def _tunnel_doors(work: Working) -> float:
    return work.given("nmax", "Doors allowed", 2 if work.field("n", "outfit.shaft_tunnels") > 2 else 1, NUMBER)


def _shaft_rules_apply(scope: Scope) -> Truth:
    return scope.international | (scope.tons_over(150) & scope.ocean_or_lakes)


def _tunnel_rules_apply(scope: Scope) -> Truth:
    return _shaft_rules_apply(scope) & has("shaft_tunnels")(scope)


PART_171 = Checklist(
    "Foam and coamings under Subchapters H and K",
    lambda scope: scope.large,
    (
        Measure(
            "170.245:buoyancy",
            "Buoyancy of foam",
            "outfit.foam_credit",
            maximum=foam_limit,
            when=measures("foam_credit"),
        ),
        Attest(
            "170.245",
            "Flotation foam",
            "The OCMI has accepted the foam. It meets MIL-P-21929B with its fire test, is sampled as installed, and "
            "lies in strong, enclosed voids, clear of ignition sources.",
            measures("foam_credit"),
        ),
        Measure(
            "171.124(d)",
            "Door coaming",
            "outfit.coaming",
            lambda work: coaming_limit(work, inches(6, 0.152), inches(3, 0.076)),
            when=lambda scope: scope.part_171,
        ),
    ),
)

DOUBLE_BOTTOM = Checklist(
    "Extent of a double bottom",
    lambda scope: scope.large & scope.part_171,
    (
        Attest(
            "171.105(b)",
            "Extent of the double bottom",
            "It runs from the machinery space to the fore peak bulkhead.",
            lambda scope: _needs_double_bottom(scope) & ~_length_from(scope, TO_BOTH_PEAKS_FROM),
        ),
        Attest(
            "171.105(c)",
            "Extent of the double bottom",
            "It runs from the machinery space to both peak bulkheads.",
            lambda scope: (
                _needs_double_bottom(scope)
                & _length_from(scope, TO_BOTH_PEAKS_FROM)
                & ~_length_from(scope, WHOLE_LENGTH_FROM)
            ),
        ),
        Attest(
            "171.105(d)",
            "Extent of the double bottom",
            "It runs all the way between the peak bulkheads.",
            lambda scope: _needs_double_bottom(scope) & _length_from(scope, WHOLE_LENGTH_FROM),
        ),
    ),
    reading="A length of exactly 200 ft (61 m), which the text does not cover, takes the longer double bottom.",
)

DOUBLE_BOTTOM_DETAILS = Checklist(
    "Construction of a double bottom",
    lambda scope: scope.large & scope.part_171,
    (
        Measure(
            "171.105(e)",
            "Depth of the double bottom",
            "outfit.double_bottom_depth",
            _double_bottom_depth,
            when=_needs_double_bottom,
        ),
        Attest(
            "171.105(f)",
            "Edge of the double bottom",
            "Its margin plate protects the turn of the bilge, and no well goes below that level.",
            _needs_double_bottom,
        ),
        Measure(
            "171.106",
            "Double bottom under a well",
            "outfit.well_clearance",
            inches(18, 0.457),
            when=_needs_double_bottom,
        ),
        Attest(
            "171.108",
            "Manholes",
            "They are few, with watertight covers that cargo cannot damage.",
            _needs_double_bottom,
        ),
        Attest(
            "171.109",
            "Watertight floors",
            "One stands under or near each main watertight bulkhead.",
            _needs_double_bottom,
        ),
    ),
)

SUBCHAPTER_H = Checklist(
    "Watertight integrity under Subchapter H",
    lambda scope: scope.subchapter_h & scope.part_171,
    (
        Attest(
            "171.085(b)",
            "Construction of the collision bulkhead",
            "It is watertight to the bulkhead deck, with openings only above that deck. In ocean service it is carried "
            "one deck higher, weathertight, inside a long forward superstructure.",
        ),
        Attest(
            "171.090",
            "Aft peak bulkhead",
            "There is one, watertight to the bulkhead deck or to a height that the Marine Safety Center has approved.",
            lambda scope: scope.international | scope.tons_over(150),
        ),
        Attest("171.095", "Machinery space bulkheads", "Main watertight bulkheads close off the machinery space."),
        Attest("171.100(a)", "Stern tubes", "The stern tubes are inside watertight spaces.", _shaft_rules_apply),
        Attest(
            "171.100(b)",
            "Shaft tunnels",
            "Each shaft seal is in a watertight tunnel that can flood without submerging the margin line. Two or more "
            "tunnels are joined by a watertight passage.",
            _tunnel_rules_apply,
        ),
        Measure(
            "171.100:doors",
            "Doors to the shaft tunnels",
            "outfit.tunnel_doors",
            maximum=_tunnel_doors,
            when=_tunnel_rules_apply,
        ),
        Attest(
            "171.111",
            "Penetrations of bulkheads",
            "Openings close watertight and penetrations are tight, with nothing that fire could open, no loose valves "
            "or cocks, bolted plates only in machinery spaces, and no access between cargo spaces.",
        ),
        Measure(
            "171.111:depth", "Depth of an open penetration", "outfit.open_penetration_depth", maximum=inches(24, 0.61)
        ),
        Measure(
            "171.111:margin-line",
            "Open penetration above the margin line",
            "outfit.open_penetration_clearance",
            inches(9, 0.23),
            when=measures("open_penetration_depth"),
        ),
        Attest(
            "171.111(f)",
            "Penetrations that are not watertight",
            "They could not be made watertight, and lie within a quarter of the deck's breadth of the centerline.",
            measures("open_penetration_depth"),
        ),
        Measure("171.112:count", "Doors within machinery spaces", "outfit.machinery_doors", maximum=1),
        Attest("171.112", "Watertight doors", "Each is as high and as far inboard as practicable."),
        Attest(
            "171.113",
            "Trunks",
            "Any trunk through a main bulkhead is watertight, with watertight doors as the rule requires, and none for "
            "the crew passes through the first bulkhead aft of the collision bulkhead.",
        ),
        Flag(
            "171.116(a)",
            "Port lights below the bulkhead deck",
            Outcome.REFER,
            "The vessel has port lights below the bulkhead deck, which the rule provides for only on a vessel over "
            "150 gross tons in ocean service.",
            lambda scope: has("port_lights_below_deck")(scope) & ~(scope.tons_over(150) & scope.ocean),
        ),
        Measure(
            "171.116(b)",
            "Sill of an opening port light",
            "outfit.port_light_sill",
            lambda work: _above_waterline(work, 0),
            when=has("port_lights_below_deck"),
        ),
        Attest(
            "171.116",
            "Port lights",
            "They are of an approved design, none is in a cargo or stores space, and any that opens needs a special "
            "wrench and clears the limiting line all along the sheer.",
            has("port_lights_below_deck"),
        ),
        Measure(
            "171.117:portable",
            "Port light with a portable cover",
            "outfit.portable_cover_sill",
            lambda work: _above_waterline(work, PORTABLE_COVER_HEIGHT[work.units]),
            when=has("port_lights_below_deck"),
        ),
        Attest(
            "171.117",
            "Dead covers",
            "Each port light below the margin line has a hinged inside cover, or a portable one stowed beside it in a "
            "passenger space aft of the forward eighth.",
            has("port_lights_below_deck"),
        ),
        Measure("171.118:sill", "Sill of a side port", "outfit.side_port_sill", minimum=0),
        Flag(
            "171.118",
            "Side ports and ventilators",
            Outcome.REFER,
            "Side ports and ventilators need the Marine Safety Center's approval.",
            measures("side_port_sill"),
        ),
        Attest(
            "171.122",
            "Integrity above the margin line",
            "The bulkhead deck, or one above it, is weathertight, with weathertight closures, partial bulkheads "
            "against spreading water, and inside covers in the tier above.",
        ),
        Attest("171.135", "Drainage", "Freeing ports, open rails and scuppers clear the decks quickly in any weather."),
    ),
)
