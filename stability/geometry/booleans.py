"""Solids added to and taken from each other, in 64 bits."""

import numpy as np
from manifold3d import Error, Manifold, Mesh64, OpType

from stability.geometry.mesh import side_by_side
from stability.geometry.shapes import Solid
from stability.intake.log import UnreadableError


def union(solids: list[Solid]) -> Solid:
    """What they enclose between them, counted once."""
    if not overlap(solids):
        return side_by_side(solids)
    return _solid(Manifold.batch_boolean([_manifold(solid) for solid in solids], OpType.Add))


def difference(solid: Solid, deductions: list[Solid]) -> Solid:
    if not deductions:
        return solid
    return _solid(Manifold.batch_boolean([_manifold(each) for each in (solid, *deductions)], OpType.Subtract))


def overlap(solids: list[Solid]) -> bool:
    """Whether the boxes round any two of them meet."""
    lows = np.array([solid.vertices.min(axis=0) for solid in solids])
    highs = np.array([solid.vertices.max(axis=0) for solid in solids])
    reaches = (lows[:, None] <= highs).all(axis=2)
    return bool(np.triu(reaches & reaches.T, 1).any())


def _manifold(solid: Solid) -> Manifold:
    return Manifold(Mesh64(np.ascontiguousarray(solid.vertices), np.ascontiguousarray(solid.faces, dtype=np.uint64)))


def _solid(manifold: Manifold) -> Solid:
    if manifold.status() != Error.NoError:
        raise UnreadableError("", "has bodies that cannot be joined: make them one solid in the program that drew them")
    mesh = manifold.to_mesh64()
    return Solid(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.int64))
