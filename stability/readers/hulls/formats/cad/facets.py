"""Takes the triangles of one face from the kernel, and corrects them for the volume that their chords cut off."""

import numpy as np
from OCP.BRep import BRep_Tool
from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.Poly import Poly_Triangulation
from OCP.TopAbs import TopAbs_REVERSED
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Face

from stability.readers.hulls.formats.cad.kernel import matrix_of
from stability.readers.hulls.mesh import Edges, vector_areas
from stability.readers.hulls.shapes import Indices, Points, Solid


def has_surface(face: TopoDS_Face) -> bool:
    """False for a face that a STEP file gives only as triangles."""
    return bool(BRep_Tool.IsGeometric_s(face))


def facets_of(face: TopoDS_Face, deflection: float) -> Solid | None:
    """The triangles of a face that has been meshed to `deflection`, in their place. None if it has none."""
    location = TopLoc_Location()
    mesh = BRep_Tool.Triangulation_s(face, location)
    if mesh is None or not mesh.NbTriangles():
        return None
    matrix = matrix_of(location.Transformation())
    nodes = np.array([mesh.Node(number).Coord() for number in range(1, mesh.NbNodes() + 1)])
    vertices = nodes @ matrix[:, :3].T + matrix[:, 3]
    triangles = np.array([mesh.Triangle(number).Get() for number in range(1, mesh.NbTriangles() + 1)]) - 1
    if has_surface(face):
        vertices = _straddling(vertices, triangles, _middles(face, mesh, triangles), deflection)
    reverse = (face.Orientation() == TopAbs_REVERSED) != (np.linalg.det(matrix[:, :3]) < 0)
    return Solid(vertices, triangles[:, ::-1] if reverse else triangles)


def _middles(face: TopoDS_Face, mesh: Poly_Triangulation, triangles: Indices) -> Points:
    """The point of the true surface at the middle of each triangle."""
    surface = BRepAdaptor_Surface(face)
    parameters = np.array([mesh.UVNode(number).Coord() for number in range(1, mesh.NbNodes() + 1)])
    return np.array([surface.Value(u, v).Coord() for u, v in parameters[triangles].mean(axis=1).tolist()])


def _straddling(vertices: Points, triangles: Indices, middles: Points, deflection: float) -> Points:
    """Moves the inner vertices, by no more than `deflection`, until the triangles hold the surface's own volume.

    Triangles with their corners on a convex surface all lie inside it. Without this, the same accuracy at a light
    draft takes ten times as many. The face's edges stay where they are, so it still meets its neighbors.
    """
    edges, normals = Edges(triangles), vector_areas(vertices, triangles)
    inner = np.ones(len(vertices), dtype=bool)
    inner[edges.tails[edges.open]] = False
    # A parabolic cap over a triangle has a mean height of 3/4 of the height at its middle.
    caps = 0.75 * np.einsum("ij,ij->i", middles - vertices[triangles].mean(axis=1), normals)
    shares = caps / np.maximum(inner[triangles].sum(axis=1), 1)
    wanted = np.bincount(triangles.ravel(), np.repeat(shares, 3), len(vertices))
    gradients = np.zeros_like(vertices)  # of the volume, as each vertex moves
    np.add.at(gradients, triangles, normals[:, None] / 3)
    rates = np.linalg.norm(gradients, axis=1)
    inner &= rates > 0
    heights = np.clip(wanted[inner] / rates[inner], -deflection, deflection)
    moved = vertices.copy()
    moved[inner] += gradients[inner] * (heights / rates[inner])[:, None]
    # A round bottom must not dip below the baseline, nor a half hull cross the centerline.
    return np.asarray(np.clip(moved, vertices.min(axis=0), vertices.max(axis=0)))
