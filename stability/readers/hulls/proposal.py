"""Proposes a hull file's unit, axes and origin from its shape and the vessel's stated dimensions.

A proposal is only ever shown to a person. No calculation uses one that has not been confirmed.
"""

import math
from collections.abc import Mapping
from itertools import permutations
from typing import Any, NamedTuple

import numpy as np

from stability.core.units import LENGTH
from stability.readers.hulls.choices import ORIGIN_CHOICES, UNITS, HullChoices
from stability.readers.hulls.formats import FROM_SECTIONS
from stability.readers.hulls.mesh import areas
from stability.readers.hulls.sections import sample_points, solid_width
from stability.readers.hulls.shapes import Points, Solid
from stability.readers.hulls.source import HullSource, Surface
from stability.readers.tables.measures import base_unit, unit_named

PROPOSED = frozenset({"unit", "forward", "up", *ORIGIN_CHOICES})

_MIDSHIPS = 0.4871  # of the length: off the middle, where edges tend to lie
_WRONG_SIZE = 1.6  # times the stated size. Units differ by more
_FINER = 1.5  # how many times wider a stern must be than a bow, to tell them apart
_SYMMETRIC = 0.002  # the most lopsided that a whole hull is from side to side
_DECIMALS = 4

# What counts against a choice of axes, beside a misfit of that share of the stated size.
_HALF_HULL_ODDS = 0.15
_HOUSE_ODDS = 0.2  # times any extra height, which a deckhouse may explain
_UNUSUAL_AXIS_ODDS = 0.05


class Dimensions(NamedTuple):
    """What the vessel is stated to be."""

    lbp: float
    beam: float
    depth: float
    has_deep_keel: bool


class Proposal(NamedTuple):
    """A value for one choice, and what speaks for it."""

    value: str | float
    reason: str


def assumed_unit(source: HullSource, given: Mapping[str, Any]) -> dict[str, Proposal]:
    """Proposes the vessel's unit, if neither the file nor `given` names one. Raises InputError as `propose` does."""
    if source.surface(HullChoices.model_validate(given)).frame.unit_is_named or "unit" in given:
        return {}
    return {"unit": Proposal(LENGTH.unit(source.units), "the file names no unit, and that is the vessel's")}


def propose(source: HullSource, given: Mapping[str, Any], stated: Dimensions) -> dict[str, Proposal]:
    """Proposes each choice of unit, axis and origin that is not `given`, unless its default will do.

    Each step places the file by the choices so far. Raises InputError if the file cannot be parsed.
    """
    proposals: dict[str, Proposal] = {}

    def placed() -> Surface:
        choices = {name: each.value for name, each in proposals.items()} | dict(given)
        origin = dict.fromkeys(ORIGIN_CHOICES, 0.0)
        return source.surface(HullChoices.model_validate(choices | origin))

    def add(**found: Proposal | None) -> None:
        proposals.update({name: each for name, each in found.items() if each and name not in given})

    surface = placed()
    if not np.ptp(surface.bounds, axis=0).all():
        return {}
    if source.file_format not in FROM_SECTIONS:
        add(**_axes(surface, stated, given))
    if not surface.frame.unit_is_named:
        add(unit=_unit(placed(), source, stated))
    surface = placed()
    if abs(math.log(_size_ratio(surface, stated))) > math.log(_WRONG_SIZE):
        return {}
    if source.file_format not in FROM_SECTIONS and _is_upside_down(surface, stated):
        add(up=Proposal(surface.frame.opposite_of(2), "the other way up, the hull is widest at the bottom"))
    if source.file_format != "ghs" and _is_stern_first(surface):
        add(forward=Proposal(surface.frame.opposite_of(0), "the hull is finer at that end"))
    hull = placed()
    add(aft_perpendicular=_aft_perpendicular(hull, stated), centerline=_centerline(hull, stated))
    add(baseline=_baseline(hull, stated))
    return proposals


def propose_unaided(source: HullSource, given: Mapping[str, Any]) -> dict[str, Proposal]:
    """Proposes the axes and origin of a file whose unit is known, for a vessel with no stated dimensions."""
    found: dict[str, Proposal] = {}

    def placed() -> Surface:
        choices = {name: each.value for name, each in found.items()} | dict(given)
        return source.surface(HullChoices.model_validate(choices | dict.fromkeys(ORIGIN_CHOICES, 0.0)))

    if not np.ptp((surface := placed()).bounds, axis=0).all():
        return {}
    is_mesh = source.file_format not in FROM_SECTIONS
    if is_mesh and not given.keys() & {"forward", "up", "port"}:
        found |= _axes_by_symmetry(surface)
    if is_mesh and "up" not in given and _is_keel_up(surface := placed()):
        found["up"] = Proposal(surface.frame.opposite_of(2), "the other way up, the hull is widest at the bottom")
    if source.file_format != "ghs" and "forward" not in given and _is_stern_first(surface := placed()):
        found["forward"] = Proposal(surface.frame.opposite_of(0), "the hull is finer at that end")
    hull = placed()
    size, aft = _apparent_size(hull, from_origin=True), hull.bounds[0, 0]
    is_aft = -0.25 * size.lbp <= aft <= 0.05 * size.lbp
    origin = {
        "aft_perpendicular": None if is_aft else _length(aft, "that is the aft end of the hull"),
        "centerline": _centerline(hull, size),
        "baseline": _baseline(hull, size),
    }
    return found | {name: each for name, each in origin.items() if each and name not in given}


