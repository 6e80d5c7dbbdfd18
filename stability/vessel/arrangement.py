"""Geometry. A vessel file may hold it, though no rule is calculated from it."""

from typing import Annotated, Literal

from pydantic import Field

from stability.schema import Ask, Model, Name, Number
from stability.units import LENGTH

Span = tuple[Number, Number]


class HullFile(Model):
    file: Name
    unit: Literal["m", "mm", "ft", "in"] | None = None


class Opening(Model):
    name: Name
    x: Annotated[Number, Ask("Forward of the aft perpendicular", quantity=LENGTH)]
    y: Annotated[Number, Ask("To port", quantity=LENGTH)]
    z: Annotated[Number, Ask("Above the baseline", quantity=LENGTH)]
    closure: Literal["open", "weathertight", "watertight"]


class Compartment(Model):
    name: Name
    aft: Annotated[Number, Ask("Aft end", quantity=LENGTH)]
    forward: Annotated[Number, Ask("Forward end", quantity=LENGTH)]
    use: Literal["machinery", "accommodation", "void", "stores", "cargo", "tank"]
    y: Annotated[Span | None, Ask("Extent athwartships", quantity=LENGTH)] = None
    z: Annotated[Span | None, Ask("Extent in height", quantity=LENGTH)] = None
    permeability: Annotated[float, Field(strict=True, ge=0, le=1)] | None = None
