"""Splits a clean mesh into shells."""

import numpy as np

from stability.readers.hulls.bounds import MAX_SHELLS
from stability.readers.hulls.frame import Frame
from stability.readers.hulls.healing.cleaning import tolerance_of
from stability.readers.hulls.mesh import Edges, Mesh, areas, flattest, members
from stability.readers.hulls.shapes import Indices
from stability.readers.tables.log import Log, UnreadableError, count_of


def split(mesh: Mesh, edges: Edges, frame: Frame, log: Log) -> list[Mesh]:
    """Splits a mesh into its separate shells, dropping fins that have no thickness."""
    patches = _patches(mesh, edges, frame)
    if edges.sharing.max() > 2 and (fins := [patch for patch in patches if _is_fin(mesh, edges, patch)]):
        dropped = np.concatenate(fins)
        if len(dropped) < len(mesh.faces):
            log.note(f"Dropped {count_of(len(dropped), 'triangle')} in fins or plates that have no thickness.")
            mesh = mesh.only(np.delete(np.arange(len(mesh.faces)), dropped))
            edges = Edges(mesh.faces)
            patches = _patches(mesh, edges, frame)
    if edges.sharing.max() > 2:
        patches = _share_walls(mesh, edges, patches)
    return [mesh.only(patch) for patch in patches]


def _patches(mesh: Mesh, edges: Edges, frame: Frame) -> list[Indices]:
    labels = edges.patches()
    if labels.max() >= MAX_SHELLS:
        place = frame.where(mesh.vertices[mesh.faces[labels.argmax(), 0]])
        raise UnreadableError(place, f"is in more than {MAX_SHELLS} pieces: export the hull alone, as a joined mesh")
    return members(labels)


def _is_fin(mesh: Mesh, edges: Edges, patch: Indices) -> bool:
    """Whether a patch is an upright flat sheet with a free edge, as where the two sides of a keel coincide."""
    sharing = edges.sharing.reshape(-1, 3)[patch]
    if sharing.min() > 1 or sharing.max() < 3:
        return False
    return flattest(mesh.vertices[np.unique(mesh.faces[patch]), :2])[1] <= tolerance_of(mesh)


def _share_walls(mesh: Mesh, edges: Edges, patches: list[Indices]) -> list[Indices]:
    """Where bodies meet at a bulkhead or deck that is drawn once, give each of them a copy."""
    area = areas(mesh.vertices, mesh.faces)
    keys, sharing = edges.keys.reshape(-1, 3), edges.sharing.reshape(-1, 3)
    borders = []
    for patch in patches:
        edge, uses = np.unique(keys[patch][sharing[patch] != 2], return_counts=True)
        borders.append(set(edge[uses % 2 == 1].tolist()))
    shells, walls = list(patches), set()
    order = sorted(range(len(patches)), key=lambda index: float(area[patches[index]].sum()))
    for rank, wall in enumerate(order):
        for other in order[rank + 1 :]:
            if borders[wall] and borders[wall] <= borders[other]:
                shells[other] = np.concatenate([shells[other], shells[wall]])
                borders[other] -= borders[wall]
                walls.add(wall)
    return [shell for index, shell in enumerate(shells) if index not in walls]
