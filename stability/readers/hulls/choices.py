"""What the user can tell the reader about a hull file."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from stability.core.schema import Ask, Model, Name, Number, Positive
from stability.core.units import LENGTH

HullUnit = Literal["m", "mm", "ft", "in"]
Axis = Literal["+x", "-x", "+y", "-y", "+z", "-z"]

UNITS = {"m": "Meters", "mm": "Millimeters", "ft": "Feet", "in": "Inches"}
AXES = {sign + axis: f"{word} {axis}" for axis in "xyz" for sign, word in (("+", "Increasing"), ("-", "Decreasing"))}


class HullChoices(Model):
    """The unit, axes and origin of a hull file, and which of its deckhouses are buoyant."""

    unit: Annotated[
        HullUnit | None,
        Ask(
            "Unit of the hull file",
            "Leave blank for the unit that the file names, or else the vessel's.",
            choices=UNITS,
        ),
    ] = None
    forward: Annotated[
        Axis | None,
        Ask("Direction of the bow", "Leave blank for increasing x. A GHS file has its own axes.", choices=AXES),
    ] = None
    up: Annotated[Axis | None, Ask("Upward direction", "Leave blank for increasing z.", choices=AXES)] = None
    port: Annotated[
        Axis | None,
        Ask("Direction of port", "Leave blank if the file's axes are right-handed.", choices=AXES),
    ] = None
    aft_perpendicular: Annotated[
        Number, Ask("Aft perpendicular", "Distance forward of the file's origin; negative if aft.", LENGTH)
    ] = 0.0
    centerline: Annotated[
        Number, Ask("Centerline", "Distance to port of the file's origin; negative if to starboard.", LENGTH)
    ] = 0.0
    baseline: Annotated[Number, Ask("Baseline", "Height above the file's origin; negative if below.", LENGTH)] = 0.0
    station_spacing: Annotated[
        Positive | None,
        Ask("Station spacing", "For a table of offsets that numbers its stations and gives no positions.", LENGTH),
    ] = None
    buoyant_parts: Annotated[
        tuple[Name, ...],
        Field(max_length=200),
        Ask(
            "Buoyant deckhouses",
            "Names of the parts above the deck that are weathertight and count as buoyant.",
            entries="buoyant deckhouses",
        ),
    ] = ()

    @model_validator(mode="after")
    def _axes_differ(self) -> Self:
        axes = [axis[1] for axis in (self.forward or "+x", self.up or "+z", self.port) if axis]
        if len(set(axes)) < len(axes):
            raise ValueError("forward, up and port must lie along different axes (by default x is forward and z up)")
        return self
