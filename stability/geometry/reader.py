"""From a hull's file to closed solids in the vessel's axes and unit."""

import io

import numpy as np

from stability.errors import InputError
from stability.geometry.choices import HullChoices
from stability.geometry.shapes import Geometry, Solid
from stability.units import Units

METRES = {"m": 1.0, "mm": 0.001, "ft": 0.3048, "in": 0.0254}


def read_geometry(data: bytes, *, name: str, units: Units, choices: HullChoices = HullChoices()) -> Geometry:  # noqa: B008
    import trimesh

    mesh = trimesh.load_mesh(io.BytesIO(data), file_type="stl")
    if not mesh.is_volume:
        raise InputError.at(name, "", "is not a closed mesh")
    own = "ft" if units is Units.US else "m"
    origin = (choices.aft_perpendicular, choices.centreline, choices.baseline)
    vertices = np.array(mesh.vertices) * (METRES[choices.unit or own] / METRES[own]) - origin
    return Geometry(Solid(vertices, np.array(mesh.faces, dtype=np.int64)))
