"""Writes a long list of a draft as a spreadsheet, and reads one back: a row for each entry, under the forms' labels."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from pydantic.fields import FieldInfo

from reviews.editor import weight_sheets
from reviews.editor.drafting import SHEETS, Document, kind_of, read_part, single_spaced
from stability.core.errors import InputError, Problem
from stability.core.schema import Model, Name, ask_of
from stability.core.units import LENGTH, Units, figure
from stability.readers.tables import parse_quantity
from stability.readers.tables.figures import figure_of, plain
from stability.readers.tables.formats import read_grids
from stability.readers.tables.grid import Grid, Row, letter, text_of
from stability.readers.tables.log import UnreadableError
from stability.vessel.fields import label_of, lists_in, model_in, types_in
from stability.vessel.model import ROW_KEYS, Vessel
from stability.vessel.validation import list_limit

RowKey = tuple[Any, ...]
Column = str | float  # a field's name, the angle of a righting arm, or "" for an empty column

CURVE = "righting_arms"
DEFAULT_ANGLES = [2.5 * step for step in range(19)]
ARM_HEADING = re.compile(r"gz at (-?\d+(?:\.\d+)?) ?(?:°|deg)? ?\((\w+)\)")
# A spreadsheet runs text that starts this way as a formula, unless an apostrophe comes first.
FORMULA = re.compile(r"^(?='*[=+\-@])")
ESCAPED_FORMULA = re.compile(r"^'(?='*[=+\-@])")
THOUSANDS_OR_DECIMALS = re.compile(r"[-−+]?[1-9]\d{0,2}[,.]\d{3}")
MAX_PROBLEMS = 50
MAX_ROWS_SHOWN = 200


def key_of(name: str, row: Mapping[str, Any]) -> RowKey:
    """The values that tell a row from the others in the list `name`."""
    return tuple(row.get(column) or None for column in ROW_KEYS[name])


def _model(name: str) -> type[Model]:
    model = model_in(Vessel.model_fields[name])
    assert model is not None
    return model


def _headings(name: str, units: Units) -> dict[str, str]:
    """Each column's heading, by its field."""
    headings = {}
    for column, field in _model(name).model_fields.items():
        if column != CURVE and (ask := ask_of(field)):
            unit = ask.quantity.unit(units) if ask.quantity else ""
            headings[column] = f"{ask.label} ({unit})" if unit else ask.label
    return headings


def as_sheet(name: str, rows: Sequence[Document], units: Units) -> bytes:
    """The rows of the list `name` as CSV."""
    text = io.StringIO()
    csv.writer(text).writerows(_cells(name, rows, units))
    return text.getvalue().encode("utf-8-sig")


def excerpt(name: str, rows: Sequence[Document], units: Units) -> dict[str, Any]:
    """The first rows of a list, for `parts/excerpt.html`."""
    headings, *cells = _cells(name, rows[:MAX_ROWS_SHOWN], units)
    return {"headings": headings, "rows": cells, "total": len(rows)}


def _cells(name: str, rows: Sequence[Document], units: Units) -> Iterator[list[str]]:
    """The headings, and then each row. A curve runs along its row, with a column for each angle."""
    headings = _headings(name, units)
    curves = [_arms_by_angle(row) for row in rows]
    angles: list[float] = []
    if CURVE in _model(name).model_fields:
        angles = sorted({angle for curve in curves for angle in curve}) or DEFAULT_ANGLES
    yield [*headings.values(), *(f"GZ at {figure(angle, 9)}° ({LENGTH.unit(units)})" for angle in angles)]
    for row, curve in zip(rows, curves, strict=True):
        yield [_cell(row.get(column)) for column in headings] + [_cell(curve.get(angle)) for angle in angles]


def _arms_by_angle(row: Document) -> dict[float, float]:
    curve = row.get(CURVE, {})
    return dict(zip(curve.get("angle", ()), curve.get("gz", ()), strict=True))


def _cell(value: Any) -> str:
    if value is None:
        return ""
    return FORMULA.sub("'", value) if isinstance(value, str) else figure(value, 9)


