"""Finds the tables in a grid: runs of numbers under headings, joined again where a page break splits them."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise, zip_longest

from stability.core.tables import TableKind
from stability.readers.tables.bounds import MAX_CELLS, MAX_COLUMNS, MAX_TABLES, check_limit
from stability.readers.tables.figures import figure_of
from stability.readers.tables.grid import Grid, Row, letter, text_of
from stability.readers.tables.headings import Heading, read_heading
from stability.readers.tables.labels import KEYS, NEEDS
from stability.readers.tables.log import UnreadableError
from stability.readers.tables.measures import find_unit, unit_in_cell
from stability.readers.tables.sentences import with_lone_values_joined
from stability.readers.tables.text_rows import is_row_of_names, states_a_sign, states_only_a_trim, trim_in

_HEADING_ROWS = 4
_TITLE_ROWS = 40

KeyRanges = dict[float, tuple[float, float]]


@dataclass
class Block:
    """One table in a grid: its rows of numbers, its headings and the text around it."""

    grid: Grid
    kind: TableKind
    above: list[Row]  # the text since the last table
    heading_rows: list[Row]
    rows: list[Row]
    between: list[Row] = field(default_factory=list)  # text among the rows
    below: list[Row] = field(default_factory=list)  # the text up to the next table
    continuation: Row | None = None  # where figures begin that may be more of this table

    @cached_property
    def width(self) -> int:
        return max(len(row.cells) for row in self.heading_rows + self.rows)

    @cached_property
    def numeric(self) -> set[int]:
        """The columns that hold any number."""
        return {index for row in self.rows for index in row.numeric}

    @cached_property
    def headings(self) -> list[Heading]:
        return [self._heading(index) for index in range(self.width)]

    def _heading(self, index: int) -> Heading:
        rows = [row for row in self.heading_rows if row[index] != ""]
        heading = read_heading(tuple(text_of(row[index]) for row in rows), self.kind)
        cells = [text_of(row[index]) for row in rows]
        for start, row in enumerate(rows):
            # Among names, "Cm" or "T" is a name too, and not a unit.
            if not heading.name and cells[start].isalpha() and find_unit(cells[start]) and is_row_of_names(row):
                if (alone := read_heading(tuple(cells[start:]), self.kind)).name:
                    return alone
                below = [unit_in_cell(cell) for cell in cells[start + 1 :]]
                return replace(heading, words=cells[start], unit=below[0] if below else None)
        return heading

    @cached_property
    def names(self) -> set[str]:
        """The quantities that its headings name."""
        return {heading.name for heading in self.headings if heading.name}

    @property
    def needs_met(self) -> int:
        """How many of the columns that its kind needs were found."""
        return sum(any(way <= self.names for way in need) for need in NEEDS[self.kind])

    @property
    def recognised(self) -> bool:
        """Whether it has every column that its kind needs."""
        return self.needs_met == len(NEEDS[self.kind])

    @property
    def titles(self) -> str:
        return "\n".join(row.text for row in self.above if row not in self.heading_rows[-1:])

    def place(self, row: Row | None = None) -> str:
        """Where a row is, or else where the headings are."""
        return self.grid.place(row or (self.heading_rows[-1] if self.heading_rows else self.rows[0]))


def _changes_trim(last: Block, above: list[Row]) -> bool:
    """Whether the text after a table gives a trim that the table's own title does not."""
    new = trim_in(above)
    old = new and trim_in(last.above)
    return bool(new and new.value != (old.value if old else 0))


