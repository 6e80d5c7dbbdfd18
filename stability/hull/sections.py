"""Outlines of a solid, for drawing. Each is a list of closed loops, whose last point repeats the first."""

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from stability.hull import arguments
from stability.hull.tree import Array
from stability.readers.hulls.shapes import Solid

Outline = list[Array]

_X, _Y, _Z = range(3)
_GRID = 1e-7  # of the solid's size: lines closer than this are drawn as one
_EDGE_ON = 1e-6  # radians


def sections(solid: Solid, xs: ArrayLike) -> list[Outline]:
    """The transverse section at each x, as loops of [y, z]."""
    return _slices(solid, _X, arguments.column("xs", xs))


def waterlines(solid: Solid, zs: ArrayLike) -> list[Outline]:
    """The waterline at each z, as loops of [x, y]."""
    return _slices(solid, _Z, arguments.column("zs", zs))


def waterline_spans(solid: Solid, z: float) -> list[tuple[float, float]]:
    """The separate stretches of y that the waterline at `z` covers, from starboard to port."""
    segments = _segments(solid, _Z, z)
    y = np.sort(segments[:, :, 1], axis=1)
    y = y[np.argsort(y[:, 0])]
    reach = np.maximum.accumulate(y[:, 1])
    gaps = np.flatnonzero(y[1:, 0] > reach[:-1] + _GRID * np.ptp(solid.vertices))
    starts, ends = (np.r_[0, gaps + 1], np.r_[gaps, -1]) if len(y) else ([], [])
    return [(float(y[first, 0]), float(reach[last])) for first, last in zip(starts, ends, strict=True)]


def side_outline(solid: Solid) -> Outline:
    """The side view, as loops of [x, z] around the silhouette and around any aperture in it."""
    return _silhouette(solid, _Y)


def plan_outline(solid: Solid) -> Outline:
    """The plan view, as loops of [x, y] around the silhouette and around any well through it."""
    return _silhouette(solid, _Z)


def _slices(solid: Solid, axis: int, places: Array) -> list[Outline]:
    flat = np.delete(solid.vertices, axis, axis=1)
    return [_loops(shapely.build_area(_network(_segments(solid, axis, place), flat))) for place in places.tolist()]


def _segments(solid: Solid, axis: int, place: float) -> Array:
    """Where each face crosses a plane square to an axis, as two points in the other two coordinates."""
    along, flat = solid.vertices[:, axis], np.delete(solid.vertices, axis, axis=1)
    # A slice through the first vertex is moved just inside, so that a transom or a flat bottom is drawn.
    if place == along.min():
        place = float(np.nextafter(place, np.inf))
    below = (along < place)[solid.faces].sum(axis=1)
    edges = _edges(solid.faces[(below > 0) & (below < 3)])
    # Each edge is taken from its low end, so both of its faces put the crossing at exactly the same point.
    edges = np.where(along[edges[:, :1]] < place, edges, edges[:, ::-1])
    start, end = edges[(along[edges[:, 0]] < place) & (place <= along[edges[:, 1]])].T
    share = ((place - along[start]) / (along[end] - along[start]))[:, None]
    return np.asarray(flat[start] * (1 - share) + flat[end] * share).reshape(-1, 2, 2)


def _silhouette(solid: Solid, axis: int) -> Outline:
    """The outline seen along an axis.

    The faces that look one way cover the silhouette, so only the rim of that set of faces needs tracing.
    """
    flat = np.delete(solid.vertices, axis, axis=1)
    a, b, c = solid.vertices[solid.faces.T]
    normals = np.cross(b - a, c - a)
    edges = _edges(solid.faces[normals[:, axis] > _EDGE_ON * np.linalg.norm(normals, axis=1)])
    forward, backward = edges @ (len(flat), 1), edges @ (1, len(flat))
    rim = flat[edges[~np.isin(forward, backward, assume_unique=True)]]
    cells = shapely.get_parts(shapely.polygonize([_network(rim, flat)]))
    inner_points = shapely.get_coordinates(shapely.point_on_surface(cells))
    covered = np.array([_winding(rim, point) != 0 for point in inner_points], dtype=bool)
    return _loops(shapely.union_all(cells[covered]))


def _edges(faces: NDArray[np.int64]) -> NDArray[np.int64]:
    return faces[:, [0, 1, 1, 2, 2, 0]].reshape(-1, 2)


def _network(segments: Array, extent: Array) -> shapely.Geometry:
    """The segments, split wherever they meet."""
    size = max(np.ptp(extent[:, 0]), np.ptp(extent[:, 1]))
    # A power of ten leaves round coordinates as they are.
    grid = 10 ** np.floor(np.log10(_GRID * size))
    # GEOS copes with segments that the grid shrinks to nothing, but leaves a flag that NumPy would warn of.
    with np.errstate(divide="ignore", invalid="ignore"):
        return shapely.union_all(shapely.multilinestrings(segments), grid_size=grid)


def _winding(segments: Array, point: Array) -> int:
    """How many times some directed loops go around a point."""
    below = segments[:, :, 1] < point[1]
    start, end = (segments[below[:, 0] != below[:, 1]] - point).transpose(1, 0, 2)
    # Each turn crosses the level of the point twice, once on either side of it.
    return int(np.sign(start[:, 0] * end[:, 1] - start[:, 1] * end[:, 0]).sum()) // 2


def _loops(area: shapely.Geometry) -> Outline:
    polygons = shapely.get_parts(shapely.simplify(area, 0.0))
    return [shapely.get_coordinates(ring) for ring in shapely.get_rings(polygons)]
