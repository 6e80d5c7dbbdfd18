"""Builds a solid from a table of offsets: half-breadths on waterlines, or the lines of keel, chines and sheer."""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from stability.core.units import Units
from stability.readers.hulls.bounds import MAX_OFFSETS, MAX_SECTION_POINTS
from stability.readers.hulls.choices import HullChoices
from stability.readers.hulls.drawing import Body, Drawing
from stability.readers.hulls.formats.offsets_layout import (
    BREADTH,
    HEIGHT,
    SHEER,
    Entry,
    Line,
    Table,
    find_table,
    heading_figure,
    label_unit,
    words_of,
)
from stability.readers.hulls.formats.offsets_lengths import Lengths, is_blank
from stability.readers.hulls.frame import frame_of
from stability.readers.hulls.loft import loft_halves
from stability.readers.hulls.shapes import Points
from stability.readers.tables.bounds import check_limit
from stability.readers.tables.log import Log, UnreadableError, quote
from stability.readers.tables.measures import Unit, find_unit

Outline = Points | None  # half-breadth and height from keel to sheer; None at a station with no offsets

_BLOCKS = {"diagonals": re.compile(r"\bdiag"), "half-breadths": BREADTH, "heights": HEIGHT}
_CUT = re.compile(r"(?:\b\d\S* (?:\w+ )?)?\b(?:wl|water ?line|butt|z ?[=:]).*", re.IGNORECASE)
_KEEL = re.compile(r"\b(keel|bottom|profile|fairbody|cent(re|er) ?line|cl|stem)\b")
_MIDDLE_OF_DECK = re.compile(r"\b(cent(re|er)( ?line)?|cl|crown|camber)\b")
_FILLER = re.compile(r"\b(above|below|from|of|to|the|base ?line|base)\b")
_WIDE = 0.25  # of the greatest half-breadth
_DOUBLING_BACK = 0.1  # of a section's size: more than a turned-down chine accounts for


@dataclass
class _Curve:
    """A line along the hull, with NaN at the stations where the table gives nothing."""

    line: Line
    heights: Points | None = None
    breadths: Points | None = None


def read_offsets(data: bytes, units: Units, choices: HullChoices, log: Log) -> Drawing:
    """Reads a table of offsets as a hull with a flat deck and flat ends. Raises UnreadableError."""
    for key, axis in (("forward", "x"), ("up", "z")):
        if (getattr(choices, key) or axis)[-1] != axis:
            raise UnreadableError(key, f"must be +{axis} or -{axis} for a table of offsets")
    table = find_table(data)
    check_limit(MAX_OFFSETS, len(table.lines) * len(table.stations.entries), "offsets")
    check_limit(MAX_SECTION_POINTS, len(table.lines), "lines of offsets")
    if table.caution:
        raise UnreadableError("", "has formulas with an error or no saved value, which would be read as no hull")
    lengths = Lengths(table)
    upward = -1 if choices.up == "-z" else 1
    frame = frame_of(choices.model_copy(update={"up": "+z", "port": None}), units, log, lengths.unit)
    if upward < 0:
        log.note("Heights in the table are measured downward.")
    if not choices.forward:
        log.note("The stations are assumed to run from aft forward.")

    spacing = choices.station_spacing / frame.scale if choices.station_spacing else None
    positions = _positions(table, lengths, spacing)
    outlines = _by_lines(table, lengths, upward, log) if table.by_lines else _by_waterlines(table, lengths, upward, log)
    sections = _in_order(table.stations, positions, outlines)
    halves = [(x, np.vstack([side[:1] * (0, 1), side, side[-1:] * (0, 1)])) for x, side in sections]
    sheer = np.array([(x, *side[-1]) for x, side in sections])
    rim = frame.place(np.vstack([sheer, sheer[::-1] * (1, -1, 1)]))
    deck_edge = frame.place(sheer * (1, frame.axes[1, 1], 1))
    log.note("The hull runs straight between offsets, and is closed flat at its end stations and across the deck.")
    solid = frame.place_solid(loft_halves(halves, lines_match=True))
    if not len(solid.faces):
        raise UnreadableError("", "has no half-breadth above zero")
    return Drawing([Body("hull", solid, rim, deck_edge[np.argsort(deck_edge[:, 0])])], frame, log)


def _positions(table: Table, lengths: Lengths, spacing: float | None) -> list[float]:
    """The x of each station. `spacing` is in the table's unit."""
    stations, unit = table.stations, label_unit(table.stations.label)
    figures = [(entry, heading_figure(entry.cell)) for entry in stations.entries]
    if not table.numbered or unit or any(figure and figure.unit for _, figure in figures):
        if spacing:
            raise UnreadableError("station_spacing", "is not needed: the table gives each station's position")
        return [lengths.length(entry, figure, unit) for entry, figure in figures]
    if not spacing:
        cause = 'may be station numbers, not distances: give the station spacing, or head the distances "x"'
        raise UnreadableError(stations.place, cause)
    return [lengths.number(entry, figure) * spacing for entry, figure in figures]


