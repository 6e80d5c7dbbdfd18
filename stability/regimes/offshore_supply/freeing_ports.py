"""The area of an offshore supply vessel's freeing ports, 46 CFR 174.215."""

import math

import numpy as np

from stability.core.units import LENGTH, NUMBER, SMALL_AREA, Quantity, Units, figure
from stability.results.findings import Finding, Outcome
from stability.rules.scope import Scope
from stability.rules.working import Criterion, Working

FREEING_PORTS = Criterion("174.215", "Area of freeing ports", SMALL_AREA, measured="The freeing port area")

FEET, SQUARE_FEET = Quantity("ft", "ft"), Quantity("ft²", "ft²")


def freeing_ports(scope: Scope) -> Finding:
    """Checks the longest well by 46 CFR 42.15-70, which is printed in feet alone."""
    work, given = Working(FREEING_PORTS, scope.vessel), scope.vessel.drainage
    if given.well_length == "none":
        return work.conclude(Outcome.NOT_APPLICABLE, "The deck has open rails and no solid bulwark.")
    work.readings.append("The documented length is used in place of the load line length.")

    def feet(symbol: str, path: str) -> float:
        length = work.field(f"{symbol}0", path)
        return work.step(symbol, "The same in feet", "", LENGTH.convert(length, work.units, Units.US), FEET)

    whole, h, L = feet("lw", "drainage.well_length"), feet("h", "drainage.well_height"), feet("L", "vessel.length")
    length = work.smallest("l", "Effective length of the bulwark", "min(lw, 0.7 × L)", whole, 0.7 * L, quantity=FEET)
    formula, side = ("7.6 + 0.115 × l", 7.6 + 0.115 * length) if length <= 66 else ("0.23 × l", 0.23 * length)
    if not 3 <= h <= 3.9 and not math.isnan(h):
        usual = 3.9 if h > 3.9 else 3
        formula, side = f"{formula} + 0.04 × l × (h − {usual})", side + 0.04 * length * (h - usual)
    work.step("A1", "Required area for one side", formula, side, SQUARE_FEET)
    stated_sheer = work.field("s0", "drainage.sheer")
    sheer = work.smallest("s", "Effective sheer", "min(s0, 100)", stated_sheer, 100, quantity=NUMBER)
    side = work.step("A2", "Corrected for sheer", "A1 × (1.5 − s / 200)", side * (1.5 - sheer / 200), SQUARE_FEET)
    if work.field("t", "drainage.trunk_breadth") > 0:
        share = float(np.interp((given.trunk_breadth or 0) / work.field("B", "vessel.beam"), (0.4, 0.75), (0.2, 0.1)))
        work.given("k", "Share of the bulwark's area, for this breadth of trunk", share, NUMBER)
        side = work.step(
            "A2", "Required area for one side, beside a trunk", "k × lw × h", share * whole * h, SQUARE_FEET
        )
    small_per_square_foot = SMALL_AREA.convert(144, Units.US, work.units)
    required = 2 * side * small_per_square_foot
    work.step(
        "Areq", "Required area for both sides", f"2 × A2 × {figure(small_per_square_foot, 7)}", required, SMALL_AREA
    )
    return work.at_least(work.field("A", "drainage.area"), required)
