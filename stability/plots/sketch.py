"""A vessel's profile, plan and section for a page, written straight as SVG.

Each thing that stands for an entry names it in `data-of`, for a page's script to mark or move it.
"""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from html import escape

from stability.core.units import LENGTH
from stability.plots.canvas import FLOOD, INK, LIMIT, MUTED, USE_FILLS
from stability.plots.features import DECK_LINES, PROFILES, Space, Span, Spot, VesselFeatures
from stability.plots.scaling import Scaling
from stability.plots.svg import Loop, Pen, Point, box
from stability.plots.window import Window, clipped, dot, figures, grid_lines, path, sample, scales

WIDTH = 1000
SHORTEST = 0.01  # No view is drawn of anything shorter.
MARGIN = 0.04  # of a view's length
HEADROOM = 0.3  # of the length: the least height of a profile in which outlines are drawn
TALLEST = 1.6  # of the length: the most of a drawing that is shown above the baseline
OVERHANG = 0.25  # of the length: the most of a drawing that is shown beyond each end
VIEWS = {"profile": "xz", "plan": "xy", "section": "yz"}

HULL = Pen(INK, 1.4)
PLATING = Pen("none", fill="white")
GRID = Pen("#e3e8ec", 1)
SEA = Pen("none", fill="#dcecf7")
WATERLINE = Pen("#1f6fb2", 1.2)
COLLISION = Pen(FLOOD, 2)
SHUT = Pen(MUTED, 1.5, "white")
CORNER = Pen("#175a8c", 1.2, "white")
# A drawing's own lines are black, so what is to be compared with them must not be.
OVER_DRAWING = {
    "hull": Pen("#0a7ae0", 1.4),
    "profile": Pen("#c2189b", 1.4, "#f0b5e2"),
    "sail_profile": Pen("#d1780a", 1.4, "#f7dca8"),
}
GUIDE = Pen(MUTED, 0.6, dashes="2 3")
FAULT = Pen(FLOOD, 2)
LANDMARK = Pen("#533b96", 2)
PENS = {
    "hull": HULL,
    "profile": Pen("#175a8c", 1.2, "#d5e0e9"),
    "sail_profile": Pen(LIMIT, 1, "#f7efd8"),
    "deck_edge": Pen("#17613a", 1.2, dashes="6 3"),
    "bulkhead_deck": Pen("#533b96", 1.2, dashes="6 3"),
    "margin_line": Pen(FLOOD, 1, dashes="3 3"),
    "bulkheads": Pen(INK, 2),
    "compartments": Pen(MUTED, 0.7, "#f1f4f6"),
    "tanks": Pen(LIMIT, 0.8, "#f6e3a8"),
    "weights": Pen(INK, 0.8, "#7fa3bf"),
    "details.decks": Pen("white", 1, "#17613a"),
    "probabilistic.dry_points": Pen("white", 1, "#533b96"),
    "openings": Pen("white", 1, FLOOD),
}
LEGEND = {
    "hull": "Hull",
    "profile": "Wind profile",
    "sail_profile": "Sails",
    "deck_edge": "Deck edge",
    "bulkhead_deck": "Bulkhead deck",
    "margin_line": "Margin line",
    "bulkheads": "Main bulkhead",
    "tanks": "Tank",
    "weights": "Weight",
    "details.decks": "Persons",
    "probabilistic.dry_points": "Dry point",
    "openings": "Opening",
}
# These would crowd a picture that is not about them.
ONLY_WHEN_EDITED = {"weights", "details.decks", "probabilistic.dry_points"}


@dataclass(frozen=True)
class Underlay:
    """A designer's drawing, to lie under the profile. Its scaling is in the vessel's units."""

    address: str
    scaling: Scaling


