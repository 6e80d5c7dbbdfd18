"""Areas that shed water from the deck: 46 CFR 178.420 to 178.450, 171.145 and 171.150."""

from collections.abc import Iterator, Sequence

import numpy as np

from stability.core.units import LENGTH, NUMBER, SMALL_AREA, VOLUME, Printed, Quantity, figure, inches
from stability.loading.floated import FloatedCondition, Unknown
from stability.results.findings import Finding, Outcome
from stability.rules.scope import Scope
from stability.rules.working import Criterion, Working
from stability.vessel.particulars import DeckType, Waters

WATERS_FACTOR = {Waters.PROTECTED: 0.1, Waters.PARTIALLY_PROTECTED: 0.5, Waters.EXPOSED: 1.0}
AREA_PER_VOLUME = Printed(1.0, 1e6 / 4389.12)
MIN_SOLE_HEIGHT, MIN_SOLE_HEIGHT_IN_PART_171 = inches(10, 0.255), inches(10, 0.254)
SCUPPERS_PER_AREA = Printed(0.1, 6.94)
BULWARK_HEIGHTS = Printed((0.5, 1.0, 1.5, 2.0, 2.5, 3.0), (0.15, 0.30, 0.46, 0.61, 0.76, 0.91))
PORTS_PER_LENGTH = Printed((2, 4, 8, 12, 16, 20), (42.3, 84.7, 169.3, 253.9, 338.6, 423.2))
PER_LENGTH = Quantity("in²/ft", "cm²/m")


def small_vessel_drainage(scope: Scope, _: Sequence[FloatedCondition]) -> Iterator[Finding]:
    """The drainage area of 178.450, and the height of the cockpit or well deck."""
    yield _by_volume(scope)
    section = "178.420(b)" if scope.has_deck(DeckType.COCKPIT).certain else "178.430:height"
    yield from _sole(section, MIN_SOLE_HEIGHT, scope)


def cockpit_drainage(scope: Scope, _: Sequence[FloatedCondition]) -> Iterator[Finding]:
    """The scuppers and the height of a cockpit, 171.145."""
    yield _scuppers(Criterion("171.145(d)", "Area of cockpit scuppers", SMALL_AREA), scope)
    yield from _sole("171.145(e)", MIN_SOLE_HEIGHT_IN_PART_171, scope)


def well_deck_drainage(scope: Scope, _: Sequence[FloatedCondition]) -> Iterator[Finding]:
    """The freeing ports of a well deck, 171.150."""
    criterion = Criterion("171.150", "Area of freeing ports", SMALL_AREA)
    yield _scuppers(criterion, scope) if scope.on(Waters.PROTECTED).certain else _freeing_ports(criterion, scope)


def _by_volume(scope: Scope) -> Finding:
    """Checks the drainage area against the volume of water that the deck can hold, by 178.450."""
    work, waters = Working(Criterion("178.450", "Drainage area", SMALL_AREA), scope.vessel), scope.particulars.waters
    work.readings.append(
        "We divide by 4389.12 in the metric formula, where the text multiplies. LD is measured along one side."
    )
    LOD = work.field("LOD", "drainage.deck_length")
    LC = work.step("LC", "Length of the after two thirds", "2 / 3 × LOD", 2 / 3 * LOD, LENGTH)

    def water_held(part: str, B: str, D: str, V: str, L: str) -> float:
        length = work.field(L, f"drainage.{part}_length")
        if part == "bulwark" and length == 0:
            return work.given(f"V{part}", "Water held by other bulwarks: there are none", 0.0, VOLUME)
        water = work.field(B, f"drainage.{part}_height") * work.field(D, f"drainage.{part}_area")
        structure = work.field(V, f"drainage.{part}_structure")
        if structure > water:
            work.lack(
                Unknown(
                    f"drainage.{part}_structure", "The structure has a larger volume than the space that it stands in."
                )
            )
        return work.step(
            f"V{part}", "Water held", f"({B} × {D} − {V}) × {L} / LC", (water - structure) * length / LC, VOLUME
        )

    volume = water_held("recess", "BR", "DR", "VR", "LR") + water_held("bulwark", "BD", "DD", "VS", "LD")
    factor = Unknown("vessel.waters") if waters is None else WATERS_FACTOR[waters]
    k = work.given("k", "Factor for the waters", factor, NUMBER)
    scale = AREA_PER_VOLUME[work.units]
    required = work.step(
        "Areq", "Required area", f"k × {figure(scale, 7)} × (Vrecess + Vbulwark)", k * scale * volume, SMALL_AREA
    )
    return work.at_least(work.field("A", "drainage.area"), required)


def _sole(section: str, minimum: Printed[float], scope: Scope) -> Iterator[Finding]:
    """Checks the height of the cockpit or well deck above the waterline. Protected waters set none."""
    if scope.on(Waters.PROTECTED).certain:
        return
    work = Working(Criterion(section, "Height of the cockpit or well deck", LENGTH), scope.vessel)
    finding = work.at_least(work.field("h", "drainage.sole_height"), minimum[work.units])
    if finding.outcome is Outcome.FAIL and scope.by_calculation.certain:
        reason = (
            "It may be lower only if Type II subdivision and damage stability are met, which is not calculated here."
        )
        finding = finding.adding(reason, outcome=Outcome.REFER)
    yield finding


def _scuppers(criterion: Criterion, scope: Scope) -> Finding:
    work = Working(criterion, scope.vessel)
    rate, D = SCUPPERS_PER_AREA[work.units], work.field("D", "drainage.whole_recess_area")
    required = work.step("Areq", "Required area", f"{rate} × D", rate * D, SMALL_AREA)
    return work.at_least(work.field("A", "drainage.area"), required)


def _freeing_ports(criterion: Criterion, scope: Scope) -> Finding:
    """Checks the freeing port area against Table 171.150, by the bulwark's height and length."""
    work, given = Working(criterion, scope.vessel), scope.vessel.drainage
    work.need("vessel.waters", "drainage.foredeck_drains_aft")
    work.readings.append("Length and area are summed over both sides. A bulwark under 6 in takes the figure for 6 in.")
    heights, rates = BULWARK_HEIGHTS[work.units], PORTS_PER_LENGTH[work.units]
    h = work.field("h", "drainage.well_height")
    beyond = max(h - heights[-1], 0) * (rates[-1] - rates[-2]) / (heights[-1] - heights[-2])
    q = work.given("q", "From the table, for that height", float(np.interp(h, heights, rates)) + beyond, PER_LENGTH)
    if given.foredeck_drains_aft is False:
        length = work.field("l", "drainage.well_length")
    else:
        aft = work.field("LR", "drainage.recess_length") + work.field("LD", "drainage.bulwark_length")
        length = work.step("l", "Bulwark in the after two thirds, one side", "LR + LD", aft, LENGTH)
    required = work.step("Areq", "Required area", "2 × q × l", 2 * q * length, SMALL_AREA)
    area = work.field("A", "drainage.area")
    finding = work.at_least(area, required)
    if finding.outcome is Outcome.PASS and beyond:
        return finding.but(
            outcome=Outcome.REFER,
            reason="The bulwark is higher than any in the table, so the required area was extrapolated.",
        )
    if finding.outcome is Outcome.FAIL and area >= required / 2 and scope.on(Waters.PARTIALLY_PROTECTED).certain:
        reason = (
            "Half the required area is enough only if the vessel meets the intact and damage rules for exposed waters."
        )
        return finding.adding(reason, outcome=Outcome.REFER)
    return finding
