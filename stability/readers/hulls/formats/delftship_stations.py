"""Makes stations of a DELFTship table, in which a zero may mean that there is no point."""

from dataclasses import dataclass

import numpy as np

from stability.readers.hulls.formats.delftship import Export
from stability.readers.hulls.formats.offsets_layout import Line
from stability.readers.hulls.formats.offsets_lengths import Lengths
from stability.readers.hulls.formats.offsets_stations import WIDE, Station, in_order, named_stations
from stability.readers.hulls.shapes import Points
from stability.readers.tables.log import Log, UnreadableError

_ROUNDING = 1e-3  # of the height of the waterlines. One is often put that far up, to catch a flat bottom
_BULB = 0.75  # of the depth of the hull behind it: a narrow bow that is lower than this has no deck
_OVERHANG = 0.5  # of the length between the end stations: how far beyond them a waterline may end


@dataclass
class _Offsets:
    """One station's figures, with NaN for those that the table does not give."""

    breadths: Points
    deck_height: float
    deck_breadth: float
    keel: float
    flat: float
    place: str


def stations_of(export: Export, lengths: Lengths, positions: list[float], log: Log) -> list[Station]:
    """The table's stations from aft forward, with a further section wherever a waterline ends."""
    log.note("The file is read as a DELFTship table of offsets.")
    heights = _given(export.heights, lengths)
    if (falls := np.diff(heights) <= 0).any():
        raise UnreadableError(export.heights.entries[falls.argmax() + 1].place, "the waterlines' heights must rise")
    heading = export.table.stations
    absent = np.full(len(positions), np.nan)
    breadths = np.column_stack([_given(line, lengths, breadths=True) for line in export.waterlines])
    deck_heights = _given(export.deck[0], lengths) if export.deck else absent
    deck_breadths = _given(export.deck[1], lengths, breadths=True) if export.deck else absent
    keels = _given(export.keel, lengths) if export.keel else absent
    flats = _given(export.flat_of_bottom, lengths, breadths=True) if export.flat_of_bottom else absent
    if export.flat_of_bottom:
        log.note("The last figure of each station is assumed to be the half-breadth of the flat of bottom.")

    off_hull = (deck_heights == 0) & (deck_breadths == 0)
    deck_heights = np.where(off_hull, np.nan, deck_heights)
    rows = [
        _Offsets(breadths[index], deck_heights[index], deck_breadths[index], keels[index], flats[index], entry.place)
        for index, entry in enumerate(heading.entries)
    ]
    wet = np.flatnonzero(breadths.any(axis=1))
    if not len(wet):
        raise UnreadableError("", "has no half-breadth above zero")

    outlines: dict[int, Points] = {}
    closures: dict[str, list[int]] = {}
    for index in wet.tolist():
        row, remarks = rows[index], list[str]()
        outlines[index] = _through(_bottom(row, heights, remarks), row.breadths, heights, _top(row, heights, remarks))
        for remark in remarks:
            closures.setdefault(remark, []).append(index)
    for index, row in enumerate(rows):
        if index not in outlines and (row.keel > 0 or not off_hull[index]):
            outlines[index] = _between_waterlines(row, heights, outlines[int(wet[np.abs(wet - index).argmin()])])
    for index, outline in outlines.items():
        if outline[-1, 1] < outline[0, 1]:
            raise UnreadableError(rows[index].place, "the station's deck is below its keel: check the flags at the top")
    stations = [Station(x, outlines[index]) if index in outlines else None for index, x in enumerate(positions)]
    for remark, indices in closures.items():
        log.note(f"At {named_stations(heading, indices)}, {remark}.")
    ordered = in_order(heading, positions, stations, log)
    _mark_bulb(ordered, log)
    ends = _waterline_ends(export, lengths, ordered, heights, log)
    return sorted([*ordered, *_sections_at(ends, ordered, heights)], key=lambda station: station.x)


def _given(line: Line, lengths: Lengths, *, breadths: bool = False) -> Points:
    values = lengths.half_breadths(line) if breadths else lengths.of(line)
    if np.isnan(values).any():
        raise UnreadableError(line.entries[np.isnan(values).argmax()].place, "needs a figure, or 0 if there is no hull")
    return values


def _between_waterlines(offsets: _Offsets, heights: Points, nearest: Points) -> Points:
    """The outline of a station with no half-breadths: the stem, or a section so shallow that no waterline cuts it.

    Where its keel or its deck is not given, it reaches no further than the nearest station that has half-breadths.
    """
    keel, deck, breadth = offsets.keel, offsets.deck_height, np.nan_to_num(offsets.deck_breadth)
    if np.isnan(deck):
        deck = np.fmax(nearest[-1, 1], keel)
    if np.isnan(keel):
        keel = deck if breadth else min(nearest[0, 1], deck)
    return _through((0.0, keel), offsets.breadths, heights, (breadth, deck))


def _bottom(offsets: _Offsets, heights: Points, remarks: list[str]) -> tuple[float, float]:
    """The outer edge of a station's bottom."""
    lowest = int((offsets.breadths > 0).argmax())
    breadth, height, rounding = offsets.breadths[lowest], heights[lowest], _ROUNDING * np.ptp(heights)
    if offsets.flat > offsets.breadths.max():
        raise UnreadableError(offsets.place, "the station's flat of bottom, its last figure, is wider than the station")
    if np.isnan(offsets.keel):
        if lowest == 1:
            remarks.append("there is no keel height: the keel is taken to lie on the first waterline")
            return np.nan_to_num(offsets.flat), heights[0]
        remarks.append("there is no keel height: the bottom is closed flat at the lowest waterline with a half-breadth")
        return breadth, height
    if height < offsets.keel - rounding:
        cause = "the station has a half-breadth below its keel. Give a tunnel or twin hulls as a mesh"
        raise UnreadableError(offsets.place, cause)
    if height <= offsets.keel + rounding:
        if height > offsets.keel:
            remarks.append("the lowest waterline all but touches the keel, and is taken as a flat bottom")
        return breadth, offsets.keel
    if np.isnan(offsets.flat):
        remarks.append(
            "the bottom runs straight from the keel to the lowest waterline with a half-breadth. A flat or round "
            "bottom has more volume: to count it, export waterlines closer to the keel"
        )
    return np.nan_to_num(offsets.flat), offsets.keel


