"""A hull together with the loading conditions that are floated on it."""

from dataclasses import dataclass

from stability.loading.from_hull import OnHull
from stability.loading.geometry import VesselGeometry


@dataclass(frozen=True)
class HullConditions:
    """What a damage calculation starts from."""

    geometry: VesselGeometry
    floated: list[OnHull]  # the conditions to flood
    deepest_of: list[OnHull]  # the depth of damage is measured at the deepest waterline among these
