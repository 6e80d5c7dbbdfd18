"""What the tanks and their contents say of each other."""

import math

from stability.audit.facts.evidence import Place, Source, Statement, Statements
from stability.loading.built import BuiltCondition
from stability.loading.tank_shapes import TableShape
from stability.vessel.tanks import CONTENTS, Contents

GRAVITIES = {
    Contents.FUEL: (0.68, 1.02),
    Contents.FRESH_WATER: (0.99, 1.03),
    Contents.LUBE_OIL: (0.8, 1.0),
    Contents.SEWAGE: (0.99, 1.1),
    Contents.BALLAST: (0.99, 1.04),
    Contents.ROLL_DAMPING: (0.99, 1.15),
}
SAME_PLACE = 0.01  # of the beam


def gravity_of_contents(place: Place) -> Statements:
    """The nearest specific gravity that the tank's contents can have."""
    low, high = GRAVITIES.get(place.row.contents, (0.0, math.inf))
    words = f"its contents, “{CONTENTS[place.row.contents]}”"
    yield Statement(min(max(place.value, low), high), words, (f"{place.row_path}.contents",))


def center(axis: str) -> Source:
    """Reads one coordinate of a tank's center: when it is full, and at each level that a condition is built with."""

    def source(place: Place) -> Statements:
        name, evidence = place.row.name, place.evidence
        levels = [evidence.tank_shapes[name].full] if name in evidence.tank_shapes else []
        levels += [each.level for c in evidence.built for each in c.liquids if each.tank.name == name and each.level]
        for level in dict.fromkeys(levels):
            yield Statement(getattr(level, axis), f"The {axis.upper()} of “{name}”")

    return source


def below_the_baseline(place: Place) -> Statements:
    """Reads a tank whose center is not above the baseline. Only a sailing vessel's keel has room for one."""
    shape = place.evidence.tank_shapes.get(place.row.name)
    if shape and shape.full.vcg <= 0 and not place.vessel.vessel.has_sails:
        yield Statement(None, f"The VCG of “{place.row.name}” is not above the baseline")


def slenderness(place: Place) -> Statements:
    """Reads the proportions of the surface that a capacity table implies."""
    if isinstance(shape := place.evidence.tank_shapes.get(place.row.name), TableShape):
        words = f"By its volume and inertia, the ratio of length to width of “{place.row.name}”"
        yield Statement(shape.slenderness, words, (place.path, "capacities"))


def placed(place: Place) -> Statements:
    """Reads a tank that has a shape, and so takes up room."""
    if place.row.name in place.evidence.tank_shapes:
        yield Statement(None, f"“{place.row.name}” is listed as a tank")


def tank_in_the_same_place(place: Place) -> Statements:
    shapes, near = place.evidence.tank_shapes, SAME_PLACE * (place.vessel.vessel.beam or 0.0)
    own = shapes[place.row.name].full[:3]
    for index, other in enumerate(place.vessel.tanks[: place.index]):
        if other.name in shapes and all(abs(a - b) <= near for a, b in zip(own, shapes[other.name].full, strict=False)):
            yield Statement(None, f"“{other.name}” has the same center", (f"tanks.{index}",))


def compartment_elsewhere(place: Place) -> Statements:
    own = place.evidence.tank_shapes[place.row.name].full[:3]
    for index, each in enumerate(place.vessel.compartments or ()):
        if each.name != place.row.name or each.use != "tank" or each.part:
            continue
        if not all(low <= at <= high for at, (low, high) in zip(own, each.spans, strict=True)):
            yield Statement(None, "its center lies outside the compartment of that name", (f"compartments.{index}",))


def not_among_the_tanks(place: Place) -> Statements:
    """A compartment that is missing from the tanks that the conditions are built with."""
    if place.evidence.built and all(tank.name != place.row.name for tank in place.vessel.tanks):
        yield Statement(None, "it is not in the list of tanks, so its free surface is not counted", ("tanks",))


def filled_with(place: Place) -> Statements:
    """Reads what a built condition's fills put in the tank whose contents for damage differ from that the most."""
    for tank, held, _ in _furthest_apart(place):
        yield Statement(held, f"The weight in “{tank}”")


def contents_for_damage(place: Place) -> Statements:
    for _, _, typed in _furthest_apart(place):
        yield Statement(typed, "its contents as given for damage", ("tank_loads",))


def _furthest_apart(place: Place) -> list[tuple[str, float, float]]:
    if not isinstance(given := place.condition, BuiltCondition):
        return []
    held = {liquid.tank.name: liquid.weight for liquid in given.liquids}
    rows = [(row.tank, held[row.tank], row.weight) for row in given.typed_loads if row.tank in held]
    return sorted(rows, key=lambda row: abs(row[1] - row[2]) / (max(row[1:]) or 1.0))[-1:]


def water_ballast(place: Place) -> Statements:
    """The ballast tanks that are not kept empty."""
    for index, tank in enumerate(place.vessel.tanks):
        fills = [tank.fill, *((each.fills or {}).get(tank.name) for each in place.evidence.as_typed.conditions)]
        if tank.contents is Contents.BALLAST and any(fills):
            yield Statement(None, f"“{tank.name}” holds ballast water", (f"tanks.{index}",))