def _is_keel_up(hull: Surface) -> bool:
    """`_is_upside_down` with no stated size. A cockpit takes away from a hull's top too, but not from its breadth."""
    if not _is_upside_down(hull, _apparent_size(hull, from_origin=False)):
        return False
    y, z = hull.section(_MIDSHIPS).reshape(-1, 2).T
    return bool(np.ptp(y[z > z.max() - 0.2 * np.ptp(z)]) < 0.98 * np.ptp(y))


def _lopsidedness(hull: Solid) -> Points:
    """How far the center of a surface is from the middle of its extent along each axis, as a share of that."""
    area = areas(hull.vertices, hull.faces)
    middle = area @ hull.vertices[hull.faces].mean(axis=1) / (area.sum() or 1)
    return np.asarray(np.abs(middle - hull.bounds.mean(axis=0)) / np.ptp(hull.bounds, axis=0))


def _axes_by_symmetry(surface: Surface) -> dict[str, Proposal]:
    """The file's axes of length and height. Height is along z unless the hull is symmetric along z alone."""
    along, lopsided = int(np.ptp(surface.bounds, axis=0).argmax()), _lopsidedness(surface.triangles)
    across, up = (axis for axis in range(3) if axis != along)
    if lopsided[up] < _SYMMETRIC < lopsided[across]:
        up = across
    if (along, up) == (0, 2):
        return {}
    return {
        "forward": Proposal(f"+{'xyz'[along]}", "the hull is longest along that axis"),
        "up": Proposal(f"+{'xyz'[up]}", "that way the hull has two like sides"),
    }


def _apparent_size(hull: Surface, *, from_origin: bool) -> Dimensions:
    """Dimensions that stand in for stated ones. `from_origin` takes the depth from an origin that is near the keel."""
    (_, starboard, bottom), (_, port, top) = hull.bounds.tolist()
    length, breadth, height = np.ptp(hull.bounds, axis=0).tolist()
    is_half = min(abs(starboard), abs(port)) < 0.01 * breadth and _lopsidedness(hull.triangles)[1] > _SYMMETRIC
    side = _top_of_side(section) if len(section := hull.section(_MIDSHIPS)) else top
    depth = side - bottom if side - bottom > 0.3 * height else height
    if from_origin and side > 0 and bottom < 0.15 * side:
        depth = side
    return Dimensions(length, 2 * breadth if is_half else breadth, depth, has_deep_keel=False)


def _axes(surface: Surface, stated: Dimensions, given: Mapping[str, Any]) -> dict[str, Proposal]:
    """The file's axes of length and height, among those that are not given. Which way each points is left for later."""
    hull = Solid(surface.triangles.vertices @ surface.frame.axes, surface.triangles.faces)
    extents, lopsided = np.ptp(hull.bounds, axis=0), _lopsidedness(hull)

    def misfit(axes: tuple[int, ...]) -> float:
        """How badly these axes of length, breadth and height fit. Each term is about a share of the stated size."""
        along, across, up = axes
        size = extents * stated.lbp / extents[along]
        breadth, height = math.log(size[across] / stated.beam), math.log(size[up] / stated.depth)
        as_whole = abs(breadth) + 2 * lopsided[across]
        as_half = abs(breadth + math.log(2)) + _HALF_HULL_ODDS
        too_low_or_high = -height if height < 0 else _HOUSE_ODDS * height
        unusual = _UNUSUAL_AXIS_ODDS * ((along != 0) + (up != 2))
        return float(math.log(extents.max() / extents[along]) + min(as_whole, as_half) + too_low_or_high + unusual)

    def agrees(axes: tuple[int, ...]) -> bool:
        named = zip(("forward", "port", "up"), axes, strict=True)
        return all(given[name][1] == "xyz"[axis] for name, axis in named if name in given)

    along, _, up = min(filter(agrees, permutations(range(3))), key=misfit)
    if (along, up) == (0, 2):
        return {}
    return {
        "forward": Proposal(f"+{'xyz'[along]}", "the hull is longest along that axis"),
        "up": Proposal(f"+{'xyz'[up]}", "that way the hull fits the stated beam and depth"),
    }


def _size_ratio(hull: Surface, stated: Dimensions) -> float:
    """The hull's size over the stated size. It is the middle of three, since a half hull or a mast upsets one."""
    return float(np.median(np.ptp(hull.bounds, axis=0) / (stated.lbp, stated.beam, stated.depth)))