def _in_order(stations: Line, positions: list[float], outlines: list[Outline]) -> list[tuple[float, Points]]:
    steps = np.sign(np.diff(positions))
    for entry, step in zip(stations.entries[1:], steps, strict=True):
        if not step or step != steps[0]:
            raise UnreadableError(entry.place, "the station is repeated or out of order")
    given = [index for index, outline in enumerate(outlines) if outline is not None]
    if len(given) < 2:
        raise UnreadableError(stations.place, "needs offsets at two stations or more")
    for before, after in pairwise(given):
        if after > before + 1:
            raise UnreadableError(stations.entries[before + 1].place, "the station has no offsets")
    sections = [(x, outline) for x, outline in zip(positions, outlines, strict=True) if outline is not None]
    return sorted(sections, key=lambda section: section[0])


def _half_breadths(line: Line, lengths: Lengths, unit: Unit | None = None) -> Points:
    breadths = np.array(lengths.of(line, unit), dtype=np.float64)
    if (breadths < 0).any():
        raise UnreadableError(line.entries[(breadths < 0).argmax()].place, "a half-breadth cannot be negative")
    return breadths


def _levels(lines: list[Line], lengths: Lengths) -> list[float]:
    """How far up each waterline lies, or how far out each buttock, from its heading."""
    figures = [heading_figure(line.label) for line in lines]
    levels = [lengths.length(Entry(line.label, line.place), each) for line, each in zip(lines, figures, strict=True)]
    counted = not any(figure and figure.unit for figure in figures) and (np.diff(sorted(levels)) == 1).all()
    if lines and counted and all(re.search(r"wl|water|butt", line.label.casefold()) for line in lines):
        cause = f'{quote(lines[0].label)} may be a number and not a distance: give its unit, as in "WL 2 ft"'
        raise UnreadableError(lines[0].place, cause)
    if len(set(levels)) < len(levels):
        raise UnreadableError(
            next(line.place for line, z in zip(lines, levels, strict=True) if levels.count(z) > 1), "is repeated"
        )
    return levels


def _by_waterlines(table: Table, lengths: Lengths, upward: int, log: Log) -> list[Outline]:
    """Each station's outline, from half-breadths on waterlines."""
    if len(table.lines) < 2:
        raise UnreadableError(table.stations.place, "needs two waterlines or more")
    heights = np.array(_levels(table.lines, lengths)) * upward
    lines = [table.lines[index] for index in np.argsort(heights)]
    heights, breadths = np.sort(heights), np.array([_half_breadths(line, lengths) for line in lines])
    if np.isnan(breadths).any():
        log.note("An empty cell is read as zero below a station's offsets, and as above the deck over them.")
    outlines: list[Outline] = []
    for station, column in enumerate(breadths.T):
        given = np.flatnonzero(~np.isnan(column))
        if (gaps := np.diff(given) > 1).any():
            place = lines[given[gaps.argmax()] + 1].entries[station].place
            raise UnreadableError(
                place, "is empty between two offsets: give the half-breadth, or 0 if there is no hull"
            )
        deck = given.max(initial=0)
        highest = np.flatnonzero(column > 0).max(initial=0)
        # Zeros over a narrow section are the gap above a bulb. Over a wide one they stand for empty cells.
        if highest < deck and column[highest] > _WIDE * np.nanmax(breadths):
            log.note("Zeros over a wide half-breadth are read as above the deck.")
            deck = highest
        # Waterlines above the deck all meet the deck edge, so that every station has a point for each.
        reached = np.minimum(np.arange(len(column)), deck)
        outlines.append(np.column_stack([np.nan_to_num(column), heights])[reached] if len(given) else None)
    return outlines


def _by_lines(table: Table, lengths: Lengths, upward: int, log: Log) -> list[Outline]:
    """Each station's outline, from the heights and half-breadths of the keel, chines and sheer."""
    curves = _curves(table, lengths, log)
    tracks = {name: _track(name, curve, upward) for name, curve in curves.items()}
    decks = [name for name in tracks if SHEER.search(name)]
    if not decks:
        raise UnreadableError(table.stations.place, "needs the heights and half-breadths of the sheer")
    level = {name: np.nanmean(track[:, 1]) for name, track in tracks.items()}
    sheer = min(decks, key=level.__getitem__)
    if level[sheer] <= min(level.values()):
        other_way = "-z" if upward > 0 else "+z"
        cause = f'has no line below the sheer. If heights run the other way, set the upward direction to "{other_way}"'
        raise UnreadableError(curves[sheer].line.place, cause)
    for name in decks:
        if name != sheer:
            log.note(f"{quote(name)} is left out: the hull is closed at the lower {quote(sheer)}.")
    below = {name: track for name, track in tracks.items() if name not in decks}
    keels = [name for name in below if _KEEL.search(name)]
    if not keels:
        log.note("The table has no keel: the bottom is flat across from the lowest line.")

    outlines: list[Outline] = []
    for station, entry in enumerate(table.stations.entries):
        top = tracks[sheer][station]
        points = {name: track[station] for name, track in below.items() if not np.isnan(track[station]).any()}
        if points and (np.isnan(top).any() or (keels and not points.keys() & keels)):
            raise UnreadableError(entry.place, "the station needs a point on the keel and one on the sheer")
        outlines.append(None if np.isnan(top).any() else _outline(list(points.values()), top, entry.place))
    return outlines


