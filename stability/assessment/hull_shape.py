"""Makes the shape of a hull that the site stores for its pictures.

The hull libraries are slow to import, so each function imports them when it is called.
"""

from functools import partial

from stability.core.units import Units
from stability.readers.hulls import Solid
from stability.readers.hulls.reader import read_isolated
from stability.results.shape import HullShape, Mesh
from stability.vessel.arrangement import HullFile

HULL_FACES = 5000
PART_FACES = 300
DECIMALS = 4


def shape_of(hull: HullFile, units: Units) -> HullShape:
    """Reads a hull that holds its file's bytes, within its allowance. Raises InputError."""
    assert hull.content is not None
    return read_isolated(partial(_shape, hull, units), hull.content, hull.file, hull.allowance)


def _shape(hull: HullFile, units: Units) -> HullShape:
    from stability.audit.recheck.lines import lines_of
    from stability.hull.sections import side_outline
    from stability.readers.hulls.reducing import reduced

    geometry = hull.geometry(units)
    return HullShape(
        units=units,
        lines=lines_of(geometry, side_outline(geometry.buoyant)).model_copy(update={"repairs": {}}),
        mesh=mesh_of(reduced(geometry.buoyant, HULL_FACES)),
        parts={name: mesh_of(reduced(part, PART_FACES)) for name, part in geometry.tanks.items()},
    )


def mesh_of(solid: Solid) -> Mesh:
    return Mesh(vertices=solid.vertices.round(DECIMALS).tolist(), faces=solid.faces.tolist())
