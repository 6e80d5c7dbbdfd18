"""Finds the areas that a drawing's lines enclose.

A line that closes on itself is an outline. A layer's other lines are joined wherever they meet, and each group gives
its silhouette. What is still open may stand on an outline of another layer, as a deckhouse does on the hull.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import Geometry, LineString, Point, Polygon, STRtree

from stability.readers.outlines.dxf import Array

REACH = 1e-3  # of the longest line's size: a loose end is joined to whatever is this near
GRID = 1e-9  # likewise: points this near are one
PRECISION = 1e-12  # of the largest coordinate: the finest grid that a float can be trusted to hold
NOISE = 1e-6  # of a perimeter: a gap this small comes from the rounding of the file's figures
THIN = 1e-4  # of a perimeter squared: less area than this is a line drawn twice


@dataclass(frozen=True)
class Region:
    layer: str
    polygon: Polygon  # with no holes
    gap: float = 0.0


def regions_in(layers: Mapping[str, Sequence[Array]]) -> list[Region]:
    """Every area that is enclosed, and then each open line as if its ends were joined."""
    size = max(float(np.ptp(line, axis=0).max()) for lines in layers.values() for line in lines)
    if not size:
        return []
    farthest = max(float(np.abs(line).max()) for lines in layers.values() for line in lines)
    joiner = _Joiner(REACH * size, 10.0 ** math.floor(math.log10(max(GRID * size, PRECISION * farthest))))
    regions, loose = [], {}
    for layer, lines in layers.items():
        drawn = [joiner.on_grid(line) for line in lines]
        for ring in (line for line in drawn if line.is_closed):
            regions += [Region(layer, polygon) for polygon in _silhouettes(joiner.faces([ring]))]
        chains = _chains([line for line in drawn if not line.is_closed])
        found = joiner.regions(layer, chains)
        regions += found
        loose[layer] = joiner.outside(chains, found)
    edges = STRtree([region.polygon.exterior for region in regions])
    for layer, chains in loose.items():
        found = joiner.regions(layer, chains, joiner.near(edges, chains))
        regions += found
        for chain in joiner.outside(chains, found):
            regions += joiner.closed_straight(layer, chain)
    return regions


@dataclass(frozen=True)
class _Joiner:
    reach: float
    grid: float

    def on_grid(self, points: Array) -> LineString:
        return LineString(np.round(points / self.grid) * self.grid)

    def faces(self, lines: Sequence[Geometry]) -> list[Polygon]:
        """The smallest areas that the lines enclose, where they cross as well as where they end."""
        noded = shapely.get_parts(shapely.union_all([shapely.multilinestrings(lines)], grid_size=self.grid))
        return list(shapely.get_parts(shapely.polygonize(noded)))

    def near(self, tree: STRtree, lines: Sequence[LineString]) -> list[LineString]:
        if not lines:
            return []
        found = np.unique(tree.query(lines, "dwithin", self.reach)[1])
        return [LineString(each.coords) for each in tree.geometries[found]]

    def regions(self, layer: str, chains: Sequence[LineString], supports: Sequence[LineString] = ()) -> list[Region]:
        """What `chains` enclose, by themselves or with the help of `supports`."""
        if not chains:
            return []
        bridges = list(self._bridges(chains, supports))
        faces = self.faces([*chains, *supports, *bridges])
        if supports:
            own = shapely.multilinestrings(chains).buffer(2 * self.grid, quad_segs=1)
            faces = [face for face in faces if face.exterior.intersection(own).length > self.reach]
        added = STRtree(bridges)
        return [Region(layer, polygon, self._widest(added, polygon)) for polygon in _silhouettes(faces)]

    def _bridges(self, chains: Sequence[LineString], supports: Sequence[LineString]) -> Iterator[LineString]:
        """A short line from each end to whatever it nearly meets."""
        tree = STRtree([*chains, *supports])
        for chain in chains:
            ends = [Point(chain.coords[0]), Point(chain.coords[-1])]
            if 0 < ends[0].distance(ends[1]) <= self.reach:
                yield LineString(ends)
            for end in ends:
                others = tree.geometries[tree.query(end, "dwithin", self.reach)]
                yield from (line for line in shapely.shortest_line(end, others) if line.length)

    def _widest(self, bridges: STRtree, polygon: Polygon) -> float:
        """The length of the longest bridge that is part of a polygon's edge."""
        near = bridges.geometries[bridges.query(polygon.exterior, "dwithin", self.grid)]
        lengths = (each.length for each in near if each.centroid.distance(polygon.exterior) <= 2 * self.grid)
        return max((length for length in lengths if length > NOISE * polygon.length), default=0.0)

    def outside(self, chains: Sequence[LineString], regions: Sequence[Region]) -> list[LineString]:
        """The lines, or the parts of them, that are in none of the regions that they touch."""
        edges, left = STRtree([region.polygon.exterior for region in regions]), []
        grown = [region.polygon.buffer(2 * self.grid, quad_segs=1) for region in regions]
        for chain in chains:
            touched = [grown[index] for index in edges.query(chain, "dwithin", self.reach)]
            left += list(shapely.get_parts(chain.difference(shapely.union_all(touched)) if touched else chain))
        return [line for line in left if line.length > self.reach]

    def closed_straight(self, layer: str, chain: LineString) -> list[Region]:
        first, last = chain.coords[0], chain.coords[-1]
        faces = self.faces([chain, LineString([first, last])]) if len(chain.coords) > 2 else []
        return [Region(layer, polygon, math.dist(first, last)) for polygon in _silhouettes(faces)]


def _chains(lines: Sequence[LineString]) -> list[LineString]:
    """Joins lines end to end. One that is drawn twice counts once."""
    distinct = list({line.normalize().wkb: line for line in lines}.values())
    return list(shapely.get_parts(shapely.line_merge(shapely.multilinestrings(distinct)))) if distinct else []


def _silhouettes(faces: Sequence[Polygon]) -> list[Polygon]:
    """The outer edge of each group of faces that adjoin. A group that only lies within another stays apart from it."""
    holes = STRtree([Polygon(ring) for face in faces for ring in face.interiors])
    by_depth: dict[int, list[Polygon]] = {}
    for face in faces:
        depth = len(holes.query(face.representative_point(), "within"))
        by_depth.setdefault(depth, []).append(face)
    groups = (group for level in by_depth.values() for group in shapely.get_parts(shapely.union_all(level)))
    return [Polygon(group.exterior) for group in groups if Polygon(group.exterior).area > THIN * group.length**2]
