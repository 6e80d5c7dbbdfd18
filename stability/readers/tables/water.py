"""Finds the specific gravity of the water that a table was calculated for."""

import re

from stability.core.tables import TableKind
from stability.core.units import SEA_WATER, figure
from stability.readers.tables.figures import plain
from stability.readers.tables.grid import text_of
from stability.readers.tables.log import listed, quote
from stability.readers.tables.remarks import lines_of, lowered
from stability.readers.tables.stated_water import (
    DENSITY_WORD,
    HEAVIEST,
    KIND,
    LIGHTEST,
    gives_both_waters,
    mention_of_water,
    stated_gravities,
    stated_kinds,
    usual_gravity,
)
from stability.readers.tables.surroundings import footers_of, titles_of
from stability.readers.tables.values import Source

_BRACKISH = 1.012  # parts fresh water from salt
_OF_THE_TABLES = re.compile(r"\b(?:tables?|hydrostatics?|curves|displacements?|calculat\w+)\b|^(?:water|fluid)\b")
_IN_HEADING = re.compile(r"(?<![\d.,])1[.,]0[0-4]\d(?!\d)")
_KIND_IN_HEADING = re.compile(rf"(?<![a-z])(?:lt)?(?:{KIND}|salt\b)")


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
    titles = [line for line in lines if block.kind is not TableKind.RIGHTING_ARMS or re.search(rf"\bin {KIND}", line)]
    found = _in_a_column(source) or stated_gravities(lines) or stated_kinds(titles)
    found = found or stated_gravities(source.cover) or stated_kinds(list(filter(_OF_THE_TABLES.search, source.cover)))
    for index in source.mapped.get("displacement", []):
        # A table may have a column for each kind of water, so the heading outranks the titles.
        heading = plain(block.headings[index].text).casefold()
        if stated := stated_gravities([heading, *(f"density {each}" for each in _IN_HEADING.findall(heading))]):
            found = stated
        elif kind := _KIND_IN_HEADING.search(re.sub(r"fresh\b(?! water)", "fw", heading)):
            found = _of_the_kind(found, usual_gravity(kind))
    if len(found) > 1 and len(source.peers) < 2 and gives_both_waters(lines + source.cover):
        kinds = stated_kinds([line for line in titles if not stated_gravities([line])])
        found = _of_the_kind(found, kinds.pop()) if len(kinds) == 1 else set()
    if len(found) == 1 and LIGHTEST <= min(found) <= HEAVIEST:
        return found.pop()
    if found:
        question = (
            f"The file gives the water's density as {listed([figure(each) for each in sorted(found)])}. "
            "What specific gravity was this table calculated for?"
        )
        source.log.ask("specific_gravity", block.place(), question)
    elif block.kind is not TableKind.RIGHTING_ARMS and (mention := mention_of_water(lines + source.cover)):
        source.log.note(
            f"The table is taken to be for the vessel's water, since {quote(mention, 100)} does not clearly give "
            "another. If it is not, choose its specific gravity."
        )
    return None


def _of_the_kind(gravities: set[float], usual: float) -> set[float]:
    """Those that are fresh, or salt, as `usual` is. If there are none, that itself."""
    return {each for each in gravities if (each < _BRACKISH) == (usual < _BRACKISH)} or {usual}


def _in_a_column(source: Source) -> set[float]:
    """The densities in a column of the table itself."""
    headings = enumerate(source.block.headings)
    indices = [
        i for i, each in headings if re.match(rf"(?:water )?{DENSITY_WORD}", each.words) and i in source.block.numeric
    ]
    return stated_gravities([f"density {cell}" for cell in {text_of(row[i]) for i in indices for row in source.rows}])


def _lines_for_table(source: Source) -> list[str]:
    """The text that gives this table's water: the whole sheet's, unless that gives several."""
    block = source.block
    name = [plain(block.grid.sheet).casefold().replace("_", " ")]
    everything = [*source.remarks, *lines_of(block.above)]
    titles, footers = lines_of(block.between + block.above), lines_of(block.between + block.below)
    # Rows of figures around a table may be those of tanks, and around a curve they usually are.
    if block.kind is not TableKind.RIGHTING_ARMS and not stated_gravities(everything):
        titles, footers = lowered(titles_of(block)), lines_of(block.between) + lowered(footers_of(block))
        everything += titles + footers
    if len(stated_gravities(everything) or stated_kinds(everything)) < 2:
        return everything + name
    # A statement between two tables may be the footer of one or the title of the next. The first shows which.
    first_figures = next(row.number for row in block.grid.rows if row.is_data or row is block.rows[0])
    opening = lines_of(row for row in block.grid.rows if row.number < first_figures)
    own = titles if stated_gravities(opening) or stated_kinds(opening) else footers
    return (own if stated_gravities(own) or stated_kinds(own) else everything) + name