@dataclass(frozen=True)
class VesselSketch:
    """Draws a vessel's features.

    `edited` has the fields that a page holds, which get handles. `keys` has what that page calls each row of a list.
    """

    features: VesselFeatures
    edited: Collection[str] = ()
    keys: Mapping[str, Sequence[str]] = field(default_factory=dict)
    underlay: Underlay | None = None

    def svg(self, view: str) -> str | None:
        """One of VIEWS as an element for a page, or None if too little is known. Its scales lie just outside it."""
        if (window := self._window(VIEWS[view])) is None:
            return None
        length, height = window.size
        shapes = window.shapes([self._ground(window), *self._shapes(window)])
        marks = "".join([*scales(window), *self._marks(window)])
        return (
            f'<svg width="{WIDTH}" height="{WIDTH * height / length:.2f}" role="img" aria-label="{view.capitalize()}" '
            f'data-axes="{" ".join(window.axes)}" data-window="{figures(*window.across, *window.up)}" '
            f'overflow="visible" font-size="11" stroke-linejoin="round">{shapes}{marks}</svg>'
        )

    def file(self, view: str) -> bytes | None:
        """The same as a file of its own."""
        if (window := self._window(VIEWS[view])) is None:
            return None
        size = figures(WIDTH + 60, WIDTH * window.size[1] / window.size[0] + 40)
        start = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-40 -10 {size}" font-family="sans-serif">'
        return f"{start}{self.svg(view)}</svg>".encode()

    def legend(self) -> list[tuple[str, str]]:
        """The name of each kind of thing that is drawn, with a sample of it as SVG."""
        features, dots = self.features, {spot.field for spot in self._spots if not spot.is_shut}
        drawn = {*dots, *(space.field for space in features.spaces), *filter(features.outlines, PROFILES)}
        drawn |= {*self._deck_lines, *(["bulkheads"] if features.bulkheads else [])}
        drawn |= {"hull"} if self.underlay else set()
        entries = [(LEGEND[name], sample(self._pens[name], is_dot=name in dots)) for name in LEGEND if name in drawn]
        if any(spot.is_shut for spot in self._spots):
            entries.append(("Watertight opening", sample(SHUT, is_dot=True)))
        if features.collision_bulkheads:
            entries.append(("Collision bulkhead", sample(COLLISION)))
        if features.waterline:
            entries.append(("Deepest waterline", sample(WATERLINE)))
        return entries

    def warnings(self) -> Iterator[str]:
        """What looks wrong in the geometry that is being edited."""
        units = self.features.units
        for x, z in self._crossings:
            yield (
                f"An outline crosses itself at x {LENGTH.show(x, units)}, z {LENGTH.show(z, units)}, so its area "
                "cannot be found. Put its corners in order."
            )
        if "bulkheads" in self.edited and (straddling := self.features.straddling):
            (space, x), others = straddling[0], len({space.index for space, _ in straddling}) - 1
            more = f", and bulkheads cross {others} more" if others else ""
            yield f"The bulkhead at {LENGTH.show(x, units)} runs through the compartment “{space.name}”{more}."

    @cached_property
    def _crossings(self) -> list[Point]:
        return [point for name in PROFILES if name in self.edited for point in self.features.crossings(name)]

    @property
    def _pens(self) -> Mapping[str, Pen]:
        return PENS | OVER_DRAWING if self.underlay else PENS

    @cached_property
    def _spots(self) -> list[Spot]:
        return [spot for spot in self.features.spots if spot.field in self.edited or spot.field not in ONLY_WHEN_EDITED]

    @cached_property
    def _deck_lines(self) -> dict[str, list[Point]]:
        lines = {name: self.features.deck_line(name) for name in DECK_LINES if name in self.edited}
        return {name: points for name, points in lines.items() if points}

    @cached_property
    def _extents(self) -> dict[str, Span]:
        """The least and greatest x, y and z of everything that is drawn."""
        features = self.features
        sides = [*features.side, *(loop for name in PROFILES for loop in features.outlines(name))]
        known = [
            *({"x": x, "z": z} for loop in sides for x, z in loop),
            *({"x": x, "y": y} for loop in features.plan for x, y in loop),
            *({"y": y, "z": z} for loops in features.sections.values() for loop in loops for y, z in loop),
            *(dict(zip("xyz", point, strict=True)) for line in self._deck_lines.values() for point in line),
            *({"x": x} for x in (*features.bulkheads, *(end for space in features.spaces for end in space.spans["x"]))),
            *(spot.at for spot in self._spots),
        ]
        values = {axis: [point[axis] for point in known if axis in point] for axis in "xyz"}
        return {axis: (min(each), max(each)) for axis, each in values.items() if each}

    def _window(self, axes: str) -> Window | None:
        features = self.features
        if axes == "xz" and self.underlay:
            return self._window_on_drawing(self.underlay.scaling)
        if not {"xz": features.side, "xy": features.plan, "yz": features.sections}[axes]:
            return None
        across, (low, high) = (self._extents[axis] for axis in axes)
        if (length := across[1] - across[0]) < SHORTEST:
            return None
        if axes == "yz":  # A mast would leave the hull a speck.
            hull = (z for loops in features.sections.values() for loop in loops for _, z in loop)
            high = max([*hull, *(spot.at["z"] for spot in self._spots if "z" in spot.at)])
        if axes == "xz" and any(name in self.edited for name in PROFILES):
            # In whole steps, so that the view holds still while most corners are placed.
            step = HEADROOM * length
            high = low + step * math.ceil(1.1 * (high - low) / step)
        margin = MARGIN * max(length, high - low) * (2 if axes == "yz" else 1)
        across = across[0] - margin, across[1] + margin
        return Window(axes, (across[1], across[0]) if axes == "yz" else across, (low - margin, high + margin))

    def _window_on_drawing(self, scaling: Scaling) -> Window:
        """The part of the drawing around and above the vessel, which leaves out any plan that lies below it."""
        xs, zs = zip(*scaling.corners, strict=True)
        if not self.features.side:
            return Window("xz", (min(xs), max(xs)), (min(zs), max(zs)))
        # It is set by the hull, so that it holds still as corners are placed.
        hull = [*(point for loop in self.features.side for point in loop), *((at.x, at.z) for at in scaling.landmarks)]
        stern, bow, keel = min(x for x, _ in hull), max(x for x, _ in hull), min(z for _, z in hull)
        length = bow - stern
        left, right = max(min(xs), stern - OVERHANG * length), min(max(xs), bow + OVERHANG * length)
        bottom, top = keel - MARGIN * length, min(max(zs), TALLEST * length)
        (aft, forward), (low, high) = self._extents["x"], self._extents["z"]
        return Window("xz", (min(left, aft), max(right, forward)), (min(bottom, low), max(top, high)))

    def _ground(self, window: Window) -> str:
        """What lies behind the vessel: the drawing, the sea or a grid."""
        if self.underlay and window.axes == "xz":
            return _image(self.underlay)
        if surface := self._surface(window):
            return path([[*surface, *((x, window.up[0]) for x, _ in reversed(surface))]], SEA)
        return path(grid_lines(window), GRID)

    def _surface(self, window: Window) -> Loop:
        if window.axes != "xz" or not self.features.waterline:
            return []
        (x0, z0), (x1, z1) = self.features.waterline
        return [(x, z0 + (z1 - z0) * (x - x0) / (x1 - x0)) for x in window.across]

    def _shapes(self, window: Window) -> Iterator[str]:
        features = self.features
        if window.axes == "yz":
            yield from self._sections(window)
            return
        is_side = window.axes == "xz"
        outline = features.side if is_side else features.plan
        inside = [
            *(self._space(space, window) for space in features.spaces),
            *(path([[(x, v) for v in window.up]], PENS["bulkheads"]) for x in features.bulkheads),
            *(path([[(x, v) for v in window.up]], COLLISION) for x in features.collision_bulkheads),
        ]
        # Over a drawing, every fill must let it show through.
        yield f'<g class="model" fill-opacity="{0.3 if is_side and self.underlay else 1}">'
        for name in reversed(PROFILES) if is_side else ():
            # In one path, two outlines that run opposite ways would leave their overlap unfilled.
            yield from (path([each], self._pens[name], f'data-of="{name}"') for each in features.outlines(name))
        yield path(outline, PLATING)
        yield clipped(f"hull-{window.axes}", outline, inside)
        yield path(outline, self._pens["hull"], closed=True)
        for name, line in self._deck_lines.items():
            yield path([[(x, z if is_side else y) for x, y, z in line]], PENS[name], f'data-of="{name}"')
        yield path([self._surface(window)], WATERLINE)
        yield "</g>"

    def _sections(self, window: Window) -> Iterator[str]:
        """The section amidships. While rows are edited there is one at each station, and the others start hidden."""
        sections = self.features.sections
        middle = min(sections, key=lambda x: abs(x - (min(sections) + max(sections)) / 2))
        yield path([loop for loops in sections.values() for loop in loops], Pen("#c3ccd4", 0.6))
        for number, (x, loops) in enumerate(sections.items()):
            if x == middle or self.edited:
                state = 'data-middle=""' if x == middle else 'hidden=""'
                yield f'<g data-station="{x:.4g}" {state}>{path(loops, PLATING)}'
                cut = [space for space in self.features.spaces if self._is_cut(space, x)]
                yield clipped(f"station-{number}", loops, [self._space(space, window) for space in cut])
                yield f"{path(loops, self._pens['hull'], closed=True)}</g>"

    def _is_cut(self, space: Space, station: float) -> bool:
        """Whether a section shows a space. One that lies between two stations shows on the nearer."""
        aft, forward = space.spans["x"]
        return aft <= station < forward or station == min(
            self.features.sections, key=lambda x: abs(2 * x - aft - forward)
        )

    def _space(self, space: Space, window: Window) -> str:
        across, up = space.spans.get(window.axes[0], window.across), space.spans.get(window.axes[1], window.up)
        pen = PENS[space.field]
        pen = Pen(pen.stroke, pen.width, USE_FILLS.get(space.use, pen.fill))
        about = f'data-of="{self._entry(space)}" data-x="{sum(space.spans["x"]) / 2:g}"'
        return path([box(across, up)], pen, about, title=space.name)

    def _entry(self, row: Spot | Space) -> str:
        keys = self.keys.get(row.field)
        return escape(f"{row.field}.{keys[row.index] if keys else row.index}")

    def _marks(self, window: Window) -> Iterator[str]:
        if window.axes != "yz" and "bulkheads" in self.edited:
            yield from self._bulkhead_handles(window)
        if window.axes == "xz":
            yield from self._corner_handles(window)
            yield from (dot(window, each, FAULT, "", radius=7, title="Crossing") for each in self._crossings)
            for each in self.underlay.scaling.landmarks if self.underlay and not self.edited else ():
                yield dot(window, (each.x, each.z), LANDMARK, "", radius=7)
        for spot in self._spots:
            if all(axis in spot.at for axis in window.axes):
                yield self._spot(spot, window)

    def _bulkhead_handles(self, window: Window) -> Iterator[str]:
        for index, x in enumerate(self.features.bulkheads):
            head = x, window.up[1]
            left, _ = window.place(head)
            yield f'<line x1="{left}" x2="{left}" y2="100%" {GUIDE}/>'
            about = f'data-of="bulkheads" {_handle(index, head)} data-upright=""'
            yield dot(window, head, CORNER, about, title="Bulkhead")

    def _corner_handles(self, window: Window) -> Iterator[str]:
        for name in (name for name in PROFILES if name in self.edited):
            corners = (corner for outline in self.features.outlines(name) for corner in outline)
            for index, corner in enumerate(corners):
                about = f'data-of="{name}" {_handle(index, corner)} data-corner=""'
                yield dot(window, corner, CORNER, about, radius=2.2, title="Corner")

    def _spot(self, spot: Spot, window: Window) -> str:
        point, about = [spot.at[axis] for axis in window.axes], [f'data-of="{self._entry(spot)}"']
        if "x" in spot.at:
            about.append(f'data-x="{spot.at["x"]:g}"')
        if spot.field == "openings" and spot.field in self.edited:
            about.append(_handle(spot.index, point))
        return dot(window, point, SHUT if spot.is_shut else PENS[spot.field], " ".join(about), title=spot.name)


def _image(underlay: Underlay) -> str:
    scaling = underlay.scaling
    (x, z), right, below = scaling.at(0, 0), scaling.at(1, 0), scaling.at(0, 1)
    matrix = figures(right[0] - x, right[1] - z, below[0] - x, below[1] - z, x, z)
    size = f'width="{scaling.width}" height="{scaling.height}"'
    return f'<image href="{escape(underlay.address)}" {size} transform="matrix({matrix})" opacity=".75"/>'


def _handle(index: int, point: Point) -> str:
    """The attributes of a dot that can be moved."""
    return f'data-index="{index}" data-at="{point[0]:.15g} {point[1]:.15g}"'
