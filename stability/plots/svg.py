"""Small drawings for print, written straight as SVG. They are many times quicker to make and print than matplotlib's.

A sheet is measured in points, from its top left corner. A view puts the vessel's own coordinates on part of it.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from html import escape

from stability.plots.canvas import INK, MUTED

Point = Sequence[float]
Loop = Sequence[Point]

PAGE_WIDTH = 496.0  # between the margins of a letter page
TYPE_SIZE = 6.5
LETTER_WIDTH = 0.6  # of the type's size, with a little to spare
LINE_HEIGHT = 9.0


@dataclass(frozen=True)
class Pen:
    stroke: str = INK
    width: float = 0.6
    fill: str = "none"
    dashes: str = ""

    def __str__(self) -> str:
        dashes = f' stroke-dasharray="{self.dashes}"' if self.dashes else ""
        return f'stroke="{self.stroke}" stroke-width="{self.width}" fill="{self.fill}"{dashes}'


class Sheet:
    def __init__(self, width: float) -> None:
        self.width = width
        self._elements: list[str] = []

    def lines(self, lines: Iterable[Loop], pen: Pen, *, closed: bool = False) -> None:
        if path := _path(lines, closed=closed):
            self._elements.append(f'<path d="{path}" {pen}/>')

    def dots(self, points: Iterable[Point], pen: Pen, radius: float = 1.8, corners: int = 10) -> None:
        """Marks each point with a regular polygon that stands on a corner."""
        turns = [math.tau * corner / corners for corner in range(corners)]
        marks = ([(x + radius * math.sin(turn), y + radius * math.cos(turn)) for turn in turns] for x, y in points)
        self.lines(marks, pen, closed=True)

    def text(self, at: Point, words: str, anchor: str = "middle", color: str = INK, *, upright: bool = False) -> None:
        """Writes on a baseline through `at`. Upright text reads from the bottom."""
        x, y = f"{at[0]:.1f}", f"{at[1]:.1f}"
        turned = f' transform="rotate(-90 {x} {y})"' if upright else ""
        self._elements.append(
            f'<text x="{x}" y="{y}" text-anchor="{anchor}" fill="{color}"{turned}>{escape(words)}</text>'
        )

    @contextmanager
    def within(self, loops: Iterable[Loop]) -> Iterator[None]:
        """Clips what is drawn to these outlines."""
        name = f"clip{len(self._elements)}"
        clip = f'<clipPath id="{name}"><path d="{_path(loops, closed=True)}"/></clipPath>'
        self._elements.append(f'{clip}<g clip-path="url(#{name})">')
        yield
        self._elements.append("</g>")

    def grid(self, view: "View", across: str, up: str) -> None:
        """Rules a graph, and titles its axes. They take 30 points to its left and 19 below."""
        xs, ys, faint = ticks(*view.x, most=10), ticks(*view.y, most=8), Pen("#dde3e8", 0.4)
        self.lines(view.each([(x, y) for y in view.y] for x in xs), faint)
        self.lines(view.each([(x, y) for x in view.x] for y in ys), faint)
        self.lines(view.each([[(x, 0) for x in view.x], [(0, y) for y in view.y]]), Pen(MUTED))
        for x in xs:
            self.text((view.at(x, 0)[0], view.bottom + 8), tick_label(x))
        for y in ys:
            self.text((view.left - 3, view.at(0, y)[1] + 2.3), tick_label(y), "end")
        self.text((view.left + view.width / 2, view.bottom + 17), across)
        self.text((view.left - 23, view.top + view.height / 2), up, upright=True)

    def legend(self, entries: Iterable[tuple[str, Pen]], left: float, top: float) -> float:
        """Lists the pens in as many lines as they take, and gives the bottom of the last."""
        x, y = left, top + LINE_HEIGHT
        for words, pen in entries:
            width = 22 + width_of(words)
            if x > left and x + width - 6 > self.width:
                x, y = left, y + LINE_HEIGHT
            if pen.fill == "none":
                self.lines([[(x, y - 2.3), (x + 12, y - 2.3)]], pen)
            else:
                self.lines([box((x + 6, x + 12), (y - 5, y + 0.5))], pen, closed=True)
            self.text((x + 15, y), words, "start")
            x += width
        return y + 3

    def svg(self, height: float) -> bytes:
        size = f'width="{self.width:.0f}pt" height="{height:.0f}pt" viewBox="0 0 {self.width:.0f} {height:.0f}"'
        style = f'font-family="DejaVu Sans, sans-serif" font-size="{TYPE_SIZE}" stroke-linejoin="round"'
        return f'<svg xmlns="http://www.w3.org/2000/svg" {size} {style}>{"".join(self._elements)}</svg>'.encode()


@dataclass(frozen=True)
class View:
    """Where a span of x and a span of y, which runs upward, lie on a sheet."""

    x: tuple[float, float]
    y: tuple[float, float]
    left: float
    top: float
    width: float
    height: float

    @property
    def right(self) -> float:
        return self.left + self.width

    @property
    def bottom(self) -> float:
        return self.top + self.height

    def at(self, x: float, y: float) -> tuple[float, float]:
        across, up = (x - self.x[0]) / (self.x[1] - self.x[0]), (y - self.y[0]) / (self.y[1] - self.y[0])
        return self.left + across * self.width, self.bottom - up * self.height

    def each(self, loops: Iterable[Iterable[Point]]) -> list[Loop]:
        return [[self.at(x, y) for x, y in loop] for loop in loops]


def box(across: Sequence[float], up: Sequence[float]) -> Loop:
    return [(across[0], up[0]), (across[1], up[0]), (across[1], up[1]), (across[0], up[1])]


def width_of(words: str) -> float:
    return len(words) * TYPE_SIZE * LETTER_WIDTH


def ticks(low: float, high: float, most: int) -> list[float]:
    """Round values within a span, with no more than `most` steps between them."""
    power = 10.0 ** math.floor(math.log10((high - low) / most))
    step = next(each * power for each in (1, 2, 5, 10) if each * power * most >= high - low)
    return [round(n * step, 9) for n in range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)]


def tick_label(value: float) -> str:
    return f"{value + 0:g}".replace("-", "−")


def _path(lines: Iterable[Loop], *, closed: bool) -> str:
    end = "Z" if closed else ""
    return "".join("M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in line) + end for line in lines if len(line) > 1)
