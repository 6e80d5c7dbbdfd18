"""Prepares a solid for the kernel, as a tree of bounding boxes that each know the moments of their triangles."""

import math

import numpy as np
from numpy.typing import NDArray

from stability.readers.hulls.shapes import Solid

Array = NDArray[np.float64]

LEAF_TRIANGLES = 8  # at most
# A waterplane runs nearly fore and aft at any heel, so it cuts few boxes if they are long and thin.
_SPLIT_PREFERENCE = np.array([[0.05], [1.0], [1.0]])
# Boxes are grown by this share of the solid, so that rounding never has a box and a vertex in it disagree.
_SLACK = 1e-12


class MomentTree:
    """A solid's triangles in a binary tree of boxes. It is built once, and shared by every body that uses the solid.

    Node 1 is the root, the children of node i are 2i and 2i + 1, and the leaves share `corners` equally, in order.
    Coordinates are from `origin`, the middle of the solid, which keeps the sums accurate wherever the solid lies.
    """

    def __init__(self, solid: Solid) -> None:
        corners = np.asarray(solid.vertices, dtype=np.float64)[solid.faces]
        self.low: Array = corners.min(axis=0).min(axis=0)
        self.high: Array = corners.max(axis=0).max(axis=0)
        self.origin: Array = (self.low + self.high) / 2
        corners -= self.origin
        depth = max(0, math.ceil(math.log2(len(corners) / LEAF_TRIANGLES)))
        leaves = 2**depth
        self.corners = _in_tree_order(_padded(corners, leaves), depth)

        points = self.corners.reshape(leaves, -1, 3)
        low, high = (
            _combined_up_the_tree(points.min(axis=1), np.minimum),
            _combined_up_the_tree(points.max(axis=1), np.maximum),
        )
        slack = _SLACK * np.linalg.norm(self.high - self.low)
        self.boxes: Array = np.hstack([(low + high) / 2, (high - low) / 2 + slack])  # center, then half of each side
        self.cones = _combined_up_the_tree(_cones(self.corners).reshape(leaves, -1, 4).sum(axis=1), np.add)
        self.volume = float(self.cones[1, 0])


def _padded(corners: Array, leaves: int) -> Array:
    """Pads the triangles to a multiple of `leaves`, with triangles shrunk to a point, which add nothing to any sum."""
    spread = np.linspace(0, len(corners) - 1, -len(corners) % leaves, dtype=int)
    return np.concatenate([corners, corners[spread, :1].repeat(3, axis=1)])


def _in_tree_order(corners: Array, depth: int) -> Array:
    """Orders the triangles for the tree, by halving every node of a level across its widest spread."""
    centers = corners.sum(axis=1).T * _SPLIT_PREFERENCE
    order = np.arange(len(corners))
    for level in range(depth):
        nodes = order.reshape(2**level, -1)
        places = centers.take(nodes, axis=1)
        keys = places[np.ptp(places, axis=2).argmax(axis=0), np.arange(len(nodes))]
        order = np.take_along_axis(nodes, keys.argpartition(nodes.shape[1] // 2, axis=1), axis=1).ravel()
    return corners[order]


def _cones(corners: Array) -> Array:
    """The signed volume between each triangle and the origin, and its three first moments."""
    a, b, c = corners.transpose(1, 0, 2)
    volume = np.einsum("ij,ij->i", a, np.cross(b, c))[:, None] / 6
    return np.hstack([volume, volume * (a + b + c) / 4])


def _combined_up_the_tree(leaves: Array, combine: np.ufunc) -> Array:
    """A row for every node, from a row for every leaf. Row 0 is not a node."""
    levels = [leaves]
    while len(levels[-1]) > 1:
        levels.append(combine(levels[-1][::2], levels[-1][1::2]))
    return np.concatenate([np.zeros_like(levels[-1]), *reversed(levels)])
