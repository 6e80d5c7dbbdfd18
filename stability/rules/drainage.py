"""Areas that shed water from the deck: 46 CFR 178.420 to 178.450, 171.145, 171.150 and 174.215."""

import math
from collections.abc import Iterator

import numpy as np

from stability.core.units import LENGTH, NUMBER, SMALL_AREA, VOLUME, Printed, Quantity, Units, figure, inches
from stability.loading.floated import Unknown
from stability.results.findings import Finding, Outcome
from stability.rules.register import binds
from stability.rules.scope import Scope
from stability.rules.working import Criterion, Working
from stability.vessel.particulars import DeckType, Waters

WATERS_FACTOR = {Waters.PROTECTED: 0.1, Waters.PARTIALLY_PROTECTED: 0.5, Waters.EXPOSED: 1.0}
AREA_PER_VOLUME = Printed(1.0, 1e6 / 4389.12)
LEAST_SOLE, LEAST_SOLE_IN_PART_171 = inches(10, 0.255), inches(10, 0.254)
SCUPPERS_PER_AREA = Printed(0.1, 6.94)
BULWARK_HEIGHTS = Printed((0.5, 1.0, 1.5, 2.0, 2.5, 3.0), (0.15, 0.30, 0.46, 0.61, 0.76, 0.91))
PORTS_PER_LENGTH = Printed((2, 4, 8, 12, 16, 20), (42.3, 84.7, 169.3, 253.9, 338.6, 423.2))
PER_LENGTH = Quantity("in²/ft", "cm²/m")
FEET, SQUARE_FEET = Quantity("ft", "ft"), Quantity("ft²", "ft²")


def drainage_findings(scope: Scope) -> Iterator[Finding]:
    if binds("178.450", scope).certain:
        yield _by_volume(scope)
        section = "178.420(b)" if scope.has_deck(DeckType.COCKPIT).certain else "178.430:height"
        yield from _sole(section, LEAST_SOLE, scope)
    if binds("171.145", scope).certain:
        yield _scuppers(Criterion("171.145(d)", "Area of cockpit scuppers", SMALL_AREA), scope)
        yield from _sole("171.145(e)", LEAST_SOLE_IN_PART_171, scope)
    if binds("171.150", scope).certain:
        criterion = Criterion("171.150", "Area of freeing ports", SMALL_AREA)
        yield _scuppers(criterion, scope) if scope.on(Waters.PROTECTED).certain else _freeing_ports(criterion, scope)
    if binds("174.215", scope).certain:
        yield _load_line_ports(scope)


def _by_volume(scope: Scope) -> Finding:
    work, waters = Working(Criterion("178.450", "Drainage area", SMALL_AREA), scope.vessel), scope.particulars.waters
    work.readings.append("The metric formula divides by 4389.12, where the text multiplies. LD is along one side.")
    LC = work.step(
        "LC", "The after two thirds", "2 / 3 × LOD", 2 / 3 * work.field("LOD", "drainage.deck_length"), LENGTH
    )

    def held(part: str, B: str, D: str, V: str, L: str) -> float:
        length = work.field(L, f"drainage.{part}_length")
        if part == "bulwark" and length == 0:
            return work.given(f"V{part}", "Held by other bulwarks: there are none", 0.0, VOLUME)
        water = work.field(B, f"drainage.{part}_height") * work.field(D, f"drainage.{part}_area")
        structure = work.field(V, f"drainage.{part}_structure")
        if structure > water:
            work.lack(
                Unknown(f"drainage.{part}_structure", "The structure is larger than the space that it stands in.")
            )
        return work.step(
            f"V{part}", "Water held", f"({B} × {D} − {V}) × {L} / LC", (water - structure) * length / LC, VOLUME
        )

    volume = held("recess", "BR", "DR", "VR", "LR") + held("bulwark", "BD", "DD", "VS", "LD")
    k = work.given(
        "k", "Factor for the waters", Unknown("vessel.waters") if waters is None else WATERS_FACTOR[waters], NUMBER
    )
    scale = AREA_PER_VOLUME[work.units]
    required = work.step(
        "Areq", "Least area", f"k × {figure(scale, 7)} × (Vrecess + Vbulwark)", k * scale * volume, SMALL_AREA
    )
    return work.at_least(work.field("A", "drainage.area"), required)


def _sole(section: str, least: Printed[float], scope: Scope) -> Iterator[Finding]:
    if scope.on(Waters.PROTECTED).certain:
        return
    work = Working(Criterion(section, "Height of the cockpit or well deck", LENGTH), scope.vessel)
    finding = work.at_least(work.field("h", "drainage.sole_height"), least[work.units])
    if finding.outcome is Outcome.FAIL and scope.by_calculation.certain:
        reason = (
            "It may be lower only if Type II subdivision and damage stability are met, which is not calculated here."
        )
        finding = finding.but(outcome=Outcome.REFER, reason=reason)
    yield finding


