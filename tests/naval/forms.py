"""Parametric hulls. Beam is the greatest breadth, and depth is to the deck amidships."""

from dataclasses import replace

import numpy as np

from tests.naval.integrator import Array, Hull

STATIONS = 21


def box(length: float, beam: float, depth: float) -> Hull:
    return barge(length, beam, depth, rake=0.0, stations=5)


def cylinder(length: float, radius: float, corners: int = 360) -> Hull:
    turn = np.linspace(0, np.pi, corners // 2 + 1)
    return _loft(length, np.tile(radius * np.sin(turn), (5, 1)), np.tile(radius * (1 - np.cos(turn)), (5, 1)))


def barge(length: float, beam: float, depth: float, rake: float = 0.15, stations: int = 41) -> Hull:
    """The bottom rises at each end, over `rake` of the length."""
    from_end = 0.5 - np.abs(np.linspace(-0.5, 0.5, stations))
    bottom = 0.7 * depth * np.maximum(1 - from_end / rake, 0) if rake else np.zeros(stations)
    half = np.full(stations, beam / 2)
    return _loft(length, np.c_[0 * half, half, half], np.c_[bottom, bottom, np.full(stations, depth)])


def round_bilge(
    length: float,
    beam: float,
    depth: float,
    *,
    fullness: float = 2.5,
    flare: float = 0.0,
    sheer: float = 0.15,
    transom: float = 0.75,
    stations: int = STATIONS,
) -> Hull:
    """The bilge is a superellipse of power `fullness`. The side above it gains `flare` of the breadth.

    Negative flare is tumblehome.
    """
    half, keel, deck = _lines(beam, depth, sheer, transom, stations)
    turn = np.linspace(0, np.pi / 2, 9)
    bilge = half * min(1.0, 1 - flare)
    across, up = np.sin(turn) ** (2 / fullness), 1 - np.cos(turn) ** (2 / fullness)
    y = np.c_[np.outer(bilge, across), half * min(1.0, 1 + flare)]
    return _loft(length, y, np.c_[keel[:, None] + np.outer(0.5 * (depth - keel), up), deck])


def hard_chine(
    length: float,
    beam: float,
    depth: float,
    *,
    chine: float = 0.25,
    flare: float = 0.1,
    sheer: float = 0.15,
    transom: float = 0.9,
    stations: int = STATIONS,
) -> Hull:
    """The chine stands at `chine` of the depth, and rises toward the bow."""
    half, keel, deck = _lines(beam, depth, sheer, transom, stations)
    rise = chine + 0.3 * np.linspace(0, 1, stations) ** 4
    y = np.c_[0 * half, half * min(1.0, 1 - flare), half * min(1.0, 1 + flare)]
    return _loft(length, y, np.c_[keel, keel + rise * (depth - keel), deck])


def catamaran(demihull: Hull, spacing: float) -> Hull:
    """Two hulls with their centrelines `spacing` apart, and no buoyancy between them."""
    return replace(
        demihull,
        x=np.tile(demihull.x, 2),
        dx=np.tile(demihull.dx, 2),
        y=np.concatenate([demihull.y - spacing / 2, demihull.y + spacing / 2]),
        z=np.tile(demihull.z, (2, 1)),
        deck_edge=demihull.deck_edge - np.array([0.0, spacing / 2, 0.0]),
    )


def with_deckhouse(hull: Hull, width: float, height: float) -> Hull:
    """A watertight house over the middle half of a single hull, `width` of the deck wide. It gives a second hump."""
    edge = hull.y.shape[1] // 2 + 1
    y, z = hull.y[:, :edge], hull.z[:, :edge]
    side, deck = width * y[:, -1], z[:, -1]
    top = deck + height * (np.abs(hull.x - hull.length / 2) <= hull.length / 4)
    return replace(_loft(hull.length, np.c_[y, side, side], np.c_[z, deck, top]), deck_edge=hull.deck_edge)


def _lines(beam: float, depth: float, sheer: float, transom: float, stations: int) -> tuple[Array, Array, Array]:
    """Half-breadth, keel and deck at each station. `sheer` is the deck's rise at the bow, as a share of depth."""
    along = np.linspace(-1, 1, stations)
    aft, forward = np.maximum(-along, 0), np.maximum(along, 0)
    half = beam / 2 * (1 - (1 - transom) * aft**2 - 0.98 * forward**3)
    return half, depth * (0.15 * aft**2 + 0.3 * forward**6), depth * (1 + sheer * (forward**2 + aft**2 / 3))


def _loft(length: float, y: Array, z: Array) -> Hull:
    """From port half-sections, keel to deck edge, at an odd number of even stations: Simpson's rule sums them."""
    x = np.linspace(0, length, len(y))
    simpson = np.where(np.arange(len(x)) % 2, 4.0, 2.0)
    simpson[[0, -1]] = 1
    return Hull(
        length=length,
        x=x,
        dx=simpson * x[1] / 3,
        y=np.c_[y, -y[:, :0:-1]],
        z=np.c_[z, z[:, :0:-1]],
        deck_edge=np.c_[x, -y[:, -1], z[:, -1]],
    )