def find_blocks(grid: Grid, kind: TableKind) -> list[Block]:
    """Finds every table in a grid, reading its headings as those of a table of `kind`."""
    blocks: list[Block] = []
    covered: KeyRanges = {}
    for above, rows in _runs(grid.rows, kind):
        last = blocks[-1] if blocks else None
        if last:
            last.below = above
        if not rows:
            break
        block = Block(grid, kind, above, _heading_rows(above, kind), rows)
        if last:
            alike = _same_columns(last, block)
            further = _key_ranges(last if alike else block, rows[1:] if rows[0].cells == last.rows[-1].cells else rows)
            carries_on = not _overlaps(covered, further) and ("trim" in last.names or not _changes_trim(last, above))
            if alike and carries_on and (_repeats_heading(last, block) or all(len(row.filled) == 1 for row in above)):
                last.between += above
                last.rows += rows
                last.below = []
                covered |= {trim: _span([*covered.get(trim, ()), *ends]) for trim, ends in further.items()}
                continue
            if carries_on and _may_follow(last, block):
                last.continuation = rows[0]
            elif alike and not block.names:
                block = replace(block, heading_rows=last.heading_rows)
            if len(last.rows) == 1 and not last.recognised:
                # One row of figures, such as "LCG, 12.5, KG, 2.1", belongs to the titles.
                block.above = [*last.above[-_TITLE_ROWS:], *last.rows, *above]
        blocks.append(block)
        check_limit(MAX_TABLES, len(blocks), "tables", grid.place())
        covered = _key_ranges(block, rows)
    # The copies forget what was worked out before the rows were all there.
    return [replace(block) for block in blocks if len(block.rows) > 1 or block.recognised]


def join_angles(blocks: list[Block]) -> list[Block]:
    """Joins cross curves that were too wide for a page, and continue below it at further angles."""
    joined = blocks[:1]
    for block in blocks[1:]:
        last = joined[-1]
        old, new = (
            {i: each.angle for i, each in enumerate(b.headings) if each.angle is not None} for b in (last, block)
        )
        start = min(new, default=0)
        keys = [[row.cells[:start] for row in each.rows] for each in (last, block)]
        fresh = start and old and set(old.values()).isdisjoint(new.values()) and last.width < MAX_COLUMNS
        if not fresh or keys[0] != keys[1] or last.names != block.names:
            joined.append(block)
            continue
        blank = Row(0, [])
        headings = zip_longest(reversed(last.heading_rows), reversed(block.heading_rows), fillvalue=blank)
        joined[-1] = replace(
            block,
            above=last.above,
            heading_rows=[_side_by_side(*pair, last.width, start) for pair in headings][::-1],
            rows=[_side_by_side(*pair, last.width, start) for pair in zip(last.rows, block.rows, strict=True)],
            between=[row for row in last.between + block.above + block.between if not row.numeric],
        )
    return joined


def _side_by_side(left: Row, right: Row, width: int, start: int) -> Row:
    cells = [*(left[index] for index in range(width)), *right.cells[start:]]
    return Row(left.number, cells, left.place, left.fault or right.fault)


def block_between(grid: Grid, kind: TableKind, first: int, last: int) -> Block | None:
    """The rows from `first` to `last`, which the user chose, as one table. None if they hold no numbers."""
    inside = [row for row in grid.rows if first <= row.number <= last]
    rows = [row for _, run in _runs(inside, kind) for row in run]
    if not rows:
        return None
    start, taken = rows[0].number, {row.number for row in rows}
    found = find_blocks(grid, kind)
    # A range that begins part of the way down a table is still under that table's headings.
    around = next((each for each in found if each.rows[0].number <= start <= each.rows[-1].number), None)
    if around and around.heading_rows:
        above, heading_rows = around.above, around.heading_rows
    else:
        above = [row for row in grid.rows if row.number < start][-_TITLE_ROWS:]
        heading_rows = above[-_HEADING_ROWS:]
    between = [row for row in inside if row.number > start and row.number not in taken]
    block = Block(grid, kind, above, heading_rows, rows, between)
    for other in found:
        if start < other.rows[0].number <= last and other.needs_met and not _repeats_heading(block, other):
            raise UnreadableError(
                other.place(), "has different headings or units from the rows above: end the table before it"
            )
    return block


