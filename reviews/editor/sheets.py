"""A long list of a draft as a spreadsheet: a row for each entry, under the labels of the forms."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from reviews.editor import weight_sheets
from reviews.editor.drafting import SHEETS, Document, kind_of, read_part
from stability.core.errors import InputError, Problem
from stability.core.schema import Model, Name, ask_of
from stability.core.units import LENGTH, Units, figure
from stability.readers.tables import parse_quantity
from stability.readers.tables.figures import figure_of, plain
from stability.readers.tables.formats import read_grids
from stability.readers.tables.grid import Grid, Row, letter, text_of
from stability.readers.tables.log import UnreadableError
from stability.vessel.damage_results import MAX_RESULTS
from stability.vessel.fields import model_in, types_in
from stability.vessel.model import ROW_KEYS, Vessel

CURVE = "righting_arms"
USUAL_ANGLES = [2.5 * step for step in range(19)]
ARM = re.compile(r"gz at (-?\d+(?:\.\d+)?) ?(?:°|deg)? ?\((\w+)\)")
FORMULA = re.compile(r"^(?='*[=+\-@])")
THOUSANDS_OR_DECIMALS = re.compile(r"[-−+]?[1-9]\d{0,2}[,.]\d{3}")
MOST_PROBLEMS = 50
MOST_SHOWN = 200


def _model(name: str) -> type[Model]:
    model = model_in(Vessel.model_fields[name])
    assert model is not None
    return model


def _headings(name: str, units: Units) -> dict[str, str]:
    asks = {column: ask_of(field) for column, field in _model(name).model_fields.items() if column != CURVE}
    return {
        column: f"{ask.label} ({unit})" if (unit := ask.quantity and ask.quantity.unit(units)) else ask.label
        for column, ask in asks.items()
        if ask
    }


def key_of(name: str, row: Mapping[str, Any]) -> tuple[Any, ...]:
    return tuple(row.get(column) or None for column in ROW_KEYS[name])


def as_sheet(name: str, rows: Sequence[Document], units: Units) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(_cells(name, rows, units))
    return text.getvalue().encode("utf-8-sig")


def excerpt(name: str, rows: Sequence[Document], units: Units) -> dict[str, Any]:
    headings, *cells = _cells(name, rows[:MOST_SHOWN], units)
    return {"headings": headings, "rows": cells, "total": len(rows)}


def _cells(name: str, rows: Sequence[Document], units: Units) -> Iterator[list[str]]:
    """A curve runs along its row, a column to an angle."""
    headings = _headings(name, units)
    curves = [dict(zip(*(row.get(CURVE, {}).get(key, ()) for key in ("angle", "gz")), strict=True)) for row in rows]
    angles = sorted({angle for curve in curves for angle in curve}) or USUAL_ANGLES
    angles = angles if CURVE in _model(name).model_fields else []
    yield [*headings.values(), *(f"GZ at {figure(angle, 9)}° ({LENGTH.unit(units)})" for angle in angles)]
    for row, curve in zip(rows, curves, strict=True):
        yield [_cell(value) for value in (*map(row.get, headings), *map(curve.get, angles))]


def _cell(value: Any) -> str:
    """An apostrophe keeps a spreadsheet from running a name as a formula."""
    return "" if value is None else FORMULA.sub("'", value) if isinstance(value, str) else figure(value, 9)


def read_sheet(content: bytes, source: str, name: str, units: Units, notes: list[str] | None = None) -> list[Document]:
    """Rows that have no more than the cells that name them are left out. Adds to `notes`, and raises InputError."""
    notes = [] if notes is None else notes
    try:
        grid, *others = read_grids(content)
    except UnreadableError as error:
        raise InputError(source, [error.problem]) from None
    if others or len(grid.rows) > MAX_RESULTS + 1:
        raise InputError.at(source, "", f"must have one sheet, of at most {MAX_RESULTS:,} rows")
    labels = {heading.casefold() for heading in _headings(name, units).values()}

    def is_heading(row: Row) -> bool:
        if name == "weights":
            return weight_sheets.is_heading(row)
        return bool(labels & {text_of(cell).casefold() for cell in row.cells})

    if titles := next((index for index, row in enumerate(grid.rows) if is_heading(row)), 0):
        notes.append(f"What stands above row {grid.rows[titles].number} was taken for a title.")
    del grid.rows[:titles]
    if name == "weights":
        _settle_commas(grid, weight_sheets.figure_columns(grid.rows[0]), source)
        notes += weight_sheets.cut_down(grid, source, units)
    (columns, other_units), problems = _columns(grid, source, name, units), []
    if name != "weights":
        fields = _model(name).model_fields
        numeric = [i for i, c in enumerate(columns) if isinstance(c, float) or (c and kind_of(fields[c]) == "number")]
        _settle_commas(grid, numeric, source)
    rows: dict[tuple[Any, ...], Document] = {}
    for row in grid.rows[1:]:
        typed = _typed(row, columns, _model(name))
        typed |= {column: f"{typed[column]} {unit}" for column, unit in other_units.items() if column in typed}
        if typed.keys() <= set(ROW_KEYS[name]) - {"volume"} and max(row.filled) < len(columns):
            continue
        read, faults = _entry(typed, _model(name), units)
        if max(row.filled) >= len(columns):
            faults.append(Problem("", "has more cells than there are headings"))
        elif read and rows.setdefault(key_of(name, read), read) is not read:
            faults.append(Problem("", "repeats an earlier row"))
        problems += [Problem(", ".join(filter(None, [grid.place(row), p.place])), p.cause) for p in faults]
    if problems or not rows:
        raise InputError(source, problems[:MOST_PROBLEMS] or [Problem("", "has no row with figures in it")])
    return list(rows.values())


def _columns(grid: Grid, source: str, name: str, units: Units) -> tuple[list[str | float], dict[str, str]]:
    """Each column's field, or the angle of its arm; and the unit of each field that is not in the vessel's."""
    known = {heading.casefold(): column for column, heading in _headings(name, units).items()}
    first = grid.rows[0]
    columns: list[str | float] = []
    other_units = {}
    for index in range(max(first.filled) + 1):
        heading = " ".join(text_of(first[index]).split())
        if not heading and all(row[index] == "" for row in grid.rows):
            columns.append("")
            continue
        arm = ARM.fullmatch(heading.casefold()) if CURVE in _model(name).model_fields else None
        column = float(arm[1]) if arm and arm[2] == LENGTH.unit(units) else known.get(heading.casefold())
        if column is None and name not in SHEETS and (found := _in_another_unit(heading, name, units)):
            column, other_units[found[0]] = found
        if column is None or column in columns:
            cause = "is given twice" if column in columns else "is not a heading of the template, in the vessel's units"
            raise InputError.at(source, f"{grid.place(first)}, column {letter(index)}", f"“{heading}” {cause}")
        columns.append(column)
    return columns, other_units


def _in_another_unit(heading: str, name: str, units: Units) -> tuple[str, str] | None:
    """The field and unit of a heading such as “Weight (lb)”."""
    label, _, unit = heading.removesuffix(")").rpartition(" (")
    for column, field in _model(name).model_fields.items():
        if (ask := ask_of(field)) and ask.quantity and ask.label.casefold() == label.casefold():
            with suppress(ValueError):
                parse_quantity(f"1 {unit}", ask.quantity, units)
                return (column, unit) if unit[:1].isalpha() else None
    return None


def _settle_commas(grid: Grid, numeric: Sequence[int], source: str) -> None:
    """A figure such as 1,234 is read as the sheet's other figures are written."""
    cells = [(row, i, cell) for row in grid.rows[1:] for i in numeric if isinstance(cell := row[i], str)]
    unsure = [(row, i, cell) for row, i, cell in cells if THOUSANDS_OR_DECIMALS.fullmatch(cell)]
    sure = (figure_of(plain(cell)) for _, _, cell in cells if not THOUSANDS_OR_DECIMALS.fullmatch(cell))
    marks = {"." if each.comma is None else "," for each in sure if each and None in (each.point, each.comma)}
    for row, index, cell in unsure:
        if not marks and "." in cell:
            continue
        if len(marks) != 1:
            place = f"{grid.place(row)}, column {letter(index)}"
            raise InputError.at(source, place, f"“{cell}” could have a decimal mark or a thousands separator")
        (decimal,) = marks
        settled = re.sub(r"[,.]", "." if decimal in cell else "", cell)
        row.cells = [*row.cells[:index], settled, *row.cells[index + 1 :]]


def _typed(row: Row, columns: Sequence[str | float], model: type[Model]) -> dict[Any, str]:
    def cells() -> Iterator[tuple[str | float, str]]:
        for index, column in enumerate(columns):
            text, field = text_of(row[index]), model.model_fields.get(str(column))
            if field and kind_of(field) == "text":
                named = str in types_in(field.annotation) or Name in types_in(field.annotation)
                text = re.sub(r"^'(?='*[=+\-@])", "", text) if named else "-".join(text.casefold().split())
            yield column, text

    return {column: text for column, text in cells() if text}


def _entry(typed: dict[Any, str], model: type[Model], units: Units) -> tuple[Document | None, list[Problem]]:
    fields: dict[str, Any] = {column: text for column, text in typed.items() if isinstance(column, str)}
    if arms := {angle: text for angle, text in typed.items() if isinstance(angle, float)}:
        fields[CURVE] = {"angle": list(arms), "gz": ";".join([*arms.values(), ""])}
    read, problems = read_part(fields, model, units)
    return read.model_dump(mode="json", exclude_defaults=True) if read else None, problems
