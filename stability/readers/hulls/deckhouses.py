"""Tells the bodies that make up the hull from those that stand on its deck."""

import numpy as np

from stability.readers.hulls.drawing import Body
from stability.readers.hulls.sections import sample_points, vertical_crossings
from stability.readers.hulls.shapes import Points

_SAMPLES = 12
_FIN = 0.25  # breadth over depth: what is thinner is a keel or skeg
_LOW = 0.25  # of the hull's depth: a body that starts below this is afloat beside it
_MOSTLY_ABOVE = 0.25  # of what a body adds. In doubt it is left out, which the designer can undo by declaring it


def sort_bodies(bodies: list[Body]) -> tuple[list[Body], list[Body]]:
    """Sorts bodies into the hull with its appendages, main body first, and the deckhouses."""
    hull = [_main_body([body for body in bodies if not body.deckhouse])]
    houses: list[Body] = []
    for body in sorted(bodies, key=lambda body: float(body.bounds[0, 2])):
        if body is not hull[0]:
            (houses if _is_deckhouse(body, hull) else hull).append(body)
    return hull, houses


def _is_deckhouse(body: Body, hull: list[Body]) -> bool:
    if body.deckhouse:
        return True
    return _open_surface_on_deck(body, hull) if body.fault else _stands_on_deck(body, hull)


def _main_body(bodies: list[Body]) -> Body:
    """Picks the main hull. It need not be the largest, which may be a cabin, nor the lowest, which may be a keel."""
    longest = max(body.extents[0] for body in bodies)
    long = [body for body in bodies if body.extents[0] >= longest / 2]
    largest = max(body.extents.prod() for body in long)
    bulky = [body for body in long if body.extents.prod() >= 0.02 * largest]
    bulky = [body for body in bulky if body.extents[1] >= _FIN * body.extents[2]] or bulky
    lowest = min(bulky, key=lambda body: float(body.bounds[0, 2]))
    low = [body for body in bulky if _starts_low(body, lowest)]
    return max(low, key=lambda body: float(body.extents[0]))


def _starts_low(body: Body, hull: Body) -> bool:
    return bool(body.bounds[0, 2] <= hull.bounds[0, 2] + _LOW * hull.extents[2])


def _stands_on_deck(body: Body, hull: list[Body]) -> bool:
    """Whether much of the volume that it adds lies above the deck."""
    if body.bounds[0, 2] >= max(each.bounds[1, 2] for each in hull):
        return True
    added = above = beside = 0.0
    for x in sample_points(body.bounds[0, 0], body.bounds[1, 0], _SAMPLES).tolist():
        start, end = body.slicer.at(x)
        if not len(start):
            continue
        y = sample_points(start[:, 0].min(), start[:, 0].max(), _SAMPLES)
        width = np.ptp(start[:, 0])
        foot, top = _span(vertical_crossings(start, end, y))
        keel, deck = _hull_at(hull, x, y)
        outside = top - foot - np.fmax(np.minimum(top, deck) - np.maximum(foot, keel), 0)
        added += width * np.nansum(outside)
        beside += width * np.nansum(outside[np.isnan(keel)])
        above += width * np.fmax(top - np.maximum(foot, deck), 0).sum()
    if _starts_low(body, hull[0]) and beside > added / 2:
        return False
    return bool(above > _MOSTLY_ABOVE * added)


def _open_surface_on_deck(body: Body, hull: list[Body]) -> bool:
    """Whether a surface that is not closed, such as a house drawn without a floor, lies above the deck."""
    points = body.solid.vertices[np.argsort(body.solid.vertices[:, 2])]
    points = points[np.unique(np.linspace(0, len(points) - 1, 2 * _SAMPLES).astype(int))]
    slack = 0.1 * hull[0].extents[2]
    return all(point[2] >= _hull_at(hull, point[0], point[1:2])[1][0] - slack for point in points)


def _hull_at(hull: list[Body], x: float, y: Points) -> tuple[Points, Points]:
    """The heights of bottom and deck. Off the hull there is no bottom, and the deck is that of the nearest section."""
    start, end = (np.vstack(ends) for ends in zip(*(body.slicer.at(x) for body in hull), strict=True))
    keel, deck = _span(vertical_crossings(start, end, y))
    main, inset = hull[0], 0.02 * hull[0].extents[0]
    nearest, _ = main.slicer.at(float(np.clip(x, main.bounds[0, 0] + inset, main.bounds[1, 0] - inset)))
    sheer = nearest[:, 1].max() if len(nearest) else main.bounds[1, 2]
    # The top of a bulb or rudder is not a deck.
    return keel, np.where(deck > (main.bounds[0, 2] + sheer) / 2, deck, sheer)


def _span(heights: Points) -> tuple[Points, Points]:
    return np.fmin.reduce(heights, axis=1, initial=np.nan), np.fmax.reduce(heights, axis=1, initial=np.nan)
