"""The height and breadth of the deck edge along a vessel, for the freeboards of a stability test."""

from typing import NamedTuple

import numpy as np

from stability.core.curves import Array
from stability.loading.lazy_hull import LazyHull
from stability.vessel.model import Vessel

# A deck edge found on a hull stops a little short of its ends. This share of its length is allowed for that.
PAST_THE_END = 0.01


class DeckPoint(NamedTuple):
    half_breadth: float
    height: float


def deck_line(vessel: Vessel, hull: LazyHull | None) -> Array | None:
    """The deck edge to port from aft forward, from the hull or else as typed. Raises MissingDataError on a bad hull."""
    own = hull.geometry().own_deck_edge if hull else None
    if (edge := vessel.deck_edge if own is None else own) is None:
        return None
    points = np.array(edge, dtype=float)
    points[:, 1] = abs(points[:, 1])
    return np.asarray(points[points[:, 0].argsort(kind="stable")])


def deck_at(line: Array | None, x: float) -> DeckPoint | None:
    """The deck edge at a station, if it reaches that far."""
    if line is None:
        return None
    along, half_breadth, height = line.T
    slack = PAST_THE_END * np.ptp(along)
    if not along[0] - slack <= x <= along[-1] + slack:
        return None
    return DeckPoint(float(np.interp(x, along, half_breadth)), float(np.interp(x, along, height)))
