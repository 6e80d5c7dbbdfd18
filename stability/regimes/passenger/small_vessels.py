"""Checklists for passenger vessels under 100 gross tons, in our own words."""

import math

from stability.core.units import DENSITY, LENGTH, Printed, inches
from stability.regimes.passenger.drainage import MIN_SOLE_HEIGHT
from stability.regimes.passenger.proof_test.eligibility import takes_pontoon_test
from stability.results.findings import Outcome
from stability.rules.checklist import Attest, Checklist, Flag, Measure, has, measures
from stability.rules.scope import Scope
from stability.rules.truth import Truth, known
from stability.rules.working import Working
from stability.vessel.particulars import DeckType, Route, Waters

MAX_FOAM_CREDIT = Printed(55.0, 881.0)


def _beyond_protected_waters(scope: Scope) -> Truth:
    return ~scope.on(Waters.PROTECTED)


def foam_limit(work: Working) -> float:
    """The maximum buoyancy that flotation foam may be credited with."""
    cap, tested = MAX_FOAM_CREDIT[work.units], work.field("b", "outfit.foam_buoyancy")
    return work.smallest("bmax", "Maximum credit", f"min(b, {cap:g})", tested, cap, quantity=DENSITY)


def coaming_limit(work: Working, high: Printed[float], low: Printed[float]) -> float:
    """The minimum height of a door coaming: `low` on protected waters, and `high` elsewhere."""
    work.need("vessel.waters")
    waters = work.vessel.vessel.waters
    minimum = (low if waters is Waters.PROTECTED else high)[work.units]
    return math.nan if waters is None else work.given("hmin", f"On {waters.words}", minimum, LENGTH)


def _has_recessed_deck(scope: Scope) -> Truth:
    return scope.has_deck(DeckType.COCKPIT, DeckType.WELL)


def _has_low_cockpit(scope: Scope) -> Truth:
    minimum = MIN_SOLE_HEIGHT[scope.vessel.units]
    return scope.has_deck(DeckType.COCKPIT) & scope.fact(
        "drainage.sole_height", "", "", lambda height: height < minimum
    )


def _has_bulkheads(scope: Scope) -> Truth:
    return scope.needs_collision_bulkhead | scope.needs_subdivision


def _has_hinged_doors(scope: Scope) -> Truth:
    return _has_bulkheads(scope) & has("doors_per_bulkhead")(scope) & has("hinged_doors")(scope)


def _pontoon_test(scope: Scope) -> Truth:
    return known(takes_pontoon_test(scope), "", "")


PROOF_TEST = Checklist(
    "Condition for the proof test",
    lambda scope: scope.by_test,
    (
        Attest(
            "178.330(a):condition",
            "Condition of the boat for the test",
            "The boat was complete, with its ballast in place, the weight at normal trim and any drain flaps held "
            "open.",
        ),
        Attest(
            "178.340(a):tanks",
            "Tanks at the worse level",
            "The tanks were empty or full, whichever left the boat less stable, and it was heeled to its worse side.",
            lambda scope: _pontoon_test(scope) & scope.current,
        ),
        Attest(
            "178.340(d):load",
            "Load at the deck's edge",
            "The whole load went from the middle to the outer edge of the deck on the low side, then to the farther "
            "end.",
            lambda scope: _pontoon_test(scope) & ~scope.current,
        ),
    ),
)

DRAINAGE = Checklist(
    "Drainage",
    lambda scope: scope.t_boat | scope.subchapter_k,
    (
        Attest(
            "178.410",
            "Drainage of a flush deck",
            "The deck is watertight and sheds water freely. Any solid bulwark is in the forward third and drains aft.",
            lambda scope: scope.t_boat & scope.has_deck(DeckType.FLUSH),
        ),
        Attest(
            "178.420",
            "Cockpit",
            "The cockpit is watertight, self-bailing at any likely list and trim, and as high as practicable. Ways "
            "below have watertight doors, or weathertight ones with coamings. On exposed waters it has no vents.",
            lambda scope: scope.has_deck(DeckType.COCKPIT),
        ),
        Attest("178.420(d)(3)", "Non-return drains", "The cockpit's drains have non-return devices.", _has_low_cockpit),
        Attest(
            "178.430",
            "Well deck",
            "The well deck is watertight and drains at any likely list and trim. No bulwark traps water forward.",
            lambda scope: scope.has_deck(DeckType.WELL),
        ),
        Attest(
            "178.440",
            "Drainage of an open boat",
            "The deck drains to the bilge, and not overboard.",
            lambda scope: scope.has_deck(DeckType.OPEN),
        ),
    ),
)

