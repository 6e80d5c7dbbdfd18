"""The vessel as the check saw it, for print and to scale: profile and plan, body plan, and a sketch of one load."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from stability.core.units import LENGTH
from stability.plots.canvas import FLOOD, INK, LIMIT, MUTED
from stability.plots.svg import PAGE_WIDTH, Loop, Pen, Point, Sheet, View, box, tick_label, ticks, width_of
from stability.results.assumptions import Picture
from stability.results.damage import Extent
from stability.results.loading import Line
from stability.results.report import ReportSummary
from stability.vessel.frames import every_frame
from stability.vessel.model import Vessel

SKETCH_WIDTH, SKETCH_HEIGHT = PAGE_WIDTH / 2 - 6, 74.0
TALLEST = 190.0  # a view of the profile or the plan
LABEL_CELL = 14.0  # openings that lie within one such square share a label

HULL = Pen(INK, 0.9)
PLATING = Pen("none", fill="white")
TOPSIDES = Pen(MUTED, 0.4, "#e9edf0")
SAILS = Pen(MUTED, 0.4, "#f7f2e4")
SPACE = Pen(MUTED, 0.35)
BULKHEAD = Pen(INK, 0.9)
TANK = Pen(LIMIT, 0.4, "#f6e3a8")
WATERLINE = Pen("#1f6fb2", 0.8)
SEA = Pen("none", fill="#dcecf7")
FLOODED = Pen("#1f6fb2", 0.4, "#8fc1e3")
MARGIN_LINE = Pen(FLOOD, 0.5, dashes="3 1.5")
FLOODS = Pen(FLOOD, 0.5, FLOOD)
SHUT = Pen(MUTED, 0.6, "white")
WEIGHT = Pen(INK, 0.4, "#7fa3bf")
STATED, LEAST, CAUTIOUS = Pen("#175a8c", 1.1), Pen(LIMIT, 1.1, dashes="4 2"), Pen(FLOOD, 1.1, dashes="1.2 1.5")
GRAVITY = Pen("white", 0.5, FLOOD)


@dataclass(frozen=True)
class Arrangement:
    """Each drawing is None if the vessel's dimensions are not given."""

    vessel: Vessel
    report: ReportSummary

    @cached_property
    def side(self) -> Sequence[Loop]:
        """The hull's outline or, with no hull, the side below the stated deck."""
        if self.report.hull:
            return self.report.hull.lines.side
        lbp, depth = self.vessel.vessel.lbp, self.vessel.vessel.depth
        if lbp is None or depth is None:
            return []
        line = self.vessel.bulkhead_deck or self.vessel.deck_edge or [(0.0, 0.0, depth), (lbp, 0.0, depth)]
        deck = sorted((x, z) for x, _, z in line)
        return [[(deck[0][0], 0.0), *deck, (deck[-1][0], 0.0)]]

    def profile_and_plan(self) -> bytes | None:
        """With the deepest waterline, the spaces and tanks, and each opening under its number in the vessel's list."""
        if not self.side:
            return None
        vessel, sheet, hull = self.vessel, Sheet(PAGE_WIDTH), self.report.hull
        openings = vessel.openings or ()
        everything = [*self.side, *self._topsides, *self._sails, [(each.x, each.z) for each in openings]]
        side = _to_scale(everything, left=24, top=10, width=PAGE_WIDTH - 34, height=TALLEST)
        sheet.lines(side.each(self._sails), SAILS, closed=True)
        self._draw_side(sheet, side, self._deepest_waterline)
        self._draw_openings(sheet, side, [(each.x, each.z) for each in openings])
        _scale_up(sheet, side)
        bottom = side.bottom
        if hull:
            _, across = _bounds([*hull.lines.plan, [(each.x, each.y) for each in openings]])
            height = side.width * (across[1] - across[0]) / (side.x[1] - side.x[0])
            plan = View(side.x, across, side.left, bottom + 18, side.width, height)
            self._draw_inside(sheet, plan, hull.lines.plan, "y")
            self._draw_openings(sheet, plan, [(each.x, each.y) for each in openings])
            _scale_up(sheet, plan)
            bottom = plan.bottom
        entries = {
            ("Wind profile", TOPSIDES): self._topsides,
            ("Sails", SAILS): self._sails,
            ("Tank", TANK): self._tanks,
            ("Main bulkhead", BULKHEAD): vessel.bulkheads,
            ("Deepest waterline", WATERLINE): self._deepest_waterline,
            ("Opening", FLOODS): [each for each in openings if each.closure != "watertight"],
            ("Watertight opening", SHUT): [each for each in openings if each.closure == "watertight"],
        }
        bottom = self._scale_along(sheet, side, bottom + 6)
        return sheet.svg(sheet.legend([entry for entry, drawn in entries.items() if drawn], 24, bottom))

    def outboard(self) -> bytes | None:
        """The side view alone, for a cover. None if nothing but its dimensions is known."""
        if not (self.side and (self.report.hull or self._topsides)):
            return None
        sheet, view = (
            Sheet(PAGE_WIDTH),
            _to_scale([*self.side, *self._topsides, *self._sails], 60, 4, PAGE_WIDTH - 120, 130),
        )
        sheet.lines(view.each(self._sails), SAILS, closed=True)
        self._draw_side(sheet, view, self._deepest_waterline, fills={})
        return sheet.svg(view.bottom + 8)

    def body_plan(self) -> bytes | None:
        """The sections, with the after body to the left and the fore body to the right. None with no hull."""
        if self.report.hull is None or not any(sections := self.report.hull.lines.sections):
            return None
        sheet, middle = Sheet(SKETCH_WIDTH), len(sections) // 2
        view = _to_scale([loop for each in sections for loop in each], 24, 6, SKETCH_WIDTH - 32, TALLEST / 1.6)
        for half, edge in ((sections[: middle + 1], view.left - 1), (sections[middle:], view.right + 1)):
            with sheet.within([box((edge, view.at(0, 0)[0]), (0, view.bottom + 1))]):
                sheet.lines(view.each(loop for section in half for loop in section), Pen(INK, 0.4))
        sheet.lines(view.each([[(0, z) for z in view.y]]), Pen(MUTED, 0.4, dashes="5 1.5 1 1.5"))
        _scale_up(sheet, view)
        for y in ticks(*view.x, most=6):
            sheet.text((view.at(y, 0)[0], view.bottom + 9), tick_label(abs(y)))
        return sheet.svg(view.bottom + 12)

    def loaded(self, waterline: Sequence[Point], lines: Sequence[Line], center: Point | None) -> bytes | None:
        """One condition: its waterline, the liquid in each tank, its other weights and its center of gravity."""
        if not self.side:
            return None
        weights = [(line.lcg, line.vcg) for line in lines if line.weight and line.name not in self._tanks]
        sheet, view = self._sketch([*weights, *([center] if center else [])])
        self._draw_side(sheet, view, waterline, fills={line.name: line.fill or 0.0 for line in lines})
        sheet.dots(view.each([weights])[0], WEIGHT, 1.5)
        if center:
            x, y = view.at(*center)
            sheet.dots([(x, y)], GRAVITY, 2.8)
            sheet.text((x + 4, y - 2), "G", "start", FLOOD)
        return sheet.svg(view.bottom + 5)

    def flooded(self, waterline: Sequence[Point], spaces: Collection[str]) -> bytes | None:
        """One damage case: its spaces, and its waterline on the centerline against the margin line."""
        if not (self.side and self.report.damage):
            return None
        damage, (sheet, view) = self.report.damage, self._sketch([])
        wet = [extent for space in damage.spaces if space.name in spaces for extent in space.boxes]
        self._draw_side(sheet, view, waterline, fills={}, flooded=wet)
        sheet.lines(view.each([[(x, z) for x, _, z in damage.margin_line]]), MARGIN_LINE)
        if (hull := self.report.hull) is None:
            return sheet.svg(view.bottom + 5)
        _, across = _bounds(hull.lines.plan)
        height = view.width * (across[1] - across[0]) / (view.x[1] - view.x[0])
        plan = View(view.x, across, view.left, view.bottom + 10, view.width, height)
        self._draw_inside(sheet, plan, hull.lines.plan, "y", fills={}, flooded=wet)
        return sheet.svg(plan.bottom + 5)

    def assumed(self, picture: Picture) -> bytes | None:
        """An assumption as it was stated, at its limit and at its cautious value."""
        if not self.side:
            return None
        every = {
            ("Stated", STATED): picture.stated,
            ("Limit", LEAST): picture.limit,
            ("Cautious", CAUTIOUS): picture.cautious,
        }
        drawn = {entry: shapes for entry, shapes in every.items() if any(shapes)}
        sheet, view = self._sketch([point for shapes in drawn.values() for shape in shapes for point in shape])
        self._draw_side(sheet, view, self._deepest_waterline, fills={})
        for (_, pen), shapes in drawn.items():
            sheet.dots([view.at(*shape[0]) for shape in shapes if len(shape) == 1], pen, 2.2)
            sheet.lines(view.each(shape for shape in shapes if len(shape) == 2), pen)
            sheet.lines(view.each(shape for shape in shapes if len(shape) > 2), pen, closed=True)
        return sheet.svg(sheet.legend(drawn, view.left, view.bottom + 4))

    @property
    def _topsides(self) -> Sequence[Loop]:
        return self.vessel.wind_profile or ()

    @property
    def _sails(self) -> Sequence[Loop]:
        return self.vessel.sail_profile or ()

    @cached_property
    def _spaces(self) -> dict[str, tuple[Extent, ...]]:
        return {space.name: space.boxes for space in self.report.damage.spaces} if self.report.damage else {}

    @cached_property
    def _tanks(self) -> dict[str, tuple[Extent, ...]]:
        """The boxes of each tank that has any, of its own or as a compartment."""
        boxes = {
            tank.name: (Extent(x=tank.x, y=tank.y, z=tank.z),)
            if tank.x and tank.y and tank.z
            else self._spaces.get(tank.name, ())
            for tank in self.vessel.tanks
        }
        return {name: extents for name, extents in boxes.items() if extents}

    @cached_property
    def _deepest_waterline(self) -> Sequence[Point]:
        return deepest_waterline(self.report, self.vessel.vessel.lbp)

    def _sketch(self, points: Loop) -> tuple[Sheet, View]:
        everything = [*self.side, *self._topsides, points]
        return Sheet(SKETCH_WIDTH), _to_scale(everything, 6, 8, SKETCH_WIDTH - 12, SKETCH_HEIGHT)

    def _draw_side(
        self,
        sheet: Sheet,
        view: View,
        waterline: Sequence[Point],
        fills: Mapping[str, float] | None = None,
        flooded: Sequence[Extent] = (),
    ) -> None:
        surface: Loop = []
        if waterline:
            (x0, z0), (x1, z1) = view.each([waterline])[0]
            surface = [(x, z0 + (z1 - z0) * (x - x0) / (x1 - x0)) for x in (view.left - 5, view.right + 5)]
            sheet.lines([[*surface, (view.right + 5, view.bottom + 3), (view.left - 5, view.bottom + 3)]], SEA)
        sheet.lines(view.each(self._topsides), TOPSIDES, closed=True)
        self._draw_inside(sheet, view, self.side, "z", fills, flooded)
        sheet.lines([surface], WATERLINE)

    def _draw_inside(
        self,
        sheet: Sheet,
        view: View,
        outline: Sequence[Loop],
        axis: str,
        fills: Mapping[str, float] | None = None,
        flooded: Sequence[Extent] = (),
    ) -> None:
        """Draws the hull with its spaces, against "y" or "z". With `fills`, a tank is shaded only to its level."""

        def outlines(extents: Iterable[Extent], share: float = 1.0) -> list[Loop]:
            spans = dict.fromkeys((extent.x, getattr(extent, axis)) for extent in extents)
            return view.each(box(x, (low, low + share * (high - low))) for x, (low, high) in spans)

        sheet.lines(view.each(outline), PLATING, closed=True)
        with sheet.within(view.each(outline)):
            levels = {name: 1.0 if fills is None else fills.get(name, 0.0) / 100 for name in self._tanks}
            liquids = [loop for name, share in levels.items() if share for loop in outlines(self._tanks[name], share)]
            sheet.lines(liquids, TANK, closed=True)
            every = (extent for extents in (*self._spaces.values(), *self._tanks.values()) for extent in extents)
            sheet.lines(outlines(flooded), FLOODED, closed=True)
            sheet.lines(outlines(every), SPACE, closed=True)
            sheet.lines(view.each([(x, up) for up in view.y] for x in self.vessel.bulkheads or ()), BULKHEAD)
        sheet.lines(view.each(outline), HULL, closed=True)

    def _draw_openings(self, sheet: Sheet, view: View, points: Loop) -> None:
        placed = list(zip(self.vessel.openings or (), view.each([points])[0], strict=True))
        sheet.dots([at for opening, at in placed if opening.closure == "watertight"], SHUT)
        sheet.dots([at for opening, at in placed if opening.closure != "watertight"], FLOODS)
        cells = defaultdict(list)
        for number, (_, (x, y)) in enumerate(placed, start=1):
            cells[round(x / LABEL_CELL), round(y / LABEL_CELL)].append((number, x, y))
        for near in cells.values():
            numbers = ",".join(str(number) for number, _, _ in near[:2]) + ("…" if near[2:] else "")
            sheet.text((near[0][1], min(y for _, _, y in near) - 3.5), numbers, color=FLOOD)

    def _scale_along(self, sheet: Sheet, view: View, top: float) -> float:
        """Draws the scale of length and any of frames, and gives the bottom of them."""
        unit, frames = LENGTH.unit(self.report.units), every_frame(self.vessel.frames)
        most = max(2, int(view.width / 36))
        scales = {f"Forward of the aft perpendicular, {unit}": {x: tick_label(x) for x in ticks(*view.x, most=most)}}
        if frames:
            numbers = [int(n) for n in ticks(min(frames), max(frames), most=most) if n == int(n)]
            scales["Frame"] = {frames[n]: tick_label(n) for n in numbers if view.x[0] <= frames[n] <= view.x[1]}
        for title, marks in scales.items():
            places = {view.at(x, 0)[0]: words for x, words in marks.items()}
            strokes = [[(x, top), (x, top + 2.5)] for x in places]
            sheet.lines([[(view.left, top), (view.right, top)], *strokes], Pen(MUTED, 0.5))
            for x, words in places.items():
                sheet.text((x, top + 9.5), words)
            sheet.text((view.left + view.width / 2, top + 18), title)
            top += 23
        return top


