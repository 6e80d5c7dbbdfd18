"""Rebuilds a hull from its transverse sections, for surfaces too tangled to be joined."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
import shapely

from stability.readers.hulls.booleans import Block, union
from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.drawing import Body
from stability.readers.hulls.frame import Frame
from stability.readers.hulls.healing.closing import closed_transom, hole_error
from stability.readers.hulls.healing.limits import END, MOST_DRAWN, ROUNDING, STEEPEST_CAMBER, WIDEST_GAP
from stability.readers.hulls.mesh import Mesh, length_of, lowest, solid_of, vector_areas
from stability.readers.hulls.sections import Slicer, vertical_crossings
from stability.readers.hulls.shapes import Points, Repair, RepairKind, Solid
from stability.readers.tables.log import UnreadableError

_SLABS = 200
_HALVINGS = 7  # of a slab within which the section changes abruptly
_ABRUPT = 2e-6  # of the volume
_HAIR = 1e-3  # of a slab: how far inside it its ends are cut
_MOST_LOST = 5e-4  # of the volume
_SUDDEN = 0.1  # of the largest section


@dataclass(frozen=True, eq=False)
class _Section:
    x: float
    outline: shapely.Geometry
    lost: float  # the area that the lines outside it might have enclosed
    lid: Points | None  # the two ends of each line that closes an open deck

    def in_space(self, points: Points) -> Points:
        return np.insert(points, 0, self.x, axis=-1)


@dataclass(frozen=True, eq=False)
class _Slab:
    aft: float
    fore: float
    section: _Section
    error: float

    @property
    def solid(self) -> Solid:
        rings = shapely.get_rings(shapely.get_parts(shapely.orient_polygons(self.section.outline)))
        return Block.slab([shapely.get_coordinates(ring)[:-1] for ring in rings], self.aft, self.fore).solid


def rebuild(mesh: Mesh, frame: Frame, choices: HullChoices) -> Body:
    """One body of slabs, each with the outline of its middle. If the sections are not closed, it has a `fault`."""
    surface = solid_of(mesh.vertices, mesh.faces)
    try:
        return _Sections(surface, frame).body(choices)
    except UnreadableError as fault:
        return Body("hull", surface, fault=fault)


class _Sections:
    def __init__(self, surface: Solid, frame: Frame) -> None:
        self._surface, self._frame, self._slicer = surface, frame, Slicer(surface)
        self._length = length_of(surface.vertices)
        self._reach = WIDEST_GAP * self._length / 2

    def body(self, choices: HullChoices) -> Body:
        aft, fore = self._surface.bounds[:, 0]
        slabs = [self._slab(*ends) for ends in pairwise(np.linspace(aft, fore, _SLABS + 1))]
        volume = sum(slab.section.outline.area * (slab.fore - slab.aft) for slab in slabs)
        slabs = [part for slab in slabs for part in self._refined(slab, _ABRUPT * volume, _HALVINGS)]
        slabs = self._bridged(slabs)
        lost = sum(slab.section.lost * (slab.fore - slab.aft) for slab in slabs)
        sections = [slab.section for slab in slabs]
        if not volume or lost > _MOST_LOST * volume:
            raise hole_error(self._lines(max(sections, key=lambda each: each.lost)), self._length, self._frame)
        if (edge := self._edge_of_hole(slabs)) is not None:
            raise hole_error(self._lines(edge), self._length, self._frame)
        transoms = [closed_transom(lines, self._frame, choices) for lines in self._open_ends()]
        solid = union([slab.solid for slab in slabs if slab.section.outline.area > (ROUNDING * self._length) ** 2])
        note = (
            f"Rebuilt from {len(slabs)} sections, as chosen. All that a section encloses counts as hull, with any "
            f"tunnel or deckhouse, and gaps up to {self._frame.show(2 * self._reach)} wide are closed. "
            "Sections do not show a small opening in a transom, so list any among the vessel's openings."
        )
        blunted = self._reach**2 * self._length  # by thickening and thinning the corners of each outline
        error = lost + blunted + sum(slab.error for slab in slabs)
        repairs = [Repair(RepairKind.REBUILT, note, error=error), *transoms]
        if not (lids := [each.in_space(each.lid) for each in sections if each.lid is not None]):
            return Body("hull", solid, repairs=repairs)
        rim = np.concatenate(lids).reshape(-1, 3)
        note = f"Closed an open deck straight across. Its edge is lowest {self._frame.where(lowest(rim))}."
        return Body("hull", solid, rim, repairs=[*repairs, Repair(RepairKind.DECK, note, np.concatenate(lids))])

    def _slab(self, aft: float, fore: float) -> _Slab:
        first, middle, last = (self._section(aft + share * (fore - aft)) for share in (_HAIR, 0.4987, 1 - _HAIR))
        change = abs(middle.outline.area - (first.outline.area + last.outline.area) / 2)
        return _Slab(aft, fore, middle, change * (fore - aft))

    def _refined(self, slab: _Slab, allowed: float, halvings: int) -> list[_Slab]:
        if slab.error <= allowed or not halvings:
            return [slab]
        halves = (self._slab(*ends) for ends in pairwise((slab.aft, (slab.aft + slab.fore) / 2, slab.fore)))
        return [part for half in halves for part in self._refined(half, allowed, halvings - 1)]

    def _bridged(self, slabs: list[_Slab]) -> list[_Slab]:
        """Gives each slab that falls in a gap across the hull the smaller of the sections on its two sides."""
        x, area = np.array([(slab.section.x, slab.section.outline.area) for slab in slabs]).T
        aft, fore = np.array([(slab.aft, slab.fore) for slab in slabs]).T
        bridged = []
        for index, slab in enumerate(slabs):
            near = np.flatnonzero((fore > x[index] - 2 * self._reach) & (aft < x[index] + 2 * self._reach))
            sides = [side[area[side].argmax()] for side in (near[near <= index], near[near >= index])]
            smaller = min(sides, key=area.__getitem__)
            bridged.append(replace(slab, section=slabs[smaller].section))
        return bridged

    def _edge_of_hole(self, slabs: list[_Slab]) -> _Section | None:
        """A section beside which much of the hull is missing, with no surface there to end it."""
        largest = max(slab.section.outline.area for slab in slabs)
        for neighbours in pairwise(slabs):
            small, large = sorted((slab.section for slab in neighbours), key=lambda section: section.outline.area)
            change = large.outline.area - small.outline.area
            is_step = small.lid is not None and large.lid is not None and change < small.outline.area
            if change > _SUDDEN * largest and not is_step and self._closing_area(small.x, large.x) < change / 2:
                return large
        return None

    def _closing_area(self, *ends: float) -> float:
        """The area, seen from ahead, of the faces that come between two stations."""
        vertices, faces, (aft, fore) = self._surface.vertices, self._surface.faces, sorted(ends)
        x = vertices[faces, 0]
        between = (x.max(axis=1) >= aft - 2 * self._reach) & (x.min(axis=1) <= fore + 2 * self._reach)
        return float(np.abs(vector_areas(vertices, faces[between])[:, 0]).sum())

    def _section(self, x: float) -> _Section:
        lines = self._slicer.lines(x)
        section = self._enclosed(x, lines, None)
        if section.lost > _SUDDEN * section.outline.area and len(lids := _lids(lines, self._reach)):
            return self._enclosed(x, np.vstack([lines, lids]), lids)
        return section

    def _enclosed(self, x: float, lines: Points, lid: Points | None) -> _Section:
        """Thickens the lines until they meet, fills what they surround, and thins the result again."""
        drawn = shapely.line_merge(shapely.multilinestrings(lines.reshape(-1, 2, 2)))
        thick = shapely.buffer(drawn, self._reach, cap_style="square", join_style="mitre")
        filled = shapely.union_all(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(thick))))
        # Thinned a little too far at first, or a line that encloses nothing would be left as a hair.
        core = shapely.buffer(filled, -1.02 * self._reach, join_style="mitre")
        outline = shapely.simplify(shapely.buffer(core, 0.02 * self._reach, join_style="mitre"), ROUNDING * self._reach)
        loose = shapely.difference(thick, shapely.buffer(outline, 3 * self._reach))
        # Each piece is thinned to its middle, so that a flat plate spans no area.
        spans = shapely.buffer(shapely.convex_hull(shapely.get_parts(loose)), -self._reach, join_style="mitre")
        return _Section(x, outline, float(shapely.area(spans).sum()), lid)

    def _open_ends(self) -> Iterator[Points]:
        """The last section at each end where too little of the surface faces fore or aft to close the hull."""
        aft, fore = self._surface.bounds[:, 0]
        for end, inset in ((aft, END * (fore - aft)), (fore, END * (aft - fore))):
            tip, inner = self._section(end + 0.01 * inset), self._section(end + inset)
            if self._closing_area(end, end + inset) < max(0.9 * tip.outline.area, 0.5 * inner.outline.area):
                if self._closing_area(end, tip.x) > MOST_DRAWN * tip.outline.area > 0:
                    raise hole_error(self._lines(tip), self._length, self._frame)  # a notch, and not the whole transom
                yield self._lines(tip)

    def _lines(self, section: _Section) -> Points:
        """The file's own lines at a section, or else the diagonal of the whole file."""
        lines = section.in_space(self._slicer.lines(section.x))
        return lines if len(lines) else self._surface.bounds[None]


