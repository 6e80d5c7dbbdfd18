"""SVG for a page, which is drawn at whatever width the page gives it.

Shapes are in the vessel's own coordinates. Dots and lettering are placed by percentages, so that they keep their size.
"""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from html import escape

from stability.plots.canvas import MUTED
from stability.plots.features import Span
from stability.plots.svg import Loop, Pen, Point, tick_label, ticks


@dataclass(frozen=True)
class Window:
    """The part of a plane that a view shows. `across` descends in a section, which has port on the left."""

    axes: str
    across: Span
    up: Span

    def place(self, point: Point) -> tuple[str, str]:
        """Where a point is, as percentages from the left and from the top."""
        left = (point[0] - self.across[0]) / (self.across[1] - self.across[0])
        top = (self.up[1] - point[1]) / (self.up[1] - self.up[0])
        return f"{left:.3%}", f"{top:.3%}"

    @property
    def size(self) -> tuple[float, float]:
        return abs(self.across[1] - self.across[0]), self.up[1] - self.up[0]

    def shapes(self, elements: Iterable[str]) -> str:
        """Wraps elements that are in the vessel's coordinates."""
        sign = math.copysign(1, self.across[1] - self.across[0])
        view_box = figures(sign * self.across[0], -self.up[1], *self.size)
        return f'<svg viewBox="{view_box}"><g transform="scale({sign:g} -1)">{"".join(elements)}</g></svg>'


def figures(*values: float) -> str:
    return " ".join(f"{value:.7g}" for value in values)


def _titled(tag: str, attributes: str, title: str) -> str:
    return f"<{tag} {attributes}><title>{escape(title)}</title></{tag}>" if title else f"<{tag} {attributes}/>"


def _course(loops: Iterable[Loop], *, closed: bool) -> str:
    end = "Z" if closed else ""
    return "".join("M" + "L".join(figures(*point) for point in loop) + end for loop in loops if len(loop) > 1)


def path(loops: Iterable[Loop], pen: Pen, about: str = "", *, closed: bool = False, title: str = "") -> str:
    """Lines that keep their width at any scale. A pen with a fill closes them."""
    if not (course := _course(loops, closed=closed or pen.fill != "none")):
        return ""
    return _titled("path", f'd="{course}" {pen} vector-effect="non-scaling-stroke" {about}', title)


def clipped(name: str, outline: Sequence[Loop], elements: Sequence[str]) -> str:
    if not (elements and outline):
        return "".join(elements)
    clip = f'<clipPath id="{name}"><path d="{_course(outline, closed=True)}"/></clipPath>'
    return f'{clip}<g clip-path="url(#{name})">{"".join(elements)}</g>'


def dot(window: Window, point: Point, pen: Pen, about: str, radius: float = 4, title: str = "") -> str:
    left, top = window.place(point)
    return _titled("circle", f'cx="{left}" cy="{top}" r="{radius}" {pen} {about}', title)


def _ticks(window: Window) -> tuple[list[float], list[float]]:
    length, height = window.size
    most = 4 if window.axes == "yz" else 8
    rows = max(2, round(1.5 * most * height / max(length, height)))
    return ticks(min(window.across), max(window.across), most), ticks(*window.up, rows)


def grid_lines(window: Window) -> list[Loop]:
    across, up = _ticks(window)
    return [*([(u, v) for v in window.up] for u in across), *([(u, v) for u in window.across] for v in up)]


def scales(window: Window) -> Iterator[str]:
    """The figures below a view and to its left."""
    across, up = _ticks(window)
    yield f'<g fill="{MUTED}">'
    for value in across:
        left, _ = window.place((value, 0))
        yield f'<text x="{left}" y="100%" dy="12" text-anchor="middle">{tick_label(value)}</text>'
    for value in up:
        yield f'<text x="-4" y="{window.place((0, value))[1]}" dy="4" text-anchor="end">{tick_label(value)}</text>'
    yield "</g>"


def sample(pen: Pen, *, is_dot: bool = False) -> str:
    """A pen as a legend shows it."""
    shape = 'path d="M0 6H16"' if pen.fill == "none" else 'rect x="1" y="1" width="14" height="10"'
    shape = 'circle cx="8" cy="6" r="4"' if is_dot else shape
    return f'<svg width="16" height="12" aria-hidden="true"><{shape} {pen}/></svg>'
