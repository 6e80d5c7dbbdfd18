"""Converts from a hull file's unit, axes and origin to the vessel's."""

from dataclasses import dataclass

import numpy as np

from stability.core.units import LENGTH, Units, figure
from stability.readers.hulls.bounds import MAX_COORDINATE
from stability.readers.hulls.choices import Axis, HullChoices
from stability.readers.hulls.shapes import Indices, Points, Solid
from stability.readers.tables.log import Log, UnreadableError
from stability.readers.tables.measures import Unit, base_unit, unit_named


@dataclass(frozen=True, eq=False)
class Frame:
    """The transformation from a file's coordinates to the vessel's."""

    axes: Points  # forward, port and up, in the file
    scale: float
    origin: Points
    unit: str  # the vessel's
    unit_is_named: bool  # by the file itself

    def place(self, points: Points) -> Points:
        """Transforms points to the vessel's coordinates."""
        if not (np.abs(points) <= MAX_COORDINATE).all():
            raise UnreadableError("", "has a coordinate too large to be a vessel's")
        return points @ (self.axes.T * self.scale) - self.origin

    def orient(self, faces: Indices) -> Indices:
        """Keeps faces pointing the same way after `place`, by reversing them if the transformation is a mirror."""
        return faces[:, ::-1] if np.linalg.det(self.axes) < 0 else faces

    def place_solid(self, solid: Solid) -> Solid:
        return Solid(self.place(solid.vertices), self.orient(solid.faces))

    def opposite_of(self, direction: int) -> str:
        """The file's axis that points against the vessel's x (0), y (1) or z (2)."""
        return _axis(-self.axes[direction])

    def show(self, length: float) -> str:
        """A small length in the vessel's unit, for a message."""
        return f"{figure(length, 2)} {self.unit}"

    def where(self, point: Points) -> str:
        """Describes a point in the vessel's coordinates, for a message."""
        x, y, z = (figure(round(value, 4)) for value in point.tolist())
        return f"near x = {x}, y = {y}, z = {z} {self.unit}"


def frame_of(choices: HullChoices, units: Units, log: Log, own_unit: Unit | None = None) -> Frame:
    """Builds the transformation, and notes each assumption. `own_unit` is the unit that the file names."""
    target = base_unit(LENGTH, units)
    unit = unit_named(choices.unit) if choices.unit else own_unit or target
    if own_unit and unit is not own_unit:
        raise UnreadableError("unit", f"is given as {unit.in_words}, but the file's lengths are in {own_unit.in_words}")
    if not choices.unit:
        reason = "the file's own unit" if own_unit else "the vessel's unit, since the file names none"
        log.note(f"Lengths are read in {unit.in_words}, {reason}.")
    if unit is not target:
        log.note(f"Lengths are converted from {unit.in_words} to {target.in_words}.")

    forward, up = _direction(choices.forward or "+x"), _direction(choices.up or "+z")
    axes = np.array([forward, _direction(choices.port) if choices.port else np.cross(up, forward), up])
    if (axes != np.eye(3)).any():
        ahead, port, above = (_axis(direction) for direction in axes)
        log.note(f"In the file, {ahead} is forward, {port} to port and {above} up.")

    origin = np.array([choices.aft_perpendicular, choices.centerline, choices.baseline])
    if origin.any():
        x, y, z = (LENGTH.show(value, units) for value in origin.tolist())
        log.note(
            f"From the file's origin, the aft perpendicular is {x} forward, the centerline {y} to port and "
            f"the baseline {z} up."
        )
    else:
        log.note("The file's origin is assumed to be at the aft perpendicular, on the centerline and the baseline.")
    return Frame(axes, unit.size / target.size, origin, target.name, own_unit is not None)


def _direction(axis: Axis) -> Points:
    return np.array([float(axis[0] + "1") if letter == axis[1] else 0.0 for letter in "xyz"])


def _axis(direction: Points) -> str:
    return ("+" if direction.sum() > 0 else "-") + "xyz"[np.abs(direction).argmax()]