def _top(offsets: _Offsets, heights: Points, remarks: list[str]) -> tuple[float, float]:
    """A station's deck edge."""
    wet = np.flatnonzero(offsets.breadths)
    under = wet[~(heights[wet] > offsets.deck_height + _ROUNDING * np.ptp(heights))]
    if len(under) < len(wet):
        if not len(under) or not np.isnan(offsets.flat):
            raise UnreadableError(
                offsets.place, "the station has half-breadths above its deck: check the flags at the top"
            )
        remarks.append("the half-breadths above the deck's height are left out")
    if offsets.deck_breadth > 0:
        return offsets.deck_breadth, offsets.deck_height
    if heights[under[-1]] != offsets.deck_height:
        remarks.append(
            "the deck has no half-breadth: the hull is closed flat at the highest waterline that has one. To count "
            "what is above that, export waterlines closer to the deck"
        )
    return offsets.breadths[under[-1]], heights[under[-1]]


def _through(bottom: tuple[float, float], breadths: Points, heights: Points, top: tuple[float, float]) -> Points:
    """An outline with a point for every waterline. Those that miss the section meet at its bottom or its top."""
    points = np.column_stack([breadths, heights])
    points[heights <= bottom[1]] = bottom
    points[heights >= top[1]] = top
    return np.vstack([bottom, points, top])


def _mark_bulb(stations: list[Station], log: Log) -> None:
    """Takes off the deck edge any stations at the bow that cut only a bulb."""
    widths = np.array([station.outline[:, 0].max() for station in stations])
    last = int(np.flatnonzero(widths >= WIDE * widths.max())[-1])
    keel, deck = stations[last].outline[[0, -1], 1]
    for station in stations[:last:-1]:
        if station.outline[-1, 1] - keel >= _BULB * (deck - keel):
            break
        station.on_sheer = False
        log.note("The low, narrow stations at the bow are taken as a bulb, and their tops are not the deck edge.")


def _waterline_ends(
    export: Export, lengths: Lengths, stations: list[Station], heights: Points, log: Log
) -> list[list[float]]:
    """Where each waterline meets the centerline, if the contours put that anywhere but at a station."""
    xs = np.array([station.x for station in stations])
    reach = _OVERHANG * np.ptp(xs)
    outlines = np.array([station.outline for station in stations])
    ends: list[list[float]] = [[] for _ in heights]
    for contour, way, name in ((export.aft_contour, -1, "aft"), (export.forward_contour, 1, "forward")):
        if not contour:
            log.note(
                f"There is no {name} contour: each waterline runs to the first station that lacks it, or ends flat."
            )
            continue
        for line, x in enumerate(_given(contour, lengths).tolist()):
            breadths, levels = outlines[:, line + 1].T
            wet = np.flatnonzero((breadths > 0) & (levels == heights[line]))
            if not len(wet):
                continue
            last = wet[::way][-1]
            if (x - xs[last]) * way <= 0:
                continue
            if not 0 <= last + way < len(xs):
                if abs(x - xs[last]) > reach:
                    raise UnreadableError(contour.entries[line].place, "the waterline ends too far beyond the stations")
                log.note(
                    f"Beyond the {name} station, each waterline runs straight to the centerline at the {name} contour. "
                    "A transom or a blunt bow there has more volume: to count it, export a station at that end."
                )
                ends[line].append(x)
            elif (xs[last + way] - x) * way > 0 and outlines[last + way, -1, 1] > heights[line]:
                ends[line].append(x)
    return ends


def _sections_at(ends: list[list[float]], stations: list[Station], heights: Points) -> list[Station]:
    """The sections at which waterlines end, so that none runs on to the next station."""
    xs = np.array([station.x for station in stations])
    added = np.array(sorted({x for line in ends for x in line} - set(xs.tolist())))
    outlines = np.array([station.outline for station in stations])
    breadths = np.zeros((len(added), len(heights)))
    for line, line_ends in enumerate(ends):
        knots = sorted([*zip(xs, outlines[:, line + 1, 0], strict=True), *((x, 0.0) for x in line_ends)])
        along, out = np.array(knots).T
        breadths[:, line] = np.interp(added, along, out, left=0, right=0)

    sections = []
    for x, row in zip(added.tolist(), breadths, strict=True):
        flat, keel, deck_breadth, deck = (
            float(np.interp(x, xs, outlines[:, point, axis])) for point in (0, -1) for axis in (0, 1)
        )
        ending = np.array([x in line for line in ends])
        between = xs[0] < x < xs[-1]
        # A waterline whose end is not given counts only where it is above the keel.
        row[(heights < keel) & ~np.array([bool(line) for line in ends])] = 0
        present = np.flatnonzero((row > 0) | ending)
        first, last = present[0], present[-1]
        if ending[first] or not between or heights[first] <= keel:
            bottom = (row[first], heights[first])
        else:
            bottom = (min(flat, row[first]), keel)
        top = (deck_breadth, max(deck, bottom[1])) if between else (row[last], heights[last])
        sections.append(Station(x, _through(bottom, row, heights, top), on_sheer=False))
    return sections
