"""Parses the records of a GHS geometry file, in its own axes: aft, to starboard and up, in feet."""

from dataclasses import dataclass, field
from enum import IntEnum
from typing import TypeVar

import numpy as np

from stability.readers.hulls.bounds import MAX_OFFSETS, MAX_SECTION_POINTS, MAX_SHELLS
from stability.readers.hulls.formats.numbers import number
from stability.readers.hulls.loft import Section
from stability.readers.hulls.shapes import Points
from stability.readers.tables.bounds import check_limit
from stability.readers.tables.log import UnreadableError, quote, shorten

T = TypeVar("T")


class Kind(IntEnum):
    DISPLACER = 1
    TANK = 4
    SAIL = 10


@dataclass
class Shape:
    """A series of transverse sections."""

    sections: list[Section]
    deck_edge: Points
    calibrated: bool  # a table of properties stands in for its geometry


@dataclass
class Component:
    """A shape, placed in the vessel."""

    name: str
    place: str
    side: int  # 0: the shape and its mirror image; 1: the shape; -1: its mirror image
    effectiveness: float  # a tank's permeability; negative for a deduction
    shift: Points
    shape: Shape


@dataclass
class Part:
    """A displacer, tank or sail, made of components."""

    name: str
    place: str
    kind: Kind
    components: list[Component]


@dataclass
class Records:
    """All the records of a file, by name."""

    header: dict[str, str] = field(default_factory=dict)
    shapes: dict[str, Shape] = field(default_factory=dict)
    components: dict[str, Component] = field(default_factory=dict)
    parts: dict[str, Part] = field(default_factory=dict)
    critical_points: dict[str, Points] = field(default_factory=dict)


class _Lines:
    """Reads a file line by line, keeping the line number for error messages."""

    def __init__(self, text: str) -> None:
        check_limit(4 * MAX_OFFSETS, text.count("\n"), "lines")
        numbered = enumerate((line.strip() for line in text.split("\n")), start=1)
        self._left = [(count, line) for count, line in numbered if not line.startswith("\\")][::-1]
        self.number = 0

    @property
    def place(self) -> str:
        return f"line {self.number}"

    def fault(self, cause: str) -> UnreadableError:
        return UnreadableError(self.place, cause)

    def peek(self) -> str:
        while self._left and not self._left[-1][1]:
            self._left.pop()
        if not self._left:
            raise self.fault('ends without "****": it is cut short, or is not a GHS geometry file')
        return self._left[-1][1]

    def take(self) -> str:
        self.peek()
        self.number, line = self._left.pop()
        return line

    def take_label(self) -> None:
        """Pass over a line of free text, which may be blank."""
        if self._left:
            self.number, _ = self._left.pop()

    def in_record(self) -> bool:
        return not self.peek().startswith("*")

    def numbers(self, count: int, what: str) -> list[float]:
        line = self.take()
        words = line.rstrip(",").split(",")
        if len(words) != count:
            raise self.fault(f"{quote(line)} is not {what}")
        return [number(word, self.number) for word in words]

    def whole_number(self, value: float, minimum: int, maximum: int, what: str) -> int:
        if value % 1 or not minimum <= value <= maximum:
            raise self.fault(f"{what} must be a whole number from {minimum} to {maximum:,}, not {value:g}")
        return int(value)

    def count(self, minimum: int, maximum: int, what: str) -> int:
        return self.whole_number(self.numbers(1, what)[0], minimum, maximum, what)

    def new_name(self, taken: dict[str, T]) -> str:
        name = shorten(self.take().partition("\\")[0])
        if name in taken:
            raise self.fault(f"{quote(name)} is defined twice")
        check_limit(4 * MAX_SHELLS, len(taken), "records of one kind", self.place)
        return name

    def reference(self, defined: dict[str, T], what: str) -> T:
        name = shorten(self.take())
        if name not in defined:
            raise self.fault(f"{quote(name)} is not a {what} defined above")
        return defined[name]


