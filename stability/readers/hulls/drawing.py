"""What every format is read into: bodies in the vessel's axes, not yet sorted into hull and deckhouses."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from stability.readers.hulls.frame import Frame
from stability.readers.hulls.sections import Slicer
from stability.readers.hulls.shapes import Points, Repair, Solid
from stability.readers.tables.log import Log, UnreadableError


class SurfaceError(UnreadableError):
    """A fault in a surface that can be drawn. `lines` has the two ends of each edge at fault."""

    def __init__(self, place: str, cause: str, lines: Points, *, choice: str = "") -> None:
        super().__init__(place, cause, choice=choice)
        self.lines = lines


@dataclass(eq=False)
class Body:
    """One connected solid from a hull file."""

    name: str
    solid: Solid
    rim: Points | None = None  # of the deck openings that we closed
    deck_edge: Points | None = None
    repairs: list[Repair] = field(default_factory=list)  # told only if the body is used
    fault: UnreadableError | None = None  # why it is not in fact closed, which matters only if it is used
    deckhouse: bool = False  # known to be one, wherever it stands

    @cached_property
    def bounds(self) -> Points:
        return np.array([self.solid.vertices.min(axis=0), self.solid.vertices.max(axis=0)])

    @cached_property
    def extents(self) -> Points:
        return np.asarray(self.bounds[1] - self.bounds[0])

    @cached_property
    def slicer(self) -> Slicer:
        return Slicer(self.solid)


@dataclass
class Drawing:
    """Everything read from a hull file, before its buoyant bodies are chosen."""

    bodies: list[Body]
    frame: Frame
    log: Log
    critical_points: dict[str, tuple[float, float, float]] = field(default_factory=dict)
    tanks: dict[str, Solid] = field(default_factory=dict)
    permeabilities: dict[str, float] = field(default_factory=dict)
    repairs: list[Repair] = field(default_factory=list)  # those that belong to no one body
