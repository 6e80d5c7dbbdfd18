"""A hull as read: closed solids in the vessel's axes and unit, and what else its file holds."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray

Points = NDArray[np.float64]  # a row of x, y and z for each


@dataclass(frozen=True, eq=False)
class Solid:
    """Closed, with its faces turned outward. It may have several shells, and no two overlap."""

    vertices: Points
    faces: NDArray[np.int64]


@dataclass(frozen=True, eq=False)
class Geometry:
    buoyant: Solid
    notes: tuple[str, ...] = ()  # each conversion and repair
    closed_rim: Points | None = None  # the edge of an open deck that we closed
    deck_edge: Points | None = None  # along one side, where the file gives it
    critical_points: Mapping[str, tuple[float, float, float]] = field(default_factory=dict)
    tanks: Mapping[str, Solid] = field(default_factory=dict)
    parts: tuple[str, ...] = ()  # names of the file's parts that can be declared buoyant
