"""Reads a table of offsets that gives the heights and half-breadths of the keel, chines and sheer."""

import re
from dataclasses import dataclass

import numpy as np

from stability.readers.hulls.formats.offsets_layout import (
    BREADTH,
    HEIGHT,
    SHEER,
    Line,
    Table,
    is_blank,
    label_unit,
    words_of,
)
from stability.readers.hulls.formats.offsets_lengths import Lengths
from stability.readers.hulls.formats.offsets_stations import Station, named_stations
from stability.readers.hulls.shapes import Mask, Points
from stability.readers.tables.log import Log, UnreadableError, quote
from stability.readers.tables.measures import Unit, find_unit

_BLOCKS = {"diagonals": re.compile(r"\bdiag"), "half-breadths": BREADTH, "heights": HEIGHT}
_CUT = re.compile(r"(?:\b\d\S* (?:\w+ )?)?\b(?:wl|water ?line|butt|z ?[=:]).*", re.IGNORECASE)
_KEEL = re.compile(r"\b(keel|bottom|profile|fairbody|cent(re|er) ?line|cl|stem)\b")
_MIDDLE_OF_DECK = re.compile(r"\b(cent(re|er)( ?line)?|cl|crown|camber)\b")
_FILLER = re.compile(r"\b(above|below|from|of|to|the|base ?line|base)\b")
_DOUBLING_BACK = 0.1  # of a section's size: more than a turned-down chine accounts for


@dataclass
class _Curve:
    """A line along the hull, with NaN at the stations where the table gives nothing."""

    line: Line
    heights: Points | None = None
    breadths: Points | None = None
    is_cut: bool = False  # a waterline or buttock, which need not meet every station


def by_lines(table: Table, lengths: Lengths, positions: list[float], upward: int, log: Log) -> list[Station | None]:
    """Each station's outline, or None where it has no offsets."""
    curves = _curves(table, lengths, log)
    tracks = {name: _track(name, curve, upward, log) for name, curve in curves.items()}
    decks = [name for name in tracks if SHEER.search(name)]
    if not decks:
        raise UnreadableError(table.stations.place, "needs the heights and half-breadths of the sheer")
    level = {name: np.nanmean(track[:, 1]) for name, track in tracks.items()}
    sheer = min(decks, key=level.__getitem__)
    if level[sheer] <= min(level.values()):
        other_way = "-z" if upward > 0 else "+z"
        cause = f'has no line below the sheer. If heights run the other way, set the upward direction to "{other_way}"'
        raise UnreadableError(curves[sheer].line.place, cause, choice="up")
    for name in decks:
        if name != sheer:
            log.note(f"{quote(name)} is left out: the hull is closed at the lower {quote(sheer)}.")
    below = {name: track for name, track in tracks.items() if name not in decks}
    keels = [name for name in below if _KEEL.search(name)]
    given = {name: ~np.isnan(tracks[name].sum(axis=1)) for name in (*below, sheer)}

    def on_any(names: list[str]) -> Mask:
        return np.asarray(np.any([given[name] for name in names], axis=0))

    has_offsets = on_any(list(given))

    def note_gaps(names: list[str], remedy: str) -> list[int]:
        """Notes the stations that have a point on none of these lines, and returns them."""
        gaps: list[int] = np.flatnonzero(has_offsets & ~on_any(names)).tolist()
        if gaps:
            log.note(f"{quote(names[0])} has no point at {named_stations(table.stations, gaps)}: {remedy}.")
        return gaps

    if keels:
        _require_unbroken(table.stations, on_any(keels), "keel")
        note_gaps(keels, "the bottom is closed there at the lowest point given")
    else:
        log.note("The table has no keel: the bottom is flat across from the lowest line.")
    _require_unbroken(table.stations, given[sheer], "sheer")
    # Where only the last station lacks the sheer, the face that closes it is a raked end, and not a deck.
    raked = set(np.flatnonzero(has_offsets)[[0, -1]].tolist()) & set(
        note_gaps([sheer], "the hull is closed there at the highest point given")
    )
    for name in below:
        if name not in keels and not curves[name].is_cut:
            note_gaps([name], "it is run into the line beside it that gives the less volume")

    stations: list[Station | None] = []
    for index, entry in enumerate(table.stations.entries):
        points = {name: tracks[name][index] for name in given if given[name][index]}
        if not points:
            stations.append(None)
            continue
        top = sheer if sheer in points else max(points, key=lambda name: tuple(points[name][::-1]))
        names = _from_keel_up(points, top)
        outline = np.array([points[name] for name in names])
        _require_fair(outline, entry.place)
        # Waterlines and buttocks cross the other lines, so their names do not show which points to join.
        lines = () if any(curve.is_cut for curve in curves.values()) else names
        stations.append(Station(positions[index], outline, lines, on_sheer=index not in raked))
    return stations


