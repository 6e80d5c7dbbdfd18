"""Geometry and proof-test records. A vessel file may hold them; the rules that need them are referred."""

from typing import Annotated, Literal

from pydantic import Field

from stability.schema import Ask, Model, Name, NonNegative, Number, Positive
from stability.units import ANGLE, AREA, LENGTH, SMALL_MOMENT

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


class ProofTest(Model):
    deck: Literal["flush", "well", "cockpit", "open"] | None = None
    passenger_deck_width: Annotated[Positive | None, Ask("Passenger deck width", quantity=LENGTH)] = None
    wind_area: Annotated[Positive | None, Ask("Wind area", quantity=AREA)] = None
    wind_height: Annotated[Positive | None, Ask("Its center above the waterline", quantity=LENGTH)] = None
    freeboard: Annotated[Positive | None, Ask("Freeboard", quantity=LENGTH)] = None
    deck_length: Annotated[Positive | None, Ask("Weather deck length", quantity=LENGTH)] = None
    cockpit_length: Annotated[NonNegative | None, Ask("Cockpit length", quantity=LENGTH)] = None
    applied_moment: Annotated[NonNegative | None, Ask("Moment applied", quantity=SMALL_MOMENT)] = None
    immersion: Annotated[NonNegative | None, Ask("Immersion measured", quantity=LENGTH)] = None
    heel: Annotated[NonNegative | None, Ask("Heel measured", quantity=ANGLE)] = None
