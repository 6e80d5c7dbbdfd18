"""The last check on any solid, however it was made: closed, not empty, and not passing through itself."""

import numpy as np

from stability.readers.hulls.frame import Frame
from stability.readers.hulls.mesh import Edges, volume
from stability.readers.hulls.sections import Slicer, sample_points, vertical_crossings
from stability.readers.hulls.shapes import Points, Solid
from stability.readers.tables.log import UnreadableError

_STATIONS, _LINES = 48, 24
_THINNEST = 1e-9  # its volume over the cube of its length
_MISCOUNTED_SHARE = 1e-3  # the share of its volume that may be counted wrongly


def require_valid_solid(solid: Solid, frame: Frame, subject: str = "") -> None:
    """Raises UnreadableError unless a solid is closed, has volume and does not intersect itself.

    `subject` names the solid, where the file holds several.
    """

    def refuse(point: Points | None, cause: str) -> UnreadableError:
        return UnreadableError(", ".join(filter(None, [subject, "" if point is None else frame.where(point)])), cause)

    if not len(solid.faces):
        raise refuse(None, "encloses no volume")
    if len(loose := Edges(solid.faces).unmatched()):
        raise refuse(solid.vertices[loose[0, 0]], "is not closed")
    if (crossing := _self_intersection(solid)) is not None:
        raise refuse(crossing, "passes through itself, so some of its volume would be counted twice or subtracted")
    if volume(solid.vertices, solid.faces) <= _THINNEST * np.ptp(solid.vertices, axis=0).max() ** 3:
        raise refuse(solid.vertices[0], "encloses no volume")


def _self_intersection(solid: Solid) -> Points | None:
    """Finds a point that is enclosed twice, or inside out.

    A point that is enclosed twice, or inside out. Going up a vertical line, entries and exits must alternate.
    """
    slicer, enclosed, wrong = Slicer(solid), 0.0, []
    for x in sample_points(solid.vertices[:, 0].min(), solid.vertices[:, 0].max(), _STATIONS).tolist():
        start, end = slicer.at(x)
        if len(start) < 2:
            continue
        y = sample_points(start[:, 0].min(), start[:, 0].max(), _LINES)
        heights = vertical_crossings(start, end, y)
        line, segment = np.nonzero(~np.isnan(heights))
        order = np.lexsort([heights[line, segment], line])
        line, segment = line[order], segment[order]
        z = heights[line, segment]
        # A closed section is left as often as it is entered, so the count starts each line at zero.
        winding = np.cumsum(np.sign(end - start)[segment, 0])[:-1]
        shares = np.diff(z) * np.ptp(start[:, 0])
        enclosed += shares[winding != 0].sum()
        for index in np.flatnonzero((winding < 0) | (winding > 1)).tolist():
            wrong.append((shares[index], x, y[line[index]], z[index : index + 2].mean()))
    if sum(share for share, *_ in wrong) <= _MISCOUNTED_SHARE * enclosed:
        return None
    return np.array(max(wrong)[1:])
