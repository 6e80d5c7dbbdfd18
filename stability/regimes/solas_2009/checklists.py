"""What SOLAS 2009 chapter II-1 asks besides the index, in our own words."""

import datetime
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from stability.core.units import LENGTH, Units, figure
from stability.loading.floated import FloatedCondition, Unknown
from stability.regimes.solas_2009.findings import in_metres
from stability.regimes.solas_2009.standard import CONVENTION, SMALL_VESSEL, solas_section
from stability.results.findings import Finding, Outcome
from stability.rules.checklist import Attest, Checklist, Flag, Item, Measure, When, always
from stability.rules.collision_bulkhead import DISTANCE, has_door
from stability.rules.rule import CURRENT
from stability.rules.scope import CONVENTION_FROM, Scope
from stability.rules.truth import Truth, known
from stability.rules.working import Criterion, Working
from stability.vessel.fields import label_of, value_at

AMENDED_FROM = datetime.date(2020, 1, 1)
SAFE_RETURN_FROM = datetime.date(2010, 7, 1)


def _metres(work: Working, length: float) -> float:
    return LENGTH.convert(length, Units.METRIC, work.units)


def _double_bottom_depth(work: Working) -> float:
    low, high, B = _metres(work, 0.76), _metres(work, 2.0), work.field("B", "vessel.beam")
    formula = f"min(max(B / 20, {figure(low)}), {figure(high)})"
    return work.step("hmin", "Minimum depth", formula, min(max(B / 20, low), high), LENGTH)


def _has_double_bottom(scope: Scope) -> Truth:
    return scope.fact("outfit.double_bottom_depth", "", "")


def _has_hinged_door(scope: Scope) -> Truth:
    outfit = scope.vessel.outfit
    listed = any(door.hinged for door in scope.vessel.watertight_doors)
    return known(listed or bool(outfit.hinged_doors and outfit.doors_per_bulkhead), "", "")


# What the index itself takes for granted.
OF_THE_INDEX: tuple[Item, ...] = (
    Attest(
        "piping",
        "Pipes and ducts in way of damage (SOLAS regulation 7.7)",
        "No pipe, duct or tunnel can carry water from a breached space to one that the case leaves dry.",
    ),
    Attest(
        "dry-points",
        "Escape routes and controls (SOLAS regulation 7-2.5)",
        "The points that must stay dry include every escape route on the bulkhead deck, escape hatch in it, control "
        "for watertight doors, valves or cross-flooding, and pipe or duct with no watertight closure at a bulkhead.",
    ),
    Attest(
        "boundaries",
        "Watertight boundaries (SOLAS regulations 10, 11, 16 and 16-1)",
        "Every bulkhead and deck that bounds a compartment here is built and tested to hold the deepest flooding, from "
        "either side.",
    ),
    Attest(
        "lifeboats",
        "Places in lifeboats (SOLAS regulation 6)",
        "The vessel carries lifeboats with the places that are stated.",
        lambda scope: scope.fact("probabilistic.lifeboat_places", "", ""),
    ),
)

OF_THE_CONVENTION: tuple[Item, ...] = (
    Attest(
        "certificate",
        "Passenger Ship Safety Certificate",
        "The vessel's international certificate is, or will be, a SOLAS Passenger Ship Safety Certificate.",
        lambda scope: scope.large,
    ),
    Attest(
        "safe-return",
        "Systems after flooding (SOLAS regulation 8-1)",
        "The vessel is under 120 m with fewer than three main vertical zones, or its essential systems keep working "
        "with any one compartment flooded.",
        lambda scope: scope.built_from(SAFE_RETURN_FROM),
    ),
    Measure(
        "double-bottom-depth",
        "Depth of the double bottom (SOLAS regulation 9)",
        "outfit.double_bottom_depth",
        _double_bottom_depth,
        when=_has_double_bottom,
    ),
    Attest(
        "double-bottom",
        "Extent of the double bottom (SOLAS regulation 9)",
        "It runs from the collision bulkhead to the aft peak bulkhead and out to the sides, is of usual form, and has "
        "no well within 500 mm of the keel line.",
        _has_double_bottom,
    ),
    Flag(
        "bottom-damage",
        "Bottom damage (SOLAS regulation 9)",
        Outcome.REFER,
        "With no double bottom, the vessel must survive bottom damage. That is not calculated here.",
        lambda scope: ~_has_double_bottom(scope),
    ),
    Attest(
        "bulkheads",
        "Peak and machinery bulkheads (SOLAS regulation 12)",
        "The collision, aft peak and machinery bulkheads are watertight to the bulkhead deck. The first has no opening "
        "below that deck, and is carried up weathertight in a long superstructure. Stern tubes are in tight spaces.",
    ),
    Attest(
        "openings",
        "Openings and doors (SOLAS regulations 13 to 17-1)",
        "Watertight doors, openings in the shell, and the closures above the bulkhead deck and on any ro-ro deck meet "
        "those regulations.",
    ),
    Flag(
        "collision-door",
        "Door in the collision bulkhead (SOLAS regulation 12)",
        Outcome.REFER,
        "A door is listed in the collision bulkhead, which may have none below the bulkhead deck.",
        lambda scope: known(has_door(scope.vessel), "", ""),
    ),
    Flag(
        "hinged-doors",
        "Hinged watertight doors (SOLAS regulation 13)",
        Outcome.REFER,
        "A watertight door is hinged. With few exceptions, SOLAS requires power-operated sliding doors.",
        _has_hinged_door,
    ),
    Flag(
        "amendments",
        "Later amendments to SOLAS",
        Outcome.REFER,
        "46 CFR names the 2009 text, which is the one calculated. The treaty may require a ship this new to meet the "
        "2020 text, whose required index is higher.",
        lambda scope: scope.built_from(AMENDED_FROM),
    ),
)


