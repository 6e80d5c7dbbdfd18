"""Converts a table's named columns to numbers in the vessel's units."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property, partial

from stability.core.units import ANGLE, LENGTH, MOMENT, WEIGHT, Quantity, Units
from stability.readers.tables.blocks import Block
from stability.readers.tables.choices import TableChoices
from stability.readers.tables.columns import Mapped, describe_column, is_needed
from stability.readers.tables.decimal_mark import Doubt, Series, decimal_mark, too_large
from stability.readers.tables.figures import Figure, Mark, figure_of, is_absent, is_not_finite
from stability.readers.tables.grid import Row, letter, text_of
from stability.readers.tables.headings import Heading
from stability.readers.tables.labels import COLUMNS, LABELS, letters_only
from stability.readers.tables.log import Log, UnreadableError, listed, quote
from stability.readers.tables.measures import Unit, base_unit, find_unit, unit_named, units_of
from stability.readers.tables.remarks import lines_of, mentioned_units, stated_units, states_units
from stability.readers.tables.signs import stated_positive
from stability.readers.tables.stated_trim import StatedTrim
from stability.readers.tables.surroundings import trim_in_titles
from stability.readers.tables.unit_checks import conversion_note, unit_doubt, unit_mismatch

HALF_TURN_IN_RADIANS = 3.15  # as it may be rounded

_SIDES = {"angle": "sp", "gz": "sp", "kn": "sp", "moment": "sp", "lcb": "af", "lcf": "af", "trim": "af"}
_ARMS = {"gz", "kn"}
_ONLY_FOR_FACTS = {"flood_height"}


@dataclass
class Column:
    """One column, read as numbers."""

    heading: Heading
    values: list[float]  # in the vessel's units; letters for port and aft have become minus signs
    printed: list[float]  # the same in the file's unit
    unit: Unit
    side_lettered: bool  # its signs came from letters


@dataclass
class Source:
    """A table whose rows and columns are known, with everything that affects what its numbers mean."""

    block: Block
    rows: list[Row]
    mapped: Mapped
    units: Units
    choices: TableChoices
    log: Log
    peers: list[Block]  # the file's tables of this kind
    cover: list[str]  # the text of the workbook's sheets that have no tables
    stacked: bool = False  # it is one of several, at different trims

    @cached_property
    def titled_trim(self) -> StatedTrim | None:
        return trim_in_titles(self.block, self.peers)

    def stated_positive(self, name: str) -> set[str]:
        """Each direction that the sheet's text, or else the cover's, calls positive for a quantity."""
        return stated_positive(self.remarks, name) or stated_positive(self.cover, name)

    @cached_property
    def remarks(self) -> list[str]:
        """All the sheet's text: a report may state its units once, far from this table."""
        headings = [row.cells for row in self.block.heading_rows[-2:] if len(row.filled) > 1]
        headings = [cells for cells in headings if cells is headings[-1] or not states_units(map(str, cells))]
        text = (row for row in self.block.grid.rows if not row.is_data and row.cells not in headings)
        return lines_of([*text, *(row for row in self.block.above if row.cells not in headings)])

    @cached_property
    def figures(self) -> dict[int, list[Figure | None]]:
        """The parsed cells of each column that is read, by its index."""
        return {i: [figure_of(row[i]) for row in self.rows] for indices in self.mapped.values() for i in indices}

    @cached_property
    def mark(self) -> Mark:
        """The table's decimal mark."""
        return _decimal_mark(self)

    @cached_property
    def stated(self) -> Callable[..., set[Unit]]:
        """`stated_units` for this sheet's text, cached."""
        return cache(partial(stated_units, self.remarks))

    @cached_property
    def mentioned(self) -> set[Unit]:
        return mentioned_units(self.remarks)

    @cached_property
    def named_units(self) -> set[Unit]:
        """The units that the table's headings, the remarks and the person have named."""
        found = {heading.unit for heading in self.block.headings if heading.unit}
        found |= {figure.unit for figures in self.figures.values() for figure in figures if figure and figure.unit}
        found |= {unit_named(spelling) for spelling in self.choices.units.values()}
        return found | self.stated(LENGTH, of_arms=True) | self.stated(WEIGHT, of_arms=True)

    def unit_read(self, name: str) -> Unit | None:
        """The unit that a column has already been found to be in."""
        return find_unit(self.log.understood.get(f"units.{name}", ""))

    def unnamed_unit(self, quantity: Quantity, *, of_arms: bool = False) -> Unit | None:
        """The unit of a number that has none beside it. None if the file makes that uncertain."""
        if stated := self.stated(quantity, of_arms=of_arms):
            return next(iter(stated)) if len(stated) == 1 else None
        named_units = {unit for unit in self.named_units if unit.system}
        known = named_units | self.mentioned
        systems = {unit.system for unit in known if unit.system} or {self.units}
        if quantity is ANGLE:
            return None if unit_named("rad") in self.mentioned else unit_named("deg")
        if len(systems) > 1 or quantity is MOMENT or (not named_units and systems != {self.units}):
            return None
        unit = base_unit(quantity, systems.pop())
        return unit if all(other is unit for other in known if other.quantity is quantity) else None


