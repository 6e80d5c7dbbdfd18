"""What the user can tell the reader about a hull file."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from stability.core.schema import Ask, Flag, Model, Name, Number, Positive
from stability.core.units import LENGTH
from stability.readers.tables.figures import MARKS, Mark

HullUnit = Literal["m", "mm", "ft", "in"]
Axis = Literal["+x", "-x", "+y", "-y", "+z", "-z"]

KINDS = "IGES, STEP, Rhino 3dm, STL, OBJ, a GHS geometry file or a table of offsets"
UNITS = {"m": "Meters", "mm": "Millimeters", "ft": "Feet", "in": "Inches"}
AXES = {sign + axis: f"{word} {axis}" for axis in "xyz" for sign, word in (("+", "Increasing"), ("-", "Decreasing"))}

ORIGIN_CHOICES = ("aft_perpendicular", "centerline", "baseline")
MESH_CHOICES = ("close_transom", "from_sections")
OFFSETS_CHOICES = ("station_spacing", "station_unit", "decimal")


class HullChoices(Model):
    """The unit, axes and origin of a hull file, which parts to read, how to close them, and which are buoyant."""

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
    station_unit: Annotated[
        HullUnit | None,
        Ask("Unit of the stations", "For a table of offsets whose stations have a unit of their own.", choices=UNITS),
    ] = None
    decimal: Annotated[
        Mark | None,
        Ask(
            "Decimal mark",
            "For a table of offsets whose figures could be read either way.",
            choices=MARKS,
        ),
    ] = None
    parts: Annotated[
        tuple[Name, ...],
        Field(max_length=500),
        Ask("Parts to read", "Names of the file's parts or layers. Leave blank for all.", entries="parts"),
    ] = ()
    close_transom: Annotated[
        Flag,
        Ask("Close the transom", "Yes if the vessel has a flat, watertight transom that the file leaves out."),
    ] = False
    from_sections: Annotated[
        Flag,
        Ask("Rebuild from sections", "For surfaces that overlap or are drawn twice. It fills any enclosed hollow."),
    ] = False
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
