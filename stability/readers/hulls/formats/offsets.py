"""Builds a solid from a table of offsets: half-breadths on waterlines, or the lines of keel, chines and sheer."""

import numpy as np

from stability.core.units import Units
from stability.readers.hulls.bounds import MAX_OFFSETS, MAX_SECTION_POINTS
from stability.readers.hulls.choices import MESH_CHOICES, HullChoices
from stability.readers.hulls.drawing import Drawing
from stability.readers.hulls.formats.delftship import find_export
from stability.readers.hulls.formats.delftship_stations import stations_of
from stability.readers.hulls.formats.offsets_layout import Table, find_table
from stability.readers.hulls.formats.offsets_lengths import Lengths
from stability.readers.hulls.formats.offsets_lines import by_lines
from stability.readers.hulls.formats.offsets_stations import WIDE, Station, hull_of, in_order
from stability.readers.hulls.formats.unused_choices import note_unused
from stability.readers.hulls.frame import frame_of
from stability.readers.hulls.parts import chosen_parts
from stability.readers.tables.bounds import MAX_FILE_BYTES, check_limit
from stability.readers.tables.log import Log, UnreadableError


def read_offsets(data: bytes, units: Units, choices: HullChoices, log: Log) -> Drawing:
    """Reads a table of offsets as a hull with a flat deck and flat ends. Raises UnreadableError."""
    for key, axis in (("forward", "x"), ("up", "z")):
        if (getattr(choices, key) or axis)[-1] != axis:
            raise UnreadableError("", f"is a table of offsets, so that direction is +{axis} or -{axis}", choice=key)
    check_limit(MAX_FILE_BYTES, len(data), "bytes")
    export = find_export(data)
    table = export.table if export else find_table(data)
    check_limit(MAX_OFFSETS, len(table.lines) * len(table.stations.entries), "offsets")
    check_limit(MAX_SECTION_POINTS, len(table.lines), "lines of offsets")
    if table.caution:
        raise UnreadableError("", "has formulas with an error or no saved value, which would be read as no hull")
    chosen_parts([], choices, log)
    note_unused(("port", *MESH_CHOICES), choices, "a table of offsets", log)
    if export:
        if choices.up == "-z":
            raise UnreadableError("", "is a DELFTship table, whose heights are measured upward", choice="up")
        note_unused(("station_spacing", "station_unit"), choices, "a DELFTship table", log)
        choices = choices.model_copy(update={"station_spacing": None, "station_unit": None})

    lengths = Lengths(table, choices, units)
    upward = -1 if choices.up == "-z" else 1
    frame = frame_of(choices.model_copy(update={"up": "+z", "port": None}), units, log, lengths.named_unit)
    if upward < 0:
        log.note("Heights in the table are measured downward.")
    if not choices.forward:
        log.note("The stations are assumed to run from aft forward.")

    positions = lengths.positions(choices.station_spacing / frame.scale if choices.station_spacing else None, log)
    if export:
        stations = stations_of(export, lengths, positions, log)
    else:
        lengths.note_breadths(log)
        read = by_lines if table.by_lines else _by_waterlines
        stations = in_order(table.stations, positions, read(table, lengths, positions, upward, log), log)
        if breadth := 2 * max(station.outline[:, 0].max() for station in stations):
            lengths.check_proportions(stations[-1].x - stations[0].x, breadth)
    log.note("The hull runs straight between offsets, and is closed flat at its end stations and across the deck.")
    return Drawing([hull_of(stations, frame)], frame, log)


def _by_waterlines(
    table: Table, lengths: Lengths, positions: list[float], upward: int, log: Log
) -> list[Station | None]:
    """Each station's outline, from half-breadths on waterlines."""
    if len(table.lines) < 2:
        raise UnreadableError(table.stations.place, "needs two waterlines or more")
    heights = np.array(lengths.levels(table.lines)) * upward
    lines = [table.lines[index] for index in np.argsort(heights)]
    heights, breadths = np.sort(heights), np.array([lengths.half_breadths(line) for line in lines])
    if np.isnan(breadths).any():
        log.note("An empty cell is read as zero below a station's offsets, and as above the deck over them.")
    stations: list[Station | None] = []
    for index, column in enumerate(breadths.T):
        given = np.flatnonzero(~np.isnan(column))
        if (gaps := np.diff(given) > 1).any():
            place = lines[given[gaps.argmax()] + 1].entries[index].place
            raise UnreadableError(
                place, "is empty between two offsets: give the half-breadth, or 0 if there is no hull"
            )
        deck = given.max(initial=0)
        highest = np.flatnonzero(column > 0).max(initial=0)
        # Zeros over a narrow section are the gap above a bulb. Over a wide one they stand for empty cells.
        if highest < deck and column[highest] > WIDE * np.nanmax(breadths):
            log.note("Zeros over a wide half-breadth are read as above the deck.")
            deck = highest
        # Waterlines above the deck all meet the deck edge, so that every station has a point for each.
        reached = np.minimum(np.arange(len(column)), deck)
        outline = np.column_stack([np.nan_to_num(column), heights])[reached]
        stations.append(Station(positions[index], outline) if len(given) else None)
    return stations