def _unit(surface: Surface, source: HullSource, stated: Dimensions) -> Proposal:
    in_file = _size_ratio(surface, stated) / surface.frame.scale
    wanted = base_unit(LENGTH, source.units).size / in_file
    name = min(UNITS, key=lambda name: abs(math.log(unit_named(name).size / wanted)))
    return Proposal(name, "only that unit gives the stated size")


def _width(section: Points, z: float) -> float:
    return solid_width(section[:, 0], section[:, 1], z)


def _top_of_side(section: Points) -> float:
    """The highest point of a section that is nearly as far out as its widest."""
    y, z = section.reshape(-1, 2).T
    return float(z[np.minimum(y - y.min(), y.max() - y) <= 0.03 * np.ptp(y)].max())


def _is_upside_down(hull: Surface, stated: Dimensions) -> bool:
    if not len(section := hull.section(_MIDSHIPS)):
        return False
    bottom, height = section[..., 1].min(), np.ptp(section[..., 1])
    sections = [hull.section(share) for share in sample_points(0, 1, 16).tolist()]
    low, high = (sum(_width(each, bottom + share * height) for each in sections) for share in (0.2, 0.8))
    # A deckhouse or a trunk narrows it too, but stands on sides of the full depth.
    has_nothing_on_deck = height < 1.15 * stated.depth or _top_of_side(section) - bottom < 0.9 * stated.depth
    return bool(high < 0.92 * low and height < 1.5 * stated.depth and has_nothing_on_deck)


def _is_stern_first(hull: Surface) -> bool:
    """Whether the end that is taken for the bow is clearly the wider, at each of two distances from it."""

    def widest(share: float) -> float:
        if not len(section := hull.section(share)):
            return math.nan
        levels = sample_points(section[..., 1].min(), section[..., 1].max(), 8)
        # Half a hull has only one side, so no solid width.
        return max(_width(section, z) for z in levels.tolist()) or float(np.ptp(section[..., 0]))

    # The inner pair keeps a rudder or an outboard bracket from passing for a stem.
    return widest(0.97) > _FINER * widest(0.03) and widest(0.88) > 1.1 * widest(0.12)


def _aft_perpendicular(hull: Surface, stated: Dimensions) -> Proposal | None:
    (aft, fore), lbp = hull.bounds[:, 0], stated.lbp
    origins = {
        0.0: "",
        -lbp / 2: "the file's origin seems to be amidships",
        -lbp: "the file's origin seems to be at the bow",
    }
    for x, reason in origins.items():
        if -0.3 * lbp <= aft - x <= 0.05 * lbp and fore - x >= 0.95 * lbp:
            return _length(x, reason)
    return _length(aft, "that is the aft end of the hull")


def _centerline(hull: Surface, stated: Dimensions) -> Proposal | None:
    if not len(section := hull.section(_MIDSHIPS)):
        return None
    y, z = section.reshape(-1, 2).T
    keel = y[z.argmin()]
    is_half = 0.4 <= np.ptp(y) / stated.beam <= 0.6 and min(keel - y.min(), y.max() - keel) <= 0.05 * np.ptp(y)
    if not is_half:
        # Anything on one side only moves one of these, so the one nearer the origin is taken.
        middle = min((y.min() + y.max()) / 2, hull.bounds[:, 1].mean(), key=abs)
        return _length(middle, "that is the middle of the hull") if abs(middle) > 0.005 * stated.beam else None
    sides = hull.bounds[:, 1]
    if np.abs(sides).min() <= 0.01 * stated.beam:
        return None
    return _length(sides[np.abs(sides - keel).argmin()], "the file seems to hold the half on one side of it")


def _baseline(hull: Surface, stated: Dimensions) -> Proposal | None:
    if not len(section := hull.section(_MIDSHIPS)):
        return None
    bottom, depth = hull.bounds[0, 2], stated.depth
    below_deck = _top_of_side(section) - depth
    if abs(bottom) <= 0.02 * depth or (bottom > 0 and abs(below_deck) <= 0.05 * depth):
        return None
    # A bulwark or a house can make the side look high enough, so what lies under the origin must be only a keel.
    under = section[section[..., 1].mean(axis=1) < -0.05 * depth]
    is_keel = not len(under) or (_width(section, -0.05 * depth) or np.ptp(under[..., 0])) < 0.15 * stated.beam
    if below_deck > -0.05 * depth and -2 * depth < bottom < 0 and is_keel:
        return None
    keels = {section[..., 1].min(): "that is the keel amidships", bottom: "that is the lowest point of the hull"}
    z = min(keels, key=lambda z: abs(z - below_deck) + 0.02 * depth * (z != bottom))
    if stated.has_deep_keel and below_deck - z > 0.15 * depth:
        return _length(below_deck, "that is the stated depth below the deck amidships")
    return _length(z, keels[z])


def _length(value: float, reason: str) -> Proposal | None:
    return Proposal(rounded, reason) if (rounded := round(float(value), _DECIMALS)) else None
