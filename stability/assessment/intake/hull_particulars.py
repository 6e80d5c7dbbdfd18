"""Measures a vessel's particulars on its hull, for a person to confirm."""

from collections.abc import Iterator

import numpy as np

from stability.assessment.intake.items import FieldValue
from stability.readers.hulls import Geometry, Points, Solid, size_of
from stability.readers.hulls.deck_edge import Topsides
from stability.readers.hulls.sections import Slicer, sample_points, vertical_crossings

_CAMBER = 0.01  # of the depth. A smaller step across the deck is no bulwark
_SHEER = 0.15  # of the depth. A side that falls by more from amidships has a break in it


def measure(geometry: Geometry) -> Iterator[FieldValue]:
    """The dimensions and the form of a hull. Where its shape allows two values for one field, both are given."""
    hull = geometry.bare or geometry.buoyant
    (aft, _, bottom), (forward, _, _) = hull.bounds.tolist()
    sides, middle = Topsides(hull), float(sample_points(aft, forward, 1)[0])
    if not len(sides.x):
        return
    floor, depth = (float(np.interp(middle, sides.x, heights)) for heights in (sides.floor, sides.rail))
    lengths = [
        ("lbp", _fore_end(hull, depth / 2), "From the aft perpendicular to the stem, at half the depth."),
        ("beam", size_of(hull).breadth, "The hull's greatest breadth."),
        ("depth", depth, "To the top of the side, amidships. If that is a bulwark, enter the deck's height."),
    ]
    if floor < (1 - _CAMBER) * depth:
        how = "Amidships there is a lower deck inside the side: a deck within a bulwark, or a cockpit's sole."
        lengths[2:] = [("depth", floor, how), ("depth", depth, how)]
    elif (lowest := _lowest_side(sides, aft, forward)) < (1 - _SHEER) * depth:
        how = "The side is much higher amidships than elsewhere, as where a forecastle or a house reaches that far."
        lengths[2:] = [("depth", lowest, how), ("depth", depth, how)]
    for name, value, how in lengths:
        if round(value, 2) > 0:
            yield FieldValue(path=f"vessel.{name}", value=round(value, 2), measured=how)
    section, keel = Slicer(hull).at(middle), max(bottom, 0.0)
    below, above = (_runs(section, keel + share * (depth - keel)) for share in (0.3, 0.97))
    if len(below) == 1:
        yield FieldValue(path="vessel.hull_form", value="monohull", measured="There is one hull amidships.")
    elif len(below) > 1:
        # Round tubes under a deck look much like a catamaran's hulls, and other rules apply to them.
        is_joined = len(below) == 2 and len(above) == 1 and not _is_round(section, below[0], keel)
        how = "Two hulls are joined under the deck." if is_joined else f"There are {len(below)} hulls amidships."
        forms = ["catamaran"] if is_joined else ["catamaran", "pontoon"]
        yield from (FieldValue(path="vessel.hull_form", value=form, measured=how) for form in forms)
    if len(below) == 2:
        spacing = round(float(np.ptp(below.mean(axis=1))), 2)
        yield FieldValue(path="vessel.hull_spacing", value=spacing, measured="Between the middles of the two hulls.")


def _lowest_side(sides: Topsides, aft: float, forward: float) -> float:
    """The least height of the side, away from the very ends."""
    return float(np.interp(sample_points(aft, forward, 20)[2:-2], sides.x, sides.rail).min())


def _runs(section: tuple[Points, Points], z: float) -> Points:
    """The two ends of each stretch of a level line that is inside a section."""
    y = vertical_crossings(section[0][:, ::-1], section[1][:, ::-1], np.array([z]))
    y = np.sort(y[~np.isnan(y)])
    return y[: len(y) // 2 * 2].reshape(-1, 2)


def _is_round(section: tuple[Points, Points], run: Points, keel: float) -> bool:
    """Whether one of several hulls narrows again above its widest part, as a tube does."""
    heights = sample_points(keel, float(section[0][:, 1].max()), 24).tolist()
    stretches = (each for z in heights for each in _runs(section, z) if each[0] <= run.mean() <= each[1])
    widths = np.array([high - low for low, high in stretches])
    return bool((widths < 0.8 * np.maximum.accumulate(widths)).any())


def _fore_end(hull: Solid, z: float) -> float:
    """How far forward the waterline at this height reaches."""
    tails = hull.vertices[hull.faces].reshape(-1, 3)
    heads = hull.vertices[np.roll(hull.faces, -1, axis=1)].reshape(-1, 3)
    x = vertical_crossings(tails[:, [2, 0]], heads[:, [2, 0]], np.array([z]))
    return float(np.fmax.reduce(x, axis=None, initial=0.0))
