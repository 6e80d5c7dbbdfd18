"""Reads JSON: an object of columns, a list of records or a list of rows. Each one inside an object is a sheet."""

import json
from collections.abc import Iterator
from itertools import zip_longest
from typing import Any

from stability.core.tables import TABLES
from stability.readers.tables.bounds import MAX_CELLS, MAX_COLUMNS, MAX_LINES, MAX_TABLES, check_limit
from stability.readers.tables.figures import Cell, is_numeric
from stability.readers.tables.grid import Grid, rows_of, text_of
from stability.readers.tables.log import UnreadableError, quote

_OWN_KEYS = {"facts", "notes"}.union(*(table.model_fields for table in TABLES.values()))
_MAX_DEPTH = 4
# The facts of our own JSON, each under the label that a report would print. LCG is checked against nothing.
_FACTS = {"displacement": "displacement", "kg": "kg", "gm": "corrected gm", "downflooding_angle": "downflooding angle"}


def json_grids(text: str) -> list[Grid]:
    check_limit(MAX_CELLS, text.count(","), "values")
    try:
        document = json.loads(text, object_pairs_hook=_without_repeats, parse_int=float)
    except json.JSONDecodeError as error:
        raise UnreadableError(f"line {error.lineno}", f"is not valid JSON: {error.msg}") from None
    except RecursionError:
        raise UnreadableError("", "is nested too deeply to be a table") from None
    grids = list(_grids(document, [], []))
    check_limit(MAX_TABLES, len(grids), "tables")
    if not grids:
        raise UnreadableError("", "holds no table: it has no lists of numbers")
    return grids


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise UnreadableError("", f"gives the key {quote(key)} twice")
        found[key] = value
    return found


def _grids(node: Any, path: list[str], titles: list[list[Cell]]) -> Iterator[Grid]:
    """Yields a grid for each table in a JSON value.

    `titles` are the plain values of the objects around it, which may name its units.
    """
    records: list[list[Cell]] = []
    if isinstance(node, dict) and len(path) < _MAX_DEPTH:
        check_limit(MAX_COLUMNS, len(node), "keys")
        titles = titles + _titles(node)
        columns = _columns(node)
        records = _rows_of_columns(columns)
        for key, value in node.items():
            if key not in columns and not (key == "kn" and columns):
                yield from _grids(value, [*path, key], titles)
    elif isinstance(node, list) and all(isinstance(item, dict) for item in node):
        keys = list(dict.fromkeys(key for item in node for key in item))
        check_limit(MAX_CELLS, len(keys) * len(node), "values")
        records = [list(keys), *([_cell(item.get(key)) for key in keys] for item in node)] if node else []
    elif isinstance(node, list) and all(isinstance(item, list) for item in node):
        records = [[_cell(value) for value in item] for item in node]
    if records:
        check_limit(MAX_LINES, len(records), "rows")
        check_limit(MAX_COLUMNS, max(map(len, records)), "columns")
        native = isinstance(node, dict) and node.keys() <= _OWN_KEYS
        level = not isinstance(node, dict) or node.get("level", True) is not False
        rows = rows_of(enumerate(titles + records, start=1))
        yield Grid(rows, ".".join(path), separator=",", delimited=True, native=native, level=level)


def _titles(node: dict[str, Any]) -> list[list[Cell]]:
    values = {key: value for key, value in node.items() if isinstance(value, str | float)}
    for key, value in node.items():
        if key.casefold() in {"unit", "units"} and isinstance(value, dict):
            values |= {f"{name} unit": unit for name, unit in value.items() if isinstance(unit, str)}
    if isinstance(facts := node.get("facts"), dict):
        values |= {label: facts[name] for name, label in _FACTS.items() if isinstance(facts.get(name), float)}
    return [[f"{key.replace('_', ' ')}: {text_of(value)}"] for key, value in values.items()]


def _columns(node: dict[str, Any]) -> dict[str, list[Any]]:
    columns = {
        key: value
        for key, value in node.items()
        if isinstance(value, list) and any(isinstance(item, float | str) and is_numeric(item) for item in value)
    }
    arms = node.get("kn")
    if "angle" in columns and "kn" not in columns and isinstance(arms, list):
        angles = columns.pop("angle")
        if not all(isinstance(row, list) and len(row) == len(angles) for row in arms):
            raise UnreadableError("kn", f"each row must be a list of {len(angles)} values, one for each angle")
        if len({text_of(_cell(angle)) for angle in angles}) < len(angles):
            raise UnreadableError("angle", "gives an angle twice")
        columns |= {f"KN {_cell(angle)}": [row[i] for row in arms] for i, angle in enumerate(angles)}
    return columns


def _rows_of_columns(columns: dict[str, list[Any]]) -> list[list[Cell]]:
    check_limit(MAX_CELLS, len(columns) * max(map(len, columns.values()), default=0), "values")
    rows = [[_cell(value) for value in row] for row in zip_longest(*columns.values(), fillvalue="")]
    return [list(columns), *rows] if rows else []


def _cell(value: object) -> Cell:
    if isinstance(value, float | str):
        return value
    return json.dumps(value) if value is None or isinstance(value, bool) else "[…]"
