"""The small profile on a letter: the marks, the deepest waterline, where cargo may go and what to keep shut."""

from collections import defaultdict
from string import ascii_uppercase
from typing import Any

from matplotlib.axes import Axes
from matplotlib.patches import PathPatch
from matplotlib.path import Path

from stability.plots.canvas import FLOOD, INK, LIMIT, MUTED, as_svg, canvas
from stability.plots.features import stated_outline
from stability.plots.profile import WATER, Loops, draw_box, draw_outline
from stability.results.envelope import CARGO, Envelope, Stowed
from stability.results.limits import Limits
from stability.results.report import ReportSummary
from stability.vessel.model import Vessel

SIZE = 7.0, 1.4  # inches
DRAWING = 0.66  # of the width; the legend has the rest
TOPSIDES = "#e6e9ec"
# Masts would leave no room for the hull, so the view ends this many depths above the baseline.
DEPTHS_SHOWN = 4
PLACES_ACROSS, PLACES_UP = 22, 7  # closures in one such cell of the drawing share a label


def key_of(position: int) -> str:
    """The letter that stands for a closure on the profile: A to Z, and then AA."""
    rounds, place = divmod(position, len(ascii_uppercase))
    return (key_of(rounds - 1) if rounds else "") + ascii_uppercase[place]


def is_sketch(report: ReportSummary) -> bool:
    """Whether the profile shows only the stated dimensions, for lack of a hull."""
    return report.hull is None


def plot_letter(vessel: Vessel, report: ReportSummary, limits: Limits) -> bytes:
    """Heights are stretched to fill the drawing."""
    length = vessel.vessel.lbp or vessel.vessel.length or 1.0
    # A proof test gives only a freeboard, so its hull is drawn as deep again.
    water = limits.freeboard if limits.draft is None else limits.draft
    deck = water + limits.freeboard
    with canvas(*SIZE) as figure:
        figure.set_layout_engine("none")
        axes = figure.add_axes((0.0, 0.02, DRAWING, 0.96))
        axes.set_axis_off()
        outline = draw_outline(axes, _outline(vessel, report, limits, length, deck))
        (aft, keel), (forward, top) = outline.get_path().get_extents().get_points()
        if limits.draft is not None:
            top = max(top, min(_draw_side_view(axes, vessel), DEPTHS_SHOWN * deck))
        margin = 0.03 * (forward - aft)
        across = aft - margin, forward + margin
        draw_box(axes, across, (keel, water), outline, facecolor=WATER, alpha=0.45, zorder=2)
        depth = f"draft {limits.draft_at_marks}" if limits.draft_at_marks else f"freeboard {limits.freeboard_at_marks}"
        axes.plot(across, [water, water], color="#1f6fb2", linewidth=1.2, zorder=5, label=f"Deepest waterline: {depth}")
        _draw_marks(axes, vessel, limits, length, (keel, deck))
        if limits.envelope:
            top = max(top, _draw_cargo(axes, vessel, limits.envelope, outline, (aft, forward)))
            top = max(top, _draw_closures(axes, vessel, limits.envelope, length, top))
        _draw_doors(axes, vessel, (keel, deck))
        low = keel - 0.2 * (top - keel)
        for x, end, side in ((aft, "Stern", "left"), (forward, "Bow", "right")):
            axes.text(x, low, end, ha=side, va="bottom", fontsize=7, color=MUTED)
        axes.set(xlim=across, ylim=(low, top + 0.17 * (top - keel)))
        figure.legend(loc="center left", bbox_to_anchor=(DRAWING, 0.5), fontsize=7, borderaxespad=0, labelspacing=0.4)
        return as_svg(figure)


def _outline(vessel: Vessel, report: ReportSummary, limits: Limits, length: float, deck: float) -> Loops:
    if report.hull:
        return report.hull.lines.side
    if limits.draft is not None and vessel.deck_edge:
        document = {"vessel": {"lbp": length, "depth": deck}, "deck_edge": vessel.deck_edge}
        return stated_outline(document)
    return [[(0.0, 0.0), (0.0, deck), (1.04 * length, deck), (0.96 * length, 0.0)]]


