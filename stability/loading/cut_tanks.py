"""Tanks that take their shape from the hull. Importing this loads the hull engine."""

import numpy as np

from stability.core.curves import Array
from stability.hull import MomentTree
from stability.hull.body import Body, Immersions
from stability.loading.floated import Unknown
from stability.loading.tank_shapes import Level, TankShape
from stability.readers.hulls import Geometry, Solid
from stability.readers.hulls.booleans import Block
from stability.vessel.model import Vessel
from stability.vessel.tanks import Shape

BRIM = 1e-7  # of the volume or the depth: a surface needs a little room above and below it
SOUNDINGS = 401


class CutShape(TankShape):
    """A tank of any shape, given as a solid."""

    def __init__(self, solid: Solid, permeability: float = 1.0) -> None:
        self.solid, self.permeability = solid, permeability
        self._body = body = Body([(MomentTree(solid), permeability)])
        self.volume = body.volume
        heights = np.linspace(BRIM - 0.5, 0.5 - BRIM, SOUNDINGS) * (body.high[2] - body.low[2])
        self.maximum_inertia = float(_inertia(body.cut(body.middle, 0.0, 0.0, heights)).max())

    def _pool(self, share: float, *heels: float) -> Immersions:
        volume = min(max(share, BRIM), 1 - BRIM) * self.volume
        return self._body.follow(self._body.middle, volume, (0.0, 0.0, 0.0), np.array([0.0, *heels]), free_trim=False)

    def level(self, share: float) -> Level:
        pool = self._pool(share)
        x, y, z = pool.buoyancy[0].tolist()
        return Level(x, y, z, float(_inertia(pool)[0]))

    def transference(self, share: float, heel: float) -> float:
        upright, *heeled = self._pool(share, heel, -heel).buoyancy
        _, across, up = np.abs(np.array(heeled) - upright).T
        return share * self.volume * float((across * np.cos(heel) + up * np.sin(heel)).max())


def _inertia(pool: Immersions) -> Array:
    """The transverse moment of inertia of each surface, about its own center."""
    area = pool["area"]
    return np.asarray(pool["ivv"] - np.divide(pool["sv"] ** 2, area, out=np.zeros_like(area), where=area > 0))


def cut_shape(vessel: Vessel, index: int, geometry: Geometry) -> CutShape | Unknown:
    """The shape of a tank that is a compartment cut out of the hull, or a part of the hull file."""
    tank, path = vessel.tanks[index], f"tanks.{index}"
    compartment = next((each for each in vessel.compartments or () if each.name == tank.name), None)
    part = tank.part
    if tank.shape is Shape.COMPARTMENT:
        if compartment is None or compartment.use != "tank":
            return Unknown("compartments", f"No compartment that is used as a tank is named “{tank.name}”.")
        if (part := compartment.part) is None:
            parts = {each.part for each in vessel.compartments or ()}
            apart = [solid for name, solid in geometry.tanks.items() if name in parts]
            aft_and_forward, across, up = compartment.spans
            block = Block.of(geometry.buoyant).within([(aft_and_forward, across, up)])
            block = block.without([Block.of(each) for each in apart])
            if block.volume <= 0:
                return Unknown("compartments", f"“{tank.name}” lies wholly outside the hull.")
            return CutShape(block.solid)
    if part is None:
        return Unknown(f"{path}.part", f"“{tank.name}” takes its shape from the hull file, but names no part of it.")
    if part not in geometry.tanks or not geometry.permeabilities.get(part, 1.0):
        offered = ", ".join(geometry.tanks) or "none"
        return Unknown(
            f"{path}.part", f"The hull file has no tank “{part}” with any capacity. Its tanks are: {offered}."
        )
    return CutShape(geometry.tanks[part], geometry.permeabilities.get(part, 1.0))
