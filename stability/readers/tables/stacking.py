"""Stacks tables at different trims, from one sheet or several, into one table with a trim column."""

import re
from typing import Any

from stability.core.tables import BY_WEIGHT, MAX_TRIMS, TableKind
from stability.readers.tables.blocks import Block
from stability.readers.tables.figures import figure_of
from stability.readers.tables.labels import LABELS
from stability.readers.tables.log import Log, UnreadableError, listed
from stability.readers.tables.measures import round_off_noise
from stability.readers.tables.surroundings import trim_in_titles

Table = dict[str, Any]

_WHICH_ANGLE = re.compile(r"flood|deck|freeboard|margin")


def can_stack(blocks: list[Block]) -> bool:
    """Whether several tables are one table at different trims: each gives its trim, and no trim comes twice."""
    if (
        not 1 < len(blocks) <= MAX_TRIMS
        or blocks[0].kind is TableKind.RIGHTING_ARMS
        or len(set(map(_subject, blocks))) > 1
    ):
        return False
    trims = [_printed_trims(block, blocks) for block in blocks]
    return all(trims) and sum(map(len, trims)) == len(set[float]().union(*trims))


def _subject(block: Block) -> frozenset[str]:
    """The words that tell one kind of limiting angle from another."""
    if block.kind is not TableKind.ANGLES:
        return frozenset()
    text = " ".join([block.grid.sheet, *(heading.text for heading in block.headings)]).casefold()
    return frozenset(_WHICH_ANGLE.findall(text) or _WHICH_ANGLE.findall(block.titles.casefold()))


def _printed_trims(block: Block, blocks: list[Block]) -> set[float]:
    """The trims that a table is at. Empty if it does not say, or is at free trim."""
    columns = [index for index, heading in enumerate(block.headings) if heading.name == "trim"]
    if columns:
        trims = {figure.ungrouped for row in block.rows if (figure := figure_of(row[columns[0]]))}
        return trims if 2 * len(trims) <= len(block.rows) else set()
    stated = trim_in_titles(block, blocks)
    return {stated.value} if stated and stated.value is not None else set()


def stack(tables: list[Table], place: str, log: Log) -> Table:
    """Joins tables that each have a trim column. It keeps the columns and the angles that they all have."""
    if len({table.get("assumed_kg") for table in tables}) > 1:
        raise UnreadableError(place, "the tables at each trim assume different KGs: choose one trim", choice="trim")
    stacked: Table = {name: tables[0][name] for name in ("assumed_kg",) if name in tables[0]}
    if not all(table.get("level", True) for table in tables):
        stacked["level"] = False
    if gravity := next((table["specific_gravity"] for table in tables if "specific_gravity" in table), None):
        stacked["specific_gravity"] = gravity
        tables = [_in_water(table, gravity, log) for table in tables]
    if "kn" in tables[0]:
        stacked["angle"], tables = _at_shared_angles(tables, log)
    names = dict.fromkeys(name for table in tables for name in table if name in LABELS and name not in stacked)
    for name in names:
        if all(name in table for table in tables):
            stacked[name] = [value for table in tables for value in table[name]]
        else:
            log.note(f"{LABELS[name].title} is left out: it is not given at every trim.")
    log.note(f"{len(tables)} tables at different trims are stacked into one.")
    return stacked


def _in_water(table: Table, gravity: float, log: Log) -> Table:
    if "specific_gravity" not in table:
        log.note(f"Not every trim states its water. All are taken to be for a specific gravity of {gravity:g}.")
    if table.get("specific_gravity", gravity) == gravity:
        return table
    log.note(f"The trims are for different water, and are all converted to a specific gravity of {gravity:g}.")
    ratio = gravity / table["specific_gravity"]
    by_weight = table.keys() & BY_WEIGHT
    return table | {name: [round_off_noise(ratio * value) for value in table[name]] for name in by_weight}


def _at_shared_angles(tables: list[Table], log: Log) -> tuple[list[float], list[Table]]:
    every = sorted({angle for table in tables for angle in table["angle"]})
    shared = [angle for angle in every if all(angle in table["angle"] for table in tables)]
    if lost := [f"{angle:g}°" for angle in every if angle not in shared]:
        log.note(f"KN at {listed(lost)} is left out: it is not given at every trim.")
    narrowed = []
    for table in tables:
        indices = [table["angle"].index(angle) for angle in shared]
        narrowed.append(table | {"kn": [[row[index] for index in indices] for row in table["kn"]]})
    return shared, narrowed
