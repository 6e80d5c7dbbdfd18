"""The result of reading a hull file: closed solids in the vessel's axes and unit."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]  # a row of x, y and z for each
Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Solid:
    """A closed mesh whose faces point outward. It may have several shells, and no two overlap."""

    vertices: Points
    faces: NDArray[np.int64]

    @cached_property
    def bounds(self) -> Points:
        """The minimum x, y and z, and the maximum."""
        return np.array([self.vertices.min(axis=0), self.vertices.max(axis=0)])


@dataclass(frozen=True, eq=False)
class Recess:
    """A hollow in the top of a hull that would hold water, such as a cockpit or well."""

    plug: Solid  # the water that it would hold when level
    volume: float

    @property
    def sole(self) -> float:
        """The height of its lowest point."""
        return float(self.plug.bounds[0, 2])

    @cached_property
    def rim(self) -> Points:
        """Points around it, at the height at which it spills."""
        vertices, (low, high) = self.plug.vertices, self.plug.bounds[:, 2]
        return np.asarray(vertices[vertices[:, 2] >= high - 1e-6 * (high - low)])


class RepairKind(StrEnum):
    TURNED = "turned"
    GAP = "gap"
    HOLE = "hole"
    DECK = "deck"
    TRANSOM = "transom"
    DROPPED = "dropped"
    REBUILT = "rebuilt"


@dataclass(frozen=True, eq=False)
class Repair:
    """One change that was made to a file's surfaces."""

    kind: RepairKind
    note: str
    lines: Points = field(default_factory=lambda: np.empty((0, 2, 3)))  # where it is, as the two ends of each
    error: float = 0.0  # the most by which it can have made the volume wrong


@dataclass(frozen=True, eq=False)
class Geometry:
    """A hull's buoyant solid, and whatever else its file holds."""

    buoyant: Solid
    notes: tuple[str, ...] = ()  # each conversion and repair
    closed_rim: Points | None = None  # the edge of an open deck that we closed
    deck_edge: Points | None = None  # along one side, where the file gives it
    critical_points: Mapping[str, tuple[float, float, float]] = field(default_factory=dict)
    tanks: Mapping[str, Solid] = field(default_factory=dict)
    parts: tuple[str, ...] = ()  # names of the file's parts that can be declared buoyant
    permeabilities: Mapping[str, float] = field(default_factory=dict)  # of the tanks
    houses: tuple[Solid, ...] = ()  # the parts that are declared buoyant
    bare: Solid | None = None  # the hull without them, if there are any
    recesses: tuple[Recess, ...] = ()  # they are no part of `buoyant`
    repairs: tuple[Repair, ...] = ()

    @property
    def error(self) -> float:
        """The most by which the repairs can have made the volume wrong."""
        return sum(repair.error for repair in self.repairs)


class Size(NamedTuple):
    length: float
    breadth: float
    depth: float


def size_of(solid: Solid) -> Size:
    """A solid's overall extents, with appendages. They catch a wrong unit or axis, and are not for the rules."""
    return Size(*np.ptp(solid.bounds, axis=0).tolist())
