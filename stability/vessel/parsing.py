"""Parses a vessel file's JSON, with limits on its size because the site does this in its web process."""

import json
import math
from typing import Any

from stability.core.errors import InputError
from stability.core.tables import TABLES
from stability.readers.tables import decode_text
from stability.vessel.validation import place_of

MAX_VALUES = 2_000_000
# Each of these can be invalid, and pydantic keeps an error for each. A table's column stops at its first error.
MAX_OUTSIDE_TABLES = 500_000
_MISSING_FIELDS = 3  # An object counts as at least this many values, since an empty row gives as many errors.
_COLUMNS = {name for table in TABLES.values() for name in table.model_fields} - {"notes"}


def parse_document(data: bytes, source: str, kind: str = "a vessel file") -> dict[str, Any]:
    """Parses a file's bytes into a dictionary, which is not yet validated. Raises InputError."""
    text = decode_text(data)
    if not text.strip():
        raise InputError.at(source, "", "is empty")
    if sum(map(text.count, ",[{:")) > MAX_VALUES:
        raise InputError.at(source, "", f"has more than {MAX_VALUES:,} values, which is the limit")
    try:
        document = json.loads(text, object_pairs_hook=_ObjectBuilder(source), parse_int=_integer)
    except json.JSONDecodeError as error:
        raise InputError.at(source, f"line {error.lineno}, column {error.colno}", f"not JSON: {error.msg}") from None
    except RecursionError:
        raise InputError.at(source, "", f"nested too deeply to be {kind}") from None
    if not isinstance(document, dict):
        raise InputError.at(source, "", f"{kind} is one JSON object")
    return document


class _ObjectBuilder:
    """Builds each JSON object as it is parsed, refusing a repeated key and too many values in all."""

    def __init__(self, source: str) -> None:
        self.source = source
        self.values = 0

    def __call__(self, pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        self.values += 1 + max(_MISSING_FIELDS, sum(1 if key in _COLUMNS else _size(value) for key, value in pairs))
        if self.values > MAX_OUTSIDE_TABLES:
            cause = f"has more than {MAX_OUTSIDE_TABLES:,} values outside its tables, which is the limit"
            raise InputError.at(self.source, "", cause)
        built = {}
        for key, value in pairs:
            if key in built:
                raise InputError.at(self.source, place_of([key]), "this key is given twice in one object")
            built[key] = value
        return built


def _size(value: Any) -> int:
    """Counts the values in a list and its nested lists. An object within it has been counted already."""
    return 1 + sum(map(_size, value)) if isinstance(value, list) else 1


def _integer(text: str) -> float:
    # Past a float's range an integer becomes infinity, which the model then refuses by its place.
    return int(text) if len(text) < 20 else math.inf
