"""Gives each of a vessel's tanks its shape, from a box, a capacity table or the hull, and fills it."""

from functools import cached_property

from stability.core.units import water_density
from stability.loading.floated import MissingDataError, Unknown
from stability.loading.free_surface import Liquid, intact_moments
from stability.loading.lazy_hull import LazyHull
from stability.loading.tank_shapes import BoxShape, Level, TableShape, TankShape
from stability.vessel.model import Vessel
from stability.vessel.tanks import CONSUMABLES, Shape, Tank

CENTERLINE = 0.01  # of the beam: a tank whose center is further out is a wing tank


class VesselTanks:
    """The shapes of a vessel's tanks, which are made once for all the conditions and only if one needs them."""

    def __init__(self, vessel: Vessel, hull: LazyHull) -> None:
        self._vessel, self._hull = vessel, hull

    @cached_property
    def shapes(self) -> list[TankShape | Unknown]:
        """The shape of each tank, in the vessel's order."""
        return [self._shape(index) for index in range(len(self._vessel.tanks))]

    def liquid(self, tank: Tank, shape: TankShape, share: float = 0.0, level: Level | None = None) -> Liquid:
        """The contents of a tank that is filled to a share of its volume."""
        side = 0
        if abs(shape.full.tcg) > CENTERLINE * (self._vessel.vessel.beam or 0.0):
            side = 1 if shape.full.tcg > 0 else -1
        return Liquid(tank, shape, share, water_density(tank.specific_gravity, self._vessel.units), level, side)

    def _shape(self, index: int) -> TankShape | Unknown:
        tank = self._vessel.tanks[index]
        if tank.shape is Shape.BOX:
            return _box_shape(tank, f"tanks.{index}")
        if tank.shape is Shape.TABLE:
            return self._table_shape(tank)
        if self._vessel.hull is None:
            return Unknown("hull", f"“{tank.name}” takes its shape from the hull, but no hull file is given.")
        try:
            geometry = self._hull.geometry()
        except MissingDataError as error:
            return error.unknowns[0]
        from stability.loading.cut_tanks import cut_shape

        return cut_shape(self._vessel, index, geometry.drawn)

    def _table_shape(self, tank: Tank) -> TableShape | Unknown:
        rows = [row for row in self._vessel.capacities if row.tank == tank.name]
        if not rows:
            return Unknown("capacities", f"The capacity table of “{tank.name}” has no rows.")
        table = TableShape(tank.name, rows)
        return Unknown("capacities", f"The capacity table of “{tank.name}” {table.fault}.") if table.fault else table


def _box_shape(tank: Tank, path: str) -> BoxShape | Unknown:
    if tank.x and tank.y and tank.z:
        return BoxShape((tank.x, tank.y, tank.z))
    axis = next(axis for axis in "xyz" if getattr(tank, axis) is None)
    return Unknown(f"{path}.{axis}", f"The box of “{tank.name}” needs its ends, sides, bottom and top.")


def minimum_free_surface(vessel: Vessel) -> float | Unknown:
    """The free-surface moment of the worst consumables, which 46 CFR 170.285 counts in every condition."""
    tanks, liquids = VesselTanks(vessel, LazyHull(vessel)), []
    for tank, shape in zip(vessel.tanks, tanks.shapes, strict=True):
        if tank.contents in CONSUMABLES:
            if isinstance(shape, Unknown):
                return shape
            liquids.append(tanks.liquid(tank, shape))
    return sum((each.moment for each in intact_moments(liquids).values()), 0.0)