def read_columns(source: Source) -> dict[str, list[Column]]:
    """Reads every named column as numbers. An optional one with gaps or no clear unit is left out, with a note."""
    names = [name for name in source.mapped if _is_complete(source, name)]
    units = [(name, index, _unit(source, name, index)) for name in names for index in source.mapped[name]]
    source.log.understood["decimal"] = source.mark.capitalize()
    columns: dict[str, list[Column]] = {}
    for name, index, unit in units:
        if unit:
            columns.setdefault(name, []).append(_column(source, name, index, unit))
    return columns


def _is_needed(source: Source, name: str) -> bool:
    gives_arms_from_moments = (
        name == "displacement" and "moment" in source.mapped and source.choices.displacement is None
    )
    return gives_arms_from_moments or is_needed(source.block.kind, source.mapped, name)


def _is_complete(source: Source, name: str) -> bool:
    """Whether a column has a number in every row. Raises UnreadableError unless it can safely be left out."""
    title = COLUMNS[source.block.kind][name].title
    needed = _is_needed(source, name)
    for index in source.mapped[name]:
        for row, figure in zip(source.rows, source.figures[index], strict=True):
            if figure is not None:
                continue
            cell, where = row[index], f"{title} in column {letter(index)}"
            if not needed and (is_absent(cell) or name in _ONLY_FOR_FACTS):
                source.log.note(f"{where} is left out: it has no value in row {row.number}.")
                return False
            if cell == "":
                cause = f"{where} is empty"
            else:
                expected = "finite number" if is_not_finite(cell) else "number"
                cause = f"{where} is {quote(text_of(cell))}, which is not a {expected}"
            if needed:
                raise UnreadableError(source.block.place(row), cause)
            cause += '. To read the table without it, give its column as "none"'
            source.log.ask(f"columns.{name}", source.block.place(row), cause)
            return False
    return True


def _decimal_mark(source: Source) -> Mark:
    """Works out the table's decimal mark, and asks if the file does not show it."""
    rows = source.rows
    series = [
        Series([row[index] for row in rows], source.unit_read(name), gradual=True)
        for name, indices in source.mapped.items()
        for index in indices
    ]
    others = (row[index] for row in rows for index in row.numeric)
    found = decimal_mark(series, separator=source.block.grid.separator, others=others, chosen=source.choices.decimal)
    if isinstance(found, Doubt):
        source.log.ask("decimal", source.block.place(rows[found.position]), found.question)
        return "point"
    return found


def _unit(source: Source, name: str, index: int) -> Unit | None:
    """The unit of a column: the user's choice, or else the file's. None if the column must be left out."""
    written = _written_unit(source, name, index)
    unit: Unit | None
    if name in source.choices.units:
        unit = unit_named(source.choices.units[name])
        if written and written is not unit and not written.is_unspecified_ton:
            title = COLUMNS[source.block.kind][name].title
            source.log.note(f"{title} is read in {unit.in_words}, as chosen, though the file says {written.in_words}.")
    else:
        unit = _unit_from_file(source, name, index, written)
    if unit:
        source.log.understood[f"units.{name}"] = unit.name
    elif f"units.{name}" in source.log.questions:
        return base_unit(LABELS[name].quantity, source.units)  # a stand-in, so that the other questions are found
    return unit