def _draw_side_view(axes: Axes, vessel: Vessel) -> float:
    """Shades what the wind was checked on, and gives its top."""
    for number, polygon in enumerate(vessel.profile or ()):
        label = None if number else "Side view checked for wind"
        axes.fill(*zip(*polygon, strict=True), facecolor=TOPSIDES, edgecolor=MUTED, linewidth=0.4, label=label)
    for stack in (vessel.wind_profile or ())[len(vessel.profile or ()) :]:
        style: dict[str, Any] = {"facecolor": "none", "edgecolor": LIMIT, "linewidth": 0.8, "hatch": "///", "zorder": 4}
        axes.fill(*zip(*stack, strict=True), label="Stack of deck cargo, as checked", **style)
    return max((z for polygon in vessel.wind_profile or () for _, z in polygon), default=0.0)


def _draw_marks(axes: Axes, vessel: Vessel, limits: Limits, length: float, up: tuple[float, float]) -> None:
    marks = vessel.details.marks
    places = [length / 2] if marks.x is None else [x for x in (marks.x, marks.forward_x) if x is not None]
    label = "Draft marks" if limits.draft_at_marks else "Freeboard, read where the letter says"
    axes.vlines(places, *up, color=INK, linewidth=3, linestyles=(0, (0.5, 0.5)), zorder=6, label=label)


def _draw_cargo(axes: Axes, vessel: Vessel, envelope: Envelope, outline: PathPatch, ends: tuple[float, float]) -> float:
    """Draws the highest center of each kind of cargo, and gives the highest of them."""
    highest = 0.0
    for kind in CARGO:
        heights = {s.height.value for plan in envelope.plans for s in plan.stowage if s.kind is kind and s.height}
        if not heights:
            continue
        # The lowest is the one that holds whatever the plan.
        height, on_deck = min(heights), kind is Stowed.DECK_CARGO
        label = f"Highest center of {kind}" + ("\n(higher in some plans)" if len(heights) > 1 else "")
        (line,) = axes.plot(ends, [height] * 2, "--" if on_deck else ":", color=LIMIT, zorder=6, label=label)
        if on_deck and envelope.deck_height is not None:
            band = axes.fill_between(ends, envelope.deck_height, height, color=LIMIT, alpha=0.2, linewidth=0, zorder=3)
            if vessel.wind_profile:
                views = (Path([*polygon, polygon[0]], closed=True) for polygon in vessel.wind_profile)
                band.set_clip_path(Path.make_compound_path(*views), axes.transData)
        else:
            line.set_clip_path(outline)
        highest = max(highest, height)
    return highest


def _draw_closures(axes: Axes, vessel: Vessel, envelope: Envelope, length: float, top: float) -> float:
    """Marks each closure with its letter, and gives the height of the highest."""
    openings = {opening.name: opening for opening in vessel.openings or ()}
    placed = [(key_of(n), c, openings[c.name]) for n, c in enumerate(envelope.closures) if c.name in openings]
    for watertight, label in ((True, "Keep shut under way"), (False, "Shut before rough water")):
        if points := [(at.x, at.z) for _, closure, at in placed if closure.watertight is watertight]:
            style: dict[str, Any] = {"color": FLOOD, "markerfacecolor": FLOOD if watertight else "white", "zorder": 7}
            axes.plot(*zip(*points, strict=True), "s" if watertight else "o", markersize=4, label=label, **style)
    cells = defaultdict(list)
    for key, _, at in placed:
        cells[round(at.x / length * PLACES_ACROSS), round(at.z / top * PLACES_UP)].append((key, at))
    for near in cells.values():
        keys, at = " ".join(key for key, _ in near), near[0][1]
        axes.annotate(keys, (at.x, at.z), (0, 4), textcoords="offset points", ha="center", fontsize=7, zorder=8)
    return max((at.z for _, _, at in placed), default=0.0)


def _draw_doors(axes: Axes, vessel: Vessel, up: tuple[float, float]) -> None:
    if places := [door.bulkhead for door in vessel.watertight_doors]:
        axes.vlines(places, *up, color=FLOOD, linewidth=1.5, zorder=6, label="Bulkhead with a door to keep shut")
