"""Lists a drawing's outlines for the user to choose from, each with no more corners than a vessel file takes."""

from collections.abc import Sequence

import numpy as np
import shapely
from shapely import LineString, Polygon, STRtree

from stability.core.errors import InputError
from stability.readers.outlines.drawing import Drawing, Outline, Points
from stability.readers.outlines.dxf import Linework
from stability.readers.outlines.joining import Region, regions_in

MAX_OUTLINES = 100
MAX_CORNERS = 1000
MAX_LINES = 2000
FINE = 2e-5  # of a shape's perimeter: how far it may move when corners are dropped
SAME = 1e-3  # of an area


def drawing_of(linework: Linework, name: str) -> Drawing:
    """Raises InputError if the lines enclose nothing."""
    regions = _distinct(regions_in(linework.layers))
    if not regions:
        cause = "has no outlines. Draw each part of the side view as a closed polyline."
        raise InputError.at(name, "", " ".join([cause, *linework.notes]))
    # The windows go before any part that adds to the area does.
    depths = np.bincount(_holding(regions)[0], minlength=len(regions))
    kept = [regions[index] for index in sorted(np.argsort(depths, kind="stable")[:MAX_OUTLINES])]
    notes = list(linework.notes)
    if len(kept) < len(regions):
        notes.append(
            f"Only the {len(kept)} outermost and largest of {len(regions):,} outlines are listed. "
            "If one that you need is missing, export it with fewer others."
        )
    holders = {int(inner): int(outer) for inner, outer in sorted(zip(*_holding(kept), strict=True))}
    lines = sorted((LineString(each) for lines in linework.layers.values() for each in lines), key=lambda a: -a.length)
    return Drawing(
        unit=linework.unit,
        outlines=tuple(_outline(region, holders.get(index)) for index, region in enumerate(kept)),
        lines=tuple(_points(line.simplify(line.length / 2000)) for line in lines[:MAX_LINES] if line.length),
        notes=tuple(notes),
    )


def _distinct(regions: Sequence[Region]) -> list[Region]:
    """The regions, the largest first. Of two that are alike, the one that was found first stays."""
    tree, kept = STRtree([region.polygon for region in regions]), []
    areas = shapely.area(tree.geometries)
    for index, region in enumerate(regions):
        near = tree.query(region.polygon)
        alike = tree.geometries[near[(near < index) & (abs(areas[near] - areas[index]) < SAME * areas[index])]]
        if not any(region.polygon.symmetric_difference(other).area < SAME * areas[index] for other in alike):
            kept.append(region)
    return sorted(kept, key=lambda region: -region.polygon.area)


def _holding(regions: Sequence[Region]) -> tuple[list[int], list[int]]:
    """The indexes of regions that lie in a larger one, and of those larger ones."""
    polygons = [region.polygon for region in regions]
    inner, outer = STRtree(polygons).query(polygons, "within")
    return inner[inner > outer].tolist(), outer[inner > outer].tolist()


def _outline(region: Region, inside: int | None) -> Outline:
    tolerance = FINE * region.polygon.length
    while len((ring := region.polygon.simplify(tolerance).exterior).coords) > MAX_CORNERS:
        tolerance *= 2
    return Outline(
        layer=region.layer, points=_points(ring)[:-1], area=Polygon(ring).area, gap=region.gap, inside=inside
    )


def _points(line: LineString) -> Points:
    return tuple((float(f"{x:.12g}"), float(f"{y:.12g}")) for x, y in line.coords)
