"""Builds a model from a document, and words each fault for the person who has to mend it."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import Any

from pydantic import ValidationError
from pydantic_core import ErrorDetails

from stability.core.errors import InputError, Problem
from stability.readers.tables.log import shorten
from stability.vessel.fields import fields_along, model_in
from stability.vessel.model import Vessel

MAX_PROBLEMS = 200
MAX_FAULTS = 50_000  # pydantic words them all or none, at a kilobyte each
LONGEST_KEY = 200
CAUSES = {
    "missing": "is required",
    "float_type": "must be a number",
    "int_type": "must be a whole number",
    "bool_type": "must be true or false",
    "string_type": "must be text",
    "string_too_short": "must not be empty",
    "finite_number": "must be a finite number",
    "model_type": "must be an object",
    "dict_type": "must be an object",
    "tuple_type": "must be a list",
}


def validate(document: Any, source: str) -> Vessel:
    """Builds a Vessel from a parsed vessel file. Raises InputError with every problem found."""
    try:
        return Vessel.model_validate(document)
    except ValidationError as error:
        raise InputError(source, problems_in(error, ())) from None


def problems_in(error: ValidationError, prefix: Sequence[str | int]) -> list[Problem]:
    if error.error_count() > MAX_FAULTS:
        return [Problem(place_of(prefix), f"has {error.error_count():,} faults, which are too many to list")]
    found: dict[str, str] = {}
    for detail in error.errors(include_url=False)[:MAX_PROBLEMS]:
        # A union reports once for each of its members, under a label such as `literal['none']`.
        path = [*prefix, *(part for part in detail["loc"] if "[" not in str(part) and part != "constrained-float")]
        place = place_of(path)
        # A list with a faulty item is also reported as too short, which would mislead.
        if not (detail["type"] == "too_short" and any(other.startswith(f"{place}.") for other in found)):
            found.setdefault(place, _cause(detail, path))
    return [Problem(place, cause) for place, cause in found.items()]


def place_of(path: Iterable[str | int]) -> str:
    """A key can be any text, of any length."""
    return ".".join(key if len(key) <= LONGEST_KEY and key.isprintable() else shorten(key) for key in map(str, path))


def unknown_key(key: str, known: Iterable[str]) -> str:
    nearest = get_close_matches(key[:LONGEST_KEY].lower(), list(known), n=1, cutoff=0)
    return "is not a known key" + (f"; did you mean “{nearest[0]}”?" if nearest else "")


def _cause(detail: ErrorDetails, path: Sequence[str | int]) -> str:
    if detail["type"] == "extra_forbidden":
        parents = fields_along(path[:-1])
        model = model_in(parents[-1]) if parents else Vessel
        return unknown_key(str(path[-1]), model.model_fields if model else ())
    message = detail["msg"].removeprefix("Value error, ").replace("Input should", "must")
    return CAUSES.get(detail["type"], message[:1].lower() + message[1:])
