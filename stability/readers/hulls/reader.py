"""Reads a hull file into closed solids in the vessel's axes and unit."""

from stability.core.errors import InputError
from stability.core.units import Units
from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.shapes import Geometry
from stability.readers.tables.log import Log, UnreadableError

_UNSTATED = HullChoices()


def read_geometry(data: bytes, *, name: str, units: Units, choices: HullChoices = _UNSTATED) -> Geometry:
    """Read STL, OBJ, a GHS geometry file or a table of offsets. Raises InputError for what cannot be trusted."""
    # Imported here, so that a check with tables alone never loads the mesh libraries.
    from stability.readers.hulls.assemble import assemble
    from stability.readers.hulls.formats import read_drawing

    try:
        return assemble(read_drawing(data, name, Units(units), choices, Log()), choices)
    except UnreadableError as error:
        raise InputError(name, [error.problem]) from None
