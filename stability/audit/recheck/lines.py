"""A hull's lines and repairs, simplified for drawing."""

from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import shapely

from stability.hull import sections
from stability.readers.hulls import Geometry, Points, Solid, size_of
from stability.readers.hulls.sections import Slicer
from stability.results.report import Lines

STATIONS = 21
OUTLINE_STATIONS = 80
FINEST = 5e-4  # of the breadth: less than a line's width on any drawing
MAX_EDGES = 1500  # of each kind of repair


def lines_of(geometry: Geometry, side: sections.Outline) -> Lines:
    """The hull's sections, profile and plan, and where it was repaired."""
    solid, repairs = geometry.buoyant, geometry.repairs
    kinds = dict.fromkeys(repair.kind.value for repair in repairs if len(repair.lines))
    edges = {kind: np.concatenate([each.lines for each in repairs if each.kind == kind]) for kind in kinds}
    return _lines(solid, sections.sections(solid, _stations(solid)), side, sections.plan_outline(solid), edges)


def sketch_of(surface: Solid, hole: Points | None) -> Lines | None:
    """The same for a surface that is not closed, with the edges of the hole for which it was refused."""
    if not all(size_of(surface)):
        return None
    slicer = Slicer(surface)

    def joined(segments: Points) -> sections.Outline:
        lines = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(segments))) if len(segments) else ()
        return [shapely.get_coordinates(line) for line in lines]

    along = surface.bounds[0, 0] + size_of(surface).length * np.linspace(1e-4, 1 - 1e-4, OUTLINE_STATIONS)
    cuts = [(x, points) for x in along.tolist() if len(points := slicer.lines(x).reshape(-1, 2))]
    if not cuts:
        return None
    low, high = ([(x, *extreme(points, axis=0)) for x, points in cuts] for extreme in (np.min, np.max))
    outline = np.array([*low, *high[::-1], *low[:1]])
    body_plan = [joined(slicer.lines(x)) for x in _stations(surface).tolist()]
    return _lines(surface, body_plan, [outline[:, ::2]], [outline[:, :2]], {} if hole is None else {"refused": hole})


def _stations(solid: Solid) -> Points:
    # The end stations stand just inside the hull, where there is something to draw.
    shares = np.linspace(0.001, 0.985, STATIONS)
    shares[STATIONS // 2] = 0.5
    return np.asarray(solid.bounds[0, 0] + size_of(solid).length * shares)


def _lines(
    solid: Solid,
    body_plan: Iterable[sections.Outline],
    side: sections.Outline,
    plan: sections.Outline,
    edges: Mapping[str, Points],
) -> Lines:
    size = size_of(solid)

    def drawn(outline: sections.Outline) -> list[Any]:
        rings = (shapely.simplify(shapely.linestrings(loop), FINEST * size.breadth) for loop in outline)
        return [shapely.get_coordinates(ring).round(4).tolist() for ring in rings]

    return Lines(
        size=tuple(size),
        stations=tuple(_stations(solid).tolist()),
        sections=[drawn(section) for section in body_plan],
        side=drawn(side),
        plan=drawn(plan),
        repairs={kind: lines[:: 1 + len(lines) // MAX_EDGES].round(4).tolist() for kind, lines in edges.items()},
    )