def _outline(points: list[Points], sheer: Points, place: str) -> Points:
    """Orders one station's points from the keel outward and upward, whatever the order of the table's lines."""
    under = sorted((point for point in points if point[1] <= sheer[1]), key=lambda point: float(point.sum()))
    outline = np.array([*under, sheer])
    outward, rise = np.diff(outline, axis=0).T
    inboard = np.maximum.accumulate(outline[:, 0]) - outline[:, 0]
    flares_again = np.minimum(outward, inboard[:-1]).clip(0).sum()
    if max(-rise.clip(None, 0).sum(), flares_again) > _DOUBLING_BACK * np.ptp(outline, axis=0).max():
        raise UnreadableError(place, "the station's offsets double back: check them, or give the hull as a mesh")
    return outline


def _curves(table: Table, lengths: Lengths, log: Log) -> dict[str, _Curve]:
    """The table's lines by name. One not marked as heights or half-breadths is of the same kind as the last."""
    curves: dict[str, _Curve] = {}
    waterlines: list[tuple[Line, Unit | None]] = []
    buttocks: list[tuple[Line, Unit | None]] = []
    block, unit = "", None
    for line in table.lines:
        cut = _CUT.search(line.label)
        heading = _CUT.sub("", line.label)
        words = words_of(heading)
        if kind := next((kind for kind, pattern in _BLOCKS.items() if pattern.search(words)), None):
            block, unit = kind, label_unit(heading)
        if all(is_blank(entry.cell) for entry in line.entries):
            continue
        if cut:
            cuts = buttocks if "butt" in cut[0].casefold() else waterlines
            cuts.append((Line(cut[0], line.place, line.entries), unit))
        elif block == "diagonals" or (SHEER.search(words) and _MIDDLE_OF_DECK.search(words)):
            log.note(f"{quote(line.label)} is not used.")
        elif not block:
            raise UnreadableError(line.place, f"{quote(line.label)} is not marked as heights or as half-breadths")
        else:
            bare = _FILLER.sub("", HEIGHT.sub("", BREADTH.sub("", words))).split()
            name = " ".join(word for word in bare if not find_unit(word))
            curve = curves.setdefault(name, _Curve(line))
            if block == "heights" and curve.heights is None:
                curve.heights = np.array(lengths.of(line, unit), dtype=np.float64)
            elif block == "half-breadths" and curve.breadths is None:
                curve.breadths = _half_breadths(line, lengths, unit)
            else:
                raise UnreadableError(line.place, f"gives the {block} of {quote(name)} a second time")
    return curves | _cuts(waterlines, lengths, buttocks=False) | _cuts(buttocks, lengths, buttocks=True)


def _cuts(lines: list[tuple[Line, Unit | None]], lengths: Lengths, *, buttocks: bool) -> dict[str, _Curve]:
    """Waterlines or buttocks as curves. A waterline has its height in its heading, and a buttock its half-breadth."""
    curves = {}
    for (line, unit), level in zip(lines, _levels([line for line, _ in lines], lengths), strict=True):
        given = np.array(lengths.of(line, unit), dtype=np.float64) if buttocks else _half_breadths(line, lengths, unit)
        fixed = np.where(np.isnan(given), np.nan, level)
        curves[line.label] = _Curve(line, given, fixed) if buttocks else _Curve(line, fixed, given)
    return curves


def _track(name: str, curve: _Curve, upward: int) -> Points:
    """A curve's half-breadth and height at each station."""
    heights, breadths = curve.heights, curve.breadths
    if heights is not None and breadths is None and _KEEL.search(name):
        breadths = heights * 0
    if heights is None or breadths is None:
        wanted = "heights" if heights is None else "half-breadths"
        raise UnreadableError(curve.line.place, f"{quote(curve.line.label)} has no {wanted} under the same name")
    if (lone := np.isnan(heights) != np.isnan(breadths)).any():
        cause = f"{quote(name)} needs both a height and a half-breadth at this station, or neither"
        raise UnreadableError(curve.line.entries[lone.argmax()].place, cause)
    return np.column_stack([breadths, heights * upward])