SUBCHAPTER_T = Checklist(
    "Ballast, foam and watertight integrity under Subchapter T",
    lambda scope: scope.t_boat,
    (
        Attest(
            "178.510",
            "Solid ballast",
            "The ballast is secured against shifting, and none forward of the collision bulkhead could pierce it.",
            has("solid_ballast"),
        ),
        Flag(
            "178.510:water",
            "Water ballast",
            Outcome.REFER,
            "Water ballast needs the Marine Safety Center's approval.",
            has("water_ballast"),
        ),
        Measure(
            "179.240:buoyancy",
            "Buoyancy of foam",
            "outfit.foam_credit",
            maximum=foam_limit,
            when=measures("foam_credit"),
        ),
        Attest(
            "179.240",
            "Flotation foam",
            "The OCMI has accepted the foam. It meets MIL-P-21929C, is sampled as installed, and lies in strong, "
            "enclosed voids, clear of ignition sources, fuel tanks and piping except as the rule allows.",
            measures("foam_credit"),
        ),
        Attest(
            "179.310",
            "Construction of the collision bulkhead",
            "It is one flat, watertight plane to the bulkhead deck (on an ocean or coastwise route, to the weather "
            "deck or one deck higher), with no door, and any penetration high, inboard and watertight.",
            lambda scope: scope.applies("179.210"),
        ),
        Attest(
            "179.320",
            "Watertight bulkheads",
            "Each reaches the bulkhead deck and can hold water to its top. Penetrations are few, high, inboard and "
            "watertight, and there is no sluice valve.",
            _has_bulkheads,
        ),
        Measure("179.330:count", "Doors in a bulkhead", "outfit.doors_per_bulkhead", maximum=1, when=_has_bulkheads),
        Attest(
            "179.330",
            "Watertight doors",
            "Each is high and inboard. A sliding door meets Part 170, subpart H. A hinged one is quick-acting from "
            "both sides, shows a light at the helm, and has been accepted as one that will be kept shut.",
            lambda scope: _has_bulkheads(scope) & has("doors_per_bulkhead")(scope),
        ),
        Flag(
            "179.330:hinged",
            "Hinged doors offshore",
            Outcome.FAIL,
            "The boat has hinged watertight doors and an Oceans route. Hinged doors are allowed only on a boat that "
            "stays within 20 miles of shore.",
            lambda scope: (
                _has_hinged_doors(scope) & scope.fact("vessel.route", "", "", lambda route: route is Route.OCEANS)
            ),
        ),
        Flag(
            "179.330:lakes",
            "Hinged doors on the Great Lakes",
            Outcome.REFER,
            "Hinged watertight doors limit a boat to within 20 miles of shore, and this route can go further.",
            lambda scope: _has_hinged_doors(scope) & scope.great_lakes,
        ),
        Attest(
            "179.340",
            "Trunks",
            "Any trunk through a watertight bulkhead is watertight, and closed as 171.113 requires.",
            _has_bulkheads,
        ),
        Measure(
            "179.350:sill",
            "Sill of an opening port light",
            "outfit.port_light_sill",
            inches(30, 0.76),
            when=_beyond_protected_waters,
        ),
        Attest(
            "179.350",
            "Openings in the side",
            "Each port light below the weather deck has a hinged inside cover. Each pipe through the hull less than 6 "
            "in (150 mm) above the deepest waterline has a proper valve within reach, and none is of cast iron.",
        ),
        Measure(
            "179.360:trunk",
            "Trunk of a weathertight hatch",
            "outfit.hatch_trunk",
            inches(12, 0.305),
            when=_beyond_protected_waters,
        ),
        Measure(
            "179.360:coaming",
            "Door coaming",
            "outfit.coaming",
            lambda work: coaming_limit(work, inches(6, 0.15), inches(3, 0.075)),
            when=lambda scope: _beyond_protected_waters(scope) | _has_recessed_deck(scope),
        ),
        Attest(
            "179.360",
            "Hatches and doors",
            "Exposed hatches are watertight, or weathertight on a trunk, on a cabin top or on protected waters. Covers "
            "are captive and can be secured, those to accommodation from both sides. Each way in has a weathertight "
            "door.",
        ),
    ),
)