def _runs(rows: list[Row], kind: TableKind) -> Iterator[tuple[list[Row], list[Row]]]:
    """Each run of figures with the text above it, and last the text at the end with no figures."""
    rows = with_lone_values_joined(rows)
    if kind is TableKind.CROSS_CURVES:
        rows = _with_corners(rows)
    flags = [row.is_data for row in rows]
    data = [i for i, flag in enumerate(flags) if flag]
    for before, this, after in zip([-2, *data], data, data[1:], strict=False):
        opens = before != this - 1
        if kind is TableKind.CROSS_CURVES and _is_angle_row(rows[this], rows[after], opens):
            flags[this] = opens and any(map(_names_angles, rows[max(before + 1, this - 2, 0) : this]))
    text: list[Row] = []
    run: list[Row] = []
    for row, is_data in zip(rows, flags, strict=True):
        if run and (not is_data or _is_remark(row, run[-1])):
            yield text, run
            text, run, is_data = [], [], False
        (run if is_data else text).append(row)
    if run:
        yield text, run
        text = []
    yield text, []


def _with_corners(rows: list[Row]) -> list[Row]:
    """Puts back the blank corner of cross curves, where their row of angles has lost it and is one cell short."""
    mended = list(rows)
    for index, (row, following) in enumerate(pairwise(rows)):
        opens = index == 0 or not (rows[index - 1].is_data or _names_angles(rows[index - 1]))
        if opens and 1 < len(row.numeric) == len(row.filled) == len(following.numeric) - 1 and 0 in row.numeric:
            moved = Row(row.number, ["", *row.cells], row.place)
            figures = [figure for cell in row.cells if (figure := figure_of(cell))]
            are_angles = all(each.unit or each.side or each.ungrouped % 0.5 == 0 for each in figures)
            if are_angles and _is_angle_row(moved, following, opens=True):
                mended[index] = moved
    return mended


def _is_remark(row: Row, previous: Row) -> bool:
    """Whether a row is like "Max GZ, 0.52, 35", with words where the row above begins with a number."""
    index = previous.numeric[0]
    return text_of(row[index])[:2].isalpha() and index not in row.numeric


def _is_angle_row(row: Row, following: Row, opens: bool) -> bool:
    """Whether a row of numbers heads cross curves: angles in order, with none over the displacements."""
    if len(row.numeric) < 2 or row.numeric[0] <= following.numeric[0]:
        return False
    figures = [figure_of(row[index]) for index in row.numeric]
    angles = [figure.ungrouped for figure in figures if figure]
    in_order = angles in (sorted(set(angles)), sorted(set(angles), reverse=True))
    return in_order and len(angles) == len(figures) and (opens or all(angle % 1 == 0 for angle in angles))


def _names_angles(row: Row) -> bool:
    headings = (read_heading((text_of(cell),), TableKind.CROSS_CURVES) for cell in row.cells)
    return sum(heading.angle is not None for heading in headings) > 1


def _heading_rows(above: list[Row], kind: TableKind) -> list[Row]:
    """The last rows of text, less any subtitle or mistyped row that stands between the headings and the figures."""
    rows = [row for row in above[-_HEADING_ROWS:] if not (states_only_a_trim(row) or states_a_sign(row))]
    while any(len(row.filled) > 1 for row in rows[:-1]) and (
        _is_subtitle(rows[-1]) or (rows[-1].numeric and kind is not TableKind.CROSS_CURVES)
    ):
        rows = rows[:-1]
    return rows


def _is_subtitle(row: Row) -> bool:
    return row.filled == [0] and not unit_in_cell(row.text) and (len(row.text) > 10 or not row.text.isalpha())


def _repeats_heading(first: Block, second: Block) -> bool:
    if first.names and second.names:
        return [(each.name, each.unit, each.angle, each.positive) for each in first.headings if each.name] == [
            (each.name, each.unit, each.angle, each.positive) for each in second.headings if each.name
        ] and all(a.name == b.name for a, b in zip(first.headings, second.headings, strict=False))
    return bool(first.heading_rows and second.above) and first.heading_rows[-1].cells == second.above[-1].cells