def _unit_from_file(source: Source, name: str, index: int, written: Unit | None) -> Unit | None:
    """The unit that the file gives or implies for a column. None if that is not certain: it asks if it must."""
    block, log = source.block, source.log
    label, of_arms = COLUMNS[block.kind][name], name in _ARMS
    unit = written
    if unit is None and not block.headings[index].unknown_unit:
        unit = source.unnamed_unit(label.quantity, of_arms=of_arms)
    uncertainty = _unit_uncertainty(source, name, index, unit, written=written is not None)
    if unit is None or uncertainty:
        if not _is_needed(source, name) and name not in source.choices.columns:
            column = describe_column(block, index)
            log.note(f"{label.title} is left out, until its unit is chosen: column {column} {uncertainty}.")
        else:
            options = listed([each.name for each in units_of(label.quantity)], "or", 12)
            question = f"{label.title} in column {describe_column(block, index)} {uncertainty}. Is it in {options}?"
            log.ask(f"units.{name}", block.place(), question)
        return None
    if not written and source.stated(label.quantity, of_arms=of_arms):
        log.note(f"Units not in the headings are taken from the text around the table: {unit.in_words}.")
    elif not written and label.quantity is not ANGLE:
        log.note(f"The file names no unit for {label.title}: it is assumed to be in {unit.in_words}.")
    return unit


def _written_unit(source: Source, name: str, index: int) -> Unit | None:
    """The unit in a column's heading or cells. One heading often names it for all the columns of KN."""
    headings = source.block.headings
    if name == "immersion" and (implied := _immersion_unit(source, headings[index])):
        return implied
    shared = {headings[i].unit for i in source.mapped[name]} - {None}
    in_cells = next((figure.unit for figure in source.figures[index] if figure and figure.unit), None)
    return headings[index].unit or in_cells or (shared.pop() if len(shared) == 1 else None)


def _immersion_unit(source: Source, heading: Heading) -> Unit | None:
    """The unit implied by TPI, TPC or "Weight/Inch", whose weight is in the unit of the displacement."""
    words, weight = letters_only(heading.text), heading.unit or source.unit_read("displacement")
    if "tpc" in words or words.endswith("cm"):
        step = "cm"
    elif "tpi" in words or "inch" in words:
        step = "in"
    else:
        return None
    if weight and (words.startswith("weight") or weight.name in {"LT", "t"}):
        return find_unit(f"{weight.name}/{step}")
    return None


def _unit_uncertainty(source: Source, name: str, index: int, unit: Unit | None, *, written: bool) -> str:
    """Why `unit` cannot be taken without asking, if there is a reason."""
    quantity = COLUMNS[source.block.kind][name].quantity
    headings = source.block.headings
    in_feet = unit_named("ft") in source.named_units and all(each.unit is not unit_named("LT") for each in headings)
    wanted = ANGLE if name == "trim" and unit and unit.quantity is ANGLE else quantity
    if doubt := unit_doubt(unit, wanted, headings[index].text, beside_feet=in_feet):
        return doubt
    if quantity is ANGLE and not written:
        largest = max(abs(figure.ungrouped) for figure in source.figures[index] if figure)
        if largest <= HALF_TURN_IN_RADIANS and largest % 1:
            return f"has no unit and goes no further than {largest:g}"
    return ""


def _column(source: Source, name: str, index: int, unit: Unit) -> Column:
    printed, side_lettered, mark = [], False, source.mark
    for row, figure in zip(source.rows, source.figures[index], strict=True):
        value = figure.under(mark) if figure else None
        if figure is None or value is None:
            cause = f"does not have the decimal {mark} that the table is read with"
        elif not (cause := _cell_problem(figure, value, name, unit, mark)):
            printed.append(0.0 - value if figure.side in {"p", "a"} else value)
            side_lettered = side_lettered or bool(figure.side)
            continue
        raise UnreadableError(source.block.place(row), f"{quote(row[index])} in column {letter(index)} {cause}")
    target = base_unit(unit.quantity, source.units)
    if unit is not target:
        source.log.note(conversion_note(COLUMNS[source.block.kind][name].title, unit, target))
    return Column(
        source.block.headings[index], [unit.to(target, value) for value in printed], printed, unit, side_lettered
    )


def _cell_problem(figure: Figure, value: float, name: str, unit: Unit, mark: Mark) -> str:
    if (
        figure.unit
        and figure.unit is not unit
        and not (figure.unit.is_unspecified_ton and figure.unit.quantity is unit.quantity)
    ):
        return unit_mismatch(figure.unit, unit)
    if figure.side and (figure.side not in _SIDES.get(name, "") or value < 0):
        return "has a side letter that does not fit this column or its sign"
    return too_large(figure, mark, unit)
