"""Chooses the one table to read, among a file's sheets and a sheet's tables."""

import re
from typing import NamedTuple

from stability.core.tables import TableKind
from stability.readers.tables.blocks import Block, block_between, find_blocks, join_angles, transpose
from stability.readers.tables.bounds import MAX_COLUMNS, MAX_LINES
from stability.readers.tables.choices import TableChoices
from stability.readers.tables.grid import Grid
from stability.readers.tables.log import Log, UnreadableError, listed, quote, shorten
from stability.readers.tables.stacking import can_stack

Sheet = tuple[Grid, list[Block]]

_RESIDUAL = re.compile(r"residual\s+(righting|arms?|gz)", re.IGNORECASE)
_SUBJECTS = {
    TableKind.RIGHTING_ARMS: ("righting arms", "heel and GZ"),
    TableKind.HYDROSTATICS: ("hydrostatics", "draft, displacement and KM"),
    TableKind.CROSS_CURVES: ("cross curves", "displacement or draft, and KN at each angle"),
    TableKind.ANGLES: ("angles", "displacement or draft, and an angle"),
}


def is_residual(block: Block) -> bool:
    """Whether a table's title says that a heeling arm has been subtracted from its righting arms."""
    return block.kind is TableKind.RIGHTING_ARMS and bool(_RESIDUAL.search(block.titles))


def no_table(kind: TableKind) -> str:
    """The message for a file that has no table of this kind."""
    subject, headings = _SUBJECTS[kind]
    return f"holds no table of {subject}: found no rows of numbers under headings for {headings}"


class Located(NamedTuple):
    """What to read: one table, or several at different trims. With a question, it is the likeliest."""

    blocks: list[Block]
    peers: list[Block]  # every table of the kind wanted, on the same sheets


def tables_on(grid: Grid, kind: TableKind) -> list[Block]:
    """A sheet's tables, as the choice `table` counts them: first those that have the headings of this kind."""
    return _tables(grid, kind, TableChoices())


def choose_sheets(grids: list[Grid], kind: TableKind, choices: TableChoices, log: Log) -> list[Sheet]:
    """The sheet to read, or several that hold one table at different trims. If it must ask, it gives the likeliest."""
    if len(grids) > 1:
        log.alternatives["sheet"] = [(grid.sheet, shorten(grid.sheet)) for grid in grids]
    names = listed([quote(grid.sheet) for grid in grids])
    if choices.sheet is not None:
        wanted = choices.sheet.strip().casefold()
        named = [grid for grid in grids if grid.sheet.strip().casefold() == wanted]
        if not named:
            others = f"it has {names}" if any(grid.sheet for grid in grids) else "it is not a workbook"
            log.ask("sheet", "", f"The file has no sheet {quote(choices.sheet)} with anything in it; {others}.")
        grids = named or grids
    sheets = [(grid, _tables(grid, kind, choices)) for grid in grids]
    likely = [sheet for sheet in sheets if any(map(is_wanted, sheet[1]))]
    possible = likely or [sheet for sheet in sheets if sheet[1]] or sheets[:1]
    if len(likely) > 1 and _may_stack(choices) and can_stack(_wanted(likely)):
        chosen = likely
    else:
        chosen = [max(possible, key=_promise)]
    for grid, _ in chosen:
        if grid.caution:
            log.note(grid.caution)
    read = [quote(grid.sheet) for grid, _ in chosen]
    if len(possible) > len(chosen):
        names = listed([quote(each.sheet) for each, _ in possible], "or")
        opening = "Several sheets have such a table." if likely else "No sheet has headings that are recognized."
        log.ask("sheet", "", f"{opening} Which should be read: {names}?")
    else:
        log.understood["sheet"] = listed([shorten(grid.sheet) for grid, _ in chosen], limit=3)
        if len(grids) > 1:
            log.note(f"Read from the sheet{'s' if len(read) > 1 else ''} {listed(read)}.")
    return chosen


def choose_blocks(sheets: list[Sheet], kind: TableKind, choices: TableChoices, log: Log) -> Located:
    """The tables to read, on the sheets that were chosen."""
    grid, blocks = sheets[0]
    peers = [block for _, found in sheets for block in found if block.recognised]
    if len(blocks) > 1 and len(sheets) == 1:
        log.alternatives["table"] = [(str(number), _describe(block)) for number, block in enumerate(blocks, start=1)]
    if _may_stack(choices) and can_stack(wanted := _wanted(sheets)):
        log.understood["table"] = f"All {len(wanted)}, at different trims"
        return Located(wanted, peers)
    return Located([_choose_block(grid, blocks, kind, choices, log)], peers)


