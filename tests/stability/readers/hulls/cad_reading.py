"""Reads CAD files for the tests, without the healing that follows."""

import pytest

from stability.readers.hulls import HullChoices
from stability.readers.hulls.formats.cad import read_cad
from stability.readers.tables.log import Log, UnreadableError


def read(data, **choices):
    """The mesh, the unit and the log."""
    log = Log()
    return *read_cad(data, HullChoices(**choices), log), log


def problem(data, **choices):
    with pytest.raises(UnreadableError) as caught:
        read(data, **choices)
    return caught.value.problem


def triangles(mesh):
    return mesh.vertices[mesh.faces]
