"""Finds the tables and lists on a file's sheets, and reads each with the reader for its kind."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from stability.assessment.intake.items import Kind
from stability.assessment.intake.titles import names_a_condition, names_a_load, stem_of, title_of, titles_on
from stability.core.errors import InputError
from stability.core.tables import TableKind
from stability.core.units import LENGTH, Units
from stability.readers.sheets import Layout
from stability.readers.sheets.headings import find_headings
from stability.readers.sheets.reader import inspect_tabs
from stability.readers.tables.blocks import Block
from stability.readers.tables.choices import TableChoices
from stability.readers.tables.grid import Grid, letter, text_of
from stability.readers.tables.locate import extent_of, is_wanted, tables_on
from stability.readers.tables.log import listed, quote
from stability.readers.tables.reader import inspect_grids
from stability.readers.typed import choices_from_answers
from stability.vessel.files import VESSEL_TABLES
from stability.vessel.sheets import layout_of

TABLES = {Kind.CURVE: TableKind.RIGHTING_ARMS} | {Kind(name): kind for name, kind in VESSEL_TABLES.items()}
# The columns by which each list is known. The first list that has them all is taken.
LISTS = {
    Kind.DAMAGE_RESULTS: {"condition", "case"},
    Kind.FLOODABLE_LENGTHS: {"condition", "permeability", "x"},
    Kind.TANK_LOADS: {"tank", "condition"},
    Kind.CONDITIONS: {"name", "displacement"},
    Kind.TANKS: {"name", "contents", "x_from", "x_to"},
    Kind.COMPARTMENTS: {"name", "aft", "forward"},
    Kind.OPENINGS: {"name", "x", "y", "z"},
    Kind.CAPACITIES: {"volume", "lcg", "vcg"},
    Kind.WEIGHTS: {"name", "weight"},
    Kind.CONDITION_WEIGHTS: {"name", "weight"},
}

_ANGLES = {
    Kind.DOWNFLOODING_ANGLES: "flood",
    Kind.HALF_FREEBOARD_ANGLES: "half.?freeboard",
    Kind.DECK_EDGE_ANGLES: "deck",
}
_OF_AN_ARM = re.compile(r"^(gz|righting arms?)\b|\bgz\b|[(\[]\w{1,4}[)\]]$", re.IGNORECASE)
_DAMAGED = re.compile(r"\bdamaged?\b(?!.*\b(intact|none)\b)", re.IGNORECASE)


@dataclass
class Part:
    """Some of a file's sheets, or one table on one of them, and what it seems to be."""

    kind: Kind
    grids: list[Grid]
    curve: Block | None = None
    title: str = ""  # of its condition
    where: dict[str, str] = field(default_factory=dict)  # the reader's choices that lead to it
    doubt: str = ""  # why it is left out unless it is given a kind

    @property
    def place(self) -> str:
        if self.curve:
            return _place_of(self.curve)
        names = [quote(grid.sheet) for grid in self.grids if grid.sheet]
        return f"sheet{'s' if len(names) > 1 else ''} {listed(names)}" if names else ""


def parts_of(grids: Sequence[Grid], file_name: str) -> list[Part]:
    """A part for each curve, one for each other kind of table or list, and one for each sheet of other figures."""
    parts: list[Part] = []
    by_kind: dict[Kind, Part] = {}
    others = []
    for grid in grids:
        curves = list(_curves_on(grid))
        kinds = list(_kinds_on(grid, [part.curve for part in curves if part.curve]))
        parts += curves
        for kind in kinds:
            if kind is Kind.WEIGHTS and (title := _load_on(grid, "" if len(grids) > 1 else file_name)):
                parts.append(Part(Kind.CONDITION_WEIGHTS, [grid], title=title))
                continue
            if kind not in by_kind:
                parts.append(by_kind.setdefault(kind, Part(kind, [])))
            by_kind[kind].grids.append(grid)
        if not (curves or kinds) and any(row.is_data for row in grid.rows):
            others.append(grid)
    if Kind.WEIGHTS in by_kind:  # Its reader asks whether they are more of the weights.
        by_kind[Kind.WEIGHTS].grids += others
        return parts
    doubt = "has no headings that are recognized"
    return parts + [Part(Kind.NOTHING, [grid], doubt=doubt) for grid in others]


def _load_on(grid: Grid, file_name: str) -> str:
    """The one condition that a sheet of weights is named for, by its title, its tab or its file."""
    titles = titles_on(grid)
    names = [] if len(titles) > 1 else [*titles, grid.sheet, stem_of(file_name)]
    return next(filter(names_a_load, names), "")


def by_its_figures(part: Part, units: Units) -> Part:
    """Gives a sheet with unknown headings the kind of table for which the reader can propose each missing column."""
    if part.kind is not Kind.NOTHING or part.curve or not part.grids:
        return part
    for kind in (Kind.CROSS_CURVES, Kind.HYDROSTATICS):
        reading, _ = inspect_grids(part.grids, TABLES[kind], units, TableChoices())
        asked = [each for each in reading.options if each.key.startswith("columns.") and each.question]
        if asked and all(each.proposed for each in asked):
            return Part(kind, part.grids)
    return part