def _scuppers(criterion: Criterion, scope: Scope) -> Finding:
    work = Working(criterion, scope.vessel)
    rate = SCUPPERS_PER_AREA[work.units]
    required = work.step(
        "Areq", "Least area", f"{rate} × D", rate * work.field("D", "drainage.whole_recess_area"), SMALL_AREA
    )
    return work.at_least(work.field("A", "drainage.area"), required)


def _freeing_ports(criterion: Criterion, scope: Scope) -> Finding:
    work, given = Working(criterion, scope.vessel), scope.vessel.drainage
    work.need("vessel.waters", "drainage.foredeck_drains_aft")
    work.readings.append("Length and area are summed over both sides. Under 6 in, the figure for 6 in is taken.")
    heights, rates = BULWARK_HEIGHTS[work.units], PORTS_PER_LENGTH[work.units]
    h = work.field("h", "drainage.well_height")
    beyond = max(h - heights[-1], 0) * (rates[-1] - rates[-2]) / (heights[-1] - heights[-2])
    q = work.given("q", "From the table, for that height", float(np.interp(h, heights, rates)) + beyond, PER_LENGTH)
    if given.foredeck_drains_aft is False:
        length = work.field("l", "drainage.well_length")
    else:
        aft = work.field("LR", "drainage.recess_length") + work.field("LD", "drainage.bulwark_length")
        length = work.step("l", "Bulwark in the after two thirds, one side", "LR + LD", aft, LENGTH)
    required = work.step("Areq", "Least area", "2 × q × l", 2 * q * length, SMALL_AREA)
    area = work.field("A", "drainage.area")
    finding = work.at_least(area, required)
    if finding.outcome is Outcome.PASS and beyond:
        return finding.but(
            outcome=Outcome.REFER, reason="The bulwark is higher than the table goes; its last slope was used."
        )
    if finding.outcome is Outcome.FAIL and area >= required / 2 and scope.on(Waters.PARTIALLY_PROTECTED).certain:
        reason = "Half the area is enough only if the vessel meets the intact and damage rules for exposed waters."
        return finding.but(outcome=Outcome.REFER, reason=reason)
    return finding


def _load_line_ports(scope: Scope) -> Finding:
    """46 CFR 42.15-70, which is printed in feet alone."""
    work, given = (
        Working(Criterion("174.215", "Area of freeing ports", SMALL_AREA), scope.vessel),
        scope.vessel.drainage,
    )
    if given.well_length == "none":
        return work.conclude(Outcome.NOT_APPLICABLE, "The deck has open rails and no solid bulwark.")
    work.readings.append("The documented length stands in for the load line length.")

    def feet(symbol: str, path: str) -> float:
        length = work.field(f"{symbol}0", path)
        return work.step(symbol, "The same in feet", "", LENGTH.convert(length, work.units, Units.US), FEET)

    whole, h, L = feet("lw", "drainage.well_length"), feet("h", "drainage.well_height"), feet("L", "vessel.length")
    length = work.least("l", "Length that counts", "min(lw, 0.7 × L)", whole, 0.7 * L, quantity=FEET)
    formula, side = ("7.6 + 0.115 × l", 7.6 + 0.115 * length) if length <= 66 else ("0.23 × l", 0.23 * length)
    if not 3 <= h <= 3.9 and not math.isnan(h):
        usual = 3.9 if h > 3.9 else 3
        formula, side = f"{formula} + 0.04 × l × (h − {usual})", side + 0.04 * length * (h - usual)
    work.step("A1", "For one side", formula, side, SQUARE_FEET)
    sheer = work.least(
        "s", "Sheer that counts", "min(s0, 100)", work.field("s0", "drainage.sheer"), 100, quantity=NUMBER
    )
    side = work.step("A2", "For the lack of sheer", "A1 × (1.5 − s / 200)", side * (1.5 - sheer / 200), SQUARE_FEET)
    if work.field("t", "drainage.trunk_breadth") > 0:
        share = float(np.interp((given.trunk_breadth or 0) / work.field("B", "vessel.beam"), (0.4, 0.75), (0.2, 0.1)))
        work.given("k", "Share of the bulwark, beside such a trunk", share, NUMBER)
        side = work.step("A2", "For one side, beside a trunk", "k × lw × h", share * whole * h, SQUARE_FEET)
    small_per_square_foot = SMALL_AREA.convert(144, Units.US, work.units)
    required = 2 * side * small_per_square_foot
    work.step("Areq", "For both sides", f"2 × A2 × {figure(small_per_square_foot, 7)}", required, SMALL_AREA)
    return work.at_least(work.field("A", "drainage.area"), required)
