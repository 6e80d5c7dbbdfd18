"""Reads a table in stages: from bytes to a grid of cells, to named columns with units, to a validated table."""

from stability.core.errors import InputError, Problem
from stability.core.tables import TableKind
from stability.core.units import Units
from stability.readers.tables.assemble import assemble
from stability.readers.tables.blocks import Block
from stability.readers.tables.choices import TableChoices
from stability.readers.tables.columns import Mapped, is_complete, map_columns
from stability.readers.tables.display import excerpt, options
from stability.readers.tables.formats import read_grids
from stability.readers.tables.grid import Grid
from stability.readers.tables.locate import choose_blocks, choose_sheets, no_table, tie_proposals
from stability.readers.tables.log import Log, UnansweredError, UnreadableError
from stability.readers.tables.reading import Reading
from stability.readers.tables.rows import data_rows
from stability.readers.tables.surroundings import cover_text
from stability.readers.tables.values import Source, read_columns


def inspect_table(
    data: bytes, *, name: str, kind: TableKind, units: Units, choices: TableChoices | None = None
) -> Reading:
    """Read as far as the file allows, and say what was understood and what must be asked. Bad input never raises.

    `name` plays no part in the reading: the format is told from the content.
    """
    kind, units, choices = TableKind(kind), Units(units), choices or TableChoices()
    try:
        grids = read_grids(data)
    except UnreadableError as error:
        return Reading(problems=[error.problem], options=options(kind, None, Log()))
    return inspect_grids(grids, kind, units, choices)[0]


def inspect_grids(
    grids: list[Grid], kind: TableKind, units: Units, choices: TableChoices
) -> tuple[Reading, list[Source]]:
    """`inspect_table` for sheets that are open. It also returns the tables that it read from."""
    reading, log = Reading(), Log()
    sources: list[Source] = []
    grid: Grid | None = None
    block: Block | None = None
    mapped: Mapped = {}
    try:
        sheets = choose_sheets(grids, kind, choices, log)
        grid = sheets[0][0]
        blocks, peers = choose_blocks(sheets, kind, choices, log)
        block, grid = blocks[0], blocks[0].grid
        mappings = [map_columns(each, choices, log) for each in blocks]
        mapped = mappings[0]
        complete = all(is_complete(kind, each) for each in mappings)
        if not (complete or choices.columns):
            reading.problems.append(Problem(grid.place() if choices.sheet else "", no_table(kind)))
        cover, stacked = cover_text(grids), len(blocks) > 1
        sources = [
            Source(each, data_rows(each, found, choices, log), found, units, choices, log, peers, cover, stacked)
            for each, found in zip(blocks, mappings, strict=True)
            if found
        ]
        if complete:
            reading.table, reading.facts = assemble(sources)
        else:
            for source in sources:
                read_columns(source)  # for its questions about the columns that were found
    except UnreadableError as error:
        # Past a question, the fault may lie in the stand-in for its answer.
        if log.questions.keys() <= {"last_row"}:
            reading.problems.append(error.problem)
    except UnansweredError:
        pass  # the questions are in the log
    if block:
        tie_proposals(block, log)
    reading.problems += log.questions.values()
    reading.notes = log.notes
    reading.options = options(kind, block, log)
    if grid:
        reading.columns, reading.rows = excerpt(grid, block, mapped, log)
    return reading, sources


def read_table(
    data: bytes, *, name: str, kind: TableKind, units: Units, choices: TableChoices | None = None
) -> Reading:
    """Reads a table. Raises InputError unless the file and the choices determine it completely."""
    reading = inspect_table(data, name=name, kind=kind, units=units, choices=choices)
    if reading.table is None:
        raise InputError(name, reading.problems)
    return reading
