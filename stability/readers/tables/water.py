"""Finds the specific gravity of the water that a table was calculated for."""

import re

from stability.core.tables import TableKind
from stability.core.units import DENSITY, FRESH_WATER, SEA_WATER, figure
from stability.readers.tables.figures import plain
from stability.readers.tables.grid import text_of
from stability.readers.tables.log import listed
from stability.readers.tables.remarks import lines_of
from stability.readers.tables.values import Source

_LIGHTEST, _HEAVIEST = 0.99, 1.05
_BRACKISH = 1.012  # parts fresh water from salt
_POUNDS = DENSITY.metric_per_us / 1000
# The specific gravity of 1 t/m³, kg/m³ and lb/ft³. Their sizes are too far apart to confuse, so they need no name.
_UNIT_GRAVITIES = (1.0, 0.001, _POUNDS)
_RARER_UNITS = {"slug": 32.174 * _POUNDS, "lt/": 2240 * _POUNDS, "kn/": 1 / 9.80665}
_DENSITY = r"(?:\b(?:density|dens\b|sp(?:ec(?:ific)?)?\.? ?gr(?:av(?:ity)?)?\b|s\.? ?g\b|rho\b)|ρ)\.?"
# "Fresh water 1000" is more often an item of a loading condition, so it needs a density's unit.
_WATER = r"\b(?:(?:sea|salt) ?water|fresh ?water(?=[^a-z]*[a-z]+ ?/))"
_STATED = re.compile(
    rf"(?:{_DENSITY}|{_WATER})"
    r"(?: of)?(?: the)?(?: (?:sea|salt|fresh))?(?: ?water)?(?: ?[(\[][^)\]]{1,20}[)\]])?(?: is| of| at)?[ :=(@,]*"
    r"(\d[ ,]\d{3}(?:\.\d+|\b)|\d*[.,]?\d+)"
)
_OF_THE_WATER = re.compile(r"(?:^|water |[^a-z ] ?)(?:density|specific gravity)\b")
_IN_HEADING = re.compile(r"(?<![\d.,])1[.,]0[0-4]\d(?!\d)")
_VOLUME_OF_A_TON = re.compile(
    r"\b(3[456](?:\.\d+)?) ?(?:ft\^?[3³]|cu\.? ?ft\.?|cubic feet) ?(?:/|per) ?(?:lt|(?:long )?ton)"
)
_KIND = r"(?:(fresh ?water|f\.?w\b\.?)|(?:salt|sea) ?water|s\.?w\b\.?)"
_KIND_IN_HEADING = re.compile(rf"(?<![a-z]){_KIND}")
_KIND_IN_TITLE = re.compile(
    rf"(?:^|\b(?:in|for) |[-:=,(] ?|\b(?:hydro\w*|curves|kn|tables?) ){_KIND}(?=$|[,.;)]| [-(])"
)
_ANOTHER_LIQUID = re.compile(
    r"\b(?:tanks?|fuel|oil|lube|foam|diesel|cargo|ballast|sewage|spoil|allowance|potable|air)\b|%"
)


def water_of(source: Source) -> float | None:
    """The specific gravity that the user or the file gives for the table, if either does. Asks if it is unclear."""
    gravity = source.choices.specific_gravity or _from_file(source)
    if gravity:
        source.log.understood["specific_gravity"] = figure(gravity)
        if gravity != SEA_WATER:
            source.log.note(f"The table is for water of specific gravity {figure(gravity)}.")
    return gravity


def _from_file(source: Source) -> float | None:
    block = source.block
    if block.kind is not TableKind.RIGHTING_ARMS and "displacement" not in source.mapped:
        return None
    lines = _lines_for_table(source)
    # Over a GZ curve, "fresh water" alone may be a part of the load.
    titles = [line for line in lines if block.kind is not TableKind.RIGHTING_ARMS or re.search(rf"\bin {_KIND}", line)]
    found = _in_a_column(source) or _figures(lines) or _kinds(titles) or _figures(source.cover)
    for index in source.mapped.get("displacement", []):
        # A table may have a column for each kind of water, so the heading outranks the titles.
        heading = plain(block.headings[index].text).casefold()
        if stated := _figures([heading, *(f"density {each}" for each in _IN_HEADING.findall(heading))]):
            found = stated
        elif kind := _KIND_IN_HEADING.search(heading):
            usual = _usual_gravity(kind)
            found = {each for each in found if (each < _BRACKISH) == (usual < _BRACKISH)} or {usual}
    if len(found) == 1 and _LIGHTEST <= min(found) <= _HEAVIEST:
        return found.pop()
    if found:
        question = (
            f"The file gives the water's density as {listed([figure(each) for each in sorted(found)])}. "
            "What specific gravity was this table calculated for?"
        )
        source.log.ask("specific_gravity", block.place(), question)
    return None


def _in_a_column(source: Source) -> set[float]:
    """The densities in a column of the table itself."""
    headings = enumerate(source.block.headings)
    indices = [
        i for i, each in headings if re.match(rf"(?:water )?{_DENSITY}", each.words) and i in source.block.numeric
    ]
    return _figures([f"density {cell}" for cell in {text_of(row[i]) for i in indices for row in source.rows}])


def _lines_for_table(source: Source) -> list[str]:
    """The text that gives this table's water: the whole sheet's, unless that gives several."""
    block = source.block
    name = [plain(block.grid.sheet).casefold().replace("_", " ")]
    everything = [*source.remarks, *lines_of(block.above)]
    if len(_figures(everything) or _kinds(everything)) < 2:
        return everything + name
    # A statement between two tables may be the footer of one or the title of the next. The first shows which.
    first_figures = next(row.number for row in block.grid.rows if row.is_data or row is block.rows[0])
    opening = lines_of(row for row in block.grid.rows if row.number < first_figures)
    own = lines_of(block.between + (block.above if _figures(opening) or _kinds(opening) else block.below))
    return (own if _figures(own) or _kinds(own) else everything) + name


def _figures(lines: list[str]) -> set[float]:
    """Each density in the text, as a specific gravity. One that no water has is given as printed."""
    found = set()
    for line in lines:
        if _ANOTHER_LIQUID.search(line):
            continue
        found |= {round(2240 * _POUNDS / float(match[1]), 3) for match in _VOLUME_OF_A_TON.finditer(line)}
        for match in _STATED.finditer(_VOLUME_OF_A_TON.sub("", line)):
            # A comma-separated file may have split "1,025" in two.
            value = float(re.sub("[, ]", "" if "." in match[1] else ".", match[1]))
            units = [*_UNIT_GRAVITIES, *(size for name, size in _RARER_UNITS.items() if name in line)]
            gravities = (value * unit for unit in units)
            if gravity := next((each for each in gravities if _LIGHTEST <= each <= _HEAVIEST), None):
                found.add(round(gravity, 3))
            elif _OF_THE_WATER.search(line):
                found.add(value)
    return found


def _kinds(lines: list[str]) -> set[float]:
    """The usual specific gravity of each kind of water that the text says its tables are for."""
    titles = (line for line in lines if not _ANOTHER_LIQUID.search(line))
    return {_usual_gravity(match) for line in titles for match in _KIND_IN_TITLE.finditer(line)}


def _usual_gravity(kind: re.Match[str]) -> float:
    return FRESH_WATER if kind[1] else SEA_WATER
