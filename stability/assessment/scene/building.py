"""Puts a scene together, and says in words what it shows."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

from stability.assessment.hull_shape import DECIMALS, PART_FACES, mesh_of
from stability.assessment.scene.floating import Floating, NotFloating
from stability.assessment.scene.lines import creases, cut
from stability.assessment.scene.spaces import Spaces, solid_of
from stability.core.units import LENGTH, Units
from stability.readers.hulls import Points, Solid
from stability.readers.hulls.booleans import Block
from stability.readers.hulls.reducing import reduced
from stability.results.damage import SpaceSummary
from stability.results.report import HullSummary, Mark
from stability.results.scene import Body, Marker, Scene
from stability.results.shape import HullShape
from stability.vessel.model import Vessel

SECTIONS = 19
MAX_TANKS = 100
MAX_NAMED = 20

Turn = Callable[[Any], Points]


def build(
    shape: HullShape,
    vessel: Vessel,
    floating: Floating | NotFloating,
    checked: HullSummary | None = None,
    flooded: Sequence[SpaceSummary] = (),
) -> Scene:
    """`checked` is the hull as a run had it, with any openings that its file adds to the vessel's."""
    turn: Turn = floating.leveled if isinstance(floating, Floating) else np.asarray
    hull, spaces = solid_of(shape.mesh), Spaces(shape, vessel)
    tanks = [_space(tank.name, "tank", spaces.tank(tank), turn) for tank in vessel.tanks[:MAX_TANKS]]
    wet = [_space(space.name, "flooded", spaces.space(space), turn) for space in flooded]
    bodies = [_body("Hull", "hull", hull, turn), *filter(None, [*tanks, *wet])]

    typed = [
        Mark(name=each.name, point=(each.x, each.y, each.z), closure=each.closure) for each in vessel.openings or ()
    ]
    openings = [_marker(each.name, each.closure, each.point, turn) for each in (checked.openings if checked else typed)]
    stations = np.linspace(hull.vertices[:, 0].min(), hull.vertices[:, 0].max(), SECTIONS + 2)[1:-1]
    is_afloat = isinstance(floating, Floating)
    return Scene(
        bodies=bodies,
        sections=_listed(turn(np.vstack([cut(hull, 0, x) for x in stations]))),
        is_afloat=is_afloat,
        lists_to_port=isinstance(floating, Floating) and round(floating.heel, 1) < 0,
        waterline=_listed(cut(Solid(turn(hull.vertices), hull.faces), 2, 0.0)) if is_afloat else (),
        markers=[*openings, *_directions(hull, turn)],
        description=[
            _hull_in_words(shape),
            _floating_in_words(floating, shape.units),
            *_spaces_in_words(bodies, vessel, flooded),
            *_openings_in_words(openings, "the water" if is_afloat else "the baseline", shape.units),
        ],
    )


def _space(name: str, kind: str, block: Block | None, turn: Turn) -> Body | None:
    return _body(name, kind, reduced(block.solid, 2 * PART_FACES), turn) if block and block.volume > 0 else None


def _body(name: str, kind: str, solid: Solid, turn: Turn) -> Body:
    turned = Solid(turn(solid.vertices), solid.faces)
    return Body(name=name, kind=kind, mesh=mesh_of(turned), edges=_listed(creases(turned)))


def _marker(name: str, kind: str, point: Sequence[float], turn: Turn) -> Marker:
    return Marker(name=name, kind=str(kind), point=_listed(turn(point)))


def _directions(hull: Solid, turn: Turn) -> list[Marker]:
    """Words that stand off from the hull, to tell its ends and sides apart."""
    (aft, starboard, keel), (forward, port, top) = hull.vertices.min(axis=0), hull.vertices.max(axis=0)
    x, y, z, off = (aft + forward) / 2, (port + starboard) / 2, (keel + top) / 2, 0.1 * (forward - aft)
    places = {
        "Bow": (forward + off, y, z),
        "Stern": (aft - off, y, z),
        "Port": (x, port + off, z),
        "Starboard": (x, starboard - off, z),
    }
    return [_marker(name, "direction", point, turn) for name, point in places.items()]


def _listed(points: Points) -> Any:
    return points.round(DECIMALS).tolist()


def _length(value: float, units: Units) -> str:
    return f"{round(value, 2) + 0:,.2f} {LENGTH.unit(units)}"


def _hull_in_words(shape: HullShape) -> str:
    return "The hull is {} long, {} wide and {} high.".format(
        *(_length(each, shape.units) for each in shape.lines.size)
    )


def _floating_in_words(floating: Floating | NotFloating, units: Units) -> str:
    if isinstance(floating, NotFloating):
        return floating.reason
    aft, forward = _length(floating.draft_aft, units), _length(floating.draft_forward, units)
    side = "starboard" if floating.heel > 0 else "port"
    heel = f"{abs(floating.heel):.1f}° of heel to {side}" if round(floating.heel, 1) else "no heel"
    return f"{floating.label}: a draft of {aft} aft and {forward} forward, with {heel}."


def _spaces_in_words(bodies: Sequence[Body], vessel: Vessel, flooded: Sequence[SpaceSummary]) -> Iterator[str]:
    drawn = {body.name for body in bodies if body.kind == "tank"}
    lists = {
        "Open to the sea": [space.name for space in flooded],
        "Tanks": [tank.name for tank in vessel.tanks if tank.name in drawn],
        "Tanks that are not drawn": [tank.name for tank in vessel.tanks if tank.name not in drawn],
    }
    return (f"{heading}: {_some(names)}." for heading, names in lists.items() if names)


def _openings_in_words(openings: Sequence[Marker], datum: str, units: Units) -> Iterator[str]:
    heights = [
        f"{name} ({kind}), {_length(abs(z), units)} {'above' if z > 0 else 'below'} {datum}"
        for z, name, kind in sorted((each.point[2], each.name, each.kind) for each in openings)
    ]
    if heights:
        yield f"Openings, the lowest first: {_some(heights)}."


def _some(names: Sequence[str]) -> str:
    more = [f"and {len(names) - MAX_NAMED:,} more"] if len(names) > MAX_NAMED else []
    return "; ".join([*names[:MAX_NAMED], *more])