def read_sheet(content: bytes, source: str, name: str, units: Units, notes: list[str] | None = None) -> list[Document]:
    """Reads the rows of the list `name` from a file called `source`. Raises InputError.

    A template's row that was not filled in is left out. Whatever else is left out is told in `notes`.
    """
    notes = [] if notes is None else notes
    grid = _only_grid(content, source)
    if title_rows := _count_title_rows(grid, name, units):
        notes.append(f"Everything above row {grid.rows[title_rows].number} was read as a title, and left out.")
        del grid.rows[:title_rows]
    if name == "weights":
        _resolve_separators(grid, weight_sheets.figure_columns(grid.rows[0]), source)
        notes += weight_sheets.reduce_to_template(grid, source, units)
        columns, other_units = _columns(grid, source, name, units)
    else:
        columns, other_units = _columns(grid, source, name, units)
        _resolve_separators(grid, _numeric_indexes(columns, name), source)
    return _read_rows(grid, source, name, units, columns, other_units)


def _only_grid(content: bytes, source: str) -> Grid:
    try:
        grid, *others = read_grids(content)
    except UnreadableError as error:
        raise InputError(source, [error.problem]) from None
    if others:
        raise InputError.at(source, "", "must have one sheet")
    return grid


def _count_title_rows(grid: Grid, name: str, units: Units) -> int:
    """How many rows stand above the headings."""
    labels = {heading.casefold() for heading in _headings(name, units).values()}

    def is_heading(row: Row) -> bool:
        if name == "weights":
            return weight_sheets.is_heading(row)
        return any(text_of(cell).casefold() in labels for cell in row.cells)

    return next((index for index, row in enumerate(grid.rows) if is_heading(row)), 0)


def _columns(grid: Grid, source: str, name: str, units: Units) -> tuple[list[Column], dict[str, str]]:
    """What each column holds, and the unit of each field that is not in the vessel's units."""
    first = grid.rows[0]
    columns: list[Column] = []
    other_units = {}
    for index in range(max(first.filled) + 1):
        heading = single_spaced(text_of(first[index]))
        if not heading and all(row[index] == "" for row in grid.rows):
            columns.append("")
            continue
        column = _column_headed(heading, name, units)
        if column is None and name not in SHEETS and (found := _in_another_unit(heading, name, units)):
            column, unit = found
            other_units[column] = unit
        if column is None or column in columns:
            cause = "is given twice" if column in columns else "is not a heading of the template, in the vessel's units"
            raise InputError.at(source, f"{grid.place(first)}, column {letter(index)}", f"“{heading}” {cause}")
        columns.append(column)
    return columns, other_units


def _column_headed(heading: str, name: str, units: Units) -> Column | None:
    arm = ARM_HEADING.fullmatch(heading.casefold())
    if arm and arm[2] == LENGTH.unit(units) and CURVE in _model(name).model_fields:
        return float(arm[1])
    fields = {known.casefold(): field for field, known in _headings(name, units).items()}
    return fields.get(heading.casefold())


def _in_another_unit(heading: str, name: str, units: Units) -> tuple[str, str] | None:
    """The field and unit of a heading such as “Weight (lb)”."""
    label, _, unit = heading.removesuffix(")").rpartition(" (")
    for column, field in _model(name).model_fields.items():
        if (ask := ask_of(field)) and ask.quantity and ask.label.casefold() == label.casefold():
            with suppress(ValueError):
                parse_quantity(f"1 {unit}", ask.quantity, units)
                return (column, unit) if unit[:1].isalpha() else None
    return None


def _numeric_indexes(columns: Sequence[Column], name: str) -> list[int]:
    fields = _model(name).model_fields
    return [
        index
        for index, column in enumerate(columns)
        if isinstance(column, float) or (column and kind_of(fields[column]) == "number")
    ]