def tie_proposals(block: Block, log: Log) -> None:
    """While the sheet or the table is in question, other proposals hold only for `block`, the likeliest.

    If its figures gave its columns, it is proposed with them. Otherwise nothing is.
    """
    answers = {"sheet": (block.grid.sheet, quote(block.grid.sheet)), "table": ("1", "The first")}
    for key in answers.keys() & log.questions.keys():
        if block.recognised or not log.proposals:
            log.proposals.clear()
        else:
            answer, name = answers[key]
            log.propose(key, answer, f"{name} fits, and the other questions are about it.")


def _may_stack(choices: TableChoices) -> bool:
    return not (choices.table or choices.first_row or choices.last_row)


def _wanted(sheets: list[Sheet]) -> list[Block]:
    return [block for _, blocks in sheets for block in blocks if is_wanted(block)]


def _promise(sheet: Sheet) -> tuple[int, bool, int]:
    """How likely a sheet is to hold the table: by the headings recognized, and for hydrostatics by its width."""
    scores = (
        (each.needs_met, "kn" in each.names, len(each.numeric) if each.kind is TableKind.HYDROSTATICS else 0)
        for each in sheet[1]
    )
    return max(scores, default=(0, False, 0))


def _choose_block(grid: Grid, blocks: list[Block], kind: TableKind, choices: TableChoices, log: Log) -> Block:
    """Returns the table to read. If it must ask, it returns the likeliest for the user to look at."""
    if choices.table is not None and blocks and choices.table > len(blocks):
        log.ask("table", grid.place(), f"There is no table {choices.table}: the last is {len(blocks)}.")
    number = min(choices.table or 1, len(blocks))
    block = blocks[number - 1] if blocks else None
    if choices.first_row or choices.last_row:
        block = _chosen_rows(block.grid if block else grid, block, kind, choices)
    elif block is None:
        raise UnreadableError(grid.place(), no_table(kind))
    elif choices.table is None:
        candidates = [each for each in blocks if is_wanted(each)] or [
            each for each in blocks if each.needs_met == block.needs_met
        ]
        if len(candidates) > 1:
            found = "; ".join(f"{i}, {_describe(each)}" for i, each in enumerate(candidates[:6], start=1))
            log.ask("table", grid.place(), f"There are {len(candidates)} tables: {found}. Which should be read?")
        elif sum(each.grid is block.grid for each in blocks) > 1:
            log.note(f"Only the table in {extent_of(block)} was read; there are others.")
    log.understood |= {
        "table": _describe(block),
        "orientation": "A row for each quantity, shown here as columns"
        if block.grid.transposed
        else "A column for each quantity",
        "first_row": str(block.rows[0].number),
        "last_row": str(block.rows[-1].number),
    }
    return block


def _chosen_rows(grid: Grid, found: Block | None, kind: TableKind, choices: TableChoices) -> Block:
    first = choices.first_row or (found.rows[0].number if found else 1)
    last = choices.last_row
    if last is None:
        ends = (block.rows[-1].number for block in find_blocks(grid, kind))
        last = next((end for end in ends if end >= first), MAX_LINES)
    block = block_between(grid, kind, first, last)
    if block is None:
        raise UnreadableError(grid.place(), f"has no numbers from row {first} to row {last}")
    return block


def is_wanted(block: Block) -> bool:
    """Whether a table is of the kind that its headings were read for."""
    return block.recognised and not is_residual(block)


def _tables(grid: Grid, kind: TableKind, choices: TableChoices) -> list[Block]:
    """The sheet's tables, those of the kind wanted first."""
    blocks = join_angles(find_blocks(transpose(grid) if choices.orientation == "rows" else grid, kind))
    if choices.orientation is None and _has_labelled_rows(grid):
        best = max((block.needs_met for block in blocks), default=0)
        transposed = [each for each in find_blocks(transpose(grid), kind) if len(each.rows) > 1 and _is_labelled(each)]
        blocks += [each for each in transposed if each.recognised or each.needs_met > best]
    return sorted(blocks, key=lambda block: (not is_wanted(block), -block.needs_met))


def _has_labelled_rows(grid: Grid) -> bool:
    rows = [row for row in grid.rows if len(row.numeric) > 1]
    labelled = sum(row.numeric[0] > row.filled[0] for row in rows)
    return labelled > 1 and len(rows) <= MAX_COLUMNS


def _is_labelled(block: Block) -> bool:
    """Whether a table's headings are words. Transposed, the displacements of cross curves would pass for angles."""
    return not any(re.fullmatch(r"[-\d.,' ]+", heading.text) for heading in block.headings if heading.name)


def extent_of(block: Block) -> str:
    """The rows or columns of its file that a table takes up."""
    first, last = block.rows[0], block.rows[-1]
    return first.place.partition(" of ")[2] or f"rows {first.number} to {last.number}"


def _describe(block: Block) -> str:
    headed = [row for row in block.heading_rows if len(row.filled) > 1]
    titles = [row.text for row in block.above if row not in headed] or [row.text for row in headed]
    return extent_of(block) + (f" ({shorten(' / '.join(titles[-2:]), 90)})" if titles else "")
