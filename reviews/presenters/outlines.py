"""Lays out a drawing's outlines for the page on which they are chosen."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass

from stability.assessment.outlines import area_of, misfits
from stability.core.errors import InputError
from stability.core.units import AREA, LENGTH, figure
from stability.readers.outlines import Drawing, Outline
from stability.readers.outlines.drawing import Points, bounds_of
from stability.results.shape import HullShape
from stability.vessel.fields import label_of
from stability.vessel.model import Vessel

SIZE = 1000  # of a picture's longer side
MARGIN = 20
HEADROOM = 0.4  # of the height, so that a part which was left out shows above the rest


class Frame:
    """Fits lines into an SVG, whose y runs downward."""

    def __init__(self, lines: Iterable[Points]) -> None:
        self._left, bottom, right, self._top = bounds_of(lines)
        self._scale = SIZE / (max(right - self._left, self._top - bottom) or 1)
        width, height = (right - self._left) * self._scale, (self._top - bottom) * self._scale
        self.view_box = f"{-MARGIN} {-MARGIN} {width + 2 * MARGIN:.0f} {height + 2 * MARGIN:.0f}"

    def path(self, lines: Iterable[Points], end: str = "") -> str:
        return "".join("M" + "L".join(self._at(*point) for point in line) + end for line in lines)

    def _at(self, x: float, y: float) -> str:
        return f"{(x - self._left) * self._scale:.1f} {(self._top - y) * self._scale:.1f}"


@dataclass(frozen=True)
class Row:
    index: int
    outline: Outline
    sheet: Frame
    ticks: list[tuple[str, str, bool]]  # each profile's field, its label, and whether the outline is in it

    @property
    def path(self) -> str:
        return self.sheet.path([self.outline.points], "Z")

    @property
    def thumbnail(self) -> dict[str, str]:
        frame = Frame([self.outline.points])
        return {"view_box": frame.view_box, "path": frame.path([self.outline.points], "Z")}

    @property
    def spans(self) -> list[str]:
        left, bottom, right, top = (figure(round(each, 4), 7) for each in self.outline.bounds)
        return [f"{left} to {right}", f"{bottom} to {top}"]

    @property
    def gap(self) -> str:
        return figure(self.outline.gap, 4)


def as_drawn(drawing: Drawing, ticked: Mapping[str, Sequence[str]]) -> dict[str, object]:
    """The whole drawing, and a row for each outline. `ticked` has the indexes that were posted for each profile."""
    sheet = Frame(outline.points for outline in drawing.outlines)
    rows = [
        Row(index, outline, sheet, [(name, label_of(name), str(index) in each) for name, each in ticked.items()])
        for index, outline in enumerate(drawing.outlines)
    ]
    return {"view_box": sheet.view_box, "lines": sheet.path(drawing.lines), "rows": rows}


def in_place(
    profiles: Mapping[str, Sequence[Points]], lines: Sequence[Points], vessel: Vessel, shape: HullShape | None
) -> dict[str, object]:
    """The profiles over the drawing's `lines`, and over the hull's side or a box of its LBP and depth."""
    lbp, depth = vessel.vessel.lbp or 0.0, vessel.vessel.depth or 0.0
    side = shape.lines.side if shape else (((0.0, 0.0), (lbp, 0.0), (lbp, depth), (0.0, depth)),)
    everything = [*side, ((0.0, 0.0),), *(outline for outlines in profiles.values() for outline in outlines)]
    aft, bottom, forward, top = bounds_of(everything)
    top += HEADROOM * (top - bottom)
    frame = Frame([((aft, bottom), (forward, top))])
    return {
        "view_box": frame.view_box,
        "side": frame.path(side, "Z"),
        "lines": frame.path(lines),
        "has_hull": shape is not None,
        "axes": frame.path([((aft, 0.0), (forward, 0.0)), ((0.0, bottom), (0.0, top))]),
        "paths": [(name, frame.path([each], "Z")) for name, outlines in profiles.items() for each in outlines],
        "sizes": [(label_of(name), _size(outlines, vessel)) for name, outlines in profiles.items()],
        "misfits": misfits(profiles["profile"], vessel.vessel) if "profile" in profiles else [],
    }


def _size(outlines: Sequence[Points], vessel: Vessel) -> str:
    aft, bottom, forward, top = (LENGTH.show(each, vessel.units) for each in bounds_of(outlines))
    size = f"x from {aft} to {forward}, and z from {bottom} to {top}."
    with suppress(InputError):  # An outline that is already in the draft may cross itself.
        size += f" Its area, above and below water, is {AREA.show(area_of(outlines), vessel.units)}."
    return size