GUARDS_AND_WINDOWS = Checklist(
    "Guards, hot piping and windows",
    lambda scope: scope.t_boat,
    (
        Attest("177.960", "Guards", "Gears, shafts and other exposed hazards have covers, guards or rails."),
        Attest(
            "177.970",
            "Hot piping",
            "Hot pipes and their fittings are insulated where they could burn someone.",
            has("hot_piping"),
        ),
        Attest("177.1010", "Safety glazing", "No glazing that people can reach breaks into dangerous shards."),
        Attest(
            "177.1020", "Strength of windows", "Windows and their fastenings can bear the wind and sea of the route."
        ),
        Measure("177.1030(b)", "Light through the helm windows", "outfit.light_transmission", minimum=70),
        Attest(
            "177.1030",
            "View from the helm",
            "The operator can see well enough to navigate in any condition, and any glazing there meets Class I of "
            "ANSI Z 26.1 for optical deviation.",
        ),
    ),
    reading="These sections were read in the 2002 edition, and not compared with the current text.",
)

SUBCHAPTER_K = Checklist(
    "Watertight integrity under Subchapter K",
    lambda scope: scope.subchapter_k & scope.part_171,
    (
        Attest(
            "171.085(h)",
            "Construction of the collision bulkhead",
            "It is watertight to the bulkhead deck (in ocean service, one deck higher), with no door, and any "
            "penetration high, inboard and watertight.",
        ),
        Attest(
            "171.100(a)",
            "Stern tubes",
            "The stern tubes are inside watertight spaces.",
            lambda scope: scope.many_abroad,
        ),
        Attest(
            "171.114",
            "Watertight bulkheads",
            "Each main one reaches the bulkhead deck. Penetrations are high, inboard and watertight, and there is no "
            "sluice valve.",
        ),
        Measure(
            "171.119(a)",
            "Sill of an opening port light",
            "outfit.port_light_sill",
            inches(30, 0.762),
            when=_beyond_protected_waters,
        ),
        Attest(
            "171.119",
            "Openings in the side",
            "Opening port lights below the weather deck have hinged inside covers. Each pipe through the hull less "
            "than 6 in (15.2 cm) above the deepest waterline has a proper valve within reach, and none is of cast "
            "iron.",
        ),
        Measure(
            "171.124:trunk",
            "Trunk of a weathertight hatch",
            "outfit.hatch_trunk",
            inches(12, 0.305),
            when=_beyond_protected_waters,
        ),
        Attest(
            "171.124",
            "Hatches and doors",
            "Exposed hatches are watertight, or weathertight on a trunk, on a cabin top or on protected waters. Covers "
            "are captive and can be secured, those to accommodation from both sides. Each way in has a weathertight "
            "door.",
        ),
        Attest(
            "171.140",
            "Drainage of a flush deck",
            "The deck is watertight and sheds water freely. Any solid bulwark is in the forward third and drains aft.",
            lambda scope: scope.has_deck(DeckType.FLUSH),
        ),
        Attest(
            "171.145",
            "Vents in the cockpit",
            "Any vent in the cockpit is set high, and is at most 2 in (5 cm) tall.",
            lambda scope: scope.has_deck(DeckType.COCKPIT),
        ),
        Attest(
            "171.155",
            "Drainage of an open boat",
            "The deck drains to the bilge, and not overboard.",
            lambda scope: scope.has_deck(DeckType.OPEN),
        ),
    ),
)
