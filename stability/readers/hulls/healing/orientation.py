"""Makes the faces of a surface point the same way."""

from collections import defaultdict

import numpy as np
from scipy.cluster.hierarchy import DisjointSet

from stability.readers.hulls.mesh import Edges, Mesh, components
from stability.readers.hulls.shapes import Indices, Mask


def faces_to_reverse(faces: Indices, edges: Edges) -> Mask | None:
    """The faces of a shell to reverse so that all agree with their neighbours. None if it has only one side."""
    first, second = edges.pairs
    clash = edges.tails[first] == edges.tails[second]
    count = len(faces)
    if not clash.any():
        return np.zeros(count, dtype=bool)
    # Link each face, as drawn and as reversed, to the copy of its neighbour that agrees with it.
    here, there = first // 3, second // 3
    sides = components(
        2 * count, np.concatenate([here, here + count]), np.concatenate([there + count * clash, there + count * ~clash])
    )
    return None if (sides[:count] == sides[count:]).any() else sides[:count] > sides[count:]


def patches_to_reverse(mesh: Mesh, patches: Indices) -> Mask:
    """The faces to reverse so that whole patches agree along most of each seam. `patches` labels each face.

    Detail that is finer than a gap can be joined with a twist, so a seam's edges vote by their length.
    """
    edges = Edges(mesh.faces)
    first, second = (sides[patches[edges.pairs[0] // 3] != patches[edges.pairs[1] // 3]] for sides in edges.pairs)
    lengths = np.linalg.norm(mesh.vertices[edges.tails[first]] - mesh.vertices[edges.heads[first]], axis=1)
    votes = np.where(edges.tails[first] == edges.tails[second], -lengths, lengths)
    neighbours = np.sort(patches[np.column_stack([first, second]) // 3], axis=1)
    agreement: defaultdict[tuple[int, int], float] = defaultdict(float)
    for (here, there), vote in zip(neighbours.tolist(), votes.tolist(), strict=True):
        agreement[here, there] += vote
    # Each patch is in the set twice, as drawn and as reversed. The surest seams are settled first.
    count = int(patches.max(initial=0)) + 1
    sides = DisjointSet(range(2 * count))
    for (here, there), vote in sorted(agreement.items(), key=lambda seam: -abs(seam[1])):
        agreeing, opposed = (there, there + count) if vote > 0 else (there + count, there)
        if not sides.connected(here, opposed):
            sides.merge(here, agreeing)
            sides.merge(here + count, opposed)
    return np.asarray(np.array([sides[patch] > sides[patch + count] for patch in range(count)])[patches])
