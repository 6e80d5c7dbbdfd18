"""Whether damage to port is the mirror image of damage to starboard, so that one side can serve for both."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.spatial import KDTree

from stability.damage.flooding.interior import Interior
from stability.damage.layout import Space
from stability.loading.geometry import MIRROR

SAME_VOLUME = 1e-4  # twins differ a little, since their panels are not cut into triangles alike


def is_symmetric(interior: Interior, *points: ArrayLike) -> bool:
    """Whether the hull, its spaces, their ducts, the openings and each set of `points` mirror about the centerline."""
    layout, (openings, weathertight) = interior.layout, interior.openings
    clouds = (
        interior.geometry.shapes.buoyant.vertices,
        openings.points[weathertight],
        openings.points[~weathertight],
        *points,
    )
    if not all(_mirrored(cloud, layout.noise) for cloud in clouds) or any(space.is_part for space in layout.spaces):
        return False
    by_shape = {_shape(space, 1): space for space in layout.spaces}
    twins = {space: by_shape.get(_shape(space, -1)) for space in layout.spaces}
    return all(
        twin is not None
        and np.isclose(_volume(interior, space), _volume(interior, twin), rtol=SAME_VOLUME)
        and {twins[each] for each in layout.joined([space])} == layout.joined([twin])
        for space, twin in twins.items()
    )


def _mirrored(points: ArrayLike, noise: float) -> bool:
    cloud = np.reshape(points, (-1, 3))
    return not len(cloud) or bool(np.max(KDTree(cloud).query(cloud * MIRROR)[0]) <= noise)


def _shape(space: Space, sign: int) -> tuple[object, ...]:
    """A key that is equal for spaces of the same boxes, use and permeability. A `sign` of -1 mirrors the space."""
    boxes = frozenset((box.x, tuple(sorted(sign * y for y in box.y)), box.z) for box in space.boxes)
    return boxes, space.use, space.given.permeability if space.given else None


def _volume(interior: Interior, space: Space) -> float:
    return tree.volume if (tree := interior.tree(space)) else 0.0
