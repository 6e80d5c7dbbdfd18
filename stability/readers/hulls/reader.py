"""Reads a hull file into closed solids in the vessel's axes and unit.

The mesh libraries are imported where they are used, so that a check with tables alone never loads them.
"""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

from stability.core.child import Allowance, ChildError, call_in_child
from stability.core.errors import InputError
from stability.core.units import Units
from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.shapes import Geometry

T = TypeVar("T")

_UNSTATED = HullChoices()
_FOR_CAD = Allowance(seconds=900, memory=16 * 2**30)


def read_geometry(
    data: bytes, *, name: str, units: Units, choices: HullChoices = _UNSTATED, allowance: Allowance | None = None
) -> Geometry:
    """Reads a hull file of any supported format. Raises InputError for what cannot be trusted."""
    return read_isolated(partial(_geometry, data, name, Units(units), choices), data, name, allowance)


def read_isolated(read: Callable[[], T], data: bytes, name: str, allowance: Allowance | None) -> T:
    """Calls `read` in a child process if there is an allowance, or the file is one that can crash a CAD library."""
    if allowance is None and not _is_cad(data):
        return read()
    try:
        return call_in_child(read, allowance or _FOR_CAD)
    except ChildError as error:
        raise InputError.at(name, "", failure(error)) from None


def failure(error: ChildError) -> str:
    """What to tell the user when the process that was reading a hull gave no answer."""
    return f"reading it {error}. The file may be damaged or too detailed: export the hull again, by itself"


def _is_cad(data: bytes) -> bool:
    from stability.readers.hulls.formats.cad import cad_format

    return cad_format(data) is not None


def _geometry(data: bytes, name: str, units: Units, choices: HullChoices) -> Geometry:
    from stability.readers.hulls.source import HullSource

    return HullSource(data, name, units).geometry(choices)