def _lids(lines: Points, reach: float) -> Points:
    """Lines across each opening in the top of a section: between two loose ends, over hull, and as flat as a deck."""
    pieces = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(lines)))
    ends = shapely.get_coordinates([shapely.get_point(pieces, index) for index in (0, -1)])

    def top(y: Points) -> Points:
        return np.asarray(np.fmax.reduce(vertical_crossings(lines[:, 0], lines[:, 1], y), axis=1))

    # Where a side is in several pieces, only the highest end counts.
    is_under = (np.abs(ends[:, None, 0] - ends[:, 0]) <= 2 * reach) & (ends[:, None, 1] < ends[:, 1] - 2 * reach)
    ends = ends[~is_under.any(axis=1) & ~(top(ends[:, 0]) > ends[:, 1] + 2 * reach)]
    ends = ends[np.argsort(ends[:, 0])]
    # Each end is joined to the next that is level with it, which passes over any lower down a flared side.
    lids = []
    for first, start in enumerate(ends):
        across, rise = np.abs(ends[first + 1 :] - start).T
        if len(level := np.flatnonzero((across > 2 * reach) & (rise <= STEEPEST_CAMBER * across))):
            lids.append([start, ends[first + 1 + level[0]]])
    found = np.reshape(lids, (-1, 2, 2))
    y, z = found.mean(axis=1).T
    return np.asarray(found[top(y) < z - reach])
