"""A vessel's long lists as spreadsheets: the columns of each, its template, and reading one that was filled in."""

import csv
import io
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from enum import Enum
from functools import cache, partial
from typing import Any, Literal, get_args, get_origin

from pydantic.fields import FieldInfo

from stability.core.schema import ask_of
from stability.core.units import LENGTH, Units, figure
from stability.readers.sheets import Column, Layout, SheetReading, inspect_list
from stability.readers.sheets.layout import CURVE
from stability.vessel.fields import fields_along, lists_in, model_in, types_in
from stability.vessel.model import INNER_ROW_KEYS, ROW_KEYS, Vessel
from stability.vessel.validation import list_limit

Entry = Mapping[str, Any]

DEFAULT_ANGLES = [2.5 * step for step in range(19)]
# A spreadsheet runs text that starts this way as a formula, unless an apostrophe comes first.
FORMULA = re.compile(r"^(?='*[=+\-@])")
# The lists whose rows are known by a name: the fields that a sheet can give, with a pattern for their other headings.
NAMED = {
    "conditions": {
        "name": r"(load(ing)?)?(condition|case)(name)?",
        "stage": "stage",
        **dict.fromkeys(("displacement", "gm", "lcg", "tcg", "cargo", "draft"), ""),
        "kg": "vcg",
        "free_surface_moment": "fsm",
        **dict.fromkeys(("downflooding_angle", "deck_edge_angle", "wind_area", "wind_lever"), ""),
    },
    "tanks": {"name": "(tank)?name", "contents": "fluid|liquid", "specific_gravity": "", "fill": ""},
    "compartments": {
        "name": "(compartment)?name|space",
        "aft": "aft(bulkhead)?",
        "forward": "(fwd|forward)(end|bulkhead)?",
        "use": "type",
        "permeability": "perm",
    },
    "openings": {"name": "(opening)?name|point", "x": "x", "y": "y", "z": "z", "closure": "type"},
}
# The axes along which a row of such a list has two ends, and the label and other headings of each end.
SPANS = {"tanks": "xyz", "compartments": "yz"}
_ENDS = {
    "x": (("Aft end", "aft|x(from|min)"), ("Forward end", "(fwd|forward)(end)?|x(to|max)")),
    "y": (("Starboard side", "(stbd|starboard)(side)?|y(from|min)"), ("Port side", "port|y(to|max)")),
    "z": (("Bottom", "z(from|min)"), ("Top", "z(to|max)")),
}


@cache
def layout_of(name: str) -> Layout:
    """The sheet for a list in ROW_KEYS, INNER_ROW_KEYS or NAMED, from the labels, units and choices of its model."""
    if name in NAMED:
        return _layout_of_named(name)
    path, keys = name.split("."), (ROW_KEYS | INNER_ROW_KEYS)[name]
    model, limit = model_in(fields_along(path)[-1]), dict(lists_in(Vessel))[name]
    assert model is not None
    columns = tuple(_column(key, field) for key, field in model.model_fields.items() if key != CURVE and ask_of(field))
    return Layout(model, columns, keys, limit, list_limit(path, limit) or "", is_weights=name == "weights")


def _layout_of_named(name: str) -> Layout:
    model, limit = model_in(Vessel.model_fields[name]), dict(lists_in(Vessel))[name]
    assert model is not None
    columns = [replace(_column(key, model.model_fields[key]), pattern=pattern) for key, pattern in NAMED[name].items()]
    for axis in SPANS.get(name, ""):
        for end, (label, pattern) in zip(("from", "to"), _ENDS[axis], strict=True):
            columns.append(Column(f"{axis}_{end}", label, LENGTH, required=name == "tanks", pattern=pattern))
    return Layout(model, tuple(columns), ("name",), limit, list_limit([name], limit) or "", join=partial(_joined, name))


def _joined(name: str, row: dict[str, Any]) -> dict[str, Any]:
    """A row with the two ends of each span as one field. An end without its fellow is left for the model to refuse."""
    row = {"shape": "box", **row} if name == "tanks" else dict(row)
    for axis in SPANS.get(name, ""):
        if ends := [row.pop(key) for key in (f"{axis}_from", f"{axis}_to") if key in row]:
            row[axis] = sorted(ends)
    return row


def _column(name: str, field: FieldInfo) -> Column:
    """The column of a sheet for one of a model's fields."""
    ask = ask_of(field)
    assert ask is not None
    words: list[Any] = []
    for kind in types_in(field.annotation):
        if isinstance(kind, type) and issubclass(kind, Enum):
            words += kind
        elif get_origin(kind) is Literal:
            words += get_args(kind)
    labels = ask.choices or {str(word): str(word).capitalize() for word in words}
    return Column(name, ask.label, ask.quantity, labels, required=field.is_required(), help=ask.help)


def inspect_sheet(data: bytes, name: str, units: Units, answers: Mapping[str, str] | None = None) -> SheetReading:
    """Reads the list `name` as far as the file allows, and says what must be asked. Bad input never raises."""
    return inspect_list(data, layout_of(name), units, answers or {})


def heading_of(column: Column, units: Units, *, with_words: bool = True) -> str:
    """A column's heading in a template, such as "Weight (LT)" or "Side damaged (port / starboard)"."""
    words = " / ".join(column.words.values()).lower() if with_words else ""
    takes = " or ".join(filter(None, [column.quantity.unit(units) if column.quantity else "", words]))
    return f"{column.label} ({takes})" if takes else column.label


def as_sheet(name: str, entries: Sequence[Entry], units: Units) -> bytes:
    """The list `name` as CSV, under headings that give each column's unit or words."""
    text = io.StringIO()
    csv.writer(text).writerows(cells_of(name, entries, units, with_words=True))
    return text.getvalue().encode("utf-8-sig")


def cells_of(name: str, entries: Sequence[Entry], units: Units, *, with_words: bool) -> Iterator[list[str]]:
    """The headings, and then each row. A curve runs along its row, with a column for each angle."""
    layout = layout_of(name)
    curves = [_arms_by_angle(entry) for entry in entries]
    angles = (sorted({angle for curve in curves for angle in curve}) or DEFAULT_ANGLES) if layout.has_curve else []
    arms = [f"GZ at {figure(angle, 9)}° ({LENGTH.unit(units)})" for angle in angles]
    yield [*(heading_of(column, units, with_words=with_words) for column in layout.columns), *arms]
    for entry, curve in zip(map(_with_ends, entries), curves, strict=True):
        yield [_cell(entry.get(column.name)) for column in layout.columns] + [_cell(curve.get(each)) for each in angles]


def _with_ends(entry: Entry) -> Entry:
    """An entry with a field for each end of its spans."""
    spans = {axis: entry[axis] for axis in _ENDS if isinstance(entry.get(axis), list | tuple)}
    return {
        **entry,
        **{f"{axis}_{end}": span[i] for axis, span in spans.items() for i, end in enumerate(("from", "to"))},
    }


def _arms_by_angle(entry: Entry) -> dict[float, float]:
    curve = entry.get(CURVE, {})
    return dict(zip(curve.get("angle", ()), curve.get("gz", ()), strict=True))


def _cell(value: Any) -> str:
    if value is None:
        return ""
    return FORMULA.sub("'", value) if isinstance(value, str) else figure(value, 9)
