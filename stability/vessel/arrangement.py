"""Geometry: the hull, and what stands on it or opens into it."""

import hashlib
from enum import StrEnum
from typing import Annotated, Literal, Self

from pydantic import Field, PrivateAttr, StringConstraints

from stability.errors import InputError
from stability.geometry import Geometry, HullChoices, read_geometry
from stability.schema import Ask, Flag, Model, Name, Number, on_demand
from stability.units import LENGTH, Units

MAX_OPENINGS = 200
MAX_POINTS = 2000

Span = tuple[Number, Number]
Line = Annotated[tuple[tuple[Number, Number, Number], ...], Field(min_length=2, max_length=MAX_POINTS)]
Polygon = Annotated[tuple[tuple[Number, Number], ...], Field(min_length=3, max_length=MAX_POINTS)]
Polygons = Annotated[tuple[Polygon, ...], Field(min_length=1, max_length=100)]


class HullFile(HullChoices):
    file: Annotated[Name, Ask("Hull file", "STL, OBJ, a GHS geometry file or a table of offsets.")]
    sha256: Annotated[str, StringConstraints(pattern="^[0-9a-f]{64}$")] | None = None
    weathertight_deck: Annotated[
        Flag | None,
        Ask(
            "The deck is weathertight",
            "Only for a file with no deck. Until this is Yes, water is taken to come in over its edge.",
            when=on_demand,
        ),
    ] = None

    _content: bytes | None = PrivateAttr(None)
    _read: dict[str, Geometry] = PrivateAttr(default_factory=dict)

    def holding(self, content: bytes) -> Self:
        """With the file's bytes, which a vessel file only names."""
        if self.sha256 not in {None, hashlib.sha256(content).hexdigest()}:
            raise InputError.at(self.file, "", "is not the file that hull.sha256 names; remove that key if it is newer")
        held = self.model_copy()
        held._content, held._read = content, {}
        return held

    @property
    def content(self) -> bytes | None:
        return self._content

    def geometry(self, units: Units) -> Geometry:
        """Raises InputError."""
        if self._content is None:
            raise InputError.at(self.file, "", "did not come with the vessel file")
        # Copies of a model share this store, so it is keyed by everything that decides the reading.
        if (key := units + self.model_dump_json()) not in self._read:
            self._read[key] = read_geometry(self._content, name=self.file, units=units, choices=self)
        return self._read[key]


class Closure(StrEnum):
    OPEN = "open"
    WEATHERTIGHT = "weathertight"
    WATERTIGHT = "watertight"


class Opening(Model):
    name: Annotated[Name, Ask("Opening")]
    x: Annotated[Number, Ask("Forward of the aft perpendicular", quantity=LENGTH)]
    y: Annotated[Number, Ask("To port", quantity=LENGTH)]
    z: Annotated[Number, Ask("Above the baseline", quantity=LENGTH)]
    closure: Annotated[Closure, Ask("Closure", "Only a watertight one does not flood.")]
    closes_quickly: Annotated[
        Flag | None,
        Ask(
            "Closes quickly",
            "Under sail, a watertight opening floods unless this is Yes.",
            when=lambda opening: opening.get("closure") == Closure.WATERTIGHT,
        ),
    ] = None


class Compartment(Model):
    name: Name
    aft: Annotated[Number, Ask("Aft end", quantity=LENGTH)]
    forward: Annotated[Number, Ask("Forward end", quantity=LENGTH)]
    use: Literal["machinery", "accommodation", "void", "stores", "cargo", "tank"]
    y: Annotated[Span | None, Ask("Extent athwartships", quantity=LENGTH)] = None
    z: Annotated[Span | None, Ask("Extent in height", quantity=LENGTH)] = None
    permeability: Annotated[float, Field(strict=True, ge=0, le=1)] | None = None
