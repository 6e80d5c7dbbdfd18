"""What is found in a designer's files, and what a person can say about it."""

from enum import StrEnum
from typing import Any

from pydantic import BaseModel, Field

from stability.core.units import Units

# The particulars by which a hull is placed.
DIMENSIONS = ("lbp", "beam", "depth")


class Kind(StrEnum):
    """What an item is. That of a table or a list is the name of its field in a vessel file."""

    VESSEL = "vessel"
    HULL = "hull"
    HYDROSTATICS = "hydrostatics"
    CURVE = "righting_arms"
    CROSS_CURVES = "cross_curves"
    DOWNFLOODING_ANGLES = "downflooding_angles"
    DECK_EDGE_ANGLES = "deck_edge_angles"
    HALF_FREEBOARD_ANGLES = "half_freeboard_angles"
    CONDITIONS = "conditions"
    WEIGHTS = "weights"
    CONDITION_WEIGHTS = "condition_weights"
    TANKS = "tanks"
    CAPACITIES = "capacities"
    COMPARTMENTS = "compartments"
    OPENINGS = "openings"
    DAMAGE_RESULTS = "damage_results"
    FLOODABLE_LENGTHS = "floodable_lengths"
    TANK_LOADS = "tank_loads"
    PARTICULARS = "particulars"
    DRAWING = "drawing"
    OUTLINES = "outlines"
    DOCUMENT = "document"
    NOTHING = "nothing"


class FieldValue(BaseModel):
    """A value that a file gives for one field of the vessel."""

    path: str
    value: float | str
    measured: str = ""  # how, if it is taken from the hull's shape and is not printed


class Item(BaseModel):
    """One thing in a file, such as a table."""

    key: str  # the same each time that the files are read
    file: int
    kind: Kind
    kinds: list[Kind] = []  # what else it could be read as
    place: str = ""
    condition: dict[str, str] = {}  # the name and stage that are proposed for a curve
    field_values: list[FieldValue] = []
    reading: dict[str, Any] = {}  # as its reader gives it. It has `problems` if it was not read
    picture: bytes = Field(b"", exclude=True)  # of a drawing


class Answers(BaseModel):
    """What is known before the files are read, or was said about an earlier reading."""

    units: Units | None = None
    dimensions: dict[str, float] = {}  # the LBP, beam and depth, where they are stated
    kinds: dict[str, Kind] = {}  # by item
    choices: dict[str, dict[str, Any]] = {}  # by item, for its reader


class Intake(BaseModel):
    """All that was found. Its figures are in `units`, which are only a stand-in unless `knows_units`."""

    units: Units
    knows_units: bool
    items: list[Item]


def unread(cause: str, place: str = "") -> dict[str, Any]:
    """The reading of something that could not be read."""
    return {"problems": [{"place": place, "cause": cause}]}
