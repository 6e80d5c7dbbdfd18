"""Which spaces a hole can open: the greatest hole at each place, and every smaller one, since that may be worse."""

from collections.abc import Iterator, Sequence
from itertools import combinations_with_replacement, pairwise
from math import inf

from stability.damage.layout import Box, Layout, Space
from stability.loading.floated import Unknown
from stability.results.findings import Side
from stability.rules.damage.extents import Extent

Piece = tuple[Space, Box]


class Reach:
    """Finds the spaces that holes of a given extent can open."""

    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        self._measured = [each for each in layout.vessel.compartments or () if each.half_breadth is not None]
        self.lacking: dict[Unknown, None] = {}  # what would settle whether damage reaches a space

    def pieces(self, extent: Extent, side: Side) -> tuple[Piece, ...]:
        """The boxes that lie within reach of the side, each with its space."""
        layout = self.layout
        along = layout.along(extent.first, extent.last)
        return tuple(
            (space, box)
            for space in layout.within(along)
            for box in space.boxes
            if layout.overlap(box.x, along) and self._reaches((space, box), side, extent.depth)
        )

    def opened(self, extent: Extent, side: Side, pieces: Sequence[Piece]) -> Iterator[tuple[frozenset[Space], int]]:
        """Each set of spaces that some hole among the `pieces` opens, with the number of zones that it lies in."""
        layout = self.layout
        along = layout.along(extent.first, extent.last)
        boxes = [box for _, box in pieces]
        levels = layout.edges((extent.floor, inf), (face for box in boxes for face in box.z))
        heights = {
            frozenset(i for i, box in enumerate(boxes) if layout.overlap(box.z, (low[0], high[1])))
            for low, high in combinations_with_replacement(pairwise(levels), 2)
        }
        faces = [layout.outer_face(box, side) for box in boxes]
        depths = {frozenset(i for i, face in enumerate(faces) if face >= to - layout.noise) for to in faces}
        sections = {height & depth for height in heights for depth in depths}

        stations = layout.edges(along, [*layout.bulkheads, *(face for box in boxes for face in box.x)])
        for aft, forward in combinations_with_replacement(pairwise(stations), 2):
            hole = aft[0], forward[1]
            zones = [zone for zone, span in enumerate(layout.zones) if layout.overlap(span, hole)]
            if forward[0] - aft[1] >= extent.length - layout.noise or extent.touching not in {None, *zones}:
                continue
            abreast = frozenset(i for i, box in enumerate(boxes) if layout.overlap(box.x, hole))
            for holed in {abreast & section for section in sections}:
                spaces = frozenset(pieces[i][0] for i in holed)
                # A tank from the hull's file may stand at the shell, and be holed without the space around it.
                tanks_alone = frozenset(space for space in spaces if space.is_part and space.given)
                yield from ((each, len(zones)) for each in {spaces, tanks_alone} if each)

    def _reaches(self, piece: Piece, side: Side, depth: float) -> bool:
        """A hole that only touches a bulkhead leaves it whole."""
        (space, box), layout = piece, self.layout
        # The space is reached wherever the hull's half-breadth is less than this.
        limit = layout.outer_face(box, side) + depth - layout.noise
        if not 0 < limit <= layout.breadth / 2:
            return limit > 0
        known = [
            each.half_breadth
            for each in self._measured
            if each.half_breadth is not None
            and each.aft - layout.noise <= box.x[0]
            and box.x[1] <= each.forward + layout.noise
            and (space.given is None or space.given.half_breadth is None or each is space.given)
        ]
        known += [layout.shell.half_breadth(box.x, side)] if layout.shell else []
        if not known and layout.vessel.hull is None:
            reason = f"Whether damage reaches “{space.name}” depends on the hull's half-breadth abreast of it."
            self.lacking[Unknown(f"{space.path}.half_breadth" if space.given else space.path, reason)] = None
        return min(known, default=inf) < limit
