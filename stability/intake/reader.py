"""The stages in order: bytes, a grid of cells, named columns with units, a checked table."""

from stability.errors import InputError, Problem
from stability.intake.assemble import assemble
from stability.intake.blocks import Block
from stability.intake.choices import TableChoices
from stability.intake.columns import Mapped, map_columns
from stability.intake.display import excerpt, options
from stability.intake.formats import read_grids
from stability.intake.grid import Grid
from stability.intake.locate import choose_block, choose_sheet, no_table
from stability.intake.log import Log, UnreadableError, UnsettledError
from stability.intake.reading import Reading
from stability.intake.rows import data_rows
from stability.intake.values import Source, read_columns
from stability.tables import TableKind
from stability.units import Units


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
        log.settle()
        mapped = map_columns(block, choices, log)
        log.settle()
        source = Source(block, data_rows(block, mapped, choices, log), mapped, units, choices, log)
        rivals = [each for each in blocks if each.recognised]
        reading.table, reading.facts = assemble(source, read_columns(source), rivals)
    except UnreadableError as error:
        reading.problems.append(error.problem)
    except UnsettledError:
        pass  # the questions are in the log
    reading.problems += [Problem(asked.place, f"{asked.cause} (choice: {key})") for key, asked in log.questions.items()]
    reading.notes = log.notes
    reading.options = options(kind, block, log)
    if grid:
        reading.columns, reading.rows = excerpt(grid, block, mapped, log)
    return reading


def read_table(
    data: bytes, *, name: str, kind: TableKind, units: Units, choices: TableChoices | None = None
) -> Reading:
    """A reading whose `table` is set. Otherwise InputError gives the place, cause, and any choice that settles it."""
    reading = inspect_table(data, name=name, kind=kind, units=units, choices=choices)
    if reading.table is None:
        raise InputError(name, reading.problems)
    return reading
