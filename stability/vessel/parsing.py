"""A vessel file's JSON, within bounds on what it can cost to check. The site reads one in its web process."""

import json
import math
from typing import Any

from stability.core.errors import InputError
from stability.core.tables import TABLES
from stability.readers.tables import decode_text
from stability.vessel.validation import place_of

MAX_VALUES = 2_000_000
# Each of these can be a fault, and pydantic keeps them all. A table's column stops at its first.
MAX_OUTSIDE_TABLES = 250_000
_COLUMNS = {name for table in TABLES.values() for name in table.model_fields} - {"notes"}


def parse_document(data: bytes, source: str) -> dict[str, Any]:
    text, left = decode_text(data), MAX_OUTSIDE_TABLES
    if not text.strip():
        raise InputError.at(source, "", "is empty")
    if sum(map(text.count, ",[{:")) > MAX_VALUES:
        raise InputError.at(source, "", f"has more than {MAX_VALUES:,} values, which is the limit")

    def checked(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        nonlocal left
        left -= 1 + sum(1 if key in _COLUMNS else _size(value) for key, value in pairs)
        if left < 0:
            cause = f"has more than {MAX_OUTSIDE_TABLES:,} values outside its tables, which is the limit"
            raise InputError.at(source, "", cause)
        found = {}
        for key, value in pairs:
            if key in found:
                raise InputError.at(source, place_of([key]), "this key is given twice in one object")
            found[key] = value
        return found

    try:
        document = json.loads(text, object_pairs_hook=checked, parse_int=_whole)
    except json.JSONDecodeError as error:
        raise InputError.at(source, f"line {error.lineno}, column {error.colno}", f"not JSON: {error.msg}") from None
    except RecursionError:
        raise InputError.at(source, "", "nested too deeply to be a vessel file") from None
    if not isinstance(document, dict):
        raise InputError.at(source, "", "a vessel file is one JSON object")
    return document


def _size(value: Any) -> int:
    """An object within it has been counted already."""
    return 1 + sum(map(_size, value)) if isinstance(value, list) else 1


def _whole(text: str) -> float:
    # Past a float's range an integer becomes infinity, which the model then refuses by its place.
    return int(text) if len(text) < 20 else math.inf
