"""Reads the cells of a sheet's columns of figures, each in its column's own unit."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple, cast

from stability.core.units import NUMBER
from stability.readers.sheets.layout import CHECK_COLUMNS
from stability.readers.sheets.marks import WAYS, figure_in
from stability.readers.sheets.measurement import Measurement, measure_columns
from stability.readers.sheets.sheet import Sheet
from stability.readers.tables.choices import ASKS
from stability.readers.tables.decimal_mark import Doubt, Series, decimal_mark, marks_shown, too_large
from stability.readers.tables.figures import Figure, Mark, is_absent, plain
from stability.readers.tables.grid import Row
from stability.readers.tables.log import listed, quote
from stability.readers.tables.measures import Unit
from stability.readers.tables.signs import OPPOSITES
from stability.readers.tables.unit_checks import unit_mismatch

DECIMAL = "decimal"

_DECIMALS = re.compile(r"[.,](\d+)\)?$")
_LARGEST = 1e15  # so that no sum or product overflows
_DASHES = {"-", "—"}


class Amount(NamedTuple):
    """A figure in its column's unit."""

    value: float
    rounding: float = 0.0  # how far it may be from the figure that was rounded to print it
    is_lettered: bool = False  # its sign came from a letter


@dataclass
class Record:
    """One row's figures. A cell that cannot be read has a fault, which matters only if the row is an entry."""

    row: Row
    amounts: dict[str, Amount] = field(default_factory=dict)
    faults: dict[str, str] = field(default_factory=dict)
    dashes: list[str] = field(default_factory=list)  # the columns in which it has one
    is_total: bool = False  # it is called a total in some unit, as "Total (LT)" is

    def value(self, name: str) -> float | None:
        return self.amounts[name].value if name in self.amounts else None


def read_figures(sheet: Sheet) -> tuple[list[Record], dict[str, Measurement]]:
    """Reads every figure of the sheet. Returns a record of each row, and how each column is measured."""
    names = [name for name, column in sheet.columns.items() if column.quantity]
    records = [Record(row) for row in sheet.rows]
    figures = {name: [_figure(sheet, record, name) for record in records] for name in names}
    measurements = measure_columns(sheet, {name: [each for each in figures[name] if each] for name in names})
    mark = _decimal_mark(sheet, figures, measurements)
    for name in names:
        dash_is_zero = _dash_is_zero(sheet, name)
        for record, figure in zip(records, figures[name], strict=True):
            if name in record.faults or (record.row.number, sheet.indexes[name]) in sheet.explained:
                continue
            text = sheet.text(record.row, name)
            try:
                if figure and figure.unit and sheet.columns[name].quantity is NUMBER:
                    raise ValueError("takes no unit")
                if figure:
                    record.amounts[name] = _amount(text, figure, mark, measurements[name])
                elif plain(text) in _DASHES:
                    _read_dash(sheet, record, name, is_zero=dash_is_zero)
                elif not sheet.columns[name].word_for(text) and not is_absent(text):
                    words = [quote(word) for word in sheet.columns[name].words]
                    raise ValueError(f"is not {listed(['a number', *words], 'or')}")
            except ValueError as error:
                record.faults[name] = f"{quote(text)} {error}"
    return records, measurements


def _figure(sheet: Sheet, record: Record, name: str) -> Figure | None:
    try:
        return figure_in(sheet, record.row, name)
    except ValueError as error:
        record.faults[name] = f"{quote(sheet.text(record.row, name))} {error}"
        return None


def _decimal_mark(
    sheet: Sheet, figures: Mapping[str, list[Figure | None]], measurements: Mapping[str, Measurement]
) -> Mark:
    """The mark for figures such as 1,250. Asks if the sheet does not settle it."""
    ask, log = ASKS[DECIMAL], sheet.log
    if answer := log.offer(DECIMAL, ask.label, "conventions", ask.choices):
        return cast(Mark, answer)
    series = [
        Series([row[sheet.indexes[name]] for row in sheet.rows], measurements[name].unit, parsed=parsed)
        for name, parsed in figures.items()
    ]
    if len(marks_shown(series)) > 1:
        log.note("Some figures have a decimal point, and others a decimal comma.")
    found = decimal_mark(series, separator=sheet.grid.separator, by_hand=True)
    if isinstance(found, Doubt):
        log.ask(DECIMAL, sheet.place(sheet.rows[found.position], list(figures)[found.series]), found.question)
        return "point"
    log.understood[DECIMAL] = found.capitalize()
    return found


def _amount(text: str, figure: Figure, mark: Mark, measurement: Measurement) -> Amount:
    """Raises ValueError, with words that follow the cell's text, if the figure does not fit its column."""
    value = figure.under(mark) if figure.ambiguous else figure._replace(side="").ungrouped
    assert value is not None
    if abs(value) > _LARGEST:
        raise ValueError("is too large")
    if cause := too_large(figure, mark, figure.unit or measurement.unit):
        raise ValueError(cause)
    decimals = None if figure.ambiguous and abs(value) >= 1000 else _DECIMALS.search(text)
    rounding = 0.5 / 10 ** len(decimals[1]) if decimals else 0.0
    if figure.unit and measurement.unit:
        value = _in_unit(value, figure.unit, measurement.unit)
    if figure.side:
        sign = {measurement.positive: 1, OPPOSITES.get(measurement.positive): -1}.get(WAYS[figure.side])
        # "-3 S" might be a double negative, but a column of sides only repeats what the sign says.
        if sign is None or (value < 0 and (sign > 0 or not text[-1].isdigit())):
            raise ValueError("has a side letter that does not fit this column or its sign")
        value = sign * abs(value)
    return Amount(value, rounding, is_lettered=bool(figure.side))


def _in_unit(value: float, written: Unit, unit: Unit) -> float:
    """A cell's value in its column's unit."""
    if written.stands_for(unit):
        return value
    if written.quantity is not unit.quantity or written.is_unspecified_ton or unit.is_unspecified_ton:
        raise ValueError(unit_mismatch(written, unit))
    return written.to(unit, value)


def _dash_is_zero(sheet: Sheet, name: str) -> bool:
    """Whether a dash is the zero of a spreadsheet's accounting format, which gives other figures two decimals.

    In an optional column it stays blank. An unknown VCG is never put at the baseline.
    """
    if name in {"tcg", "vcg"}:
        return name == "tcg"
    cells = [sheet.text(row, name) for row in sheet.rows if sheet.indexes[name] in row.numeric]
    return sheet.columns[name].required and bool(cells) and all(re.search(r"[.,]\d\d\)?$", cell) for cell in cells)


def _read_dash(sheet: Sheet, record: Record, name: str, *, is_zero: bool) -> None:
    column = sheet.columns[name]
    if is_zero:
        record.amounts[name] = Amount(0.0)
    elif column.required:
        raise ValueError("may mean zero or unknown: type the figure")
    if column not in CHECK_COLUMNS:
        record.dashes.append(name)