def _curves_on(grid: Grid) -> Iterator[Part]:
    """A part for each table of righting arms, or for each of its columns if those are named for conditions."""
    blocks = tables_on(grid, TableKind.RIGHTING_ARMS)
    curves = [block for block in blocks if is_wanted(block)]
    for number, block in enumerate(blocks, start=1):
        where = {"sheet": grid.sheet, "table": str(number) if len(blocks) > 1 else ""}
        found = [(title, where | columns) for title, columns in _columns_of_conditions(block)]
        if len(found) < 2:
            found = [(title_of(block, curves), where)] if is_wanted(block) else []
        is_damaged = _DAMAGED.search(f"{grid.sheet}\n{block.titles}")
        doubt = "seems to be the curve of a damaged vessel, which belongs with its damage result" if is_damaged else ""
        yield from (Part(Kind.NOTHING if doubt else Kind.CURVE, [grid], block, *each, doubt) for each in found)


def _columns_of_conditions(block: Block) -> Iterator[tuple[str, dict[str, str]]]:
    """The title of each column of arms that is headed by a condition, and the choices that read it."""
    heel = None
    for index, heading in enumerate(block.headings):
        heel = index if heading.name == "angle" else heel
        if heel is None or heading.name not in {"", "gz"} or index not in block.numeric:
            continue
        # The title of a table that stands beside another may be over its column of heel.
        over = [text_of(row[at]) for at in {index, index - 1} & {index, heel} for row in block.heading_rows]
        titles = [_OF_AN_ARM.sub("", text).strip(" ,:-") for text in over if names_a_condition(text)]
        if titles and (heading.name or not heading.unit or heading.unit.quantity is LENGTH):
            yield titles[-1], {"columns.angle": letter(heel), "columns.gz": letter(index)}


def _kinds_on(grid: Grid, curves: Sequence[Block]) -> Iterator[Kind]:
    """The kinds of list and table that a sheet has, apart from its curves."""
    # The weights that are printed with a curve are one condition's, and its totals stand for them.
    for kind, columns in () if curves else LISTS.items():
        headings = find_headings(grid, layout_for(kind))
        if headings and columns <= {each.column.name for each in headings.columns if each.column}:
            yield kind
            return

    def beside(kind: TableKind, taken: Sequence[Block]) -> list[Block]:
        rows = {(each.grid.transposed, row.number) for each in taken for row in each.rows}
        found = (each for each in tables_on(grid, kind) if is_wanted(each) and len(each.rows) > 1)
        return [each for each in found if (each.grid.transposed, each.rows[0].number) not in rows]

    hydrostatics, cross_curves = beside(TableKind.HYDROSTATICS, curves), beside(TableKind.CROSS_CURVES, curves)
    cross_curves = [each for each in cross_curves if sum(heading.name == "kn" for heading in each.headings) > 1]
    yield from [Kind.HYDROSTATICS] if hydrostatics else []
    yield from [Kind.CROSS_CURVES] if cross_curves else []
    for block in beside(TableKind.ANGLES, [*curves, *hydrostatics, *cross_curves])[:1]:
        words = " ".join([grid.sheet, *(row.text for row in block.above + block.heading_rows)]).casefold()
        yield from (kind for kind, pattern in _ANGLES.items() if re.search(pattern, words))


def layout_for(kind: Kind) -> Layout:
    return layout_of(Kind.WEIGHTS if kind is Kind.CONDITION_WEIGHTS else kind)


def read_part(
    part: Part, kind: Kind, grids: Sequence[Grid], units: Units, answers: Mapping[str, str]
) -> tuple[dict[str, Any], str]:
    """Reads a part as a table or a list of this kind. Returns the reading, and where it was found."""
    covers = [each for each in grids if not any(row.is_data for row in each.rows)]
    sheets = [*part.grids, *(each for each in covers if not any(each is own for own in part.grids))]
    if kind in LISTS:
        return inspect_tabs(sheets, layout_for(kind), units, answers).model_dump(mode="json"), part.place
    where = part.where if kind is Kind.CURVE else {}
    try:
        choices = choices_from_answers({**answers, **where}, units)
    except InputError as error:
        # The options must stay on the page, or a mistyped answer could not be corrected.
        problems = [{"place": each.place, "cause": each.cause} for each in error.problems]
        return read_part(part, kind, grids, units, {})[0] | {"table": None, "problems": problems}, part.place
    reading, sources = inspect_grids(sheets, TABLES[kind], units, choices)
    reading.options = [option for option in reading.options if option.key not in where]
    found = reading.model_dump(mode="json")
    if column := where.get("columns.gz"):
        # What is printed around several curves cannot be told to be one's.
        return found | {"facts": {}}, f"{part.place}, column {column}"
    return found, _place_of(sources[0].block) if len(sources) == 1 else part.place


def _place_of(block: Block) -> str:
    """The sheet, page and rows of a table."""
    grid, first = block.grid, block.rows[0]
    page = grid.place(first).removesuffix(first.place or f"row {first.number}")
    return page + extent_of(block)
