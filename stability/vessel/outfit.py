"""The inputs on ballast, doors, hatches, port lights and other fittings. A form shows each when a rule needs it."""

from typing import Annotated, Literal

from stability.core.schema import Ask, Count, Flag, Model, NonNegative, Number, Percentage, Positive, on_demand
from stability.core.units import DENSITY, LENGTH, PERCENT, SMALL_WEIGHT

Height = Number | Literal["none"] | None
"""The least height of a kind of fitting, or a statement that the vessel has none."""


def _height(label: str, measured: str) -> Ask:
    return Ask(label, f"{measured}; or “none”.", LENGTH, on_demand)


class Outfit(Model):
    solid_ballast: Annotated[
        NonNegative | None, Ask("Solid ballast", "Fixed in place; 0 for none.", SMALL_WEIGHT, on_demand)
    ] = None
    water_ballast: Annotated[Flag | None, Ask("Water ballast", "Permanent or pumped.", when=on_demand)] = None
    foam_credit: Annotated[
        Positive | Literal["none"] | None,
        Ask(
            "Buoyancy claimed for foam",
            "Per unit of volume; or “none” if there is no flotation foam.",
            DENSITY,
            on_demand,
        ),
    ] = None
    foam_buoyancy: Annotated[
        Positive | None, Ask("Buoyancy of the foam as tested", "After seven days under water.", DENSITY, on_demand)
    ] = None

    doors_per_bulkhead: Annotated[
        Count | None, Ask("Watertight doors", "Maximum in any one watertight bulkhead; 0 for none.", when=on_demand)
    ] = None
    hinged_doors: Annotated[
        Flag | None, Ask("Hinged watertight doors", "Class 1. No if all of them slide.", when=on_demand)
    ] = None
    port_light_sill: Annotated[
        Height,
        _height(
            "Lowest opening port light", "Height of its sill above the deepest waterline, if below the weather deck"
        ),
    ] = None
    hatch_trunk: Annotated[
        Height, _height("Lowest hatch that is not watertight", "Height of its trunk, excluding cabin tops")
    ] = None
    coaming: Annotated[
        Height, _height("Lowest door coaming", "At an exposed entrance to the hull, excluding watertight doors")
    ] = None
    hot_piping: Annotated[Flag | None, Ask("Hot piping", "Any over 150 °F (65.5 °C).", when=on_demand)] = None
    light_transmission: Annotated[
        Percentage | Literal["none"] | None,
        Ask(
            "Light through the helm windows",
            "From the glazing manufacturer; or “none” if there is no glazing.",
            PERCENT,
            on_demand,
        ),
    ] = None

    double_bottom_depth: Annotated[
        NonNegative | None, Ask("Depth of double bottom", "On the centerline.", LENGTH, on_demand)
    ] = None
    well_clearance: Annotated[
        Height,
        _height(
            "Double bottom left under a well", "Minimum depth, excluding the well at the aft end of a shaft tunnel"
        ),
    ] = None
    shaft_tunnels: Annotated[Count | None, Ask("Shaft tunnels", "0 for none.", when=on_demand)] = None
    tunnel_doors: Annotated[
        Count | None, Ask("Doors to the shaft tunnels", "From the machinery space.", when=on_demand)
    ] = None
    machinery_doors: Annotated[
        Count | None,
        Ask(
            "Doors within machinery spaces",
            "Maximum in one bulkhead, excluding bunker and tunnel doors.",
            when=on_demand,
        ),
    ] = None
    open_penetration_depth: Annotated[
        Height, _height("Lowest penetration that is not watertight", "Depth of its bottom below the bulkhead deck")
    ] = None
    open_penetration_clearance: Annotated[
        Number | None,
        Ask(
            "Height of penetration above the margin line",
            "To the bottom of the lowest one that is not watertight.",
            LENGTH,
            on_demand,
        ),
    ] = None
    port_lights_below_deck: Annotated[
        Flag | None, Ask("Port lights below the bulkhead deck", "Fixed or opening.", when=on_demand)
    ] = None
    portable_cover_sill: Annotated[
        Height, _height("Lowest port light with a portable cover", "Height of its sill above the deepest waterline")
    ] = None
    side_port_sill: Annotated[
        Height, _height("Lowest side port or side ventilator", "Height of its sill above the deepest waterline")
    ] = None
