"""Damage results calculated by the designer's own program.

The labels here are also the column headings of the spreadsheets that designers upload, so changing one refuses sheets
that they already have.
"""

from enum import StrEnum
from typing import Annotated, Literal

from pydantic import Field

from stability.core.schema import Ask, Model, Name, NonNegative, Number, Positive
from stability.core.sides import Side
from stability.core.tables import RightingArms
from stability.core.units import ANGLE, LENGTH, NUMBER, WEIGHT

MAX_RESULTS = 10_000
OUTDATED = "The bulkheads, compartments or openings have changed since this damage result was entered."

Degrees = Annotated[float, Field(strict=True, ge=0, le=180)]
CaseName = Annotated[str, Field(min_length=1, max_length=2000, pattern=r"^[^\p{C}]+$")]


class FloodingMethod(StrEnum):
    LOST_BUOYANCY = "lost-buoyancy"
    ADDED_WEIGHT = "added-weight"


class Fate(StrEnum):
    """What becomes of the vessel after damage."""

    FLOATS = "floats"
    SINKS = "sinks"
    CAPSIZES = "capsizes"


class DamageResult(Model):
    """The submitted result of one damage case in one loading condition."""

    condition: Annotated[Name, Ask("Condition", "The loading condition's name.")]
    case: Annotated[CaseName, Ask("Case", "As named in the list of required cases.")]
    side: Annotated[Side | None, Ask("Side damaged", "Leave blank if the list names no side.")] = None
    method: Annotated[
        FloodingMethod | None,
        Ask(
            "Method",
            "How the program treats floodwater.",
            choices={"lost-buoyancy": "Lost buoyancy", "added-weight": "Added weight"},
        ),
    ] = None
    floodwater: Annotated[
        NonNegative | None,
        Ask(
            "Floodwater",
            "Its weight at equilibrium, used to refer GM and GZ to the intact displacement.",
            WEIGHT,
            lambda result: result.get("method") == FloodingMethod.ADDED_WEIGHT,
        ),
    ] = None
    displacement: Annotated[
        Positive | None, Ask("Intact displacement", "As entered in your program for this run.", WEIGHT)
    ] = None
    kg: Annotated[
        Positive | None, Ask("Intact KG", "As entered in your program, not corrected for free surface.", LENGTH)
    ] = None

    fate: Annotated[
        Fate, Ask("Result", "Blank means that the vessel floats, which the other values must then show.")
    ] = Fate.FLOATS
    heel: Annotated[
        Annotated[float, Field(strict=True, ge=-90, le=90)] | None,
        Ask("Heel", "At equilibrium, positive to starboard.", ANGLE),
    ] = None
    draft_aft: Annotated[Number | None, Ask("Draft aft", "On the centerline, at the perpendicular.", LENGTH)] = None
    draft_forward: Annotated[
        Number | None, Ask("Draft forward", "On the centerline, at the perpendicular.", LENGTH)
    ] = None
    gm: Annotated[Number | None, Ask("GM", "Damaged and upright, corrected for free surface.", LENGTH)] = None
    margin_line_clearance: Annotated[
        Number | None, Ask("Margin line above water", "Minimum clearance; negative if it is submerged.", LENGTH)
    ] = None
    opening_clearance: Annotated[
        Number | Literal["none"] | None,
        Ask("Lowest opening above water", "For a supply vessel, include weathertight openings. Or “none”.", LENGTH),
    ] = None
    downflooding_angle: Annotated[
        Degrees | Literal["none"] | None,
        Ask(
            "Downflooding angle",
            "From upright toward the list, or the smaller of the two sides if there is no list; or “none”. A "
            "weathertight opening counts if it is submerged at equilibrium in any stage.",
            ANGLE,
        ),
    ] = None
    righting_arms: Annotated[
        RightingArms | None, Ask("Damaged curve", "From upright toward the list, at steps of 5° or less.")
    ] = None

    stage_heel: Annotated[
        Degrees | None,
        Ask("Greatest heel while flooding", "Maximum over all stages, including before equalization.", ANGLE),
    ] = None
    stage_range: Annotated[
        Degrees | None, Ask("Least range while flooding", "Minimum over all stages, up to downflooding.", ANGLE)
    ] = None
    stage_gz: Annotated[
        Number | None, Ask("Least peak GZ while flooding", "The smallest maximum GZ of any stage.", LENGTH)
    ] = None
    # The site sets this when a bulkhead, compartment or opening is changed after the result was entered.
    outdated: Name | None = None


class FloodableLength(Model):
    """One point on a submitted floodable-length curve."""

    condition: Annotated[Name, Ask("Condition", "The loading condition's name.")]
    permeability: Annotated[float, Field(strict=True, gt=0, le=1), Ask("Permeability", "From 0 to 1.", NUMBER)]
    x: Annotated[Number, Ask("Middle of the length", "Forward of the aft perpendicular.", LENGTH)]
    length: Annotated[NonNegative, Ask("Floodable length", quantity=LENGTH)]