def _same_columns(first: Block, second: Block) -> bool:
    if _repeats_heading(first, second):
        return True
    end, start = first.rows[-1], second.rows[0]
    shaped = start.numeric == end.numeric or (len(start.cells) == len(end.cells) and start.numeric[0] == end.numeric[0])
    return shaped and not second.needs_met


def _may_follow(first: Block, second: Block) -> bool:
    """Whether `second` could be more of `first`, under headings that were garbled or left out."""
    if second.needs_met:
        return _key_name(first) == _key_name(second) != ""
    if any(replace(second, kind=kind).recognised for kind in TableKind):
        return False
    start = second.rows[0]
    return start.numeric[0] == first.rows[-1].numeric[0] and (
        start.numeric[0] == start.filled[0] or _same_columns(first, second)
    )


def _key_name(block: Block) -> str:
    keys = KEYS if block.kind is TableKind.RIGHTING_ARMS else KEYS[1:]
    return next((name for name in keys if name in block.names), "")


def _key_ranges(block: Block, rows: list[Row]) -> KeyRanges:
    """The minimum and maximum angle, draft or displacement in `rows`, at each trim."""
    names = [heading.name for heading in block.headings]
    key = names.index(name) if (name := _key_name(block)) else block.rows[0].numeric[0]
    found: dict[float, list[float]] = {}
    for row in rows:
        trim = figure_of(row[names.index("trim")]) if "trim" in names else None
        if figure := figure_of(row[key]):
            found.setdefault(trim.ungrouped if trim else 0, []).append(figure.ungrouped)
    return {trim: _span(values) for trim, values in found.items()}


def _span(values: list[float]) -> tuple[float, float]:
    return min(values), max(values)


def _overlaps(first: KeyRanges, second: KeyRanges) -> bool:
    return any(
        low <= first[trim][1] and first[trim][0] <= high for trim, (low, high) in second.items() if trim in first
    )


def transpose(grid: Grid) -> Grid:
    """The grid with its rows as columns. Tables that lay one below another still do."""
    rows: list[Row] = []
    for titles, band in _bands(grid.rows):
        rows += [Row(len(rows) + i, [title.text], f"row {title.number}") for i, title in enumerate(titles, start=1)]
        width = max((len(row.cells) for row in band), default=0)
        check_limit(MAX_COLUMNS, len(band), "rows to turn into columns", grid.place())
        check_limit(MAX_CELLS, width * len(band), "cells", grid.place())
        fault = next((row.fault for row in band if row.fault), "")
        for index in range(width):
            cells = [row[index] for row in band]
            if any(cell != "" for cell in cells):
                place = f"column {letter(index)} of rows {band[0].number} to {band[-1].number}"
                rows.append(Row(len(rows) + 1, cells, place, fault))
    return replace(grid, rows=rows, delimited=False, transposed=True)


def _bands(rows: list[Row]) -> Iterator[tuple[list[Row], list[Row]]]:
    """Each group of rows of figures, with the text above it. A group ends at a gap before a new row of keys."""
    titles: list[Row] = []
    pending: list[Row] = []
    band: list[Row] = []
    close_set = any(a.is_data and b.is_data and b.number == a.number + 1 for a, b in pairwise(rows))
    for row in rows:
        if len(row.numeric) < 2:
            # Maxsurf puts the first row's unit on a line of its own.
            if band and not pending and row.filled == [0] and find_unit(row.text):
                band[-1] = Row(row.number, [f"{band[-1][0]} {row.text}", *band[-1].cells[1:]])
            else:
                pending.append(row)
            continue
        parted = bool(band) and close_set and row.number > band[-1].number + 1
        if band and (row[0] == band[0][0] != "" or (parted and len(band) > 1 and _names_key(row))):
            yield titles, band
            titles, band = [], []
        titles += pending
        pending = []
        band.append(row)
    yield titles, band
    yield pending, []


def _names_key(row: Row) -> bool:
    label = (text_of(row[row.filled[0]]),)
    return any(read_heading(label, kind).name in KEYS[:2] for kind in (TableKind.RIGHTING_ARMS, TableKind.HYDROSTATICS))
