"""Reads what a file's text says of the vessel: its units, its particulars, and the name of a condition."""

import re
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from stability.assessment.intake.items import FieldValue
from stability.core.schema import LARGEST
from stability.core.units import LENGTH, WEIGHT, Quantity, Units
from stability.readers.tables.blocks import Block
from stability.readers.tables.figures import plain
from stability.readers.tables.grid import Grid, Row, text_of
from stability.readers.tables.measures import base_unit, round_off_noise, unit_in_cell
from stability.readers.tables.remarks import figures_after, lines_of, mentioned_units, stated_units
from stability.vessel.conditions import Stage

_LONGEST_NAME = 80
# A label must open its phrase, so that "waterline beam" is not the beam.
_OPENS = r"(?:^|(?<=[,;] ))"
_MOLDED = r"(?:mou?lded )?(?:{})(?:,? \(?(?:mou?lded|mld)\)?)?"
_FIGURES: dict[str, tuple[str, Quantity]] = {
    "vessel.length": (r"(?:registered |documented )?length", LENGTH),
    "vessel.lbp": (r"(?:lbp|lpp|length between perpendiculars)", LENGTH),
    "vessel.beam": (_MOLDED.format("beam|breadth"), LENGTH),
    "vessel.depth": (_MOLDED.format("depth"), LENGTH),
    "lightship.weight": (r"light ?ship(?: weight| displacement)?", WEIGHT),
    "lightship.kg": (r"light ?ship (?:kg|vcg)", LENGTH),
}
_NAMES = {
    "vessel.name": r"(?:vessel|ship|boat)(?: name)?|name of (?:vessel|ship)",
    "vessel.official_number": r"official (?:number|no\.?)",
}
_CONDITION = r"(?:load(?:ing)? ?)?(?:condition|case)(?: name| no\.? ?\d+| \d+)?"
_STAGES = {
    Stage.DEPARTURE: r"\bdep(art(ure|ing)?)?\b",
    Stage.MID_VOYAGE: r"\bmid[ -]?(voyage|trip)\b",
    Stage.ARRIVAL: r"\barr(ival|iving|ive)?\b",
}
_LOAD = re.compile(r"\b(full load|loaded|(condition|case|lc) ?\d+)\b", re.IGNORECASE)
_LIGHT = re.compile(r"\b(light ?ship|light|ballast)\b", re.IGNORECASE)
_LAST_WORD = re.compile(r"\b([A-Za-z]+)[)\]]?$")
# "KG" and "T" are headings more often than units, and "in" is a word.
_SELDOM_UNITS = {"KG", "Kg", "kg", "T", "M", "in"}
_PLAIN_TAB = re.compile(r"(sheet|table|tabelle|feuil|hoja|gz|data)? ?\d*", re.IGNORECASE)


def systems_named(grids: Sequence[Grid]) -> set[Units]:
    """The systems of the units that the text and headings name."""
    lines = lines_of(_text_rows(grids))
    named = mentioned_units(lines) | stated_units(lines, LENGTH) | stated_units(lines, WEIGHT)
    cells = {cell for grid in grids for row in grid.rows for cell in row.cells if isinstance(cell, str)}
    words = {found[1] for cell in cells if (found := _LAST_WORD.search(cell[-20:]))} - _SELDOM_UNITS
    named |= {unit for word in words if (unit := unit_in_cell(word))}
    return {unit.system for unit in named if unit.system and unit.quantity in (LENGTH, WEIGHT)}


def particulars_in(grids: Sequence[Grid], units: Units) -> list[FieldValue]:
    """The particulars that the text gives. A figure counts only with its unit."""
    rows = _text_rows(grids)
    found: list[tuple[str, float | str]] = [
        (path, name) for path, label in _NAMES.items() for name in _named(rows, label)
    ]
    lines = lines_of(rows)
    for path, (label, quantity) in _FIGURES.items():
        for figure in figures_after(lines, _OPENS + label, quantity):
            if figure is None or figure.unit is None or figure.unit.is_unspecified_ton:
                continue
            # No vessel measures thousands of feet or meters, but 12.500 t could be either.
            if not figure.ambiguous or figure.unit.name in {"ft", "m"}:
                value = figure.unit.to(base_unit(quantity, units), figure.ungrouped)
                found += [(path, round_off_noise(value))] if 0 < value < LARGEST else []
    return [FieldValue(path=path, value=value) for path, value in list(dict.fromkeys(found))[:50]]


def title_of(curve: Block, peers: Sequence[Block]) -> str:
    """The name that the text above a curve gives its condition, if any. `peers` are the curves on its sheet."""
    starts = sorted(each.rows[0].number for each in peers)
    number = starts.index(curve.rows[0].number)
    text = [] if curve.grid.transposed else _text_rows([curve.grid])
    # Where the first curve has no title, the text between two curves may be the footer of the earlier one.
    if not _titles([row for row in text if row.number < starts[0]]):
        return ""
    return next(reversed(_titles([row for row in text if [0, *starts][number] < row.number < starts[number]])), "")


def condition_of(title: str, sheet: str, file_name: str) -> dict[str, str]:
    """A name for a condition, from its title or else from its tab or file, and the stage that this suggests."""
    name = title or (stem_of(file_name) if _PLAIN_TAB.fullmatch(sheet) else sheet) or "Condition"
    return {"name": (name[0].upper() + name[1:])[:_LONGEST_NAME], "stage": stage_of(name)}


def stem_of(file_name: str) -> str:
    return " ".join(PurePosixPath(file_name).stem.replace("_", " ").split())


def titles_on(grid: Grid) -> list[str]:
    """The names that lines such as "Condition: Arrival" give anywhere on a sheet."""
    return list(dict.fromkeys(_named(_text_rows([grid]), _CONDITION)))


def stage_of(name: str) -> str:
    """The stage of the voyage that a name speaks of, if it is just one."""
    stages = [stage.value for stage, words in _STAGES.items() if re.search(words, name.casefold().replace("_", " "))]
    return stages[0] if len(stages) == 1 else ""


def names_a_load(text: str) -> bool:
    """Whether it is surely a condition's name. "Ballast" and "Lightship" may as well head a group of weights."""
    return bool(stage_of(text) or _LOAD.search(text))


def names_a_condition(text: str) -> bool:
    return names_a_load(text) or bool(_LIGHT.search(text))


def _titles(rows: Sequence[Row]) -> list[str]:
    """The names that lines such as "Condition: Arrival" give, or else the short lines that name a stage."""
    lines = (", ".join(text_of(row[index]) for index in row.filled) for row in rows if not row.numeric)
    return list(_named(rows, _CONDITION)) or [line for line in lines if len(line) < 60 and stage_of(line)]


def _text_rows(grids: Sequence[Grid]) -> list[Row]:
    return [row for grid in grids for row in grid.rows if not row.is_data]


def _named(rows: Sequence[Row], label: str) -> Iterator[str]:
    """What follows a label at the start of a row: after a colon or a dash, or alone in the next cell."""
    for row in rows:
        first, *rest = (plain(text_of(row[index]))[:200] for index in row.filled)
        if len(rest) == 1 and re.fullmatch(label, first, re.IGNORECASE):
            first = f"{first}:"
        # A comma in the name may have split it, but a cell with a label of its own is no part of it.
        line = ", ".join([first, *(cell for cell in rest if ":" not in cell)]).replace(":,", ":")
        if found := re.fullmatch(rf"(?:{label}) ?(?::|=| - ) ?(.+)", line, re.IGNORECASE):
            yield found[1].strip()[:_LONGEST_NAME]