def _require_unbroken(stations: Line, given: Mask, name: str) -> None:
    """A line may end short of the stem or the stern, but a gap in its middle is an offset left out."""
    indices = np.flatnonzero(given)
    if (gaps := np.diff(indices) > 1).any():
        place = stations.entries[indices[gaps.argmax()] + 1].place
        raise UnreadableError(place, f"the station needs a point on the {name}, as those on either side have")


def _from_keel_up(points: dict[str, Points], top: str) -> tuple[str, ...]:
    """Orders one station's lines from the keel outward and upward, whatever their order in the table."""
    under = (name for name, point in points.items() if name != top and point[1] <= points[top][1])
    return (*sorted(under, key=lambda name: float(points[name].sum())), top)


def _require_fair(outline: Points, place: str) -> None:
    outward, rise = np.diff(outline, axis=0).T
    inboard = np.maximum.accumulate(outline[:, 0]) - outline[:, 0]
    flares_again = np.minimum(outward, inboard[:-1]).clip(0).sum()
    if max(-rise.clip(None, 0).sum(), flares_again) > _DOUBLING_BACK * np.ptp(outline, axis=0).max():
        raise UnreadableError(place, "the station's offsets double back: check them, or give the hull as a mesh")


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
                curve.heights = lengths.of(line, unit)
            elif block == "half-breadths" and curve.breadths is None:
                curve.breadths = lengths.half_breadths(line, unit)
            else:
                raise UnreadableError(line.place, f"gives the {block} of {quote(name)} a second time")
    return curves | _cuts(waterlines, lengths, buttocks=False) | _cuts(buttocks, lengths, buttocks=True)


def _cuts(lines: list[tuple[Line, Unit | None]], lengths: Lengths, *, buttocks: bool) -> dict[str, _Curve]:
    """Waterlines or buttocks as curves. A waterline has its height in its heading, and a buttock its half-breadth."""
    curves = {}
    for (line, unit), level in zip(lines, lengths.levels([line for line, _ in lines]), strict=True):
        given = lengths.of(line, unit) if buttocks else lengths.half_breadths(line, unit)
        fixed = np.where(np.isnan(given), np.nan, level)
        heights, breadths = (given, fixed) if buttocks else (fixed, given)
        curves[line.label] = _Curve(line, heights, breadths, is_cut=True)
    return curves


def _track(name: str, curve: _Curve, upward: int, log: Log) -> Points:
    """A curve's half-breadth and height at each station."""
    heights, breadths = curve.heights, curve.breadths
    if heights is not None and breadths is None and _KEEL.search(name):
        breadths = heights * 0
    if heights is None or breadths is None:
        wanted = "heights" if heights is None else "half-breadths"
        raise UnreadableError(curve.line.place, f"{quote(curve.line.label)} has no {wanted} under the same name")
    if _KEEL.search(name):
        if (np.isnan(breadths) & ~np.isnan(heights)).any():
            log.note(f"Where {quote(name)} has a height and no half-breadth, it is taken to be on the centerline.")
        # A keel's width is often listed at every station, even those that it does not reach.
        breadths = np.nan_to_num(breadths) + heights * 0
    if (lone := np.isnan(heights) != np.isnan(breadths)).any():
        cause = f"{quote(name)} needs both a height and a half-breadth at this station, or neither"
        raise UnreadableError(curve.line.entries[lone.argmax()].place, cause)
    return np.column_stack([breadths, heights * upward])
