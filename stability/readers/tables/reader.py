"""Reads a table in stages: from bytes to a grid of cells, to named columns with units, to a validated table."""

from stability.core.errors import InputError, Problem
from stability.core.tables import TableKind
from stability.core.units import Units
from stability.readers.tables.assemble import assemble
from stability.readers.tables.blocks import Block
from stability.readers.tables.choices import TableChoices
from stability.readers.tables.columns import Mapped, map_columns
from stability.readers.tables.display import excerpt, options
from stability.readers.tables.formats import read_grids
from stability.readers.tables.grid import Grid
from stability.readers.tables.locate import choose_block, choose_sheet, no_table
from stability.readers.tables.log import Log, UnansweredError, UnreadableError
from stability.readers.tables.reading import Reading
from stability.readers.tables.rows import data_rows
from stability.readers.tables.values import Source, read_columns


def inspect_table(
    data: bytes, *, name: str, kind: TableKind, units: Units, choices: TableChoices | None = None
) -> Reading:
    """Read as far as the file allows, and say what was understood and what must be asked. Bad input never raises.

    `name` plays no part in the reading: the format is told from the content.
    """
    kind, units, choices = TableKind(kind), Units(units), choices or TableChoices()
    reading, log = Reading(), Log()
    grid: Grid | None = None
    block: Block | None = None
    mapped: Mapped = {}
    try:
        grid, blocks = choose_sheet(read_grids(data), kind, choices, log)
        block = choose_block(grid, blocks, kind, choices, log)
        grid = block.grid
        if not block.recognised and not choices.columns:
            reading.problems.append(Problem(grid.place() if choices.sheet else "", no_table(kind)))
        log.stop_if_unanswered()
        mapped = map_columns(block, choices, log)
        log.stop_if_unanswered()
        source = Source(block, data_rows(block, mapped, choices, log), mapped, units, choices, log)
        candidates = [each for each in blocks if each.recognised]
        reading.table, reading.facts = assemble(source, read_columns(source), candidates)
    except UnreadableError as error:
        reading.problems.append(error.problem)
    except UnansweredError:
        pass  # the questions are in the log
    reading.problems += log.questions.values()
    reading.notes = log.notes
    reading.options = options(kind, block, log)
    if grid:
        reading.columns, reading.rows = excerpt(grid, block, mapped, log)
    return reading


def read_table(
    data: bytes, *, name: str, kind: TableKind, units: Units, choices: TableChoices | None = None
) -> Reading:
    """Reads a table. Raises InputError unless the file and the choices determine it completely."""
    reading = inspect_table(data, name=name, kind=kind, units=units, choices=choices)
    if reading.table is None:
        raise InputError(name, reading.problems)
    return reading