def read_records(text: str) -> Records:
    """Parses a GHS geometry file. Raises UnreadableError with the line at fault."""
    lines, records = _Lines(text), Records()
    while lines.peek() not in {"*", "*CRT", "****"}:
        key, _, value = lines.take().partition(":")
        records.header[key] = shorten(value)
    while (mark := lines.take()) != "****":
        if mark == "*":
            name = lines.new_name(records.shapes)
            records.shapes[name] = _shape(lines)
        elif mark == "**":
            component = _component(lines, records)
            records.components[component.name] = component
        elif mark == "***":
            part = _part(lines, records)
            records.parts[part.name] = part
        elif mark == "*CRT":
            serial, _, name = (shorten(words) for words in lines.take().partition(","))
            name = f"{name} ({serial})".strip() if not name or name in records.critical_points else name
            if name in records.critical_points:
                raise lines.fault(f"the critical point {quote(name)} is defined twice")
            records.critical_points[name] = np.array(lines.numbers(3, "a critical point's three coordinates"))
        else:
            raise lines.fault(f"{quote(mark)} is not a shape, component, part or critical point")
    return records


def _shape(lines: _Lines) -> Shape:
    sections: list[Section] = []
    deck_edge = []
    for _ in range(lines.count(2, MAX_SECTION_POINTS, "the number of sections")):
        x, count = lines.numbers(2, "a section's location and number of points")
        if sections and x < sections[-1][0]:
            raise lines.fault("the section lies forward of the one before it: locations must ascend")
        outline = []
        for _ in range(lines.whole_number(count, 1, MAX_SECTION_POINTS, "the number of points")):
            # The format lets a reader ignore surface codes, and take an arc as the chords that are given for it.
            words = lines.take().split(",")
            if not 2 <= len(words) <= 5:
                raise lines.fault(f"{quote(','.join(words))} is not a point of the section")
            outline.append((number(words[0], lines.number), number(words[1], lines.number)))
            if words[-1].strip().upper() == "DK":
                deck_edge.append((x, *outline[-1]))
        sections.append((x, np.array(outline)))
    if lines.in_record() and not lines.peek().startswith("PROP"):
        lines.numbers(3, "three shell thicknesses")  # the outlines already include them
    calibrated = lines.peek().startswith("PROP")
    while calibrated and lines.in_record():
        lines.take()
    return Shape(sections, np.array(deck_edge).reshape(-1, 3), calibrated)


def _component(lines: _Lines, records: Records) -> Component:
    name = lines.new_name(records.components)
    place = f"{lines.place}, component {quote(name)}"
    side = lines.count(-1, 1, "the side factor")
    [effectiveness] = lines.numbers(1, "an effectiveness")
    shift = np.array(lines.numbers(3, "a shift of three coordinates"))
    shape = lines.reference(records.shapes, "shape")
    if lines.in_record():
        lines.numbers(3, "three margins")  # of the margin line below the deck edge
    return Component(name, place, side, effectiveness, shift, shape)


def _part(lines: _Lines, records: Records) -> Part:
    name = lines.new_name(records.parts)
    place = f"{lines.place}, part {quote(name)}"
    lines.take_label()  # the fluid
    [kind] = lines.numbers(1, "a type of part")
    if kind not in list(Kind):
        raise lines.fault(f"the part is of type {kind:g}; only displacers (1), tanks (4) and sails (10) are read")
    lines.numbers(1, "a specific gravity")
    lines.numbers(3, "a reference point")
    count = lines.count(1, MAX_SHELLS, "the number of components")
    components = [lines.reference(records.components, "component") for _ in range(count)]
    while lines.in_record():  # a sounding tube and a shear factor, which do not affect its shape
        for word in lines.take().split(","):
            number(word, lines.number)
    return Part(name, place, Kind(int(kind)), components)