def _checklist(section: str, title: str, items: tuple[Item, ...], when: When) -> Checklist:
    """A checklist whose ids are filed under the section that sends the vessel to SOLAS."""

    def applies(scope: Scope) -> Truth:
        return known(solas_section(scope) == section, "", "") & when(scope)

    return Checklist(title, applies, tuple(replace(item, id=f"{section}:{item.id}") for item in items), CURRENT)


def _sails_abroad_uncertificated(scope: Scope) -> Truth:
    """Whether the vessel seems to need a SOLAS certificate and has none. The treaty leaves out the Great Lakes."""
    abroad = scope.current & scope.large & scope.many_abroad & scope.built_from(CONVENTION_FROM) & ~scope.great_lakes
    return abroad & ~scope.certificated_abroad


NO_CERTIFICATE = Flag(
    f"{CONVENTION}:no-certificate",
    "International voyages with no SOLAS certificate",
    Outcome.REFER,
    "A vessel with over 12 passengers on an international voyage usually needs a SOLAS certificate, and must then "
    "meet SOLAS 2009 in place of Part 171. The vessel is stated to hold none, so Part 171 was applied.",
    always,
)

CHECKLISTS = (
    *(
        checklist
        for section in (CONVENTION, SMALL_VESSEL)
        for checklist in (
            _checklist(section, "Assumptions of the subdivision index", OF_THE_INDEX, lambda scope: scope.passenger),
            _checklist(
                section, "Watertight integrity under SOLAS", OF_THE_CONVENTION, lambda scope: scope.under_convention
            ),
        )
    ),
    Checklist("Whether SOLAS applies", _sails_abroad_uncertificated, (NO_CERTIFICATE,), CURRENT),
)


def collision_bulkhead_findings(scope: Scope, _: Sequence[FloatedCondition]) -> Iterator[Finding]:
    """Checks where the collision bulkhead stands, by regulation 12."""
    vessel = scope.vessel

    def measure(name: str, choose: Callable[[Iterable[float]], float]) -> tuple[Working, float, float]:
        """Starts the working for the `least` or `greatest` distance. Gives it, the length and the distance."""
        title = f"Collision bulkhead, {'minimum' if name == 'least' else 'maximum'} distance (SOLAS regulation 12)"
        criterion = Criterion(f"{solas_section(scope)}:collision-{name}", title, LENGTH, measured=DISTANCE)
        work = in_metres(Working(criterion, vessel))
        work.readings.append("L is the LBP or the documented length, whichever is stricter.")

        def given(symbol: str, path: str) -> float:
            value = value_at(vessel, path)
            metres = Unknown(path) if value is None else LENGTH.convert(value, vessel.units, Units.METRIC)
            return work.given(symbol, label_of(path), metres, LENGTH)

        lbp, x, bulb = given("LBP", "vessel.lbp"), given("x", "collision_bulkhead"), given("b", "vessel.bulb")
        L = work.given("L", "Length", choose([lbp, given("Ld", "vessel.length")]), LENGTH)
        ahead = work.smallest(
            "a", "Allowance for a bulb", "min(b / 2, 0.015 × L, 3)", bulb / 2, 0.015 * L, 3, quantity=LENGTH
        )
        return work, L, work.step("d", "Aft of the forward perpendicular", "LBP − x + a", lbp - x + ahead, LENGTH)

    work, L, distance = measure("least", max)
    yield work.at_least(
        distance, work.smallest("dmin", "Minimum distance", "min(0.05 × L, 10)", 0.05 * L, 10, quantity=LENGTH)
    )
    work, L, distance = measure("greatest", min)
    maximum = work.largest(
        "dmax", "Maximum distance", "max(0.08 × L, 0.05 × L + 3)", 0.08 * L, 0.05 * L + 3, quantity=LENGTH
    )
    finding = work.at_most(distance, maximum)
    reason = "It may be further aft only with the Administration's permission."
    yield finding.adding(reason, outcome=Outcome.REFER) if finding.outcome is Outcome.FAIL else finding
