"""Cuts tanks and flooded spaces out of a hull's coarse mesh."""

from collections.abc import Sequence

import numpy as np
from manifold3d import Manifold

from stability.readers.hulls import Solid
from stability.readers.hulls.booleans import Block, Span
from stability.results.damage import SpaceSummary
from stability.results.shape import HullShape, Mesh
from stability.vessel.model import Vessel
from stability.vessel.tanks import Shape, Tank

Box = tuple[Span, Span, Span]


def solid_of(mesh: Mesh) -> Solid:
    return Solid(np.array(mesh.vertices), np.array(mesh.faces))


class Spaces:
    def __init__(self, shape: HullShape, vessel: Vessel) -> None:
        self._hull = Block.of(solid_of(shape.mesh))
        self._parts = {name: Block.of(solid_of(mesh)) for name, mesh in shape.parts.items()}
        self._compartments = {each.name: each for each in vessel.compartments or ()}
        taken = {each.part for each in self._compartments.values()}
        self._taken_parts = [part for name, part in self._parts.items() if name in taken]

    def tank(self, tank: Tank) -> Block | None:
        """None for a tank that has only a table, or whose shape is not yet given."""
        if tank.x and tank.y and tank.z:
            return Block.box(*np.array([tank.x, tank.y, tank.z]).T)
        if tank.shape is Shape.COMPARTMENT and tank.name in self._compartments:
            x, y, z = self._compartments[tank.name].spans
            return self._within(tank.name, [(x, y, z)])
        return self._parts.get(tank.part or "")

    def space(self, space: SpaceSummary) -> Block | None:
        if space.section:
            corners = [(x, y, z) for box in space.boxes for x in box.x for y, z in space.section]
            return Block(Manifold.hull_points(np.array(corners)))
        return self._within(space.name, [(box.x, box.y, box.z) for box in space.boxes])

    def _within(self, name: str, boxes: Sequence[Box]) -> Block | None:
        """A compartment that is a part of the hull's file is that part. Any other goes around those parts."""
        if (compartment := self._compartments.get(name)) and compartment.part:
            return part.within(boxes) if (part := self._parts.get(compartment.part)) else None
        return self._hull.within(boxes).without(self._taken_parts)
