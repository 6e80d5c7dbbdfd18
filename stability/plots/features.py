"""What there is to draw of a vessel file that may be unfinished. Whatever is not yet a number is left out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeGuard

from stability.core.units import Units
from stability.plots.svg import Loop, Point, box
from stability.results.report import Lines
from stability.vessel.arrangement import COINCIDENT

Span = tuple[float, float]
Row = Mapping[str, Any]

LONGEST = 1e6  # No length is this large, and a drawing of one would show nothing else.
PROFILES = ("profile", "sail_profile")
DECK_LINES = ("deck_edge", "bulkhead_deck", "margin_line")
# The lists whose rows are points, with the columns that hold x, y and z.
POINTS = {
    "weights": ("lcg", "tcg", "vcg"),
    "details.decks": ("lcg", "", "vcg"),
    "probabilistic.dry_points": ("x", "y", "z"),
    "openings": ("x", "y", "z"),
}
BOXES = ("compartments", "tanks")
DRAWN_FIELDS = frozenset({*PROFILES, *DECK_LINES, *POINTS, *BOXES, "bulkheads"})


@dataclass(frozen=True)
class Spot:
    """A row that is a point. `at` has those of x, y and z that are known."""

    field: str
    index: int
    name: str
    at: Mapping[str, float]
    is_shut: bool = False


@dataclass(frozen=True)
class Space:
    """A row that is a box within the hull. Along an axis that `spans` leaves out, it fills the hull."""

    field: str
    index: int
    name: str
    spans: Mapping[str, Span]
    use: str


@dataclass(frozen=True)
class VesselFeatures:
    """A vessel file's geometry. Without the `lines` of a hull, it has a box of the stated size."""

    document: Mapping[str, Any]
    lines: Lines | None = None
    waterline: Sequence[Point] = field(default=())

    @property
    def units(self) -> Units:
        return Units(self.document["units"])

    @cached_property
    def side(self) -> Sequence[Loop]:
        return self.lines.side if self.lines else stated_outline(self.document)

    @cached_property
    def plan(self) -> Sequence[Loop]:
        if self.lines:
            return self.lines.plan
        if len(deck := sorted((x, abs(y)) for x, y, _ in self.deck_line("deck_edge"))) > 1:
            return [[*deck, *((x, -y) for x, y in reversed(deck))]]
        lbp, beam = _particular(self.document, "lbp"), _particular(self.document, "beam")
        return [box((0, lbp), (-beam / 2, beam / 2))] if lbp and beam else []

    @cached_property
    def sections(self) -> Mapping[float, Sequence[Loop]]:
        """The hull's sections, by their x."""
        if self.lines:
            return {x: loops for x, loops in zip(self.lines.stations, self.lines.sections, strict=True) if loops}
        lbp, beam, depth = (_particular(self.document, name) for name in ("lbp", "beam", "depth"))
        return {lbp / 2: [box((-beam / 2, beam / 2), (0, depth))]} if lbp and beam and depth else {}

    def outlines(self, name: str) -> list[list[Point]]:
        """The outlines of one of PROFILES. One that is being entered may have only a corner or two."""
        return [points for each in _items(self.document.get(name)) if (points := _points(each, 2))]

    def crossings(self, name: str) -> list[Point]:
        """Where the outlines of one of PROFILES cross or touch themselves, with one point for each that does."""
        import shapely

        polygons = (shapely.Polygon(outline) for outline in self.outlines(name) if len(set(map(tuple, outline))) > 2)
        # A reason ends with the place, as in "Self-intersection[5 2.5]".
        places = (shapely.is_valid_reason(each).partition("[")[2].rstrip("]") for each in polygons)
        return [tuple(map(float, place.split())) for place in places if place]

    @cached_property
    def straddling(self) -> list[tuple[Space, float]]:
        """Each compartment that a main bulkhead runs through, with that bulkhead."""
        return [
            (space, x)
            for space in self._compartments()
            for x in self.bulkheads
            if space.spans["x"][0] + COINCIDENT * abs(x) < x < space.spans["x"][1] - COINCIDENT * abs(x)
        ]

    def deck_line(self, name: str) -> list[Point]:
        """The points of one of DECK_LINES."""
        return _points(self.document.get(name), 3)

    @cached_property
    def bulkheads(self) -> list[float]:
        return [x for x in _items(self.document.get("bulkheads")) if _is_length(x)]

    @cached_property
    def collision_bulkheads(self) -> list[float]:
        places = (self.document.get(name) for name in ("collision_bulkhead", "aft_collision_bulkhead"))
        return [x for x in places if _is_length(x)]

    @cached_property
    def spots(self) -> list[Spot]:
        spots = []
        for name, columns in POINTS.items():
            for index, row in enumerate(self._rows(name)):
                given = dict(zip("xyz", map(row.get, columns), strict=True))
                if columns[1] != "y" and given["y"] is None:  # A blank TCG means the centerline.
                    given["y"] = 0.0
                at = {axis: value for axis, value in given.items() if _is_length(value)}
                spots.append(Spot(name, index, str(row.get("name", "")), at, row.get("closure") == "watertight"))
        return spots

    @cached_property
    def spaces(self) -> list[Space]:
        compartments = list(self._compartments())
        return [*compartments, *self._tanks({each.name: each.spans for each in compartments})]

    def _compartments(self) -> Iterator[Space]:
        for index, row in enumerate(self._rows("compartments")):
            spans = _spans({**row, "x": (row.get("aft"), row.get("forward"))})
            if "x" in spans:
                yield Space("compartments", index, str(row.get("name", "")), spans, str(row.get("use", "")))

    def _tanks(self, compartments: Mapping[str, Mapping[str, Span]]) -> Iterator[Space]:
        for index, row in enumerate(self._rows("tanks")):
            name = str(row.get("name", ""))
            spans = compartments.get(name, {}) if row.get("shape") == "compartment" else _spans(row)
            if "x" in spans:
                yield Space("tanks", index, name, spans, "tank")

    def _rows(self, path: str) -> Sequence[Row]:
        holder, _, name = path.rpartition(".")
        return _items(((self.document.get(holder) or {}) if holder else self.document).get(name))


def stated_outline(document: Mapping[str, Any]) -> Sequence[Loop]:
    """The side from the baseline up to a vessel file's deck line, or to its depth. Empty without LBP and depth."""
    lbp, depth = _particular(document, "lbp"), _particular(document, "depth")
    if not (lbp and depth):
        return []
    deck = sorted((x, z) for x, _, z in _points(document.get("bulkhead_deck") or document.get("deck_edge"), 3))
    if len(deck) < 2:
        deck = [(0, depth), (lbp, depth)]
    return [[(deck[0][0], 0), *deck, (deck[-1][0], 0)]]


def _particular(document: Mapping[str, Any], name: str) -> float | None:
    value = (document.get("vessel") or {}).get(name)
    return value if _is_length(value) and value > 0 else None


def _is_length(value: object) -> TypeGuard[float]:
    return isinstance(value, int | float) and abs(value) < LONGEST


def _items(value: object) -> Sequence[Any]:
    return value if isinstance(value, list | tuple) else ()


def _is_point(value: object, size: int) -> bool:
    return len(_items(value)) == size and all(map(_is_length, _items(value)))


def _points(value: object, size: int) -> list[Point]:
    return [point for point in _items(value) if _is_point(point, size)]


def _spans(row: Row) -> dict[str, Span]:
    return {axis: (min(row[axis]), max(row[axis])) for axis in "xyz" if _is_point(row.get(axis), 2)}
