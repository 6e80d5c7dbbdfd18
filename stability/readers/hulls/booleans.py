"""Boolean operations on solids, in double precision."""

from collections.abc import Sequence
from itertools import product

import numpy as np
from manifold3d import CrossSection, Error, Manifold, Mesh64, OpType

from stability.readers.hulls.mesh import side_by_side
from stability.readers.hulls.shapes import Points, Solid
from stability.readers.tables.log import UnreadableError

Span = tuple[float, float]


class Block:
    """A solid that is to be cut several times, kept in the form that cutting needs."""

    def __init__(self, manifold: Manifold) -> None:
        self._manifold = manifold

    @classmethod
    def of(cls, solid: Solid) -> "Block":
        return cls(_manifold(solid))

    @classmethod
    def box(cls, low: Points, high: Points) -> "Block":
        # From its corners, since a scaled cube would miss its neighbour by a rounding error.
        return cls(Manifold.hull_points(list(product(*zip(low, high, strict=True)))))

    @classmethod
    def slab(cls, rings: list[Points], aft: float, fore: float) -> "Block":
        """A prism between two stations. Its section has rings of (y, z), which run anticlockwise round it."""
        prism = _solid(CrossSection([ring.tolist() for ring in rings]).extrude(1))
        # The ends are set and not scaled, so that neighbouring slabs meet exactly.
        x = np.where(prism.vertices[:, 2] > 0.5, fore, aft)
        return cls.of(Solid(np.column_stack([x, prism.vertices[:, :2]]), prism.faces))

    @property
    def solid(self) -> Solid:
        return _solid(self._manifold)

    @property
    def volume(self) -> float:
        return float(self._manifold.volume())

    def within(self, boxes: Sequence[tuple[Span, Span, Span]]) -> "Block":
        """The part inside any of `boxes`, whose faces may be at infinity."""
        low, high = self.bounds
        room = float((high - low).max())
        cubes = []
        for box in boxes:
            start, end = np.array(box).T
            if (start < high).all() and (end > low).all():
                cubes.append(Block.box(np.maximum(start, low - room), np.minimum(end, high + room))._manifold)
        return Block(self._manifold ^ Manifold.batch_boolean(cubes, OpType.Add))

    def below(self, line: Points) -> "Block":
        """The part under a line of (x, z) in the side view, which runs level past its ends."""
        (aft, starboard, keel), (forward, port, _) = self.bounds
        outline = [(aft - 1, line[0, 1]), *line.tolist(), (forward + 1, line[-1, 1])]
        outline = [(x, max(z, keel)) for x, z in outline if aft - 1 <= x <= forward + 1]
        section = CrossSection([[(aft - 1, keel - 1), (forward + 1, keel - 1), *outline[::-1]]])
        prism = section.extrude(port - starboard + 2).rotate((90, 0, 0)).translate((0, port + 1, 0))
        return Block(self._manifold ^ prism)

    def shared_with(self, other: "Block") -> "Block":
        """The part that is also inside `other`."""
        return Block(self._manifold ^ other._manifold)

    def without(self, others: Sequence["Block"]) -> "Block":
        """The part that is outside all of `others`."""
        return Block(Manifold.batch_boolean([each._manifold for each in (self, *others)], OpType.Subtract))

    def simplified(self, tolerance: float) -> "Block":
        """The same with fewer faces, and its surface moved by about `tolerance` at most."""
        return Block(self._manifold.as_original().simplify(tolerance))

    def split(self, x: float) -> tuple["Block", "Block"]:
        """Cuts it at `x`. Returns the aft part and the forward part."""
        forward, aft = self._manifold.split_by_plane((1, 0, 0), x)
        return Block(aft), Block(forward)

    def pieces_below(self, z: float) -> list["Block"]:
        """The separate pieces into which the part below a height falls."""
        return [Block(piece) for piece in self._manifold.trim_by_plane((0, 0, -1), -z).decompose()]

    @property
    def bounds(self) -> tuple[Points, Points]:
        low, high = np.reshape(self._manifold.bounding_box(), (2, 3))
        return low, high


def union(solids: list[Solid]) -> Solid:
    """Joins solids into one, counting any shared volume once."""
    if not overlap(solids):
        return side_by_side(solids)
    return _solid(Manifold.batch_boolean([_manifold(solid) for solid in solids], OpType.Add))


def difference(solid: Solid, deductions: list[Solid]) -> Solid:
    """Subtracts `deductions` from a solid."""
    if not deductions:
        return solid
    return _solid(Manifold.batch_boolean([_manifold(each) for each in (solid, *deductions)], OpType.Subtract))


def overlap(solids: list[Solid]) -> bool:
    """Whether the bounding boxes of any two of the solids meet."""
    lows = np.array([solid.vertices.min(axis=0) for solid in solids])
    highs = np.array([solid.vertices.max(axis=0) for solid in solids])
    reaches = (lows[:, None] <= highs).all(axis=2)
    return bool(np.triu(reaches & reaches.T, 1).any())


def _manifold(solid: Solid) -> Manifold:
    return Manifold(Mesh64(np.ascontiguousarray(solid.vertices), np.ascontiguousarray(solid.faces, dtype=np.uint64)))


def _solid(manifold: Manifold) -> Solid:
    if manifold.status() != Error.NoError:
        raise UnreadableError("", "has bodies that cannot be joined: make them one solid in your modeling program")
    mesh = manifold.to_mesh64()
    return Solid(np.array(mesh.vert_properties[:, :3]), np.array(mesh.tri_verts, dtype=np.int64))