def deepest_waterline(report: ReportSummary, lbp: float | None) -> Sequence[Point]:
    """The x and draft at each perpendicular of the condition that floats deepest. Empty if none is known to float."""
    afloat = [(each.draft, each) for each in report.conditions if each.draft is not None]
    if not afloat or lbp is None:
        return []
    draft, deepest = max(afloat, key=lambda each: each[0])
    return deepest.waterline(lbp) or [(0.0, draft), (lbp, draft)]


def _bounds(loops: Iterable[Loop]) -> tuple[tuple[float, float], tuple[float, float]]:
    across, up = zip(*(point for loop in loops for point in loop), strict=True)
    return (min(across), max(*across, min(across) + 1e-3)), (min(up), max(*up, min(up) + 1e-3))


def _to_scale(loops: Iterable[Loop], left: float, top: float, width: float, height: float) -> View:
    """The largest view of these outlines that fits in the room, with one scale both ways."""
    across, up = _bounds(loops)
    length, rise = across[1] - across[0], up[1] - up[0]
    scale = min(width / length, height / rise)
    return View(across, up, left + (width - scale * length) / 2, top, scale * length, scale * rise)


def _scale_up(sheet: Sheet, view: View) -> None:
    marks = {view.at(0, value)[1]: tick_label(value) for value in ticks(*view.y, most=max(2, int(view.height / 18)))}
    x = view.left - 7
    sheet.lines([[(x, view.top), (x, view.bottom)], *([(x - 2, y), (x, y)] for y in marks)], Pen(MUTED, 0.5))
    for y, words in marks.items():
        sheet.text((max(x - 3, width_of(words)), y + 2.3), words, "end")