def _resolve_separators(grid: Grid, numeric: Sequence[int], source: str) -> None:
    """Rewrites each figure such as 1,234 to agree with the decimal mark of the sheet's other figures.

    Raises InputError if those do not settle it.
    """
    cells = [(row, index, cell) for row in grid.rows[1:] for index in numeric if isinstance(cell := row[index], str)]
    marks = _decimal_marks([cell for _, _, cell in cells if not THOUSANDS_OR_DECIMALS.fullmatch(cell)])
    for row, index, cell in cells:
        if not THOUSANDS_OR_DECIMALS.fullmatch(cell) or (not marks and "." in cell):
            continue
        if len(marks) != 1:
            place = f"{grid.place(row)}, column {letter(index)}"
            raise InputError.at(source, place, f"“{cell}” could have a decimal mark or a thousands separator")
        (decimal_mark,) = marks
        resolved = re.sub(r"[,.]", "." if decimal_mark in cell else "", cell)
        row.cells = [*row.cells[:index], resolved, *row.cells[index + 1 :]]


def _decimal_marks(cells: Sequence[str]) -> set[str]:
    """The decimal marks of the figures that can be read only one way."""
    figures = (figure_of(plain(cell)) for cell in cells)
    return {"." if each.comma is None else "," for each in figures if each and None in (each.point, each.comma)}


def _read_rows(
    grid: Grid, source: str, name: str, units: Units, columns: Sequence[Column], other_units: Mapping[str, str]
) -> list[Document]:
    model, limit = _model(name), dict(lists_in(Vessel))[name]
    # A template comes with these filled in. A volume tells a tank's rows apart too, but is a figure that was typed.
    prefilled = set(ROW_KEYS[name]) - {"volume"}
    entries: dict[RowKey, Document] = {}
    problems: list[Problem] = []
    filled_in = 0
    for row in grid.rows[1:]:
        typed = _typed_cells(row, columns, model)
        typed |= {column: f"{typed[column]} {unit}" for column, unit in other_units.items() if column in typed}
        has_extra_cells = max(row.filled) >= len(columns)
        if typed.keys() <= prefilled and not has_extra_cells:
            continue
        if (filled_in := filled_in + 1) > limit:
            raise InputError.at(source, grid.place(row), f"is one row too many. {list_limit([name], limit)}")
        entry, in_row = _read_entry(typed, model, units)
        if has_extra_cells:
            in_row.append(Problem("", "has more cells than there are headings"))
        elif entry and key_of(name, entry) in entries:
            in_row.append(Problem("", "repeats an earlier row"))
        elif entry:
            entries[key_of(name, entry)] = entry
        problems += [Problem(_place(grid.place(row), name, each.place), each.cause) for each in in_row]
    if problems:
        raise InputError(source, problems[:MAX_PROBLEMS])
    if not entries:
        raise InputError.at(source, "", "has no row with any values filled in")
    return list(entries.values())


def _place(row: str, name: str, path: str) -> str:
    """A row, and the label of the field at `path` within it."""
    return f"{row}, {label_of(f'{name}.0.{path}')}" if path else row


def _typed_cells(row: Row, columns: Sequence[Column], model: type[Model]) -> dict[Any, str]:
    """A row's cells that are not empty, by their column, as they would be typed in a form."""
    typed = {}
    for index, column in enumerate(columns):
        if text := _as_typed(text_of(row[index]), model.model_fields.get(str(column))):
            typed[column] = text
    return typed


def _as_typed(text: str, field: FieldInfo | None) -> str:
    if field is None or kind_of(field) != "text":
        return text
    if str in types_in(field.annotation) or Name in types_in(field.annotation):
        return ESCAPED_FORMULA.sub("", text)
    return "-".join(text.casefold().split())  # a choice: “Fixed ballast” is `fixed-ballast`


def _read_entry(typed: dict[Any, str], model: type[Model], units: Units) -> tuple[Document | None, list[Problem]]:
    fields: dict[str, Any] = {column: text for column, text in typed.items() if isinstance(column, str)}
    if arms := {angle: text for angle, text in typed.items() if isinstance(angle, float)}:
        fields[CURVE] = {"angle": list(arms), "gz": ";".join([*arms.values(), ""])}
    entry, problems = read_part(fields, model, units)
    return entry.model_dump(mode="json", exclude_defaults=True) if entry else None, problems
