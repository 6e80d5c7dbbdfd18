"""Tanks, and their capacity tables."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from stability.core.schema import Ask, Model, Name, NonNegative, Number, Percentage
from stability.core.units import INERTIA, LENGTH, NUMBER, PERCENT, VOLUME
from stability.vessel.arrangement import Span

MAX_TANKS = 500
MAX_CAPACITY_ROWS = 10_000

SpecificGravity = Annotated[float, Field(strict=True, ge=0.4, le=4)]


class Contents(StrEnum):
    FUEL = "fuel"
    FRESH_WATER = "fresh-water"
    LUBE_OIL = "lube-oil"
    SEWAGE = "sewage"
    BALLAST = "ballast"
    CARGO = "cargo"
    ROLL_DAMPING = "roll-damping"


CONTENTS = {
    "fuel": "Fuel",
    "fresh-water": "Fresh water",
    "lube-oil": "Lube oil",
    "sewage": "Sewage",
    "ballast": "Ballast water",
    "cargo": "Liquid cargo",
    "roll-damping": "Passive roll tank",
}
# Sewage is not consumed, but its level changes through a voyage just as theirs does.
CONSUMABLES = (Contents.FUEL, Contents.FRESH_WATER, Contents.LUBE_OIL, Contents.SEWAGE)


class Shape(StrEnum):
    """Where a tank's shape comes from: a box, a compartment, a part of the hull file or a capacity table."""

    BOX = "box"
    COMPARTMENT = "compartment"
    PART = "part"
    TABLE = "table"


SHAPES = {
    "box": "Box",
    "compartment": "Compartment",
    "part": "GHS part",
    "table": "Table",
}


def _boxed(tank: Mapping[str, Any]) -> bool:
    return tank.get("shape") == Shape.BOX


class Tank(Model):
    name: Annotated[Name, Ask("Tank")]
    contents: Annotated[Contents, Ask("Contents", choices=CONTENTS)]
    specific_gravity: Annotated[SpecificGravity, Ask("Specific gravity", "Specific gravity of the contents.", NUMBER)]
    shape: Annotated[Shape, Ask("Shape", choices=SHAPES)]
    x: Annotated[Span | None, Ask("Ends", "Aft and forward, as in 12, 18.", LENGTH, _boxed)] = None
    y: Annotated[Span | None, Ask("Sides", "Positive to port, smaller value first.", LENGTH, _boxed)] = None
    z: Annotated[Span | None, Ask("Bottom, top", "Above the baseline.", LENGTH, _boxed)] = None
    part: Annotated[
        Name | None, Ask("Part", "Its name in the hull file.", when=lambda tank: tank.get("shape") == Shape.PART)
    ] = None
    fill: Annotated[
        Percentage | None,
        Ask(
            "Usual fill",
            "Used in each condition that gives no fill.",
            PERCENT,
            lambda tank: tank.get("contents") not in {None, "", *CONSUMABLES},
        ),
    ] = None

    @model_validator(mode="after")
    def _has_one_shape(self) -> Self:
        spans = [span for span in (self.x, self.y, self.z) if span]
        if (spans and self.shape is not Shape.BOX) or (self.part and self.shape is not Shape.PART):
            raise ValueError(f"its shape is “{self.shape}”, so it takes no {'x, y or z' if spans else 'part'}")
        if any(low >= high for low, high in spans):
            raise ValueError("x, y and z must each be two different values, the smaller first")
        return self


class Capacity(Model):
    """One level of a tank's capacity table. The row with the largest volume is the full tank."""

    tank: Annotated[Name, Ask("Tank")]
    volume: Annotated[NonNegative, Ask("Volume", quantity=VOLUME)]
    lcg: Annotated[Number, Ask("LCG", quantity=LENGTH)]
    tcg: Annotated[Number, Ask("TCG", "Positive to port.", LENGTH)]
    vcg: Annotated[Number, Ask("VCG", quantity=LENGTH)]
    inertia: Annotated[
        NonNegative, Ask("Surface inertia", "Transverse moment of inertia of the free surface.", INERTIA)
    ]
