"""`stability.read_hull`: reads a hull from its file."""

import os
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from stability.core.errors import InputError
from stability.core.units import SEA_WATER, Units
from stability.core.validation import problems_of
from stability.hull import arguments
from stability.hull.model import Hull
from stability.readers.hulls import MAX_HULL_BYTES, HullChoices, read_geometry


def read_hull(
    path: str | os.PathLike[str], *, units: Units | str, specific_gravity: float = SEA_WATER, **choices: Any
) -> Hull:
    """Read a CAD file, a mesh, a GHS geometry file or a table of offsets, into a vessel's `units`: "us" or "metric".

    `unit` is the file's own: "m", "mm", "ft" or "in". The other choices are `forward`, `up`, `port`,
    `aft_perpendicular`, `centerline`, `baseline`, `station_spacing`, `station_unit`, `decimal`, `parts`,
    `close_transom`, `from_sections` and `buoyant_parts`. The hull's `notes` list each conversion and repair.
    """
    try:
        return open_hull(path, units, specific_gravity, choices)
    except InputError as error:
        raise error.with_hints(lambda choice: f"the choice {choice}") from None


def open_hull(
    path: str | os.PathLike[str], units: Units | str, specific_gravity: float, choices: dict[str, Any]
) -> Hull:
    """As `read_hull`, but it leaves the caller to name any choice that would solve a problem."""
    system, name = arguments.units(units), os.fspath(path)
    try:
        chosen = HullChoices.model_validate(choices)
    except ValidationError as error:
        raise InputError("", problems_of(error)) from None
    try:
        with Path(path).open("rb") as stream:
            data = stream.read(MAX_HULL_BYTES + 1)
    except OSError as error:
        raise InputError.at(name, "", f"cannot be opened: {error.strerror}") from None
    return Hull(read_geometry(data, name=name, units=system, choices=chosen), system, specific_gravity)
